"""Rewriting two valid forms of workbook that openpyxl would fail on or read only in part.

One is Strict Open XML, which has other names for its namespaces. The other stores rows or cells
out of order, and openpyxl drops each row that comes after a later one.
"""

import io
import re
import zipfile
from collections import defaultdict
from itertools import pairwise
from xml.etree import ElementTree

from convex_profit.errors import InputError

_STRICT = re.compile(rb"""(?<==["'])http://purl\.oclc\.org/ooxml/(\w+)/""")
_USUAL = rb"http://schemas.openxmlformats.org/\1/2006/"
_SHEET = re.compile(rb"<(?:\w{1,20}:)?sheetData[\s>]")
_POSITION = re.compile(
    rb"""<(?:\w{1,20}:)?(?:row|c)\s(?:[^<>]{0,500}?\s)?r\s*=\s*["']\$?([A-Za-z]*)\$?([0-9]+)"""
)
_CELL = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,9})")


def in_usual_form(data: bytes) -> bytes:
    """Return the same workbook with the usual namespaces, and with its cells in order."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name for name in archive.namelist() if name.endswith((".xml", ".rels"))]
        changed = {}
        for name in names:
            part = original = archive.read(name)
            if b"purl.oclc.org" in part:
                part = _STRICT.sub(_USUAL, part)
            if _SHEET.search(part) and not _is_in_order(part):
                part = _sorted(part)
            if part is not original:
                changed[name] = part
        if not changed:
            return data
        saved = io.BytesIO()
        with zipfile.ZipFile(saved, "w") as copy:
            for name in dict.fromkeys(archive.namelist()):
                copy.writestr(name, changed.get(name) or archive.read(name))
    return saved.getvalue()


def _is_in_order(sheet: bytes) -> bool:
    """Whether rows and cells come in rising order, with each cell inside its own row."""
    places = ((int(x[2]), len(x[1]), x[1].upper()) for x in _POSITION.finditer(sheet))
    return all(a < b and (a[0] == b[0] or not b[1]) for a, b in pairwise(places))


def _sorted(sheet: bytes) -> bytes:
    root = ElementTree.fromstring(sheet)
    for table in root.findall("{*}sheetData"):
        rows: dict[int, dict[int, ElementTree.Element]] = defaultdict(dict)
        number = 0
        for row in table:
            # A row or a cell that does not state its position follows the one before it.
            number, column = int(float(row.get("r", number + 1))), 0
            for cell in row.findall("{*}c"):
                own, column = _position(cell.get("r"), number, column + 1)
                cell.set("r", f"{_letters(column)}{own}")
                if len(cell) and rows[own].setdefault(column, cell) is not cell:
                    raise InputError(
                        f"the workbook stores its cell {cell.get('r')} twice; "
                        "open and save it in a spreadsheet"
                    )
        tag = table.tag.replace("sheetData", "row")
        table.clear()
        for number, cells in sorted(rows.items()):
            row = ElementTree.SubElement(table, tag, r=str(number))
            row.extend([cells[column] for column in sorted(cells)])
    return bytes(ElementTree.tostring(root, encoding="utf-8"))


def _position(reference: str | None, row: int, column: int) -> tuple[int, int]:
    """Return the row and column that a reference such as B7 names, or else those given."""
    if not (match := _CELL.fullmatch(reference or "")):
        return row, column
    letters = enumerate(reversed(match[1].upper()))
    return int(match[2]), sum((ord(letter) - ord("A") + 1) * 26**k for k, letter in letters)


def _letters(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (_letters(before) if before else "") + chr(ord("A") + last)
