import asyncio
import mimetypes
import shutil
import signal
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pytest

from kb_cli.web.app import create_app
from sealkb.workers.limits import UnavailableError
from sealkb.workers.pool import WorkerPool
from sealkb.workers.queries import QueryJob

# With a third pattern, the join would run out of memory before it ran out of time.
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f }"
DIRECT = {"content-type": "application/sparql-query"}
MIB = 2**20
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def get(server, path, **params):
    return httpx.get(server.url + path, params=params, timeout=120, trust_env=False)


def status_of(pid):
    """A process's state, parent and CPU ticks, or None once it has ended."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return None
    return None if fields[0] == "Z" else (fields[0], int(fields[1]), int(fields[11]))


def wait_until(condition, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture(scope="module")
def strict(start_server, shared_home):
    """A server with tight limits, which two other sites may read."""
    origins = ("--allow-origin", "HTTPS://Editor.test:443/", "--allow-origin", "http://b.test:81")
    with start_server(shared_home, "--timeout", 3, "--max-rows", 5, *origins) as server:
        yield server


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *((host, 200) for host in ("localhost", "LOCALHOST:8000", "127.0.0.1:1", "[::1]:8000")),
        ("example.test", 403),
        ("localhost.example.test", 403),
        ("127.0.0.1.example.test:8000", 403),
        ("localhost:80@example.test", 403),
    ],
)
def test_a_foreign_host_header_is_refused(client, host, status):
    assert client.get("/api", headers={"host": host}).status_code == status


@pytest.mark.parametrize(("own_name", "status"), [(None, 200), ("Seals.test", 200), ("a", 403)])
def test_another_host_is_served_where_the_user_chose_it(own_name, status):
    in_process = httpx.ASGITransport(create_app(own_name=own_name))
    request = httpx.Request("GET", "http://seals.test/api")
    assert asyncio.run(in_process.handle_async_request(request)).status_code == status


def in_process(method, path, headers=None, **settings):
    request = httpx.Request(method, f"http://localhost{path}", headers=headers)
    return asyncio.run(httpx.ASGITransport(create_app(**settings)).handle_async_request(request))


def test_static_files_keep_their_media_type_whatever_the_system_says(monkeypatch):
    expected = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
    mimetypes.init()
    for suffix in expected:
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("forms.js")[0] == "text/plain"
    for file in (Path(__file__).parents[2] / "kb_cli/web/static").iterdir():
        served = in_process("GET", f"/static/{file.name}").headers["content-type"]
        assert served.partition(";")[0] == expected[file.suffix]


def test_only_a_named_origin_may_read_the_endpoint(strict, client):
    site, allowed = "https://editor.test", "access-control-allow-origin"
    preflight = {
        "access-control-request-method": "POST",
        "access-control-request-headers": "content-type",
    }
    with httpx.Client(base_url=strict.url, timeout=60, trust_env=False) as shared:
        asked = shared.options("/sparql", headers={"origin": site} | preflight)
        assert (asked.status_code, asked.headers[allowed]) == (200, site)
        for query, status in (("CONSTRUCT { <s> <p> 1 } WHERE {}", 200), ("DROP ALL", 400)):
            response = shared.post("/sparql", content=query, headers={"origin": site} | DIRECT)
            assert (response.status_code, response.headers[allowed]) == (status, site)
        assert allowed in shared.get("/api", headers={"origin": "http://b.test:81"}).headers
        for path, origin in (("/api", "http://b.test"), ("/api", "null"), ("/callout", site)):
            assert allowed not in shared.get(path, headers={"origin": origin}).headers
    unasked = client.options("/sparql", headers={"origin": site} | preflight)
    assert (unasked.status_code, allowed in unasked.headers) == (405, False)


@pytest.mark.parametrize("origin", ["*", "null", "a.test", "https://*.a.test", "http://a.test/b"])
def test_what_is_not_one_origin_is_refused(run, origin):
    result = run("serve", "--allow-origin", origin)
    assert (result.exit_code, "origin" in result.stderr.partition("':")[2]) == (2, True)


def test_the_size_limits_are_exact(client):
    query = b"ASK {} #".ljust(MIB, b"x")
    assert client.post("/sparql", content=query, headers=DIRECT).json()["boolean"] is True
    for content in (query + b"x", iter([query] * 3)):
        response = client.post("/sparql", content=content, headers=DIRECT)
        assert (response.status_code, "1 MiB" in response.text) == (413, True)
    for length, status in ((64 * 1024, 400), (64 * 1024 + 1, 414)):
        address = "/api/size?x=".ljust(length + len("?"), "x").encode()
        request = client.build_request("GET", "/", extensions={"target": address})
        assert client.send(request).status_code == status


@pytest.mark.parametrize("path", ["/", "/api", "/sparql", "/nothing"])
def test_every_response_has_a_strict_policy(client, path):
    headers = client.get(path).headers
    assert headers["content-security-policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["x-content-type-options"] == "nosniff"


def test_a_port_in_use_is_explained(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "in use" in result.stderr


def test_the_deadline_ends_a_query_or_the_query_page_s_and_spares_the_others(strict):
    with ThreadPoolExecutor() as threads:
        # Workers are running beforehand, so that their start is not part of the race.
        list(threads.map(lambda _: get(strict, "/sparql", query="ASK {}"), range(3)))
        runaways = [threads.submit(get, strict, p, query=RUNAWAY) for p in ("/sparql", "/query")]
        time.sleep(0.2)
        assert get(strict, "/sparql", query="ASK {}").json()["boolean"] is True
        assert not any(each.done() for each in runaways)
        for each in runaways:
            assert each.result().status_code == 504
            assert "within 3 s" in each.result().text


def test_a_result_over_the_row_cap_is_refused(strict):
    whole = get(strict, "/sparql", query="SELECT * { ?s ?p ?o } LIMIT 5")
    assert len(whole.json()["results"]["bindings"]) == 5
    for query in ("SELECT * { ?s ?p ?o }", "CONSTRUCT WHERE { ?s ?p ?o }"):
        response = get(strict, "/sparql", query=query)
        assert (response.status_code, "more than 5" in response.text) == (422, True)


@on_linux
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_a_busy_worker_ends_with_the_server(start_server, shared_home, name):
    with start_server(shared_home, "--timeout", 600) as server, ThreadPoolExecutor() as threads:
        get(server, "/sparql", query="ASK {}")
        statuses = {path.name: status_of(path.name) for path in Path("/proc").glob("[0-9]*")}
        (worker,) = (pid for pid, s in statuses.items() if s and s[1] == server.process.pid)
        runaway = threads.submit(get, server, "/sparql", query=RUNAWAY)
        wait_until(lambda: status_of(worker)[2] > statuses[worker][2] + 10)
        server.process.send_signal(signal.Signals[name])
        wait_until(lambda: status_of(worker) is None)
        if name == "SIGINT":
            assert runaway.result().status_code == 503
            assert server.process.wait(20) == 0


def test_a_full_queue_is_refused_and_closing_ends_the_rest(kb):
    pool = WorkerPool(1, timeout_s=600, max_waiting=1)
    jobs = [pool.submit(QueryJob(RUNAWAY, 1)) for _ in range(2)]
    with pytest.raises(UnavailableError, match="busy"):
        pool.submit(QueryJob("ASK {}", 1))
    pool.close()
    assert all("stopping" in str(job.exception()) for job in jobs)


def test_rules_and_imports_show_up_without_a_restart(start_server, run, home):
    def verdict():
        return get(server, "/api/explain", material="FKM", fluid="diesel").json()["verdict"]

    def is_cited():
        query = "ASK { ?rating dcterms:source source:acme }"
        return get(server, "/sparql", query=query).json()["boolean"]

    with start_server(home) as server:
        assert (verdict(), is_cited()) == ("permitted", False)

        (home / "rules").mkdir(exist_ok=True)
        example = Path(__file__).parents[2] / "docs/examples/no-fluoropolymers.ttl"
        rule = Path(shutil.copy(example, home / "rules"))
        assert verdict() == "rejected"
        rule.unlink()
        assert verdict() == "permitted"

        chart = home / "chart.csv"
        chart.write_text("fluid,material,rating\ndiesel,FKM,U\n")
        assert run("import", chart, "--name", "acme", "--scale", "ABCU").exit_code == 0
        assert (verdict(), is_cited()) == ("rejected", True)
