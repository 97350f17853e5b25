"""Paragraphs and tables, set as 80-column text or as HTML. Users' text is escaped here."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from rassp._util.text import clipped, head, printable, width

COLUMNS = 80
_GAP = "  "
_LONGEST_WORD = 200
_NARROWEST = 4


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    align: str
    """`<` or `>` for each column."""
    rows: Sequence[Sequence[str]]

    def filled(self) -> "Table":
        """The table without the columns that are empty in every row."""
        kept = [c for c in range(len(self.header)) if any(row[c] for row in self.rows)]
        return Table(
            self.title,
            [self.header[c] for c in kept],
            "".join(self.align[c] for c in kept),
            [[row[c] for c in kept] for row in self.rows],
        )

    def shortened(self, most: int) -> "Table":
        if len(self.rows) <= most:
            return self
        rows = [*self.rows[: most // 2], ["..."] * len(self.header), *self.rows[-most // 2 :]]
        return Table(self.title, self.header, self.align, rows)


Block = str | Table


def as_text(blocks: Iterable[Block]) -> str:
    return "\n\n".join(
        "\n".join(wrapped(block) if isinstance(block, str) else _table_lines(block))
        for block in blocks
    )


def as_html(blocks: Iterable[Block]) -> str:
    parts = (_tag("p", b) if isinstance(b, str) else _table_html(b) for b in blocks)
    # These classes keep a notebook from setting `$x$` as a formula.
    return '<div class="tex2jax_ignore mathjax_ignore">\n' + "\n".join(parts) + "\n</div>"


def wrapped(text: str, columns: int = COLUMNS) -> Iterator[str]:
    """The lines of a paragraph. Unlike `textwrap`, this counts wide characters as two."""
    line = ""
    for word in _words(printable(text)):
        if line and width(f"{line} {word}") > columns:
            yield line
            line = ""
        while width(word) > columns:
            yield (part := head(word, columns))
            word = word[len(part) :]
        line = f"{line} {word}" if line else word
    if line:
        yield line


def _words(text: str) -> list[str]:
    """The words of `text`, where a figure and its unit count as one."""
    words: list[str] = []
    for word in text.split():
        if words and word.rstrip(".,:;)") == "s":
            words[-1] += f" {word}"
        else:
            words.append(clipped(word, _LONGEST_WORD))
    return words


def _table_lines(table: Table) -> Iterator[str]:
    yield from wrapped(table.title)
    if not table.rows:
        return
    header, *rows = ([printable(cell) for cell in row] for row in (table.header, *table.rows))
    widths = [max(map(width, column)) for column in zip(header, *rows, strict=True)]
    widths = [min(size, COLUMNS) for size in widths]
    # Figures are set to the right and kept whole; the widest text gives way, and wraps.
    texts = [c for c, side in enumerate(table.align) if side == "<"]
    for _ in range(sum(widths) + len(_GAP) * (len(widths) - 1) - COLUMNS):
        widest = max(texts, key=widths.__getitem__, default=None)
        if widest is not None and widths[widest] > _NARROWEST:
            widths[widest] -= 1
    for row in (header, ["-" * size for size in widths], *rows):
        cells = (
            [cell] if width(cell) <= size else wrapped(cell, size)
            for cell, size in zip(row, widths, strict=True)
        )
        for line in zip_longest(*cells, fillvalue=""):
            yield _GAP.join(map(_padded, line, widths, table.align)).rstrip()


def _padded(cell: str, size: int, side: str) -> str:
    padding = " " * (size - width(cell))
    return cell + padding if side == "<" else padding + cell


def _table_html(table: Table) -> str:
    styles = [f' style="text-align:{"left" if s == "<" else "right"}"' for s in table.align]

    def line(tag: str, row: Sequence[str]) -> str:
        cells = (_tag(tag, cell, style) for cell, style in zip(row, styles, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    title = _tag("h4", table.title) if table.title else ""
    body = "\n".join(line("td", row) for row in table.rows)
    return f"{title}<table><thead>{line('th', table.header)}</thead><tbody>{body}</tbody></table>"


def _tag(tag: str, text: str, attributes: str = "") -> str:
    from html import escape

    # A dollar in an element of its own pairs with no other, in viewers that drop the classes.
    content = escape(printable(text)).replace("$", "<span>$</span>")
    return f"<{tag}{attributes}>{content}</{tag}>"
