"""Changing the folder of datasets: one process at a time, and all or nothing."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from ingest.cache.building import Notify, bundled_knowledge_base, prepare
from ingest.cache.opening import disk_error
from ingest.datasets.loading import dataset_path
from ingest.home import data_folder, datasets_folder
from ontology.knowledge_base import KnowledgeBase

_DRAFT = ".unfinished-import"


def bundled_data(notify: Notify | None) -> KnowledgeBase:
    """What datasets are added to. It opens whatever state they are in."""
    try:
        return bundled_knowledge_base(notify or _ignore)
    except OSError as error:
        raise disk_error(error) from error


@contextmanager
def changing_datasets(notify: Notify | None) -> Iterator[None]:
    """Hold the lock on the datasets. The system releases it if the process is killed."""
    try:
        os.makedirs(datasets_folder(), exist_ok=True)
        lock = FileLock(os.path.join(data_folder(), "datasets.lock"))
        try:
            lock.acquire(blocking=False)
        except Timeout:
            (notify or _ignore)("Waiting for another import to finish.")
            lock.acquire()
        try:
            Path(datasets_folder(), _DRAFT).unlink(missing_ok=True)
            yield
        finally:
            lock.release()
    except OSError as error:
        raise disk_error(error) from error


def store(name: str, content: bytes, others: Mapping[str, bytes]) -> None:
    """Write a dataset. All that can fail, its cache included, comes before the one rename."""
    draft = Path(datasets_folder(), _DRAFT)
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        prepare({**others, name: content})
        draft.replace(dataset_path(name))
    finally:
        draft.unlink(missing_ok=True)


def _ignore(_said: str) -> None:
    pass
