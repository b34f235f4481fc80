"""The pytest plugin: which tests run, on what input, and the scoreboard of their results."""
