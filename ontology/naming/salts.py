"""Simple salts: their formulas, the ways to name a metal's charge, and how they are classed."""

import re
from collections.abc import Collection, Iterable, Iterator
from math import gcd
from typing import NamedTuple

from ontology.knowledge_base import KnowledgeBase, kept, remembered
from ontology.naming.patterns import cation_kinds, in_order, spelt

_BY_STRENGTH = ("alkali", "earth", "weak")
_NUMERALS = ("I", "II", "III", "IV")
_NUMERAL = re.compile(r"\((I{1,3}|IV|VI?)\)")


class SaltRule(NamedTuple):
    """A row of `names/salts.csv`. No kinds means any."""

    cation_kinds: list[str]
    anion_kinds: list[str]
    if_insoluble: bool
    family: str


class _Cation(NamedTuple):
    name: str
    formula: str
    charge: int
    latin: str | None
    needs_numeral: bool
    """The metal's bare name does not stand for this charge."""

    @property
    def names(self) -> list[str]:
        """The most exact first."""
        stock = f"{self.name}({_NUMERALS[self.charge - 1]})"
        return [stock, *filter(None, [self.latin, "" if self.needs_numeral else self.name])]


def salt_family(
    rules: Iterable[SaltRule], cations: Iterable[str], anions: Collection[str], is_soluble: bool
) -> str:
    """The id of a salt's family, whether its ions were found in its name or in its structure.

    `cations` and `anions` are their kinds. The weakest base counts, and the first rule for any of
    the anions. `is_soluble` tells whether they all make soluble salts with every metal.
    """
    weakest = max(cations, key=_BY_STRENGTH.index)
    return next(
        rule.family
        for rule in rules
        if (not rule.cation_kinds or weakest in rule.cation_kinds)
        and (not rule.anion_kinds or any(kind in rule.anion_kinds for kind in anions))
        and not (rule.if_insoluble and is_soluble)
    )


def family_of_name(kb: KnowledgeBase, joined: str) -> str | None:
    """The family of a salt whose name is given without spaces or numerals."""
    anion = "|".join(_anions(kb))
    found = re.fullmatch(spelt(kb, f"<times>?(<metal>)(?:<times>?(<metal>))?({anion})s?"), joined)
    if not found:
        return None
    kind, is_soluble = _anions(kb)[found[3]]
    cations = [cation_kinds(kb)[name] for name in found.group(1, 2) if name]
    return salt_family(_rules(kb), cations, [kind], is_soluble)


def salt_of_formula(kb: KnowledgeBase, formula: str) -> list[str]:
    """The names of a salt. Letter case counts unless a figure leaves no doubt: CO is not Co."""
    if not re.fullmatch("[A-Za-z0-9()]+", formula):
        return []
    exact, names = _salts(kb).get(formula.lower(), ("", []))
    is_clear = formula == exact or len(formula) > 3 or any(map(str.isdigit, formula))
    return names if is_clear else []


def other_charge_names(kb: KnowledgeBase, name: str) -> Iterator[str]:
    """The same salt with its metal named the other ways: copper(II), cupric and copper."""
    for cation in _cations(kb):
        if cation.name in name or (cation.latin and cation.latin in name):
            charge = rf"(?:{_NUMERALS[cation.charge - 1].lower()}|{cation.charge}\+?)"
            pattern = rf"\b{cation.name}(?:[ -]?\({charge}\)|[ -]{charge}\b(?![.,]?[0-9]| ?%))"
            pattern += rf"|\b{cation.latin}\b" if cation.latin else ""
            if re.search(pattern, name):
                yield from (re.sub(pattern, other, name) for other in cation.names)


def charges_clash(kb: KnowledgeBase, name: str, labels: tuple[str, ...]) -> bool:
    """Whether a fluid's labels state another charge than a name: copper cyanide is copper(I)."""
    asked = {n for other in other_charge_names(kb, name) for n in _NUMERAL.findall(other)}
    stated = {numeral for label in labels for numeral in _NUMERAL.findall(label)}
    return bool(asked and stated) and asked.isdisjoint(stated)


@remembered
def _cations(kb: KnowledgeBase) -> list[_Cation]:
    return list(map(_Cation._make, _cation_rows(kb)))


@kept
def _cation_rows(kb: KnowledgeBase) -> list[tuple[object, ...]]:
    return [
        (
            row.text("skos:prefLabel"),
            row.text("kb:ionFormula"),
            row.integer("kb:ionCharge"),
            row.optional_text("skos:altLabel"),
            row.flag("kb:needsNumeral"),
        )
        for row in kb.nodes("kb:Cation")
    ]


@kept
def _anions(kb: KnowledgeBase) -> dict[str, tuple[str, bool]]:
    """By its name without spaces, the kind of each that makes a salt, and its solubility."""
    return {
        name.replace(" ", ""): (kind, row.flag("kb:alwaysSoluble"))
        for row in kb.nodes("kb:Anion")
        for kind in row.texts("kb:ionKind")
        for name in (row.text("skos:prefLabel"), *row.texts("skos:altLabel"))
    }


@remembered
def _rules(kb: KnowledgeBase) -> list[SaltRule]:
    return [
        SaltRule(
            row.texts("kb:cationKind"),
            row.texts("kb:anionKind"),
            row.flag("kb:ifInsoluble"),
            row.keys("kb:means")[0],
        )
        for row in in_order(kb, "kb:SaltRule")
    ]


@kept
def _salts(kb: KnowledgeBase) -> dict[str, tuple[str, list[str]]]:
    salts = {}
    cations = [(cation, cation.names) for cation in _cations(kb)]
    for row in kb.nodes("kb:Anion"):
        for formula in row.texts("kb:ionFormula"):
            anion, charge = row.text("skos:prefLabel"), row.integer("kb:ionCharge")
            for cation, names in cations:
                shared = gcd(charge, cation.charge)
                whole = _times(cation.formula, charge // shared)
                whole += _times(formula, cation.charge // shared)
                salts[whole.lower()] = whole, [f"{name} {anion}" for name in names]
    return salts


def _times(ion: str, count: int) -> str:
    if count == 1:
        return ion
    return f"{ion}{count}" if ion.isalpha() and ion.istitle() else f"({ion}){count}"
