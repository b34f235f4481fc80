"""Proving that a set of inequalities has no solution."""
