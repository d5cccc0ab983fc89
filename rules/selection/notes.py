"""What an answer says beside its verdicts: assumptions, and what the ratings leave open."""

from collections.abc import Iterator, Sequence

from ontology.fluid_nodes import related_fluids
from ontology.fluids import fluid_at
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.media import Medium, named_media
from ontology.terms import iri
from ontology.wording import Text, Words, listed
from rules.engine import Finding
from rules.published import lip_seal_advice
from rules.selection.condition import Service
from rules.selection.facts import WATER, classes_of, row_remarks
from rules.selection.results import Judgement, Recommendation
from rules.selection.wording import OF_FLUID

ROW_REMARK = OF_FLUID + "{note}"
_REGULATED = {
    "drinking-water": "Drinking water needs its country's approval: {}",
    "food": "Food and drink need an approved compound: {}",
    "gas-supply": "A gas supply needs an approved compound: {}, or EN 682 for mains",
}


def temperature_note(service: Service) -> Text:
    assumed = [phase for phase in service.phases if phase.temp_assumed]
    names = [medium.name for phase in assumed for medium in named_media(phase.media)]
    return Text(
        "No temperature was given[ for {names}], so {at_c} is assumed.",
        names=listed(names) if names and not service.temp_assumed else None,
        at_c=assumed[0].max_temp_c if assumed else service.max_temp_c,
    )


def notes_on(kb: KnowledgeBase, service: Service, findings: Sequence[Finding]) -> Iterator[Words]:
    if service.assumes_a_temperature:
        yield temperature_note(service)
    if any(medium.duration for medium in service.media):
        yield "A short time earns no credit, since no source gives any."
    yield from lip_seal_advice(kb, service.asked.motion, service.asked.pressure_bar)
    rated = {finding.mark.fluid for finding in findings if finding.mark}
    forms = {(each.fluid, each.strength_pct) for each in service.media}
    substances = [fluid.substance or fluid.iri for fluid, _ in forms]
    for medium in service.media:
        yield from medium.remarks
        # A finding does not tell which of two strengths its rating was for.
        if substances.count(medium.fluid.substance or medium.fluid.iri) == 1:
            yield from _forms(kb, medium, rated)
        if not classes_of(kb, medium):
            yield (
                f"The class of {medium.name} is not known, so the limits by medium and the rules "
                "for gas and oxygen could not run."
            )
    is_trace = any(finding.case.endswith("trace") for finding in findings)
    if WATER in rated and not is_trace and WATER not in {fluid.iri for fluid in service.fluids}:
        yield "Water's own ratings count too, as a hot or weak solution is no milder than water."
    classes = {name for medium in service.media for name in classes_of(kb, medium)}
    for name in sorted(classes & _REGULATED.keys()):
        needed = _approvals_for(kb, name)
        if not set(needed) & set(service.approvals):
            yield _REGULATED[name].format(", ".join(needed)) + "."
    asked = {each.iri for fluid in service.fluids for each in related_fluids(kb, fluid)}
    for name, note in row_remarks(kb, service, sorted(rated & asked)):
        yield Text(ROW_REMARK, fluid=name, note=note)


def _forms(kb: KnowledgeBase, medium: Medium, rated: set[str]) -> Iterator[str]:
    fluid = medium.fluid
    substance = fluid_at(kb, fluid.substance) if fluid.substance and medium.strength_pct else fluid
    forms = [each.name for each in related_fluids(kb, substance) if each.iri in rated]
    if (medium.strength_pct or not fluid.substance) and set(forms) - {fluid.name, medium.name}:
        only = "the nearest form that is rated" if medium.strength_pct else "its only rated form"
        on = "these rated forms" if len(forms) > 1 else only
        yield f"{medium.name} is judged on {on}: {'; '.join(forms)}."


@remembered
def _approvals_for(kb: KnowledgeBase, name: str) -> list[str]:
    node = kb.node(iri("class", name))
    return node.keys("kb:needsApproval") if node else []


def without_notes_on_others(
    kb: KnowledgeBase, answer: Recommendation, judgement: Judgement
) -> Recommendation:
    """Without the notes on ratings that do not judge this material."""
    everyone = [reason for each in answer.families for reason in each.reasons]
    own = dict.fromkeys(notes_on(kb, answer.service, judgement.reasons))
    general = set(notes_on(kb, answer.service, everyone))
    kept = (note for note in answer.remarks if note not in general)
    return answer._replace(remarks=tuple(dict.fromkeys((*own, *kept))))
