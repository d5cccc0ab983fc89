"""From a file to its tables. Its content tells what kind it is, not its suffix."""

import os
from pathlib import Path, PureWindowsPath

from ingest.tables.limits import MAX_FILE_BYTES, MEGABYTE
from ingest.tables.sheets import Book
from ingest.tables.table import Table
from ontology.errors import Argument, InputError

_ZIP, _XLS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class Upload(str):
    """A file's name that brings its content, so that nothing is read from or written to disk."""

    content: bytes
    most_seals: int | None
    """The limit of whoever takes the upload."""

    def __new__(cls, name: str, content: bytes, most_seals: int | None = None) -> "Upload":
        # Some browsers send the whole path.
        upload = super().__new__(cls, PureWindowsPath(name).name or "list")
        upload.content, upload.most_seals = bytes(content), most_seals
        return upload

    def __reduce__(self) -> tuple[type["Upload"], tuple[str, bytes, int | None]]:
        return Upload, (str(self), self.content, self.most_seals)


def content_of(file: str | os.PathLike[str]) -> bytes:
    """Of a file or an upload that is within the limit."""
    path = Path(file)
    try:
        if isinstance(file, Upload):
            content = file.content
        else:
            with path.open("rb") as stream:
                content = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from error
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            f"{path.name} is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB. "
            "Split it into several files."
        )
    return content


def read_tables(
    name: str,
    content: bytes,
    sheet: str | None = None,
    encoding: str | None = None,
    most_rows: int | None = None,
) -> list[Table]:
    """Every sheet with content of a CSV, TSV, xlsx, xls or ods file, in order.

    `sheet` picks one, by its name or its number from 1. Raises `TooManyRows` as soon as the sheets
    together have more than `most_rows` rows with content, and `InputError` if they have none.
    """
    book = Book(name, sheet, most_rows)
    if content.startswith((_ZIP, _XLS)):
        tables = _read_workbook(content, book)
    elif sheet is not None:
        raise InputError(
            f"{name} is a text file, which has no sheets. Leave out ",
            Argument("sheet"),
            ".",
            field="sheet",
        )
    else:
        from ingest.tables.delimited import read_delimited

        tables = [read_delimited(content, encoding, book)]
    if not any(table.rows for table in tables):
        where = name if sheet is None else f"{name}, sheet {sheet!r},"
        raise InputError(f"{where} is empty. It needs a header row and rows of data.")
    return [table for table in tables if table.rows]


def _read_workbook(content: bytes, book: Book) -> list[Table]:
    from ingest.tables import ods, unpacking, xls, xlsx

    try:
        if content.startswith(_XLS):
            xls.read_xls(content, book)
        elif "content.xml" in (archive := unpacking.Archive(book.name, content)):
            ods.read_ods(archive, book)
        elif "xl/workbook.bin" in archive:
            raise InputError(f"{book.name} is a binary workbook (xlsb). Save it as xlsx.")
        else:
            xlsx.read_xlsx(archive, book)
        return book.tables()
    except (InputError, MemoryError):
        raise
    # Damage can be anywhere, and zipfile, zlib, expat and xlrd share no kind of error for it.
    except Exception as error:
        raise InputError(
            f"{book.name} is damaged, locked by a password, or no workbook ({error}). "
            "Open it in a spreadsheet and save it again as xlsx or CSV."
        ) from error
