"""Judging an existing groove. Expected values are the sources' own, or worked out here."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontology.errors import InputError
from ontology.units import Units
from ontology.wording import in_units
from rules.grooves import CheckRequest, GrooveService, check_groove

EXAMPLE = CheckRequest(
    "piston", "11.89x1.78", bore="15H8", piston="15f7", groove_diameter="12.2h9", width="2.4+0.2"
)
PISTON = CheckRequest(
    "piston", "2-224", bore="50H8", piston="50f7", groove_diameter="44.4h9", width="4.8+0.2"
)
ROD = CheckRequest(
    "rod", "2-211", rod="20f7", bore="20H8", groove_diameter="25.6H9", width="4.8+0.2"
)
FACE = CheckRequest("face", "2-227", outer="60H11", depth="2.8+0.1", width="4.8+0.2")
FLOATING = CheckRequest(
    "floating", "2-339", bore="91H8", piston="91f7", groove_diameter="79.8h8", width="6+0.2"
)
DOVETAIL = CheckRequest("dovetail", "2-339", mean="88", depth="4.55+0.08", width="4.35+0.1")
HYDRAULIC = GrooveService("reciprocating")


def named(groove, name):
    (check,) = (check for check in groove.checks if check.rule == name)
    return check


def test_parkers_worked_example(kb):
    groove = check_groove(kb, EXAMPLE, HYDRAULIC)
    assert groove.figures.depth_mm.max == 1.435
    # The handbook takes 3 % off the section and gets 13 %. Trelleborg's formula takes more.
    section = 1.7 * (1 - math.sqrt(6 * groove.figures.stretch_pct.max / 100) / 10)
    assert groove.figures.squeeze_pct.min == pytest.approx(100 * (1 - 1.435 / section))
    assert groove.figures.off_centre_depth_mm.max == 1.4655
    assert groove.verdict == "pass"


def test_eccentricity_adds_to_the_off_centre_depth_alone(kb):
    groove = check_groove(kb, EXAMPLE._replace(eccentricity="0.05"), HYDRAULIC)
    assert groove.figures.off_centre_depth_mm.max == 1.5155
    assert groove.figures.off_centre_squeeze_pct.min == pytest.approx(8.7, abs=1)
    assert groove.figures.depth_mm.max == 1.435


def test_a_rod_gland_by_hand(kb):
    figures = check_groove(kb, ROD).figures
    assert figures.depth_mm.min == pytest.approx((25.6 - 19.98) / 2)
    assert figures.depth_mm.max == pytest.approx((25.652 - 19.959) / 2)
    assert figures.off_centre_depth_mm.max == pytest.approx((25.652 - 20.033) / 2 + 0.074)
    assert figures.stretch_pct.nominal == pytest.approx(100 * (19.98 / 20.22 - 1), abs=1e-4)
    assert figures.section_loss_pct.nominal == 0
    area = 2.81 * 4.8 - 2 * 0.8**2 * (1 - math.pi / 4)
    assert figures.fill_pct.max == pytest.approx(100 * math.pi * 3.63**2 / 4 / area, abs=0.1)


def test_three_quarters_of_the_stretch_is_lost_from_the_section(kb):
    figures = check_groove(kb, EXAMPLE).figures
    stretch = 12.2 / 11.89 - 1
    assert figures.section_loss_pct.nominal == pytest.approx(75 * stretch, abs=1e-4)
    section = 1.78 * (1 - 0.75 * stretch)
    assert figures.squeeze_pct.nominal == pytest.approx(100 * (1 - 1.4 / section), abs=1e-4)


def test_a_face_ring_is_compressed_on_its_outside_and_stretched_on_its_inside(kb):
    inside = check_groove(kb, FACE)
    assert inside.figures.stretch_pct.nominal == pytest.approx(100 * (60 / 60.63 - 1), abs=1e-4)
    outside = check_groove(kb, FACE._replace(outer=None, inner="54h11"))
    assert outside.figures.stretch_pct.nominal == pytest.approx(100 * (54 / 53.57 - 1), abs=1e-4)
    assert (inside.verdict, outside.verdict) == ("pass", "pass")


def test_the_same_face_groove_fails_with_the_pressure_on_the_other_side(kb):
    groove = check_groove(kb, FACE._replace(pressure_from="outside"))
    assert groove.housing.inner.nominal_mm == 50.4
    assert named(groove, "compression").verdict == "fail"


def test_two_diameters_give_the_width(kb):
    request = FACE._replace(outer="60+0.2", inner="50.4-0.2", width=None, pressure_from="inside")
    width = check_groove(kb, request).housing.width
    assert (width.min_mm, width.max_mm) == (4.8, 5.0)


def test_a_dovetail_has_the_area_of_a_trapezium(kb):
    area = 4.55 * (4.35 + 4.55 * math.tan(math.radians(24)))
    area -= (
        2 * 1.15**2 * (1 / math.tan(math.radians(33)) - math.radians(57))
    )  # Two kites less arcs.
    groove = check_groove(kb, DOVETAIL)
    assert groove.figures.fill_pct.nominal == pytest.approx(100 * math.pi * 5.33**2 / 4 / area)
    assert named(check_groove(kb, DOVETAIL._replace(width="5.3")), "retention").verdict == "warn"


@pytest.mark.parametrize("motion", ["static", "reciprocating", "pneumatic"])
@pytest.mark.parametrize("guide", ["parker", "trelleborg", "mounting-guide"])
@pytest.mark.parametrize("diameter", ["42.94", "42.8"])
def test_zero_or_negative_squeeze_fails(kb, motion, guide, diameter):
    request = PISTON._replace(ring="43x3.53", bore="50", groove_diameter=diameter, guide=guide)
    groove = check_groove(kb, request, GrooveService(motion))
    assert groove.figures.squeeze_pct.nominal <= 0
    assert groove.verdict == "fail"
    assert "shallower" in named(groove, "squeeze_min").message


def test_a_floating_ring_has_no_squeeze_and_must_have_none(kb):
    groove = check_groove(kb, FLOATING)
    assert groove.figures.squeeze_pct.max < 0
    assert groove.verdict == "pass"
    squeezed = check_groove(kb, FLOATING._replace(groove_diameter="81h8"))
    assert named(squeezed, "float_clearance").verdict == "fail"
    assert check_groove(kb, FLOATING._replace(ring="2-338")).verdict == "fail"
    assert check_groove(kb, FLOATING, GrooveService(pressure_bar=17)).verdict == "fail"


@pytest.mark.parametrize(
    ("change", "name", "cure"),
    [
        ({"ring": "2-223"}, "stretch", "larger inside diameter"),
        ({"ring": "2-225"}, "compression", "smaller inside diameter"),
        ({"groove_diameter": "45.8h9", "width": "7"}, "squeeze", "Deepen"),
        ({"width": "3.65"}, "fill_max", "Widen"),
        ({"swell": "40"}, "service_fill_max", "swells"),
        ({"swell": "-30"}, "squeeze_shrunk", "shrinks"),
        ({"eccentricity": "0.5"}, "squeeze_off_centre", "concentric"),
    ],
)
def test_a_failing_check_names_its_source_and_its_cure(kb, change, name, cure):
    assert check_groove(kb, PISTON).verdict == "pass"
    groove = check_groove(kb, PISTON._replace(**change))
    check = named(groove, name)
    assert (groove.verdict, check.verdict) == ("fail", "fail")
    assert cure in check.message
    assert check.source
    assert (check.limit_min, check.limit_max) != (None, None)


def test_a_low_fill_is_only_a_warning(kb):
    groove = check_groove(kb, PISTON._replace(width="12"))
    assert groove.figures.fill_pct.max < 35
    assert groove.verdict == "warn"


def test_the_guide_decides_whose_stretch_limit_applies(kb):
    request = PISTON._replace(ring="41.5x3.53")  # 7 % stretch
    parker = named(check_groove(kb, request), "stretch")
    trelleborg = named(check_groove(kb, request._replace(guide="trelleborg")), "stretch")
    assert (parker.verdict, parker.limit_max, parker.source) == ("fail", 6, "Parker §2.2")
    assert (trelleborg.verdict, trelleborg.limit_max) == ("pass", 8)
    assert trelleborg.source.startswith("Trelleborg")


def test_the_mounting_guide_measures_a_rod_rings_compression_on_its_outside(kb):
    check = named(check_groove(kb, ROD._replace(guide="mounting-guide")), "outer_compression")
    assert check.value == pytest.approx(100 * (27.28 - 25.6) / 27.28)
    assert check.verdict == "warn"


def test_heat_and_swell_multiply_the_fill(kb):
    service = GrooveService(temp_c=(0, 190), family="FKM")
    figures = check_groove(kb, PISTON._replace(swell="10 %"), service).figures
    growth = figures.service_fill_pct.nominal / figures.fill_pct.nominal
    assert growth == pytest.approx(1.027**3 * 1.1, abs=1e-3)  # Tab. 8.1: 2.70 mm/dm at 190 °C


def test_a_family_without_an_expansion_figure_takes_the_largest(kb):
    groove = check_groove(kb, PISTON, GrooveService(temp_c=(0, 190), family="HNBR"))
    growth = groove.figures.service_fill_pct.nominal / groove.figures.fill_pct.nominal
    assert growth == pytest.approx(1.0498**3, abs=1e-3)
    assert any("FFKM" in str(note) for note in groove.notes)


@pytest.mark.parametrize(
    ("service", "limit", "source"),
    [
        (GrooveService(pressure_bar=35), 0.10, "Trelleborg"),
        (GrooveService(pressure_bar=35.1), 0.08, "Trelleborg"),
        (GrooveService(pressure_bar=100, hardness=85), 0.05, "Trelleborg"),
        (GrooveService(pressure_bar=100, hardness=90), 0.10, "Trelleborg"),
        (GrooveService(pressure_bar=35, family="silicone"), 0.05, "Parker §2.2"),
        (GrooveService(pressure_bar=35, compound="S0604-70"), 0.05, "Parker §2.2"),
        (GrooveService("reciprocating", 110, hardness=70), None, "Mounting guide"),
        (GrooveService(pressure_bar=260, hardness=80), None, "Trelleborg"),
    ],
)
def test_the_stricter_gap_table_applies(kb, service, limit, source):
    check = named(check_groove(kb, PISTON, service), "extrusion")
    assert check.limit_max == limit
    assert source in check.source
    assert (check.verdict == "fail") == (limit is None)


@pytest.mark.parametrize(
    ("piston", "verdict"),
    [("49.9", "pass"), ("49.89", "warn"), ("49.8", "warn"), ("49.79", "fail")],
)
def test_the_gap_is_judged_concentric_and_off_centre(kb, piston, verdict):
    groove = check_groove(kb, PISTON._replace(bore="50", piston=piston), GrooveService(None, 30))
    assert named(groove, "extrusion").verdict == verdict  # 0.10 mm is allowed


@pytest.mark.parametrize(("motion", "rings", "width"), [("static", 1, 5.8), ("hydraulic", 2, 6.8)])
def test_high_pressure_names_the_back_up_rings_and_the_wider_groove(kb, motion, rings, width):
    service = GrooveService(motion, 170)
    request = PISTON._replace(piston="50g6")
    bare = check_groove(kb, request, service)
    assert bare.verdict == "fail"
    assert (bare.backup_rings_needed, bare.width_with_backup_rings_mm) == (rings, width)
    assert f"{width} mm" in named(bare, "extrusion").message
    cured = check_groove(kb, request._replace(backup_rings=str(rings), width=f"{width}"), service)
    assert named(cured, "extrusion").verdict != "fail"
    assert cured.figures.fill_pct.nominal == bare.figures.fill_pct.nominal
    cramped = check_groove(kb, request._replace(backup_rings="2"), service)
    assert named(cramped, "fill_max").verdict == "fail"


@pytest.mark.parametrize(("motion", "verdict"), [("static", "pass"), ("hydraulic", "warn")])
def test_one_back_up_ring_is_enough_only_for_a_static_seal(kb, motion, verdict):
    request = PISTON._replace(backup_rings="1", width="5.8")
    groove = check_groove(kb, request, GrooveService(motion, 60))
    assert named(groove, "extrusion").verdict == verdict


def test_a_cure_can_be_worded_in_other_units(kb):
    check = named(check_groove(kb, PISTON, GrooveService("hydraulic", 150)), "extrusion")
    assert check.figures == {"ring_count": 2, "width_mm": 6.8}
    in_inches = in_units(check.text, Units(inch=True))
    assert in_inches == check.message.replace("6.8 mm", "0.2677 in")


@pytest.mark.parametrize(
    ("request_", "cure"),
    [
        (PISTON._replace(piston="49"), "hardness. Reduce the gap, and fit back-up rings."),
        (FACE._replace(gap="0.5"), "hardness. Reduce the gap or take a harder ring."),
        (PISTON._replace(piston="49", backup_rings="1"), "rings. Reduce the clearance."),
    ],
)
def test_back_up_rings_are_not_offered_as_the_cure_where_they_are_none(kb, request_, cure):
    groove = check_groove(kb, request_, GrooveService(None, 30))
    assert named(groove, "extrusion").message.endswith(cure)


@pytest.mark.parametrize(("diameter", "verdict"), [("42.4", "pass"), ("42.401", "fail")])
def test_a_stretch_of_just_six_per_cent_is_within_the_limit(kb, diameter, verdict):
    groove = check_groove(kb, PISTON._replace(ring="40x5", groove_diameter=diameter))
    assert named(groove, "stretch").verdict == verdict


def test_back_up_rings_do_not_bridge_any_gap(kb):
    request = PISTON._replace(piston="49.5", backup_rings="2", width="6.8")
    assert check_groove(kb, request, GrooveService(None, 150)).verdict == "fail"


@given(bar=st.floats(350.001, 1e6), rings=st.sampled_from("012"), hardness=st.integers(40, 95))
def test_pressure_beyond_every_table_fails(kb, bar, rings, hardness):
    service = GrooveService(pressure_bar=bar, hardness=hardness)
    radial = PISTON._replace(
        bore="50", piston="50", backup_rings=rings, width=f"{4.8 + int(rings)}"
    )
    for request in (radial, FACE._replace(gap="0.01"), *[FACE] * (bar > 700)):
        assert named(check_groove(kb, request, service), "pressure").verdict == "fail"


@given(bars=st.lists(st.floats(0.1, 400), min_size=2, max_size=2), hardness=st.integers(50, 95))
def test_more_pressure_never_improves_the_verdict(kb, bars, hardness):
    low, high = (
        check_groove(kb, PISTON, GrooveService(None, bar, hardness=hardness)).verdict
        for bar in sorted(bars)
    )
    order = ["pass", "warn", "fail"]
    assert order.index(low) <= order.index(high)


@pytest.mark.parametrize(
    ("request_", "service", "verdict", "name"),
    [
        (PISTON, GrooveService("rotary"), "fail", "coverage"),
        (FACE, HYDRAULIC, "fail", "coverage"),
        (FLOATING, GrooveService("static"), "fail", "coverage"),
        (PISTON, GrooveService("pneumatic", family="FVMQ"), "fail", "motion"),
        (PISTON, GrooveService(None, 5, hardness=50), "warn", "extrusion"),
        (PISTON, GrooveService(None, 40, hardness=50), "fail", "extrusion"),
        (PISTON._replace(piston=None), GrooveService(None, 5), "warn", "assumed_gap"),
        (PISTON._replace(piston="50±0.02"), GrooveService(), "warn", "interference"),
        (FACE, GrooveService(None, 200), "warn", "extrusion"),
        (FACE._replace(gap="0.05"), GrooveService(None, 200), "fail", "extrusion"),
    ],
)
def test_what_the_sources_do_not_cover_never_passes(kb, request_, service, verdict, name):
    groove = check_groove(kb, request_, service)
    assert (groove.verdict, named(groove, name).verdict) == (verdict, verdict)


@pytest.mark.parametrize(
    ("request_", "service"),
    [
        (
            EXAMPLE._replace(eccentricity="0.05", swell="20"),
            GrooveService("hydraulic", 60, (0, 90)),
        ),
        (PISTON._replace(backup_rings="1", guide="trelleborg"), GrooveService("hydraulic", 150)),
        (ROD._replace(bore=None), GrooveService("rotary", 400, family="VMQ")),
        (FLOATING, GrooveService(None, 6, hardness=60)),
    ],
)
def test_both_engines_agree(kb, request_, service):
    assert check_groove(kb, request_, service, "pyshacl") == check_groove(kb, request_, service)


@pytest.mark.parametrize(
    ("request_", "field", "words"),
    [
        (PISTON._replace(groove_diameter="51"), "groove_diameter", "must be smaller"),
        (PISTON._replace(piston="51"), "piston", "does not go into"),
        (PISTON._replace(piston="44"), "groove_diameter", "must be smaller"),
        (ROD._replace(groove_diameter="19"), "groove_diameter", "must be larger"),
        (PISTON._replace(width="0"), "width", "Check the width"),
        (PISTON._replace(width=" "), "width", "needs the width"),
        (PISTON._replace(width="1.9", backup_rings="2"), "width", "leaves nothing"),
        (PISTON._replace(eccentricity="3"), "eccentricity", "leaves no groove"),
        (PISTON._replace(eccentricity="some"), "eccentricity", "some"),
        (PISTON._replace(depth="2"), "depth", "does not take the depth"),
        (PISTON._replace(backup_rings="3"), "backup_rings", "0, 1 or 2"),
        (PISTON._replace(guide="acme"), "guide", "parker, trelleborg"),
        (PISTON._replace(gland="wedge"), "gland", "piston, rod"),
        (PISTON._replace(ring="big"), "ring", "big"),
        (PISTON._replace(swell="-100"), "swell", "leaves no ring"),
        (FACE._replace(outer="9"), "width", "no inner wall"),
        (FACE._replace(inner="50", width=None), "pressure_from", "`pressure_from`"),
        (FACE._replace(pressure_from="above"), "pressure_from", "inside, outside"),
        (FACE._replace(outer=None), "outer", "`outer` for pressure from inside"),
        (FACE._replace(backup_rings="1"), "backup_rings", "piston and rod"),
    ],
)
def test_impossible_or_incomplete_geometry_is_an_error(kb, request_, field, words):
    with pytest.raises(InputError, match=words) as raised:
        check_groove(kb, request_)
    assert raised.value.field == field


@pytest.mark.parametrize(
    ("service", "field"),
    [
        (GrooveService(pressure_bar=math.nan), "pressure"),
        (GrooveService(temp_c=(80, -20)), "temp"),
        (GrooveService(hardness=0), "hardness"),
        (GrooveService(family="silicon carbide"), "family"),
        (GrooveService(compound="X9999-70"), "compound"),
        (GrooveService(compound="N0674-70", hardness=90), "hardness"),
        (GrooveService(compound="N0674-70", family="FKM"), "family"),
        (GrooveService("sliding"), "motion"),
    ],
)
def test_a_senseless_service_is_an_error(kb, service, field):
    with pytest.raises(InputError) as raised:
        check_groove(kb, PISTON, service)
    assert raised.value.field == field


def test_a_check_carries_its_citations(kb):
    groove = check_groove(kb, PISTON, GrooveService(pressure_bar=35, family="VMQ"))
    assert named(groove, "extrusion").citations == (
        kb.cite("trelleborg", "XII"),
        kb.cite("parker", "§2.2"),
    )
    assert named(groove, "squeeze_min").citations == (kb.cite("parker", "3.1"),)
    assert all(check.source == "; ".join(map(str, check.citations)) for check in groove.checks)


SIZES = st.one_of(st.none(), st.text(max_size=6), st.floats(0, 200).map("{:.3f}".format))


@given(
    base=st.sampled_from([PISTON, ROD, FACE, FLOATING, DOVETAIL]),
    field=st.sampled_from(CheckRequest._fields[2:]),
    text=SIZES,
)
def test_any_text_gives_ordered_figures_or_an_input_error(kb, base, field, text):
    try:
        figures = check_groove(kb, base._replace(**{field: text})).figures
    except InputError as error:
        # A fluid is judged only with the ring's material, which is part of the service.
        assert error.field in (["compound"] if field == "fluids" else CheckRequest._fields)
        return
    for span in (figures.depth_mm, figures.squeeze_pct, figures.stretch_pct, figures.fill_pct):
        assert span.min <= span.nominal <= span.max
