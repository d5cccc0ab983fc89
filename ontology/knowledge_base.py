"""Read-only access to the knowledge graph."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import lru_cache, partial, wraps
from itertools import cycle, starmap
from typing import Any, Concatenate, ParamSpec, TypeAlias, TypeVar, cast

from pyoxigraph import (
    NamedNode,
    Quad,
    QueryResultsFormat,
    QuerySolutions,
    RdfFormat,
    Store,
    parse,
)

from ontology.citation import Citation
from ontology.errors import InputError
from ontology.node import Node
from ontology.ready_nodes import ReadyNodes
from ontology.terms import PREFIXES, Term, Value, iri, key_of, term, to_term, to_value

P = ParamSpec("P")
T = TypeVar("T")

# Some readers are keyed by what users type, and a server must not grow for ever.
_MOST_REMEMBERED = 20_000

KEEPING_PACKAGES = ("ontology", "rules.engine")
"""The only code that a `kept` result may depend on. A change to any file of it is noticed."""
Memos: TypeAlias = Callable[[tuple[str | bytes, ...], Callable[[], object]], object]


class KnowledgeBase:
    """The union of every source's graph. Get one from `ingest.open_knowledge_base()`."""

    def __init__(
        self,
        store: Store,
        slices: Mapping[str, bytes],
        rule_files: Sequence[str] = (),
        memos: Memos | None = None,
        ready: ReadyNodes | None = None,
    ) -> None:
        self.store = store
        self.rule_files = tuple(rule_files)
        """Paths of the user's own rule files."""
        self.own_rules_on_pyshacl = False
        """Whether those run there even if the built-in ones do not, to compare the engines."""
        self._slices, self._memos, self._ready = slices, memos, ready or ReadyNodes()
        self._cached: dict[Hashable, Callable[..., Any]] = {}

    def node(self, subject: NamedNode | str) -> Node | None:
        """The node with this IRI, if the graph says anything about it."""
        return _node(self, subject if isinstance(subject, str) else subject.value)

    def linked(self, node: Node, name: str) -> list[Node]:
        """The nodes that a property of `node` points to."""
        return [found for address in node.texts(name) if (found := self.node(address))]

    def nodes(self, rdf_class: str, having: Mapping[str, Term | Value] | None = None) -> list[Node]:
        """The nodes of a class that have these property values, in IRI order."""
        patterns = [(term(name), to_term(value)) for name, value in (having or {}).items()]
        patterns.append((term("rdf:type"), term(rdf_class)))
        # Reading all by turns finds the pattern that the fewest nodes fit, at the cost of those.
        found: list[list[Quad]] = [[] for _ in patterns]
        searches = [self.store.quads_for_pattern(None, *each) for each in patterns]
        for place in cycle(range(len(patterns))):
            if (quad := next(searches[place], None)) is None:
                break
            found[place].append(quad)
        nodes = map(self.node, sorted({cast(NamedNode, q.subject).value for q in found[place]}))
        return [node for node in nodes if node and all(starmap(node.has, patterns))]

    def subjects(self, name: str, value: Term | Value) -> list[str]:
        """The IRIs of the nodes that have this property value, in order."""
        quads = self.store.quads_for_pattern(None, term(name), to_term(value))
        return sorted({cast(NamedNode, quad.subject).value for quad in quads})

    def instances(self, rdf_class: str) -> list[str]:
        """The IRIs of the nodes of a class, in order."""
        return self.subjects("rdf:type", term(rdf_class))

    def statements(self, subject: NamedNode | str) -> list[Quad]:
        """Every statement about a node."""
        node = NamedNode(subject) if isinstance(subject, str) else subject
        return list(self.store.quads_for_pattern(node, None, None))

    def n_triples(self, addresses: Iterable[str]) -> bytes:
        """Every statement about these nodes, but the keys of their names."""
        return b"".join(map(self._n_triples_of, sorted(set(addresses))))

    def _n_triples_of(self, address: str) -> bytes:
        if ready := self._ready.get(f"<{address}>".encode()):
            return ready
        return node.n_triples() if (node := self.node(address)) else b""

    def select(self, query: str, **bindings: Term | Value) -> list[dict[str, Any]]:
        """Rows of one of the project's own SELECT queries, as Python values (None if unbound).

        `$name` in the query stands for the keyword argument `name`, written as an RDF term, so
        that text stays text. Queries that users write go through `ontology.sparql`.
        """
        if bindings:
            from string import Template

            query = Template(query).substitute({k: str(to_term(v)) for k, v in bindings.items()})
        solutions = self.store.query(query, prefixes=PREFIXES, use_default_graph_as_union=True)
        assert isinstance(solutions, QuerySolutions)
        names = [variable.value for variable in solutions.variables]
        return [
            {
                name: None if value is None else to_value(cast(Term, value))
                for name, value in zip(names, solution, strict=True)
            }
            for solution in solutions
        ]

    def values(self, pattern: str) -> dict[str, str]:
        """By `?node`, the `?value` of a pattern. As CSV, many reach Python in one piece."""
        import csv
        from io import StringIO

        query = f"SELECT ?node ?value {{ {pattern} }}"
        found = self.store.query(query, prefixes=PREFIXES, use_default_graph_as_union=True)
        text = cast(QuerySolutions, found).serialize(format=QueryResultsFormat.CSV) or b""
        rows = csv.reader(StringIO(text.decode(), newline=""))
        next(rows)
        return dict(rows)

    def slice(self, name: str) -> bytes:
        """A part of the graph that the cache holds ready, as it is read too often to query.

        For a `name` given with `kb:inSlice` in the vocabulary: those classes' nodes, as N-Triples
        that `ontology.columns` has packed.
        """
        return self._slices[name]

    def cite(self, source: str, table: str = "") -> Citation:
        """A citation of a source, by its id."""
        return Citation(source, _source_name(self, source), table)


Reader: TypeAlias = Callable[Concatenate[KnowledgeBase, P], T]


def lately(count: int) -> Callable[[Reader[P, T]], Reader[P, T]]:
    """Cache the latest `count` results of a function of the knowledge base, while that lives."""

    def keeping(read: Reader[P, T]) -> Reader[P, T]:
        @wraps(read)
        def recall(kb: KnowledgeBase, /, *args: P.args, **kwargs: P.kwargs) -> T:
            if read not in kb._cached:
                kb._cached[read] = lru_cache(count)(partial(read, kb))
            return cast(T, kb._cached[read](*args, **kwargs))

        return recall

    return keeping


def remembered(read: Reader[P, T]) -> Reader[P, T]:
    """As `lately`, for small results."""
    return lately(_MOST_REMEMBERED)(read)


def kept(read: Reader[P, T]) -> Reader[P, T]:
    """As `remembered`, and kept in the cache for later processes.

    The arguments are texts. The result is made of built-in types alone, so no named tuple.
    """
    name = f"{read.__module__}.{read.__qualname__}"
    if not name.startswith(KEEPING_PACKAGES):
        raise TypeError(f"{name} cannot be kept: a change to its code would not be noticed.")

    @wraps(read)
    def recall(kb: KnowledgeBase, /, *args: Any) -> T:
        make = partial(cast(Callable[..., T], read), kb, *args)
        return cast(T, kb._memos((name, *args), make)) if kb._memos else make()

    return remembered(cast(Reader[P, T], recall))


@kept
def described(kb: KnowledgeBase, pattern: str) -> bytes:
    """The N-Triples of each `?node` of a pattern, for the few that many questions share."""
    return kb.n_triples(kb.values(pattern))


@kept
def selected_once(kb: KnowledgeBase, query: str) -> list[dict[str, Any]]:
    """The rows of a whole table, of which every question needs a few."""
    return kb.select(query)


def source_ids(kb: KnowledgeBase, names: Iterable[str]) -> tuple[str, ...]:
    """The ids of these sources, in any letter case. An unknown one is an `InputError`."""
    wanted = [name.strip().lower() for name in names]
    known = [key_of(address) for address in kb.instances("kb:Source")] if wanted else []
    for name in wanted:
        if name not in known:
            raise InputError(f"No source is named {name!r}. Choose from: {', '.join(known)}.")
    return tuple(dict.fromkeys(wanted))


@lately(256)
def _node(kb: KnowledgeBase, address: str) -> Node | None:
    properties: dict[str, list[Term]] = {}
    ready = kb._ready.get(f"<{address}>".encode())
    for quad in (
        parse(ready, RdfFormat.N_TRIPLES, lenient=True) if ready else kb.statements(address)
    ):
        properties.setdefault(quad.predicate.value, []).append(quad.object)  # type: ignore[arg-type]
    return Node(address, properties, kb.cite) if properties else None


@remembered
def _source_name(kb: KnowledgeBase, source: str) -> str:
    node = kb.node(iri("source", source))
    return (node and node.optional_text("skos:prefLabel")) or source
