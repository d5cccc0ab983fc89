"""From a listed seal to the question that it asks, and from the answer to its assessment."""

from collections.abc import Mapping
from functools import partial

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.listed_seals import Seal
from ontology.lookup import named
from ontology.media import named_media
from ontology.wording import Text, Words, listed
from rules.batch.fluids import FluidReader
from rules.batch.installed import judge_installed, unknown_material
from rules.batch.model import Assessment, Posed, Site, UnknownNamesError
from rules.batch.names import split_names
from rules.engine import Verdict
from rules.grooves import GLANDS, GrooveDesign
from rules.grooves.brief import SEATS
from rules.grooves.conditions import choose
from rules.grooves.model import usual_motion
from rules.selection import Recommendation

_NO_ALIASES = Site()


def pose(kb: KnowledgeBase, seal: Seal, site: Site = _NO_ALIASES) -> Posed:
    """Raises `InputError` if the seal's fluids or gland cannot be understood."""
    reader = FluidReader(kb, site)
    material, unknown = seal.installed, []
    if seal.installed:
        if meant := site.materials.get(seal.installed.casefold()):
            material = reader.read_as[seal.installed] = meant
        if found := unknown_material(kb, meant or seal.installed):
            unknown.append(found._replace(name=seal.installed))
    try:
        fluids, in_names = reader.in_phases(seal)
    except UnknownNamesError as error:
        raise UnknownNamesError([*error.names, *unknown]) from None
    doubts: list[Words] = list(dict.fromkeys((*seal.doubts, *reader.doubts)))
    is_approval = partial(_is_approval, kb)
    approvals = tuple(name for text in seal.approvals for name in split_names(text, is_approval))
    groove = _groove(seal.gland, seal.dimensions, doubts)
    return Posed(
        fluids,
        approvals,
        groove,
        seal.installed,
        tuple(doubts),
        reader.read_as,
        material,
        tuple(unknown),
        tuple(dict.fromkeys(reader.guessed)),
        tuple(dict.fromkeys(reader.asides)),
        frozenset(reader.replaced),
        in_names,
    )


def assess(
    kb: KnowledgeBase, posed: Posed, recommendation: Recommendation, design: GrooveDesign | None
) -> Assessment:
    service, doubts = recommendation.service, posed.doubts
    if assumed := [phase for phase in service.phases if phase.temp_assumed]:
        names = listed(
            medium.name for phase in assumed for medium in named_media(phase.media) or phase.media
        )
        doubt = Text(
            "No temperature is given[ for {names}]: {top_c} is assumed.",
            names=None if service.temp_assumed else names,
            top_c=assumed[0].max_temp_c,
        )
        doubts = (doubt, *doubts)
    installed = None
    if posed.installed and posed.material:
        installed = judge_installed(kb, posed.material, recommendation)._replace(
            name=posed.installed, material=posed.material
        )
    is_unrated = not recommendation.permissible and _is_unrated(recommendation)
    return Assessment(
        recommendation, installed, design, doubts, posed.read_as, is_unrated=is_unrated
    )


def _is_unrated(recommendation: Recommendation) -> bool:
    """Some rare family is unknown in every fluid, so those do not count."""
    dearest = max(recommendation.families, key=lambda each: each.material.cost_tier or 0)
    stocked = (each for each in recommendation.compounds if "stock" in each.material.traits)
    return any(each.verdict is Verdict.UNKNOWN for each in (dearest, *stocked))


def _is_approval(kb: KnowledgeBase, name: str) -> bool:
    return len(named(kb, ("kb:Approval",), name)) == 1


def _groove(
    gland: str | None, dimensions: Mapping[str, str], doubts: list[Words]
) -> dict[str, str | None]:
    """`face outer` and `face inner` say which diameter a plain `diameter` is."""
    if gland is None:
        if dimensions:
            doubts.append("A size is given but no gland, so no groove is designed.")
        return {}
    words = gland.casefold().replace(",", " ").replace("(", " ").replace(")", " ").split()
    words = [word for word in words if word not in ("seal", "gland", "groove")]
    side = words.pop() if words in (["face", "outer"], ["face", "inner"]) else None
    kind = choose("gland", " ".join(words) or gland, GLANDS)
    seats = (side,) if side else SEATS[kind]
    sizes = {name: dimensions[name] for name in seats if name in dimensions}
    if "diameter" in dimensions and not sizes:
        if len(seats) > 1:
            raise InputError(
                "A face gland's diameter may be either one. Write the gland as `face outer` for "
                "pressure from inside, or `face inner` for pressure from outside."
            )
        sizes = {seats[0]: dimensions["diameter"]}
    if not sizes:
        doubts.append(f"The {kind} gland has no diameter, so no groove is designed.")
        return {"motion": usual_motion(kind)}
    return {"gland": kind, "section": dimensions.get("section"), **sizes}
