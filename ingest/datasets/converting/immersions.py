"""From a lab's figures to a dataset's immersion tests. They are kept as measured, unjudged."""

import re
from collections import defaultdict
from functools import cache, cached_property

from pyoxigraph import NamedNode

from ingest.charts.conditions import band_of
from ingest.charts.lab import Figure, Lab
from ingest.charts.legend import line_of, read_legend
from ingest.charts.measures import Value, is_figure, parse_hours, parse_value
from ingest.charts.model import Line
from ingest.charts.problems import Cell, Problem
from ingest.charts.words import word_for
from ingest.datasets.converting.compounds import declare_compounds
from ingest.datasets.converting.fields import FieldReader, Fields, is_limiting, items
from ingest.datasets.converting.fluids import FluidResolver, parse_cas
from ingest.datasets.converting.model import STRUCK, Conversion
from ingest.datasets.model import COMPOUND, Description, Given, describe
from ontology.datasheets import MEASURES
from ontology.errors import InputError
from ontology.quantities import fraction_or_percentage, is_ambient, parse_temperatures

_KEY_ROLES = ("material", "fluid", "concentration", "temperature", "duration", "specimen")
_NOT_A_COMPOUND = "measured on no compound"
_MOST_POINTS = 50


class ImmersionConverter:
    """Of one sheet. Making it declares the sheet's compounds."""

    def __init__(self, lab: Lab, conversion: Conversion) -> None:
        self.builder, self.matcher, self.faults, self.findings, room_c = conversion
        self.lab, self.problems = lab, self.faults.problems
        self.fields = FieldReader(
            self.builder.catalogue, {"concentration": ""} | lab.headings, self.problems, room_c
        )
        self.fluids = FluidResolver(self.builder)
        self._tested = cache(self.fluids.tested)
        self._legend = read_legend(lab.prose)
        self._figures = [each for each in lab.figures if not self._is_struck(each.line)]
        lines = [each.line for each in self._figures]
        self.faults.rows.update((c.sheet, c.row) for c in (line.fields["value"] for line in lines))
        if not lab.has_ratings:
            declare_compounds(lines, conversion, self.fields)
        self._whole_numbers = {
            f.of.measure for f in self._figures if _is_whole(f.line.text("value"))
        }
        self._signed = {
            f.of.measure for f in self._figures if re.match("[-+−–]", f.line.text("value"))
        }

    def _is_struck(self, line: Line) -> bool:
        if struck := any(line.fields[r].struck for r in (*_KEY_ROLES, "value") if r in line.fields):
            self.findings.skipped[STRUCK, _name(line.fields)] += 1
        return struck

    def convert(self) -> None:
        """One immersion's figures make one test. A property that comes again starts another."""
        groups: dict[object, list[dict[object, Figure]]] = defaultdict(lambda: [{}])
        for figure in self._figures:
            tests = groups[tuple(map(figure.line.text, _KEY_ROLES))]
            if (slot := (figure.of.measure, figure.of.way)) in tests[-1]:
                tests.append({})
            tests[-1][slot] = figure
        for tests in groups.values():
            for figures in tests:
                self._convert(list(figures.values()))
        if self.lab.unread and not self.lab.has_ratings:
            self.builder.warn(
                f"Among the tests, these were not read: {', '.join(self.lab.unread)}."
            )

    def _convert(self, figures: list[Figure]) -> None:
        fields = {r: cell for each in figures for r, cell in each.line.fields.items()}
        place, known = figures[0].line.fields["value"], len(self.problems)
        if not (compound := self._compound(fields, place, len(figures))):
            self._leaves_out(figures, known)
            return
        measured, doubts = self._measured(figures)
        test = describe({"kb:compound": NamedNode(compound)}) | measured
        test |= self._remarks(figures, doubts, "kb:destroyed" in test)
        strength, classes = self.fields.strength(fields), self.fields.classes(fields)
        with self.problems.at(fields.get("concentration", place)):
            if strength.unread:
                raise strength.unread
        at_c = self.fields.read(fields, "temperature", self._celsius)
        hours = self.fields.read(fields, "duration", parse_hours)
        cas = self.fields.read(fields, "cas", parse_cas)
        if self._leaves_out(figures, known) or not measured:
            return
        with self.problems.at(fields.get("fluid", place)):
            if "fluid" not in fields:
                raise InputError("The fluid is missing. Name it in a column or above the figures.")
            name, band = self.fluids.without_band(fields["fluid"].text, self.fields.room_c)
            stated = {at_c, *(each.max_c for each in (band, strength.band) if each)} - {None}
            if len(stated) != 1:
                raise InputError("A test needs one temperature. Give it in a column or the title.")
            fluid, pct = self._tested(name, strength.qualifier, cas)
            self.builder.origins.setdefault(fluid, fields["fluid"])
            self.builder.add_to_fluid(fluid, describe({"kb:fluidClass": classes}))
            for synonym in items(fields["synonyms"].text) if "synonyms" in fields else ():
                self.fluids.add_synonym(fluid, synonym)
            conditions: Given = {
                "kb:fluid": NamedNode(fluid),
                "kb:printedName": fields["fluid"].text,
                "kb:testTempC": float(stated.pop() or 0),
                "kb:testStrengthPct": pct,
                "kb:durationH": hours,
            }
            self.builder.add_test(test | describe(conditions), place)
        self._leaves_out(figures, known)

    def _leaves_out(self, figures: list[Figure], known: int) -> bool:
        """A test counts whole or not at all: its other figures may pass what this one fails."""
        fields = figures[0].line.fields
        against = [fields["material"].text] if "material" in fields else []
        cells = [Line({"value": each.line.fields["value"]}, []) for each in figures]
        found = [self.faults.leaves_out(line, against) for line in cells]
        self.faults.claim(self.problems[known:], _name(fields), against)
        return any(found) or len(self.problems) > known

    def _compound(self, fields: Fields, place: Cell, count: int) -> str | None:
        if "material" not in fields:
            cure = "The compound is missing. Name it in a column or above the figures."
            self.problems.append(Problem(place, cure))
            return None
        cell = fields["material"]
        match = self.matcher.match(cell.text)
        if match.material and self.builder.catalogue.has(match.material, COMPOUND):
            if self.lab.has_ratings and "temperature" not in fields:
                self.findings.skipped["measured at no stated temperature", cell.text] += count
                return None
            self.findings.materials[cell.text] = self.builder.catalogue.label(match.material)
            return match.material
        if self.lab.has_ratings or (match.is_recognised and not match.rubber):
            self.findings.skipped[_NOT_A_COMPOUND, cell.text] += count
        elif match.material:
            cure = (
                "A test speaks for one compound, and not for its family. Give the compound's code."
            )
            self.problems.append(Problem(cell, cure))
        else:
            cure = (
                "No such compound is known. Import its data first, or add the columns family, "
                "hardness, material_min_c and material_max_c."
            )
            self.problems.append(Problem(cell, cure))
        return None

    def _celsius(self, text: str) -> float:
        """Of a range, the coolest: a test vouches for no more."""
        if is_ambient(text):
            return self.fields.room_c
        span = parse_temperatures(re.sub(r" ?(?:±|\+/-) ?[0-9.,]+", "", text))
        if span.low is None or band_of(span).max_c is None:
            raise InputError("Give the temperature of the test as one figure.")
        return span.low

    def _measured(self, figures: list[Figure]) -> tuple[Description, list[str]]:
        """The changes, and the doubts about them."""
        changes: dict[str, float | str] = {}
        ends: dict[str, dict[str, float]] = defaultdict(dict)
        doubts: list[str] = []
        for line, of in figures:
            cell = line.fields["value"]
            if word_for("result", cell.text) == "destroyed":
                changes["kb:destroyed"] = cell.text
                continue
            with self.problems.at(cell):
                value = parse_value(cell.text)
                doubts += map(self._legend.explain, value.doubts)
                if of.way in ("before", "after") and not value.is_signed:
                    ends[of.measure][of.way] = value.figure
                elif (change := self._change(value, of.measure, of.way, of.unit)) is not None:
                    changes[MEASURES[of.measure]] = change
                else:
                    self.lab.unread[f"{of.measure} that is not marked as a change"] = None
        for measure, pair in ends.items():
            if len(pair) < 2 or not pair["before"]:
                self.lab.unread[f"{measure} with no figure both before and after"] = None
                continue
            before, gain = pair["before"], pair["after"] - pair["before"]
            change = gain if measure == "hardness" else 100 * gain / before
            changes.setdefault(MEASURES[measure], round(change, 2))
        return describe(changes), doubts

    def _change(self, value: Value, measure: str, way: str, unit: str) -> float | None:
        """In points for a hardness, and otherwise in per cent. None if it may be no change."""
        unit, is_hardness = value.unit or unit, measure == "hardness"
        wanted = "points" if is_hardness else "percent"
        is_relative = unit == "percent" and measure in ("volume", "mass")
        if not way and not (is_relative or measure in self._signed):
            return None
        if unit not in ("", wanted) or (is_hardness and way == "retention"):
            in_unit = "points" if is_hardness else "per cent"
            raise InputError(f"Give this change in {in_unit}, or the figures before and after.")
        figure = value.figure
        if not (unit or is_hardness) and figure and measure not in self._whole_numbers:
            raise fraction_or_percentage(f"{figure:g}")
        change = -abs(figure) if way == "loss" else figure - 100 if way == "retention" else figure
        if change < -100 or (is_hardness and abs(change) > _MOST_POINTS and not value.is_signed):
            raise InputError("No change can be so large. Give the change, not the final figure.")
        return round(change, 6)

    def _remarks(self, figures: list[Figure], doubts: list[str], destroyed: bool) -> Description:
        """What was seen, and what the notes say, count as much as the figures."""
        notes: dict[str, None] = {}
        damage = None
        doubts += ["'on a hidden sheet'"] * self.lab.table.hidden
        for line, _ in figures:
            said = {
                role: line.fields[role].text
                for role in ("note", "appearance", "footnote")
                if role in line.fields
            }
            for role, text in (*said.items(), *(("note", each) for each in line.remarks)):
                results = {word_for("result", word) for word in re.findall(r"\w+", text)}
                if word_for("appearance", text) or text == "-":
                    notes[text] = None
                elif "destroyed" in results and not re.search(
                    r"(?i)\b(?:no|not|without|keine?)\b", text
                ):
                    damage = text
                elif role != "note" or is_limiting(text) or results & {"harmed", "destroyed"}:
                    doubts += text.split("|") if role == "footnote" else [f"'{text}'"]
                else:
                    notes[text] = None
        doubts += self._general_doubts
        return describe(
            {
                "kb:note": " ".join(notes) or None,
                "kb:footnote": doubts,
                "kb:destroyed": None if destroyed else damage,
            }
        )

    @cached_property
    def _general_doubts(self) -> list[str]:
        """The lines of text that tell of damage, and have no mark that says to which test."""
        return [
            f"'{text[:200]}'"
            for text in map(line_of, self.lab.prose)
            if {word_for("result", word) for word in re.findall(r"\w+", text)}
            & {"destroyed", "harmed"}
            and not any(each in text for each in self._legend.footnotes.values())
            and not re.search(r"(?i)\b(?:no|not|none|without|keine?)\b", text)
        ][:3]


def _is_whole(text: str) -> bool:
    """Whether a figure shows that its column is in per cent, and holds no fractions."""
    return is_figure(text) and abs(parse_value(text).figure) >= 1


def _name(fields: Fields) -> str:
    return " in ".join(fields[role].text for role in ("material", "fluid") if role in fields)
