"""The cost g of a load."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
import sympy
from numpy.typing import ArrayLike, NDArray

from convex_profit._engine.checks import CHECKS, Verdict, check
from convex_profit._engine.conjugates.formula import Formula, formula
from convex_profit._engine.conjugates.methods import solve
from convex_profit._engine.exact import Number, cached_property, float_evaluator
from convex_profit._engine.exact.sealing import ordinary
from convex_profit._engine.formulas import structure
from convex_profit._engine.formulas.calculus import derivative, function, inward
from convex_profit._engine.formulas.faces import face
from convex_profit._engine.formulas.syntax.building import variable
from convex_profit._engine.formulas.syntax.normalizing import normalize
from convex_profit._engine.formulas.syntax.parser import parse, written_names
from convex_profit._engine.formulas.syntax.printing import to_latex, to_text
from convex_profit._io.vectors import amounts, in_order, vector
from convex_profit.errors import AssumptionError, InputError
from convex_profit.model.costs.resources import alphabetical, checked, names_in

Vector = Iterable[Number | int | float | str]
"""One number for each resource. Floats and text count as the decimals that they spell."""


class Cost:
    """A function g of the load z ≥ 0, evaluated exactly.

    Parameters
    ----------
    expression
        Text, which is parsed and never run, or a SymPy expression.
    resources
        The variables' names, in the order of a load. By default, alphabetical.
    assume
        Checks to take on trust where their verdict is unknown. A refuted one stays refuted.

    Examples
    --------
    >>> g = Cost("x^2 + x*y + y^2")
    >>> print(g([1, 0.5]), *g.gradient([1, 0.5]), g.check("supermodular").status)
    7/4 5/2 2 proved
    """

    def __init__(
        self,
        expression: str | sympy.Expr,
        resources: Iterable[str] | None = None,
        *,
        assume: Iterable[str] = (),
    ) -> None:
        self._formula = parse(expression) if isinstance(expression, str) else normalize(expression)
        self.expression: sympy.Expr = ordinary(self._formula)
        """The cost as an ordinary SymPy expression in `variables`."""
        used = written_names(expression) if isinstance(expression, str) else names_in(self._formula)
        self.resources = checked(alphabetical(used), resources)
        self.order_given = resources is not None
        self.variables = tuple(map(variable, self.resources))
        self.dimension = len(self.resources)
        self.assume = frozenset(map(_known_check, [assume] if isinstance(assume, str) else assume))
        self.capacity: tuple[Fraction, ...] | None = None
        """Set by `within`, for a cost that is used up to this load only."""
        self._marginals: dict[int, Cost] = {}
        self._estimators: dict[tuple[sympy.Symbol, ...], Any] = {}

    def __call__(self, load: Vector) -> Number:
        """g(z)."""
        point = self._load(load)
        return function(self._formula, self.variables)(point, self._inward(point))

    def gradient(self, load: Vector, towards: Vector | None = None) -> tuple[Number, ...]:
        """∇g(z). At a kink of a convex cost, a subgradient, from the side `towards` if given."""
        direction = None if towards is None else vector(towards, self.resources, "towards")
        return self._partials(self._load(load), direction)

    def hessian(self, load: Vector) -> tuple[tuple[Number, ...], ...]:
        """∇²g(z), by rows."""
        point = self._load(load)
        return tuple(self._partials(point, None, i) for i in range(self.dimension))

    def marginal(self, index: int) -> Cost:
        """gᵢ of Definition 2.2: the cost of one resource when the others are unused."""
        if self.dimension == 1:
            return self.within(None)
        if index not in self._marginals:
            others = [x for x in self.variables if x != self.variables[index]]
            alone = face(self._formula, others)
            self._marginals[index] = Cost(alone, [self.resources[index]], assume=self.assume)
        return self._marginals[index]

    def conjugate(self, prices: Vector) -> Number | float:
        """g*(λ), the supremum of ⟨λ, z⟩ − g(z) over z ≥ 0; `math.inf` if there is none.

        It is a Fraction if it is proved rational. The cost must be convex on the whole orthant.
        """
        exact = vector(prices, self.resources, "prices")
        self.within(None).require("convex")
        return solve(self._formula, self.variables, exact).value

    def conjugate_formula(self) -> Formula | None:
        """A closed form of g*, with `text` and `latex`; None if none is found."""
        self.within(None).require("convex")
        return formula(self._formula, self.variables)

    def within(self, capacity: Iterable[Fraction | int | float | str] | None) -> Cost:
        """The cost as an instance with this capacity uses it.

        One that is not convex on the whole orthant gets the `capacity`. It then has no value
        beyond it, and the check "convex" speaks of the loads within it.

        Examples
        --------
        >>> Cost("x/(10 - x)").holds("convex"), Cost("x/(10 - x)").within([9]).holds("convex")
        (False, True)
        """
        whole = self if self.capacity is None else self._capped(None)
        if capacity is None or whole.check("convex").status == "proved":
            return whole
        room = amounts(capacity, self.resources, "capacity")
        if min(room) < 0:
            raise InputError("capacity: a number is negative")
        return self._capped(room)

    def _capped(self, capacity: tuple[Fraction, ...] | None) -> Cost:
        other = object.__new__(Cost)
        vars(other).update(vars(self), capacity=capacity)
        return other

    def check(self, name: str) -> Verdict:
        """Proved, refuted with a witness, or unknown, for one of `CHECKS` on z ≥ 0."""
        capacity = self.capacity if _known_check(name) == "convex" else None
        return check(self._formula, self.variables, name, capacity)

    def holds(self, name: str) -> bool:
        """Whether a check is proved, or else unknown and assumed."""
        status = self.check(name).status
        return status == "proved" or (status == "unknown" and name in self.assume)

    def require(self, *names: str) -> None:
        """Raise `AssumptionError`, with the reason, unless each of these checks holds."""
        for name in names:
            if self.holds(name):
                continue
            verdict, words = self.check(name), name.replace("_", " ")
            if verdict.status == "refuted":
                fault = (
                    "has a bounded gradient" if name == "gradient_unbounded" else f"is not {words}"
                )
                raise AssumptionError(f"the cost {fault}. {verdict.reason}")
            raise AssumptionError(
                f"the check '{words}' of the cost is undecided. {verdict.reason} "
                f"To go on without a proof, use --assume {name}"
            )

    @cached_property
    def text(self) -> str:
        """The expression, in a form that `Cost` reads back."""
        return to_text(self._formula)

    @cached_property
    def monomials(self) -> list[tuple[Fraction, tuple[Fraction, ...]]] | None:
        """The cost as (coefficient, powers) terms, all rational; None if it is no such sum."""
        return structure.monomials(self._formula, self.variables)

    @cached_property
    def degree(self) -> int | None:
        """The total degree of a polynomial with rational coefficients; None for other costs."""
        if self.monomials is None:
            return None
        if any(p.denominator != 1 or p < 0 for _, powers in self.monomials for p in powers):
            return None
        return max((int(sum(powers)) for _, powers in self.monomials), default=0)

    def float_value(self, load: ArrayLike) -> Any:
        """An estimate of g, for guidance only. Resources run along the last axis of `load`."""
        loads = self._floats(load)
        values = self._estimate(np.moveaxis(loads, -1, 0))
        if self.capacity is None:
            return values
        return np.where((loads <= np.array(self.capacity, float)).all(axis=-1), values, np.inf)

    def float_gradient(self, load: ArrayLike) -> NDArray[np.float64]:
        """An estimate of ∇g, in the shape of `load`."""
        point = np.moveaxis(self._floats(load), -1, 0)
        return np.stack([self._estimate(point, x) for x in self.variables], axis=-1)

    def float_hessian(self, load: ArrayLike) -> NDArray[np.float64]:
        """An estimate of ∇²g at one load."""
        point, variables = self._floats(load), self.variables
        return np.array([[self._estimate(point, x, y) for y in variables] for x in variables])

    def _floats(self, load: Any) -> NDArray[np.float64]:
        columns = list(getattr(load, "columns", ()))  # A data frame has one load in each row.
        if columns and all(isinstance(name, str) for name in columns):
            load = load[in_order(dict(zip(columns, columns, strict=True)), self.resources, "load")]
        elif not columns and (hasattr(load, "keys") or hasattr(load, "_fields")):
            load = in_order(load, self.resources, "load")
        return np.asarray(load, dtype=float)

    def _estimate(self, point: ArrayLike, *along: sympy.Symbol) -> Any:
        if along not in self._estimators:
            derived = derivative(self._formula, *along) if along else self._formula
            self._estimators[along] = float_evaluator(derived, self.variables)
        return self._estimators[along](point)

    def _partials(
        self, point: Sequence[Number], towards: Sequence[Number] | None, *before: int
    ) -> tuple[Number, ...]:
        return tuple(
            function(self._formula, self.variables, *before, i)(
                point, towards or self._inward(point)
            )
            for i in range(self.dimension)
        )

    def _load(self, numbers: Vector) -> tuple[Number, ...]:
        load = vector(numbers, self.resources, "load")
        if any(isinstance(z, Fraction) and z.numerator < 0 for z in load):
            raise InputError("load: a cost is defined on z ≥ 0 only")
        if self.capacity and any(z > c for z, c in zip(load, self.capacity, strict=True)):
            raise InputError("load: this cost is defined within its capacity only")
        return load

    def _inward(self, point: Sequence[Number]) -> list[Fraction] | None:
        return None if self.capacity is None else inward(point, self.capacity)

    def _key(self) -> tuple[object, ...]:
        return self._formula, self.resources, self.assume, self.capacity

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Cost) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        state = {"capacity": self.capacity, "order_given": self.order_given}
        return partial(Cost, assume=self.assume), (self.text, self.resources), state

    def __repr__(self) -> str:
        default = self.resources == alphabetical(names_in(self._formula))
        extras = "" if default else f", {list(self.resources)}"
        extras += f", assume={sorted(self.assume)}" if self.assume else ""
        return f"Cost({self.text!r}{extras})"

    def _repr_latex_(self) -> str:
        return f"${to_latex(self._formula)}$"


def _known_check(name: str) -> str:
    if name not in CHECKS:
        raise InputError(f"unknown check {name!r}; choose from {', '.join(CHECKS)}")
    return name
