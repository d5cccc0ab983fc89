"""The depth and width that the tables give a ring section."""

import math
from typing import NamedTuple

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase
from ontology.node import Node
from rules.fits import Dimension, toleranced
from rules.grooves.conditions import Conditions
from rules.grooves.tables import US_GUIDE, Section, groove_constant, same_section, sections
from rules.published import node_at

_MORE_SECTIONS = "trelleborg"
"""The source that has the most sections."""


class Plan(NamedTuple):
    """A groove's cross-section. `drawn` is true of a depth to draw, and false of the deepest."""

    depth: Dimension
    width: Dimension
    drawn: bool
    citation: Citation
    clearance_mm: tuple[float, float] | None = None
    """Diametral, in the US charts. They also give `backed_widths_mm`, for one ring and for two."""
    backed_widths_mm: tuple[float, float] | None = None
    scaled_from_mm: float | None = None


def plan_for(kb: KnowledgeBase, conditions: Conditions, section_mm: float) -> Plan | None:
    """The guide's own, else that of another source, else the nearest one in proportion."""
    offered: list[Section] = []
    for guide in [conditions.guide] + [_MORE_SECTIONS] * (conditions.guide != US_GUIDE):
        # Of two tables for one section, the size table wins.
        tabulated = sections(kb, guide, conditions.gland, conditions.duty)
        same = [each for each in tabulated if same_section(each.section_mm, section_mm)]
        if same:
            best = min(same, key=lambda s: (abs(s.section_mm - section_mm), not s.from_size_table))
            return plan_of(kb, conditions, node_at(kb, best.address))
        offered += tabulated
    nearest = min(offered, key=lambda each: abs(math.log(section_mm / each.section_mm)))
    ratio = section_mm / nearest.section_mm
    if max(ratio, 1 / ratio) > groove_constant(kb, "scaling_reach"):
        return None
    plan = plan_of(kb, conditions, node_at(kb, nearest.address))
    return plan._replace(
        depth=resized(plan.depth, round(plan.depth.nominal_mm * ratio * 20) / 20),
        width=resized(plan.width, round(plan.width.nominal_mm * ratio, 1)),
        backed_widths_mm=None,
        scaled_from_mm=nearest.section_mm,
    )


def plan_of(kb: KnowledgeBase, conditions: Conditions, table: Node) -> Plan:
    tolerances = _tolerance_table(kb, conditions, table)
    floating = conditions.gland == "floating"
    own_width = table.optional_number("kb:floatingWidthMm") if floating else None
    plan = Plan(
        _toleranced(table.number("kb:glandDepthMm"), tolerances, "kb:glandDepth"),
        _toleranced(own_width or table.number("kb:glandWidthMm"), tolerances, "kb:glandWidth"),
        # A floating gland needs its whole depth as a minimum.
        drawn=table.flag("kb:fromSizeTable") or floating,
        citation=table.citation,
    )
    if least := table.optional_number("kb:glandClearanceMinMm"):
        backed = table.number("kb:oneBackupWidthMm"), table.number("kb:twoBackupsWidthMm")
        clearance = least, table.number("kb:glandClearanceMaxMm")
        return plan._replace(clearance_mm=clearance, backed_widths_mm=backed)
    return plan


def resized(size: Dimension, nominal_mm: float) -> Dimension:
    return toleranced(nominal_mm, size.upper_mm, size.lower_mm)


def _tolerance_table(kb: KnowledgeBase, conditions: Conditions, table: Node) -> Node:
    """The size tables have the width and depth tolerances of their section tables."""
    if not table.flag("kb:fromSizeTable"):
        return table
    tabulated = sections(kb, table.citation.source, conditions.gland, conditions.duty)
    section_mm = table.number("kb:ringSectionMm")
    general = (each for each in tabulated if not each.from_size_table)
    return node_at(kb, min(general, key=lambda each: abs(each.section_mm - section_mm)).address)


def _toleranced(nominal_mm: float, table: Node, name: str) -> Dimension:
    plus, minus = (table.optional_number(f"{name}{side}Mm") or 0.0 for side in ("Plus", "Minus"))
    return toleranced(nominal_mm, plus, -minus + 0.0)
