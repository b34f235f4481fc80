"""What proofs_notes/ claims beside the statements: errata, constants and sharper bounds."""
