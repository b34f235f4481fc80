"""The rent of a set of items: this project's addition, which proofs_notes/slices.md explains."""
