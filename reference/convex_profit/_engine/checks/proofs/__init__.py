"""Proofs of the checks. One that fails returns leads."""
