"""Ratings as the sources give them: one by one, and as a matrix of fluids and materials."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Annotated, NamedTuple

from ontology.errors import InputError, about
from ontology.fluid_nodes import related_fluids
from ontology.fluids import Fluid, all_fluids, rated_form
from ontology.knowledge_base import KnowledgeBase, remembered, source_ids
from ontology.materials import Material, all_materials, all_other_materials, find_wetted_material
from ontology.media import Medium, read_medium
from ontology.ratings import Rating, Worst, list_ratings, worst_of
from ontology.records import json_value
from ontology.wording import Hint, Link, Text, Words, quoted
from sealkb.asking.parameters import Parameter
from sealkb.asking.question import question
from sealkb.output.answer import Answer
from sealkb.output.document import (
    Document,
    Heading,
    Paragraph,
    Steps,
    Table,
    fluid_link,
    material_link,
)

if TYPE_CHECKING:
    from sealkb.asking.completion import Hit

LEGEND = "1 or A suitable, 2 or B fair, 3 or C poor, 4 or U unsuitable; ? uncertain."
_MARKS = {
    "disputed": "?node kb:contradictedIn ?any",
    "uncertain": "{ ?node kb:uncertain true } UNION { ?node kb:footnote ?any } "
    "UNION { ?row kb:uncertain true . ?node kb:printedRow ?row }",
}
_NO_RATINGS = Text.of("No ratings.", Hint(Text.of(" ", Link("import"), " adds a chart's.")))


@json_value("ratings")
class RatingList(Answer):
    ratings: Sequence[Rating]
    medium: Medium | None = None
    """How the fluid's name was read, if one was given."""

    def summary(self) -> str:
        return f"{len(self.ratings)} found"

    def document(self) -> Document:
        yield Paragraph(self.medium and reading_text(self.medium))
        for fluid, group in groupby(self.ratings, key=lambda rating: rating.fluid):
            # A table's twin rows agree more often than not: show each distinct line once.
            rows = dict.fromkeys(
                (material_link(r.material.code), r.mark, conditions_of(r), r.citation)
                for r in group
            )
            yield Heading(fluid_link(fluid.name))
            yield Table(("Material", "Rating", "Conditions", "Source"), list(rows))
        yield Paragraph(LEGEND if self.ratings else _NO_RATINGS, quiet=True)
        if self.medium:
            yield Steps(
                [Link("compare", "Judge it in a service"), Link("recommend", "Select a seal")]
            )


@question
def ratings(
    kb: KnowledgeBase,
    fluid: Annotated[str | None, Parameter(names_a="fluid")] = None,
    *,
    material: Annotated[
        str | None, Parameter(help="Only this material's ratings.", names_a="material")
    ] = None,
    source: Annotated[
        tuple[str, ...], Parameter(help="Only this source's.", metavar="ID", takes="many")
    ] = (),
    exclude_source: Annotated[
        tuple[str, ...], Parameter(help="Not this source's.", metavar="ID", takes="many")
    ] = (),
) -> RatingList:
    """List the ratings as the sources give them, unjudged.

    With no FLUID, every fluid's.

    Examples:
      sealkb ratings ethanol --material FKM
      sealkb ratings --source trelleborg --format csv
    """
    with about("fluid"):
        medium = None if fluid is None else read_medium(kb, fluid)
    with about("material"):
        of_material = None if material is None else find_wetted_material(kb, material)
    with about("source"):
        counted = source_ids(kb, source)
    with about("exclude_source"):
        left_out = source_ids(kb, exclude_source)
    fluids = [rated_form(kb, part) for part in medium.parts] if medium else [None]
    found = [rating for each in fluids for rating in list_ratings(kb, each, of_material, counted)]
    return RatingList([each for each in found if each.citation.source not in left_out], medium)


def reading_text(medium: Medium) -> Text:
    """What a list of a fluid's ratings would hide of the name, or nothing."""
    sentences: list[Words | None] = [
        f"{medium.typed!r} is read as {medium.name}." * (medium.name != medium.fluid.name),
        medium.assumption and Text.of(f"Assumed for {medium.typed!r}: ", medium.assumption, "."),
        *(f"It holds {each.name}, which is judged as well." for each in medium.constituents),
    ]
    return Text.joining(" ", filter(None, sentences))


def conditions_of(rating: Rating) -> Text:
    parts = (
        rating.band,
        rating.duty,
        rating.requires_trait and f"{rating.requires_trait} compounds",
        rating.readings and f"could read {rating.readings}",
        rating.footnote and f"footnote {rating.footnote}",
        quoted(rating.note),
    )
    return Text.joining("; ", filter(None, parts))


class RatingMatrix(NamedTuple):
    """Fluids down, materials across. A row's cells are read only when it is shown."""

    kb: KnowledgeBase
    materials: Sequence[Material]
    hits: Sequence["Hit"]
    only_near: bool
    """No name holds the words, so these fluids only have similar ones."""

    def cells(self, fluid: Fluid) -> list[Worst | None]:
        row = _row(self.kb, fluid)
        return [row[m] if m in row else _column(self.kb, m)[fluid] for m in self.materials]


def matrix(
    kb: KnowledgeBase, text: str = "", material: str = "", grade: str = "", marked: str = ""
) -> RatingMatrix:
    """A chosen `material` stands first, and the rows are those in which it has the `grade`.

    `marked` is `disputed` or `uncertain`, and keeps the rows with such a cell.
    """
    from sealkb.asking.completion import Hit, containing, resembling

    chosen = find_wetted_material(kb, material) if material else None
    if grade and not chosen:
        raise InputError("A grade belongs to a material. Choose the material too.")

    def is_wanted(hit: Hit) -> bool:
        if chosen is None:
            return any(each.iri in _marked(kb, marked) for each in related_fluids(kb, hit.fluid))
        cell = _column(kb, chosen)[hit.fluid]
        return bool(
            cell and grade in ("", str(cell.grade)) and (not marked or getattr(cell, marked))
        )

    named = containing(kb, text) if text else [Hit(fluid) for fluid in all_fluids(kb)]
    hits = named or resembling(kb, text)
    families = [each for each in rated_materials(kb) if each.is_family and each != chosen]
    return RatingMatrix(
        kb,
        [chosen, *families] if chosen else families,
        list(filter(is_wanted, hits)) if chosen or marked else hits,
        only_near=not named,
    )


@remembered
def rated_materials(kb: KnowledgeBase) -> list[Material]:
    """The materials with ratings of their own: families first, by their number of compounds."""
    materials = all_materials(kb).values()
    sizes = Counter(each.family for each in materials)
    has_own = {*kb.values("?node a kb:Rating ; kb:material ?value").values()}
    rated = [each for each in materials if each.iri in has_own]
    others = (
        m for m in all_other_materials().values() if not has_own.isdisjoint(m.takes_ratings_of)
    )
    return [*sorted(rated, key=lambda m: (not m.is_family, -sizes[m.family], m.code)), *others]


@remembered
def _marked(kb: KnowledgeBase, mark: str) -> set[str]:
    """The fluids in which a family's rating has this mark of `Worst`, without reading rows."""
    held = "?node kb:material/a kb:Family ; kb:fluid ?value ; a kb:Rating"
    for_all = "FILTER NOT EXISTS { ?node kb:requiresTrait ?trait }"
    return {*kb.values(f"{_MARKS[mark]} LATERAL {{ {held} {for_all} }}").values()}


@remembered
def _row(kb: KnowledgeBase, fluid: Fluid) -> dict[Material, Worst | None]:
    found = list_ratings(kb, fluid)
    return {m: worst_of(fluid, m, found) for m in rated_materials(kb) if m.is_family}


@remembered
def _column(kb: KnowledgeBase, material: Material) -> dict[Fluid, Worst | None]:
    of = defaultdict(list)
    for rating in list_ratings(kb, material=material):
        of[rating.fluid].append(rating)
    return defaultdict(
        lambda: None,
        {
            fluid: worst_of(fluid, material, (r for f in related_fluids(kb, fluid) for r in of[f]))
            for fluid in all_fluids(kb)
        },
    )
