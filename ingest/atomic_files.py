"""Writing a file so that readers see the old content or the new, never a part."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from ontology.errors import InputError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file to write, which takes the place of `path` only if the block ends well."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device can only be written to. For a folder, this raises.
            with open(path, "wb") as stream:
                yield stream
        elif _is_held(path):
            # Said now: the rename would fail only after all the work.
            raise PermissionError
        else:
            with _draft_of(os.path.realpath(path)) as draft:
                yield draft
    except BrokenPipeError:
        raise
    except OSError as error:
        if _is_held(path):
            cause = "it is open in another program, such as Excel"
            cure = "Close it there, or choose another name."
        else:
            cause = error.strerror or str(error)
            cure = "Check that its folder exists, has space and can be written to."
        raise InputError(
            f"Cannot write {os.fspath(path)}: {cause}. Nothing was changed. {cure}"
        ) from error


def write_atomically(path: str | os.PathLike[str], content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


def _is_held(path: str | os.PathLike[str]) -> bool:
    """Windows refuses to open a writable file while a program such as Excel has it open."""
    if not (os.path.isfile(path) and os.access(path, os.W_OK)):
        return False
    try:
        with open(path, "r+b"):
            return False
    except OSError as error:
        return isinstance(error, PermissionError)


@contextmanager
def _draft_of(target: str) -> Iterator[BinaryIO]:
    draft = os.path.join(os.path.dirname(target), f".unfinished-{os.urandom(6).hex()}")
    try:
        with open(draft, "xb") as file:
            with suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.remove(draft)
