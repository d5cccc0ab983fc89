"""A metric thread's basic profile, limits of size, clearance and room for a coating."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ontology.citation import Citation
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.node import Node
from ontology.records import json_keys
from ontology.terms import iri, term
from rules.fits import Range
from rules.threads.designation import SIDES, Side, ToleranceClass, parse_designation
from rules.threads.tolerances import (
    RecommendedClasses,
    SizeTables,
    choose_classes,
    defined_pitches,
    listed,
    recommended_classes,
    size_tables,
)

_UM_PER_MM = 1000


class Profile(NamedTuple):
    """Basic dimensions in mm, rounded to the micrometre as the standard's tables are."""

    major: float
    pitch_diameter: float
    minor: float
    root_diameter: float
    root_radius: float
    triangle_height: float
    flank_overlap: float
    thread_depth: float
    stress_area_mm2: float


def basic_profile(kb: KnowledgeBase, diameter_mm: float, pitch_mm: float) -> Profile:
    """The profile of NF E 03-001, in mm. With H = 0.866025 P:

    d2 = d − 3H/4, D1 = d − 5H/4, d3 = d − 17H/12, r = H/6, H1 = (d − D1)/2, h3 = (d − d3)/2,
    and the stress area in mm² is π/4 · ((d2 + d3)/2)².

    >>> m10 = basic_profile(kb, 10, 1.5)  # as the source prints it
    >>> m10.pitch_diameter, m10.minor, m10.root_diameter, round(m10.stress_area_mm2, 1)
    (9.026, 8.376, 8.16, 58.0)
    """
    size = {name: share * pitch_mm for name, share in _shares_of_pitch(kb).items()}
    pitch_diameter = diameter_mm - size["pitch_diameter_depth"]
    root_diameter = diameter_mm - size["root_diameter_depth"]
    return Profile(
        major=diameter_mm,
        pitch_diameter=round(pitch_diameter, 3),
        minor=round(diameter_mm - size["minor_diameter_depth"], 3),
        root_diameter=round(root_diameter, 3),
        root_radius=round(size["root_radius"], 3),
        triangle_height=round(size["triangle_height"], 3),
        flank_overlap=round(size["minor_diameter_depth"] / 2, 3),
        thread_depth=round(size["root_diameter_depth"] / 2, 3),
        stress_area_mm2=round(math.pi / 4 * ((pitch_diameter + root_diameter) / 2) ** 2, 4),
    )


@remembered
def _shares_of_pitch(kb: KnowledgeBase) -> dict[str, float]:
    return {node.key: node.number("kb:shareOfPitch") for node in kb.nodes("kb:ThreadProfileFactor")}


@json_keys(
    "class=tolerance_class major.min=major_min major.max=major_max pitch_diameter minor",
    "deviation_um pitch_tolerance_um crest_tolerance_um minor_at_flanks.max=minor_at_flanks_max?",
)
class ThreadLimits(NamedTuple):
    """One side's limits in mm.

    A screw's `minor` is d3, at the bottom of the rounded root, and its `minor_at_flanks_max` is
    d1, where the straight flanks end. A nut's major diameter has no upper limit.
    """

    tolerance_class: str
    major_min: float
    major_max: float | None
    pitch_diameter: Range
    minor: Range
    minor_at_flanks_max: float | None
    deviation_um: int
    pitch_tolerance_um: int
    crest_tolerance_um: int
    sources: tuple[Citation, ...]


@json_keys("major.min=major_min pitch_diameter minor.min=minor_min")
class Clearance(NamedTuple):
    """Clearances on the diameter, and the least radial overlap of the flanks, in mm."""

    pitch_diameter: Range
    major_min: float
    minor_min: float
    flank_overlap_min: float


def limits_of_size(
    kb: KnowledgeBase, tables: SizeTables, tolerance_class: ToleranceClass
) -> ThreadLimits:
    """Limits from the basic profile and the tables of NF E 03-051, in mm.

    Nut: each minimum is the basic size + EI; D2 max = D2 min + TD2; D1 max = D1 min + TD1.
    Screw: each maximum is the basic size + es; d min = d max − Td; d2 min = d2 max − Td2;
    d3 min = d3 max − Td2 − H/12, which is how the source's fine-pitch limits are made.

    >>> from rules.threads.tolerances import size_tables
    >>> screw = limits_of_size(kb, size_tables(kb, 10, 1.5), ToleranceClass("g", 6, 6))
    >>> screw.major_min, screw.major_max, screw.pitch_diameter  # as the source prints them
    (9.732, 9.968, Range(min=8.862, max=8.994))
    """
    tables.require(tolerance_class)
    side = tables.sides[tolerance_class.side]
    entries = (
        side.deviations[tolerance_class.position],
        side.pitch_tolerances[tolerance_class.pitch_grade],
        side.crest_tolerances[tolerance_class.crest_grade],
    )
    deviation = entries[0].integer("kb:threadDeviationUm")
    flank, crest = (entry.integer("kb:threadToleranceUm") for entry in entries[1:])
    basic = basic_profile(kb, tables.diameter_mm, tables.pitch_mm)

    def at(basic_mm: float, offset_um: int = 0) -> float:
        return round(basic_mm + (deviation + offset_um) / _UM_PER_MM, 3)

    if tolerance_class.side == "internal":
        major_min, major_max = at(basic.major), None
        pitch_diameter = Range(at(basic.pitch_diameter), at(basic.pitch_diameter, flank))
        minor, minor_at_flanks = Range(at(basic.minor), at(basic.minor, crest)), None
    else:
        deeper = _shares_of_pitch(kb)["root_allowance"] * tables.pitch_mm
        major_min, major_max = at(basic.major, -crest), at(basic.major)
        pitch_diameter = Range(at(basic.pitch_diameter, -flank), at(basic.pitch_diameter))
        minor = Range(at(basic.root_diameter - deeper, -flank), at(basic.root_diameter))
        minor_at_flanks = at(basic.minor)
    return ThreadLimits(
        str(tolerance_class),
        major_min,
        major_max,
        pitch_diameter,
        minor,
        minor_at_flanks,
        deviation,
        flank,
        crest,
        tuple(entry.citation for entry in entries),
    )


def clearance(nut: ThreadLimits, screw: ThreadLimits) -> Clearance:
    """The play of a fit, in mm.

    Pitch diameter: D2 min − d2 max to D2 max − d2 min. Major: D min − d max.
    Minor: D1 min − d3 max. Flank overlap, with the parts concentric: (d min − D1 max)/2.

    >>> m10 = metric_thread(kb, "M10-6H/6g")
    >>> play = clearance(m10.internal, m10.external)
    >>> play.pitch_diameter  # 9.026 − 8.994 to 9.206 − 8.862
    Range(min=0.032, max=0.344)
    >>> play.flank_overlap_min  # (9.732 − 8.676)/2
    0.528
    """
    assert screw.major_max is not None
    return Clearance(
        Range(
            round(nut.pitch_diameter.min - screw.pitch_diameter.max, 3),
            round(nut.pitch_diameter.max - screw.pitch_diameter.min, 3),
        ),
        round(nut.major_min - screw.major_max, 3),
        round(nut.minor.min - screw.minor.max, 3),
        round((screw.major_min - nut.minor.max) / 2, 4),
    )


class Coating(NamedTuple):
    """The room at one tolerance position. `chosen` marks the position of the thread asked for."""

    side: Side
    position: str
    max_thickness_um: float
    chosen: bool


def max_coating(deviation_um: float) -> float:
    """The thickest even coating, in µm, that keeps a thread within position h or H.

    The source lets no coated thread pass the basic profile. On flanks at 30° a coating t changes
    the pitch diameter by 2 t / sin 30° = 4 t, so t = |deviation| / 4.

    >>> max_coating(-32)  # position g at a pitch of 1.5 mm
    8.0
    """
    return abs(deviation_um) / 4


def coating_allowances(
    tables: SizeTables, classes: Mapping[Side, ToleranceClass]
) -> tuple[Coating, ...]:
    """For each position that the size has, the screw's first and the thinnest first."""
    coatings = (
        Coating(
            side,
            position,
            max_coating(node.number("kb:threadDeviationUm")),
            position == classes[side].position,
        )
        for side, of_side in tables.sides.items()
        for position, node in of_side.deviations.items()
    )
    return tuple(sorted(coatings, key=lambda each: (each.side, each.max_thickness_um)))


@json_keys(
    "designation diameter_mm pitch_mm series stress_area_mm2=profile.stress_area_mm2 basic=profile",
    "external internal clearance flank_overlap.min=clearance.flank_overlap_min",
    "coatings recommended notes sources",
)
class Thread(NamedTuple):
    """A screw and its nut. `series` is None for a size that the source does not list."""

    designation: str
    diameter_mm: float
    pitch_mm: float
    series: str | None
    profile: Profile
    internal: ThreadLimits
    external: ThreadLimits
    clearance: Clearance
    recommended: tuple[RecommendedClasses, ...]
    notes: tuple[str, ...]
    sources: tuple[Citation, ...]
    coatings: tuple[Coating, ...]


def metric_thread(
    kb: KnowledgeBase, text: str, *, quality: str | None = None, engagement: str | None = None
) -> Thread:
    """The profile, limits and fit of a designation such as `M14x1.5-6H/6g`.

    A side without a class gets the one recommended for `quality` (fine, medium, coarse) and
    `engagement` (short, normal, long), or else the default fit.
    """
    diameter, pitch, written, left_hand = parse_designation(text)
    if pitch is None:
        pitch = _coarse_pitch(kb, diameter)
    tables = size_tables(kb, diameter, pitch)
    size = kb.node(iri("thread", tables.name))
    tabulated_fit = size.text("kb:threadFit") if size else None
    classes, notes = choose_classes(kb, tables, written, tabulated_fit, quality, engagement)
    nut, screw = (limits_of_size(kb, tables, classes[side]) for side in SIDES)
    play = clearance(nut, screw)
    notes += _size_notes(kb, tables, size)
    notes += _fit_notes(tables, classes["external"], play)
    cite = screw.sources[0]._replace
    sources = [cite(table="basic profile"), *screw.sources, *nut.sources]
    return Thread(
        f"{tables.name}-{nut.tolerance_class}/{screw.tolerance_class}{'-LH' if left_hand else ''}",
        diameter,
        pitch,
        size.text("kb:threadSeries") if size else None,
        basic_profile(kb, diameter, pitch),
        nut,
        screw,
        play,
        tuple(recommended_classes(kb, tables)),
        tuple(notes),
        tuple(dict.fromkeys([*sources, cite(table="recommended classes")])),
        coating_allowances(tables, classes),
    )


def _coarse_pitch(kb: KnowledgeBase, diameter_mm: float) -> float:
    sizes = kb.nodes("kb:ThreadSize", {"kb:threadDiameterMm": diameter_mm})
    for size in sizes:
        if size.text("kb:threadSeries") == "coarse":
            return size.number("kb:threadPitchMm")
    pitches = sorted(size.number("kb:threadPitchMm") for size in sizes)
    known = "listed with" if pitches else "not a listed size, but has tolerances for"
    pitches = pitches or defined_pitches(kb, diameter_mm)
    raise InputError(
        f"M{diameter_mm:g} has no coarse pitch. It is {known} pitch {listed(pitches)}. "
        f"Give one, as in M{diameter_mm:g}x{pitches[-1]:g}."
    )


def _size_notes(kb: KnowledgeBase, tables: SizeTables, size: Node | None) -> Iterator[str]:
    if size is None:
        yield f"The source does not list {tables.name}, but its tolerance tables cover it."
        return
    if size.flag("kb:threadBracketed"):
        yield f"The source brackets {tables.name}: avoid it for bolts and nuts where possible."
    for erratum in _errata(kb, size.citation.source):
        name, _, figure = erratum.text("kb:rowName").partition(" ")
        if name == tables.name:
            yield (
                f"The source's table of {erratum.citation.table} prints {figure} as "
                f"{erratum.text('kb:printedValue')}; read {erratum.text('kb:usedValue')}."
            )


@remembered
def _errata(kb: KnowledgeBase, source: str) -> list[Node]:
    # The class comes first, as it is more selective than the source.
    having = {"rdf:type": term("kb:Erratum"), "dcterms:source": iri("source", source)}
    return kb.nodes("kb:Erratum", having)


def _fit_notes(tables: SizeTables, screw: ToleranceClass, play: Clearance) -> Iterator[str]:
    if tables.sides["external"].deviations[screw.position].flag("kb:threadBracketed"):
        yield f"The source prints deviation {screw.position} in brackets for this pitch."
    if play.pitch_diameter.min == 0:
        yield "This fit leaves no room for a coating: its limits hold for the coated parts."
