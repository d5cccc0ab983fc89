"""What a rule reads, worked out from the text of its query.

It may name too much, which only costs time. It never names too little: a query that it cannot
follow reads everything.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from ontology.columns import Facts
from ontology.terms import PREFIXES

TYPE = f"<{PREFIXES['rdf']}type>".encode()
_TOKEN = r"""(?x) \s*+ (?:\#.*\s*+)*+ (
      [?$]\w+ | [\w-]*:(?:[\w:%.-]*[\w:%-])? | [A-Za-z]\w* | <\w+:[^<>"{}|^`()\s]*>
    | (?:"{3}(?s:\\.|.)*?"{3} | '{3}(?s:\\.|.)*?'{3} | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*')
      (?:@[\w-]+ | \^\^(?:<[^>]*> | \w*:\w+))?
    | [+-]?\d*\.?\d+(?:[eE][+-]?\d+)? | \S )"""
_CHANGING = frozenset(("NOW", "RAND", "UUID", "STRUUID"))
_IN_A_PATH = frozenset("/|^*+?()!")
_End = tuple[str, tuple[bytes, ...]]
"""Of a pattern: a variable's name, or a fixed value as N-Triples, if it has just one spelling."""


_Pattern = tuple[str, bytes, str, tuple[bytes, ...]]
"""Subject, predicate and object. An end that is no variable is blank, and its text may be last."""
_Group = tuple[list[_Pattern], "list[_Within]", frozenset[str], list[int]]
"""Patterns that must all match, the groups within, the variables of the group around, and where
its text starts and ends, if it may be left out."""
_Within = tuple[bool, list[_Group]]
"""One group, or those of a UNION, after whether one of them must match."""


class Match(NamedTuple):
    """How a query meets the facts of one question."""

    columns: set[bytes]
    """The texts of those that decide its result."""
    idle: list[list[int]]
    """The places of its inner groups that cannot match."""

    def shortened(self, where: str) -> str:
        """Without the idle groups, which Oxigraph would plan, and then try for every row."""
        for start, end in reversed(self.idle):
            where = f"{where[:start]} FILTER (false) {where[end:]}"
        return where


class Reading(NamedTuple):
    """Its fields are of built-in types, so that the cache can keep them."""

    group: _Group
    needs: frozenset[bytes]
    """The properties of its outermost patterns."""
    reads_everything: bool
    matches_a_decimal: bool
    changes_by_itself: bool
    """Whether the same facts can give another result."""
    computes: bool
    """Whether it multiplies or divides, or makes text of a sum."""

    def match(self, facts: Facts) -> Match | None:
        """None if it cannot match at all."""
        if not facts.has_all(self.needs):
            return None
        found = Match(set(facts.texts() if self.reads_everything else ()), [])
        return found if _match(self.group, facts, {}, found) else None

    def may_read(self, rdf_class: str, properties: set[bytes]) -> bool:
        """Whether a pattern could match a node of this class that has no other properties."""
        typed = ((), (f"<{rdf_class}>".encode(),))
        for patterns, _, bound, _ in _walk(self.group):
            subjects: set[str] = set()
            unfit = {"?this"} & bound
            for subject, predicate, _, fixed in patterns:
                fits = fixed in typed if predicate == TYPE else predicate in properties
                if fits and not subject:
                    return True
                (subjects if fits else unfit).add(subject)
            if subjects - unfit:
                return True
        return self.reads_everything


def reading_of(where: str, prefixes: Mapping[str, str], targets: Sequence[bytes]) -> Reading:
    """Of the `WHERE { ... }` of a rule whose `$this` is a node of one of the `targets`."""
    read = _Parser(where, prefixes, targets)
    adds = "SUM" in read.functions or bool(read.operators & {"+", "-"})
    scales = "AVG" in read.functions or bool(read.operators & {"*", "/"})
    return Reading(
        read.group,
        frozenset(predicate for _, predicate, _, _ in read.group[0]),
        read.reads_everything,
        read.matches_a_decimal,
        changes_by_itself=not _CHANGING.isdisjoint(read.functions),
        computes=scales or (adds and "STR" in read.functions),
    )


class _Parser:
    def __init__(self, where: str, prefixes: Mapping[str, str], targets: Sequence[bytes]) -> None:
        self._prefixes = prefixes
        self._fresh = map("?-{}".format, count())
        found = list(re.finditer(_TOKEN, where))
        tokens = [each[1] for each in found]
        self._tokens, self._starts = tokens[::-1], [each.start(1) for each in reversed(found)]
        self.functions: set[str] = set()
        self.operators: set[str] = set()
        self.reads_everything = self.matches_a_decimal = False
        of_this: list[_Pattern] = [("?this", TYPE, "", (target,)) for target in targets]
        self.group: _Group = of_this, [], frozenset(), []
        if len(of_this) > 1:
            self.group = [], [(True, [_alone(either) for either in of_this])], frozenset(), []
        try:
            self._expect("{")
            self._group(self.group)
            if self._tokens:
                raise ValueError(self._tokens)
        except (ValueError, LookupError):
            self.group, self.reads_everything = ([], [], frozenset(), []), True
            self.functions = {token.upper() for token in tokens}
            self.operators = {token[0] for token in tokens}

    def _expect(self, token: str) -> None:
        if self._tokens.pop() != token:
            raise ValueError(token)

    def _inner(self, outer: _Group, after: Sequence[str] = ("OPTIONAL",)) -> None:
        """A group that stands `after` these keywords."""
        patterns, inner, *_ = outer
        bound = {name for subject, _, object_, _ in patterns for name in (subject, object_)}
        if after != ["UNION"]:
            inner.append((after in ([], ["LATERAL"], ["FILTER", "EXISTS"]), []))
        group: _Group = [], [], frozenset(bound - {""}), []
        inner[-1][1].append(group)
        start = self._starts[len(self._tokens)] + 1
        self._group(group)
        if after != ["SELECT"]:
            group[3].extend((start, self._starts[len(self._tokens)]))

    def _group(self, group: _Group) -> None:
        tokens, selects = self._tokens, False
        keywords: list[str] = []
        while (token := tokens.pop()) != "}":
            before, keywords = keywords, []
            if token == "{":
                # A count has a row even where nothing matches.
                self._inner(group, ["SELECT"] if selects else before)
            elif token == "(":
                self._expression(group)
            elif token[0].isalpha() and ":" not in token:
                self.functions.add(word := token.upper())
                keywords = [*before, word]
                selects |= word == "SELECT"
                if word in ("GRAPH", "SERVICE", "A", "TRUE", "FALSE"):
                    raise ValueError(word)
                while word == "VALUES" and tokens.pop() != "}":
                    pass
            elif token != "." and not selects:
                subject = self._node(token, group)
                if token != "[" or tokens[-1] not in ".}":
                    self._properties(subject, group)

    def _expression(self, group: _Group) -> None:
        before = "("
        while (token := self._tokens.pop()) != ")":
            if token == "(":
                self._expression(group)
                token = ")"
            elif token == "{":
                self._inner(group)
            elif token[0].isalpha():
                self.functions.add(token.upper())
            elif token[0] in "*/+-" and before not in "(,<>=" and before.upper() != "DISTINCT":
                self.operators.add(token[0])
            before = token

    def _properties(self, subject: _End, group: _Group) -> None:
        tokens = self._tokens
        while True:
            path = [tokens.pop()]
            while tokens[-1] in _IN_A_PATH or path[-1] in "/|^(!":
                path.append(tokens.pop())
            self._path(subject, path, self._node(tokens.pop(), group), group)
            while tokens[-1] == ",":
                tokens.pop()
                self._path(subject, path, self._node(tokens.pop(), group), group)
            if tokens[-1] != ";":
                return
            tokens.pop()
            following = tokens[-1]
            if following in ".]{}" or (following.isalpha() and following != "a"):
                return

    def _node(self, token: str, group: _Group) -> _End:
        if token[0] in "?$" and token[1:]:
            return f"?{token[1:]}", ()
        if token == "[":
            node = next(self._fresh), ()
            if self._tokens[-1] != "]":
                self._properties(node, group)
            self._expect("]")
            return node
        if token == "true" or (token.isdecimal() and token[0] != "0"):
            return "", (f'"{token}"'.encode(),)
        if re.fullmatch(r'"[a-zA-Z0-9-]*"', token):
            return "", (token.encode(),)
        if token[0] in "\"'" or token == "false":
            return "", ()
        if token[-1].isdigit() and ":" not in token:
            self.matches_a_decimal |= "." in token
            return "", ()
        return "", (self._name(token),)

    def _name(self, token: str) -> bytes:
        if token == "a":
            return TYPE
        if token[0] == "<" and token[1:]:
            return token.encode()
        prefix, local = token.split(":", 1)
        return f"<{self._prefixes[prefix]}{local}>".encode()

    def _path(self, start: _End, path: list[str], end: _End, group: _Group) -> None:
        if path[0][0] in "?$" or "!" in path:
            self.reads_everything = True
            return
        (patterns, inner, *_), steps = group, [path]
        if "/" in path and "|" not in path and "(" not in path:
            steps = [step.split() for step in " ".join(path).split(" / ")]
        for step in steps:
            to = end if step is steps[-1] else (next(self._fresh), ())
            if len(step) == 1:
                fixed = start[1] + to[1]
                patterns.append((start[0], self._name(step[0]), to[0], fixed))
            else:
                names = (self._name(token) for token in step if token not in _IN_A_PATH)
                inner.append((False, [_alone(("", name, "", ())) for name in names]))
                # A path that may have no steps matches every node of the graph.
                self.reads_everything |= all("*" in each or "?" in each for each in steps)
            start = to


def _alone(pattern: _Pattern) -> _Group:
    return [pattern], [], frozenset(), []


def _walk(group: _Group) -> Iterator[_Group]:
    yield group
    for _, choices in group[1]:
        for inner in choices:
            yield from _walk(inner)


def _match(group: _Group, facts: Facts, kinds: dict[str, set[bytes]], found: Match) -> bool:
    """Narrow each variable to the kinds of node that it can be, and note their columns."""
    matched = []
    for subject, predicate, object_, fixed in group[0]:
        starts, ends = kinds.get(subject), kinds.get(object_)
        new_starts, new_ends = set(), set()
        for start, _, end, text in facts.of(predicate, fixed):
            if (not starts or start in starts) and (not ends or end in ends):
                new_starts.add(start)
                new_ends.add(end)
                matched.append((subject, start, object_, end, text))
        if not new_starts:
            return False
        if subject:
            kinds[subject] = new_starts
        if object_:
            kinds[object_] = new_ends
    for is_needed, choices in group[1]:
        fits = False
        for inner in choices:
            noted = len(found.idle)
            if _match(inner, facts, {name: kinds[name] for name in inner[2]}, found):
                fits = True
            else:
                found.idle[noted:] = [inner[3]] if inner[3] else ()
        if is_needed and not fits:
            return False
    for subject, start, object_, end, text in matched:
        if (not subject or start in kinds[subject]) and (not object_ or end in kinds[object_]):
            found.columns.add(text)
    return True
