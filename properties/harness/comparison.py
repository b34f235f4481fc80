"""Comparisons that fail on a certain violation only.

Many bounds are met with equality, and a tie between two numbers with no closed form cannot be
decided. So `enclosed(a) <= b` is exact on rationals, and otherwise asks a rigorous enclosure of
the difference. It can overlook a violation below 2⁻⁴⁰ of the larger side (or of 1), and no other.
"""

import math

from convex_profit import Real, Undecided
from convex_profit._engine.exact import ball
from properties.harness.running import run

_RESOLUTION = 2.0**-41


def _side(left, right):
    """The sign of left − right; 0 also where the two are irrational and too close to part."""
    if math.inf in [x for x in (left, right) if isinstance(x, float)]:
        return isinstance(left, float) - isinstance(right, float)
    difference = left - right
    if not isinstance(difference, Real):
        return (difference > 0) - (difference < 0)
    for bits in (64, 128, 256, 1024):
        gap = ball(difference, bits)
        if gap > 0 or gap < 0:
            return 1 if gap > 0 else -1
        if gap.rad() < _RESOLUTION * max(1, ball(left, bits).abs_lower()):
            return 0
    raise Undecided(f"the difference is only known to lie in {gap}")


class Enclosed:
    """A number whose comparisons are those of `_side`. So `<` and `>` hold only if certain."""

    def __init__(self, number):
        self.number = number

    def __eq__(self, other):
        return _side(self.number, other) == 0

    def __le__(self, other):
        return _side(self.number, other) <= 0

    def __ge__(self, other):
        return _side(self.number, other) >= 0

    def __lt__(self, other):
        return _side(self.number, other) < 0

    def __gt__(self, other):
        return _side(self.number, other) > 0

    def __repr__(self):
        return str(self.number)


class Measured(Enclosed):
    """An `Enclosed` number in a statement's bound. Its two sides give the row its `tightest`."""

    def __le__(self, other):
        run.inequalities.append((self.number, other))
        return super().__le__(other)

    def __ge__(self, other):
        run.inequalities.append((other, self.number))
        return super().__ge__(other)


enclosed, measured = Enclosed, Measured


def ratio(smaller, larger):
    """How tight `smaller <= larger` is: 1 at equality. None unless `larger` is positive, finite."""
    if isinstance(larger, float) or not enclosed(larger) > 0:
        return None
    return max(0.0, float(ball(smaller, 64) / ball(larger, 64)))


def finite(number):
    """The only float among our numbers is infinity."""
    return not isinstance(number, float)
