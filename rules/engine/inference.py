"""Running rule files over the facts of one question, on Oxigraph or, where needed, on pySHACL.

A rule is given only the columns of facts that its text can match, and its result is remembered by
those very columns. So a remembered result is always the one that the question's own facts give.
"""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import product
from sys import intern
from typing import Literal, Self, cast, get_args

from pyoxigraph import (
    Quad,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    parse,
)

from ontology.citation import Citation
from ontology.columns import Column, Facts, as_n_triples, columns_of, unpacked
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.terms import BASE, term
from rules.engine.findings import (
    Finding,
    Mark,
    RuleError,
    Stated,
    Verdict,
    Wording,
    read_finding,
    restated,
)
from rules.engine.reading import Match
from rules.engine.rule_files import Rule, RuleFile, read_rule_file

Engine = Literal["oxigraph", "pyshacl"]
ENGINES: tuple[Engine, ...] = get_args(Engine)
Said = tuple[Finding, list[str]]
"""A finding, and all candidates of which the same is found: a rule says one thing of a hundred."""

# Enough for some 300 questions that have nothing in common, in about 100 MB.
_RESULTS_KEPT = 6000
_TYPE, _FINDING, _VERDICT = term("rdf:type"), term("kb:Finding"), term("kb:verdict")
_OF_A_FINDING = str(_FINDING).encode(), str(_VERDICT).encode()
_CANDIDATE, _ABOUT = term("kb:candidate").value, term("kb:about").value


class Result:
    """What a rule constructs. While it is remembered, the same facts give the same object."""

    def __init__(self, said: Sequence[Said], facts: Sequence[Column] = ()) -> None:
        self.said, self.facts = said, facts

    @classmethod
    def of(cls, findings: Iterable[Finding], facts: Sequence[Column] = ()) -> Self:
        return cls([(each, [each.candidate]) for each in findings], facts)

    @property
    def findings(self) -> list[Finding]:
        return [like._replace(candidate=each) for like, whom in self.said for each in whom]


def infer(
    kb: KnowledgeBase,
    rule_files: Sequence[str],
    facts: Iterable[Quad],
    slices: Sequence[str] = (),
    engine: Engine = "oxigraph",
    wording: Wording | None = None,
) -> list[Finding]:
    """The distinct findings of the rules over the facts and these slices of the knowledge base."""
    scratch = Scratch(kb, sliced(kb, tuple(slices)), wording or {}, engine)
    scratch.add(facts)
    return distinct_findings(scratch.run(rule_files))


def distinct_findings(results: Iterable[Result]) -> list[Finding]:
    distinct = {
        (f.candidate, f.rule, f.verdict, f.message, f.source, f.about, f.includes_compounds): f
        for result in results
        for f in result.findings
    }
    return [distinct[said] for said in sorted(distinct)]


class Scratch:
    """The graph of one question: its facts, slices of the knowledge base, and what is derived."""

    def __init__(self, kb: KnowledgeBase, start: Facts, wording: Wording, engine: Engine) -> None:
        self._kb, self._wording, self._engine = kb, wording, engine
        self._memory = _memory(kb, tuple(wording.items()))
        self._facts = start.copy()
        self._store = Store()
        """Only the columns that a rule has had to be run on."""
        self._loaded: set[bytes] = set()

    def add(self, quads: Iterable[Quad], columns: Iterable[Column] = ()) -> None:
        self._facts.add((*columns_of(as_n_triples(quads)), *columns))

    def add_slices(self, names: Iterable[str]) -> None:
        for name in names:
            self._facts.add(_slice(self._kb, name))

    def n_triples(self) -> bytes:
        """All that a rule could read now."""
        return b"".join(self._facts.texts())

    def run(self, paths: Sequence[str], after: Sequence[Result] = ()) -> list[Result]:
        """Run each rule once in `sh:order`, and return the results that hold findings.

        A rule sees what earlier ones derived, and the findings of `after`. If a file uses more of
        SHACL than SPARQL rules on target classes, all go to pySHACL.
        """
        files = [read_rule_file(path, self._kb) for path in paths]
        rules = sorted((r for file in files for r in file.rules or ()), key=lambda r: r.order)
        on_pyshacl = self._engine == "pyshacl" or any(
            file.rules is None or (self._kb.own_rules_on_pyshacl and not file.is_built_in)
            for file in files
        )
        if after and (on_pyshacl or any(map(_may_read_findings, rules))):
            self.add(restated(distinct_findings(after)))
        if on_pyshacl:
            keep = not all(file.is_built_in for file in files)
            results = [self._on_pyshacl(_triples(self.n_triples()), files, keep)]
            self._facts.add(results[0].facts)
        else:
            results = [result for rule in rules if (result := self.apply(rule))]
        return [result for result in results if result.said]

    def apply(self, rule: Rule) -> Result | None:
        """One rule's result, whose facts join the graph. None if its pattern cannot match."""
        if (match := rule.reading.match(self._facts)) is None:
            return None
        read = frozenset(match.columns)
        kept = [] if rule.reading.changes_by_itself else self._memory(rule, read)
        if not kept:
            kept.append(self._result(rule, match))
        self._facts.add(kept[0].facts)
        return kept[0]

    def _result(self, rule: Rule, match: Match) -> Result:
        if rule.reading.computes:
            # Oxigraph leaves some decimal products and quotients without a value, as 0 * 1.5.
            facts = _triples(b"".join(match.columns))
            return self._on_pyshacl(facts, [rule.alone()], not rule.is_built_in)
        self._load(match.columns)
        where = rule.where(self._focus_nodes(rule), match.shortened(rule.pattern))
        try:
            if (finding := rule.finding) is None:
                query = f"{rule.prologue} CONSTRUCT {rule.template} {where}"
                triples = cast(QueryTriples, self._store.query(query, prefixes=rule.prefixes))
                made = triples.serialize(format=RdfFormat.N_TRIPLES) or b""
                return self.read_triples(made, not rule.is_built_in)
            fixed, variables = finding
            query = f"{rule.prologue} SELECT DISTINCT {' '.join(set(variables.values()))} {where}"
            names, *rows = _table(self._store.query(query, prefixes=rule.prefixes))
        except (SyntaxError, RuntimeError) as error:
            raise RuleError(f"A rule in {rule.path} cannot run: {error}") from error
        places = {name: names.index(variable[1:]) for name, variable in variables.items()}
        return Result(self._read_rows(fixed, places, rows))

    def _focus_nodes(self, rule: Rule) -> set[str]:
        typed = (self._store.quads_for_pattern(None, _TYPE, each) for each in rule.target_classes)
        return {str(quad.subject) for quads in typed for quad in quads}

    def _load(self, columns: set[bytes]) -> None:
        text = b"".join(columns - self._loaded)
        self._loaded |= columns
        # `load` would rename the blank nodes that other columns share.
        if self._facts.has_blank_nodes:
            self._store.extend(_triples(text))
        elif text:
            self._store.load(text, RdfFormat.N_TRIPLES, lenient=True)

    def _on_pyshacl(self, facts: Iterable[Quad], files: Sequence[RuleFile], keep: bool) -> Result:
        from rules.engine.reference import run_pyshacl

        return self.read_triples(run_pyshacl(facts, files), keep)

    def _read_rows(
        self, fixed: Stated, places: dict[str, int], rows: list[list[str]]
    ) -> list[Said]:
        """Rows that differ only in their candidate, and in what they rest on, are read once."""
        candidate_at, about_at = places.get(_CANDIDATE), places.get(_ABOUT)
        shared = [place for name, place in places.items() if name not in (_CANDIDATE, _ABOUT)]
        read: dict[tuple[str, ...], Finding] = {}
        said: dict[object, Said] = {}
        for row in rows:
            key = tuple(map(row.__getitem__, shared))
            candidate = "" if candidate_at is None else intern(row[candidate_at])
            if not candidate or key not in read:
                stated = {**fixed, **{name: row[place] for name, place in places.items()}}
                read[key] = read_finding(self._kb, stated, self._wording)
            like = read[key]
            about = like.about if about_at is None else intern(row[about_at])
            if (known := said.get((key, about))) is None:
                known = said[key, about] = like.resting_on(about), []
            known[1].append(candidate or like.candidate)
        return list(said.values())

    def read_triples(self, made: bytes, keep_findings: bool) -> Result:
        """Two values of a property make two findings. Those that are kept are facts as well."""
        if not any(mark in made for mark in _OF_A_FINDING):
            return Result((), columns_of(made))
        quads = list(_triples(made))
        nodes: dict[object, dict[str, list[str]]] = {
            q.subject: {} for q in quads if q.predicate == _VERDICT or q.object == _FINDING
        }
        facts = []
        for quad in quads:
            if (values := nodes.get(quad.subject)) is not None:
                text = getattr(quad.object, "value", "")
                values.setdefault(quad.predicate.value, []).append(text)
            if values is None or keep_findings:
                facts.append(quad)
        findings = [
            read_finding(self._kb, dict(zip(values, each, strict=True)), self._wording)
            for values in nodes.values()
            for each in product(*values.values())
        ]
        return Result.of(findings, columns_of(as_n_triples(facts)))


@remembered
def _memory(kb: KnowledgeBase, wording: object) -> Callable[[Rule, frozenset[bytes]], list[Result]]:
    """By rule and the columns that it reads, a place for its result."""
    return lru_cache(_RESULTS_KEPT)(lambda rule, columns: [])


@remembered
def _slice(kb: KnowledgeBase, name: str) -> list[Column]:
    return unpacked(kb.slice(name))


@remembered
def sliced(kb: KnowledgeBase, names: tuple[str, ...]) -> Facts:
    """These slices of the knowledge base, for a `Scratch` to start from."""
    return Facts(column for name in names for column in _slice(kb, name))


@lru_cache(maxsize=1024)
def _may_read_findings(rule: Rule) -> bool:
    """Stating them again costs more than all the rules, so it is done only if so."""
    full = Finding.citing("a", Verdict.CAUTION, "a", Citation("a", "a", "a"))._replace(
        about=BASE, mark=Mark(BASE, 1, "a"), candidate=BASE, includes_compounds=True
    )
    stated = restated([full])
    return rule.reading.may_read(_FINDING.value, {str(q.predicate).encode() for q in stated})


def _triples(n_triples: bytes) -> Iterable[Quad]:
    return parse(n_triples, RdfFormat.N_TRIPLES, lenient=True)


def _table(solutions: object) -> list[list[str]]:
    # As CSV the rows reach Python in one piece, which is quicker than term by term.
    text = cast(QuerySolutions, solutions).serialize(format=QueryResultsFormat.CSV) or b""
    # A row of one unbound value is an empty line.
    return [row or [""] for row in csv.reader(io.StringIO(text.decode(), newline=""))]
