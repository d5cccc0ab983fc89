"""The order of judged materials. It never changes a verdict."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from operator import attrgetter, countOf
from typing import NamedTuple

from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.materials import all_materials
from rules.engine import Doubt, Verdict
from rules.published import constant, has_tests
from rules.selection.condition import Service
from rules.selection.results import Judgement

_UNRATED = 5
_UNKNOWN_COST = 9
_VERDICT = attrgetter("verdict")


class _Credit(NamedTuple):
    """What speaks for a compound, beside its verdict. A family takes the best of its compounds'."""

    proven: int = 0
    """For how many of oxygen and the regulated services it is tested or approved."""
    tested_bar: float = 0
    """How much of the pressure its test in oxygen covers."""
    picks: int = 0
    """For how many of the fluids a source recommends this very compound."""


_NO_CREDIT = _Credit()


def rank(
    kb: KnowledgeBase, service: Service, judgements: Iterable[Judgement], backed: bool
) -> list[Judgement]:
    """Best first: verdict, risk, rarity, approvals, grade, hardness, pick or test, stock, price.

    Among cautions, a doubted rating ranks last, and a dear family needs more than a better grade.
    In a moving seal that is `backed` by back-up rings, those bridge the gap, and a hard ring would
    only add friction (Parker §4.3).
    """
    judged = list(judgements)
    bar, moves = service.asked.pressure_bar or 0, service.duty == "dynamic"
    merits = {each.material.code: _merits(each, bar) for each in judged}
    credit = {each.material.code: _Credit() for each in judged if each.material.is_family}
    for material in (each.material for each in judged if not each.material.is_family):
        own = credit[material.code] = merits[material.code][0]
        if material.family and own != _NO_CREDIT:
            credit[material.family] = _Credit(*map(max, credit[material.family], own))  # type: ignore[arg-type]
    fixed, has_own_tests = _fixed_order(kb), has_tests(kb)
    risks = {
        each.material.code: {(r.rule, r.message) for r in each.reasons if r.doubt is Doubt.RISK}
        for each in judged
        if each.verdict is Verdict.CAUTION
    }
    # A risk that all of them run tells none from another.
    shared = set.intersection(*risks.values()) if risks else set()

    def order(judgement: Judgement) -> tuple[object, ...]:
        material = judgement.material
        _, needed_shore = merits[material.code]
        proven, tested_bar, picks = credit[material.code]
        cannot_move, by_price, by_choice = fixed[material.code]
        tested = has_own_tests and sum(r.case == "conclusive" for r in judgement.reasons)
        is_caution = judgement.verdict is Verdict.CAUTION
        # Beyond the gap tables, the need is their hardest column.
        heeds_hardness = not (material.is_family or (backed and moves))
        return (
            judgement.verdict.severity,
            is_caution and judgement.rests_on_doubt,
            is_caution and risks[material.code] != shared,
            material.is_rare,
            -proven,
            -tested_bar,
            is_caution and material.is_dear,
            judgement.grade or (1 if tested else _UNRATED),
            -_heat_limit(judgement) if is_caution and not judgement.grade else 0,
            heeds_hardness and max(0, needed_shore - (material.hardness or 0)),
            moves and cannot_move,
            len({rule for rule, _ in risks.get(material.code, ())}),
            -picks - tested,
            by_price,
            countOf(map(_VERDICT, judgement.reasons), Verdict.CAUTION),
            by_choice,
        )

    return sorted(judged, key=order)


def _heat_limit(judgement: Judgement) -> float:
    """Where nobody rates the fluid, what best stands the medium hot has the widest margin."""
    within = (r for r in judgement.reasons if r.case == "within-medium-limit")
    return min((reason.figures.number("max_c") for reason in within), default=0)


def _merits(judgement: Judgement, bar: float) -> tuple[_Credit, float]:
    """Its credit, and the Shore A that the pressure needs."""
    proven, picks, tested_bar, needed_shore = set(), set(), 0.0, 0.0
    for reason in judgement.reasons:
        rule = reason.rule
        if rule == "pressure" and "needed_shore" in reason.figures:
            needed_shore = max(needed_shore, reason.figures.number("needed_shore"))
        elif rule == "pick":
            picks.add(reason.about)
        elif rule == "service-approval":
            proven.add(reason.about)
        elif rule == "oxygen" and "max_bar" in reason.figures:
            proven.add(rule)
            tested_bar = min(bar, reason.figures.number("max_bar"))
    credit = _Credit(len(proven), tested_bar, len(picks)) if proven or picks else _NO_CREDIT
    return credit, needed_shore


@remembered
def _fixed_order(kb: KnowledgeBase) -> dict[str, tuple[bool, object, object]]:
    """By code: whether it is ill suited to move, its place by price, and its place among equals."""
    softest = constant(kb, "selection", "moving_hardness_min").value
    hardest = constant(kb, "selection", "moving_hardness_max").value
    materials = all_materials(kb).values()
    compounds = [each for each in materials if not each.is_family]
    choice = Counter(each.family for each in compounds)
    stocked = {name for c in compounds if "stock" in c.traits for name in (c.code, c.family)}
    # A price says only whether a compound is cheaper than most that are priced in its unit.
    prices: dict[str | None, list[float]] = defaultdict(list)
    for each in compounds:
        prices[each.price_unit] += filter(None, [each.price])
    usual = {unit: sum(found) / len(found) for unit, found in prices.items() if found}
    return {
        each.code: (
            not (each.is_family or softest <= (each.hardness or 0) <= hardest),
            (
                each.cost_tier or _UNKNOWN_COST,
                each.code not in stocked,
                each.price / usual[each.price_unit] if each.price else 1,
                "standard" not in each.traits,
                each.relative_price or 0,
            ),
            (-choice[each.family], -each.times_picked, each.code),
        )
        for each in materials
    }
