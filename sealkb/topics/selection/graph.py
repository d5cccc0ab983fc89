"""A recommendation as RDF, in the terms of `ontology/schema/inferred.ttl`."""

from collections.abc import Iterable, Iterator
from itertools import chain, count
from typing import TYPE_CHECKING, cast

from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad, RdfFormat, parse

from ontology.knowledge_base import KnowledgeBase
from ontology.sparql_results import rdf_text
from ontology.statements import Properties, Statements
from ontology.terms import Term, iri, term, to_term
from rules.engine import Finding, Verdict
from rules.selection import Judgement, Recommendation
from rules.selection.facts import OWN_RULES_SLICES, condition_facts
from rules.selection.judging import scratch_for
from sealkb.topics.selection.outcome import Outcome
from sealkb.topics.selection.phases import deciding_phases

if TYPE_CHECKING:
    from rules.grooves import Groove
    from rules.grooves.model import Check
    from rules.sizes import Ring

_ASKED = iri("condition", "asked")
# A blank node, so that the graphs of two questions can be merged.
_CONDITION = BlankNode("condition")
_SERVICE_CONDITION = term("kb:ServiceCondition")
_OF_A_PHASE = set(
    map(term, ("kb:fluid", "kb:minTempC", "kb:maxTempC", "kb:pressureBar", "kb:pressureGiven"))
)
_OF_PHASES = "# The rules judge each phase in a graph of its own. To run them, use --format trig.\n"
_PLACES = 4


def inferred_graph(outcome: Outcome) -> list[Quad]:
    """The condition, with its judgements, their findings and its grooves."""
    kb, ranked, graph = outcome.kb, outcome.recommendation, _Graph()
    judged, design = (*ranked.families, *ranked.compounds), outcome.design
    stated = condition_facts(kb, ranked.service)
    if ranked.service.asked.callout is not None:
        from rules.callouts.selection import callout_facts

        stated += (
            q for q in callout_facts(kb, ranked.service.asked.callout) if q.subject == _ASKED
        )
    graph.quads += _stated_of(_CONDITION, (each for each in stated if _is_news(kb, each)))
    deciding = deciding_phases(ranked)
    properties: Properties = {
        "kb:fluidName": dict.fromkeys(m.typed for m in ranked.service.media if not m.part_of),
        "kb:note": map(str, ranked.remarks),
        "kb:phase": [graph.phase(kb, each, n) for n, each in enumerate(ranked.phases, 1)],
        "kb:firstChoice": outcome.choice and NamedNode(outcome.choice.material.iri),
        "kb:permissible": [NamedNode(j.material.iri) for j in judged if j.verdict.permissible],
        "kb:judgement": [
            graph.judgement(each, rank, deciding.get(each.material))
            for kind in (ranked.families, ranked.compounds)
            for rank, each in enumerate(kind, 1)
        ],
        "kb:ring": outcome.port and graph.ring(outcome.port.ring),
        "kb:proposedGroove": design and map(graph.groove, design.grooves, count(1)),
        "kb:grooveRejection": design and map(str, design.rejections),
    }
    graph.add(_CONDITION, None, properties)
    return graph.quads


def turtle_of(outcome: Outcome) -> str:
    """With `everything`, also all that the rules read, so that any SHACL engine can judge again."""
    quads = inferred_graph(outcome)
    if not outcome.everything:
        return _written(quads, "text/turtle")
    if not outcome.recommendation.phases:
        return _written(chain(quads, *_premises(outcome).values()), "text/turtle")
    # In one graph, a phase that is a service condition would pass for a second question.
    facts = chain(*_premises(outcome).values())
    stated = (q for q in facts if q.subject == _CONDITION or q.object != _SERVICE_CONDITION)
    return _OF_PHASES + _written(chain(quads, stated), "text/turtle")


def trig_of(outcome: Outcome) -> str:
    """As `turtle_of`, with the facts of each phase, and those of the whole, in their own graphs."""
    if not (outcome.everything and outcome.recommendation.phases):
        return turtle_of(outcome)
    apart = (
        Quad(q.subject, q.predicate, q.object, iri("graph", node.value))
        for node, facts in _premises(outcome).items()
        for q in facts
    )
    return _written(chain(inferred_graph(outcome), apart), "application/trig")


def _written(quads: Iterable[Quad], media_type: str) -> str:
    """Each statement once, and those of a subject together."""
    is_dataset, first = media_type != "text/turtle", (DefaultGraph(), _CONDITION)
    grouped: dict[object, dict[Quad, None]] = {first: {}}
    for each in quads:
        quad = each if is_dataset else Quad(each.subject, each.predicate, each.object)
        grouped.setdefault((quad.graph_name, quad.subject), {})[quad] = None
    return rdf_text([*chain(*grouped.values())], media_type).decode()


def _premises(outcome: Outcome) -> dict[BlankNode, list[Quad]]:
    """The facts of each run of the rules, by the node of the service that is judged in it."""
    kb, ranked = outcome.kb, outcome.recommendation
    whole = scratch_for(kb, ranked.service, "oxigraph", is_phase=not ranked.phases)
    runs = {
        _phase_node(number): scratch_for(kb, phase.service, "oxigraph", is_whole=False)
        for number, phase in enumerate(ranked.phases, 1)
    }
    runs[_CONDITION] = whole
    if ranked.service.asked.callout is not None:
        from rules.callouts.selection import callout_facts

        next(iter(runs.values())).add(callout_facts(kb, ranked.service.asked.callout))
    if outcome.port:
        from rules.ports.materials import port_facts

        whole.add(
            port_facts(
                kb,
                outcome.port,
                ranked.service.asked.pressure_bar,
                pulsating=ranked.service.asked.pulsating,
            )
        )
    grooves = outcome.design.grooves if outcome.design else ()
    whole.add_slices(["grooves"] if grooves else [])
    premises = {}
    for node, scratch in runs.items():
        scratch.add_slices(OWN_RULES_SLICES if kb.rule_files else ())
        facts = parse(scratch.n_triples(), RdfFormat.N_TRIPLES, lenient=True)
        premises[node] = list(_stated_of(node, facts))
    for rank, groove in enumerate(grooves, 1):
        premises[_CONDITION] += (Quad(_groove_node(rank), *fact) for fact in groove.facts)
    return premises


def _stated_of(node: BlankNode, facts: Iterable[Quad]) -> Iterator[Quad]:
    """With `node` for the rules' condition. A whole figure of it is an integer, to match `80`."""
    for quad in facts:
        if quad.subject != _ASKED:
            yield quad
            continue
        value = quad.object
        is_decimal = isinstance(value, Literal) and value.datatype == term("xsd:decimal")
        if is_decimal and (figure := float(cast(Literal, value).value)).is_integer():
            value = to_term(int(figure))
        yield Quad(node, quad.predicate, value)


def _phase_node(number: int) -> BlankNode:
    return BlankNode(f"phase{number}")


def _is_news(kb: KnowledgeBase, fact: Quad) -> bool:
    """What the store holds would be found twice. The rules' working terms are not published."""
    named = cast(NamedNode, fact.object if fact.predicate == term("rdf:type") else fact.predicate)
    patterns = (named, term("rdfs:label"), None, iri("graph", "index")), (*fact.triple, None)
    return not any(next(kb.store.quads_for_pattern(*each), None) for each in patterns)


def _groove_node(rank: int) -> BlankNode:
    return BlankNode(f"groove{rank}")


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(float(value), _PLACES)


class _Graph(Statements):
    def __init__(self) -> None:
        super().__init__()
        self._numbers = count(1)
        self._findings: dict[object, BlankNode] = {}

    def phase(self, kb: KnowledgeBase, alone: Recommendation, number: int) -> BlankNode:
        node, judged = _phase_node(number), (*alone.families, *alone.compounds)
        facts = _stated_of(node, condition_facts(kb, alone.service))
        self.quads += (q for q in facts if q.subject == node and q.predicate in _OF_A_PHASE)
        permissible = [NamedNode(j.material.iri) for j in judged if j.verdict.permissible]
        self.add(node, None, {"rdf:type": term("kb:Phase"), "kb:permissibleAlone": permissible})
        return node

    def judgement(self, judgement: Judgement, rank: int, phase: int | None) -> BlankNode:
        properties: Properties = {
            "kb:candidate": NamedNode(judgement.material.iri),
            "kb:verdict": judgement.verdict.node,
            "kb:doubt": judgement.doubt and judgement.doubt.value,
            "kb:rank": rank,
            "kb:decidingPhase": None if phase is None else _phase_node(phase + 1),
            "kb:worstGrade": judgement.grade,
            "kb:finding": dict.fromkeys(map(self._finding, judgement.reasons)),
        }
        return self._new("Judgement", properties)

    def groove(self, groove: "Groove", rank: int) -> BlankNode:
        from rules.fits import Span

        service, housing = groove.service, groove.housing
        is_compound = service.compound and service.compound != service.family
        properties: Properties = {
            "rdf:type": term("kb:Groove"),
            "kb:rank": rank,
            "kb:verdict": Verdict.of_check(groove.verdict).node,
            "kb:gland": housing.gland,
            "kb:ring": self.ring(groove.ring),
            "kb:compound": iri("compound", service.compound or "") if is_compound else None,
            "kb:ringFamily": service.family,
            "kb:backupRingsFitted": housing.backup_rings,
            "kb:dimension": [
                self._span(name, "mm", size.min, size.nominal, size.max, str(size.label))
                for name, size in housing.limits.items()
            ],
            "kb:figure": [
                self._span(name, "%" if name.endswith("_pct") else "mm", *figure)
                for name, figure in groove.figures._asdict().items()
                if isinstance(figure, Span)
            ],
            "kb:check": list(map(self._check, groove.checks)),
            "kb:note": map(str, groove.notes),
        }
        self.add(_groove_node(rank), None, properties)
        return _groove_node(rank)

    def ring(self, ring: "Ring") -> BlankNode:
        properties: Properties = {
            "kb:designation": str(ring.designation),
            "kb:ringIdMm": _rounded(ring.id_mm),
            "kb:ringSectionMm": _rounded(ring.section_mm),
            "kb:ringIdTolMm": _rounded(ring.id_tol_mm),
            "kb:ringSectionTolMm": _rounded(ring.section_tol_mm),
        }
        return self._new("ProposedRing", properties)

    def _finding(self, finding: Finding) -> BlankNode:
        said = (*finding[:2], finding.doubt, finding.message, finding.citations, finding.about)
        if said not in self._findings:
            about = NamedNode(finding.about) if finding.about else None
            self._findings[said] = self._new(
                "Finding",
                {
                    **_stated(finding, finding.verdict),
                    "kb:doubt": finding.doubt and finding.doubt.value,
                    "kb:about": about,
                },
            )
        return self._findings[said]

    def _check(self, check: "Check") -> BlankNode:
        properties: Properties = {
            "rdfs:label": check.label,
            **_stated(check, Verdict.of_check(check.verdict)),
            "kb:checkedValue": _rounded(check.value),
            "kb:lowerLimit": _rounded(check.limit_min),
            "kb:upperLimit": _rounded(check.limit_max),
            "kb:unitSymbol": check.unit,
        }
        return self._new("Check", properties)

    def _span(
        self, name: str, unit: str, least: float, nominal: float, most: float, drawn: str = ""
    ) -> BlankNode:
        properties: Properties = {
            "kb:quantity": name,
            "kb:drawnAs": drawn,
            "kb:leastValue": _rounded(least),
            "kb:nominalValue": _rounded(nominal),
            "kb:mostValue": _rounded(most),
            "kb:unitSymbol": unit,
        }
        return self._new("Span", properties)

    def _new(self, rdf_class: str, properties: Properties) -> BlankNode:
        node = BlankNode(f"{rdf_class.lower()}{next(self._numbers)}")
        self.add(node, None, {"rdf:type": term(f"kb:{rdf_class}"), **properties})
        return node


def _stated(finding: Finding, verdict: Verdict) -> Properties:
    """A user's rule may cite any text, which is then no node."""
    sources: Iterable[Term | str] = (
        iri("source", each.source) if each.source else each.source_name
        for each in finding.citations
    )
    return {
        "kb:rule": finding.rule,
        "kb:verdict": verdict.node,
        "kb:message": finding.message,
        "dcterms:source": dict.fromkeys(sources),
        "kb:table": dict.fromkeys(each.table for each in finding.citations),
        "kb:citation": finding.source,
    }
