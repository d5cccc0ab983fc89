"""An O-ring's size, and the class B tolerances that any size can be made to."""

import math
from functools import partial
from typing import NamedTuple

from ontology.citation import Citation
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.node import Node
from ontology.records import json_keys
from ontology.terms import plain_number
from ontology.units import Units
from ontology.wording import Text, Words
from rules.published import Band, node_at, nodes_of, size_bands

SERIES = ("as568", "metric", "jis", "bs4518")
# The tables round inches to 0.01 mm, so an exact conversion lies up to 0.005 mm off.
SAME_SIZE_MM = 0.0051


@json_keys(
    "code id_mm section_mm id_tol_mm section_tol_mm tolerance_class sources notes series",
    "designation standard",
)
class Ring(NamedTuple):
    """A free O-ring, in mm. Tolerances are ±.

    `code` is None for a size without a number. `tolerance_class` is `A` or `B` of ISO 3601-1, or
    `stated` where the ring's own table or the user gives the tolerances. `series` is one of
    `SERIES`, or None for a maker's special and for a ring made to size.
    """

    code: str | None
    id_mm: float
    section_mm: float
    id_tol_mm: float
    section_tol_mm: float
    tolerance_class: str
    sources: tuple[Citation, ...] = ()
    notes: tuple[Words, ...] = ()
    series: str | None = None

    def could_be(self, measured: "Ring") -> bool:
        """Whether the measured dimensions lie within this size's tolerances."""
        return (
            round(abs(measured.id_mm - self.id_mm), 6) <= self.id_tol_mm
            and round(abs(measured.section_mm - self.section_mm), 6) <= self.section_tol_mm
        )

    def noting(self, note: Words) -> "Ring":
        """The same ring, with this note first."""
        return self._replace(notes=(note, *self.notes))

    def has_size_of(self, other: "Ring") -> bool:
        """Whether the nominal dimensions are the same."""
        differences = self.id_mm - other.id_mm, self.section_mm - other.section_mm
        return max(map(abs, differences)) <= SAME_SIZE_MM

    @property
    def od_mm(self) -> float:
        return round(self.id_mm + 2 * self.section_mm, 6)

    @property
    def standard(self) -> bool:
        """Whether it is a size that shops stock, rather than a special."""
        return self.series is not None

    @property
    def label(self) -> Text:
        size = self.name if self.series == "metric" else self._size
        return Text("{code} ({size})", code=self.code, size=size) if self.code else size

    @property
    def typed(self) -> str:
        """As a question names it, in any units."""
        if self.code and self.series != "metric":
            return self.code
        return f"{plain_number(self.id_mm)} x {plain_number(self.section_mm)} mm"

    @property
    def is_metric(self) -> bool:
        """Whether it is sold by its millimetres, and so is named in them in any units."""
        is_round = all(round(mm * 10, 6) % 1 == 0 for mm in (self.id_mm, self.section_mm))
        return self.series != "as568" and (self.standard or is_round)

    @property
    def dimensions(self) -> Text:
        """With their unit."""
        if self.is_metric:
            return Text.of(f"{plain_number(self.id_mm)} x {plain_number(self.section_mm)} mm")
        return Text("{id_mm:bare} x {section_mm}", id_mm=self.id_mm, section_mm=self.section_mm)

    @property
    def specified(self) -> Text:
        """As any supplier knows it: its dimensions, then its number if a standard gives one."""
        number = self.designation if self.standard and self.series != "metric" else None
        return Text("{size}[, {number}]", size=self.dimensions, number=number)

    @property
    def name(self) -> Text:
        """For a heading. A round metric ring is sold by its millimetres, whatever the units."""
        metric = self.series == "metric"
        unit = Text("{unit}", unit=partial(_only_among_inches, " mm" if metric else " in"))
        if metric:
            return Text.of(self.designation, unit)
        code = self.designation if self.series in ("jis", "bs4518") else self.code
        return Text("[{code} ({size})|{size}]", code=code, size=Text.of(self._size, unit))

    @property
    def designation(self) -> str | Text:
        """As a parts list writes it: `AS568-214`, `JIS B 2401 P20`, `BS 4518 0206-24`, `17 x 2`."""
        if self.series == "metric":
            # Plain text: it is ordered in mm, whatever the reader's units.
            return f"{plain_number(self.id_mm)} x {plain_number(self.section_mm)}"
        if self.code is None:
            return self._size
        if self.series == "as568":
            return f"AS568{self.code[1:]}"
        if self.series == "jis":
            # The S sizes are sold beside those of the standard, which does not list them.
            return f"JIS {self.code}" if self.code[0] == "S" else f"JIS B 2401 {self.code}"
        return f"{'BS 4518' if self.series == 'bs4518' else 'Parker'} {self.code}"

    @property
    def _size(self) -> Text:
        return Text(
            "{id_mm:bare} x {section_mm:bare}", id_mm=self.id_mm, section_mm=self.section_mm
        )


def _only_among_inches(unit: str, units: Units) -> str:
    return unit * units.inch


def custom_ring(
    kb: KnowledgeBase,
    id_mm: float,
    section_mm: float,
    id_tol_mm: float | None = None,
    section_tol_mm: float | None = None,
) -> Ring:
    """A ring of any size. A tolerance that is not given is that of class B.

    Class B: ±(d1^0.95 × 0.009 + 0.11) mm on the inside diameter d1, rounded to 0.01 mm
    (Parker §4.1), and Parker Tab. 4.6 on the section.

    >>> ring = custom_ring(kb, 400, 5)  # the handbook's example for d1
    >>> ring.id_tol_mm, ring.section_tol_mm, ring.od_mm
    (2.78, 0.13, 410)
    """
    if not (0 < id_mm < math.inf and 0 < section_mm < math.inf):
        raise InputError("A ring's inside diameter and section must be above zero.")
    tolerance_class = "B" if id_tol_mm is None and section_tol_mm is None else "stated"
    sources = []
    if id_tol_mm is None:
        (formula,) = nodes_of(kb, "kb:ClassBFormula")
        scaled = id_mm ** formula.number("kb:classBExponent") * formula.number("kb:classBFactor")
        id_tol_mm = round(scaled + formula.number("kb:classBOffsetMm"), 2)
        sources.append(formula.citation)
    if section_tol_mm is None:
        band = _class_b_band(kb, section_mm)
        section_tol_mm = band.number("kb:ringSectionTolMm")
        sources.append(band.citation)
    if id_tol_mm >= id_mm:
        raise InputError(
            f"An inside diameter of {id_mm:g} mm is less than its tolerance. Check its unit."
        )
    return Ring(None, id_mm, section_mm, id_tol_mm, section_tol_mm, tolerance_class, tuple(sources))


def has_class_b(kb: KnowledgeBase, section_mm: float) -> bool:
    """Whether a ring of this section can be made to size with known tolerances."""
    return any(band.covers(section_mm) for band in _class_b_bands(kb))


def class_b_tolerance(kb: KnowledgeBase, section_mm: float) -> float:
    """Of the section, ± in mm."""
    return _class_b_band(kb, section_mm).number("kb:ringSectionTolMm")


def _class_b_bands(kb: KnowledgeBase) -> list[Band]:
    (bands,) = size_bands(kb, "kb:ClassBSectionTolerance").values()
    return bands


def _class_b_band(kb: KnowledgeBase, section_mm: float) -> Node:
    bands = _class_b_bands(kb)
    for band in bands:
        if band.covers(section_mm):
            return node_at(kb, band.address)
    table, least, most = (
        node_at(kb, bands[0].address).citation,
        bands[0].over_mm,
        bands[-1].up_to_mm,
    )
    raise InputError(
        f"{table} has tolerances for sections over {least:g} and up to "
        f"{most:g} mm, not for {section_mm:g} mm. Write the inside diameter first and "
        "mark inches (0.984x0.139in) or mm (17x2mm), or give the maker's tolerance (200x10+-0.2)."
    )
