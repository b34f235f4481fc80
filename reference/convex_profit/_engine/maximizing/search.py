"""The exact search for the best mixture of sets, by simplicial decomposition.

After every step it holds a proved lower bound and a proved upper bound on the maximum.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from typing import Generic

from convex_profit import limits
from convex_profit._engine.maximizing.model import solve_model
from convex_profit._engine.maximizing.points import (
    ZERO,
    Cut,
    Mixture,
    Vector,
    Vertex,
    Witness,
    inner,
    mix,
    shortened,
)
from convex_profit._engine.maximizing.stepping import trials
from convex_profit._engine.maximizing.tangents import Tangents
from convex_profit.errors import LimitError, Undecided

CLOSE = 40
"""The bits to which a search is taken before its answer is used."""


class Search(Generic[Witness]):
    """Maximizes value − g(load) over a hull that is known through a linear oracle.

    At all times `lower` ≤ maximum ≤ `upper`. The feasible mixture `best` proves the first, and
    one answer of the oracle to the cut `certificate` the second. Neither rests on convergence.

    Parameters
    ----------
    tangents : Tangents
        The convex cost.
    oracle : callable
        Given prices of any sign, returns a vertex of exactly the largest value − ⟨prices, load⟩.
    base : Vertex
        A vertex within the capacity that has the least load of every resource: the empty set.
    capacity : sequence of Fraction, optional
    known : iterable of Vertex
        Further points of the hull to start from.
    guess : dict, optional
        The weights that the optimum is thought to have. If these are the right vertices, one model
        and one answer of the oracle finish the search. If not, it only costs time.

    Notes
    -----
    A step maximizes a model of the profit over the few vertices met so far. The model is the
    highest of some tangents plus a Hessian term, so it is the cost itself for a quadratic,
    Newton's method for a smooth cost, and Kelley's cutting planes for a piecewise-linear one.
    The oracle is asked once those vertices have little left to give.
    """

    def __init__(
        self,
        tangents: Tangents,
        oracle: Callable[[Vector], Vertex[Witness]],
        base: Vertex[Witness],
        capacity: Vector | None = None,
        known: Iterable[Vertex[Witness]] = (),
        guess: dict[Vertex[Witness], Fraction] | None = None,
    ) -> None:
        self.tangents, self.oracle, self.base, self.capacity = tangents, oracle, base, capacity
        self.limit = limits.FOPT_STEPS * (1 + tangents.dimension)
        self._curved = not (tangents.finite and tangents.kinked)
        self._bits, self._steps = 128, 0
        try:
            start = shortened(guess or {base: ZERO}, base, capacity, self._bits)
            profit = self._profit(start)
        except LimitError:  # The guess costs too much to write down.
            profit = self._profit(start := mix({}, base))
        # Each with the last step that used it.
        self.vertices = dict.fromkeys([base, *known, *start.weights], 0)
        self._cuts: dict[Cut, int] = {}
        self.certificate = tangents.cut(start.load, self._bits)
        self.shadow_prices = (ZERO,) * tangents.dimension
        self._move(start, profit, self.certificate)
        if len(self.best.weights) > 1:
            _, self.certificate = self._advance()
        self.upper = self._ask(self.certificate)
        self._last_gap = self.upper - self.lower

    def within(self, bits: int) -> bool:
        """Tell whether the bounds agree to a relative 2**-bits."""
        return (self.upper - self.lower) * (1 << bits) <= max(abs(self.lower), abs(self.upper))

    def _vanishes(self, bits: int) -> bool:
        """Tell whether the bounds hold 0 to within 2**-bits of the least value met."""
        scale = min((vertex.value for vertex in self.vertices if vertex.value), default=1)
        return self.lower <= 0 <= self.upper and (self.upper - self.lower) * (1 << bits) <= scale

    def is_close(self) -> bool:
        """Tell whether the bounds nearly agree, or close in on 0, where they might never agree."""
        return self.within(CLOSE) or self._vanishes(limits.PRECISION)

    def approach(self, enough: Callable[[Fraction], bool] = lambda _: False) -> None:
        """Step until the bounds are close, or the upper one is `enough`, or the limit is met."""
        for _ in range(self.limit):
            if enough(self.upper) or self.is_close():
                return
            self.step()

    def refine(self, bits: int | None) -> tuple[Fraction, Fraction]:
        """Step until the bounds agree to a relative 2**-bits, or exactly if `bits` is None."""
        for _ in range(self.limit):
            if self.upper == self.lower if bits is None else self.within(bits):
                return self.lower, self.upper
            self.step(bits or 0)
        raise Undecided(f"the bounds on FOPT are still apart at the limit of {self.limit:,} steps")

    def step(self, bits: int = 0) -> None:
        """Take one step. `bits` is the relative precision that is wanted in the end."""
        # A Newton step gains the square of the error that it removes, hence twice the bits. Badly
        # scaled data needs more, which a search is given if it drags on, or cannot tell the sign.
        self._bits += self._bits if self._vanishes(self._bits // 2) else 2
        self._bits = max(self._bits, 2 * bits + 48)
        ceiling, certificate = self._advance()
        exhausted = 4 * (ceiling - self.lower) <= self.upper - self.lower
        if exhausted and (bound := self._ask(certificate)) < self.upper:
            self.upper, self.certificate = bound, certificate
        # Near the tip of a cone the Hessian is huge and hides the other sides. So a stretch of
        # steps with no progress is followed by one without the Hessian.
        if not self.tangents.finite and self._steps % (6 * (1 + self.tangents.dimension)) == 0:
            gap = self.upper - self.lower
            self._curved, self._last_gap = not self._curved or 2 * gap < self._last_gap, gap

    def _advance(self) -> tuple[Fraction, Cut]:
        """Solve the model. Return the best new certificate, with its bound on the known hull."""
        self._steps += 1
        hessian = self.tangents.hessian(self.best.load, self._bits) if self._curved else None
        plan = solve_model(list(self.vertices), self.best, list(self._cuts), hessian, self.capacity)
        self.shadow_prices = plan.shadow_prices
        self.vertices.update(dict.fromkeys(plan.goal.weights, self._steps))
        self._cuts.update(dict.fromkeys(plan.cuts, self._steps))

        found = self._along(plan.goal)
        touching = {each: self.tangents.cut(each.load, self._bits) for each in found}
        self._cuts.update(dict.fromkeys(touching.values(), self._steps))
        cut = touching[best := max(found, key=found.__getitem__)]
        if found[best] > self.lower:
            self._move(best, found[best], cut)
            # Beside the Hessian term, a distant cut counts the curvature twice.
            if self._curved and len(found) == 1:
                self._cuts = {cut: self._steps}
        while len(self._cuts) > (8 if self.tangents.kinked else 2) * (2 + self.tangents.dimension):
            del self._cuts[min(self._cuts, key=self._cuts.__getitem__)]

        cuts = [cut] if self.tangents.quadratic else [cut, plan.mean_cut]
        return min(
            (max(vertex.surplus(each.slope) for vertex in self.vertices) + each.offset, each)
            for each in (self.certify(cut, plan.shadow_prices) for cut in cuts)
        )

    def certify(self, cut: Cut, shadow_prices: Vector) -> Cut:
        """Add shadow prices ≥ 0 to a cut's slope. Within the capacity it stays below the cost."""
        if self.capacity is None:
            return cut
        prices = tuple(a + b for a, b in zip(cut.slope, shadow_prices, strict=True))
        return Cut(prices, cut.offset + inner(shadow_prices, self.capacity))

    def _ask(self, certificate: Cut) -> Fraction:
        """Return the upper bound that a certificate proves, and keep the oracle's vertex."""
        found = self.oracle(certificate.slope)
        same = (v for v in self.vertices if v.value == found.value and v.load == found.load)
        self.vertices[next(same, found)] = self._steps
        return found.surplus(certificate.slope) + certificate.offset

    def _move(self, mixture: Mixture[Witness], profit: Fraction, cut: Cut) -> None:
        """Take a better mixture, and forget what has long been idle."""
        self.best, self.lower = mixture, profit
        patience = self._steps - self.tangents.dimension - 2
        self.vertices = {
            vertex: used
            for vertex, used in self.vertices.items()
            if used >= patience or vertex is self.base or vertex in self.best.weights
        }
        self._cuts = {each: used for each, used in self._cuts.items() if used >= patience}
        self._cuts[cut] = self._steps

    def _profit(self, mixture: Mixture[Witness]) -> Fraction:
        return mixture.value - self.tangents.ceiling(mixture.load, self._bits)

    def _along(self, goal: Mixture[Witness]) -> dict[Mixture[Witness], Fraction]:
        """The goal, or points on the way to it, each with a lower bound on its profit."""
        if self.tangents.finite:
            return {goal: self._profit(goal)}
        best, bits = self.best, self._bits
        goal = shortened(goal.weights, self.base, self.capacity, bits)

        @cache
        def along(halvings: int) -> Mixture[Witness]:
            weights = {vertex: w - w / 2**halvings for vertex, w in best.weights.items()}
            for vertex, w in goal.weights.items():
                weights[vertex] = weights.get(vertex, ZERO) + w / 2**halvings
            return shortened(weights, self.base, self.capacity, bits)

        height = max(inner(slope, goal.load) - offset for slope, offset in self._cuts)
        promised = goal.value - height - self.lower
        rounding = (abs(best.value) + abs(self.lower)) / 2 ** (bits - 16)
        profit = cache(lambda halvings: self._profit(along(halvings)))
        chosen = trials(profit, self.lower, promised, rounding, bits - 32, self.tangents.kinked)
        return {along(halvings): profit(halvings) for halvings in chosen}
