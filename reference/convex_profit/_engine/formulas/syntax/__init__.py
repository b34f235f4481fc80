"""Text and SymPy expressions, read as vetted costs and written back."""
