"""Adding up the evidence that the rules found, and ordering the causes by it."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from ontology.citation import OWN_CONVENTION
from ontology.knowledge_base import KnowledgeBase
from ontology.records import json_keys
from ontology.wording import Figures, Text
from rules.diagnosis.failure import Advice, Mode, Prior, advice_on, all_modes, convention
from rules.engine import Finding
from rules.published import node_at

Likelihood = Literal["likely", "possible", "unlikely", "a risk"]

_ON_THE_RING = ("symptom", "swelled", "shrank", "high-set", "some-set", "other-size")


@json_keys("direction message=finding.text weight rule=finding.rule source=finding.citation")
class Evidence(NamedTuple):
    """A finding with its weight, which is positive for a mode and negative against it.

    `basis` names the symptom or the clue.
    """

    finding: Finding
    basis: str
    weight: int

    @property
    def direction(self) -> Literal["for", "against"]:
        return "for" if self.weight > 0 else "against"


@json_keys(
    "mode=mode.key name=mode.name likelihood score description=mode.description",
    "source=mode.citation evidence origins checks cures",
)
class Cause(NamedTuple):
    """A mode with its evidence, the weightiest first. Nothing on the ring points to `a risk`."""

    mode: Mode
    likelihood: Likelihood
    score: int
    evidence: tuple[Evidence, ...]
    origins: tuple[Advice, ...]
    checks: tuple[Advice, ...]
    cures: tuple[Advice, ...]

    @property
    def supporting(self) -> list[Evidence]:
        return [each for each in self.evidence if each.weight > 0]

    @property
    def opposing(self) -> list[Evidence]:
        return [each for each in self.evidence if each.weight < 0]


def rank_causes(
    kb: KnowledgeBase, findings: Iterable[Finding], priors: Mapping[str, Prior], motion: str | None
) -> tuple[Cause, ...]:
    """Likeliest first. What the ring shows comes before what its service only makes possible."""
    modes = all_modes(kb)
    found: dict[str, dict[str, Evidence]] = {address: {} for address in modes}
    # An indication counts once, with the worst of the findings that bear it out.
    for finding in sorted(findings, key=lambda each: str(each.figures.get("why", ""))):
        found[finding.candidate].setdefault(finding.about, _evidence(kb, finding, priors))
    scores = {mode: sum(e.weight for e in each.values()) for mode, each in found.items()}
    seen = {m for m in found if any(e.finding.rule in _ON_THE_RING for e in found[m].values())}
    top = max((scores[mode] for mode in seen), default=0)
    likely = max(convention(kb, "likely_score"), top * convention(kb, "likely_share") / 100)
    possible = convention(kb, "possible_score")

    def likelihood(mode: str) -> Likelihood:
        if mode not in seen:
            return "a risk"
        if scores[mode] >= likely:
            return "likely"
        return "possible" if scores[mode] >= possible else "unlikely"

    named = [m for m in modes if m in seen or scores[m] >= convention(kb, "unseen_score")]
    named.sort(key=lambda mode: (scores[mode] < possible, mode not in seen, -scores[mode]))
    return tuple(_cause(kb, modes[m], likelihood(m), found[m].values(), motion) for m in named)


def _cause(
    kb: KnowledgeBase,
    mode: Mode,
    likelihood: Likelihood,
    found: Iterable[Evidence],
    motion: str | None,
) -> Cause:
    evidence = tuple(sorted(found, key=_reading_order))
    bases = {each.basis for each in evidence}
    advice = (advice_on(kb, mode.key, kind, motion, bases) for kind in ("cause", "check", "cure"))
    return Cause(mode, likelihood, sum(each.weight for each in evidence), evidence, *advice)


def _reading_order(evidence: Evidence) -> tuple[bool, bool, int, str]:
    finding, _, weight = evidence
    return weight < 0, finding.rule != "symptom", -abs(weight), str(finding.text)


def _evidence(kb: KnowledgeBase, finding: Finding, priors: Mapping[str, Prior]) -> Evidence:
    indication = node_at(kb, finding.about)
    figures, citation = Figures(finding.figures), indication.citation
    if prior := priors.get(str(figures.get("why"))):
        figures["why"] = prior.finding.text
        citation = next(iter(prior.finding.citations), OWN_CONVENTION)
    if citation.source == OWN_CONVENTION.source:
        citation = OWN_CONVENTION
    return Evidence(
        finding._replace(text=Text(finding.text.template, figures), citations=(citation,)),
        indication.optional_text("kb:clue") or str(figures["symptom"]),
        indication.integer("kb:evidenceWeight"),
    )
