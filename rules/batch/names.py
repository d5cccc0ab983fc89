"""The names in one cell, where a name may itself hold a comma, a slash or a plus sign."""

import re
from collections.abc import Callable

from ontology.errors import InputError
from ontology.fluid_nodes import substance_of
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.meanings import Choice, meaning_of
from ontology.media import Medium, medium_if_any

# No name holds one of these.
_BETWEEN_NAMES = re.compile(r"[;|]")
# Bracketed text is matched only to be passed over. A comma between digits is a part of a name,
# and so is a plus sign that ends a word, as in G12+.
_MAYBE_BETWEEN = re.compile(
    r"\([^()]*\)|(?<=[\w%])\++(?!\w)|\sor (?:more|less)\b"
    r"|(?P<mark>[+/&\n]|(?<!\d),|,(?!\d)|\s(?:and|or|et|und)\s)",
    re.IGNORECASE,
)
_MOST_PIECES_IN_A_NAME = 8
_MOST_PIECES = 100


@remembered
def medium_named(kb: KnowledgeBase, name: str) -> Medium | None:
    return medium_if_any(kb, name) if name else None


def split_names(text: str, is_name: Callable[[str], bool]) -> list[str]:
    """The names in a text. What is no name is returned too, for the caller to refuse.

    If the text can be read in several ways, the names of every reading are returned:
    `water/glycol` may be one fluid or two, and a seal that suits all three suits either.
    """
    parts = (part.strip() for part in _BETWEEN_NAMES.split(text))
    return list(dict.fromkeys(name for part in parts if part for name in _read(part, is_name)))


def are_names(text: str, is_name: Callable[[str], bool]) -> bool:
    try:
        return is_name(text) or all(map(is_name, split_names(text, is_name) or [""]))
    except InputError:
        return False


def is_fluid(kb: KnowledgeBase, name: str) -> bool:
    return medium_named(kb, name) is not None


def is_vague(kb: KnowledgeBase, name: str) -> bool:
    """Whether it is a kind of fluid, such as `oil`."""
    return isinstance(meaning_of(kb, name), Choice)


def substance_named(kb: KnowledgeBase, name: str) -> str:
    """Its IRI, or nothing."""
    medium = medium_named(kb, name)
    return substance_of(kb, medium.fluid).iri if medium else ""


def _read(text: str, is_name: Callable[[str], bool]) -> list[str]:
    pieces = _pieces(text)
    count = len(pieces)
    if count > _MOST_PIECES:
        raise InputError(f"A cell lists over {_MOST_PIECES} names. Keep those that the seal meets.")

    def between(first: int, after: int) -> str:
        return " ".join(text[pieces[first][0] : pieces[after - 1][1]].split())

    names = [
        (first, after)
        for first in range(count)
        for after in range(first + 1, min(first + _MOST_PIECES_IN_A_NAME, count) + 1)
        if is_name(between(first, after))
    ]
    from_start, to_end = {0}, {count}
    for first, after in names:
        if first in from_start:
            from_start.add(after)
    for first, after in reversed(names):
        if after in to_end:
            to_end.add(first)
    if count and count in from_start:
        return [between(*name) for name in names if name[0] in from_start and name[1] in to_end]
    if not count:
        return [text]
    first = max(from_start)
    after = min(place for place in to_end if place > first)
    # A stray concentration is best explained together with the name before it.
    is_qualifier = first > 0 and between(first, after).endswith("%")
    whole = between(first - 1, after) if is_qualifier else ""
    return [whole if whole and not is_name(whole) else between(first, after)]


def _pieces(text: str) -> list[tuple[int, int]]:
    """Where the text between the possible separators starts and ends."""
    marks = [found.span() for found in _MAYBE_BETWEEN.finditer(text) if found["mark"]]
    starts = [0, *(end for _, end in marks)]
    ends = [*(start for start, _ in marks), len(text)]
    return [(a, b) for a, b in zip(starts, ends, strict=True) if text[a:b].strip()]
