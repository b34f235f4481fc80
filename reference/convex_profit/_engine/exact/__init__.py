"""Numbers and their comparison. A result is right, or it raises `Undecided`."""

from convex_profit._engine.exact.balls import cached_property, workprec
from convex_profit._engine.exact.evaluation import constant, evaluator, float_evaluator
from convex_profit._engine.exact.functions import exp, log, power
from convex_profit._engine.exact.programs import ball_evaluator
from convex_profit._engine.exact.rationals import rational
from convex_profit._engine.exact.real import Number, Real, ball, bounds, sign, symbolic
from convex_profit._engine.exact.recognition import closed_form, simplest
from convex_profit._engine.exact.roots import increasing_root, root_ball
from convex_profit._engine.exact.vectors import dot

__all__ = [
    "Number",
    "Real",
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
    "workprec",
]
