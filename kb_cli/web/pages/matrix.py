"""The compatibility matrix: fluids down, families across."""

from math import ceil

import sealkb
from kb_cli.web.pages.builder import Asking, form_page
from kb_cli.web.pages.form import Form
from kb_cli.web.pages.looks import RATINGS, Look
from kb_cli.web.pages.rendering import Context, page
from sealkb import InputError
from sealkb.asking import KnowledgeBase
from sealkb.output import GRADE_WORDS
from sealkb.topics.ratings import matrix, rated_materials

ROWS_PER_PAGE = 50


def _choices(kb: KnowledgeBase, form: Form) -> Context:
    return {
        "materials": sorted((each.code, each.code) for each in rated_materials(kb)),
        "grades": GRADE_WORDS,
    }


def _answer(kb: KnowledgeBase, form: Form) -> Context:
    if unknown := set(form.params) - {"q", "material", "grade", "marked", "page", "units"}:
        raise InputError(f"No parameter is named {min(unknown)!r}. Use the fields above.")
    grade = form.one_of("grade", [str(each) for each in GRADE_WORDS])
    marked = form.one_of("marked", ("disputed", "uncertain"))
    found = matrix(kb, form.value("q"), form.value("material"), grade, marked)
    pages = max(1, ceil(len(found.hits) / ROWS_PER_PAGE))
    number = form.position("page", pages)
    start = (number - 1) * ROWS_PER_PAGE
    return {
        "columns": found.materials,
        "rows": [(hit, found.cells(hit.fluid)) for hit in found.hits[start:][:ROWS_PER_PAGE]],
        "first": start + 1,
        "total": len(found.hits),
        "page": number,
        "pages": pages,
        "only_near": found.only_near,
    }


_RATINGS = Asking(
    sealkb.ratings,
    "List ratings",
    [RATINGS._replace(title="Sources")],
    {"material": Look(hint="every one")},
)


def _ratings(kb: KnowledgeBase, form: Form) -> Context:
    """All fluids together are too many for a page."""
    if not form.value("fluid"):
        raise InputError("Name a fluid.", field="fluid")
    return {"document": list(_RATINGS.ask(kb, form).document())}


ROUTES = [
    page("/matrix", "matrix.html", _answer, _choices),
    form_page("/ratings", "Ratings", _RATINGS, _ratings, "As the sources give them, unjudged.", {}),
]
