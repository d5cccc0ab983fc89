"""From the lines of a chart to the nodes of a dataset."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from pyoxigraph import NamedNode

from ingest import bundled_tables
from ingest.charts.columns import DEFINING_ROLES
from ingest.charts.conditions import Band, split_band, without_pair
from ingest.charts.legend import Legend, line_of, read_legend, without_marks
from ingest.charts.materials import Match, material_name
from ingest.charts.model import Chart, Line
from ingest.charts.orientation import LONG, TRANSPOSED
from ingest.charts.problems import Cell, Problem
from ingest.charts.scales import Grade, Scale
from ingest.charts.sheets import Elsewhere, conditions_of
from ingest.charts.statements import STRENGTH, TEMPERATURE, temperature_pair
from ingest.datasets.converting.compounds import declare_compounds
from ingest.datasets.converting.doubting import HeldRatings
from ingest.datasets.converting.faults import (
    ODD_STRENGTH,
    WRONG_CAS,
)
from ingest.datasets.converting.fields import FieldReader, Fields, is_limiting, is_provenance, items
from ingest.datasets.converting.fluids import FluidResolver, OtherCasError, parse_cas
from ingest.datasets.converting.grading import Grader
from ingest.datasets.converting.model import NO_DATA, STRUCK, Conversion
from ingest.datasets.converting.spellings import implies_temperature
from ingest.datasets.model import Description, Given, describe, text_of
from ontology.errors import InputError
from ontology.names import name_keys
from ontology.qualifiers import Qualifier

_FAIR = 2


class _Subject(NamedTuple):
    """What all the ratings of a line have in common."""

    properties: Description
    band: Band | None
    marks: list[str]


class ChartConverter:
    """Of one sheet. Making it declares the sheet's compounds."""

    def __init__(self, chart: Chart, conversion: Conversion) -> None:
        self.chart, self._conversion = chart, conversion
        self.builder, self.matcher, self.faults, self.findings, room_c = conversion
        self.problems = self.faults.problems
        self.legend = read_legend(chart.prose + chart.asides)
        self.fields = FieldReader(self.builder.catalogue, chart.headings, self.problems, room_c)
        self.fluids = FluidResolver(self.builder)
        self._names_of: dict[str, set[str]] = defaultdict(set)
        self._resolve = cache(self._resolve_afresh)
        self._families_in = cache(self.matcher.families_in)
        self._vague_names: set[str] = set()
        self._origin = Cell("", None, "")
        self._in_part: dict[str, None] = {}
        self._lines = [each for line in chart.lines if (each := self._without_struck(line))]
        cells = (
            c for line in self._lines for c in (*line.fields.values(), *dict(line.ratings).values())
        )
        self.faults.rows.update((cell.sheet, cell.row) for cell in cells)
        self.held = HeldRatings(self.builder, self._lines)
        declare_compounds(self._lines, conversion, self.fields)

    def prepare(self, given: Scale | None, elsewhere: Elsewhere) -> list[Line]:
        """The lines to convert, once the compounds and the text of every sheet are known."""
        self.legend = Legend(
            self.legend.symbols or elsewhere.legend.symbols,
            elsewhere.legend.footnotes | self.legend.footnotes,
            elsewhere.legend.signs | self.legend.signs,
        )
        text = map(line_of, self.chart.prose + self.chart.asides)
        pair_c = temperature_pair(text, self.fields.room_c) or elsewhere.pair_c
        self._grader = Grader(self._conversion, self.fields, self.legend, pair_c)
        self._conditions = conditions_of(self.chart, self.legend, elsewhere, self.fields.room_c)
        lines = [self._known_of(line) for line in self._lines]
        self._grader.settle_scales(lines, given)
        return lines

    def _without_struck(self, line: Line) -> Line | None:
        """A struck-out condition stays, with a remark: the rating would say more without it."""
        struck = {role for role, cell in line.fields.items() if cell.struck}
        if not struck and not any(m.struck or rating.struck for m, rating in line.ratings):
            return line
        is_void = bool(struck & {"fluid", "material"})
        name = line.fields.get("fluid") or line.fields.get("material")
        kept = []
        for material, rating in line.ratings:
            if is_void or material.struck or rating.struck:
                self.findings.skipped[STRUCK, f"{material.text} in {name and name.text}"] += 1
            else:
                kept.append((material, rating))
        if is_void and name and not line.ratings:
            self.findings.skipped[STRUCK, name.text] += 1
        if is_void or "rating" in struck:
            return None
        fields = {r: cell for r, cell in line.fields.items() if r not in struck & DEFINING_ROLES}
        remarks = (f"{fields[role].text} is struck out" for role in sorted(struck & set(fields)))
        return Line(fields, kept, (*line.remarks, *remarks))

    def _by_family(self, line: Line) -> Iterator[tuple[Cell, Cell]]:
        """The ratings, with a column for several families taken once for each."""
        for material, rating in line.ratings:
            if not self.matcher.match_heading(material.text).material and (
                parts := self._families_in(material.text)
            ):
                yield from ((material._replace(text=part), rating) for part in parts)
            else:
                yield material, rating

    def _known_of(self, line: Line) -> Line:
        """The line without the ratings that are skipped, whose cells need not be readable."""
        kept = []
        for material, rating in self._by_family(line):
            match = self.matcher.match_heading(material.text)
            if match.material:
                kept.append((material, rating))
                if match.in_part:
                    self._in_part[material.text] = None
                self._names_of[match.material].add(material_name(material.text).casefold())
                code = self.builder.catalogue.label(match.material)
                self.findings.materials[material.text] = code
            elif match.doubt:
                self.problems.append(Problem(material, match.doubt))
                if self.chart.layout == LONG:
                    self.faults.leaves_out(line, [material.text])
            else:
                self.findings.skipped[match.skipped_as or "", material.text] += 1
        roles = set(line.fields)
        if {"fluid", "material"} <= roles and not {"rating", "family"} & roles:
            self.findings.skipped[NO_DATA, "blank"] += 1
        return line._replace(ratings=kept)

    def convert_line(self, line: Line) -> None:
        graded = []
        for material, rating in line.ratings:
            grades = self._grader.grades_in(line, material, rating)
            graded += [(material, rating, grade) for grade in grades]
            if self._grader.pair_c and not grades:
                self.held.pass_over(line, material, rating)
        defines = {"synonyms", "class"} & set(line.fields) or (
            self.chart.layout == LONG and "rating" not in self.chart.headings
        )
        against = (material.text for material, _, grade in graded if grade.grade > _FAIR)
        held = []
        if "fluid" in line.fields and (graded or defines):
            with self.problems.at(line.fields["fluid"]):
                subject = self._subject(line)
                for material, rating, grade in graded if subject else ():
                    assert subject
                    with self.problems.at(material if self.chart.layout == LONG else rating):
                        held.append((self._rating(line, subject, material, rating, grade), rating))
        if not self._is_left_out(line, against):
            for properties, rating in held:
                self.held.hold(line, properties, rating)

    def _is_left_out(self, line: Line, against: Iterable[str] = ()) -> bool:
        by_row = self.chart.layout != TRANSPOSED
        return None not in self._grader.scales.values() and self.faults.leaves_out(
            line, against, by_row
        )

    def _subject(self, line: Line) -> _Subject | None:
        """None if a field cannot be read, since the ratings would say more without it."""
        fields = line.fields
        read, self._origin = self.fields, fields["fluid"]
        band, strength, classes = read.band(fields), read.strength(fields), read.classes(fields)
        limits = read.limits_of_use(fields)
        name, marks = without_marks(fields["fluid"].text, self.legend)
        if strength.unread:
            self.faults.slip(ODD_STRENGTH, fields["concentration"], strength.unread, name)
        parent = line.text("variant_of") or None
        cas = self._cas(fields)
        if self._is_left_out(line):
            return None
        try:
            fluid, own_band, shared = self._resolve(name, strength.qualifier, cas, parent)
        except OtherCasError as error:
            self.faults.slip(WRONG_CAS, fields["cas"], error, name)
            fluid, own_band, shared = self._resolve(name, strength.qualifier, None, parent)
        if classes:
            self.builder.add_to_fluid(fluid, describe({"kb:fluidClass": classes}))
        for synonym in items(line.text("synonyms")):
            with self.problems.at(fields["synonyms"]):
                self.fluids.add_synonym(fluid, synonym)
        marks += read.read(fields, "footnote", bundled_tables.items) or []
        marks += (*read.limiting_remark(fields), *strength.footnotes)
        if own_band and own_band.max_c is None and re.search(r"(?i)\bhot\b", name):
            marks.append("'hot'")
        band = _one_band(band, strength.band)
        if name in self._vague_names and not band:
            marks.append(f"'{name}'")
        return _Subject(
            shared | limits, _one_band(band, own_band), marks + read.vague_temperature(fields)
        )

    def _cas(self, fields: Fields) -> str | None:
        try:
            return parse_cas(fields["cas"].text) if "cas" in fields else None
        except InputError as error:
            self.faults.slip(WRONG_CAS, fields["cas"], error, fields["fluid"].text)
            return None

    def _resolve_afresh(
        self, name: str, qualifier: Qualifier | None, cas: str | None, parent: str | None
    ) -> tuple[str, Band | None, Description]:
        bare, band = self.fluids.without_band(name, self.fields.room_c)
        substance = self.fluids.resolve(parent, self._origin) if parent else None
        is_vague = not band and implies_temperature(bare, self.builder.catalogue)
        fluid = self.fluids.resolve(bare, self._origin, qualifier, cas, substance)
        node = self.builder.catalogue.nodes[fluid]
        label = self.builder.catalogue.label(fluid)
        is_new = fluid in self.builder.new_fluids and "skos:broader" in node
        if not is_new and not qualifier and name_keys(label)[-1:] != name_keys(bare)[-1:]:
            self.findings.renamed[name] = label
        shared: Given = {
            "kb:fluid": NamedNode(fluid),
            "kb:printedName": name,
            "kb:concentration": text_of(node, "kb:concentration"),
            "kb:state": text_of(node, "kb:state"),
        }
        if is_vague and fluid in self.builder.catalogue.bundled:
            self._vague_names.add(name)
        return fluid, band, describe(shared)

    def _rating(
        self, line: Line, subject: _Subject, material: Cell, rating: Cell, grade: Grade
    ) -> Description:
        printed = material.text
        match, scale = self.matcher.match_heading(printed), self._grader.scale_of(line)
        assert match.material and scale
        name, marks = without_marks(printed, self.legend)
        is_code = name.casefold() == self.findings.materials[printed].casefold()
        band = (
            _one_band(subject.band, None if is_code else split_band(without_pair(name))[1])
            or Band()
        )
        if grade.max_c is not None:
            band = Band(band.min_c or grade.min_c, min(grade.max_c, band.max_c or grade.max_c))
            if band.min_c is not None and band.min_c > (band.max_c or 0):
                band = band._replace(min_c=None)
        has_strength = "kb:concentration" in subject.properties or "concentration" in line.fields
        band, stated = self._stated(rating, grade, band, has_strength)
        notes = [line.fields["note"].text] if "note" in line.fields else []
        # Of a long chart, the comment on the material is among the line's remarks.
        on_material = self.chart.comments.get(material) if self.chart.layout != LONG else None
        for remark in (*line.remarks, *filter(None, [on_material])):
            if is_limiting(remark):
                stated.append(f"'{remark}'")
            else:
                notes.append(remark)
        if comment := self.chart.comments.get(rating):
            notes += [comment] * is_provenance(comment)
            stated += [f"'{comment}'"] * (not is_provenance(comment))
        if self.chart.table.hidden:
            stated.append("'on a hidden sheet'")
        if not is_code and self._is_distinct(material_name(name), match):
            notes.append(f"Rated as {material_name(name)}.")
        own: Given = {
            "kb:material": NamedNode(match.material),
            "kb:grade": grade.grade,
            "kb:scale": scale.name,
            "kb:printedValue": grade.printed,
            "kb:minTempC": band.min_c,
            "kb:maxTempC": band.max_c,
            "kb:uncertain": bool(grade.readings) or None,
            "kb:mayBeMissing": grade.is_damaged or None,
            "kb:bestGrade": 1 if grade.is_damaged else None,
            "kb:readings": " or ".join(grade.readings) if len(grade.readings) > 1 else None,
            "kb:footnote": [
                *map(self.legend.explain, [*grade.marks, *subject.marks, *marks]),
                *stated,
            ],
            # One note, as a rule gives a finding for each.
            "kb:note": " ".join(notes) or None,
        }
        return subject.properties | describe(own)

    def _is_distinct(self, name: str, match: Match) -> bool:
        """Whether a name says more than its family: a product, or one of two columns."""
        assert match.material
        if name.casefold() == self.builder.catalogue.label(match.material).casefold():
            return False
        twice = len(self._names_of[match.material]) > 1
        return twice or match.in_part or self.matcher.is_product(name)

    def warn_of_names(self) -> None:
        if self.chart.ignored_columns:
            columns = ", ".join(self.chart.ignored_columns)
            self.builder.warn(f"These columns were not read: {columns}.")
        for name in self._in_part:
            self.builder.warn(
                f"{name!r} counts for the whole family {self.findings.materials[name]}. If it is a "
                f'special grade, declare it as a compound, or give the material as "{name}=skip".'
            )

    def _stated(
        self, rating: Cell, grade: Grade, band: Band, has_strength: bool
    ) -> tuple[Band, list[str]]:
        """The band, and the footnotes, that the text around the chart gives a rating."""
        own, footnotes = band, []
        for each in self._conditions.of(rating.row or 0, grade.printed[:1]):
            if self._grader.pair_c and each.kind == TEMPERATURE and self._grader.pair_in(each.text):
                continue
            if each.max_c is not None and own == Band():
                band = Band(max_c=min(each.max_c, band.max_c or each.max_c))
                self.findings.applied[each.text] = f"hold up to {each.max_c:.0f} °C"
            elif each.max_c is not None:
                if each.is_binding and (own.max_c is None or own.max_c > each.max_c + 1):
                    footnotes.append(each)
            elif each.kind != STRENGTH or each.is_binding or not has_strength:
                footnotes.append(each)
        self.findings.applied |= {each.text: "give caution at best" for each in footnotes}
        return band, [each.footnote for each in footnotes]


def _one_band(first: Band | None, second: Band | None) -> Band | None:
    if first and second and first != second:
        raise InputError("The name and the row give different temperatures. Delete one.")
    return first or second
