"""The fluids and materials that a dataset can refer to, and their names."""

from collections.abc import Container, Iterable
from typing import Any

from pyoxigraph import NamedNode, RdfFormat, parse

from ingest.datasets.model import (
    COMPOUND,
    FLUID,
    Description,
    group,
    is_a,
    number_of,
    text_of,
    texts_of,
)
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, described, selected_once
from ontology.lookup import named
from ontology.media import Medium, medium_if_any
from ontology.names import NAME_PROPERTIES, NameIndex, bearers, name_keys
from ontology.terms import key_of

FAMILY, OTHER_MATERIAL = "kb:Family", "kb:OtherMaterial"
_KNOWN = f"""VALUES ?class {{
        {FLUID} {FAMILY} {COMPOUND} {OTHER_MATERIAL} kb:Approval kb:FluidClass kb:Trait kb:Source
    }} ?node a ?class FILTER NOT EXISTS {{ ?node kb:referenceOnly true }}"""
_REFERENCES = "SELECT ?node { ?node kb:referenceOnly true }"
_GRADES = "SELECT ?material ?grade { ?r kb:fluid $fluid ; kb:grade ?grade ; kb:material ?material }"
_LONGEST_ABBREVIATION = 6
_MORE_THAN_A_NAME = (
    *("kb:addsClass", "kb:nameAssumption", "kb:nameRemark", "kb:mayMean"),
    *("kb:mostStrengthPct", "kb:impliesTemperature", "kb:hasGrades"),
)


class Nodes(dict[str, Description]):
    """Descriptions by IRI. The reference substances are thousands, and are read on demand."""

    def __init__(self, bundled: KnowledgeBase, references: frozenset[str]) -> None:
        self._bundled, self._references = bundled, references

    def __missing__(self, address: str) -> Description:
        if address not in self._references:
            raise KeyError(address)
        return self.setdefault(address, group(self._bundled.statements(address))[address])

    def __contains__(self, address: object) -> bool:
        return address in self._references or super().__contains__(address)

    def get(self, address: str, default: Any = None, /) -> Any:
        return self[address] if address in self else default  # noqa: SIM401


class FluidNames(NameIndex):
    """Looks the reference substances up in the store's own index."""

    def __init__(
        self, bundled: KnowledgeBase, references: frozenset[str], start: NameIndex | None = None
    ) -> None:
        super().__init__(start)
        self._bundled, self._references = bundled, references
        self.ceded: set[tuple[str, str]] = set()
        """The keys that a reference substance has given up to a dataset's fluid, with its IRI."""

    def find(self, name: str) -> list[str]:
        return bearers(name, self._under)

    def _under(self, key: str) -> list[str]:
        stored = self._references.intersection(self._bundled.subjects("kb:nameKey", key))
        kept = {address for address in stored if (key, address) not in self.ceded}
        return sorted(kept.union(self._by_key.get(key, ())))


class Catalogue:
    """Starts with the bundled data, and grows with each dataset's own fluids and compounds."""

    def __init__(self, bundled: KnowledgeBase) -> None:
        self.references = frozenset(row["node"] for row in selected_once(bundled, _REFERENCES))
        """The bundled substances that nothing rates. Iterating `nodes` may miss them."""
        self.nodes: dict[str, Description] = Nodes(bundled, self.references)
        self.fluids = FluidNames(bundled, self.references)
        self.materials, self.approvals = NameIndex(), NameIndex()
        self._bundled = bundled
        known = parse(described(bundled, _KNOWN), RdfFormat.N_TRIPLES, lenient=True)
        for address, node in group(known).items():
            self.add(address, node)
        self.bundled = self.references.union(self.nodes)
        self.bundled_fluids = FluidNames(bundled, self.references, self.fluids)

    def add(self, address: str, node: Description) -> None:
        self.nodes[address] = node
        for name in texts_of(node, *NAME_PROPERTIES):
            if is_a(node, FLUID):
                self.fluids.add(name, address)
            elif is_a(node, FAMILY) or is_a(node, COMPOUND):
                self.materials.add(name, address)
            elif is_a(node, "kb:Approval"):
                self.approvals.add(name, address)

    def cede(self, name: str) -> bool:
        """Take a name from a reference substance, for a user who has made it a synonym.

        False if the name is another kind of fluid's.
        """
        found = self.fluids.find(name)
        if len(found) != 1 or found[0] not in self.references:
            return False
        self.fluids.ceded.update((key, found[0]) for key in name_keys(name))
        return True

    def free_address(self, address: str, taken: Container[str] = ()) -> str:
        while address in self.nodes or address in taken:
            address += "_"
        return address

    def has(self, address: str, *classes: str) -> bool:
        return any(is_a(self.nodes.get(address, {}), each) for each in classes)

    def keys_of(self, rdf_class: str) -> list[str]:
        return sorted(key_of(key) for key, node in self.nodes.items() if is_a(node, rdf_class))

    def label(self, address: str) -> str:
        """A material's code, or a fluid's name."""
        return texts_of(self.nodes[address], "kb:code", "skos:prefLabel")[0]

    def substance_of(self, fluid: str) -> str:
        return text_of(self.nodes[fluid], "skos:broader") or fluid

    def family_of(self, material: str) -> str | None:
        node = self.nodes[material]
        return material if is_a(node, FAMILY) else text_of(node, "kb:family")

    def hardness_of(self, material: str) -> int | None:
        return int(number_of(self.nodes[material], "kb:hardness") or 0) or None

    def materials_named(self, name: str) -> list[str]:
        return self.materials.find(name)

    def holders_of_code(self, code: str) -> list[str]:
        """The materials that keep a new compound from having this code. A hidden label does not."""
        return [
            each
            for each in self.materials.find(code)
            if name_keys(code) not in map(name_keys, texts_of(self.nodes[each], "skos:hiddenLabel"))
        ]

    def family_names(self) -> dict[str, str]:
        return {
            name: address
            for address, node in self.nodes.items()
            if is_a(node, FAMILY)
            for name in texts_of(node, *NAME_PROPERTIES)
        }

    def same_fluid(self, node: Description, synonyms: Iterable[str] = ()) -> str | None:
        """The known fluid that a declared one is: by name, by qualifier or by CAS number.

        A synonym counts if it spells out one reference substance. TEG could be anything.
        """
        names = texts_of(node, "skos:prefLabel")
        qualifiers = texts_of(node, "kb:concentration", "kb:state")
        if substance := text_of(node, "skos:broader"):
            # Bounds or a state describe the whole variant, whatever its substance is called.
            bounded = "kb:minConcentrationPct" in node or "kb:maxConcentrationPct" in node
            if len(qualifiers) == 1 and (bounded or "kb:state" in node):
                names.append(f"{self.label(substance)}, {qualifiers[0]}")
        else:
            names += texts_of(node, "kb:casNumber")
            meant = {
                address: name
                for name in synonyms
                for address in self.references.intersection(self.fluids.find(name))
                if len(name) > _LONGEST_ABBREVIATION or name.lower() == self.label(address)
            }
            names += meant.values() if len(meant) == 1 else ()
        known = (found[0] for name in names if len(found := self.fluids.find(name)) == 1)
        return next(known, None) or (None if substance else self.everyday_fluid(names[0]))

    def bundled_grades(self, fluid: str) -> dict[str, list[int]]:
        """By material."""
        grades: dict[str, list[int]] = {}
        if fluid in self.bundled:
            for row in self._bundled.select(_GRADES, fluid=NamedNode(fluid)):
                grades.setdefault(row["material"], []).append(row["grade"])
        return grades

    def medium(self, name: str) -> Medium | None:
        """The name as a question about the bundled data reads it."""
        try:
            return medium_if_any(self._bundled, name)
        except InputError:
            return None

    def choices(self, name: str) -> list[Medium]:
        """The fluids between which an everyday name leaves the choice."""
        found = named(self._bundled, ("kb:FluidName",), name)
        media = (self.medium(choice) for each in found for choice in each.texts("kb:mayMean"))
        return [each for each in media if each]

    def everyday_fluid(self, name: str) -> str | None:
        """The fluid that an everyday name is just another name for, as demin water is for water.

        A name that says more, or rests on an assumption, joins nothing: a rating in an OAT coolant
        must not count for water with glycol. The user's fluid then takes that name over.
        """
        found = named(self._bundled, ("kb:FluidName",), name)
        if len(found) != 1 or any(map(found[0].texts, _MORE_THAN_A_NAME)):
            return None
        return found[0].optional_text("kb:means")
