"""Turning the rules' findings into checks that show value, limit, source and cure."""

from collections.abc import Sequence

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase
from ontology.terms import key_of
from ontology.wording import Figures as MessageFigures
from ontology.wording import Text
from rules.engine import Finding, Verdict, worst
from rules.grooves.conditions import InFluids
from rules.grooves.extrusion import GapLimits
from rules.grooves.limits import Limit, limit_at
from rules.grooves.model import Check, Figures, Housing
from rules.grooves.wording import EXTRUSION_CURE, VACUUM_WORDING, WORDING, Wording

_ENDINGS = {"mm": "_mm", "bar": "_bar", "°C": "_c", "K": "_k"}


def checks_of(
    kb: KnowledgeBase,
    findings: list[Finding],
    housing: Housing,
    figures: Figures,
    measures: dict[str, float],
    gaps: GapLimits | None,
    backup_rings_needed: int,
    wider_mm: float | None,
    in_fluids: InFluids | None,
) -> tuple[Check, ...]:
    """One check for each figure that a limit applies to, then those of the other rules."""
    wording = VACUUM_WORDING if housing.gland == "vacuum" else WORDING
    shown = measures | {w.shown_as: measures[name] for name, w in wording.items() if w.shown_as}
    judged: dict[str, list[tuple[Verdict, Limit]]] = {}
    others = []
    for finding in findings:
        if finding.rule == "limit":
            limit = limit_at(kb, finding.about)
            name = wording[limit.figure].shown_as or limit.figure
            judged.setdefault(name, []).append((finding.verdict, limit))
        elif finding.rule == "material" and in_fluids:
            others.append(
                _check("material", finding.verdict, in_fluids.citations, Text.of(in_fluids.why))
            )
        elif finding.rule == "extrusion" and gaps:
            cure = _backup_cure(backup_rings_needed, wider_mm, gaps, figures.gap_mm.max)
            bare = not housing.backup_rings
            others.append(_extrusion_check(finding, figures, gaps, cure if bare else None))
        elif finding.rule == "pressure" and gaps:
            others.append(_pressure_check(finding, gaps))
        else:
            others.append(_check(finding.rule, finding.verdict, finding.citations, finding.text))
    limited = [
        _limit_check(name, wording[name], shown[name], judged[name])
        for name in sorted(judged, key=list(wording).index)
    ]
    return (*limited, *others)


def is_too_low(check: Check) -> bool:
    """Whether the limit that it breaks is the lower one."""
    return check.limit_min is not None and (check.value or 0) <= check.limit_min


def quantity(value: float, unit: str, places: int | None = None, *, bare: bool = False) -> Text:
    """A check's value or limit, which follows the reader's units.

    >>> str(quantity(0.1234, "mm", 2)), str(quantity(12.34, "%")), str(quantity(5, "K", bare=True))
    ('0.12 mm', '12.34 %', '5')
    """
    name, style = "value" + _ENDINGS.get(unit, ""), f"{places or ''}{',bare' * bare}"
    own_unit = "" if bare or unit in _ENDINGS else f" {unit}"
    return Text(f"{{{name}:{style}}}{{unit}}", {name: value}, unit=own_unit)


def _limit_check(
    name: str, wording: Wording, value: float, judged: list[tuple[Verdict, Limit]]
) -> Check:
    """A pass shows the tightest limit on either side; anything else, the limit that decides."""
    verdict = worst(verdict for verdict, _ in judged)
    deciding = [limit for found, limit in judged if found is verdict]
    deciding.sort(key=lambda limit: (limit.value, limit.node.citation))
    lower = next((each for each in reversed(deciding) if not each.upper), None)
    upper = next((each for each in deciding if each.upper), None)
    cure = wording.too_high if upper else wording.too_low
    citations = [limit.node.citation for limit in (lower, upper) if limit]
    return _check(name, verdict, citations, Text(cure))._replace(
        label=wording.label,
        value=value,
        unit=wording.unit,
        limit_min=lower.value if lower else None,
        limit_max=upper.value if upper else None,
    )


def _extrusion_check(
    finding: Finding, figures: Figures, gaps: GapLimits, cure: MessageFigures | None
) -> Check:
    limit, citations = {
        "allowedGapMm": (gaps.allowed_mm, gaps.allowed_by),
        "toleratedGapMm": (gaps.tolerated_mm, gaps.tolerated_by),
        "backedGapMm": (gaps.backed_mm, gaps.backed_by),
        "widestBackedGapMm": (gaps.widest_backed_mm, gaps.widest_backed_by),
    }[key_of(finding.about)]
    text = finding.text
    if cure is not None and not finding.verdict.permissible:
        text = Text(text.template + EXTRUSION_CURE, text.figures | cure)
    check = _check("extrusion", finding.verdict, citations or gaps.allowed_by, text)
    gap = figures.gap_mm.max
    off_centre = gap < figures.off_centre_gap_mm and gap <= (limit or 0)
    off_centre &= key_of(finding.about) != "toleratedGapMm"
    return check._replace(
        label="gap, off-centre" if off_centre else "gap",
        value=figures.off_centre_gap_mm if off_centre else gap,
        unit="mm",
        limit_max=limit,
    )


def _backup_cure(
    needed: int, wider_mm: float | None, gaps: GapLimits, gap_mm: float
) -> MessageFigures:
    if needed and wider_mm and gaps.bridges(gap_mm, needed):
        return MessageFigures(ring_count=needed, width_mm=wider_mm)
    return MessageFigures(ring_count=needed) if needed else MessageFigures()


def _pressure_check(finding: Finding, gaps: GapLimits) -> Check:
    figures = finding.figures
    return _check("pressure", finding.verdict, gaps.allowed_by, finding.text)._replace(
        value=figures.number("pressure_bar"), unit="bar", limit_max=figures.number("max_bar")
    )


def _check(rule: str, verdict: Verdict, citations: Sequence[Citation], text: Text) -> Check:
    """A check with no value or limit yet. One that passes has no message."""
    said = Text("") if verdict is Verdict.PERMITTED else text
    return Check(rule, verdict, said, tuple(dict.fromkeys(citations)), label=rule.replace("_", " "))
