"""The sizes to cut, so that an existing groove suits its ring."""

from collections.abc import Callable, Iterator

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.wording import Text
from rules.engine import Engine
from rules.fits import fit
from rules.grooves.geometry import extrusion_gap
from rules.grooves.housings import described, impossibility
from rules.grooves.judging import Candidate, judge, work_out
from rules.grooves.layout import THOU_MM, deepened, widened
from rules.grooves.limits import limits_on, missed
from rules.grooves.model import Groove, Housing, mates
from rules.grooves.ranking import OF_THE_SERVICE
from rules.grooves.tables import backup_width, fit_classes

_BY_WIDTH = ("fill", "service_fill", "side_clearance", "retention")
_STEPS = 40
"""Either way. They span about half a section in depth, and a whole one in width."""


def with_recut(
    kb: KnowledgeBase, candidate: Candidate, groove: Groove, in_inches: bool, engine: Engine
) -> Groove:
    """With the nearest housing that does better and does not fail, if this ring has one."""
    if not _faults(groove):
        return groove
    housing = _recut(kb, candidate, groove, THOU_MM if in_inches else 0.025)
    if housing == candidate.housing:
        return groove
    (better,) = judge(kb, [candidate._replace(housing=housing)], engine)
    left, before = _faults(better), _faults(groove)
    if "fail" in left or ("fail" not in before and len(left) >= len(before)):
        return groove
    old = candidate.housing.dimensions
    sizes = (
        Text("{name} to {size}", name=described(name), size=size.label_in)
        for name, size in housing.dimensions.items()
        if size != old[name]
    )
    added = housing.backup_rings > candidate.housing.backup_rings
    advice = Text(
        "To suit this ring, cut {sizes}[, and fit {count:back-up ring}].",
        sizes=Text.joining(", ", sizes),
        count=housing.backup_rings if added else None,
    )
    if not added:
        return groove._replace(recut=housing, notes=(advice, *groove.notes))
    width_mm = housing.width.nominal_mm
    return groove._replace(
        recut=housing,
        notes=(advice, *groove.notes),
        checks=tuple(
            check._replace(text=Text(check.text.template, check.text.figures, width_mm=width_mm))
            if check.rule == "unsupported_pressure" or "width_mm" in check.text.figures
            else check
            for check in groove.checks
        ),
        width_with_backup_rings_mm=width_mm,
    )


def _faults(groove: Groove) -> list[str]:
    own = (check for check in groove.checks if check.rule not in OF_THE_SERVICE)
    return [check.verdict for check in own if check.verdict != "pass"]


def _recut(kb: KnowledgeBase, candidate: Candidate, groove: Groove, unit_mm: float) -> Housing:
    """First the gap, then the depth, and last the width, which depends on both."""
    section = candidate.ring.section_mm
    step = unit_mm * max(round(section / _STEPS / 2 / unit_mm), 1)
    housing = _against_gap(kb, candidate, groove, 2 * unit_mm)
    housing = _best(kb, candidate, lambda n: deepened(kb, housing, n * step), by_width=False)
    return _best(kb, candidate, lambda n: widened(housing, 2 * n * step), by_width=True)


def _against_gap(kb: KnowledgeBase, candidate: Candidate, groove: Groove, step: float) -> Housing:
    """With the back-up rings that are advised, and the closer fit if the gap needs that."""
    housing, gaps = candidate.housing, work_out(kb, candidate).gaps
    if not gaps or housing.gland not in ("piston", "rod"):
        return housing
    unsupported = any(
        c.rule == "unsupported_pressure" and c.verdict != "pass" for c in groove.checks
    )
    wanted = gaps.backup_rings_advised if unsupported else groove.backup_rings_needed
    if (more := wanted - housing.backup_rings) > 0:
        added = more * backup_width(kb, candidate.ring.section_mm)[0]
        housing = widened(housing, round(added / step) * step)._replace(backup_rings=wanted)
    if candidate.gap_assumed:
        return housing
    fits = (housing, *_closer(kb, housing))
    passing = (h for h in fits if gaps.passes(extrusion_gap(h)[1], h.backup_rings))
    bridged = (h for h in fits if gaps.bridges(extrusion_gap(h)[0].max, h.backup_rings))
    return next(passing, None) or next(bridged, housing)


def _closer(kb: KnowledgeBase, housing: Housing) -> Iterator[Housing]:
    """The part that holds the groove in the closer class, and then the sealed one too."""
    sealed, holder = mates(housing.gland)
    classes, nominal = fit_classes(kb, housing.gland, True), housing.size(sealed).nominal_mm
    for name in (holder, sealed):
        try:
            housing = housing._replace(**{name: fit(kb, nominal, classes[name])})  # type: ignore[arg-type]
        except InputError:
            return
        if extrusion_gap(housing)[0].min > 0 and not impossibility(housing):
            yield housing


def _best(
    kb: KnowledgeBase, candidate: Candidate, moved: Callable[[int], Housing], *, by_width: bool
) -> Housing:
    """The least change that breaks the fewest limits on the width, or on all else."""
    ring, conditions = candidate.ring, candidate.conditions
    limits = [
        each
        for each in limits_on(kb, conditions, ring)
        if each.figure.startswith(_BY_WIDTH) == by_width and each.figure not in OF_THE_SERVICE
    ]
    found: list[tuple[tuple[int, int], Housing]] = []
    for steps in sorted(range(-_STEPS, _STEPS + 1), key=abs):
        try:
            housing = moved(steps)
        except InputError:
            # No such size can be made.
            continue
        taken = housing.backup_rings and housing.backup_rings * backup_width(kb, ring.section_mm)[0]
        if not impossibility(housing, taken):
            broken = missed(limits, work_out(kb, candidate._replace(housing=housing)).measures)
            found.append(((sum(each.fails for each in broken), len(broken)), housing))
            if not broken:
                break
    return min(found, key=lambda each: each[0])[1] if found else candidate.housing
