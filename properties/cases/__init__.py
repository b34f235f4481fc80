"""Inputs that only the statements of the paper need."""
