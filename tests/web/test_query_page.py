from rdflib import Graph, URIRef

from ontology.named_queries import named_queries
from tests.web.markup import examples_of, text_of


def test_the_query_page_offers_every_named_query(client):
    examples = examples_of(client.get("/query").text)
    assert len(examples) == len(named_queries())
    assert [client.get(link).status_code for link in examples[:2]] == [200, 200]


def test_the_query_page_says_when_rows_are_cut(client):
    words = text_of(client.get("/query", params={"query": "SELECT * { ?r a kb:Rating }"}).text)
    assert "The first 1000 rows" in words and "There are more" in words
    assert "kb:casNumber property The CAS registry number" in words


def test_the_page_fills_in_an_example_and_its_condition(client):
    page = client.get("/query?example=why-rejected").text
    assert 'name="fluid" value="toluene"' in page
    assert "rated 4 (unsuitable)" in page
    assert "/query.csv?query=" in page


def test_the_page_downloads_a_result_with_its_condition(client):
    query = "SELECT ?m ('=1' AS ?text) { [] kb:firstChoice ?m }"
    asked = {"query": query, "fluid": "mineral oil", "temp": "-20..80"}
    files = {s: client.get(f"/query.{s}", params=asked) for s in ("csv", "json", "ttl")}
    best = "urn:sealkb:compound:N0674-70"
    assert files["csv"].text.splitlines() == ["m,text", f"{best},'=1"]
    assert files["json"].json()["results"]["bindings"][0]["m"]["value"] == best
    assert URIRef(best) in set(Graph().parse(data=files["ttl"].text).objects())
    assert files["ttl"].headers["content-disposition"] == 'attachment; filename="query.ttl"'
