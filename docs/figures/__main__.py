"""Redraw every figure: ``python -m docs.figures``."""

from docs.figures import costs, running, section_5, slices, slopes
from docs.figures.dependencies import dependencies
from docs.figures.style import FOLDER, save

for draw in [
    costs.linearization_gap,
    costs.truncation,
    costs.separable_bounds,
    running.balanced_curve,
    running.bent_curve,
    section_5.learning_mu,
    section_5.profit_by_algorithm,
    slices.slices,
]:
    save(draw(), draw.__name__.replace("_", "-"))

(FOLDER / "slopes.svg").write_text(slopes.still(), encoding="utf-8")
graph = dependencies("../../proofs_notes/", ".md")
(FOLDER / "dependencies.svg").write_text(graph, encoding="utf-8")
