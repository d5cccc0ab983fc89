"""Working out the figures of grooves, and having the rules judge them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

from pyoxigraph import NamedNode, Quad

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase
from ontology.statements import Statements
from ontology.terms import Term, iri, to_term
from ontology.wording import Text, Words
from rules.engine import Engine, Finding, infer, rule_files_beside
from rules.engine.findings import CHECK_VERDICTS
from rules.fits.dimension import PLACES
from rules.grooves.backups import backup_for_heat
from rules.grooves.conditions import Conditions
from rules.grooves.extrusion import GapLimits, gap_limits
from rules.grooves.findings import checks_of
from rules.grooves.geometry import Behaviour, centre_line, figures_of, volume_ratio
from rules.grooves.limits import Limit, limits_on, missed
from rules.grooves.machining import bottom_radii, machining_of, vacuum_notes
from rules.grooves.measures import measures_of
from rules.grooves.model import BackupMaterial, Figures, Groove, Housing
from rules.grooves.tables import (
    backup_ring,
    backup_width,
    expansion,
    groove_constant,
)
from rules.grooves.wording import CASES
from rules.published import lip_seal_advice
from rules.sizes import Ring

_BATCH = 40
"""The rules' joins slow down in a graph of thousands of grooves."""


class Candidate(NamedTuple):
    """A ring in a housing, not yet judged."""

    ring: Ring
    housing: Housing
    conditions: Conditions
    handbook_row: bool = False
    sources: tuple[Citation, ...] = ()
    notes: tuple[Words, ...] = ()
    gap_assumed: bool = False


class Worked(NamedTuple):
    figures: Figures
    measures: dict[str, float]
    gaps: GapLimits | None


def judge(
    kb: KnowledgeBase, candidates: Sequence[Candidate], engine: Engine = "oxigraph"
) -> list[Groove]:
    """A groove for each candidate, in the same order."""
    batches = (candidates[at : at + _BATCH] for at in range(0, len(candidates), _BATCH))
    return [groove for batch in batches for groove in _judge_together(kb, batch, engine)]


def _judge_together(
    kb: KnowledgeBase, candidates: Sequence[Candidate], engine: Engine
) -> list[Groove]:
    worked = [work_out(kb, candidate) for candidate in candidates]
    subjects = [iri("groove", number) for number in range(len(candidates))]
    facts = [_stated(kb, *each) for each in zip(subjects, candidates, worked, strict=True)]
    findings: dict[str, list[Finding]] = {subject.value: [] for subject in subjects}
    for finding in findings_on(kb, [quad for each in facts for quad in each], engine):
        findings[finding.candidate].append(finding)
    judged = zip(candidates, worked, facts, findings.values(), strict=True)
    return [_groove(kb, *each) for each in judged]


def findings_on(kb: KnowledgeBase, facts: list[Quad], engine: Engine) -> list[Finding]:
    return infer(kb, rule_files_beside(__file__), facts, ["grooves"], engine, wording=CASES)


def behaviour_of(
    kb: KnowledgeBase, conditions: Conditions, section_mm: float, housing: Housing
) -> Behaviour:
    """Swell counts only for fill and shrinkage only for squeeze: each is the worst case."""
    backup_rings, radius = housing.backup_rings, housing.bottom_radius_mm
    swell, service = conditions.swell_pct, conditions.service
    per_k, cooling, warming = 0.0, 0.0, 0.0
    if service.temp_c:
        per_k, from_c, _ = expansion(kb, service.family)
        cooling, warming = min(service.temp_c[0] - from_c, 0), max(service.temp_c[1] - from_c, 0)
    dovetail = conditions.gland == "dovetail"
    return Behaviour(
        groove_constant(kb, "section_loss_example"),
        backup_width_mm=backup_rings and backup_rings * backup_width(kb, section_mm)[0],
        flank_angle_deg=groove_constant(kb, "dovetail_flank") if dovetail else 0.0,
        largest_volume=volume_ratio(per_k, warming, max(swell, 0)),
        smallest_volume=volume_ratio(per_k, cooling, min(swell, conditions.shrinkage_pct, 0)),
        section_loss_root_factor=groove_constant(kb, "section_loss_root_factor"),
        bottom_radius_mm=(
            bottom_radii(kb, conditions, section_mm) if radius is None else (radius, radius)
        ),
    )


def work_out(kb: KnowledgeBase, candidate: Candidate) -> Worked:
    ring, housing, conditions = candidate[:3]
    behaviour = behaviour_of(kb, conditions, ring.section_mm, housing)
    figures = figures_of(ring, housing, behaviour)
    measures = measures_of(ring, housing, figures, conditions, behaviour)
    gaps = gap_limits(kb, conditions, ring.section_mm, figures.off_centre_gap_mm)
    if gaps and housing.is_clamped:
        gaps = gaps._replace(top_pressure_bar=groove_constant(kb, "clamped_pressure"))
    temp_c = conditions.service.temp_c
    if gaps and temp_c and figures.gap_mm.max and not gaps.low_pressure:
        measures["extrusion_temperature"] = temp_c[1]
    return Worked(figures, measures, gaps)


def misses(kb: KnowledgeBase, candidate: Candidate) -> list[Limit]:
    """The limits that the rules will find broken."""
    limits = limits_on(kb, candidate.conditions, candidate.ring)
    return missed(limits, work_out(kb, candidate).measures)


def _stated(
    kb: KnowledgeBase, subject: NamedNode, candidate: Candidate, worked: Worked
) -> tuple[Quad, ...]:
    ring, housing, conditions = candidate[:3]
    facts = Statements()
    unsuited = bool(housing.backup_rings) and _backup_material(kb, conditions) is None
    facts.node(
        subject,
        "kb:Groove",
        None,
        {
            "kb:gland": [housing.gland, "any"],
            "kb:duty": [conditions.duty, "any"],
            "kb:grooveGuide": [conditions.guide, "any"],
            "kb:ringSectionMm": ring.section_mm,
            "kb:ringIdMm": ring.id_mm,
            "kb:ringFamily": conditions.service.family,
            "kb:staticOnly": conditions.static_only or None,
            "kb:gapAssumed": candidate.gap_assumed or None,
            "kb:backupUnsuited": unsuited or None,
        },
    )
    if conditions.range_unknown:
        margin = {"kb:familyMarginK": conditions.family_margin_k}
        facts.node(subject, "kb:UnknownRangeGroove", None, margin)
    if conditions.cord:
        facts.node(subject, "kb:CordGroove", None, {})
    if conditions.in_fluids:
        verdict = conditions.in_fluids.verdict.node
        facts.node(subject, "kb:WettedGroove", None, {"kb:verdictInFluids": verdict})
    for name, value in worked.measures.items():
        facts.quads.append(Quad(subject, iri("figure", name), to_term(value)))
    if gaps := worked.gaps:
        facts.node(
            subject,
            "kb:BackedRingGroove" if housing.backup_rings else "kb:BareRingGroove",
            None,
            {
                "kb:pressureBar": conditions.service.pressure_bar,
                "kb:maxPressureBar": gaps.top_pressure_bar,
                "kb:gapMm": worked.figures.gap_mm.max,
                "kb:offCentreGapMm": worked.figures.off_centre_gap_mm,
                "kb:allowedGapMm": gaps.allowed_mm,
                "kb:toleratedGapMm": gaps.tolerated_mm,
                "kb:veryLowPressure": gaps.very_low_pressure,
                "kb:backedGapMm": gaps.backed_mm,
                "kb:widestBackedGapMm": gaps.widest_backed_mm,
                "kb:softerThanTables": gaps.softer_than_tables,
                "kb:backupRingsFitted": housing.backup_rings,
                "kb:backupRingsAdvised": gaps.backup_rings_advised,
            },
        )
    return tuple(facts.quads)


def _groove(
    kb: KnowledgeBase,
    candidate: Candidate,
    worked: Worked,
    facts: tuple[Quad, ...],
    findings: list[Finding],
) -> Groove:
    ring, housing, conditions = candidate[:3]
    needed, wider = _backup_need(kb, candidate, worked)
    checks = checks_of(kb, findings, housing, *worked, needed, wider, conditions.in_fluids)
    limits = limits_on(kb, conditions, ring)
    corners = (each.value * ring.section_mm for each in limits if each.figure == "corner_ratio")
    machining = machining_of(kb, conditions, ring, housing)._replace(
        runout_mm=_runout(kb, housing, worked.figures, limits) if housing.radial else None,
        corner_radius_mm=round(max(corners), PLACES) if housing.perimeter else None,
    )
    material = _backup_material(kb, conditions) if housing.backup_rings else None
    # The numbered back-up rings are of rubber.
    numbered = bool(housing.backup_rings or needed) and not (material and not material.family)
    backup = backup_ring(kb, ring) if numbered else None
    return Groove(
        ring=ring,
        housing=housing,
        service=conditions.service,
        guide=conditions.guide,
        swell_pct=conditions.swell_pct,
        verdict=max((check.verdict for check in checks), key=CHECK_VERDICTS.index, default="fail"),
        figures=worked.figures,
        checks=checks,
        machining=machining,
        backup_ring=backup,
        backup_rings_needed=needed,
        width_with_backup_rings_mm=wider,
        backup_material=material,
        handbook_row=candidate.handbook_row,
        sources=tuple(dict.fromkeys((*candidate.sources, *machining.sources))),
        notes=tuple(_notes(kb, candidate, numbered and not backup)),
        fluids=conditions.fluids,
        backup_thickness_mm=backup_width(kb, ring.section_mm)[0] if housing.backup_rings else None,
        cord_length_mm=round(centre_line(ring), 1) if conditions.cord else None,
        facts=tuple((each.predicate, cast(Term, each.object)) for each in facts),
    )


def _backup_material(kb: KnowledgeBase, conditions: Conditions) -> BackupMaterial | None:
    if conditions.fluid_known:
        return conditions.backup_material
    return backup_for_heat(kb, conditions.service)


def _runout(kb: KnowledgeBase, housing: Housing, figures: Figures, limits: list[Limit]) -> float:
    """Twice the eccentricity that was stated, or that breaks no further limit on squeeze."""
    if housing.eccentricity_mm:
        return 2 * housing.eccentricity_mm
    least, most = (groove_constant(kb, f"runout_{end}") for end in ("least", "most"))
    if not (figures.off_centre_squeeze_pct and figures.off_centre_depth_mm):
        return most
    squeeze, depth = figures.off_centre_squeeze_pct.min, figures.off_centre_depth_mm.max
    kept = (e.value for e in limits if e.figure == "squeeze_off_centre" and e.allows(squeeze))
    spare = depth * (squeeze - max(kept, default=squeeze)) / (100 - squeeze)
    return round(min(max(2 * spare // least * least, least), most), PLACES)


def _notes(kb: KnowledgeBase, candidate: Candidate, backup_missing: bool) -> Iterator[Words]:
    ring, housing, conditions = candidate[:3]
    yield from (*conditions.notes, *candidate.notes, *ring.notes)
    if backup_missing:
        yield Text(
            "No Parbak ring is made for this size. Order back-up rings to suit the groove, "
            "{thickness_mm} thick at most.",
            thickness_mm=backup_width(kb, ring.section_mm)[0],
        )
    if housing.backup_rings == 1:
        yield "Fit the back-up ring on the low-pressure side. Pressure both ways needs two."
    if housing.gland == "vacuum":
        yield from vacuum_notes(kb)
    service = conditions.service
    if not conditions.fluid_known:
        yield from lip_seal_advice(kb, service.motion, service.pressure_bar)
    if not conditions.fluid_known and (service.compound or service.family or housing.backup_rings):
        yield "Whether the materials withstand the fluid is not judged, as none was named."


def _backup_need(
    kb: KnowledgeBase, candidate: Candidate, worked: Worked
) -> tuple[int, float | None]:
    """The back-up rings that the gap calls for, and the groove's width with them."""
    housing, gaps = candidate.housing, worked.gaps
    if not gaps or housing.gland not in ("piston", "rod"):
        return 0, None
    gap = worked.figures.gap_mm.max
    if gaps.bridges(gap, 0) or (gaps.very_low_pressure and gap <= (gaps.tolerated_mm or 0)):
        return 0, None
    missing = max(gaps.backup_rings_advised - housing.backup_rings, 0)
    added = missing * backup_width(kb, candidate.ring.section_mm)[0]
    return gaps.backup_rings_advised, round(housing.width.nominal_mm + added, 6)
