"""Findings and verdicts."""

from collections.abc import Iterable, Mapping
from enum import StrEnum
from functools import lru_cache
from typing import Literal, NamedTuple, Self, get_args

from pyoxigraph import NamedNode, Quad

from ontology.citation import OWN_CONVENTION, Citation, sources_text
from ontology.errors import SealkbError
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.records import json_keys
from ontology.statements import Statements
from ontology.terms import BASE, PREFIXES, key_of, term
from ontology.wording import Cite, Figures, Text, Words

FIGURE = f"{BASE}figure:"
RESTATED = f"{BASE}finding:"
"""Where a finding that has been read stands in the graph again, for users' rules."""

Stated = Mapping[str, str]
"""A finding as a rule constructs it: by each property's IRI, its value as text."""
Wording = Mapping[str, str]
"""By `kb:case`, the template of its message."""

_KB = PREFIXES["kb"]
_SOURCE = PREFIXES["dcterms"] + "source"
_NUMERIC = ("_c", "_bar", "_mm", "_pct", "_shore", "_count", "grade")


class RuleError(SealkbError):
    """A rule file cannot be used. Its first part is the cause, and the others are the cure."""


CheckVerdict = Literal["pass", "warn", "fail"]
"""What a check of a groove, a belt or a ring comes to."""
CHECK_VERDICTS: tuple[CheckVerdict, ...] = get_args(CheckVerdict)


class Verdict(StrEnum):
    """From best to worst."""

    PERMITTED = "permitted"
    CAUTION = "caution"
    UNKNOWN = "unknown"
    REJECTED = "rejected"

    @property
    def severity(self) -> int:
        return _SEVERITY[self]

    @property
    def permissible(self) -> bool:
        return self in _PERMISSIBLE

    @property
    def node(self) -> NamedNode:
        return term(f"kb:{self.title()}")

    @property
    def as_check(self) -> CheckVerdict:
        """What cannot be judged fails."""
        return _AS_CHECK.get(self, "fail")

    @staticmethod
    def of_check(verdict: CheckVerdict) -> "Verdict":
        return next(each for each, check in _AS_CHECK.items() if check == verdict)


_SEVERITY = {verdict: rank for rank, verdict in enumerate(Verdict)}
_PERMISSIBLE = (Verdict.PERMITTED, Verdict.CAUTION)
_AS_CHECK = dict(
    zip((Verdict.PERMITTED, Verdict.CAUTION, Verdict.REJECTED), CHECK_VERDICTS, strict=True)
)
_VERDICTS = {_KB + verdict.title(): verdict for verdict in Verdict}


class Doubt(StrEnum):
    """The kinds of caution, from best to worst."""

    CONDITION = "condition"
    """Sound if something is done."""
    UNTESTED = "untested"
    """Nothing speaks against it, and no source confirms it."""
    RISK = "risk"
    """Something speaks against it."""

    @property
    def severity(self) -> int:
        return _DOUBTS.index(self)


_DOUBTS = tuple(Doubt)


class Mark(NamedTuple):
    """A rating in brief: the fluid's IRI, the common grade, and text such as `U` or `2?`."""

    fluid: str
    grade: int
    text: str


@json_keys("rule verdict doubt message source")
class Finding(NamedTuple):
    """What one rule says of one candidate, from the rule engine to the answer."""

    rule: str
    verdict: Verdict
    text: Text
    citations: tuple[Citation, ...] = (OWN_CONVENTION,)
    about: str = ""
    """The IRI of the rating or limit that it rests on, if any."""
    case: str = ""
    """The `kb:case` that chose its wording."""
    mark: Mark | None = None
    if_caution: Doubt = Doubt.RISK
    """What `doubt` is, where the verdict is caution."""
    candidate: str = ""
    """An IRI. It is blank once the finding is filed under its candidate."""
    includes_compounds: bool = False
    label: str = ""
    """Where a figure is held against limits: its name, as in `squeeze, least`."""
    value: float | None = None
    unit: str = ""
    limit_min: float | None = None
    limit_max: float | None = None

    @classmethod
    def citing(cls, rule: str, verdict: Verdict, words: Words, *citations: Citation) -> Self:
        """One that Python makes. With no citation it is the project's own convention."""
        return cls(rule, verdict, Text.of(words), citations or (OWN_CONVENTION,))

    @classmethod
    def caution(cls, rule: str, doubt: Doubt, words: Words, *citations: Citation) -> Self:
        return cls.citing(rule, Verdict.CAUTION, words, *citations)._replace(if_caution=doubt)

    @property
    def doubt(self) -> Doubt | None:
        """The kind of a caution, and None for any other verdict."""
        return self.if_caution if self.verdict is Verdict.CAUTION else None

    def resting_on(self, about: str) -> "Finding":
        """A quicker `_replace`: a hundred compounds have the same range, each by its own row."""
        return Finding._make((*self[:4], about, *self[5:]))

    @property
    def message(self) -> str:
        """`text` in metric units."""
        return str(self.text)

    @property
    def figures(self) -> Figures:
        return self.text.figures

    @property
    def source(self) -> str:
        return _source(self.citations)

    @property
    def citation(self) -> Citation:
        """The first, which is the only one that a rule gives."""
        return self.citations[0]

    @property
    def cited(self) -> Text:
        """With its sources in brackets."""
        return Text.of(self.text, Cite(sources_text(self.citations)))


Reason = Finding
"""A finding on a material."""


@json_keys("rule label verdict value:4 unit limit.min=limit_min limit.max=limit_max source message")
class Check(Finding):
    """A finding on a groove or a belt, which passes, warns or fails. A pass may have no message."""

    __slots__ = ()

    @property
    def verdict(self) -> CheckVerdict:  # type: ignore[override]
        return super().verdict.as_check

    @property
    def subject(self) -> str:
        """The label without its case: `squeeze` for `squeeze, least`."""
        return self.label.partition(",")[0]


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The verdict that decides. With nothing to go by, that is unknown."""
    return max(verdicts, key=_SEVERITY.__getitem__, default=Verdict.UNKNOWN)


def worst_doubt(findings: Iterable[Finding]) -> Doubt | None:
    return max(filter(None, (each.doubt for each in findings)), key=_DOUBTS.index, default=None)


def read_doubt(text: str) -> Doubt:
    """A caution that does not say what kind it is may be anything, and so is a risk."""
    if text and text not in _DOUBTS:
        raise RuleError(f"{text!r} is no kb:doubt.", f" Use {', '.join(_DOUBTS)}, as text.")
    return Doubt(text or Doubt.RISK)


def read_finding(kb: KnowledgeBase, stated: Stated, wording: Wording) -> Finding:
    """An incomplete finding is an error, never dropped."""
    candidate, rule, case = (stated.get(_KB + name, "") for name in ("candidate", "rule", "case"))
    template = wording[case] if case else ""
    given = tuple((name, text) for name, text in stated.items() if text and name.startswith(FIGURE))
    text = _worded(kb, template, given) if case else Text.of(stated.get(_KB + "message", ""))
    message = str(text)
    verdict = _VERDICTS.get(stated.get(_KB + "verdict", ""))
    if not (candidate and rule and message and verdict):
        needed = {"candidate": candidate, "rule": rule, "message": message}
        missing = next((name for name, value in needed.items() if not value), "verdict")
        raise RuleError(
            f"The rule {rule or 'without a name'!r} made an incomplete finding ({missing}). "
            "Each needs kb:rule, kb:candidate, kb:message and a kb:verdict of kb:Permitted, "
            "kb:Caution, kb:Unknown or kb:Rejected."
        )
    rated, figures = stated.get(_KB + "fluid"), text.figures
    return Finding(
        rule,
        verdict,
        text,
        _citations(kb, stated.get(_SOURCE, ""), stated.get(_KB + "table", "")),
        stated.get(_KB + "about", ""),
        case,
        Mark(rated, int(figures.number("grade")), str(Text(wording["mark"], figures)))
        if rated
        else None,
        read_doubt(stated.get(_KB + "doubt", "")),
        candidate,
        stated.get(_KB + "includesCompounds") == "true",
    )


def restated(findings: Iterable[Finding]) -> list[Quad]:
    """Findings as statements again, with their messages."""
    graph = Statements()
    for number, finding in enumerate(findings):
        mark, citation = finding.mark, finding.citation
        graph.node(
            NamedNode(f"{RESTATED}{number}"),
            "kb:Finding",
            None,
            {
                "kb:candidate": NamedNode(finding.candidate),
                "kb:rule": finding.rule,
                "kb:verdict": finding.verdict.node,
                "kb:doubt": finding.doubt and finding.doubt.value,
                "kb:message": finding.message,
                "dcterms:source": term(f"source:{citation.source}") if citation.source else None,
                "kb:table": citation.table,
                "kb:about": NamedNode(finding.about) if finding.about else None,
                "kb:includesCompounds": finding.includes_compounds or None,
                "kb:fluid": mark and NamedNode(mark.fluid),
                "kb:grade": mark and mark.grade,
                "kb:mark": mark and mark.text,
            },
        )
    return graph.quads


@remembered
def _worded(kb: KnowledgeBase, template: str, given: tuple[tuple[str, str], ...]) -> Text:
    figures = Figures(
        (name.removeprefix(FIGURE), float(text) if name.endswith(_NUMERIC) else _label(kb, text))
        for name, text in given
    )
    return Text(template, figures)


@remembered
def _label(kb: KnowledgeBase, text: str) -> str:
    """One of our things by its name, and any other text as it is."""
    node = kb.node(text) if text.startswith(BASE) and " " not in text else None
    return (
        node and (node.optional_text("kb:code") or node.optional_text("skos:prefLabel"))
    ) or text


@remembered
def _citations(kb: KnowledgeBase, source: str, table: str) -> tuple[Citation]:
    """A source is one of the graph's, or any text that a user's rule gives."""
    is_ours = source.startswith(PREFIXES["source"])
    return (kb.cite(key_of(source), table) if is_ours else Citation("", source, ""),)


@lru_cache(maxsize=1024)
def _source(citations: tuple[Citation, ...]) -> str:
    return "; ".join(map(str, citations))
