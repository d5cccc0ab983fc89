"""Suiting a tabulated housing to its ring and service: back-up rings, depth and width."""

import math
from collections.abc import Callable

from ontology.knowledge_base import KnowledgeBase
from rules.grooves.extrusion import GapLimits, gap_limits
from rules.grooves.geometry import extrusion_gap, gland_depth, groove_fill
from rules.grooves.housings import impossibility
from rules.grooves.judging import Candidate, behaviour_of, work_out
from rules.grooves.layout import deepened, widened
from rules.grooves.limits import limits_on, missed
from rules.grooves.model import Housing
from rules.grooves.plans import Plan
from rules.grooves.tables import US_GUIDE, backup_width, groove_constant

_DEPTH_STEP_MM = 0.05
_DEPTH_STEPS = 6
_DEEPEST_SECTIONS = 0.2
_WIDTH_STEP_MM = 0.1
_MOVED_BY_DEPTH = ("squeeze", "stretch", "compression", "outer_compression")
_WIDEST_SECTIONS = 1
"""A groove that needs more than this many sections of extra width is not worth cutting."""


def against_extrusion(
    kb: KnowledgeBase,
    bare: Candidate,
    plan: Plan,
    closer: Callable[[], Housing],
    backup_rings: int | None,
) -> Housing:
    """The usual fit or the `closer` one, with back-up rings if the pressure calls for them.

    At low pressure a closer fit is tried before back-up rings, and otherwise after. The closer
    fit is also taken if only that passes off-centre.
    """
    ring, housing, conditions = bare[:3]
    if not housing.radial:
        return housing
    gaps = gap_limits(kb, conditions, ring.section_mm, extrusion_gap(housing)[1])
    counts = _backup_counts(kb, bare, gaps) if backup_rings is None else [backup_rings]
    options = [(close, count) for close in (False, True) for count in counts]
    if gaps and gaps.low_pressure:
        options.sort(key=lambda option: option[1])
    for close, count in options:
        housing = closer() if close else bare.housing
        if not gaps or gaps.bridges(extrusion_gap(housing)[0].max, count):
            break
    if gaps and not gaps.passes(extrusion_gap(housing)[1], count):
        tight = closer()
        housing = tight if gaps.passes(extrusion_gap(tight)[1], count) else housing
    if not count:
        return housing
    added = count * backup_width(kb, ring.section_mm)[0]
    if plan.backed_widths_mm:
        added = plan.backed_widths_mm[count - 1] - plan.width.nominal_mm
    return widened(housing, added)._replace(backup_rings=count)


def depth_correction(kb: KnowledgeBase, candidate: Candidate) -> float:
    """The change of depth in mm that keeps more limits on squeeze and stretch. Parker §8.15.

    It leaves room for some runout. The US charts, and glands of a special shape, are left alone,
    unless the ring's family has limits of its own: no table was made for those.
    """
    ring, housing, conditions = candidate[:3]
    limits = [e for e in limits_on(kb, conditions, ring) if e.figure.startswith(_MOVED_BY_DEPTH)]
    own = [each for each in limits if each.only_family and housing.gland != "dovetail"]
    is_special = bool(own and missed(own, work_out(kb, candidate).measures))
    is_plain = housing.gland in ("piston", "rod", "face") and conditions.guide != US_GUIDE
    if not (is_plain or is_special):
        return 0.0
    step = _DEPTH_STEP_MM / (2 if housing.radial and ring.section_mm < 2.5 else 1)
    most_steps = _DEEPEST_SECTIONS * ring.section_mm / step if is_special else _DEPTH_STEPS
    offset = groove_constant(kb, "runout_wanted") / 2 if housing.radial else 0.0

    def shortfall(steps: int, offset_mm: float = offset) -> tuple[int, int, float]:
        moved = deepened(kb, housing, steps * step)._replace(eccentricity_mm=offset_mm)
        if impossibility(moved):
            return len(limits), len(limits), math.inf
        measures = work_out(kb, candidate._replace(housing=moved)).measures
        broken = missed(limits, measures)
        excess = sum(abs(measures[each.figure] - each.value) for each in broken)
        return sum(each.fails for each in broken), len(broken), excess

    found = {0: shortfall(0)}
    for direction in (-1, 1):
        at = 0
        while found[at][1] and abs(at) < most_steps:
            at += direction
            found[at] = shortfall(at)
            if found[at][2] >= found[at - direction][2]:
                break
        if not found[at][1]:
            break
    best = min(found, key=lambda steps: (*found[steps][:2], abs(steps)))
    # Room for runout is not worth a limit that the tabulated depth keeps.
    if best and shortfall(best, 0)[:2] > shortfall(0, 0)[:2]:
        return 0.0
    return round(best * step, 6)


def extra_width(kb: KnowledgeBase, candidate: Candidate) -> float:
    """In mm: what a rectangular groove lacks for the ring to keep the limits on fill."""
    ring, housing, conditions = candidate[:3]
    if housing.gland == "dovetail":
        return 0.0
    behaviour = behaviour_of(kb, conditions, ring.section_mm, housing)
    limits = [each for each in limits_on(kb, conditions, ring) if each.upper]
    step = _WIDTH_STEP_MM / (2 if housing.gland == "vacuum" else 1)
    for steps in range(math.ceil(_WIDEST_SECTIONS * ring.section_mm / step)):
        wider = widened(housing, steps * step) if steps else housing
        fill = groove_fill(ring, wider, gland_depth(wider), behaviour)
        measures = {"fill": fill.nominal, "fill_max": fill.max}
        if (grown := behaviour.largest_volume) > 1:
            measures |= {f"service_{name}": each * grown for name, each in measures.items()}
        if not missed(limits, measures):
            return round(steps * step, 6)
    return 0.0


def _backup_counts(kb: KnowledgeBase, bare: Candidate, gaps: GapLimits | None) -> list[int]:
    conditions = bare.conditions
    if not gaps or conditions.gland == "floating":
        return [0]
    pressure = {"unsupported_pressure": conditions.service.pressure_bar or 0}
    advised = missed(limits_on(kb, conditions, bare.ring), pressure)
    return [gaps.backup_rings_advised] if advised else [0, gaps.backup_rings_advised]
