"""Listing the rules, and adding or removing your own."""

from collections.abc import Sequence
from contextlib import closing
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Annotated, NamedTuple

from ingest import rule_store
from ontology.errors import Argument, InputError, about
from ontology.records import json_keys, json_value
from ontology.wording import Badge, Cite, Hint, Text, Words, and_more
from rules.engine import RuleError
from rules.own.catalogue import OWN, ListedRule, list_rules
from rules.selection import ServiceCondition
from sealkb.asking.kinds import FILE, FLAG
from sealkb.asking.live import Notify
from sealkb.asking.parameters import Parameter
from sealkb.asking.question import current_knowledge_base, question
from sealkb.output.answer import Answer
from sealkb.output.document import Document, Facts, Heading, Paragraph
from sealkb.topics.condition import Condition
from sealkb.topics.datasets import Removal
from sealkb.topics.selection.judgements import condition_text

if TYPE_CHECKING:
    from rules.own.trials import Firing, Trial, TrialReport
    from sealkb.workers.worker import Job, Worker

_CODES_SHOWN = 8
_OUTCOMES = {
    "installed": "Installed {}.",
    "unchanged": "{} is already installed. Nothing changed.",
    "checked": "{} passes. Nothing was installed.",
}
_NAME = Parameter(help="Install under this name. Default: the file's.")
_TRY = Parameter(
    help="Try the rule in this fluid too, with the options below.",
    metavar="FLUID",
    takes="many",
    name="try",
    names_a="fluid",
)


@json_value("listed")
class RulesAnswer(Answer):
    listed: Sequence[ListedRule]

    @property
    def is_no(self) -> bool:
        return any(rule.problem for rule in self.listed)

    def summary(self) -> str:
        own = sum(rule.topic == OWN for rule in self.listed)
        damaged = "; a file is damaged" if self.is_no else ""
        return f"{len(self.listed) - own} built in, {own} of your own{damaged}"

    def document(self) -> Document:
        for title, group in groupby(self.listed, _title):
            yield from (Heading(title), Facts(list(map(_entry, group))))
        if all(rule.topic != OWN for rule in self.listed):
            hint = Hint(" `sealkb rules add --help` shows one.")
            yield Paragraph(Text.of("You have no rules of your own.", hint), quiet=True)
        else:
            yield Paragraph(Hint("`sealkb rules remove NAME` removes one of your files."), True)


@json_keys(
    "rule=firing.rule condition verdicts=firing.verdicts spared_families=firing.spared_families"
)
class TriedRule(NamedTuple):
    firing: "Firing"

    @property
    def condition(self) -> Text:
        return condition_text(self.firing.service)

    def document(self) -> Document:
        rule, _, verdicts, spared = self.firing
        yield Paragraph(Text.of(f"{rule}, tried in ", self.condition, ":"))
        facts: list[tuple[Words, str]] = []
        for verdict in sorted(set(verdicts.values())):
            codes = [code for code, found in verdicts.items() if found == verdict]
            more = and_more(len(codes) - _CODES_SHOWN)
            facts.append((Badge(verdict), ", ".join(codes[:_CODES_SHOWN]) + more))
        note = (
            f"The compounds of {', '.join(spared)} keep their verdicts. "
            "To judge them too, add kb:includesCompounds true to the finding."
        )
        yield Facts([*facts, (Badge("warn", "Note:"), note * bool(spared))])


@json_keys("name outcome trials=report.conditions needs_pyshacl=report.needs_pyshacl rules")
class TrialAnswer(Answer):
    name: str
    outcome: str
    report: "TrialReport"

    def summary(self) -> str:
        return _OUTCOMES[self.outcome].format(self.name)

    @property
    def rules(self) -> list[TriedRule]:
        return list(map(TriedRule, self.report.firings))

    def document(self) -> Document:
        yield Heading(self.summary(), level=1)
        for rule in self.rules:
            yield from rule.document()
        if self.report.needs_pyshacl:
            yield Paragraph(
                "This file uses SHACL that only pySHACL runs, so each answer will be much slower. "
                "A sh:SPARQLRule on a sh:targetClass avoids that."
            )


@question
def rules() -> RulesAnswer:
    """List the rules with their sources, or add your own.

    Exit code 1 if one of your rule files is damaged.

    Examples:
      sealkb rules
      sealkb rules add no-fluoropolymers.ttl
      sealkb rules remove no-fluoropolymers
    """
    return RulesAnswer(list_rules([*rule_store.installed_rule_files().values()]))


@question
def rules_add(
    notify: Notify,
    file: Annotated[str, Parameter(FILE)],
    *,
    name: Annotated[str | None, _NAME] = None,
    replace: Annotated[bool, Parameter(FLAG, "Replace the file that has the name.")] = False,
    dry_run: Annotated[bool, Parameter(FLAG, "Check the file, and install nothing.")] = False,
    fluid: Annotated[tuple[str, ...], _TRY] = (),
    stated: Condition,
) -> TrialAnswer:
    '''Check a SHACL rule file and install it.

    Its findings then count in every recommendation. They can lower a verdict, never lift one.

    Example:
      sealkb rules add no-silicone.ttl

    where the file holds:
      @prefix sh: <http://www.w3.org/ns/shacl#> .
      [] a sh:NodeShape ; sh:order 100 ;
        sh:targetClass <urn:sealkb:vocab:ServiceCondition> ;
        sh:rule [ a sh:SPARQLRule ; sh:construct """
          CONSTRUCT {
            [] a kb:Finding ; kb:rule "no-silicone" ; kb:candidate ?family ;
              kb:includesCompounds true ; kb:verdict kb:Rejected ;
              kb:message "silicone spoils paint" ; dcterms:source "Paint shop" .
          } WHERE { ?family kb:silicone true }""" ] .
    '''
    from rules.own.checking import check_rule_file
    from sealkb.workers.worker import Worker

    if not fluid and stated.of(()) != ServiceCondition(()):
        raise InputError(
            "A service condition needs its fluid. Add ",
            Argument("try", "FLUID"),
            ".",
            field="try",
        )
    with about("file"):
        content = rule_store.read_rule_source(file)
    name = rule_store.rule_file_name(file, name)
    rule_store.would_change(name, content, replace=replace or dry_run)
    kb, conditions = current_knowledge_base(notify), [stated.of(fluid)] if fluid else []
    notify(f"Checking {file}...")
    try:
        with closing(Worker()) as worker:
            report = check_rule_file(kb, name, content, conditions, partial(_bounded, worker))
    except InputError as error:
        field = error.field or "file"
        raise InputError(f"{file} is not installed. ", *error.parts, field=field) from None
    if dry_run:
        return TrialAnswer(name, "checked", report)
    changed = rule_store.install_rule_file(name, content, replace=replace)
    return TrialAnswer(name, "installed" if changed else "unchanged", report)


@question
def rules_remove(name: Annotated[str, Parameter(names_a="rule file")]) -> Removal:
    """Remove one of your rule files, even a damaged one.

    Example:
      sealkb rules remove no-fluoropolymers
    """
    with about("name"):
        return Removal("rule file", rule_store.remove_rule_file(name))


def _bounded(worker: "Worker", trial: "Job[Trial]", seconds: float) -> "Trial":
    from sealkb.workers.limits import DeadlineError, TooLargeError

    try:
        return worker.run(trial, seconds)
    except DeadlineError:
        cause = f"ran for more than {seconds:g} s"
    except TooLargeError:
        cause = "ended abruptly, most likely for lack of memory"
    raise RuleError(f"A trial {cause}. Look for patterns that share no variable, and join them.")


def _title(rule: ListedRule) -> str:
    return f"Your file {rule.file}" if rule.topic == OWN else f"Built in: {rule.topic}"


def _entry(rule: ListedRule) -> tuple[Words, Words]:
    if rule.problem:
        stop = f"No material is judged until {rule.path} is mended or removed."
        return Badge("fail", "damaged"), f"{rule.problem} {stop}"
    return rule.name, Text.of(rule.description, Cite(rule.source or "source given by each finding"))
