"""Faults that controls patch into the package's own algorithms."""

from dataclasses import replace
from types import SimpleNamespace

from convex_profit import balanced_curve
from convex_profit.online import Reduction, Robust, Threshold
from convex_profit.online.secretaries.singles import single_profits
from properties.cases.builders.black_boxes import BlackBox
from properties.cases.large.runs import LEARNING

_ONLINE = "convex_profit.online"
_CLEANING = f"{_ONLINE}.paper.cleaning"
_start_threshold, _start_reduction, _start_robust = Threshold.start, Reduction.start, Robust.start


def _unconstrained(self, setting, randomness):
    return _start_threshold(self, replace(setting, constraint=None), randomness)


def _on_the_true_cost(self, setting, randomness):
    def start(_, source):
        return self.separable.start(setting, source)

    misled = SimpleNamespace(start=start, guarantee=self.separable.guarantee)
    return _start_reduction(replace(self, separable=misled), setting, randomness)


def _noiseless(self, setting, randomness):
    return _start_robust(replace(self, noise_steps=1), setting, randomness)


def _none_exceptional(setting, items):
    singles = single_profits(setting, items)
    return singles and singles._replace(full_prices=0 * singles.full_prices)


NO_LEARNING = {LEARNING: lambda setting, *_: balanced_curve(setting.cost).origin}
"""μ = ∇g(0)."""
MATROID_IGNORED = {f"{_ONLINE}.Threshold.start": _unconstrained}
IDLE_LOG_LOG_RULE = {f"{_ONLINE}.FeldmanSvenssonZenklusen.start": lambda *_: lambda *_: False}
REDUCTION_ON_G = {f"{_ONLINE}.Reduction.start": _on_the_true_cost}
IDLE_SECRETARY = {f"{_ONLINE}.Secretary.start": lambda _, *rest: BlackBox().start(*rest)}
NO_SKIPPING = {f"{_CLEANING}.Cleaner._keep": lambda self, item, pick: pick}
NO_NOISE = {f"{_ONLINE}.Robust.start": _noiseless}
NO_FILTER = {
    f"{_CLEANING}.single_profits": _none_exceptional,
    f"{_CLEANING}.is_exceptional": lambda cost, item: False,
}
