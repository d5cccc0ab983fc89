"""Judging an existing groove."""

from typing import Any, NamedTuple

from ontology.errors import Argument, InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.wording import Text, Words
from rules.engine import Engine
from rules.fits import Dimension, fit, toleranced
from rules.grooves.advice import advice_on
from rules.grooves.conditions import Conditions, conditions_of
from rules.grooves.geometry import extrusion_gap
from rules.grooves.housings import (
    corner_radius,
    impossibility,
    mating_size,
    missing,
    missing_wall,
    no_inner_wall,
    refuse_strays,
    wall_along,
)
from rules.grooves.judging import Candidate, behaviour_of, judge
from rules.grooves.model import (
    ANY_SERVICE,
    Gland,
    Groove,
    GrooveService,
    Housing,
    PressureSide,
    mates,
)
from rules.grooves.recutting import with_recut
from rules.grooves.requests import CheckRequest, Stated, read_request
from rules.grooves.tables import fit_classes
from rules.sizes import Ring

_SIZES: dict[Gland, tuple[str, ...]] = {
    "piston": ("bore", "piston", "groove_diameter", "width"),
    "floating": ("bore", "piston", "groove_diameter", "width"),
    "rod": ("rod", "bore", "groove_diameter", "width"),
    "face": ("outer", "inner", "perimeter", "depth", "width"),
    "vacuum": ("outer", "inner", "perimeter", "depth", "width"),
    "dovetail": ("mean", "depth", "width"),
}
_OTHER_FIELDS: dict[Gland, tuple[str, ...]] = {
    "piston": ("eccentricity",),
    "floating": (),
    "rod": ("eccentricity",),
    "face": ("gap", "pressure_from", "corner_radius"),
    "vacuum": ("gap", "corner_radius"),
    "dovetail": ("gap",),
}


class Existing(NamedTuple):
    """A groove as it was described, which still lacks its ring."""

    housing: Housing
    conditions: Conditions
    notes: tuple[Words, ...]
    gap_assumed: bool

    def holding(self, kb: KnowledgeBase, ring: Ring) -> Candidate:
        """Raises `InputError` if this ring's back-up rings leave it no room."""
        housing, conditions = self.housing, self.conditions
        behaviour = behaviour_of(kb, conditions, ring.section_mm, housing)
        _refuse_impossible(housing, behaviour.backup_width_mm)
        notes = (*advice_on(kb, conditions, ring, housing), *self.notes)
        return Candidate(ring, housing, conditions, notes=notes, gap_assumed=self.gap_assumed)


def check_groove(
    kb: KnowledgeBase,
    request: CheckRequest,
    service: GrooveService = ANY_SERVICE,
    engine: Engine = "oxigraph",
) -> Groove:
    """The figures and the verdict of a groove. Raises `InputError` for impossible geometry."""
    stated = read_request(kb, request)
    if stated.ring is None:
        raise missing(stated.gland, "ring")
    candidate = existing_of(kb, stated, service, engine).holding(kb, stated.ring)
    (groove,) = judge(kb, [candidate], engine)
    return with_recut(kb, candidate, groove, stated.written_in_inches, engine)


def existing_of(
    kb: KnowledgeBase, stated: Stated, service: GrooveService, engine: Engine
) -> Existing:
    gland, lengths, wetted = stated.gland, stated.lengths_mm, bool(stated.fluids)
    conditions = conditions_of(
        kb, gland, service, stated.guide, stated.swell_pct, fluid_known=wetted
    )
    known = ("bottom_radius", *_SIZES[gland], *_OTHER_FIELDS[gland])
    refuse_strays(gland, stated.particulars, known)
    sizes = {name: stated.sizes[name] for name in _SIZES[gland] if name in stated.sizes}
    notes: list[Words] = []
    assumptions: list[Words] = []
    if exact := [name.replace("_", " ") for name in sizes if not sizes[name].tolerance_label]:
        notes.append(f"Taken as exact, for want of a tolerance: {', '.join(exact)}.")
    if gland in ("face", "vacuum"):
        _keep_seat(gland, sizes, stated.pressure_from)
    elif gland != "dovetail":
        assumptions = _assume_mating_part(kb, gland, sizes)
    for name in _SIZES[gland]:
        if name not in sizes and name not in ("outer", "inner", "perimeter"):
            raise missing(gland, name)
    fields: dict[str, Any] = sizes
    housing = Housing(
        gland,
        **fields,
        backup_rings=stated.backup_rings or 0,
        eccentricity_mm=lengths.get("eccentricity", 0.0),
        gap_mm=lengths.get("gap", 0.0),
        corner_radius_mm=corner_radius(lengths.get("corner_radius"), sizes.get("perimeter")),
        bottom_radius_mm=lengths.get("bottom_radius"),
    )
    _refuse_impossible(housing)
    if housing.perimeter and housing.corner_radius_mm is None:
        notes.append("No corner radius was given, so the corners are not checked.")
    if wetted:
        # Only a check with fluids pays for the rules for materials.
        from rules.grooves.in_fluids import wetted_by

        conditions = wetted_by(kb, conditions, service, stated, engine, housing.is_clamped)
    # Parts drawn at one bare size still have a clearance, and nobody has said how much.
    gap_assumed = bool(assumptions) or (housing.radial and not extrusion_gap(housing)[0].max)
    return Existing(housing, conditions, (*notes, *assumptions), gap_assumed)


def _refuse_impossible(housing: Housing, backup_width_mm: float = 0.0) -> None:
    if fault := impossibility(housing, backup_width_mm):
        raise InputError(fault.cause, " ", fault.cure, field=fault.field)


def _assume_mating_part(
    kb: KnowledgeBase, gland: Gland, sizes: dict[str, Dimension]
) -> list[Words]:
    """Give the part that holds the groove the handbook's fit, if its diameter is not stated."""
    sealed, holder = mates(gland)
    if holder in sizes or sealed not in sizes:
        return []
    sizes[holder] = fit(kb, mating_size(gland, sizes[sealed]), fit_classes(kb, gland)[holder])
    note = "The {holder} is assumed to be {size_mm:bare}{fit}, as it was not given."
    size = sizes[holder]
    return [Text(note, holder=holder, size_mm=size.nominal_mm, fit=size.fit)]


def _keep_seat(
    gland: Gland, sizes: dict[str, Dimension], pressure_from: PressureSide | None
) -> None:
    """Of the two walls of a face groove, keep the one that pressure pushes the ring against."""
    outer, inner = sizes.pop("outer", None), sizes.pop("inner", None)
    if gland == "vacuum":
        pressure_from = "outside"
    if perimeter := sizes.get("perimeter"):
        if outer or inner:
            raise InputError("Give a diameter or the perimeter, not both.", field="perimeter")
        if "width" not in sizes:
            raise missing(gland, "width")
        sizes |= wall_along(perimeter, sizes["width"], pressure_from or "inside")
        return
    if outer and inner:
        if "width" in sizes or not pressure_from:
            raise InputError(
                *("Give ", Argument("outer"), " and ", Argument("width")),
                *(" for pressure from inside, ", Argument("inner"), " and ", Argument("width")),
                *(" for pressure from outside, or both diameters with ", Argument("pressure_from")),
                " and no width.",
                field="width" if "width" in sizes else "pressure_from",
            )
        if inner.max_mm >= outer.min_mm:
            cause = "The inner diameter, up to {inner_mm}, must be less than {outer_mm}."
            raise InputError(
                Text(cause, inner_mm=inner.max_mm, outer_mm=outer.min_mm), field="inner"
            )
        sizes["width"] = _combined(outer, inner, -1, scale=0.5)
    elif not outer and not inner:
        raise missing_wall(gland)
    if "width" not in sizes:
        raise missing(gland, "width")
    width = sizes["width"]
    if pressure_from == "inside" or (outer and not pressure_from):
        sizes["outer"] = outer or _combined(inner or width, width, 2)
    elif inner:
        sizes["inner"] = inner
    elif outer and outer.min_mm > 2 * width.max_mm:
        sizes["inner"] = _combined(outer, width, -2)
    else:
        raise InputError(
            no_inner_wall(width, outer or width), " Check the diameter.", field="outer"
        )


def _combined(first: Dimension, second: Dimension, factor: int, scale: float = 1.0) -> Dimension:
    """scale · (first + factor · second), with the tolerances of both."""
    low, high = sorted((factor * second.lower_mm, factor * second.upper_mm))
    return toleranced(
        scale * (first.nominal_mm + factor * second.nominal_mm),
        scale * (first.upper_mm + high),
        scale * (first.lower_mm + low),
    )
