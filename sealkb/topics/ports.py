"""The ring of a threaded port, a fitting or a flange."""

import re
from collections.abc import Iterable
from typing import Annotated

from ontology.errors import InputError, about
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import Material, find_material
from ontology.records import json_keys
from ontology.wording import Argument, Hint, Text
from rules.engine import Engine
from rules.ports import find_port, handbook_compound, recommend_for_port
from rules.selection import ServiceCondition
from sealkb.asking.parameters import ENGINE, Parameter, show_all
from sealkb.asking.question import question
from sealkb.output.answer import Answer
from sealkb.output.document import Document, material_link
from sealkb.topics.condition import Condition, Fluids
from sealkb.topics.selection.answers import KEYS_BESIDE_PORT, FittedPort, RecommendAnswer
from sealkb.topics.selection.seats import port_document, port_row


@json_keys(*KEYS_BESIDE_PORT)
class InPort(RecommendAnswer):
    """The port's own keys stand beside these, and so not among them."""


@json_keys("*fitted *judged")
class PortAnswer(Answer):
    fitted: FittedPort
    judged: InPort | None = None
    """The materials, if a service is stated."""
    usual: Material | None = None
    """Without a service, the compound that such rings are supplied in."""

    @property
    def is_no(self) -> bool:
        return self.judged is not None and self.judged.is_no

    def summary(self) -> str:
        port = self.fitted.port
        return (
            f"{port.size}, {self.judged.summary() if self.judged else f'ring {port.ring.label!s}'}"
        )

    def rows(self) -> Iterable[object]:
        port, compound = self.fitted
        return self.judged.rows() if self.judged else [port_row(port) | {"compound": compound}]

    def document(self) -> Document:
        if self.judged:
            return self.judged.document()
        port, compound = self.fitted
        unjudged = Text(
            "[{family} {shore} Shore A, ]{code}, not checked against any fluid. "
            "Name the fluid and {temp} to have it judged.",
            family=self.usual.family if self.usual else None,
            shore=self.usual.hardness if self.usual else None,
            code=material_link(compound or port.standard_compound),
            temp=Argument("temp"),
        )
        return port_document(port, unjudged)


@question
def port(
    kb: KnowledgeBase,
    name: Annotated[str, Parameter(name="port", dashed=True)],
    fluids: Fluids = (),
    *,
    stated: Condition,
    everything: Annotated[bool, show_all("List every compound.")] = False,
    engine: Annotated[Engine, ENGINE] = "oxigraph",
) -> PortAnswer:
    """The O-ring for a threaded port, tube fitting or flange.

    PORT is a thread (M14x1.5, 9/16-18, G1/4), a dash size ("SAE -6", "ORFS -8", "MS 33649 -7"),
    a flange ("code 61 -16", KF25) or a DIN 3865 tube (12L light, 16S heavy). With a fluid it also
    chooses the compound.

    Exit code 1 if nothing is permissible.

    Examples:
      sealkb port M14x1.5
      sealkb port "SAE -6" "mineral oil" --temp -20..80
      sealkb port "1in code 62" "HLP 46" --pressure 400
      sealkb port M27x2 "turbine oil" --temp -20..80 --pulsating
    """
    # Without quotes, SAE -6 and code 61 -16 arrive as several words. No fluid is a bare size.
    while fluids and re.fullmatch(r"-?[0-9]{1,2}|[0-9/-]+(/[0-9]+|in)", fluids[0]):
        name, fluids = f"{name} {fluids[0]}", fluids[1:]
    condition = stated.of(fluids)
    if not fluids and condition != ServiceCondition((), pulsating=condition.pulsating):
        raise InputError(
            "A service condition needs its fluid. ",
            Hint('Name it after the port: M14x1.5 "mineral oil".'),
            field="fluid",
        )
    with about("port"):
        found = find_port(kb, name)
    if not fluids:
        usual = find_material(kb, handbook_compound(found, pulsating=condition.pulsating))
        return PortAnswer(FittedPort(found, usual.code), usual=usual)
    ranked = recommend_for_port(kb, found, condition, engine=engine)
    judged = InPort(kb, ranked, everything, port=found)
    return PortAnswer(FittedPort(found, judged.best and judged.best.material.code), judged)
