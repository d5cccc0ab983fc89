"""What the drawing says in sentences: instructions for the machinist, then the design's basis."""

from collections.abc import Iterator

from ontology.units import Units, figure
from ontology.wording import in_units
from rules.grooves.findings import is_too_low
from rules.grooves.model import Check, Groove
from sealkb.drawing.captions import DATUM, angle_caption

_SQUEEZE = ("the ring may be squeezed too little", "the ring may be squeezed too much")
_FILL = ("the ring may shift in the groove", "the ring may overfill the groove")
# By the name of a check: what it means for the seal, or a pair for too low and too high.
_RISKS: dict[str, str | tuple[str, str]] = {
    **dict.fromkeys(("squeeze", "squeeze_min", "squeeze_max", "squeeze_shrunk"), _SQUEEZE),
    **dict.fromkeys(("squeeze_cautious", "squeeze_unstretched", "squeeze_grown"), _SQUEEZE),
    **dict.fromkeys(("fill", "fill_max", "service_fill", "service_fill_max"), _FILL),
    **dict.fromkeys(("stretch", "stretch_max"), "the ring is stretched too far"),
    **dict.fromkeys(
        ("compression", "compression_max", "outer_compression"), "the ring is long for the groove"
    ),
    **dict.fromkeys(
        ("extrusion", "pressure", "extrusion_temperature", "unsupported_pressure", "assumed_gap"),
        "the ring may be forced into the gap",
    ),
    **dict.fromkeys(
        ("squeeze_off_centre", "unstretched_off_centre"),
        "the ring may lift off if the parts run off centre",
    ),
    **dict.fromkeys(
        ("material", "temperature_range", "temperature_margin", "temperature_margin_min"),
        "the ring's material may not stand this service",
    ),
    **dict.fromkeys(("motion", "coverage"), "this seal is not meant for this motion"),
    "backup_material": "the back-up rings may not stand this service",
    "swell": "the ring swells too much",
    "shrinkage": "the ring shrinks",
    "corner_ratio": "the corners are too tight for the ring",
    "cord": "the ring's joint may leak",
    "assembly_stretch": "the ring may tear when it is fitted",
    "rod_ring_diameter": "the ring may not go into the groove",
    "seating": "the ring does not lie against its wall",
    "side_clearance": "the ring is pinched between the flanks",
    "interference": "the parts may jam",
    "retention": "the ring may fall out",
}


def instructions(groove: Groove, units: Units) -> list[str]:
    """Numbered, with any reason to stop first."""
    texts = [*_holds(groove), *_shape(groove, units)]
    texts.append("Deburr and round every edge that the ring passes. No scratch may cross its seat.")
    return [f"{number}. {text}" for number, text in enumerate(texts, 1)]


def basis(groove: Groove, units: Units) -> str:
    sources = dict.fromkeys(map(str, groove.sources))
    notes = (in_units(note, units) for note in groove.notes)
    return " ".join(["For the designer:", *notes, f"Sources: {'; '.join(sources)}."])


def _holds(groove: Groove) -> Iterator[str]:
    for verdict, order in (
        ("fail", "Do not machine. Return this drawing to the designer"),
        ("warn", "Get the designer's approval before machining"),
    ):
        if risks := dict.fromkeys(_risk(c) for c in groove.checks if c.verdict == verdict):
            yield f"{order}: {'; '.join(risks)}."
            return


def _risk(check: Check) -> str:
    risk = _RISKS.get(check.rule, f"the {check.label} needs review")
    if isinstance(risk, str):
        return risk
    too_low, too_high = risk
    return too_low if is_too_low(check) else too_high


def _shape(groove: Groove, units: Units) -> Iterator[str]:
    housing, machining = groove.housing, groove.machining
    if not housing.radial:
        yield f"Measure the depth from face {DATUM}."
    elif machining.runout_mm is not None:
        datum = "bore" if housing.gland == "rod" else "piston diameter"
        yield (
            f"Turn the groove in one setting with the {datum}, {DATUM}. "
            f"Keep its bottom within {units.limit(machining.runout_mm)} total runout of {DATUM}."
        )
    if lean := machining.flank_angle_deg:
        yield (
            f"Cut the flanks at {figure(90 - lean)}° to the bottom. The angle is assumed: ask if "
            "your cutter differs. Measure the width to the sharp edges, before rounding."
        )
    else:
        angle = angle_caption((90, 90 + machining.flank_flare_deg))
        yield f"Cut the flanks at {angle} to the bottom, with no undercut."
    if housing.perimeter:
        radius = machining.corner_radius_mm
        corners = f" Give each inside corner a radius of {units.length(radius or 0)} or more."
        yield "Measure the perimeter along the groove's centre line." + corners * bool(radius)
