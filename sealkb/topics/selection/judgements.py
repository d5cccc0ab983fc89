"""A service condition and a material's verdict, as every answer on materials shows them."""

from collections.abc import Sequence
from typing import NamedTuple, TypeGuard

from ontology.materials import Material
from ontology.quantities import dose_text
from ontology.records import json_keys
from ontology.wording import Badge, Text, Words, counted, temperatures
from rules.selection import Judgement, Recommendation, Service
from rules.selection.notes import ROW_REMARK, temperature_note
from sealkb.output.document import (
    Advice,
    Document,
    Heading,
    Paragraph,
    Points,
    fluid_link,
    material_link,
)
from sealkb.topics.selection.phases import phase_lines, phase_verdicts
from sealkb.topics.selection.statements import only_fluid, statements_of

GUIDANCE = Paragraph(
    "Ratings are guidance: confirm the choice by a test in the real fluid.", quiet=True
)
_BEST_SHOWN = 3


@json_keys("*service notes")
class Understood(NamedTuple):
    """How a question was understood."""

    service: Service
    notes: Sequence[Words]

    @classmethod
    def of(cls, recommendation: Recommendation) -> "Understood":
        return cls(recommendation.service, recommendation.remarks)


def condition_block(recommendation: Recommendation, material: Material | None = None) -> Advice:
    """With each phase, and how the `material` fares in it."""
    notes = (*notes_on_question(recommendation), *notes_on_sources(recommendation))
    phases = list(phase_lines(phase_verdicts(recommendation, material)))
    service = condition_text(recommendation.service, phases_follow=True)
    return Advice([("Service", [service]), ("Phases", phases), ("Note", notes)])


def judgement_heading(judgement: Judgement, level: int = 3) -> Heading:
    material = judgement.material
    aside = Text.of(Badge(judgement.verdict, judgement.standing), "  ", material.description)
    return Heading(material_link(material.code), aside, level)


def judgement_document(judgement: Judgement, service: Service, level: int = 3) -> Document:
    """A material with all its reasons."""
    yield judgement_heading(judgement, level)
    yield Points(statements_of(judgement.reasons, service))


def judgement_row(judgement: Judgement) -> dict[str, object]:
    material = judgement.material
    return {
        "kind": material.kind,
        "code": material.code,
        "family": material.family,
        "hardness": material.hardness,
        "verdict": judgement.verdict,
        "doubt": judgement.doubt,
        "grade": judgement.grade,
        "reasons": [reason.cited for reason in judgement.reasons],
    }


def condition_text(service: Service, *, phases_follow: bool = False) -> Text:
    asked = service.asked
    names: list[Words] = [
        Text.joining(
            " + ", (fluid_link(m.fluid.name)._replace(words=m.name) for m in service.media)
        )
    ]
    durations = [] if service.has_phases else [medium.duration for medium in service.media]
    if service.has_phases:
        names = [] if phases_follow else [phase.text for phase in service.phases]
    parts: list[Words | None] = [
        *names,
        Text.of(
            f"over {counted(len(service.phases), 'phase')} " * service.has_phases,
            temperatures(service.min_temp_c, service.max_temp_c),
            " assumed" * service.temp_assumed,
        ),
        Text("[{at_bar}|no pressure given]", at_bar=asked.pressure_bar),
        *(f"for {duration}" for duration in dict.fromkeys(durations) if duration),
        "pulsating" if asked.pulsating else "",
        asked.motion,
        *service.approvals,
        "" if asked.radiation_gy is None else dose_text(asked.radiation_gy),
        asked.electrical,
        *(f"on {metal}" for metal in service.metals),
        *(f"avoiding {name}" for name in service.avoid),
        *(f"from {maker}" for maker in service.makers),
        f"accepting {asked.accept}" if asked.accept != "B" else "",
        *(f"ratings of {source}" for source in service.sources),
        *(f"without {source}" for source in service.excluded_sources),
    ]
    return Text.joining("; ", filter(None, parts))


def best_of_each_family(permissible: Sequence[Judgement]) -> list[Judgement]:
    """The few best compounds, no two of a family, so that they are real alternatives."""
    best: dict[str | None, Judgement] = {}
    for judgement in permissible:
        best.setdefault(judgement.material.family, judgement)
    return list(best.values())[:_BEST_SHOWN]


def notes_on_question(recommendation: Recommendation) -> list[Words]:
    """How the question was understood, beyond what `condition_text` says."""
    assumed = temperature_note(recommendation.service)
    notes = dict.fromkeys(recommendation.remarks)
    return [note for note in notes if note != assumed and not _is_row_remark(note)]


def notes_on_sources(recommendation: Recommendation) -> list[Words]:
    """The remarks on the rows that rate the fluids: for each fluid, each thing once."""
    remarks: dict[str, list[str]] = {}
    for note in filter(_is_row_remark, recommendation.remarks):
        remarks.setdefault(str(note.figures["fluid"]), []).append(str(note.figures["note"]))
    return [
        Text(
            ROW_REMARK,
            fluid=None if fluid == only_fluid(recommendation.service) else fluid,
            note=" ".join(
                note
                for note in dict.fromkeys(notes)
                if not any(note != other and note in other for other in notes)
            ),
        )
        for fluid, notes in remarks.items()
    ]


def _is_row_remark(note: Words) -> TypeGuard[Text]:
    return isinstance(note, Text) and note.template == ROW_REMARK
