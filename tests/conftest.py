import gc
import json
import os
import re
import shutil
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings
from rdflib.plugins.sparql.processor import SPARQLProcessor, prepareQuery

from ingest import open_knowledge_base
from ingest.cache.building import bundled_knowledge_base
from ingest.cache.opening import MANIFEST, manifest_of
from kb_cli.main import cli

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# As in the command: searching the remembered results for garbage takes a tenth of the time.
gc.set_threshold(100_000)


@pytest.fixture(scope="session", autouse=True)
def shared_home(tmp_path_factory):
    """A data folder with no datasets, so that no test reads or writes the user's own.

    Set SEALKB_TEST_HOME to keep it, and with it the cache, from one run to the next.
    """
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "home"
    folder = Path(os.environ.get("SEALKB_TEST_HOME", folder))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SEALKB_HOME", str(folder))
        yield folder


@pytest.fixture(scope="session", autouse=True)
def queries_parsed_once():
    """pySHACL has rdflib parse a rule anew for each node, which is nearly all of its time."""
    evaluate = SPARQLProcessor.query
    prepared = cache(lambda text, prefixes, base: prepareQuery(text, dict(prefixes), base))

    def query(processor, text, bindings=None, prefixes=None, base=None):
        if isinstance(text, str):
            # It declares the prefixes in another order each time.
            head = re.match("(?:PREFIX .*\n)*", text)[0]
            text = "".join(sorted(head.splitlines(keepends=True))) + text.removeprefix(head)
            text = prepared(text, tuple((prefixes or {}).items()), base)
        return evaluate(processor, text, bindings, prefixes, base)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SPARQLProcessor, "query", query)
        yield


@pytest.fixture(scope="session")
def kb(shared_home):
    """The bundled data alone."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SEALKB_HOME", str(shared_home))
        return open_knowledge_base()


@pytest.fixture(scope="session")
def seed_home(kb, shared_home):
    """Gives a data folder a copy of the bundled build, which takes seconds to make."""

    def seed(folder):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("SEALKB_HOME", str(shared_home))
            bundled_knowledge_base(print)
        build = max(
            (shared_home / "cache").glob("build-*"), key=lambda p: (p / "used").stat().st_mtime
        )
        own = Path(shutil.copytree(build, folder / "cache" / build.name))
        (own / MANIFEST).write_bytes(manifest_of(str(own)).encode())
        return folder

    return seed


@pytest.fixture
def home(tmp_path, monkeypatch, seed_home):
    """A data folder of the test's own, with nothing but the bundled cache."""
    monkeypatch.setenv("SEALKB_HOME", str(seed_home(tmp_path / "home")))
    yield tmp_path / "home"
    shutil.rmtree(tmp_path / "home" / "cache", ignore_errors=True)


@pytest.fixture(scope="session")
def run():
    """Run a command in this process. The result has `exit_code`, `stdout` and `stderr`."""

    def invoke(*arguments, stdin=None):
        return CliRunner().invoke(
            cli, [str(each) for each in arguments], stdin, catch_exceptions=False
        )

    return invoke


@pytest.fixture(scope="session")
def run_json(run):
    """Run a command with `--format json`, check its exit code and parse its output."""

    def invoke(*arguments, exit_code=0):
        result = run(*arguments, "--format", "json")
        assert result.exit_code == exit_code, result.output
        return json.loads(result.stdout)

    return invoke
