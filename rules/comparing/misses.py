"""When nothing is permissible: which materials come nearest, and what would have to give.

A material's failing reasons suggest a milder condition. The rules are then run on that condition,
and only what they find permissible is reported.
"""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from ontology.errors import InputError
from ontology.fluid_nodes import related_fluids
from ontology.knowledge_base import KnowledgeBase, lately
from ontology.media import named_media
from ontology.node import Node
from ontology.records import json_keys
from ontology.wording import Text
from rules.comparing.matrix import fluid_headings
from rules.engine import Verdict
from rules.selection import Judgement, Reason, Recommendation, Service, ServiceCondition, recommend
from rules.selection.condition import ACCEPTED_GRADES, understand_partial
from rules.selection.judging import judge_service
from rules.selection.limits import Range, ceilings, grounds, held_approvals

_MOST_MISSES = 4
_MOST_RUNS = 16
_MOST_KINDS = 2
# How much each concession is felt, counted in kelvin of range given up. This only orders the list.
_EFFORT = {"approval": 60, "callout": 60, "motion": 100, "fluid": 150}
_EFFORT_IF_UNRATED = 100
_EFFORT_OF_GRADE = {"B": 10, "C": 100}
_WORDING = {
    "temp_min_c": "[{of} ]down to {value_c}",
    "temp_max_c": "[{of} ]up to {value_c}",
    "accept": "accepting a {rating} rating ({value})",
    "motion": "as a static seal",
    "approval": "without the {value} approval",
    "callout": "without the call-out",
    "fluid": "kept away from {value}",
}


@json_keys("kind value of?")
class Concession(NamedTuple):
    """One change to the question.

    `kind` is `temp_min_c`, `temp_max_c`, `accept` or `motion` with the new value, or `fluid`,
    `approval` or `callout` with the one that is given up.
    """

    kind: str
    value: str | float
    of: str | None = None
    """The fluid whose range changes, where the service has phases."""

    @property
    def text(self) -> Text:
        name = "value_c" if self.kind.startswith("temp") else "value"
        rating = "fair" if self.value == "B" else "poor"
        return Text(_WORDING[self.kind], {name: self.value}, rating=rating, of=self.of)


@json_keys(
    "material=judgement.material.code summary concessions best_compound=compound.material.code",
    "*judgement",
)
class NearMiss(NamedTuple):
    """`judgement` is the material's under `condition`. For a family, `compound` is its best."""

    judgement: Judgement
    compound: Judgement | None
    concessions: tuple[Concession, ...]
    condition: ServiceCondition

    @property
    def summary(self) -> Text:
        """`EPDM, up to 150 °C`."""
        material = self.judgement.material
        family = "" if material.is_family or not material.family else f" ({material.family})"
        return Text.joining(", ", [material.code + family, *(c.text for c in self.concessions)])

    @property
    def outcome(self) -> Text:
        """`EPDM, up to 150 °C: E0540-80 is then permitted`."""
        verdict = (self.compound or self.judgement).verdict
        example = f"{self.compound.material.code} is " if self.compound else ""
        allowed = "allowed with caution" if verdict is Verdict.CAUTION else verdict
        return Text.of(self.summary, f": {example}then {allowed}")


def nearest_misses(kb: KnowledgeBase, answer: Recommendation) -> list[NearMiss]:
    """The few materials that need the least change, no two of a family. None if one passes."""
    if answer.permissible:
        return []
    queue: list[tuple[float, int, Judgement, ServiceCondition]] = []
    arrival = count()

    def propose(judgement: Judgement, within: Recommendation) -> None:
        if milder := _milder(kb, judgement, within):
            changes = tuple(_concessions(answer.service, milder))
            if len({change.kind.partition("_")[0] for change in changes}) <= _MOST_KINDS:
                effort = sum(_effort(answer.service, change) for change in changes)
                effort += _EFFORT_IF_UNRATED * (judgement.grade is None)
                heapq.heappush(queue, (effort, next(arrival), judgement, milder))

    bans = _bans(kb, answer.service.avoid)
    for judgement in (*answer.families, *answer.compounds):
        if not any(each in judgement.reasons for each in bans.get(judgement.material.iri, ())):
            propose(judgement, answer)
    runs: dict[str, Recommendation] = {}
    misses: dict[str | None, NearMiss] = {}
    while queue and len(misses) < _MOST_MISSES:
        _, _, before, condition = heapq.heappop(queue)
        material, key = before.material, repr(condition)
        if material.family in misses or (key not in runs and len(runs) >= _MOST_RUNS):
            continue
        if key not in runs:
            try:
                runs[key] = recommend(kb, condition)
            except InputError:
                continue  # No cooler steam has this pressure, and no liquid nitrogen is warm.
        after = runs[key].judgement_of(material)
        if after.verdict.permissible:
            changes = tuple(_concessions(answer.service, condition))
            misses[material.family] = NearMiss(after, _best(runs[key], after), changes, condition)
        else:
            propose(after, runs[key])
    return list(misses.values())


@lately(16)
def _bans(kb: KnowledgeBase, avoid: tuple[str, ...]) -> dict[str, list[Reason]]:
    """By material, what rejects it even at rest with no fluid, so that no concession will help."""
    if not (avoid or kb.rule_files):
        return {}
    mildest = understand_partial(kb, ServiceCondition((), accept="C"))._replace(avoid=avoid)
    judged = judge_service(kb, mildest, "oxigraph", is_trial=True)
    return {
        each.material.iri: [r for r in each.reasons if r.verdict is Verdict.REJECTED]
        for each in judged.unlisted
    }


def _best(answer: Recommendation, family: Judgement) -> Judgement | None:
    members = (each for each in answer.compounds if each.material.family == family.material.code)
    return next((each for each in members if each.verdict.permissible), None)


def _milder(
    kb: KnowledgeBase, judgement: Judgement, answer: Recommendation
) -> ServiceCondition | None:
    """A condition that might answer the material's failing reasons. None if none could."""
    failing = [reason for reason in judgement.reasons if not reason.verdict.permissible]
    # No change of condition makes up for missing data, except less heat or giving up a call-out.
    unknown = (r for r in failing if r.verdict is Verdict.UNKNOWN and not _is_too_hot(r))
    if any("callout" not in each.rule for each in unknown):
        return None
    service, asked = answer.service, answer.service.given
    if len(service.media) == 1 and any(map(_is_attacked, failing)):
        return None
    ratings: list[Node] = []
    windows = []
    for phase in answer.phases or [answer]:
        reasons = phase.judgement_of(judgement.material).reasons if answer.phases else failing
        against = [reason for reason in reasons if not reason.verdict.permissible]
        low, high = _window(kb, against, phase.service)
        rated = grounds(kb, against, "kb:Rating")
        ratings += (each for each in rated if not _starts_above(each, high, phase.service))
        windows.append((phase.service, low, high, any(r.rule == "approval" for r in against)))
    hopeless = {r.text("kb:fluid") for r in ratings if r.integer("kb:grade") > _worst_grade()}
    hopeless |= {reason.about for reason in failing if reason.rule == "oxygen-lubricant"}
    if hopeless:
        # The fluid goes first and alone: its limits go with it.
        kept = [
            medium.typed
            for medium in named_media(service.media)
            if not hopeless
            & {e.iri for part in medium.parts for e in related_fluids(kb, part.fluid)}
        ]
        one_less = bool(kept) and len(kept) == len(named_media(service.media)) - 1
        return asked._replace(fluids=kept) if one_less else None
    milder = asked
    rules = {reason.rule for reason in failing}
    grade = max((rating.integer("kb:grade") for rating in ratings), default=0)
    if grade > ACCEPTED_GRADES[asked.accept]:
        milder = milder._replace(accept=next(k for k, v in ACCEPTED_GRADES.items() if v == grade))
    if "motion" in rules or grade == _worst_grade():
        milder = milder._replace(motion="static")
    if any("callout" in rule for rule in rules):
        milder = milder._replace(callout=None)
    ranges = dict(asked.ranges_c)
    for during, low, high, is_unapproved in windows:
        if is_unapproved:
            milder, high = _with_fewer_approvals(kb, judgement, during, milder, high)
        if (low, high) == (during.min_temp_c, during.max_temp_c):
            continue
        stating = [m for m in named_media(during.media) if answer.phases or m.temp_c]
        ranges |= {medium.typed: (min(low, high), high) for medium in stating}
        if not answer.phases:
            milder = milder._replace(temp_c=(min(low, high), high))
    if answer.phases and asked.temp_c:
        # The given range counts for the material's own, whichever fluids it serves.
        low, high = _window(kb, [r for r in failing if r.rule == "temperature"], service)
        first, last = (min(max(end, low), high) for end in asked.temp_c)
        milder = milder._replace(temp_c=(first, last))
    milder = milder._replace(ranges_c=tuple(ranges.items()))
    return None if milder == asked else milder


def _is_too_hot(reason: Reason) -> bool:
    """Whether a rating is unknown only beyond the heat that it is for."""
    return (
        reason.verdict is Verdict.UNKNOWN and reason.rule != "rating" and "to_c" in reason.figures
    )


def _is_attacked(reason: Reason) -> bool:
    """Whether it is rated unsuitable, however cold."""
    is_unsuitable = reason.mark is not None and reason.mark.grade > _worst_grade()
    return is_unsuitable and "from_c" not in reason.figures


def _worst_grade() -> int:
    return max(ACCEPTED_GRADES.values())


def _starts_above(rating: Node, high: float, service: Service) -> bool:
    """Whether lowering the service maximum to `high` leaves the rating's band behind."""
    start = rating.optional_number("kb:minTempC")
    return start is not None and high <= start < service.max_temp_c


def _window(kb: KnowledgeBase, failing: list[Reason], service: Service) -> tuple[float, float]:
    """The part of the service range that the failing ranges, limits and bands leave."""
    low, high = service.min_temp_c, service.max_temp_c
    tops = [
        max(below)
        for limit in grounds(kb, failing, "kb:MediumLimit")
        if (below := [top for top in ceilings(kb, limit) if top < high])
    ]
    starts = (rating.optional_number("kb:minTempC") for rating in grounds(kb, failing, "kb:Rating"))
    tops += [start for start in starts if start is not None and start < high]
    tops += [each.figures.number("to_c") for each in failing if _is_too_hot(each)]
    clipped = [
        (_clamp(low, stated), _clamp(high, stated))
        for stated in grounds(kb, failing, "kb:TemperatureRange")
    ]
    # One range that covers the service is enough, so take the one that gives up least.
    new_low, new_high = min(
        clipped, key=lambda ends: abs(ends[0] - low) + abs(ends[1] - high), default=(low, high)
    )
    return new_low, min([new_high, *tops])


def _clamp(temp_c: float, stated: Node) -> float:
    return min(max(temp_c, stated.number("kb:minTempC")), stated.number("kb:maxTempC"))


def _with_fewer_approvals(
    kb: KnowledgeBase, judgement: Judgement, service: Service, milder: ServiceCondition, high: float
) -> tuple[ServiceCondition, float]:
    """Give up the approvals that the material lacks, or the heat at which one of them ends."""
    held = [
        node
        for node in held_approvals(kb, judgement.material)
        if node.keys("kb:approval")[0] in service.approvals
    ]
    names = {node.keys("kb:approval")[0] for node in held}
    if names != set(service.approvals):
        return milder._replace(approvals=[a for a in service.approvals if a in names]), high
    ends = (node.optional_number("kb:maxTempC") for node in held)
    if below := [end for end in ends if end is not None and end < service.max_temp_c]:
        return milder, min(high, max(below))
    excluding = {node.keys("kb:approval")[0] for node in held if node.texts("kb:excludedClass")}
    return milder._replace(approvals=[a for a in service.approvals if a not in excluding]), high


def _concessions(asked: Service, milder: ServiceCondition) -> Iterator[Concession]:
    yield from _narrowed(asked, milder)
    if milder.accept != asked.asked.accept:
        yield Concession("accept", milder.accept)
    if milder.motion != asked.asked.motion:
        yield Concession("motion", milder.motion)
    if milder.approvals != asked.asked.approvals:
        yield from (Concession("approval", a) for a in asked.approvals if a not in milder.approvals)
    if asked.asked.callout is not None and milder.callout is None:
        yield Concession("callout", asked.asked.callout)
    if milder.fluids != asked.asked.fluids:
        for typed, fluid in fluid_headings(asked.media).items():
            if typed not in milder.fluids:
                yield Concession("fluid", fluid.name)


def _narrowed(asked: Service, milder: ServiceCondition) -> Iterator[Concession]:
    """Of each fluid where the service has phases, and of the range that was given."""
    ranges, names = dict(milder.ranges_c), [medium.name for medium in asked.media]
    changes: list[tuple[str | None, Range, Range]] = [
        (m.name if names.count(m.name) == 1 else m.typed, phase.figures[:2], ranges[m.typed])
        for m, phase in asked.media_in_phases
        if asked.has_phases and m.typed in ranges and not m.part_of
    ]
    whole = asked.given.temp_c if asked.has_phases else (asked.min_temp_c, asked.max_temp_c)
    if whole and milder.temp_c and all(before != whole for _, before, _ in changes):
        changes.append((None, whole, milder.temp_c))
    for of, before, (low, high) in changes:
        if low > before[0]:
            yield Concession("temp_min_c", low, of)
        if high < before[1]:
            yield Concession("temp_max_c", high, of)


def _effort(asked: Service, change: Concession) -> float:
    own = (phase for m, phase in asked.media_in_phases if change.of in (m.name, m.typed))
    during = next(own, asked)
    if change.kind == "temp_min_c":
        return float(change.value) - during.min_temp_c
    if change.kind == "temp_max_c":
        return during.max_temp_c - float(change.value)
    return _EFFORT_OF_GRADE[str(change.value)] if change.kind == "accept" else _EFFORT[change.kind]
