"""The scales of one sheet, and the grades that each of its cells gives on them."""

import re
from collections import defaultdict
from functools import cache

from ingest.charts.cells import read_cell, split_pair
from ingest.charts.legend import Legend
from ingest.charts.model import Line
from ingest.charts.problems import FAILED, Cell
from ingest.charts.scales import Grade, Scale, grade_of, legend_problems, parse_scale, settle_scale
from ingest.charts.statements import temperature_pair
from ingest.datasets.converting.faults import (
    MISTYPED,
    UNREAD,
    UNREAD_OF_OTHERS,
)
from ingest.datasets.converting.fields import FieldReader
from ingest.datasets.converting.model import NO_DATA, Conversion
from ingest.tables.table import is_failed
from ontology.errors import Argument, InputError


class Grader:
    def __init__(
        self,
        conversion: Conversion,
        fields: FieldReader,
        legend: Legend,
        pair_c: tuple[float, float] | None,
    ) -> None:
        """`pair_c` are the temperatures for which the sheet's cells have a rating each."""
        self.builder, self.matcher, self.faults, self.findings, room_c = conversion
        self.fields, self.legend, self.pair_c = fields, legend, pair_c
        self.pair_in = cache(lambda text: temperature_pair([text], room_c))
        self.scales: dict[str, Scale | None] = {}
        """None for one that could not be settled."""
        self._grades: dict[tuple[str, str], Grade | None] = {}

    def scale_of(self, line: Line) -> Scale | None:
        return self.scales[_scale_name(line)]

    def settle_scales(self, lines: list[Line], given: Scale | None) -> None:
        """A scale for each value of the scale column, and one for rows that have none."""
        cells: dict[str, dict[str, Cell]] = defaultdict(dict)
        of_others: dict[str, dict[str, Cell]] = defaultdict(dict)
        for line in lines:
            for material, rating in line.ratings:
                texts = (of_others if self._is_other(material) else cells)[_scale_name(line)]
                texts.setdefault(rating.text, line.fields.get("scale", rating))
        # Metals may have symbols of their own, which must not change how the rubbers' are read.
        for name, texts in (of_others | cells).items():
            self.scales[name] = None
            with self.faults.problems.at(next(iter(texts.values()))):
                stated = parse_scale(name) if name else given
                if stated and given and name:
                    if given.grades and given.name != stated.name:
                        raise InputError(
                            Argument("scale"), f" says {given.name}. Correct one of them."
                        )
                    stated = stated._replace(own=stated.own | given.own)
                scale = self.scales[name] = settle_scale(stated, texts, self.legend)
                self.faults.problems += legend_problems(scale, self.legend)
                self.findings.scales.append(str(scale) or "words")
                symbols = {text[:1].upper() for text in texts}
                if not stated and scale.name == "ABCD" and "C" in symbols and "D" not in symbols:
                    self.builder.warn(
                        "C was read as grade 3 of 4 (poor). If it is the chart's worst mark, give "
                        "the scale ABCD,C=4."
                    )

    def grades_in(self, line: Line, material: Cell, rating: Cell) -> list[Grade]:
        """A cell has a rating for each of two temperatures only where the file says so."""
        pair_c = self.fields.pair_c(line.fields) or self.pair_in(material.text) or self.pair_c
        halves = split_pair(rating.text) if pair_c else None
        if not (pair_c and halves):
            grade = self._grade(line, material, rating, rating.text)
            if grade and pair_c and not self._has_band(line):
                grade = grade._replace(max_c=min(pair_c))
            return [grade] if grade else []
        (cool_c, cool), (hot_c, hot) = sorted(
            (at_c, self._grade(line, material, rating, half))
            for at_c, half in zip(pair_c, halves, strict=True)
        )
        if hot and hot == cool and hot.grade == 1:
            return [hot._replace(max_c=hot_c)]
        grades = (
            cool and cool._replace(max_c=cool_c),
            hot and hot._replace(min_c=cool_c, max_c=hot_c),
        )
        return [each for each in grades if each]

    def _has_band(self, line: Line) -> bool:
        return bool(self.fields.band(line.fields) or self.fields.strength(line.fields).band)

    def _grade(self, line: Line, material: Cell, rating: Cell, text: str) -> Grade | None:
        """Of the cell, or of one half of it."""
        key = (_scale_name(line), text)
        if key not in self._grades and (scale := self.scales[key[0]]):
            try:
                if is_failed(text) and not read_cell(text, scale.own):
                    raise InputError(FAILED)
                self._grades[key] = grade_of(text, scale, self.legend)
            except InputError as error:
                # A letter may be a symbol that the scale lacks, and the user can say what it means.
                kind = UNREAD if re.search(r"[^\W\d]", text) else MISTYPED
                kind = UNREAD_OF_OTHERS if self._is_other(material) else kind
                fluid = line.text("fluid")
                self.faults.slip(
                    kind, rating, error, f"{material.text} in {fluid}", [material.text]
                )
                return Grade(4, text, (), (text,), is_damaged=True)
        if key in self._grades and self._grades[key] is None:
            self.findings.skipped[NO_DATA, text] += 1
        return self._grades.get(key)

    def _is_other(self, material: Cell) -> bool:
        return self.matcher.match_heading(material.text).is_other


def _scale_name(line: Line) -> str:
    return line.text("scale").upper()
