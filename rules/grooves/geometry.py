"""What a ring does in its housing, at the drawn sizes and at the worst tolerances. All in mm."""

import math
from typing import NamedTuple

from rules.fits import Span
from rules.fits.dimension import PLACES, Dimension
from rules.grooves.model import Figures, Housing
from rules.sizes import Ring


class Behaviour(NamedTuple):
    """The data that the equations need besides the sizes.

    The volumes are those of the ring in service, as multiples of the new ring's.
    `section_loss_root_factor` is that of `largest_section_loss`.
    """

    section_loss_per_stretch: float
    backup_width_mm: float = 0.0
    flank_angle_deg: float = 0.0
    largest_volume: float = 1.0
    smallest_volume: float = 1.0
    section_loss_root_factor: float = 0.0
    bottom_radius_mm: tuple[float, float] = (0.0, 0.0)


def span_of(size: Dimension) -> Span:
    """A size such as 15f7 is never as drawn: the nearest limit then stands for it."""
    return Span(size.min_mm, min(max(size.nominal_mm, size.min_mm), size.max_mm), size.max_mm)


def section_of(ring: Ring) -> Span:
    return _around(ring.section_mm, ring.section_tol_mm)


def inside_of(ring: Ring) -> Span:
    return _around(ring.id_mm, ring.id_tol_mm)


def outside_of(ring: Ring) -> Span:
    return _around(ring.od_mm, ring.id_tol_mm + 2 * ring.section_tol_mm)


def volume_ratio(expansion_per_k: float, warming_k: float, swell_pct: float) -> float:
    """V/V0 = (1 + α·ΔT)³ · (1 + swell/100), with the linear coefficient α of Parker Tab. 8.1.

    >>> round(volume_ratio(2e-4, 100, 10), 4)  # 1.02³ · 1.1
    1.1673
    """
    return (1 + expansion_per_k * warming_k) ** 3 * (1 + swell_pct / 100)


def figures_of(ring: Ring, housing: Housing, behaviour: Behaviour) -> Figures:
    """Every figure of a groove. The housing's own expansion is left out."""
    depth = gland_depth(housing)
    stretch = ring_stretch(ring, housing)
    usual_loss = section_loss(stretch, behaviour.section_loss_per_stretch)
    largest = largest_section_loss(stretch.max, behaviour.section_loss_root_factor)
    loss = _span(usual_loss.min, usual_loss.nominal, max(usual_loss.max, largest))
    section = stretched_section(ring, loss)
    squeezed = squeeze(section, depth)
    fill = groove_fill(ring, housing, depth, behaviour)
    gap, off_centre_gap = extrusion_gap(housing)
    off_centre = off_centre_depth(housing) if housing.gland in ("piston", "rod") else None
    lopsided = None
    if off_centre:
        # Parker's case has Parker's loss, but it cannot be better than the concentric one.
        lopsided = squeeze(stretched_section(ring, usual_loss), off_centre)
        lopsided = lopsided._replace(min=min(lopsided.min, squeezed.min))
    # A seated ring cannot change its length, so a change of volume all goes into its section.
    grown, shrunk = behaviour.largest_volume, math.sqrt(behaviour.smallest_volume)
    return Figures(
        depth_mm=depth,
        stretch_pct=stretch,
        section_loss_pct=loss,
        squeeze_pct=squeezed,
        fill_pct=fill,
        gap_mm=gap,
        off_centre_depth_mm=off_centre,
        off_centre_squeeze_pct=lopsided,
        off_centre_gap_mm=off_centre_gap,
        service_fill_pct=_span(*(each * grown for each in fill)) if grown > 1 else None,
        shrunk_squeeze_pct=_squeeze(section.min * shrunk, depth.max) if shrunk < 1 else None,
    )


def gland_depth(housing: Housing) -> Span:
    """t = (bore - groove diameter)/2 or (groove diameter - rod)/2, concentric. Parker §8.24.

    An axial gland is as deep as its groove, plus the gap by which its flanges may part.

    >>> from rules.fits import toleranced as mm
    >>> sizes = {"bore": mm(15, 0.027), "groove_diameter": mm(12.2, 0, -0.043)}
    >>> gland_depth(Housing("piston", mm(2.4), **sizes))  # (15.027 - 12.157)/2 at most
    Span(min=1.4, nominal=1.4, max=1.435)
    """
    if not housing.radial:
        depth = span_of(housing.size("depth"))
        return _span(depth.min, depth.nominal, depth.max + housing.gap_mm)
    if housing.gland == "rod":
        return _radial(housing.size("groove_diameter"), housing.size("rod"))
    return _radial(housing.size("bore"), housing.size("groove_diameter"))


def off_centre_depth(housing: Housing) -> Span:
    """The depth on either side when the parts touch. Parker §8.24, cases B and C.

    With the step s from the groove bottom to its own part's surface, the diametral clearance c
    and the groove's eccentricity e, the depth runs from s - e to s + c + e. It is deepest with the
    smallest piston or the widest housing, where c gains twice what s loses.

    >>> from rules.fits import toleranced as mm
    >>> sizes = {"bore": mm(50), "piston": mm(49.8), "groove_diameter": mm(44)}
    >>> off_centre_depth(Housing("piston", mm(5), **sizes, eccentricity_mm=0.05))  # s 2.9, c 0.2
    Span(min=2.85, nominal=3.0, max=3.15)
    """
    concentric = gland_depth(housing)
    offset = extrusion_gap(housing)[0].max + housing.eccentricity_mm
    bottom = housing.size("groove_diameter")
    if housing.gland == "rod":
        step = _radial(bottom, housing.size("bore"))
    else:
        step = _radial(housing.size("piston"), bottom)
    shallowest = min(step.min, concentric.min) - housing.eccentricity_mm
    return _span(shallowest, concentric.nominal, concentric.max + offset)


def extrusion_gap(housing: Housing) -> tuple[Span, float]:
    """The radial gap with the parts concentric, and the widest one with the parts touching.

    These are half the diametral clearance, and all of it. Parker §8.24.

    >>> from rules.fits import toleranced as mm
    >>> extrusion_gap(Housing("piston", mm(5), bore=mm(50, 0.04), piston=mm(49.9)))
    (Span(min=0.05, nominal=0.05, max=0.07), 0.14)
    """
    if not housing.radial:
        return Span(0.0, 0.0, housing.gap_mm), housing.gap_mm
    shaft = housing.size("rod" if housing.gland == "rod" else "piston")
    gap = _span(*(max(each, 0.0) for each in _radial(housing.size("bore"), shaft)))
    return gap, round(2 * gap.max, PLACES)


def ring_stretch(ring: Ring, housing: Housing) -> Span:
    """Stretch in %, negative for circumferential compression. Mounting guide; Parker §2.2.

    A ring that sits on its inside diameter d1 has (seat - d1)/d1. One that lies against an outer
    wall is compressed by (da - wall)/da, with da = d1 + 2·d2; if it is smaller than the wall,
    pressure stretches it by (wall - da)/d1.

    >>> from rules.fits import toleranced as mm
    >>> ring = Ring(None, 40, 5, 0, 0, "stated")
    >>> ring_stretch(ring, Housing("face", mm(7), inner=mm(42))).nominal  # 2 of 40
    5.0
    >>> ring_stretch(ring, Housing("face", mm(7), outer=mm(49))).nominal  # 1 of 50
    -2.0
    """
    inside = inside_of(ring)
    if housing.gland == "floating" or housing.outer:
        wall, outside = span_of(housing.outer or housing.size("bore")), outside_of(ring)
        corners = zip(wall, reversed(outside), reversed(inside), strict=True)
        return _span(*(100 * (w - da) / (da if da > w else d1) for w, da, d1 in corners))
    if housing.mean:
        seat = _span(*(each - ring.section_mm for each in span_of(housing.mean)))
    else:
        seat = span_of(housing.rod or housing.inner or housing.size("groove_diameter"))
    return _span(*(100 * (d - d1) / d1 for d, d1 in zip(seat, reversed(inside), strict=True)))


def section_loss(stretch_pct: Span, per_stretch: float) -> Span:
    """The section lost in %, in proportion to the stretch. Compression gains nothing.

    >>> section_loss(Span(-1, 2, 4), 0.75)  # Parker §8.24: 3 % at 4 %
    Span(min=0.0, nominal=1.5, max=3.0)
    """
    return _span(*(max(each, 0) * per_stretch for each in stretch_pct))


def largest_section_loss(stretch_pct: float, factor: float) -> float:
    """Δd2/d2 = √(k·s)/10 in %, for the stretch s at the worst tolerances. Trelleborg §B.2.3.

    >>> largest_section_loss(6, 6)  # √0.36 / 10
    6.0
    """
    return math.sqrt(factor * max(stretch_pct, 0))


def proud_height(ring: Ring, housing: Housing) -> float:
    """How far the thickest ring stands out into the path of the part that is pushed over it.

    On a piston that is (max(groove diameter, d1) + 2·d2 - bore)/2, and around a rod
    (rod - min(groove diameter - 2·d2, d1))/2, each at the worst tolerances.

    >>> from rules.fits import toleranced as mm
    >>> piston = Housing("piston", mm(7), bore=mm(50), groove_diameter=mm(41.3))
    >>> proud_height(Ring(None, 40.64, 5.33, 0.38, 0.13, "A"), piston)  # 5.46 - 4.35
    1.11
    """
    bottom, thickest = housing.size("groove_diameter"), section_of(ring).max
    if housing.rod:
        excess = housing.rod.max_mm - min(bottom.min_mm - 2 * thickest, inside_of(ring).min)
    else:
        outside = max(bottom.max_mm, inside_of(ring).max) + 2 * thickest
        excess = outside - housing.size("bore").min_mm
    return round(max(excess / 2, 0) + housing.eccentricity_mm, PLACES)


def centre_line(ring: Ring) -> float:
    """π·(d1 + d2): the length of cord that makes this ring.

    >>> round(centre_line(Ring(None, 95, 5, 0, 0, "stated")), 1)
    314.2
    """
    return math.pi * (ring.id_mm + ring.section_mm)


def squeeze(section: Span, depth: Span) -> Span:
    """(d2' - t)/d2' in %, where d2' is the section left after stretch. Parker §8.24.

    The depths are reversed because the worst cases cross: the thinnest ring in the deepest gland
    is squeezed least, and the thickest in the shallowest most.

    >>> squeeze(Span(4, 5, 6), Span(3, 3.5, 3.6))  # 0.4 of 4, 1.5 of 5, 3 of 6
    Span(min=10.0, nominal=30.0, max=50.0)
    """
    return Span(*(_squeeze(d2, t) for d2, t in zip(section, reversed(depth), strict=True)))


def groove_fill(ring: Ring, housing: Housing, depth: Span, behaviour: Behaviour) -> Span:
    """π·d2²/4 over t·b in %, with b less the room of the back-up rings. Mounting guide.

    A dovetail with the opening b and flanks that lean by θ has the area t·(b + t·tan θ).
    Each bottom corner, of angle α = 90° - θ and radius r, takes r²·(cot(α/2) - (π - α)/2).

    >>> from rules.fits import toleranced as mm
    >>> ring, housing = Ring(None, 40, 4, 0, 0, "stated"), Housing("face", mm(5))
    >>> groove_fill(ring, housing, Span(3.2, 3.2, 3.2), Behaviour(0.5)).nominal  # 4π of 16
    78.539816
    """
    lean = math.tan(math.radians(behaviour.flank_angle_deg))
    widths = (each - behaviour.backup_width_mm for each in span_of(housing.width))
    angle = math.radians(90 - behaviour.flank_angle_deg)
    corners_per_r2 = 2 / math.tan(angle / 2) - (math.pi - angle)
    sharpest, roundest = behaviour.bottom_radius_mm
    radii = (roundest, (sharpest + roundest) / 2, sharpest)
    # No radius is larger than the groove has room for.
    areas = [
        t * (b + t * lean) - corners_per_r2 * min(r, t, b / 2) ** 2
        for t, b, r in zip(depth, widths, radii, strict=True)
    ]
    corners = zip(section_of(ring), reversed(areas), strict=True)
    return _span(*(100 * math.pi * d2**2 / 4 / area for d2, area in corners))


def stretched_section(ring: Ring, loss_pct: Span) -> Span:
    """d2' = d2·(1 - loss). The thinnest ring is taken to lose most."""
    # The linear rule is meant for a few per cent. Far beyond, it would leave no section at all;
    # such a groove fails on stretch, and half the section keeps its other figures finite.
    corners = zip(section_of(ring), reversed(loss_pct), strict=True)
    return Span(*(d2 * max(1 - loss / 100, 0.5) for d2, loss in corners))


def _squeeze(section: float, depth: float) -> float:
    return round(100 * (section - depth) / section, PLACES)


def _radial(outer: Dimension, inner: Dimension) -> Span:
    corners = zip(span_of(outer), reversed(span_of(inner)), strict=True)
    return _span(*((large - small) / 2 for large, small in corners))


def _around(size: float, tolerance: float) -> Span:
    return _span(size - tolerance, size, size + tolerance)


def _span(least: float, nominal: float, most: float) -> Span:
    return Span(round(least, PLACES) + 0.0, round(nominal, PLACES) + 0.0, round(most, PLACES) + 0.0)
