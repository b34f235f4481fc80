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
