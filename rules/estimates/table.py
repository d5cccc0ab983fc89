"""The shipped table of estimates, which `python -m tools.estimates` writes.

A row has a fluid's id, the ids of its analogues, and a cell for each family. The cell `+93ab` is
suitable, with confidence 0.93, like the first and second analogue. Rows are sorted and no cell
needs quoting, so one row can be read without parsing the others.
"""

import os
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Literal, NamedTuple

TABLE = os.path.join(os.path.dirname(__file__), "estimates.csv")
_PLACES = "abcdefghijklmnopqrstuvwxyz"


class Estimate(NamedTuple):
    """For one family in one substance, at room temperature. It is no rating."""

    leaning: Literal["suitable", "unsuitable"]
    confidence: float
    """The share of the model's vote, from 0.75 to 1. It is not the chance of being right."""
    analogues: tuple[str, ...]
    """Similar substances that the sources rate this way, the most alike first."""

    def __str__(self) -> str:
        """
        >>> print(Estimate("suitable", 0.9, ("ethylene glycol", "glycerol")))
        probably suitable, like ethylene glycol and glycerol
        """
        return f"probably {self.leaning}, like {' and '.join(self.analogues)}"


def read_row(fluid_id: str) -> dict[str, Estimate]:
    """By family code. Analogues are given by their ids."""
    text = _text()

    def id_at(place: int) -> str:
        line = text.rindex("\n", 0, place) + 1
        return text[line : text.index(",", line)]

    start = bisect_left(range(len(text)), fluid_id, text.index("\n") + 1, key=id_at)
    if not text.startswith(f"{fluid_id},", start) or "," in fluid_id:
        return {}
    _, listed, *cells = text[start : text.index("\n", start)].split(",")
    families, analogues = text[: text.index("\n")].split(",")[2:], listed.split("|")
    return {
        family: _estimate(cell, analogues)
        for family, cell in zip(families, cells, strict=True)
        if cell
    }


def table_text(families: Sequence[str], rows: Mapping[str, Mapping[str, Estimate]]) -> str:
    lines = [",".join(("fluid", "analogues", *families))]
    for fluid_id, estimates in sorted(rows.items()):
        analogues = list(dict.fromkeys(a for each in estimates.values() for a in each.analogues))
        cells = (_cell(estimates[f], analogues) if f in estimates else "" for f in families)
        lines.append(",".join((fluid_id, "|".join(analogues), *cells)))
    return "\n".join(lines) + "\n"


def _estimate(cell: str, analogues: Sequence[str]) -> Estimate:
    vote = cell.rstrip(_PLACES)
    chosen = tuple(analogues[_PLACES.index(letter)] for letter in cell[len(vote) :])
    return Estimate("suitable" if vote[0] == "+" else "unsuitable", int(vote[1:]) / 100, chosen)


def _cell(estimate: Estimate, analogues: Sequence[str]) -> str:
    places = "".join(_PLACES[analogues.index(each)] for each in estimate.analogues)
    sign = "+" if estimate.leaning == "suitable" else "-"
    return f"{sign}{round(estimate.confidence * 100)}{places}"


@cache
def _text() -> str:
    with open(TABLE, encoding="ascii") as file:
        return file.read()
