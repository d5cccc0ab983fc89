"""What a list says outside the cells of its seals, and which seals each note concerns."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ingest.equipment.columns import FIELDS, IGNORED, aside_under
from ingest.equipment.layout import Layout
from ingest.equipment.margins import comments_in, reads_as_note
from ingest.equipment.sheets import Sheet
from ingest.tables import Row, Table, column_letter
from ingest.tables.finding import Block
from ingest.tables.table import is_blank
from ontology.listed_seals import Aside, Seal
from ontology.wording import shortened

_SENTENCE_END = re.compile(r"(?<=[^\W\d]{3}[.!]) (?=[A-Z])|(?<=[\d°].[.!]) (?=[A-Z])|; |\n")
_NUMBERED = re.compile(r"(?i)(?:notes? ?(\d\d?)\b|\(?(\d\d?)(?:[.):](?!\d)|$)|(\*+))")
_POINTER = re.compile(
    r"(?i)\b(?:notes?|see) ?(\d\d?(?: ?(?:,|&|and) ?\d\d?)*)\b|\d ?[(\[](\d\d?)[)\]]$|(\*+)$"
)
# With one of these, a note that names a tag is not about that tag alone.
_BROAD = re.compile(
    r"(?i)\b(?:all|every|each|others?|except|above|throughout|upstream|downstream|after|beyond"
    r"|alle|tous|toutes)\b|\d\w? ?(?:to|through|thru|\.\.+|…|–| -) ?\S*\d"
)
_TAG_LIKE = re.compile(r"(?=.*\d)(?=.*[^\W\d]).*")
_LONGEST_TITLE_WORDS = 6


class Note(NamedTuple):
    """A sentence from outside the seals' own rows."""

    aside: Aside
    row: int
    mark: str = ""
    """Its number or star, by which a row may point to it."""
    tags: tuple[str, ...] = ()
    """What else stands in its row, which may say whose it is."""
    may_head: bool = False
    """It starts at the left, as a section's title does. Further right, it continues a row."""


def share_out_notes(
    seals: list[Seal],
    sheets: Sequence[Sheet],
    others: Sequence[Table],
    legend: Mapping[str, str],
    ignored_rows: Collection[int],
) -> dict[str | None, list[Aside]]:
    """Add to each seal the notes that are its own, and return the rest by sheet."""
    rows = [row for sheet in sheets for row in sheet.rows]
    reach = _Reach(rows, [seal.tag for seal in seals])
    reach.widen(block.header for sheet in sheets for block, _ in sheet.parts)
    everywhere = list(reach.general(note for table in others for note in _notes_of_sheet(table)))
    # A lone entry that no row uses is a note, as `AC: acetone` under a list of water lines is.
    is_legend = len(legend) > 1 or any(not legend.keys().isdisjoint(row.cells) for row in rows)
    asides, first = {}, 0
    for sheet in sheets:
        numbers = [row.number for row in sheet.rows]
        notes = _notes_on(sheet, seals[first : first + len(numbers)], is_named=len(sheets) > 1)
        own = reach.general(note for note in notes if note.row not in ignored_rows)
        asides[sheet.table.sheet] = [
            note.aside._replace(role="legend")
            if is_legend and _defines(note, legend)
            else note.aside
            for note in (*reach.below_titles(own, numbers, first), *everywhere)
        ]
        first += len(numbers)
    for place, seal in enumerate(seals):
        missing = [
            f"{aside.where} holds {shortened(aside.text)!r}, but the list has no such note."
            for aside in seal.asides
            if aside.role != "label" and re.search(r"(?i)\b(?:see|notes?) ?\d", aside.text)
            if not reach.marks.issuperset(_marks_in(aside.text))
        ]
        if missing or place in reach.asides:
            more = (*seal.asides, *reach.asides[place])
            seals[place] = seal._replace(asides=more, doubts=(*seal.doubts, *missing))
    return asides


def _defines(note: Note, legend: Mapping[str, str]) -> bool:
    """Whether it is an entry of the legend, or a cell of a row that starts with a code."""
    codes = (*re.findall(r"(\w+) ?(?:[=:]| [-–] )", note.aside.text)[:2], *note.tags[:1])
    return not legend.keys().isdisjoint(codes)


def _notes_on(sheet: Sheet, seals: Sequence[Seal], *, is_named: bool) -> Iterator[Note]:
    """All that a sheet says outside the cells of its seals."""
    title, rows = sheet.table.sheet, sheet.rows
    on = title if is_named else None
    if title:
        yield Note(Aside("The name of the sheet", title, "title"), 0)
    for row in sheet.remarks:
        yield from _notes_in(row, "title" if row.number < rows[0].number else "note", on)
    # A row that may be a seal is an error if it is none, and what it says counts all the same.
    for row, seal in zip(rows, seals, strict=True):
        if not seal.fluids or (reads_as_note(row) and len(row.cells) > 1):
            yield from _notes_in(row, "note", on)
    for block, layout in sheet.parts:
        for index, text in _beside_headings(block, layout):
            where = f"The head of column {column_letter(index)}"
            yield Note(Aside(where, text, "note"), block.header.number)


def _beside_headings(block: Block, layout: Layout) -> Iterator[tuple[int, str]]:
    """By column, what a header says that is no heading over an entry."""
    yield from (each for each in block.header.comments if each[0] not in layout.ignored())
    for index, heading, field, *_ in layout.columns:
        if field in (*FIELDS, "service", "code"):
            yield from ((index, text) for text in re.findall(r"[(\[]([^()\[\]]+)", heading))
        elif field != IGNORED and not any(row.cells[index] for row in block.rows):
            is_note = reads_as_note(Row(0, (heading,))) or re.search(r"\d ?(?:°|bar|psi)", heading)
            yield from [(index, heading)] * bool(is_note)


def _notes_in(
    row: Row, role: str, sheet: str | None, headings: Sequence[str] = ()
) -> Iterator[Note]:
    """Without `headings` the row is one text, as `Design temperature | 180` is."""
    place = f"Row {row.number}" + (f" of the sheet {sheet!r}" if sheet else "")
    cells = {t: i for i, t in enumerate(row.cells) if not is_blank(t) and i not in row.struck}
    numbered = _NUMBERED.match(next(iter(cells), ""))
    mark = "".join(numbered.groups("")) if numbered else ""
    if headings:
        asides = [aside_under(headings[i], place, text, role, {}) for text, i in cells.items()]
    else:
        whole = (" = " if len(cells) == 2 else " ").join(map(row.with_line_breaks, cells.values()))
        asides = [Aside(place, text, role) for text in _SENTENCE_END.split(whole) if text]
    may_head = any(row.cells[:2])
    yield from (Note(aside, row.number, mark, tuple(cells), may_head) for aside in asides)
    yield from (Note(Aside(where, text, "note"), row.number) for _, where, text in comments_in(row))


def _notes_of_sheet(table: Table) -> Iterator[Note]:
    """All of a sheet without seals. It may hold another table, whose headings explain figures."""
    yield Note(Aside("The name of a sheet", table.sheet or "", "title"), 0)
    headings: Sequence[str] = ()
    for above, row in zip([None, *table.rows], table.rows, strict=False):
        texts = set(row.cells) - {""}
        if len(texts) < 2 or (above and row.number > above.number + 1):
            headings = ()
        yield from _notes_in(row, "note", table.sheet)
        if headings:
            yield from _notes_in(row, "note", table.sheet, headings)
        elif len(texts) > 1 and not re.search(r"\d", "".join(texts)):
            headings = row.cells


class _Reach:
    """Gives a note to the seals that it names, that point to it or that it heads."""

    def __init__(self, rows: Sequence[Row], tags: Sequence[str | None]) -> None:
        """The rows of all seals, with their tags."""
        self._tagged: dict[str, list[int]] = defaultdict(list)
        self._pointing: dict[str, list[int]] = defaultdict(list)
        self.asides: dict[int, list[Aside]] = defaultdict(list)
        """By the seal's place in `rows`."""
        self.marks: set[str] = set()
        """Those of the notes that were found."""
        for place, (row, tag) in enumerate(zip(rows, tags, strict=True)):
            if tag and _TAG_LIKE.fullmatch(tag):
                self._tagged[tag.casefold()].append(place)
            for mark in {mark for text in row.cells for mark in _marks_in(text)}:
                self._pointing[mark].append(place)

    def widen(self, headers: Iterable[Row]) -> None:
        """A note that a heading points to concerns every row."""
        for mark in {mark for row in headers for text in row.cells for mark in _marks_in(text)}:
            self._pointing.pop(mark, None)

    def general(self, notes: Iterable[Note]) -> Iterator[Note]:
        """Those that are no particular seal's."""
        for note in notes:
            self.marks.add(note.mark)
            text = note.aside.text
            words = (*note.tags, *re.findall(r"\w+(?:[-/.\"]+\w+)*", text))
            named = [at for word in {*words} for at in self._tagged.get(word.casefold(), ())]
            places = [*named, *self._pointing.get(note.mark, ())]
            if places and not _BROAD.search(text):
                self._give(note, set(places))
            else:
                yield note

    def below_titles(
        self, notes: Iterable[Note], numbers: Sequence[int], first: int
    ) -> Iterator[Note]:
        """The notes that head no section. `numbers` are the rows of the seals from `first` on."""
        titles: dict[int, list[Note]] = defaultdict(list)
        for note in notes:
            text, start = note.aside.text, bisect(numbers, note.row)
            is_short = len(text.split()) <= _LONGEST_TITLE_WORDS and not text[0].islower()
            is_title = note.may_head and is_short and not re.search(r"(?i)^n(?:ote|\.?b)|\.$", text)
            if is_title and 0 < start < len(numbers) and not _BROAD.search(text):
                titles[start].append(note._replace(aside=note.aside._replace(role="title")))
            else:
                yield note
        starts = sorted(titles)
        for start, end in zip(starts, [*starts[1:], len(numbers)], strict=False):
            *others, title = titles[start]
            yield from others
            self._give(title, range(first + start, first + end))

    def _give(self, note: Note, places: Iterable[int]) -> None:
        for place in places:
            self.asides[place].append(note.aside)


def _marks_in(text: str) -> list[str]:
    """The numbers or stars of the notes that a cell points to."""
    found = " ".join(map(" ".join, _POINTER.findall(text)))
    return re.findall(r"\d+|\*+", found) if found else []
