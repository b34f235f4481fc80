"""The same problems, written for CVXPY with Clarabel and for SCIP. They share no code with ours."""

import time
from itertools import combinations
from typing import NamedTuple

import numpy as np
import sympy

from convex_profit.model.constraints import Laminar, Uniform


class Answer(NamedTuple):
    profit: float
    seconds: float
    """CPU time to build the model and solve it."""


def cvxpy_fopt(instance, cost=None, unit=1):
    """FOPT by CVXPY. `cost` maps CVXPY's load to a cost; a quadratic needs none.

    With a `unit`, the items, `cost` and the profit are all measured in it.
    """
    import cvxpy

    values, sizes = instance.items.float_values / unit, instance.items.float_sizes / unit
    cost = cost or _quadratic(instance.cost)
    rows = _inequalities(instance)
    start = time.process_time()
    x, load = cvxpy.Variable(len(values)), cvxpy.Variable(instance.dimension)
    conditions = [x >= 0, x <= 1, load == sizes.T @ x]
    if rows is None:
        sets = _incidence(instance)
        weights = cvxpy.Variable(len(sets), nonneg=True)
        conditions += [x == sets.T @ weights, cvxpy.sum(weights) == 1]
    else:
        conditions += [cvxpy.sum(x[members]) <= most for members, most in rows]
    if instance.capacity is not None:
        conditions.append(load <= np.array(instance.capacity, dtype=float) / unit)
    problem = cvxpy.Problem(cvxpy.Maximize(values @ x - cost(load)), conditions)
    problem.solve(solver=cvxpy.CLARABEL)
    assert problem.status in (cvxpy.OPTIMAL, cvxpy.OPTIMAL_INACCURATE), problem.status
    return Answer(float(problem.value), time.process_time() - start)


def scip_opt(instance):
    """OPT by SCIP, for a polynomial cost."""
    from pyscipopt import Model, quickprod, quicksum

    values, sizes = instance.items.float_values.tolist(), instance.items.float_sizes.T.tolist()
    terms = sympy.Poly(instance.cost.expression, *instance.cost.variables).terms()
    rows = _inequalities(instance)
    start = time.process_time()
    model = Model()
    model.hideOutput()
    x = [model.addVar(vtype="B") for _ in values]

    def weighted(weights, variables=x):
        return quicksum(w * each for w, each in zip(weights, variables, strict=True))

    capacity = instance.capacity or [None] * instance.dimension
    load = [model.addVar(ub=None if room is None else float(room)) for room in capacity]
    for z, column in zip(load, sizes, strict=True):
        model.addCons(z == weighted(column))
    if rows is None:
        sets = _incidence(instance)
        chosen = [model.addVar(vtype="B") for _ in sets]
        model.addCons(quicksum(chosen) == 1)
        for each, column in zip(x, sets.T.tolist(), strict=True):
            model.addCons(each == weighted(column, chosen))
    for members, most in rows or ():
        model.addCons(quicksum(x[i] for i in np.arange(len(x))[members]) <= most)
    cost = model.addVar(lb=None)
    monomials = (
        float(coefficient) * quickprod(z**p for z, p in zip(load, powers, strict=True) if p)
        for powers, coefficient in terms
    )
    model.addCons(quicksum(monomials) - cost <= 0)
    model.setObjective(weighted(values) - cost, "maximize")
    model.optimize()
    assert model.getStatus() == "optimal", model.getStatus()
    return Answer(model.getObjVal(), time.process_time() - start)


def _quadratic(cost):
    import cvxpy

    assert cost.degree is not None
    assert cost.degree <= 2
    origin = dict.fromkeys(cost.variables, 0)
    hessian = np.array(sympy.hessian(cost.expression, cost.variables), dtype=float)
    slope = np.array([cost.expression.diff(z).subs(origin) for z in cost.variables], dtype=float)
    start = float(cost.expression.subs(origin))
    return lambda load: cvxpy.quad_form(load, cvxpy.psd_wrap(hessian)) / 2 + slope @ load + start


def _inequalities(instance):
    """conv(F) as pairs (items, most that may be taken); None if it has no such short form."""
    constraint = instance.constraint
    if constraint is None:
        return []
    if isinstance(constraint, Uniform):
        return [(slice(None), constraint.rank)]
    if isinstance(constraint, Laminar):
        index = {id: i for i, id in enumerate(instance.items.ids)}
        return [([index[id] for id in ids], most) for ids, most in constraint.groups if ids]
    return None


def _incidence(instance):
    """One row for each feasible set."""
    ids = instance.items.ids
    sets = (each for k in range(len(ids) + 1) for each in combinations(ids, k))
    feasible = filter(instance.constraint.allows, sets)
    return np.array([[id in each for id in ids] for each in feasible], dtype=float)
