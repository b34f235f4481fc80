"""`convex-profit solve`."""

from collections.abc import Callable
from contextlib import closing
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from convex_profit.cli.assumptions import assumptions, guarantees, print_assumptions
from convex_profit.cli.options import Json, names, reads_instance
from convex_profit.cli.output import Status, listing, note, print_json, print_table, say, show
from convex_profit.cli.ticker import Ticker
from convex_profit.errors import AssumptionError, InputError, LimitError

if TYPE_CHECKING:
    from fractions import Fraction

    from convex_profit.model.instance import Instance, Solution

_LABELS = {
    "opt": "best set (OPT)",
    "fopt": "best with fractions (FOPT)",
    "classifier": "balanced prices (λ*)",
    "offline": "set chosen by prices",
}


class _Part(NamedTuple):
    """One answer, as JSON and as two cells of the table, with any rows below it."""

    document: dict[str, Any] | None
    amount: str
    detail: str
    stopped: bool = False
    below: tuple[tuple[str, str, str], ...] = ()


@reads_instance
def solve(
    instance: "Instance",
    only: Annotated[
        str | None, typer.Option(metavar="PARTS", help=f"Some of {','.join(_LABELS)}.")
    ] = None,
    node_limit: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Stop the search for OPT after N nodes.")
    ] = None,
    json: Json = False,
) -> None:
    """Find the best profit with all items known, and say which guarantees apply."""
    wanted = names(only) or list(_LABELS)
    for name in wanted:
        if name not in _LABELS:
            raise InputError(f"--only: unknown part {name!r}; choose from {', '.join(_LABELS)}")
    parts: dict[str, _Part] = {}
    report = promised = None
    with closing(Ticker()) as ticker:
        try:
            for name in filter(wanted.__contains__, _LABELS):
                parts[name] = _part(name, instance, node_limit, ticker)
            # The clauses on the items bear on prices only, and at scale take longer than FOPT.
            report = assumptions(instance, with_items=not {"opt", "fopt"}.issuperset(wanted))
            promised = guarantees(instance, report)
        except KeyboardInterrupt:
            if "opt" in wanted and "opt" not in parts and (last := ticker.latest) is not None:
                parts["opt"] = _unproved(_chosen(last.best()), last.bound)
            missing = _Part(None, "not found", "interrupted")
            parts = {name: parts.get(name, missing) for name in _LABELS if name in wanted}

    if json:
        document: dict[str, Any] = {"assumptions": report, "guarantees": promised}
        for name, part in parts.items():
            document[name] = part.document
            if part.document is None:
                document[f"{name}_reason"] = part.detail
        print_json(document)
    else:
        say(f"{len(instance.items):,} items; profit = total value - ({instance.cost.text})")
        say()
        rows = []
        for name, part in parts.items():
            rows += [(_LABELS[name], part.amount, part.detail), *part.below]
        print_table(["answer", "amount", "items"], rows)
        if report is not None and promised is not None:
            say()
            print_assumptions(report, promised)
    if promised is None:
        note("interrupted")
        raise typer.Exit(Status.INTERRUPTED)
    raise typer.Exit(Status.LIMIT if any(part.stopped for part in parts.values()) else Status.DONE)


def _part(name: str, instance: "Instance", node_limit: int | None, ticker: Ticker) -> _Part:
    from convex_profit import offline

    search: dict[str, Any] = {"node_limit": node_limit, "progress": ticker}
    solvers: dict[str, Callable[[], _Part]] = {
        "opt": lambda: _chosen(offline.opt(instance, **search)),
        "fopt": lambda: _fopt(instance),
        "classifier": lambda: _classifier(instance),
        "offline": lambda: _chosen(offline.offline_solution(instance, **search)),
    }
    try:
        return solvers[name]()
    except AssumptionError as error:
        return _Part(None, "undefined", str(error))
    except LimitError as error:
        ticker.close()
        note(f"{name}: {error}")
        if name == "opt" and isinstance(error, offline.NodeLimitError):
            return _unproved(_chosen(error.best), error.bound)
        return _Part(None, "not found", str(error), stopped=True)


def _chosen(solution: "Solution") -> _Part:
    from convex_profit.model.files import real_to_json

    document = {"profit": real_to_json(solution.profit), "items": solution.ids}
    return _Part(document, show(solution.profit), listing(solution.ids))


def _unproved(best: _Part, bound: "Fraction") -> _Part:
    """The best set found, which is not known to be optimal."""
    from convex_profit.model.files import real_to_json

    document = {**(best.document or {}), "optimal": False, "upper_bound": real_to_json(bound)}
    return _Part(document, f"at least {best.amount}, at most {show(bound)}", best.detail, True)


def _fopt(instance: "Instance") -> _Part:
    from convex_profit import offline
    from convex_profit.model.files import rational_text, real_to_json

    profit, shares = offline.fopt(instance)
    x = {name: "1" if share == 1 else rational_text(share) for name, share in shares.items()}
    whole = [name for name in x if x[name] == "1"]
    partial = [f"{float(shares[name]):.1%} of {name}" for name in x if x[name] != "1"]
    detail = "; ".join(listing(each) for each in (whole, partial) if each) or "none"
    return _Part({"profit": real_to_json(profit), "x": x}, show(profit), detail)


def _classifier(instance: "Instance") -> _Part:
    from convex_profit import offline
    from convex_profit.model.files import real_to_json

    items, point = instance.items, offline.classifier(instance)
    strictly = offline.picked_mask(items, point, strict=True)
    tied = offline.picked_mask(items, point) & ~strictly
    above, at = list(items.take(strictly).ids), list(items.take(tied).ids)
    document = {
        "prices": [real_to_json(price) for price in point],
        "level": real_to_json(point.level),
        "open_items": above,
        "threshold_items": at,
    }
    prices = zip(instance.cost.resources, point, strict=True)
    below = tuple((f"  per unit of {resource}", show(price), "") for resource, price in prices)
    detail = f"worth more: {listing(above)}; worth exactly: {listing(at)}"
    return _Part(document, "", detail, below=below)
