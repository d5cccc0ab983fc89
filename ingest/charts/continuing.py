"""Rows that go on from the row above: a header's temperatures, and a name that was wrapped."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ingest.charts.columns import role_of
from ingest.charts.problems import Cell, Problem
from ingest.tables import Row, column_letter

_DEGREES = re.compile(
    r"[^\d]{0,6}(?:[0-9]{2,3} ?(?:[°º] ?[CF])? ?/ ?)?[0-9]{1,3} ?(?:[°º] ?[CF]|[℃℉])"
)
_CONTINUATION = re.compile(r"[a-z]{3,}(?: |$)")


def with_temperatures_joined(rows: list[Row]) -> list[Row]:
    """`NBR` over `20 °C` and `60 °C` becomes two headings."""
    joined = rows[:1]
    for row in rows[1:]:
        header = joined[-1]
        heads = len(joined) == 1 or header.cells == rows[0].cells
        if heads and (cells := _under(header, row)):
            joined[-1] = header._replace(
                cells=cells,
                comments=header.comments + row.comments,
                struck=header.struck | row.struck,
            )
        else:
            joined.append(row)
    return joined


def _under(header: Row, below: Row) -> tuple[str, ...] | None:
    cells = []
    for spanning, upper, lower in header.over(below):
        if lower in ("", upper):
            cells.append(upper)
        elif spanning and not role_of(spanning) and _DEGREES.fullmatch(lower):
            cells.append(f"{spanning} {lower}")
        else:
            return None
    return tuple(cells)


def wrapped_names(rows: list[Row], column: int) -> Iterator[Problem]:
    """Among capitalised names, one in lower case beside a row with no ratings is half a name."""
    if 2 * sum(row.cells[column][:1].islower() for row in rows) > len(rows):
        return
    for upper, lower in pairwise(rows):
        start, end = upper.cells[column], lower.cells[column]
        alone = [sum(map(bool, row.cells)) == 1 for row in (upper, lower)]
        adjoins = lower.number == upper.number + 1 and alone[0] != alone[1]
        if adjoins and start[:1].isupper() and _CONTINUATION.match(end):
            yield Problem(
                Cell(end, lower.number, column_letter(column)),
                f"This seems to continue {start!r} above. Put the whole name in one cell, or "
                "start this one with a capital.",
            )
