"""Making a failing case as small and as round as it can be while it still fails."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from string import ascii_lowercase

import sympy

from convex_profit.conformance.wire.case import Case, cost_of
from convex_profit.conformance.wire.constraint_data import FIELD, constraint, group, renamed
from convex_profit.conformance.wire.protocol import Shape
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Item

Move = Callable[[], Case]

_MOST_NUMBERS = 1000
"""A case with more numbers is too long to read, so only large parts of it are removed."""


def least_shape(shape: Shape, fails: Callable[[Shape], bool], seconds: float) -> Shape:
    """Return a shape that `fails`, as the given one does, and is as small as time allows."""
    deadline = time.monotonic() + seconds

    def least(failing: int, fails_with: Callable[[int], bool]) -> int:
        # Doubling from below, then bisection, since small cases are the quick ones.
        passing = 0
        while failing - passing > 1 and time.monotonic() < deadline:
            middle = min(max(1, 2 * passing), (passing + failing) // 2)
            passing, failing = (passing, middle) if fails_with(middle) else (middle, failing)
        return failing

    # Most faults need many items or many resources, but not both. Fewer resources save time too.
    d = next((d for d in (1, 2) if d < shape.resources and fails(Shape(shape.items, d))), None)
    d = d or shape.resources
    n = least(shape.items, lambda n: fails(Shape(n, d)))
    return Shape(n, least(d, lambda d: fails(Shape(n, d))))


def shrink(case: Case, fails: Callable[[Case], bool], seconds: float) -> Case:
    """Return a case that `fails`, and that no single move simplifies, time permitting.

    `fails` must refuse what is unfair or undeclared. Every move keeps Assumption 3.1 on the cost.
    """
    # This loads Hypothesis, which a run without a failure does not need.
    from convex_profit.testing.shrinking import shrunk

    deadline, seen = time.monotonic() + seconds, {repr(case)}

    def attempt(_: Case, move: Move) -> Case | None:
        if (text := repr(simpler := move())) in seen:
            return None
        seen.add(text)
        return simpler if fails(simpler) else None

    return shrunk(case, _moves, attempt, lambda: time.monotonic() < deadline)


def _moves(case: Case) -> Iterator[Move]:
    count, dimension = len(case.items), case.cost.dimension
    if case.constraint is not None:
        yield partial(replace, case, constraint=None)
    is_long = count * (dimension + 1) > _MOST_NUMBERS
    for width in sorted({count, count // 2, *(() if is_long else (2, 1))} - {0}, reverse=True):
        for first in range(0, count - width + 1, width):
            yield partial(_without_items, case, range(first, first + width))
    for index in range(dimension if dimension > 1 else 0):
        yield partial(_without_resource, case, index)
    if is_long:
        return
    for step in (_squares, _uncoupled, _without_linear_terms, _plain_names):
        yield partial(step, case)
    for definition in _simpler_definitions(case):
        yield partial(replace, case, constraint=constraint(case.kind, definition))
    numbers = list(case.numbers())
    # All at once, which keeps a tie that changing one number would break.
    yield partial(_with_numbers, case, [Fraction(0) for _ in numbers])
    for k, number in enumerate(numbers):
        for rounder in _rounder(number):
            yield partial(_with_one_number, case, numbers, k, rounder)


def _simpler_definitions(case: Case) -> Iterator[object]:
    """The constraint with a part less, or with a lower rank or capacity that fewer items fill."""
    if case.constraint is None:
        return
    definition = case.constraint[FIELD[case.kind]]
    if case.kind == "uniform":
        yield from range(1, definition)
    elif case.kind in ("partition", "laminar", "family"):
        for k, part in enumerate(definition):
            before, after = definition[:k], definition[k + 1 :]
            if before or after:
                yield before + after
            for capacity in () if case.kind == "family" else range(1, part["capacity"]):
                yield [*before, group(part["items"], capacity), *after]


def _rounder(number: Fraction) -> list[Fraction]:
    near = [Fraction(round(number * steps), steps) for steps in (1, 2, 4, 16, 64, 256)]
    options = dict.fromkeys([Fraction(0), Fraction(1), Fraction(number // 2), *near, near[0] - 1])
    size = (number.denominator, number)
    return [each for each in options if each >= 0 and (each.denominator, each) < size]


def _with_one_number(case: Case, numbers: list[Fraction], k: int, new: Fraction) -> Case:
    return _with_numbers(case, [*numbers[:k], new, *numbers[k + 1 :]])


def _with_numbers(case: Case, numbers: list[Fraction]) -> Case:
    """Replace the numbers, which come in the order of `Case.numbers`."""
    source = iter(numbers)

    def take(old: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
        return tuple(next(source) for _ in old)

    level, load, prices = next(source), take(case.load), take(case.prices)
    items = tuple(Item(item.id, next(source), take(item.size)) for item in case.items)
    return replace(case, level=level, load=load, prices=prices, items=items)


def _without_items(case: Case, positions: range) -> Case:
    items = tuple(item for k, item in enumerate(case.items) if k not in positions)
    size = case.sample_size and case.sample_size - sum(k < case.sample_size for k in positions)
    kept = renamed(case.constraint, {item.id: item.id for item in items})
    return replace(case, items=items, constraint=kept, sample_size=size)


def _without_resource(case: Case, index: int) -> Case:
    def cut(vector: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
        return vector[:index] + vector[index + 1 :]

    names = case.cost.resources[:index] + case.cost.resources[index + 1 :]
    cost = _cost(case.cost.expression.subs(case.cost.variables[index], 0), names)
    items = tuple(item._replace(size=cut(item.size)) for item in case.items)
    return replace(case, cost=cost, items=items, load=cut(case.load), prices=cut(case.prices))


def _squares(case: Case) -> Case:
    return _with_cost(case, sympy.Add(*(x**2 for x in case.cost.variables)))


def _uncoupled(case: Case) -> Case:
    marginals = (case.cost.marginal(i).expression for i in range(case.cost.dimension))
    return _with_cost(case, sympy.Add(*marginals))


def _without_linear_terms(case: Case) -> Case:
    slopes = case.cost.gradient([0] * case.cost.dimension)
    linear = (sympy.Rational(b) * x for b, x in zip(slopes, case.cost.variables, strict=True))
    return _with_cost(case, case.cost.expression - sympy.Add(*linear))


def _with_cost(case: Case, expression: sympy.Expr) -> Case:
    return replace(case, cost=_cost(expression, case.cost.resources))


def _cost(expression: sympy.Expr, resources: tuple[str, ...]) -> Cost:
    return cost_of(Cost(expression, resources).text, resources)


def _plain_names(case: Case) -> Case:
    names = {e.id: ascii_lowercase[k % 26] * (1 + k // 26) for k, e in enumerate(case.items)}
    items = tuple(item._replace(id=names[item.id]) for item in case.items)
    return replace(case, items=items, constraint=renamed(case.constraint, names))
