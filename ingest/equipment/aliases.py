"""A site's own names for fluids and materials: a CSV file that grows as lists are judged."""

import codecs
import csv
import io
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from ingest.tables.reading import Upload, content_of, read_tables
from ingest.tables.table import clean_text, is_blank
from ontology.errors import InputError
from ontology.spreadsheet_text import csv_lines, protect, unprotect

_HEADER = ("name", "means", "kind", "suggestions")
_KINDS = ("fluid", "material")
_UTF_16 = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


class AliasFile(NamedTuple):
    content: bytes = b""
    header: tuple[str, ...] = _HEADER
    meanings: dict[tuple[str, str], str] = {}  # noqa: RUF012
    """By kind and name in lower case. One that the user has yet to fill in is empty."""
    entries: Sequence[dict[str, str]] = ()
    """Its lines, by heading."""

    def of(self, kind: str) -> dict[str, str]:
        return {name: means for (k, name), means in self.meanings.items() if k == kind and means}

    def has(self, kind: str, name: str) -> bool:
        return (kind, _key(name)) in self.meanings

    def extended(self, unknown: Iterable[tuple[str, str, Sequence[str]]]) -> bytes:
        """The file with a line for each new kind, name and suggestions. Its own bytes all stay."""
        new = [
            {"name": name, "kind": kind, "suggestions": " | ".join(choices)}
            for kind, name, choices in unknown
            if not self.has(kind, name)
        ]
        return self._with_lines(new)

    def with_meanings(self, given: Iterable[tuple[str, str, str]]) -> bytes:
        """The file with each kind, name and meaning, in place of any that the name had."""
        new = {
            (kind, _key(name)): {"name": name, "kind": kind, "means": means}
            for kind, name, means in given
            if means.strip() and self.meanings.get((kind, _key(name))) != means
        }
        if new.keys().isdisjoint(self.meanings):
            return self._with_lines(list(new.values()))
        kept = [
            entry
            for entry in self.entries
            if not any(
                _key(entry["name"]) == name and entry.get("kind", "").casefold() in ("", kind)
                for kind, name in new
            )
        ]
        header = tuple(dict.fromkeys((*self.header, "kind")))
        return AliasFile(header=header)._with_lines([*kept, *new.values()])

    def _with_lines(self, new: Sequence[dict[str, str]]) -> bytes:
        if not new and self.content:
            return self.content
        content = (
            self.content
            or codecs.BOM_UTF8 + csv_lines([self.header]).replace("\n", "\r\n").encode()
        )
        encoding = _UTF_16.get(content[:2]) or _byte_encoding(content)
        old = content.decode(encoding, errors="replace")
        heading = next(line for line in old.splitlines() if "means" in line.casefold())
        text = io.StringIO()
        text.write("" if old.endswith(("\n", "\r")) else "\r\n")
        writer = csv.writer(text, delimiter=max(",;\t|", key=heading.count))
        writer.writerows([protect(entry.get(name, "")) for name in self.header] for entry in new)
        return content + text.getvalue().encode(encoding, errors="replace")


def read_aliases(file: str | None) -> AliasFile:
    """A file that does not exist yet holds none."""
    if file is None:
        return AliasFile()
    if not file.lower().endswith((".csv", ".tsv", ".txt")):
        raise InputError(f"Aliases are kept in a CSV file. End the name {file!r} in .csv.")
    content = content_of(file) if isinstance(file, Upload) or os.path.exists(file) else b""
    if not content.strip():
        return AliasFile()
    first, *rows = read_tables(Path(file).name, content)[0].rows
    header = tuple(cell.casefold() for cell in first.cells)
    if not {"name", "means"} <= set(header) or content.startswith(b"PK"):
        raise InputError(
            f"{file} is no CSV file of aliases: its first row needs the headings name and means. "
            "Give a new name, and the file is made for you."
        )
    meanings: dict[tuple[str, str], str] = {}
    entries = [dict(zip(header, map(unprotect, row.cells), strict=True)) for row in rows]
    for row, cells in zip(rows, entries, strict=True):
        kind, means = cells.get("kind", "").casefold(), cells["means"]
        if kind and kind not in _KINDS:
            raise InputError(
                f"{file}, row {row.number}: the kind {kind!r} is neither fluid nor material. "
                "Quote a name that holds a comma."
            )
        means = "" if is_blank(means) else means
        for key in ((each, _key(cells["name"])) for each in ([kind] if kind else _KINDS)):
            if means and _key(meanings.get(key) or means) != _key(means):
                raise InputError(
                    f"{file}, row {row.number}: {cells['name']!r} already means "
                    f"{meanings[key]!r}. Keep one of the two."
                )
            meanings[key] = meanings.get(key) or means
    return AliasFile(content, header, meanings, entries)


def _key(name: str) -> str:
    return clean_text(name).casefold()


def _byte_encoding(content: bytes) -> str:
    try:
        content.decode()
    except UnicodeError:
        return "cp1252"
    return "utf-8"
