"""Random changes to a draft. Each takes (rng, space, draft), and knows nothing of the score."""
