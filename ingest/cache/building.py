"""Building a store in a new folder and switching to it, safely beside other processes.

The bundled data has a build of its own. A build with datasets starts from a copy of it, so that an
import does not map the handbooks again.
"""

import hashlib
import shutil
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import pyoxigraph
from filelock import FileLock

from ingest.cache.contents import INDEX_GRAPH, finish_store, write_contents
from ingest.cache.inputs import loader_files, package_files
from ingest.cache.opening import MANIFEST, POINTER, input_stamp, manifest_of, open_build
from ingest.datasets.loading import add_to_store, load_datasets, stored_contents
from ingest.home import cache_folder
from ontology.errors import SealkbError
from ontology.knowledge_base import KnowledgeBase

Notify = Callable[[str], None]
Build = tuple[Path, KnowledgeBase]

# A running server or a second installation may still be reading an earlier build.
_BUILDS_KEPT = 3


def refresh(notify: Notify) -> KnowledgeBase:
    """Open the build for the present inputs, making it first if there is no sound one."""
    with _locked_cache() as cache:
        while True:
            before = input_stamp()
            build, knowledge_base = _full_build(cache, stored_contents(), notify)
            if input_stamp() == before:
                break
        pointer = cache / f"{POINTER}.new"
        pointer.write_bytes(f"{build.name}\n{before}".encode("ascii"))
        pointer.replace(cache / POINTER)
        _clear_old_builds(cache)
    return knowledge_base


def prepare(datasets: Mapping[str, bytes]) -> None:
    """Make the build that these datasets will need, without switching to it."""
    with _locked_cache() as cache:
        _full_build(cache, datasets, lambda _: None)


def bundled_knowledge_base(notify: Notify) -> KnowledgeBase:
    """The bundled data alone, which opens whatever state the datasets are in."""
    with _locked_cache() as cache:
        return _bundled_build(cache, notify)[1]


@contextmanager
def _locked_cache() -> Iterator[Path]:
    cache = Path(cache_folder())
    cache.mkdir(parents=True, exist_ok=True)
    with FileLock(cache / "lock"):
        # Left by a killed process. They go first, as they may be what fills the disk.
        for folder in cache.glob("unfinished-*"):
            shutil.rmtree(folder, ignore_errors=True)
        yield cache


def _bundled_build(cache: Path, notify: Notify) -> Build:
    def write(folder: Path) -> None:
        notify("Building the cache. This takes a few seconds, once.")
        write_contents(folder)

    return _open_or_make(cache / f"build-{_digest(package_files(), {})}", write)


def _full_build(cache: Path, datasets: Mapping[str, bytes], notify: Notify) -> Build:
    bundled_folder, bundled = _bundled_build(cache, notify)
    if not datasets:
        return bundled_folder, bundled

    def write(folder: Path) -> None:
        loaded = load_datasets(bundled, datasets)
        notify("Adding your datasets to the cache.")
        try:
            shutil.copytree(bundled_folder / "content", folder)
        except shutil.Error as error:
            # It lists every file, each with the same cause.
            raise OSError(error.args[0][0][2]) from error
        store = pyoxigraph.Store(folder / "store")
        add_to_store(store, loaded, INDEX_GRAPH)
        nodes = {address for dataset in loaded.datasets for address in dataset.nodes}
        added = [dataset.source for dataset in loaded.datasets]
        finish_store(store, folder, added, nodes)
        del store
        # Opening it for writing once more drops the logs, which every reader would go through.
        pyoxigraph.Store(folder / "store")

    digest = _digest(package_files() + loader_files(), datasets)
    return _open_or_make(cache / f"build-{digest}", write)


def _open_or_make(build: Path, write: Callable[[Path], None]) -> Build:
    knowledge_base = open_build(str(build))
    if knowledge_base is None:
        scratch = Path(tempfile.mkdtemp(prefix="unfinished-", dir=build.parent))
        try:
            write(scratch / "content")
            shutil.rmtree(build, ignore_errors=True)
            scratch.rename(build)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
        (build / MANIFEST).write_bytes(manifest_of(str(build)).encode())
        knowledge_base = open_build(str(build))
    if knowledge_base is None:
        raise SealkbError(f"The new cache in {build.parent} cannot be opened. Check that disk.")
    (build / "used").touch()
    return build, knowledge_base


def _digest(paths: list[str], datasets: Mapping[str, bytes]) -> str:
    digest = hashlib.sha256(pyoxigraph.__version__.encode())
    files = ((path.name, path.read_bytes()) for path in map(Path, paths))
    for name, content in (*files, *sorted(datasets.items())):
        digest.update(ascii(name).encode() + hashlib.sha256(content).digest())
    return digest.hexdigest()[:20]


def _clear_old_builds(cache: Path) -> None:
    for folder in sorted(cache.glob("build-*"), key=_last_used, reverse=True)[_BUILDS_KEPT:]:
        shutil.rmtree(folder, ignore_errors=True)


def _last_used(build: Path) -> int:
    marker = build / "used"
    return marker.stat().st_mtime_ns if marker.exists() else 0
