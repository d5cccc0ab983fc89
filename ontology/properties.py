"""What the sources say beside ratings: of materials, of oils, and of handling a ring."""

from typing import TYPE_CHECKING, NamedTuple

from pyoxigraph import NamedNode

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.materials import Material
from ontology.names import plain_name
from ontology.quantities import dose_text
from ontology.terms import iri

if TYPE_CHECKING:
    from ontology.fluids import Fluid


class Property(NamedTuple):
    """`name` is abrasion, weathering, electrical, corrosion, radiation or fungus."""

    name: str
    level: str
    note: str | None
    citation: Citation

    @property
    def text(self) -> str:
        return f"{self.level}. {self.note}" if self.note else f"{self.level}."


def properties_of(kb: KnowledgeBase, material: Material) -> tuple[Property, ...]:
    """The statements on the material and its family, and the dose that all elastomers bear."""
    nodes = {
        node.integer("kb:row"): node
        for address in material.takes_ratings_of
        for node in kb.nodes("kb:PropertyStatement", {"kb:statedOf": NamedNode(address)})
    }
    stated = [
        Property(
            node.text("kb:statedProperty"),
            node.text("kb:statedLevel"),
            node.optional_text("kb:note"),
            node.citation,
        )
        for _, node in sorted(nodes.items())
    ]
    if harmless := kb.node(iri("constant", "properties", "harmless_dose")):
        dose = dose_text(harmless.number("kb:constantValue"))
        note = "So are practically all elastomers. A higher dose needs a test."
        stated.append(Property("radiation", f"unharmed up to {dose}", note, harmless.citation))
    return tuple(sorted(stated, key=lambda each: each.name))


class OilIndex(NamedTuple):
    """An oil's elastomer compatibility index (ECI)."""

    oil: str
    min_index: float
    max_index: float
    citation: Citation


def oil_indexes(kb: KnowledgeBase, fluid: "Fluid", typed: str = "") -> list[OilIndex]:
    """Those of the listed oils that the fluid stands for, the lowest first.

    A trade oil is read as mineral oil, so the name as typed narrows them to that oil.
    """
    found = [
        OilIndex(
            node.text("skos:prefLabel"),
            node.number("kb:minOilIndex"),
            node.number("kb:maxOilIndex"),
            node.citation,
        )
        for node in kb.nodes("kb:OilIndex", {"kb:indexedOil": NamedNode(fluid.iri)})
    ]
    words = plain_name(typed).split()
    named = [each for each in found if _is_named(each.oil, words)]
    return sorted(named or found, key=lambda each: each.min_index)


def _is_named(oil: str, words: list[str]) -> bool:
    """With or without the maker before it, and the grade in brackets after it."""
    whole, bare = plain_name(oil).split(), plain_name(oil.partition("(")[0]).split()
    return words in (whole, bare, bare[1:])


class Guidance(NamedTuple):
    text: str
    citation: Citation


@remembered
def guidance(kb: KnowledgeBase, topic: str, family: str | None = None) -> tuple[Guidance, ...]:
    """A topic's advice, in order. Naming a family leaves out what holds only for others."""
    nodes = kb.nodes("kb:Guidance", {"kb:guidanceTopic": topic})
    return tuple(
        Guidance(node.text("kb:note"), node.citation)
        for node in sorted(nodes, key=lambda each: each.integer("kb:row"))
        if family is None or family in (node.keys("kb:family") or [family])
    )
