"""Reading the groove tables from the graph."""

from typing import Any, NamedTuple, cast

from pyoxigraph import NamedNode, RdfFormat, parse

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase, remembered, selected_once
from ontology.node import Node
from ontology.terms import iri, key_of
from ontology.units import MM_PER_INCH
from rules.published import constant, node_at, nodes_of
from rules.sizes import backup_ring_for

TRADE_STEP_MM = MM_PER_INCH / 32
US_GUIDE = "parker-us"
_SOURCES = {US_GUIDE: "ord-5700-glands"}
_SAME_SECTION_MM = 0.011
"""Takes 6.99 and 7.00 for one section, as well as their exact size in inches."""
_SECTIONS = """SELECT * { GRAPH ?source {
    ?node kb:duty ?duty ; kb:gland ?gland ; kb:ringSectionMm ?section .
    OPTIONAL { ?node kb:fromSizeTable ?shared } } }"""
_FITS = """SELECT * { ?node kb:glandPart ?part ; kb:gland ?gland ; kb:glandFitClass ?fit
    OPTIONAL { ?node kb:closeRunning ?close } }"""


class Section(NamedTuple):
    """Where one table gives the groove for one ring section."""

    section_mm: float
    from_size_table: bool
    address: str


class Expansion(NamedTuple):
    per_k: float
    from_c: float
    assumed_from: str | None
    """The material whose figure stands in for a family that has none."""


backup_ring = remembered(backup_ring_for)


def source_of(guide: str) -> str:
    return _SOURCES.get(guide, guide)


def same_section(section_mm: float, other_mm: float) -> bool:
    return abs(section_mm - other_mm) <= _SAME_SECTION_MM


def groove_constant(kb: KnowledgeBase, name: str) -> float:
    return constant(kb, "grooves", name).value


@remembered
def nodes_in_slice(kb: KnowledgeBase, name: str) -> list[Node]:
    """In a new process, parsing a slice is faster than reading its nodes from the store."""
    found: dict[str, dict[str, list[Any]]] = {}
    for quad in parse(kb.slice(name), RdfFormat.N_TRIPLES, lenient=True):
        properties = found.setdefault(cast(NamedNode, quad.subject).value, {})
        properties.setdefault(quad.predicate.value, []).append(quad.object)
    return [Node(address, found[address], kb.cite) for address in sorted(found)]


def rows_for(
    kb: KnowledgeBase, query: str, source: str, gland: str, duty: str
) -> list[dict[str, Any]]:
    """Those of a query's rows whose `?source`, `?gland` and `?duty` are these."""
    wanted = iri("source", source).value, gland, duty
    rows = selected_once(kb, query)
    return [row for row in rows if (row["source"], row["gland"], row["duty"]) == wanted]


@remembered
def sections(kb: KnowledgeBase, guide: str, gland: str, duty: str) -> list[Section]:
    """The sections that a guide tabulates for this gland and duty, thinnest first."""
    rows = rows_for(kb, _SECTIONS, source_of(guide), gland, duty)
    return sorted(Section(row["section"], bool(row["shared"]), row["node"]) for row in rows)


@remembered
def fit_classes(kb: KnowledgeBase, gland: str, close_running: bool = False) -> dict[str, str]:
    """The ISO 286 class of each diameter of a gland."""
    rows = [row for row in selected_once(kb, _FITS) if row["gland"] == gland]
    usual = {row["part"]: row["fit"] for row in rows if not row["close"]}
    return usual | {row["part"]: row["fit"] for row in rows if row["close"] and close_running}


@remembered
def backup_width(kb: KnowledgeBase, section_mm: float) -> tuple[float, Citation]:
    """The width that one back-up ring adds to a groove: b1 - b of the nearest series."""
    widths = nodes_of(kb, "kb:BackupWidth")
    series = min(widths, key=lambda node: abs(node.number("kb:ringSectionMm") - section_mm))
    static = node_at(kb, iri("squeeze-range", "parker", "3.1", series.key).value)
    added = series.number("kb:oneBackupWidthMm") - static.number("kb:glandWidthMm")
    return round(added, 6), series.citation


@remembered
def expansion(kb: KnowledgeBase, family: str | None) -> Expansion:
    """A family's thermal expansion. One without a figure takes the largest of any elastomer."""
    own = kb.nodes("kb:ThermalExpansion", {"kb:expandingMaterial": family}) if family else []
    node = max(own or nodes_of(kb, "kb:ThermalExpansion"), key=_coefficient)
    return Expansion(
        _coefficient(node), node.number("kb:expansionFromC"), None if own else key_of(node.iri)
    )


def us_chart_row(kb: KnowledgeBase, gland: str, duty: str, section_mm: float) -> Node | None:
    """The standard US gland for a section, if the charts have one."""
    rows = sections(kb, US_GUIDE, gland, duty)
    found = (each for each in rows if same_section(each.section_mm, section_mm))
    return next((node_at(kb, each.address) for each in found), None)


def covers_section(node: Node, section_mm: float) -> bool:
    above = node.optional_number("kb:sectionAboveMm") or 0
    return above < section_mm <= (node.optional_number("kb:sectionUpToMm") or section_mm)


def _coefficient(node: Node) -> float:
    return node.number("kb:expansionPerK")
