"""The pages that design a groove, check one and find its rings, and the drawing as a download."""

import re
from collections.abc import Callable

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

import sealkb
from kb_cli.web.pages.builder import Asking, Examples, form_page
from kb_cli.web.pages.form import Form
from kb_cli.web.pages.looks import ASSEMBLY, DESIGN_LOOKS, GROOVE_LIMITS, SERIES_AND_SHAPE, Fold
from kb_cli.web.pages.navigation import file_stem
from kb_cli.web.pages.rendering import Context
from kb_cli.web.state import current_kb
from sealkb import InputError
from sealkb.asking import KnowledgeBase
from sealkb.drawing import groove_dxf, groove_svg
from sealkb.output import in_units
from sealkb.topics.grooves import (
    Groove,
    GrooveDesign,
    choice_document,
    fitting_document,
    fitting_for,
)

Designer = Callable[[KnowledgeBase, Form], GrooveDesign]


def drawing_routes(path: str, designer: Designer) -> list[Route]:
    """The drawing of the page at `path` as .svg and .dxf, which take the page's parameters."""

    def download(request: Request) -> Response:
        form = Form(request.query_params)
        design, units = designer(current_kb(request), form), form.units
        groove = chosen_groove(design, form)
        if groove is None:
            why = (in_units(each, units) for each in design.rejections)
            raise InputError(" ".join(["There is no groove to draw.", *why]))
        suffix = request.url.path.rpartition(".")[2]
        ring = re.sub(r"[^0-9A-Za-z.-]+", "", groove.ring.code or str(groove.ring.label))
        name = f"{groove.housing.gland}-groove-{ring}.{suffix}"
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        if suffix == "svg":
            return Response(groove_svg(groove, units), headers=headers, media_type="image/svg+xml")
        return Response(groove_dxf(groove, units), headers=headers, media_type="image/vnd.dxf")

    return [Route(f"{file_stem(path)}.{suffix}", download) for suffix in ("svg", "dxf")]


def chosen_groove(design: GrooveDesign, form: Form) -> Groove | None:
    grooves = design.grooves
    return grooves[form.position("choice", len(grooves)) - 1] if grooves else None


def _routes(path: str, title: str, asking: Asking, lead: str, examples: Examples) -> list[Route]:
    def designed(kb: KnowledgeBase, form: Form) -> GrooveDesign:
        design: GrooveDesign = asking.ask(kb, form).design
        return design

    def answer(kb: KnowledgeBase, form: Form) -> Context:
        design = designed(kb, form)
        chosen = chosen_groove(design, form)
        # The answer's own is for the best groove, which need not be the chosen one.
        fitting = fitting_for(kb, chosen, form.keywords(asking.function).get("fluid", ()))
        is_checked = asking.function is sealkb.groove_check
        return {
            "document": list(choice_document(design, chosen, fitting_document(fitting), is_checked))
        }

    page = form_page(path, title, asking, answer, lead, examples)
    return [page, *drawing_routes(path, designed)]


_SERVICE = Fold("Service", "temp pressure motion pulsating", is_open=True)
_MATERIAL = Fold("Material", "compound family hardness fluid avoid")
_EXISTING = (_SERVICE, _MATERIAL, SERIES_AND_SHAPE, ASSEMBLY)
_AS_DRAWN = (
    "Write each size as on the drawing: 15H8, 2.4+0.2, 12.2±0.05 or 0.5in. Squeeze, stretch, fill "
    "and gap are judged at the worst tolerances. For a rod gland, the bore is that of the housing."
)
ROUTES = [
    *_routes(
        "/groove/design",
        "Design a groove",
        Asking(
            sealkb.groove_design,
            "Design groove",
            (_SERVICE, _MATERIAL, SERIES_AND_SHAPE, GROOVE_LIMITS),
            DESIGN_LOOKS,
        ),
        "Give the gland and its diameter. The answer is a standard ring with its groove, judged at "
        "the worst tolerances, and a drawing. To have the fluid judged too, use the selector.",
        {
            "Hydraulic piston in a 50 mm bore": (
                "gland=piston&bore=50&motion=reciprocating&pressure=100"
            ),
            "Static seal on a 20 mm rod": "gland=rod&rod=20",
            "Flange with 16 bar inside": "gland=face&outer=60&pressure=16",
        },
    ),
    *_routes(
        "/groove/check",
        "Check a groove",
        Asking(sealkb.groove_check, "Check groove", _EXISTING),
        _AS_DRAWN,
        {
            "A piston groove in a 15 mm bore": (
                "gland=piston&ring=11.89x1.78&bore=15H8&piston=15f7&groove-diameter=12.2h9"
                "&width=2.4%2B0.2"
            ),
            "A flange groove that is too deep": (
                "gland=face&ring=2-214&outer=31.5H11&depth=3.3%2B0.1&width=4.8%2B0.2"
            ),
        },
    ),
    *_routes(
        "/groove/fit",
        "Find the rings for a groove",
        Asking(sealkb.groove_fit, "Find rings", _EXISTING),
        _AS_DRAWN,
        {
            "A groove in a 50 mm piston": (
                "gland=piston&bore=50H8&groove-diameter=44.4h9&width=4.8%2B0.2"
            ),
            "A flange groove": "gland=face&outer=31.5H11&depth=2.7%2B0.1&width=4.8%2B0.2",
        },
    ),
]
