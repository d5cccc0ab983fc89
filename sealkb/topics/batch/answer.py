"""An equipment list's answers. They are too large to keep, so they are made as they are read."""

from collections import Counter
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import field
from functools import cached_property
from typing import Any, Protocol

from ingest.atomic_files import write_atomically
from ingest.equipment import AliasFile, EquipmentList, Upload, read_aliases
from ontology.errors import about
from ontology.lookup import did_you_mean
from ontology.units import METRIC, Units
from ontology.wording import Argument, Badge, Text, Words, and_more, counted
from rules.batch import UnknownName
from rules.engine import Verdict
from sealkb.asking.question import Progress
from sealkb.output.answer import Answer, Row
from sealkb.output.data import to_data
from sealkb.output.document import (
    Cell,
    Document,
    Facts,
    Heading,
    Paragraph,
    Points,
    Table,
)
from sealkb.topics.batch.flat import (
    Place,
    csv_row,
    places_text,
    reasons_of,
    remarks_of,
    service_text,
)
from sealkb.topics.batch.rows import ERROR, NEEDING_ATTENTION, Render, Rendered, RowResult
from sealkb.topics.batch.totals import totals_document
from sealkb.topics.batch.writers import GatheringWriter, Writer, file_writer, report_writer
from sealkb.topics.selection.judgements import GUIDANCE

_READINGS_SHOWN = 20
Names = dict[UnknownName, list[Place]]


class Judge(Protocol):
    def results(self) -> Iterator[RowResult]: ...

    def rendered(self, renders: Sequence[Render]) -> Generator[Rendered]: ...


class BatchAnswer(Answer):
    """Iterating gives each row's `RowResult` in level memory, and judges the list anew."""

    file: str
    listed: EquipmentList
    judge: Judge
    progress: Progress
    everything: bool = False
    units: Units = METRIC
    aliases: str | None = None
    added_aliases: list[str] = field(default_factory=list)
    """The names that were added to the file of aliases."""
    output: str | None = None
    """The report file."""
    is_delivered: bool = False
    """The rows have gone to a file or a stream, so the document only sums them up."""
    alias_fault: Words = ""
    _found: "_Findings | None" = None

    def __iter__(self) -> Iterator[RowResult]:
        found = _Findings()
        for result in self.judge.results():
            yield result
            self._count(found, result.rendered(()))
        self._found = found

    @property
    def verdicts(self) -> Counter[str]:
        """How many seals have each verdict."""
        return self._findings().verdicts

    @property
    def unknown_names(self) -> Names:
        """Each name that is not understood, with its suggestions and rows. The commonest first."""
        return dict(sorted(self._findings().unknown.values(), key=lambda each: -len(each[1])))

    @property
    def guessed_names(self) -> Names:
        """Each code that was read without an alias, and the rows that have it."""
        return dict(self._findings().guessed.values())

    def place(self, sheet: str | None, row: int) -> Place:
        return f"{sheet}!{row}" if self.listed.has_sheets else row

    @property
    def notes(self) -> Sequence[str]:
        """What was assumed or left out for the whole file."""
        return self.listed.warnings

    @property
    def is_no(self) -> bool:
        return bool(set(self.verdicts) - {Verdict.PERMITTED, Verdict.CAUTION})

    def summary(self) -> str:
        return " ".join([tally(self.verdicts), "See .notes." * bool(self.notes)]).strip()

    def to_dict(self) -> list[Any]:
        """Each `RowResult` becomes data where it is judged, and is not kept."""
        return [made for (made,) in self._pass([to_data])]

    def rows(self) -> Sequence[Row]:
        return self._rows

    @cached_property
    def flat_rows(self) -> Sequence[Row]:
        """Each row's `flat_row`, in the units that were asked for."""
        return self.gathered()

    def gathered(self, output: str | None = None) -> Sequence[Row]:
        """`flat_rows` anew, and from the same pass any report file."""
        rows: list[Row] = []
        self.write(output, GatheringWriter(rows.extend, self.units))
        return rows

    def document(self) -> Document:
        if not self.is_delivered:
            yield from self._seals(self.flat_rows)
            yield from totals_document(self.flat_rows, self.listed.has_sheets)
        if self.unknown_names:
            yield Heading("Names that are not understood")
        yield Points([_unknown_text(*each) for each in self.unknown_names.items()])
        yield Paragraph(tally(self.verdicts), quiet=True)
        if self.output:
            yield Paragraph(f"Wrote {self.output}.", quiet=True)
        if not self.is_delivered:
            yield GUIDANCE

    def afterword(self) -> Iterator[Paragraph]:
        if self.alias_fault:
            yield Paragraph(Text.of("The unknown names were not kept. ", self.alias_fault))
        elif self.unknown_names and (file := self.aliases):
            added = len(self.added_aliases)
            done = f"Added {counted(added, 'name')} to {file}. " * bool(added)
            yield Paragraph(f"{done}Fill in the column `means` of {file}, and run this again.")
        elif self.unknown_names:
            purpose = " to have the unknown names put in a file to complete."
            yield Paragraph(Text.of("Give ", Argument("aliases", "site-names.csv"), purpose))

    def _seals(self, rows: Sequence[Row]) -> Document:
        """A line for each seal, then each reason once, with the rows that it holds for."""
        lines: list[Sequence[Cell]] = [
            (
                row["sheet"] if self.listed.has_sheets else None,
                row["row"],
                row["tag"],
                " + ".join(row.get("fluid_names") or [row["fluids"]]),
                row["installed"],
                Badge(row["verdict"]),
                row.get("short_action"),
            )
            for row in rows
        ]
        yield Table(("Sheet", "Row", "Tag", "Fluid", "Installed", "Verdict", "Action"), lines)
        brief = [] if self.everything else [row for row in rows if not row["groove_verdict"]]
        for verdict in NEEDING_ATTENTION:
            groups: dict[str, list[Place]] = {}
            for row in (each for each in brief if each["verdict"] == verdict):
                for reason in _own_reasons(row):
                    groups.setdefault(reason, []).append(self.place(row["sheet"], row["row"]))
            if groups:
                yield Heading(Badge(verdict))
            yield Points([f"R{places_text(at)[1:]}: {reason}" for reason, at in groups.items()])
        for row in (row for row in rows if self.everything or row["groove_verdict"]):
            place = places_text([self.place(row["sheet"], row["row"])])
            title = ", ".join(filter(None, [f"R{place[1:]}", row["tag"]]))
            yield from (Heading(title, Badge(row["verdict"])), _details(row, self.units))
        read_as = list(
            dict.fromkeys(r["read_as"] for r in rows if r["read_as"] and not r["guessed"])
        )
        if shown := read_as if self.everything else read_as[:_READINGS_SHOWN]:
            more = and_more(len(read_as) - len(shown))
            yield Paragraph(f"Read as: {'; '.join(shown)}{more}.", quiet=True)

    def report(self, kind: str = "xlsx", *others: Writer) -> bytes:
        """The report as xlsx, csv or json. Other writers are served by the same pass."""
        parts: list[bytes] = []
        self.write(None, report_writer(self.listed, kind, parts.append, self.units), *others)
        return b"".join(parts)

    def report_and_rows(self, kind: str = "xlsx") -> tuple[bytes, list[Row]]:
        """The report, and each row's `flat_row` in the units that were asked for."""
        rows: list[Row] = []
        return self.report(kind, GatheringWriter(rows.extend, self.units)), rows

    def alias_file(self) -> bytes:
        """The file of aliases, with a line to complete for each name that is not understood."""
        return self._with_unknown_names(read_aliases(self.aliases))

    def write(self, output: str | None, *others: Writer) -> None:
        """Judge the list once, for a report file, for other writers or for both."""
        with ExitStack() as stack:
            writers = list(others)
            if output is not None:
                report = file_writer(self.listed, output, self.units, self.file, self.aliases)
                writers.insert(0, stack.enter_context(report))
            rows = stack.enter_context(closing(self._pass([each.render for each in writers])))
            for made in rows:
                for writer, each in zip(writers, made, strict=True):
                    writer.add(each)
            for writer in writers:
                writer.finish()

    def keep_unknown_names(self) -> None:
        """Add them to the file of aliases, if one is named. It is read anew first."""
        if self.aliases is None or isinstance(self.aliases, Upload) or not self.unknown_names:
            return
        with about("aliases"):
            known = read_aliases(self.aliases)
            if (content := self._with_unknown_names(known)) != known.content:
                write_atomically(self.aliases, content)
                names = self.unknown_names
                self.added_aliases += (n.name for n in names if not known.has(n.kind, n.name))

    def _with_unknown_names(self, known: AliasFile) -> bytes:
        return known.extended((n.kind, n.name, n.seen or n.choices) for n in self.unknown_names)

    def _pass(self, renders: Sequence[Render]) -> Generator[Sequence[Any]]:
        found = _Findings()
        with closing(self.judge.rendered(renders)) as rows:
            for row in rows:
                yield row.made
                self._count(found, row)
        self._found = found

    def _count(self, found: "_Findings", row: Rendered) -> None:
        found.add(row, self.place(row.sheet, row.row))
        self.progress("Judging", found.verdicts.total(), len(self.listed.seals))

    def _findings(self) -> "_Findings":
        if self._found is None:
            self.rows()
        assert self._found is not None
        return self._found

    @cached_property
    def _rows(self) -> list[Row]:
        return [made for (made,) in self._pass([csv_row(self.listed.headings)])]


class _Findings:
    def __init__(self) -> None:
        self.verdicts: Counter[str] = Counter()
        self.unknown: dict[tuple[str, str], tuple[UnknownName, list[Place]]] = {}
        self.guessed: dict[tuple[str, str], tuple[UnknownName, list[Place]]] = {}

    def add(self, row: Rendered, place: Place) -> None:
        self.verdicts[row.verdict] += 1
        for names, found in ((self.unknown, row.unknown), (self.guessed, row.guessed)):
            for each in found:
                names.setdefault((each.kind, each.name.casefold()), (each, []))[1].append(place)


def tally(verdicts: Counter[str]) -> str:
    """`6 seals: 4 permitted, 1 rejected, 1 error.`"""
    counts = [f"{verdicts[name]:,} {name}" for name in (*Verdict, ERROR) if verdicts[name]]
    total = verdicts.total()
    return f"{counted(total, 'seal')}: {', '.join(counts)}."


def _unknown_text(unknown: UnknownName, places: Iterable[Place]) -> str:
    cure = did_you_mean(unknown.choices) if unknown.is_simply_unknown else unknown.problem
    return f'"{unknown.name}" ({unknown.kind}, {places_text(places)}). {cure}'.strip()


def _own_reasons(row: Row) -> list[str]:
    """Without unknown names, which have a list of their own."""
    if row["error"] and row["unknown"] and not row["has_faults"]:
        return []
    problems = {each.problem for each in row["unknown"]}
    return [reason for reason in reasons_of(row) if reason not in problems]


def _details(row: Row, units: Units) -> Facts:
    groove = row["groove"] or (row["groove_verdict"] and "none")
    why = row["groove_reason"] and Text.of(Badge(row["groove_verdict"]), ": ", row["groove_reason"])
    return Facts(
        [
            ("Service", service_text(row, units)),
            ("Phases", row["phases"]),
            ("Installed", _judged(row, "installed", row["installed_as"] or row["installed"])),
            ("Best", _judged(row, "best", row.get("best_to_order"))),
            ("Action", row.get("action_to_order")),
            ("Or", row["alternatives"]),
            ("Groove", [groove, why]),
            ("Doubt", row["doubts"]),
            ("Note", " ".join(remarks_of(row))),
            ("Error", row["error"]),
        ]
    )


def _judged(row: Row, column: str, name: str | None) -> Text:
    verdict, reason = row[f"{column}_verdict"], row[f"{column}_reason"]
    if verdict == Verdict.CAUTION and not reason:
        reason = "see the doubt below"
    return Text.joining(
        ": ", filter(None, [verdict and Text.of(f"{name}, ", Badge(verdict)), reason])
    )
