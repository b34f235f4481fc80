"""Mistakes that show only on large cases, each seeded into the NumPy template."""

from tests.conformance.mistakes import EXAMPLES, Mistake

TEMPLATE = EXAMPLES / "numpy_implementation.py"


def group(old, *rows):
    return [Mistake(name, op, old, new, TEMPLATE) for name, op, new in rows]


LEARN = "self.learn(self.cost, self.sample, self.constraint)"
LEVELS = "levels = sorted(ends[ends < np.inf], reverse=True)"
PAYS = 'pays = passes and item["value"] >= self.g(load) - self.g(self.load)'

# fmt: off
REPORTED = [
    *group(LEARN,
        ("16 sampled items", "run", "self.learn(self.cost, self.sample[:16], self.constraint)")),
    *group(LEVELS,
        ("a grid of 50 thresholds", "run", LEVELS + "; levels = [levels[round(k)] for k in "
         "np.linspace(0, len(levels) - 1, 50)]")),
    *group("(self.line_2_factor * p.g.d)", ("12 min(d, 4)", "run", "(12 * min(p.g.d, 4))")),
    *group("self.load = load\n",
        ("the load in float32", "run", "self.load = load.astype(np.float32).astype(float)\n")),
]
"""Programs that passed `verify` when it had small cases only."""

SIZE_MISTAKES = [
    *group(LEARN,
        ("1,024 sampled items", "online",
         "self.learn(self.cost, self.sample[:1024], self.constraint)"),
        ("the last 1,000 sampled items", "run",
         "self.learn(self.cost, self.sample[-1000:], self.constraint)"),
        ("a long sample thinned to 256", "run",
         "self.learn(self.cost, self.sample[:: 1 + len(self.sample) // 256], self.constraint)")),
    *group(LEVELS, ("the 1,000 highest thresholds", "learn", LEVELS + "; levels = levels[:1000]")),
    *group("(self.line_2_factor * p.g.d)", ("12 min(d, 15)", "learn", "(12 * min(p.g.d, 15))")),
    *group('self.mu @ item["size"]',
        ("eight resources in the filter", "run", 'self.mu[:8] @ item["size"][:8]'),
        ("μ in float32", "online", 'self.mu.astype(np.float32).astype(float) @ item["size"]')),
    *group(PAYS,
        ("the cost of a float32 load", "run", 'pays = passes and item["value"] >= '
         "self.g(np.float32(load).astype(float)) - self.g(np.float32(self.load).astype(float))")),
    *group("for item in items if self.offer(item)]",
        ("whole blocks of 100 only", "run",
         "for item in items[: len(items) // 100 * 100 or None] if self.offer(item)]")),
    *group('range(self.data["rank"])',
        ("a rank in a byte", "run", 'range(self.data["rank"] % 256)')),
    *group('enumerate(self.data.get("groups", []))',
        ("256 groups", "fopt", 'enumerate(self.data.get("groups", [])[:256])')),
    *group("return p.values.sum() - p.g(p.sizes.sum(axis=0))",
        ("a total value that wraps at 2³¹", "profit",
         "return (p.values.sum() + 2**31) % 2**32 - 2**31 - p.g(p.sizes.sum(axis=0))")),
    *group("sets @ self.sizes))).max()",
        ("(P1′) in eight resources", "classifier", "sets @ self.sizes)))[:, :8].max()")),
    *group("binomial(n, 0.5)", ("64 coins", "online", "binomial(min(n, 64), 0.5)")),
    *group("        p = Problem(cost, items, constraint)\n        target =",
        ("a cache keyed by the first 100 items", "learn",
         "        key = repr([cost, items[:100], constraint])\n"
         "        p = vars(self).setdefault(key, Problem(cost, items, constraint))\n"
         "        target =")),
]
"""These were written together with the cases."""
# fmt: on

SUM = 'load = self.load + item["size"]'
OFFERS = "for item in items if self.offer(item)]"

# fmt: off
LATER_SIZE_MISTAKES = [
    *group("range(20_000)", ("40 steps towards FOPT", "fopt", "range(40)")),
    *group("target = p.fopt() /",
        ("FOPT(L) estimated from a half past 500 items", "run",
         "target = (2 * p.fopt(np.arange(len(items)) % 2 == 0) if len(items) > 500 "
         "else p.fopt()) /")),
    *group("        k = bisect_left(levels, True, key=lambda level: p.fopt(",
        ("thresholds past the 128th searched in steps of 4", "online",
         "        levels = levels[:128] + levels[128::4]\n"
         "        k = bisect_left(levels, True, key=lambda level: p.fopt(")),
    *group("        ends = p.g.thresholds(p.values, p.sizes)\n",
        ("thresholds in float32", "run",
         "        ends = p.g.thresholds(p.values, p.sizes).astype(np.float32).astype(float)\n")),
    *group(LEARN,
        ("the 1,000 most valuable sampled items", "run",
         "self.learn(self.cost, sorted(self.sample, key=lambda e: e['value'])[-1000:], "
         "self.constraint)")),
    *group(SUM,
        ("sizes in float32", "run", 'load = self.load + np.float32(item["size"])'),
        ("a load that saturates at 65,535", "online", f"load = np.minimum({SUM[7:]}, 65535)")),
    *group(OFFERS,
        ("a long run's arrivals in the order of their ids as text", "run",
         "for item in items[:sample_size] + sorted(items[sample_size:], key=lambda e: e['id'] * "
         "(len(items) > 100)) if self.offer(item)]"),
        ("1,024 accepted ids at most", "run", OFFERS + "[:1024]")),
    *group("self.groups_of[id].append(k)",
        ("ids cut to 16 characters", "run", "self.groups_of[id[:16]].append(k)"),
        ("eight levels of groups", "fopt",
         "self.groups_of[id] = [*self.groups_of[id], k][:8]")),
    *group("if slot not in tried:",
        ("augmenting paths of 16 slots", "run", "if slot not in tried and len(tried) < 16:")),
    *group("np.argsort(-weights)[: useful.sum()]",
        ("greedy among the best 1,000", "classifier",
         "np.argsort(-weights)[: min(1000, useful.sum())]")),
    *group('[term["coefficient"] for term in cost["monomials"]]',
        ("100 monomials", "online",
         '[term["coefficient"] * (k < 100 or max(term["powers"]) > 1) '
         'for k, term in enumerate(cost["monomials"])]')),
    *group("g.marginals(g.d * np.array(load, dtype=float)).sum() / g.d",
        ("d capped at 12 in ḡ", "separable_cost",
         "g.marginals(min(g.d, 12) * np.array(load, dtype=float)).sum() / min(g.d, 12)")),
]
"""These were written after the cases, as a test of what those miss."""
# fmt: on
