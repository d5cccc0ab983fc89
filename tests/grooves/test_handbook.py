"""The size tables, against their own geometry and their own limits."""

import statistics
from collections import Counter, defaultdict

import pytest

from ingest.bundled_tables import read_table
from rules.grooves import CheckRequest, GrooveService, check_groove
from rules.grooves.check import existing_of
from rules.grooves.handbook import faults_among, handbook_candidates, handbook_faults
from rules.grooves.judging import judge
from rules.grooves.limits import limit_at
from rules.grooves.requests import read_request
from rules.grooves.tables import nodes_in_slice
from rules.grooves.wording import WORDING
from rules.sizes import find_ring

ROWS = read_table("grooves/size_rows.csv")

# The rows that fail, by check and table. docs/damaged-ratings.md says why.
EXPLAINED = {
    "stretch": {
        "3.2": "2-011 2-114 5-052 5-212",
        "3.3": "2-007 2-114 5-613",
        "3.4": "2-114",
        "3.6": "2-006 2-009 2-014 2-110 2-113 5-614 6-166",
        "3.9": "2-006 2-009 2-111",
    },
    "compression": {
        "3.4": "2-017 2-018 2-019 2-212 5-190 5-581 5-582",
        "3.7": "2-007 2-117",
        "3.10": "2-007",
        "3.11": "2-006 2-008 5-581",
    },
    "assembly_stretch": {"3.6": "2-006", "3.9": "2-006", "3.11": "2-006"},
    "squeeze_off_centre": {"3.6": "2-006"},
    "squeeze_min": {"3.4": "2-114", "3.6": "2-445 2-448", "3.9": "2-210"},
}


@pytest.fixture(scope="module")
def grooves(kb):
    return judge(kb, handbook_candidates(kb))


def test_every_row_is_judged(grooves):
    judged = {(groove.sources[0].table, groove.ring.code) for groove in grooves}
    assert len(ROWS) == len(judged) == 1794


def test_the_audit_passes_over_no_row_that_the_rules_fail(kb, grooves):
    assert handbook_faults(kb) == faults_among(grooves)


def test_only_the_explained_rows_fail(grooves):
    failing = {
        (check.rule, fault.table, fault.size)
        for fault in faults_among(grooves)
        for check in fault.checks
    }
    assert failing == {
        (name, table, size)
        for name, tables in EXPLAINED.items()
        for table, sizes in tables.items()
        for size in sizes.split()
    }


def test_nominal_fill_is_mostly_65_to_80(grooves):
    fills = [groove.figures.fill_pct.nominal for groove in grooves]
    assert sum(65 <= fill <= 80 for fill in fills) > 0.8 * len(fills)


def request_for(row):
    inner, outer = row.text("inner_diameter_mm"), row.text("outer_diameter_mm")
    gland = row.text("gland")
    width = row.text("floating_width_mm" if gland == "floating" else "width_mm") + "+0.2"
    sizes = {
        "piston": {"bore": f"{outer}H8", "piston": f"{outer}f7", "groove_diameter": f"{inner}h9"},
        "floating": {"bore": f"{outer}H8", "piston": f"{outer}f7", "groove_diameter": f"{inner}h8"},
        "rod": {"rod": f"{inner}f7", "bore": f"{inner}H8", "groove_diameter": f"{outer}H9"},
        "face": {"outer": f"{outer}H11", "depth": f"{row.cells['depth_mm']}+0.1"},
    }
    return CheckRequest(gland, row.text("size"), width=width, **sizes[gland])


def test_every_row_typed_into_check_is_judged_the_same(kb, grooves):
    judged = {(g.sources[0].table, g.ring.code): g for g in grooves if not g.housing.inner}
    for number, row in enumerate(ROWS):
        question = request_for(row), GrooveService(row.text("duty"))
        groove = judged[row.table, row.text("size")]
        stated = read_request(kb, question[0])
        typed = existing_of(kb, stated, question[1], "oxigraph").holding(kb, stated.ring)
        assert (typed.ring, typed.housing) == (groove.ring, groove.housing)
        if number % 50 == 0:
            assert check_groove(kb, *question).checks == groove.checks


def test_rows_name_the_ring_that_they_print(kb):
    for row in ROWS:
        ring = find_ring(kb, row.text("size"))
        assert ring.id_mm == pytest.approx(row.number("id_mm"), abs=0.1), row.cells
        assert ring.section_mm == row.number("section_mm"), row.cells


def test_a_row_that_differs_from_its_neighbours_is_marked_uncertain():
    groups = defaultdict(list)
    for row in ROWS:
        groups[row.table, row.number("section_mm")].append(row)
    for rows in groups.values():
        widths = {tuple(v for name, v in row.cells.items() if "width" in name) for row in rows}
        assert len(widths) == 1
        depths = [
            row.optional_number("depth_mm")
            or round((row.number("outer_diameter_mm") - row.number("inner_diameter_mm")) / 2, 3)
            for row in rows
        ]
        counts = Counter(depths)
        for row, depth in zip(rows, depths, strict=True):
            assert len(rows) < 3 or counts[depth] > 1 or row.flag("uncertain"), row.cells
            assert depth == pytest.approx(statistics.median(depths), abs=0.21)


def test_every_uncertain_row_has_an_erratum():
    errata = read_table("grooves/errata.csv")
    doubted = {(e.table, e.text("row")) for e in errata if e.text("status") == "uncertain"}
    uncertain = {(row.table, row.text("size")) for row in ROWS if row.flag("uncertain")}
    assert uncertain
    assert uncertain <= doubted


def test_expansion_coefficients_agree_with_the_other_columns():
    for row in read_table("grooves/thermal_expansion.csv"):
        per_cent = 100 * row.number("coefficient_per_k")
        assert per_cent * (190 - 24) == pytest.approx(row.number("expansion_mm_per_dm"), abs=0.05)
        # The shrinkage of elastomers is printed in steps of 0.1.
        assert per_cent * (24 + 54) == pytest.approx(row.number("shrinkage_mm_per_dm"), abs=0.1)


def test_gaps_narrow_with_pressure_and_widen_with_hardness():
    cells = read_table("grooves/extrusion_gaps.csv")
    for one in cells:
        for other in cells:
            if (
                all(one.cells[k] == other.cells[k] for k in ("source", "duty", "section_up_to_mm"))
                and one.number("max_pressure_bar") >= other.number("max_pressure_bar")
                and one.number("hardness") <= other.number("hardness")
            ):
                assert one.number("gap_mm") <= other.number("gap_mm")


def test_every_limit_bounds_a_figure_that_has_a_cure():
    for limit in read_table("grooves/limits.csv"):
        wording = WORDING[limit.text("figure")]
        assert wording.too_high if limit.text("bound") == "at_most" else wording.too_low


def test_every_silicone_halves_the_gap():
    silicones = {r.text("code") for r in read_table("materials/families.csv") if r.flag("silicone")}
    factors = {r.text("family"): r.number("factor") for r in read_table("grooves/gap_factors.csv")}
    assert factors == dict.fromkeys(silicones, 0.5)


def test_a_limit_from_the_slice_is_the_one_in_the_store(kb):
    def read(node):
        return node.iri, node.citation, node.number("kb:limitValue"), node.texts("kb:gland")

    sliced = sorted(map(read, nodes_in_slice(kb, "grooves")))
    assert sliced == sorted(map(read, kb.nodes("kb:GrooveLimit")))
    assert sliced == [read(limit_at(kb, address).node) for address, *_ in sliced]
