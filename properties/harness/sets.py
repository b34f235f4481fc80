"""Sets and vectors, spelled out here so that a property does not lean on the code it tests."""

from fractions import Fraction
from itertools import combinations

from convex_profit import profit


def powerset(elements):
    """Every subset as a tuple, smaller ones first."""
    elements = list(elements)
    return [each for k in range(len(elements) + 1) for each in combinations(elements, k)]


def family(instance, among):
    """F restricted to these items."""
    allows = (lambda ids: True) if instance.constraint is None else instance.constraint.allows
    return [each for each in powerset(among) if allows([e.id for e in each])]


def best_single(instance):
    """M: the largest profit of one feasible item, or 0."""
    singles = [each for e in instance.items for each in family(instance, [e])]
    return max(profit(instance.cost, each) for each in [(), *singles])


def without(items, item):
    return tuple(e for e in items if e != item)


def plus(x, y):
    return tuple(a + b for a, b in zip(x, y, strict=True))


def times(factor, x):
    return tuple(factor * a for a in x)


def unit(dimension, i):
    """eᵢ."""
    return tuple(Fraction(i == j) for j in range(dimension))


def between(x, y, share):
    """The point this share of the way from x to y."""
    return tuple(a + share * (b - a) for a, b in zip(x, y, strict=True))
