"""The left view: the grooved part alone, with everything needed to machine it."""

from dataclasses import replace

from ontology.units import Units, figure
from rules.grooves.model import Groove, Housing, Machining, mates
from sealkb.drawing import annotations
from sealkb.drawing.annotations import Caption, datum_symbol, runout_frame
from sealkb.drawing.captions import (
    DATUM,
    FINISH_LETTERS,
    angle_caption,
    radius_caption,
    reference_caption,
    size_caption,
)
from sealkb.drawing.figures import Figure, Mark, Paper, Point, Text, line
from sealkb.drawing.parts import GroovedPart, grooved_part
from sealkb.drawing.plane import Arc, step
from sealkb.drawing.section import SURFACE_Y, Section

CENTRE_X = 88.0
AXIS_NOTE = "Axis (its distance is not to scale)"

_FLANGE_AXIS_X = 19.0
_WIDTH_Y = SURFACE_Y + 22
_RIGHT_END = 165.0
_ROOM_FOR_ANGLE = 34.0


def drawn_axis_y(housing: Housing) -> float:
    """Where a radial gland's axis is drawn."""
    return SURFACE_Y + 45 if housing.gland == "rod" else SURFACE_Y - 73


def true_axis(housing: Housing, section: Section) -> Point:
    """A point of the axis at its true distance, in line with the groove.

    A groove that is not round has no axis, and its centre line stands in.
    """
    if housing.radial:
        radius = section.scale * housing.size("groove_diameter").nominal_mm / 2
        return section.centre, section.bottom + (radius if housing.gland == "rod" else -radius)
    if housing.perimeter:
        return section.centre, SURFACE_Y
    name, x = _flange_datum(housing, section)
    return x - section.scale * housing.size(name).nominal_mm / 2, SURFACE_Y


def groove_view(groove: Groove, section: Section, units: Units, paper: Paper) -> list[Figure]:
    housing, machining = groove.housing, groove.machining
    part = grooved_part(section, machining)
    left_edge, _, right_bottom, right_edge = section.corners
    depth = (
        size_caption(housing.depth, units)
        if housing.depth
        else reference_caption(section.depth / section.scale, units)
    )
    if housing.radial:
        location = _radial_diameters(housing, section, part, units, paper)
    elif housing.perimeter:
        location = _centre_line(housing, section, part, units)
    else:
        location = _flange_diameters(housing, section, part, units)
    caption = size_caption(housing.width, units)
    width = annotations.linear("horizontal", left_edge, right_edge, _WIDTH_Y, caption)
    if housing.pressure_side:
        # The outer diameter's extension line passes there.
        width = annotations.ending_by(width, section.right - 0.4)
    return [
        *part.marks,
        width,
        _depth(right_bottom, part, depth),
        *location,
        *_datum(groove, section, part, units),
        *_radii(machining, part, units),
        *_flank_angle(machining, section),
        *_finishes(machining, section),
    ]


def _depth(corner: Point, part: GroovedPart, caption: Caption) -> Figure:
    measure = annotations.linear(
        "vertical", corner, (part.right, SURFACE_Y), part.right + 8, caption
    )
    # Centred on a shallow groove, a long text would run into the captions of the radii.
    if measure.text.width < SURFACE_Y - corner[1] + 16:
        return measure
    at = (part.right + 10.5, (SURFACE_Y + corner[1] - measure.text.height) / 2)
    fits = min(1, (_RIGHT_END - at[0]) / measure.text.width)
    level = Text(str(caption), at, measure.text.height * fits)
    if fits > 0.8:
        return replace(measure, text=level)
    # With no room for it level, it stays upright and fills the space between those captions.
    low, high, text = part.base - 3, SURFACE_Y + 9.5, measure.text
    height = text.height * min(1, (high - low) / text.width)
    return replace(measure, text=replace(text, at=(text.at[0], (low + high) / 2), height=height))


def _datum(groove: Groove, section: Section, part: GroovedPart, units: Units) -> list[Mark]:
    """A flange's face, or the axis of the diameter that the groove is cut into."""
    housing, runout = groove.housing, groove.machining.runout_mm
    if not housing.radial:
        return datum_symbol((part.left + 3, SURFACE_Y), DATUM, 4)
    # In line with a dimension line, the symbol stands for the axis.
    if housing.gland == "rod":
        stem = 4 if section.depth > 11 else section.depth + 2
        marks = datum_symbol((part.left - 8, SURFACE_Y), DATUM, -stem)
    else:
        marks = datum_symbol((part.left - 17, SURFACE_Y), DATUM, 4)
    if runout is not None:
        tip, corner = (
            (section.left + 0.3 * section.width, section.bottom),
            (part.left - 3, part.base - 12),
        )
        marks += runout_frame(tip, corner, units.limit(runout, unit=False), DATUM)
    return marks


def _centre_line(
    housing: Housing, section: Section, part: GroovedPart, units: Units
) -> list[Figure]:
    end = (section.centre, part.base - 16)
    perimeter = size_caption(housing.size("perimeter"), units)
    return [
        line((section.centre, section.bottom), end, pen="centre"),
        Text(f"Centre line: perimeter {perimeter}", step(end, 270, 4.5), anchor="middle"),
        Text("Inside", (part.left - 3, SURFACE_Y - 8), anchor="end"),
    ]


def _radial_diameters(
    housing: Housing, section: Section, part: GroovedPart, units: Units, paper: Paper
) -> list[Figure]:
    axis_y = drawn_axis_y(housing)
    surface = (mates(housing.gland)[1], (part.left, SURFACE_Y))
    bottom = ("groove_diameter", section.corners[1])
    # The smaller diameter goes nearer the part, so that no line crosses a dimension line.
    nearest_first = (surface, bottom) if housing.gland == "rod" else (bottom, surface)
    return [
        line((16, axis_y), (paper.right - 2, axis_y), pen="centre"),
        Text(AXIS_NOTE, (CENTRE_X - 6, axis_y + 1.2), 2.2),
        *(
            annotations.diameter(
                "vertical",
                point,
                part.left - 8 - 9 * place,
                axis=true_axis(housing, section)[1],
                drawn_axis=axis_y,
                caption=size_caption(housing.size(name), units, "Ø"),
            )
            for place, (name, point) in enumerate(nearest_first)
        ),
    ]


def _flange_datum(housing: Housing, section: Section) -> tuple[str, float]:
    """The diameter that locates a flange's groove, and where it lies on the paper."""
    if housing.mean:
        return "mean", section.centre
    return ("outer", section.right) if housing.outer else ("inner", section.left)


def _flange_diameters(
    housing: Housing, section: Section, part: GroovedPart, units: Units
) -> list[Figure]:
    axis_x = true_axis(housing, section)[0]
    datum, _ = _flange_datum(housing, section)
    if datum == "mean":
        places = {"mean": ((section.centre, part.base - 3), part.base - 14)}
        middle = [line((section.centre, SURFACE_Y + 5), places["mean"][0], pen="centre")]
    else:
        places = {
            "inner": ((section.left, SURFACE_Y), _WIDTH_Y - 10),
            "outer": ((section.right, SURFACE_Y), _WIDTH_Y + 11),
        }
        middle = []
    figures: list[Figure] = [
        line((_FLANGE_AXIS_X, 70), (_FLANGE_AXIS_X, 186), pen="centre"),
        Text(AXIS_NOTE, (_FLANGE_AXIS_X - 4, 104), 2.2, angle=90),
        *middle,
    ]
    for name, (point, level) in places.items():
        derived = reference_caption(2 * (point[0] - axis_x) / section.scale, units, "Ø")
        caption = size_caption(housing.size(name), units, "Ø") if name == datum else derived
        figures.append(
            annotations.diameter(
                "horizontal", point, level, axis=axis_x, drawn_axis=_FLANGE_AXIS_X, caption=caption
            )
        )
    return figures


def _radii(machining: Machining, part: GroovedPart, units: Units) -> list[Figure]:
    figures: list[Figure] = []
    if arc := part.edge_arc:
        elbow = (arc.at(0.5)[0] + 7, SURFACE_Y + 11)
        figures.append(
            annotations.radius(arc, elbow, radius_caption(machining.edge_radius_mm, units))
        )
    if arc := part.bottom_arc:
        elbow = (arc.at(0.5)[0] + 9, part.base - 8)
        caption = radius_caption(machining.bottom_radius_mm, units)
        figures.append(annotations.radius(arc, elbow, caption))
    return figures


def _flank_angle(machining: Machining, section: Section) -> list[Figure]:
    if not machining.flank_angle_deg:
        # In a small section the notes alone give the angle.
        roomy = section.width >= _ROOM_FOR_ANGLE and section.depth >= 10
        caption = angle_caption((90, 90 + machining.flank_flare_deg))
        return [annotations.angle(Arc(section.corners[1], 7, 0, 90), caption)] if roomy else []
    opening = 90 - machining.flank_angle_deg
    arc = Arc(section.corners[1], 0.7 * section.depth, 0, opening)
    # The width is measured between sharp edges that the radii have since removed.
    sharp_edges = (
        line(
            step(edge, 90 - side * 90, 6),
            edge,
            step(edge, side * machining.flank_angle_deg - 90, 6),
        )
        for edge, side in ((section.corners[0], -1), (section.corners[3], 1))
    )
    return [annotations.angle(arc, f"{figure(opening)}°"), *sharp_edges]


def _finishes(machining: Machining, section: Section) -> list[Mark]:
    lean = machining.flank_angle_deg
    if lean:
        bottom = (section.centre + 3, section.bottom)
        flank = step(section.corners[2], 90 + lean, 0.5 * section.depth)
    else:
        bottom = (section.centre + (5 if section.width >= _ROOM_FOR_ANGLE else -3), section.bottom)
        # On the extension line, since a shallow groove's flank is too short for the symbol.
        flank = (section.right, SURFACE_Y + 6)
    places = {"bottom": (bottom, 0.0), "flanks": (flank, 90 + lean)}
    marks = []
    for finish in machining.finishes:
        if finish.surface in places:
            tip, turn = places[finish.surface]
            marks += annotations.finish_symbol(tip, FINISH_LETTERS[finish.surface], turn)
    return marks
