"""Brute force over a small ground set: its feasible sets, and the matroid axioms."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from convex_profit import limits
from convex_profit.errors import LimitError
from convex_profit.model.constraints.base import Constraint, require_constraint
from convex_profit.model.constraints.validation import distinct_ids

# Sets that prove infeasible cost time too: n items of rank 1 have n²/2 such pairs.
_TESTS_PER_SET = 16


def feasible_sets(constraint: Constraint | None, ids: Iterable[str]) -> Iterator[tuple[str, ...]]:
    """Yield every feasible subset of the items once: smaller sets first, each in the given order.

    Raises
    ------
    LimitError
        Past `limits.ENUMERATED_SETS` feasible sets, or 16 times as many tested ones.

    Examples
    --------
    >>> from convex_profit.model.constraints import Partition
    >>> list(feasible_sets(Partition([(["a", "b"], 1)]), ["a", "b", "c"]))
    [(), ('a',), ('b',), ('c',), ('a', 'c'), ('b', 'c')]
    """
    require_constraint(constraint)
    ground = distinct_ids(ids, "the ground set")
    too_many = LimitError(
        f"these {len(ground):,} items have too many sets to enumerate "
        f"(the limit is {limits.ENUMERATED_SETS:,} feasible sets)"
    )
    if constraint is None and 2 ** len(ground) > limits.ENUMERATED_SETS:
        raise too_many
    yield ()
    found, tested = 1, 0
    # A set, and the items from `start` on that may extend it. The family is down-closed, so
    # only items that extended its parent need be tried.
    queue: list[tuple[tuple[str, ...], list[str], int]] = [((), list(ground), 0)]
    for chosen, candidates, start in queue:
        fitting: list[str] = []
        for id in candidates[start:]:
            larger = (*chosen, id)
            fits = constraint is None or constraint.allows(larger)
            found, tested = found + fits, tested + 1
            if found > limits.ENUMERATED_SETS or tested > _TESTS_PER_SET * limits.ENUMERATED_SETS:
                raise too_many
            if fits:
                fitting.append(id)
                queue.append((larger, fitting, len(fitting)))
                yield larger


class FailedAxiom(NamedTuple):
    """A matroid axiom that fails, and the sets that show it.

    Attributes
    ----------
    axiom : {"empty", "down-closed", "exchange"}
    witness : tuple of sets of ids
        For "empty", the empty set, which is not feasible. For "down-closed", an infeasible set
        and a feasible superset. For "exchange", a feasible set and a larger one, no item of
        which can be added to the first.
    """

    axiom: Literal["empty", "down-closed", "exchange"]
    witness: tuple[tuple[str, ...], ...]

    def __str__(self) -> str:
        sets = ["{" + ", ".join(map(repr, ids)) + "}" for ids in self.witness]
        if self.axiom == "empty":
            return "the empty set is not feasible"
        if self.axiom == "down-closed":
            return f"{sets[1]} is feasible, but its subset {sets[0]} is not"
        return f"{sets[0]} and {sets[1]} are feasible, but no item of the second extends the first"


def check_matroid(constraint: Constraint | None, ids: Iterable[str]) -> FailedAxiom | None:
    """Return None if the feasible subsets of these items form a matroid, else a failed axiom.

    Every subset is tested, so the answer is a proof for this ground set.

    Raises
    ------
    LimitError
        If the items have more than `limits.ENUMERATED_SETS` subsets.

    Examples
    --------
    >>> from convex_profit.model.constraints import Family
    >>> check_matroid(Family([["a", "b"], ["c"]]), ["a", "b", "c"])
    FailedAxiom(axiom='exchange', witness=(('c',), ('a', 'b')))
    """
    require_constraint(constraint)
    ground = distinct_ids(ids, "the ground set")
    if constraint is None:
        return None
    if 2 ** len(ground) > limits.ENUMERATED_SETS:
        raise LimitError(
            f"checking the matroid axioms on {len(ground):,} items needs every subset, "
            f"and the limit is {limits.ENUMERATED_SETS:,} sets"
        )
    bits = [1 << i for i in range(len(ground))]

    def named(*masks: int) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(id for i, id in enumerate(ground) if mask >> i & 1) for mask in masks)

    masks = sorted(range(2 ** len(ground)), key=int.bit_count)
    # For each feasible set, the items that extend it.
    extensions = {mask: 0 for mask in masks if constraint.allows(*named(mask))}
    if 0 not in extensions:
        return FailedAxiom("empty", named(0))
    for mask in extensions:
        for bit in (bit for bit in bits if mask & bit):
            if mask ^ bit not in extensions:
                return FailedAxiom("down-closed", named(mask ^ bit, mask))
            extensions[mask ^ bit] |= bit

    # In a down-closed family, exchange for all pairs follows by induction from exchange
    # between core + a and core + b + c, the pairs that differ least.
    for core, extending in extensions.items():
        for a in (bit for bit in bits if extending & bit):
            blocked = extending & ~extensions[core | a] & ~a
            for b in (bit for bit in bits if blocked & bit):
                if others := blocked & extensions[core | b]:
                    c = others & -others
                    return FailedAxiom("exchange", named(core | a, core | b | c))
    return None
