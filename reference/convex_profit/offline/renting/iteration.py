"""Finding the rent of a set of items by Dinkelbach's iteration."""

from collections.abc import Iterable, Sequence

from convex_profit._engine.exact import Number
from convex_profit.errors import AssumptionError
from convex_profit.model.constraints import Constraint, Family, Matroid, feasible_sets
from convex_profit.model.instance import Instance, Item, require_instance
from convex_profit.offline.renting.estimate import estimate
from convex_profit.offline.renting.machine import Machine
from convex_profit.offline.renting.weights import Rent

# On fewer items than this, floats save no time.
_FEW = 24


def rent(instance: Instance) -> Number:
    """Return the rent ρ of all the items, exactly. It is this project's notion, not the paper's.

    An item that is lent a slice θ of the machine earns φ(θ) = v − θ·g(s/θ). The rent is the largest
    Σφ/(1 + Σθ) over the feasible sets and their slices, which come from a finite menu. If the cost
    is supermodular, nondecreasing and zero at the origin, then OPT ≤ (17/16)(d + 1)ρ.
    proofs_notes/slices.md has the menu and the proofs.

    Examples
    --------
    >>> print(rent(Instance("z^2", [("a", 7, [1]), ("b", 5, [1])])))
    4
    """
    require_instance(instance)
    machine = Machine(instance.cost, instance.capacity, len(instance.items))
    return highest_rent(machine, instance.items, instance.constraint).exact


def highest_rent(machine: Machine, items: Iterable[Item], constraint: Constraint | None) -> Rent:
    """The rent of these items, with a lease that pays it."""
    fitting = {item.id: item for item in items if machine.thinnest(item) >= 0}
    if constraint is None or isinstance(constraint, Matroid):
        return _iterate(machine, list(fitting.values()), constraint)
    # Greedy need not find the heaviest set, so each largest set gets a rent of its own.
    sets: Iterable[Sequence[str]] = (
        constraint.maximal_sets
        if isinstance(constraint, Family)
        else feasible_sets(constraint, list(fitting))
    )
    parts = dict.fromkeys(tuple(sorted(id for id in ids if id in fitting)) for ids in sets)
    rents = (_iterate(machine, [fitting[id] for id in ids], None) for ids in parts)
    return max(rents, default=Rent(machine, []))


def _iterate(machine: Machine, items: Sequence[Item], matroid: Matroid | None) -> Rent:
    """Replace the lease by the heaviest feasible set at its own rent, until that changes nothing.

    The weights of a lease add up to its rent ρ, so at the end W(ρ) = ρ. The rent never falls on
    the way, and where it stays level the next round makes the same choice and stops.
    """
    chosen: list[int] = []
    guesses = [0] * len(items)
    if len(items) >= _FEW:
        chosen, guesses = estimate(machine, items, matroid)
    current = Rent(machine, [(items[k], guesses[k]) for k in chosen])
    by_id = {item.id: item for item in items}
    while True:
        offers = zip(by_id, map(current.bid, items, guesses), strict=True)
        bids = {id: bid for id, bid in offers if bid is not None}
        heaviest: Iterable[str] = bids
        if matroid is not None:
            heaviest = matroid.greedy(id for _, id in sorted(zip(bids.values(), bids, strict=True)))
        lease = {id: bids[id].slice for id in heaviest}
        if lease == {item.id: k for item, k in current.lease}:
            return current
        better = Rent(machine, [(by_id[id], k) for id, k in lease.items()])
        if better.enclosure < current.enclosure:
            raise AssumptionError(
                "the rent is undefined: the cost is not convex, or the constraint is no matroid"
            )
        guesses = [
            bids[id].slice if id in bids else k for id, k in zip(by_id, guesses, strict=True)
        ]
        current = better
