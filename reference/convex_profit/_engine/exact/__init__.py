"""Numbers and their comparison. A result is right, or it raises `Undecided`."""

from convex_profit.exact import guards
from convex_profit.exact.balls import cached_property, workprec
from convex_profit.exact.evaluation import constant, evaluator, float_evaluator
from convex_profit.exact.functions import exp, log, power
from convex_profit.exact.programs import ball_evaluator
from convex_profit.exact.rationals import rational
from convex_profit.exact.real import Number, Real, ball, bounds, sign, symbolic
from convex_profit.exact.recognition import closed_form, simplest
from convex_profit.exact.roots import increasing_root, root_ball
from convex_profit.exact.vectors import amounts, dot, vector

guards.install()

__all__ = [
    "Number",
    "Real",
    "amounts",
    "ball",
    "ball_evaluator",
    "bounds",
    "cached_property",
    "closed_form",
    "constant",
    "dot",
    "evaluator",
    "exp",
    "float_evaluator",
    "increasing_root",
    "log",
    "power",
    "rational",
    "root_ball",
    "sign",
    "simplest",
    "symbolic",
    "vector",
    "workprec",
]
