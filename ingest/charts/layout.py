"""Splitting a table into lines of ratings and the text around them."""

from collections.abc import Iterator
from functools import cache, partial

from ingest.charts.cells import is_bare_symbol, read_cell
from ingest.charts.columns import (
    DEFINING_ROLES,
    role_of,
    temperature_unit,
)
from ingest.charts.continuing import with_temperatures_joined, wrapped_names
from ingest.charts.header import Columns, HeaderReader
from ingest.charts.legend import is_prose, is_unsplit_row, temperature_units
from ingest.charts.materials import MaterialMatcher
from ingest.charts.model import Chart, Line, Places
from ingest.charts.orientation import (
    LONG,
    TRANSPOSED,
    find_orientation,
)
from ingest.charts.problems import FAILED, Cell, Problem, Problems
from ingest.charts.statements import kinds_stated, speaks_of_all
from ingest.tables import Row, Table, column_letter
from ingest.tables.finding import find_blocks, take_closing_text
from ingest.tables.headings import MATERIAL_LIMITS
from ingest.tables.limits import MAX_RATINGS
from ingest.tables.table import is_failed
from ontology.errors import InputError
from ontology.terms import PREFIXES

_LONGEST_SYMBOL = 4


def read_chart(
    table: Table, matcher: MaterialMatcher, problems: Problems, file_units: set[str], is_lab: bool
) -> Chart:
    """`file_units` are the units of temperature of the file, should this sheet name none."""
    layout, start, side = find_orientation(table, matcher)
    rows = [row for row in table.rows if any(row.cells)]
    chart = Chart(layout, table, Places(table), rows[start].number, prose=rows[:start])
    reader = _Reader(HeaderReader(chart, matcher, problems, is_lab))
    if layout == TRANSPOSED:
        reader.read_transposed(rows[start:], side)
    else:
        reader.read_upright(with_temperatures_joined(rows[start:]))
    chart.asides += [
        Row(0, (text,))
        for row in table.rows
        for index, text in row.comments
        if (row.number, index) not in chart.attached or speaks_of_all(text)
    ]
    _apply_stated_unit(chart, temperature_units(chart.prose + chart.asides) or file_units, problems)
    return chart


def text_rows(rows: list[Row]) -> Iterator[Row]:
    """The rows of a sheet that is no chart, with each comment as a row of its own."""
    for row in rows:
        if any(row.cells):
            yield row
        yield from (Row(row.number, (text,)) for _, text in row.comments)


def _apply_stated_unit(chart: Chart, units: set[str], problems: Problems) -> None:
    """A column of temperatures with no unit takes that of the title or the legend."""
    for role in ("temperature", "min_temp", "max_temp", *MATERIAL_LIMITS, "material_range"):
        if "F" not in units or role not in chart.headings or temperature_unit(chart.headings[role]):
            continue
        cells = (line.fields[role] for line in chart.lines if role in line.fields)
        if len(units) == 1:
            chart.headings[role] = "Temperature °F"
        elif bare := next((cell for cell in cells if cell.text[-1].isdigit()), None):
            cure = "The text names both °C and °F. Put the unit in this column's heading."
            problems.append(Problem(bare, cure))


class _Reader:
    def __init__(self, headers: HeaderReader) -> None:
        self.headers = headers
        self.chart, self.matcher, self.problems, _ = headers
        self._places = self.chart.places
        self._ratings = self._last_row = 0

    def read_upright(self, rows: list[Row]) -> None:
        columns_of = cache(self.headers.columns)
        blocks = list(
            find_blocks(
                rows, lambda row, top: self.headers.is_header(row, columns_of(top)), only_units=True
            )
        )
        last = columns_of(blocks[-1].header)
        closing = take_closing_text(blocks[-1].rows, lambda row: self._may_be_data(row, last))
        for header, body in blocks:
            columns = columns_of(header)
            if self.chart.layout != LONG:
                for cell, cure in wrapped_names(body, columns.roles["fluid"]):
                    self.problems.append(Problem(cell._replace(sheet=self._places.sheet), cure))
            for row in body:
                if self._is_prose(row, columns):
                    self._add_prose(row)
                else:
                    self._add_line(row, columns)
        for row in closing:
            self._add_prose(row)

    def read_transposed(self, rows: list[Row], side: int) -> None:
        fluids = rows[0].cells[side + 1 :]
        kept = [rows[0]._replace(cells=(*rows[0].cells[:side], "fluid", *fluids))]
        for row in rows[1:]:
            name, cells = row.cells[side], row.cells[side + 1 :]
            if cells == fluids:
                continue
            is_field = role_of(name) == "note" and ":" not in name
            if not any(cells) or (not is_field and is_prose(row, side)):
                self._add_prose(row)
            elif role_of(name) in ("fluid", "material"):
                cure = "This starts a block of other fluids. Put it in a file of its own."
                cell = Cell(name, row.number, column_letter(side), self._places.sheet)
                self.problems.append(Problem(cell, cure))
                break
            else:
                kept.append(row)
        header, *others = (row for row in self._places.turned(kept)[side:] if any(row.cells))
        columns = self.headers.columns(header)
        for row in others:
            self._add_line(row, columns)

    def _cell(self, row: Row, columns: Columns, index: int) -> Cell:
        return self._places.cell(row, index, columns.header.cells[index])

    def _is_prose(self, row: Row, columns: Columns) -> bool:
        filled = [index for index, cell in enumerate(row.cells) if cell]
        if len(filled) == 1:
            return not (filled[0] in columns.rated and is_bare_symbol(row.cells[filled[0]]))
        return not self._names_material(row, columns) and is_prose(
            row, columns.roles.get("fluid", filled[0])
        )

    def _names_material(self, row: Row, columns: Columns) -> bool:
        name = row.cells[columns.roles["material"]] if "material" in columns.roles else ""
        return bool(name) and self.matcher.match(name).is_recognised

    def _may_be_data(self, row: Row, columns: Columns) -> bool:
        defining = [i for role, i in columns.roles.items() if role in (*DEFINING_ROLES, "family")]
        rated = [row.cells[each] for each in columns.rated if row.cells[each]]
        has_data = (
            any(
                len(cell) <= _LONGEST_SYMBOL or " " not in cell or read_cell(cell) for cell in rated
            )
            or any(row.cells[each] for each in defining)
            or self._names_material(row, columns)
        )
        return not columns.rated or (has_data and not self._is_prose(row, columns))

    def _add_prose(self, row: Row) -> None:
        self.chart.prose.append(row)
        if is_unsplit_row(row.cells[0]):
            cure = "This row has another delimiter than the header. Use one throughout."
            self.problems.append(
                Problem(Cell(row.cells[0], row.number, "A", self._places.sheet), cure)
            )

    def _add_line(self, row: Row, columns: Columns) -> None:
        cells, cell_at = row.cells, partial(self._cell, row, columns)
        fields = {r: cell_at(i) for r, i in columns.roles.items() if cells[i]}
        ratings = [(m, cell_at(i)) for i, m in columns.materials.items() if cells[i]]
        self.problems += (
            Problem(cell, FAILED)
            for role, cell in fields.items()
            if role != "rating" and not role.startswith("note") and is_failed(cell.text)
        )
        if notes := [fields.pop(role) for role in list(fields) if role.startswith("note")]:
            fields["note"] = notes[0]._replace(text="; ".join(note.text for note in notes))
        if "rating" in fields and "material" in fields:
            ratings = [(fields["material"], fields["rating"])]
        if "fluid" not in fields and (name := self._name_above(row, fields)):
            fields["fluid"] = name
        self._last_row = row.number
        self._ratings += len(ratings)
        if self._ratings > MAX_RATINGS:
            raise InputError(
                f"{self.chart.table.name} has more than the limit of {MAX_RATINGS:,} ratings. "
                "Split it into several files."
            )
        self.problems.extend(self._gaps(row, columns, fields, bool(ratings)))
        self.chart.lines.append(Line(fields, ratings, self._remarks(row, columns)))

    def _remarks(self, row: Row, columns: Columns) -> tuple[str, ...]:
        remarks = [
            f"{columns.header.cells[index]}: {row.cells[index]}"
            for index in (*columns.unknown, *self._untested(row, columns))
            if row.cells[index]
            and not _is_rating(row.cells[index])
            and kinds_stated(row.cells[index])
        ]
        if row.comments:
            # One that stands beside the table, as a text box may, is about all of it.
            headed = {index for index, _ in row.comments if columns.header.cells[index]}
            headed |= set(columns.roles.values())
            self.chart.attach(row, headed, columns.header.cells)
            remarks += (text for i, text in row.comments if i in headed - set(columns.rated))
        return tuple(remarks)

    def _untested(self, row: Row, columns: Columns) -> list[int]:
        """The figures beside a family's rating make no test, and so are remarks on it."""
        if not columns.measured or (
            "family" in columns.roles and row.cells[columns.roles["family"]]
        ):
            return []
        material = self.matcher.match(row.cells[columns.roles["material"]]).material or ""
        untested = [] if material.startswith(PREFIXES["compound"]) else columns.measured
        headings = (columns.header.cells[index] for index in untested if row.cells[index])
        self.chart.ignored_columns += (h for h in headings if h not in self.chart.ignored_columns)
        return untested

    def _name_above(self, row: Row, fields: dict[str, Cell]) -> Cell | None:
        """A group's later rows may give only another concentration or temperature."""
        if not self.chart.lines or row.number != self._last_row + 1:
            return None
        above = self.chart.lines[-1].fields
        varies = {"concentration", "temperature", "max_temp"} & set(fields)
        if not varies or ("concentration" in above and "concentration" not in fields):
            return None
        return above.get("fluid")

    def _gaps(
        self, row: Row, columns: Columns, fields: dict[str, Cell], rated: bool
    ) -> Iterator[Problem]:
        needs = {
            "fluid": rated or not DEFINING_ROLES.isdisjoint(fields),
            "material": "rating" in fields or "family" in fields,
        }
        for role, needed in needs.items():
            if needed and role not in fields:
                cell = self._cell(row, columns, columns.roles.get(role, 0))
                yield Problem(
                    cell._replace(text=""), f"The {role} is missing. Name it on every row."
                )
        for index in range(min(columns.roles.values()) + 1, len(row.cells)):
            if row.cells[index] and not columns.header.cells[index]:
                cure = "Give it one, or put quotation marks around a name that holds a comma."
                yield Problem(self._cell(row, columns, index), f"It has no heading. {cure}")


def _is_rating(text: str) -> bool:
    """`A to 70 °C` under the name of a plastic limits no elastomer."""
    reading = read_cell(text)
    return reading is not None and not text[0].isdigit()
