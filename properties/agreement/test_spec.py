import pytest
from hypothesis import given

from properties.agreement.by_engine import MATROIDS, compared, questions
from properties.agreement.by_spec import OPERATIONS
from properties.harness import cases

WITH_ITEMS = ("opt", "fopt", "classifier", "offline_solution", "learn", "algorithm_5_1")


@pytest.mark.parametrize(
    ("operation", "kinds"),
    [
        *(pytest.param(each, "none", id=each) for each in OPERATIONS),
        *(pytest.param(each, MATROIDS, id=f"{each}-matroid") for each in WITH_ITEMS),
    ],
)
def test_the_engine_agrees_with_spec(operation, kinds):
    answers = set()

    @cases(25)
    @given(questions(kinds))
    def compare(case):
        answers.add(repr(compared(operation, *case)))

    compare()
    assert len(answers) > 2, "the cases were too much alike to test anything"
