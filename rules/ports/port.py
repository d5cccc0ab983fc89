"""A port with its ring, its thread and the handbook's word on its material."""

from collections.abc import Iterator
from typing import NamedTuple

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase
from ontology.node import Node
from ontology.records import json_keys
from ontology.units import MM_PER_INCH
from ontology.wording import Text, Words
from rules.ports.naming import DASHES_PER_INCH, PortRow, port_rows, rows_named
from rules.published import errata_notes
from rules.sizes import Ring, custom_ring, find_ring
from rules.sizes.lines import is_round_metric
from rules.sizes.trade import inch_fraction
from rules.threads import Thread, metric_thread


class Pulsation(NamedTuple):
    """The compound that a port needs under pulsating pressure."""

    iri: str
    from_thread_mm: float
    compound: str
    unsuitable_family: str
    by_analogy: bool
    source: Citation

    @property
    def text(self) -> str:
        needs = (
            f"Under pulsating pressure, ports from M{self.from_thread_mm:g} up need "
            f"{self.compound}; {self.unsuitable_family} is unsuitable"
        )
        if self.by_analogy:
            return f"{needs}. The handbook says so of metric ports, and this thread is as large."
        return f"{needs} [{self.source}]."


@json_keys(
    "size standards description dash tube_mm ring ring.uncertain=ring_is_doubted thread",
    "standard_compound pulsating_compound=pulsation.compound notes=all_notes sources",
    "max_bar confirmed inch_ring",
)
class Port(NamedTuple):
    """One size of port, with the standards that share it.

    `thread` is set for a metric port, and `pulsation` where the port is large enough for that
    rule. `likely_id_mm` is set where the ring's printed inside diameter is in doubt.
    `max_bar` is the rating of a clamped fitting or flange; `look_alikes` tell what could be
    taken for it.
    """

    size: str
    standards: tuple[str, ...]
    description: str
    dash: int | None
    tube_mm: float | None
    ring: Ring
    likely_id_mm: float | None
    thread: Thread | None
    standard_compound: str
    pulsation: Pulsation | None
    notes: tuple[Words, ...]
    sources: tuple[Citation, ...]
    look_alikes: tuple[Words, ...]
    max_bar: float | None
    rated_by: Citation
    confirmed: bool
    inch_ring: Ring | None

    @property
    def ring_is_doubted(self) -> bool:
        return self.likely_id_mm is not None

    @property
    def all_notes(self) -> list[Words]:
        return [*self.notes, *self.look_alikes, *([self.pulsation.text] if self.pulsation else [])]


def find_port(kb: KnowledgeBase, text: str) -> Port:
    """The port named by `M14x1.5`, `9/16-18`, `SAE -6`, `12L`, `ORFS -8`, `G1/4` or `KF25`."""
    rows, thread, naming_notes = rows_named(kb, text)
    nodes = [node for row in rows if (node := kb.node(row.iri))]
    first, node = rows[0], nodes[0]
    (standard,) = kb.linked(node, "kb:portStandard")
    ring = _ring(kb, node)
    errata = errata_notes(kb, node.citation, _row_name(first))
    confirmed = node.flag("kb:confirmedSize")
    doubt = f"The ring of {first.size} is not confirmed by a cited table. Check the maker's."
    inch_ring = next((find_ring(kb, code) for code in node.keys("kb:inchRing")), None)
    ratings = [bar for each in nodes if (bar := each.optional_number("kb:maxPressureBar"))]
    return Port(
        size=" or ".join(dict.fromkeys(row.size for row in rows)),
        standards=tuple(dict.fromkeys(row.standard for row in rows)),
        description=standard.text("dcterms:description"),
        dash=first.dash,
        tube_mm=round(first.dash * MM_PER_INCH / DASHES_PER_INCH, 4)
        if first.dash and first.nominal == "tube"
        else first.tube_mm,
        ring=ring,
        likely_id_mm=node.optional_number("kb:likelyRingIdMm"),
        thread=metric_thread(kb, thread) if thread else None,
        standard_compound=standard.keys("kb:compound")[0],
        pulsation=_pulsation(kb, node, first.thread_mm),
        notes=(
            *naming_notes,
            *errata,
            *[doubt] * (not confirmed),
            *node.texts("kb:note"),
            *ring.notes,
        ),
        sources=tuple(dict.fromkeys([*(each.citation for each in nodes), *ring.sources])),
        look_alikes=(*standard.texts("kb:note"), *_look_alikes(kb, first, inch_ring)),
        # Where the name leaves the series open, the weaker one counts.
        max_bar=min(ratings, default=None),
        rated_by=standard.citation,
        confirmed=confirmed and not node.texts("kb:likelyRingIdMm"),
        inch_ring=inch_ring,
    )


def tube_inches(dash: int) -> str:
    """The tube of a dash number, as a fraction of an inch: `1 1/4` for 20."""
    return inch_fraction(dash, DASHES_PER_INCH, " ")


def _look_alikes(kb: KnowledgeBase, row: PortRow, inch_ring: Ring | None) -> Iterator[Words]:
    if inch_ring:
        yield Text.of("A centring ring made in inches takes ", inch_ring.specified, ".")
    if row.dash and not row.named_only:
        faces = (each for each in port_rows(kb) if each.named_only and each.size == row.size)
        yield Text(
            "A face-seal fitting with this thread or dash size takes another ring"
            '[: this thread is "ORFS -{dash}"].',
            dash=next((each.dash for each in faces), None),
        )


def _row_name(row: PortRow) -> str:
    return f"{tube_inches(row.dash)} in tube" if row.dash else row.size


def _ring(kb: KnowledgeBase, port: Node) -> Ring:
    if codes := port.keys("kb:portRing"):
        return find_ring(kb, codes[0])
    size = port.number("kb:ringIdMm"), port.number("kb:ringSectionMm")
    tolerances = port.optional_number("kb:ringIdTolMm"), port.optional_number("kb:ringSectionTolMm")
    ring = custom_ring(kb, *size, *tolerances)
    series = "metric" if is_round_metric(kb, *size) else None
    return ring._replace(sources=(port.citation, *ring.sources), series=series)


def _pulsation(kb: KnowledgeBase, port: Node, thread_mm: float | None) -> Pulsation | None:
    for limit in kb.nodes("kb:PortPulsationLimit"):
        covered = port.text("kb:portStandard") in limit.texts("kb:portStandard")
        if covered and (thread_mm or 0) >= limit.number("kb:threadDiameterMm"):
            return Pulsation(
                limit.iri,
                limit.number("kb:threadDiameterMm"),
                limit.keys("kb:compound")[0],
                limit.keys("kb:unsuitableFamily")[0],
                limit.flag("kb:byAnalogy"),
                limit.citation,
            )
    return None
