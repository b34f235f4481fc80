"""Numbers that come from NumPy, and precision that threads share."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np

from convex_profit import Cost, Instance, bounds, naive
from convex_profit._engine.exact import log, power, rational

LARGE = Fraction(np.int64(4 * 10**9))


def test_numpy_integers_inside_a_fraction_do_not_overflow():
    assert type(rational(1 / LARGE).denominator) is int
    assert Cost("t^2")([LARGE]) == power(LARGE, 2) == 16 * 10**18
    assert log(2) * LARGE * LARGE > 10**19
    assert naive.opt(Instance("t^2", [("a", 1, [LARGE])])).ids == []


def test_threads_keep_their_own_precision():
    def width(task):
        bits = (30, 3000)[task % 2]
        lower, upper = bounds(sum(log(k) for k in range(2, 60)), bits)
        return (upper - lower) / lower * 2**bits

    before = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert max(pool.map(width, range(60))) <= 2
    finally:
        sys.setswitchinterval(before)


def test_a_long_sum_survives_pickling():
    total = sum(-log(k) / power(k, Fraction(1, 3)) ** 2 for k in range(2, 600))
    assert bounds(pickle.loads(pickle.dumps(total)), 90) == bounds(total, 90)
