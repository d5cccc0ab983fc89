"""A recommendation with its groove, its port or its nearest misses, and one material's verdict."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ontology.records import json_keys
from ontology.wording import Badge, Text, Words
from rules.selection import Judgement, Recommendation
from sealkb.output.answer import Answer
from sealkb.output.document import Document, Facts, Fold, Heading, Paragraph, material_link
from sealkb.topics.selection.advice import advice_on
from sealkb.topics.selection.judgements import (
    GUIDANCE,
    Understood,
    condition_block,
    judgement_document,
    judgement_row,
)
from sealkb.topics.selection.outcome import Outcome
from sealkb.topics.selection.phases import PhaseVerdict, phase_verdicts
from sealkb.topics.selection.statements import why_not

if TYPE_CHECKING:
    from rules.estimates import Estimate
    from rules.grooves import Groove
    from rules.ports import Port

# With everything shown, the rest of the advice is given at length.
_KEPT_IN_FULL = ("Service", "Phases", "Note", "Order", "Remark", "Cheaper", "Nearest", "Ask for")


@json_keys("*judgement estimate")
class Estimated(NamedTuple):
    """A verdict, and for a family that nobody rates perhaps an estimate."""

    judgement: Judgement
    estimate: "Estimate | None"


@json_keys("*port compound")
class FittedPort(NamedTuple):
    port: "Port"
    compound: str | None
    """The best in the fluid. With no fluid it is the handbook's, and is not judged."""


KEYS_BESIDE_PORT = (
    "condition phases? families compounds=recommendation.compounds grooves encapsulated",
    "best_ordinary=ordinary.material.code parts *design fitting nearest_misses=misses?",
)


@json_keys("port=fitted_port?", *KEYS_BESIDE_PORT)
class RecommendAnswer(Outcome):
    @property
    def condition(self) -> Understood:
        return Understood.of(self.recommendation)

    @property
    def families(self) -> list[Estimated]:
        judged = self.recommendation.families
        return [Estimated(each, self.estimates.get(each.material.code)) for each in judged]

    @property
    def grooves(self) -> "Sequence[Groove]":
        return self.design.grooves if self.design else ()

    @property
    def fitted_port(self) -> FittedPort | None:
        return self.port and FittedPort(self.port, self.best and self.best.material.code)

    @property
    def is_no(self) -> bool:
        return not (self.design.grooves if self.design else self.recommendation.permissible)

    def summary(self) -> str:
        if self.choice is None:
            return "nothing is permissible"
        seat = self.groove or self.port
        ring = f"; ring {seat.ring.label!s}" if seat else "; no groove fits" * bool(self.design)
        return f"{self.choice.material.code}, {self.choice.standing}{ring}"

    def to_turtle(self) -> str:
        from sealkb.topics.selection.graph import turtle_of

        return turtle_of(self)

    def to_trig(self) -> str:
        from sealkb.topics.selection.graph import trig_of

        return trig_of(self)

    def rows(self) -> Iterable[object]:
        """A row for each material; with a gland, for each groove."""
        if self.design:
            from sealkb.topics.grooves import groove_row

            return map(groove_row, self.design.grooves)
        rows = map(judgement_row, (*self.recommendation.families, *self.recommendation.compounds))
        if self.port:
            from sealkb.topics.selection.seats import port_row

            return [row | port_row(self.port) for row in rows]
        return rows

    def document(self) -> Document:
        advice, ranked, in_full = advice_on(self), self.recommendation, self.everything
        if in_full:
            kept = [section for section in advice.sections if section[0] in _KEPT_IN_FULL]
            advice = advice._replace(sections=kept, give_way=((), ()), closing="")
        yield advice
        best = [each for each in ranked.compounds if each.verdict.permissible]
        others = [each for each in ranked.compounds if not each.verdict.permissible]
        if self.port:
            from sealkb.topics.selection.seats import port_document

            port = self.port
            yield Fold("The port", lambda: port_document(port), in_full)
        yield Fold("Permissible compounds", lambda: self._each(best), in_full, len(best))
        if self.design:
            yield Fold("Grooves", self._grooves, in_full)
        yield Fold("Families", self._families, in_full, len(ranked.families))
        yield Fold("Other compounds", lambda: [self._by_reason(others)], in_full, len(others))
        if in_full:
            yield GUIDANCE

    def _each(self, judgements: Iterable[Judgement]) -> Document:
        for each in judgements:
            yield from judgement_document(each, self.recommendation.service)

    def _grooves(self) -> Document:
        from sealkb.topics.grooves import design_document, fitting_document

        assert self.design
        yield from design_document(self.design, True)
        yield from fitting_document(self.fitting, in_full=True)

    def _families(self) -> Document:
        yield self._by_reason(self.recommendation.families)
        yield Heading("Estimates for room temperature, which are no ratings", level=3)
        yield Facts([(code, str(each)) for code, each in self.estimates.items()])

    def _by_reason(self, judgements: Iterable[Judgement]) -> Facts:
        """Materials with the same verdict for the same reason share a line."""
        codes: dict[tuple[Badge, Text], list[Words]] = {}
        for each in sorted(judgements, key=lambda each: each.verdict.severity):
            why = why_not(each, self.recommendation.service)
            badge = Badge(each.verdict, each.standing)
            codes.setdefault((badge, why), []).append(material_link(each.material.code))
        return Facts(
            [
                (
                    badge,
                    Text("{all}[: {why}]", all=Text.joining(", ", of), why=why or None),
                )
                for (badge, why), of in codes.items()
            ]
        )


@json_keys("*judgement estimate condition phases?")
class ExplainAnswer(Answer):
    recommendation: Recommendation
    judgement: Judgement
    estimate: "Estimate | None" = None

    @property
    def condition(self) -> Understood:
        return Understood.of(self.recommendation)

    @property
    def phases(self) -> list[PhaseVerdict] | None:
        return phase_verdicts(self.recommendation, self.judgement.material) or None

    @property
    def is_no(self) -> bool:
        return not self.judgement.verdict.permissible

    def summary(self) -> str:
        return f"{self.judgement.material.code}, {self.judgement.standing}"

    def rows(self) -> Iterable[object]:
        return self.judgement.reasons

    def document(self) -> Document:
        yield condition_block(self.recommendation, self.judgement.material)
        yield from judgement_document(self.judgement, self.recommendation.service)
        if self.estimate:
            yield Paragraph(f"An estimate for room temperature, not a rating: {self.estimate}.")
        yield GUIDANCE
