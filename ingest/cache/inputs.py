"""The files that the cache is made from, and a cheap way to see that files have changed."""

import os
from collections.abc import Iterable

import ontology
from ingest.home import dataset_files

_INGEST = os.path.dirname(os.path.dirname(__file__))
_ONTOLOGY = os.path.dirname(ontology.__file__)
PACKAGES = os.path.dirname(_ONTOLOGY)


def package_files() -> list[str]:
    """The bundled tables and vocabulary, and the code that turns them into a store."""
    return [
        *files_under(os.path.join(_INGEST, "data")),
        *files_under(os.path.join(_INGEST, "mappers")),
        *files_under(os.path.join(_ONTOLOGY, "schema")),
        *files_under(os.path.join(_ONTOLOGY, "derived")),
        *(
            os.path.join(_INGEST, name)
            for name in ("bundled_tables.py", "declared_tables.py", "reshaping.py")
        ),
        os.path.join(_INGEST, "cache", "contents.py"),
        *(
            os.path.join(_ONTOLOGY, name)
            for name in (
                "class_mates.py",
                "columns.py",
                "disagreement.py",
                "material_names.py",
                "materials.py",
                "names.py",
                "other_materials.csv",
                "ready_nodes.py",
                "schema_files.py",
                "statements.py",
                "terms.py",
            )
        ),
    ]


def loader_files() -> list[str]:
    """The code that adds datasets to a store."""
    return files_under(os.path.join(_INGEST, "datasets"))


def input_files() -> list[str]:
    datasets = dataset_files()
    return package_files() + (loader_files() + datasets if datasets else [])


def files_under(folder: str) -> list[str]:
    files = []
    with os.scandir(folder) as entries:
        for entry in entries:
            if not entry.is_dir():
                files.append(entry.path)
            elif entry.name != "__pycache__":
                files += files_under(entry.path)
    return sorted(files)


def stamp(paths: Iterable[str], *, may_be_linked: bool = False) -> str:
    """A line per file that changes whenever the file does. A new hard link alters its ctime."""
    lines = []
    for path in paths:
        try:
            status = os.stat(path)
        except FileNotFoundError:
            # Removed since it was listed, or a link that leads nowhere.
            lines.append(f"{path!a} missing\n")
            continue
        mark = status.st_ino if may_be_linked else status.st_ctime_ns
        lines.append(f"{path!a} {status.st_size} {status.st_mtime_ns} {mark}\n")
    return "".join(lines)
