"""The test cases: how they are drawn, which mistake each is built for, and how they shrink."""

from convex_profit.conformance.cases import scenarios
from convex_profit.conformance.cases.plan import PlannedCase, Trial, build, planned_cases

__all__ = ["PlannedCase", "Trial", "build", "planned_cases", "scenarios"]
