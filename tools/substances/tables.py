"""The rows of the tables: new substances, and additions to the fluids of other tables."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ingest.declared_tables import DeclaredTables
from ingest.mappers import load_programmed
from ontology.names import NAME_PROPERTIES, name_keys
from ontology.statements import Statements
from ontology.terms import key_of, term
from tools import write_table
from tools.substances.classes import classes_of
from tools.substances.formulas import hill_formula, usual_formula
from tools.substances.naming import Synonyms, bears, lesser_names, preferred_name, usual_names
from tools.substances.records import Record, boiling_points, commonness, records
from tools.substances.structure import Molecule, elements, is_organic, metals, molar_mass, molecule

CITED = ("chemicals", "identifiers")
_LEAST_COMMONNESS = 4
_IN_CHARTS = 13
# The table gives water and methane the names of products that merely hold water or carbon.
_OF_MANY_PRODUCTS = ("7732-18-5", "74-82-8")
_MOST_ATOMS = 70


class Bundled(NamedTuple):
    """The fluids of the other tables."""

    by_cas: dict[str, list[str]]
    names: dict[str, set[str]]
    """By id."""

    def has_substance(self, cas: str) -> bool:
        """One fluid has this number, and is what `chemicals` says that it is."""
        fluids = self.by_cas.get(cas, [])
        return len(fluids) == 1 and bears(records()[cas], self.names[fluids[0]])


def bundled_fluids() -> Bundled:
    graph = Statements()
    DeclaredTables().load(graph, without="substances")
    load_programmed(graph)
    naming = set(map(term, NAME_PROPERTIES))
    kinds = (term("kb:Fluid"), term("kb:FluidName"))
    fluids = {quad.subject for quad in graph.quads if quad.object in kinds}
    found = Bundled(defaultdict(list), defaultdict(set))
    for subject, predicate, value, _ in graph.quads:
        if predicate in naming and subject in fluids:
            found.names[key_of(subject.value)].add(value.value)
            if predicate == term("kb:casNumber"):
                found.by_cas[value.value].append(key_of(subject.value))
    return found


def structure_of(cas: str) -> Molecule | None:
    """None if the table's structure is missing, or is not that of its formula."""
    # Numbers of this series are for mixtures, which the table gives stray structures.
    record = None if re.match(r"[89]0\d\d-", cas) else records().get(cas)
    mol = record and molecule(record.smiles)
    return mol if record and mol and hill_formula(mol) == record.formula else None


def write_substances() -> None:
    bundled = bundled_fluids()
    named = dict(_named(bundled))
    names = set().union(*bundled.names.values())
    synonyms = Synonyms(named, names)
    taken = {key for name in names for key in name_keys(name)}
    classes = {}
    for cas, name in named.items():
        if cas not in bundled.by_cas and taken.isdisjoint(name_keys(name)):
            found = classes_of(structure_of(cas), boiling_points().get(cas))
            # Nobody seals against a solid element, and "silicon" is a slip for "silicone".
            if found and (found != {"inorganic"} or len(elements(structure_of(cas))) > 1):
                classes[cas] = sorted(found)
                taken.update(name_keys(name))
    chosen = [cas for cas in named if cas in classes or bundled.has_substance(cas)]
    others = {cas: synonyms.of(records()[cas]) for cas in chosen}
    for cas in others.keys() - classes.keys():
        others[cas] = synonyms.of_bundled(records()[cas])
    others = _unshared(others, taken)
    isomers = Counter(record.formula for record in records().values())
    written = {cas: _formula_names(records()[cas], isomers) for cas in chosen}
    # Its capitals tell a formula from an abbreviation or a word: MgO from MGO, and TiN from tin.
    apart = {f for own in written.values() for f in own if f.isalpha() and not f.isupper()} - names
    apart -= {name for own in others.values() for name in own}
    taken -= {key for formula in apart for key in name_keys(formula)}
    formulas = _unshared(written, taken)
    new, added = [], []
    for cas in sorted(chosen, key=lambda cas: int(cas.replace("-", ""))):
        mol = structure_of(cas)
        # It serves to read a molarity, so only what is met in solution needs one.
        in_solution = cas not in classes or re.search("acid|water-based", " ".join(classes[cas]))
        mass = f"{molar_mass(mol):.2f}" if in_solution else ""
        cells = (usual_formula(mol), mass, "|".join(others[cas]), "|".join(formulas[cas]))
        if cas in classes:
            new.append((cas, named[cas], "|".join(classes[cas]), *cells))
        else:
            added.append((bundled.by_cas[cas][0], *cells))
    shared = ("formula", "molar_mass", "synonyms", "formula_names")
    write_table("substances/substances.csv", CITED, ("cas", "name", "classes", *shared), new)
    write_table("substances/additions.csv", CITED, ("fluid", *shared), sorted(added))
    ids = {cas: f"cas-{cas}" if cas in classes else bundled.by_cas[cas][0] for cas in chosen}
    seen = [cas for cas in chosen if cas not in classes or commonness()[cas] >= _IN_CHARTS]
    seen = [cas for cas in seen if cas not in _OF_MANY_PRODUCTS]
    lesser = ((ids[cas], "|".join(lesser_names(records()[cas], taken))) for cas in seen)
    write_table(
        "substances/lesser_names.csv", CITED, ("fluid", "names"), sorted(r for r in lesser if r[1])
    )


def _named(bundled: Bundled) -> Iterator[tuple[str, str]]:
    """The common substances with their names, the commonest first: it keeps a contested name."""
    wanted = {cas for cas, weight in commonness().items() if weight >= _LEAST_COMMONNESS}
    wanted |= usual_names().keys() | bundled.by_cas.keys()
    for cas in sorted(wanted, key=lambda cas: (cas not in usual_names(), -commonness()[cas], cas)):
        mol = structure_of(cas)
        if mol and mol.GetNumHeavyAtoms() <= _MOST_ATOMS:
            name = preferred_name(records()[cas])
            if name or cas in bundled.by_cas:
                yield cas, name or records()[cas].title


def _formula_names(record: Record, isomers: Counter[str]) -> list[str]:
    """The formula, if it can stand for the substance whatever its capitals."""
    mol = structure_of(record.cas)
    formula, counts = usual_formula(mol), elements(mol)
    if is_organic(mol) and (isomers[record.formula] > 1 or counts["C"] > 2 or metals(mol)):
        return []
    if len(counts) > 4 or max(counts.values(), default=0) > 12:
        return []
    # CoCl2 is not COCl2, and a symbol or two letters could be anything.
    if len(counts) == 1 or len(formula) < 3 or re.match("Co|CO|Cs|Hf|Nb|No|Os|Sc", formula):
        return []
    return [
        formula,
        *([formula.replace("ClO", "OCl")] if formula.endswith(("ClO", "(ClO)2")) else []),
    ]


def _unshared(names: dict[str, list[str]], taken: set[str]) -> dict[str, list[str]]:
    """Without the names that are taken, or that two substances have. The rest are then taken."""
    claims = Counter(
        key for own in names.values() for key in {k for n in own for k in name_keys(n)}
    )
    kept: dict[str, list[str]] = {cas: [] for cas in names}
    for cas, own in names.items():
        for name in own:
            if all(key not in taken and claims[key] == 1 for key in name_keys(name)):
                kept[cas].append(name)
                taken.update(name_keys(name))
    return kept
