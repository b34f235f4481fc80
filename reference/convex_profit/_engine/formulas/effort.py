"""A bound on the effort of a call into SymPy, counted in calls of Python functions."""

import inspect
import sys
from collections.abc import Callable
from functools import wraps
from types import FrameType
from typing import ParamSpec, TypeVar

from convex_profit.errors import Undecided

CALLS = 700_000
"""For one search for a limit, an inverse or a formula."""

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class _Spent(BaseException):
    """It is no `Exception`, so that no handler inside SymPy takes it."""


def bounded(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make `function` raise `Undecided` past `CALLS`."""

    @wraps(function)
    def counted(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        left, before = CALLS, sys.gettrace()

        def count(frame: FrameType, *_: object) -> None:
            nonlocal left
            left -= 1
            # Python would swallow what is raised while a generator closes.
            if left < 0 and not frame.f_code.co_flags & inspect.CO_GENERATOR:  # noqa: SIM102
                if frame.f_globals.get("__name__", "").startswith("sympy."):
                    raise _Spent

        sys.settrace(count)
        try:
            return function(*arguments, **options)
        except _Spent:
            raise Undecided(f"algebra is past the limit of {CALLS} calls") from None
        finally:
            sys.settrace(before)

    return counted
