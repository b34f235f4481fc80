import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction

import pytest
from scipy import stats

from convex_profit import naive
from convex_profit.errors import AssumptionError, InputError, LimitError
from convex_profit.model.constraints import OracleMatroid
from convex_profit.model.instance import Instance
from convex_profit.online import ALGORITHMS, Greedy, Guarantee, Seeded, expected_profit, play
from convex_profit.simulation import Result, dask_executor, simulate
from tests.online.cases import large, untidy
from tests.outside_data import cluster_trace, needs_data

NAMES = ["auto", "threshold-singla", "adaptive"]


def irrational():
    return untidy("x^(3/2) + y^2", 25, 0, "graphic")


@pytest.fixture(scope="module")
def serial():
    return simulate(irrational(), NAMES, trials=7, seed=3, executor=1)


def assert_same(serial, executor):
    found = simulate(irrational(), NAMES, trials=7, seed=3, executor=executor)
    for name, result in serial.results.items():
        assert any(result.profits)
        assert found.results[name].profits == result.profits
        assert found.results[name].interval == result.interval


def test_local_processes_give_the_same_result(serial):
    assert_same(serial, 2)
    assert not multiprocessing.active_children()


def test_threads_give_the_same_result(serial):
    with ThreadPoolExecutor(3) as executor:
        assert_same(serial, executor)


def test_fresh_interpreters_give_the_same_result(serial):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        assert_same(serial, executor)


def test_a_dask_cluster_gives_the_same_result(serial):
    pytest.importorskip("distributed")
    with dask_executor(workers=1) as executor:
        assert_same(serial, executor)


def test_a_trial_can_be_replayed():
    instance = untidy("z^2", 20, 0)
    result = simulate(instance, ["greedy"], trials=130, seed=5, executor=1).results["greedy"]
    runs = [play(Greedy(), instance, Seeded(f"5/{k}")) for k in range(130)]
    assert result.profits == tuple(run.profit for run in runs)
    assert result.accepted == tuple(len(run.accepted) for run in runs)
    other = simulate(instance, ["greedy"], trials=130, seed=6, executor=1).results["greedy"]
    assert other.profits != result.profits


@pytest.mark.parametrize("name", ["threshold", "secretary", "greedy"])
def test_the_interval_covers_the_exact_expectation(name):
    instance = Instance("z^2", [("a", 9, [1]), ("b", 5, [1]), ("c", 4, ["1/2"]), ("d", 4, [1])])
    low, high = simulate(instance, [name], trials=600, executor=1).results[name].interval
    assert low < expected_profit(ALGORITHMS[name], instance) / naive.fopt(instance).profit < high
    assert high - low < 0.08


def result_with(shares):
    return Result("", Guarantee(None, ""), (), (), tuple(shares))


def test_the_interval_is_students():
    shares = [0.3, 0.5, 0.45, 0.41]
    assert result_with(shares).interval == pytest.approx(
        tuple(stats.ttest_1samp(shares, 0).confidence_interval())
    )
    assert result_with([0, 1]).interval == (0, 1)


def test_equal_trials_claim_no_certainty():
    exact = stats.binomtest(0, 100, alternative="less").proportion_ci()
    assert result_with([0] * 100).interval == pytest.approx(tuple(exact))
    assert result_with([1]).interval == pytest.approx((0.05, 1))


def test_no_share_where_nothing_makes_a_profit():
    found = simulate(Instance("z", [("a", 1, [2])]), ["greedy"], trials=2, executor=1)
    result = found.results["greedy"]
    assert (result.share, result.interval, result.mean_profit) == (None, None, 0)


def test_the_guarantee_is_settled_on_the_items():
    def promise(instance):
        return simulate(instance, ["threshold"], trials=1).results["threshold"].guarantee

    nice = promise(large("z^2", 40_000, sizes=Fraction(1, 300)))
    assert (nice.ratio, nice.conditions) == (Fraction(4000, 17), ())
    tied = promise(Instance("z^2", [("a", 5, [1]), ("b", 5, [1])]))
    assert tied.ratio is None
    assert "some items tie" in tied.source


def test_progress_counts_every_run():
    calls = []
    instance, report = untidy("z^2", 3, 0), lambda *counts: calls.append(counts)
    simulate(instance, ["greedy", "secretary"], trials=3, executor=1, progress=report)
    assert calls == [(done, 6) for done in range(1, 7)]


def test_what_cannot_be_pickled_runs_here():
    instance = Instance("z", [("a", 3, [1]), ("b", 3, [1])], OracleMatroid(lambda s: len(s) < 2))
    assert simulate(instance, ["greedy"], trials=4, executor=2).results["greedy"].share == 1


def test_an_error_in_a_worker_arrives_as_it_is():
    with pytest.raises(AssumptionError, match="capacity"):
        simulate(untidy("z^2", 3, 0, capacity=[1]), ["threshold"], trials=2, executor=2)


@pytest.mark.parametrize(
    ("options", "error"),
    [({"trials": 0}, InputError), ({"executor": 0}, InputError), ({"trials": 10**7}, LimitError)],
)
def test_bad_options(options, error):
    with pytest.raises(error):
        simulate(untidy("z^2", 3, 0), ["greedy"], **options)


@needs_data
def test_the_cluster_trace():
    found = simulate(cluster_trace(), ["auto", "threshold"], trials=6, executor=1)
    assert found.assumptions.general_position.items > 8000
    assert found.results["threshold"].guarantee.ratio is None
    auto = found.results["auto"]
    assert auto.guarantee.conditions == ()
    assert auto.share > 1 / auto.guarantee.whole_ratio
    assert max(auto.accepted) > 1
