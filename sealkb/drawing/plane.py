"""Plane geometry: rounded corners, arcs and hatching."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sealkb.drawing.figures import Point, Vertex

_CHORDS_PER_ARC = 12
_WAVELENGTH = 18.0


class Arc(NamedTuple):
    centre: Point
    radius: float
    start_deg: float
    sweep_deg: float

    def at(self, fraction: float) -> Point:
        return step(self.centre, self.start_deg + fraction * self.sweep_deg, self.radius)


def step(point: Point, angle_deg: float, distance: float) -> Point:
    angle = math.radians(angle_deg)
    return point[0] + distance * math.cos(angle), point[1] + distance * math.sin(angle)


def heading(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def bulge_of(sweep_deg: float) -> float:
    return math.tan(math.radians(sweep_deg) / 4)


def arc_between(start: Vertex, end: Vertex) -> Arc:
    """Return the arc that leaves `start`, which must have a bulge."""
    sweep = 4 * math.atan(start.bulge)
    signed_radius = math.dist(start[:2], end[:2]) / (2 * math.sin(sweep / 2))
    to_centre = heading(start[:2], end[:2]) + 90 - math.degrees(sweep / 2)
    centre = step(start[:2], to_centre, signed_radius)
    return Arc(centre, abs(signed_radius), heading(centre, start[:2]), math.degrees(sweep))


def rounded(corners: Sequence[Point], radii: Sequence[float]) -> tuple[Vertex, ...]:
    """Round a closed polygon's corners; radii too large for an edge all shrink in proportion.

    A corner with a radius becomes two vertices, and one without stays one.
    """
    count = len(corners)
    following = [corners[(index + 1) % count] for index in range(count)]
    headings = [heading(*edge) for edge in zip(corners, following, strict=True)]
    turns = [(headings[index] - headings[index - 1] + 180) % 360 - 180 for index in range(count)]
    setbacks = [
        radius * math.tan(math.radians(abs(turn)) / 2)
        for radius, turn in zip(radii, turns, strict=True)
    ]
    crowding = max(
        (setbacks[index - 1] + setbacks[index]) / math.dist(corners[index - 1], corners[index])
        for index in range(count)
    )
    vertices = []
    for index, corner in enumerate(corners):
        setback = setbacks[index] / max(crowding, 1.0)
        if setback:
            entry = step(corner, headings[index - 1], -setback)
            vertices.append(Vertex(*entry, bulge_of(turns[index])))
        vertices.append(Vertex(*step(corner, headings[index], setback)))
    return tuple(vertices)


def wavy(*points: Point) -> tuple[Vertex, ...]:
    """Return the freehand line that marks where a part is broken off."""
    vertices = []
    for start, end in pairwise(points):
        length = math.dist(start, end)
        pieces = 2 * max(1, round(length / _WAVELENGTH))
        for piece in range(pieces):
            point = step(start, heading(start, end), length * piece / pieces)
            vertices.append(Vertex(*point, 0.1 * (-1) ** piece))
    return (*vertices, Vertex(*points[-1]))


def flattened(vertices: Sequence[Vertex]) -> list[Point]:
    """Replace a closed path's arcs by short chords."""
    points: list[Point] = []
    for start, end in pairwise([*vertices, vertices[0]]):
        if start.bulge:
            arc = arc_between(start, end)
            points += [arc.at(chord / _CHORDS_PER_ARC) for chord in range(_CHORDS_PER_ARC)]
        else:
            points.append(start[:2])
    return points


def hatch_lines(
    vertices: Sequence[Vertex], angle_deg: float, spacing: float
) -> Iterator[tuple[Point, Point]]:
    """Yield the parallel strokes that fill a closed path."""
    cos, sin = step((0, 0), angle_deg, 1)
    turned = [(x * cos + y * sin, y * cos - x * sin) for x, y in flattened(vertices)]
    levels = [level for _, level in turned]
    for row in range(math.ceil(min(levels) / spacing), math.floor(max(levels) / spacing) + 1):
        level = row * spacing
        crossings = sorted(
            u1 + (u2 - u1) * (level - v1) / (v2 - v1)
            for (u1, v1), (u2, v2) in pairwise([*turned, turned[0]])
            if (v1 > level) != (v2 > level)
        )
        ends = [(u * cos - level * sin, u * sin + level * cos) for u in crossings]
        yield from zip(ends[::2], ends[1::2], strict=True)
