"""JSON text, read without rounding and without dropping anything."""

import json
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from convex_profit import limits
from convex_profit._engine.exact import rational
from convex_profit._io.places import key_path, located, quoted
from convex_profit.errors import ConvexProfitError, InputError, LimitError


def loads(text: str | bytes) -> Any:
    """Parse JSON, with every number read as written: an int, or else a `Fraction`.

    Raises
    ------
    InputError
        For text that is not JSON, a repeated key, NaN or Infinity. The message gives the line
        and column, or the path.
    LimitError
        For nesting, digits or an exponent past their limits.

    Examples
    --------
    >>> loads('{"size": [0.1, 2]}')
    {'size': [Fraction(1, 10), 2]}
    >>> loads('{"items": [{"value": 1, "value": 2}]}')
    Traceback (most recent call last):
    convex_profit.errors.InputError: items[0]: the key 'value' is given twice
    """
    hooks = _Hooks()
    too_deep = LimitError(f"the JSON is nested more than {limits.JSON_DEPTH} deep")
    try:
        document = json.loads(
            text,
            parse_int=hooks.integer,
            parse_float=hooks.number,
            parse_constant=hooks.constant,
            object_pairs_hook=hooks.members,
        )
    except json.JSONDecodeError as error:
        raise InputError(_syntax_message(error)) from None
    except UnicodeDecodeError:
        raise InputError("not valid JSON: the bytes are not UTF-8") from None
    except RecursionError:
        raise too_deep from None
    if _depth(document) > limits.JSON_DEPTH:
        raise too_deep
    if hooks.faulty:
        raise next(_faults(document, ""))
    return document


class _Hooks:
    """The parser does not tell its hooks where they are, so they leave errors in the document."""

    faulty = False

    def fault(self, error: ConvexProfitError) -> ConvexProfitError:
        self.faulty = True
        return error

    def integer(self, text: str) -> int | ConvexProfitError:
        number = int(text) if len(text) < 20 else self.number(text)
        return number.numerator if isinstance(number, Fraction) else number

    def number(self, text: str) -> Fraction | ConvexProfitError:
        whole, _, decimals = text.partition(".")
        if len(text) < 40 and decimals.isdigit():  # the usual case, already checked by the parser
            return Fraction(int(whole + decimals), 10 ** len(decimals))
        try:
            return rational(text)
        except ConvexProfitError as error:
            return self.fault(error)

    def constant(self, text: str) -> ConvexProfitError:
        return self.fault(InputError(f"{text} is not a number that JSON allows"))

    def members(self, pairs: list[tuple[str, Any]]) -> dict[str, Any] | ConvexProfitError:
        if len(members := dict(pairs)) == len(pairs):
            return members
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        return self.fault(InputError(f"the key {quoted(key)} is given twice"))


def _depth(document: Any) -> int:
    depth, level = 0, [document]
    while level := [node for node in level if type(node) in (dict, list)]:
        depth += 1
        level = [
            child for node in level for child in (node.values() if type(node) is dict else node)
        ]
    return depth


def _faults(node: Any, path: str) -> Iterator[ConvexProfitError]:
    if isinstance(node, ConvexProfitError):
        yield located(path, node) if path else node
    elif isinstance(node, dict):
        for key, child in node.items():
            yield from _faults(child, key_path(path, key))
    elif isinstance(node, list):
        for index, child in enumerate(node):
            yield from _faults(child, f"{path}[{index}]")


def _syntax_message(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].strip()
    if not after:
        cause = "the text ends too early"
    elif after.startswith(("//", "/*", "#")):
        cause = "comments are not allowed"
    elif after.startswith(("'", "“", "”", "„", "‘")):
        cause = 'text needs straight double quotes (")'
    elif (before.endswith(",") and after[0] in "]}") or "trailing comma" in error.msg:
        cause = "a comma must not follow the last entry"
    else:
        cause = error.msg[0].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")
    return f"line {error.lineno}, column {error.colno}: not valid JSON: {cause}"
