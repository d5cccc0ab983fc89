"""A size with its limits, and the figures that follow from such sizes."""

from typing import Literal, NamedTuple

from ontology.citation import Citation
from ontology.errors import InputError
from ontology.records import json_keys
from ontology.terms import plain_number
from ontology.units import MM_PER_INCH, Units
from ontology.wording import Text

PLACES = 6
"""Limits are rounded to a nanometre, so that float noise never decides a comparison."""
_TENTHS = 10_000
"""What a machinist calls ten-thousandths, in an inch."""


class Span(NamedTuple):
    """A figure at the worst tolerances either way, and at the drawn sizes."""

    min: float
    nominal: float
    max: float


class Range(NamedTuple):
    min: float
    max: float


@json_keys("label nominal_mm min_mm max_mm sources")
class Dimension(NamedTuple):
    """A size in mm. `label` is as on a drawing; `fit` is its ISO 286 class, if it has one."""

    nominal_mm: float
    min_mm: float
    max_mm: float
    label: str
    fit: str | None = None
    sources: tuple[Citation, ...] = ()

    @property
    def upper_mm(self) -> float:
        """The upper deviation: the largest size less the nominal one."""
        return round(self.max_mm - self.nominal_mm, PLACES)

    @property
    def lower_mm(self) -> float:
        """The lower deviation: the smallest size less the nominal one."""
        return round(self.min_mm - self.nominal_mm, PLACES)

    @property
    def role(self) -> Literal["hole", "shaft"] | None:
        """What its ISO 286 class is for: capitals are holes."""
        return ("hole" if self.fit[0].isupper() else "shaft") if self.fit else None

    @property
    def tolerance_label(self) -> str:
        """`H8`, `±0.05` or `+0.2/0`; empty for a size without a tolerance."""
        return self.fit or _deviations(self.upper_mm, self.lower_mm)

    def label_in(self, units: Units) -> str:
        """As on a drawing, without the unit. In inches a fit gives way to its deviations.

        >>> toleranced(31.75, 0.0508).label_in(Units(us=True))
        '1.250 +0.002/-0.000'
        """
        if not units.inch:
            return self.label
        nominal, upper, lower = self.inches()
        signed = upper.startswith(("+", "-"))
        return f"{nominal} {upper}/{lower}" if signed else f"{nominal} {upper}".strip()

    def inches(self) -> tuple[str, str, str]:
        """The size and its signed deviations, all to three decimals or all to four.

        Both deviations are `±0.002` if they mirror each other, and blank if there are none.
        The limits are rounded rather than the deviations, so that no two roundings add up.
        """
        size, most, least = (
            round(mm / MM_PER_INCH * _TENTHS) for mm in (self.nominal_mm, self.max_mm, self.min_mm)
        )
        places = 4 if any(tenths % 10 for tenths in (size, most, least)) else 3
        nominal, upper, lower = (
            f"{abs(tenths) / _TENTHS:.{places}f}" for tenths in (size, most - size, least - size)
        )
        if most - size == size - least:
            both = f"±{upper}" if most > size else ""
            return nominal, both, both
        return nominal, "+-"[most < size] + upper, "-+"[least > size] + lower


def toleranced(nominal_mm: float, upper_mm: float = 0.0, lower_mm: float = 0.0) -> Dimension:
    """A size with signed deviations, in mm.

    >>> width = toleranced(2.4, 0.2, -0.1)
    >>> width.min_mm, width.max_mm
    (2.3, 2.6)
    """
    nominal, upper, lower = (round(value, PLACES) for value in (nominal_mm, upper_mm, lower_mm))
    label = f"{plain_number(nominal)} {_deviations(upper, lower)}".strip()
    if lower > upper:
        raise InputError(
            Text(
                "The deviations {upper_mm:bare} and {lower_mm} run backwards. "
                "Put the upper one first.",
                upper_mm=upper,
                lower_mm=lower,
            )
        )
    return checked(
        Dimension(nominal, round(nominal + lower, PLACES), round(nominal + upper, PLACES), label)
    )


def checked(dimension: Dimension) -> Dimension:
    """The dimension itself, if a part could have it."""
    if not (dimension.min_mm > 0 and dimension.nominal_mm > 0):
        raise InputError(
            Text(
                "The dimension {size_mm} reaches zero or less. Check its size and tolerance.",
                size_mm=dimension.nominal_mm,
            )
        )
    return dimension


def _deviations(upper: float, lower: float) -> str:
    if upper == -lower and upper >= 0:
        return f"±{plain_number(upper)}" if upper else ""
    return "/".join("+" * (value > 0) + plain_number(value) for value in (upper, lower))
