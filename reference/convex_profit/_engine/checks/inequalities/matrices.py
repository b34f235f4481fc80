"""Exact tests of small symmetric matrices of rationals."""

from collections.abc import Sequence

from flint import fmpq

Matrix = Sequence[Sequence[fmpq]]


def negative_direction(matrix: Matrix, *, or_flat: bool = False) -> list[fmpq] | None:
    """Some u with uᵀMu < 0, or None if M is positive semidefinite.

    With `or_flat`, some u ≠ 0 with uᵀMu ≤ 0, or None if M is positive definite.
    """
    rows = [list(row) for row in matrix]
    size = len(rows)
    for k, row in enumerate(rows):
        pivot, later = row[k], [j for j in range(k + 1, size) if row[j]]
        if pivot > 0:
            for i in later:
                ratio = row[i] / pivot
                for j in later:
                    rows[i][j] -= ratio * row[j]
        elif pivot < 0 or or_flat or later:
            direction = [fmpq(i == k) for i in range(size)]
            if pivot == 0 and not or_flat:  # a zero pivot in a row that is not zero
                j = later[0]
                direction[j], direction[k] = fmpq(1), -(abs(rows[j][j]) + 1) / row[j]
            for i in reversed(range(k)):  # undo the elimination
                if rows[i][i]:
                    total = sum(rows[i][j] * direction[j] for j in range(i + 1, size))
                    direction[i] = -total / rows[i][i]
            return direction
    return None


def is_semidefinite(matrix: Matrix) -> bool:
    """Whether uᵀMu ≥ 0 for every u."""
    return negative_direction(matrix) is None


def is_definite(matrix: Matrix) -> bool:
    """Whether uᵀMu > 0 for every u ≠ 0."""
    return negative_direction(matrix, or_flat=True) is None
