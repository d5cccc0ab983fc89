"""The material of the back-up rings: a rubber if one serves, and else PTFE (Parker §4.3)."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.materials import Material, find_material
from rules.grooves.model import BackupMaterial, GrooveService
from rules.published import nodes_of

if TYPE_CHECKING:
    from rules.selection import Recommendation


def backup_in_fluids(
    kb: KnowledgeBase, recommendation: "Recommendation", family: str | None
) -> BackupMaterial | None:
    """The best permissible rubber; of equal ratings, that of the ring's own family."""
    codes, service = _rubbers(kb), recommendation.service
    suited = [
        each
        for each in recommendation.compounds
        if each.material.code in codes and each.verdict.permissible
    ]
    suited.sort(key=lambda each: (each.grade or 0, each.material.family != family))
    if suited:
        return _of_rubber(suited[0].material)
    if service.asked.radiation_gy:
        # Radiation embrittles PTFE long before any rubber.
        return None
    cas = {each.cas for each in service.fluids if each.cas}
    temp_c = service.min_temp_c, service.max_temp_c
    return _of_plastic(kb, temp_c, service.asked.pressure_bar, service.avoid, cas)


@remembered
def backup_for_heat(kb: KnowledgeBase, service: GrooveService) -> BackupMaterial | None:
    """One that stands the temperature, where the fluid is not known.

    The ring's own family withstands what the ring does. Any other ring gets the stock compound,
    or above its range the one that stands most heat.
    """
    # A recommendation never comes here, and should not pay for this import.
    from ontology.datasheets import agreed_range

    temp_c = service.temp_c
    materials = [find_material(kb, code) for code in _rubbers(kb)]
    own = [each for each in materials if each.family == service.family]
    ranges = [(ends, each) for each in own or materials if (ends := agreed_range(kb, each))]
    ranges.sort(key=lambda each: each[0][1])
    for (low, high), material in (ranges[0], ranges[-1]):
        stands = not temp_c or low <= temp_c[0] <= temp_c[1] <= high
        if stands and not _is_avoided(kb, material, service):
            return _of_rubber(material)
    return _of_plastic(kb, temp_c, service.pressure_bar, service.avoid)


def _is_avoided(kb: KnowledgeBase, material: Material, service: GrooveService) -> bool:
    if not service.avoid:
        return False
    from rules.selection.avoiding import objections_to

    return bool(objections_to(kb, material, service.avoid))


def _rubbers(kb: KnowledgeBase) -> list[str]:
    nodes = nodes_of(kb, "kb:BackupMaterial")
    return [node.text("kb:code") for node in nodes if node.texts("kb:family")]


def _of_rubber(material: Material) -> BackupMaterial:
    return BackupMaterial(material.code, material.family, material.hardness)


def _of_plastic(
    kb: KnowledgeBase,
    temp_c: tuple[float, float] | None,
    bar: float | None,
    avoid: Collection[str],
    cas: Collection[str] = (),
) -> BackupMaterial | None:
    """The plainest grade that bears the pressure."""
    suited = [
        (node.number("kb:maxPressureBar"), node.text("kb:code"))
        for node in nodes_of(kb, "kb:BackupMaterial")
        if not node.texts("kb:family")
        and not (node.flag("kb:fluorinated") and "fluorinated" in avoid)
        and not any(word in avoid for word in node.text("kb:code").split())
        and all(node.number("kb:minTempC") <= c <= node.number("kb:maxTempC") for c in temp_c or ())
        and (bar or 0) <= node.number("kb:maxPressureBar")
        and not any(number in cas for number in node.texts("kb:attackedBy"))
    ]
    return BackupMaterial(min(suited)[1]) if suited else None
