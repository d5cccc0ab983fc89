"""Judging an equipment list, and finding the fewest materials for it."""

from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, get_args

from ontology.errors import SealkbError, about
from ontology.knowledge_base import KnowledgeBase
from ontology.units import Units
from ontology.wording import Text
from rules.engine import Engine
from sealkb.asking.kinds import FILE, TEXT, pair
from sealkb.asking.parameters import ENGINE, Group, Parameter, show_all
from sealkb.asking.question import Outlet, Progress, Tell, question
from sealkb.topics.condition import Condition
from sealkb.topics.gland import given
from sealkb.topics.selection import recommend

if TYPE_CHECKING:
    from sealkb.topics.batch.answer import BatchAnswer
    from sealkb.topics.batch.standard import Standard

_OUTPUT = Parameter(FILE, "Write a report: .xlsx (coloured), .csv or .json.", aliases=["o"])


class _Reading(NamedTuple):
    """How a list is to be read."""

    sheet: str | None
    encoding: str | None
    column: tuple[tuple[str, str], ...]
    ignore: tuple[str, ...]
    aliases: str | None


_READING = Group(
    [
        Parameter(TEXT, "Only this sheet of the workbook, by name or number.", "sheet", "NAME"),
        Parameter(TEXT, "A text file's encoding, such as cp1252.", "encoding", "NAME"),
        Parameter(
            pair("TS=temp F"),
            'Say what a column holds: "TS=temp F".',
            "column",
            "HEADING=FIELD",
            default=(),
            takes="many",
        ),
        Parameter(
            TEXT,
            'This column, "row 9" or "sheet Old" holds no condition.',
            "ignore",
            "HEADING",
            default=(),
            takes="many",
        ),
        Parameter(
            FILE, "Your site's names, in a CSV file. Unknown ones are added to it.", "aliases"
        ),
    ],
    _Reading,
)
# They stay keywords, to be passed on to `recommend`.
_DEFAULTS = Group(get_args(Condition)[1].parameters, given)


@question
def batch(
    kb: KnowledgeBase,
    progress: Progress,
    units: Units,
    notify: Tell,
    outlet: Outlet | None,
    file: Annotated[str, Parameter(FILE)],
    *,
    output: Annotated[str | None, _OUTPUT] = None,
    reading: Annotated[_Reading, _READING],
    defaults: Annotated[dict[str, Any], _DEFAULTS],
    everything: Annotated[bool, show_all("Detail the permitted seals too.")] = False,
    engine: Annotated[Engine, ENGINE] = "oxigraph",
) -> "BatchAnswer":
    """Judge every seal of a line, valve or equipment list.

    FILE is a CSV file or workbook with a row for each seal. It needs a column of fluids, and may
    have tag, temp, pressure, phase, motion, approvals, accept, callout, installed, gland,
    diameter, port, ring size and quantity.
    A temperature, a pressure and the like that are given here fill blank cells; an approval holds
    for every row.

    Exit code 1 if any row is rejected, unknown or unreadable.

    Examples:
      sealkb batch plant.csv
      sealkb batch plant.xlsx --output report.xlsx
      sealkb batch plant.xlsx --aliases site-names.csv --ignore Remarks
    """
    from ingest.equipment import ColumnChoices, read_aliases, read_equipment_list
    from sealkb.topics.batch.answer import BatchAnswer
    from sealkb.topics.batch.judging import ListJudge, terms_of
    from sealkb.topics.batch.writers import text_writer

    sheet, encoding, column, ignore, aliases = reading
    with about("aliases"):
        own = read_aliases(aliases)
    with about("file"):
        choices, names = ColumnChoices(column, ignore), {*own.of("fluid"), *own.of("material")}
        listed = read_equipment_list(file, sheet, encoding, choices, defaults, units, names)
    # A mistyped argument is one error, not one on every row. Any fluid serves to find it.
    recommend("water", **defaults, kb=kb)
    judge = ListJudge(
        kb, file, listed.seals, terms_of(kb, listed, own, defaults | {"engine": engine})
    )
    answer = BatchAnswer(file, listed, judge, progress, everything, units, aliases, output=output)
    for note in answer.notes:
        notify(Text.of("Note: ", note))
    prints_rows = outlet is not None and outlet.format in ("json", "csv")
    if prints_rows or output is not None:
        stream = outlet and outlet.take()
        printing = (
            [text_writer(listed, outlet.format, stream)]
            if outlet and stream and prints_rows
            else []
        )
        answer.write(output, *printing)  # One pass over the list serves both.
        answer.is_delivered = True
        answer.keep_unknown_names()
    elif outlet and answer.flat_rows:  # Judged now, while progress is shown.
        try:
            answer.keep_unknown_names()
        except SealkbError as error:  # The file may be open in Excel. The table is still wanted.
            answer.alias_fault = error.text
    return answer


@question
def standardise(
    kb: KnowledgeBase,
    progress: Progress,
    units: Units,
    notify: Tell,
    file: Annotated[str, Parameter(FILE)],
    *,
    output: Annotated[str | None, _OUTPUT] = None,
    reading: Annotated[_Reading, _READING],
    defaults: Annotated[dict[str, Any], _DEFAULTS],
    everything: Annotated[bool, show_all("List every seal with its material.")] = False,
    engine: Annotated[Engine, ENGINE] = "oxigraph",
) -> "Standard":
    """Find the fewest materials that cover a list.

    FILE is read as by `batch`. Of equally few families it prefers those that are permitted, and
    then those that are installed. A dear family serves only where no cheaper one will do.

    Exit code 1 if nothing covers some row.

    Examples:
      sealkb standardise plant.csv
      sealkb standardise plant.xlsx --avoid PFAS --output report.xlsx
    """
    from sealkb.topics.batch.standard import Standard

    plant = batch(
        file,
        **reading._asdict(),
        **defaults,
        engine=engine,
        kb=kb,
        progress=progress,
        units=units,
        notify=notify,
    )
    standard = Standard.of(plant.gathered(output), plant.listed.has_sheets)
    plant.keep_unknown_names()
    standard.everything, standard.after = everything, list(plant.afterword())
    return standard
