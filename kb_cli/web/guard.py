"""What every request must pass, and the headers that every response carries."""

import ipaddress
import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from kb_cli.web.bodies import MAX_BODY_BYTES, UPLOAD_PATH, bounded_chunks
from kb_cli.web.parameters import parameter_name

MAX_ADDRESS_BYTES = 64 * 2**10

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
        "frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    # An import changes the answers, and an upgrade the static files.
    "Cache-Control": "no-cache",
}


def is_loopback(host: str) -> bool:
    """Whether a name or address can only mean this machine. No name is looked up."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower().removesuffix(".") == "localhost"


def plain_error(path: str, status: int, message: str, field: str | None = None) -> Response:
    if path == "/api" or path.startswith("/api/"):
        return JSONResponse({"error": message, "field": field and parameter_name(field)}, status)
    return PlainTextResponse(f"{message}\n", status)


class Guard:
    """`own_name` is what the user called a loopback address; with None, any Host is served.

    The Host check stops DNS rebinding, by which a web page elsewhere could read a local server.
    """

    def __init__(self, app: ASGIApp, own_name: str | None) -> None:
        self._app = app
        self._own_name = own_name

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        try:
            self._check_host(Headers(scope=scope).get("host", ""))
            _check_address(scope)
            is_upload = (scope["method"], scope["path"]) == ("POST", UPLOAD_PATH)
            unread = [] if is_upload else [await _whole_body(Request(scope, receive))]
        except HTTPException as refusal:
            response = plain_error(scope["path"], refusal.status_code, refusal.detail)
            await response(scope, receive, send_with_headers)
            return
        except ClientDisconnect:
            return

        async def receive_again() -> Message:
            return unread.pop() if unread else await receive()

        await self._app(scope, receive_again, send_with_headers)

    def _check_host(self, header: str) -> None:
        if self._own_name is None:
            return
        parts = re.fullmatch(r"(?:\[([0-9A-Fa-f:.]+)\]|([^:]+))(?::[0-9]*)?", header)
        name = (parts[1] or parts[2]) if parts else ""
        if not is_loopback(name) and name.lower() != self._own_name.lower():
            raise HTTPException(
                403,
                "The Host header names another machine, and this server answers on loopback only. "
                "Ask for localhost or 127.0.0.1, or start the server with --host.",
            )


def _check_address(scope: Scope) -> None:
    if len(scope["path"]) + len(scope["query_string"]) > MAX_ADDRESS_BYTES:
        raise HTTPException(
            414, f"The address is over {MAX_ADDRESS_BYTES // 2**10} KiB. Send a long query by POST."
        )
    if not scope["path"].startswith("/"):
        raise HTTPException(400, "The path must start with a slash.")


async def _whole_body(request: Request) -> Message:
    refusal = f"The request is over {MAX_BODY_BYTES // 2**20} MiB. Shorten it."
    chunks = [chunk async for chunk in bounded_chunks(request, MAX_BODY_BYTES, refusal)]
    return {"type": "http.request", "body": b"".join(chunks)}
