"""The fewest materials for a list, with the rows of each."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ontology.records import json_keys
from ontology.wording import counted, listed
from rules.batch.covering import Option, cover
from sealkb.output.answer import Answer, Row
from sealkb.output.document import Cell, Document, Facts, Heading, Paragraph, Table, material_link
from sealkb.topics.batch.flat import Place, place_of, places_text
from sealkb.topics.selection.judgements import GUIDANCE


class Stocked(NamedTuple):
    """A family to stock. The other lists are parts of its `rows`."""

    family: str
    cost_tier: int
    rows: list[Place]
    caution: list[Place]
    changed: list[Place]
    """Another family is installed there."""
    compounds: list[str]
    """Those that some rows need, as the family's standard grade will not do."""


class OneFewer(NamedTuple):
    families: list[str]
    uncovered: list[Place]
    """The further rows that nothing then covers."""
    dearer: list[Place]
    """Those that then take a dearer family."""


class OneMore(NamedTuple):
    family: str
    permitted: list[Place]
    """The rows that then need no caution."""


@json_keys("materials uncovered unread one_fewer one_more")
class Standard(Answer):
    materials: list[Stocked]
    uncovered: list[Place]
    unread: list[Place]
    """Those of `uncovered` that have an error."""
    one_fewer: OneFewer | None
    one_more: OneMore | None
    by_row: Sequence[tuple[Row, Option | None]] = ()
    everything: bool = False
    after: Sequence[Paragraph] = ()

    @classmethod
    def of(cls, rows: Sequence[Row], has_sheets: bool) -> "Standard":
        """Of each `flat_row`."""
        places = [place_of(row, has_sheets) for row in rows]
        chosen, fewer, more = cover([row.get("need", ()) for row in rows])
        taken = [(place, each) for place, each in zip(places, chosen, strict=True) if each]
        families = Counter((each.tier, each.family) for _, each in taken)
        materials = [
            _stocked([each for each in taken if each[1].family == family])
            for _, family in sorted(families, key=lambda each: (each[0], -families[each]))
        ]
        return cls(
            materials,
            [place for place, each in zip(places, chosen, strict=True) if not each],
            [place for place, row in zip(places, rows, strict=True) if row["error"]],
            None if fewer is None else _one_fewer(places, chosen, fewer),
            more and OneMore(more[0], [places[at] for at in more[1]]),
            list(zip(rows, chosen, strict=True)),
        )

    @property
    def is_no(self) -> bool:
        return bool(self.uncovered)

    def summary(self) -> str:
        seals = len(self.by_row)
        covered = f"{seals - len(self.uncovered):,} of {counted(seals, 'seal')}"
        return f"{counted(len(self.materials), 'material')} for {covered}"

    def rows(self) -> Iterable[Row]:
        """A row for each seal."""
        for row, each in self.by_row:
            yield {name: row[name] for name in ("sheet", "row", "tag", "fluids", "installed")} | {
                "family": each and each.family,
                "compound": each and each.compound,
                "verdict": each and ("caution" if each.is_caution else "permitted"),
                "error": row["error"],
            }

    def document(self) -> Document:
        yield Heading(self.summary(), level=1)
        yield from self.blocks()
        if self.everything:
            names, rows = self.to_table()
            yield Table([name.capitalize() for name in names], rows)
        yield GUIDANCE

    def afterword(self) -> Document:
        return self.after

    def blocks(self) -> tuple[Table, Facts]:
        """What the report and the list's page show of it too."""
        lines: list[Sequence[Cell]] = [
            (
                material_link(each.family),
                len(each.rows),
                places_text(each.rows),
                places_text(each.caution),
                len(each.changed) or None,
                ", ".join(each.compounds),
                "dear" * (each.cost_tier > 1),
            )
            for each in self.materials
        ]
        header = ("Material", "Seals", "Where", "With caution", "To change", "Grades", "Price")
        unread = set(self.unread)
        facts = [
            ("Nothing covers", places_text(p for p in self.uncovered if p not in unread)),
            ("Not read", places_text(self.unread)),
            ("One fewer", _fewer_text(self.one_fewer) if self.one_fewer else ""),
            ("One more", _more_text(self.one_more) if self.one_more else ""),
        ]
        return Table(header, lines), Facts(facts)


def _stocked(taken: Sequence[tuple[Place, Option]]) -> Stocked:
    return Stocked(
        taken[0][1].family,
        taken[0][1].tier,
        [place for place, _ in taken],
        [place for place, each in taken if each.is_caution],
        [place for place, each in taken if each.is_change],
        sorted({each.compound for _, each in taken if each.compound}),
    )


def _one_fewer(
    places: Sequence[Place], chosen: Sequence[Option | None], fewer: Sequence[Option | None]
) -> OneFewer:
    changes = list(zip(places, chosen, fewer, strict=True))
    return OneFewer(
        sorted({each.family for each in fewer if each}),
        [place for place, old, new in changes if old and not new],
        [place for place, old, new in changes if old and new and new.tier > old.tier],
    )


def _fewer_text(fewer: OneFewer) -> str:
    costs = {"without a material": fewer.uncovered, "in a dearer family": fewer.dearer}
    said = (
        f"{counted(len(at), 'seal')} {cost} ({places_text(at)})" for cost, at in costs.items() if at
    )
    return f"{listed(fewer.families)} would leave {' and '.join(said)}."


def _more_text(more: OneMore) -> str:
    seals = counted(len(more.permitted), "seal")
    return (
        f"{more.family} would be permitted in {seals} with caution ({places_text(more.permitted)})."
    )
