import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdflib import RDF, Graph, Literal, Namespace, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import CSV, GET, JSON, POST, POSTDIRECTLY, TSV, TURTLE, XML, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed

from kb_cli.web.result_formats import negotiate

CODE = "SELECT ?code { family:NBR kb:code ?code }"
NBR, HAS_CODE = URIRef("urn:sealkb:family:NBR"), URIRef("urn:sealkb:vocab:code")
VOCABULARY = "urn:sealkb:graph:vocabulary"
SD = Namespace("http://www.w3.org/ns/sparql-service-description#")
DIRECT = {"content-type": "application/sparql-query"}


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


def wrapper(live_server, query, output=JSON):
    sparql = SPARQLWrapper(f"{live_server}/sparql", returnFormat=output)
    sparql.setQuery(query)
    return sparql


@pytest.mark.parametrize("way", ["get", "form", "direct"])
def test_sparqlwrapper_asks_in_each_way(live_server, way):
    sparql = wrapper(live_server, "SELECT ?x { BIND('é & +%' AS ?x) }")
    sparql.setMethod(GET if way == "get" else POST)
    if way == "direct":
        sparql.setRequestMethod(POSTDIRECTLY)
    assert sparql.queryAndConvert()["results"]["bindings"][0]["x"]["value"] == "é & +%"


def test_sparqlwrapper_reads_each_format(live_server):
    def answer(query, output):
        return wrapper(live_server, query, output).queryAndConvert()

    assert answer(CODE, XML).getElementsByTagName("literal")[0].firstChild.data == "NBR"
    assert answer(CODE, CSV) == b"code\r\nNBR\r\n"
    assert answer(CODE, TSV) == b'?code\n"NBR"\n'
    assert answer("ASK { family:NBR a kb:Family }", JSON)["boolean"] is True
    assert (NBR, HAS_CODE, Literal("NBR")) in answer("DESCRIBE family:NBR", XML)
    turtle = answer("CONSTRUCT WHERE { family:NBR kb:code ?c }", TURTLE)
    assert set(Graph().parse(data=turtle, format="turtle")) == {(NBR, HAS_CODE, Literal("NBR"))}
    with pytest.raises(QueryBadFormed, match="line 1"):
        answer("SELECT * {", JSON)


@pytest.mark.parametrize("method", [GET, POST])
def test_sparqlwrapper_gives_a_condition_and_calls_the_function(live_server, client, method):
    sparql = wrapper(
        live_server,
        """SELECT ?code ?v { [] kb:permissible ?m . ?m a kb:Family ; kb:code ?code
        BIND (kb:verdictFor(?m, "toluene", 80) AS ?v) }""",
    )
    sparql.setMethod(method)
    sparql.addParameter("fluid", "toluene")
    sparql.addParameter("temp", "80")
    rows = sparql.queryAndConvert()["results"]["bindings"]
    families = client.get("/api/recommend?fluid=toluene&temp=80").json()["families"]
    assert {row["code"]["value"]: row["v"]["value"] for row in rows} == {
        each["family"]: f"urn:sealkb:vocab:{each['verdict'].title()}"
        for each in families
        if each["verdict"] in ("permitted", "caution")
    }
    assert rows


def test_a_term_that_the_graph_lacks_is_named_in_a_header(client):
    response = client.get("/sparql", params={"query": "ASK { ?s kb:cod ?o }", "own": "x"})
    assert "no kb:cod." in response.headers["sealkb-notes"]


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
def test_rdflib_uses_it_as_a_store(live_server, method):
    graph = Graph(SPARQLStore(f"{live_server}/sparql", method=method, context_aware=False))
    assert graph.value(NBR, HAS_CODE) == Literal("NBR")
    assert [str(row.code) for row in graph.query(CODE)] == ["NBR"]
    assert (NBR, HAS_CODE, Literal("NBR")) in graph.query("DESCRIBE family:NBR").graph


def test_rdflib_sees_one_named_graph(live_server):
    vocabulary = Graph(SPARQLStore(f"{live_server}/sparql"), identifier=URIRef(VOCABULARY))
    assert vocabulary.value(HAS_CODE, RDF.type) is not None
    assert vocabulary.value(NBR, HAS_CODE) is None


def test_the_dataset_parameters_override_the_query(client):
    query = "SELECT DISTINCT ?g FROM NAMED <urn:other> { GRAPH ?g { ?s ?p ?o } }"
    params = {"named-graph-uri": VOCABULARY}
    response = client.post("/sparql", params=params, content=query, headers=DIRECT)
    assert [row["g"]["value"] for row in response.json()["results"]["bindings"]] == [VOCABULARY]


@pytest.mark.parametrize(
    ("accept", "syntax"),
    [
        ("text/turtle", "turtle"),
        ("application/n-triples", "nt"),
        ("application/rdf+xml", "xml"),
        ("application/ld+json", "json-ld"),
    ],
)
def test_graphs_and_the_service_description(client, live_server, accept, syntax):
    def graph(**params):
        response = client.get("/sparql", params=params, headers={"accept": accept})
        assert response.headers["content-type"].startswith(accept)
        assert response.headers["vary"] == "Accept"
        return Graph().parse(data=response.text, format=syntax)

    assert (NBR, HAS_CODE, Literal("NBR")) in graph(query="DESCRIBE family:NBR")
    description = graph()
    service = description.value(None, RDF.type, SD.Service)
    assert description.value(service, SD.endpoint) == URIRef(f"{live_server}/sparql")
    names = description.objects(service, SD.defaultDataset / SD.namedGraph / SD.name)
    assert {VOCABULARY, "urn:sealkb:graph:inferred"} <= set(map(str, names))
    assert description.value(service, SD.extensionFunction) == URIRef("urn:sealkb:vocab:verdictFor")


@pytest.mark.parametrize(
    ("method", "request_parts", "status", "cause"),
    [
        ("GET", {"params": {"query": "SELECT"}}, 400, "not valid SPARQL"),
        ("GET", {"params": {"query": ""}}, 400, "empty"),
        ("GET", {"params": {"query": ["ASK {}", "ASK {}"]}}, 400, "has 2"),
        ("GET", {"params": {"default-graph-uri": VOCABULARY}}, 400, "has 0"),
        ("GET", {"params": {"query": "ASK {}", "default-graph-uri": "a b"}}, 400, "absolute IRI"),
        ("GET", {"params": {"query": "DROP ALL"}}, 400, "read-only"),
        ("GET", {"params": {"query": "ASK { SERVICE <urn:x> {} }"}}, 400, "SERVICE is refused"),
        ("GET", {"params": {"query": "ASK { ?c kb:permissible ?m }"}}, 400, "'fluid=toluene'"),
        ("GET", {"params": {"query": "ASK {}", "fluid": "tolune"}}, 400, "Parameter 'fluid'"),
        ("GET", {"params": {"query": "ASK {}", "fluid": "air", "tmp": 9}}, 400, 'mean "temp"'),
        ("GET", {"params": {"query": "ASK {}", "fluid": "air", "drawing": "a"}}, 400, "'drawing'"),
        ("GET", {"params": {"query": "ASK {}", "fluid": "air", "sparql": "a"}}, 400, "'sparql'"),
        ("POST", {"content": b"ASK {} #\xe9", "headers": DIRECT}, 400, "UTF-8"),
        ("POST", {"data": {"update": "DROP ALL"}}, 403, "read-only"),
        (
            "POST",
            {"content": "DROP ALL", "headers": {"content-type": "application/sparql-update"}},
            403,
            "read-only",
        ),
        ("PUT", {}, 405, "POST"),
        ("GET", {"params": {"query": CODE}, "headers": {"accept": "text/turtle"}}, 406, "text/csv"),
        ("GET", {"headers": {"accept": "text/csv"}}, 406, "text/turtle"),
        ("POST", {"content": "ASK {}"}, 415, "application/sparql-query"),
        (
            "POST",
            {"headers": {"content-type": "application/sparql-query; charset=UTF-16"}},
            415,
            "UTF-8",
        ),
    ],
)
def test_status_codes(client, method, request_parts, status, cause):
    response = client.request(method, "/sparql", **request_parts)
    assert response.status_code == status
    assert cause in response.text


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        ("", "a/x"),
        ("*/*", "a/x"),
        ("b/z, a/y", "a/y"),
        ("*/*, B/Z; charset=utf-8", "b/z"),
        ("a/x;q=0.2, a/y;q=0.9", "a/y"),
        ("a/*, a/x;q=0", "a/y"),
        ("text/html, b/z;q=.9, */*;q=0.8", "b/z"),
        ("c/d, */*;q=0", None),
    ],
)
def test_negotiation(accept, chosen):
    assert negotiate(accept, ["a/x", "a/y", "b/z"]) == chosen


@given(st.text("a/x*;q=0.1, "))
def test_any_accept_header_gives_an_offer_or_none(accept):
    assert negotiate(accept, ["a/x"]) in ("a/x", None)
