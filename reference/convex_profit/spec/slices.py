"""The slices rule, which is not the paper's. proofs_notes/slices.md explains its constants.

An item that is lent a slice θ ∈ (0, 1] of the machine earns φₑ(θ) = v(e) − θ·g(s(e)/θ) in it.
"""

from fractions import Fraction

from .online import Coin, binomial, secretary, without_losses
from .problem import Cost, Feasible, Item, Items, allowed, heaviest
from .reals import Number


def menu(n: int) -> list[Fraction]:
    """The slices θ on offer: 1, then m/2ʲ for 16 ≤ m < 32, down to the first one ≤ 1/16n."""
    slices, step = [Fraction(1)], Fraction(1, 32)
    while slices[-1] * 16 * max(n, 1) > 1:
        step = step / 2 if slices[-1] == 16 * step else step
        slices.append(slices[-1] - step)
    return slices


def weight(g: Cost, item: Item, rho: Number, n: int) -> tuple[Number, Fraction]:
    """w_ρ(e) = max(0, max over the menu of φₑ(θ) − ρθ), at the rent ρ; and the θ that earns it."""
    offers = [(item.value - t * g([s / t for s in item.size]) - rho * t, t) for t in menu(n)]
    return max([(Fraction(0), Fraction(0)), *offers], key=lambda offer: offer[0])


def rent(g: Cost, items: Items, feasible: Feasible = None, n: int | None = None) -> Number:
    """The ρ at which the heaviest feasible set weighs ρ. The menu is that of n items in all."""
    rho: Number = Fraction(0)
    while True:  # Dinkelbach's iteration: ρ rises to Σφ/(1 + Σθ) of the heaviest set.
        offers = {e.id: weight(g, e, rho, n or len(items)) for e in items}
        chosen = [offers[e.id] for e in heaviest(items, lambda e: offers[e.id][0], feasible)]  # noqa: B023
        excess = sum(w for w, _ in chosen) - rho
        if excess <= 0:
            return rho
        rho += excess / (1 + sum(t for _, t in chosen))


def singla(items: Items, weights: dict[str, Number], coin: Coin, feasible: Feasible) -> list[Item]:
    """Singla's secretary rule for a matroid (arXiv:2609.14555), of ratio α = 4."""
    ranked = sorted((e for e in items if weights[e.id] > 0), key=lambda e: (-weights[e.id], e.id))

    def greedy_basis(ids: set[str]) -> set[str]:
        basis: list[Item] = []
        for e in ranked:
            if e.id in ids and allowed([*basis, e], feasible):
                basis.append(e)
        return {e.id for e in basis}

    size = binomial(len(items), coin)
    sample, later = [e for e in items[:size] if weights[e.id] > 0], list(items[size:])
    present, had_turn, picks = {e.id for e in sample}, set[str](), []
    while later:
        # The coins scatter the turns of the sampled items uniformly among those of the arrivals.
        e = (sample if coin(Fraction(len(sample), len(sample) + len(later))) else later).pop(0)
        before, after = greedy_basis(present), greedy_basis(present ^ {e.id})
        if had_turn.isdisjoint(before ^ after):
            present ^= {e.id}
            picks += [e] if e.id in after else []
        had_turn.add(e.id)
    return picks


def slices_rule(g: Cost, items: Items, coin: Coin, feasible: Feasible = None) -> list[Item]:
    """The items that the rule accepts, with no constraint (α = 1) or under a matroid (α = 4)."""
    odds = Fraction(8, 3) * (1 if feasible is None else 4)
    if not coin(odds / (odds + 3 * Fraction(87, 32))):  # 87/32 is a rational just above e.
        return secretary(g, items, feasible)
    size = binomial(len(items), coin)
    rho, later = rent(g, items[:size], feasible, len(items)), items[size:]
    weights = {e.id: weight(g, e, rho, len(items))[0] for e in later}
    if feasible is None:
        return without_losses(g, [e for e in later if weights[e.id] > 0])
    return without_losses(g, singla(later, weights, coin, feasible))
