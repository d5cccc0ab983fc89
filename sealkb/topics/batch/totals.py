"""What a whole list comes to: the seals that a ban hits, the parts to order, the codes as read."""

from collections.abc import Iterator, Sequence

from rules.batch import UnknownName
from rules.engine import Verdict
from sealkb.output.answer import Row
from sealkb.output.document import Cell, Document, Heading, Table
from sealkb.topics.batch.flat import Place, place_of, places_text


def totals(rows: Sequence[Row], has_sheets: bool) -> dict[str, Table]:
    """Of each `flat_row`. By their titles, the tables that have anything in them."""
    placed = [(row, place_of(row, has_sheets)) for row in rows]
    tables = {
        "Avoided": Table(("Installed", "Replacement", "Seals", "Where"), list(_avoided(placed))),
        "Parts": Table(("Part", "Quantity", "Where"), list(_parts(placed))),
        "Codes": Table(("Code", "Reading", "Seals", "Where"), list(_codes(placed))),
    }
    return {title: table for title, table in tables.items() if table.rows}


def totals_document(rows: Sequence[Row], has_sheets: bool) -> Document:
    for title, table in totals(rows, has_sheets).items():
        yield from (Heading(title), table)


def _avoided(placed: Sequence[tuple[Row, Place]]) -> Iterator[Sequence[Cell]]:
    """Those without a replacement come first."""
    groups: dict[tuple[bool, str, str], list[Place]] = {}
    for row, place in (each for each in placed if each[0]["avoided"]):
        family = f" ({row['best_family']})" * (row["best_family"] not in (None, row["best"]))
        caution = ", with caution" * (row["best_verdict"] == Verdict.CAUTION)
        other = f"{row['best']}{family}{caution}" if row["best"] else "no replacement"
        other = "not judged, as the row has an error" if row["error"] else other
        groups.setdefault((bool(row["best"]), row["avoided"], other), []).append(place)
    for (_, installed, other), places in sorted(
        groups.items(), key=lambda e: (e[0][0], -len(e[1]))
    ):
        yield installed, other, len(places), places_text(places)


def _parts(placed: Sequence[tuple[Row, Place]]) -> Iterator[Sequence[Cell]]:
    """A seal on several rows counts once. What is still to be checked is totalled apart."""
    groups: dict[str, list[tuple[int | None, Place]]] = {}
    counted = set()
    for row, place in (each for each in placed if each[0]["order"]):
        is_open = row["action"].startswith("check") or row["action"].endswith("caution")
        seal = (row["tag"], row["order"]) if row["has_other_rows"] else place
        line = row["order"] + " (check first)" * is_open
        groups.setdefault(line, []).append((0 if seal in counted else row["quantity"], place))
        counted.add(seal)
    for line, counts in sorted(groups.items()):
        total = sum(count or 0 for count, _ in counts)
        uncounted = places_text(place for count, place in counts if count is None)
        quantity = f"{total}, and those of {uncounted}" if uncounted else total
        yield line, quantity, places_text(place for _, place in counts)


def _codes(placed: Sequence[tuple[Row, Place]]) -> Iterator[Sequence[Cell]]:
    groups: dict[UnknownName, list[Place]] = {}
    for row, place in placed:
        for code in row["guessed"]:
            groups.setdefault(code, []).append(place)
    for code, places in sorted(groups.items(), key=lambda each: -len(each[1])):
        yield code.name, code.problem, len(places), places_text(places)
