"""The text around a chart: telling it from ratings, and what it says of symbols and footnotes."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ingest.charts.cells import (
    BRACKETS,
    SIGN_MARK,
    is_bare_symbol,
    plain_mark,
    read_cell,
    split_marks,
    symbol_key,
)
from ingest.charts.problems import Cell
from ingest.charts.words import Meaning, meaning_of, meanings
from ingest.tables import Row

_SYMBOL = r"[A-Za-z]{1,2}|[0-9]|\++|[-−–]+"
_MARK = rf"{SIGN_MARK}|[(\[]?[0-9]{{1,2}}(?![0-9])[)\]]?|\(?[a-z]\)"
_FOOTNOTE = re.compile(rf"({_MARK}) ?[-–=:.]? ?([^\W\d].{{2,}}|[<>].+)")
_NEXT_FOOTNOTE = re.compile(r"; |(?<=[.,]) (?=(?:\*+|\(?[0-9]\)|[0-9] ?[=.:]) )")
_SIGN = re.compile(r"(?:^|[;,] )([A-Z]|\( ?\))(?: ?[-–=:;] ?)([^\W\d][^;,]{2,100})")
_HEADING = re.compile(r"^(?:foot)?notes? ?[:;]? ?", re.IGNORECASE)
# "Table 1: Recommended materials" does not say what 1 means.
_CAPTION = re.compile(
    r"(?i)\b(?:table|tab\.|figure|fig\.|chart|sheet|page|part|section|annex|appendix|rev\.?) \w\b"
)
_KEYWORD = r"(?:legend|légende|key|(?:foot)?notes?|ratings?|scale|sources?|total|remarks?)"
_LABEL = re.compile(rf"{_KEYWORD}(?: {_KEYWORD})?(?: [0-9])? ?(?::|$)", re.IGNORECASE)
_KEY = re.compile(rf"\w|[-+]+|{SIGN_MARK}|\(\w\)")
_UNSPLIT_RATINGS = re.compile(r"[^=:]+[^0-9][;,|][A-GPU1-4](?:[;,|][A-GPU1-4]?)*")
_LONGEST_LINE = 2000


class Legend(NamedTuple):
    symbols: list[tuple[str, Meaning, Cell]]
    footnotes: dict[str, str]
    signs: dict[str, str]
    """What it says of brackets, and of letters that are no ratings."""

    def explain(self, mark: str) -> str:
        """A footnote's mark, with its text if the file gives one."""
        text = self.footnotes.get(mark) or self.signs.get(mark)
        return f"{mark} ({text})" if text else mark


def read_legend(prose: Iterable[Row]) -> Legend:
    legend = Legend([], {}, {})
    for row in prose:
        line = line_of(row)[:_LONGEST_LINE]
        legend.symbols.extend(_symbols(line, row.number))
        for sign, text in _SIGN.findall(line):
            legend.signs.setdefault(sign if sign.isalpha() else BRACKETS, text)
        for part in _NEXT_FOOTNOTE.split(_HEADING.sub("", line)):
            footnote = _FOOTNOTE.fullmatch(part.strip())
            if footnote and not meaning_of(footnote[2].split(",")[0]):
                legend.footnotes.setdefault(plain_mark(footnote[1]), footnote[2].rstrip(".,"))
    return legend


def without_marks(name: str, legend: Legend) -> tuple[str, list[str]]:
    bare, marks = split_marks(name)
    # `Oil (2)` is a name, unless the file has a footnote 2.
    bracketed = re.search(r" ?\(([0-9]{1,2}|[a-z])\)$", bare)
    if bracketed and bracketed[1] in legend.footnotes and bracketed.start():
        return bare[: bracketed.start()], [bracketed[1], *marks]
    return bare, list(marks)


def temperature_units(prose: Iterable[Row]) -> set[str]:
    """`C` and `F`, as the text names them. A unit by itself outranks one after a figure."""
    text = " ".join(line_of(row)[:_LONGEST_LINE] for row in prose)
    text = text.replace("℉", "°F").replace("℃", "°C")
    # The degree sign of a Chinese or Korean code page, read as Windows-1252.
    text = re.sub("¡[ãÆ]", "°", text)
    unit = r"(?:[°º] ?|\bdeg(?:rees?|\.)? ?)([CF])\b|\b(F)ahrenheit|\b(C)elsius"
    found = re.findall(rf"(?i)([0-9] ?)?(?:{unit})", text)
    alone = [each for each in found if not each[0]]
    return {"".join(each[1:]).upper() for each in alone or found}


def defines_symbol(text: str) -> bool:
    """Whether a cell starts as an entry of a legend does: `A = ...` or `1 - Excellent`."""
    if re.match(rf"(?:{_SYMBOL}|{SIGN_MARK}|blank) ?=", text, re.IGNORECASE):
        return True
    return bool(_entry_patterns()[0].match(text))


def is_prose(row: Row, name_column: int) -> bool:
    """Whether a row of several cells is text. `name_column` is where a data row has its name."""
    first, *others = filter(None, row.cells)
    name = row.cells[name_column]
    if _LABEL.match(first):
        return True
    if defines_symbol(first) and (first == name or "=" in first):
        return not any(map(is_bare_symbol, others)) or "=" in first
    if re.match(rf"(?:{SIGN_MARK}) ?\w", first):
        return not any(map(read_cell, others))
    # A symbol in one cell and its meaning in the next. An index beside a name is not that.
    is_rating = bool(others and (reading := read_cell(others[0])) and reading.symbols)
    if _KEY.fullmatch(first) and name in (first, "") and others and not is_rating:
        return len(others) == 1 or (name == first and defines_symbol(f"{first} = {others[0]}"))
    return False


def is_unsplit_row(text: str) -> bool:
    """Whether a lone cell is a row of ratings with another delimiter than the file's."""
    return len(text) < 500 and bool(_UNSPLIT_RATINGS.fullmatch(text))


def line_of(row: Row) -> str:
    """The cells of a row as one line. A symbol in a cell of its own is defined by the next."""
    cells = [cell for cell in row.cells if cell]
    return "".join(
        f"{cell} = " if re.fullmatch(f"{_SYMBOL}|{_MARK}", cell) else f"{cell}; " for cell in cells
    ).removesuffix("; ")


def _symbols(line: str, row: int) -> Iterator[tuple[str, Meaning, Cell]]:
    for pattern in _entry_patterns():
        entries = list(pattern.finditer(_CAPTION.sub(" ", line)))
        for entry in entries:
            cell = Cell(entry[0].strip(), row, "")
            yield symbol_key(entry["symbol"]), meanings()[entry["word"].lower()], cell
        if entries:
            return


@cache
def _entry_patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    words = "|".join(map(re.escape, sorted(meanings(), key=len, reverse=True)))
    # "1. Satisfactory to 72 °F" is a footnote, and "a good guide" is prose.
    word = rf"(?P<word>(?ai:{words}))(?!\w| (?i:to|up|for|at|if|only|below|above|in|when) )"
    symbol = rf"(?P<symbol>{_SYMBOL})"
    joint = r"(?:\)? ?[-–=:.] ?|\) | \(| (?i:is|means) |(?<=[^a-z]) )"
    return (
        re.compile(rf"(?<![^\s;,:(/]){symbol}{joint}{word}"),
        re.compile(rf"(?<!\w){word} ?[=:(] ?{symbol}(?!\w)"),
    )
