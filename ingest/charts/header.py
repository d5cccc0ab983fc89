"""What each column under a chart's header holds."""

from typing import NamedTuple

from ingest.charts.columns import (
    is_of_compound,
    looks_like_condition,
    role_of,
    roles_of,
    temperature_unit,
)
from ingest.charts.materials import MaterialMatcher
from ingest.charts.measures import facets_of, time_unit
from ingest.charts.model import Chart
from ingest.charts.orientation import (
    LONG,
    count_materials,
    unnamed_fluid_column,
)
from ingest.charts.problems import FAILED, Cell, Problem, Problems
from ingest.charts.statements import kinds_stated, speaks_of_ratings
from ingest.tables import Row
from ingest.tables.headings import concentration_unit
from ingest.tables.table import is_failed
from ontology.errors import InputError

_LONG_ONLY = ("material", "rating", "grade", "family")


class Columns(NamedTuple):
    header: Row
    roles: dict[str, int]
    materials: dict[int, Cell]
    unknown: list[int]
    measured: list[int]
    """Those that are read as tests, where the row is of a compound."""

    @property
    def rated(self) -> list[int]:
        return [self.roles["rating"]] if "rating" in self.roles else list(self.materials)


class HeaderReader(NamedTuple):
    """It notes the headings, and those that it ignores, in the chart."""

    chart: Chart
    matcher: MaterialMatcher
    problems: Problems
    is_lab: bool

    def columns(self, row: Row) -> Columns:
        is_long = self.chart.layout == LONG
        columns = Columns(row, {}, {}, [], [])
        for index, (heading, role) in enumerate(zip(row.cells, roles_of(row.cells), strict=True)):
            cell = self.chart.places.cell(row, index)
            # At the very left, NR numbers the rows and is not natural rubber.
            if role == "unused" or not heading or (index, heading.lower()) == (0, "nr"):
                continue
            if is_failed(heading):
                self.problems.append(Problem(cell, FAILED))
            elif role in ("note", "approvals") and role in columns.roles:
                columns.roles[f"{role} {index}"] = index
            elif role in columns.roles:
                cure = f"This is a second {role} column. Rename or delete one."
                self.problems.append(Problem(cell, cure))
            elif role and (is_long or not (role in _LONG_ONLY or is_of_compound(role))):
                columns.roles[role] = index
            elif is_long and self.is_lab and (facets_of(heading).measure or time_unit(heading)):
                columns.measured.append(index)
            elif looks_like_condition(heading) and not count_materials([heading], self.matcher):
                cure = "Name this column temperature or concentration, or delete it."
                self.problems.append(Problem(cell, f"Its meaning is not clear. {cure}"))
            elif not is_long:
                columns.materials[index] = cell
            else:
                columns.unknown.append(index)
                if heading not in self.chart.ignored_columns:
                    self.chart.ignored_columns.append(heading)
        if is_long:
            self._complete_long(columns)
        elif "fluid" not in columns.roles:
            self._complete_wide(columns)
        columns.unknown.extend(
            index
            for index, cell in columns.materials.items()
            if not count_materials([cell.text], self.matcher)
        )
        self.chart.attach(row, columns.materials)
        general = [
            i for role, i in columns.roles.items() if role in ("fluid", "material", "rating")
        ]
        general += (i for i in columns.unknown if speaks_of_ratings(row.cells[i]))
        self.chart.asides += (
            Row(0, (row.cells[i],)) for i in general if kinds_stated(row.cells[i])
        )
        for role, index in columns.roles.items():
            earlier = self.chart.headings.setdefault(role, row.cells[index])
            if _unit_of(role, earlier) != _unit_of(role, row.cells[index]):
                cure = f"Its unit is not that of {earlier!r} above. Use one unit throughout."
                self.problems.append(Problem(self.chart.places.cell(row, index), cure))
        return columns

    def _complete_long(self, columns: Columns) -> None:
        roles, headings = columns.roles, columns.header.cells
        for role, stand_in in (("rating", "grade"), ("material", "family")):
            if role not in roles and stand_in in roles:
                roles[role] = roles.pop(stand_in)
        if "grade" in roles:
            self.chart.ignored_columns.append(headings[roles.pop("grade")])
        if "fluid" not in roles and "rating" not in roles:
            # In a table of compounds alone, the temperatures are the compounds' own.
            for end in ("min", "max"):
                if f"{end}_temp" in roles:
                    roles[f"material_{end}"] = roles.pop(f"{end}_temp")
            if "temperature" in roles:
                roles["material_range"] = roles.pop("temperature")
        elif "material" in roles and (lacking := {"fluid", "rating"} - set(roles)):
            role = lacking.pop()
            raise InputError(
                f"{self.chart.table.name}, row {columns.header.number}: the header has no "
                f"{role} column among {', '.join(filter(None, headings))}. "
                f"Name that column {role}."
            )

    def _complete_wide(self, columns: Columns) -> None:
        known = (
            i for i, cell in columns.materials.items() if count_materials([cell.text], self.matcher)
        )
        free = (index for index in range(next(known, 0)) if index not in columns.roles.values())
        columns.roles["fluid"] = unnamed_fluid_column(self.chart.table, columns.header, free)
        columns.materials.pop(columns.roles["fluid"], None)

    def is_header(self, row: Row, columns: Columns) -> bool:
        """A header may come again, with its columns in another order."""
        if self.chart.layout == LONG:
            corner = row.cells[min(columns.roles.values())]
            return bool(role_of(corner)) and sum(role_of(c) in columns.roles for c in row.cells) > 1
        corner = row.cells[index := columns.roles["fluid"]]
        if corner not in ("", columns.header.cells[index]) and not role_of(corner):
            return False
        # NR may also be "not recommended".
        names = [row.cells[each] for each in columns.materials if row.cells[each]]
        count = count_materials((name for name in names if name.upper() != "NR"), self.matcher)
        return 2 * count > len(names)


def _unit_of(role: str, heading: str) -> str:
    if role == "concentration":
        return concentration_unit(heading) or "%"
    return temperature_unit(heading) or "C"
