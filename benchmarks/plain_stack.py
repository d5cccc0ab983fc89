"""The plain stack, for speed.py: rdflib parses the data as Turtle, and runs the same queries.

python benchmarks/plain_stack.py RUNS
"""

import json
import re
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from statistics import median

from pyoxigraph import QueryBoolean, RdfFormat, serialize
from rdflib import Graph

from ingest import open_knowledge_base
from ontology.knowledge_base import KnowledgeBase
from ontology.named_queries import named_queries
from ontology.sparql import run_query
from ontology.terms import PREFIXES

_INFERRING = "Try it with|graph:rules|kb:verdictFor"


def plain_graph(kb: KnowledgeBase) -> Graph:
    """rdflib cannot run the queries that derive facts, so it is given their results."""
    turtle = serialize((quad.triple for quad in kb.store), format=RdfFormat.TURTLE)
    graph = Graph().parse(data=turtle, format="turtle")
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace, replace=True)
    return graph


def timed_queries(runs: int) -> Iterator[dict[str, object]]:
    """Each engine has its data loaded already, and hands over every row."""
    kb = open_knowledge_base()
    graph = plain_graph(kb)

    def on_oxigraph(text: str) -> list[object]:
        result = run_query(kb, text)
        if isinstance(result, QueryBoolean):
            return [bool(result)]
        return [tuple(term and term.value for term in row) for row in result]

    def on_rdflib(text: str) -> list[object]:
        return [
            row if isinstance(row, bool) else tuple(None if t is None else str(t) for t in row)
            for row in graph.query(text)
        ]

    # The others need the inferred graph, the rules' graph or kb:verdictFor, which rdflib lacks.
    on_the_data = (q for q in named_queries().values() if not re.search(_INFERRING, q.text))
    for query in on_the_data:
        ours, our_rows = timed(on_oxigraph, query.text, runs)
        plain, plain_rows = timed(on_rdflib, query.text, runs)
        equal = bool(our_rows) and Counter(our_rows) == Counter(plain_rows)
        yield {"name": query.name, "oxigraph": ours, "rdflib": plain, "equal": equal}


def timed(
    engine: Callable[[str], list[object]], text: str, runs: int
) -> tuple[float, list[object]]:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        rows = engine(text)
        seconds.append(time.perf_counter() - start)
    return median(seconds), rows


if __name__ == "__main__":
    print(json.dumps(list(timed_queries(int(sys.argv[1])))))
