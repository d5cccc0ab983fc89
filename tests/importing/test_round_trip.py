"""A chart that is exported, imported and exported again is the same chart."""

import pytest

import sealkb
from ingest import import_chart, open_knowledge_base
from ingest.export import charts
from rules.audit import audit
from rules.selection import ServiceCondition, recommend

LAB = """\
fluid,material,rating,min_temp_c,max_temp_c,note,synonyms,class,family,hardness,material_min_c,material_max_c
acetone,NBR,A,,,"=1+1, at 20 °C",,,,,,
-Coolant X,EPDM,B,-20,60.5,@night,CX-1|Kühlmittel X,water-based,,,,
-Coolant X,ACME-70,A,,,,,,EPDM,70,-40,140
hydrofluoric acid 20%,FKM,U,,,,,,,,,
"""
# Between them: bands, variants, damaged cells, rows in doubt, duties, traits and both sources.
FLUIDS = ("steam", "oxygen", "diesel", "ethylbenzene", "Alkazene", "hydrofluoric", "HF", "ethanol")


def uncited(rows):
    named = (dict(zip(charts.COLUMNS, row, strict=True)) for row in rows)
    return {tuple({**row, "source": "", "table": ""}.items()) for row in named}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def with_lab(seed_home, kb, folder):
    (folder / "lab.csv").write_text(LAB, encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SEALKB_HOME", str(seed_home(folder / "home")))
        import_chart(folder / "lab.csv", "lab")
        sealkb.export(output=str(folder / "exported.csv"), source=["lab"])
        return open_knowledge_base()


def test_own_and_bundled_ratings_survive_on_another_machine(with_lab, folder, home, tmp_path):
    lab = charts.chart_rows(with_lab, ["lab"])
    assert len(lab) == 4
    bundled = charts.chart_rows(with_lab, ["parker", "trelleborg"])
    sample = [row for row in bundled if row[0].startswith(FLUIDS)]
    (tmp_path / "sample.xlsx").write_bytes(charts.xlsx_bytes(sample + lab))

    with pytest.MonkeyPatch.context() as patch:
        # The next import builds one cache for both.
        patch.setattr("ingest.changes.storing.prepare", lambda _: None)
        patch.setattr("ingest.changes.importing.open_knowledge_base", lambda: None)
        import_chart(folder / "exported.csv", "lab")
    import_chart(tmp_path / "sample.xlsx", "sample")

    there = open_knowledge_base()
    assert charts.chart_rows(there, ["lab"]) == lab
    assert uncited(charts.chart_rows(there, ["sample"])) == uncited(sample + lab)
    for fluid in ("steam", "diesel", "Alkazene", "CX-1"):
        condition = ServiceCondition([fluid], temp_c=(20, 120 if fluid == "steam" else 60))
        before = recommend(with_lab, condition)
        after = recommend(there, condition._replace(sources=["sample"]))
        assert verdicts(after) == verdicts(before)


def verdicts(answer):
    """Of the rated materials: a chart holds ratings, and no statement on a class."""
    judged = (*answer.families, *answer.compounds)
    return {each.material.code: each.verdict for each in judged if each.grade}


def test_the_audit_covers_a_dataset(with_lab):
    found = audit(with_lab, ["disagreements"], ["lab"]).disagreements
    (entry,) = [each for each in found if each.cells[0].fluid.name == "acetone"]
    assert (entry.severity, entry.scope) == ("severe", "between")
    assert [(cell.citation.source, cell.grade) for cell in entry.cells][:2] == [
        ("lab", 1),
        ("parker", 4),
    ]
