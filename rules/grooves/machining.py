"""Radii, lead-in chamfer and surface finish of a gland."""

import math

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.node import Node
from ontology.wording import Text
from rules.fits import Range
from rules.grooves.conditions import Conditions
from rules.grooves.geometry import proud_height
from rules.grooves.model import Finish, Housing, Machining
from rules.grooves.tables import covers_section, groove_constant, rows_for, sections, source_of
from rules.published import constant, node_at, nodes_of
from rules.sizes import Ring

_FINISHES = """SELECT * { GRAPH ?source {
    ?node kb:duty ?duty ; kb:gland ?gland ; kb:glandSurface ?surface ;
        kb:table ?table ; kb:roughnessRaUm ?ra .
    OPTIONAL { ?node kb:roughnessRzUm ?rz } OPTIONAL { ?node kb:roughnessRmaxUm ?rmax }
    OPTIONAL { ?node kb:pressureLoad ?load } OPTIONAL { ?node kb:vacuumLevel ?level }
} } ORDER BY ?table DESC(?ra)"""
_SURFACES = ("contact", "bottom", "flanks", "chamfer")
_FALLBACK = "parker"
"""The one source that covers every gland."""
_Radius = tuple[Range, Citation]


def machining_of(
    kb: KnowledgeBase, conditions: Conditions, ring: Ring, housing: Housing
) -> Machining:
    """The guide's own figures for the nearest tabulated section, else those of another source."""
    gland, guide, section_mm = conditions.gland, conditions.guide, ring.section_mm
    duty = _tabulated_duty(kb, conditions)
    (bottom, bottom_source), (edge, edge_source) = _radii(kb, guide, gland, duty, section_mm)
    finishes, finish_sources = _finishes(kb, guide, gland, duty, conditions.service.pulsating)
    sources = [bottom_source, edge_source, *finish_sources]
    length, angles, flank = None, None, 0.0
    if gland == "dovetail":
        flank, source = constant(kb, "grooves", "dovetail_flank")
        sources.append(source)
    elif housing.radial:
        flattest, angle_source = constant(kb, "grooves", "chamfer_angle_min")
        angles = Range(flattest, groove_constant(kb, "chamfer_angle_max"))
        tabulated = _chamfer(kb, section_mm)
        clearing = chamfer_length(proud_height(ring, housing), flattest)
        length = max(tabulated.number("kb:chamferLengthMm"), clearing)
        sources += [tabulated.citation, angle_source]
    if housing.bottom_radius_mm is not None:
        bottom = Range(0.0, housing.bottom_radius_mm)
    square = housing.backup_rings or gland in ("dovetail", "vacuum")
    flare = 0.0 if square else groove_constant(kb, "flank_flare")
    cited = tuple(dict.fromkeys(sources))
    return Machining(bottom, edge, length, angles, flank, finishes, cited, flank_flare_deg=flare)


def chamfer_length(rise_mm: float, angle_deg: float) -> float:
    """rise / tan(angle) in mm, rounded up to half a millimetre.

    >>> chamfer_length(1.11, 15)  # 4.14
    4.5
    """
    return math.ceil(2 * rise_mm / math.tan(math.radians(angle_deg))) / 2


def bottom_radii(kb: KnowledgeBase, conditions: Conditions, section_mm: float) -> Range:
    duty = _tabulated_duty(kb, conditions)
    return _radii(kb, conditions.guide, conditions.gland, duty, section_mm)[0][0]


def vacuum_notes(kb: KnowledgeBase) -> list[Text]:
    """The finer finishes of a high vacuum."""
    return [
        Text(
            "For a vacuum {level}, finish the sealing faces to Ra {ra_um:bare}, Rmax {rmax_um} "
            "({cited}).",
            level=row["level"],
            ra_um=row["ra"],
            rmax_um=row["rmax"],
            cited=str(kb.cite(_FALLBACK, row["table"])),
        )
        for row in rows_for(kb, _FINISHES, _FALLBACK, "vacuum", "static")
        if row["level"] and row["surface"] == "contact"
    ]


@remembered
def _radii(
    kb: KnowledgeBase, guide: str, gland: str, duty: str, section_mm: float
) -> tuple[_Radius, _Radius]:
    """Of the bottom and of the edges."""
    table = _nearest(kb, guide, gland, duty, section_mm)
    general = None if table and guide == _FALLBACK else _general_radii(kb, section_mm)
    fallback = _nearest(kb, _FALLBACK, gland, duty, section_mm)
    candidates = [node for node in (table, general, fallback) if node]
    return _radius(candidates, "kb:bottomRadius"), _radius(candidates, "kb:edgeRadius")


def _tabulated_duty(kb: KnowledgeBase, conditions: Conditions) -> str:
    """A duty that no table has fails anyway, and is shown with the closest one's figures."""
    duties = (conditions.duty, "hydraulic", "pneumatic", "static")
    return next(duty for duty in duties if sections(kb, _FALLBACK, conditions.gland, duty))


def _nearest(
    kb: KnowledgeBase, source: str, gland: str, duty: str, section_mm: float
) -> Node | None:
    tabulated = [each for each in sections(kb, source, gland, duty) if not each.from_size_table]
    nearest = min(tabulated, key=lambda each: abs(each.section_mm - section_mm), default=None)
    return node_at(kb, nearest.address) if nearest else None


def _general_radii(kb: KnowledgeBase, section_mm: float) -> Node | None:
    return next((n for n in nodes_of(kb, "kb:GrooveRadii") if covers_section(n, section_mm)), None)


def _radius(candidates: list[Node], name: str) -> _Radius:
    node = next(node for node in candidates if node.optional_number(f"{name}MaxMm"))
    least = node.optional_number(f"{name}MinMm") or 0.0
    return Range(least, node.number(f"{name}MaxMm")), node.citation


def _chamfer(kb: KnowledgeBase, section_mm: float) -> Node:
    """The length for the flattest angle, which is long enough for the steeper ones too."""
    covering = (n for n in nodes_of(kb, "kb:LeadInChamfer") if covers_section(n, section_mm))
    return max(covering, key=lambda node: node.number("kb:chamferLengthMm"))


@remembered
def _finishes(
    kb: KnowledgeBase, guide: str, gland: str, duty: str, pulsating: bool
) -> tuple[tuple[Finish, ...], list[Citation]]:
    loads = (None, "pulsating" if pulsating else "steady")
    found: dict[str, tuple[Finish, Citation]] = {}
    for source in dict.fromkeys((source_of(guide), _FALLBACK)):
        for row in rows_for(kb, _FINISHES, source, gland, duty):
            if row["load"] in loads and not row["level"]:
                finish = Finish(row["surface"], row["ra"], row["rz"], row["rmax"])
                found.setdefault(finish.surface, (finish, kb.cite(source, row["table"])))
    ordered = [found[surface] for surface in _SURFACES if surface in found]
    return tuple(finish for finish, _ in ordered), [citation for _, citation in ordered]
