"""Sizes of spline gauges, new and worn, as measurements over or between pins."""

from typing import NamedTuple

from ontology.citation import Citation
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.node import Node
from ontology.wording import Text, Words
from rules.published import constant, errata_notes
from rules.splines.pins import Measurement, deviation_notes, pin_limits

_UM_PER_MM = 1000


class GaugeSize(NamedTuple):
    """A limit of a gauge. `gauge_deviation_um` is the table's figure, before the coefficient."""

    name: str
    gauge_deviation_um: float
    size_mm: float


class Requirement(NamedTuple):
    """Something else that the gauge must meet. With no `min`, `max` is a plain upper limit."""

    name: str
    min: float | None
    max: float
    unit: str
    citation: Citation


class Gauge(NamedTuple):
    title: str
    accuracy_class: str
    measurement: Measurement
    sizes: tuple[GaugeSize, ...]
    requirements: tuple[Requirement, ...]
    citation: Citation
    notes: tuple[Words, ...]


def class_name(written: str) -> str:
    """An accuracy class as the tables name it. Drawings write it with a Cyrillic letter."""
    return written.strip().lower().replace("\N{CYRILLIC SMALL LETTER A}", "a")


def plug_gauge(
    kb: KnowledgeBase, shaft: Measurement, accuracy_class: str, total_deviation_mm: float
) -> Gauge:
    """The full-form go plug for a hub: M + (d + g) B over pins (§6, §7).

    d is the limit of the hub's total deviation of space width, and g comes from table 1. A plug
    is toothed like a shaft, so `shaft` is the shaft's measurement.

    >>> from rules.splines import measure
    >>> plug = plug_gauge(kb, measure(kb, "shaft", 1, 20), "3", 0)
    >>> [round(size.size_mm, 3) for size in plug.sizes]  # the standard's example
    [22.808, 22.795]
    """
    row = _tolerance(kb, "kb:PlugGaugeTolerance", shaft, accuracy_class)
    notes = deviation_notes(kb, shaft, total_deviation_mm)
    sizes = (
        _size(shaft, "new max", total_deviation_mm, row.number("kb:newPlugUpperUm")),
        _size(shaft, "worn", total_deviation_mm, row.number("kb:wornPlugUm")),
    )
    notes.append(f"{row.citation} gives a new plug no lower limit.")
    form = _form(kb, shaft, accuracy_class)
    title = "Full-form go plug for the hub"
    return Gauge(title, accuracy_class, shaft, sizes, form, row.citation, tuple(notes))


def control_plug(
    kb: KnowledgeBase, shaft: Measurement, accuracy_class: str, total_deviation_mm: float
) -> Gauge:
    """The tapered plug to which a shaft's ring gauge is fitted: M + (d + g) B (§11 to §15).

    d is the limit of the shaft's total deviation of tooth thickness, and g comes from table 3.

    >>> from rules.splines import measure
    >>> plug = control_plug(kb, measure(kb, "shaft", 2.5, 80), "3", 0.035)
    >>> [round(size.size_mm, 3) for size in plug.sizes]  # the standard's example
    [86.59, 86.581, 86.577]
    """
    row = _tolerance(kb, "kb:ControlPlugTolerance", shaft, None)
    notes = deviation_notes(kb, shaft, total_deviation_mm)
    sizes = (
        _size(shaft, "new max", total_deviation_mm, row.number("kb:newPlugUpperUm")),
        _size(shaft, "new min", total_deviation_mm, row.number("kb:newPlugLowerUm")),
        _size(shaft, "worn", total_deviation_mm, row.number("kb:wornPlugUm")),
    )
    near, far = row.number("kb:minStandoffMm"), row.number("kb:maxStandoffMm")
    least, most = (constant(kb, "splines", name) for name in ("taper_min", "taper_max"))
    requirements = (
        *_form(kb, shaft, accuracy_class),
        Requirement("thickness taper", least.value, most.value, "µm/mm", least.citation),
        Requirement("ring gauge to rear face", near, far, "mm", row.citation),
    )
    notes.append(
        Text("The sizes hold {near_mm} from the plug's rear face, its thick end.", near_mm=near)
    )
    title = "Control plug for the shaft's ring gauge"
    return Gauge(title, accuracy_class, shaft, sizes, requirements, row.citation, tuple(notes))


def limit_gauges(
    kb: KnowledgeBase,
    measurement: Measurement,
    accuracy_class: str,
    lower_mm: float,
    upper_mm: float,
) -> Gauge:
    """Go and no-go gauges that stand in for pins: M + (d + g) K, with g from table 6 (§3, §22).

    The go gauge lies at the limit of most material: a shaft's upper deviation d, a hub's lower.

    >>> from rules.splines import measure
    >>> go_new = limit_gauges(kb, measure(kb, "shaft", 1, 20), "3", -0.12, -0.06).sizes[0]
    >>> round(go_new.size_mm, 3)  # 22.8015 + (-0.06 - 0.005) × 1.334
    22.715
    """
    part = measurement.spline.part
    row = _tolerance(kb, "kb:LimitGaugeTolerance", measurement, accuracy_class)
    limits = pin_limits(kb, measurement, lower_mm, upper_mm)
    go, no_go = (upper_mm, lower_mm) if part == "shaft" else (lower_mm, upper_mm)
    new_um, band_um = row.number(f"kb:{part}GoNewUm"), row.number("kb:noGoUm")
    if (upper_mm - lower_mm) * _UM_PER_MM <= abs(new_um) + band_um + 1e-9:
        raise InputError(
            f"The deviations are too close for class {accuracy_class} gauges, which take up ",
            Text("{band_mm:limit}", band_mm=(abs(new_um) + band_um) / _UM_PER_MM),
            ": go and no-go would overlap. Check the deviations and the class.",
            field="lower",
        )
    sizes = (
        _size(measurement, "go new", go, new_um),
        _size(measurement, "go worn", go, row.number(f"kb:{part}GoWornUm")),
        _size(measurement, "no-go max", no_go, band_um),
        _size(measurement, "no-go min", no_go, -band_um),
    )
    name = f"class {accuracy_class}, module {_band(row)}, new go gauges"
    notes = (
        *limits.notes,
        *errata_notes(kb, row.citation, name),
        "The standard places these limits by a figure that is missing from the source. They are "
        "taken as usual: go from the limit of most material, no-go from the other.",
    )
    title = f"Go and no-go gauges for the {part}"
    return Gauge(title, accuracy_class, measurement, sizes, (), row.citation, notes)


def _size(measurement: Measurement, name: str, part_mm: float, gauge_um: float) -> GaugeSize:
    return GaugeSize(name, gauge_um, measurement.at(part_mm + gauge_um / _UM_PER_MM))


def _form(kb: KnowledgeBase, shaft: Measurement, accuracy_class: str) -> tuple[Requirement, ...]:
    row = _tolerance(kb, "kb:GaugeFormTolerance", shaft, accuracy_class)
    return tuple(
        Requirement(name, None, row.number(limit), "µm", row.citation)
        for name, limit in (
            ("profile error", "kb:profileErrorUm"),
            ("cumulative pitch error", "kb:cumulativePitchErrorUm"),
            ("tooth direction error", "kb:leadErrorUm"),
        )
    )


def _tolerance(
    kb: KnowledgeBase, rdf_class: str, measurement: Measurement, accuracy_class: str | None
) -> Node:
    spline = measurement.spline
    largest = constant(kb, "splines", "gauge_max_diameter")
    if spline.diameter_mm > largest.value:
        raise InputError(
            Text("The standard has gauges only up to diameter {top_mm} ", top_mm=largest.value),
            f"({largest.citation}). Measure a larger shaft or hub by pins.",
            field="diameter",
        )
    rows = kb.nodes(rdf_class)
    if accuracy_class is not None:
        classes = sorted({name for row in rows for name in row.texts("kb:splineClass")})
        if accuracy_class not in classes:
            raise InputError(
                f"There is no accuracy class {accuracy_class!r}. Use one of {', '.join(classes)}.",
                field="class",
            )
        rows = [row for row in rows if accuracy_class in row.texts("kb:splineClass")]
    for row in rows:
        if row.number("kb:minModuleMm") <= spline.module_mm <= row.number("kb:maxModuleMm"):
            return row
    raise InputError(
        f"{rows[0].citation} has no gauges for module {spline.module_mm:g}, only for "
        f"{', '.join(map(_band, rows))}. Measure the shaft or hub by pins.",
        field="module",
    )


def _band(row: Node) -> str:
    low, high = row.number("kb:minModuleMm"), row.number("kb:maxModuleMm")
    return f"{low:g}" if low == high else f"{low:g} to {high:g}"
