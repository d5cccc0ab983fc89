"""The matrix: its pages and filters, and cells that never look better than their ratings."""

import re
from functools import cache

import pytest

from ontology.fluids import all_fluids, find_fluid
from ontology.materials import find_material
from ontology.ratings import list_ratings, worst_by_fluid, worst_of
from rules.audit import audit
from sealkb.topics.ratings import matrix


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


def test_paging_the_matrix_reaches_every_fluid_once(client, kb):
    names, address = [], "/matrix"
    while address:
        page = client.get(address).text
        names += re.findall(r'<th scope="row"><a href="([^"]+)"', page)
        following = re.search(r'rel="next" href="([^"]+)"', page)
        address = following and following[1]
    assert len(names) == len(set(names)) == len(all_fluids(kb))


def test_the_matrix_filters_by_a_material_s_grade_and_marks(client):
    def first_cells(question):
        page = client.get(f"/matrix?{question}").text
        return set(re.findall(r"</th>\s*<td><a [^>]*><span[^>]*>([^<]+)", page))

    assert {cell[0] for cell in first_cells("material=EPDM&grade=3")} == {"3"}
    for marked, sign in (("disputed", "≠"), ("uncertain", "?")):
        cells = first_cells(f"material=NR&marked={marked}")
        assert cells and all(sign in cell for cell in cells)


def test_the_matrix_says_when_it_shows_only_similar_names(client):
    assert "similar names" in client.get("/matrix?q=tolluene").text
    assert "similar names" not in client.get("/matrix?q=toluene").text
    assert "No fluid matches" in client.get("/matrix?q=qqqqzzzz").text
