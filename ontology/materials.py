"""Families and compounds, and finding them by code, name or trade name."""

import csv
import io
import re
from functools import cache
from typing import NamedTuple

from ontology.citation import OWN_CONVENTION, Citation
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.lookup import did_you_mean, named, similar
from ontology.material_names import (
    OtherMaterial,
    other_material,
    other_materials,
    read_material_name,
    read_other_material,
    split_grade,
    split_words,
)
from ontology.names import plain_name
from ontology.records import json_keys
from ontology.terms import iri, key_of
from ontology.wording import Hint

_HANDBOOKS_MAKER = "Parker"
_MATERIAL = ("kb:Family", "kb:Compound")
# Every answer needs this list, so the cache holds its result.
MATERIAL_LIST = "material-list.csv"
MATERIAL_LIST_QUERY = """
SELECT ?material ?code ?name ?family ?ratedAs ?hardness ?tier ?maker ?cure ?price ?unit
       ?relative ?rare (MIN(?printed) AS ?callout)
       (GROUP_CONCAT(DISTINCT COALESCE(STR(?trait), "")) AS ?traits)
       (COUNT(DISTINCT ?row) AS ?picks) {
    { ?material a kb:Family } UNION { ?material a kb:Compound }
    ?material kb:code ?code .
    OPTIONAL { ?material skos:prefLabel ?name }
    OPTIONAL { ?material kb:family ?family }
    OPTIONAL { ?material kb:ratedAs ?ratedAs }
    OPTIONAL { ?material kb:hardness ?hardness }
    OPTIONAL { ?material kb:costTier ?tier }
    OPTIONAL { ?material kb:relativePrice ?relative }
    OPTIONAL { ?material kb:rare ?rare }
    OPTIONAL {
        { ?material kb:statedCallout ?printed } UNION {
            ?line a kb:LineCallout ; kb:compound ?material ; kb:printedValue ?whole .
            FILTER NOT EXISTS { ?line kb:calloutSuffix/kb:uncertain true }
            # Z suffixes mean nothing without the maker's own notes.
            BIND (CONCAT("ASTM D2000 ", REPLACE(REPLACE(?whole, " Z1.*", ""), "^(.) (..) ", "$1$2"))
                AS ?printed)
        }
    }
    OPTIONAL { ?material kb:maker ?maker }
    OPTIONAL { ?material kb:cure ?cure }
    OPTIONAL { ?material kb:price ?price OPTIONAL { ?material kb:priceUnit ?unit } }
    OPTIONAL { ?material kb:trait ?trait }
    OPTIONAL { ?row kb:recommends ?material }
} GROUP BY ?material ?code ?name ?family ?ratedAs ?hardness ?tier ?maker ?cure ?price ?unit
    ?relative ?rare
ORDER BY ?material"""


class Description(NamedTuple):
    """What words beside a family's name, such as its cure, leave of the family's verdict."""

    words: tuple[str, ...] = ()
    families: tuple[str, ...] = ()
    holds_from_c: float | None = None
    holds_to_c: float | None = None
    may_be: str | None = None
    """The IRI of another family that such a ring is often made of."""
    differs: bool = False
    note: str | None = None
    citation: Citation = OWN_CONVENTION

    def is_in_doubt(self, low_c: float, high_c: float) -> bool:
        is_cold = self.holds_from_c is not None and low_c < self.holds_from_c
        return self.differs or is_cold or (self.holds_to_c is not None and high_c > self.holds_to_c)


_UNKNOWN_GRADE = Description(differs=True)


@json_keys("code kind family name hardness traits maker cure price price_unit")
class Material(NamedTuple):
    """A family, or a compound. A compound's `family` is None where no source states it."""

    iri: str
    code: str
    is_family: bool
    family: str | None
    name: str | None
    hardness: int | None
    cost_tier: int | None
    traits: frozenset[str]
    times_picked: int
    """For how many rows of the rating tables it is the source's own pick."""
    takes_ratings_of: tuple[str, ...]
    """IRIs: the material itself, its family, and the family that this is rated as."""
    unlisted_grade: str | None = None
    """The name that it was asked for by, if that is a maker's grade which is not listed."""
    described_as: tuple[Description, ...] = ()
    """What that name says besides the family."""
    other_kind: str | None = None
    """Of a material that is no elastomer: plastic, metal, or ceramic or carbon."""
    maker: str | None = None
    cure: str | None = None
    price: float | None = None
    price_unit: str | None = None
    relative_price: float | None = None
    """Roughly how many times the price of NBR its family costs."""
    is_rare: bool = False
    callout: str | None = None
    """A published one, by which other makers can match a compound."""

    @property
    def kind(self) -> str:
        if self.other_kind:
            return self.other_kind
        return "family" if self.is_family else "compound"

    @property
    def description(self) -> str:
        """`NBR, 70 Shore A, stock` for a compound; a family's name for a family."""
        if self.other_kind:
            return ", ".join(filter(None, (self.name, self.other_kind)))
        parts = [
            (self.name or self.code) if self.is_family else self.family or "family not stated",
            f"{self.hardness} Shore A" if self.hardness else "",
            self.maker if self.maker != _HANDBOOKS_MAKER else "",
            "stock" if "stock" in self.traits else "",
        ]
        return ", ".join(filter(None, parts))

    @property
    def base_family(self) -> str | None:
        """The ISO 1629 family. A code such as FKM-HiFluor names a grade of it."""
        return self.family and self.family.partition("-")[0]

    @property
    def is_dear(self) -> bool:
        """Whether it costs more than the ordinary rubbers, which are the first tier."""
        return (self.cost_tier or 1) > 1


@remembered
def all_materials(kb: KnowledgeBase) -> dict[str, Material]:
    """Every family and compound, by IRI."""
    lines = io.StringIO(kb.slice(MATERIAL_LIST).decode(), newline="")
    rows = {row["material"]: row for row in csv.DictReader(lines)}
    materials = {}
    for address, row in rows.items():
        is_family = bool(row["tier"])
        family = row if is_family else rows.get(row["family"])
        lineage = (address, row["family"], family["ratedAs"] if family else "")
        materials[address] = Material(
            iri=address,
            code=row["code"],
            is_family=is_family,
            family=family["code"] if family else None,
            name=row["name"] or None,
            hardness=int(row["hardness"]) if row["hardness"] else None,
            cost_tier=int(family["tier"]) if family else None,
            traits=frozenset(map(key_of, row["traits"].split())),
            times_picked=int(row["picks"]),
            takes_ratings_of=tuple(filter(None, lineage)),
            maker=row["maker"] or None,
            cure=row["cure"] or None,
            price=float(row["price"]) if row["price"] else None,
            price_unit=row["unit"] or None,
            relative_price=float(family["relative"]) if family and family["relative"] else None,
            is_rare=bool(family and family["rare"]),
            callout=row["callout"] or None,
        )
    return materials


@cache
def all_other_materials() -> dict[str, Material]:
    """Every plastic, metal and ceramic, by IRI."""
    return {each.iri: _other(each) for each in other_materials()}


def _other(row: OtherMaterial) -> Material:
    """A grade takes the ratings of its wider name, and a wider name those of all its grades."""
    kin = (e.iri for e in other_materials() if row.code == e.grade_of or row.grade_of == e.code)
    return Material(
        iri=row.iri,
        code=row.code,
        is_family=False,
        family=None,
        name=row.name or None,
        hardness=None,
        cost_tier=None,
        traits=frozenset(),
        times_picked=0,
        takes_ratings_of=(row.iri, *kin),
        other_kind=row.kind,
    )


def material_at(kb: KnowledgeBase, address: str) -> Material:
    """Whatever a rating may be for."""
    return all_materials(kb).get(address) or all_other_materials()[address]


def find_wetted_material(kb: KnowledgeBase, name: str) -> Material:
    """As `find_material`, or a plastic or a metal. One that is not listed keeps its own name."""
    try:
        return find_material(kb, name)
    except InputError:
        if listed := read_other_material(name):
            return all_other_materials()[listed.iri]
        if kind := other_material((name,)):
            return _other(OtherMaterial(kind, " ".join(name.split()), "", "", "", (), ()))
        raise


def makers_named(kb: KnowledgeBase, name: str) -> list[str]:
    """`acme` finds Acme and Acme GmbH. Raises `InputError` if no compound has such a maker."""
    known = sorted({each.maker for each in all_materials(kb).values() if each.maker})
    if found := [
        each for each in known if f"{plain_name(each)} ".startswith(f"{plain_name(name)} ")
    ]:
        return found
    raise InputError(
        f"No compound's maker is named {name!r}. Choose from: {', '.join(known)}.",
        Hint(" `sealkb import` adds another's compounds, from a table with a column maker."),
        field="maker",
    )


def family_of(kb: KnowledgeBase, material: Material) -> Material | None:
    return all_materials(kb)[iri("family", material.family).value] if material.family else None


def find_material(kb: KnowledgeBase, name: str) -> Material:
    """The one family or compound with this code, name or trade name, or an `InputError`.

    A family has the hardness that the name states, as in `NBR 70`. A grade that is not listed, such
    as `Kalrez 6375` or `peroxide-cured EPDM`, gives the family.
    """
    materials, read = all_materials(kb), read_material_name(name, _Stored(kb))
    if read.mentioned and not read.unknown:
        found = [materials[each] for each in sorted(read.fitting or read.mentioned)]
        if len(read.fitting) == 1:
            return found[0]._replace(hardness=read.hardness or found[0].hardness)
        cause = "fits several materials" if read.fitting else "names different materials"
        options = did_you_mean([material.code for material in found])
        raise InputError(f"The name {name!r} {cause}. {options}".rstrip())
    if family := _family_of_grade(kb, name):
        return family._replace(unlisted_grade=name.strip())
    listed = read_other_material(name)
    if kind := listed.kind if listed else other_material(read.unknown):
        raise InputError(
            f"{name!r} names a {kind}, which is no elastomer. Name a rubber here.",
            Hint(" `sealkb explain` judges it in a fluid."),
        )
    near = dict.fromkeys([*sorted(read.mentioned), *similar(kb, _MATERIAL, name)])
    raise InputError(
        f"No family, trade name or compound is named {name!r}. ",
        did_you_mean([materials[each].code for each in near]),
        Hint("`sealkb material` lists them."),
    )


def _family_of_grade(kb: KnowledgeBase, name: str) -> Material | None:
    """The family in a name that also describes it, or gives a maker's grade, or both."""
    known = [word for each in _descriptions(kb) for word in each.words]
    rest, said = split_words(name, known)
    # "High nitrile" names its family too.
    rest = " ".join([*(w.split()[-1] for w in said if named(kb, _MATERIAL, w.split()[-1])), rest])
    family = _family_named(kb, rest) if said else None
    if family is None and (graded := _graded_family(kb, rest.strip())):
        family, grade = graded
        said.append(f"type {grade}")
    if family is None:
        return None
    return family._replace(described_as=tuple({_described(kb, family, w): None for w in said}))


def _graded_family(kb: KnowledgeBase, name: str) -> tuple[Material, str] | None:
    brand, grade = split_grade(name) or ("", "")
    # NBR in `Viton NBR` is another family, and TPV in `EPDM TPV` may be another polymer.
    if not brand or named(kb, _MATERIAL, grade):
        return None
    trade_names = (plain_name(node.text("skos:prefLabel")) for node in kb.nodes("kb:TradeName"))
    if grade.isalpha() and plain_name(brand) not in trade_names:
        return None
    family = _family_named(kb, brand)
    if family and re.fullmatch(rf"(?i){re.escape(family.code)}[ -]+[0-9]{{1,3}}", name):
        return None  # a slip for a hardness
    return (family, grade) if family else None


def _family_named(kb: KnowledgeBase, name: str) -> Material | None:
    read = read_material_name(name, _Stored(kb))
    if read.unknown or len(read.fitting) != 1:
        return None
    found = all_materials(kb)[read.fitting.pop()]
    return found._replace(hardness=read.hardness) if found.is_family else None


def _described(kb: KnowledgeBase, family: Material, words: str) -> Description:
    """The family's own row goes before one for all. With neither, nothing is known of the grade."""
    rows = [each for each in _descriptions(kb) if words in each.words]
    fitting = [each for each in rows if family.iri in each.families or not each.families]
    return max(fitting, key=lambda each: bool(each.families), default=_UNKNOWN_GRADE)


@remembered
def _descriptions(kb: KnowledgeBase) -> list[Description]:
    return [
        Description(
            tuple(node.texts("kb:describingWords")),
            tuple(node.texts("kb:describesFamily")),
            node.optional_number("kb:holdsFromC"),
            node.optional_number("kb:holdsToC"),
            node.optional_text("kb:mayBeFamily"),
            node.flag("kb:differsFromFamily"),
            node.optional_text("kb:note"),
            node.citation,
        )
        for node in kb.nodes("kb:MaterialDescription")
    ]


class _Stored(NamedTuple):
    kb: KnowledgeBase

    def materials_named(self, name: str) -> list[str]:
        return [node.iri for node in named(self.kb, _MATERIAL, name)]

    def family_of(self, material: str) -> str | None:
        family = family_of(self.kb, all_materials(self.kb)[material])
        return family.iri if family else None

    def hardness_of(self, material: str) -> int | None:
        return all_materials(self.kb)[material].hardness


def is_static_only(kb: KnowledgeBase, material: Material) -> bool:
    """Whether the material, or a family whose ratings it takes, is barred from moving seals."""
    barred = _static_families(kb)
    return "static-only" in material.traits or not barred.isdisjoint(material.takes_ratings_of)


@remembered
def _static_families(kb: KnowledgeBase) -> frozenset[str]:
    return frozenset(kb.subjects("kb:staticOnly", True))
