"""From a file's bytes to its text."""

import codecs
import io
import os
import re
import warnings
from collections.abc import Iterable
from typing import NamedTuple

from convex_profit import limits
from convex_profit._io.places import quoted
from convex_profit.errors import InputError, LimitError

_BLOCK = 2**20

# UTF-32 goes first, as its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}

# What other scripts, undefined bytes and damaged UTF-8 look like when read as Windows-1252.
_NOT_WESTERN = re.compile(r"[^\x00-\x7fÀ-ÿŒœŠšŽž‘’“”–—€°\xa0]|[^\x00-\x7f]{3}|[ÂÃ][^\x00-\x7f]")


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return a file's content. It is read only once, so it may be a pipe."""
    too_long = LimitError(
        f"the file is longer than {limits.FILE_BYTES:,} bytes, which is the limit"
    )
    content = io.BytesIO()
    try:
        with open(path, "rb") as file:
            if os.fstat(file.fileno()).st_size > limits.FILE_BYTES:
                raise too_long
            while block := file.read(_BLOCK):
                content.write(block)
                if content.tell() > limits.FILE_BYTES:
                    raise too_long
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    return content.getvalue()


class Text(NamedTuple):
    """Bytes that are known to decode. They are decoded as they are read, to save memory."""

    data: bytes
    encoding: str
    guessed: bool = False

    def open(self) -> io.TextIOWrapper:
        """Return the text as a stream in which every kind of line end is a line feed."""
        errors = "replace" if self.guessed else "strict"
        return io.TextIOWrapper(io.BytesIO(self.data), self.encoding, errors)

    def vouch_for(self, words: Iterable[tuple[int, str]], unit: str) -> None:
        """Warn if the spelling of a word rests on a guess; refuse if the guess looks wrong.

        Each word comes with the number of its row or line, which `unit` names.
        """
        doubtful = [(k, word) for k, word in words if not word.isascii()] if self.guessed else []
        for k, word in doubtful:
            if _NOT_WESTERN.search(word):
                raise InputError(
                    f"{unit} {k}: the file is not UTF-8, and in Windows-1252 this reads "
                    f"{quoted(word)}; save it as UTF-8, or name its code page with --encoding"
                )
        if doubtful:
            k, word = doubtful[0]
            warnings.warn(
                f"the file is not UTF-8, so it was read as Windows-1252; if {quoted(word)} in "
                f"{unit} {k} is misspelled, name the code page with --encoding",
                UnicodeWarning,
                stacklevel=2,
            )


def decode(data: bytes, encoding: str | None) -> Text:
    """Find the encoding: by byte-order mark, else as given, else Unicode, else Windows-1252."""
    if encoding is not None:
        try:
            io.TextIOWrapper(io.BytesIO(), encoding)
        except (LookupError, ValueError):
            raise InputError(f"--encoding: {quoted(encoding)} is not a known encoding") from None
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    try:
        return _checked(Text(data, known or "utf-8"))
    except UnicodeError:
        if known is None:
            return _checked(Text(data, "cp1252", guessed=True))
        advice = "it may be damaged" if marked else "name the right one with --encoding"
        raise InputError(f"the file is not valid in the encoding {known}; {advice}") from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and delimiters have a zero byte in UTF-16, always on the same side."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if 4 * max(even, odd) <= len(data[:4096]) // 2:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _checked(text: Text) -> Text:
    stream, line = text.open(), 1
    while block := stream.read(_BLOCK):
        before, zero, _ = block.partition("\0")
        line += before.count("\n")
        if zero:
            raise InputError(f"line {line} holds a zero byte: the file is damaged, or is not text")
    return text
