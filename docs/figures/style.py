"""What the figures share. The reference computes each point, and floats only place it."""

from fractions import Fraction
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

FOLDER = Path(__file__).parent
BLUE, ORANGE, GREEN, GREY = "#0b62a4", "#c8500a", "#1b7f4b", "#5f6368"

matplotlib.rcParams.update(
    {
        "font.size": 12,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "legend.frameon": False,
        "lines.linewidth": 2,
        # With a fixed salt and no metadata, an unchanged figure is an unchanged file.
        "svg.hashsalt": "convex-profit",
    }
)


def canvas(xlabel: str, ylabel: str, height: float = 3.9) -> Axes:
    """One pair of axes, narrow enough for its text to be read on a phone."""
    axes = Figure(figsize=(6, height), layout="constrained").subplots()
    axes.set(xlabel=xlabel, ylabel=ylabel)
    return axes


def steps(stop: Fraction | int, count: int = 120) -> list[Fraction]:
    """Evenly spaced rationals from 0 to `stop`."""
    return [Fraction(k, count) * stop for k in range(count + 1)]


def save(axes: Axes, name: str) -> None:
    metadata = dict.fromkeys(["Creator", "Date", "Format", "Type"])
    axes.figure.savefig(FOLDER / f"{name}.svg", metadata=metadata)
