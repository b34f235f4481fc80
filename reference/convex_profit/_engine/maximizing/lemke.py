"""Convex quadratic programs, solved exactly as problems of linear complementarity."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpq_mat
from numpy.typing import NDArray

from convex_profit._engine.exact import Real
from convex_profit._engine.maximizing.points import ZERO, Vector, fractions, matrix

Rows = Sequence[Sequence[Any]]
"""Of ints and FLINT's rationals, or else of ints, Fractions and Reals."""

_SMALL = 8  # Up to this size, exact pivots are as quick as those in floats.
_CANCELLED = 2.0**-40  # A float that a subtraction leaves this share of is taken for zero.


class Outcome(NamedTuple):
    """The unknowns and then the multipliers; or, if `unbounded`, a ray of ever better ones."""

    numbers: Sequence[Any]
    unbounded: bool = False


def minimize(quadratic: Rows, linear: Sequence[Any], rows: Rows, rooms: Sequence[Any]) -> Outcome:
    """Minimize ½uᵀ·quadratic·u + ⟨linear, u⟩ over u ≥ 0 with rows·u ≤ rooms, which some u meets.

    Pivots in floats find the numbers of the outcome that are not zero. If they are right, one
    linear system takes the place of all exact pivots.

    Examples
    --------
    >>> minimize([[2, 1], [1, 2]], [-5, -6], [], []).numbers
    (Fraction(4, 3), Fraction(7, 3))
    """
    # The Karush-Kuhn-Tucker conditions: u ≥ 0, Mu + q ≥ 0 and ⟨u, Mu + q⟩ = 0, as [M | q].
    system = [[*curve, *(row[j] for row in rows), linear[j]] for j, curve in enumerate(quadratic)]
    system += [
        [*(-x for x in row), *[0] * len(rows), room] for row, room in zip(rows, rooms, strict=True)
    ]
    cells = np.array(system, dtype=object)
    if any(isinstance(x, Real) for x in cells.flat):
        found, unbounded = _lemke(cells, Fraction(1))
        return Outcome([found.get(k, ZERO) for k in range(len(system))], unbounded)
    with suppress(ArithmeticError), np.errstate(all="raise", under="ignore"):
        if len(system) > _SMALL:
            found, unbounded = _lemke(cells.astype(float), 1.0)
            if not unbounded and (numbers := _on_support(matrix(system), list(found))):
                return Outcome(numbers)
    found, unbounded = _lemke(np.array(matrix(system).tolist()), fmpq(1))
    return Outcome(fractions(matrix([found.get(k, 0)] for k in range(len(system)))), unbounded)


def _on_support(system: fmpq_mat, support: list[int]) -> Vector | None:
    """Solve for these entries, and return the result only if it meets all conditions."""
    size, used = system.nrows(), len(support)
    square = fmpq_mat(used, used, [system[i, j] for i in support for j in support])
    solved = square.solve(fmpq_mat(used, 1, [-system[i, size] for i in support]))
    found = dict(zip(support, solved.entries(), strict=True))
    numbers = fmpq_mat(size + 1, 1, [*(found.get(i, 0) for i in range(size)), 1])
    slacks = (system * numbers).entries()
    return fractions(numbers)[:-1] if min(numbers.entries() + slacks) >= 0 else None


def _lemke(system: NDArray[Any], one: Any) -> tuple[dict[int, Any], bool]:
    """The basic unknowns where Lemke's algorithm ends, and whether they are a ray.

    It runs in the arithmetic of `one`. If that is exact, the lexicographic rule keeps it from
    cycling, and for a positive semidefinite M it finds a solution whenever there is one.
    """
    size, rounded = len(system), isinstance(one, float)
    # Columns: q, the slacks, the unknowns, then the artificial variable. A tie between Reals takes
    # a proof, so that variable covers symmetric rows unequally.
    slacks, cover = np.eye(size, dtype=system.dtype), np.arange(97, 97 + size)
    tableau = np.column_stack([system[:, -1], slacks, -system[:, :-1], -cover]) * one
    basis, artificial = list(range(1, size + 1)), 2 * size + 1
    entering, column, rows = artificial, -tableau[:, -1], np.flatnonzero(tableau[:, 0] < 0)
    for _ in range(8 * size) if rounded else count():
        if not len(rows):
            break
        row = _blocking_row(tableau, column, rows)
        solved = tableau[row] / tableau[row, entering, None]
        tableau = tableau - (change := np.outer(tableau[:, entering], solved))
        if rounded:
            tableau[abs(tableau) < _CANCELLED * abs(change)] = 0
        # The new zeros are written in, or each would take a proof.
        tableau[row], tableau[:, entering], tableau[row, entering] = solved, 0 * one, one
        leaving, basis[row] = basis[row], entering
        if leaving == artificial:
            break
        entering = leaving + size if leaving <= size else leaving - size
        rows = np.flatnonzero((column := tableau[:, entering]) > 0)

    if ray := artificial in basis:
        found = zip([*basis, entering], [*-column, one], strict=True)
    else:
        found = zip(basis, tableau[:, 0], strict=True)
    return {k - size - 1: x for k, x in found if size < k < artificial}, ray


def _blocking_row(tableau: NDArray[Any], column: NDArray[Any], rows: NDArray[np.intp]) -> int:
    """The row of the lexicographically least ratios. The rows of the basis inverse all differ."""
    j = 0
    while len(rows) > 1 and j <= len(tableau):
        first, rest = rows[:1], rows[1:]
        # A tie between Reals is far easier to prove without quotients.
        excess = tableau[rest, j] * column[first] - tableau[first, j] * column[rest]
        if not len(rows := rest[excess < 0]):
            rows, j = np.append(first, rest[excess == 0]), j + 1
    return int(rows[0])
