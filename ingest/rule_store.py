"""Keeping users' rule files. What a file says is checked by `rules.own`, before it comes here."""

import codecs
import os
import re
from pathlib import Path

from filelock import FileLock

from ingest.atomic_files import write_atomically
from ingest.home import data_folder, refuse_device_name, rules_folder, turtle_files
from ontology.errors import Argument, InputError, SealkbError

_NAME = r"[a-z0-9][a-z0-9_-]{0,63}"


def installed_rule_files() -> dict[str, str]:
    """The path of each installed file, by its name."""
    try:
        return {Path(path).stem: path for path in turtle_files(rules_folder())}
    except OSError as error:
        raise _unusable(error) from error


def read_rule_source(path: str) -> bytes:
    """A file as UTF-8 without a byte-order mark, which is all that Turtle parsers take.

    Lines end in LF: to rdflib, a comment in a query runs on past a lone CR.
    """
    from ingest.tables.reading import content_of

    content = content_of(path)
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeError:
        raise InputError(f"{path} is not UTF-8 text. Save it as UTF-8 Turtle.") from None
    return re.sub(r"\r\n?", "\n", text).encode()


def rule_file_name(path: str, chosen: str | None = None) -> str:
    """The name to install under: the chosen one, or else the file's own."""
    name = (re.sub(r"[\s.]+", "-", Path(path).stem) if chosen is None else chosen).lower()
    if not re.fullmatch(_NAME, name):
        raise InputError(
            f"{name!r} cannot name a rule file. Give ",
            Argument("name"),
            " with up to 64 letters, digits, - or _.",
            field="name",
        )
    refuse_device_name(name)
    return name


def would_change(name: str, content: bytes, *, replace: bool = False) -> bool:
    """False if this very file is installed. Raises if another has the name and must stay."""
    path = installed_rule_files().get(name)
    if path is None:
        return True
    try:
        same = Path(path).read_bytes() == content
    except OSError:
        same = False
    if not same and not replace:
        raise InputError(
            f"A different rule file is installed as {name!r}. Give ",
            Argument("replace"),
            ", or another ",
            Argument("name"),
            ".",
            field="name",
        )
    return not same


def install_rule_file(name: str, content: bytes, *, replace: bool = False) -> bool:
    """Store a checked file, whole or not at all. Returns whether anything changed."""
    path = os.path.join(rules_folder(), f"{rule_file_name('', name)}.ttl")
    try:
        os.makedirs(rules_folder(), exist_ok=True)
        with FileLock(os.path.join(data_folder(), "rules.lock")):
            if changed := would_change(name, content, replace=replace):
                write_atomically(path, content)
    except OSError as error:
        raise _unusable(error) from error
    return changed


def remove_rule_file(name: str) -> str:
    """Delete an installed file without reading it, and return its path."""
    installed = installed_rule_files()
    bare = name.removesuffix(".ttl")
    found = next((each for each in (name, bare, bare.lower()) if each in installed), None)
    if found is None:
        yours = f"Yours are: {', '.join(installed)}." if installed else "You have installed none."
        raise InputError(
            f"No rule file of yours is named {name!r}. {yours} Built-in rules cannot be removed."
        )
    try:
        os.remove(installed[found])
    except OSError as error:
        raise _unusable(error) from error
    return installed[found]


def _unusable(error: OSError) -> SealkbError:
    return SealkbError(
        f"Cannot use the folder of rule files: {error}. Check it, or set SEALKB_HOME to a folder "
        "that you can write to."
    )
