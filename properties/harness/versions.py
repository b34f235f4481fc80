"""The versions of a statement. Each is one test, and all of them run the same function."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Version:
    kind: str = "stated"
    name: str = "as stated"
    draws: dict = field(default_factory=dict)
    """Replacements for some of the draws of the statement's cases."""
    replace: dict = field(default_factory=dict)
    without: tuple = ()
    patch: dict = field(default_factory=dict)


def control(name, /, *, replace=None, without=(), patch=None, **draws):
    """A false version of a statement. It passes if an assertion of the statement fails.

    Parameters
    ----------
    replace
        Maps an expression in the statement's function to the one that takes its place, as in
        ``{"fopt / d": "fopt / (d - 1)"}``. The new one may use the names of the control's file.
    without
        The name of a hypothesis that is dropped, or several names. All others must still hold.
    patch
        Maps a dotted name in the package to a faulty stand-in.
    draws
        Other inputs, in place of the draws of the same names.
    """
    dropped = (without,) if isinstance(without, str) else tuple(without)
    return Version("control", f"control: {name}", draws, replace or {}, dropped, patch or {})


def also(name, /, **draws):
    """The true statement on further cases, which are generated or found by a search."""
    return Version("also", name, draws)


def by_hand(name, /, **draws):
    """The true statement on a case that was built for it. It is left out of `searched`."""
    return Version("by hand", f"by hand: {name}", draws)
