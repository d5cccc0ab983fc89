"""The permissible alternatives to a material, with what each gains and loses."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ontology.errors import about
from ontology.fluid_nodes import related_fluids
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import Material, find_material, is_static_only
from ontology.records import json_keys
from ontology.wording import Text, Words
from rules.engine import Engine
from rules.selection import Judgement, Recommendation, Service, ServiceCondition, recommend
from rules.selection.limits import Sweep, grounds, held_approvals

# The traits that a user would miss. "standard" and "back-up-ring" only say what a compound is for.
_ASSETS = {
    "stock": "supply from stock",
    "decompression-resistant": "listed resistance to explosive decompression",
    "hydrolysis-stabilised": "resistance to hydrolysis",
}
# Hardnesses less than this apart count as alike, so that 70 stands in for 75. It only orders.
_HARDNESS_STEP = 10

Value = str | float | bool | None


@json_keys("aspect before after of message")
class Difference(NamedTuple):
    """One aspect in which an alternative differs. `of` names the fluid, approval or trait.

    Aspects: `verdict`, `grade`, `temp_min_c`, `temp_max_c`, `motion`, `approval`, `trait`,
    `cost_tier` (the family's price, with NBR as 1) and `hardness`.
    """

    aspect: str
    before: Value
    after: Value
    of: str | None = None

    @property
    def message(self) -> Words:
        aspect, before, after, of = self
        if isinstance(before, float) and isinstance(after, float):
            if aspect == "cost_tier":
                word = "dearer" if after > before else "cheaper"
                return f"{word}: price index {after:g} (was {before:g})"
            limit = "cold" if aspect == "temp_min_c" else "heat"
            return Text(
                "{limit} limit {new_c} (was {old_c})", limit=limit, new_c=after, old_c=before
            )
        return {
            "verdict": f"{after} (was {before})",
            "grade": f"rated {after} in {of} (was {before})",
            "motion": "use in moving seals",
            "approval": f"approval for {of}",
            "trait": _ASSETS.get(of or "", ""),
            "hardness": f"{after or 'unstated'} Shore A (was {before}): "
            "check the gap and the force",
        }[aspect]


@json_keys("*judgement gains losses changes")
class Alternative(NamedTuple):
    """`changes` are neither better nor worse, but call for a look at the groove."""

    judgement: Judgement
    gains: tuple[Difference, ...]
    losses: tuple[Difference, ...]
    changes: tuple[Difference, ...]


class Substitution(NamedTuple):
    """Alternatives come best first. `original` need not be permissible itself."""

    answer: Recommendation
    original: Judgement
    families: tuple[Alternative, ...]
    compounds: tuple[Alternative, ...]


class _Mark(NamedTuple):
    """A value, and a score that is higher where the value is better."""

    value: Value
    score: float


_Profile = dict[tuple[str, str | None], _Mark]


def substitute(
    kb: KnowledgeBase, material: str, condition: ServiceCondition, *, engine: Engine = "oxigraph"
) -> Substitution:
    """Every other permissible family and compound, compared with this one in this service.

    Among compounds of one verdict and grade, those nearest in hardness come first, since they
    suit the groove that is already cut.
    """
    with about("material"):
        wanted = find_material(kb, material)
    answer = recommend(kb, condition, engine=engine)
    original = answer.judgement_of(wanted)
    profile = partial(_profile, kb, answer.service, Sweep(kb, answer.service, engine))
    before = profile(original)

    # Another FKM is no substitute for FKM, unless standard FKM fails or a grade was named.
    is_failing = not original.verdict.permissible
    own = wanted.code if wanted.is_family and not (wanted.unlisted_grade or is_failing) else None

    def alternatives(judgements: tuple[Judgement, ...]) -> Iterator[Alternative]:
        for each in judgements:
            is_same = each.material.code in (wanted.code, wanted.family)
            if each.verdict.permissible and not is_same and (each.material.family or "") != own:
                yield _alternative(each, wanted, before, profile(each))

    compounds = sorted(alternatives(answer.compounds), key=lambda each: _fit(each, wanted))
    return Substitution(answer, original, tuple(alternatives(answer.families)), tuple(compounds))


def _fit(alternative: Alternative, original: Material) -> tuple[int, int, float]:
    judgement = alternative.judgement
    hardness = judgement.material.hardness
    apart = abs((hardness or 0) - original.hardness) if original.hardness else 0
    return judgement.verdict.severity, judgement.grade or 0, apart // _HARDNESS_STEP


def _alternative(
    judgement: Judgement, original: Material, before: _Profile, after: _Profile
) -> Alternative:
    material = judgement.material
    gains: list[Difference] = []
    losses: list[Difference] = []
    for aspect, of in dict.fromkeys([*before, *after]):
        old, new = before.get((aspect, of)), after.get((aspect, of))
        if aspect in ("approval", "trait"):
            if material.is_family or original.is_family:
                continue  # Only compounds hold these.
            old, new = old or _Mark(False, 0), new or _Mark(False, 0)
        if old and new and old.score != new.score:
            difference = Difference(aspect, old.value, new.value, of)
            (gains if new.score > old.score else losses).append(difference)
    changes = []
    if not material.is_family and original.hardness not in (None, material.hardness):
        changes.append(Difference("hardness", original.hardness, material.hardness))
    return Alternative(judgement, tuple(gains), tuple(losses), tuple(changes))


def _profile(kb: KnowledgeBase, service: Service, sweep: Sweep, judgement: Judgement) -> _Profile:
    """What is known of a material in this service. An unknown figure is left out."""
    material = judgement.material
    profile: _Profile = {
        ("verdict", None): _Mark(judgement.verdict.value, -judgement.verdict.severity)
    }
    ratings = grounds(kb, judgement.reasons, "kb:Rating")
    for fluid in service.fluids:
        related = {each.iri for each in related_fluids(kb, fluid)}
        if grades := [r.integer("kb:grade") for r in ratings if r.text("kb:fluid") in related]:
            profile["grade", fluid.name] = _Mark(max(grades), -max(grades))
    if limits := sweep.reach(judgement):
        low, high = limits
        profile["temp_min_c", None] = _Mark(low, -low)
        profile["temp_max_c", None] = _Mark(high, high)
    can_move = not is_static_only(kb, material)
    profile["motion", None] = _Mark(can_move, can_move)
    for held in held_approvals(kb, material):
        profile["approval", held.keys("kb:approval")[0]] = _Mark(True, 1)
    profile |= {("trait", trait): _Mark(True, 1) for trait in _ASSETS if trait in material.traits}
    if price := material.relative_price:
        profile["cost_tier", None] = _Mark(price, -price)
    return profile
