"""Columns of exact numbers, from arrays and from the cells of a table."""
