"""One question of a client, as a job for a worker, and the replies that are kept."""

import json
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple

from cachetools import LRUCache

import sealkb
from sealkb.asking import KnowledgeBase

MAX_BYTES = 64 * 2**20


def asked(function: str, keywords: Mapping[str, Any], kb: object) -> tuple[Any, list[str]]:
    """The answer of a function of `sealkb`, and what was said beside it."""
    notes: list[str] = []
    return getattr(sealkb, function)(**keywords, kb=kb, notify=notes.append), notes


class Reply(NamedTuple):
    body: bytes
    is_no: bool
    notes: tuple[str, ...]
    """What was said beside the answer."""


class Question(NamedTuple):
    """A function of `sealkb` by name, and its arguments. It is also the key of a kept reply."""

    function: str
    keywords: tuple[tuple[str, str | tuple[str, ...]], ...]

    def ask(self, kb: KnowledgeBase) -> Reply:
        answer, notes = asked(self.function, dict(self.keywords), kb)
        # With an indent, Python's slow encoder would take longer than the answer.
        text = json.dumps(answer.to_dict(), ensure_ascii=False, allow_nan=False)
        return Reply(f"{text}\n".encode(), answer.is_no, tuple(notes))

    def markdown(self, kb: KnowledgeBase) -> str:
        """The answer's document, and then what was said beside it."""
        answer, notes = asked(self.function, dict(self.keywords), kb)
        return "\n".join([answer.to_markdown(), *notes])


class AnswerCache:
    """The latest replies, within a fixed amount of memory. For the event loop's thread only.

    A reply holds for its day alone, as a shelf life runs out overnight.
    """

    def __init__(self, max_bytes: int = MAX_BYTES) -> None:
        self._kept = LRUCache[object, tuple[Reply, Question]](max_bytes, _size)

    def get(self, version: str, question: Question) -> Reply | None:
        kept = self._kept.get((version, question, date.today()))
        return kept and kept[0]

    def put(self, version: str, question: Question, reply: Reply) -> None:
        with suppress(ValueError):  # It alone is larger than the cache.
            self._kept[version, question, date.today()] = reply, question


def _size(kept: tuple[Reply, Question]) -> int:
    reply, question = kept
    return len(reply.body) + sum(map(len, reply.notes)) + len(repr(question))
