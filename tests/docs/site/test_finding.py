"""What a newcomer looks for is where the front page, the sidebar and each statement say it is."""

import html
import re

import pytest

import convex_profit
from docs.site.notes import PAPER, ROOT, additions, notes

NOTES = notes() | additions()


def each(browser, selector, attribute):
    return browser.evaluate(f"[...document.querySelectorAll('{selector}')].map(e => e.{attribute})")


def test_the_front_page(site, visit):
    browser = visit("index.html")
    ways = each(browser, ".ways h2", "innerText")
    assert ways == ["Read the proofs", "Test the paper", "Check my program"]
    assert PAPER in each(browser, "article a", "href")
    assert each(browser, ".sidebar-tree .caption-text", "textContent") == ["Proofs", "Manual"]
    templates = [site / name for name in each(browser, "a[download]", "getAttribute('href')")]
    assert [file.suffix for file in templates] == [".py", ".js"]
    for file in templates:
        assert file.read_bytes() == (ROOT / "docs/examples" / file.name).read_bytes()


def test_the_movable_figure_is_one_click_from_the_front_page(visit):
    browser = visit("index.html")
    browser.send(f"{browser.element('.ways a[href*=move]')}/click")
    assert browser.send(f"{browser.element(':target #slider [type=range]')}/displayed", "GET")


def test_the_boxes_of_the_graph_have_names(visit):
    boxes = each(visit("proofs_notes/README.html"), ".graph a", "textContent")
    named = {f"{note.title} {note.name}" for note in notes().values()}
    assert {"".join(box.split()) for box in boxes} == {"".join(name.split()) for name in named}


@pytest.mark.parametrize("module", ["spec", "testing"])
def test_the_api_page_documents_a_module(site, module):
    page = (site / "docs/api.html").read_text(encoding="utf-8")
    names = getattr(convex_profit, module).__all__
    assert [name for name in names if f'id="convex_profit.{module}.{name}"' not in page] == []


@pytest.mark.parametrize("number", NOTES)
def test_a_statement_links_to_the_very_lines(site, number):
    note = NOTES[number]
    page = (site / "proofs_notes" / f"{note.page.stem}.html").read_text(encoding="utf-8")
    row = re.search(rf'(?s)id="{note.anchor}".*?class="evidence.*?</div>', page)[0]
    lines = []
    for file, anchor in re.findall(r'href="\.\./(code/[^#"]*)#?([^"]*)"', row):
        code = (site / file).read_text(encoding="utf-8")
        line = re.search(rf'<span id="{anchor}">.*', code)[0]
        lines.append(html.unescape(re.sub("<.*?>", "", line)).strip())

    names = re.findall(r"`(?:\w+\.)?(\w+)`", note.line("In spec"))
    assert lines[0] == f'@statement("{number}")'
    assert [re.match(r"(?:def|class) (\w+)", line)[1] for line in lines[1:][: len(names)]] == names
    if number in notes():
        assert lines[-1].lower().startswith("theorem " + re.sub("[ .]", "_", note.title.lower()))
