import random
from contextlib import suppress
from fractions import Fraction

import numpy as np
import pytest

from convex_profit._engine.exact import power
from convex_profit._engine.maximizing import lemke
from convex_profit._engine.maximizing.lemke import minimize
from convex_profit._engine.maximizing.points import matrix


def program(seed):
    """A small degenerate convex program that the origin satisfies."""
    rng = random.Random(seed)
    size, count = rng.randint(1, 5), rng.randint(0, 3)

    def matrix(rows, columns, low=-1):
        cells = [rng.randint(low, 1) for _ in range(rows * columns)]
        return np.array(cells, dtype=object).reshape(rows, columns)

    root = matrix(size, rng.randint(1, size))
    return root @ root.T, matrix(1, size)[0], matrix(count, size), matrix(1, count, low=0)[0]


def check(outcome, quadratic, linear, rows, rooms):
    """Optimality by the Karush-Kuhn-Tucker conditions, and a ray by its definition."""
    numbers = np.array(outcome.numbers, dtype=object)
    u, multipliers = numbers[: len(linear)], numbers[len(linear) :]
    assert all(x >= 0 for x in numbers)
    if outcome.unbounded:
        assert not any(quadratic @ u)
        assert all(x <= 0 for x in rows @ u)
        assert linear @ u < 0
    else:
        slacks = [*(quadratic @ u + linear + multipliers @ rows), *(rooms - rows @ u)]
        assert all(s >= 0 and (not s or not x) for x, s in zip(numbers, slacks, strict=True))


@pytest.mark.parametrize(("scale", "seeds"), [(1, 400), (power(2, Fraction(1, 2)), 40)])
def test_each_outcome_proves_itself(scale, seeds):
    rays = pivoted = 0
    for seed in range(seeds):
        quadratic, linear, rows, rooms = program(seed)
        problem = quadratic, np.array([x * scale for x in linear], dtype=object), rows, rooms
        outcome = minimize(*(part.tolist() for part in problem))
        check(outcome, *problem)
        rays += outcome.unbounded
        pivoted += any(outcome.numbers) and not outcome.unbounded
    assert rays >= seeds / 20
    assert pivoted >= seeds / 4


@pytest.mark.parametrize("hair", [0, Fraction(1, 10**30), Fraction(10**400)])
def test_floats_spare_exact_pivots_and_do_no_harm_where_they_err(hair, monkeypatch):
    pivoting, kinds, spared, misled = lemke._lemke, [], 0, 0
    monkeypatch.setattr(lemke, "_SMALL", 0)
    monkeypatch.setattr(lemke, "_lemke", lambda *a: kinds.append(type(a[1])) or pivoting(*a))
    for seed in range(300):
        quadratic, linear, rows, rooms = program(seed)
        linear = linear + hair * np.arange(-1, len(linear) - 1, dtype=object)
        problem = quadratic, linear, rows, rooms
        kinds.clear()
        check(outcome := minimize(*(part.tolist() for part in problem)), *problem)
        if any(outcome.numbers) and not outcome.unbounded:
            spared, misled = spared + (kinds == [float]), misled + (kinds != [float])
    assert misled >= 30 if hair else spared >= 120


def test_an_arbitrary_support_is_refused_or_right():
    right = refused = 0
    for seed in range(300):
        quadratic, linear, rows, rooms = problem = program(seed)
        zeros = np.zeros((len(rows),) * 2, dtype=object)
        system = np.block([[quadratic, rows.T, linear[:, None]], [-rows, zeros, rooms[:, None]]])
        support = [k for k in range(len(system)) if seed >> k & 1]
        with suppress(ZeroDivisionError):  # A singular support is no answer either.
            if (numbers := lemke._on_support(matrix(system), support)) is None:
                refused += 1
            else:
                check(lemke.Outcome(numbers), *problem)
                right += 1
    assert right >= 10
    assert refused >= 50


def test_a_concave_direction_shows_as_a_ray():
    assert minimize([[-1]], [-1], [], []).unbounded
