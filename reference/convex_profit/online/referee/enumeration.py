"""Every outcome of an experiment's random draws, each with its exact probability."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NoReturn, TypeVar

from convex_profit import limits
from convex_profit._engine.exact import rational
from convex_profit.errors import LimitError
from convex_profit.online.randomness import Randomness, whole

_T = TypeVar("_T")


class Path:
    """One path down the tree of draws: it repeats `choices`, then takes each first branch.

    The experiment is given a source that draws from the path, and never the path itself.
    """

    def __init__(self, choices: Sequence[int] = ()) -> None:
        self.choices = list(choices)
        self.widths: list[int] = []
        self.probability = Fraction(1)
        self._refusal: LimitError | None = None

    def follow(self, experiment: Callable[[Randomness], _T]) -> _T:
        """Run the experiment with this path's draws."""
        result = experiment(_Source(self._branch))
        if self._refusal is not None:  # The experiment caught it, and went on without its draw.
            raise self._refusal
        return result

    def next(self) -> Path | None:
        """The path after this one, which has been followed. None after the last."""
        for depth in reversed(range(len(self.widths))):
            if self.choices[depth] + 1 < self.widths[depth]:
                return Path([*self.choices[:depth], self.choices[depth] + 1])
        return None

    def _branch(self, width: int, chance: Callable[[int], Fraction]) -> int:
        if width > limits.ENUMERATED_RUNS:
            count = f"{width:,}" if width < 2**40 else f"at least 2^{width.bit_length() - 1}"
            self._refuse(too_many(f"one random draw has {count} outcomes", "draw more coarsely"))
        if (depth := len(self.widths)) == limits.ENUMERATED_DRAWS:
            self._refuse(
                LimitError(
                    f"one run makes more than {depth:,} random draws, the limit for an exact "
                    "enumeration: bound any loop that draws until it succeeds, or simulate"
                )
            )
        if depth == len(self.choices):
            self.choices.append(0)
        self.widths.append(width)
        # Only an experiment that does not repeat itself can ask for a branch that is not there.
        choice = min(self.choices[depth], width - 1)
        self.probability *= chance(choice)
        return choice

    def _refuse(self, error: LimitError) -> NoReturn:
        self._refusal = error
        raise error


class _Source(Randomness):
    def __init__(self, branch: Callable[[int, Callable[[int], Fraction]], int]) -> None:
        self._branch = branch

    def below(self, bound: int) -> int:
        width = whole(bound, least=1)
        return self._branch(width, lambda _: Fraction(1, width))

    def coin(self, p: Fraction) -> bool:
        return bool(self.binomial(1, p))

    def binomial(self, n: int, p: Fraction) -> int:
        n, p = whole(n), rational(p)
        if not 0 < p < 1:
            return n if p > 0 else 0
        return self._branch(n + 1, lambda k: math.comb(n, k) * p**k * (1 - p) ** (n - k))

    def permutation(self, n: int) -> list[int]:
        n = whole(n)
        if math.factorial(min(n, 20)) > limits.ENUMERATED_RUNS:
            most = next(k for k in range(n) if math.factorial(k + 1) > limits.ENUMERATED_RUNS)
            raise too_many(f"{n:,} items have {n}! orders", f"use at most {most} items")
        left = list(range(n))
        return [left.pop(self.below(len(left))) for _ in range(n)]

    def fork(self) -> Randomness:
        return self


def paths() -> Iterator[Path]:
    """Yield every path. Each must be followed before the next is asked for."""
    path: Path | None = Path()
    for _ in range(limits.ENUMERATED_RUNS):
        assert path is not None
        yield path
        if (path := path.next()) is None:
            return
    raise too_many("the orders and draws multiply to more runs", "use fewer items or fewer draws")


def outcomes(experiment: Callable[[Randomness], _T]) -> Iterator[tuple[_T, Fraction]]:
    """Yield every run of `experiment` with its exact probability. These add up to 1.

    The experiment is called once for each sequence of draws, and must depend on nothing else.

    Raises
    ------
    LimitError
        Past `limits.ENUMERATED_RUNS` runs, or `limits.ENUMERATED_DRAWS` draws in one.

    Examples
    --------
    >>> for heads, chance in outcomes(lambda source: source.binomial(2, Fraction(1, 3))):
    ...     print(heads, chance)
    0 4/9
    1 4/9
    2 1/9
    """
    for path in paths():
        yield path.follow(experiment), path.probability


def too_many(cause: str, remedy: str) -> LimitError:
    limit = f"an exact enumeration is limited to {limits.ENUMERATED_RUNS:,} runs"
    return LimitError(f"{limit}, and {cause}: {remedy}, or simulate")
