"""Text to expression and back, with its pieces, derivatives, faces and limits."""
