"""Which characters a name may hold without backticks, and which names look alike."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

# Unicode counts these as letters or marks, but they look like operators, or like nothing.
_FALSE_LETTERS = "ǀǁǂǃꞏᐧᐩᐨᐟᐠᐱᐳᐸᕁᕽ\u115f\u1160\u3164\uffa0\u034f\u17b4\u17b5"
# These are dashes and repeat marks in a Latin word, and ordinary letters in an East Asian one.
_EAST_ASIAN = "ーｰㅡ一々ゝゞヽヾﾞﾟ"
_LATIN_TWINS = str.maketrans(
    "аеорсухіјѕԁһԛԝАВЕКМНОРСТХУІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧɡı",
    "aeopcyxijsdhqwABEKMHOPCTXYIJSoABEZHIKMNOPTYXgi",
)


def continues_name(before: str, character: str) -> bool:
    """Whether `character` extends the name that begins with `before`, which may be empty."""
    if not ("_" * bool(before) + character).isidentifier():
        return False
    if character.isascii():
        return True
    if character in _EAST_ASIAN:
        return not before[-1].isascii() if before else character == "一"
    category = unicodedata.category(character)
    is_raised = unicodedata.decomposition(character).startswith(("<super>", "<sub>"))
    is_hidden = "VARIATION SELECTOR" in unicodedata.name(character, "")
    if character in _FALSE_LETTERS or is_raised or is_hidden:
        return False
    return category in ("Lu", "Ll", "Lt", "Lo", "Mn", "Mc", "Nd", "Nl")


def is_bare_name(name: str) -> bool:
    """Whether `name` is read as one name without backticks."""
    return bool(name) and all(continues_name(name[:k], each) for k, each in enumerate(name))


def appearance(name: str) -> str:
    """The same text for all names that a reader cannot tell apart."""
    return unicodedata.normalize("NFKC", name).translate(_LATIN_TWINS)


def look_alike(names: Iterable[str]) -> set[str]:
    """Those of these names that look like another of them."""
    different = set(names)
    counts = Counter(map(appearance, different))
    return {name for name in different if counts[appearance(name)] > 1}
