"""Registers the pytest plugins of harness/, and the Hypothesis profiles."""

import gc

from hypothesis.internal.conjecture import providers

from properties.harness import plugin, profiles, selection
from properties.harness.collection import CollectionPlugin

profiles.register()
# Hypothesis would also draw the constants of whichever local modules a worker has imported.
providers.is_local_module_file = lambda path: False


def pytest_addoption(parser):
    plugin.add_options(parser)
    parser.addoption(
        "--implementation",
        metavar="COMMAND|module:object",
        help="also check this implementation against the reference",
    )


def pytest_configure(config):
    profiles.choose(config)
    chosen = selection.SelectionPlugin(config)
    config.pluginmanager.register(chosen)
    config.pluginmanager.register(CollectionPlugin(chosen.user_input))
    config.pluginmanager.register(plugin.ScoreboardPlugin(config, chosen))


def pytest_collection_finish():
    # The modules and the cached instances live on, and searching them for garbage took a tenth of
    # the run.
    gc.freeze()
    gc.set_threshold(100_000)


def pytest_ignore_collect(collection_path, config):
    if collection_path.name == "test_implementation.py" and not config.getoption("implementation"):
        return True
    return None
