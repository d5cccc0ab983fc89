"""A groove's checks in words: each figure against its limit, and the cures."""

from collections.abc import Sequence

from ontology.wording import (
    Badge,
    Gauge,
    Strong,
    Text,
    Words,
)
from rules.engine.findings import CHECK_VERDICTS, Finding
from rules.grooves import Check, Groove
from rules.grooves.findings import quantity
from sealkb.output.document import (
    Cell,
    Table,
)


def doubts(groove: Groove) -> list[Finding]:
    """Each cure once, those of failures first, with the figures that call for it."""
    answered: dict[object, list[Check]] = {}
    for check in _worst_first(groove.checks):
        if check.text or check.verdict != "pass":
            answered.setdefault((check.verdict, check.text), []).append(check)
    return [
        first._replace(
            text=Text(
                "{figures}[: {cure}]",
                figures=Strong(Text.joining("; ", map(_against_its_limit, (first, *more)))),
                cure=first.text or None,
            ),
            citations=tuple(cited for each in (first, *more) for cited in each.citations),
        )
        for first, *more in answered.values()
    ]


def checks_table(groove: Groove) -> Table:
    def row(check: Check) -> Sequence[Cell]:
        value, limit = check_cells(check)
        if check.value is not None and (check.limit_min, check.limit_max) != (None, None):
            limit = Gauge(check.verdict, check.value, check.limit_min, check.limit_max, limit)
        return Badge(check.verdict), check.label, value, limit, check.source

    rows = list(map(row, _worst_first(groove.checks)))
    return Table(("Verdict", "Check", "Value", "Limit", "Source"), rows)


def check_cells(check: Check) -> tuple[Words, Words]:
    """The value and the limit of a check."""
    if check.value is None:
        return "", ""
    limits = [limit for limit in (check.limit_min, check.limit_max) if limit is not None]
    # A value just beyond its limit must not be rounded onto it.
    places = 3 if any(0 < abs(check.value - limit) < 0.05 for limit in limits) else 1
    ends = Text.joining("..", (_quantity(limit, check.unit, 3, bare=True) for limit in limits))
    sign = "" if len(limits) == 2 else "max " if check.limit_min is None else "min "
    value = _quantity(check.value, check.unit, places)
    return value, Text.of(sign, ends) if limits else "no figure"


def _worst_first(checks: Sequence[Check]) -> list[Check]:
    return sorted(checks, key=lambda each: -CHECK_VERDICTS.index(each.verdict))


def _against_its_limit(check: Check) -> Text:
    value, limit = check_cells(check)
    said = "{label}[ {value} (limit: {limit})]"
    return Text(said, label=check.label, value=value or None, limit=limit)


def _quantity(value: float, unit: str, places: int, *, bare: bool = False) -> Text:
    """`places` are for a figure whose unit does not set them."""
    own = {"mm": 4 if value < 1 else 2, "bar": None, "°C": None, "K": None}
    return quantity(value, unit, own.get(unit, places), bare=bare)
