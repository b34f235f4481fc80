"""One-line mistakes, each seeded into the NumPy example by replacing some of its text."""

from pathlib import Path
from typing import NamedTuple

EXAMPLES = Path(__file__).parents[2] / "docs/examples"


class Mistake(NamedTuple):
    name: str
    aim: str
    """The operation and the aim that are meant to catch it."""
    old: str
    new: str

    @property
    def op(self):
        return self.aim.split("/")[0]

    @property
    def source(self):
        source = (EXAMPLES / "numpy_implementation.py").read_text(encoding="utf-8")
        assert source.count(self.old) == 1, f"{self.name}: its text must occur once"
        return source.replace(self.old, self.new)


def _group(old, *rows):
    return [Mistake(name, aim, old, new) for name, aim, new in rows]


# fmt: off
MISTAKES = [
    *_group("p.values.sum() - p.g(p.sizes.sum(axis=0))",
        ("cost item by item", "profit/several-items", "p.values.sum() - p.g(p.sizes).sum()"),
        ("loss clipped", "profit/loss", "max(0, p.values.sum() - p.g(p.sizes.sum(axis=0)))"),
        ("equal sizes merged", "profit/copies",
         "p.values.sum() - p.g(np.unique(p.sizes, axis=0).sum(axis=0))")),
    *_group("Cost(cost).gradient(np.array(load, dtype=float))",
        ("cross terms dropped", "gradient/inside", "Cost(cost).slopes(np.array(load, float))"),
        ("resources sorted", "gradient/inside",
         "Cost(cost).gradient(np.array(load, float))[np.argsort(cost['resources'])]"),
        ("zero load, zero slope", "gradient/unused-resource",
         "Cost(cost).gradient(np.array(load, float)) * (np.array(load) > 0)")),
    *_group('[term["powers"] for term in cost["monomials"]], dtype=float',
        ("powers cut to integers", "gradient/inside",
         '[term["powers"] for term in cost["monomials"]], dtype=int')),
    *_group("return maximize(g, corners @ prices, corners)",
        ("conjugate as if separable", "conjugate/interior-maximum", "return g.levels(far).sum()"),
        ("conjugate at one point", "conjugate/maximum-on-a-face", "return far @ prices - g(far)")),
    *_group("np.ndindex(*[2] * g.d)))",
        ("conjugate over z ≥ 0.01", "conjugate/maximum-at-the-origin",
         "np.ndindex(*[2] * g.d))) + 0.01")),
    *_group("far = solve(g.slopes, prices)",
        ("conjugate in a fixed box", "conjugate/far-maximum", "far = np.full(g.d, 10.0)")),
    *_group("Cost(cost).curve(float(level))",
        ("curve without linear terms", "curve/ordinary-level",
         "Cost(cost).curve(float(level)) - Cost(cost).origin"),
        ("curve starts at zero", "curve/level-zero", "Cost(cost).curve(float(level)) * (level > 0)"),
        ("level shared by resources", "curve/ordinary-level",
         "Cost(cost).curve(level / Cost(cost).d)"),
        ("level capped", "curve/extreme-level", "Cost(cost).curve(min(float(level), 1000.0))")),
    *_group("solve(self.levels, np.multiply",
        ("equal costs, not conjugates", "curve/ordinary-level", "solve(self.marginals, np.multiply")),
    *_group("surplus > 0 if strict else surplus >= 0",
        ("never strict", "picked/exact-ties", "surplus >= 0"),
        ("always strict", "picked/exact-ties", "surplus > 0"),
        ("slack of 0.01", "picked/near-ties", "surplus > 0 if strict else surplus >= -0.01"),
        ("size zero never picked", "picked/zeros",
         "(surplus > 0 if strict else surplus >= 0) & p.sizes.any(axis=1)")),
    *_group("return p.best(p.sets)",
        ("never the empty set", "opt/none-worth-taking",
         "return p.best(p.sets[1:] if len(p.sets) > 1 else p.sets)"),
        ("never the last set", "opt/all-worth-taking", "return p.best(p.sets[: max(1, len(p.sets) - 1)])"),
        ("at most eight items", "opt/twelve-items", "return p.best(p.sets[p.sets.sum(axis=1) <= 8])"),
        ("opt unconstrained", "opt/binding-constraint", "return p.best(Problem(cost, items).sets)")),
    *_group("return p.fopt(p.values >= 0)",
        ("OPT for FOPT", "fopt/fractional-optimum",
         "return (p.sets @ p.values - p.g(p.sets @ p.sizes)).max()"),
        ("fopt unconstrained", "fopt/binding-constraint",
         "return Problem(cost, items).fopt(p.values >= 0)"),
        ("fopt without size zero", "fopt/size-zero", "return p.fopt(p.sizes.any(axis=1))"),
        ("fractions of one set only", "fopt/mixture-of-sets", "return max(map(p.fopt, p.sets))")),
    *_group("len(ids) <= rank",
        ("rank one short", "opt/uniform-rank-binds", "len(ids) < rank"),
        ("rank zero is none", "fopt/uniform-rank-zero", "not rank or len(ids) <= rank")),
    *_group('<= each["capacity"] for each in groups',
        ("capacity always one", "opt/partition-capacities", "<= 1 for each in groups"),
        ("first group only", "classifier/laminar-inner-binds",
         '<= each["capacity"] for each in groups[:1]')),
    *_group("if tree[u] == tree[v]:",
        ("self-loops allowed", "opt/graphic-self-loop", "if u != v and tree[u] == tree[v]:")),
    *_group("if label == tree[v] else label",
        ("union without roots", "fopt/graphic-long-cycle", "if end == v else label")),
    *_group("for k in range(len(ids)) for part",
        ("slots counted in total", "opt/transversal-crowded-slots", "for k in [max(0, len(ids) - 1)] for part")),
    *_group("for s in slots[id]}",
        ("first slot only", "learn/transversal-reassign", "for s in slots[id][:1]}")),
    *_group("matrix_rank([vectors[id] for id in ids])",
        ("signs dropped", "opt/linear-dependent-triple", "matrix_rank(np.abs([vectors[id] for id in ids]))"),
        ("vectors cut to integers", "offline/linear-fractions",
         "matrix_rank(np.array([vectors[id] for id in ids], dtype=int))")),
    *_group("any(set(ids) <= set(each) for each in sets)",
        ("union of the family", "opt/family-no-matroid", "set(ids) <= set().union(*sets)")),
    *_group("np.minimum(covered, dropped).max()",
        ("λ* never a threshold", "classifier/at-a-threshold", "covered[dropped >= covered].max()"),
        ("λ* always a threshold", "classifier/between-thresholds",
         "np.append(dropped[dropped < covered], 0).max()")),
    *_group("self.sizes))).max(axis=1)",
        ("(P1′) in any resource", "classifier/each-resource-binds", "self.sizes))).min(axis=1)"),
        ("(P1′) in three resources", "classifier/each-resource-binds", "self.sizes)))[:, :3].max(axis=1)")),
    *_group("Problem(cost, items, constraint).classifier()",
        ("classifier unconstrained", "classifier/binding-constraint", "Problem(cost, items).classifier()")),
    *_group("np.vstack([open_sets, singles])",
        ("no single item", "offline/threshold-item-wins", "open_sets"),
        ("closed sets", "offline/threshold-item-would-help", "closed_sets"),
        ("x^lin for the best open set", "offline/best-open-set",
         "np.vstack([open_sets[[np.argmax(open_sets @ margin)]], singles[singles @ margin < 1e-9]])")),
    *_group("singles = closed_sets[closed_sets.sum(axis=1) == 1]",
        ("single item from all", "offline/better-item-is-not-picked",
         "singles = p.sets[p.sets.sum(axis=1) == 1]"),
        ("loop as the single item", "offline/precious-loop",
         "singles = np.eye(len(items), dtype=bool)[margin >= -TIE * p.values]"),
        ("single item by value", "offline/threshold-item-wins-on-profit",
         "singles = closed_sets[[np.argmax((closed_sets.sum(axis=1) == 1) * (closed_sets @ p.values))]]")),
    *_group("- p.g.marginals(bend).sum() - (load - bend) @ prices",
        ("no truncation", "truncated_profit/past-the-bend", "- p.g(load)"),
        ("flat after the bend", "truncated_profit/past-the-bend", "- p.g.marginals(bend).sum()"),
        ("tangent without intercept", "truncated_profit/past-the-bend",
         "- np.where(bend < load, load * prices, p.g.marginals(load)).sum()")),
    *_group("np.minimum(load, solve(p.g.slopes, np.array(prices, dtype=float)))",
        ("always the tangent", "truncated_profit/before-the-bend",
         "solve(p.g.slopes, np.array(prices, dtype=float))")),
    *_group("g.marginals(g.d * np.array(load, dtype=float)).sum() / g.d",
        ("ḡ without 1/d", "separable_cost/inside", "g.marginals(g.d * np.array(load, float)).sum()"),
        ("ḡ without either d", "separable_cost/inside", "g.marginals(np.array(load, float)).sum()"),
        ("ḡ as if quadratic", "separable_cost/inside", "g.d * g.marginals(np.array(load, float)).sum()"),
        ("ḡ with cross terms", "separable_cost/inside", "g(g.d * np.array(load, float)) / g.d")),
    *_group("(12 * p.g.d)",
        *((f"divisor {text}", "learn/target", "(" + text.replace("d", "p.g.d") + ")") for text in
          ["12", "10*d", "11*d", "13*d", "24*d", "12*(d+1)", "12*d+1", "12*d*d", "12*min(d,3)"])),
    *_group("total = p.fopt(p.values >= 0)",
        ("OPT of the sample", "learn/fractional-total",
         "total = (p.sets @ p.values - p.g(p.sets @ p.sizes)).max()"),
        ("total unconstrained", "learn/constrained-total", "total = Problem(cost, items).fopt(p.values >= 0)")),
    *_group("if p.fopt(ends >= level) >= target",
        ("OPT of the filtered sample", "learn/fractional-filtered",
         "if max((s := p.within(ends >= level)) @ p.values - p.g(s @ p.sizes)) >= target or level == levels[-1]"),
        ("filtered unconstrained", "learn/constrained-filtered",
         "if Problem(cost, items).fopt(ends >= level) >= target"),
        ("open filtered sample", "learn/ordinary", "if p.fopt(ends > level) >= target or level == levels[-1]"),
        ("size zero not in L_μ", "learn/target-with-size-zero",
         "if p.fopt((ends >= level) & (ends < np.inf)) >= target")),
    *_group("if p.fopt(~p.sizes.any(axis=1)) >= target:",
        ("μ finite despite size zero", "learn/size-zero-suffices", "if target == 0 or not p.sizes.any():")),
    *_group("sorted(ends[ends < np.inf], reverse=True)",
        ("smallest μ", "learn/ordinary", "sorted(ends[ends < np.inf])")),
    *_group("if passes and fits and gain >= 0:",
        ("line 5 dropped", "online/marginal-profit", "if passes and fits:"),
        ("line 5 on the item alone", "online/marginal-profit",
         "if passes and fits and self.profit(self.cost, [item]) >= 0:"),
        ("line 5 on the total", "online/marginal-profit",
         "if passes and fits and self.profit(self.cost, more) >= 0:"),
        ("line 5 dropped under a constraint", "online/many-losses",
         "if passes and fits and (self.constraint or gain >= 0):"),
        ("feasibility dropped", "online/graphic-triangle", "if passes and gain >= 0:"),
        ("no filter under a constraint", "online/many-below-mu",
         "if (passes or self.constraint) and fits and gain >= 0:")),
    *_group('passes = item["value"] > 0 and not any(item["size"])',
        ("μ = ∞ passes all", "online/infinite-mu", "passes = True"),
        ("μ = ∞ passes none", "online/infinite-mu", "passes = False")),
    *_group('self.mu @ item["size"]',
        ("filter by the dearest price", "online/around-mu", 'max(self.mu) * sum(item["size"])')),
    *_group("self.learn(self.cost, self.sample, self.constraint)",
        ("last sampled item unused", "online/edge-of-the-sample",
         "self.learn(self.cost, self.sample[:-1], self.constraint)"),
        ("μ learned unconstrained", "online/many-below-mu", "self.learn(self.cost, self.sample, None)")),
    *_group("cost, constraint, sample_size\n",
        ("sample one too long", "online/edge-of-the-sample", "cost, constraint, sample_size + 1\n")),
    *_group("if sample_size is None:",
        ("sample size 0 taken for none", "online/infinite-mu", "if not sample_size:")),
    *_group("        self.accepted = []\n",
        ("accepted items kept", "online/marginal-profit",
         "        self.accepted = getattr(self, 'accepted', [])\n")),
    *_group("        self.mu = None\n",
        ("μ kept", "online/infinite-mu", "        self.mu = getattr(self, 'mu', None)\n")),
    *_group("int(np.random.default_rng(seed).binomial(n, 0.5))",
        ("sample n/2", "online/sample-size", "n // 2"),
        ("sample 1/e", "online/sample-size", "int(np.random.default_rng(seed).binomial(n, 1 / np.e))"),
        ("sample 0.45", "online/sample-size", "int(np.random.default_rng(seed).binomial(n, 0.45))"),
        ("sample of n − 1", "online/sample-size", "int(np.random.default_rng(seed).binomial(max(n - 1, 0), 0.5))"),
        ("sample uniform", "online/sample-size", "int(np.random.default_rng(seed).integers(n + 1))"),
        ("seed fixed", "online/sample-size", "int(np.random.default_rng(0).binomial(n, 0.5))"),
        ("seed unused", "online/sample-size", "int(np.random.default_rng().binomial(n, 0.5))")),
]
# fmt: on


def load(source, folder):
    """The class that this variant of the example defines."""
    import runpy

    path = Path(folder) / "variant.py"
    path.write_text(source, encoding="utf-8")
    return runpy.run_path(str(path))["NumpyImplementation"]
