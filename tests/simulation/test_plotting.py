import sys

import pytest

from convex_profit.errors import InputError
from convex_profit.model.instance import Instance
from convex_profit.online import Auto, Greedy
from convex_profit.simulation import dask_executor, plot, simulate
from tests.online.cases import untidy

pytest.importorskip("matplotlib")


@pytest.fixture(scope="module")
def found():
    algorithms = {"auto": Auto(), r"$\nonsense$": Greedy()}
    return simulate(untidy("z^2", 12, 0), algorithms, trials=8, executor=1)


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_the_name_gives_the_format(found, tmp_path, name, start):
    plot(found, tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_the_picture_has_each_name_share_and_guarantee(found, tmp_path):
    plot(found, tmp_path / "a.svg")
    text = (tmp_path / "a.svg").read_text()
    for part in [r"$\nonsense$", f"{found.results['auto'].share:.2%}", "guaranteed share of OPT"]:
        assert part in text


@pytest.mark.parametrize(("name", "message"), [("a.txt", ".png"), ("no/a.png", "no such folder")])
def test_bad_names(found, tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        plot(found, tmp_path / name)


def test_nothing_to_plot_leaves_the_old_file(tmp_path):
    (tmp_path / "a.png").write_text("old")
    with pytest.raises(InputError, match="no share"):
        plot(simulate(Instance("z", []), ["greedy"], trials=1), tmp_path / "a.png")
    assert (tmp_path / "a.png").read_text() == "old"


def test_a_missing_extra_is_named(found, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="'plot' extra"):
        plot(found, tmp_path / "a.png")
    with pytest.raises(InputError, match="'dask' extra"), dask_executor():
        pass
