"""Telling which material a chart's name for a material means."""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from rapidfuzz import fuzz, process

from ingest.bundled_tables import read_table
from ingest.charts.cells import split_marks
from ingest.charts.conditions import split_band, without_pair
from ingest.charts.problems import Words
from ontology.errors import Argument, InputError
from ontology.material_names import (
    KnownMaterials,
    other_material,
    read_material_name,
    read_other_material,
)
from ontology.names import name_keys, plain_name

UNKNOWN_MATERIAL = "unknown material"
SKIPPED_BY_OPTION = "skipped on request"
_LONGEST_NAME = 120
_MISSPELT = 80


class Materials(KnownMaterials, Protocol):
    def label(self, address: str) -> str: ...
    def family_names(self) -> dict[str, str]: ...


class Match(NamedTuple):
    """A material's IRI, or why the name is skipped, or the doubt that stops the import."""

    material: str | None = None
    skipped_as: str | None = None
    doubt: Words = ()
    in_part: bool = False
    """Only a part of the name is known, as in `Acmeflex (FKM)`."""
    is_other: bool = False
    """The material is a plastic, a metal or a ceramic."""

    @property
    def rubber(self) -> str | None:
        return None if self.is_other else self.material

    @property
    def is_recognised(self) -> bool:
        return bool(self.material) or self.skipped_as not in (None, UNKNOWN_MATERIAL)


def material_name(heading: str) -> str:
    """A heading without its footnote marks or its temperature."""
    # UTF-8 that was once read as Windows-1252.
    heading = heading.replace("Â®", "®").replace("â„¢", "™")
    heading = without_pair(heading)
    try:
        return split_band(split_marks(heading)[0])[0] if len(heading) < 200 else heading
    except InputError:
        return heading


class MaterialMatcher:
    def __init__(self, catalogue: Materials, chosen: Mapping[str, str]) -> None:
        """`chosen` gives the user's word on names: a material for each, or `skip`."""
        self._catalogue = catalogue
        self._family_names = {plain_name(n): to for n, to in catalogue.family_names().items()}
        names = [row.text("trade_name") for row in read_table("materials/trade_names.csv")]
        for row in read_table("charts/material_names.csv"):
            names += row.texts("trade_names")
        self._products = set(map(plain_name, names))
        self._chosen = {_key(name): self._choice(to) for name, to in chosen.items()}
        self._unused = {_key(name): name for name in chosen}
        self._remembered: dict[str, Match] = {}

    def match(self, name: str) -> Match:
        if name not in self._remembered:
            self._unused.pop(_key(name), None)
            self._remembered[name] = self._chosen.get(_key(name)) or self._match(name)
        return self._remembered[name]

    def match_heading(self, heading: str) -> Match:
        """Without its marks and its temperature, unless it is a material's name with them."""
        whole = self.match(heading)
        is_plain = whole.material and not whole.in_part and split_marks(heading)[0] == heading
        return whole if is_plain else self.match(material_name(heading))

    def families_in(self, name: str) -> list[str]:
        """The parts of a heading that lists several families, as `MQ/VMQ/PVMQ (Silicone)` does."""
        listed, _, remark = name.partition("(")
        parts = [part.strip() for part in listed.split("/")]
        matches = [self._match(part) for part in parts]
        is_list = len(parts) > 1 and all(each.material and not each.in_part for each in matches)
        # NBR/PVC is a blend, and PTFE/316 a part made of both.
        kinds = {other.kind if (other := read_other_material(part)) else "" for part in parts}
        return parts if is_list and len(kinds) == 1 and "blend" not in remark.lower() else []

    def is_product(self, name: str) -> bool:
        """Whether a name holds a trade name, such as Kalrez."""
        return any(f" {each} " in f" {plain_name(name)} " for each in self._products)

    def forget(self) -> None:
        """Match afresh, now that the catalogue has more compounds."""
        self._remembered.clear()

    def unused_choices(self) -> list[str]:
        return list(self._unused.values())

    def _choice(self, target: str) -> Match:
        if target.strip().lower() == "skip":
            return Match(skipped_as=SKIPPED_BY_OPTION)
        read = read_material_name(target, self._catalogue)
        if read.unknown and (other := read_other_material(target)):
            return Match(other.iri, is_other=True)
        if len(read.fitting) != 1 or read.unknown:
            raise InputError(
                f"{target!r} is not one material. Give a code such as FKM or PTFE, or skip.",
                field="material",
            )
        return Match(read.fitting.pop())

    def _match(self, name: str) -> Match:
        if len(name) > _LONGEST_NAME or not plain_name(name):
            return Match(skipped_as=UNKNOWN_MATERIAL)
        fitting, mentioned, _, unknown = read_material_name(name, self._catalogue)
        if unknown and (other := read_other_material(name)):
            return Match(other.iri, is_other=True)
        if (kind := other_material(unknown)) and not self._holds_name(unknown):
            return Match(skipped_as=kind)
        if len(fitting) == 1:
            return Match(fitting.pop(), in_part=bool(unknown))
        if mentioned:
            return self._doubt(name, mentioned, "It could be")
        near = self._holds_name(unknown) or self._misspelt(name)
        return self._doubt(name, near, "It resembles") if near else Match(None, UNKNOWN_MATERIAL)

    def _holds_name(self, parts: tuple[str, ...]) -> set[str]:
        text = f" {plain_name(' '.join(parts))} "
        return {
            to for name, to in self._family_names.items() if len(name) > 2 and f" {name} " in text
        }

    def _misspelt(self, name: str) -> set[str]:
        wanted = plain_name(name)
        best = process.extractOne(
            wanted, list(self._family_names), score_cutoff=_MISSPELT, scorer=fuzz.ratio
        )
        swapped = [n for n in self._family_names if len(n) > 2 and sorted(n) == sorted(wanted)]
        return {self._family_names[each] for each in ([best[0]] if best else swapped)}

    def _doubt(self, name: str, candidates: set[str], opening: str) -> Match:
        # Skipping it could lose a rejection, and a guess could lend a family a special grade.
        codes = sorted(map(self._catalogue.label, candidates))
        cause = f"Not one known material. {opening} {' or '.join(codes)}. Correct it, or give "
        choose, skip = (Argument("material", f'"{name}={to}"') for to in (codes[0], "skip"))
        return Match(doubt=(cause, choose, " or ", skip, "."))


def _key(name: str) -> str:
    return next(iter(name_keys(name)), name)
