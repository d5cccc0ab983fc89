"""From a request to HTML. Every value is escaped unless it is wrapped in `Markup`."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context as JinjaContext
from markupsafe import Markup
from starlette.datastructures import QueryParams
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import Route

from kb_cli.web.error_text import status_of
from kb_cli.web.pages.form import Form, address
from kb_cli.web.pages.navigation import SECTIONS, file_stem, function_at, page_of, section_of
from kb_cli.web.state import current_kb
from sealkb import SealkbError
from sealkb.asking import KnowledgeBase
from sealkb.commands import COMMANDS
from sealkb.output import (
    METRIC,
    UNIT_NAMES,
    Badge,
    Document,
    Link,
    Text,
    Units,
    Words,
    in_units,
    sources_text,
)
from sealkb.output.html import Html, sign_of

Context = Mapping[str, Any]
Reader = Callable[[KnowledgeBase, Form], Context]

# Macros that are imported without their context cannot reach the form.
_UNITS = ContextVar("units", default=METRIC)


def _link(path: str, **parameters: object) -> str:
    """It keeps the page's units, so give it no figure without its unit."""
    units = _UNITS.get()
    keeps = units.inch and path != "/sparql"
    return address(path, [*parameters.items(), ("units", units.name if keeps else None)])


def _in_units(value: Any) -> Any:
    """Every `Text` that a template prints is in the page's units."""
    return in_units(value, _UNITS.get()) if isinstance(value, Text) else value


def _renderer(form: Form, path: str, anchor: str = "answer") -> Html:
    """It escapes every word. A link to this question comes back to `anchor`."""
    source = function_at(path)

    def target(link: Link) -> tuple[str, str]:
        if link.command.startswith("."):
            return form.link(file_stem(path) + link.command), ""
        if not link.command:
            return f"{form.link(path, **dict(link.arguments))}#{anchor}", ""
        to, label = page_of(link.command)
        if not to:
            return "", label
        pairs = form.carried(source, COMMANDS[link.command].function, link.arguments)
        return address(to, pairs) + "#answer" * any(v and n != "units" for n, v in pairs), label

    return Html(form.units, target, form.spell)


@pass_context
def _document(context: JinjaContext, document: Document, anchor: str = "answer") -> Markup:
    html = _renderer(context["form"], context["path"], anchor).document(document)
    return Markup(f'<div class="view">{html}</div>')


@pass_context
def _words(context: JinjaContext, words: Words) -> Markup:
    """With its links, and in the page's own terms."""
    return Markup(_renderer(context["form"], context["path"]).words(words).strip())


def _badge(verdict: str, words: str = "") -> Markup:
    return Markup(Html().words(Badge(verdict, words)))


_TEMPLATES = Environment(
    loader=PackageLoader("kb_cli.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
    finalize=_in_units,
)
_TEMPLATES.filters.update(sources=sources_text, in_units=_in_units)
_TEMPLATES.globals.update(
    document=_document,
    words=_words,
    link=_link,
    badge=_badge,
    sign=lambda verdict: Markup(sign_of(verdict)),
    sections=SECTIONS,
    section_of=section_of,
    units_named=Units.named,
)


def render(request: Request, template: str, context: Context, status: int = 200) -> Response:
    return HTMLResponse(html_of(request, template, context, status), status)


def html_of(request: Request, template: str, context: Context, status: int = 200) -> str:
    form = context["form"] if "form" in context else Form(request.query_params)
    _UNITS.set(form.units)
    shared = {"path": request.url.path, "form": form, "answer": None, "function": None}
    return _TEMPLATES.get_template(template).render(
        {**shared, "origin": str(request.base_url).rstrip("/"), "status": status, **context}
    )


def macros_of(template: str) -> Any:
    return _TEMPLATES.get_template(template).module


def refusal(
    request: Request,
    template: str,
    context: Context,
    error: SealkbError,
    typed: QueryParams | None = None,
) -> Response:
    """The form as it was typed, with the reason why there is no answer."""
    form = Form(typed or request.query_params, error)
    return render(request, template, {**context, "form": form}, status_of(error))


def _switch_units(request: Request) -> Response:
    """Sends a form, as it is typed, to its page in other units."""
    path, units = "/" + request.path_params["page"], request.path_params["units"]
    if not section_of(path) or units not in UNIT_NAMES:
        raise HTTPException(404)
    asked = Form(request.query_params).link_in(path, Units.named(units), function_at(path))
    return RedirectResponse(asked, 303)


UNITS_ROUTE = Route("/units/{units}/{page:path}", _switch_units)


def error_page(request: Request, status: int, message: Words) -> Response:
    """A page that says only what went wrong."""
    return render(request, "error.html", {"message": message}, status)


def without_blanks(request: Request) -> Response | None:
    """A form sends its empty fields too. The address is for sharing and printing."""
    pairs = request.query_params.multi_items()
    if all(value.strip() for _, value in pairs):
        return None
    return RedirectResponse(address(request.url.path, pairs), 303)


def page(path: str, template: str, answer: Reader, choices: Reader | None = None) -> Route:
    """A page with a form. `choices` reads what the form offers, and `answer` what it asks."""

    def endpoint(request: Request) -> Response:
        if redirect := without_blanks(request):
            return redirect
        form = Form(request.query_params)
        kb = current_kb(request)
        offered = dict(choices(kb, form)) if choices else {}
        try:
            form.one_of("units", UNIT_NAMES)
            return render(request, template, offered | {"answer": answer(kb, form)})
        except SealkbError as error:
            return refusal(request, template, offered, error)

    return Route(path, endpoint)
