"""What `run` and `simulate` share: finding an algorithm, and reporting its guarantee."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from typing import TYPE_CHECKING, Any

from convex_profit._io.extras import load_object, one_line
from convex_profit.errors import AlgorithmError, ConvexProfitError, InputError

if TYPE_CHECKING:
    from convex_profit.online import Algorithm, Guarantee

NAMES = (
    "auto, auto-singla, threshold, threshold-singla, secretary, greedy, adaptive, hedged, slices"
)
"""The keys of `online.ALGORITHMS`, spelled out so that `--help` need not import them."""


def is_users(name: str) -> bool:
    """Whether this is `module:object`, and not the name of one of our algorithms."""
    return ":" in name


def find(name: str) -> "Algorithm":
    """Return the algorithm that `--algorithm` names."""
    from convex_profit.online.catalog import named, resolve

    if is_users(name):
        with users_code([name]):
            return resolve(load_object(name))  # type: ignore[arg-type]
    try:
        return named(name)
    except InputError as error:
        raise InputError(f"{error}; or name your own as module:object") from None


@contextmanager
def users_code(names: Iterable[str]) -> Iterator[None]:
    """While a user's algorithm runs, its prints go to standard error, and a crash is one line."""
    if not (users := " or ".join(filter(is_users, names))):
        yield
        return
    try:
        with redirect_stdout(sys.stderr):
            yield
    except (ConvexProfitError, MemoryError, BrokenPipeError):
        raise
    except (Exception, SystemExit) as error:
        raise AlgorithmError(f"{users} raised {one_line(error)}") from error


def guarantee_to_json(promise: "Guarantee") -> dict[str, Any]:
    """A guarantee, or the reason why there is none."""
    from convex_profit.model.files import real_to_json

    ratios = {"best_ratio": promise.best_ratio, "ratio": promise.ratio}
    return {name: None if each is None else real_to_json(each) for name, each in ratios.items()} | {
        "benchmark": None if promise.ratio is None else promise.benchmark,
        "conditions": promise.conditions,
        "text": str(promise),
    }
