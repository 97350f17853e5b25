"""The file: its markup, with the style, the script and the data inside it."""

import base64
import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from html import escape
from importlib.resources import files
from string import Template

from rassp._core import __version__
from rassp._util.text import printable

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.]+)";\n', re.MULTILINE)


def document(title: str, lead: str, sections: Iterable[str], script: str, data: object) -> str:
    """`sections` are markup. The module `script` finds `data` in the element `#data`."""
    code = "".join(_modules(script, {}).values())
    return filled(
        "document.html",
        title=text(title),
        lead=text(lead),
        sections="\n".join(sections),
        version=text(__version__),
        style=asset("page.css"),
        # Nothing else can end the element, or start a comment in it.
        data=json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", r"\u003c"),
        script=code,
        digest=base64.b64encode(hashlib.sha256(code.encode()).digest()).decode(),
    )


def asset(name: str) -> str:
    return files(__package__).joinpath("assets", name).read_text("utf-8")


def filled(name: str, **markup: str) -> str:
    return Template(asset(name)).substitute(markup)


def text(words: str) -> str:
    return escape(printable(words))


def _modules(name: str, found: dict[str, str]) -> Mapping[str, str]:
    """A module behind those that it imports. They become one, so top-level names must differ."""
    if name not in found:
        source = asset(name)
        for imported in _IMPORT.findall(source):
            _modules(imported, found)
        found[name] = _IMPORT.sub("", source)
    return found
