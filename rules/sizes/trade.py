"""The fractions of an inch that AS568 rings are sold by. The ring measures something else."""

import math
from typing import NamedTuple

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.quantities import parse_length, plain_inches
from ontology.units import MM_PER_INCH
from rules.published import nodes_of
from rules.sizes.catalogue import standard_rings
from rules.sizes.ring import SAME_SIZE_MM, Ring

_PARTS = 64
# No inside diameter lies further below its trade size than a sixteenth.
_MOST_UNDER_MM = MM_PER_INCH / 16


class TradeSize(NamedTuple):
    """In 64ths of an inch."""

    diameter: int
    section: int

    def __str__(self) -> str:
        return f"{inch_fraction(self.diameter)} x {inch_fraction(self.section)} in"


def trade_size(ring: Ring) -> TradeSize | None:
    """The inside diameter rounded up to a usual fraction, and the section rounded down to 1/32.

    The three sizes thinner than 1/16 in are named as wide as their hole.

    >>> str(trade_size(standard_rings(kb, 3.53, 31, 31.5)[0]))  # 1.234 x 0.139 in
    '1-1/4 x 1/8 in'
    """
    if not (ring.code and ring.code.startswith("2-")):
        return None
    diameter, section = (mm / MM_PER_INCH * _PARTS for mm in (ring.id_mm, ring.section_mm))
    step = 1 if diameter < 7 else 2 if diameter < 16 else 4
    nominal = math.ceil(diameter / step) * step
    return TradeSize(nominal, nominal if section < 4 else int(section / 2) * 2)


def ring_of_trade_size(kb: KnowledgeBase, id_mm: float, section_mm: float) -> Ring | None:
    """The AS568 ring sold under these figures. The section may also be its real one."""
    diameter, section = (round(mm / MM_PER_INCH * _PARTS, 1) for mm in (id_mm, section_mm))
    if diameter % 1:
        return None
    for ring in standard_rings(kb, None, id_mm - _MOST_UNDER_MM, id_mm):
        trade = trade_size(ring)
        real_section = abs(ring.section_mm - section_mm) <= SAME_SIZE_MM
        if trade and trade.diameter == diameter and (trade.section == section or real_section):
            return ring
    return None


@remembered
def as568_sections(kb: KnowledgeBase) -> list[float]:
    """The five sections of the AS568 series, which are those that back-up rings are made for."""
    return sorted(node.number("kb:ringSectionMm") for node in nodes_of(kb, "kb:BackupWidth"))


def read_section(kb: KnowledgeBase, text: str) -> float:
    """In mm. A 1/8 in section measures 0.139 in. Any other fraction is taken as written.

    >>> read_section(kb, "1/8in"), read_section(kb, "0.125in")
    (3.53, 3.175)
    """
    length = parse_length(text)
    if not length:
        raise InputError("A ring's section must be above zero.")
    if "/" not in plain_inches(text):
        return length
    sections, step = as568_sections(kb), 2 * MM_PER_INCH / _PARTS
    return next((s for s in sections if abs(s // step * step - length) <= SAME_SIZE_MM), length)


def inch_fraction(parts: int, per_inch: int = _PARTS, joint: str = "-") -> str:
    """
    >>> inch_fraction(80), inch_fraction(6, 16), inch_fraction(20, 16, " ")
    ('1-1/4', '3/8', '1 1/4')
    """
    whole, rest = divmod(parts, per_inch)
    common = math.gcd(rest, per_inch)
    pieces = (str(whole) if whole else "", f"{rest // common}/{per_inch // common}" if rest else "")
    return joint.join(filter(None, pieces))
