import os
from pathlib import Path

import pytest

import rules
from ingest import rule_store
from ingest.cache import opening
from ingest.home import rules_folder
from ontology.errors import InputError, SealkbError
from rules.vetting.files import vet
from sealkb.asking import live

EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "no-fluoropolymers.ttl"
FLUORINATED = {"FKM", "FKM-HiFluor", "FEPM", "FFKM", "FVMQ"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A rules folder of the test's own, beside the shared cache."""
    path = tmp_path / "rules"
    path.mkdir()
    for module in (live, opening, rule_store):
        monkeypatch.setattr(module, "rules_folder", lambda: str(path))
    return path


def verdicts(answer):
    entries = answer["families"] + answer["compounds"]
    return {(each.get("code"), each["family"]): each["verdict"] for each in entries}


def test_every_built_in_rule_is_listed_with_a_description_and_a_source(run_json):
    listed = run_json("rules")
    files = list(Path(rules.__file__).parent.rglob("*.ttl"))
    assert {Path(rule["path"]) for rule in listed} == set(files)
    assert [r["path"] for r in listed if not (r["name"] and r["description"])] == []
    assert [r["name"] for r in listed if not r["source"]] == []
    assert next(r for r in listed if r["name"] == "oxygen")["source"] == "Parker Tab. 6.6"


def test_the_documented_rule_from_adding_to_removing(folder, run, run_json):
    before = verdicts(run_json("recommend", "diesel"))
    assert before[None, "FKM"] == before["V0747-75", "FKM"] == "permitted"

    added = run_json("rules", "add", EXAMPLE)
    assert (added["name"], added["outcome"]) == ("no-fluoropolymers", "installed")
    assert verdicts(run_json("recommend", "diesel")) == {
        key: "rejected" if key[1] in FLUORINATED else verdict for key, verdict in before.items()
    }
    shown = run("explain", "V0747-75", "diesel").stdout
    assert "no fluoropolymers in our products [Design standard 12]" in shown
    assert run_json("rules")[-1]["source"] == "Design standard 12"

    assert run("rules", "remove", "no-fluoropolymers").exit_code == 0
    assert verdicts(run_json("recommend", "diesel")) == before


def test_a_permitted_finding_lifts_nothing(folder, run_json, rule_file):
    before = verdicts(run_json("recommend", "acetone"))
    content = rule_file("?material kb:code ?code").replace(b"kb:Rejected", b"kb:Permitted")
    (folder / "all-is-well.ttl").write_bytes(content.replace(b"kb:code ?code", b"a kb:Family"))
    assert verdicts(run_json("recommend", "acetone")) == before


@pytest.mark.parametrize("damage", ["cut", "empty", "binary", "lifting", "reading"])
def test_a_damaged_file_is_named_stops_answers_and_can_be_removed(
    folder, run, run_json, rule_file, damage
):
    content = {
        "cut": rule_file()[:-40],
        "empty": b"",
        "binary": b"\xff\x00\xfe",
        "lifting": rule_file(template="{finding} $this kb:acceptedGrade 4 ."),
        "reading": rule_file(dataset="FROM <urn:example:graph>"),
    }
    (folder / "Ours 1.ttl").write_bytes(content[damage])
    refused = run("recommend", "water")
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert "Ours 1.ttl" in refused.stderr
    assert [r["file"] for r in run_json("rules", exit_code=1) if r["problem"]] == ["Ours 1"]
    assert run("rules", "remove", "Ours 1").exit_code == 0
    assert run("recommend", "water").exit_code == 0


@pytest.mark.parametrize(
    ("reads", "said"),
    [
        ("?cell kb:applicableGrade 1", "kb:applicableRating/kb:grade ?grade"),
        ("?cell <urn:sealkb:vocab:applicableGrade> 1", "kb:applicableGrade, which is withdrawn"),
        ("?cell kb:neverKnown 1", "kb:neverKnown, which the vocabulary does not have"),
    ],
)
def test_a_stored_rule_that_reads_a_withdrawn_term_is_named_and_kept(
    folder, run, run_json, rule_file, tmp_path, reads, said
):
    content = rule_file(f"VALUES ?material {{ family:NBR }} {reads}")
    (folder / "old.ttl").write_bytes(content)
    refused = run("recommend", "water")
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert said in " ".join(refused.stderr.split())
    assert [said in r["problem"] for r in run_json("rules", exit_code=1) if r["problem"]] == [True]
    assert run("export", "--source", "trelleborg", "-o", str(tmp_path / "out.ttl")).exit_code == 0
    assert (folder / "old.ttl").read_bytes() == content
    assert run("rules", "remove", "old").exit_code == 0


def test_a_withdrawn_term_may_stand_in_a_comment_or_a_text(rule_file):
    where = 'VALUES ?material { family:NBR } FILTER ("kb:wording" != "") # kb:unbanded\n'
    assert vet(rule_file(where)).rules


def test_a_refused_file_leaves_the_installed_one(folder, run, rule_file, tmp_path):
    (folder / "ours.ttl").write_bytes(rule_file())
    new = tmp_path / "ours.ttl"
    new.write_bytes(rule_file("VALUES ?material { family:PTFE }"))
    assert "--replace" in run("rules", "add", new).stderr
    result = run("rules", "add", new, "--replace")
    assert result.exit_code == 2
    assert "no family:PTFE" in result.stderr
    assert [path.read_bytes() for path in folder.iterdir()] == [rule_file()]


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (("add", "absent.ttl"), "Cannot read absent.ttl"),
        (("add", EXAMPLE, "--name", "../up"), "cannot name a rule file"),
        (("add", EXAMPLE, "--temp", "80"), "--try FLUID"),
        (("remove", "rating"), "Built-in rules cannot be removed"),
        (("remove", "../cache/current"), "No rule file of yours"),
    ],
)
def test_bad_input(folder, run, arguments, named):
    result = run("rules", *arguments)
    assert result.exit_code == 2
    assert named in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_as_editors_save_it(tmp_path, encoding):
    path = tmp_path / "ours.ttl"
    path.write_text("# 80 °C", encoding=encoding)
    assert rule_store.read_rule_source(str(path)) == "# 80 °C".encode()


def test_installing_is_all_or_nothing_and_the_same_file_twice_changes_nothing(home, monkeypatch):
    assert rule_store.install_rule_file("ours", b"old")
    assert not rule_store.install_rule_file("ours", b"old")
    with pytest.raises(InputError, match="`replace`"):
        rule_store.install_rule_file("ours", b"new")

    def full(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(SealkbError, match="No space left"):
        rule_store.install_rule_file("ours", b"new", replace=True)
    assert [path.read_bytes() for path in (home / "rules").iterdir()] == [b"old"]


def test_the_manual_and_the_help_show_sound_files(run):
    assert EXAMPLE.read_text("utf-8") in (EXAMPLE.parents[1] / "own-rules.md").read_text("utf-8")
    in_help = run("rules", "add", "--help").stdout.split("holds:")[1].split("Options:")[0]
    assert vet(in_help.encode()).finding_names == {"no-silicone"}


def test_removing_answers_with_the_keys_of_removing_a_dataset(run_json, home):
    path = Path(rules_folder(), "ours.ttl")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(EXAMPLE.read_bytes())
    assert run_json("rules", "remove", "ours") == {"removed": "ours", "path": str(path)}


@pytest.mark.parametrize("end", [b"\r", b"\r\n"])
def test_a_comment_ends_with_its_line_whatever_the_line_end(tmp_path, end):
    path = tmp_path / "ours.ttl"
    path.write_bytes(b"# why" + end + b"FILTER (?high > 80)")
    assert rule_store.read_rule_source(str(path)) == b"# why\nFILTER (?high > 80)"
