"""Opening a finished build. This is the path that every answer takes, so it imports little."""

import os
from contextlib import suppress
from mmap import ACCESS_READ, mmap
from threading import Thread
from typing import cast

import pyoxigraph

from ingest.cache.inputs import files_under, input_files, stamp
from ingest.cache.memos import Memos
from ingest.home import cache_folder, rules_folder, turtle_files
from ontology.errors import SealkbError
from ontology.knowledge_base import KnowledgeBase
from ontology.ready_nodes import ReadyNodes
from ontology.terms import term

POINTER = "current"
MANIFEST = "manifest"
READY = "nodes.nt"
_N_TRIPLES = pyoxigraph.RdfFormat.N_TRIPLES
_FIRST_READS = f"CONSTRUCT WHERE {{ ?fluid {term('kb:nameKey')} 'water' ; ?property ?value }}"
_ahead: dict[str, tuple[Thread, list[pyoxigraph.Store]]] = {}


def disk_error(error: OSError) -> SealkbError:
    return SealkbError(
        f"Cannot use the data folder or the cache: {error}. "
        "Free some space, or set SEALKB_HOME to a folder that you can write to."
    )


def input_stamp() -> str:
    """Text that changes whenever the cache has to."""
    return f"pyoxigraph {pyoxigraph.__version__}\n" + stamp(input_files())


def manifest_of(build: str) -> str:
    return stamp(files_under(os.path.join(build, "content")), may_be_linked=True)


def open_build(build: str) -> KnowledgeBase | None:
    """One finished build, or None if it is missing or anything has touched it since."""
    try:
        if (manifest := _intact_manifest(build)) is None:
            return None
        # Not `or`: that would count the store's statements.
        if (store := _opened_ahead(manifest)) is None:
            store = _open_store(build)
        # Read now: a later build may clear this folder away while the store stays open.
        slices = {
            os.path.basename(path).removesuffix(".nt"): _read(path)
            for path in files_under(os.path.join(build, "content", "slices"))
        }
        with open(os.path.join(build, "content", READY), "rb") as file:
            ready = ReadyNodes(mmap(file.fileno(), 0, access=ACCESS_READ))
    except (OSError, RuntimeError):
        return None
    return KnowledgeBase(store, slices, turtle_files(rules_folder()), Memos(build), ready)


def open_current() -> KnowledgeBase | None:
    try:
        build, built_from = _pointer()
        current = built_from == input_stamp()
    except (OSError, UnicodeError):
        return None
    return open_build(build) if current else None


def open_ahead() -> None:
    """Open the latest store in a thread while the caller imports: it is a twentieth of an answer.

    `open_build` takes it over, and meets any fault again by itself.
    """

    def open_into(opened: list[pyoxigraph.Store]) -> None:
        with suppress(OSError, RuntimeError):
            opened.append(store := _open_store(build))
            # The first reads open its files, and page in the library's code.
            found = store.query(_FIRST_READS, use_default_graph_as_union=True)
            text = cast(pyoxigraph.QueryTriples, found).serialize(format=_N_TRIPLES) or b""
            pyoxigraph.Store().load(text, _N_TRIPLES)

    with suppress(OSError, UnicodeError, RuntimeError):
        build, _ = _pointer()
        if manifest := _intact_manifest(build):
            opened: list[pyoxigraph.Store] = []
            thread = Thread(target=open_into, args=(opened,))
            thread.start()
            _ahead[manifest] = thread, opened


def _opened_ahead(manifest: str) -> pyoxigraph.Store | None:
    if manifest not in _ahead:
        return None
    thread, opened = _ahead.pop(manifest)
    thread.join()
    return opened[0] if opened else None


def _open_store(build: str) -> pyoxigraph.Store:
    return pyoxigraph.Store.read_only(os.path.join(build, "content", "store"))


def _intact_manifest(build: str) -> str | None:
    manifest = manifest_of(build)
    return manifest if _read(os.path.join(build, MANIFEST)) == manifest.encode() else None


def _pointer() -> tuple[str, str]:
    """The latest build's folder, and the stamp of its inputs."""
    cache = cache_folder()
    name, _, built_from = _read(os.path.join(cache, POINTER)).decode("ascii").partition("\n")
    return os.path.join(cache, name), built_from


def _read(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()
