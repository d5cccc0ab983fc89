"""The rings and housings that are worth judging for a design."""

from collections.abc import Iterator
from typing import NamedTuple

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.wording import Text, Words
from rules.grooves.adjusting import against_extrusion, depth_correction, extra_width
from rules.grooves.brief import Brief
from rules.grooves.geometry import gland_depth
from rules.grooves.handbook import Row, ring_of
from rules.grooves.housings import impossibility
from rules.grooves.judging import Candidate, misses
from rules.grooves.layout import THOU_MM, deepened, in_thousandths, lay_out, widened
from rules.grooves.limits import Limit, limits_on, missed
from rules.grooves.model import Housing
from rules.grooves.plans import Plan, plan_for, plan_of
from rules.grooves.ranking import OF_THE_SERVICE, as_clause, ideal_inside
from rules.grooves.tables import US_GUIDE, backup_ring, backup_width, groove_constant
from rules.published import errata_notes
from rules.sizes import Ring, custom_ring, rings_near, standard_rings
from rules.sizes.ring import has_class_b
from rules.sizes.trade import as568_sections

SPECIAL, TO_SIZE, IN_HAND = "special", "to size", "in hand"
"""Where a ring comes from, besides the series."""
_NEAR_SHARE = 0.09
"""A ring further than this from the ideal inside diameter is not worth naming if it fails."""
_SMALLEST_CORE_MM = 1.0
_SPECIALS = 2
_TOO_THICK = "too thick for this diameter."


class Slot(NamedTuple):
    """One section from one origin. A design proposes a ring for each."""

    origin: str
    section_mm: float


class Aimed(NamedTuple):
    """A candidate, and the limits that it breaks by its own fault."""

    candidate: Candidate
    misses: list[Limit]

    @property
    def shortfall(self) -> tuple[bool, int]:
        return any(each.fails for each in self.misses), len(self.misses)


class UnsuitableError(Exception):
    """Why a ring or a section gives no candidate, as a clause."""

    @property
    def clause(self) -> Words:
        clause: Words = self.args[0]
        return clause


class NoStandardRingError(UnsuitableError):
    """The section would do, in a ring made to size."""


def row_candidate(kb: KnowledgeBase, brief: Brief, row: Row) -> Aimed:
    """The handbook's own groove."""
    plan = plan_of(kb, brief.conditions, row.table)
    found = _aimed(kb, brief, ring_of(kb, row), plan, row)
    notes = (*found.candidate.notes, *errata_notes(kb, row.node.citation, row.node.key))
    return found._replace(candidate=found.candidate._replace(handbook_row=True, notes=notes))


def slot_candidate(kb: KnowledgeBase, brief: Brief, slot: Slot) -> Aimed:
    """The ring that breaks fewest limits, and of equals the nearest to the ideal size."""
    plan = plan_for(kb, brief.conditions, slot.section_mm)
    if plan is None:
        raise UnsuitableError("no table gives a groove for such a section with this motion.")
    ideal = ideal_inside(kb, _laid_out(kb, brief, plan), slot.section_mm)
    if ideal <= 0:
        raise UnsuitableError(_TOO_THICK)
    found: list[Aimed] = []
    refusal: UnsuitableError = NoStandardRingError(
        Text(
            "no standard ring [has an inside diameter near {id_mm:1}|comes near this diameter].",
            id_mm=ideal if brief.section_mm else None,
        )
    )
    for ring in sorted(_rings(kb, brief, slot, ideal), key=lambda each: abs(each.id_mm - ideal)):
        near = slot.origin == IN_HAND or abs(ring.id_mm / ideal - 1) <= _NEAR_SHARE
        try:
            aimed = _aimed(kb, brief, ring, plan)
        except UnsuitableError as reason:
            refusal = reason if near else refusal
            continue
        if not aimed.misses:
            return aimed
        if near or not aimed.shortfall[0]:
            found.append(aimed)
    if not found:
        raise refusal
    return min(found, key=lambda each: each.shortfall)


def _rings(kb: KnowledgeBase, brief: Brief, slot: Slot, ideal_mm: float) -> Iterator[Ring]:
    if brief.ring:
        yield brief.ring
    elif slot.origin == SPECIAL:
        reach = ideal_mm * _NEAR_SHARE
        numbered = standard_rings(kb, slot.section_mm, ideal_mm - reach, ideal_mm + reach)
        specials = (ring for ring in numbered if not ring.standard)
        yield from sorted(specials, key=lambda ring: abs(ring.id_mm - ideal_mm))[:_SPECIALS]
    elif slot.origin == TO_SIZE:
        yield _made_to_size(kb, brief, ideal_mm, slot.section_mm)
    else:
        yield from rings_near(kb, ideal_mm, [slot.origin], slot.section_mm)


def _made_to_size(kb: KnowledgeBase, brief: Brief, id_mm: float, section_mm: float) -> Ring:
    tolerance = None
    if not has_class_b(kb, section_mm) and section_mm > max(as568_sections(kb)):
        tolerance = round(section_mm * groove_constant(kb, "thick_section_tolerance") / 100, 2)
    inside = round(id_mm / THOU_MM) * THOU_MM if brief.in_inches else round(id_mm, 1)
    try:
        made = custom_ring(kb, round(inside, 6), section_mm, section_tol_mm=tolerance)
    except InputError:
        raise UnsuitableError("the sources give no tolerances for such a ring.") from None
    note = Text(
        "This is not a standard size. Order the ring by its dimensions"
        "[, with the section within ±{tolerance_mm}].",
        tolerance_mm=tolerance,
    )
    return made if brief.conditions.cord else made._replace(notes=(note,))


def _laid_out(
    kb: KnowledgeBase, brief: Brief, plan: Plan, row: Row | None = None, close: bool = False
) -> Housing:
    seat, diameter = brief.seat, row.groove_diameter_mm if row else None
    if seat.name == "bore" and seat.size.min_mm - 2 * plan.depth.nominal_mm < _SMALLEST_CORE_MM:
        raise UnsuitableError(_TOO_THICK)
    try:
        housing = lay_out(kb, brief.conditions, seat, plan, diameter, close_running=close)
    except InputError as error:
        if error.field != "perimeter":
            raise
        raise UnsuitableError("too thick for this perimeter.") from None
    return _possible(housing)


def _possible(housing: Housing) -> Housing:
    if fault := impossibility(housing):
        raise UnsuitableError(_TOO_THICK if fault.field == "width" else as_clause(fault.cause))
    return housing


def _aimed(
    kb: KnowledgeBase, brief: Brief, ring: Ring, plan: Plan, row: Row | None = None
) -> Aimed:
    conditions, sources, notes = brief.conditions, [plan.citation], list[Words]()
    bare = Candidate(ring, _laid_out(kb, brief, plan, row), conditions)
    housing = against_extrusion(
        kb, bare, plan, lambda: _laid_out(kb, brief, plan, row, True), brief.backup_rings
    )
    if housing.backup_rings:
        if ring.code and not (ring.standard or brief.ring or backup_ring(kb, ring)):
            raise UnsuitableError(Text.of("no back-up ring is made for ", ring.label, "."))
        sources.append(backup_width(kb, ring.section_mm)[1])
    if plan.scaled_from_mm:
        note = "No table has this section: the groove is that for {section_mm}, in proportion."
        notes.append(Text(note, section_mm=plan.scaled_from_mm))
    if (housing.bore, housing.piston) != (bare.housing.bore, bare.housing.piston):
        notes.append("The fit is closer than the handbook's, to narrow the gap.")
    if not row and (change := depth_correction(kb, bare._replace(housing=housing))):
        housing = deepened(kb, housing, change)
        note = "The groove is {change_mm} {way} than tabulated, to suit this ring."
        way = "deeper" if change > 0 else "shallower"
        notes.append(Text(note, change_mm=abs(change), way=way))
    if brief.in_inches:
        housing = in_thousandths(housing, brief.seat)
    if added := extra_width(kb, bare._replace(housing=housing)):
        housing = widened(housing, added)
        housing = in_thousandths(housing, brief.seat) if brief.in_inches else housing
        grows = conditions.swell_pct > 0 or conditions.service.temp_c
        note = "The groove is {added_mm} wider than tabulated, for {why}."
        why = "heat and swell" if grows else "the thickest ring and the corner radii"
        notes.append(Text(note, added_mm=added, why=why))
    candidate = Candidate(
        ring, _possible(housing), conditions, sources=tuple(sources), notes=tuple(notes)
    )
    _refuse_too_large(brief, housing)
    if conditions.guide == US_GUIDE and housing.piston:
        _refuse_tearing(kb, candidate, housing.piston.max_mm)
    return Aimed(candidate, [e for e in misses(kb, candidate) if e.figure not in OF_THE_SERVICE])


def _refuse_too_large(brief: Brief, housing: Housing) -> None:
    for name, needed, most in (
        ("deep", gland_depth(housing).max, brief.max_depth_mm),
        ("wide", housing.width.max_mm, brief.max_width_mm),
    ):
        if most is not None and needed > most:
            clause = "the groove is up to {needed_mm} {name}, and {most_mm:bare} is allowed."
            raise UnsuitableError(Text(clause, needed_mm=needed, name=name, most_mm=most))


def _refuse_tearing(kb: KnowledgeBase, candidate: Candidate, piston_mm: float) -> None:
    """The US tables hold such glands, so they do not fail. But none is proposed."""
    ring, stretch = candidate.ring, 100 * (piston_mm / candidate.ring.id_mm - 1)
    limits = limits_on(kb, candidate.conditions._replace(guide="parker"), ring)
    if any(limit.fails for limit in missed(limits, {"assembly_stretch": stretch})):
        torn = f" may tear: it is stretched {stretch:.0f} % on its way over the piston."
        raise UnsuitableError(Text.of(ring.label, torn))
