"""The right view: the rings in their groove, and what the mating part needs."""

from statistics import fmean

from ontology.units import Units
from rules.grooves.model import Groove, Housing, mates
from sealkb.drawing import annotations
from sealkb.drawing.annotations import Caption
from sealkb.drawing.captions import FINISH_LETTERS, angle_caption, size_caption
from sealkb.drawing.figures import Area, Figure, Line, Mark, Paper, Point, Text, Vertex, line
from sealkb.drawing.groove_view import drawn_axis_y, true_axis
from sealkb.drawing.parts import LAND, GroovedPart, MatingPart, grooved_part, mating_part
from sealkb.drawing.plane import step
from sealkb.drawing.section import Section, seal_outlines

_CENTRE_X = 221.0


def centre_x(paper: Paper) -> float:
    return _CENTRE_X - paper.shortfall / 2


def placed(section: Section, paper: Paper) -> Section:
    """The section moved so that it stands, with its chamfer, in the middle of the view."""
    return section._replace(centre=centre_x(paper) - (section.chamfer + LAND) / 2)


def assembly_view(groove: Groove, section: Section, units: Units) -> list[Figure]:
    grooved = grooved_part(section, groove.machining)
    mating = mating_part(section, groove.machining, grooved)
    return [
        *_seals(groove, section, grooved, mating),
        *grooved.marks,
        *mating.marks,
        *_mating_diameter(groove.housing, section, grooved, units),
        *_chamfer(groove, mating, units),
        *_finishes(groove, grooved, mating),
        *_pressure(groove.housing, grooved),
    ]


def _seals(
    groove: Groove, section: Section, grooved: GroovedPart, mating: MatingPart
) -> list[Mark]:
    ring, backups = seal_outlines(groove, section)
    marks: list[Mark] = []
    for outline in backups:
        marks += [Area(outline, "backup"), Line(outline, closed=True)]
    marks += [Area(ring, "rubber"), Line(ring, closed=True)]
    tip = (_middle(ring)[0], max(vertex.y for vertex in ring) - 2)
    marks += annotations.note(tip, (tip[0] - 5, mating.top + 16), "O-ring")
    if backups:
        tip = _middle(backups[0])
        name = "Back-up ring" if len(backups) == 1 else f"{len(backups)} back-up rings"
        marks += annotations.note(tip, (tip[0] + 4, grooved.base - 9), name)
    return marks


def _middle(outline: tuple[Vertex, ...]) -> Point:
    return fmean(vertex.x for vertex in outline), fmean(vertex.y for vertex in outline)


def _mating_diameter(
    housing: Housing, section: Section, grooved: GroovedPart, units: Units
) -> list[Figure]:
    if not housing.radial:
        return []
    size = housing.size(mates(housing.gland)[0])
    return [
        annotations.diameter(
            "vertical",
            (grooved.left, section.contact),
            grooved.left - 7,
            axis=true_axis(housing, section)[1],
            drawn_axis=drawn_axis_y(housing),
            caption=size_caption(size, units, "Ø"),
        )
    ]


def _chamfer(groove: Groove, mating: MatingPart, units: Units) -> list[Figure]:
    length, angles = groove.machining.chamfer_length_mm, groove.machining.chamfer_angle_deg
    if not length:
        return []
    angle = f" × {angle_caption(angles)}" if angles else ""
    caption = Caption("", units.length(length, unit=False), f" min{angle}")
    start, end = mating.chamfer_start, mating.chamfer_end
    measure = annotations.linear("horizontal", start, end, mating.top + 6, caption)
    # Centred on a short chamfer, the text would leave the frame.
    return [annotations.ending_by(measure, end[0] + 4)]


def _finishes(groove: Groove, grooved: GroovedPart, mating: MatingPart) -> list[Mark]:
    (x1, y1), (x2, y2) = mating.chamfer_start, mating.chamfer_end
    places = {
        "contact": ((grooved.right + 4, y1), 21),
        "chamfer": (((x1 + x2) / 2, (y1 + y2) / 2), 10),
    }
    marks = []
    for finish in groove.machining.finishes:
        if finish.surface in places:
            tip, drop = places[finish.surface]
            elbow = (tip[0] + 2, y1 - drop)
            marks += annotations.finish_on_leader(tip, elbow, FINISH_LETTERS[finish.surface])
    return marks


def _pressure(housing: Housing, grooved: GroovedPart) -> list[Mark]:
    """An arrow, wherever it matters which side the pressure comes from."""
    if housing.pressure_side is None and housing.backup_rings != 1:
        return []
    side = housing.pressure_side
    label = "Atmosphere, outside" if housing.gland == "vacuum" else f"Pressure {side or ''}".strip()
    leftwards = side == "outside"
    tail = (grooved.right if leftwards else grooved.left, grooved.base - 17)
    tip = step(tail, 180 * leftwards, 18)
    return [
        line(tail, tip, pen="outline"),
        annotations.arrowhead(step(tip, 180 * leftwards, 5), 180 * leftwards, 7),
        Text(label, step(tail, 90, 2), anchor="end" if leftwards else "start"),
    ]
