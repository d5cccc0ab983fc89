"""The cells of the matrix and the record never look better than the verdict."""

from functools import cache

import pytest

from kb_cli.web.pages.selector import Axis
from ontology.fluids import all_fluids, find_fluid
from ontology.materials import find_material
from ontology.ratings import list_ratings, worst_by_fluid, worst_of
from ontology.units import Units
from ontology.wording import Text
from rules.audit import audit
from rules.engine import Finding, Verdict
from sealkb.output import Advice
from sealkb.topics.ratings import matrix
from sealkb.topics.selection.ranking import Entry
from sealkb.topics.selection.record import record_of


def mark(grade, fluid="water", **fields):
    return fluid, {"grade": grade, **fields}


whole_matrix = cache(matrix)


def cell_at(kb, material, fluid):
    return whole_matrix(kb)._replace(materials=[material]).cells(fluid)[0]


@pytest.mark.parametrize(
    ("marks", "shown"),
    [
        ([mark(1), mark(1)], "1"),
        ([mark(1), mark(3, contradicted=True)], "3≠"),
        ([mark(1, uncertain=True)], "1?"),
        ([mark(1, max_temp_c=70)], "1*"),
        ([mark(1), mark(4, max_temp_c=70)], "4*"),
        ([mark(4), mark(1, max_temp_c=70)], "4"),
        ([mark(1, fluid="ethanol"), mark(4, fluid="methanol")], "4*"),
    ],
)
def test_a_cell_is_the_worst_grade_with_its_doubts(kb, marks, shown):
    nbr = find_material(kb, "NBR")
    plain = list_ratings(kb, find_fluid(kb, "acetone"), nbr)[0]._replace(contradicted=False)
    ratings = [plain._replace(fluid=find_fluid(kb, name), **fields) for name, fields in marks]
    cell = worst_of(find_fluid(kb, "water"), nbr, ratings)
    assert f"{cell.grade}{cell.signs}" == shown


@pytest.mark.parametrize("code", ["TPU", "NR"])
def test_no_cell_hides_a_grade_or_a_doubt_that_the_command_shows(kb, code):
    material = find_material(kb, code)
    ratings = worst_by_fluid(kb, material)
    assert any(rating.uncertain for rating in ratings)
    for rating in ratings:
        cell = cell_at(kb, material, rating.fluid)
        assert cell.grade >= rating.grade and cell.uncertain >= rating.uncertain


def test_each_fluid_s_own_name_leads_to_its_page(kb):
    assert [fluid for fluid in all_fluids(kb) if find_fluid(kb, fluid.name) != fluid] == []


def test_ticks_stand_at_round_temperatures_in_either_unit():
    axis = Axis(0, 100)
    assert axis.ticks(Units())[:2] == [(0, "0"), (20, "20")]
    assert axis.ticks(Units(inch=True))[0] == (10, "50")  # 50 °F is 10 °C.


def test_a_full_record_condenses_what_passes_and_keeps_every_doubt(kb):
    doubts = [Finding("", Verdict.CAUTION, Text.of(f"doubt {n}")) for n in range(50)]
    sources = (kb.cite("parker", "11.4"), kb.cite("trelleborg", "XII"))
    passing = [
        Finding("", Verdict.PERMITTED, Text.of(f"fine {n}"), (sources[n % 2],)) for n in range(30)
    ]
    entry = Entry(1, find_material(kb, "NBR"), Verdict.CAUTION, "", doubts + passing, None)
    record = record_of([entry], [], Advice([]))
    rest = Finding("", Verdict.PERMITTED, Text.of("30 other findings support it"), sources)
    assert (record.entries[0][1], record.density) == ([*doubts, rest], "dense")


@pytest.mark.parametrize("mark", ["disputed", "uncertain"])
def test_the_marked_rows_are_those_with_such_a_cell(kb, mark):
    every = matrix(kb, "acid")
    rows = [h for h in every.hits if any(c and getattr(c, mark) for c in every.cells(h.fluid))]
    assert rows and matrix(kb, "acid", marked=mark).hits == rows


def test_the_matrix_marks_every_disagreement_of_the_audit(kb):
    cells = [each.cells[0] for each in audit(kb, ["disagreements"]).disagreements]
    assert cells
    unmarked = [
        (cell.material.code, cell.fluid.name)
        for cell in cells
        if not cell_at(kb, cell.material, cell.fluid).disputed
    ]
    assert unmarked == []
