"""A ring's surface defects."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Annotated

from ontology.errors import about
from ontology.knowledge_base import KnowledgeBase
from ontology.quantities import DIMENSION_UNIT, tidied, with_unit
from ontology.records import json_value
from ontology.units import MM_PER_INCH, Units, figure
from ontology.wording import LENGTH_UNIT, Badge, Text, Words
from rules.engine import Engine
from rules.sizes import Ring, find_ring
from rules.sizes.trade import read_section
from rules.stores.defects import (
    FOREIGN_MATTER,
    GRADES,
    DefectLimit,
    Inspection,
    Section,
    inspect_ring,
    section_alone,
)
from sealkb.asking.kinds import FLAG, LENGTH, RING, choice
from sealkb.asking.parameters import ENGINE, Group, Parameter
from sealkb.asking.question import question
from sealkb.output.answer import Answer
from sealkb.output.document import Cell, Document, Heading, Paragraph, Points, Table

_DEFECTS = {
    "offset": "e: shift or mismatch between the two halves.",
    "flash": "x: height of flash or a ridge, with any offset.",
    "flash_width": "y: its width.",
    "backrind_width": "g: width of a notch along the parting line.",
    "backrind_depth": "u: its depth.",
    "trimmed_section": "n: the section left across a trimmed flat.",
    "flow_mark_length": "v: length of a thread-like recess.",
    "flow_mark_depth": "k: its depth.",
    "indent_width": "w: width of a pit or an unfilled spot.",
    "indent_depth": "t: its depth.",
}
_CONCLUSIONS = {"pass": "pass, on what was measured", "warn": "warn, do not release it"}


@json_value("inspection")
class InspectionAnswer(Answer):
    inspection: Inspection

    @property
    def verdict(self) -> str | None:
        return self.inspection.verdict

    @property
    def is_no(self) -> bool:
        return self.verdict in ("warn", "fail")

    def summary(self) -> str:
        found = self.inspection
        return f"{found.ring.label!s}, grade {found.grade}: {self.verdict or 'nothing measured'}"

    def rows(self) -> Iterable[object]:
        return self.inspection.limits

    def document(self) -> Document:
        (ring, grade, limits), verdict = self.inspection, self.verdict
        outcome = Badge(verdict, _CONCLUSIONS.get(verdict, "")) if verdict else "the limits"
        yield Heading(Text.of(ring.label, f", grade {grade}: ", outcome), level=1)
        header = ("", "Defect", Text("Limit, {unit}", unit=LENGTH_UNIT))
        rows = [
            (each.symbol, each.name, _limit(each), *(_outcome(each) if verdict else [each.looks]))
            for each in limits
        ]
        last = (Text("Measured, {unit}", unit=LENGTH_UNIT), "") if verdict else ("Looks like",)
        yield Table((*header, *last), rows)
        yield Points(list(_remarks(self.inspection)))
        yield Paragraph(f"Source: {limits[0].citation}, after ISO 3601-3.", quiet=True)


def _measured(**sizes: float | None) -> dict[str, float]:
    return {name.replace("_", "-"): mm for name, mm in sizes.items() if mm is not None}


_Measured = Annotated[
    dict[str, float],
    Group([Parameter(LENGTH, text, name) for name, text in _DEFECTS.items()], _measured),
]


@question
def inspect(
    kb: KnowledgeBase,
    units: Units,
    ring: Annotated[str, Parameter(RING, takes="words", dashed=True)],
    *,
    grade: Annotated[
        str, Parameter(choice(*GRADES), "N general (default), S special, CS critical.")
    ] = "N",
    measured: _Measured,
    foreign_matter: Annotated[bool, Parameter(FLAG, "Something is embedded in it.")] = False,
    engine: Annotated[Engine, ENGINE] = "oxigraph",
) -> InspectionAnswer:
    """Judge a ring's surface defects by ISO 3601-3.

    RING is its size, as `size` reads it, or its section alone. With nothing measured, list the
    grade's limits.

    Exits with 1 if a defect is over its limit, even one that is in doubt.

    Examples:
      sealkb inspect 2-214 --grade S
      sealkb inspect 3.53 --flash 0.1 --offset 0.05
      sealkb inspect 20x2 --grade CS --indent-width 0.06 --indent-depth 0.02
    """
    with about("ring"):
        found = _ring_or_section(kb, ring, units)
    return InspectionAnswer(
        inspect_ring(kb, found, grade, measured, foreign_matter=foreign_matter, engine=engine)
    )


def _ring_or_section(kb: KnowledgeBase, text: str, units: Units) -> Ring | Section:
    """A lone figure is a section, unless it has the three digits of a dash number."""
    number = r"(?:[0-9]?[0-9]?[.,][0-9]+|[0-9]|[0-9]/[0-9]{1,2})"
    alone = re.fullmatch(rf"(?i)(?:section |c/?s )?({number} ?{DIMENSION_UNIT}?)", tidied(text))
    if not alone:
        return find_ring(kb, text)
    in_inches = units.us or "/" in alone[1]
    return section_alone(kb, read_section(kb, with_unit(alone[1], "in" if in_inches else "mm")))


def _limit(limit: DefectLimit) -> Words:
    if limit.bound == "min":
        return Text("at least {least}", least=partial(_inwards, limit.limit_mm, math.ceil))
    most = Text("{most}", most=partial(_inwards, limit.limit_mm, math.floor))
    return Text.of(most, "?" * limit.uncertain) if limit.limit_mm else "none"


def _inwards(mm: float, rounding: Callable[[float], int], units: Units) -> str:
    """Rounded so that a ring at the figure shown passes."""
    steps = round(mm / (MM_PER_INCH if units.inch else 1) * 10_000, 4)
    return figure(rounding(steps) / 10_000, 4)


def _outcome(limit: DefectLimit) -> Sequence[Cell]:
    if limit.check is None:
        return "-", ""
    mm = limit.measured_mm or 0
    size = Text("{size}", size=lambda units: figure(mm / (MM_PER_INCH if units.inch else 1), 5))
    return "found" if limit.defect == FOREIGN_MATTER else size, Badge(limit.check.verdict)


def _remarks(inspection: Inspection) -> Iterator[Words]:
    measured = [each for each in inspection.limits if each.check]
    for each in measured:
        if each.check and each.check.verdict != "pass":
            yield Text.of(f"{each.name.capitalize()}: ", each.check.text, ".")
    for each in measured or inspection.limits:
        if each.wider_limit_mm:
            yield Text(
                "{name}, marked ?: {doubt} It could be up to {wider} {unit}.",
                name=each.name.capitalize(),
                doubt=each.doubt,
                wider=partial(_inwards, each.wider_limit_mm, math.floor),
                unit=LENGTH_UNIT,
            )
    yield from dict.fromkeys(each.remark for each in measured if each.remark)
