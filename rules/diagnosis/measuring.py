"""What the measurements of a used ring say: its original size, its swell and its set."""

import math
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import NamedTuple

from ontology.errors import Argument, InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.records import json_keys
from ontology.wording import Text, Words
from rules.diagnosis.failure import convention
from rules.sizes import SERIES, Ring, find_ring, rings_near, series_sections

_LISTED = 5
# Costs are negative logarithms of likelihood. Beyond this one a size does not explain the shape.
_WORST_MISFIT = 4.5
_RARITY = {"as568": 0.0, "metric": 0.3, "jis": 0.8, "bs4518": 0.8}
_OUT_OF_ROUND = ("flattened", "worn")


@json_keys(
    "code designation=ring.designation series=ring.series id_mm=ring.id_mm",
    "section_mm=ring.section_mm swell_pct:1 within_tolerance",
)
class OriginalSize(NamedTuple):
    """A size that the ring may have had. `swell_pct` is of volume, and negative for shrinkage.

    Where the ring has not changed `even`ly, its swell is that of the diameter alone.
    """

    ring: Ring
    swell_pct: float
    within_tolerance: bool = False
    even: bool = True

    @property
    def code(self) -> str:
        return self.ring.code or str(self.ring.designation)


@json_keys("id_mm section_mm swell_pct:1 compression_set_pct=set_pct:1")
class Measurement(NamedTuple):
    """A used ring, in mm. `swell_pct` and `set_pct` are None where it does not show them."""

    id_mm: float | None
    section_mm: float
    originals: tuple[OriginalSize, ...] = ()
    swell_pct: float | None = None
    set_pct: float | None = None
    kept_size: bool = False
    other_size: bool = False
    notes: tuple[Words, ...] = ()


def volume_change(id_mm: float, section_mm: float, original: Ring) -> float:
    """In %, from a torus's volume V = π²/4 · (d1 + d2) · d2², with d1 the inside diameter.

    >>> round(volume_change(26.56, 3.75, find_ring(kb, "2-214")))
    20
    """
    before = (original.id_mm + original.section_mm) * original.section_mm**2
    return 100 * ((id_mm + section_mm) * section_mm**2 / before - 1)


def compression_set(original_mm: float, squeezed_mm: float, released_mm: float) -> float:
    """In %: 100 · (h0 − h2) / (h0 − h1), with the original, squeezed and released heights.

    Parker §8.6.

    >>> compression_set(4, 3, 3.5)
    50.0
    """
    return 100 * (original_mm - released_mm) / (original_mm - squeezed_mm)


def read_measurement(
    kb: KnowledgeBase, measured: str | float, ring: Ring | None, symptoms: Collection[str]
) -> Measurement:
    """With the original `ring` where it is known, and else with the sizes that it may have been."""
    if not isinstance(measured, str):
        if measured <= 0:
            raise InputError("A ring's section must be above zero.")
        if ring is None:
            raise InputError(
                "A section alone names no size. Write ID x section, or give the original ",
                *(Argument("ring"), "."),
            )
        return _against(kb, Measurement(None, measured), ring, symptoms)
    used = _as_measured(kb, measured)
    measurement = Measurement(used.id_mm, used.section_mm, notes=used.notes * (not used.code))
    if ring:
        return _against(kb, measurement, ring, symptoms)
    if any(name in symptoms for name in _OUT_OF_ROUND):
        return _identified(measurement, _before_flattening(kb, used), swell_shows=False)
    return _identified(measurement, _before_swelling(kb, used, symptoms), swell_shows=True)


def with_set(
    kb: KnowledgeBase,
    measurement: Measurement,
    ring: Ring,
    depth_mm: float | None,
    symptoms: Collection[str],
) -> Measurement:
    """With the compression set of a section that is thinner than swell or shrinkage explains."""
    section, nominal = measurement.section_mm, ring.section_mm
    is_thinner = round(nominal - section, 6) > ring.section_tol_mm
    if not is_thinner or measurement.swell_pct is not None:
        return measurement
    if "worn" in symptoms and "flattened" not in symptoms:
        note = Text("The section has lost {lost_mm:2}.", lost_mm=nominal - section)
        return _noting(measurement, note)
    if depth_mm is None:
        squeeze = convention(kb, "test_squeeze")
        depth_mm = nominal * (1 - squeeze / 100)
        note = Text(
            "The set assumes {squeeze} % squeeze, as the groove's depth is not known. "
            "With less squeeze it is higher.",
            squeeze=squeeze,
        )
        measurement = _noting(measurement, note)
    if depth_mm >= nominal:
        return _noting(measurement, "The groove does not squeeze this ring, so it gave it no set.")
    if section < depth_mm:
        beyond = "The ring is thinner than its groove is deep: it has also worn or shrunk."
        return _noting(measurement, beyond)._replace(set_pct=100.0)
    return measurement._replace(set_pct=compression_set(nominal, depth_mm, section))


def _as_measured(kb: KnowledgeBase, text: str) -> Ring:
    try:
        return find_ring(kb, text)
    except InputError:
        # A swollen section may lie beyond the table of tolerances, and a measurement needs none.
        with suppress(InputError):
            return find_ring(kb, f"{text}±0.001")
        raise


def _against(
    kb: KnowledgeBase, used: Measurement, ring: Ring, symptoms: Collection[str]
) -> Measurement:
    """Swell and shrinkage change every dimension alike. Set and wear change only the section."""
    id_mm, section = used.id_mm, used.section_mm
    scale = section / ring.section_mm if id_mm is None else id_mm / ring.id_mm
    by_scale = 100 * (scale**3 - 1)
    section_kept = round(abs(section - ring.section_mm), 6) <= ring.section_tol_mm
    if section_kept and (id_mm is None or round(abs(id_mm - ring.id_mm), 6) <= ring.id_tol_mm):
        return used._replace(kept_size=True, originals=(OriginalSize(ring, by_scale, True),))
    out_of_round = any(name in symptoms for name in _OUT_OF_ROUND)
    if id_mm is None:
        # A section alone is taken across the flats, unless the ring is said to have shrunk.
        even = not out_of_round if scale > 1 else "shrunk" in symptoms and not out_of_round
        swell = by_scale
    else:
        even = _misfit(kb, id_mm, section, ring) <= _WORST_MISFIT
        even &= not (out_of_round and abs(id_mm - ring.id_mm) <= ring.id_tol_mm)
        swell = volume_change(id_mm, section, ring)
    if even and _is_possible(kb, swell):
        return used._replace(swell_pct=swell, originals=(OriginalSize(ring, swell),))
    stretch = 100 * abs(scale - 1)
    flat = section < ring.section_mm * (1 if id_mm is None else max(scale, 1)) and not section_kept
    flat &= section >= ring.section_mm * (1 - convention(kb, "most_flattening") / 100)
    if flat and (id_mm is None or stretch <= convention(kb, "most_lasting_stretch")):
        swell = 0.0 if id_mm is None else by_scale
        return used._replace(originals=(OriginalSize(ring, swell, even=False),))
    if out_of_round and id_mm is not None and _is_possible(kb, by_scale):
        swell_pct = by_scale if stretch > convention(kb, "most_lasting_stretch") else None
        size = OriginalSize(ring, by_scale, even=swell_pct is not None)
        return used._replace(swell_pct=swell_pct, originals=(size,))
    note = Text(
        "Neither swell nor set turns {ring} into these figures. "
        "The ring may be stretched, or of another size.",
        ring=ring.label,
    )
    others = []
    if id_mm is not None:
        others = _before_swelling(kb, ring._replace(id_mm=id_mm, section_mm=section), symptoms)
    is_other = any(size.within_tolerance for size in others[:1])
    return _noting(used, note)._replace(originals=tuple(others), other_size=is_other)


def _identified(used: Measurement, sizes: list[OriginalSize], *, swell_shows: bool) -> Measurement:
    if not sizes:
        note = "No standard size explains these figures. The ring may be a special, or flattened."
        return _noting(used, note)
    best = sizes[0]
    swell = best.swell_pct if swell_shows and not best.within_tolerance else None
    return used._replace(originals=tuple(sizes), swell_pct=swell)


def _before_swelling(
    kb: KnowledgeBase, used: Ring, symptoms: Collection[str]
) -> list[OriginalSize]:
    """The sizes of the same proportions: those that fit best and need the least change first."""
    swollen, shrunk = "swollen" in symptoms, "shrunk" in symptoms
    costs = []
    for series, section in _sections(kb):
        scale = used.section_mm / section
        if not _is_possible(kb, 100 * (scale**3 - 1)):
            continue
        for ring in rings_near(kb, used.id_mm / scale, [series], section):
            swell = volume_change(used.id_mm, used.section_mm, ring)
            misfit, as_new = _misfit(kb, used.id_mm, used.section_mm, ring), ring.could_be(used)
            contrary = (swollen and swell < 0) or (shrunk and swell > 0)
            if not as_new and (misfit > _WORST_MISFIT or (contrary and swollen != shrunk)):
                continue
            usual = convention(kb, "usual_swell" if swell > 0 or shrunk else "usual_shrinkage")
            cost = misfit + abs(swell / usual) + _RARITY[series]
            # A ring that is seen to have changed is unlikely to have changed only a little.
            slight = -convention(kb, "telling_shrinkage") < swell < convention(kb, "telling_swell")
            cost += _WORST_MISFIT / 2 * ((swollen or shrunk) and slight)
            costs.append((cost, OriginalSize(ring, swell, as_new)))
    return _likeliest(costs)


def _before_flattening(kb: KnowledgeBase, used: Ring) -> list[OriginalSize]:
    """The sizes of about this diameter, with a section that is no thinner."""
    most_loss, most_stretch = (
        convention(kb, name) / 100 for name in ("most_flattening", "most_lasting_stretch")
    )
    costs = []
    for series, section in _sections(kb):
        loss = 1 - used.section_mm / section
        if not 0 <= loss <= most_loss:
            continue
        for ring in rings_near(kb, used.id_mm, [series], section):
            stretch = used.id_mm / ring.id_mm - 1
            if -ring.id_tol_mm / ring.id_mm <= stretch <= most_stretch:
                as_new = ring.could_be(used)
                cost = 2 * abs(stretch) / most_stretch + 2 * loss / most_loss + _RARITY[series]
                size = OriginalSize(ring, 100 * ((1 + stretch) ** 3 - 1), as_new, even=False)
                costs.append((cost + _WORST_MISFIT * as_new, size))
    return _likeliest(costs)


def _misfit(kb: KnowledgeBase, id_mm: float, section_mm: float, ring: Ring) -> float:
    """z²/2, for how far the proportions differ. A tolerance counts as three deviations."""
    apart = math.log(id_mm / ring.id_mm) - math.log(section_mm / ring.section_mm)
    deviation = math.hypot(
        ring.id_tol_mm / ring.id_mm / 3,
        ring.section_tol_mm / ring.section_mm / 3,
        convention(kb, "measuring_error") / 100,
    )
    return (apart / deviation) ** 2 / 2


def _is_possible(kb: KnowledgeBase, swell_pct: float) -> bool:
    return -convention(kb, "most_shrinkage") <= swell_pct <= convention(kb, "most_swell")


def _sections(kb: KnowledgeBase) -> Iterator[tuple[str, float]]:
    return ((series, section) for series in SERIES for section in series_sections(kb, series))


def _likeliest(costs: list[tuple[float, OriginalSize]]) -> list[OriginalSize]:
    """A size that two series share is listed once."""
    sizes: dict[tuple[float, float], OriginalSize] = {}
    for _, size in sorted(costs, key=lambda each: each[0]):
        sizes.setdefault((size.ring.id_mm, size.ring.section_mm), size)
    return list(sizes.values())[:_LISTED]


def _noting(measurement: Measurement, note: Words) -> Measurement:
    return measurement._replace(notes=(*measurement.notes, note))
