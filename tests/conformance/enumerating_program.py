"""A right program that enumerates the feasible sets, and so declares no large cases.

The mistakes that show on small cases are seeded into its text. It also stands for the programs
that were written before `max_items` and `max_resources`, which must pass as they are.
"""

import json
import sys
from itertools import combinations

import numpy as np

TIE = 1e-11  # A surplus within this share of the value is rounding error.


class Cost:
    """g(z) = Σ c·Π zᵢ^pᵢ. A load may also be a stack of loads."""

    def __init__(self, cost):
        self.d = len(cost["resources"])
        self.c = np.array([term["coefficient"] for term in cost["monomials"]], dtype=float)
        self.p = np.array([term["powers"] for term in cost["monomials"]], dtype=float)
        # own[k, i]: term k is part of gᵢ, the cost of resource i alone.
        self.own = (self.p > 0) & (self.p == self.p.sum(axis=1, keepdims=True))
        self.origin = self.gradient(np.zeros(self.d))

    def __call__(self, z):
        return np.prod(z[..., None, :] ** self.p, axis=-1) @ self.c

    def gradient(self, z):
        lowered = np.maximum(self.p[None] - np.eye(self.d)[:, None], 0)
        return np.prod(z[..., None, None, :] ** lowered, axis=-1) * self.p.T @ self.c

    def marginals(self, z):
        """Each gᵢ(zᵢ)."""
        return self.c @ (self.own * z[..., None, :] ** self.p)

    def slopes(self, z):
        """Each gᵢ′(zᵢ)."""
        return self.c @ (self.own * self.p * z[..., None, :] ** np.maximum(self.p - 1, 0))

    def levels(self, z):
        """Each gᵢ*(λᵢ), at the prices λᵢ = gᵢ′(zᵢ)."""
        return self.c @ (self.own * (self.p - 1) * z[..., None, :] ** self.p)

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


def maximize(g, values, loads):
    """The largest value − g(load) over mixtures of these points, by Newton steps on a few."""
    weights = np.eye(len(values))[np.argmax(values - g(loads))]
    for _ in range(500):
        z = weights @ loads
        gains = values - loads @ g.gradient(z)
        best, used = np.argmax(gains), np.flatnonzero(weights)
        # No mixture earns more than this gap above the present one.
        if gains[best] - weights @ gains < 1e-10 * max(1, abs(weights @ values - g(z))):
            break
        if np.ptp(gains[used]) < 0.01 * (gains[best] - weights @ gains):
            used = np.union1d(used, best)
        edges = loads[used[1:]] - loads[used[0]]
        hessian = (g.gradient(z + 1e-6 * np.eye(g.d)) - g.gradient(z)) / 1e-6
        curvature = edges @ hessian @ edges.T + 1e-7 * np.eye(len(edges))
        move = np.linalg.solve(curvature, gains[used[1:]] - gains[used[0]])
        move = np.append(-move.sum(), move)
        room = np.where(move < 0, weights[used] / np.maximum(-move, 1e-300), np.inf)
        step = min(1, room.min())
        for _ in range(60):  # Back off while the profit falls steeply at the end of the step.
            after = np.maximum(z + step * move @ loads[used], 0)
            if move @ (values[used] - loads[used] @ g.gradient(after)) > -move @ gains[used] / 2:
                break
            step /= 2
        weights[used] = np.where(room <= step, 0, weights[used] + step * move)
        weights /= weights.sum()
    return weights @ values - g(weights @ loads)


def allows(constraint, ids):
    match constraint:
        case None:
            return True
        case {"type": "uniform", "rank": rank}:
            return len(ids) <= rank
        case {"type": "partition" | "laminar", "groups": groups}:
            return all(len(set(ids) & set(each["items"])) <= each["capacity"] for each in groups)
        case {"type": "graphic", "edges": edges}:
            tree = {end: end for id in ids for end in edges[id]}
            for u, v in (edges[id] for id in ids):
                if tree[u] == tree[v]:
                    return False
                tree = {end: tree[u] if label == tree[v] else label for end, label in tree.items()}
            return True
        case {"type": "transversal", "slots": slots}:  # Hall's condition
            parts = (part for k in range(len(ids)) for part in combinations(ids, k + 1))
            return all(len({s for id in part for s in slots[id]}) >= len(part) for part in parts)
        case {"type": "linear", "vectors": vectors}:
            return not ids or np.linalg.matrix_rank([vectors[id] for id in ids]) == len(ids)
        case {"type": "family", "maximal_sets": sets}:
            return not ids or any(set(ids) <= set(each) for each in sets)


class Problem:
    """Items as arrays. Each row of `sets` marks one feasible set."""

    def __init__(self, cost, items, constraint=None, enumerate_sets=True):
        self.g = Cost(cost)
        self.ids = np.array([item["id"] for item in items], dtype=object)
        self.values = np.array([item["value"] for item in items], dtype=float)
        self.sizes = np.array([item["size"] for item in items], dtype=float).reshape(-1, self.g.d)
        sets = [[]]
        for id in self.ids if enumerate_sets else ():
            sets += [[*ids, id] for ids in sets if allows(constraint, [*ids, id])]
        self.sets = np.array([[id in ids for id in self.ids] for ids in sets], dtype=bool)

    def within(self, mask):
        return self.sets[~(self.sets & ~mask).any(axis=1)]

    def best(self, sets):
        profits = sets @ self.values - self.g(sets @ self.sizes)
        return list(self.ids[sets[np.argmax(profits)]])

    def fopt(self, mask):
        sets = self.within(mask)
        return maximize(self.g, sets @ self.values, sets @ self.sizes)

    def classifier(self):
        """A set breaks (P1′) until the curve covers its gradient or drops one of its items."""
        g, ends = self.g, self.g.thresholds(self.values, self.sizes)
        covered = g.levels(solve(g.slopes, g.gradient(self.sets @ self.sizes))).max(axis=1)
        dropped = np.where(self.sets, ends, np.inf).min(axis=1, initial=np.inf)
        return g.curve(np.minimum(covered, dropped).max())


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
    tolerance = 1e-8
    inner = "first-fit"  # Make this None if `offer` gets a secretary algorithm.
    line_2_factor = 12  # Any other number is a variant of the paper's algorithm.

    def profit(self, cost, items):
        p = Problem(cost, items, enumerate_sets=False)
        return p.values.sum() - p.g(p.sizes.sum(axis=0))

    def gradient(self, cost, load):
        return Cost(cost).gradient(np.array(load, dtype=float))

    def conjugate(self, cost, prices):
        g, prices = Cost(cost), np.array(prices, dtype=float)
        # Other resources only raise a slope, so the maximizer lies in this box.
        far = solve(g.slopes, prices)
        corners = far * np.array(list(np.ndindex(*[2] * g.d)))
        return maximize(g, corners @ prices, corners)

    def curve(self, cost, level):
        return Cost(cost).curve(float(level))

    def picked(self, cost, items, prices, strict):
        p = Problem(cost, items, enumerate_sets=False)
        surplus = p.values - p.sizes @ prices
        return list(p.ids[surplus > 0 if strict else surplus >= 0])

    def opt(self, cost, items, constraint):
        p = Problem(cost, items, constraint)
        return p.best(p.sets)

    def fopt(self, cost, items, constraint):
        p = Problem(cost, items, constraint)
        return p.fopt(p.values >= 0)

    def classifier(self, cost, items, constraint):
        return Problem(cost, items, constraint).classifier()

    def offline(self, cost, items, constraint):
        p = Problem(cost, items, constraint)
        margin = p.values - p.sizes @ p.classifier()
        open_sets = p.within(margin > TIE * p.values)
        closed_sets = p.within(margin >= -TIE * p.values)
        singles = closed_sets[closed_sets.sum(axis=1) == 1]
        return p.best(np.vstack([open_sets, singles]))

    def truncated_profit(self, cost, items, prices):
        p = Problem(cost, items, enumerate_sets=False)
        load = p.sizes.sum(axis=0)
        bend = np.minimum(load, solve(p.g.slopes, np.array(prices, dtype=float)))
        return p.values.sum() - p.g.marginals(bend).sum() - (load - bend) @ prices

    def separable_cost(self, cost, load):
        g = Cost(cost)
        return g.marginals(g.d * np.array(load, dtype=float)).sum() / g.d

    def learn(self, cost, items, constraint):
        p = Problem(cost, items, constraint)
        total = p.fopt(p.values >= 0)
        target = total / (self.line_2_factor * p.g.d)
        if p.fopt(~p.sizes.any(axis=1)) >= target:
            return None
        ends = p.g.thresholds(p.values, p.sizes)
        levels = sorted(ends[ends < np.inf], reverse=True)
        return p.g.curve(next(level for level in levels if p.fopt(ends >= level) >= target))

    def start(self, cost, constraint, n, seed, sample_size):
        if sample_size is None:
            sample_size = int(np.random.default_rng(seed).binomial(n, 0.5))
        self.cost, self.constraint, self.sample_size = cost, constraint, sample_size
        self.sample = []
        self.accepted = []
        self.mu = None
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
        # Under a constraint this takes whatever fits. Put a secretary algorithm here.
        more = [*self.accepted, item]
        fits = allows(self.constraint, [each["id"] for each in more])
        gain = self.profit(self.cost, more) - self.profit(self.cost, self.accepted)
        if passes and fits and gain >= 0:
            self.accepted = more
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
        else:
            reply = {field[op]: getattr(me, op)(**request)}
        print(json.dumps(reply, default=lambda array: array.tolist()), flush=True)


if __name__ == "__main__":
    main()
