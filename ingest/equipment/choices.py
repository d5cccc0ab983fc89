"""What the user says of a list's columns, rows and sheets, and the headings read with that."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ingest.equipment.columns import FIELDS, IGNORED, STAND_INS, meaning_of, quantity_of
from ingest.tables import Row, Table, column_letter, headings
from ingest.tables.headings import INFORMATIVE, Meaning
from ontology.errors import Argument, InputError

_NUMBERED = re.compile(r"^[^(\[]*\d\d")


class ColumnChoices(NamedTuple):
    """What the user says of columns, each named by its heading or letter."""

    read_as: Sequence[tuple[str, str]] = ()
    """A column, and the heading to read it under."""
    ignored: Sequence[str] = ()


NO_CHOICES = ColumnChoices()


def check_choices(choices: ColumnChoices, headers: Sequence[Sequence[str]] = ()) -> None:
    """Refuse a choice of an unknown field or, given each sheet's headings, of an absent column."""
    for _, heading in choices.read_as:
        meaning = meaning_of(heading)
        # A word such as "colour" is a slip, not a wish to have the column passed over.
        if meaning is None or (meaning.field == INFORMATIVE and not headings.meaning_of(heading)):
            raise InputError(
                Argument("column"),
                f" cannot read a column as {heading!r}. Use one of "
                f'{", ".join(FIELDS)}, with any unit after it: "temp F".',
                field="column",
            )
    for chosen in (*dict(choices.read_as), *choices.ignored) if headers else ():
        if not any(is_named(chosen, *column) for each in headers for column in enumerate(each)):
            listed = ", ".join(dict.fromkeys(repr(n) for names in headers for n in names if n))
            field = "ignore" if chosen in choices.ignored else "column"
            raise InputError(
                f"No column is headed {chosen!r}. The headings are: {listed}.", field=field
            )


def without_ignored(
    tables: list[Table], choices: ColumnChoices
) -> tuple[list[Table], ColumnChoices, set[int]]:
    """The sheets to read, the choices that are about columns, and the rows of notes to ignore."""
    columns, rows = [], set()
    for name in choices.ignored:
        kind, _, which = name.strip().casefold().partition(" ")
        kept = [table for table in tables if (table.sheet or "").strip().casefold() != which]
        if kind == "row" and which.isdecimal():
            rows.add(int(which))
        elif kind == "sheet" and which and 0 < len(kept) < len(tables):
            tables = kept
        else:
            columns.append(name)
    return tables, choices._replace(ignored=columns), rows


def header_score(row: Row, choices: ColumnChoices) -> int:
    """How many of the row's cells are headings. 0 if none heads the fluids."""
    cells = [(index, cell) for index, cell in enumerate(row.cells) if cell]
    # Every row is asked, and most of a seal's cells are numbers that come only once.
    worded = (each for each in cells if choices.read_as or not _NUMBERED.search(each[1]))
    meanings = filter(None, (chosen_meaning(index, cell, choices) for index, cell in worded))
    if not any(meaning.field in ("fluid", "service", "code") for meaning in meanings):
        return 0
    return sum(chosen_meaning(index, cell, choices) is not None for index, cell in cells)


def chosen_meaning(index: int, name: str, choices: ColumnChoices) -> Meaning | None:
    if any(is_named(chosen, index, name) for chosen in choices.ignored):
        return Meaning(IGNORED)
    for chosen, heading in choices.read_as:
        if is_named(chosen, index, name) and (meaning := meaning_of(heading)):
            quantity = quantity_of(meaning.field)
            unit = meaning.unit or (quantity and headings.unit_in(name, quantity))
            return Meaning(STAND_INS.get(meaning.field, meaning.field), unit or "")
    return meaning_of(name)


def is_named(chosen: str, index: int, name: str) -> bool:
    return chosen == column_letter(index) or chosen.strip().casefold() == name.casefold() != ""
