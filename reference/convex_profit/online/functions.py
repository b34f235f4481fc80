"""A plain function, a generator or a lone `Player` class as an algorithm."""

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, cast

from convex_profit.errors import AlgorithmError, InputError
from convex_profit.model.instance import Item
from convex_profit.online.decision import Decision, as_decision, brief
from convex_profit.online.interface import Algorithm, Player, Setting
from convex_profit.online.randomness import Randomness, as_randomness
from convex_profit.online.state import State


def as_algorithm(given: object) -> Algorithm:
    """Return the algorithm that an object, a class, a function or a generator stands for."""
    if isinstance(given, type) and hasattr(given, "start"):
        try:
            inspect.signature(given).bind()
        except TypeError as error:
            raise InputError(f"make the algorithm {given.__name__}(...) first: {error}") from None
        given = given()
    if callable(getattr(given, "start", None)):
        return cast(Algorithm, given)
    if isinstance(given, type) and issubclass(given, Player):
        return _PlayerClass(given, _wants(given, "setting", "randomness"))
    if callable(given) and not isinstance(given, type):
        return _Function(given, _wants(given, "item", "state"))
    raise InputError(
        f"{brief(given)} is no algorithm: give a function of (item, state), a generator function "
        "of (items, state), a subclass of Player, or an object with start(setting, randomness)"
    )


def _wants(function: Callable[..., Any], first: str, second: str) -> bool:
    """Whether to pass the second argument. One with a default gets it only under its own name."""
    try:
        signature = inspect.signature(function)
    except ValueError:  # Some built-in functions have none.
        return False
    named = list(signature.parameters)[1:2] == [second]
    for count in (2,) if named else (1, 2):
        try:
            signature.bind(*[None] * count)
        except TypeError:
            continue
        return count == 2
    name = getattr(function, "__name__", "the algorithm")
    raise InputError(f"{name} must take ({first}) or ({first}, {second}), not {signature}")


@dataclass(frozen=True)
class _PlayerClass(Algorithm):
    player: Callable[..., Player]
    wants_randomness: bool

    def start(self, setting: Setting, randomness: Randomness) -> Player:
        return self.player(setting, randomness) if self.wants_randomness else self.player(setting)


@dataclass(frozen=True)
class _Function(Algorithm):
    function: Callable[..., Any]
    wants_state: bool

    def start(self, setting: Setting, randomness: Randomness) -> Player:
        state = State(setting, as_randomness(randomness)) if self.wants_state else None
        return _FunctionPlayer(setting, self.function, state)


@dataclass(frozen=True)
class _Call:
    """A function with its later arguments fixed. Unlike a lambda, it can be pickled."""

    function: Callable[..., Any]
    extra: tuple[State, ...]

    def __call__(self, first: object) -> Any:
        return self.function(first, *self.extra)


class _FunctionPlayer(Player):
    def __init__(self, setting: Setting, function: Callable[..., Any], state: State | None) -> None:
        super().__init__(setting)
        self._state = state
        extra = () if state is None else (state,)
        self._answer: Callable[[Item], object] = _Call(function, extra)
        bodies = (inspect.unwrap(function), type(function).__call__)
        if any(map(inspect.isgeneratorfunction, bodies)):
            self._answer = _Dialogue(_Call(function, extra)).answer

    def decide(self, item: Item) -> Decision:
        decision = as_decision(self._answer(item), item.id)
        if self._state is not None:
            self._state._record(item, decision)
        return decision


class _Dialogue:
    """Feeds a generator, which gets the next item only once it has answered the last."""

    def __init__(self, begin: Callable[[Iterator[Item]], Iterator[object]]) -> None:
        self._item: Item
        self._unread = False
        self._answers = begin(self._items())

    def answer(self, item: Item) -> object:
        self._item, self._unread = item, True
        try:
            return next(self._answers)
        except StopIteration:
            raise AlgorithmError(
                f"the generator ended before it answered item {item.id!r}: it must yield True or "
                "False for every item"
            ) from None

    def _items(self) -> Iterator[Item]:
        while self._unread:
            self._unread = False
            yield self._item
        raise AlgorithmError(
            f"the generator asked for another item before it answered item {self._item.id!r}: "
            "it must yield True or False for each item in turn"
        )
