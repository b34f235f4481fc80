"""For `make mutation`: try the quickest tests first, since one failure ends a mutant's run."""

import json
from pathlib import Path

from properties.harness import profiles

# Some mutants meet no test under properties/, whose conftest.py would do this.
profiles.register()


def pytest_collection_modifyitems(items):
    stats = Path("mutmut-stats.json")
    if stats.exists():
        seconds = json.loads(stats.read_text(encoding="utf-8"))["duration_by_test"]
        items.sort(key=lambda item: seconds.get(item.nodeid, 0))
