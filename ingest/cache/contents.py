"""What goes into a store: the bundled statements, what follows from them, and the slices."""

import gc
import re
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import cast

from pyoxigraph import (
    Literal,
    NamedNode,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    parse,
)

from ingest.cache.opening import READY
from ingest.mappers import load_tables
from ontology.class_mates import PREMISES, rated_members, tally_statements
from ontology.columns import columns_of, packed
from ontology.disagreement import RATINGS_THAT_DIFFER, contradictions
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import MATERIAL_LIST, MATERIAL_LIST_QUERY
from ontology.names import NAME_PROPERTIES, name_index
from ontology.ready_nodes import ready_text, subject_of, without_nodes
from ontology.schema_files import derivation_queries, vocabulary_statements
from ontology.statements import StatementText
from ontology.terms import BASE, PREFIXES, iri, term

VOCABULARY_GRAPH = iri("graph", "vocabulary")
INDEX_GRAPH = iri("graph", "index")

# Kept beside the store, for a build with datasets to start from.
_PREMISES, _DERIVED = "premises.nq", "derived.nt"
# The share of the statements that takes as long to load as the rest does with the index graph.
_FIRST_LOAD = 0.9
_READY_KINDS = tuple(f"<{BASE}{kind}:".encode() for kind in ("rating", "printed-row"))


def write_contents(folder: Path) -> None:
    """Fill a new folder with the store and its slices.

    A bulk load keeps one core busy, so there are two. They write no log. Compacting their files
    would take a quarter of the time and double the size, and no question gains by it.
    """
    (folder / "slices").mkdir(parents=True)
    with _without_collection(), ThreadPoolExecutor(1) as beside:
        opening = beside.submit(Store, folder / "store")
        graph = bundled_statements()
        stated, store = graph.text(), opening.result()
        cut = stated.index(b"\n", int(len(stated) * _FIRST_LOAD)) + 1
        first = beside.submit(_bulk_load, store, stated[:cut])
        index = _index(graph, folder)
        _bulk_load(store, stated[cut:] + index)
        lines = (line for quads in (stated, index) for line in quads.split(b"\n"))
        triples = (
            line[: line.rindex(b"<")] + b".\n" for line in lines if line.startswith(_READY_KINDS)
        )
        (folder / READY).write_bytes(ready_text(triples))
        first.result()
        _write_slices(store, folder)


def finish_store(store: Store, folder: Path, added: Sequence[NamedNode], compact: bool) -> None:
    """Bring the derived facts and the slices of a copy up to date with the graphs `added` to it."""
    premises = _in_memory((folder / _PREMISES).read_bytes())
    old = set((folder / _DERIVED).read_bytes().splitlines(keepends=True))
    places = [(name, graph) for name in premise_names() for graph in added]
    for name, graph in [*places, ("kb:coveredBy", INDEX_GRAPH)]:
        premises.extend(store.quads_for_pattern(None, term(name), None, graph))
    new = derive(premises)
    for stale in parse(_in_index(old - new), RdfFormat.N_QUADS):
        store.remove(stale)
    _bulk_load(store, _in_index(new - old))
    changed = set(map(subject_of, old ^ new))
    (folder / READY).write_bytes(without_nodes((folder / READY).read_bytes(), changed))
    for name in (_PREMISES, _DERIVED):
        (folder / name).unlink()
    _write_slices(store, folder)
    if compact:
        store.optimize()
    store.flush()


def bundled_statements() -> StatementText:
    """The vocabulary and every bundled table."""
    graph = StatementText()
    load_tables(graph)
    graph.extend(vocabulary_statements(), VOCABULARY_GRAPH)
    graph.extend(vocabulary_statements(internal=True), INDEX_GRAPH)
    return graph


def premise_names() -> list[str]:
    """Every name in the queries, which spell out each property that they read."""
    text = "\n".join([*derivation_queries(), RATINGS_THAT_DIFFER, *PREMISES])
    names = re.findall(rf"\b(?:{'|'.join(PREFIXES)}):\w+", text)
    return sorted({"rdf:type", "kb:constantValue", *names})


def derive(premises: Store) -> set[bytes]:
    """Lines of N-Triples from the queries of `derived/`, each seeing the results of those before.

    They are what follows from the data whatever the question, and are added to `premises`. That is
    a copy in memory of just the properties that the queries read, which is several times quicker
    than the disk, and need not wait until the store is loaded.
    """
    lines: set[bytes] = set()
    for query in derivation_queries():
        triples = premises.query(query, prefixes=PREFIXES, use_default_graph_as_union=True)
        text = cast(QueryTriples, triples).serialize(format=RdfFormat.N_TRIPLES) or b""
        premises.load(text, RdfFormat.N_TRIPLES, lenient=True)
        lines.update(text.splitlines(keepends=True))
    kb = KnowledgeBase(premises, {})
    lines.update(f"{each.triple} .\n".encode() for each in tally_statements(kb, rated_members(kb)))
    return lines | {
        f"<{worse.rating}> {term('kb:contradictedIn')} <{better.source}> .\n".encode()
        for better, worse in contradictions(kb)
    }


def _bulk_load(store: Store, quads: bytes) -> None:
    store.bulk_load(quads, RdfFormat.N_QUADS, lenient=True)


def _index(graph: StatementText, folder: Path) -> bytes:
    """The N-Quads of the index graph: what is derived, and the keys of the names."""
    text = graph.text(premise_names())
    (folder / _PREMISES).write_bytes(text)
    premises = _in_memory(text + graph.text(NAME_PROPERTIES))
    derived = derive(premises)
    (folder / _DERIVED).write_bytes(b"".join(derived))
    return _in_index([*derived, name_index(premises)])


def _in_memory(quads: bytes) -> Store:
    store = Store()
    store.load(quads, RdfFormat.N_QUADS, lenient=True)
    return store


def _in_index(triples: Iterable[bytes]) -> bytes:
    """N-Triples as N-Quads. A line break within a literal is escaped, so each one ends a line."""
    return b"".join(triples).replace(b" .\n", f" {INDEX_GRAPH} .\n".encode())


def _write_slices(store: Store, folder: Path) -> None:
    for name in {quad.object for quad in store.quads_for_pattern(None, term("kb:inSlice"), None)}:
        assert isinstance(name, Literal)
        triples = _slice(store, name).serialize(format=RdfFormat.N_TRIPLES) or b""
        (folder / "slices" / f"{name.value}.nt").write_bytes(packed(columns_of(triples)))
    materials = store.query(MATERIAL_LIST_QUERY, prefixes=PREFIXES, use_default_graph_as_union=True)
    assert isinstance(materials, QuerySolutions)
    materials.serialize(folder / "slices" / MATERIAL_LIST, QueryResultsFormat.CSV)


@contextmanager
def _without_collection() -> Iterator[None]:
    """The build makes no cycles, and looking for them among its rows costs it a second."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _slice(store: Store, name: Literal) -> QueryTriples:
    triples = store.query(
        f"""CONSTRUCT {{ ?node ?property ?value }} WHERE {{
            ?class kb:inSlice {name} . ?node a ?class ; ?property ?value .
            FILTER (?property != kb:nameKey)
        }}""",
        prefixes=PREFIXES,
        use_default_graph_as_union=True,
    )
    assert isinstance(triples, QueryTriples)
    return triples
