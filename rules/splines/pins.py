"""The size over or between pins: from the standard's tables, or from geometry off them."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ontology.citation import OWN_CONVENTION, Citation
from ontology.errors import Argument, InputError, about
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.node import Node
from ontology.records import json_keys
from ontology.terms import iri
from ontology.wording import Text, Words
from rules.published import constant, errata_notes, nodes_of
from rules.splines.involute import Part, PinSeat, Spline, profile_shift

_TABLES = "kb:PinMeasurement"
_FEWEST_TEETH = 3
# A pin given in inches to four places is still the table's pin.
_SAME_PIN_MM = 0.0005


class Measurement(NamedTuple):
    """`measurement_mm` is the answer; `method` says whether it is `table_mm` or `geometry_mm`."""

    spline: Spline
    measurement_mm: float
    coefficient: float
    pin_mm: float
    pin_tolerance_mm: float
    pin_height_mm: float | None
    method: Literal["table", "geometry"]
    table_mm: float | None
    geometry_mm: float
    disagrees: bool
    citation: Citation
    notes: tuple[Words, ...]

    @property
    def flattened_to_mm(self) -> float | None:
        """The pin's height, if it has a flat. The table rounds a whole pin's height to 0.01 mm."""
        height = self.pin_height_mm
        return height if height is not None and height < round(self.pin_mm, 2) - 0.01 else None

    def at(self, deviation_mm: float) -> float:
        """M + K d: the size for a deviation d of tooth thickness or space width (§19, §20)."""
        return self.measurement_mm + self.coefficient * deviation_mm


@json_keys("min=min_mm max=max_mm")
class PinLimits(NamedTuple):
    lower_deviation_mm: float
    upper_deviation_mm: float
    min_mm: float
    max_mm: float
    notes: tuple[Words, ...]


def measure(
    kb: KnowledgeBase,
    part: Part,
    module_mm: float,
    diameter_mm: float,
    *,
    teeth: int | None = None,
    pin_mm: float | None = None,
    geometry: bool = False,
) -> Measurement:
    """The nominal size over a shaft's pins (table 4) or between a hub's (table 5).

    The table answers if it has the size, tooth count and pin, unless `geometry` is set.

    >>> shaft = measure(kb, "shaft", 1, 20)
    >>> shaft.measurement_mm, shaft.pin_mm, shaft.coefficient
    (22.8015, 2.311, 1.334)
    """
    if not 0 < module_mm * (_FEWEST_TEETH + 1) <= diameter_mm < math.inf:
        raise InputError(
            Text(
                "No spline has module {module} mm and diameter {diameter_mm}. The module "
                "is above zero, and the diameter is about the module times (teeth + 1).",
                module=module_mm,
                diameter_mm=diameter_mm,
            ),
            field="diameter" if module_mm > 0 else "module",
        )
    row = kb.node(iri("spline", part, module_mm, diameter_mm))
    if teeth is None:
        if row is None:
            raise _teeth_needed(kb, module_mm, diameter_mm)
        teeth = row.integer("kb:teeth")
    angle = math.radians(constant(kb, "splines", "pressure_angle").value)
    spline = Spline(part, module_mm, diameter_mm, teeth, angle)
    _check_teeth(kb, spline)
    notes: list[Words] = []
    if row and teeth != row.integer("kb:teeth"):
        notes.append(f"{row.citation} has this size with {row.integer('kb:teeth')} teeth only.")
        row = None
    if pin_mm is None:
        pin_mm = row.number("kb:pinDiameterMm") if row else _suitable_pin(kb, spline)
    if row and abs(pin_mm - row.number("kb:pinDiameterMm")) > _SAME_PIN_MM:
        notes.append(
            Text(
                "{table} uses pins of {pin_mm:limit}.",
                table=str(row.citation),
                pin_mm=row.number("kb:pinDiameterMm"),
            )
        )
        row = None
    seat = _seat(kb, spline, pin_mm)
    computed = Measurement(
        spline=spline,
        measurement_mm=seat.measurement_mm,
        coefficient=seat.coefficient,
        pin_mm=pin_mm,
        pin_tolerance_mm=constant(kb, "splines", "pin_tolerance").value,
        pin_height_mm=None,
        method="geometry",
        table_mm=None,
        geometry_mm=seat.measurement_mm,
        disagrees=False,
        citation=OWN_CONVENTION._replace(
            source_name=f"involute geometry, {math.degrees(angle):.0f}° pressure angle"
        ),
        notes=(),
    )
    if row:
        return _with_table(kb, computed, row, use_table=not geometry)
    return computed._replace(notes=(*notes, *_off_table_notes(kb, spline, pin_mm, seat)))


def pin_limits(
    kb: KnowledgeBase, measurement: Measurement, lower_mm: float, upper_mm: float
) -> PinLimits:
    """The limits of the measurement, for deviations of tooth thickness or space width.

    M + K d at each deviation d, in mm. The standard's own example for a hub:

    >>> limits = pin_limits(kb, measure(kb, "hub", 1, 20), 0.04, 0.1)
    >>> round(limits.min_mm, 3), round(limits.max_mm, 3)
    (15.725, 15.835)
    """
    if lower_mm > upper_mm:
        raise InputError(
            f"The lower deviation {lower_mm:g} is above the upper, {upper_mm:g}. "
            "Swap them, or check their signs.",
            field="lower",
        )
    with about("lower" if abs(lower_mm) > abs(upper_mm) else "upper"):
        notes = tuple(deviation_notes(kb, measurement, lower_mm, upper_mm))
    return PinLimits(lower_mm, upper_mm, measurement.at(lower_mm), measurement.at(upper_mm), notes)


def deviation_notes(kb: KnowledgeBase, measurement: Measurement, *deviations: float) -> list[Words]:
    """Refuse an impossible deviation, and say where the standard's straight line drifts."""
    notes: list[Words] = []
    for deviation in dict.fromkeys(deviations):
        possible = abs(deviation) < measurement.spline.module_mm / 2
        seat = measurement.spline.seat(measurement.pin_mm, deviation) if possible else None
        if seat is None:
            raise InputError(
                Text(
                    "A deviation of {given_mm:limit} is too large for this spline and pin. "
                    "Give it in mm or inches: 60 µm is {example_mm:limit}.",
                    given_mm=deviation,
                    example_mm=0.06,
                )
            )
        exact = measurement.measurement_mm + seat.measurement_mm - measurement.geometry_mm
        drift = exact - measurement.at(deviation)
        if abs(drift) > constant(kb, "splines", "agreement").value:
            notes.append(
                Text(
                    "The coefficient is a straight-line rule. At a deviation of {given_mm:limit} "
                    "the true involute gives {exact_mm:limit}, {drift_mm:limit} {way}.",
                    given_mm=deviation,
                    exact_mm=exact,
                    drift_mm=abs(drift),
                    way="more" if drift > 0 else "less",
                )
            )
    return notes


def _with_table(
    kb: KnowledgeBase, computed: Measurement, row: Node, *, use_table: bool
) -> Measurement:
    printed = row.number("kb:pinMeasurementMm")
    name = f"module {computed.spline.module_mm:g}, diameter {computed.spline.diameter_mm:g}"
    compared = computed._replace(
        pin_height_mm=row.optional_number("kb:pinHeightMm"),
        table_mm=printed,
        disagrees=abs(printed - computed.geometry_mm) > constant(kb, "splines", "agreement").value,
        notes=tuple(errata_notes(kb, row.citation, name, f"{name}, coefficient")),
    )
    if not use_table:
        return compared
    return compared._replace(
        measurement_mm=printed,
        coefficient=row.number("kb:pinCoefficient"),
        method="table",
        citation=row.citation,
    )


@remembered
def _tabulated_shifts(kb: KnowledgeBase) -> tuple[float, float]:
    """The least and greatest profile shift in the tables, in modules."""
    shifts = []
    for row in nodes_of(kb, _TABLES):
        module, diameter = row.number("kb:moduleMm"), row.number("kb:splineDiameterMm")
        shifts.append(profile_shift(module, diameter, row.integer("kb:teeth")) / module)
    return min(shifts) - 1e-9, max(shifts) + 1e-9


def _usual_teeth(kb: KnowledgeBase, module_mm: float, diameter_mm: float) -> str:
    least, greatest = _tabulated_shifts(kb)
    unshifted = diameter_mm / module_mm - 1
    counts = range(math.ceil(unshifted - 2 * greatest), math.floor(unshifted - 2 * least) + 1)
    return " or ".join(map(str, counts))


def _teeth_needed(kb: KnowledgeBase, module_mm: float, diameter_mm: float) -> InputError:
    diameters = {
        row.number("kb:splineDiameterMm")
        for row in nodes_of(kb, _TABLES)
        if row.number("kb:moduleMm") == module_mm
    }
    nearest = sorted(sorted(diameters, key=lambda each: abs(each - diameter_mm))[:2])
    listed = Text.joining(" and ", (Text("{d_mm:bare}", d_mm=each) for each in nearest))
    return InputError(
        Text(
            "Module {module} with diameter {diameter_mm} is not in the tables"
            "[ (the nearest diameters are {listed})]. Count the teeth and give ",
            module=module_mm,
            diameter_mm=diameter_mm,
            listed=listed if nearest else None,
        ),
        Argument("teeth"),
        f" to compute it; {_usual_teeth(kb, module_mm, diameter_mm)} would fit.",
        field="teeth",
    )


def _check_teeth(kb: KnowledgeBase, spline: Spline) -> None:
    # One module of shift either way puts the pitch circle well clear of the teeth.
    teeth_apart = abs(spline.diameter_mm / spline.module_mm - 1 - min(spline.teeth, 10**12))
    if spline.teeth < _FEWEST_TEETH or teeth_apart > 2 + 1e-9:
        raise InputError(
            f"{spline.teeth} teeth do not fit module {spline.module_mm:g} and diameter ",
            Text("{diameter_mm}. Check all three; ", diameter_mm=spline.diameter_mm),
            f"{_usual_teeth(kb, spline.module_mm, spline.diameter_mm)} teeth would fit.",
            field="teeth",
        )


def _seat(kb: KnowledgeBase, spline: Spline, pin_mm: float) -> PinSeat:
    seat = _seat_on_flank(spline, pin_mm)
    if seat is None:
        raise InputError(
            Text(
                "Pins of {pin_mm:limit} do not rest on the flanks of this {part}. "
                "Use about {better_mm:limit}, or leave out ",
                pin_mm=pin_mm,
                part=spline.part,
                better_mm=_suitable_pin(kb, spline),
            ),
            Argument("pin"),
            ".",
            field="pin",
        )
    return seat


def _seat_on_flank(spline: Spline, pin_mm: float) -> PinSeat | None:
    """The flank is taken to run one module deep from the nominal diameter."""
    seat = spline.seat(pin_mm) if 0 < pin_mm < spline.diameter_mm else None
    if seat is None or seat.measurement_mm <= 0:
        return None
    depth = (spline.diameter_mm - seat.contact_circle_mm) / 2
    return seat if 0 < depth < spline.module_mm else None


def _suitable_pin(kb: KnowledgeBase, spline: Spline) -> float:
    """A pin that touches half-way down the flank: one of the standard's, if one is within 5 %."""
    ideal = spline.pin_touching(spline.diameter_mm - spline.module_mm)
    if ideal is not None:
        stock = (row.number("kb:pinDiameterMm") for row in nodes_of(kb, _TABLES))
        nearest = min(stock, key=lambda pin: abs(pin - ideal))
        if abs(nearest / ideal - 1) <= 0.05 and _seat_on_flank(spline, nearest):
            return nearest
        if _seat_on_flank(spline, round(ideal, 3)):
            return round(ideal, 3)
    raise InputError(
        f"No pin touches the middle of the flanks with {spline.teeth} teeth of module "
        f"{spline.module_mm:g} on ",
        Text("{diameter_mm}. Check the tooth count.", diameter_mm=spline.diameter_mm),
        field="teeth",
    )


def _off_table_notes(
    kb: KnowledgeBase, spline: Spline, pin_mm: float, seat: PinSeat
) -> Iterator[Words]:
    yield (
        Text(
            "The geometry is that of the standard's own splines: profile shift "
            "(D-m(z+1))/2 = {shift_mm:4}. Other spline standards differ.",
            shift_mm=spline.shift_mm,
        )
    )
    least, greatest = _tabulated_shifts(kb)
    if not least <= spline.shift_mm / spline.module_mm <= greatest:
        yield (
            f"That shift is outside the tables' {least:.2f} to {greatest:.2f} modules. "
            "Check the tooth count."
        )
    if spline.part == "shaft":
        if seat.centre_circle_mm + pin_mm <= spline.diameter_mm:
            yield "The pins lie below the tooth tips, out of reach of flat anvils. Use larger pins."
    elif seat.centre_circle_mm - pin_mm >= spline.diameter_mm - 2 * spline.module_mm:
        yield "The pins do not stand clear of the tooth tips. Use larger pins."
    else:
        yield "Check that the pins clear the root; many of the standard's hub pins have a flat."
