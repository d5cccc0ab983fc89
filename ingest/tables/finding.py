"""Finding the table in a sheet: its header, the headers that follow, and the text that closes it.

Charts and equipment lists say what a header and a row of data look like. The search is the same.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ingest.tables.headings import is_subheading, meaning_of, quantity_of
from ingest.tables.table import Row, is_blank

HEADER_WITHIN_ROWS = 60


class Block(NamedTuple):
    """A header, with any second line joined to it, and the rows under it."""

    header: Row
    rows: list[Row]


def find_header(rows: Sequence[Row], is_header: Callable[[Row], object]) -> int | None:
    """The place of the first row near the top that heads a table. Titles may stand above it."""
    top = rows[:HEADER_WITHIN_ROWS]
    return next((place for place, row in enumerate(top) if is_header(row)), None)


def find_blocks(
    rows: Sequence[Row], is_header: Callable[[Row, Row], bool], only_units: bool = False
) -> Iterator[Block]:
    """The rows from a header on. A file may repeat its header, or change it.

    `is_header` gets a row and the header in force. With `only_units`, a header's second line has
    nothing under the headings that are not quantities.
    """
    place, printed, header = 0, None, rows[0]
    while place < len(rows):
        top, place = rows[place], place + 1
        if place < len(rows) and (joined := _joined(top, rows[place], only_units)):
            header, place = top._replace(cells=joined), place + 1
        elif _folded(top) != printed:
            # A header that only comes again keeps its units: 176 °F must not become 176 °C.
            header = top
        printed, start = _folded(top), place
        while place < len(rows) and not (
            _folded(rows[place]) == printed or is_header(rows[place], header)
        ):
            place += 1
        yield Block(header, list(rows[start:place]))


def take_closing_text(rows: list[Row], may_be_data: Callable[[Row], bool]) -> list[Row]:
    """Remove the last rows, where an empty row sets them off and none of them may be data."""
    start = len(rows)
    for place in range(len(rows) - 1, 0, -1):
        if may_be_data(rows[place]):
            break
        if rows[place].number > rows[place - 1].number + 1:
            start = place
    closing = rows[start:]
    del rows[start:]
    return closing


def _folded(row: Row) -> str:
    return "\n".join(row.cells).casefold()


def _joined(header: Row, below: Row, only_units: bool) -> tuple[str, ...] | None:
    """The headings, if the row below is their second line: units, or `min` and `max`."""
    joined, added = list(header.cells), []
    names_something = False
    for index, (spanning, upper, lower) in enumerate(header.over(below)):
        field = meaning.field if (meaning := meaning_of(spanning)) else ""
        if lower == upper or is_blank(lower):
            continue
        if not (quantity_of(field) or field == "concentration"):
            if only_units:
                return None
            names_something |= field in ("tag", "fluid", "cas")
            continue
        added.append(lower)
        if not re.search(rf"(?<!\w){re.escape(lower.strip('()[]'))}(?!\w)", upper, re.IGNORECASE):
            joined[index] = f"{spanning} {lower}"
    if not added or any(re.search(r"(?<![^\W\d])\d", text) for text in added):
        return None
    return None if names_something and not all(map(is_subheading, added)) else tuple(joined)
