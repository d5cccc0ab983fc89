"""A table as its readers hand it over."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e"
                        "\u2060-\u2069\ufeff\ufffe\uffff]")  # fmt: skip
_FAILED = re.compile(r"#(?:N/A|[A-Z/0 ]+[!?]|NOT CALCULATED|#+|(?:ERROR|FORMAT|PARTLY STRUCK)\b.*)")
_BLANKS = frozenset({"", "-", "--", "---", "–", "—", "n/a", "n.a.", "na", "none", "nan", "null"})


class Row(NamedTuple):
    """A row that is not empty, with its number as a spreadsheet shows it."""

    number: int
    cells: tuple[str, ...]
    lines: tuple[tuple[int, str], ...] = ()
    """Each cell of several lines by its index, with its line breaks. `cells` has spaces there."""
    comments: tuple[tuple[int, str], ...] = ()
    """Each comment by the index of its cell. A row with a comment may have no text at all."""
    struck: frozenset[int] = frozenset()
    """The indexes of the cells that are wholly struck out. Their text stays in `cells`."""
    hidden: bool = False

    def with_line_breaks(self, index: int) -> str:
        return dict(self.lines).get(index, self.cells[index])

    def over(self, below: "Row") -> Iterator[tuple[str, str, str]]:
        """For each column: the heading that spans it, its own cell, and the cell below."""
        spanning: Iterator[str] = accumulate(self.cells, lambda left, own: own or left)
        return zip(spanning, self.cells, below.cells, strict=True)


class Table(NamedTuple):
    """Rows of equal length. `name` is the file, with the sheet if the workbook has several."""

    name: str
    rows: list[Row]
    warnings: tuple[str, ...] = ()
    """What the reader had to assume, to be shown to the user."""
    sheet: str | None = None
    """The sheet's title. A text file has none."""
    hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()


def is_failed(text: str) -> bool:
    """Whether a cell has no value to trust. Its text then says why: `#REF!`, `#NOT CALCULATED`."""
    return bool(_FAILED.fullmatch(text))


def is_blank(text: str) -> bool:
    return text.casefold() in _BLANKS


def clean_text(text: str) -> str:
    """Text with single spaces and no invisible characters. Superscripts stay: 1² is not 12."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def column_letter(index: int) -> str:
    """A for 0, AA for 26."""
    quotient, remainder = divmod(index, 26)
    return (column_letter(quotient - 1) if quotient else "") + chr(ord("A") + remainder)
