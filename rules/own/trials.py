"""Trying a rule file on service conditions that are chosen to make it fire."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import partial
from itertools import islice, product
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from ontology.errors import Argument, InputError
from ontology.fluids import fluid_at, search_fluids
from ontology.knowledge_base import KnowledgeBase
from ontology.quantities import ABSOLUTE_ZERO_C
from ontology.terms import PREFIXES, key_of
from rules.engine import RuleError, Verdict
from rules.engine.rule_files import read_rule_file
from rules.own.mentions import Mentions, mentions_of
from rules.selection import MOTIONS, Recommendation, Service, ServiceCondition, recommend
from rules.vetting.files import VettedFile

# Probes, not published figures: an everyday service and a harsh one.
_FLUIDS = ("water", "mineral oil")
_MILD_C, _HARSH_C, _HARSH_BAR = (20.0, 20.0), (-60.0, 250.0), 400.0
_LARGEST_PROBE = 10_000
_MOST_VALUES = 12
_LEAST_TRIALS, _MOST_TRIALS = 12, 300
# A file that needs pySHACL takes far longer for each.
_LEAST_SLOW_TRIALS, _MOST_SLOW_TRIALS = 2, 40
# For one trial. A sound rule needs a small part of it.
_SECONDS, _SLOW_SECONDS = 10.0, 300.0


class Firing(NamedTuple):
    """The first trial in which a rule fired, and its verdict on each material there."""

    rule: str
    service: Service
    verdicts: dict[str, str]
    spared_families: tuple[str, ...]
    """Families that it speaks against while leaving all their compounds alone."""


class TrialReport(NamedTuple):
    conditions: int
    needs_pyshacl: bool
    firings: tuple[Firing, ...]


class Trial(NamedTuple):
    service: Service
    firings: list[Firing]
    reasons: set[tuple[str, ...]]


Run = Callable[[Callable[[KnowledgeBase], Trial], float], Trial]
"""Runs a job within so many seconds, or raises `RuleError`. Neither engine has a time-out."""


def run_trials(
    kb: KnowledgeBase, path: str, vetted: VettedFile, given: Sequence[ServiceCondition], run: Run
) -> TrialReport:
    """Try a file by itself. Each of its findings must be made, and alike on both engines."""
    names, slow = vetted.finding_names, read_rule_file(path).rules is None
    least, most = (_LEAST_SLOW_TRIALS, _MOST_SLOW_TRIALS) if slow else (_LEAST_TRIALS, _MOST_TRIALS)
    firings: dict[str, Firing] = {}
    to_repeat = []
    tried = 0
    for condition in [*given, *islice(_conditions(kb, mentions_of(vetted)), most)]:
        if tried >= least and names <= firings.keys():
            break
        try:
            trial = run(
                partial(_tried, path, names, condition), _SLOW_SECONDS if slow else _SECONDS
            )
        except InputError:
            if condition in given:
                raise
            continue  # A combination that cannot be, such as cold steam.
        tried += 1
        if new := [f for f in trial.firings if f.rule not in firings]:
            firings |= {firing.rule: firing for firing in new}
            to_repeat.append(trial)
    if silent := sorted(names - firings.keys()):
        raise InputError(
            f"The rule {', '.join(map(repr, silent))} made no finding in {tried} trial conditions. "
            "Check its target and its pattern. If it fires only in a rare case, give that case: ",
            Argument("try", "FLUID"),
            " and its condition.",
        )
    for trial in () if slow else to_repeat:
        again = partial(_tried, path, names, trial.service.given, on_pyshacl=True)
        _refuse_difference(trial, run(again, _SLOW_SECONDS))
    return TrialReport(tried, slow, tuple(firings.values()))


def _tried(
    path: str,
    names: set[str],
    condition: ServiceCondition,
    kb: KnowledgeBase,
    *,
    on_pyshacl: bool = False,
) -> Trial:
    """The built-in rules would take seconds on pySHACL, and give the same facts there."""
    own = copy(kb)
    own.rule_files, own.own_rules_on_pyshacl = (path,), on_pyshacl
    answer = recommend(own, condition)
    reasons = [
        (reason.rule, judgement.material.code, reason.verdict.value, reason.message, reason.source)
        for judgement in (*answer.families, *answer.compounds)
        for reason in judgement.reasons
        if reason.rule in names
    ]
    verdicts: dict[str, dict[str, str]] = {}
    for rule, code, verdict, _, source in reasons:
        if not source:
            raise RuleError(f"The rule {rule!r} left dcterms:source without a value.")
        verdicts.setdefault(rule, {}).setdefault(code, verdict)
    firings = [
        Firing(rule, answer.service, found, _spared(answer, found))
        for rule, found in sorted(verdicts.items())
    ]
    return Trial(answer.service, firings, set(reasons))


def _conditions(kb: KnowledgeBase, mentions: Mentions) -> Iterator[ServiceCondition]:
    """Combinations of what the file mentions, those nearest to the likeliest first."""
    figures = [
        number + step
        for number in mentions.numbers
        if abs(number) < _LARGEST_PROBE
        for step in (1, -1, 0)
    ]
    approvals = [(key_of(a),) for a in mentions.iris if a.startswith(PREFIXES["approval"])]
    any_approval = [(key_of(address),) for address in kb.instances("kb:Approval")[:1]]
    axes: dict[str, Sequence[Any]] = {
        "fluids": [(name,) for name in (*_fluids(kb, mentions), *_FLUIDS)],
        "temp_c": [_MILD_C, _HARSH_C, *((t, t) for t in figures if t > ABSOLUTE_ZERO_C)],
        "pressure_bar": [None, _HARSH_BAR, *(bar for bar in figures if bar > 0)],
        "motion": [*(motion for motion in MOTIONS if motion in mentions.texts), *MOTIONS[:2]],
        "approvals": [*approvals, (), *any_approval],
    }
    ranked = [[*enumerate(islice(dict.fromkeys(axis), _MOST_VALUES))] for axis in axes.values()]
    for choice in sorted(product(*ranked), key=lambda picks: sum(rank for rank, _ in picks)):
        yield ServiceCondition(**dict(zip(axes, (value for _, value in choice), strict=True)))


def _fluids(kb: KnowledgeBase, mentions: Mentions) -> Iterator[str]:
    for address in mentions.iris:
        if address.startswith(PREFIXES["fluid"]):
            yield fluid_at(kb, address).name
        elif address.startswith(PREFIXES["class"]):
            members = kb.nodes("kb:Fluid", {"kb:fluidClass": NamedNode(address)})
            yield from (fluid_at(kb, member.iri).name for member in members[:1])
    for text in mentions.texts[:_MOST_VALUES]:
        for fluid in search_fluids(kb, text, limit=1):
            if text.casefold() in f"{fluid.name} {fluid.cas}".casefold():
                yield fluid.name


def _spared(answer: Recommendation, verdicts: dict[str, str]) -> tuple[str, ...]:
    compounds = [judgement.material for judgement in answer.compounds]
    unreached = {c.family for c in compounds} - {c.family for c in compounds if c.code in verdicts}
    return tuple(
        code
        for code, verdict in verdicts.items()
        if code in unreached and verdict != Verdict.PERMITTED
    )


def _refuse_difference(fast: Trial, reference: Trial) -> None:
    if differing := fast.reasons ^ reference.reasons:
        rule, code, verdict, message, _ = example = min(differing)
        raise InputError(
            f"The engines disagree on the rule {rule!r}: only "
            f"{'Oxigraph' if example in fast.reasons else 'pySHACL'} finds {code} {verdict} "
            f"({message!r}) in {fast.service.fluids[0].name}. Compare figures in a FILTER, "
            "and avoid RAND, NOW and UUID."
        )
