"""Looking up the gap that a ring, or its back-up ring, can bridge."""

from collections.abc import Sequence
from typing import NamedTuple

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.node import Node
from rules.grooves.conditions import Conditions
from rules.grooves.tables import (
    US_GUIDE,
    covers_section,
    groove_constant,
    nodes_in_slice,
    us_chart_row,
)
from rules.published import constant

_SLICE = "groove-gaps"


class _Cell(NamedTuple):
    duty: str
    hardness: int
    max_pressure_bar: float
    gap_mm: float
    node: Node


class GapLimits(NamedTuple):
    """Radial gaps in mm, for one section, hardness and pressure.

    `allowed_mm` is the stricter table's figure for the bare ring, or None if either table has no
    figure. With back-up rings the tables' hardest column applies, as in Parker §4.3: `backed_mm`
    is its strictest figure for this duty, and `widest_backed_mm` its most lenient for any duty.
    `tolerated_mm` is the other table's figure where one has none, or the project's own at a very
    low pressure.
    """

    allowed_mm: float | None
    allowed_by: tuple[Citation, ...]
    backed_mm: float | None
    backed_by: tuple[Citation, ...]
    widest_backed_mm: float | None
    widest_backed_by: tuple[Citation, ...]
    top_pressure_bar: float
    low_pressure: bool
    softer_than_tables: bool
    backup_rings_advised: int
    tolerated_mm: float | None
    tolerated_by: tuple[Citation, ...]
    very_low_pressure: bool

    def bridges(self, gap_mm: float, backup_rings: int) -> bool:
        limit = self.widest_backed_mm if backup_rings else self.allowed_mm
        return limit is not None and gap_mm <= limit

    def passes(self, gap_mm: float, backup_rings: int) -> bool:
        """Whether even the stricter table allows it."""
        limit = self.backed_mm if backup_rings else self.allowed_mm
        return limit is not None and gap_mm <= limit


def gap_limits(
    kb: KnowledgeBase, conditions: Conditions, section_mm: float, clearance_mm: float | None = None
) -> GapLimits | None:
    """The limits under the service pressure, or None if there is no pressure.

    Under the US guide, its chart stands in for the tables as far as it reaches: in pressure, in
    hardness, and in the gland's diametral `clearance_mm`.
    """
    service = conditions.service
    if not service.pressure_bar:
        return None
    duty = "dynamic" if conditions.moving else "static"
    bar, family = service.pressure_bar, service.family
    limits = _limits(kb, duty, section_mm, conditions.hardness, bar, family)
    if conditions.guide != US_GUIDE or clearance_mm is None or limits.softer_than_tables:
        return limits
    row = us_chart_row(kb, conditions.gland, conditions.duty, section_mm)
    factor, factor_source = _factor(kb, family)
    charted = factor * (row.optional_number("kb:glandClearanceMaxMm") or 0) if row else 0
    if row and 0 < clearance_mm <= charted and bar <= groove_constant(kb, "us_chart_pressure"):
        cited = (row.citation, factor_source) if factor_source else (row.citation,)
        return limits._replace(allowed_mm=charted, allowed_by=cited)
    return limits


@remembered
def _limits(
    kb: KnowledgeBase, duty: str, section_mm: float, hardness: int, bar: float, family: str | None
) -> GapLimits:
    cells = _cells_for(kb, section_mm)
    softest, hardest = min(c.hardness for c in cells), max(c.hardness for c in cells)
    low_pressure = bar <= min(cell.max_pressure_bar for cell in cells)
    tables = _tables(cells, duty)
    # A ring softer than every column gets the softest one at low pressure, and never passes.
    column = max(hardness, softest) if low_pressure else hardness
    bare = [_look_up(table, column, bar) for table in tables]
    strictest = _strictest(bare) if all(bare) else None
    silent = [table[0] for table, cell in zip(tables, bare, strict=True) if cell is None]
    factor, factor_source = _factor(kb, family)
    backed = _strictest([_look_up(table, hardest, bar) for table in tables])
    lenient = [c for table in _tables(cells, "static") if (c := _look_up(table, hardest, bar))]
    widest = max(lenient, key=lambda cell: cell.gap_mm, default=None)
    sole = None if strictest else _strictest(bare)
    tolerated = sole.gap_mm * factor if sole else None
    tolerated_by = _cited([sole], factor_source)
    very_low = bar <= groove_constant(kb, "very_low_pressure")
    if very_low:
        share, convention = constant(kb, "grooves", "very_low_pressure_gap")
        tolerated, tolerated_by = round(section_mm * share / 100 * factor, 3), (convention,)
    return GapLimits(
        allowed_mm=strictest.gap_mm * factor if strictest else None,
        allowed_by=_cited([strictest] if strictest else silent, factor_source),
        backed_mm=backed.gap_mm if backed else None,
        backed_by=_cited([backed]),
        widest_backed_mm=widest.gap_mm if widest else None,
        widest_backed_by=_cited([widest]),
        top_pressure_bar=max(cell.max_pressure_bar for cell in cells),
        low_pressure=low_pressure,
        softer_than_tables=hardness < softest,
        backup_rings_advised=int(groove_constant(kb, f"backup_rings_{duty}")),
        tolerated_mm=tolerated,
        tolerated_by=tolerated_by,
        very_low_pressure=very_low,
    )


@remembered
def _cells_for(kb: KnowledgeBase, section_mm: float) -> list[_Cell]:
    return [
        _Cell(
            node.text("kb:duty"),
            node.integer("kb:hardness"),
            node.number("kb:maxPressureBar"),
            node.number("kb:gapMm"),
            node,
        )
        for node in nodes_in_slice(kb, _SLICE)
        if node.is_a("kb:ExtrusionGap") and covers_section(node, section_mm)
    ]


def _tables(cells: list[_Cell], duty: str) -> list[list[_Cell]]:
    by_source: dict[str, list[_Cell]] = {}
    for cell in cells:
        if cell.duty in (duty, "any"):
            by_source.setdefault(cell.node.text("dcterms:source"), []).append(cell)
    return [by_source[source] for source in sorted(by_source)]


def _look_up(table: list[_Cell], hardness: int, bar: float) -> _Cell | None:
    """The hardest column that the ring reaches, and the lowest band that covers the pressure."""
    column = max((cell.hardness for cell in table if cell.hardness <= hardness), default=None)
    covering = (c for c in table if c.hardness == column and c.max_pressure_bar >= bar)
    return min(covering, key=lambda cell: cell.max_pressure_bar, default=None)


def _strictest(cells: list[_Cell | None]) -> _Cell | None:
    return min(filter(None, cells), key=lambda cell: cell.gap_mm, default=None)


@remembered
def _factor(kb: KnowledgeBase, family: str | None) -> tuple[float, Citation | None]:
    factors = (node for node in nodes_in_slice(kb, _SLICE) if node.is_a("kb:GapFactor"))
    nodes = [node for node in factors if node.keys("kb:family") == [family]]
    return (nodes[0].number("kb:gapFactor"), nodes[0].citation) if nodes else (1.0, None)


def _cited(cells: Sequence[_Cell | None], also: Citation | None = None) -> tuple[Citation, ...]:
    citations = [cell.node.citation for cell in cells if cell]
    return (*citations, also) if also else tuple(citations)
