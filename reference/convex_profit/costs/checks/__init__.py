"""The eight checks of a cost on the orthant z ≥ 0: proved, refuted with a witness, or unknown."""

from functools import lru_cache
from itertools import combinations

import sympy

from convex_profit.costs.checks.verdict import Verdict

__all__ = ["CHECKS", "Verdict", "check"]

CHECKS = (
    "convex",
    "strictly_convex",
    "supermodular",
    "nondecreasing",
    "zero_at_origin",
    "differentiable",
    "gradient_unbounded",
    "separable",
)


def check(expression: sympy.Expr, variables: tuple[sympy.Symbol, ...], name: str) -> Verdict:
    """Decide one of `CHECKS` for a quadratic plus powers of non-negative linear forms."""
    holds = _decide(expression, variables).get(name)
    if holds is None:
        return Verdict("unknown", "No method applies to this cost.")
    return Verdict("proved" if holds else "refuted", "Read from the cost's terms and Hessian.")


@lru_cache(maxsize=4096)
def _decide(expression: sympy.Expr, variables: tuple[sympy.Symbol, ...]) -> dict[str, bool | None]:
    quadratic, rows = sympy.S.Zero, []
    for term in sympy.Add.make_args(expression):
        coefficient, rest = term.as_independent(*variables, as_Add=False)
        base, exponent = rest.as_base_exp()
        if term.is_polynomial(*variables) and sympy.total_degree(term, *variables) <= 2:
            quadratic += term
            continue
        row = [base.diff(x) for x in variables]
        is_form = all(a.is_number and a >= 0 for a in row) and base.is_nonnegative
        if not (is_form and coefficient > 0 and exponent.is_Rational and exponent > 1):
            return {}
        rows.append(row)
    origin = dict.fromkeys(variables, sympy.S.Zero)
    hessian = sympy.Matrix([[quadratic.diff(x, y) for x in variables] for y in variables])
    pairs = list(combinations(range(len(variables)), 2))
    convex = bool(hessian.is_positive_semidefinite)
    strict = convex and sympy.Matrix(hessian.tolist() + rows).rank() == len(variables)
    slopes = [quadratic.diff(x).subs(origin) for x in variables]
    unsure = None if rows else False
    return {
        "convex": convex or unsure,
        "strictly_convex": strict or (False if convex else unsure),
        "supermodular": all(hessian[pair] >= 0 for pair in pairs) or unsure,
        "nondecreasing": all(a >= 0 for a in [*hessian, *slopes]) or unsure,
        "zero_at_origin": expression.subs(origin) == 0,
        "differentiable": True,
        "gradient_unbounded": strict or None,
        "separable": all(expression.diff(variables[i], variables[j]) == 0 for i, j in pairs),
    }
