"""Which of the handbook's belt compounds suits a temperature and what the belt touches."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontology.citation import Citation
from ontology.datasheets import deciding_ranges
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import all_materials
from ontology.node import Node
from ontology.wording import Text, Words
from rules.engine.findings import Finding, Verdict, worst
from rules.published import errata_notes
from rules.selection.avoiding import objections_to

CONTACTS = {
    "oil": "mineral oil and grease",
    "silicone": "silicone oil and grease",
    "water": "water",
    "ozone": "ozone",
}
_RELAXATIONS = {
    "running": "kb:runningRelaxationPct",
    "at_24_c": "kb:relaxationAt24CPct",
    "at_65_c": "kb:relaxationAt65CPct",
    "at_80_c": "kb:relaxationAt80CPct",
}


class BeltMaterial(NamedTuple):
    """`marks` holds the table's words for dynamics, abrasion and each of `CONTACTS`."""

    code: str
    family: str
    hardness: int
    verdict: Verdict
    reasons: tuple[Finding, ...]
    max_c: float
    peak_c: float | None
    marks: dict[str, str]
    relaxation_pct: dict[str, float]
    citation: Citation
    notes: tuple[str, ...]


def belt_materials(
    kb: KnowledgeBase,
    temperature_c: tuple[float, float],
    contacts: Sequence[str] = (),
    avoid: Sequence[str] = (),
) -> list[BeltMaterial]:
    """The compounds of Parker Tab. 2.13, best first: by verdict, dynamics, then abrasion."""
    ranked = []
    for row in kb.nodes("kb:BeltMaterial"):
        marks = {
            name: kb.linked(row, f"kb:{name}Mark")[0]
            for name in ("dynamics", "abrasion", *CONTACTS)
        }
        findings = [*_temperature_findings(kb, row, *temperature_c)]
        findings += [
            Finding.citing(
                "contact",
                Verdict(marks[name].text("kb:markVerdict")),
                f"{CONTACTS[name]}: {marks[name].text('skos:prefLabel')}",
                row.citation,
            )
            for name in dict.fromkeys(contacts)
        ]
        code = row.keys("kb:compound")[0]
        findings += objections_to(kb, all_materials(kb)[row.text("kb:compound")], avoid)
        material = BeltMaterial(
            code=code,
            family=row.keys("kb:family")[0],
            hardness=row.integer("kb:hardness"),
            verdict=worst(each.verdict for each in findings),
            reasons=tuple(each for each in findings if each.verdict != Verdict.PERMITTED),
            max_c=row.number("kb:maxTempC"),
            peak_c=row.optional_number("kb:beltPeakTempC"),
            marks={name: mark.text("skos:prefLabel") for name, mark in marks.items()},
            relaxation_pct={key: row.number(name) for key, name in _RELAXATIONS.items()},
            citation=row.citation,
            notes=tuple(errata_notes(kb, row.citation, f"{code}, static relaxation at 80 °C")),
        )
        ranks = [marks[name].integer("kb:markRank") for name in ("dynamics", "abrasion")]
        ranked.append(([material.verdict.severity, *ranks], material))
    return [material for _, material in sorted(ranked, key=lambda pair: pair[0])]


def _temperature_findings(
    kb: KnowledgeBase, row: Node, low_c: float, high_c: float
) -> Iterator[Finding]:
    def found(verdict: Verdict, message: Words, source: Citation = row.citation) -> Finding:
        return Finding.citing("temperature", verdict, message, source)

    limit, peak = row.number("kb:maxTempC"), row.optional_number("kb:beltPeakTempC")
    if high_c <= limit:
        yield found(Verdict.PERMITTED, Text("within its limit of {top_c}", top_c=limit))
    elif peak is not None and high_c <= peak:
        yield found(
            Verdict.CAUTION,
            Text("over {top_c}, within its peak of {peak_c}", top_c=limit, peak_c=peak),
        )
    else:
        yield found(Verdict.REJECTED, Text("over its limit of {top_c}", top_c=peak or limit))
    # The belt table has no cold limit, so the compound's limit as a seal stands in.
    ranges = deciding_ranges(kb, all_materials(kb)[row.text("kb:compound")])
    as_seal = max(ranges, key=lambda each: each.min_c, default=None)
    if as_seal is None:
        yield found(Verdict.UNKNOWN, "no source gives its cold limit")
    elif low_c < as_seal.min_c:
        message = Text("under its cold limit as a seal, {cold_c}", cold_c=as_seal.min_c)
        yield found(Verdict.REJECTED, message, as_seal.citation)
