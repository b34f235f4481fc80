"""A row that holds a mean, a maximum or the like of others never passes for an item."""

import io
import random

import pandas as pd
import pytest

from convex_profit import Instance
from tests.files.helpers import refused, rows
from tests.files.test_workbooks import workbook

RECORDS = pd.DataFrame({"team": list("ppqqr"), "value": [9, 7, 5, 4, 8], "x": [1, 2, 1, 1, 3]})
FOUR = "a,90,1\nb,80,2\nc,70,1\nd,61,3\n"


def forms(frame, read):
    """The ways in which a frame reaches us, each as a function that reads it."""
    flat = frame.reset_index()
    return [
        lambda: Instance.from_table("x^2", frame),
        lambda: Instance.from_table("x^2", flat),
        lambda: Instance.from_arrays("x^2", frame["value"], frame[["x"]]),
        lambda: read(frame.to_csv(float_format="%.2f")),
        lambda: read(workbook(Data=[list(flat), *flat.itertuples(index=False, name=None)])),
    ]


@pytest.mark.parametrize("name", ["All", "Overall", "Grand mean"])
@pytest.mark.parametrize("how", ["mean", "median", "min", "max", {"value": "sum", "x": "mean"}])
def test_the_margin_of_a_pivot_table(read, how, name):
    pivot = RECORDS.pivot_table(index="team", aggfunc=how, margins=True, margins_name=name)
    for form in forms(pivot, read):
        with refused(f"is labelled {name!r}, and"):
            form()


@pytest.mark.parametrize("how", ["count", "nunique", "prod", "std", lambda x: x.std(ddof=0)])
def test_the_margin_of_any_function_in_a_frame(read, how):
    with refused("is labelled 'All'"):
        Instance.from_table("x^2", RECORDS.pivot_table(index="team", aggfunc=how, margins=True))


def test_a_margin_that_sorting_has_moved(read):
    pivot = RECORDS.pivot_table(index="team", margins=True)
    for form in [*forms(pivot.sort_index(), read), forms(pivot.sort_values("value"), read)[0]]:
        with refused("is labelled 'All'"):
            form()
    assert len(Instance.from_table("x^2", pivot.drop("All")).items) == 3


@pytest.mark.parametrize("how", ["mean", "median", "min", "max", "count", "std", "var"])
@pytest.mark.parametrize("label", ["{}", "East {}", "{} of all four"])
def test_a_statistic_of_the_rows_beside_it(read, how, label):
    items = pd.read_csv(io.StringIO("id,value,x\n" + FOUR), index_col=0)
    summary = items.agg([how]).set_axis([label := label.format(how.title())])
    other = items[:2].set_axis(["e", "f"])
    for parts in ([items, summary], [summary, items], [items, summary, other]):
        for form in forms(pd.concat(parts).rename_axis("id"), read):
            with refused(f"is labelled {label!r}, and holds the"):
                form()


def test_subtotals_that_are_means(read):
    with refused("row 4 is labelled 'East Total', and holds the mean of rows 2 to 3"):
        read("id,value,x\na,90,1\nb,80,2\nEast Total,85,1.5\nc,70,1\n")


@pytest.mark.parametrize(
    "row",
    [
        "e,75.25,1.75",
        "Mean Machine,77,2",
        "Average Joe,75,1",
        "All Saints,75,2",
        "all-in-one,75,2",
        "All,200,5",
        "Max,85,2",
        "Min,61,2",
        "Count Basie,4,1",
        "admin,61,1",
        "total_1,75,2",
    ],
)
@pytest.mark.parametrize("place", [0, 2, 4])
def test_an_item_that_is_no_summary_stays(read, row, place):
    lines = FOUR.splitlines()
    lines.insert(place, row)
    instance = read("\n".join(["id,value,x", *lines]))
    assert list(instance.items.ids) == [line.split(",")[0] for line in lines]


def test_one_more_of_equal_items_is_no_summary(read):
    assert len(rows(read("id,value,x\nAnn,5,1\nBo,5,1\nCy,3,2\nMax,5,1\n"))) == 4
    assert len(rows(read("id,value,x\nAnn,5,1\nBo,5,1\nMax,5,1\n"))) == 3


def test_a_margin_beside_a_column_of_ids():
    pivot = RECORDS.assign(id=[1, 2, 3, 5, 19]).pivot_table(index="team", margins=True)
    with refused("row 3 is labelled 'All'"):
        Instance.from_table("x^2", pivot)


def test_a_label_that_many_items_have_is_no_summary(read):
    rng = random.Random(0)
    names = ["Max Planck", "Min", "All", "SD", "Average Joe", *"bcdefghijk"]
    lines = [f"{rng.choice(names)},{rng.randint(20, 29)},{rng.randint(4, 6)}" for _ in range(300)]
    lines = [line.replace("All,2", "All,1") for line in lines]  # or it would repeat a row: a sum
    assert len(read("\n".join(["name,value,x", *lines])).items) == 300
