from pathlib import Path

import pytest

ROWS = ["a,6,1", "b,5,1", "c,7,1", "d e,8,1"]
AUDIT = ["audit", "log.csv", "--cost", "z^2", "--sample-size", "1"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("log.csv").write_text("\n".join(["id,value,z", *ROWS]))


def write_log(marks):
    rows = map(",".join, zip(ROWS, marks.split(), strict=True))
    Path("log.csv").write_text("\n".join(["id,value,z,Accepted", *rows]))


@pytest.mark.parametrize("marks", ["0 0 1 1", "false FALSE True true", "no No yes YES"])
def test_a_right_log_passes(cli, marks):
    write_log(marks)
    result = cli(*AUDIT, "--json")
    assert (result.status, result.json["first_difference"]) == (0, None)
    assert "Passed" in cli(*AUDIT).out


def test_the_first_difference_is_explained(cli):
    write_log("0 1 1 0")
    result = cli(*AUDIT, "--json")
    mistake = result.json["mistake"]
    assert (result.status, result.json["first_difference"]) == (1, "b")
    numbers = [result.json["prices"][0], mistake["threshold"], mistake["marginal_profit"]]
    assert [each["exact"] for each in numbers] == ["6", "6", "4"]
    assert "b 2 5 6 4 FAILED: it accepts item 'b'" in " ".join(cli(*AUDIT).out.split())


@pytest.mark.parametrize(
    "text",
    [
        "c\nd e\n",
        "\ufeffid\r\nd e\r\n\r\nc",
        'c, "d e"',
        '["c", "d e"]',
        '{"accepted": ["d e", "c"]}',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_of_ids_takes_the_place_of_the_column(cli, text, encoding):
    write_log("? ? ? ?")
    Path("ids").write_bytes(text.encode(encoding))
    assert cli(*AUDIT, "--accepted", "ids").status == 0


def test_an_empty_file_of_ids_accepts_nothing(cli):
    Path("ids").touch()
    assert cli(*AUDIT, "--accepted", "ids", "--json").json["first_difference"] == "c"


def test_the_output_of_run_passes(cli, examples):
    arguments = [examples / "five-items.json", "--sample-size", "1"]
    Path("run.json").write_text(cli("run", *arguments, "--order", "given", "--json").out)
    assert cli("audit", *arguments, "--accepted", "run.json").status == 0


def test_a_constraint_without_an_inner_algorithm_is_said_to_be_half_checked(cli):
    write_log("0 0 0 1")
    assert "only safety was checked" in cli(*AUDIT, "--rank", "1").out
    assert cli(*AUDIT, "--rank", "1", "--inner", "first-fit").status == 1


@pytest.mark.parametrize(
    ("marks", "ids", "words"),
    [
        (None, None, "has no decisions"),
        ("0 0 maybe 1", None, "row 4"),
        (None, "c\nx", "ids: line 2: no item has the id"),
        (None, "[true]", "ids: entry 1"),
        (None, '{"items": []}', "expected a list"),
    ],
)
def test_a_log_that_cannot_be_read_gets_one_line(cli, marks, ids, words):
    if marks:
        write_log(marks)
    if ids:
        Path("ids").write_text(ids)
    result = cli(*AUDIT, *["--accepted", "ids"] * bool(ids))
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert words in result.err
