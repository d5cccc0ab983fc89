"""The rings that shops stock, series by series."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, remembered
from rules.sizes.catalogue import distance, numbered_ring, numbered_sizes
from rules.sizes.lines import lines_of, ring_in_line
from rules.sizes.ring import SAME_SIZE_MM, SERIES, Ring

# How far off a size is still near: as wide as the steps of AS568.
_REACH_SHARE = 0.1
_REACH_MM = 2.0


class _Size(NamedTuple):
    """Making the ring is the slow part, so it waits until the size is chosen."""

    section_mm: float
    id_mm: float
    ring: Callable[[], Ring | None]


def rings_near(
    kb: KnowledgeBase,
    id_mm: float,
    series: Iterable[str] = SERIES,
    section_mm: float | None = None,
    *,
    each_side: int = 1,
) -> list[Ring]:
    """The standard rings next to an inside diameter, by section and then inside diameter.

    Each section of each series gives `each_side` rings at or below `id_mm` and as many above,
    from within `each_side` × (10 % + 2 mm) of it. Port rings are left out.

    >>> [ring.designation for ring in rings_near(kb, 16.8, ["metric", "jis"], 2.4)]
    ['JIS B 2401 P16', 'JIS B 2401 P18']
    """
    reach_mm = each_side * (id_mm * _REACH_SHARE + _REACH_MM)
    chosen = (
        size
        for name in dict.fromkeys(series)
        for size in _sizes_around(kb, name, id_mm, each_side, section_mm)
        if round(abs(size.id_mm - id_mm) - reach_mm, 6) <= 0
    )
    return _rings(sorted(chosen, key=lambda size: size[:2]))


def nearest_in_series(
    kb: KnowledgeBase, ring: Ring, series: Iterable[str], count: int = 1
) -> list[Ring]:
    """Of each series, the `count` other rings closest to this one. The closest comes first."""

    def apart(size: _Size | Ring) -> float:
        return distance((size.section_mm, size.id_mm), ring.id_mm, ring.section_mm)

    found: list[Ring] = []
    for name in dict.fromkeys(series):
        closest = _rings(
            sorted(_sizes_around(kb, name, ring.id_mm, count + 1), key=apart)[: count + 1]
        )
        found += [other for other in closest if other.designation != ring.designation][:count]
    return sorted(found, key=apart)


def series_sections(kb: KnowledgeBase, series: str) -> list[float]:
    """The sections that a series has, in mm."""
    if series not in SERIES:
        raise InputError(f"{series!r} is not one of {', '.join(SERIES)}.", field="series")
    if series == "as568":
        return list(_as568(kb))
    return sorted({line.section_mm for line in lines_of(kb, series)})


def _sizes_around(
    kb: KnowledgeBase, series: str, id_mm: float, each_side: int, section_mm: float | None = None
) -> Iterator[_Size]:
    """Of each section, or of one: so many at or below an inside diameter, and as many above."""
    for section in series_sections(kb, series):
        if section_mm is None or abs(section - section_mm) <= SAME_SIZE_MM:
            sizes = _sizes(kb, series, section)
            above = bisect_right(sizes, id_mm, key=lambda size: size.id_mm)
            yield from sizes[max(above - each_side, 0) : above + each_side]


@remembered
def _sizes(kb: KnowledgeBase, series: str, section_mm: float) -> list[_Size]:
    """Those of one section, by inside diameter."""
    if series == "as568":
        return _as568(kb)[section_mm]
    sizes = (
        _Size(section_mm, line.id_mm(number), partial(ring_in_line, kb, line, number))
        for line in lines_of(kb, series)
        if line.section_mm == section_mm
        for number in line.numbers
    )
    return sorted(sizes, key=lambda size: size.id_mm)


@remembered
def _as568(kb: KnowledgeBase) -> dict[float, list[_Size]]:
    sizes: dict[float, list[_Size]] = {}
    for section, id_mm, code, _ in numbered_sizes(kb):
        if code.startswith("2-"):
            size = _Size(section, id_mm, partial(numbered_ring, kb, code))
            sizes.setdefault(section, []).append(size)
    return sizes


def _rings(sizes: Iterable[_Size]) -> list[Ring]:
    return [ring for size in sizes if (ring := size.ring())]
