"""The three belt calculations: ring size, stretch and centre distance, each with its checks."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ontology.citation import OWN_CONVENTION, Citation
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.records import json_keys
from ontology.terms import iri
from ontology.wording import Text
from rules.belts.geometry import Pulleys, free_diameter, stretch_pct, stretched_length
from rules.engine.findings import CHECK_VERDICTS, Check, CheckVerdict, Verdict
from rules.fits import Range, Span
from rules.published import constant
from rules.sizes import SERIES, Ring, custom_ring, rings_near, standard_rings

_SAME_MM = 1e-6


class PulleyGroove(NamedTuple):
    """`radius_plus_mm` is None for a section off the table, which gets no tolerance."""

    radius_mm: float
    radius_plus_mm: float | None
    ra_max_um: float
    rmax_max_um: float
    citation: Citation


@json_keys(
    "ring verdict centres_mm:4 length_mm:4 ideal_id_mm:4 stretch_pct=stretch:4 wrap_deg:2",
    "tension_n:2 groove checks",
)
class Belt(NamedTuple):
    """`ideal_id_mm` is the inside diameter for the wanted stretch, where the ring was chosen."""

    pulleys: Pulleys
    ring: Ring
    centres_mm: float
    length_mm: float
    stretch: Span
    """In percent, over the tolerance of the ring's inside diameter."""
    tension_n: Range
    """The force to aim for in each strand."""
    groove: PulleyGroove
    checks: tuple[Check, ...]
    ideal_id_mm: float | None = None

    @property
    def verdict(self) -> CheckVerdict:
        return max((check.verdict for check in self.checks), key=CHECK_VERDICTS.index)

    @property
    def wrap_deg(self) -> float:
        return self.pulleys.wrap_deg(self.centres_mm)

    @property
    def needs_size_made(self) -> bool:
        """True if the ring was chosen, and even so its stretch fails."""
        fails = any(check.rule == "stretch" and check.verdict == "fail" for check in self.checks)
        return fails and self.ideal_id_mm is not None

    @property
    def oversize(self) -> bool:
        """True if the chosen ring is a standard size above the ideal one."""
        ideal_mm = self.ideal_id_mm or math.inf
        is_listed = self.ring.standard or self.ring.code is not None
        return is_listed and self.ring.id_mm > ideal_mm + _SAME_MM


def belt_for_centres(kb: KnowledgeBase, pulleys: Pulleys, ring: Ring, centres_mm: float) -> Belt:
    """The stretch of this ring at this centre distance.

    The tension to aim for, in N, is pi d2² / 4 times the stress in MPa of Parker §2.4.

    >>> belt = belt_for_centres(kb, Pulleys(50, 50), custom_ring(kb, 100, 3), 30 * math.pi)
    >>> belt.stretch.nominal, belt.verdict
    (10.0, 'pass')
    >>> [round(force, 2) for force in belt.tension_n]  # 7.07 mm² at 0.6 and 1 MPa
    [4.24, 7.07]
    """
    length_mm = _length(pulleys, centres_mm)
    bores = (ring.id_mm + ring.id_tol_mm, ring.id_mm, ring.id_mm - ring.id_tol_mm)
    stretch = Span(*(round(stretch_pct(length_mm, bore), 9) for bore in bores))
    area_mm2 = math.pi * ring.section_mm**2 / 4
    return Belt(
        pulleys=pulleys,
        ring=ring,
        centres_mm=centres_mm,
        length_mm=length_mm,
        stretch=stretch,
        tension_n=Range(*(area_mm2 * _limit(kb, name) for name in ("stress_min", "stress_max"))),
        groove=_groove(kb, ring.section_mm),
        checks=(_stretch_check(kb, stretch), *_size_checks(kb, pulleys, ring, centres_mm)),
    )


def belt_for_stretch(
    kb: KnowledgeBase, pulleys: Pulleys, ring: Ring, stretch: float | None = None
) -> Belt:
    """The centre distance that stretches this ring by `stretch` percent.

    >>> belt = belt_for_stretch(kb, Pulleys(50, 50), custom_ring(kb, 100, 3), 10)
    >>> round(belt.centres_mm, 2)  # (110 pi - 50 pi) / 2
    94.25
    """
    stretch = _wanted_stretch(kb, stretch)
    _check_pulleys(pulleys)
    centres_mm = pulleys.centres(stretched_length(ring.id_mm, stretch))
    if centres_mm is None:
        smallest = free_diameter(pulleys.length(pulleys.touching_mm), stretch)
        raise InputError(
            Text(
                "At {stretch:2} % stretch the ring {ring} does not reach round both pulleys. "
                "Its inside diameter must be over {least_mm:1}.",
                stretch=stretch,
                ring=ring.label,
                least_mm=smallest,
            ),
            field="ring",
        )
    return belt_for_centres(kb, pulleys, ring, centres_mm)


def choose_belts(
    kb: KnowledgeBase,
    pulleys: Pulleys,
    centres_mm: float,
    stretch: float | None = None,
    section_mm: float | None = None,
) -> list[Belt]:
    """A ring for each belt section, best first. Failing ones are kept only if all fail.

    The handbook takes the next standard size below the ideal one. The next size above is taken
    only if its verdict is better. A section with no standard rings gets a ring made to size.

    >>> (belt,) = choose_belts(kb, Pulleys(50, 50), 30 * math.pi, section_mm=3.53)
    >>> round(belt.ideal_id_mm, 6), str(belt.ring.label)  # 2-241 would stretch 12.2 %
    (100.0, '2-242 (101.19 x 3.53)')
    """
    wanted = _wanted_stretch(kb, stretch)
    ideal_mm = free_diameter(_length(pulleys, centres_mm), wanted)
    sections = [node.number("kb:beltSectionMm") for node in kb.nodes("kb:PulleyGroove")]
    belts = []
    for section in sections if section_mm is None else [section_mm]:
        # A maker's specials count only beside AS568, or where no series has such a ring.
        rings = (
            rings_near(kb, ideal_mm, SERIES[1:], section)
            or standard_rings(kb, section)
            or [custom_ring(kb, round(ideal_mm, 1), section)]
        )
        below = [ring for ring in rings if ring.id_mm <= ideal_mm + _SAME_MM]
        neighbours = [*below[-1:], *rings[len(below) : len(below) + 1]]
        fitted = (belt_for_centres(kb, pulleys, ring, centres_mm) for ring in neighbours)
        best = min(fitted, key=lambda belt: CHECK_VERDICTS.index(belt.verdict))
        belts.append(best._replace(ideal_id_mm=ideal_mm))
    belts.sort(key=lambda belt: _rank(belt, wanted))
    return [belt for belt in belts if belt.verdict != "fail"] or belts[:1]


def _rank(belt: Belt, wanted: float) -> tuple[int, int, bool, float, float]:
    failures = sum(check.verdict == "fail" for check in belt.checks)
    miss = round(abs(belt.stretch.nominal - wanted), 6)
    # Where every ring fails, the thinnest is nearest to suiting the pulleys.
    first, second = (belt.ring.section_mm, miss) if failures else (miss, belt.ring.section_mm)
    return CHECK_VERDICTS.index(belt.verdict), failures, belt.oversize, first, second


def _limit(kb: KnowledgeBase, name: str) -> float:
    return constant(kb, "belts", name).value


def _wanted_stretch(kb: KnowledgeBase, stretch: float | None) -> float:
    low, high = _limit(kb, "stretch_usual_min"), _limit(kb, "stretch_usual_max")
    if stretch is None:
        return (low + high) / 2
    if not 0 < stretch < 100:
        raise InputError(
            f"A belt cannot run at {stretch:g} % stretch. Use {low:g} to {high:g}.", field="stretch"
        )
    return stretch


def _check_pulleys(pulleys: Pulleys) -> None:
    if not pulleys.smaller_mm > 0:
        raise InputError("Both pulley diameters must be above zero.", field="pulleys")


def _length(pulleys: Pulleys, centres_mm: float) -> float:
    _check_pulleys(pulleys)
    if not centres_mm > pulleys.touching_mm:
        raise InputError(
            Text(
                "At a centre distance of {centres_mm} the pulleys overlap. "
                "It must be over {least_mm}.",
                centres_mm=centres_mm,
                least_mm=pulleys.touching_mm,
            ),
            field="centres",
        )
    return pulleys.length(centres_mm)


def _groove(kb: KnowledgeBase, section_mm: float) -> PulleyGroove:
    finish = _limit(kb, "groove_ra_max"), _limit(kb, "groove_rmax_max")
    if row := kb.node(iri("pulley-groove", round(section_mm, 2))):
        radius, plus = row.number("kb:pulleyRadiusMm"), row.number("kb:pulleyRadiusPlusMm")
        return PulleyGroove(radius, plus, *finish, row.citation)
    ratio = constant(kb, "belts", "groove_radius_ratio")
    return PulleyGroove(round(ratio.value * section_mm, 6), None, *finish, ratio.citation)


def _stretch_check(kb: KnowledgeBase, stretch: Span) -> Check:
    most = constant(kb, "belts", "stretch_max")
    low, high = _limit(kb, "stretch_usual_min"), _limit(kb, "stretch_usual_max")
    usual = f"the usual {low:g} to {high:g} %"
    verdict: CheckVerdict
    if stretch.max > most.value:
        verdict, message = "fail", f"up to {stretch.max:.2f} %, over the limit of {most.value:g} %"
    elif stretch.min <= 0:
        verdict, message = "fail", f"down to {stretch.min:.2f} %: the belt hangs slack"
    elif stretch.nominal < low:
        verdict, message = "warn", f"{stretch.nominal:.2f} % is under {usual}: it may slip"
    elif stretch.nominal > high:
        verdict, message = "warn", f"{stretch.nominal:.2f} % is over {usual}"
    else:
        verdict, message = "pass", f"within {usual}"
    check = Check.citing("stretch", Verdict.of_check(verdict), message, most.citation)
    return check._replace(
        label="stretch", value=stretch.nominal, unit="%", limit_min=low, limit_max=high
    )


def _size_checks(
    kb: KnowledgeBase, pulleys: Pulleys, ring: Ring, centres_mm: float
) -> Iterator[Check]:
    ratio, thinnest = (
        constant(kb, "belts", "pulley_ratio_min"),
        constant(kb, "belts", "section_min"),
    )
    smallest = round(ratio.value * ring.section_mm, 6)
    yield Check.citing(
        "pulley",
        Verdict.PERMITTED if pulleys.smaller_mm >= smallest else Verdict.REJECTED,
        Text("needs {least_mm} or more, {ratio} sections", least_mm=smallest, ratio=ratio.value),
        ratio.citation,
    )._replace(label="pulley", value=pulleys.smaller_mm, unit="mm", limit_min=smallest)
    # 0.103 in is 2.616 mm, and is the same section as 2.62 mm.
    yield Check.citing(
        "section",
        Verdict.PERMITTED if round(ring.section_mm, 2) >= thinnest.value else Verdict.REJECTED,
        Text("needs {least_mm} or more", least_mm=thinnest.value),
        thinnest.citation,
    )._replace(label="section", value=ring.section_mm, unit="mm", limit_min=thinnest.value)
    gap_mm = centres_mm - pulleys.touching_mm
    if gap_mm < ring.section_mm:
        message = Text(
            "{gap_mm:2} between the grooves leaves no room for their rims", gap_mm=gap_mm
        )
        yield Check.citing(
            "clearance", Verdict.REJECTED, message, OWN_CONVENTION._replace(source_name="geometry")
        )._replace(label="clearance", value=gap_mm, unit="mm", limit_min=ring.section_mm)
