"""The columns of an equipment list."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ingest.equipment.cells import is_no_elastomer
from ingest.equipment.choices import ColumnChoices, chosen_meaning, is_named
from ingest.equipment.columns import (
    DESCRIPTION,
    IGNORED,
    PRODUCT,
    REPEATABLE,
    SCREENED,
    SIDE_PRESSURE,
    STAND_INS,
    STEAM,
    UNREAD,
    field_of,
    heads_cas,
    heads_further_fluid,
    meaning_of,
    quantity_of,
    step_of,
)
from ingest.tables import Row, column_letter, headings
from ingest.tables.headings import INFORMATIVE, Meaning
from ingest.tables.table import is_blank
from ontology.errors import Argument, InputError
from ontology.wording import and_more
from ontology.yes_or_no import read_yes_or_no

_UNITS = "units"
_SEVERAL_ALLOWED = (
    *REPEATABLE,
    *SCREENED,
    *STAND_INS,
    SIDE_PRESSURE,
    DESCRIPTION,
    INFORMATIVE,
    UNREAD,
    IGNORED,
)
_IF_REPEATED = {"installed": "part", **dict.fromkeys(("tag", "ring", "quantity"), INFORMATIVE)}
_NAMES = ("name", "nom", "bezeichnung", "designation")
_TAG = re.compile(r"[^\W\d]{1,5}[- ]?\d\S*|\d\S*-\S*\d\w?")
_OF_A_STEP = (*headings.TEMPERATURES, "pressure", "concentration")
_OF_ANY_FLUID = ("", "agent", "solution")
_HEADINGS_NAMED = 12
_MOST_PARTS = 4
_PIPE_SIZES = ("diameter", "bore", "outer", "inner")
_FIGURE = re.compile(r"(?!\d+[-./]\d+[-./]\d)\W*\d")
_RING_PLASTIC = r"(?i)tfe|teflon|fep|pfa|peek"


class Column(NamedTuple):
    position: int
    heading: str
    field: str
    unit: str = ""
    unit_position: int | None = None
    """The column that gives this one's unit row by row."""
    step: str = ""
    """The phase of the service that it belongs to, where that has figures of its own."""

    @property
    def label(self) -> str:
        letter = column_letter(self.position)
        return f'column {letter} "{self.heading}"' if self.heading else f"column {letter}"

    @property
    def title(self) -> str:
        """The label, to start a sentence."""
        return f"C{self.label[1:]}"


class Layout(NamedTuple):
    columns: tuple[Column, ...]
    code_place: tuple[int, int] | None = None
    """Where line numbers such as `4"-WS-1001-A1` hold the code: the column and the part."""

    def of(self, *fields: str) -> list[Column]:
        return [column for column in self.columns if column.field in fields]

    def assuming(self, units: Mapping[str, str]) -> "Layout":
        """With the unit of each quantity for the columns that state none."""
        return self._replace(
            columns=tuple(
                each._replace(unit=each.unit or units.get(quantity_of(each.field) or "", ""))
                for each in self.columns
            )
        )

    def steps(self) -> "dict[str, Layout]":
        """The columns of each phase but the product's."""
        names = dict.fromkeys(each.step for each in self.columns if each.step not in ("", PRODUCT))
        return {name: Layout(tuple(c for c in self.columns if c.step == name)) for name in names}

    def without(self, others: "Iterable[Layout]") -> "Layout":
        gone = {column for other in others for column in other.columns}
        return (
            self._replace(columns=tuple(c for c in self.columns if c not in gone)) if gone else self
        )

    def ignored(self) -> set[int]:
        return {column.position for column in self.of(IGNORED)}

    def is_beyond_headings(self, column: Column) -> bool:
        return not any(each.heading for each in self.columns[column.position :])


def read_layout(header: Row, rows: Sequence[Row], choices: ColumnChoices) -> Layout:
    names = header.cells
    meanings = [
        chosen_meaning(index, name, choices) or Meaning(UNREAD) for index, name in enumerate(names)
    ]
    fields = {meaning.field for meaning in meanings}
    is_piping = "line" in fields and "gland" not in fields
    _settle_materials(names, meanings, rows)
    _settle_names(names, meanings, rows)
    _settle_stand_ins(names, meanings, rows)
    steps = _settle_steps(names, meanings, rows, choices)
    columns: list[Column] = []
    for index, (name, (field, unit, *_)) in enumerate(zip(names, meanings, strict=True)):
        step = steps.get(index, "")
        rivals = (c for c in columns if (c.field, c.step or PRODUCT) == (field, step or PRODUCT))
        if field not in _SEVERAL_ALLOWED and any(rivals):
            field = _IF_REPEATED.get(field, UNREAD)
        elif field == UNREAD and columns and _gives_units_of(columns[-1], name):
            columns[-1], field = columns[-1]._replace(unit_position=index), _UNITS
        elif field == "line" or (field in _PIPE_SIZES and is_piping):
            field = INFORMATIVE
        elif name.casefold() == "unit" and not any(quantity_of(c.field) for c in columns):
            # Ahead of any figure, a unit is a part of the plant.
            field = INFORMATIVE
        elif field == UNREAD and name and _counts_rows(_entries(rows, index)):
            field = INFORMATIVE
        columns.append(Column(index, name, field, unit, step=step))
    layout = Layout(tuple(columns), _place_of_code(columns, rows))
    _refuse_unread_quantities(layout, rows)
    return layout


def _settle_materials(names: Sequence[str], meanings: list[Meaning], rows: Sequence[Row]) -> None:
    """In a line list, `Material` is the pipe's. Beside a tag, `Seal` is the seal's material."""
    has_tag = any(m.field in ("tag", "line") and not m.is_fallback for m in meanings)
    for index, name in enumerate(map(str.casefold, names)):
        if name == "seal" and has_tag and meanings[index].is_fallback:
            meanings[index] = Meaning("part")
        elif (
            name in ("material", "materials", "werkstoff") and meanings[index].field == "installed"
        ):
            listed = _entries(rows, index)
            # A ring may well be of PTFE, so a plastic does not tell.
            piping = [t for t in listed if is_no_elastomer(t) and not re.search(_RING_PLASTIC, t)]
            has_rival = sum(m.field == "installed" for m in meanings) > 1
            if 2 * len(piping) > len(listed) or (piping and has_rival):
                meanings[index] = Meaning("part")


def _settle_names(names: Sequence[str], meanings: list[Meaning], rows: Sequence[Row]) -> None:
    """Beside CAS numbers alone, `Name` is the chemical's, unless its entries are tags."""
    fluids = [name for name, m in zip(names, meanings, strict=True) if m.field == "fluid"]
    for index, name in enumerate(names) if fluids and all(map(heads_cas, fluids)) else ():
        if name.casefold() in _NAMES and meanings[index].field != IGNORED:
            listed = _entries(rows, index)
            if 2 * sum(bool(_TAG.fullmatch(text)) for text in listed) < len(listed):
                meanings[index] = Meaning("fluid")


def _settle_stand_ins(names: Sequence[str], meanings: list[Meaning], rows: Sequence[Row]) -> None:
    """Give the tag, the fluid and the material to the best column, where none is headed so."""
    taken = {
        meaning.field
        for name, meaning in zip(names, meanings, strict=True)
        if not meaning.is_fallback and not (meaning.field == "fluid" and heads_further_fluid(name))
    }
    for stand_in, field in STAND_INS.items():
        fitting = [index for index, meaning in enumerate(meanings) if meaning.field == stand_in]
        if stand_in == "part":
            soft = {i: sum(not is_no_elastomer(t) for t in _entries(rows, i)) for i in fitting}
            fitting = sorted(filter(soft.get, fitting), key=lambda index: -soft[index])
        if fitting and field not in taken:
            meanings[fitting[0]] = Meaning(field)
            taken.add(field)
    for index, meaning in enumerate(meanings):
        if meaning.is_fallback and meaning.field in taken:
            meanings[index] = Meaning(INFORMATIVE)


def _settle_steps(
    names: Sequence[str], meanings: list[Meaning], rows: Sequence[Row], choices: ColumnChoices
) -> dict[int, str]:
    """Pair each fluid with its own figures: `CIP fluid` with `CIP temp`. Gives each one's step."""
    found: dict[str, dict[int, Meaning]] = {}
    for index, name in enumerate(names):
        chosen = (heading for each, heading in choices.read_as if is_named(each, index, name))
        step, rest = step_of(next(chosen, name))
        step = step or step_of(name)[0]
        meaning = meanings[index]
        if step and meaning.field in (UNREAD, "remark", "part"):
            listed = _entries(rows, index)
            is_fluid = rest.casefold() in _OF_ANY_FLUID and not any(map(_is_a_tick, listed))
            meaning = Meaning("fluid") if is_fluid else meaning_of(rest) or meaning
        if step and meaning.field in ("fluid", *_OF_A_STEP):
            found.setdefault(step, {})[index] = meaning
    fluids = [index for index, meaning in enumerate(meanings) if meaning.field == "fluid"]
    first = min(fluids, key=lambda index: heads_further_fluid(names[index]), default=None)
    steps = {}
    for step, own in found.items():
        fields = {meaning.field for meaning in own.values()}
        if step == PRODUCT or first in own:
            own, step = {at: m for at, m in own.items() if m.field != "fluid"}, PRODUCT
        elif fields == {"fluid"} or not ("fluid" in fields or step == STEAM):
            continue
        for index, meaning in own.items():
            meanings[index], steps[index] = meaning, step
    return steps


def _place_of_code(columns: Sequence[Column], rows: Sequence[Row]) -> tuple[int, int] | None:
    """The first part of the line numbers that is letters in most, and not always the same."""
    lines = [c.position for c in columns if field_of(c.heading) == "line" and c.field != IGNORED]
    if not lines or any(field_of(c.heading) == "code" for c in columns):
        return None
    numbers = [text.split("-") for text in _entries(rows, lines[0])]
    for place in range(_MOST_PARTS):
        codes = [code for parts in numbers if (code := code_in(parts, place)) and code.isalpha()]
        if 2 * len(codes) > len(numbers) and len(set(codes)) > 1:
            return lines[0], place
    return None


def code_in(parts: Sequence[str], place: int) -> str | None:
    part = parts[place].strip() if len(parts) > max(place, 2) else ""
    return part if re.fullmatch(r"[A-Z]{1,4}\d?", part) else None


def _is_a_tick(text: str) -> bool:
    with suppress(InputError):
        read_yes_or_no(text)
        return True
    return False


def _entries(rows: Sequence[Row], index: int) -> list[str]:
    """Without titles and notes, which may run across the column."""
    seals = (row for row in rows if len(set(row.cells) - {""}) > 1)
    return [row.cells[index] for row in seals if not is_blank(row.cells[index])]


def _counts_rows(entries: Sequence[str]) -> bool:
    return len(entries) > 2 and entries == [str(number + 1) for number in range(len(entries))]


def layout_warnings(layout: Layout, rows: Sequence[Row]) -> Iterator[str]:
    """What is left out of the judgement, and how several columns become one figure."""
    filled = [c for c in layout.columns if any(row.cells[c.position] for row in rows)]
    if unread := [c for c in filled if c.field in (UNREAD, INFORMATIVE, DESCRIPTION) and c.heading]:
        more = and_more(len(unread[_HEADINGS_NAMED:]))
        yield f"Not read, but screened for conditions: {_headings(unread[:_HEADINGS_NAMED])}{more}."
    if ignored := [column for column in filled if column.field == IGNORED]:
        yield f"Ignored, as you said: {_headings(ignored)}."
    steps = layout.steps()
    for step, own in steps.items():
        of = " of steam" * (step == STEAM and not own.of("fluid"))
        yield f"Read as one phase{of}: {_headings(own.columns)}."
    layout = layout.without(steps.values())
    temperatures = layout.of(*headings.TEMPERATURES)
    if len(temperatures) > 1 and sorted(c.field for c in temperatures) != ["max_temp", "min_temp"]:
        yield f"The service range spans {_headings(temperatures)}."
    if len(pressures := layout.of("pressure", SIDE_PRESSURE)) > 1:
        yield f"The highest of {_headings(pressures)} counts."


def _headings(columns: Sequence[Column]) -> str:
    return ", ".join(f'"{c.heading}"' if c.heading else c.label for c in columns)


def _gives_units_of(column: Column, heading: str) -> bool:
    quantity = quantity_of(column.field)
    return (
        quantity is not None
        and not column.unit
        and headings.heads_units(heading)
        and headings.quantity_named_in(heading) in (None, quantity)
    )


def _refuse_unread_quantities(layout: Layout, rows: Sequence[Row]) -> None:
    """Caution is too little where the only temperature or pressure, or its unit, goes unread."""
    read = {quantity_of(column.field) for column in layout.columns}
    for column in layout.of(UNREAD):
        quantity = headings.quantity_named_in(column.heading)
        if quantity is None:
            continue
        if headings.heads_units(column.heading):
            cure: list[str | Argument] = ["Put it directly after the column whose unit it gives"]
        elif quantity not in read and any(map(_FIGURE.match, _entries(rows, column.position))):
            fields = "temp, min_temp or max_temp" if quantity == "temperature" else quantity
            choice = Argument("column", f'"{column.heading}=FIELD UNIT"')
            cure = ["Give ", choice, f" with the field {fields}"]
        else:
            continue
        cure += [", or give ", Argument("ignore", f'"{column.heading}"'), "."]
        if not column.heading.isascii():
            cure += [" If the heading looks garbled, give ", Argument("encoding"), "."]
        raise InputError(
            f"Cannot tell how to read {column.label}, which speaks of {quantity}. ", *cure
        )
