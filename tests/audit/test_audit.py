import csv
import re
from pathlib import Path

import click
import pytest

import sealkb
from kb_cli.terminal import Terminal

ROOT = Path(__file__).parents[2]


def lines_of(pattern):
    paths = sorted((ROOT / "ingest" / "data").glob(pattern))
    return [row for path in paths for row in csv.DictReader(path.read_text("utf-8").splitlines())]


@pytest.fixture(scope="module")
def answer(kb):
    return sealkb.audit(all=True, kb=kb)


@pytest.fixture(scope="module")
def report(answer):
    return answer.report


@pytest.fixture(scope="module")
def data(answer):
    return answer.to_dict()


def test_the_manual_has_the_current_counts(report):
    manual = (ROOT / "docs" / "damaged-ratings.md").read_text("utf-8")
    rows = re.findall(r"^\| `(\w+)` \|.*\| ([\d,]+) \|$", manual, re.MULTILINE)
    counts = report.counts
    expected = [
        ("disagreements", sum(counts["disagreements"].values())),
        ("uncertain", len(report.uncertain)),
        ("errata", sum(counts["errata"].values())),
        ("picks", sum(counts["picks"].values())),
        ("grooves", len(report.grooves)),
        ("analogues", sum(counts["analogues"].values())),
    ]
    assert [(section, int(n.replace(",", ""))) for section, n in rows] == expected


def test_every_uncertain_cell_and_erratum_of_the_tables_is_reported(report):
    ratings = lines_of("ratings/ratings.csv")
    assert len(report.uncertain) == sum(row["uncertain"] == "yes" for row in ratings)
    assert sorted((e.status, e.evidence) for e in report.errata) == sorted(
        (row["status"], row["evidence"]) for row in lines_of("*/errata.csv")
    )


@pytest.mark.parametrize(
    ("fluid", "material", "scope", "severity", "grades"),
    [
        ("R-12", "FKM", "within", "severe", [1, 3, 4]),
        ("ethanol", "FKM", "between", "minor", [3, 4]),
    ],
)
def test_known_disagreements(data, fluid, material, scope, severity, grades):
    key = (fluid, material, scope)
    (entry,) = [e for e in data["disagreements"] if (e["fluid"], e["material"], e["scope"]) == key]
    assert entry["severity"] == severity
    assert sorted({rating["grade"] for rating in entry["ratings"]}) == grades


def test_known_doubtful_picks(data):
    picks = {(pick["problem"], pick["compound"], pick["fluid"]) for pick in data["picks"]}
    assert ("rated-badly", "E0540-80", "diethylamine") in picks
    assert ("no-rating", "V3819-75", "R-124") in picks
    assert ("no-family", "N0304-75") in {pick[:2] for pick in picks}
    assert ("no-range", "C0873-70") in {pick[:2] for pick in picks}
    assert "acetone" not in {pick[2] for pick in picks}


def test_a_groove_row_shows_its_figure_and_its_limit(answer):
    # Tab. 3.2 puts ring 2-011 (7.65 mm) on a groove of 8.4 mm: 9.8 % stretch.
    entry = next(e for e in answer.rows() if e.subject == "2-011, piston")
    assert "stretch 9.8 % against max 6" in str(entry.detail)


def test_the_whole_table_fits_in_80_columns(answer):
    lines = Terminal(answer.units).lines(answer.document())
    assert max(len(click.unstyle(line)) for line in lines) <= 80


def test_a_section_and_a_source_can_be_chosen(run):
    result = run("audit", "errata", "--source", "trelleborg", "--format", "csv")
    rows = list(csv.DictReader(result.stdout.splitlines()))
    assert len(rows) == sum(row["source"] == "trelleborg" for row in lines_of("*/errata.csv"))
    assert {row["section"] for row in rows} == {"errata"}


@pytest.mark.parametrize("arguments", [("typos",), ("--source", "nobody")])
def test_bad_input(run, arguments):
    assert run("audit", *arguments).exit_code == 2


def test_a_csv_without_entries_keeps_its_header(run):
    result = run("audit", "picks", "--source", "gost-6528", "--format", "csv")
    assert result.stdout == "section,kind,subject,detail,source\n"
