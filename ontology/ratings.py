"""Reading ratings."""

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from ontology.citation import Citation
from ontology.fluid_nodes import Fluid, fluid_at, related_fluids
from ontology.knowledge_base import KnowledgeBase, kept, remembered
from ontology.materials import Material, material_at
from ontology.node import Node
from ontology.records import json_keys
from ontology.terms import iri, term, to_term
from ontology.wording import GRADE_WORDS, Text


@json_keys(
    "fluid=fluid.name printed_name family=material.family compound grade printed_value uncertain",
    "readings temp_min_c=min_temp_c temp_max_c=max_temp_c duty footnote note",
    "source=citation.source table=citation.table",
)
class Rating(NamedTuple):
    """One source's grade, from 1 (best) to 4, for one material in one fluid."""

    iri: str
    fluid: Fluid
    material: Material
    grade: int
    printed_name: str
    printed_value: str | None
    scale: str
    uncertain: bool
    """The cell is damaged, or it is in doubt which fluid its row means."""
    readings: str | None
    min_temp_c: float | None
    max_temp_c: float | None
    duty: str | None
    requires_trait: str | None
    footnote: str | None
    note: str | None
    citation: Citation
    contradicted: bool = False
    """As `ontology.disagreement` has it."""

    @property
    def compound(self) -> str | None:
        return None if self.material.is_family else self.material.code

    @property
    def mark(self) -> str:
        """The value as printed, or the worst reading of an uncertain cell."""
        if self.uncertain:
            return f"{self.grade}?"
        return "listed" if self.scale == "listed" else self.printed_value or str(self.grade)

    @property
    def band(self) -> Text:
        """The temperatures that it holds for. Blank, if it states none."""
        template = "[{low_c:bare}..{high_c:new}|{low_c:if}{high_c}|up to {high_c}|above {low_c}]"
        return Text(template, low_c=self.min_temp_c, high_c=self.max_temp_c)


class Worst(NamedTuple):
    """Ratings of one material reduced to the worst, with the doubts of them all."""

    rating: Rating
    disputed: bool
    """Ratings for the same conditions disagree."""
    uncertain: bool
    conditional: bool
    """The grade is stated only for some temperatures, variants or duties."""

    @property
    def grade(self) -> int:
        return self.rating.grade

    @property
    def signs(self) -> str:
        return "≠" * self.disputed + "?" * self.uncertain + "*" * self.conditional

    @property
    def words(self) -> str:
        remarks = (
            GRADE_WORDS[self.grade],
            self.disputed and "ratings disagree",
            self.uncertain and "uncertain",
            self.conditional and "depends on the conditions",
        )
        return ", ".join(remark for remark in remarks if remark)


def list_ratings(
    kb: KnowledgeBase,
    fluid: Fluid | None = None,
    material: Material | None = None,
    sources: Collection[str] = (),
) -> list[Rating]:
    """The ratings that bear on a fluid and a material, from the given sources or from all."""
    if fluid:
        links = [("kb:fluid", each.iri) for each in related_fluids(kb, fluid)]
    elif material:
        links = [("kb:material", address) for address in material.takes_ratings_of]
    else:
        links = [("dcterms:source", iri("source", each).value) for each in sorted({*sources})]
    nodes = [n for name, to in links for n in kb.nodes("kb:Rating", {name: NamedNode(to)})]
    ratings = [
        rating
        for rating in (_rating(kb, node) for node in (nodes if links else kb.nodes("kb:Rating")))
        if (not sources or rating.citation.source in sources)
        and (not material or rating.material.iri in material.takes_ratings_of)
    ]
    return sorted(ratings, key=_reading_order)


def worst_of(fluid: Fluid, material: Material, ratings: Iterable[Rating]) -> Worst | None:
    """Of ratings that bear on a fluid, those that hold for the material. None if there are none."""
    held = [
        each
        for each in ratings
        if each.material.iri in material.takes_ratings_of
        and (each.requires_trait is None or each.requires_trait in material.traits)
    ]
    if not held:
        return None
    worst = max(reversed(held), key=_doubt)
    always = (r for r in held if (r.min_temp_c, r.max_temp_c, r.duty) == (None, None, None))
    return Worst(
        worst,
        disputed=any(each.contradicted for each in held),
        # The same three doubts as the rule "uncertain-rating".
        uncertain=any(each.uncertain or each.footnote for each in held),
        conditional=all(each.grade < worst.grade for each in always if each.fluid.iri == fluid.iri),
    )


def worst_by_fluid(kb: KnowledgeBase, material: Material) -> list[Rating]:
    """For each fluid and temperature band, the material's worst rating. Best grades first."""
    return [
        Rating._make((at, Fluid(*fluid), material_at(kb, of), *rest, Citation(*cited), disputed))
        for at, fluid, of, *rest, cited, disputed in _worst_by_fluid(kb, material.iri)
    ]


@kept
def _worst_by_fluid(kb: KnowledgeBase, address: str) -> list[tuple[Any, ...]]:
    """Each rating as a plain tuple, with its material's IRI."""
    material = material_at(kb, address)
    bands: dict[tuple[Fluid, float | None, float | None], list[Rating]] = {}
    for rating in sorted(list_ratings(kb, material=material), key=_doubt):
        bands.setdefault((rating.fluid, rating.min_temp_c, rating.max_temp_c), []).append(rating)
    found = (worst_of(fluid, material, ratings) for (fluid, *_), ratings in bands.items())
    worst = (each.rating for each in found if each)
    return [
        (each.iri, (*each.fluid,), each.material.iri, *each[3:-2], (*each.citation,), each[-1])
        for each in sorted(worst, key=lambda each: (each.grade, each.fluid.name.casefold()))
    ]


def _doubt(rating: Rating) -> tuple[int, bool, bool]:
    return rating.grade, rating.uncertain, rating.footnote is not None


def _reading_order(rating: Rating) -> tuple[str, str, Citation, str]:
    return rating.fluid.name.casefold(), rating.material.code, rating.citation, rating.iri


def is_uncertain(kb: KnowledgeBase, rating: Node) -> bool:
    """Whether the cell is in doubt, or the name of its row."""
    return rating.flag("kb:uncertain") or _row_is_doubted(kb, rating.optional_text("kb:printedRow"))


@remembered
def _row_is_doubted(kb: KnowledgeBase, address: str | None) -> bool:
    doubt = term("kb:uncertain"), to_term(True)
    return address is not None and any(kb.store.quads_for_pattern(NamedNode(address), *doubt))


def _rating(kb: KnowledgeBase, node: Node) -> Rating:
    return Rating(
        iri=node.iri,
        fluid=fluid_at(kb, node.text("kb:fluid")),
        material=material_at(kb, node.text("kb:material")),
        grade=node.integer("kb:grade"),
        printed_name=node.text("kb:printedName"),
        printed_value=node.optional_text("kb:printedValue"),
        scale=node.text("kb:scale"),
        uncertain=is_uncertain(kb, node),
        readings=node.optional_text("kb:readings"),
        min_temp_c=node.optional_number("kb:minTempC"),
        max_temp_c=node.optional_number("kb:maxTempC"),
        duty=node.optional_text("kb:duty"),
        requires_trait=min(node.keys("kb:requiresTrait"), default=None),
        footnote=", ".join(node.texts("kb:footnote")) or None,
        note=" ".join((*node.texts("kb:note"), *node.texts("kb:scanNote"))) or None,
        citation=node.citation,
        contradicted=bool(node.texts("kb:contradictedIn")),
    )
