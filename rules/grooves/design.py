"""Designing a groove for a diameter or for a ring: which rings fit, and which is best."""

import math
from collections.abc import Iterator

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.units import MM_PER_INCH
from ontology.wording import Text, Words
from rules.engine import Engine
from rules.fits import toleranced
from rules.grooves.advice import turning_shaft_advice
from rules.grooves.brief import Brief, brief_of
from rules.grooves.candidates import (
    IN_HAND,
    SPECIAL,
    TO_SIZE,
    Aimed,
    NoStandardRingError,
    Slot,
    UnsuitableError,
    row_candidate,
    slot_candidate,
)
from rules.grooves.conditions import DIMENSION_GUIDES
from rules.grooves.handbook import Row, diameters_for, ring_of, rows_at
from rules.grooves.judging import judge
from rules.grooves.model import ANY_SERVICE, Groove, GrooveDesign, GrooveService
from rules.grooves.plans import plan_for
from rules.grooves.ranking import failure, own_doubts, rank, service_failure
from rules.grooves.requests import DesignRequest, read_request
from rules.grooves.tables import (
    TRADE_STEP_MM,
    US_GUIDE,
    groove_constant,
    same_section,
    sections,
    source_of,
)
from rules.sizes import SERIES, Ring, series_sections
from rules.sizes.trade import as568_sections

_USUAL_SERIES = ("as568", "metric")
_ROUND_MM = (1.0, 0.5, 0.1)
_ROUND_INCHES = (1 / 16, 0.01, 0.001)
_US_NOTE = (
    "The metric handbook suits no AS568 ring to this inch size, so this is the standard US gland. "
    f"Check it with {US_GUIDE} as the guide. Take parker as the guide for other rings."
)
_Reasons = dict[Slot, UnsuitableError]


def design_grooves(
    kb: KnowledgeBase,
    request: DesignRequest,
    service: GrooveService = ANY_SERVICE,
    engine: Engine = "oxigraph",
) -> GrooveDesign:
    """The best groove for each section of each series that fits, and the handbook's rows."""
    return design_for(kb, brief_of(kb, read_request(kb, request), service), engine)


def design_for(
    kb: KnowledgeBase, brief: Brief, engine: Engine = "oxigraph", *, alternatives: bool = True
) -> GrooveDesign:
    """Without `alternatives`, only the best groove: most rings are then not even judged."""
    conditions = brief.conditions
    if not sections(kb, conditions.guide, conditions.gland, conditions.duty):
        return GrooveDesign((), tuple(_not_covered(kb, brief)))
    if brief.section_mm and not plan_for(kb, conditions, brief.section_mm):
        raise _no_such_section(kb, brief)
    if brief.ring and brief.seat_open:
        return _around_ring(kb, brief, brief.ring, engine)
    design = _designed(kb, brief, engine, alternatives)
    if _lacks_its_inch_ring(kb, brief, design):
        us = conditions._replace(guide=US_GUIDE, notes=(_US_NOTE, *conditions.notes))
        standard = _designed(kb, brief._replace(conditions=us), engine, alternatives)
        if any("assembly_stretch" not in own_doubts(best) for best in standard.grooves[:1]):
            design = standard
    return design if alternatives else design._replace(grooves=design.grooves[:1])


def _lacks_its_inch_ring(kb: KnowledgeBase, brief: Brief, design: GrooveDesign) -> bool:
    conditions = brief.conditions
    if not brief.may_go_us or conditions.cord or brief.series not in ((), ("as568",)):
        return False
    if brief.section_mm and not any(same_section(brief.section_mm, s) for s in as568_sections(kb)):
        return False
    found = any(groove.ring.series == "as568" for groove in design.grooves[:1])
    return not found and bool(sections(kb, US_GUIDE, conditions.gland, conditions.duty))


def _designed(kb: KnowledgeBase, brief: Brief, engine: Engine, alternatives: bool) -> GrooveDesign:
    rows = [row for row in rows_at(kb, brief.conditions, brief.seat) if _wanted(kb, brief, row)]
    reasons: _Reasons = {}
    grooves: list[Groove] = []
    waiting: list[Aimed] = []
    for slot in _slots(kb, brief):
        if slot.origin in (SPECIAL, TO_SIZE) and not brief.conditions.cord:
            grooves, waiting = grooves + _judged(kb, waiting, engine), []
            if any(map(_settles, grooves)) and not any(_in(kb, slot, row) for row in rows):
                continue
        found = _candidates(kb, brief, slot, [row for row in rows if _in(kb, slot, row)], reasons)
        if alternatives or all(each.misses for each in found):
            waiting += found
            continue
        grooves += _judged(kb, found, engine)
        if any(_settles(groove) or service_failure(groove) for groove in grooves):
            waiting = []
            break
    return _ranked(kb, brief, grooves + _judged(kb, waiting, engine), reasons)


def _slots(kb: KnowledgeBase, brief: Brief) -> Iterator[Slot]:
    """In the order of preference. A series is read only when its turn comes."""
    asked, us = brief.section_mm, brief.conditions.guide == US_GUIDE
    if brief.ring:
        yield Slot(IN_HAND, brief.ring.section_mm)
        return
    inch_sections = as568_sections(kb)[::-1]
    if asked:
        inch_sections = [next((s for s in inch_sections if same_section(s, asked)), asked)]
    if not brief.conditions.cord:
        usual = SERIES if asked else _USUAL_SERIES[:1] if us else _USUAL_SERIES
        for series in sorted(brief.series or usual, key=SERIES.index):
            whole = series != "as568" or asked
            stocked = series_sections(kb, series)[::-1] if whole else inch_sections
            yield from (Slot(series, s) for s in stocked if not asked or same_section(s, asked))
        if not brief.series and not us:
            yield from (Slot(SPECIAL, section) for section in inch_sections)
    if brief.conditions.cord or (asked and not brief.series):
        yield from (Slot(TO_SIZE, section) for section in inch_sections)


def _wanted(kb: KnowledgeBase, brief: Brief, row: Row) -> bool:
    return not brief.conditions.cord and (
        not brief.ring or ring_of(kb, row).code == brief.ring.code
    )


def _in(kb: KnowledgeBase, slot: Slot, row: Row) -> bool:
    if not same_section(row.section_mm, slot.section_mm):
        return False
    return slot.origin in (IN_HAND, ring_of(kb, row).series or SPECIAL)


def _candidates(
    kb: KnowledgeBase, brief: Brief, slot: Slot, rows: list[Row], reasons: _Reasons
) -> list[Aimed]:
    """The handbook's rows, and another groove only if it does better than they."""
    found: list[Aimed] = []
    try:
        for row in rows:
            try:
                found.append(row_candidate(kb, brief, row))
            except UnsuitableError as reason:
                reasons[slot] = reason
        if all(each.misses for each in found):
            own = slot_candidate(kb, brief, slot)
            if all(own.shortfall < each.shortfall for each in found):
                found = [own, *(e for e in found if e.candidate.ring != own.candidate.ring)]
    except UnsuitableError as reason:
        reasons.setdefault(slot, reason)
    return found


def _judged(kb: KnowledgeBase, aimed: list[Aimed], engine: Engine) -> list[Groove]:
    return judge(kb, [each.candidate for each in aimed], engine)


def _settles(groove: Groove) -> bool:
    return groove.verdict != "fail" and not own_doubts(groove)


def _ranked(
    kb: KnowledgeBase, brief: Brief, grooves: list[Groove], reasons: _Reasons
) -> GrooveDesign:
    """Drop what fails, and say why each section that has no groove has none."""
    if hopeless := next(filter(None, map(service_failure, grooves)), None):
        return GrooveDesign((), (hopeless,))
    ordered = sorted(grooves, key=lambda each: rank(kb, each))
    kept = tuple(groove for groove in ordered if groove.verdict != "fail")
    clauses = {slot.section_mm: reason.clause for slot, reason in reversed(reasons.items())}
    clauses |= {g.ring.section_mm: failure(g) for g in reversed(ordered) if g.verdict == "fail"}
    by_clause: dict[Words, list[float]] = {}
    for section, clause in sorted(clauses.items(), reverse=True):
        if not any(same_section(section, groove.ring.section_mm) for groove in kept):
            by_clause.setdefault(clause, []).append(section)
    rejections = [_rejection(listed, clause) for clause, listed in by_clause.items()]
    if not kept and any(isinstance(why, NoStandardRingError) for why in reasons.values()):
        rejections.append(
            "For a ring made to size, give its section and no series."
            + " It can also be joined from cord." * (not brief.conditions.moving)
        )
    if not kept and not rejections:
        rejections.append(f"{', '.join(brief.series)} has no ring of this section.")
    return GrooveDesign(kept, tuple(rejections))


def _rejection(sections_mm: list[float], clause: Words) -> Words:
    *first, last = sections_mm
    sizes = (Text("{size_mm:bare}", size_mm=each) for each in first)
    listed = Text.joining(", ", [*sizes, Text("{size_mm}", size_mm=last)])
    return Text("Section {listed}: {clause}", listed=listed, clause=clause)


def _around_ring(kb: KnowledgeBase, brief: Brief, ring: Ring, engine: Engine) -> GrooveDesign:
    """The groove for the handbook's diameter, or for the roundest one that does as well."""
    designs: list[GrooveDesign] = []
    for diameter in dict.fromkeys(_diameters(kb, brief, ring)):
        seat = brief.seat._replace(size=toleranced(diameter))
        design = _designed(kb, brief._replace(seat=seat), engine, alternatives=True)
        standard = brief.conditions.guide == US_GUIDE and not designs
        if any(standard or _settles(best) for best in design.grooves[:1]):
            return design
        designs.append(design)
    fitting = [design for design in designs if design.grooves]
    return min(fitting, key=lambda each: rank(kb, each.grooves[0])[:-1], default=designs[-1])


def _diameters(kb: KnowledgeBase, brief: Brief, ring: Ring) -> Iterator[float]:
    conditions, name = brief.conditions, brief.seat.name
    plan = plan_for(kb, conditions, ring.section_mm)
    assert plan is not None
    if plan.clearance_mm and ring.series == "as568":
        # The standard glands are cut to the ring's trade size.
        parts = (ring.od_mm if name == "bore" else ring.id_mm) / TRADE_STEP_MM
        yield (math.floor(parts) if name == "bore" else math.ceil(parts)) * TRADE_STEP_MM
    if not brief.in_inches:
        yield from diameters_for(kb, conditions, name, ring)
    steps = [each * MM_PER_INCH for each in _ROUND_INCHES] if brief.in_inches else _ROUND_MM
    preferred = groove_constant(kb, "preferred_stretch") / 100
    # Some grooves have too little squeeze to spare for the usual stretch.
    for stretch in (preferred, preferred / 4):
        stretched, compressed = ring.id_mm * (1 + stretch), ring.od_mm * (1 - stretch)
        floating = conditions.gland == "floating"
        ideal = {
            "bore": compressed if floating else stretched + 2 * plan.depth.min_mm,
            "rod": ring.id_mm,
            "outer": compressed,
            "inner": stretched,
            "mean": stretched + ring.section_mm,
        }[name]
        yield from (round(max(round(ideal / step), 1) * step, 6) for step in steps)


def _not_covered(kb: KnowledgeBase, brief: Brief) -> Iterator[Words]:
    conditions, seat = brief.conditions, brief.seat
    what = f"{conditions.gland} gland with {conditions.service.motion} motion"
    covering = (g for g in DIMENSION_GUIDES if sections(kb, g, conditions.gland, conditions.duty))
    if guide := next(covering, None):
        own = kb.cite(source_of(conditions.guide))
        yield f"{own} has no table for a {what}. Take {guide} as the guide."
    elif conditions.gland == "floating":
        yield "A floating gland is for pneumatic pistons only. Give the motion as pneumatic."
    else:
        yield f"The sources give no groove for a {what}. Ask the seal's maker."
    if conditions.duty == "rotary" and conditions.gland in ("piston", "rod"):
        known = seat.name == "rod" and not brief.seat_open
        yield turning_shaft_advice(kb, seat.size.nominal_mm if known else None)


def _no_such_section(kb: KnowledgeBase, brief: Brief) -> InputError:
    conditions = brief.conditions
    tabulated = sections(kb, conditions.guide, conditions.gland, conditions.duty)
    cause = Text(
        "{guide} has no {gland} groove for a section of {asked_mm}. "
        "Use one from {thinnest_mm:bare} to {thickest_mm}.",
        guide=str(kb.cite(source_of(conditions.guide))),
        gland=conditions.gland,
        asked_mm=brief.section_mm,
        thinnest_mm=tabulated[0].section_mm,
        thickest_mm=tabulated[-1].section_mm,
    )
    return InputError(cause, field="ring" if brief.ring else "section")
