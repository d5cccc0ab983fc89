"""A gland as it is typed, and its one reading into sizes. No rule beyond here sees the text."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple, get_args

from ontology.errors import InputError, about
from ontology.knowledge_base import KnowledgeBase
from ontology.quantities import parse_length, parse_percent, plain_inches
from rules.fits import Dimension, parse_dimension
from rules.fits.mating import read_pair
from rules.grooves.conditions import choose
from rules.grooves.housings import described
from rules.grooves.model import GLANDS, RADIAL, Gland, PressureSide, mates
from rules.sizes import SERIES, Ring, find_ring
from rules.sizes.trade import read_section

_SIZES = (
    *("bore", "piston", "rod", "groove_diameter", "outer", "inner", "mean", "perimeter"),
    *("depth", "width"),
)
_LENGTHS = (
    "section",
    "max_depth",
    "max_width",
    "corner_radius",
    "bottom_radius",
    "eccentricity",
    "gap",
)
_HOLES = {"bore": True, "outer": True, "piston": False, "rod": False, "inner": False}


class DesignRequest(NamedTuple):
    """The gland to design, as the user typed it. Give the one diameter that the gland needs.

    With a `ring`, the diameter may be left out. `in_inches` asks for whole thousandths of an inch.
    """

    gland: str
    bore: str | None = None
    rod: str | None = None
    outer: str | None = None
    inner: str | None = None
    mean: str | None = None
    section: str | None = None
    max_depth: str | None = None
    max_width: str | None = None
    backup_rings: str | None = None
    swell: str | None = None
    guide: str | None = None
    ring: str | None = None
    series: Sequence[str] = ()
    perimeter: str | None = None
    corner_radius: str | None = None
    pressure_from: str | None = None
    cord: bool = False
    in_inches: bool = False


class CheckRequest(NamedTuple):
    """An existing gland, as the user typed it. For a rod gland, `bore` is the housing's."""

    gland: str
    ring: str
    bore: str | None = None
    piston: str | None = None
    rod: str | None = None
    groove_diameter: str | None = None
    outer: str | None = None
    inner: str | None = None
    mean: str | None = None
    width: str | None = None
    depth: str | None = None
    pressure_from: str | None = None
    backup_rings: str | None = None
    eccentricity: str | None = None
    gap: str | None = None
    swell: str | None = None
    guide: str | None = None
    perimeter: str | None = None
    corner_radius: str | None = None
    bottom_radius: str | None = None
    fluids: Sequence[str] = ()


class Stated(NamedTuple):
    """What a request says, by the names of its fields. `lengths_mm` have no tolerance.

    `in_inches` asks for an answer in them, and `written_in_inches` says that a size came so.
    """

    gland: Gland
    sizes: Mapping[str, Dimension]
    lengths_mm: Mapping[str, float] = {}
    ring: Ring | None = None
    backup_rings: int | None = None
    pressure_from: PressureSide | None = None
    swell_pct: float = 0.0
    guide: str | None = None
    series: tuple[str, ...] = ()
    fluids: Sequence[str] = ()
    cord: bool = False
    in_inches: bool = False
    written_in_inches: bool = False
    mate: Dimension | None = None
    """For a design: the part that holds the groove, where its class came with the diameter."""

    @property
    def particulars(self) -> list[str]:
        """The names of what is stated that not every gland takes."""
        return [*self.sizes, *self.lengths_mm, *["pressure_from"] * bool(self.pressure_from)]


def read_request(kb: KnowledgeBase, request: DesignRequest | CheckRequest) -> Stated:
    """Each field by itself. Whether they suit the gland and each other is for the rules."""
    fields = request._asdict().items()
    typed = {name: text.strip() for name, text in fields if isinstance(text, str) and text.strip()}
    gland = choose("gland", request.gland, GLANDS)
    with about("ring"):
        ring = find_ring(kb, typed["ring"]) if "ring" in typed else None
    pair = _paired(kb, gland, typed)
    single = (name for name in _SIZES if name in typed and name not in pair)
    sizes = pair | {name: _dimension(kb, gland, name, typed[name]) for name in single}
    mate = sizes.pop(mates(gland)[1]) if pair and isinstance(request, DesignRequest) else None
    side = typed.get("pressure_from")
    stated = Stated(
        gland,
        sizes,
        {name: _length(kb, name, typed[name]) for name in _LENGTHS if name in typed},
        ring,
        read_backup_rings(gland, typed.get("backup_rings")),
        choose("pressure side", side, get_args(PressureSide), "pressure_from") if side else None,
        _swell(typed["swell"]) if "swell" in typed else 0.0,
        typed.get("guide"),
        written_in_inches=any(
            re.search('(?i)in|"|ft|feet', plain_inches(typed.get(name, ""))) for name in _SIZES
        ),
        mate=mate,
    )
    if isinstance(request, CheckRequest):
        return stated._replace(fluids=request.fluids)
    named = [request.series] if isinstance(request.series, str) else request.series
    series = tuple(dict.fromkeys(choose("series", name, SERIES) for name in named))
    return stated._replace(series=series, cord=request.cord, in_inches=request.in_inches)


def read_backup_rings(gland: Gland, text: str | None) -> int | None:
    if text is None:
        return None
    if text not in ("0", "1", "2"):
        raise InputError(
            f"A groove holds 0, 1 or 2 back-up rings, not {text!r}.", field="backup_rings"
        )
    if text != "0" and gland not in ("piston", "rod"):
        raise InputError(
            f"Back-up rings fit piston and rod glands, not a {gland} gland.", field="backup_rings"
        )
    return int(text)


def _paired(kb: KnowledgeBase, gland: Gland, typed: Mapping[str, str]) -> dict[str, Dimension]:
    """The bore and the piston or rod, where one of them is written with both classes: 63H7/g6."""
    names = "bore", "rod" if gland == "rod" else "piston"
    for name, other in (names, names[::-1]) if gland in RADIAL else ():
        with about(name):
            pair = read_pair(kb, typed.get(name, ""))
        if pair and other in typed:
            raise InputError(
                f"{pair.label} gives {described(other)} too. Leave that out.", field=other
            )
        if pair:
            return dict(zip(names, pair, strict=True))
    return {}


def _dimension(kb: KnowledgeBase, gland: Gland, field: str, text: str) -> Dimension:
    try:
        size = parse_dimension(kb, text)
    except InputError as error:
        raise InputError(f"Check {described(field)}. ", *error.parts, field=field) from None
    hole = (_HOLES | {"groove_diameter": gland == "rod"}).get(field)
    # The wrong case puts the tolerance on the wrong side, and so flatters squeeze or gap.
    if size.fit and hole is not None and size.fit.isupper() != hole:
        kind, case = ("hole", "capitals") if hole else ("shaft", "lower case")
        raise InputError(
            f"Check {described(field)}. It is a {kind}, whose class is in {case}: "
            f"write {size.fit.swapcase()}, not {size.fit}, or give the deviations.",
            field=field,
        )
    return size


def _length(kb: KnowledgeBase, field: str, text: str) -> float:
    with about(field):
        return read_section(kb, text) if field == "section" else parse_length(text)


def _swell(text: str) -> float:
    with about("swell"):
        swell = parse_percent(text)
        if swell <= -100:
            raise InputError(
                f"A swell of {swell:g} % leaves no ring. Give the change of volume in %."
            )
    return swell
