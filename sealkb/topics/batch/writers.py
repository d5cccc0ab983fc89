"""Writing a list's answers as they come. JSON and CSV keep nothing; the others a line a seal."""

import json
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, Protocol, TextIO

from ingest.atomic_files import replacing
from ingest.equipment import EquipmentList, Upload
from ontology.errors import Argument, InputError, about
from ontology.spreadsheet_text import csv_lines
from ontology.units import METRIC, Units
from sealkb.output.answer import Row
from sealkb.output.data import to_data
from sealkb.topics.batch.flat import csv_columns, csv_row, flat_row
from sealkb.topics.batch.rows import Render, RowResult

Write = Callable[[str], object]
_KINDS = ("xlsx", "csv", "json")


class Writer(Protocol):
    render: Render
    """Makes what `add` takes. It may run in a worker, so it and its result are pickled."""

    def add(self, made: Any) -> None: ...

    def finish(self) -> None: ...


class JsonWriter:
    """A list with a row on each line."""

    def __init__(self, write: Write) -> None:
        self.render: Render = _json_line
        self._write = write
        self._before = "[\n"

    def add(self, made: str) -> None:
        self._write(self._before + made)
        self._before = ",\n"

    def finish(self) -> None:
        self._write("\n]\n")


class CsvWriter:
    def __init__(self, write: Write, headings: Sequence[str], start: str = "") -> None:
        self.render = csv_row(headings)
        self._write = write
        self._before = start + csv_lines([csv_columns(headings)])

    def add(self, made: Row) -> None:
        self._write(self._before + csv_lines([made.values()]))
        self._before = ""

    def finish(self) -> None:
        pass


class GatheringWriter:
    """For the table and the workbook, whose column widths depend on every row."""

    def __init__(self, show: Callable[[Sequence[Row]], object], units: Units = METRIC) -> None:
        self.render: Render = partial(flat_row, units=units)
        self._show = show
        self._rows: list[Row] = []

    def add(self, made: Row) -> None:
        self._rows.append(made)

    def finish(self) -> None:
        self._show(self._rows)


def text_writer(listed: EquipmentList, kind: str, stream: TextIO) -> Writer:
    """JSON or CSV, each row as soon as it is judged."""
    write = partial(print, end="", file=stream, flush=True)
    return JsonWriter(write) if kind == "json" else CsvWriter(write, listed.headings)


def report_writer(
    listed: EquipmentList, kind: str, write: Callable[[bytes], object], units: Units
) -> Writer:
    if kind == "json":
        return JsonWriter(lambda text: write(text.encode()))
    if kind == "csv":
        # Without a byte-order mark, Excel misreads the degree signs.
        return CsvWriter(lambda text: write(text.encode()), listed.headings, "\ufeff")
    if kind != "xlsx":
        raise InputError(f"A report is one of {', '.join(_KINDS)}, not {kind!r}.")
    from sealkb.topics.batch.workbook import report_bytes

    return GatheringWriter(lambda rows: write(report_bytes(listed, rows, units)), units)


@contextmanager
def file_writer(
    listed: EquipmentList, path: str, units: Units, file: str, aliases: str | None
) -> Iterator[Writer]:
    """For a report on the list in `file`. One that cannot be written is refused before any row."""
    with about("output"):
        suffix = path.lower().rpartition(".")[2]
        if suffix not in _KINDS or "." not in path:
            raise InputError(f"Cannot write {path!r}. End its name in .xlsx, .csv or .json.")
        for what, other in (("list", file), ("aliases", aliases)):
            if other and not isinstance(other, Upload) and _is_same_file(path, other):
                raise InputError(
                    f"The report would replace the {what} {other}. Give ",
                    Argument("output"),
                    " another name.",
                )
        with replacing(path) as report:
            yield report_writer(listed, suffix, report.write, units)


def _is_same_file(one: str, other: str) -> bool:
    if os.path.exists(one) and os.path.exists(other):
        return os.path.samefile(one, other)
    return os.path.realpath(one) == os.path.realpath(other)


def _json_line(result: RowResult) -> str:
    return json.dumps(to_data(result), ensure_ascii=False, allow_nan=False)
