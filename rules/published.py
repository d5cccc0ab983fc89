"""Figures and doubts that several topics read from the graph."""

from typing import NamedTuple

from ontology.citation import Citation
from ontology.knowledge_base import KnowledgeBase, remembered, selected_once
from ontology.node import Node
from ontology.terms import Value, iri, term
from ontology.wording import Text


class Constant(NamedTuple):
    value: float
    citation: Citation


class Band(NamedTuple):
    """The nominal sizes that a row holds for, with the upper edge only."""

    over_mm: float
    up_to_mm: float
    address: str

    def covers(self, mm: float) -> bool:
        return self.over_mm < mm <= self.up_to_mm


@remembered
def constant(kb: KnowledgeBase, topic: str, name: str) -> Constant:
    """A row of the topic's `constants.csv`."""
    node = kb.node(iri("constant", topic, name))
    if node is None:
        raise KeyError(f"{topic} has no constant {name}")
    return Constant(node.number("kb:constantValue"), node.citation)


@remembered
def node_at(kb: KnowledgeBase, address: str) -> Node:
    node = kb.node(address)
    assert node is not None, address
    return node


@remembered
def nodes_of(kb: KnowledgeBase, rdf_class: str) -> list[Node]:
    return kb.nodes(rdf_class)


@remembered
def size_bands(kb: KnowledgeBase, rdf_class: str, by: str = "rdf:type") -> dict[Value, list[Band]]:
    """The rows of a table of tolerances, the smallest sizes first, for each value of a property."""
    query = f"""SELECT * {{ ?row a {rdf_class} ; {by} ?key ;
        kb:nominalOverMm ?over ; kb:nominalUpToMm ?up_to }} ORDER BY ?over ?row"""
    bands: dict[Value, list[Band]] = {}
    for row in selected_once(kb, query):
        bands.setdefault(row["key"], []).append(Band(row["over"], row["up_to"], row["row"]))
    return bands


@remembered
def has_tests(kb: KnowledgeBase) -> bool:
    return any(kb.store.quads_for_pattern(None, term("rdf:type"), term("kb:ImmersionTest")))


def errata_notes(kb: KnowledgeBase, table: Citation, *row_names: str) -> list[str]:
    """A sentence for each correction or doubt that the errata hold for these rows."""
    notes = []
    for name in row_names:
        for erratum in kb.nodes("kb:Erratum", {"kb:rowName": name}):
            if erratum.citation == table:
                state = (
                    "is in doubt"
                    if erratum.flag("kb:uncertain")
                    else f"is corrected from {erratum.text('kb:printedValue')}"
                )
                notes.append(f"{table} ({name}) {state}. {erratum.text('kb:evidence')}")
    return notes


def assumed_temperature(kb: KnowledgeBase) -> float:
    """In °C, for a question that gives none."""
    return constant(kb, "selection", "assumed_temperature").value


def lip_seal_advice(kb: KnowledgeBase, motion: str | None, bar: float | None) -> list[Text]:
    """What to tell a moving seal that an O-ring seldom serves. No question states a speed."""
    if motion == "rotary":
        return [Text("Unless the shaft turns slowly, a lip seal is the usual choice.")]
    if motion == "static":
        return []
    most_bar, most_mps = (
        constant(kb, "grooves", f"lip_seal_{x}").value for x in ("pressure", "speed")
    )
    advice = "Moving above {most_bar} or {most_mps}, a lip seal is the usual choice."
    return [Text(advice, most_bar=most_bar, most_mps=most_mps)] * ((bar or 0) > most_bar)
