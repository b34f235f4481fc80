"""Sets and vectors, spelled out here so that a property does not lean on the code it tests."""

from fractions import Fraction
from itertools import combinations

from properties.harness.comparison import enclosed
from properties.harness.definitions import profit


def powerset(elements):
    """Every subset as a tuple, smaller ones first."""
    elements = list(elements)
    return [each for k in range(len(elements) + 1) for each in combinations(elements, k)]


def family(instance, among):
    """F restricted to these items."""
    allows = (lambda ids: True) if instance.constraint is None else instance.constraint.allows
    return [each for each in powerset(among) if allows([e.id for e in each])]


def best_single(instance):
    """P: the largest profit of one feasible item, or 0."""
    singles = [each for e in instance.items for each in family(instance, [e])]
    return max(profit(instance.cost, each) for each in [(), *singles])


def without(items, *dropped):
    return tuple(e for e in items if e not in dropped)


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


def meet(x, y):
    """x ∧ y, the smaller of each coordinate."""
    return tuple(map(min, x, y))


def join(x, y):
    """x ∨ y, the larger of each coordinate."""
    return tuple(map(max, x, y))


def below(x, y):
    """Whether x ≤ y in every coordinate."""
    return all(enclosed(a) <= b for a, b in zip(x, y, strict=True))


def reaches(x, y):
    """Whether x ≥ y in some coordinate."""
    return any(enclosed(a) >= b for a, b in zip(x, y, strict=True))
