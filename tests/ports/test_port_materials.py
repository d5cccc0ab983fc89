import subprocess
import sys
from pathlib import Path

import pytest

from rules.engine import ENGINES
from rules.ports import find_port, recommend_for_port
from rules.ports.materials import port_findings
from rules.selection import ServiceCondition, recommend

OIL = ServiceCondition(["turbine oil"], temp_c=(-20, 80))
PULSATING_OIL = OIL._replace(pulsating=True)


def verdicts(answer):
    return {each.material.code: each.verdict for each in (*answer.families, *answer.compounds)}


def judged(kb, port, condition):
    return recommend_for_port(kb, find_port(kb, port), condition)


@pytest.mark.parametrize(
    ("port", "condition"),
    [
        ("M22x1.5", OIL),
        ("M20x1.5", PULSATING_OIL),
        ("3/4-16", PULSATING_OIL),
        ("30S", PULSATING_OIL),
    ],
)
def test_the_standard_compound_leads_where_the_pulsation_rule_does_not_apply(kb, port, condition):
    answer = judged(kb, port, condition)
    assert answer.compounds[0].material.code == "N0552-90"
    assert verdicts(answer)["N0552-90"] == "permitted"
    assert verdicts(answer)["N0674-70"] == "caution"


@pytest.mark.parametrize("port", ["M22x1.5", "M60x2"])
def test_pulsating_pressure_from_m22_up_needs_p5008(kb, port):
    answer = judged(kb, port, PULSATING_OIL)
    assert [j.material.code for j in answer.compounds if j.verdict == "permitted"] == ["P5008"]
    everything = (*answer.families, *answer.compounds)
    assert {j.material.family for j in everything if j.verdict.permissible} == {"TPU"}
    nitrile = next(j for j in answer.compounds if j.material.code == "N0552-90")
    assert nitrile.reasons[0][:2] == ("port-pulsation", "rejected")
    assert nitrile.reasons[0].source == "Parker §4.2.1"
    assert [reason for reason in nitrile.reasons if reason.rule == "pick"] == []


def test_a_soft_compound_does_not_lead_where_all_get_caution(kb):
    best = judged(kb, "M14x1.5", OIL._replace(pressure_bar=400)).compounds[0]
    assert (best.material.code, best.verdict) == ("N0552-90", "caution")


def test_an_inch_port_of_that_size_gets_a_warning(kb):
    answer = judged(kb, "7/8-14", PULSATING_OIL)
    assert answer.compounds[0].material.code == "P5008"
    assert verdicts(answer)["N0552-90"] == "caution"


@pytest.mark.parametrize("fluid", ["acetone", "mineral oil", "water", "methanol", "R-152a"])
@pytest.mark.parametrize("pulsating", [False, True])
def test_a_port_never_improves_a_verdict(kb, fluid, pulsating):
    condition = ServiceCondition([fluid], temp_c=(0, 90), pulsating=pulsating)
    plain, in_port = verdicts(recommend(kb, condition)), verdicts(judged(kb, "M27x2", condition))
    assert all(in_port[code].severity >= verdict.severity for code, verdict in plain.items())


@pytest.mark.parametrize("name", ["M20", "M22", "7/8-14"])
def test_both_engines_agree(kb, name):
    port = find_port(kb, name)
    fast, reference = (port_findings(kb, port, pulsating=True, engine=each) for each in ENGINES)
    assert fast == reference != []


def test_the_pulsation_rule_does_not_lift_p5008s_rating_in_mineral_oil(run_json):
    # Parker Tab. 11.4 rates polyurethane 3 in mineral oil. Only with Trelleborg is that disputed.
    question = ("port", "M22x1.5", "mineral oil", "--pulsating")
    alone = run_json(*question, "--source", "parker", exit_code=1)
    assert "Accepting C" in alone["condition"]["notes"][-1]
    disputed = run_json(*question)
    assert (disputed["compound"], disputed["compounds"][0]["verdict"]) == ("P5008", "caution")


def test_nothing_is_permissible_where_p5008_fails_the_service(run, run_json):
    question = ("port", "M27x2", "acetone", "--pulsating")
    assert run_json(*question, exit_code=1)["compound"] is None
    assert "P5008: rejected" in run(*question).stdout


def test_recommend_with_a_port_gives_the_same(run_json):
    service = ("turbine oil", "--temp", "-20..80", "--pressure", "250", "--pulsating")
    direct = run_json("port", "M27x2", *service)
    through_recommend = run_json("recommend", *service, "--port", "M27x2")
    assert (direct["ring"]["code"], direct["compound"]) == ("6-942", "P5008")
    port = through_recommend.pop("port")
    assert port | through_recommend == direct


def test_without_a_fluid_the_handbooks_compound_is_named_but_not_judged(run, run_json):
    assert run_json("port", "M22x1.5", "--pulsating")["compound"] == "P5008"
    assert run_json("port", "M20x1.5", "--pulsating")["compound"] == "N0552-90"
    shown = run("port", "M22x1.5").stdout
    assert "not checked against any fluid" in shown
    assert "P5008" in shown


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        (("port", "M14x1.5", "--temp", "200"), "needs its fluid"),
        (("port", "M14x1.5", "water", "--motion", "rotary"), "static"),
        (("recommend", "water", "--port", ""), "Give a thread"),
    ],
)
def test_a_condition_that_cannot_hold_is_refused(run, arguments, cure):
    result = run(*arguments)
    assert result.exit_code == 2
    assert cure in result.stderr


def test_recommend_alone_imports_no_port_or_thread_code(kb):
    script = (
        "import sys; from kb_cli.main import cli; "
        "cli(['recommend', 'water'], standalone_mode=False); "
        "print([m for m in sys.modules if m.startswith(('rules.ports', 'rules.threads'))])"
    )
    root = Path(__file__).parents[2]
    done = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, text=True)
    assert done.stdout.splitlines()[-1] == "[]"
