"""What a list says beside a seal's own condition is covered by it, is tried, or is a doubt.

A fluid, figure or motion that the condition does not cover is added to it, and the seal is judged
again. If it fares no worse, the mention is harmless.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ontology.errors import InputError
from ontology.fluid_nodes import stated_classes, substance_of
from ontology.knowledge_base import KnowledgeBase, lately
from ontology.listed_seals import Aside, Seal
from ontology.materials import find_material
from ontology.meanings import Choice, meaning_of
from ontology.names import plain_name
from ontology.phrases import at_phase
from ontology.wording import counted, shortened
from rules.batch.installed import judge_installed
from rules.batch.mentions import Mention, is_no, mentions_in
from rules.batch.model import Assessment, Site
from rules.batch.names import medium_named, substance_named
from rules.engine import Engine, Verdict
from rules.selection import Judgement, Recommendation, Service, ServiceCondition, recommend
from rules.selection.phases import Phase, Range

# Every note on a whole sheet is screened for each of its rows.
_MOST_NOTES = 40
_MOST_TRIED_APART = 6
_LONGEST_ALIAS = 4
_TRIED = ("temperature", "pressure", "motion", "pulsating", "fluid", "approval", "material")
_FARES = {
    Verdict.CAUTION: "needs caution",
    Verdict.UNKNOWN: "is not rated",
    Verdict.REJECTED: "is rejected",
}
_ENDS = {
    "unknown": "{} is not understood",
    "product": "{} may be a fluid that is not known",
    "pending": "the row is not final",
    "speed": "the seal may move",
    "moving": "the seal may move",
}


def telling_notes(kb: KnowledgeBase, notes: Iterable[Aside], site: Site) -> tuple[Aside, ...]:
    """Of the notes on a whole sheet, one for each thing that they mention."""
    telling: dict[object, Aside] = {}
    for note in notes:
        if found := _mentions(kb, note, site):
            telling.setdefault(found, note)
    kept = list(telling.values())
    if len(kept) > _MOST_NOTES:
        rest = counted(len(kept) - _MOST_NOTES, "text")
        kept[_MOST_NOTES:] = [Aside("The list", f"{rest} more with conditions", "overflow")]
    return tuple(kept)


def substances_in(kb: KnowledgeBase, texts: Iterable[str], site: Site) -> frozenset[str]:
    """The IRIs of the substances that these cells of fluids name."""
    names: set[str] = set()
    for text in set(texts):
        meant = site.fluids.get(text.casefold(), text)
        found = mentions_in(kb, Aside("", meant, "remark", "Fluid"))
        names |= {each.text for each in found if each.kind in ("fluid", "vague")} or {meant}
    return frozenset(substance_named(kb, name) for name in names) - {""}


def screen(
    kb: KnowledgeBase, seal: Seal, site: Site, assessment: Assessment, engine: Engine
) -> Assessment:
    """The assessment with a doubt for each aside that the seal may not withstand."""
    service = assessment.recommendation.service
    cover = _Cover(kb, service, seal, site)
    beyond = {aside: found for aside in seal.asides if (found := cover.beyond(aside))}
    doubts, tried = {}, {}
    for aside, found in beyond.items():
        if untried := [each for each in found if each.kind not in _TRIED]:
            ending = _ENDS.get(untried[0].kind, "{} is not judged")
            doubts[aside] = ending.format(repr(shortened(untried[0].text)))
        if triable := [each for each in found if each.kind in _TRIED]:
            tried[aside] = triable
    trial = _Trial(kb, seal, assessment, engine)
    together = [each for found in tried.values() for each in found]
    if fault := tried and trial.fault(together):
        apart = len(tried) in range(2, _MOST_TRIED_APART)
        faults = {a: own for a, found in tried.items() if apart and (own := trial.fault(found))}
        doubts |= faults or dict.fromkeys(tried, fault)
        tried = {}
    more = (f"{_quoted(aside)}: {why}." for aside, why in doubts.items())
    withstood = (_quoted(aside) for aside in tried if aside not in doubts)
    return assessment._replace(
        doubts=(*assessment.doubts, *more),
        withstood=tuple(withstood),
        widened=trial.judged_with(together) if together else None,
    )


def _quoted(aside: Aside) -> str:
    return f"{aside.where} holds {shortened(aside.text, 90)!r}"


def _mentions(kb: KnowledgeBase, aside: Aside, site: Site) -> tuple[Mention, ...]:
    if aside.role == "overflow":
        return (Mention("alarm", "that"),)
    return mentions_in(kb, _spelt_out(aside, site.fluids) if site.fluids else aside)


def _spelt_out(aside: Aside, own: Mapping[str, str]) -> Aside:
    """With the site's own names replaced. A lone letter may as well be a revision."""
    if aside.role in ("legend", "part", "test medium") or is_no(aside.text):
        return aside
    if aside.text.casefold() in own and (len(aside.text) > 1 or aside.role != "label"):
        return aside._replace(text=own[aside.text.casefold()])
    if aside.role == "label":
        return aside
    words, spelt, at = aside.text.split(), [], 0
    while at < len(words):
        runs = (words[at : at + count] for count in range(_LONGEST_ALIAS, 0, -1))
        keys = ((len(run), " ".join(run).strip(".,;()").casefold()) for run in runs)
        meant = ((count, own[key]) for count, key in keys if key in own)
        count, text = next(meant, (1, words[at]))
        spelt.append(text if count > 1 or words[at][2:] else words[at])
        at += count
    return aside._replace(text=" ".join(spelt))


class _Cover:
    """What a seal's own condition provides for."""

    def __init__(self, kb: KnowledgeBase, service: Service, seal: Seal, site: Site) -> None:
        self._kb, self._service, self._seal, self._site = kb, service, seal, site
        self._substance = partial(substance_named, kb)
        self._substances = {substance_of(kb, fluid).iri for fluid in service.fluids}
        names = (*seal.fluids, *(name for m in service.media for name in (m.typed, m.name)))
        self._words = {word for name in names for word in plain_name(name).split()}

    def beyond(self, aside: Aside) -> list[Mention]:
        if aside.text in self._seal.fluids or aside.text == self._seal.installed:
            return []
        found = _mentions(self._kb, aside, self._site)
        if topics := [each.text for each in found if each.kind in ("subject", "title")]:
            # "Steam lines are at 180 °C" says nothing of the others, in a list that has some.
            is_listed = all(map(self._is_in_list, topics))
            if is_listed and not any(map(self._may_be, topics)):
                return []
            dropped = ("subject", "title") if is_listed else ("subject",)
            # The row's own substance may be named at another strength.
            found = tuple(
                each
                for each in found
                if each.kind not in dropped or self._substance(each.text) in self._substances
            )
        has_figure = any(each.kind == "temperature" or each.is_phase for each in found)
        return [more for each in found for more in self._uncovered(each, has_figure)]

    def _uncovered(self, mention: Mention, has_figure: bool) -> Iterator[Mention]:
        kind, text, _, is_phase = mention
        if is_phase:
            yield from [mention] * (not self._has_phase(text))
        elif kind == "strength":
            for own in self._service.media:
                name = f"{substance_of(self._kb, own.fluid).name}, {text}"
                if medium_named(self._kb, name) and not self._has(name):
                    yield Mention("fluid", name)
        elif kind in ("fluid", "title", "subject", "vague"):
            medium = medium_named(self._kb, text)
            if medium is None and not self._is_a(text):
                yield Mention("vague", text)
            elif medium and not self._has(text):
                # The row's own substance is at the row's temperature.
                is_own = self._substance(text) in self._substances
                is_open = medium.needs_temperature and not has_figure and not is_own
                yield Mention("alarm" if is_open else "fluid", text)
        elif not (kind in ("hot", "frost") and has_figure) and not self._covers(mention):
            yield mention

    def _covers(self, mention: Mention) -> bool:
        kind, text, figure, _ = mention
        phases = _own_phases(self._service, self._seal)
        service, asked, given = self._service, self._service.asked, self._seal.provided_for
        match kind:
            case "temperature":
                return all(p.min_temp_c - 0.5 <= figure <= p.max_temp_c + 0.5 for p in phases)
            case "pressure":
                return all(figure <= (p.pressure_bar or 0) * 1.005 for p in phases)
            case "motion":
                return text == asked.motion
            case "speed":
                return "motion" in given or asked.motion != "static"
            case "moving":
                return asked.motion != "static"
            case "pulsating":
                return asked.pulsating
            case "hot":
                return phases[0].max_temp_c >= figure
            case "frost":
                return service.min_temp_c < 0
            case "pressurised":
                return bool(asked.pressure_bar)
            case "traced":
                return "design temperature" in given
            case "agent":
                return len(service.media) > 1 and self._is_a(text)
            case "alarm" | "product":
                return set(plain_name(text).split()) <= self._words | given
        return False

    def _has(self, name: str) -> bool:
        """Whether the name says no more than one of the seal's own fluids does."""
        other = medium_named(self._kb, name)
        if other is None or set(plain_name(name).split()) <= self._words:
            return other is not None
        return all(
            any(
                part.name in (own.name, substance_of(self._kb, own.fluid).name)
                and set(part.classes) <= stated_classes(self._kb, own.fluid, own.classes)
                for own in self._service.media
            )
            for part in other.parts
        )

    def _has_phase(self, name: str) -> bool:
        other = medium_named(self._kb, name)
        assert other and other.temp_c
        return any(
            (own.name, own.classes) == (other.name, other.classes)
            and all(
                phase.min_temp_c <= end <= phase.max_temp_c
                for end in other.temp_c
                if end is not None
            )
            and (other.pressure_bar or 0) <= (phase.pressure_bar or 0)
            for own, phase in self._service.media_in_phases
        )

    def _is_a(self, kind: str) -> bool:
        """Whether `acid`, `oil` or `solvent` may be said of one of the seal's fluids."""
        word, media = plain_name(kind).removesuffix("s"), self._service.media
        classes = (name for m in media for name in stated_classes(self._kb, m.fluid, m.classes))
        return (
            bool({word, plain_name(kind)} & self._words)
            or not self._substances.isdisjoint(self._meanings(kind))
            or any(name.rpartition("-")[2] == word for name in classes)
            or any(medium_named(self._kb, f"{each.fluid.name} {word}") for each in media)
        )

    def _is_in_list(self, name: str) -> bool:
        return not self._site.carried.isdisjoint({self._substance(name), *self._meanings(name)})

    def _may_be(self, name: str) -> bool:
        """Sea water may be meant by water, and any oil by lube oil."""
        return self._substance(name) in self._substances or self._is_a(name.split()[-1])

    def _meanings(self, kind: str) -> set[str]:
        choice = meaning_of(self._kb, kind) or meaning_of(self._kb, kind[:-1])
        return set(map(self._substance, choice.names)) if isinstance(choice, Choice) else set()


class _Trial(NamedTuple):
    kb: KnowledgeBase
    seal: Seal
    assessment: Assessment
    engine: Engine

    def fault(self, mentions: Sequence[Mention]) -> str:
        """Why the seal, or what is to replace it, fares worse with these. Else nothing."""
        before, design = self.assessment.recommendation, self.assessment.design
        if design and any(each.kind in ("pressure", "motion", "pulsating") for each in mentions):
            return "the groove is not designed for that"
        if (after := self.judged_with(mentions)) is None:
            return "that cannot be judged with the rest of the row"
        for judge in self._materials():
            old, new = judge(before), judge(after)
            if old and new and old.verdict.permissible and _is_worse(new, old):
                return f"with that, {new.material.code} {_FARES[new.verdict]}"
        for name in (each.text for each in mentions if each.kind == "material"):
            other = judge_installed(self.kb, name, after).judgement
            if not self._is_installed(name) and (not other or not other.verdict.permissible):
                return f"{name} does not suit this service"
        return ""

    def judged_with(self, mentions: Sequence[Mention]) -> Recommendation | None:
        try:
            widened = _widened(self.assessment.recommendation.service, self.seal, mentions)
            return _recommended(self.kb, widened, self.engine)
        except InputError:
            return None

    def _materials(self) -> Iterator[Callable[[Recommendation], Judgement | None]]:
        """How to judge each material that the row's answer offers."""
        installed, best = self.assessment.installed, self.assessment.best
        if installed:
            yield lambda each: judge_installed(self.kb, installed.material, each).judgement
        if best and not (installed and installed.verdict is Verdict.PERMITTED):
            yield lambda each: each.judgement_of(best.material)
        # With nothing installed, any family that the answer permits may be chosen.
        for family in () if installed else self.assessment.recommendation.families:
            if family.verdict is Verdict.PERMITTED:
                yield partial(Recommendation.judgement_of, material=family.material)

    def _is_installed(self, name: str) -> bool:
        judgement = self.assessment.installed and self.assessment.installed.judgement
        try:
            family = find_material(self.kb, name).family
        except InputError:
            return False
        return bool(judgement and judgement.material.family == family)


def _is_worse(new: Judgement, old: Judgement) -> bool:
    def objections(judgement: Judgement) -> int:
        return sum(each.verdict is not Verdict.PERMITTED for each in judgement.reasons)

    return new.verdict.severity > old.verdict.severity or objections(new) > objections(old)


def _own_phases(service: Service, seal: Seal) -> Sequence[Phase]:
    """Those that a figure without a fluid speaks of. Of several rows, it may be any one's."""
    return service.phases if seal.other_rows else service.phases[:1]


def _widened(service: Service, seal: Seal, mentions: Sequence[Mention]) -> ServiceCondition:
    def of(kind: str) -> list[Mention]:
        return [each for each in mentions if each.kind == kind]

    def harsher(phase: Phase) -> tuple[Range, float | None]:
        ends = [phase.min_temp_c, phase.max_temp_c, *(each.figure for each in of("temperature"))]
        bars = [each.figure for each in of("pressure")]
        return (min(ends), max(ends)), max(
            [*bars, phase.pressure_bar or 0]
        ) if bars else phase.pressure_bar

    asked, own = service.given, _own_phases(service, seal)
    fluids = []
    for medium, phase in service.media_in_phases:
        temp_c, bar = harsher(phase) if phase in own else (phase.figures[:2], phase.pressure_bar)
        # The given figures serve the names that state none.
        if not medium.part_of:
            fluids.append(
                at_phase(
                    medium.typed,
                    temp_c if medium.temp_c or phase not in own[:1] else None,
                    bar if medium.pressure_bar else None,
                )
            )
    temp_c, bar = harsher(own[0])
    ends = (*temp_c, *(asked.temp_c or ()))
    # Of several motions, rotation asks most of a ring.
    motions = sorted((each.text for each in of("motion")), key="rotary".__ne__)
    return asked._replace(
        fluids=tuple(dict.fromkeys([*fluids, *(each.text for each in of("fluid"))])),
        temp_c=(min(ends), max(ends)),
        pressure_bar=max(bar or 0, asked.pressure_bar or 0)
        if bar is not None
        else asked.pressure_bar,
        motion=next(iter(motions), asked.motion),
        pulsating=asked.pulsating or bool(of("pulsating")),
        approvals=(*asked.approvals, *(each.text for each in of("approval"))),
    )


@lately(128)
def _recommended(kb: KnowledgeBase, condition: ServiceCondition, engine: Engine) -> Recommendation:
    return recommend(kb, condition, engine=engine)
