"""Every page, on a narrow phone and on paper: nothing is cut off, and no link is broken."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest

OVERFLOW = "(\n" + Path(__file__).with_name("overflow.js").read_text(encoding="utf-8") + ")"
OPEN_FOLDS = "document.querySelectorAll('details').forEach(d => d.open = true) ?? fitToWidth()"
SURVEY = """({
  ids: [...document.querySelectorAll("[id]")].map((each) => each.id),
  links: [...document.querySelectorAll("a, link, img, script")]
    .map((each) => ["href", "xlink:href", "src"].map((key) => each.getAttribute(key)).find(Boolean))
    .filter(Boolean)
    .map((address) => new URL(address, location).href),
  unset: [...document.querySelectorAll(".math")]
    .filter((each) => !each.matches(":has(mjx-math):not(:has(mjx-merror, [mathcolor=red]))"))
    .map((each) => each.textContent),
})"""
CLOSED = "document.querySelectorAll('article details:not([open])').length"
FLOATING = """[...document.querySelectorAll("body *:not(mjx-container *, pre *)")]
  .filter((each) => ["fixed", "sticky"].includes(getComputedStyle(each).position))
  .filter((each) => each.checkVisibility())
  .map((each) => each.className)"""
CLIPPED = """[...document.querySelectorAll("pre, .table-wrapper, .math-wrapper, .graph")]
  .filter((each) => each.scrollWidth > each.clientWidth + 1)
  .map((each) => each.textContent.slice(0, 80))"""


def on_paper(browser):
    """What is wrong with the page in print, at about the width of A4 within its margins."""
    browser.devtools("Emulation.setEmulatedMedia", media="print")
    browser.resize(700)
    try:
        browser.evaluate("dispatchEvent(new Event('beforeprint'))")
        faults = {"closed": CLOSED, "over the text": FLOATING, "clipped": CLIPPED}
        return {name: found for name, test in faults.items() if (found := browser.evaluate(test))}
    finally:
        browser.resize(360)
        browser.devtools("Emulation.setEmulatedMedia", media="")


@pytest.fixture(scope="module")
def pages(site, started):
    """What one visit to each page finds.

    The pages of source code share one template and hold no formula or table. Of each language we
    visit the one with the longest path.
    """
    code = sorted(site.glob("code/**/*.html"), key=lambda page: len(str(page)))
    samples = {Path(page.stem).suffix: page for page in code}
    started.resize(360)
    found = {}
    for page in sorted(set(site.rglob("*.html")) - set(code) | set(samples.values())):
        started.open(page, "?q=Lemma+5.3" if page.name == "search.html" else "")
        started.evaluate("laidOut")
        found[page] = {"print": on_paper(started)}
        started.evaluate(OPEN_FOLDS)
        found[page] |= started.evaluate(SURVEY) | {"cut": started.evaluate(OVERFLOW)}
    assert site / "proofs_notes/5-online.html" in found
    return found


def test_nothing_is_cut_off_at_360_pixels(pages):
    assert {str(page): found["cut"] for page, found in pages.items() if found["cut"]} == {}


def test_the_check_sees_formulas_that_cannot_break_and_tables_that_do_not_stack(visit):
    browser = visit("proofs_notes/slices.html", width=360)
    assert browser.evaluate(OVERFLOW) == []
    browser.evaluate("document.querySelectorAll('mjx-break').forEach(each => each.remove())")
    formulas = browser.evaluate(OVERFLOW)
    assert formulas
    browser.evaluate("document.querySelector('.stacked').classList.remove('stacked')")
    assert len(browser.evaluate(OVERFLOW)) > len(formulas)


def test_print_has_every_fold_open_and_nothing_over_the_text(pages):
    assert {str(page): found["print"] for page, found in pages.items() if found["print"]} == {}


def test_real_printing_opens_the_folds_and_closes_them_again(visit):
    browser = visit("proofs_notes/b-truncation.html")
    closed = browser.evaluate(CLOSED)
    assert closed > 0
    assert any("skip-to-content" in name for name in browser.evaluate(FLOATING))
    browser.evaluate(f"addEventListener('beforeprint', () => window.closedInPrint = {CLOSED})")
    browser.send("/print")
    assert browser.evaluate("closedInPrint") == 0
    assert browser.evaluate(CLOSED) == closed


def test_every_formula_is_set(pages):
    assert [formula for found in pages.values() for formula in found["unset"]] == []


def test_no_internal_link_or_anchor_is_broken(site, pages):
    @cache
    def anchors(file):
        return pages[file]["ids"] if file in pages else re.findall(r' id="(.*?)"', read(file))

    def read(file):
        return file.read_text(encoding="utf-8")

    def works(link):
        file = Path(url2pathname(link.path))
        there = file.is_file() and file.is_relative_to(site)
        return there and (not link.fragment or unquote(link.fragment) in anchors(file))

    links = {urlsplit(link) for found in pages.values() for link in found["links"]}
    results = re.findall(r'"address": "(.*?)"', read(site / "_static/sections.js"))
    links |= {urlsplit(f"{site.as_uri()}/{address}") for address in results}
    internal = [link for link in links if link.scheme == "file"]
    assert len(internal) > len(pages)
    assert [link.geturl() for link in internal if not works(link)] == []
