"""Reading a cost from text, by recursive descent. Nothing in the text is ever run.

either  = both {"|" both}
both    = chain {"&" chain}
chain   = sum {("<" | "<=" | ">" | ">=") sum}
sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed}
signed  = {"+" | "-"} atom ["^" signed]
atom    = number | name | "True" | name "(" arguments ")" | "(" either ")"
"""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache

import sympy

from convex_profit import limits
from convex_profit._engine.formulas.syntax import building
from convex_profit._engine.formulas.syntax.calls import CALLS, advice, is_reserved
from convex_profit._engine.formulas.syntax.commas import ADVICE, Comma, doubts
from convex_profit._engine.formulas.syntax.names import appearance
from convex_profit._engine.formulas.syntax.tokens import Token, number, tokenize
from convex_profit.errors import InputError, LimitError

_NO_COMMAS = "decimals are written with a point, and thousands with no separator"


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

    Warns
    -----
    UserWarning
        If a spreadsheet, or a reader used to decimal commas, would take the text to mean another
        cost. The message says how it is read here.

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
    expression, _, remarks = _read(text)
    for remark in remarks:
        warnings.warn(f"the cost, {remark}", stacklevel=3)
    return expression


@lru_cache(maxsize=1024)
def _read(text: str) -> tuple[sympy.Expr, list[Token], list[str]]:
    reader = _Reader(text)
    expression = reader.value(reader.either)
    reader.expect("")
    for place, need in reader.needs:
        if building.hides(expression, need):
            raise _error(place, "this may be undefined at some loads, and it cancels out")
    building.require_few_variables(expression)
    _require_distinct(reader.variables)
    surprises = reader.negated_powers[:1] if reader.is_from_spreadsheet else []
    return expression, reader.variables, reader.remarks + surprises


def written_names(text: str) -> set[str]:
    """The variables in a text that parses, with those that cancel out, as y does in x + 0*y."""
    return {token.text for token in _read(text)[1]}


def _is_function(name: Token, after: Token) -> bool:
    return after[:2] == ("operator", "(") or is_reserved(name.text) or "." in name.text


def _require_distinct(variables: list[Token]) -> None:
    """Refuse two names that look the same, such as a Latin and a Cyrillic x."""
    seen: dict[str, Token] = {}
    for token in (each for each in variables if each.kind == "name"):
        if (first := seen.setdefault(appearance(token.text), token)).text != token.text:
            names = f"{token.text[:30]!a} looks like {first.text[:30]!a} in column {first.column}"
            raise _error(token, f"{names}; retype one, or put both in backticks if they differ")


def _error(token: Token, cause: str) -> InputError:
    return InputError(f"column {token.column}: {cause}")


class _Reader:
    """One method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self.tokens = tokenize(text)
        self.last = self.next = next(self.tokens)
        self.depth = 0
        self.needs: list[tuple[Token, sympy.Expr]] = []
        self.variables: list[Token] = []
        self.remarks: list[str] = []
        """How the parts are read that others may read differently."""
        self.negated_powers: list[str] = []
        """Remarks on -x^2, which surprises only the user of a spreadsheet."""
        self.is_from_spreadsheet = text.lstrip().startswith("=")

    def take(self) -> Token:
        self.last, self.next = self.next, next(self.tokens, self.next)
        return self.last

    def sees(self, *operators: str) -> bool:
        return self.next.kind in ("operator", "end") and self.next.text in operators

    def expect(self, operator: str) -> None:
        """Take `operator`; the empty one is the end of the text."""
        if self.sees(operator):
            self.take()
        elif self.next.text in ("and", "or"):
            raise _error(self.next, "write & for 'and', and | for 'or'")
        elif self.sees(",") and self.last.kind == "number":
            raise _error(
                self.next,
                f"unexpected ','; {_NO_COMMAS}",
            )
        elif self.last.kind == "number" and (
            self.next.kind == "number"
            or (self.next.text[1:].isdigit() and self.next.text[0] == "_")
        ):
            raise _error(
                self.next,
                f"expected an operator before {self.next}; write thousands with no separator",
            )
        elif self.next.kind in ("number", "name", "quoted") or self.sees("("):
            raise _error(self.next, f"expected an operator before {self.next}; write * to multiply")
        elif operator:
            raise _error(self.next, f"expected '{operator}' but found {self.next}")
        else:
            raise _error(self.next, f"unexpected {self.next}")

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
        signs, before = [], self.last
        # After a value, the first sign is the operator of a sum.
        is_sum = before is not self.next and (before.kind != "operator" or before.text == ")")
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
            place = f"column {operator.column}"
            if before[:2] == ("operator", "^"):
                self.remarks.append(
                    f"{place}: a^b^c is read as a^(b^c); a spreadsheet reads (a^b)^c"
                )
            if signs[is_sum:].count("-") % 2:
                self.negated_powers.append(
                    f"{place}: -a^b is read as -(a^b); a spreadsheet reads (-a)^b"
                )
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
        if token.kind == "name" and _is_function(token, self.next):
            return self.call(token)
        with self.step(token):
            if token.kind == "number":
                return building.constant(number(token.text))
            self.variables.append(token)
            return building.variable(token.text)

    def call(self, name: Token) -> sympy.Expr:
        key = name.text.rpartition(".")[2].lower()
        if key == "e" and "." in name.text:
            return sympy.E
        if key not in CALLS:
            raise _error(name, f"unknown function {name}; {advice(key)}")
        if not self.sees("("):
            raise _error(name, f"{name} is a function; as a variable, write `{name.text}`")
        arguments, commas = self.arguments(self.piece if key == "piecewise" else None)
        build, least, most = CALLS[key]
        if not least <= len(arguments) <= most:
            counts = {1: "one argument", 2: "two arguments"}
            wanted = counts[least] if least == most else "one or two arguments"
            hint = f"; {ADVICE}" if any(comma.number for comma in commas) else ""
            raise _error(name, f"{name.text} takes {wanted}{hint}")
        self.remarks += doubts(commas, arguments, is_logarithm=key in ("log", "ln"))
        self.is_from_spreadsheet |= name.text.isupper()
        if name.text == "LOG" and len(arguments) == 1:
            self.remarks.append(
                f"column {name.column}: LOG is read as the natural logarithm, but a spreadsheet "
                "means base 10; write ln or log10"
            )
        with self.step(name) as needs:
            return build(needs, *arguments)

    def arguments(
        self, rule: Callable[[], sympy.Basic] | None
    ) -> tuple[list[sympy.Basic], list[Comma]]:
        arguments: list[sympy.Basic] = []
        commas = []
        while not arguments or self.sees(","):
            before, opening = self.last, self.take()
            if arguments:
                commas.append(Comma(before, opening.column, self.next))
            arguments.append(rule() if rule else self.value(self.either))
        self.expect(")")
        return arguments, commas

    def piece(self) -> sympy.Tuple:
        if not self.sees("("):
            raise _error(self.next, "each piece of a Piecewise is written (value, condition)")
        self.take()
        value = self.value(self.either)
        before, column = self.last, self.next.column
        self.expect(",")
        comma, start, condition = Comma(before, column, self.next), self.next, self.either()
        if comma.number and isinstance(condition, sympy.Expr):
            raise _error(start, f"expected a condition after the comma in {comma.number}; {ADVICE}")
        _as_condition(start, condition)
        self.expect(")")
        return sympy.Tuple(value, condition)


def _as_value(start: Token, node: sympy.Basic) -> sympy.Expr:
    if not isinstance(node, sympy.Expr):
        raise _error(start, "expected a value but found a condition; those belong in Piecewise")
    return node


def _as_condition(start: Token, node: sympy.Basic) -> sympy.Basic:
    if isinstance(node, sympy.Expr):
        raise _error(start, "expected a condition, such as t <= 1 or True")
    return node
