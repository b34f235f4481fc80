import pytest
from hypothesis import HealthCheck, Phase, given, settings

from properties.agreement.by_engine import MATROIDS, questions


@pytest.fixture(scope="session")
def generated():
    """A fixed list of questions, half of them under a matroid."""
    found = []
    for kinds in ("none", MATROIDS):

        @settings(
            max_examples=30,
            derandomize=True,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(questions(kinds))
        def collect(case):
            found.append(case)

        collect()
    return found
