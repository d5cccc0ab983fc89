"""Importing a chart or a Turtle file as a dataset."""

import hashlib
import os
from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from datetime import UTC, datetime
from pathlib import Path

from pyoxigraph import Literal

from ingest.cache import open_knowledge_base
from ingest.changes.storing import bundled_data, changing_datasets, store
from ingest.charts.scales import parse_scale
from ingest.datasets.builder import DatasetBuilder
from ingest.datasets.comparing import compare, describe_new_fluids
from ingest.datasets.converting.model import Findings
from ingest.datasets.drafting import Options, Progress, draft, parse_file
from ingest.datasets.file_format import FORMAT_VERSION, is_edited, read_header, write_dataset
from ingest.datasets.loading import checked_name, dataset_path, load_datasets, stored_contents
from ingest.datasets.model import (
    COMPOUND,
    RANGE,
    RATING,
    TEST,
    Dataset,
    Description,
    describe,
    texts_of,
)
from ingest.datasets.report import ImportReport, Skipped
from ingest.tables.reading import content_of
from ingest.tables.table import clean_text
from ontology.errors import Argument, InputError, SealkbError, about
from ontology.knowledge_base import KnowledgeBase
from ontology.terms import iri, term

_FINGERPRINT = ("kb:formatVersion", "kb:importedSha256", "kb:importOptions")
_TIME = "prov:generatedAtTime"


def import_chart(
    path: str | os.PathLike[str],
    name: str,
    *,
    scale: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    materials: Mapping[str, str] | None = None,
    trust_rows: bool = False,
    skip_bad_rows: bool = False,
    replace: bool = False,
    dry_run: bool = False,
    notify: Callable[[str], None] | None = None,
    progress: Progress | None = None,
) -> ImportReport:
    """Store a CSV, TSV, xlsx, xls, ods or Turtle file as the dataset `name`, or store nothing.

    `materials` maps a name in the file to a family, a compound or `skip`. Raises `InputError`
    with every problem in the file, unless `skip_bad_rows` lets the rows that have them be left out.
    Open the knowledge base again to see the dataset.
    """
    advance = progress or (lambda *_: None)
    name, file = checked_name(name), _printable(Path(path).name)
    with about("scale"):
        options = Options(
            parse_scale(scale) if scale else None,
            sheet,
            encoding,
            materials or {},
            trust_rows,
            skip_bad_rows,
        )
    advance("Reading", 0, 0)
    content = content_of(path)
    parsed, header = parse_file(file, content, options), _header(name, file, content, options)
    with nullcontext() if dry_run else changing_datasets(notify):
        bundled = bundled_data(notify)
        if bundled.node(iri("source", name)):
            cause = f"{name!r} is a bundled source. Choose another "
            raise InputError(cause, Argument("name"), ".", field="name")
        others = stored_contents()
        previous = others.pop(name, None)
        earlier = read_header(name, previous) if previous and not is_edited(previous) else {}
        is_repeat = texts_of(earlier, *_FINGERPRINT) == texts_of(header, *_FINGERPRINT)
        loaded = load_datasets(bundled, others)
        builder = DatasetBuilder(name, loaded.catalogue)
        if previous is not None and not (replace or is_repeat):
            taken = f"A different dataset is named {name!r}. "
            if not dry_run:
                cure = "Give ", Argument("replace"), ", or another ", Argument("name"), "."
                raise InputError(taken, *cure, field="name")
            builder.warn(taken + "Replace it, or choose another name.")
        dataset, findings = draft(file, parsed, header, builder, bundled, options, advance)
        advance("Comparing", 0, 0)
        report = _report(dataset, findings, builder, loaded.datasets, bundled)
        # A large import would otherwise hold all of this while the cache is built.
        del parsed, builder, loaded
        if dry_run:
            return report._replace(status="dry run")
        if is_repeat and (not replace or _as_of(dataset, earlier) == previous):
            return report._replace(status="unchanged", ratings_added=0, tests_added=0)
        advance("Storing", 0, 0)
        content = write_dataset(dataset)
        del dataset
        store(name, content, others)
    # The dataset is stored and its cache is built. If the switch fails, the next answer makes it.
    with suppress(SealkbError):
        open_knowledge_base()
    return report if previous is None else report._replace(status="replaced")


def _printable(text: str) -> str:
    return clean_text(text.encode(errors="replace").decode())


def _header(name: str, file: str, content: bytes, options: Options) -> Description:
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    return describe(
        {
            "rdf:type": [term("kb:Source"), term("prov:Entity")],
            "skos:prefLabel": name,
            "dcterms:title": f"Imported from {file}",
            "kb:formatVersion": FORMAT_VERSION,
            "kb:importedFile": file,
            "kb:importedSha256": hashlib.sha256(content).hexdigest(),
            "kb:importOptions": _printable(str(options)) or None,
            _TIME: Literal(now, datatype=term("xsd:dateTime")),
        }
    )


def _as_of(dataset: Dataset, earlier: Description) -> bytes:
    """The file as it would be, had it been written at the time of the earlier import."""
    header = dataset.header | {_TIME: earlier[_TIME]}
    return write_dataset(Dataset(dataset.name, dataset.nodes | {dataset.source.value: header}))


def _report(
    dataset: Dataset,
    findings: Findings,
    builder: DatasetBuilder,
    others: list[Dataset],
    bundled: KnowledgeBase,
) -> ImportReport:
    catalogue, ratings = builder.catalogue, dataset.instances(RATING).values()
    tests = dataset.instances(TEST).values()
    conflicts, reversal = compare(dataset, others, bundled, catalogue)
    compounds = [
        a for a, n in dataset.instances(COMPOUND).items() if "prov:wasDerivedFrom" not in n
    ]
    ranges = (node for each in (dataset, *others) for node in each.instances(RANGE).values())
    ranged = {node["kb:material"][0].value for node in ranges}
    if unranged := [catalogue.label(each) for each in compounds if each not in ranged]:
        builder.warn(
            f"With no temperature range, these compounds stay unknown: {', '.join(unranged)}. "
            "Add the columns material_min_c and material_max_c."
        )
    skipped = [Skipped(name, why, count) for (why, name), count in sorted(findings.skipped.items())]
    if builder.repeated:
        skipped.append(Skipped("identical ratings", "repeated", builder.repeated))
    rated = {node["kb:fluid"][0].value for node in (*ratings, *tests)}
    return ImportReport(
        name=dataset.name,
        status="added",
        path=str(dataset_path(dataset.name)),
        ratings_added=len(ratings),
        skipped=tuple(skipped),
        suspect_rows=tuple(findings.suspects),
        tests_added=len(tests),
        left_out=tuple(findings.left_out),
        layout=findings.layout,
        scale=", ".join(findings.scales),
        materials=dict(sorted(findings.materials.items())),
        fluids_joined=len(rated - builder.new_fluids),
        fluids_renamed=dict(sorted(findings.renamed.items())),
        new_fluids=tuple(sorted(describe_new_fluids(list(builder.new_fluids), catalogue))),
        compounds=tuple(sorted(map(catalogue.label, compounds))),
        synonyms=sum(len(node.get("skos:altLabel", ())) for node in dataset.nodes.values()),
        conflicts=tuple(conflicts),
        text_rows=tuple(findings.text_rows),
        warnings=(*filter(None, [reversal]), *builder.warnings),
    )
