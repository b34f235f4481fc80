"""A plain function on arrays as an implementation."""

import runpy

import numpy as np
import pytest

from convex_profit import InputError
from convex_profit.conformance import from_function, verify
from tests.conformance.mistakes import ENUMERATING

Example = runpy.run_path(str(ENUMERATING))["NumpyImplementation"]

COST = {
    "resources": ["y", "x"],
    "expression": "2*y^2 + 3*x*y + 4*x^2 + 5*x",
    "monomials": [
        {"coefficient": c, "powers": p}
        for c, p in [(2, [2, 0]), (3, [1, 1]), (4, [0, 2]), (5, [0, 1])]
    ],
}
ITEMS = [{"id": id, "value": k + 1, "size": [k, 0.5]} for k, id in enumerate("cab")]
RIVALS = {"type": "partition", "groups": [{"items": ["c", "b"], "capacity": 1}]}


def answer(function, items=ITEMS, constraint=None):
    return from_function(function).run(COST, constraint, items, 1)


def test_a_right_function_passes_with_no_glue():
    def mine(values, sizes, coefficients, powers, sample_size):
        terms = [{"coefficient": c, "powers": p} for c, p in zip(coefficients, powers, strict=True)]
        items = [{"id": k, "value": v, "size": sizes[k]} for k, v in enumerate(values)]
        return Example().run({"resources": powers[0], "monomials": terms}, None, items, sample_size)

    report = verify(mine)
    assert (report.passed, report.name) == (True, "mine")
    assert [check.op for check in report.checks if check.cases] == ["run"]


def test_each_argument_is_passed_by_its_name():
    def mine(b, Q, /, feasible, sizes, other=7, *more, values, constraint, cost, sample_size):  # noqa: N803
        assert (values.tolist(), sizes.tolist()) == ([1, 2, 3], [[0, 0.5], [1, 0.5], [2, 0.5]])
        assert (Q.tolist(), b.tolist(), cost(sizes[1])) == ([[2, 1.5], [1.5, 4]], [0, 5], 7)
        assert [feasible(each) for each in ([], [0, 1], np.array([0, 2]))] == [True, True, False]
        assert not constraint.allows(["0", "2"])
        assert (sample_size, other, more) == (1, 7, ())
        return [1]

    assert answer(mine, constraint=RIVALS) == ["a"]
    assert answer(lambda values, sizes: range(sizes.shape[1] - 2), items=[]) == []


@pytest.mark.parametrize(
    "chosen",
    [[0, 2], {0, 2}, np.array([0, 2]), np.array([0.0, 2.0]), iter([0, 2]), [True, False, True]],
)
def test_indices_and_masks_are_read(chosen):
    assert answer(lambda values: chosen) == ["c", "b"]


@pytest.mark.parametrize(
    "chosen", [None, 2, [-1], [3], [0.5], ["a"], [True], [[0, 1]], np.nonzero([1, 0, 0]), "01"]
)
def test_anything_else_is_refused(chosen):
    with pytest.raises(InputError, match="expected indices of the 3 items"):
        answer(lambda values: chosen)


@pytest.mark.parametrize(
    ("function", "declared", "words"),
    [
        (lambda v, s: [], {}, "takes 'v'.*wrap it"),
        (list, {}, "does not take values"),
        (lambda *arrays: [], {}, "does not take values"),
        (max, {}, "shows no parameters"),
        (lambda values: [], {"constraints": ["uniform"]}, "must take feasible or constraint"),
        (lambda values, b: [], {"costs": ["power"]}, "'power' have no b"),
        (lambda values, powers: [], {"costs": ["any"]}, "'any' have no powers"),
    ],
)
def test_a_function_that_cannot_be_called_is_told_what_to_do(function, declared, words):
    with pytest.raises(InputError, match=words):
        from_function(function, **declared)
