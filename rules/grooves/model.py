"""What is asked about a groove, and the answer."""

from typing import Literal, NamedTuple, get_args

from pyoxigraph import NamedNode

from ontology.citation import Citation
from ontology.records import json_keys
from ontology.terms import Term
from ontology.wording import Words
from rules.engine.findings import Check as Check
from rules.engine.findings import CheckVerdict
from rules.fits import Dimension, Range, Span
from rules.sizes import BackupRing, Ring

Gland = Literal["piston", "rod", "face", "dovetail", "vacuum", "floating"]
GLANDS: tuple[Gland, ...] = get_args(Gland)
RADIAL: tuple[Gland, ...] = ("piston", "rod", "floating")
PressureSide = Literal["inside", "outside"]


def usual_motion(gland: str) -> str:
    """The motion of a gland for which none is given."""
    return "pneumatic" if gland == "floating" else "static"


def mates(gland: str) -> tuple[str, str]:
    """Of a radial gland: the part that the ring seals against, and the one with the groove."""
    return ("rod", "bore") if gland == "rod" else ("bore", "piston")


class GrooveService(NamedTuple):
    """The conditions that a groove works under, in bar and °C.

    `motion` is static, reciprocating, pneumatic or rotary; without it a floating gland is
    pneumatic and any other static. A `compound` sets the family and the hardness.
    """

    motion: str | None = None
    pressure_bar: float | None = None
    temp_c: tuple[float, float] | None = None
    pulsating: bool = False
    compound: str | None = None
    family: str | None = None
    hardness: int | None = None
    avoid: tuple[str, ...] = ()
    """What neither the ring, its back-up rings nor its grease may be made of."""

    @property
    def temp_min_c(self) -> float | None:
        return self.temp_c[0] if self.temp_c else None

    @property
    def temp_max_c(self) -> float | None:
        return self.temp_c[1] if self.temp_c else None


ANY_SERVICE = GrooveService()


class BackupMaterial(NamedTuple):
    """A rubber compound, or with no family a plastic."""

    code: str
    family: str | None = None
    hardness: int | None = None


class Limits(NamedTuple):
    """A dimension as a groove's JSON has it, in mm."""

    label: str
    min: float
    nominal: float
    max: float


class Housing(NamedTuple):
    """The metal around the ring.

    | gland | dimensions besides `width` |
    |---|---|
    | piston, floating | `bore`, `piston`, `groove_diameter` |
    | rod | `rod`, `bore` (of the housing), `groove_diameter` |
    | face | `depth`, and `outer` for pressure from inside or `inner` for pressure from outside |
    | vacuum | `depth`, `inner` |
    | dovetail | `depth`, `mean`; `width` lies between the sharp edges of the opening |

    `eccentricity_mm` is the offset of the groove bottom from its own part's axis, and `gap_mm`
    how far the flanges of an axial gland part under pressure. A face groove that is not round has a
    `perimeter` along its centre line, and `outer` or `inner` is then the diameter of a circle as
    long as that wall. The radii are None unless they were stated.
    """

    gland: Gland
    width: Dimension
    bore: Dimension | None = None
    piston: Dimension | None = None
    rod: Dimension | None = None
    groove_diameter: Dimension | None = None
    outer: Dimension | None = None
    inner: Dimension | None = None
    mean: Dimension | None = None
    depth: Dimension | None = None
    backup_rings: int = 0
    eccentricity_mm: float = 0.0
    gap_mm: float = 0.0
    perimeter: Dimension | None = None
    corner_radius_mm: float | None = None
    bottom_radius_mm: float | None = None

    @property
    def radial(self) -> bool:
        return self.gland in RADIAL

    @property
    def is_clamped(self) -> bool:
        """Whether its faces touch, and so leave no gap."""
        return not (self.radial or self.gap_mm)

    @property
    def pressure_side(self) -> PressureSide | None:
        """Where the higher pressure is, for a face or vacuum gland."""
        return "inside" if self.outer else "outside" if self.inner else None

    @property
    def dimensions(self) -> dict[str, Dimension]:
        """The dimensions that this gland has, by field name: diameters, then depth and width."""
        walls = ("perimeter",) if self.perimeter else ("outer", "inner")
        names = ("rod", "bore", "piston", "groove_diameter", *walls, "mean", "depth", "width")
        return {name: size for name in names if (size := getattr(self, name))}

    @property
    def limits(self) -> dict[str, Limits]:
        sizes = self.dimensions.items()
        return {name: Limits(s.label, s.min_mm, s.nominal_mm, s.max_mm) for name, s in sizes}

    def size(self, name: str) -> Dimension:
        """A dimension that this kind of gland is known to have."""
        found: Dimension | None = getattr(self, name)
        assert found is not None, f"a {self.gland} gland has no {name}"
        return found


class Finish(NamedTuple):
    """The roughest finish of a surface, in µm. `contact` is the face opposite the groove."""

    surface: Literal["contact", "bottom", "flanks", "chamfer"]
    ra_um: float
    rz_um: float | None
    rmax_um: float | None


@json_keys(
    "bottom_radius_mm edge_radius_mm chamfer_length_mm chamfer_angle_deg flank_angle_deg",
    "flank_flare_deg runout_mm corner_radius_mm finishes",
)
class Machining(NamedTuple):
    """What a drawing shows besides the sizes. A lone maximum is a range from 0.

    The chamfer, a minimum length, is None for axial glands. `flank_angle_deg` is the lean of a
    dovetail's flanks from the vertical, and 0 for other glands. `runout_mm` is the total runout of
    a radial groove's bottom that the checks allow for, and `corner_radius_mm` the least inside
    radius of a groove that is not round.
    """

    bottom_radius_mm: Range
    edge_radius_mm: Range
    chamfer_length_mm: float | None
    chamfer_angle_deg: Range | None
    flank_angle_deg: float
    finishes: tuple[Finish, ...]
    sources: tuple[Citation, ...]
    runout_mm: float | None = None
    corner_radius_mm: float | None = None
    flank_flare_deg: float = 0.0
    """The most by which square flanks may open out."""


class Figures(NamedTuple):
    """What the ring does in its housing. Negative stretch is circumferential compression."""

    depth_mm: Span
    stretch_pct: Span
    section_loss_pct: Span
    squeeze_pct: Span
    fill_pct: Span
    gap_mm: Span
    off_centre_depth_mm: Span | None
    off_centre_squeeze_pct: Span | None
    off_centre_gap_mm: float
    service_fill_pct: Span | None
    shrunk_squeeze_pct: float | None


@json_keys(
    "ring verdict compound=service.compound gland=housing.gland",
    "pressure_from=housing.pressure_side guide",
    *(f"service.{name}=service.{name}" for name in GrooveService._fields if name != "temp_c"),
    "service.temp_min_c=service.temp_min_c service.temp_max_c=service.temp_max_c",
    "service.swell_pct=swell_pct handbook_row dimensions=housing.limits *figures:4",
    "backup_rings.fitted=housing.backup_rings backup_rings.needed=backup_rings_needed",
    "backup_rings.groove_width_mm=width_with_backup_rings_mm backup_rings.ring=backup_ring",
    "backup_rings.compound=backup_compound *machining cord_length_mm fluids checks sources notes",
    "to_cut=recut.limits",
)
class Groove(NamedTuple):
    """A ring in a housing, judged. `service` has its defaults filled in."""

    ring: Ring
    housing: Housing
    service: GrooveService
    guide: str
    swell_pct: float
    verdict: CheckVerdict
    figures: Figures
    checks: tuple[Check, ...]
    machining: Machining
    backup_ring: BackupRing | None
    backup_rings_needed: int
    width_with_backup_rings_mm: float | None
    backup_material: BackupMaterial | None = None
    handbook_row: bool = False
    sources: tuple[Citation, ...] = ()
    notes: tuple[Words, ...] = ()
    fluids: tuple[str, ...] = ()
    """Those in which the ring's material has been judged."""
    cord_length_mm: float | None = None
    """For a ring that is joined from cord."""
    facts: tuple[tuple[NamedNode, Term], ...] = ()
    """The properties and values that the rules were told."""
    backup_thickness_mm: float | None = None
    """The width that each back-up ring takes."""
    recut: Housing | None = None
    """For an existing groove that does not pass: the sizes that would suit its ring."""

    @property
    def to_cut(self) -> Words | None:
        """The note that gives the sizes of `recut`."""
        return self.notes[0] if self.recut else None

    @property
    def backup_compound(self) -> str | None:
        return self.backup_material.code if self.backup_material else None


@json_keys("grooves groove_rejections=rejections")
class GrooveDesign(NamedTuple):
    """The grooves that do not fail, best first, and why each other section is left out."""

    grooves: tuple[Groove, ...]
    rejections: tuple[Words, ...]
