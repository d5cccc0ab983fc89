"""An equipment list's answers as a coloured workbook, whose first sheet is set up for printing."""

import re
from collections import Counter
from collections.abc import Sequence

from ingest.equipment import EquipmentList
from ingest.export.workbook import Cell, Sheet, Value, workbook_bytes
from ontology.units import Units
from ontology.wording import in_units
from rules.engine import Verdict
from sealkb.output.answer import Row
from sealkb.output.document import Table, words_of
from sealkb.topics.batch.flat import reasons_of, remarks_of, service_text
from sealkb.topics.batch.rows import ERROR
from sealkb.topics.batch.standard import Standard
from sealkb.topics.batch.totals import totals
from sealkb.topics.selection.judgements import GUIDANCE

# What a reader acts on comes first, so that it shows without scrolling.
_HEADINGS = {
    "sheet": "Sheet",
    "row": "Row",
    "tag": "Tag",
    "verdict": "Verdict",
    "fluids": "Fluids",
    "installed": "Installed",
    "best": "Best",
    "best_family": "Family",
    "why": "Why",
    "temp_min_c": "Min °C",
    "temp_max_c": "Max °C",
    "pressure_bar": "Bar",
    "pulsating": "Pulsating",
    "motion": "Motion",
    "approvals": "Approvals",
    "callout": "Call-out",
    "accept": "Accept",
    "installed_verdict": "Installed is",
    "best_verdict": "Best is",
    "alternatives": "Alternatives",
    "groove": "Groove",
    "groove_verdict": "Groove is",
    "notes": "Notes",
    "also_judged": "Also judged",
    "phases": "Phases",
    "standard": "Standard",
    "order": "Order",
    "quantity": "Quantity",
}
_REASONS = {
    "error": "",
    "installed_reason": "Installed: ",
    "doubts": "Doubt: ",
    "best_reason": "Best: ",
    "groove_reason": "Groove: ",
}
_MEANINGS = {
    Verdict.PERMITTED: "Every rule passes.",
    Verdict.CAUTION: "Usable with a reservation, or the row leaves a doubt.",
    Verdict.UNKNOWN: "No rating, a material that is not known, or no groove.",
    Verdict.REJECTED: "The installed material fails, or nothing is permissible.",
    ERROR: "The row cannot be read, and was not judged.",
}
_ADDED = {"Verdict": 11, "Action": 19, "Reason": 52, "Judged as": 30}
_DETAIL_WIDTHS = {
    "tag": 18,
    "fluids": 26,
    "why": 52,
    "alternatives": 30,
    "groove": 30,
    "notes": 36,
    "also_judged": 36,
    "phases": 36,
    "order": 36,
}
_NARROWEST, _USUAL_WIDTH, _WIDEST, _WIDEST_TOTAL = 7, 12, 26, 70


def report_bytes(listed: EquipmentList, rows: Sequence[Row], units: Units) -> bytes:
    """The list with its verdicts, each seal's details, the fewest materials and the totals."""
    standard = Standard.of(rows, listed.has_sheets)
    rows = [
        {**row, "standard": each and (each.compound or each.family)}
        for row, each in standard.by_row
    ]
    materials, facts = standard.blocks()
    closing = [(), *((name, None, *values) for name, values in facts.filled())]
    tables = {"Standard": materials._replace(rows=[*materials.rows, *closing])}
    columns = [c for c in _HEADINGS if any(_value(row, c) not in (None, "") for row in rows)]
    columns = [column for column in columns if column != "sheet" or listed.has_sheets]
    hidden = {place for place, row in enumerate(rows) if row["hidden"]}
    seals = ([_cell(row, column) for column in columns] for row in rows)
    widths = [_DETAIL_WIDTHS.get(column, _USUAL_WIDTH) for column in columns]
    counts = Counter(row["verdict"] for row in rows)
    unknown = Counter(each.problem for row in rows for each in row["unknown"])
    summary: list[Sequence[Value | Cell]] = [
        *((Cell(str(v), v), counts[v], meaning) for v, meaning in _MEANINGS.items()),
        (),
        ("List", None, listed.name),
        *(("In the list", None, text) for text in listed.remarks),
        *(("Unknown name", count, text) for text, count in unknown.most_common()),
        *(("Note", None, text) for text in (*listed.warnings, str(GUIDANCE.words))),
    ]
    return workbook_bytes(
        _own_list(listed, rows, units)._replace(hidden_rows=hidden),
        Sheet("Seals", [_HEADINGS[column] for column in columns], seals, True, widths, hidden),
        Sheet("Summary", ["Verdict", "Seals", "Meaning"], summary, True, (16, 9, 110)),
        *(_sheet(*each, units) for each in (tables | totals(rows, listed.has_sheets)).items()),
    )


def _sheet(title: str, table: Table, units: Units) -> Sheet:
    header = [in_units(name, units) for name in table.header]
    rows = [
        [c if isinstance(c, int) else in_units(words_of(c), units) for c in row]
        for row in table.rows
    ]
    longest = (
        max(len(str(row[at])) for row in (header, *rows) if row[at:]) for at in range(len(header))
    )
    return Sheet(title, header, rows, True, [min(each + 3, _WIDEST_TOTAL) for each in longest])


def _own_list(listed: EquipmentList, rows: Sequence[Row], units: Units) -> Sheet:
    headings, first = listed.headings, ["Sheet"] * listed.has_sheets

    def width(heading: str) -> int:
        cells = (len(row["cells"].get(heading, "")) for row in rows)
        longest = max(max(map(len, heading.split())) + 1, *cells)
        return min(max(longest + 3, _NARROWEST), _WIDEST)

    lines = (
        [
            *(row["sheet"] for _ in first),
            *(_typed(row["cells"].get(heading)) for heading in headings),
            Cell(row["verdict"], row["verdict"]),
            row.get("action_to_order"),
            _why(row),
            None
            if row["error"]
            else "\n".join(filter(None, [row["read_as"], service_text(row, units)])),
        ]
        for row in rows
    )
    widths = [*(_USUAL_WIDTH for _ in first), *map(width, headings), *_ADDED.values()]
    hidden = {at for at, name in enumerate(headings, len(first)) if name in listed.hidden_headings}
    return Sheet("Report", [*first, *headings, *_ADDED], lines, True, widths, (), hidden)


def _why(row: Row) -> str:
    basis = row.get("installed_basis") or row.get("best_basis", "")
    return "\n".join(filter(None, [*(reasons_of(row) or [basis]), *remarks_of(row)]))


def _typed(text: str | None) -> Value:
    """A number, where it would be shown just as it was typed. 007 and 1.10 stay text."""
    if text and re.fullmatch(r"0|-?[1-9][0-9]{0,8}", text):
        return int(text)
    if text and re.fullmatch(r"-?(?:0|[1-9][0-9]{0,5})\.[0-9]{0,2}[1-9]", text):
        return float(text)
    return text


def _value(row: Row, column: str) -> Value:
    if column == "why":
        return "\n".join(label + row[name] for name, label in _REASONS.items() if row[name])
    value: Value = row[column]
    return round(value, 2) if isinstance(value, float) else value


def _cell(row: Row, column: str) -> Value | Cell:
    verdict = row[column] if column.endswith("verdict") else row.get(f"{column}_verdict")
    return Cell(_value(row, column), verdict) if verdict else _value(row, column)
