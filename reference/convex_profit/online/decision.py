"""An algorithm's answer to one item."""

from enum import Enum


class Decision(Enum):
    """An answer with its reason. It is true exactly if the item is accepted.

    Examples
    --------
    >>> bool(Decision.SAMPLED), Decision.SAMPLED.reason
    (False, 'only observed, to learn from')
    """

    ACCEPTED = "qualifies, and does not lower the profit"
    RECORD = "the most profitable single item so far"
    SAMPLED = "only observed, to learn from"
    BELOW_PRICE = "worth no more than its price"
    NO_PRICES = "the sample gave no finite prices, so only items of size zero pass"
    NOT_CHOSEN = "worth its price, but passed over by the secretary rule"
    NO_RECORD = "not a new record for the profit of a single item"
    FINISHED = "the one item is already chosen"
    UNPROFITABLE = "makes no profit even on its own"
    EXCEPTIONAL = "a part of it would earn more than the whole"
    INFEASIBLE = "the constraint does not allow it"
    OVER_CAPACITY = "does not fit in the capacity that is left"
    LOSES_MONEY = "would add more cost than value"
    NO_GAIN = "would add as much cost as value"
    LOSES_UNDER_BOUND = "would not pay for itself under the separable bound on the cost"

    @property
    def reason(self) -> str:
        """Why, in words that need no knowledge of the paper."""
        return self.value

    def __bool__(self) -> bool:
        return self._name_ in ("ACCEPTED", "RECORD")
