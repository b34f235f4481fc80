"""With first fit declared, each decision is checked under every type of constraint."""

from fractions import Fraction

import pytest

from convex_profit.conformance.cases import build, planned_cases
from convex_profit.conformance.wire.connection import Connection
from convex_profit.conformance.wire.declaration import Declaration, Rules
from convex_profit.conformance.wire.operations import OPS
from convex_profit.conformance.wire.protocol import CONSTRAINTS, COSTS, Fault
from tests.conformance.later_mistakes import LATER_MISTAKES
from tests.conformance.mistakes import Mistake
from tests.conformance.run_mistakes import RUN_MISTAKES
from tests.conformance.seeding import START

DECLARATION = Declaration("", OPS, COSTS[:3], CONSTRAINTS, Fraction(1, 10**8), Rules("first-fit"))


@pytest.fixture(scope="module")
def trials():
    """The cases that `verify` sends such a program, built once. Those with a constraint lead."""
    plan = sorted(
        planned_cases("run", DECLARATION, 0), key=lambda planned: not planned.scenario.kinds
    )
    return [build(planned, DECLARATION, 0) for planned in plan]


def is_caught(mistake, trials, folder):
    connection = Connection(mistake.implementation(folder), 1)
    try:
        for trial in trials:
            trial.expectation.judge(connection.answer(trial.case))
    except Fault:
        return True
    return False


def test_no_mistake_is_not_caught(trials, tmp_path):
    assert not is_caught(Mistake("none", "run", START, START), trials, tmp_path)


def test_each_mistake_is_caught_by_the_cases_of_each_type_alone(trials, tmp_path):
    missed = [
        (mistake.name, kind)
        for mistake, kinds in RUN_MISTAKES
        for kind in kinds
        if not is_caught(mistake, [t for t in trials if t.case.kind == kind], tmp_path)
    ]
    assert missed == []


def test_the_later_mistakes_are_caught(trials, tmp_path):
    missed = [
        mistake.name
        for mistake, kinds in LATER_MISTAKES
        if not is_caught(mistake, [t for t in trials if t.case.kind in kinds], tmp_path)
    ]
    assert missed == []
