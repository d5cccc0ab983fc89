"""Looking up the gap tables, on each side of every edge. The figures are the tables' own."""

import pytest

from ingest.bundled_tables import read_table
from rules.grooves import GrooveService, extrusion
from rules.grooves.conditions import conditions_of
from rules.grooves.extrusion import gap_limits

CELLS = list(read_table("grooves/extrusion_gaps.csv"))


def limits(kb, bar, hardness=70, section=3.53, motion="static", family=None):
    service = GrooveService(motion, bar, family=family, hardness=hardness)
    return gap_limits(kb, conditions_of(kb, "piston", service), section)


@pytest.mark.parametrize(
    ("bar", "hardness", "motion", "at", "above"),
    [
        (35, 70, "static", 0.1, 0.08),
        (70, 70, "static", 0.08, 0.05),
        (105, 70, "static", 0.05, None),
        (30, 70, "hydraulic", 0.1, 0.1),
        (60, 70, "hydraulic", 0.08, None),
        (80, 80, "hydraulic", 0.05, None),
        (100, 90, "hydraulic", 0.1, None),
        (140, 90, "static", 0.08, 0.07),
        (175, 90, "static", 0.07, 0.05),
        (210, 90, "static", 0.05, 0.03),
        (350, 90, "static", 0.03, None),
        (30, 69, "static", 0.1, None),
    ],
)
def test_a_pressure_band_includes_its_upper_edge(kb, bar, hardness, motion, at, above):
    found = [limits(kb, each, hardness, motion=motion).allowed_mm for each in (bar, bar + 0.01)]
    assert found == [at, above]


@pytest.mark.parametrize(
    ("section", "at", "above"), [(2, 0.08, 0.09), (3, 0.09, 0.1), (5, 0.1, 0.13), (7, 0.13, 0.15)]
)
def test_a_section_band_includes_its_upper_edge(kb, section, at, above):
    assert [limits(kb, 35, section=s).allowed_mm for s in (section, section + 0.01)] == [at, above]


@pytest.mark.parametrize("section", [2, 3, 5, 7])
def test_a_section_on_an_edge_is_in_one_band_only(kb, section):
    cells = extrusion._cells_for(kb, section)
    bands = {cell.node.optional_number("kb:sectionUpToMm") for cell in cells}
    assert bands == {section, None}  # The mounting guide's table has no bands.


@pytest.mark.parametrize(
    ("hardness", "gap", "soft"),
    [(69, None, True), (70, 0.08, False), (89, 0.08, False), (90, 0.15, False), (95, 0.15, False)],
)
def test_a_ring_takes_the_hardest_column_that_it_reaches(kb, hardness, gap, soft):
    found = limits(kb, 50, hardness)
    assert (found.allowed_mm, found.softer_than_tables) == (gap, soft)


def test_every_cell_holds_at_its_edges_and_not_beyond(kb):
    """Each table by itself, since the stricter one hides most cells of the other."""
    for row in CELLS:
        section = row.optional_number("section_up_to_mm") or 10
        hardness, bar = row.integer("hardness"), row.number("max_pressure_bar")
        duty = "static" if row.text("duty") == "any" else row.text("duty")
        tables = extrusion._tables(extrusion._cells_for(kb, section), duty)
        (table,) = (each for each in tables if each[0].node.citation.source == row.source)
        cell = extrusion._look_up(table, hardness, bar)
        assert cell.gap_mm == row.number("gap_mm")
        assert extrusion._look_up(table, hardness, bar - 0.01) == cell
        assert extrusion._look_up(table, hardness, bar + 0.01) != cell
        assert extrusion._look_up(table, hardness - 1, bar) != cell


def test_back_up_rings_take_the_hardest_column(kb):
    static, moving = (limits(kb, 100, section=8, motion=each) for each in ("static", "hydraulic"))
    assert (static.backed_mm, static.widest_backed_mm) == (0.15, 0.25)
    assert (moving.backed_mm, moving.widest_backed_mm) == (0.1, 0.25)
    assert (static.backup_rings_advised, moving.backup_rings_advised) == (1, 2)
    assert static.top_pressure_bar == 350
    assert [static.bridges(gap, 0) for gap in (0.08, 0.081)] == [True, False]
    assert [static.bridges(gap, 1) for gap in (0.25, 0.251)] == [True, False]
    assert not moving.bridges(0, 0)


@pytest.mark.parametrize(("family", "gap"), [("VMQ", 0.05), ("FVMQ", 0.05), ("NBR", 0.1)])
def test_a_silicone_bridges_half_the_gap(kb, family, gap):
    assert limits(kb, 35, family=family).allowed_mm == gap


@pytest.mark.parametrize(
    ("bar", "motion", "family", "tolerated", "very_low"),
    [
        (10, "static", None, 0.6, True),
        (10, "static", "VMQ", 0.3, True),
        (10.01, "static", None, None, False),
        (70, "hydraulic", None, 0.08, False),
        (70, "hydraulic", "VMQ", 0.04, False),
        (160, "static", None, 0.05, False),
        (161, "static", None, None, False),
    ],
)
def test_a_gap_is_tolerated_by_the_one_table_left_or_at_very_low_pressure(
    kb, bar, motion, family, tolerated, very_low
):
    found = limits(kb, bar, section=4, motion=motion, family=family)
    assert (found.tolerated_mm, found.very_low_pressure) == (tolerated, very_low)


@pytest.mark.parametrize(
    ("change", "allowed"),
    [
        ({}, 0.1524),
        ({"bar": 103.51}, 0.05),
        ({"clearance": 0.1525}, 0.05),
        ({"clearance": 0}, 0.05),
        ({"clearance": None}, 0.05),
        ({"guide": "parker"}, 0.05),
        ({"section": 4}, 0.05),
        ({"hardness": 69}, None),
        ({"family": "VMQ"}, 0.025),
        ({"family": "VMQ", "clearance": 0.0762}, 0.0762),
    ],
)
def test_the_us_chart_holds_only_as_far_as_it_reaches(kb, change, allowed):
    asked = {"bar": 103.5, "hardness": 70, "section": 3.53, "clearance": 0.1524} | change
    service = GrooveService(
        None, asked["bar"], family=asked.get("family"), hardness=asked["hardness"]
    )
    conditions = conditions_of(kb, "piston", service, asked.get("guide", "parker-us"))
    assert gap_limits(kb, conditions, asked["section"], asked["clearance"]).allowed_mm == allowed
