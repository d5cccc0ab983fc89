"""Your own datasets. What reads or writes files is imported only when it is called."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Annotated

from ingest.charts.problems import row_list
from ingest.datasets.report import ImportReport
from ontology.errors import InputError, about
from ontology.records import json_keys, json_value
from ontology.wording import Argument, Badge, Hint, Link, Text, Words, counted
from sealkb.asking.kinds import FILE, FLAG, pair
from sealkb.asking.live import Notify
from sealkb.asking.parameters import Parameter
from sealkb.asking.question import Outlet, Progress, question
from sealkb.output.answer import Answer
from sealkb.output.document import Code, Document, Facts, Heading, Paragraph, Points, Table

if TYPE_CHECKING:
    from ingest.changes.managing import SourceInfo

_ROWS_SHOWN = 8
_OUTCOMES = {
    "added": "Imported {name}: {ratings}.",
    "replaced": "Replaced {name}: {ratings}.",
    "unchanged": "{name} already holds this file. Nothing changed.",
    "dry run": "Dry run: {name} would get {ratings}. Nothing was stored.",
}
_SCALE = Parameter(
    help="ABCU, ABCD, 1234, 4321, EGFP or +0- (best first), a mapping to the grades 1 to 4 such "
    "as R=1,L=3,NR=4, or both: ABCD,X=none. max-C or max-F if cells are maximum temperatures."
)
_MATERIAL = Parameter(
    pair("Viton A=FKM"),
    "What a material's name in the file means, or NAME=skip. May be repeated.",
    metavar="NAME=CODE",
    takes="many",
)
_ENCODING = Parameter(help="For text that is not UTF-8, UTF-16 or Windows-1252.")


@json_value("report")
class ImportAnswer(Answer):
    report: ImportReport

    def summary(self) -> str:
        report = self.report
        counts = {"rating": report.ratings_added, "test": report.tests_added}
        stored = [counted(count, noun) for noun, count in counts.items() if count]
        alone = counted(len(report.compounds), "compound") if report.compounds else "0 ratings"
        ratings = " and ".join(stored) or alone
        return _OUTCOMES[report.status].format(name=report.name, ratings=ratings)

    def rows(self) -> Iterable[object]:
        report = self.report
        yield {
            "name": report.name,
            "status": report.status,
            "ratings_added": report.ratings_added,
            "skipped": sum(each.cells for each in report.skipped),
            "fluids_joined": report.fluids_joined,
            "new_fluids": len(report.new_fluids),
            "conflicts": len(report.conflicts),
        }

    def document(self) -> Document:
        report = self.report
        yield Paragraph(self.summary())
        if report.status == "unchanged":
            return
        yield Facts(list(_facts(report)))
        yield Heading("Left out")
        left = ((e.place, e.name, e.problem, ", ".join(e.against)) for e in report.left_out)
        yield Table(("place", "of", "problem", "may have rejected"), list(left))
        limit = None if report.status == "dry run" else _ROWS_SHOWN
        for title, (header, rows) in _listings(report).items():
            yield from (Heading(title), Table(header, rows[:limit]))
            if hidden := len(rows) - len(rows[:limit]):
                more = f"... and {hidden:,} more: "
                yield Paragraph(Text.of(more, Argument("dry_run"), " lists them all."))

    def afterword(self) -> Document:
        report = self.report
        warnings = list(report.warnings)
        classless = sum(not fluid.classes for fluid in report.new_fluids)
        if classless and report.status != "unchanged":
            warnings.append(
                f"No class is known for {counted(classless, 'new fluid')}, so the temperature "
                "limits by medium and the gas and oxygen rules cannot apply there. A class column "
                "sets it: water-based, mineral-oil, gas, ..."
            )
        return (Paragraph(Text.of(Badge("caution", "Warning:"), " ", each)) for each in warnings)


@json_value("records")
class TemplateAnswer(Answer):
    header: Sequence[str]
    examples: Sequence[Sequence[str | float | None]]
    path: str | None
    is_printed: bool

    @property
    def records(self) -> list[Mapping[str, str | float | None]]:
        return [dict(zip(self.header, row, strict=True)) for row in self.examples]

    def summary(self) -> str:
        return f"Wrote {self.path}." if self.path else counted(len(self.examples), "example")

    def document(self) -> Document:
        if self.path:
            yield Code(f"{self.summary()} Fill it in, then: sealkb import {self.path} --name ID")
        elif not self.is_printed:
            yield Table(self.header, self.examples)


@json_value("sources")
class SourcesAnswer(Answer):
    sources: "Sequence[SourceInfo]"

    def summary(self) -> str:
        own = sum(not source.bundled for source in self.sources)
        return f"{counted(len(self.sources) - own, 'bundled source')}, {counted(own, 'dataset')}"

    def document(self) -> Document:
        bundled = [each for each in self.sources if each.bundled]
        datasets = [each for each in self.sources if not each.bundled]
        yield Heading("Bundled sources")
        rated = [(each.name, _ratings(each), each.title) for each in bundled if each.ratings]
        yield Table(("id", "ratings", "title"), rated)
        others = ", ".join(each.name for each in bundled if not each.ratings)
        titles = Hint(" (--format csv gives their titles)")
        yield Paragraph(Text.of("With no ratings", titles, f": {others}"))
        if not datasets:
            none = Text.of("You have no datasets. ", Link("import"), " adds one.")
            yield Paragraph(none, quiet=True)
        yield Heading("Your datasets")
        yield Table(
            ("id", "ratings", "imported", "from"),
            [(s.name, _ratings(s), (s.imported_at or "")[:10], s.imported_from) for s in datasets],
        )
        yield Points([f"{each.name}: {note}" for each in datasets for note in each.notes])
        for each in (each for each in datasets if each.problem):
            yield Paragraph(f"{each.name} cannot be used. {each.problem}")
            yield Code(each.path or "")


@json_keys("removed=name path")
class Removal(Answer):
    """A dataset or a rule file is gone from `path`."""

    what: str
    path: str

    @property
    def name(self) -> str:
        return os.path.splitext(os.path.basename(self.path))[0]

    def summary(self) -> str:
        return f"Removed the {self.what} {self.name}."

    def document(self) -> Document:
        yield Paragraph(self.summary())


@question
def import_(
    file: Annotated[str, Parameter(FILE)],
    *,
    name: Annotated[str, Parameter(help="What answers cite the dataset as.", metavar="ID")],
    scale: Annotated[str | None, _SCALE] = None,
    sheet: Annotated[str | None, Parameter(help="A workbook's sheet, by name or number.")] = None,
    encoding: Annotated[str | None, _ENCODING] = None,
    material: Annotated[tuple[tuple[str, str], ...], _MATERIAL] = (),
    trust_rows: Annotated[
        bool, Parameter(FLAG, "Trust rows that seem copied or filled in.")
    ] = False,
    skip_bad_rows: Annotated[
        bool, Parameter(FLAG, "Store the rows that can be read, and list the others.")
    ] = False,
    replace: Annotated[bool, Parameter(FLAG, "Replace the dataset of this name.")] = False,
    dry_run: Annotated[bool, Parameter(FLAG, "Report in full, and store nothing.")] = False,
    notify: Notify,
    progress: Progress,
) -> ImportAnswer:
    """Add a supplier's chart or your own results.

    FILE is CSV, TSV, xlsx, xls, ods or Turtle, up to 50 MB and 500,000 ratings. A table has the
    columns fluid, material and rating, or a column or a row per material; or it lists
    compounds or immersion tests. A file with problems stores nothing. `sealkb template` writes a
    starter file.

    Examples:
      sealkb import chart.xlsx --name acme --scale ABCD --dry-run
      sealkb import chart.xlsx --name acme --scale ABCD,X=none --replace
    """
    from ingest.changes.importing import import_chart

    with about("file"):
        report = import_chart(
            file,
            name,
            scale=scale,
            sheet=sheet,
            encoding=encoding,
            materials=dict(material),
            trust_rows=trust_rows,
            skip_bad_rows=skip_bad_rows,
            replace=replace,
            dry_run=dry_run,
            notify=notify,
            progress=progress,
        )
    return ImportAnswer(report)


@question
def template(
    file: Annotated[str | None, Parameter(FILE)] = None,
    *,
    wide: Annotated[bool, Parameter(FLAG, "A column per material, not a row per rating.")] = False,
    compounds: Annotated[bool, Parameter(FLAG, "For a maker's compounds.")] = False,
    tests: Annotated[bool, Parameter(FLAG, "For the results of immersion tests.")] = False,
    outlet: Outlet | None,
) -> TemplateAnswer:
    """Write a starter file for `sealkb import`.

    FILE ends in .csv or .xlsx; without it, the CSV is printed. The example rows rate made-up
    fluids, so importing them by mistake changes no real rating.

    Examples:
      sealkb template lab.xlsx
      sealkb template --wide
      sealkb template --tests
    """
    from ingest.charts import templates

    kinds = [
        k for k, given in {"wide": wide, "compounds": compounds, "tests": tests}.items() if given
    ]
    if len(kinds) > 1:
        raise InputError("Give ", Argument(kinds[0]), " or ", Argument(kinds[1]), ", not both.")
    answer = TemplateAnswer(
        *templates.template(*kinds), None if file == "-" else file, bool(outlet)
    )
    stream = outlet and outlet.take()
    if answer.path:
        with about("file"):
            _write_template(answer, answer.path)
    elif stream:
        print(answer.to_csv(), end="", file=stream, flush=True)
    return answer


@question
def sources(notify: Notify) -> SourcesAnswer:
    """List the bundled sources and your datasets.

    A dataset that cannot be used is listed with the reason.

    The ids are what --source and --exclude-source take.

    Example:
      sealkb sources
    """
    from ingest.changes.managing import list_sources

    return SourcesAnswer(list_sources(notify))


@question
def remove(name: Annotated[str, Parameter(metavar="ID")], notify: Notify) -> Removal:
    """Delete one of your datasets.

    Other datasets stay whole.

    To leave a source out of one answer, use --exclude-source instead.

    Example:
      sealkb remove acme
    """
    from ingest.changes.managing import remove_dataset

    return Removal("dataset", remove_dataset(name, notify=notify))


def _write_template(answer: TemplateAnswer, path: str) -> None:
    from ingest.atomic_files import write_atomically
    from ontology.spreadsheet_text import csv_lines

    if os.path.lexists(path):
        raise InputError(f"{path} exists already. Delete it, or choose another name.")
    if path.lower().endswith(".xlsx"):
        from ingest.export.workbook import Sheet, workbook_bytes

        write_atomically(path, workbook_bytes(Sheet("ratings", answer.header, answer.examples)))
    elif path.lower().endswith(".csv"):
        write_atomically(path, csv_lines([answer.header, *answer.examples]).encode("utf-8-sig"))
    else:
        raise InputError(f"Cannot write a template as {path}. End its name in .csv or .xlsx.")


def _facts(report: ImportReport) -> Iterator[tuple[str, str]]:
    named = (c if n.upper() == c.upper() else f"{n} as {c}" for n, c in report.materials.items())
    yield "Read as", ", scale ".join(filter(None, [report.layout, report.scale]))
    yield "Text", row_list(report.text_rows) if report.text_rows else ""
    yield "Materials", ", ".join(named)
    yield "Fluids", f"{report.fluids_joined:,} known, {len(report.new_fluids):,} new"
    yield "Compounds", ", ".join(report.compounds)
    yield "Synonyms", f"{report.synonyms:,}" if report.synonyms else ""
    skipped = defaultdict(list)
    for each in report.skipped:
        skipped[each.reason].append(each)
    for reason, items in skipped.items():
        cells = counted(sum(each.cells for each in items), "cell")
        yield "Skipped", f"{cells}, {reason}: {', '.join(each.name for each in items)}"


def _listings(report: ImportReport) -> dict[str, Table]:
    fluids = sorted(report.new_fluids, key=lambda fluid: not fluid.near)
    conflicts = counted(len(report.conflicts), "conflict")
    return {
        "Joined by a synonym or a CAS number": Table(
            ("in the file", "fluid"), list(report.fluids_renamed.items())
        ),
        "New fluids. A near match is never merged: add a synonym if it is the same.": Table(
            ("fluid", "variant of", "near matches"),
            [(each.name, each.variant_of, "; ".join(each.near)) for each in fluids],
        ),
        f"{conflicts} with known ratings (1 is best). Both stay; the worse decides.": Table(
            ("fluid", "material", report.name, "known"),
            [
                (c.fluid, c.material, c.grade, f"{c.known_grade} {c.known_source}")
                for c in report.conflicts
            ],
        ),
    }


def _ratings(source: "SourceInfo") -> Words:
    return Badge("fail", "damaged") if source.problem else f"{source.ratings:,}"
