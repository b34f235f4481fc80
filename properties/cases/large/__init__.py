"""Instances with many items, which the online theorems need, and seeded runs on them."""
