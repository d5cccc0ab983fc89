"""The equipment list: a file goes up, and its progress, verdicts and report come back in one page.

Nothing is kept between requests, so the page itself holds the report.
"""

import re
from base64 import b64encode
from collections.abc import AsyncIterator
from contextlib import ExitStack, suppress
from pathlib import PurePath
from urllib.parse import quote

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import QueryParams
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response, StreamingResponse
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

import sealkb
from kb_cli.web.bodies import MAX_UPLOAD_MB, UPLOAD_PATH, Posted, check_upload, drain, read_upload
from kb_cli.web.error_text import status_of
from kb_cli.web.long_jobs import MAX_MINUTES, Running
from kb_cli.web.pages.builder import Asking
from kb_cli.web.pages.form import Form
from kb_cli.web.pages.looks import CONDITION, Fold, Look
from kb_cli.web.pages.rendering import Context, html_of, macros_of
from kb_cli.web.state import current_kb, state_of
from sealkb import InputError, SealkbError
from sealkb.output import UNIT_NAMES
from sealkb.topics.batch.uploaded import ALIAS_FILE, MAX_SEALS, Judged, ListJob, Meaning
from sealkb.workers.child import MEMORY_MIB, Advance
from sealkb.workers.limits import DeadlineError, TooLargeError

_ASKING = Asking(
    sealkb.batch,
    "Judge the list",
    (
        Fold("Where a cell is blank", "temp pressure motion pulsating"),
        Fold("Sheet and columns", "sheet encoding column ignore"),
        Fold("For every row", " ".join(fold.names for fold in CONDITION)),
    ),
    {
        "motion": Look(blank="not known"),
        "sheet": Look(hint="name or number"),
        "encoding": Look(example="cp1252"),
        "column": Look("What a column holds", "TS=temp F"),
        "ignore": Look("A column to ignore", "Remarks"),
    },
)
# The page is sent in two halves, with the progress between them.
_SEAM = "<!--progress-->"
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_MEANING = re.compile("means:(fluid|material):(.+)", re.S)
# Under the usual policy a browser would hide from this server that the form is its own.
_HEADERS = {"Referrer-Policy": "same-origin", "Cache-Control": "no-store"}


class _Page:
    """The page for one request, with what its form said."""

    def __init__(self, request: Request, fields: QueryParams) -> None:
        self._request = request
        pairs = fields.multi_items()
        typed = ((_MEANING.fullmatch(name), value.strip()) for name, value in pairs)
        self.meanings = [Meaning(found[1], found[2], value) for found, value in typed if found]
        self.download = fields.get("report")
        """`names` for the alias file, and anything else for the workbook."""
        self.form = Form(QueryParams([p for p in pairs if not re.match("means:|report$", p[0])]))

    def html(self, answer: Judged | None = None, error: SealkbError | None = None) -> str:
        form = Form(self.form.params, error)
        context = {
            **_ASKING.context(current_kb(self._request), form),
            "form": form,
            "title": "Judge an equipment list",
            "near_names": {},
            "is_sent": self._request.method == "POST",
            "limits": {"megabytes": MAX_UPLOAD_MB, "seals": MAX_SEALS},
            "meanings": self.meanings,
            "answer": answer and _shown(answer),
        }
        return html_of(self._request, "equipment.html", context, status_of(error) if error else 200)

    def response(self, answer: Judged | None = None, error: SealkbError | None = None) -> Response:
        status = status_of(error) if error else 200
        return Response(self.html(answer, error), status, _HEADERS, "text/html")


class _Judging:
    """An ASGI application, since the place and the worker are held until the last byte is sent."""

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope, receive)
        jobs = state_of(request).long_jobs
        with suppress(ClientDisconnect), ExitStack() as held:
            try:
                check_upload(request)
                held.enter_context(jobs.place())
            except Exception:
                await drain(request.stream())
                raise
            posted = await read_upload(request)
            page = _Page(request, posted.fields)
            try:
                running = held.enter_context(jobs.running(_job(posted, page).judge))
                response = await _response(request, page, running)
            except SealkbError as error:
                response = await run_in_threadpool(page.response, None, error)
            await response(scope, receive, send)


def _job(posted: Posted, page: _Page) -> ListJob:
    page.form.one_of("units", UNIT_NAMES)
    files = posted.files
    if "file" not in files or files.keys() - {"file", "aliases"}:
        raise InputError("Choose the list's file.", field="file")
    keywords = page.form.keywords(sealkb.batch)
    return ListJob(files["file"], files.get("aliases"), page.meanings, keywords)


async def _response(request: Request, page: _Page, running: Running[Judged]) -> Response:
    """It waits until the file has been read, so that one that cannot be gets its error status."""
    async for step in running.steps():
        if await request.is_disconnected():
            raise ClientDisconnect
        if step and not page.download:
            return StreamingResponse(_stream(page, running, step), 200, _HEADERS, "text/html")
    judged = _result(running)
    if not page.download:
        return await run_in_threadpool(page.response, judged)
    name, content, media_type = (
        (ALIAS_FILE, judged.aliases, "text/csv")
        if page.download == "names"
        else (_report_name(judged), judged.report, _XLSX)
    )
    attachment = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, 200, _HEADERS | {"Content-Disposition": attachment}, media_type)


async def _stream(page: _Page, running: Running[Judged], last: Advance) -> AsyncIterator[str]:
    """A browser shows a page as it arrives, and the style sheet hides all steps but the latest."""
    shown = macros_of("parts/progress.html").step
    yield (await run_in_threadpool(page.html)).partition(_SEAM)[0]
    yield shown(last)
    async for step in running.steps():
        if step and step != last:
            last = step
            yield shown(step)
    try:
        whole = await run_in_threadpool(page.html, _result(running))
    except SealkbError as error:
        whole = await run_in_threadpool(page.html, None, error)
    yield whole.partition(_SEAM)[2]


def _result(running: Running[Judged]) -> Judged:
    """A worker's own errors speak of queries."""
    try:
        return running.result()
    except DeadlineError:
        raise DeadlineError(f"The list took over {MAX_MINUTES} minutes. Split it.") from None
    except TooLargeError:
        raise TooLargeError(f"The list needs over {MEMORY_MIB} MiB of memory. Split it.") from None


def _shown(judged: Judged) -> Context:
    return {
        **judged._asdict(),
        "seals": sum(judged.counts.values()),
        "report": (_report_name(judged), _embedded(_XLSX, judged.report)),
        "aliases": (ALIAS_FILE, _embedded("text/csv", judged.aliases)),
    }


def _report_name(judged: Judged) -> str:
    return f"{PurePath(judged.name).stem}-report.xlsx"


def _embedded(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{b64encode(content).decode()}"


def _blank(request: Request) -> Response:
    return _Page(request, request.query_params).response()


ROUTES = [Route(UPLOAD_PATH, _blank), Route(UPLOAD_PATH, _Judging(), methods=["POST"])]
