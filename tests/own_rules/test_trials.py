import subprocess
import sys
from copy import copy

import pytest

import sealkb
from ingest import open_knowledge_base
from ontology.errors import InputError, SealkbError
from rules.own import trials
from rules.selection import ServiceCondition, recommend
from rules.vetting.files import vet

NBR = "VALUES ?material { family:NBR }"


@pytest.fixture(scope="module")
def own():
    """What it remembers is not left to other tests."""
    return open_knowledge_base()


@pytest.fixture
def add(tmp_path):
    def check(content):
        (path := tmp_path / "ours.ttl").write_bytes(content)
        return sealkb.rules_add(path, dry_run=True)

    return check


@pytest.fixture
def try_out(kb, own, tmp_path, monkeypatch):
    """Run the trials here and on Oxigraph alone. `reference` edits the other engine's answer."""

    def run(content, given=(), reference=lambda answer: answer, really=False):
        def on_oxigraph(own, condition):
            is_reference, own = own.own_rules_on_pyshacl, copy(own)
            own.own_rules_on_pyshacl = False
            answer = recommend(own, condition)
            return reference(answer) if is_reference else answer

        monkeypatch.setattr(trials, "recommend", recommend if really else on_oxigraph)
        path = tmp_path / "trial.ttl"
        path.write_bytes(content)
        return trials.run_trials(kb, str(path), vet(content), given, lambda job, _: job(own))

    monkeypatch.setattr(trials, "_LEAST_TRIALS", 1)
    return run


@pytest.mark.parametrize(
    ("pattern", "holds"),
    [
        ("$this kb:fluid fluid:acetone", lambda s: s.fluids[0].name == "acetone"),
        ("$this kb:maxTempC ?t FILTER (?t > 60 && ?t < 70)", lambda s: 60 < s.max_temp_c < 70),
        ('$this kb:motion "rotary"', lambda s: s.asked.motion == "rotary"),
        ("$this kb:approval approval:KTW", lambda s: s.approvals == ("KTW",)),
        (
            "$this kb:fluid/kb:mediumClass class:gas ; kb:pressureBar ?p FILTER (?p > 100)",
            lambda s: "gas" in s.fluids[0].classes and s.asked.pressure_bar > 100,
        ),
    ],
)
def test_the_trials_find_the_condition_of_a_narrow_rule(try_out, rule_file, pattern, holds):
    (firing,) = try_out(rule_file(f"{NBR} {pattern}")).firings
    assert firing.verdicts == {"NBR": "rejected"}
    assert holds(firing.service)


def test_a_rule_that_never_fires_is_refused_until_its_case_is_given(
    try_out, rule_file, monkeypatch
):
    monkeypatch.setattr(trials, "_MOST_TRIALS", 3)
    two_fluids = rule_file(f"{NBR} $this kb:fluid ?one , ?other FILTER (?one != ?other)")
    with pytest.raises(InputError, match="no finding in 3 trial conditions"):
        try_out(two_fluids)
    assert try_out(two_fluids, [ServiceCondition(["water", "ethanol"])]).firings


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        (b"family:NBR", b"fluid:water", "no known family or compound"),
        (b"family:NBR", b'"NBR"', "no known family or compound"),
        (b"kb:Rejected", b"?unbound", "incomplete finding"),
        (b'"Our standard"', b"?unbound", "dcterms:source"),
    ],
)
def test_a_faulty_finding_is_refused(try_out, rule_file, old, new, named):
    with pytest.raises(SealkbError, match=named):
        try_out(rule_file().replace(old, new))


def test_a_rule_that_leaves_the_compounds_of_its_family_alone_is_pointed_out(try_out, rule_file):
    assert try_out(rule_file()).firings[0].spared_families == ("NBR",)
    whole = rule_file().replace(b"kb:Rejected", b"kb:Rejected ; kb:includesCompounds true")
    (firing,) = try_out(whole).firings
    assert (firing.spared_families, firing.verdicts["N0674-70"]) == ((), "rejected")


def test_a_rule_with_a_shacl_condition_runs_on_pyshacl(try_out, rule_file):
    hot = "a sh:SPARQLRule ; sh:condition our:hot"
    shape = "our:hot a sh:PropertyShape ; sh:path kb:maxTempC ; sh:minInclusive 80 ."
    report = try_out(rule_file(rule=hot, more=shape))
    assert report.needs_pyshacl
    assert report.firings[0].service.max_temp_c >= 80


def test_engines_that_disagree_are_reported(try_out, rule_file):
    with pytest.raises(InputError, match="only Oxigraph finds NBR rejected"):
        try_out(rule_file(), reference=lambda answer: answer._replace(families=()))


def test_a_trial_is_repeated_with_the_users_file_alone_on_pyshacl(try_out, rule_file, monkeypatch):
    def run_pyshacl(facts, files):
        assert [file.is_built_in for file in files] == [False]
        return b""

    monkeypatch.setattr("rules.engine.reference.run_pyshacl", run_pyshacl)
    with pytest.raises(InputError, match="only Oxigraph finds NBR rejected"):
        try_out(rule_file(), really=True)


def test_a_built_in_name_is_refused(add, rule_file):
    with pytest.raises(InputError, match="built-in rule is named 'pick'"):
        add(rule_file().replace(b'"ours"', b'"pick"'))


def test_a_rule_that_runs_on_and_on_is_stopped(add, rule_file, monkeypatch):
    monkeypatch.setattr(trials, "_SECONDS", 0.5)
    endless = f"{NBR} ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER (CONCAT(?c, ?f, ?i) = '')"
    with pytest.raises(InputError, match=r"ran for more than 0\.5 s"):
        add(rule_file(endless))


def test_a_plain_script_can_add_a_rule_and_is_not_run_again(kb, rule_file, tmp_path):
    (rule := tmp_path / "ours.ttl").write_bytes(rule_file())
    (script := tmp_path / "script.py").write_text(
        "import sys, sealkb\nprint('begun')\n"
        "print(sealkb.rules_add(sys.argv[1], dry_run=True).outcome)"
    )
    ran = subprocess.run([sys.executable, script, rule], capture_output=True, text=True)
    assert ran.stdout.split() == ["begun", "checked"], ran.stderr
