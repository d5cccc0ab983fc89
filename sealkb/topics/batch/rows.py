"""The result of one row of an equipment list, with the action that follows, and its JSON."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ontology.listed_seals import Seal
from ontology.materials import find_wetted_material
from ontology.records import json_keys
from ontology.wording import Words
from rules.batch import Assessment, UnknownName
from rules.batch.seats import Seat
from rules.engine import Doubt, Finding, Verdict
from rules.selection import Judgement
from sealkb.topics.gland import demands_on, parts_line
from sealkb.topics.selection.answers import RecommendAnswer

ERROR = "error"
NEEDING_ATTENTION = (ERROR, Verdict.REJECTED, Verdict.UNKNOWN, Verdict.CAUTION)
"""The worst first."""
KEEP, UNTESTED, CHECK, CAUTIOUSLY = "keep", "keep, untested", "check", ", with caution"
Render = Callable[["RowResult"], Any]


class Rendered(NamedTuple):
    """What is left of a row's result once each writer has made its part."""

    row: int
    sheet: str | None
    verdict: str
    unknown: tuple[UnknownName, ...]
    guessed: tuple[UnknownName, ...]
    made: Sequence[Any]


@json_keys(
    "name code=judgement.compound? hardness=judgement.material.hardness",
    "family=judgement.material.family verdict doubt=judgement.doubt grade=judgement.grade reasons",
)
class InPlace(NamedTuple):
    """The installed material, after the row's doubts. One that is not known has no judgement."""

    name: str
    judgement: Judgement | None
    verdict: Verdict
    reasons: Sequence[Finding]


class ReadAs(NamedTuple):
    name: str
    means: str


@json_keys(
    "action doubt=assessment.doubt read_as",
    "doubts=assessment.doubts also_judged=assessment.withstood installed",
)
class Conclusion(NamedTuple):
    """What only a list has, beside the answer of `recommend`."""

    assessment: Assessment

    @property
    def action(self) -> str:
        return action_for(self.assessment).text

    @property
    def read_as(self) -> list[ReadAs]:
        return list(map(ReadAs._make, self.assessment.read_as.items()))

    @property
    def installed(self) -> InPlace | None:
        if (installed := self.assessment.installed) is None:
            return None
        if installed.judgement:
            held = self.assessment.held(installed.judgement)
            return InPlace(installed.name, held, held.verdict, held.reasons)
        why = Finding.citing("installed", installed.verdict, installed.problem or "")
        return InPlace(installed.name, None, installed.verdict, [why])


@json_keys(
    "row=listed.row sheet=listed.sheet tag=listed.tag verdict error? avoided? order? quantity?",
    "*conclusion *answer",
)
class RowResult(NamedTuple):
    """A row with what `recommend` answers for it and what follows for the seal, or its error."""

    listed: Seal
    answer: RecommendAnswer | None = None
    assessment: Assessment | None = None
    error: Words | None = None
    unknown: tuple[UnknownName, ...] = ()
    guessed: tuple[UnknownName, ...] = ()
    seat: Seat | None = None
    avoided: str | None = None
    """The installed material, if it is one of those to avoid."""

    @property
    def order(self) -> Words | None:
        """For a parts list: the row's ring or its port's, in what the action leaves there."""
        if self.answer is None or self.assessment is None:
            return None
        ring = (self.seat and self.seat.ring) or (self.answer.port and self.answer.port.ring)
        if not ring:
            return self.answer.parts
        choice = action_for(self.assessment).material
        if choice is None:
            return None
        installed, material = self.assessment.installed, choice.material
        if installed and choice is installed.judgement:
            # With its hardness.
            material = find_wetted_material(self.answer.kb, installed.material)
        return parts_line(ring, material, None, demands_on(self.assessment.recommendation, choice))

    @property
    def quantity(self) -> int | None:
        """Of the parts to order. One unless the row says; None if what it says is no count."""
        found = re.fullmatch(
            r"(?i)(\d{1,9})(?:[.,]0)? ?(?:x|pcs?\.?|ea\.?|off|st(?:k|ück)\.?)?",
            self.listed.quantity or "1",
        )
        return int(found[1]) if found and self.order else None

    def rendered(self, renders: Sequence[Render]) -> Rendered:
        made = [render(self) for render in renders]
        row, sheet = self.listed.row, self.listed.sheet
        return Rendered(row, sheet, self.verdict, self.unknown, self.guessed, made)

    @property
    def verdict(self) -> str:
        return self.assessment.verdict.value if self.assessment else ERROR

    @property
    def conclusion(self) -> Conclusion | None:
        return self.assessment and Conclusion(self.assessment)


class Action(NamedTuple):
    text: str
    """`keep`, `keep, untested`, `fit E0540-80`, `replace with E0540-80`, or `check`."""
    short: str
    """For a narrow column."""
    material: Judgement | None = None
    """What is then in the seal."""

    @property
    def to_order(self) -> str:
        """`text` for a buyer: `fit EPDM 80 (E0540-80)`."""
        return self._by_rubber(self.text)

    @property
    def short_to_order(self) -> str:
        return self._by_rubber(self.short)

    def _by_rubber(self, text: str) -> str:
        fitted = self.material and self.material.material
        if not fitted or fitted.is_family or not fitted.family:
            return text
        rubber = f"{fitted.family} {fitted.hardness or ''}".strip()
        return text.replace(fitted.code, f"{rubber} ({fitted.code})")


def action_for(assessment: Assessment) -> Action:
    installed, best = assessment.installed, assessment.best
    verdict, kept = assessment.verdict, installed.judgement if installed else None
    if best is None:
        action = "no material fits" if verdict is Verdict.REJECTED else CHECK
        return Action(action, action)
    code = best.material.code
    fit = f"fit {code}"
    if verdict is Verdict.PERMITTED:
        return Action(KEEP, KEEP, kept) if installed else Action(fit, fit, best)
    if installed is None:
        return Action(f"{CHECK}, then {fit}", f"{CHECK} {code}", best)
    if verdict is Verdict.REJECTED:
        but = CAUTIOUSLY * (assessment.held(best).verdict is Verdict.CAUTION)
        return Action(f"replace with {code}{but}", fit + ", caution" * bool(but), best)
    reasons = kept.reasons if kept else ()
    if assessment.doubt is Doubt.UNTESTED and all(r.doubt is not Doubt.CONDITION for r in reasons):
        return Action(UNTESTED, UNTESTED, kept)
    if not installed.verdict.permissible:
        but = CAUTIOUSLY * (best.verdict is Verdict.CAUTION)
        return Action(f"{CHECK}, or {fit}{but}", CHECK, best)
    if best.verdict is Verdict.PERMITTED and installed.verdict is not Verdict.PERMITTED:
        return Action(f"{CHECK}, or {fit}", CHECK, best)
    return Action(f"{CHECK}, then {KEEP}", CHECK, kept)
