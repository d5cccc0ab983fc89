"""Rows that share a tag are the phases of one seal, which has to suit them all."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ingest.equipment.seals import is_about_blank
from ontology.listed_seals import Seal

# Each row is judged with all the others, so the work grows with the square.
MOST_ROWS_OF_A_SEAL = 12
_ROWS_NAMED = 3
_OF_THE_SEAL = ("installed", "motion", "accept", "callout")


def with_shared_tags_joined(seals: Sequence[Seal]) -> list[Seal]:
    """A row without a tag may continue the one above it, which is only a doubt."""
    groups: dict[object, list[int]] = defaultdict(list)
    tag, sheet = "", None
    for place, seal in enumerate(seals):
        tag, sheet = (seal.tag or tag * (seal.sheet == sheet)).casefold(), seal.sheet
        if tag:
            # Each sheet may count its own items from 1.
            groups[tag, sheet if tag.isdecimal() else None].append(place)
    joined = list(seals)
    for places in groups.values():
        group = [seals[place] for place in places]
        if len(set(map(_condition, group))) == 1:
            continue
        tagged = [seal for seal in group if seal.tag]
        is_one = len(tagged) <= MOST_ROWS_OF_A_SEAL
        usable = [seal for seal in tagged if not seal.errors] if is_one else []
        apart = [seal for seal in group if not (is_one and seal.tag and not seal.errors)]
        for place, seal in zip(places, group, strict=True):
            is_joined = is_one and seal.tag and not seal.errors
            one = _joined(seal, usable) if is_joined else seal
            joined[place] = _doubted(one, seal, apart if is_joined else group)
    return joined


def _condition(seal: Seal) -> object:
    figures = seal.temp_c, seal.pressure_bar, *map(_condition, seal.steps)
    return seal.fluids, seal.concentration, seal.phases, figures, seal.approvals


def _joined(seal: Seal, group: Sequence[Seal]) -> Seal:
    """A blank takes what the other rows say of the seal, and their doubts and asides count too."""
    others = tuple(each for each in group if each is not seal)
    said = {field: {getattr(each, field) for each in group} - {None} for field in _OF_THE_SEAL}
    filled: dict[str, Any] = {
        field: next(iter(values)) for field, values in said.items() if len(values) == 1
    }
    settled = [field for field in ("installed", "motion") if field in filled]
    doubts = [
        doubt if each is seal else f"Row {_place(each, seal)}: {doubt}"
        for each in (seal, *others)
        for doubt in each.doubts
        if not any(is_about_blank(doubt, field) for field in settled)
    ]
    if len(said["motion"]) > 1 and seal.motion in (None, "static"):
        doubts.append("Another row with this tag says that the seal moves.")
    own = {aside[1:] for aside in seal.asides}
    asides = (
        aside._replace(where=f"{aside.where} (row {_place(each, seal)})")
        for each in others
        for aside in each.asides
        if aside[1:] not in own
    )
    return seal._replace(
        **filled,
        other_rows=others,
        pulsating=any(each.pulsating for each in group) or seal.pulsating,
        approvals=tuple(dict.fromkeys(name for each in (seal, *others) for name in each.approvals)),
        doubts=tuple(doubts),
        asides=(*seal.asides, *asides),
        provided_for=seal.provided_for.union(*(each.provided_for for each in others)),
    )


def _doubted(seal: Seal, itself: Seal, apart: Sequence[Seal]) -> Seal:
    rows = [_place(other, seal) for other in apart[: _ROWS_NAMED + 2] if other is not itself]
    if not rows:
        return seal
    listed = ", ".join(rows[:_ROWS_NAMED]) + "…" * (len(rows) > _ROWS_NAMED)
    doubt = (
        f"The same seal may be on row {listed}, which is not judged with this one. A seal's rows "
        f"need its tag and no error, and may be {MOST_ROWS_OF_A_SEAL} at most."
    )
    return seal._replace(doubts=(*seal.doubts, doubt))


def _place(other: Seal, seal: Seal) -> str:
    return f"{other.row}" + f" of {other.sheet!r}" * (other.sheet != seal.sheet)
