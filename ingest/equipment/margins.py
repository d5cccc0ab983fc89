"""What stands around and between the seals: section titles, totals, notes, legends, revisions."""

import re
from collections.abc import Collection, Iterator, Sequence

from ingest.equipment.layout import Layout
from ingest.tables import Row, column_letter
from ingest.tables.finding import take_closing_text
from ingest.tables.headings import TEMPERATURES
from ingest.tables.table import is_blank
from ontology.quantities import plain_dashes

_PROSE = re.compile(r"[:=*]|(?:\S+ ){7}")
_CLOSING = re.compile(r"(?:grand )?totals?:?|sum|summe|```", re.IGNORECASE)
_FOOT = re.compile(
    r"(?:(?:general )?notes?|legend|abbreviations|(?:service|fluid) codes|rev\.?"
    r"|revisions?(?: history)?|(?:prepared|checked|approved)(?: by)?)(?: ?:.*)?",
    re.IGNORECASE,
)
_WITHDRAWN = re.compile(r"(?:line )?(?:deleted|cancell?ed|not used|void)", re.IGNORECASE)
_DITTO = re.compile(
    r"""["“”„〃]|''|,,|-? ?(?:do|ditto|dito|dto|idem)\.? ?-?|(?:same )?as above|same""",
    re.IGNORECASE,
)
_CODE = r"(?!NOTES?\b|NB\b|ALL\b)[A-Z][A-Z0-9]{0,4}"
_WIDE = 5
_FEWEST_WORDS_OF_A_NOTE = 4


def take_remarks(rows: list[Row], layout: Layout, *, is_last: bool) -> list[Row]:
    """Remove the rows that are no seals. What may be a seal stays."""
    # A row of dashes, or one that has only a comment.
    taken = [row for row in rows if all(map(is_blank, row.cells))]
    rows[:] = [row for row in rows if not all(map(is_blank, row.cells))]
    taken += [*_take_foot(rows, layout), *_take_legend(rows, layout)] if is_last else []
    between = {row.number: row for row in rows if _is_between_seals(row, layout)}
    rows[:] = [row for row in rows if row.number not in between]
    return sorted([*between.values(), *taken], key=lambda row: row.number)


def take_withdrawn(rows: list[Row], layout: Layout) -> list[Row]:
    """Remove the lines that are struck out, or say `DELETED` for their fluid."""
    fluid = layout.of("fluid")[0].position
    stating = [
        c.position for c in layout.of("tag", "fluid", "installed", "pressure", *TEMPERATURES)
    ]

    def is_withdrawn(row: Row) -> bool:
        filled = {index for index in stating if row.cells[index]}
        is_struck = fluid in row.struck and filled <= row.struck
        return is_struck or bool(_WITHDRAWN.fullmatch(row.cells[fluid]))

    withdrawn = list(filter(is_withdrawn, rows))
    rows[:] = [row for row in rows if not is_withdrawn(row)]
    return withdrawn


def without_dittos(rows: Sequence[Row], layout: Layout, names: Collection[str]) -> Iterator[Row]:
    """Each ditto mark replaced by the cell above it. `names` are the site's own, in lower case."""
    naming = {c.position for c in layout.of("fluid", "code", "service", "installed")}

    def is_name(text: str, above: str) -> bool:
        """`DO` is diesel oil on many sites, and so may `do` be among codes in lower case."""
        is_code = text.lower() == "do" and (text != "do" or re.fullmatch("[a-z]{1,2}", above))
        return bool(is_code) or text.casefold() in names

    above = None
    for row in rows:
        marks = [i for i, text in enumerate(row.cells) if _DITTO.fullmatch(text)]
        if above and marks:
            marks = [
                i
                for i in marks
                if above.cells[i] and not (i in naming and is_name(row.cells[i], above.cells[i]))
            ]
            row = row._replace(
                cells=tuple(above.cells[i] if i in marks else t for i, t in enumerate(row.cells)),
                lines=(*row.lines, *(each for each in above.lines if each[0] in marks)),
                comments=(*row.comments, *(each for each in above.comments if each[0] in marks)),
            )
        yield (above := row)


def legend_in(remarks: Sequence[Row]) -> dict[str, str]:
    """The codes that the list explains, as `CWS = cooling water`. One given twice is left out."""
    meanings: dict[str, set[str]] = {}
    for row in remarks:
        texts = texts_of(row)
        text = " = ".join(texts) if len(texts) == 2 else "; ".join(texts)
        # Within a title, as in OIL & GAS - LINE LIST, a dash explains nothing.
        start = rf"\b(?!(?<=[\w&] )\w+ [-–] )({_CODE}) ?(?:=|:| [-–] ) ?"
        for code, name in re.findall(rf"{start}(.+?)(?=;|, {_CODE} ?[-–=:]|$)", text):
            meanings.setdefault(code, set()).add(name.strip(" ."))
    return {code: names.pop() for code, names in meanings.items() if len(names) == 1}


def texts_of(row: Row) -> list[str]:
    """A merged cell's text comes once."""
    return list(dict.fromkeys(filter(None, row.cells)))


def comments_in(row: Row, skipped: Collection[int] = ()) -> Iterator[tuple[int, str, str]]:
    """The index of each commented cell, where the comment is, and its text."""
    for index, text in row.comments:
        if index not in skipped and text:
            yield index, f"The comment on {column_letter(index)}{row.number}", text


def reads_as_note(row: Row) -> bool:
    texts = texts_of(row)
    return len(texts) == 1 and len(texts[0].split()) >= _FEWEST_WORDS_OF_A_NOTE


def _is_between_seals(row: Row, layout: Layout) -> bool:
    """A note, or a title across a wide table. A lone tag is a seal."""
    fluids = [row.cells[column.position] for column in layout.of("fluid")]
    if reads_as_note(row) and not any(fluids):
        return True
    if len(row.cells) < _WIDE or len(texts := texts_of(row)) > 1:
        return False
    is_merged = sum(map(bool, row.cells)) >= _WIDE
    return is_merged or (not any(fluids) and bool(re.search(r"[^\W\d]{4,}(?: |$)", texts[0])))


def _take_foot(rows: list[Row], layout: Layout) -> list[Row]:
    """From a row such as `Notes` on, unless a fluid with a temperature or pressure follows."""
    figures = [column.position for column in layout.of(*TEMPERATURES, "pressure")]
    fluids = [column.position for column in layout.of("fluid", "code", "service")]
    start = len(rows)
    for place in range(len(rows) - 1, 0, -1) if figures else ():
        cells = rows[place].cells
        if any(cells[i] for i in fluids) and any(
            re.match(r"(?i)(?!\d+[-./]\d+[-./]\d|\d\. )[-+<]?\d|amb|atm|fv", plain_dashes(cells[i]))
            for i in figures
            if cells[i] not in (cells[each] for each in fluids)
        ):
            break
        if _FOOT.fullmatch(texts_of(rows[place])[0]):
            start = place
    foot = rows[start:]
    del rows[start:]
    return foot


def _take_legend(rows: list[Row], layout: Layout) -> list[Row]:
    """Totals, and lone cells after an empty row."""
    fluids = [column.position for column in layout.of("fluid")]
    totals = []
    if len(rows) > 1 and _CLOSING.fullmatch(next(filter(None, rows[-1].cells))):
        # A last row of totals needs no empty row before it, but a seal may be tagged "Total".
        named = [cell for index in fluids if (cell := rows[-1].cells[index])]
        if all(_CLOSING.fullmatch(cell) or cell.isdecimal() for cell in named):
            totals.append(rows.pop())

    def may_be_seal(row: Row) -> bool:
        first, *others = (index for index, cell in enumerate(row.cells) if cell)
        return bool(others) or (first in fluids and not _PROSE.search(row.cells[first]))

    return take_closing_text(rows, may_be_seal) + totals
