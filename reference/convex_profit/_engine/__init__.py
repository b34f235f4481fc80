"""The machinery under `Cost`: exact numbers, formulas, checks, the maximizer and conjugates."""
