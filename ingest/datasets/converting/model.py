"""What the converters of one file's sheets share."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from ingest.charts.materials import MaterialMatcher
from ingest.datasets.builder import DatasetBuilder
from ingest.datasets.converting.faults import Faults
from ingest.datasets.report import LeftOut

NO_DATA, STRUCK = "no data", "struck out"


@dataclass
class Findings:
    """How a file was read."""

    layout: str = ""
    scales: list[str] = field(default_factory=list)
    materials: dict[str, str] = field(default_factory=dict)
    """The code that each printed name counts for."""
    renamed: dict[str, str] = field(default_factory=dict)
    """The known fluid that a printed name joins, where that has another name."""
    skipped: Counter[tuple[str, str]] = field(default_factory=Counter)
    """Cells by reason and name."""
    text_rows: list[int] = field(default_factory=list)
    suspects: list[tuple[str, str]] = field(default_factory=list)
    """The name on each row that seems copied or filled in, with the reason."""
    applied: dict[str, str] = field(default_factory=dict)
    """What each statement in the text does to the ratings under it."""
    left_out: list[LeftOut] = field(default_factory=list)


class Conversion(NamedTuple):
    builder: DatasetBuilder
    matcher: MaterialMatcher
    faults: Faults
    findings: Findings
    room_c: float
