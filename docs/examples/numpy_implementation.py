"""The paper's definitions in floating point: a template for your own implementation.

    convex-profit verify -- python numpy_implementation.py
    convex-profit verify --python numpy_implementation:NumpyImplementation

It needs NumPy only. `opt` and `offline` enumerate the feasible sets, and suit a dozen items. The
other operations handle thousands.
"""

import json
import sys
from bisect import bisect_left
from collections import defaultdict

import numpy as np

TIE = 1e-11  # A surplus within this share of the value is rounding error.


class Cost:
    """g(z) = Σ c·Π zᵢ^pᵢ. A load may also be a stack of loads."""

    def __init__(self, cost):
        self.d = len(cost["resources"])
        self.c = np.array([term["coefficient"] for term in cost["monomials"]], dtype=float)
        self.p = np.array([term["powers"] for term in cost["monomials"]], dtype=float)
        # The terms of one resource alone, which make up the gᵢ: their resources and powers, and
        # their coefficients with one column for each resource.
        alone = np.count_nonzero(self.p, axis=1) == 1
        self.own_i, self.own_p = self.p[alone].argmax(axis=1), self.p[alone].max(axis=1)
        self.own_c = self.c[alone, None] * (self.p[alone] > 0)
        self.is_quadratic_or_separable = alone.all() or self.p.sum(axis=1).max() <= 2

    def terms(self, z):
        return self.c * np.prod(z[..., None, :] ** self.p, axis=-1)

    def __call__(self, z):
        return self.terms(z).sum(axis=-1)

    def gradient(self, z):
        z = np.maximum(z, 1e-50)  # As good as 0, and we may divide by it.
        return self.terms(z) @ self.p / z

    def hessian(self, z):
        z = np.maximum(z, 1e-6)  # A power below 2 has no second derivative at 0.
        terms = self.terms(z)
        return (self.p.T * terms @ self.p - np.diag(terms @ self.p)) / np.outer(z, z)

    def marginals(self, z):
        """Each gᵢ(zᵢ)."""
        return z[..., self.own_i] ** self.own_p @ self.own_c

    def slopes(self, z):
        """Each gᵢ′(zᵢ)."""
        return self.own_p * z[..., self.own_i] ** (self.own_p - 1) @ self.own_c

    def levels(self, z):
        """Each gᵢ*(λᵢ), at the prices λᵢ = gᵢ′(zᵢ)."""
        return (self.own_p - 1) * z[..., self.own_i] ** self.own_p @ self.own_c

    def curve(self, level):
        return self.slopes(solve(self.levels, np.multiply.outer(level, np.ones(self.d))))

    def thresholds(self, values, sizes):
        """For each item, the last level that picks it: 0 for none, and inf for all."""
        level = solve(lambda level: (self.curve(level) * sizes).sum(axis=-1), values)
        return np.where(sizes.any(axis=-1), level, np.inf)


def solve(f, target):
    """Entry by entry, the x with f(x) = target for a rising f; 0 where f(0) is no less."""
    floor = f(0 * target)
    wanted = target > floor
    x, last, step = np.ones_like(target), 0, 1
    # The secant rule on log-log paper, where a power is a straight line.
    with np.errstate(all="ignore"):
        for k in range(50):
            miss = np.nan_to_num(np.log((f(x) - floor) / (target - floor)) * wanted, posinf=0)
            if np.abs(miss).max(initial=0) < 1e-13:
                break
            slope = np.nan_to_num((miss - last) / step, nan=1) if k else 1
            step, last = -miss / np.clip(slope, 0.25, 4), miss
            x = x * np.exp(step)
    return x * wanted


def maximize(g, values, sizes, heaviest, target=None):
    """The largest value − g(load) over mixtures of the sets that `heaviest(weights)` returns.

    Newton steps improve a mixture of a few sets, and the set with the most surplus at its prices
    joins them. With a `target`, it stops as soon as it knows on which side of that the answer is.
    """
    worth, loads, weights = np.zeros(1), np.zeros((1, g.d)), np.ones(1)
    for _ in range(20_000):
        z = weights @ loads
        profit, prices = weights @ worth - g(z), g.gradient(z)
        gains, best = worth - loads @ prices, heaviest(values - sizes @ prices)
        # No mixture earns more than this gap above the present one.
        gap = best @ (values - sizes @ prices) - weights @ gains
        if gap < 1e-11 * max(1, profit) or (target and not profit < target <= profit + gap):
            break
        if np.ptp(gains) < 0.01 * gap:
            worth, loads = np.append(worth, best @ values), np.vstack([loads, best @ sizes])
            weights = np.append(weights, 0)
        weights = newton_step(g, worth, loads, weights)
        worth, loads, weights = worth[weights > 0], loads[weights > 0], weights[weights > 0]
    return profit


def newton_step(g, worth, loads, weights):
    """Better weights for a mixture of sets with these values and loads."""
    z, edges = weights @ loads, loads[1:] - loads[0]
    rises = worth[1:] - worth[0]
    slopes = rises - edges @ g.gradient(z)
    curvature = edges @ g.hessian(z) @ edges.T
    move = np.linalg.solve(curvature + np.diag(1e-12 * (1 + curvature.diagonal())), slopes)
    change = np.append(-move.sum(), move)
    room = np.where(change < 0, weights / np.maximum(-change, 1e-200), np.inf)
    step = min(1, room.min())
    for _ in range(60):  # Back off while the profit falls steeply at the end of the step.
        if move @ (rises - edges @ g.gradient(z + step * move @ edges)) > -move @ slopes / 2:
            break
        step /= 2
    weights = np.where(room <= step, 0, weights + step * change)
    return weights / weights.sum()


class Constraint:
    """`empty()` starts a set, as a function that adds an item if it fits, and says if it did."""

    def __init__(self, constraint):
        self.data = constraint or {"type": "none"}
        self.empty = getattr(self, self.data["type"])
        self.groups_of = defaultdict(list)
        for k, group in enumerate(self.data.get("groups", [])):
            for id in group["items"]:
                self.groups_of[id].append(k)

    def none(self):
        return lambda id: True

    def uniform(self):
        places = iter(range(self.data["rank"]))
        return lambda id: next(places, None) is not None

    def laminar(self):
        room = [group["capacity"] for group in self.data["groups"]]

        def add(id):
            if not all(room[k] for k in self.groups_of[id]):
                return False
            for k in self.groups_of[id]:
                room[k] -= 1
            return True

        return add

    partition = laminar

    def graphic(self):
        parent = {}

        def root(vertex):
            while vertex in parent:
                parent[vertex] = parent.get(parent[vertex], parent[vertex])  # Shorten the path.
                vertex = parent[vertex]
            return vertex

        def add(id):
            u, v = map(root, self.data["edges"][id])
            if u != v:
                parent[u] = v
            return u != v

        return add

    def transversal(self):
        holder = {}

        def place(id, tried):
            """Give the item a slot, moving others to make room."""
            for slot in self.data["slots"][id]:
                if slot not in tried:
                    tried.add(slot)
                    if slot not in holder or place(holder[slot], tried):
                        holder[slot] = id
                        return True
            return False

        return lambda id: place(id, set())

    def linear(self):
        vectors = self.data["vectors"]
        # The projection onto what the chosen vectors do not span.
        outside = np.eye(max(map(len, vectors.values()), default=0))

        def add(id):
            rest = outside @ vectors[id]
            if rest @ rest < 1e-16:
                return False
            outside[:] -= np.outer(rest, rest) / (rest @ rest)
            return True

        return add

    def family(self):
        possible = list(map(set, self.data["maximal_sets"]))

        def add(id):
            if holding := [each for each in possible if id in each]:
                possible[:] = holding
            return bool(holding)

        return add


class Problem:
    """Items as arrays. A set of items is a mask."""

    def __init__(self, cost, items, constraint=None):
        self.g, self.constraint = Cost(cost), Constraint(constraint)
        self.ids = np.array([item["id"] for item in items], dtype=object)
        self.values = np.array([item["value"] for item in items], dtype=float)
        self.sizes = np.array([item["size"] for item in items], dtype=float).reshape(-1, self.g.d)
        listed = map(set, self.constraint.data.get("maximal_sets", []))
        self.family = [np.array([id in each for id in self.ids], dtype=bool) for each in listed]

    def heaviest(self, weights):
        """The feasible set of the largest weight. Under a matroid, greedy finds it."""
        useful = weights > 0
        if self.constraint.data["type"] == "none":
            return useful
        if self.family:
            return max((each & useful for each in self.family), key=lambda mask: mask @ weights)
        order, chosen = np.argsort(-weights)[: useful.sum()], np.zeros_like(useful)
        chosen[order] = list(map(self.constraint.empty(), self.ids[order]))
        return chosen

    def sets(self, mask):
        """Every feasible subset, one in each row."""
        sets = [[]]
        for id in self.ids[mask]:
            sets += [[*ids, id] for ids in sets if all(map(self.constraint.empty(), [*ids, id]))]
        return np.array([[id in ids for id in self.ids] for ids in sets], dtype=bool)

    def best(self, sets):
        profits = sets @ self.values - self.g(sets @ self.sizes)
        return list(self.ids[sets[np.argmax(profits)]])

    def fopt(self, mask=True, target=None):
        return maximize(self.g, self.values * mask, self.sizes, self.heaviest, target)

    def covering_level(self, mask):
        """The first level whose prices cover the gradient of every feasible subset."""
        g = self.g
        if g.is_quadratic_or_separable:  # Then each ∂ᵢg rises with one linear form of the load.
            forms = g.hessian(np.ones(g.d)) @ self.sizes.T
            sets = np.array([self.heaviest(form * mask) for form in forms])
        else:
            sets = self.sets(mask)
        return g.levels(solve(g.slopes, g.gradient(sets @ self.sizes))).max()

    def classifier(self):
        """Down the curve more items pass. λ* is where the prices stop covering their gradient."""
        ends = self.g.thresholds(self.values, self.sizes)
        levels = [*sorted(ends[ends < np.inf], reverse=True), 0.0]
        k = bisect_left(levels, True, key=lambda level: self.covering_level(ends >= level) >= level)
        return self.g.curve(max(levels[k], self.covering_level(ends > levels[k])))


class NumpyImplementation:
    costs = ("quadratic", "polynomial", "power")
    constraints = (
        "none",
        "uniform",
        "partition",
        "laminar",
        "graphic",
        "transversal",
        "linear",
        "family",
    )
    tolerance = 1e-9
    inner = "first-fit"  # Make this None if `offer` gets a secretary algorithm.
    line_2_factor = 12  # Any other number is a variant of the paper's algorithm.
    max_items, max_resources = 2000, 16  # Remove these to get small cases only.

    def profit(self, cost, items):
        p = Problem(cost, items)
        return p.values.sum() - p.g(p.sizes.sum(axis=0))

    def gradient(self, cost, load):
        return Cost(cost).gradient(np.array(load, dtype=float))

    def conjugate(self, cost, prices):
        g, prices = Cost(cost), np.array(prices, dtype=float)
        # Other resources only raise a slope, so the maximizer lies in the box up to this corner.
        # Its edges are like items, each worth its price.
        corner = solve(g.slopes, prices)
        return maximize(g, corner * prices, np.diag(corner), lambda weights: weights > 0)

    def curve(self, cost, level):
        return Cost(cost).curve(float(level))

    def picked(self, cost, items, prices, strict):
        p = Problem(cost, items)
        surplus = p.values - p.sizes @ prices
        return list(p.ids[surplus > 0 if strict else surplus >= 0])

    def opt(self, cost, items, constraint):
        p = Problem(cost, items, constraint)
        return p.best(p.sets(p.values >= 0))

    def fopt(self, cost, items, constraint):
        return Problem(cost, items, constraint).fopt()

    def classifier(self, cost, items, constraint):
        return Problem(cost, items, constraint).classifier()

    def offline(self, cost, items, constraint):
        p = Problem(cost, items, constraint)
        margin = p.values - p.sizes @ p.classifier()
        open_sets = p.sets(margin > TIE * p.values)
        closed_sets = p.sets(margin >= -TIE * p.values)
        singles = closed_sets[closed_sets.sum(axis=1) == 1]
        return p.best(np.vstack([open_sets, singles]))

    def truncated_profit(self, cost, items, prices):
        p = Problem(cost, items)
        load = p.sizes.sum(axis=0)
        bend = np.minimum(load, solve(p.g.slopes, np.array(prices, dtype=float)))
        return p.values.sum() - p.g.marginals(bend).sum() - (load - bend) @ prices

    def separable_cost(self, cost, load):
        g = Cost(cost)
        return g.marginals(g.d * np.array(load, dtype=float)).sum() / g.d

    def learn(self, cost, items, constraint):
        p = Problem(cost, items, constraint)
        target = p.fopt() / (self.line_2_factor * p.g.d)
        if p.fopt(~p.sizes.any(axis=1)) >= target:
            return None
        ends = p.g.thresholds(p.values, p.sizes)
        levels = sorted(ends[ends < np.inf], reverse=True)
        k = bisect_left(levels, True, key=lambda level: p.fopt(ends >= level, target) >= target)
        return p.g.curve(levels[min(k, len(levels) - 1)])

    def start(self, cost, constraint, n, seed, sample_size):
        if sample_size is None:
            sample_size = int(np.random.default_rng(seed).binomial(n, 0.5))
        self.cost, self.constraint, self.sample_size = cost, constraint, sample_size
        self.g, self.sample, self.mu = Cost(cost), [], None
        self.load, self.add = np.zeros(self.g.d), Constraint(constraint).empty()
        return sample_size

    def offer(self, item):
        if len(self.sample) < self.sample_size:
            self.sample.append(item)
            if len(self.sample) == self.sample_size:
                self.mu = self.learn(self.cost, self.sample, self.constraint)
            return False
        if self.mu is None:
            passes = item["value"] > 0 and not any(item["size"])
        else:
            passes = item["value"] > self.mu @ item["size"]
        load = self.load + item["size"]
        pays = passes and item["value"] >= self.g(load) - self.g(self.load)
        # Under a constraint this takes whatever fits. Put a secretary algorithm here.
        if pays and self.add(item["id"]):
            self.load = load
            return True
        return False

    def run(self, cost, constraint, items, sample_size):
        self.start(cost, constraint, len(items), None, sample_size)
        return [item["id"] for item in items if self.offer(item)]


REPLY_FIELDS = {
    "value": ["profit", "conjugate", "fopt", "truncated_profit", "separable_cost"],
    "prices": ["gradient", "curve", "classifier", "learn"],
    "items": ["picked", "opt", "offline", "run"],
    "sample_size": ["start"],
    "accept": ["offer"],
}


def main():
    """The wire protocol. With --python the class above is enough."""
    me = NumpyImplementation()
    field = {op: name for name, ops in REPLY_FIELDS.items() for op in ops}
    for line in sys.stdin:
        request = json.loads(line)
        op = request.pop("op")
        if op == "hello":
            ops = [op for op in field if op not in ("start", "offer")] + ["online"]
            reply = {"protocol": 1, "name": "NumPy example", "ops": ops, "costs": me.costs}
            reply |= {"constraints": me.constraints, "tolerance": me.tolerance}
            reply |= {"inner": me.inner, "line_2_factor": me.line_2_factor}
            reply |= {"max_items": me.max_items, "max_resources": me.max_resources}
        else:
            reply = {field[op]: getattr(me, op)(**request)}
        print(json.dumps(reply, default=lambda array: array.tolist()), flush=True)


if __name__ == "__main__":
    main()
