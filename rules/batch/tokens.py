"""A free text as figures with their units, known names, and the phrases of `words.csv`."""

import csv
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ontology.fluid_nodes import unrated_substances
from ontology.knowledge_base import KnowledgeBase, lately, remembered
from ontology.lookup import labels, named
from ontology.meanings import meaning_of
from ontology.names import plain_name
from ontology.quantities import DEGREE, FIGURE, RANGE_MARK, plain_dashes
from ontology.units import BAR_PER_UNIT
from rules.batch.names import medium_named

EXPONENTIAL = r"\d\.\d+e[-+]\d\d"
"""As a spreadsheet writes a figure in its scientific format."""
_NUMBER = (
    rf"(?:[-+]|minus )?(?:{EXPONENTIAL}|[1-9]\d{{0,2}}(?:[ ,'.]\d{{3}}(?=\D)){{1,2}}|{FIGURE})"
)
# A word takes the digits that are tied to it, so that the tag P-180 C holds no figure.
_TOKEN = re.compile(
    rf"(?<!\w)(?<!\d\.)(?:(?P<first>{_NUMBER})(?:{RANGE_MARK}| ?/ ?))?(?P<last>{_NUMBER})(?:"
    rf" ?(?P<temperature>{DEGREE} ?(?:celsius|fahrenheit|[cf])?|(?-i:o[CF])|grad(?: c)?"
    r"|cel(?:sius)?|centigrade|fahrenheit|kelvin|[℃℉]|[cf](?!-\w)|(?<=\d\d )(?-i:K))"
    rf"| ?(?P<pressure>{'|'.join(BAR_PER_UNIT)})s?[ga]?"
    r"| ?(?P<strength>(?:wt\.? ?)?%|per ?cent|ppm|molar|g/l|mg/l)"
    r"|(?![-/.:#\"]\w|[#\"]))(?!\w)"
    r"|\bph ?[=:]? ?(?P<ph>\d\d?(?:[.,]\d)?)\b"
    r"|(?P<word>[^\W_]+)(?:(?:[-/.:]\d+){1,6}(?!\w| ?[°%]| (?-i:[CF]|bar|psi)))?|[.;!?]",
    re.IGNORECASE,
)
_FORMULA = r"(?:[A-Z][a-z]?\d?){2,}[A-Z][a-z]?\d$"
_LONGEST_NAME = 4
_SHORTEST_MISSPELT = 6
_NEUTRAL_PH = 5, 9.5


class Token(NamedTuple):
    kind: str
    """`temperature`, `pressure`, `strength` or `number`; `fluid`, `vague`, `material` or
    `approval`; a kind of `words.csv`; else `stop`, `code` or `word`."""
    text: str
    means: str = ""
    """Of a figure, its unit."""
    ends: tuple[str, ...] = ()
    """The one or two numbers of a figure."""
    kinds: frozenset[str] = frozenset()
    """A phrase of `words.csv` may be of several."""


EDGE = Token("stop", "")


def tokens_of(kb: KnowledgeBase, text: str, role: str, *, is_about_fluids: bool) -> list[Token]:
    """Only in a text about fluids is every short name taken for one."""
    return list(_Reader(kb, plain_dashes(text), role, is_about_fluids).tokens())


class _Reader(NamedTuple):
    kb: KnowledgeBase
    text: str
    role: str
    is_about_fluids: bool

    def tokens(self) -> Iterator[Token]:
        matches, at = list(_TOKEN.finditer(self.text)), 0
        while at < len(matches):
            found, count = matches[at], 1
            if found["last"]:
                kind = next((k for k in ("temperature", "pressure", "strength") if found[k]), "")
                ends = tuple(filter(None, found.group("first", "last")))
                yield Token(kind or "number", found[0], found[kind] if kind else "", ends)
            elif found["ph"]:
                yield _acidity(found["ph"])
            elif not found["word"]:
                yield Token("stop", found[0])
            else:
                token, count = self._phrase(matches[at : at + _LONGEST_NAME])
                yield token
            at += count

    def _phrase(self, run: Sequence[re.Match[str]]) -> tuple[Token, int]:
        """The longest known phrase that the run starts with, and how many of the run that takes."""
        first, words = run[0], words_of(self.role)
        # Hot water is water, and hot: the row may provide for each apart.
        is_heat = "hot" in words.get(first[0].lower(), EDGE).kinds
        length = next((n for n, m in enumerate(run) if not (m["word"] or m[0].isdecimal())), None)
        for count in range(length or len(run), 0, -1):
            end = run[count - 1].end()
            text = self.text[first.start() : end]
            known = words.get(plain_name(text))
            if count > 1 and re.search(r"[,:=(+]" if known else r"[,:=(+/&]", text):
                continue
            if known and known.kind != "short":
                # "No." starts a number, and denies nothing.
                kinds = known.kinds - {"no"} if self.text.startswith(".", end) else known.kinds
                return known._replace(text=text, kinds=kinds), count
            # CL-2 is a corrosion loop.
            is_clear = (
                (known and not re.search(r"-\d", text))
                or self.is_about_fluids
                or self._could_be_name(text)
            )
            if is_clear and not is_heat and (kind := _kind_of_name(self.kb, text)):
                return Token(kind, text), count
        word = first[0]
        if not word.isalpha():
            return Token("code", word), 1
        if self.role != "label" and len(word) >= _SHORTEST_MISSPELT:
            return _misspelt(self.kb, word), 1
        return Token("word", word), 1

    def _could_be_name(self, text: str) -> bool:
        """DCM may be someone's initials, B10 a place, and R-22 the reactor that a line leads to."""
        if re.search(r"[^\W\d]{4}", text) or re.match(_FORMULA, text):
            return True
        is_alone = text == self.text and self.role in ("remark", "comment", "service")
        # A description names what flows first: "B20 transfer pump", but not "Pump B20".
        leading = re.match(r"([A-Z]\d+) [^\W\d]{4}", self.text)
        if leading and leading[1] == text and _is_blend(self.kb, text):
            return True
        is_short_name = self.role != "label" and re.match(r"[A-Z][A-Za-z][A-Z]", text)
        is_refrigerant = self.role not in ("label", "service") and re.fullmatch(
            r"R-?\d\d+\w?", text
        )
        return bool(is_short_name or is_refrigerant) or (is_alone and len(text) > 1)


def _is_blend(kb: KnowledgeBase, text: str) -> bool:
    medium = medium_named(kb, text)
    return bool(medium and medium.constituents)


def _acidity(ph: str) -> Token:
    figure = float(ph.replace(",", "."))
    if _NEUTRAL_PH[0] <= figure <= _NEUTRAL_PH[1]:
        return Token("ordinary", ph)
    return Token("vague", "acid" if figure < _NEUTRAL_PH[0] else "alkali")


@lately(20_000)
def _kind_of_name(kb: KnowledgeBase, text: str) -> str:
    """Only the index is asked: reading every run of words as a phrase would take too long."""
    for name in dict.fromkeys((text, re.sub(r"(?<=[a-zA-Z]{4})[sS]$", "", text))):
        found = named(
            kb, ("kb:Family", "kb:Compound", "kb:Approval", "kb:Fluid", "kb:FluidName"), name
        )
        if name[2:] and any(node.is_a("kb:Family") or node.is_a("kb:Compound") for node in found):
            return "material"
        if name[2:] and any(node.is_a("kb:Approval") for node in found):
            return "approval"
        if found and meaning_of(kb, name):
            return "fluid" if medium_named(kb, text) else "vague"
    return ""


@lately(20_000)
def _misspelt(kb: KnowledgeBase, word: str) -> Token:
    """A word that is one letter off a rated chemical is that chemical: `acetne`, `Aceton`."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    near = process.extractOne(plain_name(word), _chemicals(kb), scorer=OSA.distance, score_cutoff=1)
    return Token("fluid", near[0]) if near else Token("word", word)


@remembered
def _chemicals(kb: KnowledgeBase) -> list[str]:
    """Few ordinary words lie next to a name with one of these endings."""
    unrated = unrated_substances(kb)
    return [
        name
        for name, address, is_preferred, _ in labels(kb, "kb:Fluid")
        if is_preferred and address not in unrated
        if re.fullmatch(r"[a-z]{3,}(?:[aeio]ne|ol|ide|ia|form)", name)
    ]


@cache
def words_of(role: str) -> dict[str, Token]:
    """By its plain form, each phrase that counts in this role. Its first row gives its kind."""
    words: dict[str, Token] = {}
    for row, phrases in _word_rows():
        for phrase in phrases if role in (row["under"] or role).split("|") else ():
            known = words.get(phrase, Token(row["kind"], phrase))
            means = known.means or row["means"]
            words[phrase] = known._replace(means=means, kinds=known.kinds | {row["kind"]})
    return words


@cache
def _word_rows() -> list[tuple[dict[str, str], list[str]]]:
    """Each with its plain phrases. Those for some roles come before those for all."""
    with Path(__file__).with_name("words.csv").open(encoding="utf-8", newline="") as file:
        rows = sorted(csv.DictReader(file), key=lambda row: not row["under"])
    return [(row, [plain_name(each) for each in row["words"].split("|")]) for row in rows]
