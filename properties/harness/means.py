"""An exact sequential test of a lower bound on a mean, or on a probability.

The test bets against the bound on one run after another. If the bound is true, no bet is better
than fair, so by Ville's inequality the chance of ever multiplying the stake by x is at most 1/x.
"""

from fractions import Fraction

from convex_profit import bounds

FALSE_ALARM = Fraction(1, 10**9)
"""The most that one call can fail with, if its bound is true."""

LEAST = Fraction(1, 100)
"""To refute a smaller bound would take over 4,000 runs, so it is not tested."""

_GIVE_UP = Fraction(1, 100)


def assert_mean(outcomes, at_least, first=2):
    """Fail if these independent outcomes in [0, 1] cannot have a mean of `at_least`.

    `outcomes` is endless, and lazy. After the `first` ones, it is read only while its average is
    below the bound and a hundredth of the stake is left. So a bound with room to
    spare costs few runs, and a false one gets as many as it takes.
    """
    __tracebackhide__ = True
    if at_least < LEAST:
        return
    mean, total, wealth = bounds(at_least, 32)[0], 0, 1
    for count, outcome in enumerate(outcomes, start=1):
        share = Fraction(outcome) if isinstance(outcome, int) else min(bounds(outcome, 32)[1], 1)
        total += share
        # Half of the wealth is at stake, and all of that is lost on an outcome of 1.
        wealth *= (1 + (1 - share) / (1 - mean)) / 2
        assert wealth < 1 / FALSE_ALARM, (
            f"{count} runs average {float(total / count):.3g}, so the mean is not {float(mean):.3g}"
        )
        if count >= first and (total >= count * mean or wealth < _GIVE_UP):
            return
