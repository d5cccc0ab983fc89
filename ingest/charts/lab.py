"""Reading a table of immersion tests.

Each figure needs a compound, a fluid, a temperature and what was measured. A lab states each of
these in the figure's row, in its column's heading, in a line above its group, or in the title. So
the nearest of those is taken, and no layout needs code of its own.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ingest.charts.columns import (
    is_of_compound,
    looks_like_condition,
    role_of,
    roles_of,
    temperature_unit,
)
from ingest.charts.legend import temperature_units
from ingest.charts.measures import Facets, facets_of, is_figure, time_unit
from ingest.charts.model import Line, Places
from ingest.charts.problems import FAILED, Cell, Problem, Problems
from ingest.charts.words import word_for
from ingest.tables import Row, Table
from ingest.tables.finding import HEADER_WITHIN_ROWS
from ingest.tables.headings import concentration_unit, is_subheading
from ingest.tables.limits import MAX_RATINGS
from ingest.tables.table import is_blank, is_failed
from ontology.errors import InputError
from ontology.quantities import tidy_figures

_OF_A_TEST = ("material", "fluid", "concentration", "temperature", "duration")
_VALUE_ROLES = ("value", "before", "after")
_ROLES = {
    *_OF_A_TEST,
    *_VALUE_ROLES,
    *("property", "unit", "conditions", "specimen", "appearance", "note", "footnote", "cas"),
    *("class", "synonyms", "family", "hardness", "material_min", "material_max", "rating"),
    *("reference", "unused", "scale"),
}
_SAMPLED_ROWS = 40


class Figure(NamedTuple):
    """One measured value. The fields of its line hold it as `value`."""

    line: Line
    of: Facets


@dataclass
class Lab:
    table: Table
    figures: list[Figure] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    prose: list[Row] = field(default_factory=list)
    unread: dict[str, None] = field(default_factory=dict)
    """The columns and properties that are not known."""
    has_ratings: bool = False
    """It is a chart as well."""


class _Header(NamedTuple):
    row: Row
    roles: dict[int, str]
    values: dict[int, Facets]
    """The columns that hold figures, with what their headings say of them."""


def read_lab(table: Table, problems: Problems) -> Lab | None:
    """None if the table holds no measurements."""
    rows = [row for row in table.rows if any(row.cells)]
    reader = _Reader(table, problems)
    if _runs_across(rows):
        first = next(i for i, row in enumerate(rows) if sum(map(bool, row.cells)) > 1)
        rows = rows[:first] + [row for row in reader.places.turned(rows[first:]) if any(row.cells)]
    return reader.read(rows)


def _runs_across(rows: list[Row]) -> bool:
    """Whether each test has a column, so that the headings run down the side."""
    top = [row.cells for row in rows[:HEADER_WITHIN_ROWS] if sum(map(bool, row.cells)) > 1]
    roles = {_role(cells[0]) for cells in top}
    has_figures = any(facets_of(cells[0]).is_change and is_figure(cells[1]) for cells in top)
    is_upright = any(_role(cells[0]) == "property" and _role(cells[1]) for cells in top)
    return {"material", "fluid"} <= roles and has_figures and not is_upright


def _is_measured(row: Row) -> bool:
    """Whether a row gives a change and its figures. A legend speaks of swell too."""
    said = facets_of(row.cells[0])
    return (
        said.is_change
        and not re.match(r"\w ?[=:-] |\W", row.cells[0])
        and any(map(is_figure, row.cells[1:]))
    )


def _role(heading: str) -> str | None:
    bare = re.sub(r"[(\[].*[)\]]|[°º] ?[CF]\b|%", "", heading)
    if time_unit(heading) and not re.search("[0-9]", heading):
        words = (w for w in re.findall(r"[^\W\d]+", heading) if not time_unit(w) and w != "in")
        if word_for("lab heading", " ".join(words) or "time") == "duration":
            return "duration"
    return word_for("lab heading", bare) or (role_of(heading) if heading else None)


class _Reader:
    def __init__(self, table: Table, problems: Problems) -> None:
        self.lab, self.problems = Lab(table), problems
        self.places = Places(table)
        self._title: dict[str, Cell] = {}
        self._section: dict[str, Cell] = {}
        self._above: dict[str, Cell] = {}

    def read(self, rows: list[Row]) -> Lab | None:
        for place, row in enumerate(rows[:HEADER_WITHIN_ROWS]):
            if found := self._header_at(rows, place):
                self._read_body(found[0], rows[place + found[1] :])
                return self.lab
            self._title |= self._stated(row)
            self.lab.prose.append(row)
        return None

    def _stated(self, row: Row) -> dict[str, Cell]:
        """What a line of text gives the figures under it: `Fluid: milk`, or `70 h at 100 °C`."""
        place = self.places.of_row(row)
        parts = [p.strip() for cell in dict.fromkeys(row.cells) for p in re.split("[:;]", cell)]
        parts, stated = [part for part in parts if part], {}
        for key, value in pairwise(parts):
            if (role := _role(key)) in _OF_A_TEST and not _role(value):
                stated[role] = place._replace(text=_with_unit(value, role, key))
        said = facets_of(" ".join(parts))
        for role, text in (("temperature", said.temperature), ("duration", said.duration)):
            stated |= {role: place._replace(text=text)} if text else {}
        if measure := next((p for p in parts if facets_of(p).is_change), None):
            stated["property"] = place._replace(text=measure)
        return stated

    def _header_at(self, rows: list[Row], place: int) -> tuple[_Header, int] | None:
        """The header, and how many lines it has."""
        top, below = rows[place], rows[place + 1 : place + _SAMPLED_ROWS]
        if sum(map(bool, top.cells)) < 2 or any(map(is_figure, top.cells)):
            return None
        if (
            below
            and (joined := _joined(top, below[0]))
            and (two := self._header(joined, below[1:]))
        ):
            return two, 2
        return (one, 1) if (one := self._header(top, below)) else None

    def _header(self, row: Row, body: list[Row]) -> _Header | None:
        roles = {
            i: role
            for i, role in enumerate(_lab_roles(row, body))
            if role and (role in _ROLES or is_of_compound(role))
        }
        free = {i: facets_of(h) for i, h in enumerate(row.cells) if h and i not in roles}
        named = set(roles.values())
        side = next((i for i, role in roles.items() if role == "property"), None)
        if side is None and 0 not in roles and any(map(_is_measured, body)):
            side, roles[0] = 0, "property"
            free.pop(0, None)
        values = {i: each for i, each in free.items() if each.measure}
        aged = {each.measure for each in values.values() if each.way == "after"}
        values |= {
            i: e._replace(way="before")
            for i, e in values.items()
            if e.measure in aged and not e.way
        }
        if values and side is None:
            has_compound = "material" in {*named, *self._title} or all(
                each.rest for each in values.values()
            )
            if not (has_compound and named & {"material", "fluid"}) or not any(
                each.way for each in values.values()
            ):
                return None
        else:
            stated = (r.cells[side] for r in body) if side is not None else ()
            title = facets_of(self._title["property"].text) if "property" in self._title else None
            if not any(facets_of(each).measure for each in stated) and (not title or title.rest):
                return None
            given = {i: role for i, role in roles.items() if role in _VALUE_ROLES}
            if "value" in named:
                given = {i: role for i, role in given.items() if role == "value"}
            values = {i: facets_of(row.cells[i])._replace(rest="") for i in given} or values or free
        cells = [r.cells[i] for r in body for i in values if not is_blank(r.cells[i])]
        figures = [each for each in cells if is_figure(each) or word_for("result", each)]
        is_graded = side is None and not any(each.measure for each in values.values())
        is_plain = {"material", "fluid"} <= named and "rating" not in named and not is_graded
        if (2 * len(figures) <= len(cells) and not is_plain) or (
            is_graded and set(figures) <= set("01234")
        ):
            return None
        return _Header(row, roles, values)

    def _read_body(self, header: _Header, rows: list[Row]) -> None:
        self._enter(header)
        place = 0
        while place < len(rows):
            row, texts = rows[place], set(rows[place].cells) - {""}
            is_header = len(texts) > 1 and sum(bool(_role(each)) for each in texts) > 1
            if is_header and (found := self._header_at(rows, place)):
                header, place = found[0], place + found[1]
                self._enter(header)
                continue
            place += 1
            if len(texts) > 1 or is_figure(next(iter(texts))):
                self._read_row(row, header)
            else:
                self._start_section(row, header)

    def _enter(self, header: _Header) -> None:
        self._above, cells = {}, header.row.cells
        self.lab.has_ratings |= "rating" in header.roles.values()
        seen = set()
        for index, heading in enumerate(cells):
            role, cure = header.roles.get(index), ""
            if role in seen and role in (*_OF_A_TEST, "property"):
                cure = f"This is a second {role} column. Rename or delete one."
            elif role:
                seen.add(role)
                self.lab.headings.setdefault(role, heading)
            elif index in header.values or not heading:
                continue
            elif looks_like_condition(heading) and not self.lab.has_ratings:
                cure = (
                    "Its meaning is not clear. Name it temperature or concentration, or delete it."
                )
            else:
                self.lab.unread[heading] = None
            if cure:
                self.problems.append(Problem(self.places.cell(header.row, index), cure))

    def _start_section(self, row: Row, header: _Header) -> None:
        """`IRM 903, 70 h at 100 °C` names whatever the columns do not."""
        text, stated = next(filter(None, row.cells)), self._stated(row)
        said, named = facets_of(text), set(header.roles.values())
        if any(each.rest for each in header.values.values()):
            named.add("fluid" if "material" in named else "material")
        lacking = [role for role in ("fluid", "material") if role not in {*named, *self._title}]
        if said.rest and lacking and not {"fluid", "material"} & set(stated):
            stated[lacking[0]] = self.places.of_row(row, said.rest)
        elif not said.measure:
            self.lab.prose.append(row)
        if stated and not (said.measure and "property" in named):
            # Another fluid has conditions of its own.
            self._section = stated if "fluid" in stated else self._section | stated

    def _read_row(self, row: Row, header: _Header) -> None:
        headings = header.row.cells
        fields: dict[str, Cell] = {}
        for index, role in header.roles.items():
            cell = self.places.cell(row, index, headings[index])
            if cell.text and role not in (*_VALUE_ROLES, "unused", "reference", "rating", "scale"):
                text = _with_unit(cell.text, role, headings[index], self._unit())
                earlier = f"{fields[role].text}; " if role in fields else ""
                fields[role] = cell._replace(text=earlier + text)
                self.problems += [Problem(cell, FAILED)] * is_failed(cell.text)
        if conditions := fields.pop("conditions", None):
            fields = _conditions_in(facets_of(conditions.text), conditions, "fluid") | fields
        # A group names its fluid and its compound once.
        carried = {"material"} | (set() if "fluid" in fields else set(_OF_A_TEST))
        fields = self._above = {r: c for r, c in self._above.items() if r in carried} | fields
        for index, text in enumerate(row.cells):
            if text and not headings[index] and index > min(header.roles, default=0):
                cure = "It has no heading. Give it one, or put quotation marks around a comma."
                self.problems.append(Problem(self.places.cell(row, index), cure))
        of_row = facets_of(fields["property"].text) if "property" in fields else None
        if of_row and not of_row.measure:
            self.lab.unread[fields["property"].text] = None
            return
        for index, of_column in header.values.items():
            cell = self.places.cell(row, index, headings[index])
            if word_for("result", cell.text) or not is_blank(cell.text):
                remarks = [t for i, t in row.comments if i == index or i not in header.values]
                remarks += (text for i, text in header.row.comments if i == index)
                heading = self.places.cell(header.row, index)
                self._add(fields | {"value": cell}, of_column, heading, tuple(remarks))

    def _add(
        self, fields: dict[str, Cell], of_column: Facets, heading: Cell, remarks: tuple[str, ...]
    ) -> None:
        outer = self._title | self._section
        role = "material" if "material" not in {*fields, *outer} else "fluid"
        near = _conditions_in(of_column, heading, role)
        said = [of_column]
        if stated := fields.get("property") or outer.get("property"):
            said.append(facets_of(stated.text))
            near = _conditions_in(said[-1], stated, "fluid" if "property" in fields else "") | near
        said += [facets_of(fields["unit"].text)] if "unit" in fields else []
        if clash := next((r for r in near if r in fields and near[r].text != fields[r].text), None):
            cure = f"Its row gives another {clash}, or the heading has words that are not known."
            self.problems.append(Problem(near[clash], cure))
        of = Facets._make(next(filter(None, each), "") for each in zip(*said, strict=True))
        value = fields["value"]
        fields["value"] = value._replace(struck=value.struck or heading.struck)
        self.lab.figures.append(Figure(Line(outer | near | fields, [], remarks), of))
        if len(self.lab.figures) > MAX_RATINGS:
            raise InputError(
                f"{self.lab.table.name} has over the limit of {MAX_RATINGS:,} figures. Split it."
            )

    def _unit(self) -> str:
        """Of temperatures, where the title names only °F."""
        title = self.lab.prose[:HEADER_WITHIN_ROWS]
        return "F" if title and temperature_units(title) == {"F"} else ""


def _lab_roles(row: Row, body: list[Row]) -> Iterator[str | None]:
    roles = [
        word_for("lab heading", h) or usual or _role(h)
        for h, usual in zip(row.cells, roles_of(row.cells), strict=True)
    ]
    ways = {each.way for each in map(facets_of, row.cells) if each.measure == "hardness"}
    has_temperature = "temperature" in roles
    for index, role in enumerate(roles):
        column = [each.cells[index] for each in body if each.cells[index]]
        is_signed = any(each[0] in "+-−–" and is_figure(each) for each in column)
        if role == "hardness" and (is_signed or ways & {"before", "after"} == {"after"}):
            yield None
        elif role in ("min_temp", "max_temp"):
            is_range = has_temperature or {"min_temp", "max_temp"} <= set(roles)
            yield f"material_{role[:3]}" if is_range else "temperature"
        elif role == "specimen" and "material" not in roles:
            yield "material"
        elif role == "property" and not any(facets_of(each).measure for each in column):
            yield "reference"
        elif role == "value" and not any(map(is_figure, column)):
            yield role_of(row.cells[index])
        else:
            yield role


def _conditions_in(said: Facets, cell: Cell, rest_is: str) -> dict[str, Cell]:
    texts = {"temperature": said.temperature, "duration": said.duration, rest_is: said.rest}
    return {role: cell._replace(text=text) for role, text in texts.items() if role and text}


def _with_unit(text: str, role: str, heading: str, degrees: str = "") -> str:
    """A bare figure with the unit of its heading, so that it stands by itself."""
    if not text[-1].isdigit() or role not in ("temperature", "duration", "concentration"):
        return text
    text = tidy_figures(text)
    if role == "temperature":
        unit = temperature_unit(heading) or "".join(temperature_units([Row(0, (heading,))]))
        return f"{text} {'K' if unit == 'K' else '°' + (unit or degrees or 'C')}"
    unit = time_unit(heading) if role == "duration" else concentration_unit(heading)
    return f"{text} {unit}".strip()


def _joined(upper: Row, lower: Row) -> Row | None:
    """A header of two lines: units under their headings, or properties under their compound."""
    under = [below for _, above, below in upper.over(lower) if below not in ("", above)]
    if len(under) < 2 and not any(map(is_subheading, under)):
        return None
    if any(map(is_figure, under)) or any(facets_of(e).rest and not _is_unit(e) for e in under):
        return None
    cells = []
    for spanning, above, below in upper.over(lower):
        is_own = below in ("", above) or (
            not above and _role(below) in _OF_A_TEST and not _is_unit(below)
        )
        cells.append((above or below) if is_own else f"{spanning} {below}".strip())
    return upper._replace(cells=tuple(cells), struck=upper.struck | lower.struck)


def _is_unit(text: str) -> bool:
    return is_subheading(text) or is_blank(text) or bool(word_for("time", text))
