"""Small inputs that are built to meet the hypotheses of a statement."""
