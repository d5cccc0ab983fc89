"""Refusing a gland that is described only in part, or that no real part could have."""

import math
from collections.abc import Collection
from typing import NamedTuple

from ontology.errors import Argument, InputError
from ontology.wording import Text
from rules.fits import Dimension, toleranced
from rules.grooves.model import Gland, Housing, PressureSide

_NAMES = {
    "outer": "outer diameter",
    "inner": "inner diameter",
    "mean": "mean diameter",
    "pressure_from": "pressure side",
    "backup_rings": "number of back-up rings",
    "max_depth": "greatest depth",
    "max_width": "greatest width",
}


class Impossibility(NamedTuple):
    """Why a housing cannot be made or assembled, and the dimension most likely to be wrong."""

    field: str
    cause: Text
    cure: str


def name_of(field: str) -> str:
    return _NAMES.get(field, field.replace("_", " "))


def described(field: str) -> str:
    return f"the {name_of(field)}"


def missing(gland: Gland, field: str) -> InputError:
    return InputError(f"A {gland} gland needs {described(field)}.", field=field)


def missing_wall(gland: Gland) -> InputError:
    """For a face or vacuum gland with no diameter, or with no single one to seal on."""
    if gland != "face":
        return missing(gland, "inner")
    return InputError(
        *("A face gland needs ", Argument("outer"), " for pressure from inside, or "),
        *(Argument("inner"), " for pressure from outside."),
        field="outer",
    )


def refuse_strays(gland: Gland, given: Collection[str], known: Collection[str]) -> None:
    """A dimension that would be ignored must not look as if it had been checked."""
    for field in given:
        if field not in known:
            raise InputError(
                f"A {gland} gland does not take {described(field)}. Leave it out.", field=field
            )


def corner_radius(radius: float | None, perimeter: Dimension | None) -> float | None:
    """The radius itself, if the groove can have such corners."""
    if radius is not None and perimeter is None:
        raise InputError(
            *("Only a groove that is not round has corners. Give its ", Argument("perimeter"), "."),
            field="corner_radius",
        )
    if radius and perimeter and math.tau * radius > perimeter.max_mm:
        raise InputError(
            "Corners of this radius are longer than the whole perimeter. Check both.",
            field="corner_radius",
        )
    return radius


def wall_along(perimeter: Dimension, width: Dimension, side: PressureSide) -> dict[str, Dimension]:
    """The round wall that is as long as the one that the ring lies against: P/π ± b."""
    across = width.nominal_mm if side == "inside" else -width.nominal_mm
    diameter = perimeter.nominal_mm / math.pi + across
    if perimeter.min_mm / math.pi <= width.max_mm:
        raise InputError(
            "A groove this wide leaves no inner wall in so short a perimeter. Check both.",
            field="perimeter",
        )
    wall = toleranced(diameter, perimeter.upper_mm / math.pi, perimeter.lower_mm / math.pi)
    return {"outer" if side == "inside" else "inner": wall}


def mating_size(gland: Gland, sealed: Dimension) -> float:
    """The size to fit the other part to, so that it clears the smallest bore or the largest rod."""
    if gland == "rod":
        return max(sealed.nominal_mm, sealed.max_mm)
    return min(sealed.nominal_mm, sealed.min_mm)


def impossibility(housing: Housing, backup_width_mm: float = 0.0) -> Impossibility | None:
    if housing.width.min_mm <= backup_width_mm:
        return Impossibility(
            "width",
            Text(
                "The back-up rings take {taken_mm}, which leaves nothing of the width {width_mm}.",
                taken_mm=backup_width_mm,
                width_mm=housing.width.nominal_mm,
            ),
            "Give the whole width of the groove.",
        )
    if not housing.radial:
        return _axial_impossibility(housing)
    bore, bottom = housing.size("bore"), housing.size("groove_diameter")
    part = "rod" if housing.gland == "rod" else "piston"
    shaft = housing.size(part)
    if shaft.min_mm > bore.max_mm:
        cause = Text(
            "The {part} of {shaft_mm:limit} does not go into the bore of {bore_mm:limit}.",
            part=part,
            shaft_mm=shaft.min_mm,
            bore_mm=bore.max_mm,
        )
        return Impossibility(part, cause, "Check both.")
    if part == "rod":
        step, relation = bottom.min_mm - max(bore.max_mm, shaft.max_mm), "larger"
    else:
        step, relation = min(bore.min_mm, shaft.min_mm) - bottom.max_mm, "smaller"
    if step <= 0:
        return Impossibility(
            "groove_diameter",
            Text(
                "The groove diameter of {bottom_mm} must be {relation} than the {part} "
                "({shaft_mm}) and the bore ({bore_mm}), with their tolerances.",
                bottom_mm=bottom.nominal_mm,
                relation=relation,
                part=part,
                shaft_mm=shaft.nominal_mm,
                bore_mm=bore.nominal_mm,
            ),
            "Check the diameters.",
        )
    if housing.eccentricity_mm >= step / 2:
        cause = Text(
            "An eccentricity of {offset_mm} leaves no groove on one side.",
            offset_mm=housing.eccentricity_mm,
        )
        return Impossibility("eccentricity", cause, "Check its size and unit.")
    return None


def _axial_impossibility(housing: Housing) -> Impossibility | None:
    for diameter, widths in ((housing.outer, 2), (housing.mean, 1)):
        if diameter and diameter.min_mm <= widths * housing.width.max_mm:
            return Impossibility(
                "width",
                no_inner_wall(housing.width, diameter),
                "Check both.",
            )
    return None


def no_inner_wall(width: Dimension, diameter: Dimension) -> Text:
    return Text(
        "A groove {width_mm} wide leaves no inner wall at a diameter of {diameter_mm}.",
        width_mm=width.nominal_mm,
        diameter_mm=diameter.nominal_mm,
    )
