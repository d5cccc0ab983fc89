"""What holds for every condition."""

import random

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from ingest.bundled_tables import read_table
from ontology.errors import InputError
from rules.selection import MOTIONS, ServiceCondition, recommend

NAMES = {row.text("id"): row.text("name") for row in read_table("fluids/fluids.csv")}
ROWS = {
    (row.source, row.table, row.text("row")): row for row in read_table("fluids/printed_rows.csv")
}
BANDED = sorted(
    {
        NAMES[r.text("fluid")]
        for r in ROWS.values()
        if r.cells["band_min_c"] or r.cells["band_max_c"]
    }
)
CELLS = read_table("ratings/ratings.csv")

# Those that a lower rung of the ladder judges.
INFERRED = [
    *("ferric sulfate", "5% ferric sulfate", "aromatic solvent", "30% sulfuric acid", "borax"),
    *("2 ppm sodium hypochlorite", "2% caustic soda", "carbon dioxide", "R-1234yf", "PAG oil"),
]

fluids = (
    st.sampled_from(BANDED) | st.sampled_from(INFERRED) | st.sampled_from(sorted(NAMES.values()))
)
temperatures = st.sampled_from([-40, 0, 20, 25, 26, 70, 75, 100, 120, 135, 150, 170, 260, 300])
pressures = st.sampled_from([0, 10, 30, 31, 60, 80, 100, 106, 200, 350, 400])
conditions = st.builds(
    lambda **fields: ServiceCondition(**fields),
    fluids=st.tuples(fluids),
    temp_c=st.lists(temperatures, min_size=2, max_size=2).map(lambda ends: tuple(sorted(ends))),
    pressure_bar=pressures,
    motion=st.sampled_from(MOTIONS),
    accept=st.sampled_from("ABC"),
    approvals=st.sampled_from([(), (), ("FDA",), ("WRAS",)]),
)


def severities(kb, condition):
    try:
        answer = recommend(kb, condition)
    except InputError as error:
        assert "Give a range that reaches it" in str(error)
        reject()  # cold steam has no verdicts to compare
    return {j.material.code: j.verdict.severity for j in (*answer.families, *answer.compounds)}


def assert_never_better(kb, easier, harder):
    before, after = severities(kb, easier), severities(kb, harder)
    assert [code for code in before if after[code] < before[code]] == []


@given(conditions, temperatures)
def test_a_wider_temperature_range_never_improves_a_verdict(kb, condition, further):
    low, high = condition.temp_c
    assert_never_better(
        kb, condition, condition._replace(temp_c=(min(low, further), max(high, further)))
    )


@settings(max_examples=30)
@given(conditions, pressures)
def test_a_higher_pressure_never_improves_a_verdict(kb, condition, more):
    assert_never_better(
        kb, condition, condition._replace(pressure_bar=condition.pressure_bar + more)
    )


@settings(max_examples=30)
@given(conditions, fluids)
def test_one_more_fluid_never_improves_a_verdict(kb, condition, another):
    assert_never_better(kb, condition, condition._replace(fluids=(*condition.fluids, another)))


def fluid_of(cell):
    return ROWS[cell.source, cell.table, cell.text("row")]


@given(st.sampled_from([c for c in CELLS if c.flag("uncertain") and c.integer("grade") == 1]))
def test_an_uncertain_cell_never_gives_permitted(kb, cell):
    row = fluid_of(cell)
    temp = row.optional_number("band_max_c") or (row.optional_number("band_min_c") or 19) + 1
    answer = recommend(kb, ServiceCondition([NAMES[row.text("fluid")]], (temp, temp)))
    judged = [
        j for j in (*answer.families, *answer.compounds) if j.material.family == cell.text("family")
    ]
    assert judged
    assert all(judgement.verdict != "permitted" for judgement in judged)


@given(st.sampled_from(sorted({row.text("fluid") for row in ROWS.values()})))
def test_a_family_with_no_cell_is_never_permitted(kb, fluid):
    variants = {
        r.text("id") for r in read_table("fluids/fluids.csv") if r.cells["variant_of"] == fluid
    }
    rated = {c.text("family") for c in CELLS if fluid_of(c).text("fluid") in {fluid, *variants}}
    rated |= {"LSR"} if "VMQ" in rated else set()
    answer = recommend(kb, ServiceCondition([NAMES[fluid]], (20, 20), accept="C"))
    permitted = [j for j in (*answer.families, *answer.compounds) if j.verdict == "permitted"]
    assert {judgement.material.family for judgement in permitted} <= rated


def seeded_condition(seed):
    draw = random.Random(seed)
    low = draw.choice([-30, 0, 20, 60])
    return ServiceCondition(
        fluids=draw.sample(sorted(NAMES.values()), draw.choice([1, 1, 2])),
        temp_c=(low, low + draw.choice([0, 40.5, 90])),
        pressure_bar=draw.choice([None, 20, 120.5]),
        motion=draw.choice(MOTIONS),
        accept=draw.choice("ABC"),
    )


# Between them, these make every rule fire.
CHOSEN = [
    ServiceCondition(["water", "milk"], (20, 120), 400, "reciprocating", ["FDA", "WRAS"]),
    ServiceCondition(["oxygen", "light oil (origin in doubt)"], (20, 60), 35),
    ServiceCondition(["steam", "HFB"], (170, 170)),
    ServiceCondition(["water"], (80, 80)),
    ServiceCondition(["hydrogen sulfide", "ethanol"], (20, 60), 150),
    # In threes, as pySHACL's time grows faster than the number of fluids.
    ServiceCondition(INFERRED[1:4], (20, 70), 40),
    ServiceCondition(INFERRED[4:7], (20, 70), 40),
    ServiceCondition([INFERRED[7], "biodiesel", "ethanolamine"], (20, 70), 40),
]


@pytest.mark.parametrize("condition", [*CHOSEN, *map(seeded_condition, range(4))], ids=str)
def test_both_engines_give_the_same_answer(kb, condition):
    assert recommend(kb, condition, engine="pyshacl") == recommend(kb, condition)
