"""An output file is replaced whole, or not at all."""

import errno
import os

import pytest

from convex_profit.model.files import write_atomic, write_instance
from convex_profit.model.instance import Instance
from tests.files.helpers import refused

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, pipes and permission bits")


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_failure_keeps_the_old_content_and_leaves_nothing(tmp_path, monkeypatch, step, fault):
    def fail(*arguments):
        raise fault

    path = tmp_path / "out"
    write_atomic(path, "é")
    monkeypatch.setattr(os, step, fail)
    full = isinstance(fault, OSError)
    with refused("out: No space left") if full else pytest.raises(KeyboardInterrupt):
        write_atomic(path, b"new")
    assert path.read_bytes() == "é".encode()
    assert list(tmp_path.iterdir()) == [path]


@posix
def test_a_link_is_followed_and_permissions_are_kept(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_atomic(link, "new")
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o600)


@posix
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomic(pipe, "new")
        assert reader.read() == b"new"


def test_a_path_that_cannot_be_written(tmp_path):
    for path in (tmp_path, tmp_path / "absent" / "out"):
        with refused(f"cannot write {path}"):
            write_atomic(path, "new")
    with refused("an instance is saved as .json"):
        write_instance(tmp_path / "items.csv", Instance("x^2", []))
