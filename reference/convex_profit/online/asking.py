"""Talking to an algorithm that may be anybody's. No answer is used before it is checked here."""

from collections.abc import Iterable

from convex_profit.errors import AlgorithmError
from convex_profit.model.instance import Item, Items
from convex_profit.online.decision import Decision, as_decision, brief
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.interface import Algorithm, Player, Setting
from convex_profit.online.randomness import Randomness


def is_ours(thing: object) -> bool:
    """Whether its class is one of this package's own, and no subclass of one."""
    return type(thing).__module__.startswith("convex_profit.online.")


def promise(algorithm: Algorithm, setting: Setting) -> Guarantee:
    """Return the algorithm's guarantee, which it need not have."""
    if not hasattr(algorithm, "guarantee") or (found := algorithm.guarantee(setting)) is None:
        return Algorithm.guarantee(algorithm, setting)
    if not isinstance(found, Guarantee):
        raise AlgorithmError(f"the algorithm's guarantee is {brief(found)}, and not a Guarantee")
    return found


def begin(algorithm: Algorithm, setting: Setting, randomness: Randomness) -> Player:
    """Start a run."""
    player = algorithm.start(setting, randomness)
    if isinstance(player, type) or not hasattr(player, "decide"):
        raise AlgorithmError(f"the algorithm's start returned {brief(player)}, and not a Player")
    return player


def ask(player: Player, item: Item) -> Decision:
    """Return the player's answer to one item."""
    return as_decision(player.decide(item), item.id)


def ask_all(player: Player, items: Items) -> Iterable[Decision]:
    """Return its answers to these items. Only a player of ours is shown several at a time."""
    if is_ours(player) and type(player).decide_all is not Player.decide_all:
        return type(player).decide_all(player, items)
    return (ask(player, item) for item in items)
