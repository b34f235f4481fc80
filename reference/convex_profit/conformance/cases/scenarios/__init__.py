"""The scenarios. Each builds test cases on which one kind of mistake gives a wrong answer."""

from functools import partial

from convex_profit.conformance.cases.draws import Draw
from convex_profit.conformance.cases.plan import SCENARIOS, Builder, scenario

# Importing a module registers its scenarios. This order is that of the cases and of the vectors.
from convex_profit.conformance.cases.scenarios import (  # noqa: F401  # isort: skip
    classifiers,
    constrained_learning,
    first_fit,
    formulas,
    learning,
    online,
    optima,
    precision,
    misread_constraints,
    large,
)
from convex_profit.conformance.cases.scenarios.arrivals import RUN_OPS, with_probes
from convex_profit.conformance.wire.case import Case


def _in_a_run(sample: Builder, draw: Draw) -> Case:
    return with_probes(draw, sample(draw))


# A program may have separate code for line 2 in a run, so the samples built for `learn` also
# begin runs. The three exceptions have a scenario for runs already.
for _each in [each for each in SCENARIOS if each.op == "learn" and not each.shapes]:
    if _each.name not in ("ordinary", "target", "fractional-total"):
        scenario(
            RUN_OPS,
            f"in line 2, {_each.catches}",
            _each.count,
            _each.kinds,
            f"mu-{_each.name}",
            _each.exact_only,
            first_fit=bool(_each.kinds),
        )(partial(_in_a_run, _each.builder))
