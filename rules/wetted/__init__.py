"""The other wetted materials: plastics, metals and ceramics. No rule for rubber judges them."""

from collections.abc import Iterable, Iterator

from pyoxigraph import NamedNode, Quad

from ontology.fluid_nodes import fluid_at, related_fluids
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import Material, all_other_materials
from ontology.media import Medium
from ontology.node import Node
from ontology.terms import iri, term
from ontology.wording import Text
from rules.engine import Doubt, Engine, Finding, Verdict, infer, rule_files_beside
from rules.one_fluid import CONDITION
from rules.published import constant
from rules.selection import Judgement, Reason, Recommendation, Service
from rules.selection.avoiding import objections_to
from rules.selection.tested import judgement_from, one_fluid
from rules.selection.wording import OF_FLUID, WORDING

_WORDING = WORDING | {
    "no-data": OF_FLUID + "nothing rates it, until a chart that does is imported",
    "inert": OF_FLUID + "not rated, but said to resist nearly all chemicals",
    "attacked": OF_FLUID + "not rated, and said not to resist it[. {note}]",
    "over-strengths": OF_FLUID + "rated only in weaker solutions",
    "below-strengths": OF_FLUID
    + "rated only in stronger solutions, which may corrode a metal less",
    "unrated-grade": OF_FLUID + "its grade {lacking} is not rated",
    "other-forms": OF_FLUID + "rated only in another strength or state",
}
_CONSTANTS = (("wetted", "unstated_heat"), ("selection", "hot_service"))
_SCOPE = (
    "A plastic or a metal is judged on its resistance to the fluids alone: not on pressure, "
    "motion, approvals or safety in oxygen."
)


def with_other_materials(
    kb: KnowledgeBase,
    answer: Recommendation,
    materials: Iterable[Material],
    engine: Engine = "oxigraph",
) -> Recommendation:
    """The answer, whose `judgement_of` now also knows the plastics and metals among these."""
    others = [each for each in materials if each.other_kind]
    if not others:
        return answer
    judged = (judge_other(kb, each, answer.service, engine) for each in others)
    return answer._replace(
        unlisted=(*answer.unlisted, *judged),
        remarks=(*answer.remarks, _SCOPE),
        phases=tuple(with_other_materials(kb, each, others, engine) for each in answer.phases),
    )


def judge_other(
    kb: KnowledgeBase, material: Material, service: Service, engine: Engine = "oxigraph"
) -> Judgement:
    reasons = [Finding(*each[:8]) for each in objections_to(kb, material, service.avoid)]
    for phase in map(service.during, service.phases):
        for medium in phase.media:
            asked = one_fluid(kb, phase, medium)
            ratings = _ratings(kb, material, medium, phase, bool(asked.strength_pct(kb)))
            facts = [*asked.facts(kb, ratings), *_about(kb, material, phase)]
            found = infer(kb, rule_files_beside(__file__), facts, engine=engine, wording=_WORDING)
            reasons += [Finding(*each[:8]) for each in found]
            if medium.assumption:
                reasons.append(Reason.caution("assumption", Doubt.RISK, medium.assumption))
    return judgement_from(Judgement(material, Verdict.UNKNOWN, (), None), reasons)


def _ratings(
    kb: KnowledgeBase, material: Material, medium: Medium, phase: Service, is_solution: bool
) -> list[Node]:
    fluid = medium.fluid
    whole = fluid_at(kb, fluid.substance) if fluid.substance and is_solution else fluid
    return [
        rating
        for form in related_fluids(kb, whole)
        for rated in material.takes_ratings_of
        for rating in kb.nodes(
            "kb:Rating", {"kb:fluid": NamedNode(form.iri), "kb:material": NamedNode(rated)}
        )
        if phase.counts(rating.citation.source)
        and rating.optional_text("kb:duty") in (None, phase.duty)
    ]


def _about(kb: KnowledgeBase, material: Material, phase: Service) -> Iterator[Quad]:
    itself = NamedNode(material.iri)
    yield Quad(CONDITION, term("kb:material"), itself)
    statements = kb.nodes("kb:InertnessStatement", {"kb:statedFor": itself})
    nodes = [
        *material.takes_ratings_of,
        *(each.iri for each in statements if phase.counts(each.citation.source)),
        *(
            address
            for node in filter(None, [kb.node(itself)])
            for address in node.texts("kb:decidingRange")
        ),
        *(iri("constant", *each).value for each in _CONSTANTS),
    ]
    for address in nodes:
        yield from kb.statements(address)


def encapsulated_ring(kb: KnowledgeBase, answer: Recommendation) -> Finding | None:
    """What to ask for where no rubber will do in a static seal, unless FEP will not do either."""
    service = answer.service
    frost, top = (constant(kb, "wetted", f"encapsulated_{end}") for end in ("frost", "max"))
    asked = service.asked
    asks_more = asked.callout or asked.radiation_gy or asked.electrical
    if answer.permissible or service.duty != "static" or asks_more:
        return None
    burns = any(r.case == "fire" for each in answer.families[:1] for r in each.reasons)
    if burns or service.min_temp_c < -frost.value or service.max_temp_c > top.value:
        return None
    jacket = judge_other(kb, all_other_materials()[iri("material", "FEP").value], service)
    if jacket.verdict is Verdict.REJECTED:
        return None
    text = Text(
        "An FEP-encapsulated O-ring[, {unknown}]: static only, {low_c:bare}..{high_c} with the "
        "right core. It scratches and creeps, and the groove and gap tables do not hold for it.",
        unknown="though nothing rates FEP here" if jacket.verdict is Verdict.UNKNOWN else None,
        low_c=-frost.value,
        high_c=top.value,
    )
    verdict = Verdict.CAUTION if jacket.verdict.permissible else Verdict.UNKNOWN
    return Finding.citing("encapsulated", verdict, text, top.citation)._replace(
        if_caution=Doubt.UNTESTED
    )
