"""Instances small enough to enumerate, whose values are at the scale of the cost's slopes."""

from collections.abc import Iterable, Sequence

from hypothesis import strategies as st

from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance
from convex_profit.testing.arguments import flag, given_cost, some_of, whole
from convex_profit.testing.drawing.constraints import CONSTRAINTS, draw_constraint
from convex_profit.testing.drawing.items import draw_offers, names
from convex_profit.testing.strategies.costs import costs
from convex_profit.testing.strategies.numbers import chooser

Costs = st.SearchStrategy[Cost] | Cost | str | None


def instances(
    cost: Costs = None,
    *,
    kinds: str | Iterable[str] = CONSTRAINTS,
    min_items: int | None = None,
    max_items: int = 6,
    ties: bool = True,
    exceptional: bool = True,
) -> st.SearchStrategy[Instance]:
    """An `Instance`, whose repr can be pasted into Python.

    Parameters
    ----------
    cost
        One convex cost, as a `Cost` or as text, or a strategy for it. By default, `costs()`.
    kinds
        The kinds of constraint, from `CONSTRAINTS`.
    min_items, max_items
        How many items there are. The least is 2 by default, unless `max_items` is lower.
    ties
        If false, the items are in general position: no two have the same threshold.
    exceptional
        If false, no item is exceptional.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from convex_profit import naive
    >>> @settings(max_examples=10, deadline=None, database=None, derandomize=True)
    ... @given(instances("x^2 + x*y + y^2", kinds="graphic"))
    ... def test_fractions_do_no_harm(instance):
    ...     assert naive.opt(instance).profit <= naive.fopt(instance).profit
    >>> test_fractions_do_no_harm()
    """
    least = None if min_items is None else whole("min_items", min_items, 0)
    most = whole("max_items", max_items, least or 0)
    counts = range(min(2, most) if least is None else least, most + 1)
    ties, exceptional = flag("ties", ties), flag("exceptional", exceptional)
    words = some_of("kinds", kinds, CONSTRAINTS)
    return _instances(cost_strategy(cost, ties), words, counts, ties, exceptional)


def cost_strategy(cost: Costs, ties: bool = True) -> st.SearchStrategy[Cost]:
    """A strategy, from any of the ways to name the cost of an instance."""
    if isinstance(cost, st.SearchStrategy):
        return cost.map(lambda each: given_cost(each, ties))
    return costs() if cost is None else st.just(given_cost(cost, ties))


@st.composite
def _instances(
    draw: st.DrawFn,
    cost: st.SearchStrategy[Cost],
    kinds: Sequence[str],
    counts: range,
    ties: bool,
    exceptional: bool,
) -> Instance:
    g, choose = draw(cost), chooser(draw)
    kind = choose(kinds)
    # A constraint seldom binds on two or three items, so larger counts weigh more.
    ids = names(choose([n for k, n in enumerate(counts) for _ in range(min(k + 1, 3))]))
    offers = draw_offers(choose, g, len(ids), ties, exceptional)
    items = [(id, *offer) for id, offer in zip(ids, offers, strict=True)]
    return Instance(g, items, draw_constraint(choose, kind, ids))
