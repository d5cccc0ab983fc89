"""Reading the optional fields of a chart's row."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple, TypeVar

from pyoxigraph import NamedNode

from ingest.charts.columns import temperature_unit
from ingest.charts.conditions import Band, band_of, split_band
from ingest.charts.problems import Cell, Problem, Problems
from ingest.charts.statements import kinds_stated, temperature_pair
from ingest.charts.words import in_plain_words
from ingest.datasets.catalogue import Catalogue
from ingest.datasets.model import Description, describe
from ingest.tables.headings import concentration_unit
from ingest.tables.table import is_blank, is_failed
from ontology.errors import InputError
from ontology.names import plain_name
from ontology.phrases import split_percentage, tidy_name
from ontology.qualifiers import Qualifier, parse_qualifier
from ontology.quantities import is_ambient, parse_temperatures, without_approx
from ontology.terms import iri, key_of
from ontology.yes_or_no import read_yes_or_no

T = TypeVar("T")
Fields = dict[str, Cell]

_STATES = ("gas", "liquid", "vapour", "solid", "molten")
_LONGEST_STRENGTH = 40
_VAGUE_TEMPERATURES = ("hot", "cold", "warm", "boiling", "boil", "molten")
_PROVENANCE = re.compile(
    r"(?i)(?:source|ref(?:erence)?|from|per|checked|confirmed|verified|reviewed|updated|added|quelle)\b"
)
_LIMITING = re.compile(
    r"(?i)[0-9] ?(?:[°º%℃℉]|deg|[CF]\b|bar|psi|ppm)|[<>≤≥]=? ?(?:[-+.0-9]|r\.?t\b)|"
    r"\b(?:only|up to|max(?:imum)?|below|"
    r"above|not|no|never|avoid|except|unless|if|limited|short|brief|intermittent|static|swell\w*|"
    r"attack\w*|struck|strike|cold|dilute|room temp\w*|ambient|nur|bis|nicht|seulement)\b"
)


def is_limiting(remark: str) -> bool:
    return bool(_LIMITING.search(remark) or kinds_stated(remark) or is_failed(remark))


def is_provenance(comment: str) -> bool:
    """Whether a comment only says where a rating is from. Any other on a rating qualifies it."""
    return bool(_PROVENANCE.match(comment)) and not is_limiting(comment)


def is_unstated(text: str) -> bool:
    return is_blank(text) or text.lower() in ("all", "any")


def items(text: str) -> list[str]:
    """A list in a cell. Commas do not separate, as names hold them."""
    return [item.strip() for item in text.split("|" if "|" in text else ";") if item.strip()]


class Strength(NamedTuple):
    """What a cell of concentrations says."""

    qualifier: Qualifier | None = None
    band: Band | None = None
    unread: InputError | None = None
    """Why it was read only in part."""
    footnotes: tuple[str, ...] = ()


class FieldReader:
    """A field that cannot be read becomes a problem, and counts as empty."""

    def __init__(
        self,
        catalogue: Catalogue,
        headings: dict[str, str],
        problems: Problems,
        room_c: float,
    ) -> None:
        self._headings = headings
        self._problems = problems
        self.room_c = room_c
        self._keys = {
            kind: {
                plain_name(name.value): key
                for key in catalogue.keys_of(rdf_class)
                for name in catalogue.nodes[iri(kind, key).value].get("skos:prefLabel", ())
            }
            | {plain_name(key): key for key in catalogue.keys_of(rdf_class)}
            for kind, rdf_class in (("class", "kb:FluidClass"), ("trait", "kb:Trait"))
        }

    def read(self, fields: Fields, role: str, parse: Callable[[str], T]) -> T | None:
        if role in fields and not is_unstated(fields[role].text):
            with self._problems.at(fields[role]):
                return parse(fields[role].text)
        return None

    def band(self, fields: Fields) -> Band | None:
        band = None
        if not (self.vague_temperature(fields) or self.pair_c(fields)):
            band = self.read(fields, "temperature", lambda text: self._band(text, "temperature"))
        low, high = self.degrees(fields, "min_temp"), self.degrees(fields, "max_temp")
        if low is None and high is None:
            return band
        if band or (low is not None and high is not None and low > high):
            cure = "Give one temperature, or a minimum below a maximum."
            self._problems.append(Problem(fields.get("min_temp") or fields["max_temp"], cure))
            return None
        return Band(low, high)

    def pair_c(self, fields: Fields) -> tuple[float, float] | None:
        """`20/50` in the column of temperatures, for cells that hold two ratings."""
        text = fields["temperature"].text if "temperature" in fields else ""
        if "/" not in text:
            return None
        unit = f" °{temperature_unit(self._headings['temperature']) or 'C'}" * text[-1].isdigit()
        return temperature_pair([text + unit], self.room_c)

    def vague_temperature(self, fields: Fields) -> list[str]:
        """`boiling` is no band, so it is kept as a footnote."""
        text = fields["temperature"].text.lower() if "temperature" in fields else ""
        return [f"'{text}'"] if text in _VAGUE_TEMPERATURES else []

    def limiting_remark(self, fields: Fields) -> list[str]:
        """A remark that limits the row is kept as a footnote, unless those have a column."""
        text = fields["note"].text if "note" in fields and "footnote" not in self._headings else ""
        return [f"'{text}'"] if is_limiting(text) else []

    def degrees(self, fields: Fields, role: str) -> float | None:
        def parse(text: str) -> float:
            ends = [end for end in self._band(text, role) if end is not None]
            if len(ends) > 1:
                raise InputError("Give one temperature in this column, not a range.")
            return ends[0]

        return self.read(fields, role, parse)

    def strength(self, fields: Fields) -> Strength:
        return self.read(fields, "concentration", self._strength) or Strength()

    def classes(self, fields: Fields) -> list[NamedNode]:
        return self.read(fields, "class", partial(self.links, "class")) or []

    def limits_of_use(self, fields: Fields) -> Description:
        """The doubt, duty and trait that an exported chart carries."""
        doubts = self.read(fields, "uncertain", _doubts)
        trait = self.read(fields, "requires_trait", lambda text: self._link("trait", text))
        duty = self.read(fields, "duty", lambda text: _one_of(text, "static", "dynamic"))
        return describe({**(doubts or {}), "kb:duty": duty, "kb:requiresTrait": trait})

    def links(self, kind: str, text: str) -> list[NamedNode]:
        return [self._link(kind, name) for name in items(text.replace(",", ";"))]

    def heading(self, role: str) -> str:
        return self._headings[role]

    def range_of_compound(self, fields: Fields) -> tuple[float, float] | None:
        roles = "material_min", "material_max"
        low, high = (self.degrees(fields, role) for role in roles)
        if "material_range" in fields:
            # Data sheets write -30/+100.
            whole = self.read(
                fields,
                "material_range",
                lambda t: self._band(t.replace("/", ".."), "material_range"),
            )
            low, high = whole or (low, high)
        if (low is None) != (high is None) and not all(role in fields for role in roles):
            raise InputError("A compound's range needs both material_min_c and material_max_c.")
        return None if low is None or high is None else (low, high)

    def _band(self, text: str, role: str) -> Band:
        if is_ambient(text):
            return Band(max_c=self.room_c)
        return band_of(parse_temperatures(text, temperature_unit(self._headings[role])))

    def _strength(self, printed: str) -> Strength:
        # Some charts put a row's temperature in this column, too.
        rest, band = split_band(f"fluid, {in_plain_words(printed)}")
        text = without_approx(rest.removeprefix("fluid").strip(", "))
        text = tidy_name(re.sub(r"(?i)\baqueous\b", "", text)) or text
        if is_unstated(text):
            return Strength(band=band)
        if text.lower() in _STATES:
            return Strength(Qualifier(text.lower(), is_state=True), band)
        unit = concentration_unit(self._headings["concentration"])
        try:
            return Strength(parse_qualifier(text, unit), band)
        except InputError as error:
            if not re.search(r"[^\W\d]{2}", text) or len(text) > _LONGEST_STRENGTH:
                raise
            if percent := split_percentage(text, anywhere=True)[1]:
                return Strength(percent, band, error, (f"'{printed}'",))
            return Strength(Qualifier(text, is_state=True), band, error)

    def _link(self, kind: str, name: str) -> NamedNode:
        if plain_name(name) not in self._keys[kind]:
            known = ", ".join(sorted(map(key_of, set(self._keys[kind].values()))))
            raise InputError(f"No {kind} is named {name!r}. Choose from: {known}.")
        return iri(kind, self._keys[kind][plain_name(name)])


def _one_of(text: str, *options: str) -> str:
    if text.lower() not in options:
        raise InputError(f"Write one of: {', '.join(options)}.")
    return text.lower()


def _doubts(text: str) -> dict[str, bool | int]:
    with suppress(InputError):
        return {"kb:uncertain": True} if read_yes_or_no(text) else {}
    is_illegible = _one_of(text, "yes", "no", "maybe blank", "illegible") == "illegible"
    return {"kb:uncertain": True, "kb:mayBeMissing": True} | (
        {"kb:bestGrade": 1} if is_illegible else {}
    )
