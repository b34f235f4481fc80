"""`convex-profit cost`."""

from typing import Annotated, Any

import typer

from convex_profit.cli.options import Assume, Json, Resources, names, numbers
from convex_profit.cli.output import Status, print_json, print_table, say, show
from convex_profit.errors import AssumptionError, InputError, LimitError


def cost(
    expression: Annotated[str, typer.Argument(metavar="EXPR", help='As in "x^2 + x*y + y^2".')],
    resources: Resources = None,
    conjugate_at: Annotated[
        str | None, typer.Option(metavar="A,B", help="Evaluate the conjugate at these prices.")
    ] = None,
    latex: Annotated[bool, typer.Option("--latex", help="Print the conjugate as LaTeX.")] = False,
    assume: Assume = None,
    json: Json = False,
) -> None:
    """Check a cost against the paper's assumptions, and find its conjugate."""
    from convex_profit.model.costs import CHECKS, COST_ASSUMPTIONS, Cost
    from convex_profit.model.files import real_to_json

    g = Cost(expression, names(resources) or None, assume=names(*assume or ()))
    prices = None if conjugate_at is None else numbers("--conjugate-at", conjugate_at)
    if prices is not None and len(prices) != g.dimension:
        raise InputError(f"--conjugate-at: give one price for each of {', '.join(g.resources)}")
    verdicts = {name: g.check(name) for name in CHECKS}
    unproved = [name for name in COST_ASSUMPTIONS if verdicts[name].status != "proved"]
    assumed = [name for name in unproved if g.holds(name)]
    status = Status.CHECK_FAILED if unproved else Status.DONE
    formula, value, reason = None, None, None
    try:
        formula = g.conjugate_formula()
        value = None if prices is None else g.conjugate(prices)
        encoded = None if value is None else real_to_json(value)
    except (AssumptionError, LimitError) as error:
        value, encoded, reason = None, None, str(error)
        if isinstance(error, LimitError) and prices is not None:
            status = Status.LIMIT

    if json:
        document: dict[str, Any] = {
            "resources": g.resources,
            "checks": {
                name: {"verdict": each.status, "reason": each.reason, "witness": each.witness}
                for name, each in verdicts.items()
            },
            "assumed": assumed,
            "conjugate": formula and formula.text,
            "conjugate_latex": formula and formula.latex,
            "conjugate_prices": formula and [price.name for price in formula.prices],
            "conjugate_at": encoded,
            "conjugate_reason": reason,
        }
        print_json(document)
        raise typer.Exit(status)

    say(f"g({', '.join(g.resources)}) = {g.text}, on loads ≥ 0")
    say()
    print_table(["check", "verdict", "why"], [(k, v.status, v.reason) for k, v in verdicts.items()])
    say()
    if unproved:
        say(f"The paper's guarantees need what is not proved here: {', '.join(unproved)}.")
        marginals = map(g.marginal, range(g.dimension))
        if unproved == ["strictly_convex"] and all(m.holds(unproved[0]) for m in marginals):
            say("It is strictly convex along each axis, which is all that our proofs need.")
    else:
        say("This cost meets the paper's assumptions.")
    if assumed:
        say(f"Assumed, without proof: {', '.join(assumed)}.")
    if formula is not None:
        arguments = ", ".join(price.name for price in formula.prices)
        say(f"Conjugate: g*({arguments}) = {formula.latex if latex else formula.text}")
    elif reason is None:
        say("Conjugate: no closed form was found; --conjugate-at gives certified values.")
    if prices is not None and value is not None:
        shown = show(value)
        say(f"g*({', '.join(map(str, prices))}) {shown if shown[0] == '≈' else '= ' + shown}")
    elif reason is not None:
        say(f"Conjugate: not computed, since {reason}")
    raise typer.Exit(status)
