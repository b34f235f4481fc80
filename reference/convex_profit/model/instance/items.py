"""Items, a million at a time, in exact columns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from convex_profit._io.display import PASTED, html_table, literal
from convex_profit._io.places import quoted
from convex_profit._io.tables.column import Column
from convex_profit.errors import InputError
from convex_profit.model.instance.arguments import entries
from convex_profit.model.instance.item import Item, as_item


class Items(Sequence[Item]):
    """A sequence of items, stored as a column of values and one column for each resource.

    Ids that are given as an array of integers become text when they are asked for. Without any,
    the items are named "1", "2" and so on.
    """

    def __init__(self, ids: Sequence[str] | NDArray[Any] | None, columns: Sequence[Column]) -> None:
        self.columns = tuple(columns)
        self._ids = np.arange(1, len(columns[0].numerators) + 1) if ids is None else ids

    @classmethod
    def of(cls, items: Iterable[Sequence[Any]], resources: Sequence[str] | int) -> Items:
        """Store (id, value, size) triples. Floats and text count as the decimals they spell."""
        dimension = resources if isinstance(resources, int) else len(resources)
        rows = [as_item(each, resources) for each in entries(items)]
        values = Column.of([row.value for row in rows])
        sizes = [Column.of([row.size[i] for row in rows]) for i in range(dimension)]
        stored = cls([row.id for row in rows], [values, *sizes])
        stored.__dict__["_rows"] = rows
        return stored

    def take(self, indices: ArrayLike) -> Items:
        """The items at these positions, in that order; or those where a mask is true."""
        rows = self._positions(indices)
        ids = self._ids
        columns = [Column(each.numerators[rows], each.denominator) for each in self.columns]
        taken = ids[rows] if isinstance(ids, np.ndarray) else [ids[i] for i in rows.tolist()]
        return Items(taken, columns)

    @cached_property
    def ids(self) -> Sequence[str]:
        """The ids, in order."""
        ids = self._ids
        return list(map(repr, ids.tolist())) if isinstance(ids, np.ndarray) else ids

    def named(self, id: str) -> Item:
        """The item with this id."""
        if id not in self._position:
            raise InputError(f"no item has the id {quoted(id)}")
        return self[self._position[id]]

    def repeated_id(self) -> str | None:
        """An id that several items have, if there is one."""
        ids = self._ids
        if isinstance(ids, np.ndarray):
            ordered = np.sort(ids, kind="stable")
            distinct = (ordered[1:] != ordered[:-1]).all()
        else:
            distinct = len(set(ids)) == len(ids)
        return None if distinct else Counter(self.ids).most_common(1)[0][0]

    def total(self, indices: ArrayLike | None = None) -> tuple[Fraction, tuple[Fraction, ...]]:
        """v(A) and s(A) for the items at these positions, or for all."""
        rows = slice(None) if indices is None else self._positions(indices)
        value, *load = (column.total(rows) for column in self.columns)
        return value, tuple(load)

    @cached_property
    def float_values(self) -> NDArray[np.float64]:
        """The values, for guidance only; see `Column.floats`."""
        return self.columns[0].floats()

    @cached_property
    def float_sizes(self) -> NDArray[np.float64]:
        """The sizes, one row for each item."""
        sizes = np.empty((len(self), len(self.columns) - 1))
        for i, column in enumerate(self.columns[1:]):  # np.stack would hold them all at once.
            sizes[:, i] = column.floats()
        return sizes

    @staticmethod
    def _positions(indices: ArrayLike) -> NDArray[np.intp]:
        array = np.asarray(indices)
        return np.flatnonzero(array) if array.dtype == bool else array.astype(np.intp, copy=False)

    @cached_property
    def _position(self) -> dict[str, int]:
        return {id: k for k, id in enumerate(self.ids)}

    @cached_property
    def _rows(self) -> list[Item]:
        cells = [[Fraction(x, c.denominator) for x in c.numerators.tolist()] for c in self.columns]
        return list(map(Item, self.ids, cells[0], zip(*cells[1:], strict=True)))

    def __len__(self) -> int:
        return len(self._ids)

    def __iter__(self) -> Iterator[Item]:
        return iter(self._rows)

    @overload
    def __getitem__(self, index: int | str) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> Items: ...
    def __getitem__(self, index: int | str | slice) -> Item | Items:
        if isinstance(index, slice):
            return self.take(np.arange(len(self))[index])
        if isinstance(index, str):
            return self.named(index)
        if "_rows" in self.__dict__:
            return self._rows[index]
        value, *size = (Fraction(c.numerators.item(index), c.denominator) for c in self.columns)
        return Item(str(self._ids[index]), value, tuple(size))

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, Items) else NotImplemented

    def __reduce__(self) -> tuple[Any, ...]:
        return Items, (self._ids, self.columns)

    @property
    def is_short(self) -> bool:
        """Whether these items print in full."""
        return len(self) <= PASTED and len(self) * len(self.columns) <= 10 * PASTED

    def __repr__(self) -> str:
        if not self.is_short:
            return f"<{len(self):,} items>"
        return repr([(e.id, literal(e.value), list(map(literal, e.size))) for e in self])

    def _repr_html_(self) -> str:
        return self.html([f"size[{k}]" for k in range(len(self.columns) - 1)])

    def html(self, resources: Sequence[str], caption: str = "") -> str:
        """The first items as a table, with these headings for their sizes."""
        rows = ((e.id, e.value, *e.size) for e in map(self.__getitem__, range(len(self))))
        return html_table(["id", "value", *resources], rows, len(self), caption)
