"""Many plain decimals at once, read exactly with integer arithmetic on arrays."""

from fractions import Fraction
from math import lcm
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from convex_profit._io.tables.column import Column

# One cell such as 1e-900 must not make every numerator of its column 900 digits long.
_LARGEST_DENOMINATOR = 10**150

_LONGEST = 32
PACKED = f"S{_LONGEST}"

Cells = list[str] | NDArray[np.bytes_]
"""Cells as text, or packed as Latin-1 in an array of type `PACKED`."""


class Decimals(NamedTuple):
    """For each cell, whether it is plain, and if so its value: digits · 10^exponent."""

    plain: NDArray[np.bool_]
    digits: NDArray[np.uint64]
    exponent: NDArray[np.int16]
    mark: NDArray[np.uint8]  # the code of its point or comma, or 0
    ambiguous: NDArray[np.bool_]  # as 1,234 is; its value here takes the mark as decimal


def scan(cells: Cells) -> Decimals:
    """Read cells such as 12, 0.5, 0,5 and 1.5e-07, all in step, one character at a time.

    A plain cell has no sign, at most 19 significant digits, and an exponent of at most two
    digits. All else, valid or not, is left for `cells.read_cell`, and has zeros here.
    """
    try:
        packed = np.asarray(cells, PACKED)
    except UnicodeEncodeError:
        packed = np.array([cell if cell.isascii() else "" for cell in cells], PACKED)
    characters = np.ascontiguousarray(packed.view(np.uint8).reshape(-1, _LONGEST).T)

    bad = characters[-1] != 0  # it may have been cut short
    digits = np.zeros(len(cells), np.uint64)
    mark, length, places, power, power_length = np.zeros((5, len(cells)), np.uint8)
    in_power, after_e, negative_power = np.zeros((3, len(cells)), np.bool_)
    width = np.flatnonzero(characters.any(axis=1)).max(initial=-1) + 1
    for position, character in enumerate(characters[:width]):
        if position:
            bad |= (character != 0) & (characters[position - 1] == 0)  # a zero byte inside
        figure = character - np.uint8(ord("0"))  # wraps around for smaller codes
        is_digit = figure < 10
        is_mark = (character == ord(".")) | (character == ord(","))
        is_e = (character == ord("e")) | (character == ord("E"))
        is_sign = (character == ord("+")) | (character == ord("-"))
        bad |= ~(is_digit | is_mark | is_e | (is_sign & after_e) | (character == 0))
        bad |= (is_mark & (mark != 0)) | ((is_mark | is_e) & in_power)

        grows = is_digit & ~in_power
        if position >= 19:
            bad |= grows & (digits >= 10**18)
        digits *= 1 + grows * np.uint8(9)
        digits += grows * figure
        length += grows
        places += grows & (mark != 0)
        mark |= is_mark * character

        grows = is_digit & in_power
        power = power * (1 + grows * np.uint8(9)) + grows * figure
        power_length += grows
        negative_power |= character == ord("-")
        in_power |= is_e
        after_e = is_e

    plain = ~bad & (length > 0) & (in_power == (power_length > 0)) & (power_length <= 2)
    exponent = np.where(negative_power, -1, 1).astype(np.int16) * power - places
    ambiguous = (places == 3) & (length > 3) & (length <= 6) & (characters[0] != ord("0"))
    ambiguous &= plain & ~in_power
    return Decimals(plain, digits * plain, exponent * plain, mark * plain, ambiguous)


def decimal_column(cells: Decimals, others: dict[int, Fraction]) -> Column:
    """Put these cells, and others by position, over one denominator; in int64 if they fit."""
    lowest = int(cells.exponent.min(initial=0))
    denominator = 10**-lowest
    for other in sorted({number.denominator for number in others.values()}):
        if (common := lcm(denominator, other)) <= _LARGEST_DENOMINATOR:
            denominator = common
    shifts = cells.exponent - lowest
    unit = denominator // 10**-lowest
    factors = np.array([unit * 10**k for k in range(int(shifts.max(initial=0)) + 1)], object)
    scaled = {i: number * denominator for i, number in others.items()}

    largest_digits = np.zeros(len(factors), np.uint64)
    np.maximum.at(largest_digits, shifts, cells.digits)
    largest = max([factors[-1], *largest_digits.astype(object) * factors, *scaled.values()])
    fits = largest < 2**63 and all(number.denominator == 1 for number in scaled.values())
    kind = np.int64 if fits else object
    numerators = cells.digits.astype(kind)
    numerators *= factors.astype(kind)[shifts]
    for i, number in scaled.items():
        numerators[i] = number.numerator if number.denominator == 1 else number
    return Column(numerators, denominator)
