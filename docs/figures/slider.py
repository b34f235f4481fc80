"""The figure of Section 4 that the reader can move.

The reference computes every position here, and slider.js only chooses which one to show.
"""

import json
from collections.abc import Sequence
from pathlib import Path

from convex_profit import Instance, Item, naive
from convex_profit._engine.exact import Number
from convex_profit.model.costs.curve import CurvePoint
from docs.figures.running import running
from docs.figures.slopes import TOP, picture, slopes, states
from docs.figures.style import steps

RANKS = (2, 3)


def slider() -> str:
    """The figure as HTML that needs no other file. Without scripts it stays at λ*."""
    stars = [naive.classifier(running(rank)).level for rank in RANKS]
    levels = sorted({*stars, *(root**2 for root in steps(TOP // 2, 4 * TOP))})
    frames = {
        each.constraint.rank: [_frame(each, each.curve().at(level)) for level in levels]
        for each in map(running, RANKS)
    }
    start = levels.index(stars[0])
    first = frames[RANKS[0]][start]
    choices = "".join(
        f'<label><input type="radio" name="rank" value="{rank}"{" checked" * (rank == RANKS[0])}>'
        f" {rank} items</label>"
        for rank in RANKS
    )
    data = json.dumps(frames, ensure_ascii=False).replace("</", "<\\/")
    script = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    return f"""<div id="slider">
<div class="picture" aria-hidden="true">{first["picture"]}</div>
<div class="panel">
<form hidden autocomplete="off">
<label>Move along the curve
<input type="range" name="stop" max="{len(levels) - 1}" value="{start}"></label>
<fieldset><legend>Take at most</legend>{choices}</fieldset>
</form>
<div class="words" aria-live="polite">{first["words"]}</div>
</div>
<script type="application/json">{data}</script>
<script>{script}</script>
</div>"""


def _frame(instance: Instance, prices: CurvePoint) -> dict[str, str]:
    safe, tight = naive.p1_prime(instance, prices), naive.p2_prime(instance, prices)

    def causes(items: Sequence[Item]) -> str:
        return f"{{{_names(items)}}} has the slopes {_pair(slopes(instance, items))}"

    lines = [
        f"<b>λ = {_pair(prices)}</b>, at level {prices.level}.",
        " ".join(
            f"{state.capitalize()}: {_names(items) or 'none'}."
            for state, items in states(instance, prices).items()
        ),
        "<b>(P1′) holds:</b> no feasible set of open items has a slope above its price."
        if safe
        else f"<b>(P1′) fails:</b> the open set {causes(safe.items)}.",
        f"<b>(P2′) holds:</b> the witness {causes(tight.items)}."
        if tight
        else "<b>(P2′) fails:</b> no feasible set of picked items reaches a price.",
        "<b>Both hold, so this is λ*.</b>"
        if safe and tight
        else f"So λ* is {'lower' if safe else 'higher'}.",
    ]
    words = "".join(f"<p>{line}</p>" for line in lines)
    return {"prices": _pair(prices), "picture": picture(instance, prices), "words": words}


def _names(items: Sequence[Item]) -> str:
    return ", ".join(item.id for item in items)


def _pair(numbers: Sequence[Number]) -> str:
    return f"({', '.join(map(str, numbers))})"
