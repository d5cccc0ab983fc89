import pytest
from hypothesis import given
from hypothesis import strategies as st

import sealkb
from ontology.errors import InputError
from ontology.fluids import all_fluids, fluids_named
from ontology.listed_seals import Seal
from ontology.lookup import named
from rules import batch
from rules.batch.names import split_names
from rules.selection import ServiceCondition
from sealkb.topics.batch import judging

OIL = ServiceCondition(["mineral oil"], (0, 80))
AWKWARD_NAMES = [
    "acetic acid, glacial",
    "1,1,1-trichloroethane",
    "sodium hydroxide, 10 %",
    "water-glycol mixture (30/70)",
    "R245fa+(pentafluoro propane)",
    "Sovasol 1, 2 and 3",
    "animal and vegetable fats",
    "acetone",
]


@pytest.fixture(scope="module")
def assess(kb):
    def assessed(condition=OIL, **fields):
        posed = batch.pose(kb, Seal(condition.fluids, condition.approvals, **fields))
        stated = {"temp": condition.temp_c, "pressure": condition.pressure_bar, **posed.groove}
        answer = sealkb.recommend(posed.fluids, approval=posed.approvals, **stated, kb=kb)
        return batch.assess(kb, posed, answer.recommendation, answer.design)

    return assessed


@pytest.fixture(scope="module")
def split(kb):
    """By the index alone: reading every run of pieces as a phrase would take seconds."""
    return lambda text: split_names(text, lambda name: len(named(kb, ["kb:Fluid"], name)) == 1)


def test_no_fluid_s_name_is_lost_by_splitting(kb, split):
    names = [name for fluid in all_fluids(kb) for name in (fluid.name, *fluid.synonyms)]
    marked = [n for n in names if set(n) & set(",+/&;|") and len(fluids_named(kb, n)) == 1]
    assert len(marked) > 300
    assert [name for name in marked if name not in split(name)] == []


@given(
    names=st.lists(st.sampled_from(AWKWARD_NAMES), min_size=1, max_size=4, unique=True),
    mark=st.sampled_from([", ", "; ", " + ", "/", " & ", " and ", "\n", "|"]),
)
def test_every_name_in_a_cell_is_found(split, names, mark):
    assert set(names) <= set(split(mark.join(names)))


def test_a_text_with_two_readings_is_judged_on_both():
    known = {"water", "glycol", "water/glycol"}
    assert set(split_names("water/glycol", known.__contains__)) == known


@pytest.mark.parametrize(
    ("text", "blamed"),
    [("water, metanol, acetone", "'metanol'"), ("acetone; metanol + etanol", "metanol")],
)
def test_one_unknown_name_fails_the_row(assess, text, blamed):
    with pytest.raises(InputError, match=blamed):
        assess(OIL._replace(fluids=[text]))


@pytest.mark.parametrize(
    "text",
    ["hydraulic oil, synthetic", "water + gear oil, synthetic", "gear oil, synthetic; water"],
)
def test_a_name_with_a_comma_offers_the_choice_that_a_question_does(kb, text):
    with pytest.raises(batch.UnknownNamesError) as caught:
        batch.pose(kb, Seal([text]))
    (unknown,) = caught.value.names
    with pytest.raises(InputError) as asked:
        sealkb.recommend(unknown.name)
    assert unknown.name.endswith("oil, synthetic") and "polyalphaolefin" in unknown.choices
    assert unknown.problem == str(asked.value)


def test_approvals_share_a_cell(assess):
    answer = assess(OIL._replace(approvals=["FDA, EC 1935/2004 / USP VI"])).recommendation
    assert answer.service.approvals == ("FDA", "EC-1935-2004", "USP-VI")


@pytest.mark.parametrize(
    ("name", "code", "verdict"),
    [
        ("n0674-70", "N0674-70", "permitted"),
        ("NBR (N0674-70)", "N0674-70", "permitted"),
        ("Buna N (Nitrile)", "NBR", "permitted"),
        ("Viton® 75 Shore A", "FKM", "permitted"),
        ("70 NBR", "NBR", "permitted"),
        ("EPDM70", "EPDM", "rejected"),
    ],
)
def test_installed_materials_in_mineral_oil(assess, name, code, verdict):
    assessment = assess(installed=name)
    assert (assessment.installed.judgement.material.code, assessment.verdict) == (code, verdict)


@pytest.mark.parametrize(
    "name", ["filled PTFE", "NBR/EPDM", "NBR/PVC", "N0674-90", "FKM (N0674-70)", "()"]
)
def test_an_unknown_material_is_never_permitted_and_keeps_the_recommendation(assess, name):
    assessment = assess(installed=name)
    assert assessment.verdict == "unknown"
    assert name in assessment.installed.problem
    assert assessment.best.material.family == "NBR"


@pytest.mark.parametrize(
    ("name", "bar", "verdict"),
    [
        ("NBR", 20, "permitted"),
        ("NBR", 200, "caution"),
        ("NBR 70", 200, "caution"),
        ("NBR 90", 200, "permitted"),
        ("NBR 30", 20, "caution"),
        ("PTFE", 20, "caution"),
    ],
)
def test_a_family_s_ring_must_be_hard_enough(assess, name, bar, verdict):
    assert assess(OIL._replace(pressure_bar=bar), installed=name).verdict == verdict


def test_a_family_does_not_prove_an_approval(assess):
    assessment = assess(ServiceCondition(["water"], (5, 60), approvals=["FDA"]), installed="EPDM")
    assert assessment.verdict == "caution"
    assert any("names no compound" in r.message for r in assessment.installed.judgement.reasons)


def test_a_doubt_lowers_permitted_and_lifts_nothing(assess):
    verdicts = [assess(installed=m, doubts=("?",)).verdict for m in ("NBR", "PEEK", "EPDM", None)]
    assert verdicts == ["caution", "unknown", "rejected", "caution"]


def test_an_assumed_temperature_is_a_doubt(assess):
    assessment = assess(OIL._replace(temp_c=None))
    assert (assessment.verdict, len(assessment.doubts)) == ("caution", 1)


def test_a_concentration_narrows_the_fluid_or_is_a_doubt(assess):
    soda = assess(OIL._replace(fluids=["sodium hydroxide"]), concentration="10 %")
    assert soda.recommendation.service.fluids[0].name == "sodium hydroxide, 10 %"
    assert not soda.doubts
    assert "10 %" in assess(concentration="10 %").doubts[0]


@pytest.mark.parametrize(
    ("gland", "dimensions", "seat"),
    [
        ("Piston", {"diameter": "50"}, "bore"),
        ("rod seal", {"bore": "80", "rod": "50"}, "rod"),
        ("face (outer)", {"diameter": "50"}, "outer"),
        ("face", {"inner": "50"}, "inner"),
    ],
)
def test_the_diameter_goes_to_the_gland_s_seat(assess, gland, dimensions, seat):
    groove = assess(gland=gland, dimensions=dimensions).design.grooves[0]
    assert groove.housing.size(seat).nominal_mm == 50


def test_a_face_gland_s_side_is_not_guessed(assess):
    with pytest.raises(InputError, match="face outer"):
        assess(gland="face", dimensions={"diameter": "50"})


@pytest.mark.parametrize("fields", [{"gland": "piston"}, {"dimensions": {"bore": "50"}}])
def test_half_a_gland_is_a_doubt(assess, fields):
    assessment = assess(**fields)
    assert (assessment.design, assessment.verdict) == (None, "caution")


def test_a_seal_without_a_groove_is_not_permissible(assess):
    assessment = assess(OIL._replace(pressure_bar=900), gland="piston", dimensions={"bore": "50"})
    assert assessment.verdict == "unknown"


def test_a_repeated_condition_is_judged_once(listing, monkeypatch):
    asked = []

    def counting(*fluids, **keywords):
        asked.append(keywords["temp"])
        return sealkb.recommend(*fluids, **keywords)

    monkeypatch.setattr(judging, "recommend", counting)
    answer = sealkb.batch(listing("fluid,temp", "water,0..80", "water,0..90", "water,0..80"))
    assert len(answer.to_frame()) == sum(answer.verdicts.values()) == 3
    assert asked == [(0, 80), (0, 90)]
