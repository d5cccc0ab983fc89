"""The sizes that have a Parker number, AS568 among them."""

import math
from typing import NamedTuple

from ontology.knowledge_base import KnowledgeBase, remembered, selected_once
from ontology.terms import iri, key_of
from rules.published import errata_notes
from rules.sizes.lines import is_round_metric
from rules.sizes.ring import SAME_SIZE_MM, Ring, custom_ring

_SIZES = """SELECT * { ?ring kb:forPorts ?port ; kb:ringIdMm ?id ; kb:ringSectionMm ?section }"""
_NEAREST = 5


class NumberedSize(NamedTuple):
    section_mm: float
    id_mm: float
    code: str
    for_ports: bool


@remembered
def numbered_ring(kb: KnowledgeBase, code: str) -> Ring | None:
    """The ring with this Parker number: class A if it is an AS568 size."""
    node = kb.node(iri("ring", code))
    if node is None:
        return None
    size = node.number("kb:ringIdMm"), node.number("kb:ringSectionMm")
    class_a = kb.linked(node, "kb:classA")
    tolerances = class_a[0] if class_a else node
    ring = custom_ring(
        kb,
        *size,
        tolerances.optional_number("kb:ringIdTolMm"),
        tolerances.optional_number("kb:ringSectionTolMm"),
    )
    tables = dict.fromkeys((node.citation, tolerances.citation))
    return ring._replace(
        code=code,
        tolerance_class="A" if class_a else ring.tolerance_class,
        sources=(*tables, *ring.sources),
        notes=tuple(note for table in tables for note in errata_notes(kb, table, code)),
        series="as568" if class_a else "metric" if is_round_metric(kb, *size) else None,
    )


def standard_rings(
    kb: KnowledgeBase,
    section_mm: float | None = None,
    id_min_mm: float = 0.0,
    id_max_mm: float = math.inf,
    *,
    ports: bool = False,
) -> list[Ring]:
    """The numbered rings in a range, by section and then inside diameter.

    Sizes made for ports and tube fittings are left out unless `ports` is true.
    """
    return _rings(
        kb,
        [
            size
            for size in numbered_sizes(kb)
            if id_min_mm <= size.id_mm <= id_max_mm
            and (section_mm is None or abs(size.section_mm - section_mm) <= SAME_SIZE_MM)
            and (ports or not size.for_ports)
        ],
    )


def ring_of_size(kb: KnowledgeBase, id_mm: float, section_mm: float) -> Ring | None:
    """The numbered ring with just these dimensions."""
    low, high = id_mm - SAME_SIZE_MM, id_mm + SAME_SIZE_MM
    return next(iter(standard_rings(kb, section_mm, low, high, ports=True)), None)


def nearest_rings(kb: KnowledgeBase, id_mm: float, section_mm: float) -> list[Ring]:
    """The numbered rings closest to a measured one, the closest first.

    One per cent counts the same on either dimension.

    >>> str(nearest_rings(kb, 25.1, 3.5)[0].label)
    '2-214 (24.99 x 3.53)'
    """
    sizes = sorted(numbered_sizes(kb), key=lambda size: distance(size[:2], id_mm, section_mm))
    return _rings(kb, sizes[:_NEAREST])


def distance(size: tuple[float, float], id_mm: float, section_mm: float) -> float:
    """From a size's section d2 and diameter d1 to another's: √(ln²(d1/d1') + ln²(d2/d2'))."""
    return math.hypot(math.log(size[0] / section_mm), math.log(size[1] / id_mm))


def _rings(kb: KnowledgeBase, sizes: list[NumberedSize]) -> list[Ring]:
    return [ring for size in sizes if (ring := numbered_ring(kb, size.code))]


@remembered
def numbered_sizes(kb: KnowledgeBase) -> list[NumberedSize]:
    """By section and then inside diameter."""
    rows = selected_once(kb, _SIZES)
    return sorted(NumberedSize(r["section"], r["id"], key_of(r["ring"]), r["port"]) for r in rows)
