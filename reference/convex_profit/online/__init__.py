"""Online algorithms: each is offered one item at a time, and answers at once."""

from convex_profit.online.baselines import Adaptive, Greedy
from convex_profit.online.buckets import FeldmanSvenssonZenklusen
from convex_profit.online.catalog import ALGORITHMS, Auto
from convex_profit.online.decision import Decision
from convex_profit.online.feldman_zenklusen import FeldmanZenklusen
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.interface import Algorithm, Player, Setting
from convex_profit.online.randomness import Randomness, Seeded, outcomes
from convex_profit.online.reduction import Reduction
from convex_profit.online.robust import Robust
from convex_profit.online.rounding import lovasz_extension, round_at_fixed_load
from convex_profit.online.runs import Run, distribution, expected_profit, play
from convex_profit.online.secretary import Secretary
from convex_profit.online.singla import Singla
from convex_profit.online.submodular import SubmodMS, Valued
from convex_profit.online.threshold import Threshold

__all__ = [
    "ALGORITHMS",
    "Adaptive",
    "Algorithm",
    "Auto",
    "Decision",
    "FeldmanSvenssonZenklusen",
    "FeldmanZenklusen",
    "Greedy",
    "Guarantee",
    "Player",
    "Randomness",
    "Reduction",
    "Robust",
    "Run",
    "Secretary",
    "Seeded",
    "Setting",
    "Singla",
    "SubmodMS",
    "Threshold",
    "Valued",
    "distribution",
    "expected_profit",
    "lovasz_extension",
    "outcomes",
    "play",
    "round_at_fixed_load",
]
