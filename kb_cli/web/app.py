"""Putting the server together."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, closing
from pathlib import PurePath

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Receive, Scope, Send

from kb_cli.web import pages
from kb_cli.web.api import api_routes
from kb_cli.web.endpoint import endpoint_route
from kb_cli.web.error_text import api_text, status_of
from kb_cli.web.guard import Guard, plain_error
from kb_cli.web.state import ServerState
from sealkb import SealkbError
from sealkb.workers.limits import DEFAULT_LIMITS

# Python's `mimetypes` asks the Windows registry, where .js may be text/plain. A browser would then
# refuse the script, as every response says `nosniff`.
MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}


_FAULT = "sealkb failed on this request. The server's standard error has the details."


class OwnStaticFiles(StaticFiles):
    def __init__(self) -> None:
        super().__init__(packages=[("kb_cli.web", "static")])

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        if response.status_code == 200 and (known := MEDIA_TYPES.get(PurePath(path).suffix)):
            response.headers["Content-Type"] = known
        return response


def create_app(
    state: ServerState | None = None,
    own_name: str | None = "localhost",
    origins: Sequence[str] = (),
) -> ASGIApp:
    """The whole server. `own_name` is as for `Guard`, and `origins` may read what is not a page."""
    shared = state or ServerState(DEFAULT_LIMITS)

    @asynccontextmanager
    async def lifespan(_app: Starlette) -> AsyncIterator[None]:
        with closing(shared):
            yield

    static = Mount("/static", OwnStaticFiles(), name="static")
    app = Starlette(
        routes=[endpoint_route(), *api_routes(), static, *pages.ROUTES],
        exception_handlers=dict.fromkeys((HTTPException, SealkbError, Exception), _error_response),
        lifespan=lifespan,
    )
    app.state.shared = shared
    # Outside Starlette's own middleware, so that its last-resort errors get the headers too.
    return Guard(_shared_with(origins, app) if origins else app, own_name)


def _shared_with(origins: Sequence[str], app: ASGIApp) -> ASGIApp:
    shared = CORSMiddleware(
        app,
        allow_origins=origins,
        allow_methods=["GET", "HEAD", "POST"],
        allow_headers=["*"],
        expose_headers=["Sealkb-Exit-Code", "Sealkb-Notes"],
    )

    async def route(scope: Scope, receive: Receive, send: Send) -> None:
        is_data = scope["type"] == "http" and scope["path"].split("/")[1] in ("api", "sparql")
        await (shared if is_data else app)(scope, receive, send)

    return route


def _error_response(request: Request, error: Exception) -> Response:
    """JSON under /api, plain text at /sparql, a page elsewhere."""
    status, message = _explained(request, error)
    path = request.scope["path"]
    if path.split("/")[1] in ("api", "sparql", "static"):
        response = plain_error(path, status, message, getattr(error, "field", None))
    else:
        said = error.text if isinstance(error, SealkbError) else message
        response = pages.error_page(request, status, said)
    if isinstance(error, HTTPException):
        response.headers.update(error.headers or {})
    if status == 503:
        response.headers["Retry-After"] = "5"
    return response


def _explained(request: Request, error: Exception) -> tuple[int, str]:
    if isinstance(error, HTTPException):
        allowed = (error.headers or {}).get("Allow")
        refusal = f"{request.method} is not served here. Use one of: {allowed}."
        return error.status_code, refusal if allowed else error.detail
    if isinstance(error, SealkbError):
        return status_of(error), api_text(error)
    return 500, _FAULT
