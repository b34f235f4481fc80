"""Figures of a cost and of what is made from it."""

from fractions import Fraction

from matplotlib.axes import Axes

from convex_profit import Cost, separable_bound, truncated
from docs.figures.style import BLUE, GREEN, GREY, ORANGE, canvas, steps


def linearization_gap() -> Axes:
    """Lemma 3.6: the bill at a fixed price against the true cost."""
    cost, price = Cost("z^2/2"), Fraction(3)
    loads = steps(Fraction(9, 2))
    tangent = next(z for z in loads if cost.gradient([z])[0] == price)
    gap, below = cost.conjugate([price]), cost([tangent])
    axes = canvas("load $z$", "money")
    axes.plot(loads, [price * z for z in loads], color=ORANGE, label=rf"the bill ${price}z$")
    axes.plot(loads, [cost([z]) for z in loads], color=BLUE, label="the cost $g(z) = z^2/2$")
    shifted = [price * z - gap for z in loads]
    axes.plot(loads, shifted, "--", color=GREY, linewidth=1, label="the tangent of that slope")
    arrow = {"arrowstyle": "<->", "color": GREEN, "linewidth": 2, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (tangent, below + gap), (tangent, below), arrowprops=arrow)
    label = rf"$g^*({price}) = {gap}$"
    axes.text(tangent + 0.06, below + 0.8 * gap, label, color=GREEN, va="center")
    axes.set(xlim=(0, float(loads[-1])), ylim=(0, None))
    axes.legend(loc="upper left")
    return axes


def truncation() -> Axes:
    """Claim B.1: a cost whose slope is capped at a price."""
    cost, price = Cost("z^2/2"), Fraction(2)
    capped, loads = truncated(cost, [price]), steps(5)
    knee = next(z for z in loads if cost.gradient([z])[0] == price)
    axes = canvas("load $z$", "cost")
    axes.plot(loads, [cost([z]) for z in loads], color=BLUE, label="$g(z) = z^2/2$")
    label = f"$g^+$, with its slope capped at {price}"
    axes.plot(loads, [capped([z]) for z in loads], "--", color=ORANGE, label=label)
    axes.plot(knee, cost([knee]), "o", color=GREY)
    axes.annotate(
        f"the slope reaches {price}", (knee, cost([knee])), (8, -14), textcoords="offset points"
    )
    axes.set(xlim=(0, float(loads[-1])), ylim=(0, None))
    axes.legend(loc="upper left")
    return axes


def separable_bounds() -> Axes:
    """Lemma 6.2, along the loads (x, 1)."""
    cost = Cost("x^2 + x*y + y^2")
    bound, amounts = separable_bound(cost), steps(2)
    upper = [bound([x, Fraction(1)]) for x in amounts]
    lower = [cost.marginal(0)([x]) + cost.marginal(1)([Fraction(1)]) for x in amounts]
    axes = canvas("$x$, at the load $z = (x, 1)$", "cost")
    axes.fill_between([*map(float, amounts)], [*map(float, lower)], [*map(float, upper)], fc="0.95")
    axes.plot(amounts, upper, "--", color=ORANGE, label=r"$\bar g(z) = 2x^2 + 2y^2$")
    middle = [cost([x, Fraction(1)]) for x in amounts]
    axes.plot(amounts, middle, color=BLUE, label="$g(z) = x^2 + xy + y^2$")
    axes.plot(amounts, lower, "-.", color=GREEN, label=r"$g_1(x) + g_2(y) = x^2 + y^2$")
    axes.set(xlim=(0, float(amounts[-1])), ylim=(0, None))
    axes.legend(loc="upper left")
    return axes
