"""Limits on input and effort. Past one, the answer is a `LimitError` that names it."""

EXPRESSION_LENGTH = 20_000
"""Characters in a cost expression."""

EXPRESSION_DEPTH = 50
"""Nested brackets, calls and powers in a cost expression."""

DEGREE = 200
"""Total degree of a cost, and the size of any exponent in it."""

ROOT = 1_000_000
"""Denominator of an exponent, so that one with six decimals is allowed."""

TERMS = 100_000
"""Terms that a cost would have if it were multiplied out."""

EXPONENTIAL_DEPTH = 3
"""Exponentials nested in one another."""

PIECES = 100
"""Arguments of one Max, Min or Piecewise."""

DIGITS = 1_000
"""Digits in one written number, not counting its exponent."""

EXPONENT = 1_000
"""Magnitude of a written number's decimal exponent."""

DIMENSION = 64
"""Resources in one cost."""

ITEMS = 5_000_000
"""Items in one instance."""

ENUMERATED_SETS = 2**16
"""Feasible sets that one enumeration may visit."""

SWEEP_NODES = 50_000_000
"""Partial solutions that the search for OPT may bound, with no constraint or a uniform one."""

BRANCH_NODES = 5_000
"""Relaxations that the search for OPT may solve, in every other case."""

FOPT_STEPS = 200
"""Steps that the search for FOPT may take towards one precision, divided by d + 1."""

CONJUGATE_CUTS = 5_000
"""Steps in one search for the conjugate of a cost that has no special shape."""

LOAD_BITS = 2_048
"""Bits of the largest load that the search for a conjugate tries."""

EXACT_THRESHOLDS = 2_000
"""Thresholds that one test for ties may compute exactly. Past it, its answer is unknown."""

ENUMERATED_RUNS = 1_000_000
"""Runs of an online algorithm that one exact expectation may take."""

ENUMERATED_DRAWS = 1_000
"""Random draws in one run of an exact expectation."""

TRIALS = 1_000_000
"""Random orders in one simulation."""

PRECISION = 8_192
"""Bits of working precision before a comparison is `Undecided`."""

REPLY_BYTES = 2**20
"""Length of one reply on the wire protocol."""

FILE_BYTES = 2**30
"""Size of an input file, or of a workbook once unpacked."""

LINE_LENGTH = 2**17
"""Characters in one line of a CSV file, not counting its end."""

JSON_DEPTH = 64
"""Nested arrays and objects in JSON."""

HEADER_ROWS = 100
"""Rows of a table that are searched for its header."""
