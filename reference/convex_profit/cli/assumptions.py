"""Reporting which assumptions an instance meets, and so which guarantees apply."""

from typing import TYPE_CHECKING, Any

from convex_profit.cli.output import listing, print_table, say

if TYPE_CHECKING:
    from convex_profit.model.instance import Instance

Report = dict[str, dict[str, Any]]

_STATUS = {"proved": "met", "refuted": "unmet", "unknown": "unknown"}
_WORDS = {
    "convex": "convex",
    "strictly_convex": "strictly convex",
    "supermodular": "supermodular",
    "nondecreasing": "nondecreasing",
    "zero_at_origin": "zero at no load",
    "differentiable": "differentiable",
    "gradient_unbounded": "unbounded gradient",
    "no_capacity": "no capacity",
    "general_position": "no ties",
    "no_exceptional_items": "no exceptional items",
    "small_items": "small items",
}


def assumptions(instance: "Instance", with_items: bool) -> Report:
    """Each clause of Assumption 3.1 as met, unmet, assumed or unknown, with its reason."""
    from convex_profit import offline
    from convex_profit.model.costs import COST_ASSUMPTIONS

    report = {}
    for name in COST_ASSUMPTIONS:
        verdict = instance.cost.check(name)
        assumed = verdict.status == "unknown" and instance.cost.holds(name)
        status = "assumed" if assumed else _STATUS[verdict.status]
        report[name] = _entry(status, verdict.reason, verdict.witness)
    if instance.capacity is not None:
        report["no_capacity"] = _entry("unmet", "The cost is infinite beyond the capacity.", None)
    if with_items:
        for name, clause in offline.assumptions(instance)._asdict().items():
            report[name] = _entry(clause.status, clause.reason, list(clause.witness) or None)
    return report


def guarantees(instance: "Instance", report: Report) -> dict[str, str]:
    """What is promised for Theorem 4.2's solution, for Algorithm 5.1, and for `run` by default."""
    from convex_profit.model.costs import COST_ASSUMPTIONS
    from convex_profit.online import Auto, Setting, Threshold
    from convex_profit.online.guarantee import NICE_ITEMS
    from convex_profit.online.hypotheses import STRICT, assumed, unmet

    lacking = [name for name, entry in report.items() if entry["status"] not in ("met", "assumed")]
    if STRICT in lacking and not unmet(instance.cost, [STRICT]):
        lacking.remove(STRICT)
    setting, promised = Setting.of(instance), {}
    if "general_position" in report:
        needed = [name for name in lacking if name != "small_items"]
        share = f"profit at least FOPT/{2 * instance.dimension + 1} (Theorem 4.2)"
        if conditions := assumed(instance.cost, COST_ASSUMPTIONS):
            share += f", provided that {'; '.join(conditions)}"
        promised["offline"] = _none(needed) if needed else share
        threshold = Threshold().guarantee(setting)
        unchecked = tuple(each for each in threshold.conditions if each != NICE_ITEMS)
        checked = threshold.amended(conditions=unchecked)
        promised["threshold"] = _none(lacking) if lacking else str(checked)
    return promised | {"auto": str(Auto().guarantee(setting))}


def print_assumptions(report: Report, promised: dict[str, str]) -> None:
    """The report in words. Clauses of the cost that hold share one row."""
    from convex_profit.model.costs import COST_ASSUMPTIONS

    met = [name for name in COST_ASSUMPTIONS if report[name]["status"] == "met"]
    rows = [("cost", "met", ", ".join(_WORDS[name] for name in met))]
    for name, entry in report.items():
        if name not in met:
            ids = entry["witness"] if isinstance(entry["witness"], list) else None
            why = f"{entry['reason']}; see {listing(ids)}" if ids else entry["reason"]
            rows.append((_WORDS[name], entry["status"], why))
    print_table(["assumption", "status", "why"], rows)
    say()
    subjects = {
        "offline": "the set chosen by prices",
        "threshold": "run --algorithm threshold",
        "auto": "run",
    }
    print_table(["for", "guarantee"], [(subjects[k], v) for k, v in promised.items()])


def _entry(status: str, reason: str, witness: object) -> dict[str, Any]:
    return {"status": status, "reason": reason, "witness": witness}


def _none(names: list[str]) -> str:
    return f"none: it does not apply, as it needs: {', '.join(_WORDS[name] for name in names)}"
