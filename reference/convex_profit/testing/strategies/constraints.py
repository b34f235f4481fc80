"""Every kind of constraint on a few ids, with loops and parallel items."""

from collections.abc import Iterable, Sequence

from hypothesis import strategies as st

from convex_profit.model.constraints import Constraint
from convex_profit.model.constraints.validation import distinct_ids
from convex_profit.testing.arguments import some_of
from convex_profit.testing.drawing.constraints import CONSTRAINTS, draw_constraint
from convex_profit.testing.strategies.numbers import chooser


def constraints(
    ids: Iterable[str], kinds: str | Iterable[str] = CONSTRAINTS
) -> st.SearchStrategy[Constraint | None]:
    """A constraint on these items, which tends to allow about half of them or fewer.

    Parameters
    ----------
    ids
        The items' ids. Text gives one id for each letter.
    kinds
        Some of `CONSTRAINTS`. The kind "none" gives None.
    """
    named = distinct_ids(list(ids) if isinstance(ids, str) else ids, "ids")
    return _constraints(named, some_of("kinds", kinds, CONSTRAINTS))


@st.composite
def _constraints(draw: st.DrawFn, ids: Sequence[str], kinds: Sequence[str]) -> Constraint | None:
    choose = chooser(draw)
    return draw_constraint(choose, choose(kinds), ids)
