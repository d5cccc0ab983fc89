"""Exporting to a stream or a file. RDF has a fixed order, so that two exports can be compared."""

import codecs
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO, cast

from pyoxigraph import NamedNode, Quad, QuerySolutions, RdfFormat, serialize

from ingest.atomic_files import replacing
from ingest.cache.contents import VOCABULARY_GRAPH
from ingest.export import charts
from ingest.export.formats import ExportFormat
from ingest.export.json_ld import write_json_ld
from ingest.home import cache_folder, datasets_folder, rules_folder
from ontology.errors import Argument, InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.terms import PREFIXES, iri, term


def export(
    kb: KnowledgeBase, stream: BinaryIO, export_format: ExportFormat, sources: Sequence[str] = ()
) -> int:
    """Write the sources with these ids, or all. Returns the number of rows or statements."""
    if not export_format.is_chart:
        return _write_rdf(kb, stream, export_format.media_type, sources)
    rows = charts.chart_rows(kb, sources)
    if not rows:
        raise InputError(
            f"There are no ratings in {', '.join(sources)} to make a chart of. Choose another ",
            Argument("source"),
            ", or an RDF format.",
            field="source",
        )
    stream.write((charts.csv_bytes if export_format.name == "csv" else charts.xlsx_bytes)(rows))
    return len(rows)


def export_file(
    kb: KnowledgeBase, path: str, export_format: ExportFormat, sources: Sequence[str] = ()
) -> int:
    """Like `export`, to a file that appears whole or not at all."""
    for folder in (datasets_folder(), rules_folder(), cache_folder()):
        if Path(path).resolve().is_relative_to(Path(folder).resolve()):
            raise InputError(f"sealkb keeps its own files in {folder}. Export to another folder.")
    with replacing(path) as file:
        if export_format.name == "csv":
            # Without the mark, Excel reads ° and é as Windows-1252.
            file.write(codecs.BOM_UTF8)
        return export(kb, file, export_format, sources)


def _write_rdf(kb: KnowledgeBase, file: BinaryIO, media_type: str, sources: Sequence[str]) -> int:
    """Write these sources' graphs, or all with the vocabulary. Returns the statements written."""
    rdf_format = RdfFormat.from_media_type(media_type)
    assert rdf_format is not None
    graphs = [iri("source", source) for source in sorted(sources)] or _stated_graphs(kb)
    written = 0

    def statements() -> Iterator[Quad]:
        nonlocal written
        keeps_graphs = rdf_format.supports_datasets
        for together in [[graph] for graph in graphs] if keeps_graphs else [graphs]:
            for quads in _by_subject(kb, together):
                distinct = quads if keeps_graphs else {Quad(*quad.triple) for quad in quads}
                written += len(distinct)
                yield from sorted(distinct, key=_class_first)

    if rdf_format == RdfFormat.JSON_LD:
        write_json_ld(statements(), file)
    else:
        serialize(statements(), file, rdf_format, prefixes=PREFIXES)
    return written


def _class_first(quad: Quad) -> tuple[bool, str]:
    return quad.predicate != term("rdf:type"), str(quad)


def _stated_graphs(kb: KnowledgeBase) -> list[NamedNode]:
    """The vocabulary and the sources. Any other graph is derived, and private to the cache."""
    names = sorted(graph.value for graph in kb.store.named_graphs())
    return [VOCABULARY_GRAPH, *(NamedNode(n) for n in names if n.startswith(PREFIXES["source"]))]


def _by_subject(kb: KnowledgeBase, graphs: list[NamedNode]) -> Iterator[list[Quad]]:
    rows = kb.store.query("SELECT DISTINCT ?subject { ?subject ?p ?o }", default_graph=[*graphs])
    wanted = set(graphs)
    for subject in sorted((row[0] for row in cast(QuerySolutions, rows)), key=str):
        quads = kb.store.quads_for_pattern(subject, None, None)
        yield [quad for quad in quads if quad.graph_name in wanted]
