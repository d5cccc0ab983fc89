"""The forms: their fields and examples, and what they make of bad input."""

import re
from html.parser import HTMLParser

import pytest
from starlette.datastructures import QueryParams

import sealkb
from kb_cli.web.api import SERVED
from kb_cli.web.pages.navigation import SECTIONS
from kb_cli.web.parameters import offered_by, parameter_name
from tests.web.markup import PISTON, asked_by, examples_of, links_of, text_of

IN_THE_MENU = [path for section in SECTIONS for path in section.pages]
BUILT = {"/": sealkb.recommend} | {
    path: SERVED[path[1:]].function
    for path in IN_THE_MENU
    if path[1:] in SERVED.keys() - {"material"}
}


class Submission(HTMLParser):
    """What a browser would send for a page's form, left as it is."""

    def __init__(self, markup):
        super().__init__()
        self.names, self.sent, self.select = set(), [], None
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        if tag in ("input", "select"):
            self.names.add(has["name"])
            self.select = has["name"]
        if tag == "input" and has["value"] and (has.get("type") != "checkbox" or "checked" in has):
            self.sent.append((has["name"], has["value"]))
        if tag == "option" and "selected" in has:
            self.sent.append((self.select, has["value"]))


@pytest.mark.parametrize(
    ("path", "function"),
    BUILT.items(),
)
def test_a_form_offers_each_option_of_its_command(client, path, function):
    options = {parameter_name(each.name) for each in offered_by(function).values()}
    left_out = {"all", "port"} if path == "/" else {"all"}
    options |= {"fluid-temp"} if path == "/" else set()
    assert Submission(client.get(f"{path}?units=us").text).names == options - left_out


def test_an_untouched_list_sends_nothing_so_the_function_s_default_holds(client):
    for path in ("/", "/groove/design", "/groove/check"):
        firsts = re.findall(r'<select name="(.*?)">\s*<option value="(.*?)"', client.get(path).text)
        assert "motion" in dict(firsts)
        assert {name for name, value in firsts if value} <= {"gland"}


def test_empty_fields_leave_the_address(client):
    response = client.get("/?fluid=water&fluid=&temp=80&pressure=+")
    assert (response.status_code, response.headers["location"]) == (303, "/?fluid=water&temp=80")


@pytest.mark.parametrize(
    "address",
    [
        f"/?{PISTON}&fluid=water&fluid=air&pulsating=yes&motion=rotary&accept=B&units=inch",
        "/?fluid=milk&approval=FDA&approval=USP+6&exclude-source=trelleborg&callout=M2BG714",
        "/?fluid=water&temperature=200",
        "/belt?pulleys=2&pulleys=3&centres=9&contact=oil&crossed=yes&units=us",
        "/compare?fluid=water&material=NBR&material=FKM&metal=brass&metal=silver",
        "/groove/design?gland=rod&rod=20&material=VMQ&motion=hydraulic&guide=parker",
    ],
)
def test_sending_a_form_again_asks_the_same_question(client, address):
    asked = QueryParams(address.partition("?")[2]).multi_items()
    assert sorted(Submission(client.get(address).text).sent) == sorted(asked)


@pytest.mark.parametrize("path", BUILT)
def test_every_example_answers_like_a_page_and_not_like_a_terminal(client, path):
    examples = examples_of(client.get(path).text)
    assert examples
    for link in examples:
        response = client.get(link)
        assert response.status_code == 200, link
        assert not re.search(r"\x1b|`| --[a-z]|\bNone\b", text_of(response.text)), link


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("/?fluid=steam", "Give the service temperature: steam"),
        ("/?fluid=water&temp=hot", "Temperature, °C: "),
        ("/?fluid=water&temperature=200", "No parameter is named 'temperature'"),
        (
            "/?fluid=water&bore=50",
            "“Bore, mm” describes a groove. Say which, like “Gland” set to piston",
        ),
        ("/?fluid=water&units=furlong", "Use mm or inch"),
        ("/?fluid=water&port=M14x1.5", "No parameter is named 'port'"),
        ("/?fluid=water&gland=rod&rod=20&drawing=a.svg", "No parameter is named 'drawing'"),
        ("/query?query=README.md", "not valid SPARQL"),
        ("/selection.dxf?fluid=water", "Choose a gland"),
        ("/groove/design?gland=rod&bore=20", "A rod gland needs the rod"),
        ("/groove/design?gland=rod&rod=20&choice=99", "There is no choice '99'"),
        ("/groove/check?gland=piston&ring=2-214", "A piston gland needs"),
        ("/matrix?page=0", "There is no page '0'"),
        ("/matrix?page=²", "There is no page '²'"),
        ("/matrix?grade=1", "Choose the material too"),
        ("/matrix?fluid=water", "No parameter is named 'fluid'"),
        ("/fluid?name=Acetoen", "Replace “Acetoen” with: acetone"),
        ("/material?name=Vitton", 'Did you mean "FKM"'),
        ("/query?example=none", "No example is named"),
        ("/query?query=DROP+ALL", "read-only"),
    ],
)
def test_bad_input_gets_a_page_that_names_the_cause(client, address, cause):
    response = client.get(address)
    assert response.status_code == 400
    problem = text_of(re.search(r'role="alert">(.*?)</div>', response.text, re.S)[1])
    assert cause in problem and " --" not in problem and "(--" not in problem and "`" not in problem


def test_the_field_at_fault_is_marked(client):
    page = client.get("/?fluid=water&temp=80&pressure=lots").text
    assert re.findall(r'name="([\w-]+)"[^>]*aria-invalid', page) == ["pressure"]


@pytest.mark.parametrize(
    ("address", "boxes"),
    [
        ("/?fluid=water&fluid=disel&fluid=air", ["disel"]),
        ("/compare?fluid=10%25+acid&fluid=water", ["10% acid"]),
        ("/?temp=80", [""]),
    ],
)
def test_of_several_boxes_only_the_bad_one_is_marked(client, address, boxes):
    assert re.findall(r'value="([^"]*)"[^>]*aria-invalid', client.get(address).text) == boxes


def test_a_fold_opens_on_the_field_at_fault(client):
    page = client.get("/?fluid=water&bore=50").text
    assert re.findall(r'<details class="group" open>\s*<summary>(.*?)<', page) == ["Groove"]


def test_a_near_miss_is_offered_but_not_taken(client):
    response = client.get("/?fluid=water&fluid=metanol&temp=40")
    assert response.status_code == 400
    assert "permissible compound" not in response.text and "sealkb fluid" not in response.text
    assert "/?fluid=water&fluid=methanol&temp=40" in links_of(response.text)


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("disel", "diesel"), ("10% acid", "10% acetic acid"), ("oil at 60 °C", "gear oil at 60 °C")],
)
def test_a_name_that_is_offered_keeps_all_else_that_was_typed(client, typed, offered):
    page = client.get("/", params={"fluid": typed, "pressure": "5"}).text
    assert {"fluid": offered, "pressure": "5"} in map(asked_by, examples_of(page))


@pytest.mark.parametrize(
    ("typed", "first"),
    [("aceto", "acetone"), ("eau", "water"), ("67-56-1", "methanol"), ("tolluene", "toluene")],
)
def test_suggestions_put_the_likeliest_first(client, typed, first):
    assert client.get("/suggest", params={"q": typed}).json()[0]["name"] == first
