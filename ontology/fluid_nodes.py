"""Fluids as the graph holds them. Import these from `ontology.fluids`, which also finds them."""

from typing import NamedTuple

from pyoxigraph import NamedNode

from ontology.knowledge_base import KnowledgeBase, kept, remembered
from ontology.records import json_keys
from ontology.terms import iri, key_of


@json_keys("id name cas formula variant_of concentration state classes synonyms needs_temperature")
class Fluid(NamedTuple):
    """A substance, or a variant of one. `substance` is the IRI that a variant belongs to."""

    iri: str
    name: str
    substance: str | None
    concentration: str | None
    state: str | None
    cas: str | None
    classes: tuple[str, ...]
    synonyms: tuple[str, ...]
    needs_temperature: bool
    covered_by: tuple[str, ...]
    """IRIs of the variants whose range of concentration includes this one."""
    formula: str | None = None
    reference_only: bool = False
    """It is known from the table of pure substances, and no bundled source rates it."""
    only_if_named: bool = False
    """A variant that the bare name of its substance does not usually mean."""

    @property
    def id(self) -> str:
        return key_of(self.iri)

    @property
    def variant_of(self) -> str | None:
        return self.substance and key_of(self.substance)


@remembered
def fluid_at(kb: KnowledgeBase, address: str) -> Fluid:
    node = kb.node(address)
    if node is None:
        raise KeyError(address)
    return Fluid(
        iri=address,
        name=node.text("skos:prefLabel"),
        substance=node.optional_text("skos:broader"),
        concentration=node.optional_text("kb:concentration"),
        state=node.optional_text("kb:state"),
        cas=node.optional_text("kb:casNumber"),
        classes=tuple(node.keys("kb:fluidClass")),
        synonyms=tuple(node.texts("skos:altLabel")),
        covered_by=tuple(node.texts("kb:coveredBy")),
        needs_temperature=node.flag("kb:needsTemperature"),
        formula=node.optional_text("kb:formula"),
        reference_only=node.flag("kb:referenceOnly"),
        only_if_named=node.flag("kb:onlyIfNamed"),
    )


def all_fluids(kb: KnowledgeBase) -> list[Fluid]:
    """Every fluid but the pure substances that nobody rates, by name."""
    left_out = unrated_substances(kb)
    fluids = [fluid_at(kb, each) for each in kb.instances("kb:Fluid") if each not in left_out]
    return sorted(fluids, key=lambda fluid: fluid.name.casefold())


@kept
def reference_fluids(kb: KnowledgeBase) -> frozenset[str]:
    """The IRIs of those that are `reference_only`."""
    return frozenset(kb.subjects("kb:referenceOnly", True))


@kept
def unrated_substances(kb: KnowledgeBase) -> frozenset[str]:
    """The IRIs of the reference-only substances that no dataset rates, tests or gives a variant."""

    def is_used(address: str) -> bool:
        variants = kb.subjects("skos:broader", NamedNode(address))
        return bool(variants or kb.subjects("kb:fluid", NamedNode(address)))

    return frozenset(each for each in reference_fluids(kb) if not is_used(each))


@remembered
def variants_of(kb: KnowledgeBase, fluid: Fluid) -> tuple[Fluid, ...]:
    return tuple(fluid_at(kb, each) for each in kb.subjects("skos:broader", NamedNode(fluid.iri)))


def related_fluids(kb: KnowledgeBase, fluid: Fluid) -> list[Fluid]:
    """The fluids whose ratings bear on this one: itself, its variants, and what includes it."""
    if fluid.substance is None:
        return [fluid, *variants_of(kb, fluid)]
    return [fluid, *(fluid_at(kb, address) for address in (fluid.substance, *fluid.covered_by))]


def substance_of(kb: KnowledgeBase, fluid: Fluid) -> Fluid:
    return fluid_at(kb, fluid.substance) if fluid.substance else fluid


def stated_classes(kb: KnowledgeBase, fluid: Fluid, added: tuple[str, ...]) -> frozenset[str]:
    """The classes of a fluid and of its substance, those `added` by its name, and broader ones."""
    return with_broader(kb, (*fluid.classes, *substance_of(kb, fluid).classes, *added))


@remembered
def with_broader(kb: KnowledgeBase, classes: tuple[str, ...]) -> frozenset[str]:
    """These fluid classes, and all that they lie under."""
    nodes = filter(None, (kb.node(iri("class", key)) for key in classes))
    broader = tuple(key for node in nodes for key in node.keys("skos:broader"))
    return frozenset(classes) | (with_broader(kb, broader) if broader else frozenset())


@remembered
def class_group(kb: KnowledgeBase, group: str) -> frozenset[str]:
    """The fluid classes that share a trait, such as those that are `insoluble`."""
    node = kb.node(iri("class-group", group))
    if node is None:
        raise KeyError(group)
    return frozenset(node.keys("kb:fitsClass"))
