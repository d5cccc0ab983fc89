"""What a description of a line says of its fluid: `Fuel gas to turbine A`, `Cooler inlet`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from ontology.knowledge_base import KnowledgeBase
from ontology.meanings import meaning_of
from ontology.names import plain_name
from ontology.naming.words import without_duty
from rules.batch.names import are_names, is_vague, medium_named
from rules.batch.tokens import words_of

_CLAUSE_END = re.compile(r"[;:()\[\]]| [-–] |,(?!\d)|\n|->|→")
# An equipment's tag, a count or a size. A strength and a temperature are none.
_TAG = re.compile(
    r"(?i)(?:\d+-)?[a-z]{1,5}-\d[\w/-]*|\d+-?[a-z]{1,4}-?\d[\w/-]*|[a-z]{1,3}\d{3,}[\w/]*"
    r"|(?:#|no\.?)?\d{1,5}(?:st|nd|rd|th|\.|\")?|[a-z](?:/[a-z])*|[-&/]"
)
_EQUIPMENT = frozenset({"apparatus", "place", "fitting", "exchanger"})
_TELLING = _EQUIPMENT | {"duty", "end", "waste", "leads"}
_LONGEST_PHRASE, _MOST_WORDS, _LONGEST_ABBREVIATION = 3, 24, 3


class Described(NamedTuple):
    named: tuple[str, ...] = ()
    """The fluids that it says flow."""
    near: tuple[str, ...] = ()
    """Those that only name a place or an exchanger, as in `To diesel tank`."""
    vague: tuple[str, ...] = ()
    """Kinds of fluid, such as `oil`."""
    strange: tuple[str, ...] = ()
    """What is neither a fluid nor a word for equipment."""
    has_equipment: bool = False
    is_of_vessel: bool = False
    """`named` is from the name of a tank or a pump, which other lines reach too."""
    is_waste: bool = False
    """It is a drain or a vent, which share their code whatever they hold."""

    @property
    def unknown_fluid(self) -> str | None:
        """Strange words that name no equipment are likely a product."""
        return self.strange[0] if self.strange and not (self.named or self.has_equipment) else None


class _Word(NamedTuple):
    text: str
    kinds: frozenset[str]
    """None for a word that may belong to a fluid's name."""


def describe(kb: KnowledgeBase, text: str, aliases: Mapping[str, str]) -> Described:
    """The whole text is screened as well, so a word such as `sour` or `hot` is not lost."""
    if len(text.split()) > _MOST_WORDS:
        return Described(strange=(text,))
    reader = _Reader(kb, aliases)
    clauses = [_words(kb, each) for each in _CLAUSE_END.split(text) if plain_name(each)]
    kinds = {kind for clause in clauses for word in clause for kind in word.kinds}
    said = Described(is_waste="waste" in kinds)
    if text.casefold() in aliases or (not kinds and reader.is_name(text)):
        return said._replace(named=(text,))
    head = re.split(r"(?i) (?:to|from) ", text)[0]
    if len(clauses) > 1 and not said.is_waste and medium_named(kb, head) and reader.is_name(head):
        return said._replace(named=(head,))
    found = [each for clause in clauses for each in reader.clause(clause)]

    def of(*roles: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for role, name in found if role in roles))

    if (of("strange", "vague") or not found) and reader.is_name(text):
        return said._replace(named=(text,))
    # In "Fire water pump diesel tank outlet" the first fluid names the machine.
    of_vessel = () if of("named", "vague") or said.is_waste else of("vessel")[-1:]
    return said._replace(
        named=of("named") or of_vessel,
        near=of("near", "vessel"),
        vague=of("vague"),
        strange=of("strange"),
        has_equipment=any(
            w.kinds & (_EQUIPMENT | {"tag", "end"}) for c in clauses for w in _before_place(c)
        ),
        is_of_vessel=bool(of_vessel),
    )


class _Reader(NamedTuple):
    kb: KnowledgeBase
    aliases: Mapping[str, str]

    def is_name(self, text: str) -> bool:
        return are_names(text, self._is_one_name)

    def _is_one_name(self, text: str) -> bool:
        if (
            text.casefold() in self.aliases
            or without_duty(self.kb, text).casefold() in self.aliases
        ):
            return True
        medium = medium_named(self.kb, text)
        return medium is not None and all(each.id != "place" for each in medium.assumptions)

    def clause(self, words: Sequence[_Word]) -> Iterator[tuple[str, str]]:
        """Each name with its role: named, vessel, near, vague or strange."""
        if words[0].text.lower() in ("no", "not", "without") and not words[-1].kinds:
            return
        head = _before_place(words)
        yield from self._runs(head)
        yield from (("near", n) for role, n in self._runs(words[len(head) :]) if role in _NAMING)

    def _runs(self, words: Sequence[_Word]) -> Iterator[tuple[str, str]]:
        has_equipment, end = any(word.kinds & (_EQUIPMENT | {"end"}) for word in words), 0
        for is_known, group in groupby(words, key=lambda word: bool(word.kinds)):
            start, end = end, end + len(list(group))
            text = _joined(words[start:end])
            is_initials = has_equipment and len(text) <= _LONGEST_ABBREVIATION and text.isupper()
            if is_known:
                continue
            name = self._name(words, start, end)
            if name and not (is_initials and name.isalpha() and len(name) < _LONGEST_ABBREVIATION):
                yield _role(words[end:]), name
            elif is_vague(self.kb, text) or _is_a_kind(text):
                yield "vague", text
            elif not is_initials and _role(words[end:]) != "near":
                yield "strange", text

    def _name(self, words: Sequence[_Word], start: int, end: int) -> str | None:
        """With a neighbour where that makes another fluid, as in `seal oil`."""
        spans = ((start - 1, end + 1), (start - 1, end), (start, end + 1), (start, end))
        texts = dict.fromkeys(_joined(words[max(a, 0) : b]) for a, b in spans)
        names = [text for text in texts if self.is_name(text)]
        alike = (name for name in reversed(names) if self._gist(name) == self._gist(names[0]))
        return next(alike, None)

    def _gist(self, name: str) -> object:
        medium = None if name.casefold() in self.aliases else medium_named(self.kb, name)
        return medium.gist._replace(remarks=()) if medium else without_duty(self.kb, name)


_NAMING = ("named", "vessel", "near")


def _role(following: Sequence[_Word]) -> str:
    kinds: set[str] = set()
    for word in following:
        if not word.kinds:
            break
        kinds |= word.kinds
    return "near" if "exchanger" in kinds else "vessel" if kinds & _EQUIPMENT else "named"


def _is_a_kind(text: str) -> bool:
    known = words_of("description").get(plain_name(text))
    return bool(known and known.kinds & {"vague", "short"})


def _before_place(words: Sequence[_Word]) -> Sequence[_Word]:
    return words[: next((at for at, w in enumerate(words) if "leads" in w.kinds), len(words))]


def _joined(words: Sequence[_Word]) -> str:
    return " ".join(word.text for word in words)


def _words(kb: KnowledgeBase, clause: str) -> list[_Word]:
    texts, known = re.sub(r"(?<=\d) (?=%|°|ppm|bar)", "", clause).split(), words_of("description")
    words, at = [], 0
    while at < len(texts):
        for count in range(min(_LONGEST_PHRASE, len(texts) - at), 0, -1):
            text = " ".join(texts[at : at + count])
            kinds = known[plain].kinds & _TELLING if (plain := plain_name(text)) in known else None
            if kinds:
                break
        if not kinds and "/" in text:  # Supply/return.
            parts = [known.get(plain_name(part)) for part in text.split("/")]
            kinds = frozenset({"duty"}) if all(p and p.kinds & _TELLING for p in parts) else None
        kinds = kinds or _cut_short(kb, text)
        if kinds and "duty" in kinds:
            kinds -= _EQUIPMENT
        is_tag = not kinds and _TAG.fullmatch(text) and ("-" in text or not _is_formula(kb, text))
        if is_tag:
            kinds = frozenset({"tag" if re.search(r"[A-Za-z]-?\d{3}", text) else "duty"})
        words.append(_Word(text, kinds or frozenset()))
        at += count
    return words


def _cut_short(kb: KnowledgeBase, word: str) -> frozenset[str] | None:
    """The kinds of the word that `Disch` or `ret.` abbreviates, or of a plural's singular."""
    start = word.removesuffix(".").lower()
    if len(start) + word.endswith(".") <= _LONGEST_ABBREVIATION or not start.isalpha():
        return None
    known = words_of("description")
    single = start.removesuffix("s")
    full = (t for n, t in known.items() if n == single or (n.startswith(start) and " " not in n))
    kinds = next(filter(None, (each.kinds & _TELLING - {"leads"} for each in full)), None)
    return None if start in known or meaning_of(kb, word) else kinds


def _is_formula(kb: KnowledgeBase, text: str) -> bool:
    return len(text) > 1 and text[0].isalpha() and meaning_of(kb, text) is not None
