"""The conditions that a free text speaks of.

`words.csv` holds the telling words, by kind. One with `under` counts only in a text of that role.

| Kind | A word that |
|---|---|
| motion, speed, pulsating, pressure, strength, vague | is that condition, or a kind of fluid |
| moving, hot, frost, pressurised, traced, pending, alarm | is a condition without a figure |
| contact | brings a fluid to the seal, named after `with` or `and`, or next if it means `object` |
| step | is a phase of the service, settled by its fluid and temperature. It may mean that fluid |
| medium | heads a column of fluids, where it is the heading's last |
| quantity, link | makes a figure of the next bare number; may stand between the two |
| test | makes water, air and nitrogen harmless |
| no, past, other | cancels the next name; the next name or figure; a material |
| property, share, angle, numbered | excuses a figure; a percentage; `90°`; `12 C` |
| class, drive | heads pipe classes; heads the speed of a motor |
| place | makes a place of the fluid before it: `Acid plant` |
| apparatus, whereabouts | does so only under a heading of the second kind: `To: Diesel tank` |
| exchanger | does so in a description: `Lube oil cooler` may be on its water side |
| fitting, duty, waste, leads | describes equipment; a line's job; a drain or vent; starts a place |
| end | is a part of some equipment, which the words before it then name: `IGF inlet` |
| maker, paint | heads the names of firms and people; of paints |
| lines, verb | makes a note's subject of the fluid before them: `Steam lines are` |
| every | makes a title hold for the rows of other fluids too |
| short, ordinary, filler | is a name wherever it stands; is never one |
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, lately
from ontology.listed_seals import Aside
from ontology.names import plain_name
from ontology.naming.words import known_words
from ontology.phrases import at_phase
from ontology.qualifiers import WORDS
from ontology.quantities import parse_pressure, parse_temperature_range
from rules.batch.names import medium_named
from rules.batch.products import unknown_products
from rules.batch.tokens import EDGE, EXPONENTIAL, Token, tokens_of

_NO_ENTRY = frozenset({"no", "n", "nil", "false", "non", "nein", "not required", "nr"})
_PIPE_CLASSES = (125, 150, 250, 300, 600, 800, 900, 1500, 2500, 3000, 6000)
_LONGEST_INITIALS = 3
_LONGEST_PROPER_NAME = 5
# The least that "hot water" may mean, and that "runs hot" may.
_HOT_FLUID_C, _HOT_C = 60, 120
_TEST_MEDIA = ("water", "air", "nitrogen", "helium")
_NOTES = ("title", "note", "legend")
_AS_WORDED = ("speed", "moving", "alarm", "traced", "frost", "pressurised", "pulsating", "approval")


class Mention(NamedTuple):
    kind: str
    """`temperature`, `pressure`, `strength`, `fluid`, `material`, `approval`, `unknown`,
    `product`, or a condition's kind in `words.csv`. A vague fluid that is brought to the seal is an
    `agent`. A fluid is a `title` where it may say which rows follow, and a `subject` where a note
    is about its lines."""
    text: str
    figure: float = 0
    """In °C or bar."""
    is_phase: bool = False
    """The text is a fluid at its own figures."""


def is_no(entry: str) -> bool:
    return plain_name(entry) in _NO_ENTRY and "?" not in entry


@lately(20_000)
def mentions_in(kb: KnowledgeBase, aside: Aside) -> tuple[Mention, ...]:
    """What the text says, and its heading too unless the entry is a no."""
    is_zero = aside.text == "0" and aside.quantity != "temperature"
    if is_zero or is_no(aside.text):
        return ()
    heading, said = _heading(kb, aside.heading * (aside.role != "comment"), aside.role)
    text = _Text(kb, aside, heading)
    found = list(text.mentions())
    # What a code means concerns the rows that have it. `CIP: ...` and `TS = 180 °C` are notes.
    is_entry = aside.role == "legend" and "contact" not in text.kinds
    if is_entry and text.tokens[0].kind != "alarm" and not all(each.figure for each in found):
        return ()
    # The entry says which solvent, or how hot.
    kinds = {each.kind for each in found}
    settled = ("vague",) * ("fluid" in kinds) + ("hot", "frost", "traced") * (
        "temperature" in kinds
    )
    if "step" in heading and any(each.is_phase for each in found):
        settled += ("alarm",)
    return tuple(dict.fromkeys([*(each for each in said if each.kind not in settled), *found]))


@lately(1024)
def _heading(
    kb: KnowledgeBase, heading: str, role: str
) -> tuple[frozenset[str], tuple[Mention, ...]]:
    """The kinds of its words, and what it mentions by itself."""
    text = _Text(kb, Aside("", heading, "heading"), frozenset())
    bare = tokens_of(kb, heading.partition("(")[0], "heading", is_about_fluids=False)
    words = [token for token in bare if not token.ends and token.kind != "stop"]
    kinds = text.kinds | ({"contact"} if words and "medium" in words[-1].kinds else set())
    if kinds & {"property", "drive"} or role == "insulation":
        return kinds, ()
    if role == "label" and "numbered" in kinds:
        kinds -= {"contact"}
    return kinds, tuple(each for each in text.mentions() if each.kind not in ("unknown", "pending"))


class _Text:
    def __init__(self, kb: KnowledgeBase, aside: Aside, heading: frozenset[str]) -> None:
        self._kb, self._aside, self._role = kb, aside, aside.role
        tokens = tokens_of(kb, aside.text, aside.role, is_about_fluids="contact" in heading)
        self.kinds = frozenset(kind for token in tokens for kind in token.kinds)
        self._is_condition = "contact" in self.kinds or any(t.ends and t.means for t in tokens)
        if self._is_condition and "contact" not in heading:
            tokens = tokens_of(kb, aside.text, aside.role, is_about_fluids=True)
        self.tokens = tokens
        # In a title block, "Client:" heads what follows it.
        has_key = self._role in _NOTES and re.match(r"\w+ ?[:=]", aside.text)
        self._heading = heading | (self._at(0).kinds - {"contact"} if has_key else set())
        is_glossed = re.fullmatch(r"[-+]?[\d.,]+ ?\([^()]*\)", aside.text)
        self._is_figure_alone = bool(is_glossed) or all(t.ends or t.kind == "stop" for t in tokens)

    def mentions(self) -> Iterator[Mention]:
        used: set[int] = set()
        for at, token in enumerate(self.tokens):
            if token.kind in ("fluid", "vague") and self._counts(at):
                yield from self._fluid(at, used)
        for at, token in enumerate(self.tokens):
            is_implied = "step" in token.kinds and token.means and at not in used
            if is_implied and self._counts(at) and (phase := self._phase(token.means, at, used)):
                yield phase
        for at, token in enumerate(self.tokens):
            if token.ends and at not in used:
                yield from self._figures(at)
            elif (
                at not in used
                and (mention := self._said(token, self._at(at + 1)))
                and self._counts(at)
            ):
                yield mention
        yield from (Mention("unknown", text) for text in self._unknown())
        if not self._heading & {"maker", "whereabouts", "paint", "past", "other"}:
            for at, name in unknown_products(self._kb, self._aside, self.tokens):
                yield from [Mention("product", name)] * (not self._is_denied(at))

    def _said(self, token: Token, after: Token) -> Mention | None:
        match token.kind:
            case "motion" | "strength":
                return Mention(token.kind, token.means)
            case "pressure":
                return Mention(token.kind, token.text, float(token.means))
            case "speed" if "drive" in self._heading | self.kinds:
                return None
            # A bare speed may be the machine's, which a stated motion settles.
            case "speed" if self._role != "heading" and self.tokens[2:]:
                return Mention("motion", "rotary")
            case "hot":
                is_of_fluid = after.kind in ("fluid", "vague")
                return Mention(token.kind, token.text, _HOT_FLUID_C if is_of_fluid else _HOT_C)
            case "material" if not self._heading & {"past", "other", "paint"}:
                return Mention(token.kind, token.text)
            case "pending" if self._role not in (*_NOTES, "label"):
                return Mention(token.kind, token.text)
        return Mention(token.kind, token.text) if token.kind in _AS_WORDED else None

    def _fluid(self, at: int, used: set[int]) -> Iterator[Mention]:
        """With the words and the strength beside it, as far as they make one name."""
        name = self._at(at).text
        for start, end in ((-2, 0), (-1, 1), (-1, 0), (0, 1)):
            span = range(at + start, at + end + 1)
            if all(place == at or self._qualifies(self._at(place)) for place in span):
                longer = " ".join(self._at(place).text for place in span)
                if medium_named(self._kb, longer):
                    name = longer
                    used.update(span)
                    break
        medium = medium_named(self._kb, name)
        if medium and medium.fluid.id in _TEST_MEDIA and "test" in self.kinds | self._heading:
            return
        is_contact = "contact" in self.kinds | self._heading
        is_phase = medium and (is_contact or "step" in self.kinds | self._heading)
        if is_phase and (phase := self._phase(name, at, used)):
            yield phase
            return
        # A solvent flush is no word for the line's own solvent.
        kind = "fluid" if medium else "agent" if is_contact else "vague"
        is_subject = "lines" in self._at(at + 1).kinds and "verb" in self._at(at + 2).kinds
        if self._role in _NOTES and is_subject and not self._at(at - 1).kinds & {"with", "and"}:
            kind = "subject"
        elif self._role == "title" and not is_contact and "every" not in self.kinds:
            kind = "title"
        yield Mention(kind, name)

    def _phase(self, name: str, at: int, used: set[int]) -> Mention | None:
        """The fluid at the figures that follow it, or at those in `CIP at 85 C with nitric acid`.

        Any other word between them leaves open whose the figures are.
        """
        before, after = (list(self._run(at, way, used)) for way in (-1, 1))
        leads = [p for p in before if self._at(p).kinds & {"contact", "step"}]
        places = [p for p in after if self._at(p).ends and p not in used]
        places = places or [
            p for p in before if self._at(p).ends and p not in used and leads and p > leads[-1]
        ]
        figures = [each for place in places for each in self._figures(place)]
        ends = [each.figure for each in figures if each.kind == "temperature"]
        bar = max((each.figure for each in figures if each.kind == "pressure"), default=None)
        text = at_phase(name, (min(ends), max(ends)), bar) if ends else ""
        if not medium_named(self._kb, text):
            return None
        beside = (p for p in (*leads[:1], *after[:1]) if "step" in self._at(p).kinds)
        used.update((at, *places, *(p for p in beside if self._at(p).means in ("", name))))
        return Mention("fluid", text, is_phase=True)

    def _run(self, at: int, way: int, used: set[int]) -> Iterator[int]:
        """The places on one side that hold figures, or words that only lead to them."""
        has_figure = False
        while True:
            at += way
            token = self._at(at)
            is_figure = token.kind in ("temperature", "pressure")
            is_lead = bool(token.kinds & {"contact", "step"})
            is_link = token.text.lower() in ("at", "with") or (
                at in used and self._qualifies(token)
            )
            if not (is_figure or is_link or is_lead) or (way > 0 and has_figure and not is_figure):
                return
            has_figure |= is_figure
            yield at
            if is_lead and way < 0:
                return

    def _qualifies(self, token: Token) -> bool:
        word = token.text.lower()
        is_word = token.kind == "word" and (word in WORDS or word in known_words(self._kb))
        return is_word or token.kind == "strength"

    def _figures(self, at: int) -> Iterator[Mention]:
        token = self._at(at)
        if self._is_no_condition(at):
            return
        kinds, unit = (
            self._quantities(at) if token.kind == "number" else ([token.kind], token.means)
        )
        for kind in kinds:
            for end in token.ends["past" in self._before(at).kinds :]:
                with suppress(InputError):
                    yield _figure(kind, end, unit)

    def _is_no_condition(self, at: int) -> bool:
        token, after = self._at(at), self._at(at + 1)
        context = self._before(at).kinds | (self._heading if self._is_figure_alone else set())
        if token.kind == "strength" or self._aside.quantity == "concentration":
            whole = self._at(at + 2) if after.text.lower() == "of" else after
            if "share" in context | whole.kinds or self._is_strange(whole):
                return not token.means or token.kind == "strength"
        if token.kind == "temperature" and token.means.lower() in ("c", "f", "k"):
            # The pipe class 150C, and room 120 C.
            is_code = self._is_figure_alone and " " not in token.text
            if "numbered" in self._at(at - 1).kinds | (self._heading if is_code else set()):
                return True
        return "property" in context or "angle" in after.kinds

    def _quantities(self, at: int) -> tuple[list[str], str]:
        """What a bare number may be, and its unit."""
        aside, token, before = self._aside, self._at(at), self._before(at)
        if "quantity" in before.kinds:
            lead = " ".join(each.text for each in self.tokens[max(at - 3, 0) : at]).lower()
            unit = re.search(r"\b(f|psi|[mk]pa)g?\b", lead)
            is_count = self._is_strange(self._at(at + 1)) or re.fullmatch(r"20\d\d", token.text)
            return [before.means] * (not is_count), unit[1] if unit else ""
        if "class" in self._heading and not aside.unit and token.text.isdecimal():
            is_class = int(token.text) in _PIPE_CLASSES or "numbered" in self._heading
            return [aside.quantity] * (not is_class and bool(aside.quantity)), ""
        is_small = not re.search(r"(?<![\d.,])(?:0\d|\d{4})", token.text)
        if aside.quantity and "numbered" not in self._at(at - 1).kinds:
            # A comment on a figure has other numbers too: its date, its data sheet.
            is_figure = is_small or self._is_figure_alone or self._role != "comment"
            return [aside.quantity] * is_figure, aside.unit
        if is_small and self._is_figure_alone and self._role in ("unread", "remark"):
            return ["temperature", "pressure"], ""
        return [], ""

    def _unknown(self) -> Iterator[str]:
        """What is said to reach the seal, and is no known fluid. Also what cannot be screened."""
        text, tokens = self._aside.text, self.tokens
        named = {token.kind for token in tokens}
        is_own = self._role not in (*_NOTES, "label")
        is_other_script = self._role != "label" and re.search(r"[^\W\d\x00-\u024f]{2}", text)
        is_odd_part = self._role == "part" and "material" not in named
        if is_other_script or is_odd_part or (is_own and "?" in text):
            yield text
        elif is_own and "contact" in self._heading and not self._aside.quantity:
            yield from (token.text for token in tokens if self._is_strange(token))
        is_open = False
        for at, token in enumerate(tokens):
            before, after = self._at(at - 1), self._at(at + 1)
            if "contact" in token.kinds and not self._is_denied(at):
                is_open = True
                is_bare = named.isdisjoint(("fluid", "vague", "alarm")) and token.means != "object"
                if is_own and is_bare and not after.kinds & {"place", "apparatus"}:
                    yield token.text
            elif token.kind == "stop":
                is_open = False
            elif is_open and self._is_strange(token):
                # After "and" may as well come the sentence's next verb.
                is_last = token.text.istitle() or after.kind in ("stop", "filler")
                is_object = "with" in before.kinds or before.means == "object"
                if is_object or ("and" in before.kinds and is_last):
                    yield token.text

    def _is_strange(self, token: Token) -> bool:
        word = token.text.lower()
        if token.kind == "code":
            return bool(re.search(r"[^\W\d]", word))
        is_verb = word.endswith(("ed", "ly", "ing"))
        return token.kind == "word" and not (is_verb or word in known_words(self._kb))

    def _counts(self, at: int) -> bool:
        token, before = self._at(at), self._at(at - 1)
        is_alone = len(self.tokens) == 1 and "contact" not in self._heading
        is_signed = "maker" in before.kinds or (is_alone and "maker" in self._heading)
        is_signature = is_signed and len(token.text) <= _LONGEST_INITIALS
        is_other = token.kind == "material" and "other" in before.kinds
        return not (is_signature or is_other or self._is_denied(at) or self._is_proper_name(at))

    def _is_denied(self, at: int) -> bool:
        if self._at(at + 1).text.lower() == "free":
            return True
        for place in range(at - 1, at - 4, -1):
            before = self._at(place)
            if before.kinds & {"no", "past"}:
                return True
            # "Not flushed with acetone", but not "no leaks with acetone".
            if not before.kinds & {"contact", "with"}:
                break
        return False

    def _is_proper_name(self, at: int) -> bool:
        """`Acid plant` anywhere, `Diesel day tank` where a line leads, and `British Sugar`."""
        token, before, after = self._at(at), self._at(at - 1), self._at(at + 1)
        if self._is_condition:
            return "place" in after.kinds and "with" not in before.kinds
        is_short = len(self.tokens) <= _LONGEST_PROPER_NAME
        is_named = len(self.tokens) > 1 and token.text[0].isupper() and not after.text.islower()
        is_paint = "paint" in self._heading and " " in self._aside.text
        if is_short and (is_paint or ("maker" in self._heading and is_named)):
            return True
        may_go_on = after.kind in ("word", "fluid", "vague", "apparatus")
        # A name may end in such a word itself, as "flare header" does.
        last = tokens_of(self._kb, token.text.split()[-1], "label", is_about_fluids=False)[0]
        kinds = last.kinds | after.kinds | (self._at(at + 2).kinds if may_go_on else set())
        if before.text.lower() == "to" or (is_short and "whereabouts" in self._heading):
            return bool(kinds & {"place", "apparatus"})
        if self._role == "service" and "exchanger" in kinds:
            return True
        # The service "Acid plant feed" is about what flows.
        return "place" in kinds and self._role != "service"

    def _before(self, at: int) -> Token:
        """The token before, without the words that only link it to a figure."""
        earlier = map(self._at, range(at - 1, at - 6, -1))
        return next((t for t in earlier if "link" not in t.kinds and t.text != "."), EDGE)

    def _at(self, place: int) -> Token:
        return self.tokens[place] if 0 <= place < len(self.tokens) else EDGE


def _figure(kind: str, number: str, unit: str) -> Mention:
    # Of the two readings of 3,000 the larger is the safe one. 1.013 has decimals.
    number = re.sub(r"(?<=\d)(?<!\b0)(?:[ ,']|\.(?=\d\d0))(?=\d{3})", "", number.lower())
    number = re.sub(
        EXPONENTIAL, lambda found: f"{float(found[0]):f}", number.replace("minus ", "-")
    )
    if kind == "temperature":
        scale = re.search("f|k", unit.replace("℉", "f").lower())
        return Mention(kind, number, parse_temperature_range(number, scale[0] if scale else "")[0])
    if kind == "pressure":
        return Mention(kind, number, parse_pressure(number.lstrip("-"), unit.lower()))
    return Mention("strength", f"{number} {unit or '%'}")
