"""`convex-profit run`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from convex_profit.cli.algorithms import NAMES, find, guarantee_to_json, is_users, users_code
from convex_profit.cli.options import Json, Seed, reads_instance
from convex_profit.cli.output import listing, plain, print_json, print_table, say, show
from convex_profit.errors import InputError

if TYPE_CHECKING:
    from convex_profit._engine.exact import Number
    from convex_profit.model.instance import Instance
    from convex_profit.online import Algorithm, Decision, Guarantee, Run

_MOST_DECISIONS = 30
_CAUTIOUS = ("auto", "auto-singla", "threshold", "threshold-singla")
_Reasons = dict["Decision", str]


class Order(StrEnum):
    """The order in which items arrive."""

    RANDOM = "random"
    GIVEN = "given"


@reads_instance
def run(
    instance: "Instance",
    algorithm: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help=f"One of {NAMES}, or your own module:object. By default, auto."
        ),
    ] = None,
    seed: Seed = 0,
    order: Annotated[Order, typer.Option(help="Shuffle the items, or not.")] = Order.RANDOM,
    sample_size: Annotated[
        int | None,
        typer.Option(metavar="K", help="Run threshold (Algorithm 5.1) with a sample of K items."),
    ] = None,
    every: Annotated[bool, typer.Option("--all", help="List every decision.")] = False,
    json: Json = False,
) -> None:
    """Offer the items one at a time to an online algorithm, and explain each answer."""
    from convex_profit._io.vectors import vector
    from convex_profit.online import play

    name = algorithm or ("auto" if sample_size is None else "threshold")
    chosen = _algorithm(name, sample_size)
    with users_code([name]):
        result = play(chosen, instance, seed, shuffle=order is Order.RANDOM)
        promise = _guarantee(chosen, instance, order)
        strategy, prices = " ".join(result.player.strategy), result.player.prices
        prices = None if prices is None else vector(prices, instance.cost.resources)
    why = {each: each.reason for each in set(result.decisions)}
    if is_users(name):  # It may lose money, and we do not know its reasons.
        why |= {each: "the algorithm said yes" for each in why if each.name == "ACCEPTED"}
    if json:
        print_json({"algorithm": name, "seed": seed, **_document(result, promise, prices, why)})
        return

    arrival = f"a random order (seed {seed})" if order is Order.RANDOM else "the given order"
    say(f"Running {name} on {len(instance.items):,} items in {arrival}.")
    if strategy:
        say(strategy)
    if prices is not None:
        pairs = zip(instance.cost.resources, prices, strict=True)
        say("Prices per unit: " + ", ".join(f"{x} ≈ {_digits(price)}" for x, price in pairs))
    say()
    if every or len(result.offered) <= _MOST_DECISIONS:
        _print_decisions(result, why)
    else:
        counts = Counter(result.decisions).most_common()
        rows = [(f"{count:,}", _answer(each), why[each]) for each, count in counts]
        print_table(["items", "answer", "why (--all lists each item)"], rows)
    say()
    say(f"Accepted: {listing(result.accepted.ids)}")
    say(f"Profit: {show(result.profit)}")
    say(f"Guarantee: {promise}")
    if name in _CAUTIOUS:
        say(
            f"{name} is the paper's algorithm, built for the worst case: it sets its prices "
            "high on purpose, and accepts little. --algorithm hedged earns far more on typical "
            "items, and has a guarantee of its own."
        )


def _algorithm(name: str, sample_size: int | None) -> "Algorithm":
    from convex_profit.online import Threshold

    algorithm = find(name)
    if sample_size is None:
        return algorithm
    if not isinstance(algorithm, Threshold):
        raise InputError(f"--sample-size is for threshold and threshold-singla, not for {name}")
    return replace(algorithm, sample_size=sample_size)


def _guarantee(algorithm: "Algorithm", instance: "Instance", order: Order) -> "Guarantee":
    from convex_profit.offline import assumptions
    from convex_profit.online import Guarantee
    from convex_profit.online.guarantee import NICE_ITEMS
    from convex_profit.online.referee.rules import Referee

    promise = Referee(algorithm, instance).guarantee()
    if promise.ratio is not None and order is Order.GIVEN:
        return Guarantee(None, "the theorems need a random order")
    return promise.given(assumptions(instance)) if NICE_ITEMS in promise.conditions else promise


def _document(
    result: "Run", promise: "Guarantee", prices: "Sequence[Number] | None", why: _Reasons
) -> dict[str, Any]:
    from convex_profit.model.files import real_to_json

    answers = {
        each: {"accept": bool(each), "code": each.name.lower(), "reason": reason}
        for each, reason in why.items()
    }
    pairs = zip(result.offered.ids, result.decisions, strict=True)
    return {
        "accepted": list(result.accepted.ids),
        "profit": real_to_json(result.profit),
        "prices": None if prices is None else [real_to_json(price) for price in prices],
        "guarantee": guarantee_to_json(promise),
        "strategy": result.player.strategy,
        "decisions": [{"id": id, **answers[decision]} for id, decision in pairs],
    }


def _print_decisions(result: "Run", why: _Reasons) -> None:
    """One line for each item. There may be a million, which is too many for `print_table`."""
    from convex_profit._engine.exact import dot
    from convex_profit.model.costs import CurvePoint
    from convex_profit.online import Decision

    # Only a point of the curve was in force for all later items.
    prices = result.player.prices if isinstance(result.player.prices, CurvePoint) else None
    rows = [["item", "value", "" if prices is None else "price", "answer", "why"]]
    for item, decision in zip(result.offered, result.decisions, strict=True):
        unpriced = prices is None or decision is Decision.SAMPLED
        price = "" if unpriced else _digits(dot(prices or (), item.size))
        rows.append([plain(item.id), _digits(item.value), price, _answer(decision), why[decision]])
    widths = [min(40, max(map(len, column))) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell.ljust(width) for cell, width in zip(row, widths, strict=True) if width)
        print("  ".join(cells).rstrip())


def _answer(decision: object) -> str:
    return "accept" if decision else "reject"


def _digits(number: "Number") -> str:
    """Six significant digits, at any magnitude."""
    from decimal import Context

    from convex_profit._engine.exact import bounds

    lower = bounds(number)[0]
    rounded = Context(prec=6).divide(lower.numerator, lower.denominator).normalize()
    return format(rounded, "f" if -6 < rounded.adjusted() < 12 else "g")
