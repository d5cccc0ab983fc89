"""A chart as it is read: its lines, and where in the file each of their cells is."""

from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ingest.charts.problems import Cell
from ingest.tables import Row, Table, column_letter


class Line(NamedTuple):
    """One fluid's row: its fields by role, and a material and a rating for each filled cell."""

    fields: dict[str, Cell]
    ratings: list[tuple[Cell, Cell]]
    remarks: tuple[str, ...] = ()
    """The comments on its fields, and the conditions in columns that are not known."""

    def text(self, role: str) -> str:
        return self.fields[role].text if role in self.fields else ""


class Places:
    """Finds a cell's place in the file, even after its table has been turned."""

    def __init__(self, table: Table) -> None:
        self.sheet = (table.sheet or "") if table.name.endswith(f" {table.sheet!r}") else ""
        self.file_rows: list[int] = []
        """Of a turned table, the file's row for each column."""

    def cell(self, row: Row, index: int, heading: str = "") -> Cell:
        number, label = row.number, _column_label(index, heading)
        if self.file_rows:
            number, label = self.file_rows[index], _column_label(row.number, row.cells[0])
        return Cell(row.cells[index], number, label, self.sheet, index in row.struck)

    def of_row(self, row: Row, text: str = "") -> Cell:
        return Cell(text, row.number, "", self.sheet, bool(row.struck))

    def turned(self, rows: list[Row]) -> list[Row]:
        """The columns as rows, numbered from 0."""
        self.file_rows = [row.number for row in rows]
        comments, struck = defaultdict(list), defaultdict(set)
        for place, row in enumerate(rows):
            for index, text in row.comments:
                comments[index].append((place, text))
            for index in row.struck:
                struck[index].add(place)
        return [
            Row(index, cells, comments=tuple(comments[index]), struck=frozenset(struck[index]))
            for index, cells in enumerate(zip(*(row.cells for row in rows), strict=True))
        ]


@dataclass
class Chart:
    layout: str
    table: Table
    places: Places
    header_row: int
    lines: list[Line] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    """By role."""
    prose: list[Row] = field(default_factory=list)
    ignored_columns: list[str] = field(default_factory=list)
    comments: dict[Cell, str] = field(default_factory=dict)
    """Those on the cells of its lines and on the headings of its materials."""
    asides: list[Row] = field(default_factory=list)
    """Its other comments, and the headings that state a condition, as rows of text."""
    attached: set[tuple[int, int]] = field(default_factory=set)
    """The row and column of each of `comments`."""

    def attach(self, row: Row, indexes: Container[int], headings: Sequence[str] = ()) -> None:
        """Take the comments on these cells of the row."""
        for index, text in row.comments:
            if index in indexes:
                cell = self.places.cell(row, index, headings[index] if headings else "")
                self.attached.add((cell.row or 0, row.number if self.places.file_rows else index))
                self.comments[cell] = f"{self.comments.get(cell, '')} {text}".strip()


@lru_cache(maxsize=4096)
def _column_label(index: int, heading: str) -> str:
    return f"{column_letter(index)} ({heading[:30]})" if heading else column_letter(index)
