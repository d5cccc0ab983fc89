"""From findings to a judgement of each material."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import itemgetter
from weakref import WeakKeyDictionary

from ontology.knowledge_base import KnowledgeBase
from ontology.materials import all_materials
from rules.engine import Doubt, Finding, Result, RuleError, Verdict
from rules.selection.narrowing import Kin
from rules.selection.results import Judgement, Reason

# Reasons of equal weight are shown in this order, and those of other rules after them.
_READING_ORDER = (
    *("oxygen-lubricant", "assumption", "rating", "class", "class-mates", "disagreement"),
    *("concentration", "no-rating", "pick", "temperature", "medium-limit", "heat"),
)
_WORST = Verdict.REJECTED.severity
_Weighed = tuple[str, str, Reason, int]
"""A reason after its place in the order and what it says, and before its grade or 0."""
_FIRST, _SAID, _GRADE = itemgetter(0), itemgetter(1, 2), itemgetter(3)


class Gathered:
    """The findings of one rule as reasons, by the material that they judge."""

    def __init__(self, kb: KnowledgeBase, result: Result) -> None:
        self.said = result.said
        self.own: dict[str, list[_Weighed]] = defaultdict(list)
        self.inherited: dict[str, list[_Weighed]] = defaultdict(list)
        """Those that hold for a family's compounds too."""
        materials = all_materials(kb)
        for finding, candidates in result.said:
            weighed = _weighed(finding)
            by_material = self.inherited if finding.includes_compounds else self.own
            for candidate in candidates:
                if candidate not in materials:
                    raise RuleError(
                        f"The rule {finding.rule!r} judges <{candidate}>, which is no known "
                        "family or compound.",
                        " Mend the rule, or remove it with `sealkb rules remove`.",
                    )
                by_material[candidate].append(weighed)


_GATHERED: WeakKeyDictionary[Result, Gathered] = WeakKeyDictionary()


def gathered(kb: KnowledgeBase, result: Result) -> Gathered:
    """Made once, for as long as the engine remembers the result."""
    if (found := _GATHERED.get(result)) is None:
        found = _GATHERED[result] = Gathered(kb, result)
    return found


def judgements_from(
    kb: KnowledgeBase, by_rule: Sequence[Gathered], kin: Kin | None
) -> Iterator[Judgement]:
    own: defaultdict[str, list[_Weighed]] = defaultdict(list)
    inherited: defaultdict[str, list[_Weighed]] = defaultdict(list)
    for each in by_rule:
        for joined, of_rule in ((own, each.own), (inherited, each.inherited)):
            for address, weighed in of_rule.items():
                joined[address] += weighed
    for address, material in all_materials(kb).items():
        if kin and address not in kin:
            continue
        found = own[address]
        for forebear in material.takes_ratings_of:
            found += inherited.get(forebear, ())
        found.sort(key=_FIRST)
        # Twin rows of a table say the same thing once.
        reasons = tuple(dict(map(_SAID, found)).values())
        verdict = reasons[0].verdict if reasons else Verdict.UNKNOWN
        yield Judgement(material, verdict, reasons, max(map(_GRADE, found), default=0) or None)


def _weighed(finding: Finding) -> _Weighed:
    """Worst first, then in reading order."""
    rule, source, message = finding.rule, finding.source, finding.message
    place = _READING_ORDER.index(rule) if rule in _READING_ORDER else len(_READING_ORDER)
    kind = Doubt.RISK.severity - (finding.doubt or Doubt.RISK).severity
    said = f"{_WORST - finding.verdict.severity}{kind}{place:02} {source}\0{message}\0{rule}"
    reason = Reason(*finding[:8])
    return f"{said}\0{finding.about}", said, reason, finding.mark.grade if finding.mark else 0
