"""Asking `recommend` about each row of an equipment list."""

from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing
from functools import lru_cache, partial
from typing import Any, NamedTuple

from ingest.equipment import AliasFile, EquipmentList, Upload
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.listed_seals import Aside, Seal
from ontology.media import read_medium
from rules.batch import (
    Site,
    UnknownNamesError,
    assess,
    pose,
    screen,
    substances_in,
    telling_notes,
    with_codes,
)
from rules.batch.installed import avoided_material
from rules.batch.model import Posed
from rules.batch.seats import Seat, seat_of
from sealkb.asking.question import current_knowledge_base
from sealkb.topics.batch.rows import Render, Rendered, RowResult
from sealkb.topics.gland import given
from sealkb.topics.selection import recommend

# A plant repeats few conditions many times. The bound keeps memory level over any list.
_REMEMBERED = 128
_ROWS_IN_A_PIECE = 10
# Starting a worker costs about as much as judging this many rows.
_ROWS_FOR_A_WORKER = 100


class Terms(NamedTuple):
    """What holds for every row of a list."""

    defaults: Mapping[str, Any]
    """Keywords of `recommend`. A row's own entries win, and approvals add up."""
    site: Site
    notes: Mapping[str | None, Sequence[Aside]]
    """By sheet, the titles and notes that speak of a condition."""


def terms_of(
    kb: KnowledgeBase, listed: EquipmentList, own: AliasFile, defaults: Mapping[str, Any]
) -> Terms:
    legend = {code.casefold(): name for code, name in listed.legend.items()}
    site = Site(legend | own.of("fluid"), own.of("material"))
    site = with_codes(kb, listed.seals, site)
    notes = {sheet: telling_notes(kb, asides, site) for sheet, asides in listed.asides.items()}
    if any(notes.values()):
        fluids = [text for seal in listed.seals for text in seal.fluids]
        fluids += (text for seal in listed.seals for step in seal.steps for text in step.fluids)
        fluids += (name for code in site.codes.values() for name in code.means)
        site = site._replace(carried=substances_in(kb, fluids, site))
    return Terms(defaults, site, notes)


class ListJudge(NamedTuple):
    kb: KnowledgeBase
    file: str
    seals: Sequence[Seal]
    terms: Terms

    def results(self) -> Iterator[RowResult]:
        return map(partial(_judged, self.kb, _asker(self.kb), self.terms), self.seals)

    def rendered(self, renders: Sequence[Render]) -> Generator[Rendered]:
        """Only what is made of a result leaves a worker, as the result holds the store."""
        workers = self._workers()
        if not workers:
            yield from (result.rendered(renders) for result in self.results())
            return
        from sealkb.workers.spreading import spread

        starts = range(0, len(self.seals), _ROWS_IN_A_PIECE)
        pieces = (self.seals[start : start + _ROWS_IN_A_PIECE] for start in starts)
        task = _Task(self.terms, renders)
        here = partial(task.run, self.kb, _asker(self.kb))
        with closing(spread(pieces, here, task.run_in_worker, workers)) as done:
            for piece in done:
                yield from piece

    def _workers(self) -> int:
        """None for a server's request, or a knowledge base that a worker would not find."""
        if len(self.seals) < _ROWS_FOR_A_WORKER or isinstance(self.file, Upload):
            return 0
        from sealkb.workers import child, spreading

        if child.in_a_job.is_set() or self.kb is not current_knowledge_base():
            return 0
        return min(spreading.usable_cores() - 1, len(self.seals) // _ROWS_FOR_A_WORKER)


class _Task(NamedTuple):
    terms: Terms
    renders: Sequence[Render]

    def run(self, kb: KnowledgeBase, ask: Any, seals: Sequence[Seal]) -> list[Rendered]:
        results = (_judged(kb, ask, self.terms, seal) for seal in seals)
        return [result.rendered(self.renders) for result in results]

    def run_in_worker(self, seals: Sequence[Seal], kb: KnowledgeBase) -> list[Rendered]:
        return self.run(kb, _lasting_asker(kb), seals)


def _asker(kb: KnowledgeBase) -> Any:
    return lru_cache(_REMEMBERED)(partial(recommend, kb=kb))


_lasting_asker = remembered(_asker)


def _judged(kb: KnowledgeBase, ask: Any, terms: Terms, listed: Seal) -> RowResult:
    meant = terms.site.materials.get((listed.installed or "").casefold())
    seat = seat_of(kb, None if meant else listed.installed, listed.ring, listed.port)
    material, avoid = meant or seat.material, terms.defaults.get("avoid")
    seal = _seal(listed, terms)._replace(installed=listed.installed if meant else seat.material)
    avoided = avoided_material(kb, material, avoid) if material and avoid else None
    return _answered(kb, ask, terms, listed, seal, seat)._replace(seat=seat, avoided=avoided)


def _answered(
    kb: KnowledgeBase, ask: Any, terms: Terms, listed: Seal, seal: Seal, seat: Seat
) -> RowResult:
    (defaults, site, _), faults = terms, list(listed.errors)
    try:
        # Names are looked up despite other faults, so that all can be mended in one go.
        posed = pose(kb, seal, site) if listed.fluids else None
        if posed is None or faults:
            return RowResult(listed, error=" ".join(faults))
        stated = given(
            temp=listed.temp_c,
            pressure=listed.pressure_bar,
            pulsating=listed.pulsating,
            motion=listed.motion,
            accept=listed.accept,
            callout=listed.callout,
            approval=posed.approvals,
            port=None if "gland" in posed.groove else seat.port,
        )
        options = {**posed.groove, **defaults, **stated}
        answer = ask(posed.fluids, **options | _left_for(kb, posed, defaults))
        assessment = assess(kb, posed, answer.recommendation, answer.design)
        fluids = [text for text in seal.fluids if text not in posed.replaced]
        seal = seal._replace(fluids=fluids, asides=(*seal.asides, *posed.asides))
        assessment = screen(kb, seal, site, assessment, defaults["engine"])
        return RowResult(listed, answer, assessment, unknown=posed.unknown, guessed=posed.guessed)
    except UnknownNamesError as error:
        # What is no name may be the very cell that is at fault already.
        names = tuple(each for each in error.names if not each.name.startswith("#"))
        message = " ".join([*faults, *(each.problem for each in names)]) or str(error)
        return RowResult(listed, error=message, unknown=names)
    except InputError as error:
        return RowResult(listed, error=" ".join(faults) or error.text)


def _left_for(kb: KnowledgeBase, posed: Posed, defaults: Mapping[str, Any]) -> dict[str, Any]:
    """Once the row's figures are in the names, a default serves only a fluid that has none."""
    media = [read_medium(kb, name) for name in posed.fluids] if posed.in_names else []
    lacks = {
        "temp": any(each.temp_c is None for each in media),
        "pressure": any(each.pressure_bar is None for each in media),
    }
    return {name: defaults.get(name) if lacks[name] else None for name in posed.in_names}


def _seal(listed: Seal, terms: Terms) -> Seal:
    """With what holds for the whole list."""
    return listed._replace(
        approvals=(*listed.approvals, *terms.defaults.get("approval", ())),
        asides=(*listed.asides, *terms.notes[listed.sheet]),
        other_rows=[_seal(other, terms) for other in listed.other_rows],
    )
