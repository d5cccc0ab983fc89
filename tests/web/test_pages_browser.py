"""The pages in headless Chromium."""

import csv
import os
import re
import shutil
from contextlib import ExitStack
from functools import cache
from urllib.parse import parse_qsl, urlencode, urljoin, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

PISTON = "/?fluid=mineral+oil&temp=-20..80&pressure=100&gland=piston&bore=50"
PAGES = [
    "/",
    PISTON,
    "/?fluid=metanol",
    "/groove/design?gland=rod&rod=20",
    "/groove/check?gland=face&ring=2-214&outer=31.5H11&depth=3.3%2B0.1&width=4.8%2B0.2",
    "/diagnose?symptom=nibbled&fluid=HLP&material=NBR+70&pressure=250",
    "/matrix",
    "/fluid?name=acetic+acid",
    "/material",
    "/material?name=NBR",
    "/callout?callout=M2BG714+B14",
    "/query?example=published-callouts",
    "/thread?designation=M14",
    "/batch",
    "/belt?pulleys=40&pulleys=80&centres=150",
    "/compare?fluid=water&fluid=acetone&units=us",
]
DESKTOP, PHONE = {"width": 1280, "height": 720}, {"width": 360, "height": 740}
# It would end an attribute, a text area and a title, and then make an element.
MARKUP = "\"'></textarea></title><mark id=made>R&D {{7*7}}</mark>"

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        stop = pytest.fail if os.environ.get("SEALKB_REQUIRE_BROWSER") else pytest.skip
        stop("No chromium on PATH, so the pages are not tested in a browser. Install it.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def tab(browser):
    """One with scripts and one without. Opening a tab costs as much as four pages."""
    return cache(lambda scripts: browser.new_context(java_script_enabled=scripts).new_page())


@pytest.fixture
def open_page(tab, live_server):
    """Opens a page that must not log an error, break the content policy or leave the server."""
    faults = []

    def opened(address, server=live_server, *, scripts=True, viewport=DESKTOP):
        page = tab(scripts)
        listeners = {
            "pageerror": lambda error: faults.append(error),
            "request": lambda sent: sent.url.startswith(server) or faults.append(sent.url),
            "console": lambda said: "of 400" in said.text or faults.append(said.text),
        }
        used.callback(forget, page)
        for event, listener in listeners.items():
            page.on(event, listener)
            used.callback(page.remove_listener, event, listener)
        page.set_default_timeout(90_000)
        page.set_viewport_size(viewport)
        page.goto(server + address)
        return page

    with ExitStack() as used:
        yield opened
    assert faults == []


def forget(page):
    page.evaluate("localStorage.clear()")
    page.goto("about:blank")
    page.emulate_media(media="null")


def visit(page, address):
    page.goto(urljoin(page.url, address))


def question(page):
    return parse_qsl(urlsplit(page.url).query, keep_blank_values=True)


def test_a_selection_by_keyboard_alone(open_page):
    page = open_page("/")
    keys = page.keyboard
    for key in ("Tab", "Enter", "Tab"):  # The skip link, then the first field.
        keys.press(key)
    keys.type("aceto")
    expect(page.get_by_role("listbox").get_by_role("option").first).to_have_text("acetone")
    for key in ("ArrowDown", "Enter", *["Tab"] * 4):
        keys.press(key)
    keys.type("10..40")
    keys.press("Enter")
    expect(page.locator("#answer h1")).to_contain_text("acetone; 10..40 °C")
    assert question(page) == [("fluid", "acetone"), ("temp", "10..40")]
    second = page.locator("#best details").nth(1)
    expect(second.locator("cite").first).to_be_hidden()
    second.locator("summary").press("Enter")
    expect(second.locator("cite").first).to_be_visible()


def test_enter_never_takes_a_suggestion_that_was_not_chosen(open_page):
    page = open_page("/")
    page.get_by_label("Fluid 1").fill("metanol")
    expect(page.get_by_role("listbox")).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("No fluid is named 'metanol'")


def test_another_fluid_field_appears_with_its_own_suggestions(open_page):
    page = open_page("/?fluid=metanol")
    page.get_by_label("Fluid 2").fill("water")
    page.get_by_label("Fluid 3").fill("tolu")
    page.get_by_role("option", name="toluene", exact=True).click()
    expect(page.get_by_label("Fluid 3")).to_have_value("toluene")


def test_a_temperature_beside_a_fluid_is_its_own(open_page):
    page = open_page("/?units=us")
    for number, (fluid, own) in enumerate([("air", ""), ("water", "40..68"), ("steam", "275")], 1):
        page.get_by_label(f"Own temperature {number}").fill(own)
        page.get_by_label(f"Fluid {number}").fill(fluid)
    page.get_by_label("Temperature, °F").fill("104")
    page.keyboard.press("Enter")
    for phase in ("air at 104 °F", "water at 40..68 °F", "steam at 275 °F"):
        expect(page.locator("main")).to_contain_text(phase)
    expect(page.get_by_label("Fluid 3")).to_have_value("steam")
    expect(page.get_by_label("Own temperature 3")).to_have_value("275°F")
    page.locator("[data-units=mm]").click()
    expect(page.locator("main")).to_contain_text("steam at 135 °C")


def test_a_selection_and_its_drawing_without_javascript(open_page):
    page = open_page("/", scripts=False)
    page.get_by_label("Fluid 1").fill("mineral oil")
    page.get_by_text("Groove", exact=True).click()
    expect(page.get_by_label("Rod, mm")).to_be_hidden()
    page.locator("[name=gland]").select_option("rod")
    expect(page.get_by_label("Bore, mm")).to_be_hidden()
    page.get_by_label("Rod, mm").fill("20")
    page.get_by_role("button", name="Find materials").click()
    expect(page.locator("#groove .drawing svg")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download DXF").click()
    assert re.fullmatch(r"rod-groove-[\d-]+\.dxf", download.value.suggested_filename)


@pytest.mark.parametrize("scripts", [True, False])
def test_another_gland_s_size_is_never_sent_unseen(open_page, scripts):
    page = open_page("/groove/design?gland=piston&bore=50", scripts=scripts)
    page.locator("[name=gland]").select_option("rod")
    page.get_by_label("Rod, mm").fill("20")
    assert page.get_by_label("Bore, mm").is_visible() is not scripts
    with page.expect_navigation():
        page.get_by_role("button", name="Design groove").click()
    assert (("bore", "50") in question(page)) is not scripts


def test_from_a_measured_ring_to_the_drawing_of_its_checked_groove(open_page):
    page = open_page("/size?ring=0.984x0.139&units=us")
    page.get_by_role("link", name="Rod groove").click()
    page.get_by_role("link", name="Check it with other sizes").click()
    page.get_by_label("Pressure, psi").fill("500")
    page.get_by_role("button", name="Check groove").click()
    expect(page.locator("#answer")).to_contain_text("Rod gland, static, 500 psi")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download SVG").click()
    assert download.value.suggested_filename == "rod-groove-2-214.svg"
    assert "dimensions in inches" in download.value.path().read_text(encoding="utf-8")


def test_what_is_typed_and_not_sent_survives_back_and_the_units_switch(open_page):
    page = open_page("/compare")
    typed = {"Fluid 1": "water", "Fluid 2": "air", "Fluid 3": "disel", "Temperature": "5..80"}
    for label, text in typed.items():
        page.get_by_label(label).fill(text)
    visit(page, "/fit")
    page.go_back()
    expect(page.get_by_label("Fluid 3")).to_have_value("disel")
    page.get_by_role("link", name="in °F psi").click()
    page.get_by_role("link", name="diesel", exact=True).click()
    expect(page.locator("#answer")).to_contain_text("water + air + diesel")
    expect(page.locator("#answer")).to_contain_text("41..176 °F")


def test_a_bar_is_drawn_to_the_scale_of_the_service_range(open_page):
    page = open_page("/?fluid=mineral+oil&temp=-20..80")
    entry = page.locator("#best summary", has_text="N0674-70")
    band, bar = (
        entry.locator(f"rect.{name}").evaluate(
            "rect => [rect.getBBox().x, rect.getBBox().x + rect.getBBox().width]"
        )
        for name in ("service", "permitted")
    )
    degrees = [-20 + 100 * (end - band[0]) / (band[1] - band[0]) for end in bar]
    assert degrees == pytest.approx([-35, 100], abs=0.5)  # Parker Tab. 6.4


@pytest.mark.parametrize(
    "address",
    [
        PISTON,
        "/?fluid=water&temp=400",
        "/?fluid=acetic+acid&fluid=sulfuric+acid&fluid=water&fluid=ammonia&fluid=oxygen"
        "&temp=5..90C&pressure=120bar&gland=piston&bore=60mm&units=inch",
    ],
)
def test_the_record_prints_on_one_page(open_page, address):
    page = open_page(address)
    expect(page.locator(".record")).to_be_hidden()
    page.emulate_media(media="print")
    expect(page.locator(".record")).to_contain_text(address)
    expect(page.locator("form")).to_be_hidden()
    assert page.locator(".record .sheet svg").is_visible() == ("gland" in address)
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 1, paper


@pytest.mark.parametrize("address", PAGES)
def test_a_page_fits_a_phone_and_labels_its_fields_and_verdicts(open_page, address):
    page = open_page(address, viewport=PHONE)
    page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator("h1:visible").count() == 1
    unlabelled = "all => all.filter(e => !e.labels.length && !e.ariaLabel).map(e => e.name)"
    assert page.locator("input:not([type=hidden]), select, textarea").evaluate_all(unlabelled) == []
    assert all(text.strip() for text in page.locator(".badge, .sign, .grade").all_text_contents())


def test_on_a_phone_the_drawing_can_be_read_and_the_matrix_keeps_its_names(open_page):
    page = open_page("/groove/design?gland=rod&rod=20", viewport=PHONE)
    heights = "all => all.map(each => each.getBoundingClientRect().height)"
    assert min(page.locator(".drawing text", has_text="Ø").evaluate_all(heights)) >= 9
    visit(page, "/matrix?q=acetone")
    name = page.get_by_role("rowheader").first
    before = name.bounding_box()
    assert page.locator(".matrix").evaluate("box => (box.scrollLeft = 9999, box.scrollLeft)") > 300
    assert name.bounding_box() == before and before["width"] < 160


def test_on_a_phone_an_opened_cell_and_a_ring_s_tolerance_are_in_sight(open_page):
    page = open_page("/size?ring=25.1x3.5", viewport=PHONE)
    boxes = [page.get_by_text("within tolerance").first.bounding_box()]
    visit(page, "/compare?fluid=water&fluid=acetone&fluid=diesel&fluid=air&material=NBR")
    for cell in page.locator(".comparison details").all()[1::2]:
        cell.locator("summary").click()
        boxes.append(cell.locator("ul").bounding_box())
    assert all(box["x"] >= 0 and box["x"] + box["width"] <= 360 for box in boxes), boxes


def test_the_units_follow_the_user_but_never_change_a_shared_question(open_page):
    page = open_page("/fit?size=50H8")
    page.get_by_role("link", name="in °F psi").click()
    expect(page.get_by_role("cell", name="1.9685", exact=True)).to_be_visible()  # 50 / 25.4
    page.get_by_role("link", name="Grooves").click()
    expect(page.get_by_label("Bore, in")).to_be_visible()
    visit(page, "/groove/check")
    expect(page.get_by_label("Bore, in")).to_be_visible()
    visit(page, "/fit?size=50H8")
    expect(page.get_by_role("cell", name="50.039")).to_be_visible()


@pytest.mark.parametrize("scripts", [True, False])
def test_a_list_is_uploaded_judged_and_its_report_downloaded(open_page, tmp_path, scripts):
    listed = tmp_path / "plant.csv"
    listed.write_text("Tag,Fluid,Temp,Installed\nP-1,mineral oil,60,EPDM\nP-2,Blue Stuff,40,EPDM\n")
    page = open_page("/batch", scripts=scripts, viewport=PHONE)
    page.get_by_label("The list").set_input_files(listed)
    page.get_by_role("button", name="Judge the list").click()
    expect(page.get_by_role("row").filter(has_text="P-1")).to_contain_text("replace with")
    expect(page.get_by_role("progressbar")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the report").click()
    assert download.value.suggested_filename == "plant-report.xlsx"
    assert download.value.path().read_bytes().startswith(b"PK")
    if scripts:  # The file is still chosen, also after Back and the switch of units.
        visit(page, "/fit")
        page.go_back()
        page.get_by_role("link", name="in °F psi").click()
        expect(page.locator("#answer")).to_contain_text("Judged in mm °C bar")
        expect(page.get_by_role("row").filter(has_text="P-1")).to_contain_text("60 °C")
        page.get_by_label("What Blue Stuff means").fill("water")
        with page.expect_download() as names:
            page.get_by_role("link", name="Download the names").click()
        assert b"Blue Stuff,water" in names.value.path().read_bytes()
        page.get_by_role("button", name="Judge again").click()
        expect(page.get_by_role("row").filter(has_text="P-2")).to_contain_text("keep")
    page.get_by_role("checkbox", name="rejected").uncheck()
    expect(page.get_by_text("P-1")).to_be_hidden()


def assert_stays_text(page):
    assert page.locator("mark:not(.numbers > mark), #made").count() == 0, page.url
    fields = page.locator("input, textarea, option").evaluate_all("all => all.map(e => e.value)")
    assert MARKUP in page.locator("main").text_content() + "".join(fields), page.url


@pytest.mark.parametrize(
    ("path", "others", "names"),
    [
        ("/", {"fluid": "water"}, ["fluid", "temp", "motion", "approval", "callout", MARKUP]),
        ("/groove/design", {"gland": "rod", "rod": "20"}, ["rod", "compound"]),
        ("/groove/check", {"gland": "face"}, ["ring"]),
        ("/compare", {"fluid": "water"}, ["material"]),
        ("/size", {}, ["ring", "series"]),
        ("/matrix", {}, ["q", "material"]),
        ("/material", {}, ["name"]),
        ("/callout", {}, ["callout"]),
        ("/query", {}, ["query"]),
    ],
)
def test_typed_text_stays_text(open_page, path, others, names):
    page = open_page(path)
    for name in names:
        visit(page, f"{path}?{urlencode(others | {name: MARKUP})}")
        assert_stays_text(page)


def test_a_query_is_mended_given_a_condition_and_downloaded(open_page):
    page = open_page("/query")
    text = page.locator("textarea")
    text.fill("SELECT ?m {\n  [] kb:firstChoice ?m\n  ?m kb:code ?code\n}")
    expect(page.locator(".source .numbers")).to_have_text("1 2 3 4")
    page.get_by_text("Service condition, for").click()
    page.get_by_label("Fluid 1").fill("mineral oil")
    text.press("Control+Enter")
    expect(page.locator(".problem")).to_contain_text("line 3, column 3")
    expect(page.locator(".source mark")).to_have_text("3")
    page.wait_for_load_state()
    page.keyboard.type(". ?m")
    page.get_by_role("button", name="Run query").click()
    expect(page.locator("#results td")).to_have_text("compound:N0674-70")
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert download.value.path().read_text().split() == ["m", "urn:sealkb:compound:N0674-70"]


def test_typed_text_stays_text_in_answers(open_page):
    note = f"M2BG714 Z1 ({MARKUP})"
    page = open_page(f"/callout?{urlencode({'callout': note})}")
    assert MARKUP in page.locator("table").first.text_content()
    assert_stays_text(page)
    visit(page, "/query?" + urlencode({"query": f'SELECT ("""{MARKUP}""" AS ?text) {{}}'}))
    expect(page.locator("#results td")).to_have_text(MARKUP)
    assert_stays_text(page)


def test_an_import_shows_up_at_once_and_its_names_stay_text(open_page, start_server, home, run):
    fluid, compound = f"Coolant {MARKUP}", "X<mark>&amp;/70"
    chart = home.parent / "chart.csv"
    with chart.open("w", newline="", encoding="utf-8") as file:
        header = "fluid,material,rating,note,family,hardness,material_min_c,material_max_c"
        csv.writer(file).writerows(
            [header.split(","), [fluid, compound, "A", MARKUP, "NBR", 70, -30, 100]]
        )
    with start_server(home) as server:
        page = open_page(f"/?{urlencode({'fluid': fluid})}", server.url)
        expect(page.get_by_role("alert")).to_be_visible()
        imported = run("import", chart, "--name", "acme", "--scale", "ABCD")
        assert imported.exit_code == 0, imported.output

        visit(page, "/?gland=piston&bore=50")
        page.get_by_label("Fluid 1").fill("coolant mark")
        page.get_by_role("option", name=fluid).click()
        page.get_by_role("button", name="Find materials").click()
        expect(page.locator("#best .name b")).to_have_text([compound])
        expect(page.locator("#groove .drawing svg")).to_contain_text(compound)
        assert_stays_text(page)
        link = page.get_by_text("Download SVG").get_attribute("href")
        drawing = page.request.get(server.url + link).text()
        assert "X&lt;mark&gt;&amp;amp;/70" in drawing and "<mark" not in drawing

        for name in (fluid, compound):
            page.get_by_role("link", name=name, exact=True).first.click()
            expect(page.get_by_role("heading", level=1)).to_contain_text(name)
            assert_stays_text(page)
        visit(page, f"/matrix?{urlencode({'q': 'coolant mark', 'material': compound})}")
        expect(page.get_by_role("columnheader").nth(1)).to_have_text(compound)
        expect(page.get_by_role("cell").first).to_have_text("1")
        assert_stays_text(page)
