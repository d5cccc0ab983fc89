"""From stored files to a store: all of them, or an error that names each damaged one."""

import os
import re
from collections.abc import Mapping
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Quad, Store

from ingest.datasets.catalogue import Catalogue
from ingest.datasets.file_format import is_edited, read_dataset
from ingest.datasets.linking import coverings, link
from ingest.datasets.model import COMPOUND, FLUID, Dataset, Fault, shorten, texts_of
from ingest.datasets.structure import stored_faults
from ingest.home import dataset_files, datasets_folder, refuse_device_name
from ontology.errors import Argument, InputError, SealkbError
from ontology.knowledge_base import KnowledgeBase
from ontology.names import NAME_PROPERTIES, name_keys
from ontology.terms import iri, term

# The bulk loader's memory grows with what it is given at once.
_QUADS_AT_ONCE = 300_000
_FAULTS_SHOWN = 3
_NAME = re.compile(r"[a-z0-9](?:[a-z0-9_-]{0,38}[a-z0-9])?")


class DamagedDatasetsError(SealkbError):
    """Stored datasets cannot be loaded. An answer without them could permit what they reject."""

    def __init__(self, reasons: dict[str, str]) -> None:
        self.reasons = reasons
        lines = [
            f"The dataset {name!r} ({dataset_path(name)}) cannot be used. {reason}"
            for name, reason in sorted(reasons.items())
        ]
        super().__init__(
            "\n".join(lines),
            "\nNothing is answered without it. Restore or mend the file, import it again with ",
            Argument("replace"),
            ", or delete it with `sealkb remove NAME`.",
        )


class Loaded(NamedTuple):
    datasets: list[Dataset]
    catalogue: Catalogue


def is_valid_name(name: str) -> bool:
    return bool(_NAME.fullmatch(name))


def checked_name(name: str) -> str:
    """The id of a dataset: in lower case, and safe as a file name and in an IRI."""
    if not is_valid_name(name.strip().lower()):
        raise InputError(
            f"{name!r} cannot name a dataset. Use up to 40 letters and digits, with - or _ "
            "between them, such as acme-2024.",
            field="name",
        )
    refuse_device_name(name.strip().lower())
    return name.strip().lower()


def dataset_path(name: str) -> Path:
    return Path(datasets_folder(), f"{name}.ttl")


def stored_contents() -> dict[str, bytes]:
    """Each dataset's file by name, read at once so that a later change cannot mix two states.

    A file that cannot be read counts as empty, and so is named as damaged.
    """
    contents = {}
    for path in map(Path, dataset_files()):
        try:
            contents[path.stem] = path.read_bytes()
        except OSError:
            if os.path.lexists(path):
                contents[path.stem] = b""
    return contents


def load_datasets(bundled: KnowledgeBase, contents: Mapping[str, bytes]) -> Loaded:
    catalogue = Catalogue(bundled)
    datasets, reasons = [], {}
    for name, content in sorted(contents.items()):
        try:
            datasets.append(checked_dataset(name, content, catalogue))
        except InputError as error:
            reasons[name] = str(error)
    reasons |= link(datasets, catalogue)
    if reasons:
        raise DamagedDatasetsError(reasons)
    return Loaded(datasets, catalogue)


def checked_dataset(name: str, content: bytes, catalogue: Catalogue) -> Dataset:
    """One stored dataset, or an `InputError` that says why it cannot be used."""
    if not is_valid_name(name) or iri("source", name).value in catalogue.bundled:
        raise InputError("Its name is a bundled source's, or no valid name for a dataset.")
    dataset = read_dataset(name, content)
    _refuse(list(islice(stored_faults(dataset, catalogue), _FAULTS_SHOWN)))
    # An untouched file passed pySHACL when it was imported.
    if is_edited(content):
        from ingest.datasets.conformance import shape_faults

        _refuse(list(islice(shape_faults(dataset, catalogue), _FAULTS_SHOWN)))
        dataset.header.setdefault("kb:note", []).append(Literal("Edited since it was imported."))
    return dataset


def add_to_store(store: Store, loaded: Loaded, index: NamedNode) -> None:
    for dataset in loaded.datasets:
        graph = dataset.source
        quads = (
            Quad(subject, term(name), value, graph)
            for address, node in dataset.nodes.items()
            for subject in [NamedNode(address)]
            for name, values in node.items()
            for value in values
        )
        while batch := list(islice(quads, _QUADS_AT_ONCE)):
            store.bulk_extend(batch)
    store.extend(
        Quad(NamedNode(narrow), term("kb:coveredBy"), NamedNode(wide), index)
        for narrow, wide in coverings(loaded.catalogue)
    )
    for key, address in loaded.catalogue.fluids.ceded:
        store.remove(Quad(NamedNode(address), term("kb:nameKey"), Literal(key), index))
    store.bulk_extend(_name_keys(loaded, index))


def _name_keys(loaded: Loaded, index: NamedNode) -> list[Quad]:
    """Of the datasets' names alone: the store has indexed the bundled ones."""
    return [
        Quad(NamedNode(address), term("kb:nameKey"), Literal(key), index)
        for dataset in loaded.datasets
        for address, node in dataset.nodes.items()
        for name in texts_of(node, *NAME_PROPERTIES)
        if loaded.catalogue.has(address, FLUID, COMPOUND)
        for key in name_keys(name)
    ]


def _refuse(faults: list[Fault]) -> None:
    if faults:
        places = ((shorten(f.node), f.property, f.value and repr(f.value)) for f in faults)
        texts = (
            f"{' '.join(filter(None, place))}: {fault.message}"
            for place, fault in zip(places, faults, strict=True)
        )
        raise InputError(" ".join(texts))
