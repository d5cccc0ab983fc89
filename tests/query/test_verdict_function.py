"""`kb:verdictFor`, held against `recommend` and `explain`."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import sealkb
from ontology.materials import find_material
from rules.selection import ServiceCondition, recommend, understand
from rules.selection.narrowing import kin_of
from sealkb.workers import verdicts

FLUOROPOLYMERS = {"FKM", "FKM-HiFluor", "FEPM", "FFKM", "FVMQ"}


def permissible_families(fluid, temp):
    families = sealkb.recommend(fluid, temp=temp).to_dict()["families"]
    return {e["family"]: e["verdict"] for e in families if e["verdict"] in ("permitted", "caution")}


def call(arguments):
    return f"SELECT (kb:verdictFor({arguments}) AS ?verdict) {{}}"


@pytest.mark.parametrize(
    ("arguments", "material", "fluid", "options"),
    [
        ("family:NBR, fluid:mineral-oil, 80", "NBR", "mineral oil", {"temp": 80}),
        ("'Buna-N', 'mineral oil', 1.3e2", "NBR", "mineral oil", {"temp": 130}),
        ("'NBR', 'mineral oil', '-60..80'", "NBR", "mineral oil", {"temp": "-60..80"}),
        ("'NBR', 'mineral oil', '176F'", "NBR", "mineral oil", {"temp": 80}),
        ("'NBR 50', 'HLP', 20, 60", "NBR 50", "HLP", {"temp": 20, "pressure": 60}),
        ("compound:N0674-70, 'HLP', 20, '30MPa'", "N0674-70", "HLP", {"temp": 20, "pressure": 300}),
        ("'EPDM', 'Acétone'@fr, 20.5", "EPDM", "acetone", {"temp": 20.5}),
    ],
)
def test_nodes_names_numbers_and_text(rows, arguments, material, fluid, options):
    expected = sealkb.explain(material, fluid, **options).to_dict()["verdict"]
    assert rows(call(arguments)) == [(f"kb:{expected.title()}",)]


def test_other_options_hold_for_every_call(rows):
    query = call("compound:N0674-70, 'mineral oil', 80")
    assert rows(query) == [("kb:Permitted",)]
    assert rows(query, approval="FDA") == [("kb:Rejected",)]


def test_the_solution_of_a_condition_is_a_fluid(rows):
    query = """SELECT ?m { [] kb:fluid ?fluid ; kb:judgement [ kb:candidate ?m ; kb:verdict ?v ]
        FILTER (?v = kb:verdictFor(?m, ?fluid, 60)) }"""
    data = sealkb.recommend("33% sulfuric acid", temp=60).to_dict()
    found = rows(query, fluid="33% sulfuric acid", temp=60)
    assert len(found) == len(data["families"]) + len(data["compounds"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("'NBR', 'tolune', 80", 'Did you mean "toluene"'),
        ("'Vitonn', 'toluene', 80", "Vitonn"),
        ("family:XYZ, 'toluene', 80", "family:XYZ is no family"),
        ("'NBR', family:NBR, 80", "family:NBR is no fluid"),
        ("'NBR', fluid:tolune, 80", "fluid:tolune is no fluid"),
        ("'NBR', 'toluene', 'hot'", "'hot'"),
        ("'NBR', 'toluene', -300", "-300"),
        ("'NBR', 'toluene', 'NaN'^^xsd:double", "NaN"),
        ("'NBR', fluid:toluene, 80, -5", "-5"),
        ("'NBR', 'toluene', kb:Caution", "is no figure"),
        ("'NBR', 'liquid nitrogen', 80", "80 °C"),
        ("'NBR', 'toluene'", "a temperature"),
    ],
)
@pytest.mark.parametrize(
    "form", ["SELECT * {{ FILTER ({} = kb:Permitted) }}", "ASK {{ FILTER ({}) }}"]
)
def test_what_cannot_be_read_is_an_error_and_no_missing_row(rows, form, arguments, cause):
    with pytest.raises(sealkb.InputError, match=r"^In kb:verdictFor\(") as raised:
        rows(form.format(f"kb:verdictFor({arguments})"))
    assert cause in str(raised.value)


def test_a_node_that_cannot_be_in_that_state_is_unknown_and_named(rows):
    said = []
    assert rows(call("family:EPDM, fluid:steam, 20"), notify=said.append) == [("kb:Unknown",)]
    assert "fluid:steam" in said[0] and "100 °C" in said[0]


def test_a_condition_is_judged_once_however_it_is_written(rows, monkeypatch):
    calls, judge = [], verdicts.judge_service
    monkeypatch.setattr(
        verdicts, "judge_service", lambda *a, **k: calls.append(a) or judge(*a, **k)
    )
    found = rows("""SELECT ?v { VALUES ?f { fluid:acetone 'Acetone' 'water' }
        VALUES ?t { 80 '176F' } ?m a kb:Compound BIND (kb:verdictFor(?m, ?f, ?t) AS ?v) }""")
    assert len(found) > 600
    assert len(calls) == 2


@settings(max_examples=10)
@given(
    fluid=st.sampled_from(["steam", "oxygen", "20% nitric acid", "milk", "ethanol", "HLP", "DMSO"]),
    temp=st.sampled_from([(-40, 110), (20, 150)]),
    pressure=st.sampled_from([None, 0.2]) | st.integers(1, 400),
    motion=st.sampled_from(["static", "rotary"]),
    more=st.sampled_from([{}, {"approvals": ["FDA"]}, {"radiation_gy": 1e5, "metals": ["silver"]}]),
)
def test_a_family_is_judged_alike_without_the_others(kb, fluid, temp, pressure, motion, more):
    condition = ServiceCondition([fluid], temp, pressure, motion, **more)
    try:
        whole = doubts(recommend(kb, condition))
    except sealkb.InputError:
        assume(False)
    for code in ("NBR", "EPDM", "FKM", "FFKM", "LSR"):
        service = understand(kb, condition)._replace(kin=kin_of(kb, find_material(kb, code)))
        apart = doubts(verdicts.judge_service(kb, service, "oxigraph"))
        assert len(apart) < len(whole)
        assert code in apart
        assert apart.items() <= whole.items()


def doubts(answer):
    return {
        j.material.code: (j.verdict, *(r.message for r in j.reasons if r.verdict != "permitted"))
        for j in (*answer.families, *answer.compounds)
    }


def test_a_sweep_of_one_family_may_go_on_to_another(rows):
    temperatures = range(30, 140, 10)
    calls = [(material, temp) for material in ("NBR", "EPDM", "NBR 50") for temp in temperatures]
    values = " ".join(f"('{material}' {temp})" for material, temp in calls)
    found = rows(f"""SELECT ?m ?t ?v {{ VALUES (?m ?t) {{ {values} }}
        BIND (kb:verdictFor(?m, 'water', ?t, 60) AS ?v) }}""")
    assert set(found) == {
        (
            m,
            str(t),
            "kb:" + sealkb.explain(m, "water", temp=t, pressure=60).to_dict()["verdict"].title(),
        )
        for m, t in calls
    }


def test_it_obeys_the_deadline(run):
    assert "within 0.5 s" in run("query", "epdm-fluids", "--timeout", 0.5).stderr


def test_which_fluids_epdm_holds(rows, kb):
    """On a twentieth of the rated fluids, as each is a question to `recommend` too."""
    text = sealkb.query("epdm-fluids", list=True).to_dict()[0]["text"]
    rated = "SELECT DISTINCT ?f ?name { [] a kb:Rating ; kb:fluid ?f . ?f skos:prefLabel ?name }"
    some = rows(f"{rated} ORDER BY ?f")[::20]
    values = f"VALUES ?medium {{ {' '.join(node for node, _ in some)} }}"
    expected = {}
    for _, name in some:
        try:
            expected[name] = permissible_families(name, 80).get("EPDM")
        except sealkb.InputError:
            continue
    assert dict(rows(text.replace("{ [] a kb:Rating", f"{{ {values} [] a kb:Rating"))) == {
        name: f"kb:{verdict.title()}" for name, verdict in expected.items() if verdict
    }
    assert 5 < sum(map(bool, expected.values())) < len(some)


def test_how_hot_each_family_may_get(rows):
    expected = {}
    for top in range(40, 321, 20):
        expected |= dict.fromkeys(permissible_families("ethylene glycol", (0, top)), str(top))
    assert dict(rows("how-hot", fluid="ethylene glycol", temp=0)) == expected
    assert len(set(expected.values())) > 2


def test_where_nothing_but_a_fluoropolymer_is_permissible(rows):
    aromatics = rows("""SELECT DISTINCT ?name {
        ?f kb:mediumClass class:aromatic-hydrocarbon ; skos:prefLabel ?name .
        [] a kb:Rating ; kb:fluid ?f }""")
    permissible = {name: set(permissible_families(name, 20)) for (name,) in aromatics}
    found = {fluid: set(codes.split()) for fluid, codes in rows("only-fluoropolymers")}
    assert found == {
        n: codes for n, codes in permissible.items() if codes and codes <= FLUOROPOLYMERS
    }
    assert "benzene" in found
