"""The Hypothesis profiles: seeded by default, `deep` for a night, `mutation` to fail fast."""

from contextlib import contextmanager

from hypothesis import HealthCheck, Phase, settings

DEFAULT = "properties"
_CASES = 100

_COMMON = {
    "deadline": None,
    "print_blob": True,
    # `record` turns trivial cases away once they have passed, and the scoreboard counts the rest.
    "suppress_health_check": [HealthCheck.too_slow, HealthCheck.filter_too_much],
}
_SEARCH = (Phase.explicit, Phase.generate, Phase.target)


def register():
    """Make the profiles known. Only `deep` draws a new seed, and remembers its failures."""
    base = settings(settings.get_profile("default"), **_COMMON)
    seeded = settings(base, derandomize=True, database=None, max_examples=_CASES)
    settings.register_profile(DEFAULT, seeded, phases=(*_SEARCH, Phase.shrink))
    hasty = {"phases": _SEARCH, "report_multiple_bugs": False, "max_examples": _CASES // 2}
    settings.register_profile("mutation", seeded, **hasty)
    settings.register_profile("deep", base, max_examples=100 * _CASES)


@contextmanager
def loaded(config):
    """Use this run's profile for the tests defined inside, whichever one other folders use."""
    name = config.getoption("hypothesis_profile") or DEFAULT
    seed = config.getoption("hypothesis_seed")
    before = settings.get_current_profile_name()
    if seed is not None:
        # Hypothesis ignores --hypothesis-seed on a derandomized test.
        settings.register_profile("reseeded", settings.get_profile(name), derandomize=False)
    settings.load_profile(name if seed is None else "reseeded")
    try:
        yield
    finally:
        settings.load_profile(before)


def scaled(count):
    """`count` in the default profile, and a hundred times that in the deep one."""
    return max(1, count * settings().max_examples // _CASES)


def cases(count):
    """Decorate a property: run it until `count` cases were non-trivial, more in a deep run."""
    return settings(max_examples=scaled(count))
