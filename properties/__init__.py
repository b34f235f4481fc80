"""The paper's 37 statements as tests. See docs/testing.md.

statements/   each statement: its hypotheses, and its inequality
cases/        the inputs that it is tested on
controls/     false versions of it, which those tests must refute
harness/      the pytest plugin that joins these three, and prints the scoreboard
"""
