"""Ways to seed a mistake into the runs of the enumerating program."""

from typing import NamedTuple

from convex_profit.conformance.wire.protocol import CONSTRAINTS
from tests.conformance.mistakes import Mistake

EVERY = CONSTRAINTS[1:]
WITH_LOOPS = CONSTRAINTS[2:]


class RunMistake(NamedTuple):
    mistake: Mistake
    kinds: tuple[str, ...]
    """It must be caught in a program that declares any one of these types alone."""


def group(old, *rows, kinds=EVERY):
    return [RunMistake(Mistake(name, "run", old, new), kinds) for name, new in rows]


def guarded(old, *rows, kinds=EVERY):
    """The new expression takes the place of the old one only under a constraint."""
    changed = ((name, f"(({new}) if self.constraint else ({old}))") for name, new in rows)
    return group(old, *changed, kinds=kinds)


def before_taking(*rows, kinds=EVERY):
    """Statements that run under a constraint, just before an item is taken or not."""
    old = "        if passes and fits and gain >= 0:\n"
    changed = ((name, f"        if self.constraint: {new}\n{old}") for name, new in rows)
    return group(old, *changed, kinds=kinds)


def remembering(when, then):
    """Keep the items for which `when` holds in `noted`, for the later ones to act on in `then`."""
    noted = "self.noted = noted = self.noted if getattr(self, 'of', 0) is self.sample else []"
    return f"{noted}; self.of = self.sample; note = {when}; {then}; noted += [item] * bool(note)"


ROOM = "fits = allows(self.constraint, [e['id'] for e in [*more, *noted]])"
LOAD = "gain = self.profit(self.cost, more + noted) - self.profit(self.cost, self.accepted + noted)"
STOP = "fits = fits and not noted"
FITS = 'allows(self.constraint, [each["id"] for each in more])'
MU = "self.learn(self.cost, self.sample, self.constraint)"
RUN = "for item in items if self.offer(item)]"
START = "self.start(cost, constraint, len(items), None, sample_size)"
SLOTS = "slots = self.constraint['slots']; used = []; "
END = 'return [item["id"] for item in items if self.offer(item)]'
TAKEN = "taken = [e for e in items if self.offer(e)]; "
