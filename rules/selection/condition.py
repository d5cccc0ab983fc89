"""A service condition as it is asked, and as it is understood."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ontology.errors import InputError, about
from ontology.fluids import Fluid, variants_of
from ontology.knowledge_base import KnowledgeBase, source_ids
from ontology.lookup import named
from ontology.materials import makers_named
from ontology.media import Medium, read_medium
from ontology.names import plain_name
from ontology.quantities import ABSOLUTE_ZERO_C
from ontology.records import json_keys
from ontology.terms import key_of
from rules.selection.avoiding import read_avoided
from rules.selection.phases import InPhase, Phase, phases_of

MOTIONS = ("static", "reciprocating", "pneumatic", "rotary")
ELECTRICAL_CLASSES = ("insulating", "antistatic", "conductive")
ACCEPTED_GRADES = {"A": 1, "B": 2, "C": 3}
# Far beyond any seal, and well within the numbers that the rules can compare.
_LARGEST_FIGURE = 1e12
MOST_FLUIDS = 100
"""Of one question. Each costs as much as a question of its own, and no seal meets so many."""


class ServiceCondition(NamedTuple):
    """A question. Give its fields by keyword; names are as a person would type them."""

    fluids: Sequence[str]
    temp_c: tuple[float, float] | None = None
    pressure_bar: float | None = None
    motion: str = "static"
    approvals: Sequence[str] = ()
    accept: str = "B"
    sources: Sequence[str] = ()
    """Only these sources' ratings count. None named means all."""
    excluded_sources: Sequence[str] = ()
    pulsating: bool = False
    callout: str | None = None
    """An ASTM D2000 or SAE call-out that a compound must be stated to meet."""
    radiation_gy: float | None = None
    """The total dose over the ring's life."""
    electrical: str | None = None
    """One of `ELECTRICAL_CLASSES`, which the ring must have."""
    metals: Sequence[str] = ()
    """Those that the ring touches, and must not corrode."""
    avoid: Sequence[str] = ()
    """Materials that must not be used: `fluorinated`, `silicone`, a family or a compound."""
    makers: Sequence[str] = ()
    """Only their compounds are listed. None named means all."""
    among_others: bool = False
    """The fluids are some of a larger question's, whose figures may be those of another."""
    ranges_c: tuple[tuple[str, tuple[float, float]], ...] = ()
    """By a fluid as it is typed, a range in place of the one that its name states."""
    seat: str | None = None
    """`clamped` for faces that leave no gap, `rated` where a joint's rating vouches for it."""


@json_keys(
    "fluids=names media=media_in_phases variants=variant_names",
    "temp_min_c=min_temp_c temp_max_c=max_temp_c",
    "temp_assumed pressure_bar=asked.pressure_bar pulsating=asked.pulsating motion=asked.motion",
    "approvals callout=asked.callout radiation_gy=asked.radiation_gy electrical=asked.electrical",
    "metals avoid makers accept=asked.accept sources excluded_sources",
)
class Service(NamedTuple):
    """A condition with its names resolved and its gaps filled."""

    asked: ServiceCondition
    """With the range and the highest pressure over all phases."""
    given: ServiceCondition
    """As it was asked. This is the one to ask again."""
    fluids: tuple[Fluid, ...]
    variants: dict[str, list[Fluid]]
    """By a fluid's IRI, the variants on the worst of which it is judged."""
    min_temp_c: float
    max_temp_c: float
    approvals: tuple[str, ...]
    sources: tuple[str, ...]
    excluded_sources: tuple[str, ...]
    media: tuple[Medium, ...] = ()
    """What each distinct name was understood as. `fluids` holds their substances."""
    metals: tuple[str, ...] = ()
    avoid: tuple[str, ...] = ()
    phases: tuple[Phase, ...] = ()
    """The media that share their figures, in the order of the names."""
    makers: tuple[str, ...] = ()
    kin: frozenset[str] | None = None
    """If given, no other materials are judged. See `narrowing.py`."""

    @property
    def names(self) -> list[str]:
        return [medium.name for medium in self.media]

    @property
    def has_phases(self) -> bool:
        """Whether some fluid is judged at other figures than those of the whole service."""
        whole = (self.min_temp_c, self.max_temp_c, self.asked.pressure_bar)
        return any(phase.figures != whole for phase in self.phases)

    @property
    def media_in_phases(self) -> list[InPhase]:
        found = {medium: phase for phase in self.phases for medium in phase.media}
        return [InPhase(medium, found[medium]) for medium in self.media]

    def counts(self, source: str) -> bool:
        """Whether a source's ratings and tests count."""
        return source not in self.excluded_sources and (not self.sources or source in self.sources)

    def hottest_c(self, fluid: object) -> float:
        """The highest temperature of the fluid with this name, or else of the whole service."""
        own = (
            p.max_temp_c for p in self.phases for m in p.media if fluid in (m.name, m.fluid.name)
        )
        return max(own, default=self.max_temp_c)

    def with_only(self, media: Collection[Medium]) -> "Service":
        """The same figures, and fewer fluids."""
        kept = (p._replace(media=tuple(m for m in p.media if m in media)) for p in self.phases)
        fluids = tuple(dict.fromkeys(medium.fluid for medium in media))
        return self._replace(
            media=tuple(medium for medium in self.media if medium in media),
            fluids=fluids,
            variants={fluid.iri: self.variants[fluid.iri] for fluid in fluids},
            phases=tuple(phase for phase in kept if phase.media),
        )

    def during(self, phase: Phase) -> "Service":
        """The service that has this phase alone."""
        temp_c = None if phase.temp_assumed else (phase.min_temp_c, phase.max_temp_c)
        return self.with_only(phase.media)._replace(
            asked=self.asked._replace(temp_c=temp_c, pressure_bar=phase.pressure_bar),
            min_temp_c=phase.min_temp_c,
            max_temp_c=phase.max_temp_c,
            phases=(phase,),
        )

    def at_its_extremes(self, media: Sequence[Medium]) -> "Service":
        """These fluids in one phase, with the figures of the whole service."""
        figures = (self.min_temp_c, self.max_temp_c, self.asked.pressure_bar)
        return self.during(Phase(*figures, self.temp_assumed, tuple(media)))

    @property
    def variant_names(self) -> list[str]:
        return [each.name for group in self.variants.values() for each in group]

    @property
    def temp_assumed(self) -> bool:
        return self.asked.temp_c is None

    @property
    def assumes_a_temperature(self) -> bool:
        """For any of its fluids. `temp_assumed` is for all."""
        return self.temp_assumed or any(phase.temp_assumed for phase in self.phases)

    @property
    def duty(self) -> str:
        return "static" if self.asked.motion == "static" else "dynamic"


def understand(kb: KnowledgeBase, condition: ServiceCondition) -> Service:
    """Resolve and check a condition. Raises `InputError` for what cannot be understood."""
    if not condition.fluids:
        raise InputError("Name at least one fluid.", field="fluid")
    return understand_partial(kb, condition)


def understand_partial(kb: KnowledgeBase, condition: ServiceCondition) -> Service:
    """As `understand`, for a condition that may name no fluid."""
    _check(condition)
    with about("fluid"):
        named_media = [read_medium(kb, name) for name in _listed(condition.fluids)]
    if ranges := dict(condition.ranges_c):
        named_media = [m.at(ranges[m.typed]) if m.typed in ranges else m for m in named_media]
    media, phases, whole = phases_of(
        kb, named_media, condition.temp_c, condition.pressure_bar, condition.among_others
    )
    fluids = tuple(dict.fromkeys(medium.fluid for medium in media))
    temp_c = None if whole.temp_assumed else (whole.min_temp_c, whole.max_temp_c)
    return Service(
        asked=condition._replace(temp_c=temp_c, pressure_bar=whole.pressure_bar),
        given=condition,
        fluids=fluids,
        media=media,
        phases=phases,
        variants={f.iri: [v for v in variants_of(kb, f) if not v.only_if_named] for f in fluids},
        min_temp_c=whole.min_temp_c,
        max_temp_c=whole.max_temp_c,
        approvals=tuple(
            dict.fromkeys(_approval(kb, name) for name in _listed(condition.approvals))
        ),
        sources=_sources(kb, condition.sources, "source"),
        excluded_sources=_sources(kb, condition.excluded_sources, "exclude_source"),
        metals=tuple(dict.fromkeys(_metal(kb, name) for name in _listed(condition.metals))),
        makers=tuple(m for name in _listed(condition.makers) for m in makers_named(kb, name)),
        avoid=read_avoided(kb, _listed(condition.avoid)),
    )


def _sources(kb: KnowledgeBase, names: Sequence[str], field: str) -> tuple[str, ...]:
    with about(field):
        return source_ids(kb, _listed(names))


def _listed(names: Sequence[str]) -> Sequence[str]:
    return [names] if isinstance(names, str) else names


def _check(condition: ServiceCondition) -> None:
    if (count := len(_listed(condition.fluids))) > MOST_FLUIDS:
        raise InputError(
            f"One question takes at most {MOST_FLUIDS} fluids, not {count:,}. "
            "Ask in parts, or judge a list with a row for each.",
            field="fluid",
        )
    if condition.motion not in MOTIONS:
        raise InputError(
            f"No motion is named {condition.motion!r}. Use {', '.join(MOTIONS)}.", field="motion"
        )
    if condition.accept not in ACCEPTED_GRADES:
        raise InputError(
            f"Cannot accept the grade {condition.accept!r}. Use A, B or C.", field="accept"
        )
    if condition.temp_c is not None:
        low, high = condition.temp_c
        if not ABSOLUTE_ZERO_C <= low <= high < _LARGEST_FIGURE:
            raise InputError(
                f"{low}..{high} °C is no temperature range. Put the coldest first.", field="temp"
            )
    if not 0 <= (condition.pressure_bar or 0) < _LARGEST_FIGURE:
        raise InputError(
            f"{condition.pressure_bar} bar is no service pressure. Give 0 or more.",
            field="pressure",
        )
    if not 0 <= (condition.radiation_gy or 0) < _LARGEST_FIGURE:
        raise InputError(f"{condition.radiation_gy} Gy is no dose of a seal.", field="radiation")
    if condition.electrical not in (None, *ELECTRICAL_CLASSES):
        raise InputError(
            f"No electrical class is named {condition.electrical!r}. "
            f"Use {', '.join(ELECTRICAL_CLASSES)}.",
            field="electrical",
        )


def _metal(kb: KnowledgeBase, name: str) -> str:
    metals = kb.nodes("kb:Metal")
    for metal in metals:
        names = (*metal.texts("skos:prefLabel"), *metal.texts("skos:altLabel"))
        if plain_name(name) in map(plain_name, names):
            return metal.text("skos:prefLabel")
    known = ", ".join(metal.text("skos:prefLabel") for metal in metals)
    raise InputError(f"No metal is named {name!r}. Choose from: {known}.", field="metal")


def _approval(kb: KnowledgeBase, name: str) -> str:
    found = named(kb, ("kb:Approval",), name)
    if len(found) != 1:
        known = ", ".join(map(key_of, kb.instances("kb:Approval")))
        raise InputError(f"No approval is named {name!r}. Choose from: {known}.", field="approval")
    return found[0].key
