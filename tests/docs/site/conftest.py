"""These tests read the built site in Chromium. `make site-test` builds it, and names its folder."""

import os
from pathlib import Path

import pytest

from tests.docs.browser import CHROMIUM, DRIVER, chromium


@pytest.fixture(scope="session")
def site():
    if not (folder := os.environ.get("CONVEX_PROFIT_SITE")):
        pytest.skip("needs the built site: run make site-test")
    assert Path(folder, "index.html").exists(), f"no site is built in {folder}"
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def started(site):
    assert CHROMIUM, "the tests of the site need chromium"
    assert DRIVER, "the tests of the site need chromedriver"
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(site, started):
    """Opens a page at a width, and gives the browser once the formulas are set."""

    def visit(page, query="", width=1280):
        started.resize(width)
        started.open(site / page, query)
        started.evaluate("laidOut")
        return started

    return visit
