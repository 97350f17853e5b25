"""Finding a name again after a spreadsheet has had it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from rassp._util.text import printable, spreadsheet_text

_NUMBER = re.compile(r"[+-]?[0-9]{1,20}([.,][0-9]{1,20})?(e[+-]?[0-9]{1,3})?")


def loose(text: str) -> str:
    """One spelling for `'=A` and `=a`, for `007` and `7`, and for `1E5` and `1,00E+05`."""
    text = unicodedata.normalize("NFKC", printable(text))
    text = " ".join(text.split()).lstrip("' ").casefold()
    return str(Decimal(text.replace(",", ".")).normalize()) if _NUMBER.fullmatch(text) else text


class Names:
    def __init__(self, names: Iterable[str]) -> None:
        self._exact: defaultdict[str, list[int]] = defaultdict(list)
        self._loose: defaultdict[str, list[int]] = defaultdict(list)
        for index, name in enumerate(names):
            for spelling in {name.strip(), spreadsheet_text(name).strip()}:
                self._exact[spelling].append(index)
            self._loose[loose(name)].append(index)

    def find(self, text: str) -> list[int]:
        """The names that `text` spells exactly, or failing that loosely."""
        return self._exact.get(text.strip()) or self.alike(text)

    def alike(self, text: str) -> list[int]:
        """Every name that a spreadsheet could have turned into `text`."""
        return self._loose.get(loose(text), [])
