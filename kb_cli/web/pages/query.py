"""The query page: an editor with the fields of a condition, the examples and the vocabulary."""

import json
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

import sealkb
from kb_cli.web.answering import asked
from kb_cli.web.pages.builder import Asking
from kb_cli.web.pages.form import Form
from kb_cli.web.pages.looks import DESIGN_LOOKS, Fold, Look
from kb_cli.web.pages.rendering import refusal, render, without_blanks
from kb_cli.web.parameters import parameter_name
from kb_cli.web.result_formats import OF_THE_SERVER, whole
from kb_cli.web.state import current_kb, state_of
from sealkb import SealkbError
from sealkb.topics.gland import DESIGN
from sealkb.topics.queries import CONDITION, QueryAnswer, example_named, reference

_PAGE_ROWS = 1000
_DOWNLOADS: dict[str, tuple[str, str, Callable[[QueryAnswer], str]]] = {
    "csv": ("CSV", "text/csv", QueryAnswer.to_csv),
    "json": ("JSON", "application/json", lambda a: json.dumps(a.to_dict(), ensure_ascii=False)),
    "ttl": ("Turtle", "text/turtle", QueryAnswer.to_turtle),
}


@cache
def _asking() -> Asking:
    service = ["fluid", "temp", "pressure", "motion", "pulsating"]
    seat = ["gland", *(parameter_name(each.name) for each in DESIGN), "port"]
    others = [n for each in CONDITION if (n := parameter_name(each.name)) not in service + seat]
    folds = (
        Fold("Service condition, for what the rules infer", " ".join(service)),
        Fold("Requirements and ratings", " ".join(others)),
        Fold("Groove or port", " ".join(seat)),
    )
    withheld = (*OF_THE_SERVER, "default-graph-uri", "named-graph-uri")
    looks = DESIGN_LOOKS | {"gland": Look(blank="none")}
    return Asking(sealkb.query, "Run query", folds, looks, withheld)


def _form(request: Request) -> Form:
    """An example stands for its text and, if none is given, its condition."""
    given = request.query_params
    pairs = [(name, value) for name, value in given.multi_items() if name not in ("example", "all")]
    if given.get("example") and not given.get("query"):
        example = example_named(given["example"])
        if all(name == "units" for name, _ in pairs):
            pairs += [(name, value) for name, value in example.condition if name != "all"]
        pairs = [("query", example.text), *pairs]
    return Form(QueryParams(pairs))


def _keywords(form: Form, max_rows: int) -> dict[str, Any]:
    """As in the selector, a gland gets all its grooves."""
    condition = Form(QueryParams([p for p in form.params.multi_items() if p[0] != "query"]))
    keywords = condition.keywords(sealkb.query, _asking().withheld)
    fixed = {"text": form.params.get("query", ""), "max_rows": max_rows}
    return keywords | fixed | {"all": "gland" in keywords}


def _table(keywords: dict[str, Any], kb: object) -> dict[str, Any]:
    """This runs in a worker."""
    answer, notes = asked("query", keywords, kb)
    columns, rows = answer.short_table()
    said = {"service": answer.service, "notes": notes, "truncated": answer.result.truncated}
    return {"columns": columns, "rows": rows, **said}


def _query_page(request: Request) -> Response:
    if redirect := without_blanks(request):
        return redirect
    state, form = state_of(request), Form(request.query_params)
    context = {
        **reference(),
        **_asking().context(current_kb(request), form),
        "downloads": {suffix: label for suffix, (label, *_) in _DOWNLOADS.items()},
        "place": None,
    }
    try:
        form = _form(request)
        job = partial(_table, _keywords(form, min(_PAGE_ROWS, state.limits.max_rows)))
        answer = state.query_workers.submit(job).result() if form.value("query") else None
    except SealkbError as error:
        context["place"] = getattr(error, "place", None)
        return refusal(request, "query.html", context, error, form.params)
    return render(request, "query.html", context | {"form": form, "answer": answer})


def _file(keywords: dict[str, Any], suffix: str, kb: object) -> str:
    """This runs in a worker."""
    return _DOWNLOADS[suffix][2](whole(asked("query", keywords, kb)[0]))


def _download(suffix: str, request: Request) -> Response:
    state = state_of(request)
    current_kb(request)  # After an import, the cache is built once, here.
    job = partial(_file, _keywords(_form(request), state.limits.max_rows), suffix)
    headers = {"Content-Disposition": f'attachment; filename="query.{suffix}"'}
    return Response(state.query_workers.submit(job).result(), 200, headers, _DOWNLOADS[suffix][1])


ROUTES = [
    Route("/query", _query_page),
    *(Route(f"/query.{suffix}", partial(_download, suffix)) for suffix in _DOWNLOADS),
]
