"""An import that is killed, runs out of disk, or has company, and a damaged cache."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from ingest import open_knowledge_base
from ingest.changes.importing import import_chart
from ingest.changes.managing import list_datasets

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL and resource limits")

ROOT = Path(__file__).parents[2]
OLD = "fluid,NBR\nacetone,D\n"
NEW = "fluid,NBR,EPDM\nacetone,D,A\n"
KILL_AFTER = """
import datetime, os, signal, types, ingest.changes.importing, {module} as module
# The same file at each stage, so that a finished cache is not built again.
ingest.changes.importing.datetime = types.SimpleNamespace(now=lambda _: datetime.date(2024, 1, 1))
original = module.{function}
def fatal(*arguments):
    result = original(*arguments)
    list(result) if hasattr(result, "__next__") else None
    os.kill(os.getpid(), signal.SIGKILL)
module.{function} = fatal
"""
# Each stage's last step. The dataset changes between the last two.
STAGES = [
    ("ingest.datasets.drafting", "shape_faults", 1),
    ("os", "fsync", 1),
    ("ingest.cache.building", "add_to_store", 1),
    ("ingest.cache.building", "finish_store", 1),
    ("ingest.changes.storing", "prepare", 1),
    ("ingest.changes.importing", "store", 2),
]


def start(*arguments, before=""):
    code = f"{before}\nfrom kb_cli.main import main\nmain()"
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, "-B", "-c", code, *map(str, arguments)]
    return subprocess.Popen(command, cwd=ROOT, text=True, **pipes)


def counts():
    return {dataset.name: dataset.ratings for dataset in list_datasets()}


def leftovers(home):
    return [*home.glob("datasets/.*"), *home.glob("cache/unfinished-*")]


def test_a_kill_leaves_the_old_dataset_or_the_new_and_a_damaged_cache_is_rebuilt(home, chart):
    import_chart(chart(OLD), "acme")
    command = ["import", chart(NEW), "--name", "acme", "--replace"]
    for module, function, ratings in STAGES:
        process = start(*command, before=KILL_AFTER.format(module=module, function=function))
        errors = process.communicate()[1]
        assert process.returncode == -9, errors
        assert counts() == {"acme": ratings}, function
    assert import_chart(chart(NEW), "acme").status == "unchanged"
    assert leftovers(home) == []

    build = (home / "cache" / "current").read_text().partition("\n")[0]
    for table in (home / "cache" / build).rglob("*.sst"):
        table.write_bytes(b"damaged")
    assert counts() == {"acme": 2}


@pytest.mark.parametrize("room", [200, 100_000], ids=["for the dataset", "for the cache"])
def test_a_full_disk_changes_nothing(home, chart, room):
    limit = f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))"
    process = start("import", chart(NEW), "--name", "acme", before=limit)
    errors = process.communicate()[1]
    assert process.returncode == 2 and "Free some space" in errors and len(errors) < 600
    assert counts() == {} and leftovers(home) == []


def test_readers_go_on_and_other_imports_wait_while_one_runs(home, chart):
    earlier = open_knowledge_base()
    pause = (
        "import ingest.cache.building as building\n"
        "finish = building.finish_store\n"
        "building.finish_store = lambda *a: (print('paused', flush=True), input(), finish(*a))"
    )
    first = start("import", chart(NEW, "new.csv"), "--name", "acme", before=pause)
    try:
        assert first.stdout.readline() == "paused\n"
        rival = start("import", chart(OLD), "--name", "acme")
        other = start("import", chart(OLD), "--name", "lab")
        assert counts() == {}
        assert all("Waiting" in "".join(iter_until(each, "Waiting")) for each in (rival, other))
    finally:
        first.communicate("\n")
    assert "--replace" in rival.communicate()[1]
    other.communicate()
    assert [each.returncode for each in (first, rival, other)] == [0, 2, 0]
    assert counts() == {"acme": 2, "lab": 1}
    assert earlier.node("urn:sealkb:fluid:acetone") and not earlier.node("urn:sealkb:source:acme")


def iter_until(process, word):
    for line in process.stderr:
        yield line
        if word in line:
            return
