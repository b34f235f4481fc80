"""The figure of proofs_notes/slices.md."""

from matplotlib.axes import Axes

from convex_profit import Instance
from convex_profit.offline.renting.iteration import highest_rent
from convex_profit.offline.renting.machine import Machine
from docs.figures.style import BLUE, GREEN, GREY, ORANGE, canvas

SAMPLE = [("a", 7, [1, 0]), ("b", 5, [0, 1])]
LATER = [("f", 6, [0, 1]), ("c", 3, ["1/2", 0]), ("u", 3, [1, 0])]


def slices() -> Axes:
    """What an item earns in each slice, and its weight: the most by which that exceeds the rent."""
    sample = Instance("x^2 + x*y + y^2", SAMPLE)
    machine = Machine(sample.cost, None, 6)
    rent = highest_rent(machine, sample.items, None)
    axes = canvas(r"slice $\theta$", r"earnings $\varphi(\theta)$")
    axes.plot([0, 1], [0, rent.exact], color="black", linestyle="--", linewidth=1.2)
    axes.text(1.02, rent.exact, f"rent ${rent.exact}\\theta$", va="center")
    later = Instance(sample.cost, LATER).items
    for item, colour in zip(later, (BLUE, GREEN, ORANGE), strict=True):
        earnings = [machine.earnings(item, k) for k in range(len(machine.menu))]
        axes.plot(machine.menu, earnings, color=colour)
        axes.text(1.02, earnings[0], item.id, color=colour, weight="bold", va="center")
        if (bid := rent.bid(item)) is not None:
            share, earned = machine.menu[bid.slice], earnings[bid.slice]
            due = rent.exact * share
            axes.plot([share, share], [due, earned], "o-", color=GREY, markersize=4, linewidth=1.5)
            label = f"weight {earned - due}"
            offset = {"xytext": (-4, 6), "textcoords": "offset points", "ha": "right"}
            axes.annotate(label, (share, earned), color=colour, **offset)
    axes.set(xlim=(0, 1), ylim=(0, 5.4))
    return axes
