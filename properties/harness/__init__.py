"""What the properties are written with."""

from properties.support.comparison import enclosed, ratio
from properties.support.drawing import for_all
from properties.support.profiles import cases, scaled, seed
from properties.support.recording import record
from properties.support.running import not_applicable, premise, run, yours
from properties.support.versions import also, by_hand, control

__all__ = [
    "also",
    "by_hand",
    "cases",
    "control",
    "enclosed",
    "for_all",
    "not_applicable",
    "premise",
    "ratio",
    "record",
    "run",
    "scaled",
    "seed",
    "yours",
]
