"""One run of an algorithm on an instance."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from convex_profit._engine.exact import Number
from convex_profit._io.display import PASTED, html_table, shortened
from convex_profit.model.instance import Instance, Items
from convex_profit.online.catalog import AlgorithmLike
from convex_profit.online.decision import Decision
from convex_profit.online.interface import Player, SetFunction
from convex_profit.online.randomness import Randomness, as_randomness
from convex_profit.online.referee.rules import Referee, score


@dataclass(frozen=True)
class Run:
    """What happened in one run.

    Attributes
    ----------
    offered : Items
        The items, in their order of arrival.
    decisions : list of Decision
        The answer to each.
    accepted : Items
    profit : Number
    player : Player
        It has the learned `prices`, and its `strategy` in words.
    resources : tuple of str
        The names of the cost's resources.
    """

    offered: Items
    decisions: list[Decision]
    accepted: Items
    profit: Number
    player: Player
    resources: tuple[str, ...] = ()

    def records(self) -> list[dict[str, Any]]:
        """Return one row for each offer, as `pandas.DataFrame` takes them. Numbers are floats.

        Each size stands under the name of its resource, unless another column has that name. It
        also stands under `size_1` to `size_d`, in the order of the cost's resources.
        """
        return _records(self.offered, self.decisions, self.resources)

    def __repr__(self) -> str:
        counts = f"{len(self.accepted):,} of {len(self.offered):,} items accepted"
        return f"<Run: {counts}, profit {shortened(str(self.profit), 40)}>"

    def _repr_html_(self) -> str:
        rows = _records(
            self.offered[:PASTED], self.decisions[:PASTED], self.resources, numbered=False
        )
        cells = [list(row.values()) for row in rows]
        return html_table(list(rows[0]) if rows else [], cells, len(self.offered), repr(self)[1:-1])


def _records(
    items: Items, decisions: list[Decision], resources: Sequence[str], numbered: bool = True
) -> list[dict[str, Any]]:
    by_number = {f"size_{k + 1}": k for k in range(len(items.columns) - 1)}
    taken = {"id", "value", "accepted", "decision", *by_number}
    by_name = {name: k for k, name in enumerate(resources) if name not in taken}
    sizes = by_name | by_number if numbered or len(by_name) < len(by_number) else by_name
    columns = (items.ids, items.float_values.tolist(), items.float_sizes.tolist(), decisions)
    return [
        {"id": id, "value": value, **{name: size[k] for name, k in sizes.items()}}
        | {"accepted": bool(decision), "decision": decision.name.lower()}
        for id, value, size, decision in zip(*columns, strict=True)
    ]


def play(
    algorithm: AlgorithmLike,
    instance: Instance,
    randomness: Randomness | int = 0,
    *,
    shuffle: bool = True,
    values: SetFunction | None = None,
) -> Run:
    """Offer an instance's items to an algorithm, in a uniformly random order.

    Parameters
    ----------
    algorithm : Algorithm, str, function or class
        A name from `ALGORITHMS`, an algorithm or its class, a function of ``(item, state)``, a
        generator function of ``(items, state)``, or a subclass of `Player`. See `State`.
    instance : Instance
    randomness : Randomness or int
        A source, or a seed. One seed gives every algorithm the same order.
    shuffle : bool
        False keeps the instance's own order, for which no guarantee holds.
    values : callable, optional
        A submodular value v(ids) in place of the sum of the items' values. The algorithm may
        evaluate it only on items that have arrived.

    Raises
    ------
    AlgorithmError
        If it accepts an item that the constraint or the capacity forbids, or gives an answer that
        is no decision. It may lose money.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> from convex_profit.online import Greedy
    >>> instance = Instance(Cost("x^2"), [("a", 2, [1]), ("b", 2, [1]), ("c", 5, [1])])
    >>> run = play(Greedy(), instance, shuffle=False)
    >>> list(run.accepted.ids), run.profit
    (['a', 'c'], Fraction(3, 1))
    """
    referee = Referee(algorithm, instance, values)
    source = as_randomness(randomness)
    offered = instance.items
    if shuffle:
        offered = offered.take(source.permutation(len(offered)))
    player, answers = referee.game(source, offered, referee.handout(offered))
    decisions = list(answers)
    accepted = offered.take([k for k, decision in enumerate(decisions) if decision])
    return Run(
        offered,
        decisions,
        accepted,
        score(instance, accepted, values),
        player,
        instance.cost.resources,
    )
