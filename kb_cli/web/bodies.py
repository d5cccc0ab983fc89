"""Reading what a request sends, within a limit. A file comes only from this site, into memory."""

import asyncio
import re
from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import suppress
from typing import NamedTuple

from starlette.datastructures import QueryParams, UploadFile
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from sealkb.workers.limits import MAX_QUERY_BYTES

MAX_BODY_BYTES = MAX_QUERY_BYTES
UPLOAD_PATH = "/batch"
"""Its handler reads what is posted, under the limits below."""
MAX_UPLOAD_MB = 20
MAX_UPLOAD_S = 120
_MAX_BYTES = MAX_UPLOAD_MB * 2**20
_TOO_LARGE = f"The upload is over {MAX_UPLOAD_MB} MB. Split the list, or save it without pictures."
# A client that is cut off while it sends never reads why, so this much is read and dropped.
_DRAINED_BYTES = 64 * MAX_BODY_BYTES
_DRAINED_S = 5


def _stated_length(request: Request) -> int:
    stated = request.headers.get("content-length", "")
    return int(stated) if re.fullmatch("[0-9]{1,30}", stated) else 0


async def bounded_chunks(request: Request, limit: int, refusal: str) -> AsyncGenerator[bytes, None]:
    """Counted as they arrive, since a chunked request states no length."""
    chunks, size = request.stream(), 0
    async for chunk in chunks:
        size += len(chunk)
        if size > limit:
            await drain(chunks)
            raise HTTPException(413, refusal)
        yield chunk


async def drain(chunks: AsyncIterator[bytes]) -> None:
    size = 0
    with suppress(TimeoutError):
        async with asyncio.timeout(_DRAINED_S):
            async for chunk in chunks:
                size += len(chunk)
                if size > _DRAINED_BYTES:
                    return


class Posted(NamedTuple):
    fields: QueryParams
    files: dict[str, tuple[str, bytes]]
    """The name and the content of each file that was chosen, by its field."""


class _ParserInMemory(MultiPartParser):
    # Starlette moves a file that outgrows this to a temporary one.
    spool_max_size = _MAX_BYTES + 1


def check_upload(request: Request) -> None:
    """What the headers alone decide, before any of the body is kept."""
    if _is_from_another_site(request):
        raise HTTPException(403, "The file was sent by another site. Use this server's own page.")
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        raise HTTPException(415, "Send the file as multipart/form-data, as the page's form does.")
    if _stated_length(request) > _MAX_BYTES:
        raise HTTPException(413, _TOO_LARGE)


async def read_upload(request: Request) -> Posted:
    chunks = bounded_chunks(request, _MAX_BYTES, _TOO_LARGE)
    parser = _ParserInMemory(request.headers, chunks, max_files=2, max_part_size=MAX_BODY_BYTES)
    try:
        async with asyncio.timeout(MAX_UPLOAD_S):
            parts = await parser.parse()
    except TimeoutError:
        raise HTTPException(408, f"The upload took over {MAX_UPLOAD_S} s. Try again.") from None
    except MultiPartException as error:
        raise HTTPException(400, f"The upload cannot be read. {error.message}") from None
    fields, files = [], {}
    for name, part in parts.multi_items():
        if not isinstance(part, UploadFile):
            fields.append((name, part))
        elif part.filename and name in files:
            raise HTTPException(400, f"Two files were sent as {name!r}. Send one at a time.")
        elif part.filename:
            files[name] = part.filename, await part.read()
    await parts.close()
    return Posted(QueryParams([pair for pair in fields if pair[1].strip()]), files)


def _is_from_another_site(request: Request) -> bool:
    """No page can forge either header. A client that sends neither is no browser.

    Browsers send the first only to localhost and over TLS.
    """
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("origin")
    host = request.headers.get("host", "").lower()
    return origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}")
