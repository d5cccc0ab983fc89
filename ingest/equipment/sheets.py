"""The sheets of a list: which hold seals, and their headers, seals, remarks and withdrawn lines."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ingest.equipment.choices import (
    NO_CHOICES,
    ColumnChoices,
    check_choices,
    header_score,
)
from ingest.equipment.columns import FIELDS, field_of, is_label, meaning_of
from ingest.equipment.layout import Layout, read_layout
from ingest.equipment.margins import legend_in, take_remarks, take_withdrawn, texts_of
from ingest.equipment.stacking import with_headers_joined
from ingest.tables import Row, Table
from ingest.tables.finding import HEADER_WITHIN_ROWS, Block, find_blocks, find_header
from ingest.tables.headings import TEMPERATURES
from ontology.errors import Argument, InputError
from ontology.wording import and_more, shortened

_REMARKS_QUOTED = 12


class Sheet(NamedTuple):
    """A sheet with seals, taken apart."""

    table: Table
    parts: list[tuple[Block, Layout]]
    remarks: list[Row]
    withdrawn: list[Row]

    @property
    def rows(self) -> list[Row]:
        return [row for block, _ in self.parts for row in block.rows]

    def shown(self, rows: Sequence[Row]) -> dict[int, str]:
        """By its number, the text of each of these rows as the sheet shows it."""
        hidden = self.table.hidden_columns
        texts = {
            row.number: dict.fromkeys(t for i, t in enumerate(row.cells) if t and i not in hidden)
            for row in rows
            if not (row.hidden or self.table.hidden)
        }
        return {number: " ".join(cells) for number, cells in texts.items() if cells}

    def left_out(self, *, is_named: bool) -> Iterator[str]:
        on = f" on {self.table.sheet!r}" if is_named else ""
        kinds = {
            f"No seals{on}, but screened for conditions": self.remarks,
            f"Not judged{on}, as struck out or deleted": self.withdrawn,
        }
        for kind, rows in kinds.items():
            if quoted := [f"row {n} {shortened(text)!r}" for n, text in self.shown(rows).items()]:
                more = and_more(len(quoted[_REMARKS_QUOTED:]))
                yield f"{kind}: {'; '.join(quoted[:_REMARKS_QUOTED])}{more}."


def sheets_and_others(
    name: str, tables: Sequence[Table], choices: ColumnChoices
) -> tuple[list[Sheet], list[Table]]:
    """The sheets with seals, and those with only text."""
    found = [_taken_apart(table, choices) for table in tables]
    headed = [each for each in found if each]
    unread = [t for t, sheet in zip(tables, found, strict=True) if not sheet and _lists_seals(t)]
    if unread or not headed:
        ignoring = Argument("ignore", f'"sheet {unread[0].sheet}"') if unread and headed else None
        raise InputError(
            f"{unread[0].name if unread else name} has no column of fluids. ",
            *("Head one `Fluid`, or name it with ", Argument("column", '"HEADING=fluid"')),
            *((", or give ", ignoring, ".") if ignoring else (".",)),
        )
    check_choices(choices, [each.parts[0][0].header.cells for each in headed])
    sheets = [each for each in headed if each.rows]
    if not sheets:
        raise InputError(f"{headed[0].table.name} has a header but no seals. Add a row for each.")
    sheets = [each for each in sheets if not _only_explains(each)] or sheets
    judged = {each.table.sheet for each in sheets}
    return sheets, [table for table in tables if table.sheet not in judged]


def _taken_apart(table: Table, choices: ColumnChoices) -> Sheet | None:
    rows = with_headers_joined(table.rows, lambda row: _score(row, choices))
    start = _header_place(rows, choices)
    if start is None:
        return None
    blocks = list(find_blocks(rows[start:], lambda row, _: _is_header(row, choices)))
    sheet = Sheet(table, [], rows[:start], [])
    for block in blocks:
        layout = read_layout(block.header, block.rows, choices)
        sheet.parts.append((block, layout))
        sheet.withdrawn.extend(take_withdrawn(block.rows, layout))
        sheet.remarks.extend(take_remarks(block.rows, layout, is_last=block is blocks[-1]))
    return sheet


def _only_explains(sheet: Sheet) -> bool:
    """A legend of codes or a title block has a heading for fluids too, and is no list of seals."""
    (block, layout), rows = sheet.parts[0], sheet.rows
    if len(texts_of(block.header)) != 2 or any(c.field != "fluid" for c in layout.of(*FIELDS)):
        return False
    codes = legend_in([row for row in rows if len(texts_of(row)) == 2])
    keys = [key for key, *_ in map(texts_of, rows) if meaning_of(key) or is_label(key)]
    is_block = _score(block.header, NO_CHOICES) == 1 and 2 * len(keys) >= len(rows)
    return is_block or 2 * len(codes) > len(rows)


def _lists_seals(table: Table) -> bool:
    """Whether a row heads materials and their conditions, whatever it calls the fluids."""
    for row in table.rows[:HEADER_WITHIN_ROWS]:
        fields = set(map(field_of, row.cells))
        if "installed" in fields and not fields.isdisjoint((*TEMPERATURES, "pressure")):
            return True
    return False


def _header_place(rows: Sequence[Row], choices: ColumnChoices) -> int | None:
    """The first row that heads a table. Failing that, the best that names a fluid column."""
    best = max(header_score(row, choices) for row in rows[:HEADER_WITHIN_ROWS])
    # A title may be "Fluids" too, and a title block may say "Service | cooling water".
    return find_header(
        rows, lambda row: _is_header(row, choices) or header_score(row, choices) == best > 0
    )


def _score(row: Row, choices: ColumnChoices) -> int:
    # Columns chosen by letter would make a header of every row.
    return header_score(row, NO_CHOICES if _by_letter(row, choices) else choices)


def _is_header(row: Row, choices: ColumnChoices) -> bool:
    score = _score(row, choices)
    return score > 1 and 2 * score > sum(map(bool, row.cells))


def _by_letter(row: Row, choices: ColumnChoices) -> bool:
    texts = {cell.casefold() for cell in row.cells}
    return any(name.casefold() not in texts for name in (*dict(choices.read_as), *choices.ignored))
