"""The cases of Section 5. On a large instance, each of two runs counts as a case."""

from convex_profit.testing import MATROIDS, costs, instances
from properties.cases.large.instances import large_instances
from properties.cases.large.plans import Plan, tight
from properties.harness import by_hand, enclosed, generated, ratio

UNCONSTRAINED = Plan(separable=None, constrained=False)
SEPARABLE = Plan(separable=True, constrained=True)


def _finely_cut(*kinds):
    return by_hand("the tight family, finely cut", plans=[tight(*kinds)])


# Each yields the run, whether it was non-trivial, and how close it came to the bound.
def _runs_of_lemma_5_3(trials, enough):
    for t in trials.first_two:
        yield t, True, ratio(enough, t.fopt_picked) if t.good_event else None


def _runs_of_lemma_5_4(trials, fopt, d):
    for t in trials.first_two:
        enough = fopt / (192 * d)
        tightness = ratio(enough, t.fopt_passed) if t.fopt_passed >= enough else None
        yield t, t.mu_reaches_lambda, tightness


def _runs_of_theorem_5_5(trials, part, worth):
    for t in trials.first_two:
        yield t, t.mu_reaches_lambda, trials.tightness(part * worth)


def _runs_of_theorem_5_6(trials, part, worth):
    tightness = ratio(part * worth, sum(t.ideal_profit for t in trials.first_two) / 2)
    for t in trials.first_two:
        yield t, t.mu_reaches_lambda and t.constraint_binds, tightness


claim_5_2 = [
    generated(
        70,
        g=costs(),
        instance=lambda g: instances(g, exceptional=False, min_items=3, max_items=5),
        nontrivial=lambda instance, y: sum(any(e.size) for e in instance.items if e.id in y) >= 2,
        max_items=10,
    )
]

lemma_5_3 = [
    large_instances(UNCONSTRAINED, SEPARABLE, runs=_runs_of_lemma_5_3),
    _finely_cut("none", "partition"),
]

lemma_5_4 = [
    large_instances(UNCONSTRAINED, SEPARABLE, runs=_runs_of_lemma_5_4),
    _finely_cut("none", "partition"),
]

theorem_5_5 = [large_instances(UNCONSTRAINED, runs=_runs_of_theorem_5_5), _finely_cut("none")]

theorem_5_6 = [large_instances(SEPARABLE, runs=_runs_of_theorem_5_6), _finely_cut("partition")]

theorem_5_6_fractions_add_little = [
    generated(
        30,
        g=costs(),
        instance=lambda g: instances(g, kinds=MATROIDS, exceptional=False),
        nontrivial=lambda gap: enclosed(gap) > 0,
        on_user_input=False,
    )
]
