"""What a row's label says: its id, or that it is a total, a mean or the like."""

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
# The words that name each statistic of a group of rows.
_WORDS = {
    "sum": {"all", "overall", "sum", "sums", "subsum", "summary", "summe", "somme", "suma", "soma"}
    | {"summa", "somma", "razem", "celkem", "toplam", "σ", "alle", "tous", "todos"},
    "mean": {"mean", "means", "average", "averages", "avg", "mittelwert", "durchschnitt"}
    | {"moyenne", "promedio", "média", "gemiddelde", "среднее", "平均", "平均值", "평균"},
    "median": {"median", "mediana", "médiane"},
    "minimum": {"min", "minimum"},
    "maximum": {"max", "maximum"},
    "count": {"count", "anzahl"},
    "standard deviation": {"std", "stdev", "stddev", "sd"},
    "variance": {"var", "variance"},
}
_STATISTIC = {word: statistic for statistic, words in _WORDS.items() for word in words}
# These speak of a sum inside a word too. Those above do not: think of "small" and "consumer".
_STEMS = ["total", "totaal", "totaux", "subtot", "gesamt", "ergebnis", "zwischensumme", "teilsumme"]
_STEMS += ["итог", "всего", "合計", "合计", "总计", "総計", "總計", "小計", "小计", "集計", "汇总"]
_STEMS += ["합계", "소계", "∑"]
# Beside the name of a statistic, these words do not make a label the name of anything else.
_FILLERS = {"grand", "weighted", "of", "the", "rows", "items", "groups"}


def is_summary(label: str) -> bool:
    """Return whether this label says that its row is a total or the like, and nothing else."""
    return label.strip(" :").lower() in _SUMMARIES


def suspects(labels: Iterable[Sequence[str]], rows: Sequence[int]) -> dict[int, str]:
    """Return the labels that name a statistic, by row number. `labels` holds columns of them.

    Examples
    --------
    >>> suspects([["small", "East Total", "(All)", "westMean", "consumer"]], range(5))
    {1: 'East Total', 2: '(All)', 3: 'westMean'}
    """
    found = {}
    for column in labels:
        text = normalize("NFKC", " ".join(column)).casefold()
        # One letter is found much faster than a word, and rules out most words.
        present = [
            x for x in (*_STEMS, *_STATISTIC) if x[0] in text and x[-1] in text and x in text
        ]
        if present:
            mentions = re.compile("|".join(present)).search
            for row, label in zip(rows, column, strict=True):
                if mentions(normalize("NFKC", label).casefold()) and statistics_named(label):
                    found[row] = label
    return found


def statistics_named(label: str) -> set[str]:
    """Return the statistics that a label speaks of, such as "sum" and "mean"."""
    named = {_STATISTIC[word] for word in _words(label) if word in _STATISTIC}
    return named | {"sum"} if _has_stem(normalize("NFKC", label).casefold()) else named


def names_nothing_else(label: str) -> bool:
    """Return whether a label only names a statistic: "(All)" does, but "All Saints" does not."""
    known = (word in _STATISTIC or word in _FILLERS or word in _STEMS for word in _words(label))
    return all(known) and not any(map(str.isdigit, label))


_has_stem = re.compile("|".join(_STEMS)).search


def _words(label: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", normalize("NFKC", label))
    return re.findall(r"[^\W\d_]+", spaced.casefold())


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
