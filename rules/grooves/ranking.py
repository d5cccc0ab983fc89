"""Which of several judged grooves is best, and why one is left out."""

from ontology.knowledge_base import KnowledgeBase
from ontology.wording import Text
from rules.engine.findings import CHECK_VERDICTS
from rules.grooves.findings import quantity
from rules.grooves.model import Check, Groove, Housing
from rules.grooves.tables import groove_constant
from rules.sizes import SERIES

OF_THE_SERVICE = frozenset(
    (
        *("swell", "shrinkage", "temperature_margin", "temperature_margin_min"),
        *("temperature_range", "extrusion_temperature", "floating_pressure"),
        *("floating_temperature", "pressure", "motion", "material", "cord", "coverage"),
        "moving_diameter",
    )
)
"""The checks that no other ring would mend."""
_OUTWEIGH_THICKNESS = ("assembly_stretch", "rod_ring_diameter", "seating", "bore_contact_min")
"""A thicker ring is no gain if it may not survive assembly, or may not touch its seat."""
_STUBBY = 2.5
"""Nor is it, among rings in doubt, if its hole is less than this many sections wide."""


def ideal_stretch(kb: KnowledgeBase, housing: Housing) -> float:
    """In %. A ring should lie against its seat; around a rod its groove presses it there.

    Along straight sides a ring that is much too long or too short leaves its groove.
    """
    stretch = groove_constant(kb, "preferred_stretch") / (2 if housing.perimeter else 1)
    if housing.outer or housing.gland == "floating":
        return -stretch
    return 0.0 if housing.gland == "rod" else stretch


def ideal_inside(kb: KnowledgeBase, housing: Housing, section_mm: float) -> float:
    ratio = 1 + ideal_stretch(kb, housing) / 100
    if housing.outer or housing.gland == "floating":
        return (housing.outer or housing.size("bore")).nominal_mm / ratio - 2 * section_mm
    if housing.mean:
        return (housing.mean.nominal_mm - section_mm) / ratio
    return (housing.rod or housing.inner or housing.size("groove_diameter")).nominal_mm / ratio


def own_doubts(groove: Groove) -> set[str]:
    """The checks that do not pass, and that another ring might."""
    doubts = {check.rule for check in groove.checks if check.verdict != "pass"} - OF_THE_SERVICE
    if groove.verdict != "fail" and (groove.housing.backup_rings or not groove.housing.radial):
        # No thinner ring bridges a wider gap.
        doubts -= {"extrusion", "backup_material"}
    return doubts


def rank(kb: KnowledgeBase, groove: Groove, *, existing: bool = False) -> tuple[float, ...]:
    """Lower is better: a pass, few doubts, a standard size, a thick ring, the handbook's row.

    In an `existing` groove thickness is no merit, and a ring that sits on its seat comes first.
    """
    ring, doubts = groove.ring, own_doubts(groove)
    return (
        CHECK_VERDICTS.index(groove.verdict),
        not groove.handbook_row and not doubts.isdisjoint(_OUTWEIGH_THICKNESS),
        len(doubts),
        bool(doubts) and ring.id_mm < _STUBBY * ring.section_mm,
        existing and _is_slack(kb, groove),
        SERIES.index(ring.series) if ring.series else len(SERIES),
        -ring.section_mm * (not existing),
        not groove.handbook_row,
        abs(groove.figures.stretch_pct.nominal - ideal_stretch(kb, groove.housing)),
    )


def _is_slack(kb: KnowledgeBase, groove: Groove) -> bool:
    """Whether the ring stands clear of the seat that it should lie against."""
    return groove.figures.stretch_pct.nominal * ideal_stretch(kb, groove.housing) < 0


def service_failure(groove: Groove) -> Text | None:
    """Why no ring would do, if that is so."""
    failed = (c for c in groove.checks if c.verdict == "fail" and c.rule in OF_THE_SERVICE)
    check = next(failed, None)
    if check is None or check.value is None or check.rule == "pressure":
        return check.text if check else None
    return Text("The {beyond} {cure}", beyond=_beyond(check), cure=check.text)


def failure(groove: Groove) -> Text:
    """Why a groove fails, as a clause."""
    check = next(check for check in reversed(groove.checks) if check.verdict == "fail")
    if check.rule == "extrusion" or check.value is None:
        return as_clause(check.text)
    return Text("with {ring}, {beyond}", ring=groove.ring.label, beyond=_beyond(check))


def as_clause(sentence: Text) -> Text:
    return Text(sentence.template[0].lower() + sentence.template[1:], sentence.figures)


def _beyond(check: Check) -> Text:
    above = check.limit_max is not None
    limit = check.limit_max if above else check.limit_min
    return Text(
        "{label} is {value}, {side} the limit of {limit} ({source}).",
        label=check.label,
        value=quantity(float(f"{check.value:.4g}"), check.unit),
        side="above" if above else "below",
        limit=quantity(limit or 0.0, check.unit, bare=True),
        source=check.source,
    )
