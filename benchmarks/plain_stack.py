"""The plain stack, for speed.py: the named queries on rdflib, beside Oxigraph.

python benchmarks/plain_stack.py RUNS
"""

import json
import re
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from statistics import median

from pyoxigraph import QueryBoolean

from ingest import open_knowledge_base
from ontology.named_queries import named_queries
from ontology.rdflib_bridge import to_rdflib
from ontology.sparql import run_query

_INFERRING = "Try it with|graph:rules|kb:verdictFor"


def timed_queries(runs: int) -> Iterator[dict[str, object]]:
    """Each engine has its data loaded already, and hands over every row."""
    kb = open_knowledge_base()
    # rdflib cannot run the queries that derive facts, so it is given their results.
    graph = to_rdflib(kb.store)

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
