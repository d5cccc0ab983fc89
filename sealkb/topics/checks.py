"""Checking the data."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Annotated, NamedTuple

from ontology.citation import Citation
from ontology.errors import about
from ontology.knowledge_base import KnowledgeBase
from ontology.records import json_keys, json_value
from ontology.wording import Cite, Hint, Text, Words
from rules.audit import SCOPES, SECTIONS, SEVERITIES, Audit, Cell
from rules.audit import audit as audit_sections
from rules.grooves import Check
from sealkb.asking.kinds import choice
from sealkb.asking.live import Notify
from sealkb.asking.parameters import Parameter, show_all
from sealkb.asking.question import question
from sealkb.output.answer import Answer
from sealkb.output.document import Document, Facts, Heading, Paragraph, Points, Table
from sealkb.topics.grooves.checks import check_cells

if TYPE_CHECKING:
    from ontology.rdflib_bridge import Violation

_EXAMPLES = 3
_TITLES = {
    "disagreements": "Ratings that disagree",
    "uncertain": "Uncertain cells",
    "errata": "Errata",
    "picks": "Recommended compounds in doubt",
    "grooves": "Groove rows that break their own guide",
    "analogues": "Ratings that similar substances contradict",
}
_KINDS = {
    "rated-badly": "its own row rates its family 3 or 4",
    "no-rating": "its row does not rate its family",
    "no-family": "no source states its family",
    "no-range": "no source states its temperature range",
    "rated-1": "rated 1, where similar substances are unsuitable",
    "rated-4": "rated 4, where similar substances are suitable",
}
_SEVERITIES = {
    "severe": "severe: 1 against 3 or 4, 2 against 4",
    "moderate": "moderate: 2 against 3",
    "minor": "minor: 1 against 2, 3 against 4",
}
_ON_RATINGS = {"disagreements", "uncertain"}
_SECTION = Parameter(choice(*SECTIONS), takes="many", aliases=["sections"])
_SOURCE = Parameter(help="Only what involves this source.", metavar="ID", takes="many")


@json_keys("conforms statements violations")
class ValidateAnswer(Answer):
    statements: int
    violations: "Sequence[Violation]"

    @property
    def conforms(self) -> bool:
        return not self.violations

    @property
    def is_no(self) -> bool:
        return not self.conforms

    def summary(self) -> str:
        count = len(self.violations)
        return f"Violations: {count}." if count else "All data conforms to the shapes."

    def rows(self) -> Iterable[object]:
        return self.violations

    def document(self) -> Document:
        yield Table(("Node", "Violation"), [(each.node, each.message) for each in self.violations])
        yield Paragraph(self.summary())


class Entry(NamedTuple):
    """What every section's entries have in common, for reading and for CSV."""

    section: str
    kind: str
    subject: str
    detail: Words
    source: str

    @property
    def words(self) -> Text:
        kind = f" ({self.kind})" * (self.section in ("disagreements", "errata"))
        source = Cite(self.source * (self.section != "disagreements"))
        return Text.of(f"{self.subject}{kind}: ", self.detail, source)


@json_value("report")
class AuditAnswer(Answer):
    kb: KnowledgeBase
    report: Audit
    everything: bool

    @property
    def columns(self) -> Sequence[str]:
        return Entry._fields

    def summary(self) -> str:
        counts = self.report.counts
        return ", ".join(f"{name} {sum(kinds.values()):,}" for name, kinds in counts.items())

    def rows(self) -> Iterator[Entry]:
        return _entries(self.kb, self.report)

    def document(self) -> Document:
        """The counts, with the first few entries of each section or with all."""
        entries, counts = list(self.rows()), self.report.counts
        for section, kinds in counts.items():
            listed = [each for each in entries if each.section == section]
            shown = listed if self.everything else listed[:_EXAMPLES]
            yield Heading(_TITLES[section], f"{len(listed):,}")
            if listed:
                yield _counts(section, kinds)
            yield Points([each.words for each in shown])
            if len(shown) < len(listed):
                yield Paragraph(Hint(f"`sealkb audit {section}` lists all."))
        if not _ON_RATINGS.isdisjoint(counts):
            yield Paragraph("A disputed or uncertain rating is never permitted.", quiet=True)


@question
def validate(kb: KnowledgeBase, notify: Notify) -> ValidateAnswer:
    """Check all data against the SHACL shapes.

    Runs pySHACL over the bundled data and your datasets.

    Exit code 1 if anything is violated.

    Example:
      sealkb validate
    """
    from ingest import validation

    statements = len(kb.store)
    notify(f"Checking {statements:,} statements with pySHACL...")
    return ValidateAnswer(statements, validation.validate(kb))


@question
def audit(
    kb: KnowledgeBase,
    section: Annotated[tuple[str, ...], _SECTION] = (),
    *,
    source: Annotated[tuple[str, ...], _SOURCE] = (),
    everything: Annotated[bool, show_all("List every entry of every section.")] = False,
) -> AuditAnswer:
    """Report where the sources disagree or are in doubt.

    Covers your datasets too. Name a SECTION to list all of it: disagreements, uncertain, errata,
    picks, grooves or analogues.

    Examples:
      sealkb audit
      sealkb audit disagreements --source trelleborg
    """
    with about("source"):
        report = audit_sections(kb, section, source)
    return AuditAnswer(kb, report, everything or bool(section))


def _counts(section: str, counts: dict[str, int]) -> Table | Facts:
    if section == "disagreements":
        rows = [(_SEVERITIES[s], *(str(counts[f"{s}_{by}"]) for by in SCOPES)) for s in SEVERITIES]
        return Table(("", "within a source", "between sources"), rows)
    labels = {kind: f"Tab. {kind}" for kind in counts} if section == "grooves" else _KINDS
    return Facts([(labels.get(kind, kind), f"{n:,}") for kind, n in counts.items()])


def _entries(kb: KnowledgeBase, report: Audit) -> Iterator[Entry]:
    detail: Words
    for severity, _, cells in report.disagreements or ():
        detail = Text.joining("; ", map(_claim, cells))
        sources = ", ".join(dict.fromkeys(cell.citation.source_name for cell in cells))
        yield Entry("disagreements", severity, _subject(cells[0]), detail, sources)
    for cell in report.uncertain or ():
        detail = f"could be {cell.readings}, " * bool(cell.readings) + f"taken as {cell.grade}"
        yield _about_cell("uncertain", "uncertain", cell, detail)
    for status, citation, name, printed, used, evidence in report.errata or ():
        change = f'printed "{printed or ""}"' + f', used "{used or ""}"' * (used != printed)
        yield Entry("errata", status, name, f"{change}. {evidence}", str(citation))
    for problem, compound, fluid, citation, row, grade in report.picks or ():
        badly = problem == "rated-badly"
        detail = f"its own row rates {compound.family} {grade}" if badly else _KINDS[problem]
        subject = f"{compound.code} for {fluid.name}"
        yield Entry("picks", problem, subject, detail, _place(citation, row))
    for source, table, size, gland, checks in report.grooves or ():
        detail = Text.joining("; ", map(_breach, checks))
        yield Entry("grooves", "fail", f"{size}, {gland}", detail, str(kb.cite(source, table)))
    for cell, estimate in report.analogues or ():
        detail = f"rated {cell.grade}, but {estimate}"
        yield _about_cell("analogues", f"rated-{cell.grade}", cell, detail)


def _about_cell(section: str, kind: str, cell: Cell, detail: Words) -> Entry:
    return Entry(section, kind, _subject(cell), detail, _place(cell.citation, cell.row))


def _claim(cell: Cell) -> Text:
    template = "{grade}[ above {low_c}][ up to {high_c}][ if {duty}]"
    said = Text(
        template, grade=cell.grade, low_c=cell.min_temp_c, high_c=cell.max_temp_c, duty=cell.duty
    )
    return Text.of(said, Cite(_place(cell.citation, cell.row)))


def _breach(check: Check) -> Text:
    if check.value is None:
        return check.text
    value, limit = check_cells(check)
    return Text.of(f"{check.label} ", value, " against ", limit, f" ({check.source})")


def _subject(cell: Cell) -> str:
    return f"{cell.material.code} in {cell.fluid.name}"


def _place(citation: Citation, row: int | None) -> str:
    return f"{citation}, row {row}" if row else str(citation)
