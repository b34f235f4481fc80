"""`convex-profit audit`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from convex_profit.cli.options import Json, Source, reads_file
from convex_profit.cli.output import Status, listing, print_json, print_table, say, show
from convex_profit.cli.serve import Factor
from convex_profit.errors import InputError

if TYPE_CHECKING:
    from convex_profit.conformance.auditing import Audit, Difference
    from convex_profit.model.instance import Instance


@reads_file
def audit(
    source: Source,
    sample_size: Annotated[
        int, typer.Option(metavar="K", help="The first K items were the sample.")
    ],
    accepted: Annotated[
        Path | None,
        typer.Option(metavar="IDS", help="A file of the accepted ids, in place of that column."),
    ] = None,
    inner: Annotated[
        str | None,
        typer.Option(metavar="first-fit", help="Under a constraint, the run took whatever fit."),
    ] = None,
    line_2_factor: Factor = "12",
    tolerance: Annotated[
        str, typer.Option(metavar="NUMBER", help="The run's relative precision; 0 means exact.")
    ] = "1e-9",
    json: Json = False,
) -> None:
    """Tell whether the decisions in a log are Algorithm 5.1's.

    FILE holds the items in their order of arrival, and the decisions in a column "accepted".
    """
    from convex_profit import conformance

    instance, ids = _read_log(source, accepted)
    found = conformance.audit(
        instance, ids, sample_size, inner=inner, line_2_factor=line_2_factor, tolerance=tolerance
    )
    if json:
        print_json(_document(found))
    else:
        counts = f"{sample_size:,} in the sample, {len(set(ids)):,} accepted"
        say(f"{len(instance.items):,} items, {counts}; tolerance {tolerance}.")
        _print(found, instance)
    raise typer.Exit(Status.DONE if found.passed else Status.CHECK_FAILED)


def _read_log(source: Source, accepted: Path | None) -> tuple["Instance", list[str]]:
    from convex_profit._io.files.id_lists import read_ids
    from convex_profit.model.files import read_instance, read_marked

    if accepted is not None:
        instance = read_instance(source.file, **source.options)
        return instance, read_ids(accepted, set(instance.items.ids))
    instance, marks = read_marked(source.file, "accepted", **source.options)
    if marks is None:
        raise InputError(
            f"{source.file} has no decisions: give a table with a column 'accepted', "
            "or name a file of the accepted ids with --accepted"
        )
    return instance, [id for id, mark in zip(instance.items.ids, marks, strict=True) if mark]


def _document(found: "Audit") -> dict[str, Any]:
    from convex_profit.model.files import real_to_json

    def describe(each: "Difference") -> dict[str, Any]:
        numbers = {
            "value": each.item.value,
            "threshold": each.threshold,
            "marginal_profit": each.marginal_profit,
        }
        return {
            "id": each.item.id,
            "position": each.position,
            "accepted": each.accepted,
            **{name: None if x is None else real_to_json(x) for name, x in numbers.items()},
            "reason": each.reason,
        }

    return {
        "passed": found.passed,
        "first_difference": found.first_difference,
        "prices": None if found.prices is None else list(map(real_to_json, found.prices)),
        "mistake": found.mistake and describe(found.mistake),
        "near_ties": list(map(describe, found.near_ties)),
        "near_tie_in_line_2": found.near_tie_in_line_2,
        "safety_only": found.safety_only,
        "variant": found.variant,
    }


def _print(found: "Audit", instance: "Instance") -> None:
    if found.prices is None:
        say("Learned prices: infinite, so only items of size zero pass.")
    else:
        pairs = zip(instance.cost.resources, found.prices, strict=True)
        say("Learned prices per unit: " + ", ".join(f"{x}: {show(price)}" for x, price in pairs))
    if found.near_tie_in_line_2:
        say("Line 2 nearly ties. The log fits these prices, which are not the exact ones.")
    if found.near_ties:
        say(
            "Near ties, decided otherwise than exact arithmetic does (--tolerance 0 makes them "
            f"mistakes): {listing([each.item.id for each in found.near_ties])}"
        )
    if found.variant:
        say(f"It was checked as a variant: {found.variant}.")
    if found.safety_only:
        say(
            "Under a constraint only safety was checked, so no rejection could be wrong. If the "
            "run took whatever fit, give --inner first-fit."
        )
    say()
    if (mistake := found.mistake) is None:
        but = ", but for near ties" * bool(found.near_ties or found.near_tie_in_line_2)
        verdict = "are safe" if found.safety_only else "are Algorithm 5.1's"
        say(f"Passed: the decisions {verdict}{but}.")
        return
    threshold, gain = mistake.threshold, mistake.marginal_profit
    row = [
        mistake.item.id,
        f"{mistake.position:,}",
        show(mistake.item.value),
        "infinite prices" if threshold is None else show(threshold),
        "not feasible" if gain is None else show(gain),
    ]
    print_table(["first difference", "arrival", "value", "threshold", "marginal profit"], [row])
    say()
    say(f"FAILED: {mistake.reason}.")
