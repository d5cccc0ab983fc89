"""Everything that is wrong with a file, reported in one go."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ontology import wording
from ontology.errors import Argument, InputError
from ontology.wording import and_more, counted

FAILED = "This is no value to rely on. Mend the cell or its format in a spreadsheet, and save."

_KINDS_SHOWN = 200
_RUNS_SHOWN = 12
_LONGEST_VALUE = 60

Words = tuple[wording.Words, ...]
"""The parts of a message."""


class Cell(NamedTuple):
    """Text and its place. In Turtle there is no row, and the column is the node and property."""

    text: str
    row: int | None
    column: str
    sheet: str = ""
    """Given only if the file has several."""
    struck: bool = False

    @property
    def line(self) -> tuple[str, int]:
        return self.sheet, self.row or 0


class Problem(NamedTuple):
    cell: Cell
    message: str | Words
    """What is wrong, and the cure."""

    @property
    def parts(self) -> Words:
        return (self.message,) if isinstance(self.message, str) else self.message


class ChartError(InputError):
    """A file cannot be imported. `problems` lists every reason."""

    def __init__(self, file: str, problems: Sequence[Problem], has_rest: bool = False) -> None:
        """`has_rest` says that they are all in rows which can be left out."""
        self.file = file
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda each: each.cell.line))
        count = len(self.problems)
        lines = list(_lines(file, self.problems))
        if len(lines) > _KINDS_SHOWN:
            lines[_KINDS_SHOWN:] = [(f"... and {len(lines) - _KINDS_SHOWN:,} more.",)]
        opening = f"Nothing was imported. {file} has {counted(count, 'problem')}:"
        if has_rest:
            lines.append(("To store the rest, give ", Argument("skip_bad_rows"), "."))
        super().__init__(opening, *(part for line in lines for part in ("\n", *line)))


class Problems(list[Problem]):
    @contextmanager
    def at(self, cell: Cell) -> Iterator[None]:
        """Note an `InputError` as this cell's problem, and go on after the block."""
        try:
            yield
        except InputError as error:
            self.append(Problem(cell, error.parts))


def place_of(cell: Cell) -> str:
    """`sheet 'Acids', row 3, column B (NBR)`."""
    sheet = f"sheet {cell.sheet!r}, " if cell.sheet else ""
    return f"{sheet}row {cell.row}" + (f", column {cell.column}" if cell.column else "")


def row_list(rows: Iterable[int]) -> str:
    """`row 3`, or `rows 3, 7-9`."""
    numbers = sorted(set(rows))
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    shown = [
        f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(map(str, run))
        for run in runs[:_RUNS_SHOWN]
    ]
    more = and_more(sum(map(len, runs[_RUNS_SHOWN:])))
    return f"row{'s' * (len(numbers) > 1)} {', '.join(shown)}{more}"


def _lines(file: str, problems: Sequence[Problem]) -> Iterator[Words]:
    """A line for each fault, with all the rows that share it."""
    rows = defaultdict(list)
    for problem in problems:
        text, row, column, sheet, _ = problem.cell
        rows[text, column, sheet, problem.parts].append(row)
    for (text, column, sheet, message), numbers in rows.items():
        found = [number for number in numbers if number is not None]
        place = [row_list(found), column and f"column {column}"] if found else [column]
        place = [sheet and f"sheet {sheet!r}", *place]
        value = text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}..."
        yield f"{', '.join(filter(None, [file, *place]))}: {f'{value!r}: ' * bool(text)}", *message
