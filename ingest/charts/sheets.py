"""Which sheets of a file are charts, and which are text about them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ingest.charts.cells import read_cell, split_marks
from ingest.charts.columns import role_of
from ingest.charts.layout import read_chart, text_rows
from ingest.charts.legend import (
    Legend,
    defines_symbol,
    line_of,
    read_legend,
    temperature_units,
    without_marks,
)
from ingest.charts.materials import MaterialMatcher
from ingest.charts.model import Chart
from ingest.charts.orientation import LONG, NoChartError, find_orientation
from ingest.charts.problems import Problems
from ingest.charts.scales import Scale
from ingest.charts.statements import (
    Conditions,
    Statement,
    fewest,
    speaks_of_all,
    speaks_of_ratings,
    statements_in,
    temperature_pair,
)
from ingest.tables import Row, Table
from ingest.tables.finding import HEADER_WITHIN_ROWS

_CELLS_OF_TEXT = 2


def read_charts(
    tables: list[Table],
    others: list[Table],
    matcher: MaterialMatcher,
    scale: Scale | None,
    problems: Problems,
    labs: Sequence[Table] = (),
) -> Iterator[Chart]:
    """Those in the long layout come first: they may declare the compounds that others rate.

    `labs` are the file's tables of tests. One that is among `tables` has ratings too.
    """
    sheets = tables + others
    units = temperature_units(
        row
        for table in (sheets if len(sheets) > 1 else [])
        for row in text_rows(table.rows[:HEADER_WITHIN_ROWS] + table.rows[-HEADER_WITHIN_ROWS:])
        if sum(map(bool, row.cells)) == 1
    )
    refusals, doubtful, found = [], [], False
    for table in sorted(tables, key=lambda each: not _is_long(each, matcher)):
        own = Problems()
        try:
            chart = read_chart(table, matcher, own, units, any(table is each for each in labs))
        except NoChartError as error:
            if _holds_ratings(table.rows):
                raise
            refusals.append(error)
            continue
        if chart.layout == LONG or _is_rated(chart, scale):
            found = True
            problems += own
            yield chart
        else:
            doubtful.append((chart, own))
    if not (found or doubtful or labs):
        raise refusals[0]
    for chart, own in [] if found or labs else doubtful:
        problems += own
        yield chart


def text_of_sheet(table: Table, matcher: MaterialMatcher) -> Table:
    """A sheet that is not wanted, without what is about a chart of its own."""
    with suppress(NoChartError):
        find_orientation(table, matcher)
        rows = (row for row in text_rows(table.rows) if sum(map(bool, row.cells)) == 1)
        kept = [r for r in rows if speaks_of_all(line_of(r)) or defines_symbol(line_of(r))]
        return table._replace(rows=[row._replace(comments=()) for row in kept])
    return table


class Elsewhere(NamedTuple):
    """What a file's sheets say for each other, as a cover or a sheet of legends does."""

    legend: Legend
    statements: list[Statement]
    pair_c: tuple[float, float] | None
    """The two temperatures for which a cell has a rating each."""


def text_elsewhere(tables: list[Table], charts: list[Chart], room_c: float) -> Elsewhere:
    if len(tables) == 1:
        return Elsewhere(Legend([], {}, {}), [], None)
    rated = {chart.table.sheet for chart in charts}
    text = [row for table in tables if table.sheet not in rated for row in text_rows(table.rows)]
    prose = [row for chart in charts for row in chart.prose + chart.asides]
    legend = read_legend(text + prose)
    # A sheet of densities or of the materials' limits has temperatures too, in rows of figures.
    lines = [
        *(line_of(row) for row in text if sum(map(bool, row.cells)) <= _CELLS_OF_TEXT),
        *filter(speaks_of_all, map(line_of, prose)),
    ]
    statements = (
        each
        for line in lines
        if speaks_of_ratings(line) or defines_symbol(line)
        for each in statements_in(line, room_c)
    )
    return Elsewhere(legend, fewest(statements), temperature_pair(lines, room_c))


def conditions_of(chart: Chart, legend: Legend, elsewhere: Elsewhere, room_c: float) -> Conditions:
    rows = [cell.row or 0 for line in chart.lines for _, cell in line.ratings]
    body = range(chart.header_row, max(rows, default=0))
    title = Row(0, (chart.table.sheet or "",))
    applied = _footnotes_in_use(chart, legend)
    others = [each for each in elsewhere.statements if not any(t in each.text for t in applied)]
    return Conditions([title, *chart.asides, *chart.prose], body, applied, others, room_c)


def _footnotes_in_use(chart: Chart, legend: Legend) -> list[str]:
    """The footnotes that hold only where their mark is. Numbered notes hold for the whole chart."""
    if not legend.footnotes:
        return []
    marks: set[str] = set()
    for text in {rating.text for line in chart.lines for _, rating in line.ratings}:
        marks.update(reading.marks if (reading := read_cell(text)) else split_marks(text)[1])
    for line in chart.lines:
        names = [line.fields["fluid"]] if "fluid" in line.fields else []
        for name in (*names, *(material for material, _ in line.ratings)):
            marks.update(without_marks(name.text, legend)[1])
        if "footnote" in line.fields:
            marks.update(map(str.strip, line.fields["footnote"].text.split("|")))
    # An extract of a chart keeps the footnotes of the rows that it leaves out.
    is_numbered = any(mark.isalnum() for mark in marks)
    return [
        text
        for mark, text in legend.footnotes.items()
        if mark in marks or (mark.isalnum() and is_numbered and not speaks_of_all(text))
    ]


def _is_long(table: Table, matcher: MaterialMatcher) -> bool:
    with suppress(NoChartError):
        return find_orientation(table, matcher).layout == LONG
    return False


def _is_rated(chart: Chart, scale: Scale | None) -> bool:
    """A table of the materials' names or properties is laid out like a chart."""
    own = scale.own if scale else {}
    takes_figures = bool(scale and scale.name.startswith("max"))
    for text in (rating.text for line in chart.lines for _, rating in line.ratings):
        reading = read_cell(text, own)
        symbol = reading.symbols[0] if reading and reading.symbols else ""
        if reading and (takes_figures or symbol in own or not re.fullmatch(r"\d\d+|-+", symbol)):
            return True
    return False


def _holds_ratings(rows: list[Row]) -> bool:
    """Whether a sheet with no header of a chart is one all the same, whose rejections count."""
    tails = [[cell for cell in row.cells if cell][1:] for row in rows]
    marks = ["".join(cell for cell in tail if re.fullmatch("[A-DU1-4]", cell)) for tail in tails]
    rated = [each for each in marks if len(each) > 1 or each.isalpha()]
    has_header = any(
        role_of(cell) == "fluid" for row in rows[:HEADER_WITHIN_ROWS] for cell in row.cells if cell
    )
    return len("".join(rated)) + has_header > 1 and 2 * len(rated) + has_header > sum(
        map(bool, tails)
    )
