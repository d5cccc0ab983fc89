"""One row of an equipment list. What is unreadable is an error, and what is missing a doubt."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from copy import copy
from typing import NamedTuple, TypeVar

from ingest.equipment import cells
from ingest.equipment.columns import (
    DESCRIPTION,
    PRODUCT,
    SCREENED,
    SIDE_PRESSURE,
    STEAM,
    UNREAD,
    aside_under,
    field_of,
    heads_cas,
    heads_further_fluid,
    is_design_figure,
    is_label,
    quantity_of,
)
from ingest.equipment.layout import Column, Layout, code_in
from ingest.equipment.margins import comments_in
from ingest.tables import Row
from ingest.tables.headings import (
    INFORMATIVE,
    LENGTHS,
    TEMPERATURES,
    concentration_unit,
    is_unit,
    unit_in,
)
from ingest.tables.table import is_blank, is_failed
from ontology.errors import InputError
from ontology.listed_seals import Aside, Seal
from ontology.names import plain_name
from ontology.quantities import is_ambient, may_mark_thousands
from ontology.wording import shortened

T = TypeVar("T")

# A design temperature below this may be that of the cold case, and not cover "ambient".
_WARM_DAY_C = 35
_UNIT = r'[^\W\d]|["℃℉]'
_NOT_THE_HIGHEST = r"(?i)\b(?:suction|diff|downstream|min)"
_ROLES = {
    **{field: field for field in (*SCREENED, UNREAD)},
    **dict.fromkeys((INFORMATIVE, DESCRIPTION, "tag", "code", "ring", "port", "quantity"), "label"),
    **dict.fromkeys(("phase", SIDE_PRESSURE), "remark"),
    **dict.fromkeys(("service", "fluid"), "service"),
}
_IF_BLANK = {
    "pressure": "extrusion and decompression are not checked",
    "motion": "the seal is taken as static, or as pneumatic in a floating gland",
    "installed": "nothing installed is judged",
}


class Reading(NamedTuple):
    """What holds for every row of a table."""

    layout: Layout
    defaults: Collection[str]
    """The fields for which the user has said what a blank means."""
    units: Mapping[str, str]
    """By quantity, the unit of a bare figure in a column that is not read."""
    needs_units: bool = False
    """A figure without any unit could as well be in US units."""


def is_about_blank(doubt: str, field: str) -> bool:
    return doubt.endswith(f"is blank: {_IF_BLANK[field]}.")


def read_seal(row: Row, reading: Reading) -> Seal:
    layout = reading.layout
    reader = _RowReader(row, reading)
    tag = next((row.cells[column.position] for column in layout.of("tag")), "")
    steps, own = reader.steps()
    fluids = own.fluids()
    installed = reader.one("installed", cells.read_text)
    callout = reader.one("callout", cells.read_text)
    if installed and not callout and cells.is_callout(installed):
        installed, callout = None, installed
    return fluids._replace(
        row=row.number,
        tag=tag or None,
        concentration=own.one("concentration", cells.read_concentration),
        temp_c=(temp_c := own.temperature()),
        steps=steps,
        is_temp_of_first=own.is_temp_of_first(),
        pressure_bar=(highest := own.pressure()),
        running_bar=own.running_pressure(highest) if temp_c and not reader.errors else None,
        pulsating=reader.one("pulsating", cells.read_pulsating),
        motion=reader.one("motion", cells.read_motion),
        approvals=reader.names("approvals"),
        accept=reader.one("accept", cells.read_text),
        callout=callout,
        installed=installed,
        gland=reader.one("gland", cells.read_text),
        dimensions={n: size for n in LENGTHS if (size := reader.one(n, cells.read_length))},
        phases=reader.phases(),
        ring=reader.label("ring"),
        port=reader.label("port"),
        quantity=reader.label("quantity"),
        asides=tuple(reader.asides()),
        provided_for=reader.provided_for(),
        doubts=reader.all_doubts(own),
        errors=tuple(reader.errors),
    )


class _RowReader:
    """Reads a row's cells and gathers every fault, so that all can be mended in one go."""

    def __init__(self, row: Row, reading: Reading) -> None:
        self._row = row
        self._layout, self._defaults, self._units, self._needs_units = reading
        self._read: set[Column] = set()
        self._doubts: list[str] = []
        self.errors: list[str] = []

    def steps(self) -> "tuple[tuple[Seal, ...], _RowReader]":
        """The phases that the row fills in, and a reader of its other columns.

        A figure beside a blank fluid stays among those, and so counts for the row's own fluids.
        """
        steps, taken = [], []
        for name, layout in self._layout.steps().items():
            reader = self._within(layout)
            filled = reader._filled(*(column.field for column in layout.columns))
            is_steam = name == STEAM and bool(reader._figures(*TEMPERATURES))
            if fluids := reader.names("fluid") or ("steam",) * is_steam:
                steps.append(reader._step(fluids))
            elif filled:
                self._doubt(filled[0], "is of a phase that the row does not state in full")
                layout = Layout(tuple(layout.of("fluid", "concentration")))
            taken.append(layout)
        return tuple(steps), self._within(self._layout.without(taken)) if taken else self

    def _step(self, fluids: tuple[str, ...]) -> Seal:
        temp_c = self.temperature()
        for column in () if temp_c else self._layout.of(*TEMPERATURES)[:1]:
            self._doubt(column, "gives no figure: the range may be wider")
        concentration = self.one("concentration", cells.read_concentration)
        return Seal(
            fluids, concentration=concentration, temp_c=temp_c, pressure_bar=self.pressure()
        )

    def _within(self, layout: Layout) -> "_RowReader":
        """It shares the faults, and what has been read."""
        reader = copy(self)
        reader._layout = layout
        return reader

    def is_temp_of_first(self) -> bool:
        columns, fluids = self._figures(*TEMPERATURES), self._filled("fluid")
        is_product = bool(columns and fluids) and not heads_further_fluid(fluids[0].heading)
        return is_product and all(column.step == PRODUCT for column in columns)

    def one(self, field: str, read: Callable[[str, str], T]) -> T | None:
        return next(iter(self._values(self._filled(field), read)), None)

    def names(self, field: str) -> tuple[str, ...]:
        """Each cell with its line breaks, which may part two names."""
        columns = self._filled(field)
        self._values(columns, cells.read_text)
        return tuple(self._row.with_line_breaks(column.position) for column in columns)

    def fluids(self) -> Seal:
        """A description or a code stands in for a blank. A CAS number goes with the name."""
        first = next((c for c in self._layout.of("fluid") if not heads_cas(c.heading)), None)
        filled, names = self._filled("fluid"), self.names("fluid")
        texts = [self._text(c) for c in self._filled("service") or self._filled(DESCRIPTION)]
        found = Seal(names, service="; ".join(dict.fromkeys(texts)) or None, code=self._code())
        numbers = [column for column in filled if heads_cas(column.heading)]
        if first in filled and first:
            if len(numbers) == 1 and not heads_further_fluid(numbers[0].heading):
                others = tuple(n for c, n in zip(filled, names, strict=True) if c not in numbers)
                return found._replace(fluids=others, cas=self._text(numbers[0]))
            kind = field_of(first.heading)
            if kind == "service":
                self._read.discard(first)  # It is screened for what it says beside the fluid.
            code = names[0] if kind == "code" else found.code
            return found._replace(
                code=code, is_coded=kind == "code", is_described=kind == "service"
            )
        is_described = bool(self._filled("service")) and not found.code
        if not numbers and (stand_in := found.service if is_described else found.code):
            self._values(self._filled("code")[:1], cells.read_text)
            return found._replace(
                fluids=(stand_in, *names), is_coded=not is_described, is_described=is_described
            )
        if not filled:
            self._fail(self._layout.of("fluid")[0], "No fluid is named. Each row needs its own.")
        elif first and not numbers:
            self._doubt(first, "is blank: only the other fluids are judged")
        return found

    def _code(self) -> str | None:
        if place := self._layout.code_place:
            return code_in(self._row.cells[place[0]].split("-"), place[1])
        return self.label("code")

    def label(self, field: str) -> str | None:
        """A cell that is used, and is screened all the same."""
        return next(map(self._text, self._filled(field)), None)

    def phases(self) -> tuple[str, ...]:
        for column in self._filled("phase"):
            if phases := cells.read_phases(self._text(column)):
                self._read.add(column)
                return phases
            self._doubt(column, f"holds {self._text(column)!r}, which is no phase")
        return ()

    def temperature(self) -> tuple[float, float] | None:
        """The range that spans every temperature in the row."""
        stated = [c for c in self._figures(*TEMPERATURES) if not is_ambient(self._text(c))]
        if not stated:
            return None
        ranges = {c: ends for c in stated for ends in self._values([c], cells.read_temperature)}
        is_warm = any(high >= _WARM_DAY_C for _, high in ranges.values())
        covers_ambient = any(
            is_design_figure(column.heading) and high >= _WARM_DAY_C
            for column, (_, high) in ranges.items()
        )
        for column in self._layout.of(*TEMPERATURES):
            text = self._text(column)
            if column not in stated and not (covers_ambient and is_ambient(text)):
                self._doubt(column, "gives no figure: the range may be wider")
            elif cells.may_be_two_temperatures(text):
                self._doubt(column, f"holds {text}: it is read as one figure, not as a range")
            elif column in ranges and text.casefold().startswith("amb") and not is_warm:
                self._doubt(column, f"holds {text}: ambient may be warmer")
        lows = [low for column, (low, _) in ranges.items() if column.field == "min_temp"]
        highs = [high for column, (_, high) in ranges.items() if column.field == "max_temp"]
        if all(column.field == "min_temp" for column in stated):
            self._fail(stated[0], "Only the lowest temperature is given. Add the highest.")
        elif lows and highs and min(lows) > max(highs):
            self._fail(stated[0], "The lowest temperature is above the highest. Check both.")
        ends = [end for each in ranges.values() for end in each]
        return (min(ends), max(ends)) if ends else None

    def pressure(self) -> float | None:
        """The highest in the row. A design pressure makes up for a missing operating one."""
        stated = self._figures("pressure")
        is_covered = any(is_design_figure(column.heading) for column in stated)
        for column in self._layout.of("pressure"):
            if column in stated or (is_covered and not is_design_figure(column.heading)):
                continue
            if column in self._filled("pressure"):
                self._doubt(column, "gives no figure: the pressure may be higher")
            elif stated:
                self._doubt(column, "is blank: the pressure may be higher")
        stated += (c for c in self._figures(SIDE_PRESSURE) if re.search(r"\d", self._text(c)))
        if stated and all(re.search(_NOT_THE_HIGHEST, column.heading) for column in stated):
            self._doubt(stated[0], "is the only pressure: the seal may see a higher one")
        for column in stated:
            if number := may_mark_thousands(self._text(column)):
                self._doubt(column, f"holds {number}: its point is read as a decimal point")
        return max(self._values(stated, cells.read_pressure), default=None)

    def running_pressure(self, highest: float | None) -> float | None:
        stated = self._figures("pressure")
        running = [each for each in stated if not is_design_figure(each.heading)] or stated
        bar = max(self._values(running, cells.read_pressure), default=None)
        return None if bar == highest else bar

    def _figures(self, *fields: str) -> list[Column]:
        return [c for c in self._filled(*fields) if not cells.is_pending(self._text(c))]

    def all_doubts(self, own: "_RowReader") -> tuple[str, ...]:
        for field, outcome in _IF_BLANK.items():
            columns = own._layout.of(field)
            if columns and not own._filled(field) and field not in self._defaults:
                self._doubt(columns[0], f"is blank: {outcome}")
        for column in self._filled("fluid", "concentration", "approvals", "installed"):
            if mark := cells.hedge_in(self._text(column)):
                self._doubt(column, f"holds {mark!r}: the entry may be unsure or incomplete")
        for column in self._figures(*TEMPERATURES, "pressure"):
            if cells.without_footnote(text := self._text(column)) != text:
                self._doubt(column, f"holds {text!r}: its note is not read")
        for column in self._layout.columns if self._row.struck else ():
            if column in self._read and column.position in self._row.struck:
                self._doubt(column, "is struck out: it is judged as it stands")
        return tuple(self._doubts)

    def asides(self) -> Iterator[Aside]:
        """Every comment, and each cell that the other methods have not read."""
        columns = self._layout.columns
        for index, where, text in comments_in(self._row, self._layout.ignored()):
            heading = columns[index].heading if index < len(columns) else ""
            yield aside_under(heading, where, text, "comment", self._units)
        for column, text in zip(columns, self._row.cells, strict=True):
            role = _ROLES.get(column.field)
            if not role or is_blank(text) or column in self._read:
                continue
            if role == UNREAD and self._layout.is_beyond_headings(column):
                self._fail(
                    column,
                    f"{shortened(text)!r} stands under no heading, so the row's cells may have "
                    "shifted. Quote a cell that holds a comma, or give the column a heading.",
                )
            elif is_failed(text) and role != "label" and not is_label(column.heading):
                self._doubt(column, f"holds {text}, not a value")
            elif column.position not in self._row.struck:
                role = "label" if _only_labels(column, text) else role
                # A description of the service need name no fluid, whatever it is headed.
                heading = "" if role == "service" else column.heading
                yield aside_under(heading, column.title, text, role, self._units)

    def provided_for(self) -> frozenset[str]:
        read = self._figures("fluid", *TEMPERATURES)
        given = {word for column in read for word in plain_name(column.heading).split()}
        if any(column.field != "fluid" and is_design_figure(column.heading) for column in read):
            given.add("design temperature")
        if self._filled("motion") or "motion" in self._defaults:
            given.add("motion")
        return frozenset(given)

    def _values(self, columns: list[Column], read: Callable[[str, str], T]) -> list[T]:
        values = []
        for column in columns:
            self._read.add(column)
            try:
                cells.refuse_spreadsheet_damage(self._text(column))
                values.append(read(self._text(column), self._unit(column)))
            except InputError as error:
                self._fail(column, str(error))
        return values

    def _unit(self, column: Column) -> str:
        quantity = quantity_of(column.field)
        if quantity is None:
            return concentration_unit(column.heading)
        if column.unit_position is None:
            if self._needs_units and not column.unit and not re.search(_UNIT, self._text(column)):
                self._doubt(column, "has no unit: it is read in °C, bar or mm")
            return column.unit
        text = self._row.cells[column.unit_position]
        if not is_unit(text, quantity):
            raise InputError(f"The next cell, {text!r}, is no unit of {quantity}. Write its unit.")
        return unit_in(text, quantity) or column.unit

    def _text(self, column: Column) -> str:
        return self._row.cells[column.position]

    def _filled(self, *fields: str) -> list[Column]:
        return [c for c in self._layout.of(*fields) if not is_blank(self._text(c))]

    def _doubt(self, column: Column, text: str) -> None:
        self._doubts.append(f"{column.title} {text}.")

    def _fail(self, column: Column, text: str) -> None:
        self.errors.append(f"{column.title}: {text}")


def _only_labels(column: Column, text: str) -> bool:
    if column.field == "part":
        return cells.is_no_elastomer(text)
    # Whole numbers in a first column without a heading are an index.
    is_index = not column.heading and not column.position and text.isdecimal()
    return column.field == UNREAD and (is_index or is_label(column.heading))
