"""Names that nothing knows: `Zorbex 40 at weekends`.

A word that is neither English nor a known name names something. It is harmless where the words
beside it say what: a person, a firm, a place, a paper or a piece of equipment. Otherwise it may be
a product in the line. These kinds of `words.csv` count, under `name`:

| Kind | A word that |
|---|---|
| occasion | says when or how a product is there: `weekly`, `also`, `residue` |
| time | only completes an occasion |
| whose | stands before a person, a firm or a place: `ask`, `near`, a given name |
| dealing, preposition | does so together: `ordered from`, `spare held in` |
| harm | undoes that: `swollen by` |
| deed | follows a person or a firm: `says`, `to inspect` |
| made, paper | is called by its maker or its number. A tank or a line is called by its content |
| between | may stand between a name and any of those |
| firm | is the name of a maker of equipment, an alloy, a program or a code of practice |
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import TYPE_CHECKING

from ontology.knowledge_base import KnowledgeBase
from ontology.listed_seals import Aside
from ontology.names import plain_name
from ontology.naming.words import known_words
from rules.batch.tokens import Token, words_of

if TYPE_CHECKING:
    from spellchecker import SpellChecker

_SHORTEST_NAME, _SHORTEST_MISSPELT, _LONGEST_WORD = 4, 8, 30
_MOST_TOKENS = 200
_DATE = r"\d+[-./]\d+[-./]\d+|\d\d?/(?:20)?\d\d|(?:19[5-9]|20[0-3])\d"
_NOT_BRITISH = (
    (r"is(?=e|ing|ation)", "iz"),
    (r"our", "or"),
    (r"tre(?=s?$)", "ter"),
    (r"ll(?=ed|ing)", "l"),
    (r"^(?:re|un|de|pre|non)(?=.{4})", ""),
)
_ENGLISH_ENDS = ("ed", "ing", "out", "down", "over")
_NAMED_THINGS = frozenset({"made", "paper", "place", "numbered"})
_OF_NO_SUBJECT = frozenset({"occasion", "time", "filler", "link", "preposition", "and", "with"})


def unknown_products(
    kb: KnowledgeBase, aside: Aside, tokens: Sequence[Token]
) -> Iterator[tuple[int, str]]:
    """Each name that may be a product's, with its place.

    A title or another column is full of names, so there it takes an occasion or a strength too.
    """
    is_remark = aside.role in ("remark", "comment")
    is_headed = "occasion" in _kinds_in(aside.heading)
    is_dosed = any(token.kind == "strength" for token in tokens)
    if not (is_remark or is_headed or is_dosed or "occasion" in _kinds_in(_joined(tokens))):
        return
    for places in _sentences(tokens):
        sentence = _Sentence(kb, aside.text, [tokens[at] for at in places], is_headed)
        yield from ((places[at], name) for at, name in sentence.products(is_remark))


def _sentences(tokens: Sequence[Token]) -> Iterator[list[int]]:
    """The stop of `J. Okafor` or `Mr. Okafor` ends none."""

    def ends(at: int) -> bool:
        before = tokens[at - 1].text if at else ""
        is_short = len(before) == 1 or (len(before) < _SHORTEST_NAME and _kinds_in(before))
        return tokens[at].kind == "stop" and not (tokens[at].text == "." and is_short)

    for is_end, places in groupby(range(len(tokens)), ends):
        words = [] if is_end else [at for at in places if tokens[at].kind != "stop"]
        yield from (words[at : at + _MOST_TOKENS] for at in range(0, len(words), _MOST_TOKENS))


class _Sentence:
    def __init__(self, kb: KnowledgeBase, text: str, tokens: list[Token], is_headed: bool) -> None:
        self._kb, self._text, self._tokens = kb, text, tokens
        self._kinds = [
            token.kinds | _kinds_from(_joined(tokens[at : at + 3]))
            for at, token in enumerate(tokens)
        ]
        self._all = _kinds_in(_joined(tokens))
        self._has_occasion = is_headed or "occasion" in self._all

    def products(self, is_remark: bool) -> Iterator[tuple[int, str]]:
        end = 0
        for at in range(len(self._tokens)):
            if at < end or not self._is_unknown(at):
                continue
            start, end = self._extent(at)
            is_graded = any(map(_is_grade, self._tokens[at:end]))
            near = self._tokens[max(start - 2, 0) : end + 2]
            is_there = self._has_occasion or any(token.kind == "strength" for token in near)
            if self._is_surely_a_name(at, is_graded):
                is_telling = is_there or (is_remark and self._is_english(start, end))
            else:
                is_telling = is_there and self._is_alone(start, end)
            if is_telling and not self._is_explained(start, end, is_graded):
                yield start, _joined(self._tokens[start:end])

    def _is_unknown(self, at: int) -> bool:
        token = self._tokens[at]
        stem = _stem(token.text)
        if token.kind not in ("word", "code") or self._kinds[at] or len(stem) < 2:
            return False
        if len(stem) < _SHORTEST_NAME:
            # Of abbreviations, only one with a number: ZX-9. P-101 is a tag.
            is_graded = any(map(_is_grade, self._tokens[at : at + 2]))
            return is_graded and stem.isupper() and not _is_listed(self._kb, stem)
        return not (_is_listed(self._kb, stem) or _is_english(stem.lower()))

    def _is_surely_a_name(self, at: int, is_graded: bool) -> bool:
        """The rest may be slips of the pen, abbreviations or jargon such as `handwheel`."""
        stem = _stem(self._tokens[at].text)
        if len(stem) < _SHORTEST_NAME + (stem.isupper() and not is_graded):
            return False
        if is_graded or (at and stem.istitle()):
            return True
        return stem[0].isupper() and not _is_nearly_english(stem.lower())

    def _extent(self, at: int) -> tuple[int, int]:
        """With the rest of the name, and its grade or model."""

        def goes_on(place: int) -> bool:
            if not 0 <= place < len(self._tokens) or self._kinds[place] - {"firm", "and"}:
                return False
            token = self._tokens[place]
            is_short = token.text.isupper() and 1 < len(token.text) < _SHORTEST_NAME
            is_name = token.kind == "word" and (token.text.istitle() or is_short)
            # The first word has its capital anyway.
            is_own = (is_name and place > 0) or "firm" in self._kinds[place]
            is_more = not token.text.islower() and self._is_unknown(place)
            return is_own or is_more or (place > at and _is_grade(token))

        start, end = at, at + 1
        while goes_on(start - 1) and not self._follows_comma(start):
            start -= 1
        while goes_on(end) and not self._follows_comma(end):
            end += 1
        return start, end

    def _follows_comma(self, at: int) -> bool:
        return f"{self._tokens[at - 1].text}, {self._tokens[at].text}" in self._text

    def _others(self, start: int, end: int) -> list[int]:
        return [at for at in range(len(self._tokens)) if not start <= at < end]

    def _is_alone(self, start: int, end: int) -> bool:
        """Whether the sentence speaks of nothing else."""
        rest = [self._tokens[at] for at in self._others(start, end) if not self._tokens[at].ends]
        return all(_kinds_in(token.text) & _OF_NO_SUBJECT for token in rest)

    def _is_english(self, start: int, end: int) -> bool:
        """In another language, every word is unknown."""
        words = [at for at in self._others(start, end) if self._tokens[at].text.islower()]
        return 2 * sum(map(self._is_unknown, words)) < max(len(words), 1)

    def _is_explained(self, start: int, end: int, is_graded: bool) -> bool:
        """A person has no grade."""
        tokens, kinds = self._tokens, self._kinds
        after = self._beside(range(end, len(tokens)))
        is_dated = any(re.fullmatch(_DATE, t.text) and not t.ends for t in tokens[end : end + 1])
        if after & _NAMED_THINGS or (not is_graded and ("deed" in after or is_dated)):
            return True
        if any("firm" in each for each in kinds[start:end]):
            return True
        if "harm" in self._all:
            return False
        before = self._beside(range(start - 1, -1, -1))
        is_initial = re.search(rf"\b[A-Z]\.? {re.escape(tokens[start].text)}", self._text)
        return bool(
            before & {"whose", "maker", "paper", "numbered"}
            or (is_initial and not is_graded)
            or (before & _NAMED_THINGS and not self._has_occasion)
            or ("preposition" in before and "dealing" in self._all and not is_graded)
        )

    def _beside(self, places: range) -> set[str]:
        """The kinds of the nearest word that way, and of any that only stand between."""
        found: set[str] = set()
        for at in places:
            if self._follows_comma(at + (places.step < 0)):
                break
            found |= self._kinds[at]
            if "between" not in self._kinds[at] or (places.step < 0 and "preposition" in found):
                break
        return found


def _joined(tokens: Sequence[Token]) -> str:
    return " ".join(token.text for token in tokens)


def _stem(text: str) -> str:
    """`Zorbex` of `Zorbex-40`."""
    return re.split(r"[\W\d]", text)[0]


def _is_grade(token: Token) -> bool:
    is_figure = token.kind in ("number", "code") and re.search(r"\d", token.text)
    return bool(is_figure) and not re.fullmatch(_DATE, token.text)


@lru_cache(maxsize=20_000)
def _kinds_from(text: str) -> frozenset[str]:
    """Of the phrases that a text starts with."""
    words, known = plain_name(text).split(), words_of("name")
    phrases = (" ".join(words[:count]) for count in (1, 2, 3))
    return frozenset(kind for each in phrases if each in known for kind in known[each].kinds)


@lru_cache(maxsize=20_000)
def _kinds_in(text: str) -> frozenset[str]:
    words = text.split()
    return frozenset().union(*(_kinds_from(" ".join(words[n : n + 3])) for n in range(len(words))))


def _is_listed(kb: KnowledgeBase, word: str) -> bool:
    plain = plain_name(word)
    return plain in words_of("name") or plain in words_of("description") or plain in known_words(kb)


@lru_cache(maxsize=20_000)
def _is_english(word: str) -> bool:
    spellings = (word, *(re.sub(british, other, word) for british, other in _NOT_BRITISH))
    return word.endswith(_ENGLISH_ENDS) or any(each in _dictionary() for each in spellings)


@lru_cache(maxsize=20_000)
def _is_nearly_english(word: str) -> bool:
    """Two words in one, or a long one with a wrong letter."""
    # Trade names are made so too: Sterilex.
    if len(word) > _LONGEST_WORD or word.endswith("x"):
        return False
    english, cuts = _dictionary(), range(_SHORTEST_NAME, len(word) - 2)
    return any(word[:at] in english and word[at:] in english for at in cuts) or (
        len(word) >= _SHORTEST_MISSPELT and bool(english.known(english.edit_distance_1(word)))
    )


@cache
def _dictionary() -> "SpellChecker":
    from spellchecker import SpellChecker

    return SpellChecker()
