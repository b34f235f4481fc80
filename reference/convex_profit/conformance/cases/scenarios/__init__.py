"""Each aim builds inputs on which one kind of mistake shows."""

from functools import partial

from convex_profit.conformance.cases.draws import Draw
from convex_profit.conformance.cases.plan import AIMS, Builder, aim

# Importing a module registers its aims. Within an operation they run in the order written.
from convex_profit.conformance.cases.scenarios import (  # noqa: F401
    classifiers,
    constrained_learning,
    first_fit,
    formulas,
    learning,
    misread_constraints,
    online,
    optima,
    precision,
)
from convex_profit.conformance.cases.scenarios.arrivals import BOTH, probed
from convex_profit.conformance.wire.case import Case


def _in_a_run(sample: Builder, draw: Draw) -> Case:
    return probed(draw, sample(draw))


# A run has a line 2 of its own, so each aim at `learn` that it lacks becomes one at runs.
for _each in [each for each in AIMS if each.op == "learn"]:
    if _each.name not in ("ordinary", "target", "fractional-total"):
        aim(
            BOTH,
            f"in line 2, {_each.catches}",
            _each.count,
            _each.kinds,
            f"mu-{_each.name}",
            _each.exact_only,
            first_fit=bool(_each.kinds),
        )(partial(_in_a_run, _each.builder))
