"""Wires in the scoreboard and the Hypothesis profiles."""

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


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    # A test takes its settings when its file is imported, and this hook sees this folder only.
    option = collector.config.getoption
    with profiles.loaded(
        option("hypothesis_profile") or profiles.DEFAULT, option("hypothesis_seed")
    ):
        return (yield)
