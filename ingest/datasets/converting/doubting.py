"""Holding a chart's ratings back until its suspect rows are known."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from ingest.charts.model import Line
from ingest.charts.problems import Cell
from ingest.charts.suspects import RowKey, suspect_rows
from ingest.datasets.builder import DatasetBuilder
from ingest.datasets.model import Description, describe, texts_of
from ontology.wording import and_more

_KEY_ROLES = ("fluid", "concentration", "temperature", "min_temp", "max_temp")
_FAIR = 2
_NAMES_SHOWN = 12


class HeldRatings:
    def __init__(self, builder: DatasetBuilder, lines: Iterable[Line]) -> None:
        self._builder = builder
        self._cells: dict[RowKey, set[tuple[str, str]]] = defaultdict(set)
        self._held: dict[RowKey, list[tuple[Description, Cell]]] = defaultdict(list)
        self._bundled_grades = cache(builder.catalogue.bundled_grades)
        for line in lines:
            self._cells[_key(line)].update((m.text, cell.text) for m, cell in line.ratings)

    def pass_over(self, line: Line, material: Cell, rating: Cell) -> None:
        """A chart of pairs fills its gaps with zeros, and rows that share those are no copies."""
        self._cells[_key(line)].discard((material.text, rating.text))

    def hold(self, line: Line, properties: Description, origin: Cell) -> None:
        self._held[_key(line)].append((properties, origin))

    def release(self, trusted: bool) -> list[tuple[str, str]]:
        """Add every rating to the dataset. Returns each suspect row's name, with the reason."""
        rows = {key: frozenset(cells) for key, cells in self._cells.items() if key in self._held}
        self._cells.clear()
        suspects = suspect_rows(rows, self._contradictions)
        while self._held:
            key, ratings = self._held.popitem()
            for properties, origin in ratings:
                why = None if trusted else suspects.get(key)
                self._builder.add_rating(
                    self._doubted(properties, why) if why else properties, origin
                )
        found = [(key[0], suspects[key]) for key in rows if key in suspects]
        for why in sorted(set(suspects.values())):
            self._warn([name for name, reason in found if reason == why], why, trusted)
        return found

    def _warn(self, names: list[str], why: str, trusted: bool) -> None:
        more = and_more(len(names) - _NAMES_SHOWN)
        outcome = (
            "They are trusted, as you asked."
            if trusted
            else "They are stored as uncertain and permit nothing, unless you trust the rows."
        )
        self._builder.warn(
            f"Suspect rows, each of which {why} ({len(names):,}): "
            f"{'; '.join(names[:_NAMES_SHOWN])}{more}. {outcome}"
        )

    def _known(self, rating: Description) -> list[int]:
        grades = self._bundled_grades(rating["kb:fluid"][0].value)
        return grades.get(rating["kb:material"][0].value, [])

    def _contradictions(self, key: RowKey) -> int | None:
        pairs = [(_grade(r), known) for r, _ in self._held[key] if (known := self._known(r))]
        opposed = (all(abs(ours - each) > 1 for each in known) for ours, known in pairs)
        return sum(opposed) if pairs else None

    def _doubted(self, rating: Description, why: str) -> Description:
        notes, grade = [*texts_of(rating, "kb:note"), f"The chart's row {why}."], _grade(rating)
        # An invented rejection is a doubt about what the handbooks rate well, and no refutation.
        if grade > _FAIR >= max(self._known(rating), default=grade):
            notes.append(f"Its grade {grade} is against the handbooks, and counts as {_FAIR}.")
            grade = _FAIR
        doubt = describe({"kb:uncertain": True, "kb:grade": grade, "kb:note": " ".join(notes)})
        return rating | doubt


def _key(line: Line) -> RowKey:
    return tuple(map(line.text, _KEY_ROLES))


def _grade(rating: Description) -> int:
    return int(rating["kb:grade"][0].value)
