"""An uploaded equipment list, as a job for a worker."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ingest.equipment import Upload, read_aliases
from ontology.listed_seals import Seal
from rules.batch import UnknownName
from sealkb.asking import KnowledgeBase, about
from sealkb.output import Units, Verdict
from sealkb.output.answer import Row
from sealkb.output.document import Block, Heading
from sealkb.topics.batch import batch
from sealkb.topics.batch.answer import tally
from sealkb.topics.batch.flat import places_text, reasons_of, remarks_of, service_text
from sealkb.topics.batch.rows import NEEDING_ATTENTION
from sealkb.topics.batch.standard import Standard
from sealkb.topics.batch.totals import totals
from sealkb.workers.child import tell_progress

MAX_SEALS = 10_000
ROWS_SHOWN = 2_000
ALIAS_FILE = "site-names.csv"
_WORST_FIRST = (*NEEDING_ATTENTION, Verdict.PERMITTED)


class Meaning(NamedTuple):
    kind: str
    name: str
    means: str


class Judged(NamedTuple):
    name: str
    tally: str
    counts: Mapping[str, int]
    """Of the verdicts that occur, the worst first."""
    notes: Sequence[str]
    rows: Sequence[Row]
    """In the list's order. Of a long list, those with the worst verdicts."""
    has_sheets: bool
    names: Mapping[UnknownName, str]
    """Those that are not understood, then the codes that were guessed, each with its rows."""
    has_unknown: bool
    report: bytes
    aliases: bytes
    totals: Sequence[Block]


class ListJob(NamedTuple):
    file: tuple[str, bytes]
    """Its name and its content."""
    aliases: tuple[str, bytes] | None
    meanings: Sequence[Meaning]
    """What was typed on the page, to be added to the aliases."""
    keywords: Mapping[str, Any]

    def judge(self, kb: KnowledgeBase) -> Judged:
        aliases = Upload(*self.aliases) if self.aliases else None
        if self.meanings:
            with about("aliases"):
                content = read_aliases(aliases).with_meanings(self.meanings)
            aliases = Upload(aliases or ALIAS_FILE, content)
        file = Upload(*self.file, MAX_SEALS)
        answer = batch(file, aliases=aliases, **self.keywords, kb=kb, progress=tell_progress)
        seals, has_sheets = answer.listed.seals, answer.listed.has_sheets
        tell_progress("Judging", 0, len(seals))
        report, rows = answer.report_and_rows()
        worst = sorted(range(len(seals)), key=lambda at: _WORST_FIRST.index(rows[at]["verdict"]))
        names = answer.unknown_names | answer.guessed_names
        standard = Standard.of(rows, has_sheets)
        blocks: list[Block] = [Heading("Fewest materials", standard.summary()), *standard.blocks()]
        for title, table in totals(rows, has_sheets).items():
            # The page has the codes among its names.
            blocks += [Heading(title), table] * (title != "Codes")
        return Judged(
            str(file),
            tally(answer.verdicts),
            {str(each): answer.verdicts[each] for each in _WORST_FIRST if answer.verdicts[each]},
            answer.notes,
            [_shown(rows[at], seals[at], answer.units) for at in sorted(worst[:ROWS_SHOWN])],
            has_sheets,
            {name: places_text(places) for name, places in names.items()},
            bool(answer.unknown_names),
            report,
            answer.alias_file(),
            blocks,
        )


def _shown(row: Row, seal: Seal, units: Units) -> Row:
    return {
        **row,
        "typed": "; ".join(seal.fluids),
        "service": "" if row["error"] else service_text(row, units),
        "reasons": reasons_of(row),
        "remarks": remarks_of(row),
    }
