"""Reading a cost from text, by recursive descent. Nothing in the text is ever run.

either  = both {"|" both}
both    = chain {"&" chain}
chain   = sum {("<" | "<=" | ">" | ">=") sum}
sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed}
signed  = {"+" | "-"} atom ["^" signed]
atom    = number | name | "True" | name "(" arguments ")" | "(" either ")"
"""

import difflib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache

import sympy

from convex_profit import limits
from convex_profit._engine.formulas.syntax import building
from convex_profit._engine.formulas.syntax.tokens import Token, number, tokenize
from convex_profit.errors import InputError, LimitError

_CALLS = {
    function.__name__.lower(): function
    for function in (*building.FUNCTIONS, sympy.Max, sympy.Min, sympy.Piecewise, sympy.sqrt)
} | {"ln": sympy.log}


def is_reserved(name: str) -> bool:
    """Whether `name` needs backticks to be a variable."""
    return name.lower() in _CALLS or name == "True"


@lru_cache(maxsize=1024)
def parse(text: str) -> sympy.Expr:
    """Read a cost as an exact SymPy expression over non-negative symbols.

    Decimals are exact, every name that is not called is a plain variable (E, I and pi too), and
    backticks quote any name. The page on costs gives the whole syntax.

    Raises
    ------
    InputError
        If the text is no cost. The message names the column and the cause.
    LimitError
        If it is past a limit.

    Examples
    --------
    >>> parse("0.1*t^2 + E^1.5")
    E**(3/2) + t**2/10
    >>> parse("2x")
    Traceback (most recent call last):
    convex_profit.errors.InputError: column 2: expected an operator before 'x'; write * to multiply
    """
    if len(text) > limits.EXPRESSION_LENGTH:
        raise LimitError(f"the cost is longer than {limits.EXPRESSION_LENGTH} characters")
    reader = _Reader(text)
    expression = reader.value(reader.either)
    reader.expect("")
    for place, need in reader.needs:
        if building.hides(expression, need):
            raise _error(place, "this may be undefined at some loads, and it cancels out")
    building.require_few_variables(expression)
    return expression


def written_names(text: str) -> set[str]:
    """The variables in a text that parses, with those that cancel out, as y does in x + 0*y."""
    return {
        token.text
        for token in tokenize(text)
        if token.kind == "quoted" or (token.kind == "name" and not is_reserved(token.text))
    }


def _error(token: Token, cause: str) -> InputError:
    return InputError(f"column {token.column}: {cause}")


class _Reader:
    """One method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self.tokens = tokenize(text)
        self.next = next(self.tokens)
        self.depth = 0
        self.needs: list[tuple[Token, sympy.Expr]] = []

    def take(self) -> Token:
        token, self.next = self.next, next(self.tokens, self.next)
        return token

    def sees(self, *operators: str) -> bool:
        return self.next.kind in ("operator", "end") and self.next.text in operators

    def expect(self, operator: str) -> None:
        """Take `operator`; the empty one is the end of the text."""
        if self.sees(operator):
            self.take()
        elif self.next.text in ("and", "or"):
            raise _error(self.next, "write & for 'and', and | for 'or'")
        elif self.next.kind in ("number", "name", "quoted") or self.sees("("):
            raise _error(self.next, f"expected an operator before {self.next}; write * to multiply")
        elif operator:
            raise _error(self.next, f"expected '{operator}' but found {self.next}")
        else:
            hint = "; decimals are written with a point" if self.sees(",") else ""
            raise _error(self.next, f"unexpected {self.next}{hint}")

    @contextmanager
    def step(self, token: Token) -> Iterator[list[sympy.Expr]]:
        """Charge one building step, its refusals and its needs, to `token`."""
        needs: list[sympy.Expr] = []
        with building.at(f"column {token.column}"):
            yield needs
        self.needs += [(token, need) for need in needs]

    def value(self, rule: Callable[[], sympy.Basic]) -> sympy.Expr:
        return _as_value(self.next, rule())

    def condition(self, rule: Callable[[], sympy.Basic]) -> sympy.Basic:
        return _as_condition(self.next, rule())

    def either(self) -> sympy.Basic:
        return self.joined("|", sympy.Or, lambda: self.joined("&", sympy.And, self.chain))

    def joined(self, operator: str, join: type, rule: Callable[[], sympy.Basic]) -> sympy.Basic:
        start, parts = self.next, [rule()]
        while self.sees(operator):
            _as_condition(start, parts[0])
            self.take()
            parts.append(self.condition(rule))
        return join(*parts) if len(parts) > 1 else parts[0]

    def chain(self) -> sympy.Basic:
        start, left, links = self.next, self.sum(), []
        while self.sees(*building.COMPARISONS):
            operator = self.take()
            sides = [_as_value(start, left), self.value(self.sum)]
            with self.step(operator) as needs:
                links.append(building.call(building.COMPARISONS[operator.text], sides, needs))
            left = sides[1]
        return sympy.And(*links) if links else left

    def sum(self) -> sympy.Basic:
        start, terms = self.next, [self.product()]
        while self.sees("+", "-"):  # the sign is read as part of the product
            _as_value(start, terms[0])
            terms.append(self.product())
        with self.step(start):
            return building.add(terms) if len(terms) > 1 else terms[0]

    def product(self) -> sympy.Basic:
        start, factors = self.next, self.signed()
        while self.sees("*", "/"):
            _as_value(start, factors[0])
            operator = self.take()
            place, operands = self.next, self.signed()
            operand = _as_value(place, operands.pop())
            if operator.text == "/":
                with self.step(operator) as needs:
                    operand = building.power(operand, sympy.S.NegativeOne, needs)
            factors += [*operands, operand]
        with self.step(start):
            return building.multiply(factors) if len(factors) > 1 else factors[0]

    def signed(self) -> list[sympy.Basic]:
        """The factors of a signed power. They stay apart, or SymPy would multiply -(x + y) out."""
        signs = []
        while self.sees("+", "-"):
            signs.append(self.take().text)
        if self.depth > limits.EXPRESSION_DEPTH:
            place = f"column {self.next.column}"
            raise LimitError(f"{place}: nested more than {limits.EXPRESSION_DEPTH} deep")
        self.depth += 1
        start, result = self.next, self.atom()
        if signs or self.sees("^"):
            _as_value(start, result)
        if self.sees("^"):
            operator = self.take()
            exponent = self.value(self.exponent)
            with self.step(operator) as needs:
                result = building.power(result, exponent, needs)
        self.depth -= 1
        return [sympy.S.NegativeOne, result] if signs.count("-") % 2 else [result]

    def exponent(self) -> sympy.Basic:
        factors = self.signed()
        return -factors[1] if len(factors) > 1 else factors[0]

    def atom(self) -> sympy.Basic:
        if self.sees("("):
            self.take()
            inside = self.either()
            self.expect(")")
            return inside
        if self.next.kind in ("operator", "end"):
            hint = "; write Abs(x) for |x|" if self.sees("|") else ""
            raise _error(self.next, f"expected a number, a name or '(' but found {self.next}{hint}")
        token = self.take()
        if token.kind == "name" and token.text == "True":
            return sympy.true
        if token.kind == "name" and (self.sees("(") or is_reserved(token.text)):
            return self.call(token)
        with self.step(token):
            if token.kind == "number":
                return building.constant(number(token.text))
            return building.variable(token.text)

    def call(self, name: Token) -> sympy.Expr:
        function = _CALLS.get(name.text.lower())
        if function is None:
            close = difflib.get_close_matches(name.text.lower(), _CALLS, n=1, cutoff=0.7)
            hint = f"did you mean {close[0]}?" if close else "to multiply, write * before '('"
            raise _error(name, f"unknown function {name}; {hint}")
        if not self.sees("("):
            raise _error(name, f"{name} is a function; as a variable, write `{name.text}`")
        arguments: list[sympy.Basic] = []
        while not arguments or self.sees(","):
            self.take()
            arguments.append(
                self.piece() if function is sympy.Piecewise else self.value(self.either)
            )
        self.expect(")")
        with self.step(name) as needs:
            return _apply(function, arguments, needs)

    def piece(self) -> sympy.Tuple:
        if not self.sees("("):
            raise _error(self.next, "each piece of a Piecewise is written (value, condition)")
        self.take()
        value = self.value(self.either)
        self.expect(",")
        condition = self.condition(self.either)
        self.expect(")")
        return sympy.Tuple(value, condition)


def _apply(function: type, arguments: list[sympy.Basic], needs: list[sympy.Expr]) -> sympy.Expr:
    if function is sympy.log and len(arguments) == 2:
        top, bottom = (building.call(sympy.log, [argument], needs) for argument in arguments)
        return building.multiply([top, building.power(bottom, sympy.S.NegativeOne, needs)])
    if len(arguments) > 1 and function not in (sympy.Max, sympy.Min, sympy.Piecewise):
        raise InputError(f"{function.__name__} takes one argument")
    if function is sympy.sqrt:
        return building.power(arguments[0], sympy.S.Half, needs)
    return building.call(function, arguments, needs)


def _as_value(start: Token, node: sympy.Basic) -> sympy.Expr:
    if not isinstance(node, sympy.Expr):
        raise _error(start, "expected a value but found a condition; those belong in Piecewise")
    return node


def _as_condition(start: Token, node: sympy.Basic) -> sympy.Basic:
    if isinstance(node, sympy.Expr):
        raise _error(start, "expected a condition, such as t <= 1 or True")
    return node
