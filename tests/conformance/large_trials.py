"""The large cases alone, built once for many programs."""

from functools import cache

from convex_profit.conformance.cases import build, planned_cases, sample_sizes
from convex_profit.conformance.wire.connection import Connection
from convex_profit.conformance.wire.protocol import Fault

build_once = cache(build)


def first_fault(target, ops, seed):
    """What is wrong with the first large case that the program fails, or None if it passes all."""
    connection = Connection(target, 600)
    try:
        declaration = connection.hello()
        for op in ops:
            for planned in planned_cases(op, declaration, seed):
                if planned.shape is not None:
                    trial = build_once(planned, declaration, seed)
                    assert trial is not None, planned
                    trial.expectation.judge(connection.answer(trial.case))
            if op == "online":
                _judge_sample_sizes(connection, declaration, seed)
    except Fault as fault:
        return f"{fault.kind}: {fault}"
    finally:
        connection.reset()
    return None


def _judge_sample_sizes(connection, declaration, seed):
    *_, trials = sample_sizes.batches(declaration, seed)
    draws = []
    for trial in trials:
        trial.expectation.judge(reply := connection.answer(trial.case))
        draws.append((trial.case.seed, reply["sample_size"]))
    if problem := sample_sizes.objection(len(trials[0].case.items), draws):
        raise Fault("wrong answer", problem)
