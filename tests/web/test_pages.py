"""What the pages answer, read without a browser."""

import re

import pytest

import sealkb
from ingest.bundled_tables import read_table
from kb_cli.web.pages.selector import Axis
from ontology.materials import find_material
from ontology.units import Units
from ontology.wording import Text
from rules.engine import Finding, Verdict
from sealkb.output import Advice, piece_of
from sealkb.topics.selection.ranking import Entry
from sealkb.topics.selection.record import record_of
from tests.web.markup import text_of

SHALLOW = "gland=face&ring=2-214&outer=31.5H11&depth=3.3%2B0.1&width=4.8%2B0.2"


def test_the_selector_ranks_and_judges_as_the_command_does(client, run_json, kb):
    page = client.get("/?fluid=milk&fluid=steam&temp=5..130&approval=FDA").text
    folded = page[page.index("All permissible compounds") : page.index('class="record')]
    shown = re.findall(r'class="name"><b>(.*?)</b>.*?class="badge (\w+)"', folded, re.S)
    answer = run_json("recommend", "milk", "steam", "--temp", "5..130", "--approval", "FDA")
    compounds = [(each["code"], each["verdict"]) for each in answer["compounds"]]
    families = [(each["family"], each["verdict"]) for each in answer["families"]]
    assert [each for each in shown if each not in families] == compounds
    assert [each for each in shown if each in families] == families
    words = text_of(page)
    advice, *_ = sealkb.recommend("milk", "steam", temp="5..130", approval="FDA", kb=kb).document()
    for _, said, sources in (piece_of(p) for _, pieces in advice.sections for p in pieces):
        assert str(said) in words and sources in words


def test_nothing_permissible_is_said_and_no_groove_is_drawn(client):
    question = "fluid=water&temp=400&gland=rod&rod=20"
    words = text_of(client.get(f"/?{question}").text)
    assert "Nothing is permissible" in words and "No groove fits" in words
    assert "Download" not in words
    assert client.get(f"/selection.svg?{question}").status_code == 400


def test_the_nearest_misses_are_the_command_s(client, run_json):
    words = text_of(client.get("/?fluid=water&fluid=mineral+oil&temp=-70..90").text)
    answer = run_json("recommend", "water", "mineral oil", "--temp", "-70..90", exit_code=1)
    assert answer["nearest_misses"]
    assert all(miss["summary"] in words for miss in answer["nearest_misses"])


def test_a_failing_groove_shows_the_figure_against_its_limit(client):
    words = text_of(client.get(f"/groove/check?{SHALLOW}").text)
    # The thinnest ring, 3.43, in the deepest groove, 3.4, has no squeeze to speak of.
    least, limit = re.search(r"✕ fail squeeze, least (\S+) % min (\d+) Parker", words).groups()
    assert abs(float(least)) < 1 and limit == "10"


@pytest.mark.parametrize(
    ("address", "markup"),
    [
        # AS568-214 is .984 x .139 in. ISO 286 gives 50H8 +39 µm, and 50f7 -25 to -50 µm.
        ("/size?ring=2-214", r"<dt>Section</dt><dd>3\.53 ±0\.1 mm</dd>"),
        ("/size?ring=2-214", r'in its groove with <a href="/groove/check">'),
        ("/fit?size=50H8/f7", r'<td class="number">50\.039</td>.*0\.025 to 0\.089 mm'),
        ("/port?port=M14x1.5", "Name the fluid and “Temperature, °C” to have"),
        ("/port?port=M14x1.5&fluid=mineral+oil", r"<dt>Order</dt>.*<dt>O-ring</dt>"),
        ("/inspect?ring=2-214&flash=2", r'<h1>[^<]*grade N: <span class="badge fail"'),
        ("/shelf-life?cure-date=1T90&material=NBR", r'class="badge fail".*expired after'),
        ("/compare?fluid=mineral+oil&material=EPDM", r'<summary><span class="sign rejected"'),
        ("/substitute?material=NBR&fluid=water&temp=400", "none is permissible"),
        ("/groove/design?gland=rod&rod=20&family=EPDM", r"<h3>\s*Lubricant.*badge rejected"),
    ],
)
def test_an_answer_keeps_its_figures_and_verdicts_in_the_page_s_own_form(client, address, markup):
    assert re.search(markup, client.get(address).text, re.S)


def test_a_fluid_page_lists_each_source_and_band(client):
    words = text_of(client.get("/fluid?name=eau").text)
    assert "7732-18-5" in words
    assert "NBR ✕ 4* 1 up to 70 °C Parker Tab. 11.4 B up to 80 °C Trelleborg" in words


def test_a_material_page_is_found_by_trade_name_and_shows_exclusions(client):
    assert "FKM Fluorocarbon rubber" in text_of(client.get("/material?name=Viton").text)
    assert "milk not suitable" in text_of(client.get("/material?name=E3609-70").text)


def test_the_decoder_explains_a_callout_and_names_a_compound(client):
    words = text_of(client.get("/callout?callout=M2BG714+B14").text)
    assert "70 ±5 Shore A" in words and "at least 14 MPa" in words
    assert "N0674-70" in words.partition("Covered by")[2].partition("Near, but")[0]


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


def test_each_symptom_has_a_drawing_of_its_own(client):
    html = client.get("/diagnose").text
    drawings = re.findall(r"(?s)<svg.*?</svg>", html)
    assert len(set(drawings)) == len(read_table("diagnosis/symptoms.csv"))


def test_the_page_and_the_api_give_the_cause_and_what_to_order(client):
    asked = {"symptom": ["swollen", "gone <b>gummy"], "fluid": "brake fluid", "material": "NBR"}
    html = client.get("/diagnose", params=asked).text
    assert 'value="swollen" checked' in html and "<b>gummy" not in html
    assert "1. Chemical attack" in html and "E0540-80" in html
    assert "Due to" in html.partition("Every cause in full")[2]
    answer = client.get("/api/diagnose", params=asked).json()
    assert answer["symptoms"] == ["swollen", "sticky"]


def test_an_unknown_symptom_stays_in_the_form_beside_its_error(client):
    response = client.get("/diagnose?symptom=purple")
    assert response.status_code == 400
    assert 'value="purple" checked' in response.text and "No symptom is named" in response.text
