"""Listing and removing datasets. Both work while a dataset is damaged."""

import os
from pathlib import Path
from typing import NamedTuple

from ingest.cache import open_knowledge_base
from ingest.cache.building import Notify
from ingest.changes.storing import bundled_data, changing_datasets
from ingest.datasets.file_format import read_dataset
from ingest.datasets.loading import DamagedDatasetsError, dataset_path, stored_contents
from ingest.datasets.model import RATING, Description, group, text_of, texts_of
from ingest.home import dataset_files
from ontology.errors import Argument, InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.records import json_keys
from ontology.terms import key_of

_COUNTS = (
    "SELECT ?source (COUNT(*) AS ?count) { GRAPH ?source { ?rating a kb:Rating } } GROUP BY ?source"
)


@json_keys("id=name bundled title ratings path imported_from imported_at notes problem")
class SourceInfo(NamedTuple):
    """A bundled source or a dataset. `problem` says why a dataset cannot be used."""

    name: str
    bundled: bool
    title: str | None = None
    ratings: int | None = None
    path: str | None = None
    imported_from: str | None = None
    imported_at: str | None = None
    notes: tuple[str, ...] = ()
    problem: str | None = None


def list_datasets(*, notify: Notify | None = None) -> list[SourceInfo]:
    """The user's datasets by name, the damaged ones included."""
    return [source for source in list_sources(notify) if not source.bundled]


def list_sources(notify: Notify | None = None) -> list[SourceInfo]:
    """The bundled sources, then the datasets."""
    try:
        sources = _in_store(open_knowledge_base(notify))
    except DamagedDatasetsError as error:
        sources = _in_store(bundled_data(notify))
        for name, content in stored_contents().items():
            sources.append(_in_file(name, content, error.reasons.get(name)))
    return sorted(sources, key=lambda source: (not source.bundled, source.name))


def remove_dataset(name: str, *, notify: Notify | None = None) -> str:
    """Delete a dataset, and return the path that it had. Other datasets stay whole."""
    with changing_datasets(notify):
        paths = {Path(path).stem: path for path in dataset_files()}
        path = paths.get(name) or paths.get(name.strip().lower())
        if path is None:
            choice = f"Choose from: {', '.join(paths)}." if paths else "There are none."
            raise InputError(
                f"No dataset is named {name!r}. {choice} A bundled source cannot be removed: "
                "leave it out of an answer with ",
                Argument("exclude_source"),
                ".",
                field="name",
            )
        os.remove(path)
    return path


def _in_store(kb: KnowledgeBase) -> list[SourceInfo]:
    counts = {row["source"]: row["count"] for row in kb.select(_COUNTS)}
    return [
        _info(key_of(address), group(kb.statements(address))[address], counts.get(address, 0))
        for address in kb.instances("kb:Source")
    ]


def _in_file(name: str, content: bytes, problem: str | None) -> SourceInfo:
    if problem is None:
        try:
            dataset = read_dataset(name, content)
            return _info(name, dataset.header, len(dataset.instances(RATING)))
        except InputError as error:
            problem = str(error)
    return SourceInfo(name, bundled=False, path=str(dataset_path(name)), problem=problem)


def _info(name: str, header: Description, ratings: int) -> SourceInfo:
    bundled = "kb:formatVersion" not in header
    return SourceInfo(
        name=name,
        bundled=bundled,
        title=text_of(header, "dcterms:title"),
        ratings=ratings,
        path=None if bundled else str(dataset_path(name)),
        imported_from=text_of(header, "kb:importedFile"),
        imported_at=text_of(header, "prov:generatedAtTime"),
        notes=tuple(sorted(texts_of(header, "kb:note"))),
    )
