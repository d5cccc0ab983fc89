"""What the one-page selection record holds. No doubt about a compound on it is ever left out."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from rules.grooves import Groove, GrooveDesign
from sealkb.output import METRIC, Advice, Block, Finding, Text, Verdict, Words, in_units, piece_of
from sealkb.topics.grooves.checks import doubts
from sealkb.topics.grooves.describing import drawing, record_document
from sealkb.topics.selection.ranking import Entry

# Estimates of what print.css fits on A4 or Letter. The browser tests count the pages.
_LINE_LENGTH = 110
_LINES_ON_PAGE = 44
_LINES_OF_DRAWING = 22
_LINES_OF_HEADLINE = 2
# The record gives these parts of the advice at length, with each material and with the groove.
_AT_LENGTH = ("Watch", "Groove", "Or", "Others")


class Record(NamedTuple):
    """`entries` pair a material with the reasons to print. `density` is a class of print.css."""

    advice: Advice
    entries: list[tuple[Entry, list[Finding]]]
    families: dict[Verdict, list[str]]
    groove: Sequence[Block]
    drawing: Sequence[Block]
    density: str
    date: str


def record_of(
    best: Sequence[Entry],
    families: Sequence[Entry],
    advice: Advice,
    design: GrooveDesign | None = None,
    groove: Groove | None = None,
) -> Record:
    """The chosen compound with all its reasons, then alternatives.

    When the page is full, reasons that pass shrink to their sources, and then the type does.
    """
    chosen = groove.service.compound if groove else None
    ordered = sorted(best, key=lambda entry: entry.material.code != chosen)
    at_length = (*_AT_LENGTH, "Why") if best else _AT_LENGTH
    printed = advice._replace(sections=[s for s in advice.sections if s[0] not in at_length])
    pieces = (piece for _, of in (*printed.sections, *printed.last) for piece in of)
    room = _LINES_ON_PAGE - _lines([piece_of(each)[1] for each in pieces])
    if groove:
        warnings = (each.cited for each in doubts(groove))
        room -= _LINES_OF_DRAWING + _lines([*warnings, *groove.notes])
    for in_full in range(len(ordered), -1, -1):
        entries = [
            (entry, entry.statements if place < in_full else _condensed(entry))
            for place, entry in enumerate(ordered)
        ]
        if fits := _height(entries) <= room:
            break
    by_verdict = {v: [f.material.code for f in families if f.verdict is v] for v in Verdict}
    return Record(
        advice=printed,
        entries=entries,
        families={verdict: codes for verdict, codes in by_verdict.items() if codes},
        groove=list(record_document(design, groove)) if design else [],
        drawing=[drawing(groove)] if groove else [],
        density="" if fits else "dense",
        date=date.today().isoformat(),
    )


def _condensed(entry: Entry) -> list[Finding]:
    doubts = [each for each in entry.statements if each.verdict is not Verdict.PERMITTED]
    passing = [each for each in entry.statements if each.verdict is Verdict.PERMITTED]
    if len(passing) < 2:
        return entry.statements
    sources = tuple(dict.fromkeys(source for each in passing for source in each.citations))
    message = f"{len(passing)} {'other ' * bool(doubts)}findings support it"
    return [*doubts, Finding("", Verdict.PERMITTED, Text.of(message), sources)]


def _height(entries: Sequence[tuple[Entry, list[Finding]]]) -> int:
    texts = [s.cited for _, said in entries for s in said]
    return _LINES_OF_HEADLINE * len(entries) + _lines(texts)


def _lines(texts: Sequence[Words]) -> int:
    return sum(1 + len(in_units(text, METRIC)) // _LINE_LENGTH for text in texts)
