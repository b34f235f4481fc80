"""A picture of a simulation."""

import io
import math
import os
from pathlib import Path
from typing import Any

from convex_profit._io.extras import require
from convex_profit.errors import InputError
from convex_profit.model.files import write_atomic
from convex_profit.simulation.results import Result, Simulation, percent

_FORMATS = ("png", "svg", "pdf")
_SHOWN_TRIALS = 200


def plot_format(path: str | os.PathLike[str]) -> str:
    """Return the format that this name asks for, or raise `InputError` if it cannot be drawn."""
    require("matplotlib", "plot")
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in _FORMATS:
        raise InputError(f"{path}: the name of a plot must end in .png, .svg or .pdf")
    if not Path(path).parent.is_dir():
        raise InputError(f"{path}: there is no such folder")
    return suffix


def plot(simulation: Simulation, path: str | os.PathLike[str]) -> None:
    """Draw each algorithm's share of FOPT beside its guarantee. This needs the extra `plot`.

    The file is PNG, SVG or PDF, by its name, and is replaced whole or not at all.
    """
    format = plot_format(path)
    results = list(simulation.results.values())
    if not all(result.shares for result in results):
        raise InputError("no set of items makes a profit, so there is no share of FOPT to plot")
    figure = require("matplotlib.figure", "plot").Figure(
        figsize=(9, 1.9 + 0.55 * len(results)), layout="constrained"
    )
    axes = figure.subplots()
    for row, result in enumerate(results):
        _draw(axes, row, result)
    _scale(axes, results)
    labels = [f"{result.name}\n{_label(result.share)}" for result in results]
    axes.set_yticks(range(len(results)), labels, parse_math=False)
    axes.set_ylim(len(results) - 0.5, -0.5)
    axes.set_title(f"Share of the best fractional profit, over {simulation.orders}")
    handles, names = axes.get_legend_handles_labels()
    legend = dict(zip(names, handles, strict=True))
    figure.legend(legend.values(), legend, loc="outside lower center", ncols=2, frameon=False)
    picture = io.BytesIO()
    figure.savefig(picture, format=format, dpi=150)
    write_atomic(path, picture.getvalue())


def _label(share: float | None) -> str:
    """Two decimals, unless a loss is so large that they would crowd out the picture."""
    return f"{share:.2%}" if share is not None and share > -100 else percent(share)


def _draw(axes: Any, row: int, result: Result) -> None:
    assert result.share is not None
    assert result.interval is not None
    shown = result.shares[:_SHOWN_TRIALS]
    rows = [row + 0.5 * ((k + 0.5) / len(shown) - 0.5) for k in range(len(shown))]
    axes.plot(shown, rows, ".", color="0.7", markersize=4, label="single runs")
    low, high = result.interval
    error = [[max(result.share - low, 0)], [max(high - result.share, 0)]]
    label = "exact mean" if result.chances else "mean, with a 95% confidence interval"
    axes.errorbar(result.share, row, xerr=error, fmt="o", color="C0", capsize=4, label=label)
    if (ratio := result.guarantee.whole_best_ratio) is not None:
        conditional = bool(result.guarantee.conditions)
        label = f"guaranteed share of {result.guarantee.benchmark}"
        label += ", on conditions" if conditional else ""
        face = "none" if conditional else "C3"
        axes.plot(1 / ratio, row, "D", color="C3", markerfacecolor=face, label=label)


def _scale(axes: Any, results: list[Result]) -> None:
    """A logarithmic axis, as guarantees and results lie decades apart, with room for 0 and less."""
    ratios = (result.guarantee.whole_best_ratio for result in results)
    points = [1 / ratio for ratio in ratios if ratio]
    points += [share for result in results for share in result.shares if share > 0]
    worst = min(min(result.shares) for result in results)
    decades = min(max(1, -math.floor(math.log10(min(points, default=1)))), 20)
    smallest = 10.0**-decades
    axes.set_xscale("symlog", linthresh=smallest, linscale=0.6)
    axes.set_xlim(min(-smallest / 4, 1.5 * worst), 1.5)
    powers = range(0, decades + 1, math.ceil(decades / 8))
    labels = [f"{10.0 ** (2 - k):g}%" if k < 7 else f"$10^{{{2 - k}}}$%" for k in powers]
    ticks = dict(zip([0, *(10.0**-k for k in powers)], ["0", *labels], strict=True))
    if worst < -smallest:
        ticks[worst] = percent(worst)
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.grid(axis="x", color="0.9")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
