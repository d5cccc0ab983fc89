"""What differs on Windows, with its behaviour mocked."""

import builtins
import errno
import json
import ntpath
import os
import subprocess
import sys
from types import SimpleNamespace

import click
import pytest

import sealkb
from ingest import atomic_files, rule_store
from ingest import home as folders
from ingest.datasets.loading import checked_name, is_valid_name
from ingest.export import exporting
from kb_cli import errors
from sealkb.topics.batch import judging

LIST = "tag,fluid,temp,installed\nНасос ≤ 1,mineral oil,0..80,NBR\n"


@pytest.fixture
def plant(tmp_path):
    path = tmp_path / "plant.csv"
    path.write_text(LIST, encoding="utf-8")
    return path


@pytest.fixture
def windows(monkeypatch):
    for module in (folders, errors):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32", stdout=sys.stdout))


def started(*arguments, before="", **settings):
    code = f"{before}\nfrom kb_cli.main import main\nmain()"
    settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | settings
    return subprocess.run([sys.executable, "-c", code, *arguments], check=False, **settings)


def test_output_is_utf_8_whatever_the_code_page(kb, plant):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = started("batch", plant, "--format", "json", env=environment)
    assert (done.returncode, json.loads(done.stdout.decode())[0]["tag"]) == (0, "Насос ≤ 1")
    assert "Насос" in started("Насос", env=environment).stderr.decode()


@pytest.mark.parametrize(
    ("raised", "code"),
    [("KeyError", 70), ("EOFError", 70), ("BaseException", 70), ("KeyboardInterrupt", 130)],
)
def test_a_crash_is_not_the_answer_no(raised, code):
    before = f"import sealkb.topics.own_rules as m\ndef f(_): raise {raised}\nm.list_rules = f"
    done = started("rules", before=before)
    assert (done.returncode, done.stdout) == (code, b"")
    assert (raised in done.stderr.decode()) == (code == 70)


@pytest.mark.parametrize("arguments", [["--version"], ["template"]])
def test_a_closed_pipe_ends_quietly(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    done = started(*arguments, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full disk")
def test_a_full_disk_is_named():
    with open("/dev/full", "wb") as full:
        done = started("template", stdout=full)
    assert (done.returncode, b"disk is full" in done.stderr) == (2, True)


@pytest.mark.parametrize(("columns", "width"), [(50, 50), (200, 80)])
def test_an_error_is_wrapped_on_a_terminal_alone(monkeypatch, capsys, columns, width):
    path = "a-folder/" * 12
    error = errors.BadInput(sealkb.InputError(f"{'No such thing. ' * 12}See {path}\n  and this."))
    assert error.format_message() == error.message
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    error.show()
    *prose, whole, last = capsys.readouterr().err.splitlines()
    assert width - 7 < max(map(len, prose)) <= width and (whole, last) == (path, "  and this.")
    assert " ".join(prose) == f"Error: {'No such thing. ' * 12}See"


def test_windows_calls_a_closed_pipe_an_invalid_argument(windows, monkeypatch):
    monkeypatch.setattr(errors, "_stop_printing", lambda: None)
    with pytest.raises(click.exceptions.Exit) as ended, errors.own_exit_codes():
        raise OSError(errno.EINVAL, "Invalid argument")
    assert ended.value.exit_code == 141
    with pytest.raises(OSError, match="a\\?b"), errors.own_exit_codes():
        raise OSError(errno.EINVAL, "Invalid argument", "a?b")


@pytest.mark.parametrize("command", ["batch", "export"])
def test_a_file_open_in_excel_is_named_before_the_work(run, plant, monkeypatch, command):
    report = plant.with_name("report.xlsx")
    report.write_text("old")

    def held(path, mode):
        if os.fspath(path) == str(report):
            raise PermissionError(errno.EACCES, "Permission denied")
        return builtins.open(path, mode)

    monkeypatch.setattr(atomic_files, "open", held, raising=False)
    for module, work in ((judging, "pose"), (exporting, "export")):
        monkeypatch.setattr(module, work, lambda *_: pytest.fail("The work has started."))
    result = run(command, *[plant] * (command == "batch"), "--output", report)
    assert (result.exit_code, report.read_text()) == (2, "old")
    assert "open in another program, such as Excel" in result.stderr


@pytest.mark.parametrize("name", ["aux", "CON", "nul", "prn", "com1", "Lpt9"])
def test_a_device_names_no_dataset_or_rule_file(windows, plant, name):
    for add in (sealkb.import_, sealkb.rules_add):
        with pytest.raises(sealkb.InputError, match="device") as refused:
            add(plant, name=name)
        assert refused.value.field == "name"


def test_names_that_only_look_like_devices_are_taken(windows):
    names = ["aux-1", "auxiliary", "com", "com10"]
    assert list(map(checked_name, names)) == names


def test_a_stored_file_with_a_device_s_name_opens_and_goes(windows, home):
    for folder in ("datasets", "rules"):
        (home / folder).mkdir(parents=True)
        (home / folder / "aux.ttl").touch()
    assert is_valid_name("aux")
    assert list(rule_store.installed_rule_files()) == ["aux"]
    assert [sealkb.remove("aux").name, sealkb.rules_remove("aux").name] == ["aux", "aux"]
    assert list(home.rglob("*.ttl")) == []


@pytest.mark.parametrize(
    ("folder", "name", "path"),
    [
        (r"C:\kb", "acme.ttl", r"C:\kb\acme.ttl"),
        (r"C:\kb", "aux.ttl", r"\\?\C:\kb\aux.ttl"),
        (r"\\?\C:\kb", "aux.ttl", r"\\?\C:\kb\aux.ttl"),
        (r"\\plant\share", "aux.ttl", r"\\?\UNC\plant\share\aux.ttl"),
    ],
)
def test_such_a_file_is_reached_by_its_literal_path(monkeypatch, folder, name, path):
    monkeypatch.setattr(folders, "os", SimpleNamespace(path=ntpath))
    assert folders.file_path(folder, name) == path
