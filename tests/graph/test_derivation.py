"""The store holds what follows from all the data, as does the text beside it, and has no log."""

from collections import defaultdict

from pyoxigraph import RdfFormat, Store

from ingest import import_chart, open_knowledge_base
from ingest.cache.contents import INDEX_GRAPH, derive
from ontology.ready_nodes import subject_of

TRIPLES = RdfFormat.N_TRIPLES
CHART = """fluid,NBR,EPDM
acetone,A,D
sulfuric acid 40%,C,A
sulfuric acid 10-50%,C,B
pentane,A,D
Acme coolant 10%,A,B
"""
STATED = """CONSTRUCT { ?s ?p ?o } WHERE {
    GRAPH ?g { ?s ?p ?o }
    FILTER (?g != <urn:sealkb:graph:index> || ?p = <urn:sealkb:vocab:coveredBy>)
}"""


def test_a_build_with_a_dataset_holds_what_follows_from_every_statement(home, tmp_path):
    (tmp_path / "chart.csv").write_text(CHART, encoding="utf-8")
    import_chart(tmp_path / "chart.csv", "acme")
    kb, everything = open_knowledge_base(), Store()
    store = kb.store
    everything.load(stated := store.query(STATED).serialize(format=TRIPLES), TRIPLES)
    index = store.dump(format=TRIPLES, from_graph=INDEX_GRAPH).splitlines(keepends=True)
    derived = {line for line in index if b":nameKey>" not in line and b":coveredBy>" not in line}
    internal_terms = {line for line in derived if line.startswith(b"<urn:sealkb:vocab:")}
    assert derived - internal_terms == derive(everything)
    assert any(b":contradictedIn> <urn:sealkb:source:acme>" in line for line in derived)
    stored = defaultdict(set)
    for line in (*stated.splitlines(keepends=True), *derived):
        stored[subject_of(line)].add(line)
    ready = {node: set(text.splitlines(True)) for node in stored if (text := kb._ready.get(node))}
    assert len(ready) > 16_000
    assert [node for node in ready if ready[node] != stored[node]] == []
    logs = [path.stat().st_size for path in home.glob("cache/build-*/content/store/*.log")]
    assert max(logs) < 100
