"""How far a verdict holds along the temperature axis, and the figures behind its reasons."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from math import ceil
from typing import NamedTuple

from pyoxigraph import NamedNode

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.materials import Material
from ontology.media import named_media
from ontology.node import Node
from rules.engine import Engine, Verdict
from rules.published import assumed_temperature
from rules.selection import Judgement, Reason, Recommendation, Service, ServiceCondition, understand
from rules.selection.judging import judge_service
from rules.selection.narrowing import Kin, kin_of

Range = tuple[float, float]

_JUST_PAST_K = 0.01
_FAR_C = {-1: 100.0, 1: 350.0}
"""By direction, how far from 0 °C that run lies."""


class Margin(NamedTuple):
    """The ranges in °C over which a material is at worst permitted, caution and unknown.

    Each holds the one before it, and may be nothing. Beyond them the material is rejected.
    """

    permitted: Range | None
    caution: Range | None
    unknown: Range | None


class _Trial(NamedTuple):
    """A material at another temperature. Where the fluid cannot be so, it fails for no reason."""

    passes: bool
    failing: Sequence[Reason] = ()
    reasons: Sequence[Reason] = ()


class Sweep:
    """A service at other temperatures, as the rules judge it. Its materials share the runs.

    It assumes that a wider range never gets a better verdict. For `only` one family or listed
    compound, the rules run without the other families, which is quicker.
    """

    def __init__(
        self,
        kb: KnowledgeBase,
        service: Service,
        engine: Engine = "oxigraph",
        only: Material | None = None,
    ) -> None:
        self._kb, self._service, self._is_shared = kb, service, only is None
        self._over = cache(partial(_judged_over, kb, only and kin_of(kb, only), service, engine))

    def margin(self, judgement: Judgement) -> Margin:
        return Margin(*(self.reach(judgement, Verdict(name)) for name in Margin._fields))

    def reach(self, judgement: Judgement, worst: Verdict = Verdict.CAUTION) -> Range | None:
        """How far the service could widen with no verdict below `worst`. By default: its limits.

        A material that falls short in the service is followed from a single temperature.
        """
        stated = grounds(self._kb, judgement.reasons, "kb:TemperatureRange")
        if not stated:
            return None
        coldest = min(each.number("kb:minTempC") for each in stated)
        hottest = max(each.number("kb:maxTempC") for each in stated)
        asked = self._service.min_temp_c, self._service.max_temp_c
        is_met = judgement.verdict.severity <= worst.severity
        trial = partial(self._trial, judgement.material, worst)
        points = (min(max(t, coldest), hottest) for t in (asked[0], assumed_temperature(self._kb)))
        starts = ((t, t) for t in points if trial(t, t).passes)
        if (start := asked if is_met else next(starts, None)) is None:
            return None

        def edge(trying: Callable[[float], _Trial], inner: float, end: float, sign: int) -> float:
            # One run beyond every range serves all whom nothing stops before the end of theirs.
            if self._is_shared and len(stated) == 1 and worst is Verdict.CAUTION:
                far = trying(sign * max(_FAR_C[sign], sign * end))
                if far.passes or (far.failing and all(_allows(r, end) for r in far.failing)):
                    return end
            limits = (r for r in judgement.reasons if r.case == "within-medium-limit")
            return _last_passing(trying, inner, end, sign, _quoted(limits))

        low = edge(lambda t: trial(t, start[1]), start[0], coldest, -1)
        high = edge(lambda t: trial(start[0], t), start[1], hottest, 1)
        # Whatever else the rules find, it must not look better than the verdict.
        return (low, high) if is_met or low > asked[0] or high < asked[1] else None

    def above(self, judgement: Judgement, limit_c: float) -> Sequence[Reason]:
        """Why a material is not permissible just above its heat limit."""
        low, high = self._service.min_temp_c, limit_c + _JUST_PAST_K
        return self._trial(judgement.material, Verdict.CAUTION, low, high).failing

    def _trial(self, material: Material, worst: Verdict, low: float, high: float) -> _Trial:
        if (ranked := self._over(low, high)) is None:
            return _Trial(passes=False)
        found = ranked.judgement_of(material)
        failing = [each for each in found.reasons if each.verdict.severity > worst.severity]
        return _Trial(found.verdict.severity <= worst.severity, failing, found.reasons)


def _allows(failing: Reason, end_c: float) -> bool:
    """Whether it still lets a material reach the end of its own range."""
    if failing.case == "above-medium-limit":
        return failing.figures.number("max_c") >= end_c
    return failing.rule == "temperature"


def _last_passing(
    trying: Callable[[float], _Trial], start: float, end: float, sign: int, limits: Iterable[float]
) -> float:
    """From `start`, which passes, towards `end`.

    A verdict nearly always changes at one of the stated `limits` or at a figure that a reason
    quotes, so those are tried first. Any other change is found by bisection, to a kelvin inwards.
    """
    good, bad = sign * start, sign * end + _JUST_PAST_K
    quoted, pick = {sign * each for each in (*limits, end)}, min
    below: set[float] = set()
    while True:
        middle = ceil((good + bad - 1) / 2)
        choices = [good + _JUST_PAST_K] * (good in quoted), quoted | below, [middle]
        within = ([each for each in choice if good < each < bad] for choice in choices)
        if not (likely := next(filter(None, within), [])):
            return float(sign * good)
        if (found := trying(sign * (trial := pick(likely)))).passes:
            good = trial
            continue
        bad, pick = trial, max
        quoted |= {sign * each for each in _quoted(found.reasons)}
        # What fails at the very figure that it quotes may hold up to a kelvin below.
        if sign * trial in _quoted(found.failing):
            below.add(trial - 1)


def _quoted(reasons: Iterable[Reason]) -> Iterator[float]:
    for figures in (each.figures for each in reasons):
        yield from (figures.number(name) for name in figures if name.endswith("_c"))


def _judged_over(
    kb: KnowledgeBase, kin: Kin | None, service: Service, engine: Engine, low: float, high: float
) -> Recommendation | None:
    """None where a fluid cannot be as it is named, as no steam is at 20 °C."""
    try:
        moved = understand(kb, _moved(service, low, high))
        return judge_service(kb, moved._replace(kin=kin), engine, is_trial=True)
    except InputError:
        return None


def _moved(service: Service, low: float, high: float) -> ServiceCondition:
    """The coldest phase goes down to `low` and the hottest up to `high`. The others keep within."""
    coldest = min(phase.min_temp_c for phase in service.phases)
    hottest = max(phase.max_temp_c for phase in service.phases)
    ranges = {
        medium.typed: (
            low if phase.min_temp_c == coldest else min(max(phase.min_temp_c, low), high),
            high if phase.max_temp_c == hottest else min(max(phase.max_temp_c, low), high),
        )
        for phase in service.phases
        for medium in named_media(phase.media)
        if service.has_phases or medium.temp_c
    }
    return service.given._replace(temp_c=(low, high), ranges_c=tuple(ranges.items()))


def grounds(kb: KnowledgeBase, reasons: Iterable[Reason], rdf_class: str) -> list[Node]:
    """The nodes of a class on which these reasons rest."""
    nodes = (_node(kb, about) for about in sorted({r.about for r in reasons if r.about}))
    return [node for node in nodes if node and node.is_a(rdf_class)]


def ceilings(kb: KnowledgeBase, limit: Node) -> list[float]:
    """A medium limit's temperature, and those to which footnotes raise it, in °C."""
    raised = kb.nodes("kb:MediumLimit", {"kb:relaxes": NamedNode(limit.iri)})
    figures = (node.optional_number("kb:maxTempC") for node in (limit, *raised))
    return sorted(figure for figure in figures if figure is not None)


@remembered
def held_approvals(kb: KnowledgeBase, material: Material) -> list[Node]:
    """The places where a source gives a compound an approval."""
    return kb.nodes("kb:HeldApproval", {"kb:compound": NamedNode(material.iri)})


@remembered
def _node(kb: KnowledgeBase, address: str) -> Node | None:
    return kb.node(address)
