"""Wires in the scoreboard and the Hypothesis profiles, and shares the large instances."""

from pathlib import Path

import pytest

from properties.support import plugin, profiles

profiles.register()


def pytest_addoption(parser):
    plugin.add_options(parser)
    parser.addoption(
        "--implementation",
        metavar="COMMAND|module:object",
        help="also check this implementation against the reference",
    )


def pytest_configure(config):
    config.pluginmanager.register(plugin.ScoreboardPlugin(config, Path(__file__).resolve().parent))


def pytest_ignore_collect(collection_path, config):
    if collection_path.name == "test_implementation.py" and not config.getoption("implementation"):
        return True
    return None


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    # A test takes its settings when its file is imported, and this hook sees this folder only.
    with profiles.loaded(collector.config):
        return (yield)


def _bench(config, kind):
    from properties.support.trials import Bench

    with profiles.loaded(config):
        return Bench(kind)


@pytest.fixture(scope="session")
def unconstrained(pytestconfig):
    """Large instances with no constraint."""
    return _bench(pytestconfig, "unconstrained")


@pytest.fixture(scope="session")
def separable(pytestconfig):
    """Large instances with a matroid and a separable cost."""
    return _bench(pytestconfig, "separable")


@pytest.fixture(scope="session")
def coupled(pytestconfig):
    """Large instances with a matroid and a coupled cost."""
    return _bench(pytestconfig, "coupled")
