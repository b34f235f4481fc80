"""Every algorithm by name, and everything else that may stand for an algorithm."""

from collections.abc import Callable, Mapping
from types import MappingProxyType

from convex_profit.errors import InputError
from convex_profit.online.baselines.algorithms import Adaptive, Greedy
from convex_profit.online.compositions import Auto, Hedged
from convex_profit.online.functions import as_algorithm
from convex_profit.online.interface import Algorithm
from convex_profit.online.paper.threshold import Threshold
from convex_profit.online.secretaries.feldman_zenklusen import FeldmanZenklusen
from convex_profit.online.secretaries.secretary import Secretary
from convex_profit.online.secretaries.singla import Singla
from convex_profit.online.slices import Slices

AlgorithmLike = Algorithm | str | Callable[..., object]
"""An algorithm, its name or its class, a function, a generator function or a `Player` class."""

_OVER_SINGLA = FeldmanZenklusen(Singla())

ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType(
    {
        "auto": Auto(),
        "auto-singla": Auto(_OVER_SINGLA),
        "threshold": Threshold(),
        "threshold-singla": Threshold(submodms=_OVER_SINGLA),
        "secretary": Secretary(),
        "greedy": Greedy(),
        "adaptive": Adaptive(),
        "hedged": Hedged(),
        "slices": Slices(),
    }
)
"""The algorithms that the command line knows, by name."""


def named(name: str) -> Algorithm:
    """Return the algorithm of this name in `ALGORITHMS`, or raise `InputError` with the choices."""
    if name not in ALGORITHMS:
        raise InputError(f"unknown algorithm {name!r}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[name]


def resolve(given: AlgorithmLike) -> Algorithm:
    """Return the algorithm that this stands for, or raise `InputError`."""
    return named(given) if isinstance(given, str) else as_algorithm(given)
