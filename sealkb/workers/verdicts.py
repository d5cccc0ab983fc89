"""`kb:verdictFor(material, fluid, temperature [, pressure])`, as one query calls it."""

from functools import cache
from typing import Any

from pyoxigraph import Literal, NamedNode, Store, Triple

from ontology.errors import InputError
from ontology.fluids import fluid_at
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import Material, all_materials, all_other_materials, find_wetted_material
from ontology.sparql_results import short_text
from ontology.terms import Term, term
from rules.engine import Verdict
from rules.selection import Service, ServiceCondition, understand
from rules.selection.judging import judge_service
from rules.selection.narrowing import kin_of
from rules.wetted import judge_other
from sealkb.asking.kinds import PRESSURE, TEMPERATURE_RANGE, Kind

Given = Term | Triple

_NUMBERS = {term(f"xsd:{name}") for name in ("integer", "decimal", "double", "float")}
_MOST_NAMED = 5
_A_SWEEP = 8
"""After so many conditions on one family, the query is unlikely to ask for another."""


class VerdictFunction:
    """Oxigraph takes a function's error for an unbound value, and would just drop the row.

    So the first error is kept, and `conclude` raises it once the query has run.
    """

    def __init__(self, kb: KnowledgeBase, seen: Store, asked: ServiceCondition | None) -> None:
        self._kb, self._seen = kb, KnowledgeBase(seen, {})
        self._asked = asked or ServiceCondition(())
        self._error: Exception | None = None
        self._impossible: list[str] = []
        # Each lives as long as the query does.
        self._material = cache(self._read_material)
        self._service = cache(self._read_service)
        self._verdicts: dict[object, dict[Material, Verdict]] = {}
        self._named: dict[Material, None] = {}

    def __call__(self, *arguments: Given) -> NamedNode | None:
        if self._error is None:
            try:
                return self._verdict(*arguments).node
            except InputError as error:
                call = f"kb:verdictFor({', '.join(map(_written, arguments))})"
                self._error = InputError(f"In {call}: ", *error.parts)
            except Exception as error:
                self._error = error
        return None

    def conclude(self) -> list[str]:
        """What is to be said beside the result."""
        if self._error:
            raise self._error
        said = [f"kb:verdictFor gave kb:Unknown for {each}" for each in self._impossible]
        more = len(said) - _MOST_NAMED
        return [*said[:_MOST_NAMED], f"The same for {more:,} more."] if more > 0 else said

    def _verdict(self, *arguments: Given) -> Verdict:
        if len(arguments) not in (3, 4):
            raise InputError("Give a material, a fluid, a temperature and perhaps a pressure.")
        material, service = self._material(arguments[0]), self._service(*arguments[1:])
        if service is None:
            return Verdict.UNKNOWN
        if not material.other_kind:
            self._named[material] = None
        # Only verdicts are kept: the reasons of a thousand conditions would fill the memory.
        known = self._verdicts.setdefault(_gist(service), {})
        if material not in known and material.other_kind:
            known[material] = judge_other(self._kb, material, service).verdict
        elif material not in known:
            known |= self._judged(service)
        return known[material]

    def _judged(self, service: Service) -> dict[Material, Verdict]:
        """The verdicts on every material that has been named, and on as many others as are free."""
        kin = kin_of(self._kb, next(iter(self._named))) if len(self._verdicts) > _A_SWEEP else None
        listed = all_materials(self._kb)
        # A name such as `NBR 50` is no kin: it is judged by other materials too.
        if kin and all(m.iri in kin and listed[m.iri] == m for m in self._named):
            service = service._replace(kin=kin)
        ranked = judge_service(self._kb, service, "oxigraph", is_trial=True)
        found = {each.material: each.verdict for each in ranked.unlisted}
        return found | {m: ranked.judgement_of(m).verdict for m in self._named if m not in found}

    def _read_material(self, given: Given) -> Material:
        if isinstance(given, Literal):
            return find_wetted_material(self._kb, given.value)
        if isinstance(given, NamedNode) and (
            found := (all_materials(self._kb) | all_other_materials()).get(given.value)
        ):
            return found
        raise InputError(f"{_written(given)} is no family, compound, plastic or metal.")

    def _read_service(
        self, fluid: Given, temperature: Given, pressure: Given | None = None
    ) -> Service | None:
        """None for a node that cannot be in that state, which must not end a sweep of fluids."""
        bar = self._asked.pressure_bar if pressure is None else _figure(PRESSURE, pressure)
        condition = self._asked._replace(
            fluids=(fluid.value if isinstance(fluid, Literal) else self._name_of(fluid),),
            temp_c=_figure(TEMPERATURE_RANGE, temperature),
            pressure_bar=bar,
        )
        try:
            return understand(self._kb, condition)
        except InputError as error:
            if isinstance(fluid, Literal) or error.field not in ("temp", "pressure"):
                raise
            self._impossible.append(f"{_written(fluid)}: {error.worded(str, hints=False)}")
            return None

    def _name_of(self, fluid: Given) -> str:
        """A solution that the condition names has its node in the inferred graph."""
        node = self._seen.node(fluid) if isinstance(fluid, NamedNode) else None
        if node is None or term("kb:Fluid").value not in node.texts("rdf:type"):
            raise InputError(f"{_written(fluid)} is no fluid.")
        return (
            fluid_at(self._kb, node.iri).id
            if self._kb.node(node.iri)
            else node.text("skos:prefLabel")
        )


def _gist(service: Service) -> object:
    """The same for a node and its names, and for `80` and `"176F"`."""
    return tuple(each.gist for each in service.media), service.given._replace(fluids=())


def _figure(kind: Kind, given: Given) -> Any:
    if not isinstance(given, Literal):
        raise InputError(f"{_written(given)} is no figure. Give a number, or text with a unit.")
    return kind.read(float(given.value) if given.datatype in _NUMBERS else given.value)


def _written(given: Given) -> str:
    is_text = isinstance(given, Literal) and given.datatype not in _NUMBERS
    return repr(short_text(given)) if is_text else short_text(given)
