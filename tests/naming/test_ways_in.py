"""Every way in reads a name as `recommend` does."""

import pytest
from starlette.testclient import TestClient

import sealkb
from kb_cli.web.app import create_app
from ontology.fluids import search_fluids
from ontology.listed_seals import Seal
from rules.batch import pose


def test_fluid_show_says_how_the_name_was_read(run, run_json):
    assert "taken as mineral oil" in run("fluid", "ISO VG 46").stdout
    assert run_json("fluid", "show", "HCl 37%")["understood"]["strength_pct"] == [37, 37]


def test_ratings_say_what_was_assumed(run):
    assert "biocides" in run("ratings", "cooling water", "--material", "NBR").stdout


def test_compare_keeps_two_strengths_and_two_uses_apart(kb):
    answer = sealkb.compare(["HCl 5%", "HCl 37%", "water", "cooling water"], material="EPDM", kb=kb)
    assert [fluid.name for fluid in answer.comparison.fluids] == [
        *["hydrochloric acid, 5 %", "hydrochloric acid, 37 %", "water", "cooling water"]
    ]


@pytest.mark.parametrize(
    ("cell", "concentration", "fluids"),
    [
        ("caustic", "32 %", ("caustic, 32 %",)),
        ("2% NaOH, hot water; 1% nitric acid", None, ("2% NaOH", "hot water", "1% nitric acid")),
        ("Sulfuric acid, 50%", None, ("Sulfuric acid, 50%",)),
        ("R134a/PAG oil", None, ("R134a", "PAG oil")),
    ],
)
def test_a_list_names_fluids_as_a_question_does(kb, cell, concentration, fluids):
    posed = pose(kb, Seal(fluids=[cell], concentration=concentration))
    assert (posed.fluids, posed.doubts) == (fluids, ())


def test_a_search_finds_by_meaning_and_not_by_a_likeness_of_letters(kb):
    assert [fluid.name for fluid in search_fluids(kb, "liquid oxygen")] == ["oxygen"]
    assert "methanol" in [fluid.name for fluid in search_fluids(kb, "methanl")]


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("cooling wa", "cooling water"), ("drinking", "drinking water"), ("HCl 37%", "HCl 37%")],
)
def test_the_type_ahead_offers_a_name_that_keeps_the_meaning(typed, offered):
    with TestClient(create_app(), base_url="http://localhost") as client:
        offers = client.get("/suggest", params={"q": typed}).json()
    assert offered in [offer["name"] for offer in offers]


def test_a_fluid_that_a_user_rates_goes_before_an_everyday_name(home, tmp_path, run, run_json):
    chart = tmp_path / "site.csv"
    chart.write_text("fluid,material,rating\ncooling water,NBR,D\n")
    assert run("import", chart, "--name", "site", "--scale", "ABCD").exit_code == 0
    shown = run_json("fluid", "show", "cooling water")
    assert [rating["source"] for rating in shown["ratings"]] == ["site"]
    assert shown["understood"]["assumption"] is None


def test_a_search_result_is_not_passed_off_as_the_fluid(run):
    assert "only have a name like it" in run("fluid", "brak").stderr
    assert "as fluids of their own" in run("fluid", "R-134a + PAG oil").stderr
