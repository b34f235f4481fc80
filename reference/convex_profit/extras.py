"""Importing what is optional."""

import importlib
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
