"""The feasible sets of a constraint, in the four forms that Claims.v has."""

from fractions import Fraction

from ..coq import Term

Members = tuple[int, ...]


def feasible_sets(constraint: Term, n: int) -> list[Members]:
    """The feasible subsets of the first n items. The empty set comes first."""
    sets: list[Members] = [()]
    for e in range(n):
        sets += [(*members, e) for members in sets if allows(constraint, {*members, e})]
    return sets


def allows(constraint: Term, members: set[int]) -> bool:
    data = constraint.arguments[-1]
    match constraint.name:
        case "Groups":
            return all(len(members.intersection(group)) <= most for group, most in data)
        case "Slots":
            return _matchable([data[e] for e in members], set())
        case "Vectors":
            return _independent([dict(enumerate(data[e])) for e in members])
        case _:
            return any(members.issubset(maximal) for maximal in data)


def _matchable(slots: list[list[int]], used: set[int]) -> bool:
    return not slots or any(_matchable(slots[1:], used | {s}) for s in set(slots[0]) - used)


def _independent(rows: list[dict[int, Fraction]]) -> bool:
    while rows:
        pivot = {j: x for j, x in rows.pop().items() if x}
        if not pivot:
            return False
        column = min(pivot)
        for row in rows:
            ratio = row.get(column, 0) / pivot[column]
            row.update({j: row.get(j, 0) - ratio * x for j, x in pivot.items()})
    return True
