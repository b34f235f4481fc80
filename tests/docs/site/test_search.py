"""A reader types what the paper calls a result, and lands on it."""

from properties.statements import TITLES
from tests.docs.browser import ENTER

RESULTS = """[...document.querySelectorAll("#results li")].map((result) => {
  const words = result.cloneNode(true);
  words.querySelectorAll("mjx-container").forEach((formula) => formula.remove());
  return {
    address: result.querySelector("a").getAttribute("href"),
    excerpt: words.querySelector("p").textContent,
    words: words.textContent,
    errors: result.querySelectorAll("mjx-merror").length,
  };
})"""


def search(browser, query):
    browser.send(
        "/execute/sync",
        script="const form = document.getElementById('search');"
        "form.elements.q.value = arguments[0]; form.requestSubmit();",
        args=[query],
    )
    return browser.evaluate(RESULTS)


def test_each_number_leads_first_to_its_statement(visit):
    browser = visit("search.html")
    for number, title in TITLES.items():
        address = f"proofs_notes/{title.note.replace('.md', '.html')}"
        results = search(browser, f"{title.kind} {number}")
        assert results[0]["address"] == address, number
        for result in results:
            assert result["excerpt"].strip(), result
            assert not set("\\$") & set(result["words"]), result
            assert not result["errors"], result


def test_other_ways_to_ask(visit):
    browser = visit("search.html")
    expected = {
        "4.5": "proofs_notes/4-constrained.html#lemma-45",
        "a.9": "proofs_notes/a-convexity.html#fact-a9",
        "lemma4.5": "proofs_notes/4-constrained.html#lemma-45",
        "Lemma 5.3(b)": "proofs_notes/5-online.html#lemma-53",
        "Thm. 4.2.": "proofs_notes/4-constrained.html#theorem-42",
        "Lemma 5.2": "proofs_notes/5-online.html#claim-52",
        "Goldilocks": "proofs_notes/5-online.html#lemma-53",
        "Algorithm 5.1": "proofs_notes/5-online.html#algorithm-5-1",
        "Assumption 5.1": "proofs_notes/5-online.html#assumption-5-1",
        "Assumption 3.1": "proofs_notes/notation.html#the-hypotheses-by-name",
        "Definition 2.1": "proofs_notes/notation.html#on-the-items-definition-2-1",
        "Definition 3.2": "proofs_notes/3-unconstrained.html#definition-3-2",
        "read_instance": "docs/api.html#convex_profit.read_instance",
    }
    assert {query: search(browser, query)[0]["address"] for query in expected} == expected


def test_from_the_sidebar_to_the_statement_on_the_screen(visit):
    browser = visit("index.html")
    browser.send(f"{browser.element('.sidebar-search')}/value", text=f"Lemma 4.5{ENTER}")
    browser.send(f"{browser.element('#results a')}/click")
    browser.element("#lemma-45")
    browser.evaluate("laidOut")
    heading = "document.querySelector(':target > h2')"
    assert browser.evaluate(f"{heading}.innerText").startswith("Lemma 4.5: The truncated profit")
    assert 0 <= browser.evaluate(f"{heading}.getBoundingClientRect().top") < 200


def test_a_query_that_matches_nothing(visit):
    browser = visit("search.html", "?q=Goldilocks")
    assert browser.evaluate(RESULTS)
    for query in ("", "(*[\\", "<img src=x> zzzz", "Lemma 9.9"):
        assert search(browser, query) == []
    found = browser.evaluate("document.getElementById('found').innerText")
    assert found == "No sections match."
