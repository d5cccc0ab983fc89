"""Laying out the housing for one ring section, from its plan."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.units import MM_PER_INCH
from rules.fits import Dimension, fit, toleranced
from rules.grooves.conditions import Conditions
from rules.grooves.housings import mating_size, wall_along
from rules.grooves.model import Gland, Housing, PressureSide, mates
from rules.grooves.plans import Plan, resized
from rules.grooves.tables import fit_classes, groove_constant

THOU_MM = MM_PER_INCH / 1000
_DIAMETER_STEP_MM = 0.05
_LARGEST_FIT_MM = 3150


class Seat(NamedTuple):
    """The size that a design starts from, by its field name in `Housing`.

    `side` and `corner_radius_mm` belong to a perimeter. `mate` is the piston or the housing's bore,
    if its class was given.
    """

    name: str
    size: Dimension
    side: PressureSide = "inside"
    corner_radius_mm: float | None = None
    mate: Dimension | None = None


def lay_out(
    kb: KnowledgeBase,
    conditions: Conditions,
    seat: Seat,
    plan: Plan,
    groove_diameter_mm: float | None = None,
    *,
    close_running: bool = False,
) -> Housing:
    """The bare housing that a plan gives. A handbook row brings its own groove diameter."""
    gland, width = conditions.gland, plan.width
    if seat.name == "perimeter":
        wall: dict[str, Any] = wall_along(seat.size, width, seat.side)
        wall |= {"perimeter": seat.size, "corner_radius_mm": seat.corner_radius_mm}
        return Housing(gland, width, depth=plan.depth, **wall)
    if plan.clearance_mm:
        return _us_gland(kb, gland, seat, plan, plan.clearance_mm)
    classes = fit_classes(kb, gland, close_running)
    size = seat.size
    if not size.tolerance_label:
        size = _fit(kb, size.nominal_mm, classes[seat.name])
    if seat.name not in ("bore", "rod"):
        wall = {seat.name: size}
        return Housing(gland, width, depth=plan.depth, **wall)
    diameter = groove_diameter_mm or _groove_diameter(kb, gland, size, plan)
    bottom = _fit(kb, diameter, classes["groove_diameter"])
    holder = seat.mate or _fit(kb, mating_size(gland, size), classes[mates(gland)[1]])
    return _radial(gland, width, size, holder, bottom)


def _radial(
    gland: Gland, width: Dimension, sealed: Dimension, holder: Dimension, bottom: Dimension
) -> Housing:
    parts: dict[str, Any] = dict(zip(mates(gland), (sealed, holder), strict=True))
    return Housing(gland, width, groove_diameter=bottom, **parts)


def deepened(kb: KnowledgeBase, housing: Housing, by_mm: float) -> Housing:
    """The same gland, deeper or (if negative) shallower."""
    if housing.depth:
        return housing._replace(depth=resized(housing.depth, housing.depth.nominal_mm + by_mm))
    bottom = housing.size("groove_diameter")
    diameter = round(bottom.nominal_mm + (2 if housing.rod else -2) * by_mm, 6)
    moved = _fit(kb, diameter, bottom.fit) if bottom.fit else resized(bottom, diameter)
    return housing._replace(groove_diameter=moved)


def widened(housing: Housing, by_mm: float) -> Housing:
    width = resized(housing.width, housing.width.nominal_mm + by_mm)
    if housing.perimeter and housing.pressure_side:
        wall: dict[str, Any] = wall_along(housing.perimeter, width, housing.pressure_side)
        housing = housing._replace(**wall)
    return housing._replace(width=width)


def in_thousandths(housing: Housing, seat: Seat) -> Housing:
    """Sizes and tolerances in whole thousandths of an inch. What the user gave stays."""
    holder, rounding = ("bore", math.ceil) if housing.rod else ("piston", math.floor)
    sizes: dict[str, Any] = {}
    for name, size in housing.dimensions.items():
        if name == holder and seat.mate:
            continue
        if name != seat.name:
            # The part that holds the groove is rounded away from the one that it must clear.
            nominal = _thousandths(size.nominal_mm, rounding if name == holder else round)
            sizes[name] = toleranced(nominal, *_inch_deviations(size))
        elif size != seat.size:
            sizes[name] = toleranced(size.nominal_mm, *_inch_deviations(size))
    return widened(housing._replace(**sizes), 0)


def _thousandths(mm: float, rounding: Callable[[float], int] = round) -> float:
    return rounding(round(mm / THOU_MM, 3)) * THOU_MM


def _inch_deviations(size: Dimension) -> tuple[float, float]:
    """No clearance is rounded away, and no tolerance."""

    def rounded(mm: float) -> float:
        return math.copysign(max(_thousandths(abs(mm)), THOU_MM), mm) if mm else 0.0

    upper, lower = rounded(size.upper_mm), rounded(size.lower_mm)
    return upper, lower - THOU_MM * (upper == lower)


def _us_gland(
    kb: KnowledgeBase, gland: Gland, seat: Seat, plan: Plan, clearance: tuple[float, float]
) -> Housing:
    """The tolerances add up to the chart's ranges of depth and clearance, as in its size tables."""
    sealed, usual = seat.size, groove_constant(kb, "us_sealed_tolerance")
    outwards = 1 if gland == "rod" else -1

    def diameter(nominal_mm: float, tolerance_mm: float) -> Dimension:
        return toleranced(nominal_mm, max(tolerance_mm, 0), min(tolerance_mm, 0))

    if not sealed.tolerance_label:
        sealed = diameter(sealed.nominal_mm, -outwards * usual)
    tightest = sealed.max_mm if gland == "rod" else sealed.min_mm
    least, most = clearance
    holder = seat.mate or diameter(tightest + outwards * least, outwards * (most - least - usual))
    bottom = diameter(
        tightest + outwards * 2 * plan.depth.nominal_mm,
        outwards * (2 * plan.depth.upper_mm - usual),
    )
    return _radial(gland, plan.width, sealed, holder, bottom)


def _groove_diameter(kb: KnowledgeBase, gland: Gland, sealed: Dimension, plan: Plan) -> float:
    """The groove bottom for a bore or rod of any size.

    The size tables give a depth to draw. The other tables give the deepest that the gland may be
    with the tolerances of both diameters (Parker Tab. 2.1, note), so the drawn depth is less.
    """
    outwards = 1 if gland == "rod" else -1
    diameter = round(sealed.nominal_mm + outwards * 2 * plan.depth.nominal_mm, 6)
    if plan.drawn:
        return diameter
    bottom = _fit(kb, diameter, fit_classes(kb, gland)["groove_diameter"])
    widest = bottom.max_mm - sealed.min_mm if gland == "rod" else sealed.max_mm - bottom.min_mm
    steps = max(math.ceil(round((widest - 2 * plan.depth.max_mm) / _DIAMETER_STEP_MM, 6)), 0)
    return round(diameter - outwards * steps * _DIAMETER_STEP_MM, 6)


@remembered
def _fit(kb: KnowledgeBase, nominal_mm: float, tolerance_class: str) -> Dimension:
    """Beyond the end of ISO 286, a size keeps the deviations of its last band."""
    if nominal_mm <= _LARGEST_FIT_MM:
        return fit(kb, nominal_mm, tolerance_class)
    last = fit(kb, _LARGEST_FIT_MM, tolerance_class)
    return toleranced(nominal_mm, last.upper_mm, last.lower_mm)
