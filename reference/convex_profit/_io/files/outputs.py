"""Checking, before any work is done, that each output can be written and replaces no input."""

import os
import shlex
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path

from convex_profit.errors import InputError

StrPath = str | os.PathLike[str]


def check_outputs(outputs: Mapping[str, StrPath | None], inputs: Iterable[StrPath] = ()) -> None:
    """Raise `InputError` unless each output is a file of its own that can be written.

    The keys of `outputs` name them in the message, as "--junit" does. An output of None is not
    wanted. Two paths are one file if they lead to it by any symbolic or hard link.
    """
    taken = {_identity(path): f"the input {path}" for path in inputs if os.path.isfile(path)}
    for name, path in outputs.items():
        if path is None:
            continue
        _check_writable(name, path)
        if (identity := _identity(path)) is None:
            continue
        if identity in taken:
            raise InputError(f"{name}: writing {path} would destroy {taken[identity]}")
        taken[identity] = f"the output of {name}"


def check_folder(name: str, folder: StrPath) -> None:
    """Raise `InputError` unless this is a folder that can be written in, or can be made one."""
    path = Path(folder).absolute()
    nearest = next(each for each in (path, *path.parents) if os.path.lexists(each))
    if not os.path.isdir(nearest):
        raise InputError(f"{name}: cannot make the folder {folder}: {nearest} is not a folder")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise InputError(f"{name}: cannot write in the folder {folder}: permission denied")


def is_standard_output(path: StrPath) -> bool:
    """Whether standard output is redirected to this regular file."""
    try:
        return os.path.isfile(path) and os.path.samestat(os.stat(path), os.fstat(1))
    except OSError:
        return False


def program_files(target: Sequence[StrPath] | str) -> Iterator[str]:
    """Yield the paths that a command, or the text `module:object`, may read.

    Any word of a command may name a file: alone, after an `=`, inside a line for a shell, or as a
    module. Most of what is yielded names no file, which does no harm.
    """
    if isinstance(target, str):
        yield from _module_files(target.partition(":")[0])
        return
    for argument in map(str, target):
        words = [argument]
        with suppress(ValueError):  # It has an unmatched quote, so it is no line for a shell.
            lexer = shlex.shlex(argument, posix=True, punctuation_chars=True)
            lexer.whitespace_split = True
            words.extend(lexer)
        for word in dict.fromkeys(words):
            attached = word[2:] if word.startswith("-") else word.removeprefix("@")
            yield from (word, attached, word.partition("=")[2], f"{word}.js")
            yield shutil.which(word) or word
            yield from _module_files(word)


def _module_files(module: str) -> Iterator[str]:
    """Yield the files that importing or running this module would read first. None is run."""
    folders = [os.getcwd(), *sys.path]
    for part in [*module.split("."), "__main__"]:
        spec = PathFinder.find_spec(part, folders) if part.isidentifier() else None
        if spec is None:
            return
        if spec.origin is not None:
            yield spec.origin
        folders = list(spec.submodule_search_locations or ())


def _identity(path: StrPath) -> tuple[int, int] | str | None:
    """What all paths to one file share. None for a pipe or device, which holds nothing to lose."""
    try:
        status = os.stat(path)
    except OSError:
        return os.path.realpath(path)
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _check_writable(name: str, path: StrPath) -> None:
    refusal = f"{name}: cannot write {path}"
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = stat.S_IFREG
    except OSError as error:
        raise InputError(f"{refusal}: {error.strerror}") from None
    if stat.S_ISDIR(mode):
        raise InputError(f"{refusal}: it is a folder")
    # A regular file is replaced by a new one beside it, so its folder must be writable.
    place = os.path.dirname(os.path.realpath(path)) if stat.S_ISREG(mode) else path
    if not os.path.exists(place):
        raise InputError(f"{refusal}: there is no folder {place}")
    if not os.access(place, os.W_OK):
        raise InputError(f"{refusal}: permission denied")
