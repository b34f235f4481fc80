"""Asking z3 whether polynomial constraints on a field's generators can all hold.

Roots obey their equations, so algebraic questions are decided exactly. Exponentials and
logarithms are only tied to their arguments by true inequalities, which are tightened wherever z3
finds room between them. So "no point" is a proof, and a point is only a lead.

Effort is counted in z3's own steps and never on a clock, so that verdicts repeat.
"""

import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

from flint import fmpq_mpoly

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities import lemmas
from convex_profit._engine.checks.inequalities.field import Field, used
from convex_profit._engine.checks.inequalities.lemmas import to_smt
from convex_profit._engine.checks.inequalities.signs import Constraint, Signs
from convex_profit._engine.checks.outcome import Lead, Outcome, Point

STEPS = 200_000
"""z3's steps for one question. It gets fewer where each takes longer: past degree 6, with long
coefficients, with several roots, and with exponentials."""

DEGREES = {2: 24, 3: 12, 4: 8}
"""The highest degree that z3 is asked about, by the number of unknowns; for more, it is 6."""

ROUNDS = 3
"""Times that the bounds on exponentials and logarithms are tightened."""

_CALL = 4_000  # What one call counts for in the budget of a proof.
_TERMS = 400
_SIZE = 10**8
_OPERATORS = {">": ">", ">=": ">=", "=": "=", "!=": "distinct"}


def rule_out(
    signs: Signs,
    constraints: list[Constraint],
    is_genuine: Callable[[Point], bool],
) -> Outcome:
    """Prove that `constraints` cannot all hold. `is_genuine` tells a true solution."""
    field, positive = signs.field, signs.positive
    needed = field.needed(p for p, _ in constraints)
    pairs = lemmas.exponential_pairs(field, needed)
    constraints = constraints + _facts(field, needed, positive)
    is_algebraic = all(field.generators[index].kind in ("variable", "root") for index in needed)
    if is_algebraic and positive & needed and all(_is_homogeneous(p) for p, _ in constraints):
        # Only ratios matter, so one variable can be 1.
        unit = min(positive & needed)
        constraints = [(p.subs({unit: 1}), relation) for p, relation in constraints]
        constraints.append((field.symbols[unit] - 1, "="))
    formulas = [f"({_OPERATORS[relation]} {to_smt(p)} 0)" for p, relation in constraints]
    formulas += lemmas.constants(field, needed, 64) + lemmas.first_bounds(pairs)
    steps = _steps([polynomial for polynomial, _ in constraints]) // (1 if is_algebraic else 6)
    roots = (field.generators[i].step for i in needed if field.generators[i].kind == "root")
    steps //= max(1, min(8, math.prod(step.denominator for step in roots)) ** 2 // 4)
    leads: tuple[Lead, ...] = ()
    for round_number in range(ROUNDS + 1 if steps else 0):
        model = _solve(formulas, len(field.symbols), steps)
        if isinstance(model, bool):
            return Outcome("z3 finds no exception") if model else Outcome(leads=leads)
        point = {
            argument: model[index] ** step.denominator
            for index, (kind, argument, step) in enumerate(field.generators)
            if kind == "variable"
        }
        leads = (Lead(point),)
        if is_algebraic or is_genuine(point):
            break
        formulas += lemmas.tighter_bounds(pairs, model, round_number)
        formulas += lemmas.constants(field, needed, 256) if round_number == 0 else []
    return Outcome(leads=leads)


def _facts(field: Field, needed: set[int], positive: set[int]) -> list[Constraint]:
    facts: list[Constraint] = []
    for index in sorted(needed):
        kind = field.generators[index].kind
        if index in positive or kind != "log":
            facts.append((field.symbols[index], ">" if index in positive else ">="))
        if kind == "root":
            facts.append((field.relation(index), "="))
        if kind == "power":  # It lies between its base and 1.
            w, (above, below) = field.symbols[index], field.ratio(field.generators[index].argument)
            facts += [((w * below - above) * below * (1 - w), ">=")] * bool(used(above * below))
    return facts


def _steps(polynomials: list[fmpq_mpoly]) -> int:
    """The steps that z3 may take. It gets none where a single one could take minutes."""
    curved = [p for p in polynomials if p.total_degree() > 1]
    count = len({index for polynomial in curved for index in used(polynomial)})
    degree = max((int(polynomial.total_degree()) for polynomial in curved), default=1)
    bits = max((int(c.height_bits()) for p in curved for c in p.coeffs()), default=1)
    if count <= 1:
        return STEPS if degree**2 * bits <= _SIZE else 0
    if degree > DEGREES.get(count, 6) or sum(map(len, curved)) > _TERMS:
        return 0
    return STEPS * 6**2 // max(6, degree) ** 2 * 64 // max(64, bits)


def _is_homogeneous(polynomial: fmpq_mpoly) -> bool:
    return len({sum(monomial) for monomial in polynomial.monoms()}) <= 1


def _solve(formulas: list[str], count: int, steps: int) -> bool | list[Fraction]:
    """True if `formulas` cannot all hold, False if the steps run out, else approximate values."""
    import z3

    spend(_CALL + sum(map(len, formulas)) // 4)

    context = z3.Context()  # a shared one would make the effort depend on earlier questions
    # z3's default strategy for real arithmetic switches methods on a timer; this one does not.
    solver = z3.Tactic("qfnra-nlsat", context).solver()
    solver.set("rlimit", steps)
    solver.set("ctrl_c", False)  # z3 would take the interrupt for itself, and answer "unknown"
    declarations = "".join(f"(declare-const v{index} Real)" for index in range(count))
    solver.from_string(declarations + "".join(f"(assert {formula})" for formula in formulas))
    with ThreadPoolExecutor(1) as pool:  # Python hears Ctrl-C only while it is not inside z3.
        try:
            is_main = threading.current_thread() is threading.main_thread()
            answer = pool.submit(solver.check).result() if is_main else solver.check()
        except BaseException:
            context.interrupt()
            raise
    if answer != z3.sat:
        return bool(answer == z3.unsat)
    model = solver.model()
    values = [model[z3.Real(f"v{index}", context)] for index in range(count)]
    values = [value.approx(80) if z3.is_algebraic_value(value) else value for value in values]
    return [Fraction(1) if value is None else _fraction(value.as_string()) for value in values]


def _fraction(text: str) -> Fraction:
    return Fraction(text) if len(text) < 4000 else Fraction(1)
