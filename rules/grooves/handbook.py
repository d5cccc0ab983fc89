"""The rows of Parker's size tables, as grooves."""

from typing import Any, NamedTuple

from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.node import Node
from ontology.terms import iri, key_of
from rules.fits import toleranced
from rules.grooves.brief import SEATS
from rules.grooves.conditions import Conditions, choose, conditions_of
from rules.grooves.judging import Candidate, judge, work_out
from rules.grooves.layout import Seat, lay_out
from rules.grooves.limits import limits_on, missed
from rules.grooves.model import GLANDS, Check, Groove, GrooveService
from rules.grooves.plans import Plan, plan_of
from rules.grooves.tables import sections
from rules.published import node_at
from rules.sizes import Ring
from rules.sizes.catalogue import numbered_ring

_INNER, _OUTER = "kb:glandInnerMm", "kb:glandOuterMm"
_COLUMNS = {"bore": _OUTER, "outer": _OUTER, "rod": _INNER, "inner": _INNER}


class Row(NamedTuple):
    """`table` holds the row's widths; `groove_diameter_mm` is None for a face gland."""

    node: Node
    table: Node
    section_mm: float
    groove_diameter_mm: float | None


class HandbookFault(NamedTuple):
    """A row that fails the handbook's own limits, with the checks that it fails."""

    source: str
    table: str
    size: str
    gland: str
    checks: tuple[Check, ...]


def rows_at(kb: KnowledgeBase, conditions: Conditions, seat: Seat) -> list[Row]:
    """The guide's rows for just this diameter. A row in doubt is never proposed."""
    if seat.name not in _COLUMNS:
        return []
    return _rows(kb, conditions, seat.name, {_COLUMNS[seat.name]: float(seat.size.nominal_mm)})


def diameters_for(
    kb: KnowledgeBase, conditions: Conditions, seat_name: str, ring: Ring
) -> list[float]:
    """The diameter that the guide's rows give a ring."""
    if not ring.code or seat_name not in _COLUMNS:
        return []
    rows = _rows(kb, conditions, seat_name, {"kb:glandRing": iri("ring", ring.code)})
    return [row.node.number(_COLUMNS[seat_name]) for row in rows]


def _rows(
    kb: KnowledgeBase, conditions: Conditions, seat_name: str, having: dict[str, Any]
) -> list[Row]:
    tabulated = sections(kb, conditions.guide, conditions.gland, conditions.duty)
    tables = {each.address for each in tabulated if each.from_size_table}
    if not tables:
        return []
    return [
        _row(kb, node, seat_name)
        for node in kb.nodes("kb:GlandRow", having)
        if node.text("kb:glandSection") in tables and not node.flag("kb:uncertain")
    ]


def ring_of(kb: KnowledgeBase, row: Row) -> Ring:
    ring = numbered_ring(kb, key_of(row.node.text("kb:glandRing")))
    assert ring is not None
    return ring


def handbook_faults(kb: KnowledgeBase) -> list[HandbookFault]:
    """The rows that break their own guide, after the errata.

    The rules judge only the rows that miss a limit. A test holds that they fail no other.
    """
    suspects = [each for each in handbook_candidates(kb) if _is_suspect(kb, each)]
    return faults_among(judge(kb, suspects))


def _is_suspect(kb: KnowledgeBase, candidate: Candidate) -> bool:
    limits = [each for each in limits_on(kb, candidate.conditions, candidate.ring) if each.fails]
    return not limits or bool(missed(limits, work_out(kb, candidate).measures))


@remembered
def _table_at(kb: KnowledgeBase, address: str) -> tuple[Conditions, Plan]:
    table = node_at(kb, address)
    gland = choose("gland", table.text("kb:gland"), GLANDS)
    conditions = conditions_of(kb, gland, GrooveService(table.text("kb:duty")))
    return conditions, plan_of(kb, conditions, table)


def handbook_candidates(kb: KnowledgeBase) -> list[Candidate]:
    """Every row, without pressure. A face row stands once for either pressure side."""
    candidates = []
    for node in kb.nodes("kb:GlandRow"):
        conditions, plan = _table_at(kb, node.text("kb:glandSection"))
        for name in SEATS[conditions.gland]:
            row = _row(kb, node, name)
            seat = Seat(name, toleranced(node.number(_COLUMNS[name])))
            housing = lay_out(kb, conditions, seat, plan, row.groove_diameter_mm)
            candidates.append(
                Candidate(ring_of(kb, row), housing, conditions, True, (node.citation,))
            )
    return candidates


def faults_among(grooves: list[Groove]) -> list[HandbookFault]:
    faults = []
    for groove in grooves:
        if groove.verdict == "fail":
            cited, side = groove.sources[0], groove.housing.pressure_side
            gland = groove.housing.gland + (f", pressure {side}" if side else "")
            failed = tuple(check for check in groove.checks if check.verdict == "fail")
            size = groove.ring.code or str(groove.ring.label)
            faults.append(HandbookFault(cited.source, cited.table, size, gland, failed))
    return sorted(faults, key=lambda fault: (len(fault.table), *fault[:4]))


def _row(kb: KnowledgeBase, node: Node, seat_name: str) -> Row:
    bottom = {"bore": _INNER, "rod": _OUTER}.get(seat_name)
    table = node_at(kb, node.text("kb:glandSection"))
    return Row(
        node,
        table,
        table.number("kb:ringSectionMm"),
        node.number(bottom) if bottom else None,
    )
