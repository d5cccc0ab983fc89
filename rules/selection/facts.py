"""The part of the graph that the selection rules see for one question."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import cast

from pyoxigraph import NamedNode, Quad

from ontology.columns import Column, Facts, as_n_triples, columns_of, merged
from ontology.fluid_nodes import related_fluids
from ontology.fluids import fluid_at
from ontology.knowledge_base import KnowledgeBase, described, lately, remembered, selected_once
from ontology.media import Medium
from ontology.statements import Statements
from ontology.terms import iri, key_of, term
from rules.engine import Doubt, sliced
from rules.published import constant
from rules.selection.avoiding import avoided_nodes
from rules.selection.condition import ACCEPTED_GRADES, Service
from rules.selection.narrowing import Kin, narrowed

SLICES = ("materials", "approvals", "constants", "gaps", "oxygen", "traits")
"""All that a rule on materials can see, beside the question and its fluids."""
OWN_RULES_SLICES = ("classes", "limits")
"""Users' rules see these whole. The built-in ones get those of the question's fluids."""

WATER = iri("fluid", "water").value
_ASKED = iri("condition", "asked")
_WATER_BASED = "water-based"


@lately(32)
def material_facts(kb: KnowledgeBase, kin: Kin | None) -> Facts:
    whole = sliced(kb, SLICES)
    return Facts(narrowed(kb, whole.columns(), kin)) if kin else whole


def condition_facts(
    kb: KnowledgeBase, service: Service, *, is_phase: bool = True, is_whole: bool = True
) -> list[Quad]:
    """The question itself, with its own figures. Its classes say which rules judge it."""
    facts, asked = Statements(), service.asked
    metals = [iri("metal", name) for name in service.metals]
    margin_k = constant(kb, "selection", "moving_cold_margin").value
    kinds = {
        "kb:WholeService": is_whole,
        "kb:PressurisedService": is_whole and asked.pressure_bar,
        "kb:ApprovedService": is_phase and service.approvals,
    }
    media = judged_media(kb, service)
    fluids = [_state_medium(kb, facts, medium) for medium in media]
    # A solution's classes are otherwise derived, by rules that run for a phase.
    for fluid, medium in () if is_phase else zip(fluids, media, strict=True):
        facts.add(
            fluid, None, {"kb:mediumClass": [iri("class", c) for c in classes_of(kb, medium)]}
        )
    facts.node(
        _ASKED,
        "kb:ServiceCondition" if is_phase else "kb:WholeService",
        None,
        {
            "kb:minTempC": service.min_temp_c,
            "kb:movingMinTempC": round(service.min_temp_c - margin_k, 6),
            "kb:maxTempC": service.max_temp_c,
            "kb:pressureBar": float(asked.pressure_bar or 0),
            "kb:duty": service.duty,
            "kb:fluid": fluids,
            "kb:pressureGiven": asked.pressure_bar is not None,
            "kb:motion": asked.motion,
            "kb:seat": asked.seat,
            "kb:radiationDoseGy": None if asked.radiation_gy is None else float(asked.radiation_gy),
            "kb:electricalClass": asked.electrical,
            "kb:contactMetal": metals,
            "kb:avoids": avoided_nodes(kb, service.avoid),
            "kb:acceptedGrade": ACCEPTED_GRADES[asked.accept],
            "kb:approval": [iri("approval", key) for key in service.approvals],
        },
    )
    facts.add(_ASKED, None, {"rdf:type": [term(kind) for kind, holds in kinds.items() if holds]})
    meets_more = asked.radiation_gy is not None or asked.electrical or metals
    return [*facts.quads, *(_surroundings(kb, metals) if meets_more else ())]


def fluid_facts(kb: KnowledgeBase, service: Service) -> list[Column]:
    """The fluids and their classes, with what the sources that count say of them."""
    counts = _source_filter(service)
    media = judged_media(kb, service)
    classes = {name for medium in media for name in classes_of(kb, medium)}
    fluids = [*_related(kb, media)]
    is_hot = service.max_temp_c > constant(kb, "selection", "hot_service").value
    if (is_hot and _WATER_BASED in classes) or any(_strength(kb, m) for m in media):
        fluids.append(WATER)
        classes |= _classes(kb, WATER)
    return _about_all(kb, tuple(dict.fromkeys(fluids)), frozenset(classes), counts, service.kin)


@lately(128)
def _about_all(
    kb: KnowledgeBase, fluids: Iterable[str], classes: Iterable[str], counts: str, kin: Kin | None
) -> list[Column]:
    if kin:
        return list(narrowed(kb, _about_all(kb, fluids, classes, counts, None), kin))
    nodes = (node for fluid in fluids for node in kb.values(_about(kb, fluid, counts)))
    patterns = (_about(kb, iri("class", name).value, counts) for name in sorted(classes))
    return merged(
        (
            columns_of(kb.n_triples(nodes)),
            *(_shared(kb, each) for each in ("?node kb:bundled true", *patterns)),
            *_tallies(kb, fluids, classes, counts),
        )
    )


def judged_media(kb: KnowledgeBase, service: Service) -> list[Medium]:
    """A rated mixture comes with its parts, and all its parts bring it: they are one service."""
    named = {medium.fluid.iri for medium in service.media if not medium.strength_pct}
    whole = (
        (mixture, *parts)
        for mixture, parts in _mixtures(kb).items()
        if mixture in named or named.issuperset(parts)
    )
    more = (fluid_at(kb, each) for each in sorted(set(chain(*whole)) - named))
    return [*service.media, *(Medium(fluid.name, fluid.name, fluid) for fluid in more)]


@remembered
def _mixtures(kb: KnowledgeBase) -> dict[str, list[str]]:
    parts = defaultdict(list)
    for mixture, _, part, _ in kb.store.quads_for_pattern(None, term("kb:mixtureOf"), None):
        parts[cast(NamedNode, mixture).value].append(cast(NamedNode, part).value)
    return parts


def _tallies(
    kb: KnowledgeBase, fluids: Iterable[str], classes: Iterable[str], counts: str
) -> list[list[Column]]:
    """How the fluids' class-mates fare. The cache has the count over all sources."""
    nodes = filter(None, map(kb.node, fluids))
    chemistry = {name for node in nodes for name in node.texts("kb:chemistry")}
    if counts and chemistry:
        return [_recounted(kb, frozenset(classes), counts)]
    return [_shared(kb, f"?node kb:tallyFor <{name}>") for name in sorted(chemistry)]


@lately(128)
def _recounted(kb: KnowledgeBase, classes: frozenset[str], counts: str) -> list[Column]:
    from ontology.class_mates import rated_members, tally_statements

    tallies = tally_statements(kb, rated_members(kb, counts, classes))
    return columns_of(as_n_triples(tallies))


def classes_of(kb: KnowledgeBase, medium: Medium) -> frozenset[str]:
    """Every class that the medium may be found to have, with the broader ones."""
    substance = medium.fluid.substance if _strength(kb, medium) else None
    return _classes(kb, substance or medium.fluid.iri).union(*_added_classes(kb, medium))


def row_remarks(
    kb: KnowledgeBase, service: Service, fluids: Iterable[str]
) -> list[tuple[str, str]]:
    """Each remark on a printed row of these fluids, after the fluid's name."""
    remarks = _remarks(kb)
    said = ((fluid, *each) for fluid in fluids for each in remarks.get(fluid, ()))
    return [(fluid_at(kb, fluid).name, note) for fluid, note, by in said if service.counts(by)]


def _surroundings(kb: KnowledgeBase, metals: Iterable[NamedNode]) -> Iterable[Quad]:
    """What the sources say of radiation, of conductivity and of these metals."""
    for node in (*(metal.value for metal in metals), *kb.instances("kb:PropertyStatement")):
        yield from kb.statements(node)


def _state_medium(kb: KnowledgeBase, facts: Statements, medium: Medium) -> NamedNode:
    """The fluid's own node, or a new one for a solution whose strength must be placed."""
    fluid, node = medium.fluid, NamedNode(medium.fluid.iri)
    added = {name for names in _added_classes(kb, medium) for name in names}
    if strength := _strength(kb, medium):
        low, high = strength
        substance = NamedNode(fluid.substance or fluid.iri)
        of = node if medium.strength_pct else substance
        node = iri("solution", fluid.id, low, high) if medium.strength_pct else node
        if low <= constant(kb, "selection", "solution_in_water").value:
            added.add(_WATER_BASED)
        facts.add(
            node,
            None,
            {
                "rdf:type": term("kb:Fluid"),
                "skos:prefLabel": medium.name if medium.strength_pct else None,
                "skos:broader": substance,
                "kb:solutionOf": of,
                "kb:fromPct": float(low),
                "kb:toPct": float(high),
                "kb:farPct": round(high * constant(kb, "selection", "far_below").value, 9),
                "kb:nearPct": high / constant(kb, "selection", "strength_reach").value,
            },
        )
    classes = [iri("class", name) for name in added]
    assumed = str(medium.assumption) if medium.assumption else None
    facts.add(node, None, {"kb:mediumClass": classes, "kb:assumption": assumed})
    facts.add(node, None, {"kb:unclassed": not (classes or classes_of(kb, medium)) or None})
    if medium.assumptions:
        kinds = (_doubt_of(kb, each.id) for each in medium.assumptions)
        facts.add(node, None, {"kb:assumptionDoubt": max(kinds, key=lambda d: d.severity).value})
    return node


def _doubt_of(kb: KnowledgeBase, assumption: str) -> Doubt:
    node = kb.node(iri("assumption", assumption))
    return Doubt(node.text("kb:doubt")) if node else Doubt.RISK


def _strength(kb: KnowledgeBase, medium: Medium) -> tuple[float, float] | None:
    return medium.strength_pct or _added_variant_strength(kb, medium.fluid.iri)


@remembered
def _added_variant_strength(kb: KnowledgeBase, address: str) -> tuple[float, float] | None:
    """A concentration that a chart adds still lies between the handbook's, which must count."""
    node = kb.node(address)
    if not node or not node.texts("kb:toPct"):
        return None
    is_own = any(
        address in each.texts("kb:mustBeRatedAs") for each in kb.linked(node, "skos:broader")
    )
    return None if is_own else (node.number("kb:fromPct"), node.number("kb:toPct"))


def _added_classes(kb: KnowledgeBase, medium: Medium) -> list[frozenset[str]]:
    return [_classes(kb, iri("class", name).value) for name in medium.classes]


@remembered
def _classes(kb: KnowledgeBase, address: str) -> frozenset[str]:
    node = kb.node(address)
    found = [*node.keys("kb:mediumClass"), *node.keys("kb:within")] if node else []
    return frozenset(found) - {"chemistry", "service"}


def _related(kb: KnowledgeBase, media: Iterable[Medium]) -> Iterable[str]:
    for medium in media:
        fluid = medium.fluid
        if fluid.substance and _strength(kb, medium):
            fluid = fluid_at(kb, fluid.substance)
        yield from (each.iri for each in related_fluids(kb, fluid))


def _source_filter(service: Service) -> str:
    """Which `?source` counts. Blank if all do."""
    only = " || ".join(f"?source = {iri('source', source)}" for source in service.sources)
    without = [f"?source != {iri('source', source)}" for source in service.excluded_sources]
    return " && ".join([f"({only})", *without] if only else without)


def _about(kb: KnowledgeBase, address: str, counts: str) -> str:
    """A pattern for a fluid or a class, and each `?node` about it. Limits always count."""
    is_limit = "NOT EXISTS { ?node kb:grade|kb:stance|kb:row ?any }"
    return f"""{{ VALUES ?node {{ <{address}> }} }} UNION {{
        GRAPH ?source {{ ?node kb:fluid|kb:listedFluid|kb:statedClass <{address}> }}
        {counts and f"FILTER (({counts}) || {is_limit})"} {_of_rubber(kb)} }}"""


@remembered
def _of_rubber(kb: KnowledgeBase) -> str:
    """A filter for tests and for ratings of plastics and metals, which have rules of their own."""
    if not any(kb.store.quads_for_pattern(None, term("kb:formatVersion"), None)):
        return ""
    return f"""FILTER NOT EXISTS {{ ?node kb:material|kb:testTempC ?of
        FILTER (isLiteral(?of) || STRSTARTS(STR(?of), "{iri("material", "").value}")) }}"""


@remembered
def _shared(kb: KnowledgeBase, pattern: str) -> list[Column]:
    return columns_of(described(kb, pattern))


@remembered
def _remarks(kb: KnowledgeBase) -> dict[str, list[tuple[str, str]]]:
    """By fluid, each with the id of its source."""
    query = """SELECT ?fluid ?note ?source {
        ?node kb:row ?row
        LATERAL { ?node kb:note ?note LATERAL { ?node kb:fluid ?fluid ; dcterms:source ?source } }
    } ORDER BY ?node"""
    remarks = defaultdict(list)
    for row in selected_once(kb, query):
        remarks[row["fluid"]].append((row["note"], key_of(row["source"])))
    return remarks
