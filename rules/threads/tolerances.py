"""The tolerances that the tables define for one size, and the classes that apply to it."""

from collections.abc import Iterable
from typing import NamedTuple

from ontology.errors import InputError, about
from ontology.knowledge_base import KnowledgeBase, remembered, selected_once
from ontology.node import Node
from ontology.terms import iri
from rules.threads.designation import (
    PART,
    SIDES,
    Side,
    ToleranceClass,
    parse_class,
    parse_fit,
    size_name,
)

QUALITIES = ("fine", "medium", "coarse")
ENGAGEMENTS = ("short", "normal", "long")

_BANDS = """SELECT DISTINCT ?over ?up_to ?pitch WHERE {
    ?tolerance kb:threadOverMm ?over ; kb:threadUpToMm ?up_to ; kb:threadPitchMm ?pitch
} ORDER BY ?pitch"""


class SideTables(NamedTuple):
    """What is defined for the screw or the nut of one size, by position and by grade."""

    deviations: dict[str, Node]
    pitch_tolerances: dict[int, Node]
    crest_tolerances: dict[int, Node]

    def defines(self, tolerance_class: ToleranceClass) -> bool:
        return (
            tolerance_class.position in self.deviations
            and tolerance_class.pitch_grade in self.pitch_tolerances
            and tolerance_class.crest_grade in self.crest_tolerances
        )


class SizeTables(NamedTuple):
    """Everything that is defined for one diameter and pitch."""

    diameter_mm: float
    pitch_mm: float
    sides: dict[Side, SideTables]

    @property
    def name(self) -> str:
        return size_name(self.diameter_mm, self.pitch_mm)

    def defines(self, tolerance_class: ToleranceClass) -> bool:
        return self.sides[tolerance_class.side].defines(tolerance_class)

    def require(self, tolerance_class: ToleranceClass) -> None:
        """Refuse a class that the tables do not define, naming what they do."""
        side = self.sides[tolerance_class.side]
        if side.defines(tolerance_class):
            return
        position, pitch_grade, crest_grade = tolerance_class
        if position not in side.deviations:
            missing = f"position {position}"
        elif pitch_grade not in side.pitch_tolerances:
            missing = f"grade {pitch_grade} on the pitch diameter"
        else:
            missing = f"grade {crest_grade} on the crest"
        letter = position if position in side.deviations else max(side.deviations)
        plain = [
            ToleranceClass(letter, grade, grade)
            for grade in sorted(side.pitch_tolerances.keys() & side.crest_tolerances.keys())
        ]
        nearest = ToleranceClass(
            letter,
            min(side.pitch_tolerances, key=lambda grade: (abs(grade - pitch_grade), grade)),
            min(side.crest_tolerances, key=lambda grade: (abs(grade - crest_grade), grade)),
        )
        raise InputError(
            f"{self.name}-{tolerance_class} is not defined: the tables have no {missing} for this "
            f"{PART[tolerance_class.side]}. They have positions {listed(sorted(side.deviations))}; "
            f"pitch diameter grades {listed(sorted(side.pitch_tolerances))}; crest grades "
            f"{listed(sorted(side.crest_tolerances))}. "
            f"Combine those, as in {listed(dict.fromkeys([nearest, *plain]))}."
        )


def size_tables(kb: KnowledgeBase, diameter_mm: float, pitch_mm: float) -> SizeTables:
    """The tables' entries for a size. A size with none is refused."""
    up_to_mm, pitches = _band(kb, diameter_mm)
    if pitch_mm not in pitches:
        raise InputError(
            f"The tables define no pitch of {pitch_mm:g} mm for M{diameter_mm:g}. "
            f"Give one of {listed(pitches)}."
        )
    return SizeTables(diameter_mm, pitch_mm, _sides(kb, up_to_mm, pitch_mm))


def defined_pitches(kb: KnowledgeBase, diameter_mm: float) -> list[float]:
    """The pitches that have tolerances at a diameter. One outside every band is refused."""
    return _band(kb, diameter_mm)[1]


def listed(items: Iterable[object]) -> str:
    return ", ".join(f"{item:g}" if isinstance(item, float) else str(item) for item in items)


@remembered
def _pitches_by_band(kb: KnowledgeBase) -> dict[tuple[float, float], list[float]]:
    bands: dict[tuple[float, float], list[float]] = {}
    for row in selected_once(kb, _BANDS):
        bands.setdefault((row["over"], row["up_to"]), []).append(row["pitch"])
    return bands


def _band(kb: KnowledgeBase, diameter_mm: float) -> tuple[float, list[float]]:
    bands = _pitches_by_band(kb)
    for (over, up_to), pitches in bands.items():
        if over < diameter_mm <= up_to:
            return float(up_to), pitches
    raise InputError(
        f"M{diameter_mm:g} is outside the tolerance tables. "
        f"Give a diameter over {min(bands)[0]:g} and up to {max(bands)[1]:g} mm."
    )


@remembered
def _sides(kb: KnowledgeBase, up_to_mm: float, pitch_mm: float) -> dict[Side, SideTables]:
    of_pitch = {"kb:threadPitchMm": pitch_mm}
    in_band = {"kb:threadUpToMm": up_to_mm} | of_pitch
    pitch_tolerances = kb.nodes("kb:PitchDiameterTolerance", in_band)
    deviations = {n.text("kb:threadPosition"): n for n in kb.nodes("kb:ThreadDeviation", of_pitch)}
    crest_tolerances = kb.nodes("kb:CrestTolerance", of_pitch)
    return {
        side: SideTables(
            {key: n for key, n in deviations.items() if key.isupper() == (side == "internal")},
            _by_grade(pitch_tolerances, side),
            _by_grade(crest_tolerances, side),
        )
        for side in SIDES
    }


def _by_grade(nodes: list[Node], side: Side) -> dict[int, Node]:
    return {n.integer("kb:threadGrade"): n for n in nodes if n.text("kb:threadSide") == side}


class RecommendedClasses(NamedTuple):
    """The source's classes for a quality and an engagement, as far as a size has them."""

    quality: str
    engagement: str
    internal: tuple[str, ...]
    external: tuple[str, ...]


class Chosen(NamedTuple):
    classes: dict[Side, ToleranceClass]
    notes: list[str]


def recommended_classes(kb: KnowledgeBase, tables: SizeTables) -> list[RecommendedClasses]:
    def of(*place: str) -> tuple[str, ...]:
        names = _recommendations(kb).get(place, ())
        return tuple(name for name in names if tables.defines(parse_class(name)))

    return [
        RecommendedClasses(quality, length, *(of(quality, length, side) for side in SIDES))
        for quality in QUALITIES
        for length in ENGAGEMENTS
    ]


def choose_classes(
    kb: KnowledgeBase,
    tables: SizeTables,
    written: dict[Side, str],
    tabulated_fit: str | None,
    quality: str | None,
    engagement: str | None,
) -> Chosen:
    """A class for each side. One that is not written is assumed, and a note says so."""
    notes: list[str] = []
    classes = {side: _as_meant(kb, text, notes) for side, text in written.items()}
    for tolerance_class in classes.values():
        tables.require(tolerance_class)
    open_sides = [side for side in SIDES if side not in classes]
    if not open_sides:
        if quality or engagement:
            raise InputError(
                "The designation names both classes, so a quality or engagement has nothing to "
                "choose. Leave out one or the other.",
                field="quality" if quality else "engagement",
            )
        return Chosen(classes, notes)
    if quality or engagement:
        with about("quality" if quality else "engagement"):
            assumed, why = _recommended(
                kb, tables, open_sides, quality or "medium", engagement or "normal"
            )
    else:
        assumed, why = _default(kb, tables, open_sides, tabulated_fit)
    whose = " for the " + PART[open_sides[0]] if classes else ""
    fit = "/".join(str(assumed[side]) for side in open_sides)
    return Chosen(assumed | classes, [*notes, f"No class given{whose}: assumed {fit}{why}."])


def _as_meant(kb: KnowledgeBase, text: str, notes: list[str]) -> ToleranceClass:
    shorthand = kb.node(iri("thread-shorthand", text))
    if shorthand is None:
        return parse_class(text)
    meant = parse_class(shorthand.text("kb:threadClass"))
    notes.append(
        f"{text} is read as the recommended class {meant}: the source writes {text}, but has no "
        f"grade {meant.pitch_grade} for the major diameter. Confirm the crest grade."
    )
    return meant


def _default(
    kb: KnowledgeBase, tables: SizeTables, sides: list[Side], tabulated_fit: str | None
) -> tuple[dict[Side, ToleranceClass], str]:
    defaults = sorted(kb.nodes("kb:DefaultThreadFit"), key=_rank)
    usual, *finer = (node.text("kb:threadFit") for node in defaults)
    for fit in filter(None, (usual, tabulated_fit, *finer)):
        classes = {side: parse_class(text) for side, text in parse_fit(fit).items()}
        if not all(tables.defines(classes[side]) for side in sides):
            continue
        if fit != usual:
            return classes, f", as {usual} is not defined for {tables.name}"
        if tabulated_fit not in (None, usual):
            return classes, f"; the source prints this size's limits in {tabulated_fit}"
        return classes, ""
    raise InputError(f"No default fit is defined for {tables.name}. Name both classes.")


def _recommended(
    kb: KnowledgeBase, tables: SizeTables, sides: list[Side], quality: str, engagement: str
) -> tuple[dict[Side, ToleranceClass], str]:
    usable = {}
    for row in recommended_classes(kb, tables):
        by_side = {"internal": row.internal, "external": row.external}
        if all(by_side[side] for side in sides):
            usable[row.quality, row.engagement] = {s: parse_class(by_side[s][0]) for s in sides}
    wanted = f"{quality} quality and {engagement} engagement"
    if (quality, engagement) not in usable:
        others = listed("/".join(place) for place in usable)
        raise InputError(
            f"{tables.name} has no recommended classes for {wanted}. "
            + (f"It has them for {others}." if others else "Name the classes instead.")
        )
    return usable[quality, engagement], f", recommended for {wanted}"


def _rank(node: Node) -> int:
    return node.integer("kb:threadRank")


@remembered
def _recommendations(kb: KnowledgeBase) -> dict[tuple[str, ...], list[str]]:
    names: dict[tuple[str, ...], list[str]] = {}
    for node in sorted(kb.nodes("kb:RecommendedThreadClass"), key=_rank):
        place = map(node.text, ("kb:threadQuality", "kb:threadEngagement", "kb:threadSide"))
        names.setdefault(tuple(place), []).append(node.text("kb:threadClass"))
    return names
