"""Another implementation against the reference: `pytest properties/ --implementation ..`.

These are the checks of `convex-profit verify`, with one test for each operation.
"""

import shlex
import warnings

import pytest

from convex_profit import InputError, conformance
from convex_profit._io.extras import is_object_name
from convex_profit.conformance.reports.rendering import failure_text
from convex_profit.conformance.wire.protocol import FAILURES


@pytest.fixture(scope="module")
def report(pytestconfig):
    text, seed = map(pytestconfig.getoption, ["implementation", "hypothesis_seed"])
    try:
        target = text if is_object_name(text) else shlex.split(text)
        found = conformance.verify(target, seed=int(seed or 0))
        conformance.save_failures(found, FAILURES, target)
    except (InputError, ValueError) as error:
        problem = f"--implementation: {error}"
    else:
        return found
    pytest.fail(problem, pytrace=False)


@pytest.mark.parametrize("op", conformance.OPS)
def test_operation(report, op):
    (check,) = (check for check in report.checks if check.op == op)
    if check.failure:
        pytest.fail(failure_text(check.failure), pytrace=False)
    if check.status == "skipped":
        # A bad hello, or an empty one, must not end as a row of skips.
        if all(each.status == "skipped" for each in report.checks if each.op != "hello"):
            pytest.fail(conformance.report_text(report), pytrace=False)
        pytest.skip(check.reason)
    if check.safety_only:
        warnings.warn(f"{op}: {check.safety_only}", stacklevel=1)
    assert check.cases > 0
