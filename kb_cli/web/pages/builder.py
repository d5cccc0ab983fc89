"""A page for a function of `sealkb`. Its form has a field for each of the function's arguments."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from kb_cli.web.pages.form import Form, Option
from kb_cli.web.pages.looks import LOOKS, OPTION_LABELS, SYNONYMS, Fold, Look
from kb_cli.web.pages.navigation import page_of
from kb_cli.web.pages.rendering import Context, Reader, page
from kb_cli.web.parameters import Function, offered_by, parameter_name
from kb_cli.web.state import current_kb
from sealkb import SealkbError
from sealkb.asking import KnowledgeBase
from sealkb.asking.completion import material_codes, names_to_offer, offers
from sealkb.asking.kinds import FLAG
from sealkb.asking.parameters import Parameter
from sealkb.commands import Command
from sealkb.output import Heading, Units

Examples = Mapping[str, str]
"""The parameters of an address, in metric units, by the link's text."""
Widget = Literal["text", "pair", "repeated", "select", "ticks", "flag"]

# The units are chosen in the menu, and a page folds what the terminal leaves to `all`.
_WITHOUT_A_FIELD = ("units", "all")


class Field(NamedTuple):
    name: str
    widget: Widget
    label: str
    hint: str
    help: str
    options: Sequence[Option]
    parameter: Parameter
    look: Look


class Asking(NamedTuple):
    """A form. An argument that no fold names stands at its top, in the function's order."""

    function: Function
    button: str
    folds: Sequence[Fold] = ()
    looks: Mapping[str, Look] = {}
    """What differs from `LOOKS` on this page."""
    withheld: Sequence[str] = ()

    def ask(self, kb: KnowledgeBase, form: Form, **fixed: object) -> Any:
        return self.function(**form.keywords(self.function, self.withheld) | fixed, kb=kb)

    def context(self, kb: KnowledgeBase, form: Form) -> Context:
        """What `fields.all` needs to draw the form."""
        fields = {
            name: _field(kb, name, each, self._look(name), form.units)
            for name, each in offered_by(self.function).items()
            if name == parameter_name(each.name) and name not in (*_WITHOUT_A_FIELD, *self.withheld)
        }
        folds = [
            (fold, [fields.pop(name) for name in fold.names.split() if name in fields])
            for fold in self.folds
        ]
        return {
            "function": self.function,
            "button": self.button,
            "top_fields": list(fields.values()),
            "folds": [(fold, within) for fold, within in folds if within],
            "material_codes": material_codes(kb),
        }

    def _look(self, name: str) -> Look | None:
        own, usual = self.looks.get(name), LOOKS.get(name)
        return own.over(usual) if own and usual else own or usual


def form_page(
    path: str,
    title: str,
    asking: Asking,
    answer: Reader,
    lead: str,
    examples: Examples,
    template: str = "question.html",
    choices: Reader | None = None,
    unasked: bool = False,
) -> Route:
    """`template` extends question.html, and shows what `answer` reads once something is asked.

    With `unasked`, the empty form has an answer too.
    """

    def offered(kb: KnowledgeBase, form: Form) -> Context:
        links = [
            (Form(QueryParams(asked)).link_in(path, form.units, asking.function), label)
            for label, asked in examples.items()
        ]
        near = {
            (field, name): names_to_offer(kb, name)
            for field, each in offered_by(asking.function).items()
            if each.names_a == "fluid"
            for name in form.values(field)
        }
        return {
            **asking.context(kb, form),
            **(choices(kb, form) if choices else {}),
            "title": title,
            "lead": lead,
            "examples": links,
            "near_names": {name: names for name, names in near.items() if names},
        }

    return page(
        path, template, lambda kb, form: answer(kb, form) if form or unasked else {}, offered
    )


def document_page(
    path: str, title: str, asking: Asking, lead: str, examples: Examples, *, unasked: bool = False
) -> Route:
    """The usual page: it shows the answer's document, under its own title if it has one."""

    def answer(kb: KnowledgeBase, form: Form) -> Context:
        match blocks := list(asking.ask(kb, form).document()):
            case [Heading(level=1) as heading, *rest]:
                return {"heading": heading, "document": rest}
        return {"document": blocks}

    return form_page(path, title, asking, answer, lead, examples, unasked=unasked)


def plain_page(command: Command) -> Route:
    """For a command whose page has no words of its own: its help is the lead."""
    path, label = page_of(command.name)
    return document_page(path, label, Asking(command.function, "Show"), command.help[0], {})


def _suggest(request: Request) -> Response:
    """The type-ahead of a field for fluids."""
    try:
        kb = current_kb(request)
    except SealkbError as error:
        return JSONResponse({"error": str(error)}, 500)
    text = request.query_params.get("q", "")
    return JSONResponse([{"name": name, "alias": alias} for name, alias in offers(kb, text)])


SUGGEST_ROUTE = Route("/suggest", _suggest)


def _field(
    kb: KnowledgeBase, name: str, parameter: Parameter, given: Look | None, units: Units
) -> Field:
    """An argument with no look of its own is explained by its help."""
    look, kind = given or Look(), parameter.kind
    unit = "%" if kind.name == "percent" else parameter.unit_in(units)
    label = look.label or name.replace("-", " ").capitalize()
    if kind is FLAG and not look.label:
        label = parameter.help.removesuffix(".")
    misleads = units.inch and parameter._replace(takes=1).is_bare(look.example)
    hint = look.hint or (f"e.g. {look.example}" if look.example and not misleads else "")
    listed = look.options(kb) if callable(look.options) else look.options
    choices = [each for each in kind.choices if each not in SYNONYMS]
    options = list(listed) or [(each, OPTION_LABELS.get(each, each)) for each in choices]
    if options and not parameter.repeats and not parameter.required:
        blank = look.blank or dict(options).get(parameter.default, "not given")
        options = [("", blank), *(each for each in options if each[0] != parameter.default)]
    help = "" if given or kind is FLAG else parameter.help
    label += ", with its unit" if parameter.needs_unit(units) else f", {unit}" if unit else ""
    return Field(name, _widget(parameter, options), label, hint, help, options, parameter, look)


def _widget(parameter: Parameter, options: Sequence[Option]) -> Widget:
    if parameter.kind is FLAG:
        return "flag"
    if options:
        return "ticks" if parameter.repeats else "select"
    return "repeated" if parameter.takes == "many" else "pair" if parameter.takes == 2 else "text"
