"""The cases that are sent. Each aim builds inputs on which one kind of mistake shows."""

# Importing a module registers its aims. Within an operation they run in the order written.
from convex_profit.conformance.aims import (  # noqa: F401
    classifiers,
    formulas,
    learning,
    online,
    optima,
    scales,
    traps,
)
from convex_profit.conformance.aims.costs import cost_family
from convex_profit.conformance.aims.plan import AIMS, Aim, Slot, Trial, build, slots

__all__ = ["AIMS", "Aim", "Slot", "Trial", "build", "cost_family", "slots"]
