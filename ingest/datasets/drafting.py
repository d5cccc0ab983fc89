"""From a user's file to a valid dataset in memory."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

from ingest.charts.materials import MaterialMatcher
from ingest.charts.problems import ChartError, Problems
from ingest.charts.scales import Scale
from ingest.datasets.builder import DatasetBuilder
from ingest.datasets.conformance import shape_faults
from ingest.datasets.converting.faults import Faults
from ingest.datasets.converting.model import Conversion, Findings
from ingest.datasets.converting.sheets import FileConverter
from ingest.datasets.model import Dataset, Description, describe
from ingest.datasets.report import LeftOut
from ingest.datasets.turtle_input import TurtleConverter, problem_of, read_turtle
from ingest.tables import Table
from ingest.tables.reading import read_tables
from ontology.errors import Argument, InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.terms import iri
from ontology.wording import and_more

Progress = Callable[[str, int, int], None]
"""Takes the stage, the steps done and the steps in all, which are 0 if not known."""

_TURTLE_START = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s*#.*\n)*\s*(?:@prefix|@base|PREFIX \w*:) ")
_NOTED = 20
_OTHER_RDF = (".jsonld", ".json", ".rdf", ".owl", ".trig", ".nq", ".n3", ".xml")


class Options(NamedTuple):
    scale: Scale | None
    sheet: str | None
    encoding: str | None
    materials: Mapping[str, str]
    trust_rows: bool = False
    skip_bad_rows: bool = False

    def __str__(self) -> str:
        """As a dataset stores them. The form is fixed, as it tells a repeated import."""
        given = {"scale": self.scale, "sheet": self.sheet, "encoding": self.encoding}
        words = [f"--{name} {value}" for name, value in given.items() if value is not None]
        words += ["--trust-rows"] * self.trust_rows + ["--skip-bad-rows"] * self.skip_bad_rows
        return " ".join(
            words + [f"--material {n}={to}" for n, to in sorted(self.materials.items())]
        )


def parse_file(name: str, content: bytes, options: Options) -> list[Table] | dict[str, Description]:
    """The tables, a named sheet first, or the nodes of a Turtle file."""
    if name.lower().endswith((".ttl", ".nt")) or _TURTLE_START.match(content[:4000]):
        if options.scale or options.sheet or options.materials:
            raise InputError(
                f"{name} is Turtle. Leave out ",
                Argument("scale"),
                ", ",
                Argument("sheet"),
                " and ",
                Argument("material"),
                ".",
            )
        return read_turtle(name, content, options.encoding)
    if name.lower().endswith(_OTHER_RDF):
        raise InputError(f"Cannot import {name}. Give CSV, TSV, xlsx, xls, ods or Turtle (.ttl).")
    tables = read_tables(name, content, options.sheet, options.encoding)
    if len(tables) == 1:
        # A hidden sheet that is named, or the only one, is meant.
        tables = [tables[0]._replace(hidden=False)]
    if options.sheet is not None:
        # What a cover says holds for a named sheet too. A fault in another sheet does not stop it.
        with suppress(InputError):
            tables += [each for each in read_tables(name, content) if each.sheet != tables[0].sheet]
    return tables


def draft(
    file: str,
    parsed: list[Table] | dict[str, Description],
    header: Description,
    builder: DatasetBuilder,
    bundled: KnowledgeBase,
    options: Options,
    progress: Progress,
) -> tuple[Dataset, Findings]:
    """Raises `ChartError` with every problem, those that pySHACL finds included."""
    problems, findings, left_out = Problems(), Findings(), None
    faults = Faults(problems)
    if isinstance(parsed, list):
        for warning in parsed[0].warnings:
            builder.warn(warning)
        matcher = MaterialMatcher(builder.catalogue, options.materials)
        converter = FileConverter(Conversion(builder, matcher, faults, findings, _room_c(bundled)))
        wanted = 1 if options.sheet is not None else len(parsed)
        for done, total in converter.convert(
            parsed[:wanted], parsed[wanted:], options.scale, options.trust_rows
        ):
            progress("Matching names", done, total)
        left_out = faults.left_out()
        if left_out and options.skip_bad_rows:
            findings.left_out = left_out
            header = header | describe({"kb:note": _note_on(left_out)})
            problems.clear()
    else:
        progress("Matching names", 0, 0)
        TurtleConverter(builder, bundled, problems).convert(parsed)
        findings.layout = "Turtle"
    dataset = builder.finish()
    if not dataset.nodes and not problems:
        skipped = ", ".join(sorted({f"{name} ({why})" for why, name in findings.skipped})[:20])
        hint = f"Skipped: {skipped}. ", Argument("material", '"NAME=FKM"'), " says what a name is. "
        raise InputError(
            f"{file} holds no ratings or tests, and no new compounds, fluids or synonyms. ",
            *(hint if skipped else ()),
            "`sealkb template` writes an example.",
        )
    dataset.nodes[dataset.source.value] = header
    found = shape_faults(dataset, builder.catalogue, lambda *n: progress("Validating", *n))
    of_nodes = [problem_of(fault, builder.origins.get(fault.node)) for fault in found]
    if problems or of_nodes:
        raise ChartError(
            file, problems + of_nodes + faults.tolerated, has_rest=bool(left_out) and not of_nodes
        )
    return dataset, findings


def _note_on(left_out: list[LeftOut]) -> str:
    """Kept with the dataset, so that its gaps are known after the report is gone."""
    shown = "; ".join(f"{each.name} ({each.place})" for each in left_out[:_NOTED])
    return f"Left out as unreadable: {shown}{and_more(len(left_out) - _NOTED)}."


def _room_c(bundled: KnowledgeBase) -> float:
    node = bundled.node(iri("constant", "selection", "assumed_temperature"))
    assert node is not None
    return node.number("kb:constantValue")
