"""What goes into a store: the bundled statements, what follows from them, and the slices."""

import gc
import re
from collections.abc import Iterable, Iterator, Sequence, Set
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
from ingest.declared_tables import DeclaredTables
from ingest.mappers import load_programmed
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
# Compacting rewrites the whole store, which a small dataset does not repay.
_NODES_WORTH_COMPACTING = 2000
_OURS, _SUBSTANCE = f"<{BASE}".encode(), f"<{PREFIXES['fluid']}cas-".encode()


def write_contents(folder: Path) -> None:
    """Fill a new folder with the store and its slices.

    A bulk load keeps one core busy, so it begins while the other tables are still read. It writes
    no log. Compacting the files would take a quarter of the time and double the size, and no
    question gains by it.
    """
    (folder / "slices").mkdir(parents=True)
    with _without_collection(), ThreadPoolExecutor(1) as beside:
        opening, graphs, texts, loads = beside.submit(Store, folder / "store"), [], [], []
        for load in (load_programmed, _load_declared):
            graphs.append(StatementText())
            load(graphs[-1])
            texts.append(graphs[-1].text())
            loads.append(beside.submit(_bulk_load, opening.result(), texts[-1]))
        index = _index(graphs, folder)
        loads.append(beside.submit(_bulk_load, store := opening.result(), index))
        (folder / READY).write_bytes(ready_text(_ready_triples(b"".join((*texts, index)))))
        for each in loads:
            each.result()
        _write_slices(store, folder)


def finish_store(store: Store, folder: Path, added: Sequence[NamedNode], nodes: Set[str]) -> None:
    """Bring a copy up to date with the graphs `added` to it, which speak of these nodes."""
    premises = _in_memory((folder / _PREMISES).read_bytes())
    old = set((folder / _DERIVED).read_bytes().splitlines(keepends=True))
    places = [(name, graph) for name in premise_names() for graph in added]
    for name, graph in [*places, ("kb:coveredBy", INDEX_GRAPH)]:
        premises.extend(store.quads_for_pattern(None, term(name), None, graph))
    new = derive(premises)
    for stale in parse(_in_index(old - new), RdfFormat.N_QUADS):
        store.remove(stale)
    _bulk_load(store, _in_index(new - old))
    covered = (str(q.subject) for q in store.quads_for_pattern(None, term("kb:coveredBy"), None))
    spoken_of = (*covered, *(f"<{each}>" for each in nodes))
    changed = {*map(subject_of, old ^ new), *map(str.encode, spoken_of)}
    (folder / READY).write_bytes(without_nodes((folder / READY).read_bytes(), changed))
    for name in (_PREMISES, _DERIVED):
        (folder / name).unlink()
    _write_slices(store, folder)
    if len(nodes) > _NODES_WORTH_COMPACTING:
        store.optimize()
    store.flush()


def _load_declared(graph: StatementText) -> None:
    DeclaredTables().load(graph)
    graph.extend(vocabulary_statements(), VOCABULARY_GRAPH)
    graph.extend(vocabulary_statements(internal=True), INDEX_GRAPH)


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


def _ready_triples(quads: bytes) -> Iterator[bytes]:
    """The unrated substances and the keys of names are many and seldom read, and are left out."""
    key = f" {term('kb:nameKey')} ".encode()
    for line in quads.split(b"\n"):
        if line.startswith(_OURS) and not line.startswith(_SUBSTANCE) and key not in line:
            yield line[: line.rindex(b"<")] + b".\n"


def _bulk_load(store: Store, quads: bytes) -> None:
    store.bulk_load(quads, RdfFormat.N_QUADS, lenient=True)


def _index(graphs: Sequence[StatementText], folder: Path) -> bytes:
    """The N-Quads of the index graph: what is derived, and the keys of the names."""
    text = b"".join(each.text(premise_names()) for each in graphs)
    (folder / _PREMISES).write_bytes(text)
    premises = _in_memory(text + b"".join(each.text(NAME_PROPERTIES) for each in graphs))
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
