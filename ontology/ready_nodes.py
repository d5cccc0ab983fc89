"""The statements of the bundled nodes as text, beside the store.

The store spells out each IRI of a statement by a look-up of its own, which takes several times as
long as finding the node here by bisection. A node that is not here is read from the store.
"""

from bisect import bisect_left
from collections.abc import Container, Iterable
from itertools import groupby
from mmap import mmap

_BETWEEN = b"\n\n"
_NEAR = 4096


class ReadyNodes:
    """N-Triples in the order of their subjects, with an empty line before each node."""

    def __init__(self, text: bytes | mmap = b"") -> None:
        self._text, self._last = text, 0

    def get(self, subject: bytes) -> bytes | None:
        """All statements of a node, which is given as `<iri>`."""
        text, wanted = self._text, subject + b" "

        def opening(place: int) -> bytes:
            start = text.rfind(_BETWEEN, 0, place) + len(_BETWEEN)
            return text[start : start + len(wanted)]

        # The rows of a table lie together, so the next one is seldom far from the last.
        near = text.find(_BETWEEN + wanted, max(self._last - _NEAR, 0), self._last + _NEAR)
        place = near + len(_BETWEEN)
        if near < 0:
            place = bisect_left(range(len(text)), wanted, len(_BETWEEN), key=opening)
        if text[place : place + len(wanted)] != wanted:
            return None
        self._last = place
        return text[place : text.find(_BETWEEN, place) + 1]


def ready_text(lines: Iterable[bytes]) -> bytes:
    """Of lines of N-Triples, which must hold all that is stated of their subjects."""
    nodes = (b"".join(each) for _, each in groupby(sorted(lines), subject_of))
    return _BETWEEN + b"\n".join(nodes) + b"\n"


def without_nodes(text: bytes, subjects: Container[bytes]) -> bytes:
    nodes = text.split(_BETWEEN)
    return _BETWEEN.join(node for node in nodes if subject_of(node) not in subjects)


def subject_of(line: bytes) -> bytes:
    return line[: line.find(b" ")]
