"""File formats: text encodings, CSV, JSON with exact numbers, and safe writing."""
