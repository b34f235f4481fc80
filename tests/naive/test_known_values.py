"""Values worked out on paper, against both the slow and the fast path."""

from fractions import Fraction as F

import pytest

from convex_profit import Instance, Uniform, naive, offline, picked
from convex_profit._engine.exact import dot, power

both_paths = pytest.mark.parametrize("path", [naive, offline], ids=["naive", "offline"])


def ids(items):
    return "".join(item.id for item in items)


def ties(instance, point):
    # A plain tuple has forgotten whose threshold it is, so this takes the exact zero test.
    return ids(e for e in instance.items if dot(tuple(point), e.size) == e.value)


@both_paths
def test_five_items(path):
    sizes = [[1, 0], [0.5, 1], [0, 1], [1, 0], [0.5, 0.5]]
    items = zip("abcde", [9, 7.5, 6, 4.5, 3], sizes, strict=True)
    instance = Instance("x^2 + x*y + y^2", items, Uniform(3))
    point = path.classifier(instance)
    assert (path.opt(instance).profit, ids(path.opt(instance).items)) == (F(53, 4), "abc")
    assert path.fopt(instance).profit == F(93, 7)
    assert (point.prices, point.level) == ((5, 5), F(25, 4))
    assert (ids(picked(instance.items, point, strict=True)), ties(instance, point)) == ("ac", "b")
    assert path.offline_solution(instance) == (12, tuple(instance.items.take([0, 2])))


@both_paths
def test_coupled_quadratic_on_a_threshold(path):
    # λ = (2√(2τ), 2√(3τ)). Item a needs λ₁ ≥ 4. Item b closes at λ₁ + λ₂ = 12, before λ₁ = 9.
    instance = Instance("2*x^2 + 3*y^2 + x*y", [("a", 20, [1, 0]), ("b", 12, [1, 1])])
    point, root = path.classifier(instance), power(6, F(1, 2))
    assert point.prices == (12 * root - 24, 36 - 12 * root)
    assert point.level == 180 - 72 * root
    assert ties(instance, point) == "b"


@both_paths
def test_coupled_quadratic_between_thresholds(path):
    # Items a and b have gradient (9, 8), so τ = max(81/8, 64/12).
    items = [("a", 20, [1, 0]), ("b", 40, [1, 1]), ("c", 12, [1, 1])]
    instance = Instance("2*x^2 + 3*y^2 + x*y", items)
    point = path.classifier(instance)
    assert (point.prices, point.level) == ((9, 9 * power(F(3, 2), F(1, 2))), F(81, 8))
    assert ties(instance, point) == ""
    assert ids(naive.x_occ(instance, point)) == "ab"


@both_paths
def test_mixed_degrees_on_a_threshold(path):
    # λ = (2√τ, 3(τ/2)^(2/3)). Item a needs λ₁ ≥ 2. Item b closes at λ₁ + λ₂ = 7, before λ₁ = 4.
    instance = Instance("x^2 + y^3", [("a", 20, [1, 0]), ("b", 7, [1, 1])])
    point = path.classifier(instance)
    assert point[0] ** 2 / 4 == point.level == 2 * power(point[1] / 3, F(3, 2))
    assert ties(instance, point) == "b"


@both_paths
def test_mixed_degrees_between_thresholds(path):
    # Items a and b have gradient (4, 3), so τ = max(4, 2).
    instance = Instance("x^2 + y^3", [("a", 20, [1, 0]), ("b", 30, [1, 1]), ("c", 7, [1, 1])])
    point = path.classifier(instance)
    assert (point.prices, point.level) == ((4, 3 * power(4, F(1, 3))), 4)
    assert ties(instance, point) == ""
    assert ids(naive.x_occ(instance, point)) == "ab"
