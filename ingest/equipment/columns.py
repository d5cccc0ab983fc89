"""Which of the headings count in an equipment list, and what only lists call their columns.

`headings.csv` adds to the vocabulary of `ingest.tables.headings`. A `name` is a whole heading. A
`spelling` is put into the vocabulary's words. A `subject`, alone or with `filler`, heads a column
that identifies or counts a seal. A `group` stands over other headings and adds nothing to them.
The words `beside ring` leave `O-ring` or `Seal` its meaning.
With a `subject` or a `label` among its words, a heading explains a bare number under it. A `step`
ties the columns of one phase of the service together, as in `CIP fluid` and `Cleaning temp`.
"""

import csv
import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from ingest.tables import headings
from ingest.tables.headings import INFORMATIVE, LENGTHS, TEMPERATURES, Meaning
from ontology.listed_seals import Aside
from ontology.names import plain_name
from ontology.quantities import DEGREE
from ontology.units import BAR_PER_UNIT

REPEATABLE = ("fluid", "approvals", "pressure", *TEMPERATURES)
FIELDS = (
    *REPEATABLE,
    *("tag", "concentration", "motion", "pulsating", "accept", "callout", "installed", "gland"),
    *("phase", "ring", "port", "quantity"),
    *LENGTHS,
)
SCREENED = ("remark", "part", "tracing", "insulation", "test medium")
"""Columns that are not read, and whose heading says how to take an entry."""
STAND_INS = {"line": "tag", "service": "fluid", "code": "fluid", "part": "installed"}
"""Columns that give a field where no other does, the likelier first."""
DESCRIPTION = "description"
"""It may say what a code means, and is otherwise a label."""
SIDE_PRESSURE = "side pressure"
"""A test pressure or a lowest one. It counts where it is a figure, and is often left out."""
UNREAD = "unread"
"""The field of a column whose heading is not understood."""
IGNORED = "ignored"
"""That of a column which the user says holds no condition."""

PRODUCT, STEAM = "product", "steam"
"""The step of the first fluid, and the one that needs no column to name its fluid."""

_READ_AS = {"material": "installed", "cas": "fluid", "index": INFORMATIVE, "note": "remark"}
_BRACKETS = r"\([^()]*\)|\[[^\[\]]*\]"
_KGF = r"(?i)kgf? ?/ ?cm ?\^?[2²]"
_LONGEST = 80
_QUANTITY_MARKS = {
    "temperature": rf"{DEGREE} ?[CF]\b|[℃℉]|[(\[][CFK][)\]]|celsius|fahrenheit|\bT_?(?:min|max)",
    "pressure": rf"\b(?:{'|'.join(u for u in BAR_PER_UNIT if u not in ('pa', 'atm'))})[ga]?\b",
    "concentration": r"%|\bconc|konzentration|strength",
}


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> Meaning | None:
    """A heading that is known only in part may hide a condition, so it is not read."""
    if not heading or len(heading) > _LONGEST:
        return None
    heading = heading.translate(str.maketrans("（）［］", "()[]"))
    heading = re.sub(r"(?i)[(\[]notes? ?[\d, ]+[)\]]", " ", heading).replace("#", " no ").strip()
    bare = re.sub(_BRACKETS, " ", heading)
    if field := _names().get(_key(bare)):
        return Meaning(field)
    shared = headings.meaning_of(heading)
    if shared and not shared.is_vague:
        field = _READ_AS.get(shared.field, shared.field)
        if field == "fluid" and shared.is_fallback:
            return Meaning("service")
        if field in (*FIELDS, *SCREENED, INFORMATIVE) and field != "pressure":
            return shared._replace(field=field)
    if field := _of_a_ring(bare):
        return Meaning(field)
    if _only_describes(bare) and not headings.quantity_named_in(heading):
        return Meaning(INFORMATIVE)
    return _quantity(heading)


def field_of(heading: str) -> str:
    return meaning.field if (meaning := meaning_of(heading)) else ""


def quantity_of(field: str) -> str | None:
    return "pressure" if field == SIDE_PRESSURE else headings.quantity_of(field)


@lru_cache(maxsize=4096)
def step_of(heading: str) -> tuple[str, str]:
    """The phase of the service that a heading names, and the heading without those words.

    >>> step_of("CIP 2 temp (°C)"), step_of("Temp (note 2)")
    (('cleaning 2', 'temp (°C)'), ('', 'Temp (note 2)'))
    """
    steps = {name: means for kind, means, name in _table() if kind == "step"}
    # Brackets hold a unit or a note, unless they hold nothing but the step.
    pieces = re.findall(rf"{_BRACKETS}|[^\s_(\[]+", heading)
    named = {piece: steps[key] for piece in pieces if (key := plain_name(piece)) in steps}
    named = {piece: step for piece, step in named.items() if not re.fullmatch(r"\W\d\W", piece)}
    found = list(dict.fromkeys(named.values()))
    step = " ".join(sorted((s for s in found if s != PRODUCT), key=str.isdecimal) or found)
    return step, " ".join(piece for piece in pieces if piece not in named)


def heads_further_fluid(heading: str) -> bool:
    """Whether this heads a fluid that comes beside the medium, such as a cleaning agent."""
    return headings.heads_further_fluid(heading) or step_of(heading)[0] not in ("", PRODUCT)


def heads_cas(heading: str) -> bool:
    meaning = headings.meaning_of(heading)
    return meaning is not None and meaning.field == "cas"


def is_group(heading: str) -> bool:
    return _key(heading) in map(_key, entries("group"))


def is_design_figure(heading: str) -> bool:
    """Whether the column holds the most that the service can reach."""
    words = set(_respelt(heading).split())
    return bool(words & {"design", "max", "maximum"}) and not words & {"min", "minimum"}


@lru_cache(maxsize=1024)
def is_label(heading: str) -> bool:
    """Whether a heading that is not known as a whole still tells that it identifies or counts."""
    words = plain_name(heading).split()
    return not entries("subject").isdisjoint(words) or not entries("label").isdisjoint(words)


def aside_under(heading: str, where: str, text: str, role: str, units: Mapping[str, str]) -> Aside:
    """Nothing is dismissed here for its heading. `rules.batch` screens what it holds."""
    quantity, unit = _quantity_in(heading)
    return Aside(where, text, role, heading, quantity, unit or units.get(quantity, ""))


@lru_cache(maxsize=1024)
def _quantity_in(heading: str) -> tuple[str, str]:
    """The quantity and unit that a heading speaks of, by name or by a unit without a figure."""
    bare = re.sub(rf"\d+ ?(?:{DEGREE} ?)?\S+", " ", heading)
    marked = (name for name, mark in _QUANTITY_MARKS.items() if re.search(f"(?i){mark}", bare))
    quantity = headings.quantity_named_in(heading) or next(marked, "")
    has_unit = quantity in ("temperature", "pressure")
    return quantity, (has_unit and headings.unit_in(bare, quantity)) or ""


@cache
def entries(kind: str) -> frozenset[str]:
    return frozenset(name for k, _, name in _table() if k == kind)


def _of_a_ring(heading: str) -> str | None:
    """`Valve O-ring` is the installed material. `Flange seal` may as well be a gasket."""
    beside = entries("beside ring")
    rest = "".join(word for word in plain_name(heading).split() if word not in beside)
    if re.fullmatch("(?:orings?|elastomers?)+(?:seals?)?", rest):
        return "installed"
    return "part" if rest in ("seal", "seals") else None


def _quantity(heading: str) -> Meaning | None:
    # The vocabulary takes a unit to be one word.
    text, is_kgf = re.subn(_KGF, " bar ", heading)
    words = _respelt(text).split()
    rest = [word for word in words if word not in ("min", "minimum")]
    for spelling in (text, " ".join(words), " ".join(rest)):
        meaning = headings.meaning_of(spelling)
        if meaning is None or meaning.is_vague:
            continue
        if meaning.field == "pressure":
            is_aside = "test" in words or rest != words
            unit = "kgf/cm2" if is_kgf else meaning.unit
            return Meaning(SIDE_PRESSURE if is_aside else "pressure", unit)
        if meaning.field in TEMPERATURES:
            return meaning
    return None


def _respelt(heading: str) -> str:
    text = plain_name(re.sub("[°º]", " deg ", heading.replace("℃", "°C").replace("℉", "°F")))
    pattern, words = _spellings()
    return pattern.sub(lambda found: words[found[0]], text)


def _only_describes(heading: str) -> bool:
    words = set(plain_name(re.sub(r"(?i)p ?& ?i ?d", "pid", heading)).split())
    subjects = entries("subject")
    return bool(words & subjects) and words <= subjects | entries("filler")


def _key(heading: str) -> str:
    return plain_name(heading).replace(" ", "")


@cache
def _names() -> dict[str, str]:
    return {_key(name): means for kind, means, name in _table() if kind == "name"}


@cache
def _spellings() -> tuple[re.Pattern[str], dict[str, str]]:
    words = {name: means for kind, means, name in _table() if kind == "spelling"}
    return re.compile(rf"\b(?:{'|'.join(sorted(words, key=len, reverse=True))})\b"), words


@cache
def _table() -> list[tuple[str, str, str]]:
    with Path(__file__).with_name("headings.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return [(row["kind"], row["means"], name) for row in rows for name in row["names"].split("|")]
