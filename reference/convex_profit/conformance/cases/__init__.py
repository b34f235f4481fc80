"""The cases that are sent: how they are drawn, what each is built for, and how they shrink."""

from convex_profit.conformance.cases import scenarios
from convex_profit.conformance.cases.plan import Slot, Trial, build, slots

__all__ = ["Slot", "Trial", "build", "scenarios", "slots"]
