"""A seal as an equipment list states it. `ingest` reads it, and `rules` judges it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Aside(NamedTuple):
    """A text of the list that is not read into a seal, and is screened for what it holds."""

    where: str
    """As a sentence starts: `Column E "System"`, `Row 9`."""
    text: str
    role: str
    """`label` under a heading that identifies or counts, `unread` under one that is not known, a
    column's field such as `remark`, or `service`, `comment`, `title`, `note` or `legend`."""
    heading: str = ""
    quantity: str = ""
    """What the heading makes of a bare figure, in `unit`."""
    unit: str = ""


class Seal(NamedTuple):
    """A row, in °C and bar. Names are still text, and one text may hold several."""

    fluids: Sequence[str]
    approvals: Sequence[str] = ()
    row: int = 0
    tag: str | None = None
    concentration: str | None = None
    temp_c: tuple[float, float] | None = None
    pressure_bar: float | None = None
    """The row's figures, which serve the fluids that have none of their own."""
    pulsating: bool | None = None
    motion: str | None = None
    accept: str | None = None
    callout: str | None = None
    installed: str | None = None
    gland: str | None = None
    dimensions: Mapping[str, str] = {}
    """By the name of a `DesignRequest` field, or `diameter` for the one that the gland needs."""
    doubts: tuple[str, ...] = ()
    """What the row leaves open."""
    errors: tuple[str, ...] = ()
    """A row with any cannot be judged."""
    running_bar: float | None = None
    """The pressure in operation, where the row also gives a higher one for design or a test."""
    phases: tuple[str, ...] = ()
    """Of the first fluid: liquid, vapour or solid."""
    service: str | None = None
    """What another column says of the service. It may name a fluid too."""
    is_coded: bool = False
    """The first fluid is from a column of codes, which each site makes up for itself."""
    is_described: bool = False
    """The first fluid is a description of the service, which need name none."""
    code: str | None = None
    """The site's code for the service, from its column or from the line number."""
    cas: str | None = None
    """The CAS number beside the first fluid's name."""
    ring: str | None = None
    port: str | None = None
    quantity: str | None = None
    cells: Mapping[str, str] = {}
    """The row as it was typed, by the list's own headings."""
    asides: Sequence[Aside] = ()
    """What else the row says, and the notes that are about it in particular."""
    provided_for: frozenset[str] = frozenset()
    """Of `motion`, `design temperature` and its headings' words, what the row itself gives."""
    steps: "Sequence[Seal]" = ()
    """The phases of the service that have columns of their own."""
    is_temp_of_first: bool = False
    """`temp_c` is the product's, and says nothing of the row's other fluids."""
    other_rows: "Sequence[Seal]" = ()
    """The other phases of a seal that is listed over several rows."""
    sheet: str | None = None
    hidden: bool = False
