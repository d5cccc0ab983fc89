"""From a failed ring to its ranked causes. The rules find the evidence; this gathers it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pyoxigraph import NamedNode, Quad

from ontology.errors import about
from ontology.knowledge_base import KnowledgeBase
from ontology.records import json_keys
from ontology.statements import Statements
from ontology.terms import iri
from ontology.wording import Words
from rules.diagnosis.failure import Failure, Prior
from rules.diagnosis.groove import InGroove, in_groove
from rules.diagnosis.measuring import Measurement, OriginalSize, read_measurement, with_set
from rules.diagnosis.ordering import Order, what_to_order
from rules.diagnosis.ranking import Cause, rank_causes
from rules.diagnosis.service import InService, in_service, in_weather, stated_levels
from rules.diagnosis.symptoms import Symptom, read_symptoms
from rules.engine import Engine, infer, rule_files_beside
from rules.grooves import GrooveService
from rules.selection.facts import classes_of
from rules.sizes import Ring, find_ring

RULE_FILES = rule_files_beside(__file__)
SLICES = ("indications", "constants")
_FAILURE = iri("failure", "asked")
# By each case of the rules. `why` is what the rules for materials or grooves said.
WORDING = {
    "prior": "{why}",
    "symptom": "{symptom}",
    "swelled": "measures {change_pct} % more in volume",
    "shrank": "measures {change_pct} % less in volume",
    "size-kept": "it still measures within its tolerances",
    "other-size": "it measures as another size than the one that it should be",
    "set": "measures a compression set of about {set_pct} %",
    "slender": "the ring is thin for its diameter",
    "soft-compound": "{ring_shore} Shore A is soft",
    "weathers": "the material is not rated fit for ozone and weather",
    "weatherproof": "the material resists ozone and weather",
    "exposed": "it works in air",
    "in-ozone": "it works in ozone",
    "too-hot": "{service_c} is above its limit of {limit_c}",
    "near-heat-limit": "{service_c} is close to its limit of {limit_c}",
    "cool": "{service_c} is far under its limit of {limit_c}",
    "hot": "{service_c} is too hot for common nitrile",
    "unheated": "{service_c} ages no rubber quickly",
    "too-cold": "{service_c} is below its limit of {limit_c}, where it stops springing back",
    "low-pressure": "{service_bar} is little pressure",
    "pulsating": "the pressure pulsates",
    "below-decompression": "it is rare below {from_bar}",
    "no-gas": "no fluid is a gas, though a liquid may carry some",
    "strokes": "the seal slides to and fro",
    "turns": "a turning shaft rubs and heats it",
    "static": "a static ring cannot roll in service",
    "still": "a static ring does not rub, unless the pressure pulsates",
    "wears-easily": "the material is {why}",
}


@json_keys(
    "symptoms=symptom_names condition.fluids=service.fluids",
    "condition.material=service.material.code",
    "condition.hardness=service.hardness condition.temp_min_c=service.min_c",
    "condition.temp_max_c=service.max_c condition.pressure_bar=service.asked.pressure_bar",
    "condition.pulsating=service.asked.pulsating condition.motion=failure.motion",
    "causes measured=measurement original_sizes groove_checks=groove.checks",
    "alternatives=order.materials material_needs=order.needs",
    "material_preferences=order.preferences groove_changes=order.groove_changes",
    "better_ring=groove.better_ring ring_to_order",
)
class Diagnosis(NamedTuple):
    """`ring` is the original size: the one given, or else the likeliest for the measurement."""

    failure: Failure
    symptoms: tuple[Symptom, ...]
    service: InService
    ring: Ring | None
    measurement: Measurement | None
    groove: InGroove
    causes: tuple[Cause, ...]
    order: Order
    notes: tuple[Words, ...]

    @property
    def symptom_names(self) -> list[str]:
        return [symptom.name for symptom in self.symptoms]

    @property
    def ring_to_order(self) -> Ring | None:
        return self.groove.better_ring or self.ring

    @property
    def original_sizes(self) -> tuple[OriginalSize, ...]:
        return self.measurement.originals if self.measurement else ()


def diagnose(kb: KnowledgeBase, failure: Failure, engine: Engine = "oxigraph") -> Diagnosis:
    """Rank the causes by whatever is known. A fact that is missing counts neither way."""
    with about("symptom"):
        symptoms, unread = read_symptoms(kb, failure.symptoms)
    names = [symptom.name for symptom in symptoms]
    service = in_service(kb, failure, engine)
    with about("ring"):
        ring = find_ring(kb, failure.ring) if failure.ring else None
    measurement = None
    if failure.measured is not None:
        with about("measured"):
            measurement = read_measurement(kb, failure.measured, ring, names)
        ring = ring or next((size.ring for size in measurement.originals), None)
    swell = measurement.swell_pct if measurement else None
    groove = in_groove(kb, failure, ring, _groove_service(failure, service), swell, engine)
    if measurement and ring and any(size.ring == ring for size in measurement.originals[:1]):
        measurement = with_set(kb, measurement, ring, groove.depth_mm, names)
    priors = _numbered([*service.priors, *groove.priors])
    facts = _facts(kb, failure, symptoms, service, groove, ring, measurement, priors, engine)
    findings = infer(kb, RULE_FILES, facts, SLICES, engine, wording=WORDING)
    causes = rank_causes(kb, findings, priors, failure.motion)
    order = what_to_order(kb, causes, service, groove, engine)
    notes = (
        *unread,
        *(f"{each.name} is not judged without its temperature." for each in service.unjudged),
        *(measurement.notes if measurement else ()),
        *groove.notes,
        *order.notes,
    )
    return Diagnosis(failure, symptoms, service, ring, measurement, groove, causes, order, notes)


def _groove_service(failure: Failure, service: InService) -> GrooveService:
    asked = service.asked
    return GrooveService(
        failure.motion,
        asked.pressure_bar,
        asked.temp_c,
        asked.pulsating,
        family=failure.material,
        hardness=service.hardness,
    )


def _numbered(priors: Sequence[Prior]) -> dict[str, Prior]:
    """By an IRI that keeps their order."""
    return {iri("prior", f"{place:04}").value: prior for place, prior in enumerate(priors)}


def _facts(
    kb: KnowledgeBase,
    failure: Failure,
    symptoms: Sequence[Symptom],
    service: InService,
    groove: InGroove,
    ring: Ring | None,
    measurement: Measurement | None,
    priors: Mapping[str, Prior],
    engine: Engine,
) -> list[Quad]:
    """The part of the graph that the rules see. What was not given is not stated."""
    facts, asked, material = Statements(), service.asked, service.material
    classes = [classes_of(kb, medium) for medium in service.media]
    weather = material and in_weather(kb, engine).judgement_of(material).verdict
    backed = (
        0 < service.backup_rings_needed <= int(failure.groove.get("backup_rings", "").strip() or 0)
    )
    gap_judged = any(
        check.rule == "extrusion" and (groove.gap_given or check.verdict == "fail")
        for check in groove.checks
    )
    facts.node(
        _FAILURE,
        "kb:Failure",
        None,
        {
            "kb:symptom": [iri("symptom", each.name) for each in symptoms],
            "kb:minTempC": service.min_c,
            "kb:maxTempC": service.max_c,
            "kb:pressureBar": asked.pressure_bar,
            "kb:pressurePulsates": asked.pulsating or None,
            "kb:motion": failure.motion,
            "kb:mediumClass": [iri("class", name) for each in classes for name in each],
            "kb:fluidsClassed": bool(classes) and all(classes),
            "kb:materialKnown": material is not None,
            "kb:hardness": service.hardness,
            "kb:verdictInWeather": weather.node if weather else None,
            "kb:statedWeathering": stated_levels(kb, material, "weathering") if material else None,
            "kb:slenderness": round(ring.id_mm / ring.section_mm, 6) if ring else None,
            "kb:extrusionJudged": backed or gap_judged,
            "kb:gapKnown": groove.gap_given and service.hardness is not None,
            "kb:priorFinding": map(NamedNode, priors),
        },
    )
    if measurement:
        # To a whole per cent, which is more than calipers can tell of a soft ring.
        swell, set_pct = measurement.swell_pct, measurement.set_pct
        measured = {
            "kb:volumeGainPct": round(swell) if swell and swell > 0 else None,
            "kb:volumeLossPct": round(-swell) if swell and swell < 0 else None,
            "kb:compressionSetPct": None if set_pct is None else round(set_pct),
            "kb:keptItsSize": measurement.kept_size,
            "kb:isOtherSize": measurement.other_size,
        }
        facts.add(_FAILURE, None, measured)
    for address, prior in priors.items():
        stated = {"kb:priorVerdict": prior.finding.verdict.node, **prior.facts}
        facts.node(NamedNode(address), "kb:PriorFinding", None, stated)
    return facts.quads
