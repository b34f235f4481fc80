"""`convex-profit run`."""

from collections import Counter
from dataclasses import replace
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from convex_profit.cli.options import Json, Seed, reads_instance
from convex_profit.cli.output import listing, plain, print_json, print_table, say, show
from convex_profit.errors import InputError

if TYPE_CHECKING:
    from convex_profit.exact import Number
    from convex_profit.instance import Instance
    from convex_profit.online import Algorithm, Guarantee, Run

NAMES = "auto, auto-singla, threshold, threshold-singla, secretary, greedy, adaptive"
"""The keys of `online.ALGORITHMS`, spelled out so that `--help` need not import them."""

_MOST_DECISIONS = 30


class Order(StrEnum):
    """The order in which items arrive."""

    RANDOM = "random"
    GIVEN = "given"


@reads_instance
def run(
    instance: "Instance",
    algorithm: Annotated[
        str | None, typer.Option(metavar="NAME", help=f"One of {NAMES}. By default, auto.")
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
    from convex_profit.online import play

    name = algorithm or ("auto" if sample_size is None else "threshold")
    chosen = _algorithm(name, sample_size)
    result = play(chosen, instance, seed, shuffle=order is Order.RANDOM)
    promise = _guarantee(chosen, instance, result, order)
    if json:
        print_json({"algorithm": name, "seed": seed, **_document(result, promise)})
        return

    arrival = f"a random order (seed {seed})" if order is Order.RANDOM else "the given order"
    say(f"Running {name} on {len(instance.items):,} items in {arrival}.")
    say(" ".join(result.player.strategy))
    if (prices := result.player.prices) is not None:
        pairs = zip(instance.cost.resources, prices, strict=True)
        say("Prices per unit: " + ", ".join(f"{x} ≈ {_digits(price)}" for x, price in pairs))
    say()
    if every or len(result.offered) <= _MOST_DECISIONS:
        _print_decisions(result)
    else:
        counts = Counter(result.decisions).most_common()
        rows = [(f"{count:,}", _answer(each), each.reason) for each, count in counts]
        print_table(["items", "answer", "why (--all lists each item)"], rows)
    say()
    say(f"Accepted: {listing(result.accepted.ids)}")
    say(f"Profit: {show(result.profit)}")
    say(f"Guarantee: {promise}")


def guarantee_to_json(promise: "Guarantee") -> dict[str, Any]:
    """A guarantee, or the reason why there is none."""
    from convex_profit.files import real_to_json

    applies = promise.ratio is not None
    return {
        "ratio": None if promise.ratio is None else real_to_json(promise.ratio),
        "benchmark": promise.benchmark if applies else None,
        "conditions": promise.conditions,
        "text": str(promise),
    }


def _algorithm(name: str, sample_size: int | None) -> "Algorithm":
    from convex_profit.online import Threshold
    from convex_profit.online.catalog import named

    algorithm = named(name)
    if sample_size is None:
        return algorithm
    if not isinstance(algorithm, Threshold):
        raise InputError(f"--sample-size is for threshold and threshold-singla, not for {name}")
    return replace(algorithm, sample_size=sample_size)


def _guarantee(
    algorithm: "Algorithm", instance: "Instance", result: "Run", order: Order
) -> "Guarantee":
    from convex_profit.offline import assumptions
    from convex_profit.online import Guarantee
    from convex_profit.online.guarantee import NICE_ITEMS

    promise = algorithm.guarantee(result.player.setting)
    if promise.ratio is not None and order is Order.GIVEN:
        return Guarantee(None, "the theorems need a random order")
    return promise.given(assumptions(instance)) if NICE_ITEMS in promise.conditions else promise


def _document(result: "Run", promise: "Guarantee") -> dict[str, Any]:
    from convex_profit.files import real_to_json

    prices = result.player.prices
    answers = {
        each: {"accept": bool(each), "code": each.name.lower(), "reason": each.reason}
        for each in set(result.decisions)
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


def _print_decisions(result: "Run") -> None:
    """One line for each item. There may be a million, which is too many for `print_table`."""
    from convex_profit.costs import CurvePoint
    from convex_profit.exact import dot
    from convex_profit.online import Decision

    # Only a point of the curve was in force for all later items.
    prices = result.player.prices if isinstance(result.player.prices, CurvePoint) else None
    rows = [["item", "value", "" if prices is None else "price", "answer", "why"]]
    for item, decision in zip(result.offered, result.decisions, strict=True):
        unpriced = prices is None or decision is Decision.SAMPLED
        price = "" if unpriced else _digits(dot(prices or (), item.size))
        rows.append(
            [plain(item.id), _digits(item.value), price, _answer(decision), decision.reason]
        )
    widths = [min(40, max(map(len, column))) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell.ljust(width) for cell, width in zip(row, widths, strict=True) if width)
        print("  ".join(cells).rstrip())


def _answer(decision: object) -> str:
    return "accept" if decision else "reject"


def _digits(number: "Number") -> str:
    """Six significant digits, at any magnitude."""
    from decimal import Context

    from convex_profit.exact import bounds

    lower = bounds(number)[0]
    rounded = Context(prec=6).divide(lower.numerator, lower.denominator).normalize()
    return format(rounded, "f" if -6 < rounded.adjusted() < 12 else "g")
