"""A dataset in memory."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from pyoxigraph import BlankNode, NamedNode, Quad, Triple

from ontology.terms import Term, Value, iri, prefixed, term, to_term

Description = dict[str, list[Term]]
"""What is said of one node, by prefixed property name."""

Given = Mapping[str, Term | Value | Iterable[Term | Value] | None]

FLUID, COMPOUND, RANGE = "kb:Fluid", "kb:Compound", "kb:TemperatureRange"
RATING, SOURCE = "kb:Rating", "kb:Source"
APPROVAL, TRAIT, TEST = "kb:HeldApproval", "kb:StatedTrait", "kb:ImmersionTest"


class Fault(NamedTuple):
    """What is wrong with a node, and the cure."""

    node: str
    property: str
    value: str
    message: str


@dataclass
class Dataset:
    name: str
    nodes: dict[str, Description] = field(default_factory=dict)

    @property
    def source(self) -> NamedNode:
        return iri("source", self.name)

    @property
    def header(self) -> Description:
        return self.nodes[self.source.value]

    def instances(self, rdf_class: str) -> dict[str, Description]:
        wanted = term(rdf_class)
        return {key: node for key, node in self.nodes.items() if wanted in node.get("rdf:type", ())}


def describe(properties: Given) -> Description:
    """A description of Python values. None and an empty list say nothing."""
    description = {}
    for name, given in properties.items():
        if given is not None:
            values = [given] if isinstance(given, _SINGLE) else given
            if terms := list(dict.fromkeys(map(to_term, values))):
                description[name] = terms
    return description


_SINGLE = Term | Value


def text_of(node: Description, name: str) -> str | None:
    return node[name][0].value if name in node else None


def texts_of(node: Description, *names: str) -> list[str]:
    return [value.value for name in names for value in node.get(name, ())]


def number_of(node: Description, name: str) -> float | None:
    return float(node[name][0].value) if name in node else None


def is_a(node: Description, rdf_class: str) -> bool:
    return term(rdf_class) in node.get("rdf:type", ())


def shorten(address: str) -> str:
    """The prefixed name of an IRI, or the IRI in angle brackets."""
    name = prefixed(address)
    return name if name != address or address.startswith("_:") else f"<{address}>"


def group(quads: Iterable[Quad]) -> dict[str, Description]:
    """Statements by subject. A blank node's key starts with `_:`."""
    nodes: dict[str, Description] = {}
    names: dict[NamedNode, str] = {}
    # Most values recur thousands of times, and each copy would cost memory.
    shared: dict[object, Term] = {}
    for subject, predicate, value, _ in quads:
        if value not in shared:
            if not isinstance(value, Term):
                raise SyntaxError(f"{subject} quotes a triple, which a dataset cannot hold")
            shared[value] = value
        if predicate not in names:
            assert isinstance(predicate, NamedNode)
            names[predicate] = shorten(predicate.value)
        assert isinstance(subject, Term)
        values = nodes.setdefault(address_of(subject), {}).setdefault(names[predicate], [])
        values.append(shared[value])
    for node in nodes.values():
        for name, values in node.items():
            if len(values) > 1:
                node[name] = list(dict.fromkeys(values))
    return nodes


def address_of(node: Term) -> str:
    return f"_:{node.value}" if isinstance(node, BlankNode) else node.value


def triples(nodes: Iterable[tuple[str, Description]]) -> Iterator[Triple]:
    for address, node in nodes:
        subject = NamedNode(address)
        for name, values in node.items():
            for value in values:
                yield Triple(subject, term(name), value)
