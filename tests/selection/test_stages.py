"""Rules see the question's true figures, whatever is remembered, and run in named stages."""

import re
from pathlib import Path

import pytest
from hypothesis import example, given, reject, settings
from hypothesis import strategies as st
from pyoxigraph import parse

from ontology import InputError, SealkbError
from ontology.knowledge_base import KnowledgeBase
from rules import ServiceCondition
from rules.engine import Result, Scratch, rule_files
from rules.engine.reading import Match, Reading
from rules.selection import judging, understand
from rules.vetting.files import Shapes

STAGES = ("forms", "ratings", "classes", "limits", "findings")
EXAMPLE = str(Path(__file__).parents[2] / "docs" / "examples" / "no-fluoropolymers.ttl")
FLUIDS = (
    *("water", "drinking water", "mineral oil", "oxygen", "Super-O-Lube", "nitrogen"),
    *("HCl 37%", "lactic acid", "brine", "diesel", "propylene glycol", "R-134a"),
)
# On the data's round figures, and just beside them.
BESIDE = st.sampled_from([-0.1, 0, 0.1])
TEMPERATURES = st.builds(lambda n, off: 5 * n + off, st.integers(-12, 42), BESIDE)
PRESSURES = st.builds(lambda n, off: 5 * n + off, st.integers(1, 22), BESIDE)

NEW_RULE = '''
rule:new-{name} a sh:NodeShape ; sh:targetClass kb:ServiceCondition ; sh:order 500 ;
    sh:rule [ a sh:SPARQLRule ; sh:prefixes rule:prefixes ; sh:construct """
        CONSTRUCT {{
            [] a kb:Finding ; kb:rule "new-{name}" ; kb:verdict kb:Rejected ;
                kb:candidate ?family ; kb:message ?said .
        }} WHERE {{
            ?family kb:code "FKM" .
            {pattern}
        }}""" ] .
'''
# By the file that it is put in: a rule that reads what no other there does.
NEW_RULES = {
    "temperature": "$this kb:pressureBar ?bar FILTER (?bar > 123) BIND (STR(?bar) AS ?said)",
    "doubts": "$this kb:maxTempC ?said ; kb:minTempC ?low FILTER (?said - ?low > 97.5)",
    "pressure": "$this kb:fluid/kb:mediumClass ?class . ?class kb:needsApproval ?any "
    'BIND ("regulated" AS ?said)',
    "limits": "$this kb:pressureBar ?bar ; kb:maxTempC ?high "
    'FILTER (?bar / 3 * 1.1 + ?high * 0.5 < 84) BIND ("product" AS ?said)',
    "ratings": '$this ?any ?bar FILTER (?bar = 124.0) BIND ("any property" AS ?said)',
    "heat": "$this kb:minTempC ?low BIND (STR(?low + 273.5) AS ?said) FILTER (?low < -20)",
}
QUESTIONS = {
    ("diesel", (-20, 77), 123): {"limits": "product"},
    ("diesel", (-20, 78), 124): {"temperature": "124", "doubts": "78", "ratings": "any property"},
    ("milk", (-20.5, 77.5), 124.5): {
        "temperature": "124.5",
        "doubts": "77.5",
        "pressure": "regulated",
        "heat": "253.0",
    },
    # Oxigraph has no value for 0 * 1.1.
    ("diesel", (0, 0), 0): {"limits": "product"},
}


def findings(kb, condition, engine="oxigraph"):
    results = judging.findings_for(kb, understand(kb, condition), engine)
    return {finding for each in results for finding in Result(each.said).findings}


def with_new_rules(folder, monkeypatch, patterns, beside_the_others=True):
    monkeypatch.setattr(rule_files, "_BUILT_IN", (rule_files._BUILT_IN, str(folder)))
    folder.mkdir(exist_ok=True)
    for path in map(Path, judging.RULE_FILES):
        text = path.read_text("utf-8")
        if not beside_the_others:
            text = re.sub(r'(?s)\nrule:[\w-]+ a sh:NodeShape.*?""" \] \.', "", text)
        if pattern := patterns.get(path.stem):
            text += NEW_RULE.format(name=path.stem, pattern=pattern)
        (folder / path.name).write_text(text, "utf-8")
    monkeypatch.setattr(judging, "RULE_FILES", sorted(map(str, folder.glob("*.ttl"))))


@pytest.mark.parametrize("engine", ["oxigraph", "pyshacl"])
def test_a_new_rule_in_any_file_sees_the_true_figures(kb, tmp_path, monkeypatch, engine):
    # pySHACL takes seconds for the other rules, on which these do not build.
    with_new_rules(tmp_path, monkeypatch, NEW_RULES, beside_the_others=engine == "oxigraph")
    for question, expected in QUESTIONS.items():
        found = findings(kb, ServiceCondition([question[0]], *question[1:]), engine)
        assert {f.rule[4:]: f.message for f in found if f.rule[:4] == "new-"} == expected


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [("?other kb:verdict ?said", "cannot read findings"), ("$this kb:maxTempC 20.0", "FILTER")],
)
def test_what_the_engines_read_differently_is_refused(kb, tmp_path, monkeypatch, pattern, cause):
    with_new_rules(tmp_path, monkeypatch, {"doubts": pattern})
    with pytest.raises(SealkbError, match=rf"doubts\.ttl.*{cause}"):
        findings(kb, ServiceCondition(["water"]))


@settings(max_examples=20)
@example(["HCl 37%"], (20, 40.1), None, "static", ())
@example(["HCl 37%"], (20, 39.9), None, "static", ())
@example(["steam"], (20, 150), None, "static", ())
@given(
    st.lists(st.sampled_from(FLUIDS), min_size=1, max_size=2, unique=True),
    st.tuples(TEMPERATURES, TEMPERATURES).map(lambda ends: tuple(sorted(ends))),
    st.sampled_from([None, 0, 0.1]) | PRESSURES,
    st.sampled_from(["static", "reciprocating"]),
    st.sampled_from([(), ("WRAS",)]),
)
def test_remembered_findings_are_those_of_the_whole_graph(kb, fluids, temp_c, bar, motion, held):
    condition = ServiceCondition(fluids, temp_c, bar, motion=motion, approvals=held)
    try:
        understand(kb, condition)
    except InputError:  # Facts that cannot all be true reach no rule.
        reject()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Reading, "changes_by_itself", True)
        patch.setattr(Reading, "match", lambda _, facts: Match(set(facts.texts()), []))
        afresh = findings(kb, condition)
    assert findings(kb, condition) == afresh


def test_beside_a_users_rule_only_what_reads_a_changed_figure_runs_again(kb, monkeypatch):
    own = KnowledgeBase(kb.store, kb._slices, [EXAMPLE])
    findings(own, ServiceCondition(["diesel"], (-20, 80), 101))
    run, again = Scratch._result, []
    monkeypatch.setattr(Scratch, "_result", lambda *call: again.append(call[1]) or run(*call))
    found = findings(own, ServiceCondition(["diesel"], (-20, 80), 102))
    assert "no-fluoropolymers" in {finding.rule for finding in found}
    assert again
    assert all("kb:pressureBar" in rule.pattern for rule in again)


def test_each_rule_lies_in_the_hundred_of_its_stage():
    for path in judging.RULE_FILES:
        shapes = Shapes(parse(path=path))
        for shape in shapes.having("sh:rule"):
            (order,) = shapes.texts(shape, "sh:order")
            assert int(order) >= 100, shape
            assert shapes.texts(shape, "kb:stage") == [STAGES[int(order) // 100 - 1]], shape


def test_rules_that_share_an_order_derive_nothing():
    """SHACL leaves their order open."""
    rules = [r for path in judging.RULE_FILES for r in rule_files.read_rule_file(path).rules]
    orders = [rule.order for rule in rules]
    assert [r.template for r in rules if not r.finding and orders.count(r.order) > 1] == []
