"""From all the sheets of a file to one dataset."""

import re
from collections.abc import Iterator

from ingest.charts.lab import read_lab
from ingest.charts.materials import UNKNOWN_MATERIAL
from ingest.charts.model import Line
from ingest.charts.scales import Scale
from ingest.charts.sheets import read_charts, text_elsewhere, text_of_sheet
from ingest.datasets.converting.chart import ChartConverter
from ingest.datasets.converting.immersions import ImmersionConverter
from ingest.datasets.converting.model import Conversion
from ingest.tables import Table
from ontology.wording import and_more

_STATEMENTS_SHOWN = 12
_LINES_PER_STEP = 500


class FileConverter:
    def __init__(self, conversion: Conversion) -> None:
        self.conversion, self.problems = conversion, conversion.faults.problems
        self.builder, self.matcher, self.faults, self.findings, self.room_c = conversion

    def convert(
        self, tables: list[Table], others: list[Table], scale: Scale | None, trust_rows: bool
    ) -> Iterator[tuple[int, int]]:
        """Fill the builder, taking only text from `others`. Yields the lines done and in all."""
        findings = self.findings
        others = [text_of_sheet(each, self.matcher) for each in others]
        labs = [lab for table in tables if (lab := read_lab(table, self.problems))]
        of_tests = [lab.table for lab in labs]
        only_tests = [lab.table.sheet for lab in labs if not lab.has_ratings]
        every, tables = tables, [table for table in tables if table.sheet not in only_tests]
        sheets = [
            ChartConverter(chart, self.conversion)
            for chart in read_charts(tables, others, self.matcher, scale, self.problems, of_tests)
        ]
        tests = [ImmersionConverter(lab, self.conversion) for lab in labs]
        charts = [sheet.chart for sheet in sheets]
        elsewhere = text_elsewhere(tables + others, charts, self.room_c)
        lines = [(sheet, line) for sheet in sheets for line in sheet.prepare(scale, elsewhere)]
        lines.sort(key=lambda each: _definitions_first(each[1]))
        for done, (sheet, line) in enumerate(lines):
            if done % _LINES_PER_STEP == 0:
                yield done, len(lines)
            sheet.convert_line(line)
        for sheet in sheets:
            findings.suspects += sheet.held.release(trust_rows)
            sheet.warn_of_names()
        for each in tests:
            each.convert()
        layouts = [*(chart.layout for chart in charts), *["tests"] * bool(labs)]
        findings.layout = ", ".join(dict.fromkeys(layouts))
        findings.scales = list(dict.fromkeys(findings.scales))
        if len(charts) == 1:
            findings.text_rows = sorted(row.number for row in charts[0].prose)
        elif len(labs) == 1 and not charts:
            findings.text_rows = sorted(row.number for row in labs[0].prose)
        if len(every) > 1:
            self._warn_of_sheets(every, {*only_tests, *(chart.table.sheet for chart in charts)})
        self._warn()

    def _warn_of_sheets(self, tables: list[Table], charts: set[str | None]) -> None:
        read = ", ".join(repr(each.sheet) for each in tables if each.sheet in charts)
        text = ", ".join(repr(each.sheet) for each in tables if each.sheet not in charts)
        rest = f" With no chart, and so read as text: {text}." if text else ""
        self.builder.warn(f"Sheets read as charts: {read}.{rest}")
        for title in (each.sheet for each in tables if each.hidden and each.sheet in charts):
            self.builder.warn(
                f"The sheet {title!r} is hidden, so its ratings give caution at best. Show it, or "
                "import it by its name, for them to count in full."
            )

    def _warn(self) -> None:
        warn, applied = self.builder.warn, list(self.findings.applied.items())
        for warning in self.faults.settle():
            warn(warning)
        if unknown := [name for why, name in self.findings.skipped if why == UNKNOWN_MATERIAL]:
            warn(
                f"Not known, and so skipped: {', '.join(unknown)}. For an elastomer, give "
                f'the material as "{unknown[0]}=CODE", or declare it as a compound.'
            )
        for name in self.matcher.unused_choices():
            warn(f"A material was given for {name!r}, which is not in the file.")
        if applied:
            shown = (f"by {text!r} they {effect}" for text, effect in applied[:_STATEMENTS_SHOWN])
            warn(
                f"The file's text limits its ratings: {'; '.join(shown)}"
                f"{and_more(len(applied) - _STATEMENTS_SHOWN)}. A temperature or concentration "
                "column states a condition for each row."
            )


def _definitions_first(line: Line) -> tuple[bool, bool, bool, int]:
    """An order in which no name is met before the line that says what it means."""
    name, amount = line.text("fluid"), line.text("concentration")
    undiluted = bool(re.search(r"(?i)\b(?:100\b|pure)", f"{name} {amount}"))
    return "synonyms" not in line.fields, undiluted, "cas" not in line.fields, len(name)
