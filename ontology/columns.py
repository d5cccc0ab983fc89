"""Statements in columns, so that a rule can be given just those that its text can match.

A column holds the statements of one property between two kinds of node. A node's kind is the start
of its IRI, such as `urn:sealkb:family`. All other IRIs are one kind, as are blank nodes and values.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from pyoxigraph import Quad, RdfFormat, serialize

from ontology.terms import BASE

_KIND = rf"<{BASE}\w+|.".encode()
_LINE = re.compile(rb"((%s)[^ ]* ([^ ]+) (%s).*\n)" % (_KIND, _KIND))
_HEADING = b"\n# "


class Column(NamedTuple):
    """`text` is N-Triples. Its lines are sorted, so that the same statements give the same text."""

    subject_kind: bytes
    predicate: bytes
    object_kind: bytes
    text: bytes


class Facts:
    """A graph that only grows, as columns."""

    def __init__(self, columns: Iterable[Column] = ()) -> None:
        self.has_blank_nodes = False
        self._columns: dict[bytes, dict[tuple[bytes, ...], list[Column]]] = {}
        """By property: all its columns, and what is left of them with some fixed values."""
        self.add(columns)

    def add(self, columns: Iterable[Column]) -> None:
        for column in columns:
            self.has_blank_nodes |= b"_" in (column.subject_kind, column.object_kind)
            known = self._columns.get(column.predicate)
            self._columns[column.predicate] = {(): [*known[()], column] if known else [column]}

    def copy(self) -> "Facts":
        """It shares what has been cut of the columns, until a property gets another."""
        made = Facts()
        made.has_blank_nodes, made._columns = self.has_blank_nodes, self._columns.copy()
        return made

    def has_all(self, predicates: frozenset[bytes]) -> bool:
        return predicates <= self._columns.keys()

    def of(self, predicate: bytes, fixed: tuple[bytes, ...] = ()) -> Sequence[Column]:
        """A property's columns, cut to the lines that hold each of these N-Triples terms."""
        if (known := self._columns.get(predicate)) is None:
            return ()
        if (found := known.get(fixed)) is None:
            cut = ((each, _lines_with(each.text, fixed)) for each in known[()])
            found = known[fixed] = [Column(*each[:3], text) for each, text in cut if text]
        return found

    def columns(self) -> list[Column]:
        return [column for known in self._columns.values() for column in known[()]]

    def texts(self) -> list[bytes]:
        return [column.text for column in self.columns()]


def columns_of(n_triples: bytes) -> list[Column]:
    """Of N-Triples as Oxigraph writes them."""
    lines: defaultdict[tuple[bytes, bytes, bytes], set[bytes]] = defaultdict(set)
    for found in _LINE.findall(n_triples):
        lines[found[1:]].add(found[0])
    return [Column(*heading, b"".join(sorted(each))) for heading, each in lines.items()]


def merged(parts: Iterable[Iterable[Column]]) -> list[Column]:
    """The columns of several graphs, as those of one."""
    texts: defaultdict[tuple[bytes, bytes, bytes], list[bytes]] = defaultdict(list)
    for part in parts:
        for column in part:
            texts[column[:3]].append(column.text)
    return [Column(*heading, b"".join(each)) for heading, each in texts.items()]


def as_n_triples(quads: Iterable[Quad]) -> bytes:
    return serialize((quad.triple for quad in quads), format=RdfFormat.N_TRIPLES) or b""


def packed(columns: Iterable[Column]) -> bytes:
    """N-Triples with a comment above each column, by which `unpacked` finds it at once."""
    return b"".join(_HEADING + b" ".join(each[:3]) + b"\n" + each.text for each in sorted(columns))


def unpacked(n_triples: bytes) -> list[Column]:
    parts = (part.partition(b"\n") for part in n_triples.split(_HEADING)[1:])
    return [Column._make((*heading.split(), text)) for heading, _, text in parts]


@lru_cache(maxsize=2048)
def _lines_with(text: bytes, parts: tuple[bytes, ...]) -> bytes:
    for part in parts:
        lines, end = [], 0
        while (at := text.find(part, end)) >= 0:
            end = text.index(b"\n", at) + 1
            lines.append(text[text.rfind(b"\n", 0, at) + 1 : end])
        text = b"".join(lines)
    return text
