"""The units that a list states in words, away from its headings."""

import re
from collections.abc import Sequence

from ingest.equipment.columns import quantity_of
from ingest.equipment.layout import Layout
from ingest.equipment.margins import texts_of
from ingest.equipment.sheets import Sheet
from ingest.tables import Row
from ingest.tables.headings import unit_in
from ontology.errors import Argument, InputError

_UNIT_IN_PROSE = {
    "temperature": r"[°º] ?F\b|℉|\bdeg\.? ?F\b|\bfahrenheit\b|\bkelvin\b",
    "pressure": r"(?<![a-z])(?:psi|[km]pa|mbar)[ga]?\b",
    "length": r"\binch(?:es)?\b",
}


def units_declared(sheet: Sheet, apart: Sequence[Row]) -> dict[str, str]:
    """By quantity, the unit of a bare figure. `apart` are the rows of the sheets without seals.

    Raises `InputError` where a text speaks of a unit and leaves open whose it is.
    """
    rows = sheet.rows
    first, last = rows[0].number, rows[-1].number
    # Between seals, a statement of units may hold only for those that follow it.
    around = [row for row in sheet.remarks if not first < row.number < last]
    declared = _declared_in(apart) | _declared_in(around)
    # Apart from the table, a unit after a figure says nothing of the table's own.
    elsewhere = [row for row in apart if not re.search(r"\d", "".join(row.cells))]
    lone = [row for row in rows if len(texts_of(row)) == 1]
    # A long list repeats its header on every page.
    for layout in dict.fromkeys(layout for _, layout in sheet.parts):
        stated = layout.assuming(declared)
        for remark in (*sheet.remarks, *lone):
            _refuse_unit_in(layout if first <= remark.number <= last else stated, remark)
        for remark in elsewhere:
            _refuse_unit_in(stated, remark, " of another sheet")
    for block, layout in sheet.parts:
        for index, text in block.header.comments:
            column = Layout(layout.assuming(declared).columns[index : index + 1])
            _refuse_unit_in(column, Row(block.header.number, (text,)))
    return declared


def _declared_in(remarks: Sequence[Row]) -> dict[str, str]:
    """By quantity, the one unit of a statement such as "All pressures are in psig"."""
    text = " ; ".join(cell for row in remarks for cell in row.cells)
    declared = {}
    for quantity in ("temperature", "pressure"):
        stated = re.findall(rf"(?i)\b{quantity}s(?: are)?(?: given)? in ((?:deg\w*\.? )?\S+)", text)
        mentioned = re.findall(f"(?i){_UNIT_IN_PROSE[quantity]}", text)
        units = {unit_in(each, quantity) for each in (*stated, *mentioned)}
        if stated and len(units) == 1 and (unit := units.pop()):
            declared[quantity] = unit
    return declared


def _refuse_unit_in(layout: Layout, remark: Row, where: str = "") -> None:
    """A title such as "pressures in MPa" would turn every bare number into a tenth of itself."""
    for column in layout.columns:
        quantity = quantity_of(column.field)
        if quantity is None or column.unit or column.unit_position is not None:
            continue
        if found := re.search(_UNIT_IN_PROSE[quantity], " ".join(remark.cells), re.IGNORECASE):
            raise InputError(
                f"Row {remark.number}{where} speaks of {found[0]}, but {column.label} has no unit. "
                "Put its unit in the heading, or give ",
                Argument("column", f'"{column.heading}={column.field} UNIT"'),
                ".",
            )
