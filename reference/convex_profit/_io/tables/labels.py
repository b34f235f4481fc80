"""What a row's label says: its id, or that it is a total."""

import re
from collections.abc import Iterable, Sequence
from functools import partial
from unicodedata import normalize

from convex_profit._io.places import quoted
from convex_profit._io.tables.header import Header
from convex_profit.errors import InputError

_SUMMARIES = frozenset(
    {"total", "totals", "grand total", "subtotal", "sub total", "sum", "average"}
    | {"summe", "gesamt", "gesamtergebnis", "somme", "total général", "suma", "soma"}
    | {"totale", "totaal", "summa", "razem", "итого", "合計", "合计", "总计"}
)
# These count inside a word too. The next ones do not: think of "small" and "consumer".
_STEMS = ["total", "totaal", "totaux", "subtot", "gesamt", "ergebnis", "zwischensumme", "teilsumme"]
_STEMS += ["итог", "всего", "合計", "合计", "总计", "総計", "總計", "小計", "小计", "集計", "汇总"]
_STEMS += ["합계", "소계", "∑"]
_WORDS = {"all", "overall", "sum", "sums", "subsum", "summary", "summe", "somme", "suma", "soma"}
_WORDS |= {"summa", "somma", "razem", "celkem", "toplam", "σ"}


def is_summary(label: str) -> bool:
    """Return whether this label says that its row is a total or the like, and nothing else."""
    return label.strip(" :").lower() in _SUMMARIES


def suspects(labels: Iterable[Sequence[str]], rows: Sequence[int]) -> dict[int, str]:
    """Return the labels that speak of a total, by row number. `labels` holds columns of them.

    Examples
    --------
    >>> suspects([["small", "East Total", "(All)", "westSum", "consumer"]], range(5))
    {1: 'East Total', 2: '(All)', 3: 'westSum'}
    """
    found = {}
    for column in labels:
        text = normalize("NFKC", " ".join(column)).casefold()
        if present := [part for part in (*_STEMS, *_WORDS) if part in text]:
            stems = [part for part in present if part in _STEMS]
            for row, label in zip(rows, column, strict=True):
                if _speaks_of_a_total(normalize("NFKC", label), stems):
                    found[row] = label
    return found


def _speaks_of_a_total(label: str, stems: list[str]) -> bool:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label).casefold()
    words = re.findall(r"[^\W\d_]+", spaced)
    return not _WORDS.isdisjoint(words) or any(stem in label.casefold() for stem in stems)


def distinct_labels(labels: list[str], rows: Sequence[int], header: Header) -> list[str]:
    """Return the cells of the id column as ids: none may be empty or repeated."""
    ids = labels if "".join(labels).isascii() else list(map(partial(normalize, "NFC"), labels))
    if not all(ids) or len(set(ids)) < len(ids):
        first: dict[str, int] = {}
        for id, number in zip(ids, rows, strict=True):
            place = f"row {number}, column {quoted(header.cells[header.label])}"
            if not id:
                raise InputError(f"{place}: the cell is empty, but every item needs an id")
            if first.setdefault(id, number) != number:
                raise InputError(f"{place}: {quoted(id)} is already the id of row {first[id]}")
    return ids
