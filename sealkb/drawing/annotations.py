"""Dimensions, leaders and surface-finish symbols, in the manner of ISO 129 and ISO 1302."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Literal, NamedTuple

from sealkb.drawing.figures import (
    ARROW_LENGTH,
    TEXT_HEIGHT,
    Area,
    Line,
    Mark,
    Measure,
    Point,
    Text,
    Vertex,
    line,
    text_width,
)
from sealkb.drawing.plane import Arc, bulge_of, heading, step

Direction = Literal["horizontal", "vertical"]

_OVERSHOOT = 1.5
_TEXT_GAP = 1.2
_BOX = 5.6
_TRIANGLE = 2.2


class Caption(NamedTuple):
    """A dimension's text, split so that a CAD program can supply the value itself."""

    prefix: str
    value: str
    suffix: str = ""

    def __str__(self) -> str:
        return "".join(self)

    @property
    def template(self) -> str:
        return f"{self.prefix}<>{self.suffix}"

    @property
    def decimals(self) -> int:
        return len(self.value.partition(".")[2])

    def as_reference(self) -> Caption:
        """Bracket a dimension that follows from the others and is not to be inspected."""
        return Caption(f"({self.prefix}", self.value, ")")


def arrowhead(
    tip: Point, pointing_deg: float, length: float = ARROW_LENGTH, spread_deg: float = 9
) -> Area:
    barbs = (step(tip, pointing_deg + spread, -length) for spread in (-spread_deg, spread_deg))
    return Area(tuple(Vertex(*point) for point in (tip, *barbs)), "ink")


def linear(
    direction: Direction, first: Point, second: Point, level: float, caption: Caption
) -> Measure:
    """Dimension two points, with the dimension line at `level` (its y if horizontal, else x)."""
    start, end = _onto(direction, first, level), _onto(direction, second, level)
    length, along = math.dist(start, end), heading(start, end)
    # Arrows that do not fit between the extension lines point inwards from outside.
    cramped = length < 2.5 * ARROW_LENGTH
    tail, flip = (2 * ARROW_LENGTH, 180) if cramped else (0, 0)
    marks = (
        _extension(first, start),
        _extension(second, end),
        line(step(start, along, -tail), step(end, along, tail)),
        arrowhead(start, along + 180 + flip),
        arrowhead(end, along + flip),
    )
    lift = _TEXT_GAP
    if text_width(str(caption), TEXT_HEIGHT) > length - 1:
        # A long text clears the ends of the extension lines.
        clear = _OVERSHOOT + _TEXT_GAP
        above = level > first[1] if direction == "horizontal" else level < first[0]
        lift = clear if above else -clear - TEXT_HEIGHT
    text = _along(direction, step(start, along, length / 2), lift, caption)
    return Measure(
        direction, (first, second, start), caption.template, text, marks, False, caption.decimals
    )


def ending_by(measure: Measure, x: float) -> Measure:
    """A horizontal dimension, its text moved left if it would reach past `x`."""
    text = measure.text
    at = (min(text.at[0], x - text.width / 2), text.at[1])
    return replace(measure, text=replace(text, at=at))


def diameter(
    direction: Direction,
    surface: Point,
    level: float,
    *,
    axis: float,
    drawn_axis: float,
    caption: Caption,
) -> Measure:
    """Dimension a diameter from one side, since the other side lies off the paper.

    The line runs just past `drawn_axis`; the measured points straddle the true `axis`.
    """
    start = _onto(direction, surface, level)
    if direction == "horizontal":
        opposite, end = (2 * axis - surface[0], surface[1]), (drawn_axis, level)
    else:
        opposite, end = (surface[0], 2 * axis - surface[1]), (level, drawn_axis)
    along = heading(start, end)
    marks = (
        _extension(surface, start),
        line(start, step(end, along, 3)),
        arrowhead(start, along + 180),
    )
    middle = step(start, along, math.dist(start, end) / 2 + 1)
    text = _along(direction, middle, _TEXT_GAP, caption)
    # A toleranced inch size can be longer than its line.
    text = replace(text, height=text.height * min(1, (math.dist(start, end) - 4) / text.width))
    return Measure(
        direction, (surface, opposite, start), caption.template, text, marks, True, caption.decimals
    )


def radius(arc: Arc, elbow: Point, content: str) -> Measure:
    tip = arc.at(0.5)
    marks, text = _leader(tip, elbow, content)
    return Measure("radius", (arc.centre, tip), content, text, marks)


def angle(arc: Arc, content: str) -> Measure:
    """Dimension the angle that `arc` sweeps anticlockwise about its centre."""
    start, end = arc.at(0), arc.at(1)
    # An arrow lies on a chord of the arc, not on its tangent.
    lean = 90 + math.degrees(ARROW_LENGTH / arc.radius / 2)
    marks = (
        Line((Vertex(*start, bulge_of(arc.sweep_deg)), Vertex(*end))),
        arrowhead(start, arc.start_deg + lean + 180),
        arrowhead(end, arc.start_deg + arc.sweep_deg - lean + 180),
    )
    text = Text(content, step(arc.at(0.62), 20, _TEXT_GAP))
    return Measure("angle", (arc.centre, start, end), content, text, marks)


def note(tip: Point, elbow: Point, content: str) -> list[Mark]:
    marks, text = _leader(tip, elbow, content)
    return [*marks, text]


def finish_symbol(tip: Point, letter: str, turn_deg: float = 0.0) -> list[Mark]:
    """Draw the "material removal required" symbol, with a letter that the legend explains."""
    left, right = (step(tip, turn_deg + leg, 3.2) for leg in (120, 60))
    top = step(tip, turn_deg + 60, 6.6)
    baseline = step(step(tip, turn_deg, 3.8), turn_deg + 90, 2.2)
    return [
        line(right, left, tip, top, step(top, turn_deg, 4.2)),
        Text(letter, baseline, 2.5, angle=turn_deg),
    ]


def finish_on_leader(tip: Point, elbow: Point, letter: str) -> list[Mark]:
    """Mark the finish of a surface that faces down, where the symbol would hang upside down."""
    return [
        line(tip, elbow, step(elbow, 0, 8)),
        arrowhead(tip, heading(elbow, tip)),
        *finish_symbol(step(elbow, 0, 4), letter),
    ]


def _leader(tip: Point, elbow: Point, content: str) -> tuple[tuple[Mark, ...], Text]:
    side = 1 if elbow[0] >= tip[0] else -1
    shelf_end = step(elbow, 0, side * (text_width(content, TEXT_HEIGHT) + 1))
    at = (elbow[0] + side, elbow[1] + _TEXT_GAP)
    marks = (line(tip, elbow, shelf_end), arrowhead(tip, heading(elbow, tip)))
    return marks, Text(content, at, anchor="start" if side > 0 else "end")


def _onto(direction: Direction, point: Point, level: float) -> Point:
    return (point[0], level) if direction == "horizontal" else (level, point[1])


def _extension(feature: Point, end: Point) -> Line:
    return line(feature, step(end, heading(feature, end), _OVERSHOOT))


def _along(direction: Direction, middle: Point, lift: float, caption: Caption) -> Text:
    turn = 0 if direction == "horizontal" else 90
    return Text(str(caption), step(middle, turn + 90, lift), anchor="middle", angle=turn)


def datum_symbol(foot: Point, letter: str, stem: float) -> list[Mark]:
    """A triangle on `foot`, and the letter `stem` above it, or below if negative. ISO 5459."""
    x, y = foot
    way = 1 if stem > 0 else -1
    corners = (x - 0.6 * _TRIANGLE, y), (x + 0.6 * _TRIANGLE, y), (x, y + way * _TRIANGLE)
    low = y + stem - _BOX * (stem < 0)
    return [
        Area(tuple(Vertex(*corner) for corner in corners), "ink"),
        line(foot, (x, y + stem)),
        *_box((x - _BOX / 2, low), _BOX, letter),
    ]


def runout_frame(tip: Point, corner: Point, tolerance: str, letter: str) -> list[Mark]:
    """Total runout, after ISO 1101. `corner` is the frame's lower left, below `tip`."""
    x, y = corner
    width = text_width(tolerance, TEXT_HEIGHT) + 2
    feet = (x + 1.2, y + 1.1), (x + 3.4, y + 1.1)
    heads = [(foot_x + 2.2, foot_y + 3.5) for foot_x, foot_y in feet]
    symbol = 1.2 * _BOX
    start = (min(tip[0], x + symbol + width), y + _BOX)
    return [
        *_box(corner, symbol),
        line(heads[0], *feet, heads[1]),
        *(arrowhead(head, 58, 2.0, 16) for head in heads),
        *_box((x + symbol, y), width, tolerance),
        *_box((x + symbol + width, y), _BOX, letter),
        line(start, (start[0], tip[1])),
        arrowhead((start[0], tip[1]), 90),
    ]


def _box(corner: Point, width: float, content: str = "") -> list[Mark]:
    x, y = corner
    frame = line(corner, (x + width, y), (x + width, y + _BOX), (x, y + _BOX), closed=True)
    text = Text(content, (x + width / 2, y + (_BOX - TEXT_HEIGHT) / 2), anchor="middle")
    return [frame, text] if content else [frame]
