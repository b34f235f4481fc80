"""The usual costs, which need no search: a quadratic plus terms c·(a·z + b)^p.

Here c > 0, a ≥ 0, b ≥ 0 and p > 1. Each such term is convex, supermodular, nondecreasing and
differentiable, and it is strictly convex and outgrows linear functions wherever a·z varies.
"""

from functools import lru_cache

import sympy
from flint import fmpq, fmpq_mat

from convex_profit._engine.checks.inequalities.matrices import is_definite, is_semidefinite
from convex_profit._engine.formulas.structure import Variables

_Polynomial = dict[tuple[sympy.Symbol, ...], fmpq]


@lru_cache(maxsize=4096)
def plain_proofs(cost: sympy.Expr, variables: Variables) -> dict[str, str]:
    """The reasons for the checks that the shape of `cost` proves; empty for another shape."""
    quadratic: _Polynomial = {}
    rows = []
    for term in sympy.Add.make_args(cost):
        if (expanded := _expand(term)) is not None:
            _add(quadratic, expanded)
        elif (form := _power_of_form(term)) is not None:
            rows.append([form.get((x,), fmpq(0)) for x in variables])
        else:
            return {}
    zero, size = fmpq(0), range(len(variables))
    hessian = [
        [quadratic.get((x, y), zero) + quadratic.get((y, x), zero) for y in variables]
        for x in variables
    ]
    forms = fmpq_mat(len(rows), len(variables), [slope for row in rows for slope in row])
    bends = (forms.transpose() * forms + fmpq_mat(hessian)).tolist() if variables else []
    is_convex = is_semidefinite(hessian)
    is_strict = is_convex and is_definite(bends)
    is_coupled_upward = all(hessian[i][j] >= 0 for i in size for j in range(i))
    is_upward = is_coupled_upward and all(hessian[i][i] >= 0 for i in size)
    is_rising = is_upward and all(quadratic.get((x,), zero) >= 0 for x in variables)
    is_steep = is_strict or (is_upward and all(bends[i][i] > 0 for i in size))
    terms = "it is a sum of powers of non-negative linear forms"
    if any(map(any, hessian)):
        terms = f"{terms} and a quadratic" if rows else "it is a quadratic"
        convex, coupling = " whose Hessian is positive semidefinite", " with no negative cross term"
    else:
        terms, convex, coupling = terms if rows else "it is affine", "", ""
    strict = (
        "along any segment one of its convex terms bends"
        if rows
        else "its Hessian is positive definite"
    )
    proofs = {
        "convex": is_convex and terms + convex,
        "strictly_convex": is_strict and strict,
        "supermodular": is_coupled_upward and terms + coupling,
        "nondecreasing": is_rising and "none of its coefficients is negative",
        "differentiable": "it has only polynomial terms and powers above 1",
        "gradient_unbounded": is_steep and "on every ray, a term of degree above 1 grows",
    }
    return {name: proof for name, proof in proofs.items() if proof}


def _add(total: _Polynomial, more: _Polynomial) -> None:
    for word, coefficient in more.items():
        total[word] = total.get(word, 0) + coefficient


def _expand(node: sympy.Expr) -> _Polynomial | None:
    """The coefficient of each word of variables, if `node` is written with degree at most 2."""
    if node.is_Symbol:
        return {(node,): fmpq(1)}
    if node.is_Rational:
        return {(): fmpq(node.p, node.q)}
    is_square = node.is_Pow and node.exp == 2
    if not (node.is_Add or node.is_Mul or is_square):
        return None
    total: _Polynomial = {} if node.is_Add else {(): fmpq(1)}
    for part in map(_expand, (node.base, node.base) if is_square else node.args):
        if part is None:
            return None
        if node.is_Add:
            _add(total, part)
            continue
        if max(map(len, total)) + max(map(len, part)) > 2:
            return None
        factor, total = total, {}
        for word, coefficient in factor.items():
            _add(total, {word + more: coefficient * other for more, other in part.items()})
    return total


def _power_of_form(term: sympy.Expr) -> _Polynomial | None:
    """The a·z + b of a term c·(a·z + b)^p."""
    varying = [factor for factor in sympy.Mul.make_args(term) if not _is_positive_root(factor)]
    if len(varying) != 1 or not varying[0].is_Pow or not varying[0].exp > 1:
        return None
    form = _expand(varying[0].base)
    return form if form and all(len(word) < 2 and c >= 0 for word, c in form.items()) else None


def _is_positive_root(factor: sympy.Expr) -> bool:
    base = factor.base if factor.is_Pow else factor
    return bool(base.is_Rational and base.p > 0)
