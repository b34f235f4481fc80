"""What statements, cases and controls are written with, and the pytest plugin that runs them."""

from properties.harness.comparison import enclosed, finite, measured, ratio
from properties.harness.drawing import for_all
from properties.harness.means import assert_mean
from properties.harness.profiles import cases, scaled, seed
from properties.harness.running import run
from properties.harness.sources import generated, listed
from properties.harness.stating import holds, requires, statement
from properties.harness.versions import also, by_hand, control

__all__ = [
    "also",
    "assert_mean",
    "by_hand",
    "cases",
    "control",
    "enclosed",
    "finite",
    "for_all",
    "generated",
    "holds",
    "listed",
    "measured",
    "ratio",
    "requires",
    "run",
    "scaled",
    "seed",
    "statement",
]
