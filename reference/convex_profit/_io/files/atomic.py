"""Writing a file so that it is never seen, or left, half written."""

import os
import secrets
import shutil
from pathlib import Path

from convex_profit.errors import InputError


def write_atomic(path: str | os.PathLike[str], content: bytes | str) -> None:
    """Give a file its new content in one step; on any failure the old content stays.

    Text is written as UTF-8. An existing file keeps its permissions, and a symbolic link is
    followed. A pipe or a device is written to directly.

    Raises
    ------
    InputError
        If the file cannot be written.
    """
    data = content.encode() if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except BrokenPipeError:
        raise  # the reader has left, which is no fault of the input
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None


def _replace(target: Path, data: bytes) -> None:
    # Beside the target, because a rename is atomic only within one file system.
    draft = target.with_name(f".convex-profit-{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
