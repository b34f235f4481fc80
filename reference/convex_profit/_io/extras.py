"""Importing what is optional, or is the user's."""

import importlib
import os
import re
import sys
import sysconfig
import traceback
from functools import reduce
from types import ModuleType

from convex_profit.errors import InputError


def require(module: str, extra: str) -> ModuleType:
    """Import `module`, or say which extra of this package brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise InputError(
            f"this needs {module.partition('.')[0]}: install the '{extra}' extra, "
            f'with pip install ".[{extra}]" in a clone of convex-profit'
        ) from error


def is_object_name(text: str) -> bool:
    """Whether the text has the form `module:object`. Both parts may have dots."""
    module, _, path = text.partition(":")
    return all(part.isidentifier() for part in f"{module}.{path}".split("."))


def load_object(name: str) -> object:
    """Return what `module:object` names, or raise `InputError`. The current folder is searched too.

    If the module itself fails, its exception is the error's cause.
    """
    module, _, path = name.partition(":")
    if not is_object_name(name) or module.endswith(".py"):
        raise InputError(f"{name!r} is not of the form module:object, as in mine:rule for mine.py")
    if (here := os.getcwd()) not in sys.path:
        sys.path.append(here)  # Last, so that a stray file cannot stand in for a library.
    try:
        found = importlib.import_module(module)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot import {module}: {one_line(error)}") from error
    try:
        return reduce(getattr, path.split("."), found)
    except AttributeError:
        where = getattr(found, "__file__", None) or "no file"
        raise InputError(f"the module {module} ({where}) has no {path!r}") from None


def one_line(error: BaseException) -> str:
    """Describe an exception from a user's code, with its last place that is in no library."""
    package = os.path.dirname(os.path.dirname(__file__))
    libraries = (package, *map(sysconfig.get_path, ("stdlib", "purelib")), "<")
    # From the text, which is all that is left of a traceback in another process.
    frames = re.findall(r'File "(.+)", line (\d+)', "".join(traceback.format_exception(error)))
    own = [(file, line) for file, line in frames if not file.startswith(libraries)]
    place = f" ({os.path.basename(own[-1][0])}, line {own[-1][1]})" if own else ""
    return f"{type(error).__name__}: {' '.join(str(error).split())[:300]}{place}"
