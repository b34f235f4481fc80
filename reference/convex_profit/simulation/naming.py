"""The algorithms of a simulation, each under a name of its own."""

from collections.abc import Iterable, Mapping
from itertools import count

from convex_profit.online import ALGORITHMS, Algorithm
from convex_profit.online.catalog import AlgorithmLike, resolve

Algorithms = Mapping[str, AlgorithmLike] | Iterable[AlgorithmLike] | AlgorithmLike


def by_name(given: Algorithms) -> dict[str, Algorithm]:
    """Name each algorithm. Two different ones with one name become `name` and `name #2`."""
    if isinstance(given, Mapping):
        return {name: resolve(each) for name, each in given.items()}
    if isinstance(given, str) or not isinstance(given, Iterable):
        return by_name([given])
    found: dict[str, Algorithm] = {}
    for each in given:
        algorithm = resolve(each)
        name = each if isinstance(each, str) else _name(each, algorithm)
        names = (name if k == 1 else f"{name} #{k}" for k in count(1))
        found[next(n for n in names if found.get(n, algorithm) == algorithm)] = algorithm
    return found


def _name(given: object, algorithm: Algorithm) -> str:
    ours = (name for name, each in ALGORITHMS.items() if each == algorithm)
    return next(ours, str(getattr(given, "__name__", type(given).__name__)))
