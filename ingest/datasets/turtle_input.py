"""Reading a Turtle file into a dataset. Parsing never fetches anything."""

from collections.abc import Callable, Iterator

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, parse

from ingest.charts.problems import Cell, Problem, Problems
from ingest.datasets.builder import DatasetBuilder
from ingest.datasets.converting.compounds import read_cure
from ingest.datasets.converting.fluids import FluidResolver, parse_cas
from ingest.datasets.file_format import OPENING, check_version, check_whole
from ingest.datasets.model import (
    APPROVAL,
    COMPOUND,
    FLUID,
    RANGE,
    RATING,
    SOURCE,
    TEST,
    TRAIT,
    Description,
    Fault,
    address_of,
    describe,
    group,
    is_a,
    shorten,
    text_of,
    texts_of,
)
from ingest.datasets.structure import DECIMALS, LINKS, SYNONYMS, class_of, node_faults
from ingest.tables.decoding import decode
from ingest.tables.limits import MAX_RATINGS
from ingest.tables.table import clean_text
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.phrases import split_percentage
from ontology.terms import BASE, Term, term

# The import states these itself, or the cache derives them.
_RESTATED = ("dcterms:source", "prov:wasDerivedFrom", "kb:nameKey", "kb:coveredBy")
_Step = Callable[[str, Description, Cell], None]


def problem_of(fault: Fault, origin: Cell | None) -> Problem:
    """A node's fault, at the place in the file that the node comes from."""
    if origin and origin.row is not None:
        return Problem(origin, fault.message)
    node = origin.column if origin else shorten(fault.node)
    return Problem(Cell(fault.value, None, f"{node} {fault.property}".strip()), fault.message)


def read_turtle(name: str, content: bytes, encoding: str | None) -> dict[str, Description]:
    text = decode(name, content, encoding)[0].encode()
    try:
        (check_whole if text.startswith(OPENING[:20]) else check_version)(text)
        nodes = group(parse(text, RdfFormat.TURTLE, base_iri=f"{BASE}file:"))
    except InputError as error:
        raise InputError(f"{name} cannot be imported. {error}") from error
    except SyntaxError as error:
        raise InputError(f"{name} is not valid Turtle: {error.msg}. Correct it.") from error
    if sum(is_a(node, RATING) or is_a(node, TEST) for node in nodes.values()) > MAX_RATINGS:
        raise InputError(f"{name} has more than the limit of {MAX_RATINGS:,} ratings. Split it.")
    return nodes


class TurtleConverter:
    def __init__(self, builder: DatasetBuilder, bundled: KnowledgeBase, problems: Problems) -> None:
        self.builder, self.bundled, self.problems = builder, bundled, problems
        self.catalogue = builder.catalogue
        self.fluids = FluidResolver(builder)
        self._moved: dict[str, str] = {}

    def convert(self, given: dict[str, Description]) -> None:
        origins = {
            address: Cell("", None, f"node {n}" if address.startswith("_:") else shorten(address))
            for n, address in enumerate(given, start=1)
        }
        nodes = dict(self._additions(given, origins))
        # `kb:approval` on a compound is short for a kb:HeldApproval with no conditions.
        for address, node in list(nodes.items()):
            for approval in node.pop("kb:approval", ()) if is_a(node, COMPOUND) else ():
                held = f"{address} {approval}"
                itself = BlankNode(address[2:]) if address.startswith("_:") else NamedNode(address)
                nodes[held] = describe(
                    {"rdf:type": term(APPROVAL), "kb:compound": itself, "kb:approval": approval}
                )
                origins[held] = origins[address]

        def exists(address: str, *classes: str) -> bool:
            declared = any(is_a(nodes.get(address, {}), each) for each in classes)
            return declared or self.catalogue.has(address, *classes)

        sound = {}
        for address, node in nodes.items():
            faults = list(node_faults(address, self._completed(node, nodes), exists))
            self.problems += [problem_of(fault, origins[address]) for fault in faults]
            if not faults:
                sound[address] = node
        steps: dict[str, _Step] = {
            FLUID: self._fluid,
            SYNONYMS: self._names,
            COMPOUND: self._compound,
            RANGE: _adding(self.builder.add_range),
            RATING: _adding(self.builder.add_rating),
            APPROVAL: _adding(self.builder.add_approval),
            TRAIT: self._trait,
            TEST: _adding(self.builder.add_test),
        }
        for rdf_class, step in steps.items():
            members = [address for address, node in sound.items() if class_of(node) == rdf_class]
            for address in sorted(members, key=lambda each: "skos:broader" in sound[each]):
                node = sound[address]
                # A node that links to a refused one has no problem of its own.
                if all(
                    to in self._moved for to in _targets(node) if "rdf:type" in nodes.get(to, ())
                ):
                    with self.problems.at(origins[address]):
                        step(address, self._redirected(node), origins[address])

    def _additions(
        self, given: dict[str, Description], origins: dict[str, Cell]
    ) -> Iterator[tuple[str, Description]]:
        """The nodes, less what the bundled data says already, as an export repeats it."""
        for address, stated in given.items():
            node = {name: values for name, values in stated.items() if name not in _RESTATED}
            held = [] if address.startswith("_:") else self.bundled.statements(address)
            if held:
                node = _beyond(node, group(held)[address])
                for name in (
                    set(node) - {"skos:altLabel"} if self.catalogue.has(address, FLUID) else node
                ):
                    cure = "A dataset cannot change a bundled node. Delete the statement."
                    fault = Fault(address, name, node[name][0].value, cure)
                    self.problems.append(problem_of(fault, origins[address]))
                if "skos:altLabel" in node and self.catalogue.has(address, FLUID):
                    yield address, {"skos:altLabel": node["skos:altLabel"]}
            elif node and not is_a(node, SOURCE):
                yield address, {name: [_tidied(name, v) for v in node[name]] for name in node}

    def _completed(self, node: Description, nodes: dict[str, Description]) -> Description:
        """Fill in what the import can tell by itself."""
        if "rdf:type" in node:
            node["dcterms:source"] = [self.builder.dataset.source]
            node.setdefault("kb:table", [Literal("")])
        if is_a(node, RATING) or is_a(node, TEST):
            fluid = address_of(node["kb:fluid"][0]) if "kb:fluid" in node else ""
            names = texts_of(
                self.catalogue.nodes.get(fluid) or nodes.get(fluid, {}), "skos:prefLabel"
            )
            node.setdefault("kb:printedName", [Literal(names[0] if names else fluid)])
        if is_a(node, RATING):
            node.setdefault("kb:scale", [Literal("1234")])
        return node

    def _redirected(self, node: Description) -> Description:
        for name in set(node) & set(LINKS):
            addresses = map(address_of, node[name])
            node[name] = [NamedNode(self._moved.get(address, address)) for address in addresses]
        return node

    def _fluid(self, address: str, node: Description, origin: Cell) -> None:
        label, parent = node["skos:prefLabel"][0].value, text_of(node, "skos:broader")
        if parent and self.catalogue.substance_of(parent) != parent:
            raise InputError("A variant cannot have variants. Point skos:broader to the substance.")
        cas = parse_cas(text_of(node, "kb:casNumber") or "")
        if self.fluids.without_band(label)[1]:
            self.builder.warn(f"The temperature in {label!r} is only a name. Use kb:maxTempC.")
        described = {
            name: node[name] for name in node if "oncentration" in name or name == "kb:state"
        }
        means_known = self.catalogue.fluids.find(split_percentage(label)[0])
        if parent and described and not means_known and not self.catalogue.same_fluid(node):
            fluid = self.builder.new_fluid(
                label, described | describe({"skos:broader": NamedNode(parent)}), origin
            )
        else:
            fluid = self.fluids.resolve(label, origin, cas=cas, variant_of=parent)
        self._moved[address] = fluid
        added: Description = {
            n: node[n] for n in ("kb:fluidClass", "kb:needsTemperature") if n in node
        }
        self.builder.add_to_fluid(fluid, added)
        self._names(fluid, node, origin)

    def _names(self, address: str, node: Description, origin: Cell) -> None:
        for name in texts_of(node, "skos:altLabel"):
            with self.problems.at(origin):
                self.fluids.add_synonym(address, clean_text(name))

    def _compound(self, address: str, node: Description, origin: Cell) -> None:
        code, traits = node.pop("kb:code")[0].value, node.pop("kb:trait", [])
        if cure := node.pop("kb:cure", None):
            node |= describe({"kb:cure": read_cure(cure[0].value)})
        self._moved[address] = self.builder.compound(code, node, origin)
        for trait in traits:
            self.builder.add_trait(self._moved[address], NamedNode(trait.value), origin)

    def _trait(self, _address: str, node: Description, origin: Cell) -> None:
        compound, trait = texts_of(node, "kb:compound", "kb:statedTrait")
        self.builder.add_trait(compound, NamedNode(trait), origin)


def _adding(add: Callable[[Description, Cell], None]) -> _Step:
    """For the nodes that get new IRIs, and that nothing links to."""
    return lambda _address, node, origin: add(node, origin)


def _beyond(node: Description, known: Description) -> Description:
    added = {n: [v for v in values if v not in known.get(n, ())] for n, values in node.items()}
    return {name: values for name, values in added.items() if values}


def _targets(node: Description) -> list[str]:
    return [address_of(value) for name in LINKS for value in node.get(name, ())]


def _tidied(name: str, value: Term) -> Term:
    if not isinstance(value, Literal):
        return value
    if name in DECIMALS and value.datatype == term("xsd:integer"):
        return Literal(value.value, datatype=term("xsd:decimal"))
    if value.language or value.datatype == term("xsd:string"):
        return Literal(clean_text(value.value), language=value.language)
    return value
