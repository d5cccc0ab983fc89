import copy

import pytest

from ingest.charts.scales import parse_scale
from ingest.datasets.builder import DatasetBuilder
from ingest.datasets.catalogue import Catalogue, FluidNames, Nodes
from ingest.datasets.drafting import Options, draft, parse_file
from ingest.datasets.model import RATING, describe, number_of, text_of, texts_of
from ontology.names import NameIndex
from ontology.terms import term


@pytest.fixture(scope="session")
def fresh_catalogue(kb):
    """Makes catalogues of the bundled data, without reading the store each time."""
    original = Catalogue(kb)

    def make():
        catalogue = copy.copy(original)
        catalogue.nodes = Nodes(kb, original.references)
        catalogue.nodes.update({address: dict(node) for address, node in original.nodes.items()})
        catalogue.fluids = FluidNames(kb, original.references, original.fluids)
        catalogue.materials = NameIndex(original.materials)
        return catalogue

    return make


@pytest.fixture(scope="module", autouse=True)
def _catalogue_read_once(fresh_catalogue):
    """Every data folder has the same bundled data, and an import would read it twice."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("ingest.datasets.loading.Catalogue", lambda _bundled: fresh_catalogue())
        yield


@pytest.fixture(scope="session")
def read(kb, fresh_catalogue):
    """Draft and validate a dataset from a file's content. Nothing is stored, no cache built."""

    def reading(
        content, scale=None, file="chart.csv", sheet=None, encoding=None, materials=None, **more
    ):
        content = content.encode() if isinstance(content, str) else content
        options = Options(scale and parse_scale(scale), sheet, encoding, materials or {}, **more)
        builder = DatasetBuilder("acme", fresh_catalogue())
        header = describe(
            {"rdf:type": term("kb:Source"), "skos:prefLabel": "acme", "dcterms:title": "Acme"}
        )
        parsed = parse_file(file, content, options)
        _, findings = draft(file, parsed, header, builder, kb, options, lambda *_: None)
        return Drafted(builder, findings)

    return reading


class Drafted:
    def __init__(self, builder, findings):
        self.dataset, self.catalogue, self.findings = builder.dataset, builder.catalogue, findings
        self.warnings = " ".join(builder.warnings)
        self.nodes = list(self.dataset.instances(RATING).values())
        self.new_fluids = sorted(map(self.catalogue.label, builder.new_fluids))

    @property
    def grades(self):
        """Sorted (fluid, material, grade)."""
        return sorted(
            (
                self.catalogue.label(text_of(node, "kb:fluid")),
                self.catalogue.label(text_of(node, "kb:material")),
                int(text_of(node, "kb:grade")),
            )
            for node in self.nodes
        )

    @property
    def band(self):
        (node,) = self.nodes
        return number_of(node, "kb:minTempC"), number_of(node, "kb:maxTempC")

    def values(self, name):
        return sorted(text for node in self.nodes for text in texts_of(node, name))


@pytest.fixture
def chart(tmp_path):
    def write(text, name="chart.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write
