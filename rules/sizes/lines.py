"""The round metric, JIS and BS 4518 sizes, held as lines of sizes that share a section."""

from typing import NamedTuple

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase, remembered, selected_once
from ontology.node import Node
from ontology.terms import plain_number
from rules.published import node_at, size_bands
from rules.sizes.ring import Ring, custom_ring

_LINES = """SELECT * { ?line kb:sizeSeries ?series ; kb:ringSectionMm ?section ;
    kb:sizeOffsetMm ?offset ; kb:sizeNumbers ?numbers .
    OPTIONAL { ?line kb:sizePrefix ?prefix } OPTIONAL { ?line kb:sizeSuffix ?suffix }
} ORDER BY ?line"""


class Line(NamedTuple):
    """A size's inside diameter is its number less `offset_mm`."""

    series: str
    section_mm: float
    offset_mm: float
    numbers: list[float]
    prefix: str
    suffix: str
    address: str

    def id_mm(self, number: float) -> float:
        return round(number - self.offset_mm, 6)

    def code(self, number: float) -> str | None:
        if self.series == "metric":
            return None
        if self.series == "bs4518":
            return f"{round(number * 10):04}-{round(self.section_mm * 10):02}"
        return self.prefix + plain_number(number) + self.suffix


@remembered
def lines_of(kb: KnowledgeBase, series: str) -> list[Line]:
    return [
        Line(
            series,
            row["section"],
            row["offset"],
            list(map(float, row["numbers"].split())),
            row["prefix"] or "",
            row["suffix"] or "",
            row["line"],
        )
        for row in selected_once(kb, _LINES)
        if row["series"] == series
    ]


def ring_in_line(kb: KnowledgeBase, line: Line, number: float) -> Ring:
    """One size of a line. A note says which of its figures have no published table to cite."""
    id_mm, code = line.id_mm(number), line.code(number)
    if code is None:
        return custom_ring(kb, id_mm, line.section_mm)._replace(series=line.series)
    node = node_at(kb, line.address)
    id_tol_mm, band = _id_tolerance(kb, node.text("kb:idToleranceScale"), id_mm)
    cited: list[Citation] = [n.citation for n in (node, band) if n.flag("kb:confirmedSize")]
    doubt = None
    if not node.flag("kb:confirmedSize"):
        doubt = "size and tolerances"
    elif not band.flag("kb:confirmedSize"):
        doubt = "tolerances"
    note = f"The {doubt} of {code} are not confirmed by a cited table. Check the supplier's."
    return Ring(
        code,
        id_mm,
        line.section_mm,
        id_tol_mm,
        node.number("kb:ringSectionTolMm"),
        "stated",
        sources=tuple(dict.fromkeys((node.citation, *cited))),
        notes=(note,) if doubt else (),
        series=line.series,
    )


def is_round_metric(kb: KnowledgeBase, id_mm: float, section_mm: float) -> bool:
    return any(
        line.section_mm == section_mm and id_mm in line.numbers for line in lines_of(kb, "metric")
    )


def _id_tolerance(kb: KnowledgeBase, scale: str, id_mm: float) -> tuple[float, Node]:
    """In mm, on the straight line between the tolerances at the two ends of its band."""
    bands = size_bands(kb, "kb:IdToleranceBand", "kb:idToleranceScale")[scale]
    over, up_to, address = next(band for band in bands if id_mm <= band.up_to_mm)
    band = node_at(kb, address)
    first, last = band.number("kb:firstIdTolMm"), band.number("kb:lastIdTolMm")
    return round(first + (last - first) * (id_mm - over) / (up_to - over), 2), band
