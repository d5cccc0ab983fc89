"""From a service condition to judged materials. The rules decide; this runs them and ranks."""

from collections.abc import Iterable, Sequence

from ontology.errors import about
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import find_material
from ontology.media import Medium
from rules.engine import Engine, Finding, Result, Scratch, rule_files_beside
from rules.published import has_tests
from rules.selection.condition import Service, ServiceCondition, understand
from rules.selection.facts import OWN_RULES_SLICES, condition_facts, fluid_facts, material_facts
from rules.selection.gathering import Gathered, gathered, judgements_from
from rules.selection.notes import notes_on
from rules.selection.ranking import rank
from rules.selection.results import Judgement, Recommendation
from rules.selection.wording import WORDING

RULE_FILES = rule_files_beside(__file__)


def recommend(
    kb: KnowledgeBase,
    condition: ServiceCondition,
    *,
    engine: Engine = "oxigraph",
    extra_findings: Sequence[Finding] = (),
    backed: bool = False,
) -> Recommendation:
    """Judge and rank every family and compound. `extra_findings` count beside the rules' own.

    `backed` says that the groove will have the back-up rings that the pressure needs.
    """
    return judge_service(kb, understand(kb, condition), engine, extra_findings, backed=backed)


def judge_service(
    kb: KnowledgeBase,
    service: Service,
    engine: Engine,
    extra_findings: Sequence[Finding] = (),
    *,
    backed: bool = False,
    is_trial: bool = False,
) -> Recommendation:
    """For a service with no fluid the reasons hold, but no verdict is a permission.

    Of a trial only the judgements are wanted, so it has no ranking, remarks or phases.
    """
    more, callout_notes = list(extra_findings), []
    if (callout := service.asked.callout) is not None:
        # Imported here, so that a question without a call-out does not pay for its parser.
        from rules.callouts.selection import callout_findings, callout_note

        with about("callout"):
            more += callout_findings(kb, callout, engine)
        callout_notes.append(callout_note(kb, callout))
    beside = Gathered(kb, Result.of(more))

    def answer(of: Service, by_rule: Sequence[Gathered]) -> Recommendation:
        judgements = _with_tests(kb, of, judgements_from(kb, [*by_rule, beside], of.kin), engine)
        if is_trial:
            return Recommendation(of, (), (), (), unlisted=tuple(judgements))
        judged = rank(kb, of, judgements, backed)
        compounds = [each for each in judged if not each.material.is_family]
        makers = service.makers
        findings = [found for each in by_rule for found, _ in each.said]
        return Recommendation(
            service=of,
            families=tuple(each for each in judged if each.material.is_family),
            compounds=tuple(c for c in compounds if not makers or c.material.maker in makers),
            unlisted=tuple(c for c in compounds if makers and c.material.maker not in makers),
            remarks=(*dict.fromkeys(notes_on(kb, of, findings)), *callout_notes),
        )

    if not service.has_phases:
        return answer(service, findings_for(kb, service, engine))
    by_rule, alone = _of_the_whole(kb, service, engine), []
    for phase in map(service.during, service.phases):
        of_phase, of_its_figures = _of_a_phase(kb, phase, engine)
        by_rule += of_phase
        if not is_trial:
            alone.append(answer(phase, [*of_phase, *of_its_figures]))
    return answer(service, by_rule)._replace(phases=tuple(alone))


def _with_tests(
    kb: KnowledgeBase, service: Service, judged: Iterable[Judgement], engine: Engine
) -> Iterable[Judgement]:
    if not has_tests(kb):
        return judged
    from rules.selection.tested import with_tests

    def judge(part: Service) -> Iterable[Judgement]:
        return judgements_from(kb, findings_for(kb, part, engine), part.kin)

    return with_tests(kb, service, judged, judge, engine)


def findings_for(kb: KnowledgeBase, service: Service, engine: Engine) -> list[Gathered]:
    """What the built-in rules find in a service of one phase, and then the user's."""
    scratch = scratch_for(kb, service, engine)
    results = scratch.run(RULE_FILES)
    return [gathered(kb, result) for result in (*results, *_own_results(kb, scratch, results))]


def scratch_for(
    kb: KnowledgeBase,
    service: Service,
    engine: Engine,
    *,
    is_phase: bool = True,
    is_whole: bool = True,
) -> Scratch:
    """The facts for the rules on a phase, for those on the whole service, or for both."""
    scratch = Scratch(kb, material_facts(kb, service.kin), WORDING, engine)
    condition = condition_facts(kb, service, is_phase=is_phase, is_whole=is_whole)
    scratch.add(condition, fluid_facts(kb, service))
    return scratch


def _of_a_phase(
    kb: KnowledgeBase, phase: Service, engine: Engine
) -> tuple[list[Gathered], list[Gathered]]:
    """Its findings, and those that it would have besides if it were the whole service."""
    scratch = scratch_for(kb, phase, engine, is_whole=False)
    results = scratch.run(RULE_FILES)
    as_whole = scratch_for(kb, phase, engine, is_phase=False).run(RULE_FILES)
    results += _own_results(kb, scratch, [*results, *as_whole])
    return [gathered(kb, each) for each in results], [gathered(kb, each) for each in as_whole]


def _of_the_whole(kb: KnowledgeBase, service: Service, engine: Engine) -> list[Gathered]:
    """A user's rule may ask for fluids of several phases, or for both ends of the range.

    So it also runs on all fluids at the extremes. What it finds there for one phase's fluids alone
    is dropped, since those have been judged at their own figures.
    """
    results = scratch_for(kb, service, engine, is_phase=False).run(RULE_FILES)
    by_rule = [gathered(kb, result) for result in results]
    if not kb.rule_files:
        return by_rule

    def own(media: Sequence[Medium]) -> dict[Finding, None]:
        scratch = scratch_for(kb, service.at_its_extremes(media), engine)
        found = _own_results(kb, scratch, scratch.run(RULE_FILES))
        return dict.fromkeys(finding for result in found for finding in result.findings)

    of_one_phase = {each for phase in service.phases for each in own(phase.media)} - set(own(()))
    of_several = (each for each in own(service.media) if each not in of_one_phase)
    return [*by_rule, Gathered(kb, Result.of(of_several))]


def _own_results(kb: KnowledgeBase, scratch: Scratch, after: Sequence[Result]) -> list[Result]:
    if not kb.rule_files:
        return []
    from rules.vetting.files import vetted_files

    scratch.add_slices(OWN_RULES_SLICES)
    return scratch.run(vetted_files(kb.rule_files), after=after)


def explain(
    kb: KnowledgeBase, material: str, condition: ServiceCondition, *, engine: Engine = "oxigraph"
) -> Judgement:
    """The verdict on one family, trade name or compound, with every reason."""
    with about("material"):
        wanted = find_material(kb, material)
    return recommend(kb, condition, engine=engine).judgement_of(wanted)
