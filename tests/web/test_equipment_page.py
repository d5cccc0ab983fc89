"""Uploading an equipment list."""

import asyncio
import base64
import html
import io
import re
import tempfile
import time
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import httpx
import openpyxl
import pytest
from starlette.exceptions import HTTPException
from starlette.requests import Request

from kb_cli.web.bodies import MAX_UPLOAD_MB, read_upload
from kb_cli.web.long_jobs import PLACES
from sealkb.topics.batch.uploaded import MAX_SEALS

LIST = (
    "Tag,Fluid,Temp °C,Installed\n"
    "<mark>P-1,mineral oil,60,NBR\n"
    "P-2,mineral oil,60,EPDM\n"
    "P-3,Blue Stuff,40,EPDM\n"
)
# No two conditions are alike, so it takes minutes.
LONG = "Fluid,Temp °C\n" + "".join(f"diesel,{n / 50:.2f}\n" for n in range(9000))
MULTIPART = {"Content-Type": "multipart/form-data; boundary=b"}
OPENING = b'--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'


def upload(client, content=LIST, name="plant.csv", **options):
    files = {"file": (name, content)} | options.pop("files", {})
    return client.post("/batch", files=files, **options)


def verdicts_of(response):
    return re.findall(r'<tr data-verdict="(\w+)"', response.text)


def downloads_of(response):
    links = re.findall(r'download="(.*?)" href="data:.*?;base64,(.*?)"', response.text)
    return {name: base64.b64decode(content) for name, content in links}


def problem_of(response):
    return html.unescape(re.search(r'role="alert">\s*<p>(.*?)</p>', response.text, re.S)[1])


def tags_and_verdicts(report):
    heading, *rows = openpyxl.load_workbook(io.BytesIO(report))["Report"].values
    return [(row[0], row[heading.index("Verdict")]) for row in rows]


def test_a_list_gets_its_verdicts_and_report_and_its_unknown_names_can_be_explained(client):
    first = upload(client)
    assert verdicts_of(first) == ["permitted", "rejected", "error"]
    assert "<mark>" not in first.text and first.headers["cache-control"] == "no-store"
    assert tags_and_verdicts(downloads_of(first)["plant-report.xlsx"]) == [
        ("<mark>P-1", "permitted"),
        ("P-2", "rejected"),
        ("P-3", "error"),
    ]
    field = re.search(r'name="(means:.*?)"', first.text)[1]
    assert "`sealkb" not in first.text
    mistaken = upload(client, data={field: "metanol"})
    assert verdicts_of(mistaken)[2] == "error" and mistaken.text.count(f'name="{field}"') == 1
    second = upload(client, data={field: "water"})
    assert verdicts_of(second)[2] == "permitted"
    names = ("names.csv", downloads_of(second)["site-names.csv"])
    third = upload(client, files={"aliases": names}, data={"report": "xlsx"})
    assert third.headers["content-disposition"].endswith("''plant-report.xlsx")
    assert tags_and_verdicts(third.content)[2] == ("P-3", "permitted")


def test_a_typed_meaning_wins_and_is_in_the_names_that_are_downloaded(client):
    sent = {
        "content": "Fluid,Temp,Installed\nPRD-7,20,NBR\n",
        "files": {"aliases": ("names.csv", "name,means\nPRD-7,diesel\n")},
    }
    typed = {"means:fluid:PRD-7": "acetone"}
    assert verdicts_of(upload(client, **sent)) == ["permitted"]
    assert verdicts_of(upload(client, data=typed, **sent)) == ["rejected"]
    names = upload(client, data=typed | {"report": "names"}, **sent).text
    assert "PRD-7,acetone" in names and "diesel" not in names


def test_the_page_shows_the_fewest_materials_and_what_a_ban_hits(client):
    listed = "Fluid,Temp,Installed\nmineral oil,60,FKM\ntoluene,20,FKM\n"
    page = upload(client, listed, data={"avoid": "PFAS"}).text
    assert "1 material for 1 of 2 seals" in page and "no replacement" in page


def test_a_code_that_is_guessed_has_a_box_to_correct_it(client):
    response = upload(client, "Fluid code,Temp,Installed\nCO,20,EPDM\n")
    assert 'name="means:fluid:CO"' in response.text and "taken as carbon monoxide" in response.text


def test_the_form_s_units_and_defaults_reach_the_rows(client):
    response = upload(
        client, "Fluid,Installed\nmineral oil,NBR\n", data={"units": "us", "temp": 140}
    )
    assert "mineral oil; 140 °F" in response.text and verdicts_of(response) == ["permitted"]
    assert 'href="/query?units=us"' in response.text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"content": "a,b\n1,2\n"}, "The list: plant.csv"),
        ({"name": ""}, "Choose the list's file"),
        ({"data": {"output": "report.xlsx"}}, "No parameter is named 'output'"),
        ({"data": {"aliases": "README.md"}}, "No parameter is named 'aliases'"),
        ({"content": "Fluid\n" + "water\n" * (MAX_SEALS + 1)}, "limit of 10,000 seals"),
        ({"content": "Fluid\n" + "water\n" * 44 * MAX_SEALS}, "limit of 10,000 seals"),
    ],
    ids=["no fluids", "no file", "a path to write", "a path to read", "too long", "far too long"],
)
def test_what_cannot_be_judged_gets_the_form_again_with_the_cause(client, options, cause):
    response = upload(client, **options)
    assert response.status_code == 400 and 'type="file"' in response.text
    assert cause in problem_of(response)


@pytest.mark.parametrize(
    "headers",
    [
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_an_upload_from_another_site_is_refused(client, headers):
    response = upload(client, headers=headers)
    assert response.status_code == 403 and "another site" in problem_of(response)


def test_the_page_s_own_origin_is_let_through(client, live_server):
    assert client.get("/batch").headers["referrer-policy"] == "same-origin"
    assert "Choose the list" in upload(client, name="", headers={"Origin": live_server}).text


def test_an_upload_is_held_to_the_limit_whether_or_not_it_states_its_length(client):
    chunks = [OPENING, *[bytes(2**20)] * MAX_UPLOAD_MB]
    for content in (b"".join(chunks), iter(chunks)):
        response = client.post("/batch", content=content, headers=MULTIPART)
        assert response.status_code == 413 and "over 20 MB" in problem_of(response)
    assert client.post("/batch", data={"file": "README.md"}).status_code == 415
    assert client.post("/batch", content=b"nonsense", headers=MULTIPART).status_code == 400


def read(body):
    async def receive():
        return {"type": "http.request", "body": body}

    headers = [(b"content-type", MULTIPART["Content-Type"].encode())]
    return asyncio.run(read_upload(Request({"type": "http", "headers": headers}, receive)))


def test_a_large_file_is_read_without_a_temporary_one(monkeypatch):
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **_: pytest.fail("It went to disk."))
    content = bytes(5 * 2**20)
    assert read(OPENING + content + b"\r\n--b--\r\n").files == {"file": ("a.csv", content)}


def test_a_second_list_in_one_request_is_not_dropped_unsaid():
    with pytest.raises(HTTPException, match="Two files"):
        read(OPENING + b"a\r\n" + OPENING + b"b\r\n--b--\r\n")


def test_a_long_list_shows_progress_leaves_room_for_others_and_ends_with_its_client(
    client, live_server
):
    def has_a_place():
        return upload(client, name="").status_code == 400

    with ExitStack() as unfinished, httpx.Client(timeout=120, trust_env=False) as other:
        # An upload holds its place from its first byte, so these need no list to be judged.
        for _ in range(PLACES - 1):
            slow = unfinished.enter_context(closing(HTTPConnection(urlsplit(live_server).netloc)))
            slow.request("POST", "/batch", OPENING, MULTIPART | {"Content-Length": "9999"})
        with other.stream("POST", f"{live_server}/batch", files={"file": ("a.csv", LONG)}) as sent:
            lines = sent.iter_lines()
            assert any("of 9000 seals" in line for line in lines)
            assert client.get("/?fluid=water").status_code == 200
            busy = upload(client)
            assert busy.status_code == 503 and "Retry-After" in busy.headers
        deadline = time.monotonic() + 10
        while not has_a_place():
            assert time.monotonic() < deadline
            time.sleep(0.1)
