"""Error messages that say where: in which file, row or JSON path."""

from collections.abc import Iterator
from contextlib import contextmanager

from convex_profit.errors import ConvexProfitError


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put `place` before the message of any of our errors raised inside."""
    try:
        yield
    except ConvexProfitError as error:
        raise located(place, error) from None


def located(place: str, error: ConvexProfitError) -> ConvexProfitError:
    """Return the same kind of error, with `place` before its message."""
    return type(error)(f"{place}: {error}")


def quoted(text: str) -> str:
    """Return a user's text fit for a message: short, on one line, without control characters."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def key_path(parent: str, key: str) -> str:
    """Return the JSON path of an object's member; the document itself has the empty path."""
    if not key.isidentifier() or len(key) > 40:
        return f"{parent}[{quoted(key)}]"
    return f"{parent}.{key}" if parent else key
