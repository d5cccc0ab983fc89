"""Headings of several rows, as `Design` over `Temp` over `°C`, made into one row."""

import re
from collections.abc import Callable, Iterator, Sequence

from ingest.equipment.columns import is_group, meaning_of, quantity_of
from ingest.tables import Row
from ingest.tables.headings import is_subheading, quantity_named_in
from ingest.tables.table import is_blank
from ontology.quantities import is_ambient, plain_dashes

_MOST_ABOVE, _MOST_BELOW = 2, 3
_NAMING = ("tag", "line", "fluid", "service", "code")


def with_headers_joined(rows: Sequence[Row], score: Callable[[Row], int]) -> list[Row]:
    """`score` counts the headings of a row that heads the fluids, and is 0 for any other."""
    joined: list[Row] = []
    earlier: dict[str, Row] = {}
    place = 0
    while place < len(rows):
        row, after = rows[place], place + 1
        if score(row) and len(set(row.cells) - {""}) > 1:
            stack = [row]
            for below in rows[after : after + _MOST_BELOW]:
                if not _continues(stack, below):
                    break
                stack, after = [*stack, below], after + 1
            for _ in range(_MOST_ABOVE):
                if joined and _spans(joined[-1], stack, score):
                    stack.insert(0, joined.pop())
            # A header that only comes again keeps its units: 176 °F must not become 176 °C.
            key = "\n".join(row.cells).casefold()
            if after > place + 1 or key not in earlier:
                earlier[key] = _joined(stack)
            header = earlier[key]
            row = header._replace(number=row.number, comments=tuple(_left_over(stack, header)))
        joined.append(row)
        place = after
    return joined


def _left_over(stack: Sequence[Row], header: Row) -> Iterator[tuple[int, str]]:
    """The comments on a header, and its texts that no heading took up. Both concern the seals."""
    taken = "\n".join(header.cells).casefold()
    for row in stack:
        yield from row.comments
        for index, text in enumerate(row.cells):
            if not _says_nothing(text) and text.strip("()[]").casefold() not in taken:
                yield index, text


def _continues(stack: list[Row], below: Row) -> bool:
    """Whether a row is a further line of the header, and so holds no name and no figure."""
    before, after = _joined(stack).cells, _joined([*stack, below]).cells
    known = []
    for index, text in enumerate(below.cells):
        if _says_nothing(text) or text == stack[-1].cells[index]:
            continue
        if re.match(r"[-+<>≤≥~]? ?[.,]?\d", plain_dashes(text)) or is_ambient(text):
            return False
        was, becomes = meaning_of(before[index]), meaning_of(after[index])
        is_known = bool(becomes and after[index] != before[index])
        if was and was.field in _NAMING and not is_known:
            return False
        is_known |= is_subheading(text)
        # Under a quantity, an unknown unit must spoil the heading rather than be passed over.
        known.append(is_known or bool(was and quantity_of(was.field) and "/" in text))
    return any(known)


def _spans(above: Row, stack: list[Row], score: Callable[[Row], int]) -> bool:
    """Whether a row holds headings over groups of columns, and is no title and no seal."""
    texts = set(above.cells) - {""}
    if above.number + 1 < stack[0].number or any(re.search(r"(?<![a-z])\d", t) for t in texts):
        return False
    if (len(texts) == 1 and above.cells[0]) or score(above):
        return False
    before, after = _joined(stack), _joined([above, *stack])
    adds = any(
        new != old and meaning_of(new) for old, new in zip(before.cells, after.cells, strict=True)
    )
    return adds and score(after) > 0


def _joined(stack: Sequence[Row]) -> Row:
    return Row(stack[0].number, tuple(_headings(stack)))


def _headings(stack: Sequence[Row]) -> Iterator[str]:
    """A heading spans the blank cells to its right, unless that makes nonsense of theirs."""
    spanning = [""] * len(stack)
    for column in zip(*(row.cells for row in stack), strict=True):
        own = [
            "" if _says_nothing(text) and depth and any(column[:depth]) else text
            for depth, text in enumerate(column)
        ]
        depths = [depth for depth, text in enumerate(own) if text]
        if not depths:
            yield ""
            continue
        spanning[depths[0] :] = own[depths[0] :]
        readings = [_text(spanning[depth:]) for depth in range(depths[0] + 1)]
        # Beside its group, `Seal` is a material. Otherwise a group only lengthens a heading.
        plain = _without_groups(spanning[: depths[-1] + 1])
        if (found := meaning_of(plain)) and not found.is_fallback:
            readings.insert(0, plain)
        readings.append(alone := _without_groups(own[: depths[-1] + 1]))
        # Only the last line can be the unit of a heading that is complete without it.
        upper = meaning_of(_text(own[:-1]))
        is_unit = not meaning_of(own[-1]) and not quantity_named_in(own[-1])
        if is_unit and upper and upper.field not in _NAMING and not quantity_of(upper.field):
            readings.append(_text([*own[:-1], f"({own[-1].strip('()[]')})" * bool(own[-1])]))
        yield next(filter(meaning_of, readings), alone)


def _without_groups(parts: Sequence[str]) -> str:
    return _text([*(part for part in parts[:-1] if not is_group(part)), parts[-1]])


def _says_nothing(text: str) -> bool:
    return is_blank(text) or text.casefold() == "units"


def _text(parts: Sequence[str]) -> str:
    """The parts in a row, without one that repeats what is said above it."""
    text = ""
    for part in filter(None, parts):
        if not re.search(rf"(?<!\w){re.escape(part.strip('()[]'))}(?!\w)", text, re.IGNORECASE):
            text = f"{text} {part}".strip()
    return text
