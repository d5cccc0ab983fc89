"""One node of the graph, with typed access to its properties."""

from collections.abc import Callable, Mapping
from functools import cache

from pyoxigraph import NamedNode

from ontology.citation import Citation
from ontology.terms import Term, key_of, term, to_value


class Node:
    """Properties are prefixed names. A linked node is given as its IRI, by `text`."""

    __slots__ = ("_cite", "_properties", "iri")

    def __init__(
        self, iri: str, properties: Mapping[str, list[Term]], cite: Callable[[str, str], Citation]
    ) -> None:
        self.iri = iri
        self._properties = properties
        self._cite = cite

    def __repr__(self) -> str:
        return f"Node({self.iri})"

    @property
    def key(self) -> str:
        """The last part of the IRI."""
        return key_of(self.iri)

    @property
    def citation(self) -> Citation:
        return self._cite(key_of(self.text("dcterms:source")), self.optional_text("kb:table") or "")

    def has(self, link: NamedNode, value: Term) -> bool:
        return value in self._properties.get(link.value, ())

    def is_a(self, rdf_class: str) -> bool:
        return term(rdf_class) in self._terms("rdf:type")

    def texts(self, name: str) -> list[str]:
        return sorted({value.value for value in self._terms(name)})

    def keys(self, name: str) -> list[str]:
        """The keys of the nodes that a property links to."""
        return [key_of(address) for address in self.texts(name)]

    def optional_text(self, name: str) -> str | None:
        if not (found := self._properties.get(_address(name))):
            return None
        return min(value.value for value in found) if found[1:] else found[0].value

    def text(self, name: str) -> str:
        value = self.optional_text(name)
        if value is None:
            raise KeyError(f"{self.iri} has no {name}")
        return value

    def optional_number(self, name: str) -> float | None:
        value = self.optional_text(name)
        return None if value is None else float(value)

    def number(self, name: str) -> float:
        return float(self.text(name))

    def integer(self, name: str) -> int:
        return int(self.text(name))

    def flag(self, name: str) -> bool:
        return any(to_value(value) is True for value in self._terms(name))

    def n_triples(self) -> bytes:
        """Without the keys of its names."""
        return "".join(
            f"<{self.iri}> <{link}> {value} .\n"
            for link, values in self._properties.items()
            if link != _address("kb:nameKey")
            for value in values
        ).encode()

    def _terms(self, name: str) -> list[Term]:
        return self._properties.get(_address(name), [])


@cache
def _address(name: str) -> str:
    return term(name).value
