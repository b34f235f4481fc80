"""Set the notes as one document: ``python -m docs.pdf build/notes.pdf``."""

import sys
from pathlib import Path

from docs.pdf.typesetting import TypesettingError, typeset
from docs.site.notes import NOTES, contents

if len(sys.argv) != 2:
    sys.exit("usage: python -m docs.pdf FILE.pdf")
overview = NOTES / "README.md"
try:
    typeset([overview, *contents(overview)], Path(sys.argv[1]))
except TypesettingError as error:
    sys.exit(str(error))
print(f"The notes are in {sys.argv[1]}")
