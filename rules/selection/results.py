"""What selection answers."""

from collections.abc import Iterator
from typing import NamedTuple

from ontology.materials import Description, Material
from ontology.records import json_keys
from ontology.wording import Text, Words
from rules.engine import Doubt, Verdict, worst, worst_doubt
from rules.engine.findings import Reason as Reason
from rules.selection.condition import Service


@json_keys(
    "code=compound? hardness=material.hardness family=material.family",
    "verdict doubt grade reasons",
)
class Judgement(NamedTuple):
    """A material's verdict: that of its worst reason. Reasons come worst first."""

    material: Material
    verdict: Verdict
    reasons: tuple[Reason, ...]
    grade: int | None
    """The worst grade among the ratings that apply."""

    @property
    def doubt(self) -> Doubt | None:
        """The worst kind among its cautions, and None for any other verdict."""
        return worst_doubt(self.reasons) if self.verdict is Verdict.CAUTION else None

    @property
    def rests_on_doubt(self) -> bool:
        """Whether all its ratings in some fluid are doubted ones."""
        unsure = (r for r in self.reasons if r.rule == "uncertain-rating")
        doubted = {r.about for r in unsure if "footnote" not in r.figures}
        rated = [(r.mark.fluid, r.about in doubted) for r in self.reasons if doubted and r.mark]
        return any((fluid, False) not in rated for fluid, _ in rated)

    @property
    def standing(self) -> str:
        """The verdict as it is shown: `permitted`, `caution, untested`."""
        return ", ".join(filter(None, (self.verdict, self.doubt)))

    @property
    def compound(self) -> str | None:
        """The code, unless the material is a family."""
        return None if self.material.is_family else self.material.code


class Recommendation(NamedTuple):
    """Every family and compound, best first, the rejected ones included."""

    service: Service
    families: tuple[Judgement, ...]
    compounds: tuple[Judgement, ...]
    remarks: tuple[Words, ...]
    """What was assumed, and what the sources remark on the fluids."""
    phases: "tuple[Recommendation, ...]" = ()
    """Where the service has phases, the answer for each as if it were the only one."""
    unlisted: tuple[Judgement, ...] = ()
    """Judged and never ordered: other makers' compounds, plastics, metals, or all of a trial."""

    @property
    def notes(self) -> tuple[str, ...]:
        """`remarks` in metric units."""
        return tuple(map(str, self.remarks))

    @property
    def permissible(self) -> bool:
        """Whether anything is permitted, or allowed with caution."""
        return any(each.verdict.permissible for each in (*self.families, *self.compounds))

    @property
    def choice(self) -> Judgement | None:
        """The best permissible compound. A family stands in if there is none, or if that rests on
        a doubted rating and the family on sure ones. A rare family yields to a common one."""
        allowed = [j for j in (*self.compounds, *self.families) if j.verdict.permissible]
        common = {
            verdict
            for verdict in {j.verdict for j in allowed if j.material.is_rare}
            if any(
                j.verdict is verdict and not (j.material.is_rare or j.rests_on_doubt)
                for j in allowed
            )
        }
        allowed = [j for j in allowed if not (j.material.is_rare and j.verdict in common)]
        if allowed and allowed[0].rests_on_doubt:
            return next((j for j in allowed if j.grade and not j.rests_on_doubt), allowed[0])
        return next(iter(allowed), None)

    def judgement_of(self, material: Material) -> Judgement:
        """A family is held to what else its name says, as in `NBR 50` or `sulfur-cured EPDM`."""
        found = self._judged(material.iri)
        more = [r for each in material.described_as for r in self._doubts(material, each, found)]
        if material.is_family and material.hardness:
            found = _at_hardness(found, material.hardness)
        return with_reasons(found, more) if more else found

    def _judged(self, address: str) -> Judgement:
        judged = (*self.families, *self.compounds, *self.unlisted)
        return next(each for each in judged if each.material.iri == address)

    def _doubts(self, named: Material, said: Description, family: Judgement) -> Iterator[Reason]:
        """A colour, or a cure that does not matter in this service, raises none."""
        other = self._judged(said.may_be) if said.may_be else family
        if other.verdict.severity > family.verdict.severity:
            text = Text(
                "{name} may be {other}, as {note}, and that gets the verdict {verdict}",
                name=named.unlisted_grade,
                other=other.material.code,
                note=said.note,
                verdict=str(other.verdict),
            )
            yield Reason.caution("grade", Doubt.CONDITION, text, said.citation)
        if said.is_in_doubt(self.service.min_temp_c, self.service.max_temp_c):
            text = Text(
                "{name} is not listed, so it is judged as standard {code}[, but {note}]. Check its "
                "data sheet[ above {max_c}| below {from_c}]",
                name=named.unlisted_grade,
                code=named.code,
                note=said.note,
                from_c=said.holds_from_c,
                max_c=said.holds_to_c,
            )
            yield Reason.caution("grade", Doubt.CONDITION, text, said.citation)


def _at_hardness(family: Judgement, hardness: int) -> Judgement:
    """The rules take a family to be of the standard hardness."""

    def held(reason: Reason) -> Reason:
        if reason.case != "needs-hardness":
            return reason
        if hardness >= reason.figures.number("needed_shore"):
            return reason._replace(verdict=Verdict.PERMITTED)
        text = Text.of(f"the ring has {hardness} Shore A, and ", reason.text)
        return reason._replace(rule="installed", verdict=Verdict.CAUTION, text=text, case="")

    reasons = sorted(map(held, family.reasons), key=worst_first)
    return family._replace(verdict=worst(each.verdict for each in reasons), reasons=tuple(reasons))


def worst_first(reason: Reason) -> tuple[int, int]:
    return -reason.verdict.severity, -(reason.doubt or Doubt.RISK).severity


def with_reasons(judgement: Judgement, more: list[Reason]) -> Judgement:
    """The judgement with further reasons. Its verdict can only get worse."""
    reasons = sorted((*judgement.reasons, *more), key=worst_first)
    verdict = worst([judgement.verdict, *(reason.verdict for reason in more)])
    return judgement._replace(verdict=verdict, reasons=tuple(reasons))
