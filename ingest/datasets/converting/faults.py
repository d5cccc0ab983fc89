"""The faults that need not stop a chart: slips that have a safe reading, and rows left out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ingest.charts.model import Line
from ingest.charts.problems import Cell, Problem, Problems, place_of, row_list
from ingest.datasets.report import LeftOut
from ontology.errors import InputError
from ontology.wording import and_more

_SLIPS_SHOWN = 20


class Slip(NamedTuple):
    """A kind of fault with a safe reading. Where it is common, the file is being misread."""

    what: str
    outcome: str
    most_share: float
    """Of the rows."""


WRONG_CAS = Slip(
    "CAS numbers that are not valid, or that are another fluid's",
    "These rows were joined by their names alone. If a name is among the new fluids, correct its "
    "number: until then its ratings do not count for the known substance.",
    0.2,
)
ODD_STRENGTH = Slip(
    "Strengths in words that are not known",
    "Each is a form of its own. With a percentage, it is that strength, and gives caution at best.",
    0.1,
)
MISTYPED = Slip(
    "Cells that seem mistyped",
    "Each is stored as a damaged cell, which could be any rating and permits nothing.",
    0.03,
)
UNREAD_OF_OTHERS = MISTYPED._replace(what="Unreadable cells of plastics or metals", most_share=1)
UNREAD = MISTYPED._replace(most_share=0)


class Faults:
    """Of a whole file."""

    def __init__(self, problems: Problems) -> None:
        self.problems = problems
        self.rows: set[tuple[str, int | None]] = set()
        """Those that hold data, by sheet and number."""
        self.tolerated: list[Problem] = []
        """The rare slips. If the import stops anyway, they can be mended in the same go."""
        self._slips: dict[Slip, dict[Problem, LeftOut]] = defaultdict(dict)
        self._left_out: dict[Problem, LeftOut] = {}
        self._by_place: dict[object, list[Problem]] = defaultdict(list)
        self._placed = 0

    def slip(
        self, kind: Slip, cell: Cell, error: InputError, name: str, against: Iterable[str] = ()
    ) -> None:
        problem = Problem(cell, error.parts)
        self._slips[kind][problem] = _entry(problem, name, against)

    def leaves_out(self, line: Line, against: Iterable[str] = (), by_row: bool = True) -> bool:
        """Whether a problem so far makes the line unusable. It may have rejected `against`."""
        for problem in self.problems[self._placed :]:
            self._by_place[problem.cell].append(problem)
            self._by_place[problem.cell.sheet, problem.cell.row].append(problem)
        self._placed = len(self.problems)
        if not self._by_place:
            return False
        cells = [*line.fields.values(), *(rating for _, rating in line.ratings)]
        places = {(each.sheet, each.row) if by_row else each for each in cells}
        found = [problem for place in places for problem in self._by_place.get(place, ())]
        name = line.fields.get("fluid") or line.fields.get("material")
        against = list(against) if found else []
        for problem in found:
            earlier = self._left_out[problem].against if problem in self._left_out else ()
            self._left_out[problem] = _entry(
                problem, name.text if name else "", (*earlier, *against)
            )
        return bool(found)

    def claim(self, problems: Iterable[Problem], name: str, against: Iterable[str] = ()) -> None:
        """Note that the rest stands without the thing that has these problems."""
        against = tuple(against)
        self._left_out |= {problem: _entry(problem, name, against) for problem in problems}

    def settle(self) -> Iterator[str]:
        """A warning for each kind of slip that is rare. The others become problems."""
        for kind, slips in self._slips.items():
            if len({each.cell.line for each in slips}) > kind.most_share * len(self.rows):
                self.problems += slips
                self._left_out |= slips
                continue
            self.tolerated += slips if kind is not UNREAD_OF_OTHERS else ()
            rows = defaultdict(list)
            for problem, entry in sorted(slips.items(), key=lambda each: each[0].cell.line):
                rows[f"{problem.cell.text!r} for {entry.name}"].append(problem.cell.row or 0)
            shown = [f"{said} ({row_list(rows[said])})" for said in list(rows)[:_SLIPS_SHOWN]]
            more = and_more(len(rows) - _SLIPS_SHOWN)
            yield f"{kind.what}: {'; '.join(shown)}{more}. {kind.outcome}"

    def left_out(self) -> list[LeftOut] | None:
        """What a store of the rest lacks. None if a problem is no row's, or most rows have one."""
        rows = {each.cell.line for each in self.problems}
        if not self._left_out.keys() >= set(self.problems) or 2 * len(rows) > len(self.rows):
            return None
        return [self._left_out[each] for each in sorted(self._left_out, key=lambda p: p.cell.line)]


def _entry(problem: Problem, name: str, against: Iterable[str]) -> LeftOut:
    cell, why = problem.cell, str(InputError(*problem.parts))
    value = f"{cell.text!r}: " if cell.text else ""
    return LeftOut(place_of(cell), name, value + why, tuple(dict.fromkeys(against)))
