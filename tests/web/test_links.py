"""Where addresses, links and downloads lead."""

import io
import re
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import pytest

from tests.web.markup import PISTON, asked_by, link_named, links_of


@pytest.mark.parametrize(
    "question",
    [
        "gland=piston&bore=2&pressure=2000&temp=0..180&motion=reciprocating&units=us",
        "gland=face&inner=60&family=EPDM&hardness=80&pressure=5",
        "gland=face&perimeter=400&corner-radius=20&guide=trelleborg",
        "gland=rod&ring=P20&swell=5",
        "gland=dovetail&mean=100mm&units=inch",
    ],
)
def test_a_design_leads_to_the_check_of_the_very_same_groove(client, question):
    check = link_named(client.get(f"/groove/design?{question}").text, "Check it")
    designed = client.get(f"/api/groove/design?{question}").json()["grooves"][0]
    checked = client.get(f"/api{check}").json()
    for key in ("ring", "dimensions", "squeeze_pct", "fill_pct", "verdict", "service"):
        assert checked.get(key, checked) == designed[key], key


@pytest.mark.parametrize(
    ("address", "words", "path", "carried"),
    [
        (
            "/?fluid=diesel&temp=50..190&gland=rod&rod=1&units=us",
            "Compare the",
            "/compare",
            {"fluid": "diesel", "temp": "50..190", "units": "us"},
        ),
        # To a groove, `outer` would be a diameter.
        (
            "/size?ring=32.04x3.53&outer=yes",
            "Face groove",
            "/groove/design",
            {"gland": "face", "ring": "2-214"},
        ),
        ("/fluid?name=MEK", "Select a seal", "/", {"fluid": "MEK"}),
        ("/size?ring=M14x1.5", "Ports", "/port", {"port": "M14x1.5"}),
        (
            "/matrix?q=acetone&material=NBR",
            '<span class="grade',
            "/ratings",
            {"fluid": "acetone", "material": "NBR"},
        ),
    ],
)
def test_a_link_carries_what_its_page_takes(client, address, words, path, carried):
    link = link_named(client.get(address).text.partition("<main")[2], words)
    assert (link.partition("?")[0], asked_by(link)) == (path, carried)
    assert client.get(link).status_code == 200


def test_the_downloads_draw_the_ring_that_is_shown(client):
    page = client.get(f"/?{PISTON}&choice=2").text
    ring = re.search(r"<h2>Ring <a [^>]*>([^\s<]+)", page)[1]
    assert ring != re.search(r"<h2>Ring <a [^>]*>([^\s<]+)", client.get(f"/?{PISTON}").text)[1]
    svg, dxf = (client.get(link) for link in links_of(page) if link.startswith("/selection."))
    assert svg.headers["content-disposition"] == f'attachment; filename="piston-groove-{ring}.svg"'
    assert ring in "".join(ElementTree.fromstring(svg.content).itertext())
    texts = ezdxf.read(io.StringIO(dxf.text, newline=None)).query("TEXT")
    assert any(ring in each.dxf.text for each in texts)


def test_a_ring_s_link_shows_that_ring_with_its_gauges(client):
    page = client.get("/groove/design?gland=rod&rod=20").text
    link, ring = re.search(r'href="([^"]*choice=2)#answer">([^<]+)<', page).groups()
    chosen = client.get(link.replace("&amp;", "&")).text
    assert [ring in re.search("<h2>Ring .*", each)[0] for each in (chosen, page)] == [True, False]
    assert (
        'class="gauge pass"' in chosen and "design.dxf?gland=rod&amp;rod=20&amp;choice=2" in chosen
    )


def test_every_address_in_the_manual_answers(client):
    manual = (Path(__file__).parents[2] / "docs" / "web.md").read_text(encoding="utf-8")
    addresses = re.findall(r"`(/[^`]*\?[^`]+)`", manual)
    assert len(addresses) > 5
    assert [each for each in addresses if client.get(each).status_code != 200] == []


def test_an_unknown_address_gets_a_page(client):
    response = client.get("/nowhere")
    assert response.status_code == 404 and "There is no such page" in response.text
