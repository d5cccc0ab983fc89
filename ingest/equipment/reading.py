"""From a file to its seals, with their units settled and their notes beside them."""

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ingest.equipment.choices import NO_CHOICES, ColumnChoices, check_choices, without_ignored
from ingest.equipment.layout import layout_warnings
from ingest.equipment.margins import (
    legend_in,
    without_dittos,
)
from ingest.equipment.notes import share_out_notes
from ingest.equipment.seals import Reading, read_seal
from ingest.equipment.shared_tags import with_shared_tags_joined
from ingest.equipment.sheets import Sheet, sheets_and_others
from ingest.equipment.units import units_declared
from ingest.tables import Row, column_letter
from ingest.tables.finding import Block
from ingest.tables.limits import MAX_RATINGS, TooManyRows
from ingest.tables.reading import Upload, content_of, read_tables
from ontology.errors import InputError
from ontology.listed_seals import Aside, Seal
from ontology.units import METRIC, Units
from ontology.wording import counted

MAX_SEALS = MAX_RATINGS
# Titles, headers and notes. Reading stops once a file has this many rows more than its limit.
_MOST_OTHER_ROWS = 5_000
_US_UNITS = {"temperature": "F", "pressure": "psi", "length": "in"}
_IF_ABSENT = {
    "pressure": "No column gives a pressure, so extrusion and decompression are not checked.",
    "motion": "No column gives a motion, so a seal is static, or pneumatic in a floating gland.",
}


class EquipmentList(NamedTuple):
    name: str
    seals: list[Seal]
    warnings: list[str]
    """What was assumed or left out for the whole file, to be shown to the user."""
    headings: tuple[str, ...]
    """The list's own, each once, which are the keys of a seal's `cells`."""
    legend: dict[str, str]
    """The codes that the list itself explains."""
    remarks: tuple[str, ...]
    """The text of the visible rows that are no seals."""
    asides: Mapping[str | None, Sequence[Aside]]
    """For each sheet with seals, the titles and notes that may concern any of them."""
    hidden_headings: frozenset[str]

    @property
    def has_sheets(self) -> bool:
        """Whether a row's number alone does not say which seal is meant."""
        return len(self.asides) > 1


def read_equipment_list(
    path: str | os.PathLike[str],
    sheet: str | None = None,
    encoding: str | None = None,
    choices: ColumnChoices = NO_CHOICES,
    defaults: Collection[str] = (),
    units: Units = METRIC,
    own_names: Collection[str] = (),
) -> EquipmentList:
    """Read a CSV file, or every sheet of a workbook. Raises `InputError` if no row can be trusted.

    `defaults` names the fields (`pressure`, `motion`) whose blanks the caller will fill.
    `units` are those of a figure for which neither its cell nor its column states any.
    `own_names` are the site's aliases, in lower case.
    """
    check_choices(choices)
    name = Path(path).name
    most = (path.most_seals if isinstance(path, Upload) else None) or MAX_SEALS
    too_many = InputError(f"{name} has more than the limit of {most:,} seals. Split it.")
    try:
        tables = read_tables(name, content_of(path), sheet, encoding, most + _MOST_OTHER_ROWS)
    except TooManyRows:
        raise too_many from None
    tables, choices, ignored_rows = without_ignored(tables, choices)
    sheets, others = sheets_and_others(name, tables, choices)
    if sum(len(each.rows) for each in sheets) > most:
        raise too_many
    apart = [row for table in others for row in table.rows]
    legend = legend_in([*apart, *(row for each in sheets for row in each.remarks)])
    names = {*own_names, *map(str.casefold, legend)}
    seals: list[Seal] = []
    warnings = [warning for table in tables for warning in table.warnings]
    hidden: dict[str, bool] = {}
    for each in sheets:
        for block, reading in _readings(each, apart, defaults, units, warnings):
            own = _own_headings(block.header, block.rows)
            for index, heading in own.items():
                hidden[heading] = hidden.get(heading, False) or index in each.table.hidden_columns
            rows = without_dittos(block.rows, reading.layout, names)
            for typed, row in zip(block.rows, rows, strict=True):
                cells = {h: typed.with_line_breaks(i) for i, h in own.items() if typed.cells[i]}
                seal = read_seal(row, reading)
                is_hidden = row.hidden or each.table.hidden
                seals.append(seal._replace(cells=cells, sheet=each.table.sheet, hidden=is_hidden))
        warnings += each.left_out(is_named=len(sheets) > 1)
    if others:
        titles = ", ".join(repr(table.sheet) for table in others)
        warnings.append(f"No seals are on {titles}. The text there is screened for conditions.")
    if count := sum(seal.hidden for seal in seals):
        warnings.append(f"Judged, and hidden in an xlsx report: {counted(count, 'hidden row')}.")
    asides = share_out_notes(seals, sheets, others, legend, ignored_rows)
    return EquipmentList(
        sheets[0].table.name if len(sheets) == 1 else name,
        with_shared_tags_joined(seals),
        list(dict.fromkeys(warnings)),
        tuple(hidden),
        legend,
        tuple(text for each in sheets for text in each.shown(each.remarks).values()),
        asides,
        frozenset(filter(hidden.get, hidden)),
    )


def _readings(
    sheet: Sheet, apart: list[Row], defaults: Collection[str], units: Units, warnings: list[str]
) -> Iterator[tuple[Block, Reading]]:
    """Each table with its units settled. `apart` are the rows of the sheets without seals."""
    declared = units_declared(sheet, apart)
    warnings += (
        f"As the list says, a bare {name} is in {unit}." for name, unit in declared.items()
    )
    assumed = (_US_UNITS if units.us else {}) | declared
    for block, layout in sheet.parts:
        warnings += layout_warnings(layout, block.rows)
        warnings += (t for f, t in _IF_ABSENT.items() if not layout.of(f) and f not in defaults)
        yield block, Reading(layout.assuming(assumed), defaults, assumed, units.inch > units.us)


def _own_headings(header: Row, rows: list[Row]) -> dict[int, str]:
    """By position. A heading that is missing or comes twice gets its column's letter."""
    own: dict[int, str] = {}
    for index, name in enumerate(header.cells):
        if name and name not in own.values():
            own[index] = name
        elif any(row.cells[index] for row in rows):
            own[index] = f"{name} ({column_letter(index)})".strip()
    return own
