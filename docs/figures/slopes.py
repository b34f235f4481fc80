"""Section 4 at one point of the curve: the slopes that feasible sets cause, against the prices.

It is plain SVG, since the site shows one such picture for each position of its slider.
"""

from collections.abc import Sequence

from convex_profit import Instance, Item, load, naive, picked
from convex_profit._engine.exact import Number
from convex_profit.model.costs.curve import CurvePoint
from convex_profit.naive import feasible_subsets
from docs.figures.running import running
from docs.figures.style import BLUE, GREEN, GREY, ORANGE

TOP = 10
_UNIT, _LEFT, _BOTTOM = 36, 46, 420
_STATES = {"open": (GREEN, "white"), "tied": (ORANGE, "white"), "not picked": ("white", GREY)}


def states(instance: Instance, prices: CurvePoint) -> dict[str, list[Item]]:
    """The items that are open, tied and not picked."""
    opened, paying = (list(picked(instance.items, prices, strict)) for strict in (True, False))
    return {
        "open": opened,
        "tied": [item for item in paying if item not in opened],
        "not picked": [item for item in instance.items if item not in paying],
    }


def slopes(instance: Instance, items: Sequence[Item]) -> tuple[Number, ...]:
    return tuple(instance.cost.gradient(load(items, instance.dimension)))


def picture(instance: Instance, prices: CurvePoint) -> str:
    (x, y), found = _place(prices), states(instance, prices)
    name = "λ*" if prices.level == naive.classifier(instance).level else "λ"
    curve = (_place(instance.curve().at(root**2)) for root in range(TOP // 2 + 1))
    marks = [
        '<rect width="430" height="510" fill="white"/>',
        f'<path d="M{_LEFT} {y}H{x}V{_BOTTOM}H{_LEFT}Z" fill="#e3eef8" stroke="{BLUE}"/>',
        *_axes(),
        f'<polyline points="{" ".join(f"{a},{b}" for a, b in curve)}" stroke="{BLUE}"/>',
        f'<circle cx="{x}" cy="{y}" r="3" fill="{BLUE}"/>',
        _text(x + 12, y - 16, name, BLUE, 'font-size="17" font-weight="bold"'),
        *_dots(instance, found["open"], found["tied"]),
    ]
    for state, items in found.items():
        for item in items:
            at, _ = _place(instance.curve().threshold(item.value, item.size))
            marks += _chip(at, _BOTTOM + 52, item.id, state)
    body = "\n".join(marks)
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 430 510" width="430" height="510" '
        f'font-family="sans-serif" font-size="13" text-anchor="middle">\n{body}\n</svg>\n'
    )


def still() -> str:
    """At λ*, under the constraint that binds."""
    return picture(running(2), naive.classifier(running(2)))


def _dots(instance: Instance, opened: list[Item], tied: list[Item]) -> list[str]:
    """One dot for each slope. Of the sets that share one, the first open set stands for all."""
    first = {}
    for items in [*feasible_subsets(instance, opened), *feasible_subsets(instance, opened + tied)]:
        if items:
            first.setdefault(slopes(instance, items), items)
    marks = []
    for slope, items in first.items():
        x, y = _place(slope)
        marks.append(_dot(x, y, filled=set(items) <= set(opened)))
        marks.append(_text(x, y - 8, "".join(item.id for item in items), more='font-size="11"'))
    return marks


def _axes() -> list[str]:
    right, top = _place((TOP, TOP))
    marks = [f'<path d="M{_LEFT} {top}V{_BOTTOM}H{right}" fill="none" stroke="black"/>']
    for tick in range(0, TOP + 1, 2):
        x, y = _place((tick, tick))
        marks += [_text(x, _BOTTOM + 16, str(tick)), _text(_LEFT - 13, y + 4, str(tick))]
    middle, height = _place((TOP // 2, TOP // 2))
    marks.append(_text(middle, _BOTTOM + 33, "price and slope of x"))
    marks.append(_text(-height, 15, "price and slope of y", more='transform="rotate(-90)"'))
    start = 'text-anchor="start"'
    for y, filled, label in [(16, True, "of open items"), (36, False, "with a tied item")]:
        marks.append(_dot(_LEFT, y, filled))
        marks.append(_text(_LEFT + 12, y + 4, f"the slopes of a feasible set {label}", more=start))
    marks.append(_text(8, _BOTTOM + 56, "thresholds", more=start))
    for x, state in zip((130, 205, 275), _STATES, strict=True):
        marks += [
            *_chip(x, _BOTTOM + 78, "", state),
            _text(x + 13, _BOTTOM + 82, state, more=start),
        ]
    return marks


def _place(point: Sequence[Number]) -> tuple[float, float]:
    return _LEFT + _UNIT * float(point[0]), _BOTTOM - _UNIT * float(point[1])


def _dot(x: float, y: float, filled: bool) -> str:
    fill, colour = (GREEN, GREEN) if filled else ("white", ORANGE)
    return f'<circle cx="{x}" cy="{y}" r="4.5" fill="{fill}" stroke="{colour}" stroke-width="2"/>'


def _chip(x: float, y: float, label: str, state: str) -> list[str]:
    fill, ink = _STATES[state]
    box = f'<rect x="{x - 8}" y="{y - 9}" width="16" height="18" fill="{fill}" stroke="{GREY}"/>'
    return [box, _text(x, y + 4, label, ink)]


def _text(x: float, y: float, words: str, colour: str = "black", more: str = "") -> str:
    return f'<text x="{x}" y="{y}" fill="{colour}" {more}>{words}</text>'
