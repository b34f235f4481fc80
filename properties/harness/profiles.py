"""The Hypothesis profiles: the default, `deep` for a longer look, and `mutation` to fail fast."""

from zlib import crc32

from hypothesis import HealthCheck, Phase, settings

DEFAULT = "properties"
_CASES = 100

_COMMON = {
    "deadline": None,
    # A trivial case is rejected once it has passed, so that it does not use up the budget.
    "suppress_health_check": [HealthCheck.too_slow, HealthCheck.filter_too_much],
}
_SEARCH = (Phase.explicit, Phase.generate)
_seed = None
# No profile: pytest may run conftest.py again to collect its doctests, and `register` with it.
_this_run = None


def register():
    """Make the profiles known."""
    base = settings(settings.get_profile("default"), database=None, **_COMMON)
    seeded = settings(base, derandomize=True, max_examples=_CASES, phases=(*_SEARCH, Phase.shrink))
    settings.register_profile(DEFAULT, seeded)
    quick = {"phases": _SEARCH, "report_multiple_bugs": False, "max_examples": _CASES // 4}
    settings.register_profile("mutation", seeded, **quick)
    settings.register_profile("deep", seeded, max_examples=5 * _CASES)


def choose(config):
    """Take the profile and the seed from the command line."""
    global _seed, _this_run
    profile = settings.get_profile(config.getoption("hypothesis_profile") or DEFAULT)
    _seed = config.getoption("hypothesis_seed")
    # Hypothesis ignores --hypothesis-seed on a derandomized test.
    _this_run = settings(profile, derandomize=_seed is None)


def seed():
    """A seed for what Hypothesis does not draw: 0, or one that follows --hypothesis-seed."""
    return 0 if _seed is None else crc32(_seed.encode())


def scaled(count):
    """`count` in the default profile, and five times that in the deep one."""
    return max(1, count * _this_run.max_examples // _CASES)


def cases(count):
    """Settings for a test under Hypothesis's own `given`: `count` cases, more in a deep run."""
    return settings(_this_run, max_examples=scaled(count))
