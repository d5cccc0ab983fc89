"""What the check of a groove finds, from as many of its dimensions as are known."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from ontology.errors import Argument, InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.terms import plain_number
from ontology.wording import Text, Words
from rules.diagnosis.failure import Failure, Prior
from rules.engine import Engine, Finding
from rules.grooves import (
    Check,
    CheckRequest,
    DesignRequest,
    Groove,
    GrooveService,
    check_groove,
    design_grooves,
    fit_rings,
)
from rules.grooves.check import existing_of
from rules.grooves.findings import is_too_low, quantity
from rules.grooves.housings import name_of
from rules.grooves.model import mates
from rules.grooves.requests import read_backup_rings, read_request
from rules.sizes import Ring

_TELLS_GLAND = {
    "rod": "rod",
    "mean": "dovetail",
    **dict.fromkeys(("piston", "bore"), "piston"),
    **dict.fromkeys(("outer", "inner", "perimeter", "depth"), "face"),
}
_OF_ANY_GROOVE = ("backup_rings", "swell", "guide")
_SEATS = ("rod", "bore", "outer", "inner", "mean")
_DIMENSIONS = (*_SEATS, "groove_diameter", "depth", "width")
# The material is judged once, by its own rules.
_OF_THE_MATERIAL = ("temperature", "motion", "material", "backup_material", "swell", "shrinkage")


class InGroove(NamedTuple):
    """`checks` are those that rest on given dimensions alone.

    `better_ring` is a standard ring that suits a groove in which the failed one does not pass.
    """

    checks: tuple[Check, ...] = ()
    depth_mm: float | None = None
    gap_given: bool = False
    better_ring: Ring | None = None
    notes: tuple[Words, ...] = ()
    to_cut: Words | None = None

    @property
    def faults(self) -> list[Check]:
        """The failures, then the warnings."""
        return [c for verdict in ("fail", "warn") for c in self.checks if c.verdict == verdict]

    @property
    def priors(self) -> list[Prior]:
        return [
            Prior(
                Finding(*check)._replace(text=figure_text(check)),
                {"kb:grooveCheck": check.rule, "kb:beyondLimit": _side(check)},
            )
            for check in (*self.faults, *(c for c in self.checks if c.verdict == "pass"))
            if check.value is not None
        ]


def figure_text(check: Check) -> Text:
    """`squeeze 34.2 %, limit 30 %`."""
    if check.value is None:
        return Text.of(check.label)
    limit = check.limit_min if is_too_low(check) else check.limit_max
    places = 3 if check.unit == "mm" else 1
    return Text(
        "{label} {value}[, limit {limit}]",
        label="no back-up ring at" if check.rule == "unsupported_pressure" else check.label,
        value=quantity(check.value, check.unit, places),
        limit=None if limit is None else quantity(limit, check.unit, places),
    )


def in_groove(
    kb: KnowledgeBase,
    failure: Failure,
    ring: Ring | None,
    service: GrooveService,
    swell_pct: float | None,
    engine: Engine,
) -> InGroove:
    """The standard groove stands in for a missing dimension, and no check that needs it counts."""
    given: dict[str, Any] = dict(failure.groove)
    if given.keys() <= set(_OF_ANY_GROOVE):
        read_backup_rings("piston", given.get("backup_rings"))
        # Nothing here can be judged, but what cannot be read must still be refused.
        _lacks_dimension(kb, CheckRequest(failure.gland or "piston", "", **given), service, engine)
        return InGroove()
    gland = failure.gland or _gland_of(given)
    if swell_pct is not None:
        given.setdefault("swell", f"{swell_pct:.0f}%")
    request = CheckRequest(gland, _written(ring) if ring else "", **given)
    partial = _lacks_dimension(kb, request, service, engine)
    if ring is None:
        note = "The groove is not checked, as the ring's size is not known."
        better = None if partial else _best_ring(kb, request, service, engine)
        return InGroove(better_ring=better, notes=(note,))
    if not partial:
        groove = check_groove(kb, request, service, engine)
        found = _found(groove, given, ())
        fails = any(check.verdict == "fail" for check in found.checks)
        better = _best_ring(kb, request, service, engine) if fails else None
        return found._replace(better_ring=None if better and better.has_size_of(ring) else better)
    try:
        assumed = _standard_dimensions(kb, request, given, service, engine)
        groove = check_groove(kb, request._replace(**assumed), service, engine)
    except InputError as error:
        if error.field in given and error.field not in _DIMENSIONS:
            raise
        note = "The groove is not checked: no standard one for {ring} has these dimensions. "
        return InGroove(notes=(Text(note + "Check the ring's size.", ring=ring.label),))
    return _found(groove, given, assumed)


def _gland_of(given: Collection[str]) -> str:
    for name, gland in _TELLS_GLAND.items():
        if name in given:
            return gland
    raise InputError(
        "Say which gland this groove is, like ", Argument("gland", "piston"), ".", field="gland"
    )


def _lacks_dimension(
    kb: KnowledgeBase, request: CheckRequest, service: GrooveService, engine: Engine
) -> bool:
    """Raises `InputError` for what is wrong with those that are given."""
    try:
        existing_of(kb, read_request(kb, request), service, engine)
    except InputError as error:
        if error.field in _DIMENSIONS and getattr(request, error.field) is None:
            return True
        raise
    return False


def _standard_dimensions(
    kb: KnowledgeBase,
    request: CheckRequest,
    given: Mapping[str, str],
    service: GrooveService,
    engine: Engine,
) -> dict[str, Any]:
    seats = ("rod",) if request.gland == "rod" else _SEATS
    seat: dict[str, Any] = {name: given[name] for name in seats if name in given}
    wanted = DesignRequest(
        request.gland, ring=request.ring, backup_rings=request.backup_rings, **seat
    )
    designs = design_grooves(kb, wanted, GrooveService(service.motion), engine).grooves
    if not designs:
        raise InputError("No standard groove holds this ring.")
    walls = ("outer", "inner") if {"outer", "inner", "perimeter"} & given.keys() else ()
    holder = mates(request.gland)[1]
    return {
        name: f"{size.min_mm:.4f}..{size.max_mm:.4f}mm"
        for name, size in designs[0].housing.dimensions.items()
        if name not in (*given, *walls, holder)
    }


def _found(groove: Groove, given: Collection[str], missing: Collection[str]) -> InGroove:
    radial = groove.housing.radial
    sealed, holder = mates(groove.housing.gland)
    depth = {sealed, "groove_diameter"} if radial else {"depth"}
    gap_given = {sealed, holder} <= set(given) if radial else "gap" in given
    on_piston = radial and sealed == "bore"
    rests_on = {
        ("squeeze", "unstretched"): depth,
        ("fill", "service_fill"): {*depth, "width"},
        ("extrusion", "pressure"): {sealed} if radial else set(),
        ("unsupported_pressure",): set(),
        ("stretch",): {"groove_diameter"} if on_piston else set(_SEATS),
    }

    def counts(check: Check) -> bool:
        needs = next((n for names, n in rests_on.items() if check.rule.startswith(names)), missing)
        return set(needs).isdisjoint(missing) and not check.rule.startswith(_OF_THE_MATERIAL)

    names = list(map(name_of, missing))
    note = f"The groove is checked only in part. Not known: {', '.join(names)}."
    return InGroove(
        tuple(filter(counts, groove.checks)),
        groove.figures.depth_mm.nominal if depth.isdisjoint(missing) else None,
        gap_given and all(check.rule != "assumed_gap" for check in groove.checks),
        notes=(note,) if names else (),
        to_cut=None if missing else groove.to_cut,
    )


def _best_ring(
    kb: KnowledgeBase, request: CheckRequest, service: GrooveService, engine: Engine
) -> Ring | None:
    """By its size alone: the material, and with it the swell, may be about to change."""
    stated = read_request(kb, request._replace(swell=None))
    fitting = fit_rings(kb, stated, GrooveService(service.motion), (), engine)
    return fitting.grooves[0].ring if fitting.grooves else None


def _written(ring: Ring) -> str:
    if ring.code:
        return str(ring.designation) if ring.series in ("jis", "bs4518") else ring.code
    figures = (ring.id_mm, ring.id_tol_mm, ring.section_mm, ring.section_tol_mm)
    return "{}±{}x{}±{}mm".format(*map(plain_number, figures))


def _side(check: Check) -> str | None:
    """The limit that a check breaks. A doubt about centring is too common to tell anything."""
    doubt_only = check.rule in ("extrusion", "squeeze_off_centre") and check.verdict == "warn"
    if check.verdict == "pass" or doubt_only:
        return None
    return "lower" if is_too_low(check) else "upper"
