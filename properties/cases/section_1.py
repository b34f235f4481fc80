"""The cases of Section 1."""

from functools import partial

from convex_profit import Instance, separable_bound
from convex_profit.testing import MATROIDS, QUADRATIC, costs, instances
from properties.cases.builders.algorithms import composition, confirm_autos_choice
from properties.cases.builders.black_boxes import SUBMODMS
from properties.cases.large.instances import large_instances
from properties.cases.large.plans import LEAST_ETA, Plan, tight
from properties.cases.large.runs import Trial
from properties.harness import by_hand, enclosed, generated

# Section 5 has the same kinds of instance at larger η. Here a run also pays for the wrappers.
UNDER_A_MATROID = partial(
    Plan, constrained=True, not_nice=True, etas=(100, 500, 100, 250, 100), at_papers_eta=1
)


def _triples(g):
    return instances(g, kinds="none", max_items=3)


def _pairs(g):
    return instances(g, kinds=MATROIDS, max_items=2)


def _pairs_for_the_bound(g):
    """Their values are at the scale of ḡ, so that they pass the filter."""
    return _pairs(separable_bound(g)).map(lambda each: Instance(g, each.items, each.constraint))


def _the_filter_passes_something(expected):
    return enclosed(expected.on_offer) > 0


def _on_large_instances(theorem, plan):
    def trial(large, seed):
        return Trial(large, seed, partial(composition, theorem))

    def runs(large, trials):
        """A run is non-trivial if the branch that must earn on this instance did so."""
        confirm_autos_choice(theorem, large.setting)
        checked = list(trials.played)
        ratio = composition(theorem, SUBMODMS).guarantee(large.setting).best_ratio
        tightness = trials.tightness(max(large.attained, large.best_of_all) / ratio)
        for t in checked:
            secretary = large.best_of_all > 0 and t.secretary_took_the_best
            yield t, len(t.passed) > 0 if large.eta >= LEAST_ETA else secretary, tightness

    return large_instances(plan, runs=runs, trial=trial, bounded=plan.bounded)


theorem_1_1 = [
    generated(
        15,
        g=costs(QUADRATIC),
        instance=_triples,
        nontrivial=_the_filter_passes_something,
        max_items=4,
    )
]

theorem_1_2 = [
    generated(
        10,
        g=costs(QUADRATIC, separable=True),
        instance=_pairs,
        nontrivial=_the_filter_passes_something,
        max_items=3,
    )
]

theorem_1_3 = [
    generated(
        10,
        g=costs(QUADRATIC, separable=False),
        instance=_pairs,
        nontrivial=lambda opt: enclosed(opt) > 0,
        max_items=3,
    )
]

theorem_1_3_with_the_papers_coin = [
    generated(
        10,
        g=costs(QUADRATIC, separable=False),
        instance=_pairs_for_the_bound,
        nontrivial=_the_filter_passes_something,
        max_items=3,
    )
]

theorem_1_1_on_large_instances = [
    _on_large_instances("1.1", Plan(separable=None, constrained=False, not_nice=True)),
    by_hand("the tight family, finely cut", plans=[tight("none")]),
]

theorem_1_2_on_large_instances = [_on_large_instances("1.2", UNDER_A_MATROID(separable=True))]

theorem_1_3_on_large_instances = [
    _on_large_instances("1.3", UNDER_A_MATROID(separable=False, bounded=True))
]

theorem_1_1_hedged = [
    generated(
        10,
        g=costs(QUADRATIC),
        instance=_triples,
        nontrivial=lambda auto, adaptive: auto != adaptive,
        on_user_input=False,
    )
]
