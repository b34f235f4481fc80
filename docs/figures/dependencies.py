"""The graph of which statement uses which: edges from the proofs, marks from tests and Coq."""

import re
import textwrap

import pygraphviz

from docs.site.formal import theorems
from docs.site.notes import notes, scoreboard

_GREEN, _RED, _WHITE = "#bfe8cd", "#f6b9b3", "#ffffff"
_ROW = 4


def _narrow(graph: pygraphviz.AGraph) -> None:
    """Deal the boxes into short rows, from the top, so that their names stay large enough."""

    def depth(node: str) -> int:
        return max((1 + depth(used) for used in graph.predecessors(node)), default=0)

    left, above = sorted(graph.nodes(), key=depth, reverse=True), None
    while left:
        row = [node for node in left if not set(graph.successors(node)) & set(left)][:_ROW]
        left = [node for node in left if node not in row]
        graph.add_subgraph(row, rank="same")
        if above is not None and not graph.has_edge(row[0], above):
            graph.add_edge(row[0], above, style="invis", weight=0)
        above = row[0]


def dependencies(folder: str, suffix: str) -> str:
    """The graph as SVG. A node links to ``folder + page + suffix``, at its statement."""
    rows, checked = scoreboard()["statements"], theorems()
    graph = pygraphviz.AGraph(name="Dependencies", directed=True)
    graph.graph_attr.update(rankdir="BT", nodesep=0.08, ranksep=0.3, bgcolor="white", pad=0.1)
    graph.graph_attr.update(ratio="compress", size="8,30")
    graph.node_attr.update(shape="box", style="rounded,filled", color="#5f6368")
    graph.node_attr.update(fontname="Helvetica", fontsize=10, margin="0.05,0.04")
    graph.edge_attr.update(color="#80868b", arrowsize=0.6)
    for number, note in notes().items():
        row = rows.get(number)
        tests = ("tested" if row["passed"] else f"tests {row['status']}") if row else "not run"
        graph.add_node(
            number,
            label="\\n".join([note.title, *textwrap.wrap(note.name, 14, break_long_words=False)]),
            fillcolor=(_GREEN if row["passed"] else _RED) if row else _WHITE,
            peripheries=2 if number in checked else 1,
            tooltip=f"{note.title}: {note.name}; {tests}"
            + "; checked by Coq" * (number in checked),
            href=f"{folder}{note.page.stem}{suffix}#{note.anchor}",
        )
        graph.add_edges_from((used, number) for used in note.uses)
    graph.tred()
    _narrow(graph)
    picture = graph.draw(format="svg", prog="dot").decode()
    return re.sub(r"<!--.*?-->\n", "", picture[picture.index("<svg") :], flags=re.DOTALL)
