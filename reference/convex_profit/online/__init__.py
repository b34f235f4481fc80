"""Online algorithms: each is offered one item at a time, and answers at once."""

from convex_profit.online.baselines.algorithms import Adaptive, Greedy
from convex_profit.online.catalog import ALGORITHMS
from convex_profit.online.compositions import Auto, Hedged
from convex_profit.online.decision import Decision
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.interface import Algorithm, Player, Setting
from convex_profit.online.paper.reduction import Reduction
from convex_profit.online.paper.robust import Robust
from convex_profit.online.paper.rounding import lovasz_extension, round_at_fixed_load
from convex_profit.online.paper.threshold import Threshold
from convex_profit.online.randomness import Randomness, Seeded
from convex_profit.online.referee.enumeration import outcomes
from convex_profit.online.referee.expectations import distribution, expected_profit
from convex_profit.online.referee.runs import Run, play
from convex_profit.online.secretaries.buckets import FeldmanSvenssonZenklusen
from convex_profit.online.secretaries.feldman_zenklusen import FeldmanZenklusen
from convex_profit.online.secretaries.secretary import Secretary
from convex_profit.online.secretaries.singla import Singla
from convex_profit.online.secretaries.submodular import SubmodMS, Valued
from convex_profit.online.slices import Slices
from convex_profit.online.state import State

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
    "Hedged",
    "Player",
    "Randomness",
    "Reduction",
    "Robust",
    "Run",
    "Secretary",
    "Seeded",
    "Setting",
    "Singla",
    "Slices",
    "State",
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
