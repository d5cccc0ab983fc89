"""Where the sources contradict each other or themselves, read from the graph."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import groupby, permutations
from typing import NamedTuple

from ontology.citation import Citation
from ontology.disagreement import Claim, band_of, contradicts
from ontology.errors import about
from ontology.fluids import Fluid, fluid_at
from ontology.knowledge_base import KnowledgeBase, remembered, source_ids
from ontology.materials import Material, all_materials
from ontology.records import json_keys
from ontology.terms import key_of
from rules.estimates import Estimate, all_estimates
from rules.grooves.handbook import HandbookFault, handbook_faults
from rules.published import assumed_temperature

SECTIONS = ("disagreements", "uncertain", "errata", "picks", "grooves", "analogues")
_OF_RATINGS = frozenset({"disagreements", "uncertain", "picks", "analogues"})
SEVERITIES = ("severe", "moderate", "minor")
SCOPES = ("within", "between")
# By default a grade up to this is permissible, and a worse one is rejected.
WORST_PERMISSIBLE = 2
PROBLEMS = ("rated-badly", "no-rating", "no-family", "no-range")
_OPPOSITE_GRADE = {"suitable": 4, "unsuitable": 1}
_PROPERTIES = (
    *("fluid", "material", "grade", "table", "printedName", "printedRow", "row"),
    *("minTempC", "maxTempC", "duty", "requiresTrait", "uncertain", "readings"),
)
_CITED = "source=citation.source table=citation.table"


@json_keys(
    "fluid=fluid.name material=material.code grade",
    _CITED,
    "row printed_name temp_min_c=min_temp_c temp_max_c=max_temp_c duty readings",
)
class Cell(NamedTuple):
    """A rating with its place. `row` counts the data rows of its table, where that is known."""

    fluid: Fluid
    material: Material
    grade: int
    citation: Citation
    printed_name: str
    printed_row: str | None
    row: int | None
    min_temp_c: float | None
    max_temp_c: float | None
    duty: str | None
    trait: str | None
    uncertain: bool
    readings: str | None


@json_keys("fluid=best.fluid.name material=best.material.code severity scope ratings=cells")
class Disagreement(NamedTuple):
    """`scope` says whether the cells are within one source or between sources."""

    severity: str
    scope: str
    cells: tuple[Cell, ...]

    @property
    def best(self) -> Cell:
        return self.cells[0]


@json_keys(
    "problem compound=compound.code family=compound.family fluid=fluid.name grade", _CITED, "row"
)
class DoubtfulPick(NamedTuple):
    """`grade` is the one that the pick's own row gives its family, if it gives any."""

    problem: str
    compound: Material
    fluid: Fluid
    citation: Citation
    row: int
    grade: int | None


@json_keys("*cell estimate")
class OddRating(NamedTuple):
    """A 1 or a 4, and the opposite estimate, which was made without that substance's ratings."""

    cell: Cell
    estimate: Estimate


@json_keys("status", _CITED, "row printed used evidence")
class Erratum(NamedTuple):
    """`status` is `corrected` or `uncertain`."""

    status: str
    citation: Citation
    row: str
    printed: str | None
    used: str | None
    evidence: str


@json_keys("counts", *(f"{section}?" for section in SECTIONS))
class Audit(NamedTuple):
    """A section that was not asked for is None."""

    disagreements: Sequence[Disagreement] | None
    uncertain: Sequence[Cell] | None
    errata: Sequence[Erratum] | None
    picks: Sequence[DoubtfulPick] | None
    grooves: Sequence[HandbookFault] | None
    analogues: Sequence[OddRating] | None

    @property
    def counts(self) -> dict[str, dict[str, int]]:
        """By section, the entries of each kind."""
        clashes = Counter((each.scope, each.severity) for each in self.disagreements or ())
        statuses = Counter(each.status for each in self.errata or ())
        problems = Counter(each.problem for each in self.picks or ())
        odd_grades = Counter(each.cell.grade for each in self.analogues or ())
        every = {
            "disagreements": {f"{s}_{by}": clashes[by, s] for s in SEVERITIES for by in SCOPES},
            "uncertain": dict(
                Counter(sorted(each.citation.source for each in self.uncertain or ()))
            ),
            "errata": {status: statuses[status] for status in ("corrected", "uncertain")},
            "picks": {problem: problems[problem] for problem in PROBLEMS},
            "grooves": dict(Counter(each.table for each in self.grooves or ())),
            "analogues": {f"rated-{grade}": odd_grades[grade] for grade in (1, 4)},
        }
        return {
            section: every[section] for section in SECTIONS if getattr(self, section) is not None
        }


def audit(
    kb: KnowledgeBase, sections: Collection[str] = (), sources: Collection[str] = ()
) -> Audit:
    """Audit these sections, or all. With `sources`, keep what involves one of them."""
    wanted = tuple(name for name in SECTIONS if not sections or name in sections)
    with about("source"):
        chosen = source_ids(kb, sources)

    def kept(source: str) -> bool:
        return not chosen or source in chosen

    grooves = None
    if "grooves" in wanted:
        with ThreadPoolExecutor(1) as beside:
            # Oxigraph reads the ratings on another core while Python works out the grooves.
            if not _OF_RATINGS.isdisjoint(wanted):
                beside.submit(all_cells, kb)
            grooves = [each for each in handbook_faults(kb) if kept(each.source)]
    cells = [] if _OF_RATINGS.isdisjoint(wanted) else all_cells(kb)
    own = [cell for cell in cells if kept(cell.citation.source)]
    return Audit(
        find_disagreements(cells, assumed_temperature(kb), chosen)
        if "disagreements" in wanted
        else None,
        [cell for cell in own if cell.uncertain] if "uncertain" in wanted else None,
        [each for each in _errata(kb) if kept(each.citation.source)]
        if "errata" in wanted
        else None,
        [each for each in find_doubtful_picks(kb, cells) if kept(each.citation.source)]
        if "picks" in wanted
        else None,
        grooves,
        find_odd_ratings(kb, own) if "analogues" in wanted else None,
    )


def _errata(kb: KnowledgeBase) -> list[Erratum]:
    return [
        Erratum(
            status="uncertain" if node.flag("kb:uncertain") else "corrected",
            citation=node.citation,
            row=node.text("kb:rowName"),
            printed=node.optional_text("kb:printedValue"),
            used=node.optional_text("kb:usedValue"),
            evidence=node.text("kb:evidence"),
        )
        for node in kb.nodes("kb:Erratum")
    ]


@remembered
def all_cells(kb: KnowledgeBase) -> list[Cell]:
    """In the order of fluid, material and place. Read by property, which is quicker for all."""
    materials = all_materials(kb)
    of = {name: kb.values(f"?node kb:{name} ?value") for name in _PROPERTIES}
    sources = kb.values("GRAPH ?value { ?node a kb:Rating }")
    fluid = cache(lambda address: fluid_at(kb, address))
    cite = cache(lambda source, table: kb.cite(key_of(source), table))
    cells = []
    of_rubber = {rating for rating, material in of["material"].items() if material in materials}
    for rating in sorted(sources.keys() & of["grade"].keys() & of_rubber):
        printed_row = of["printedRow"].get(rating)
        row = of["row"].get(printed_row or rating)
        low, high = of["minTempC"].get(rating), of["maxTempC"].get(rating)
        cells.append(
            Cell(
                fluid=fluid(of["fluid"][rating]),
                material=materials[of["material"][rating]],
                grade=int(of["grade"][rating]),
                citation=cite(sources[rating], of["table"].get(rating, "")),
                printed_name=of["printedName"][rating],
                printed_row=printed_row,
                row=None if row is None else int(row),
                min_temp_c=None if low is None else float(low),
                max_temp_c=None if high is None else float(high),
                duty=of["duty"].get(rating),
                trait=of["requiresTrait"].get(rating),
                uncertain=of["uncertain"].get(rating) == "true",
                readings=of["readings"].get(rating),
            )
        )
    return sorted(cells, key=_order)


def _order(cell: Cell) -> tuple[str, str, str, Citation, int]:
    fluid = cell.fluid
    return fluid.name.casefold(), fluid.iri, cell.material.code, cell.citation, cell.row or 0


def find_disagreements(
    cells: Iterable[Cell], room_temp_c: float, sources: Collection[str] = ()
) -> list[Disagreement]:
    """One for each fluid, material and scope, the worst first. `cells` come grouped by those two.

    With `sources`, only pairs that involve one of them count. An uncertain cell has no grade to
    disagree with, and is reported on its own.
    """
    sure = (cell for cell in cells if not cell.uncertain)
    found = [
        disagreement
        for _, group in groupby(sure, lambda cell: (cell.fluid.iri, cell.material.iri))
        for disagreement in _among(list(group), room_temp_c, sources)
    ]
    return sorted(found, key=lambda each: SEVERITIES.index(each.severity))


def severity(better: int, worse: int) -> str:
    """Minor if both grades pass or both fail; else moderate if they are neighbours, or severe."""
    if worse <= WORST_PERMISSIBLE or better > WORST_PERMISSIBLE:
        return "minor"
    return "moderate" if worse - better == 1 else "severe"


def _among(
    cells: list[Cell], room_temp_c: float, sources: Collection[str]
) -> Iterator[Disagreement]:
    pairs: dict[str, list[tuple[Cell, Cell]]] = {}
    claims = {cell: _claim(cell, room_temp_c) for cell in cells} if cells[1:] else {}
    for better, worse in permutations(cells, 2):
        cited = {better.citation.source, worse.citation.source}
        if contradicts(claims[better], claims[worse]) and (not sources or cited & {*sources}):
            pairs.setdefault(SCOPES[len(cited) - 1], []).append((better, worse))
    for scope, clashing in sorted(pairs.items()):
        worst = min((severity(a.grade, b.grade) for a, b in clashing), key=SEVERITIES.index)
        involved = {cell for pair in clashing for cell in pair}
        ordered = sorted((cell for cell in cells if cell in involved), key=lambda cell: cell.grade)
        yield Disagreement(worst, scope, tuple(ordered))


def _claim(cell: Cell, room_temp_c: float) -> Claim:
    room_c = None if cell.fluid.needs_temperature else room_temp_c
    band = band_of(cell.min_temp_c, cell.max_temp_c, room_c)
    return Claim(cell.grade, band, cell.duty, cell.trait)


def find_doubtful_picks(kb: KnowledgeBase, cells: Iterable[Cell]) -> list[DoubtfulPick]:
    """One for each pick and problem, in the order of `PROBLEMS`."""
    grades: dict[tuple[str | None, str], int] = {}
    for cell in cells:
        place = (cell.printed_row, cell.material.iri)
        grades[place] = max(cell.grade, grades.get(place, 0))
    with_range = {row["of"] for row in kb.select("SELECT ?of { ?of kb:decidingRange [] }")}
    found = []
    for row in kb.nodes("kb:PrintedRow"):
        for compound in (all_materials(kb)[address] for address in row.texts("kb:recommends")):
            places = ((row.iri, column) for column in compound.takes_ratings_of)
            grade = max((grades[place] for place in places if place in grades), default=None)
            fluid, number = fluid_at(kb, row.text("kb:fluid")), row.integer("kb:row")
            found += [
                DoubtfulPick(problem, compound, fluid, row.citation, number, grade)
                for problem in _problems(compound, grade, has_range=compound.iri in with_range)
            ]
    return sorted(found, key=lambda p: (PROBLEMS.index(p.problem), p.compound.code, *p[3:5]))


def _problems(compound: Material, grade: int | None, *, has_range: bool) -> Iterator[str]:
    if grade is None:
        yield "no-rating" if compound.family else "no-family"
    elif grade > WORST_PERMISSIBLE:
        yield "rated-badly"
    if not has_range:
        yield "no-range"


def find_odd_ratings(kb: KnowledgeBase, cells: Iterable[Cell]) -> list[OddRating]:
    """The most confident estimates first. They say nothing of heat or of special grades."""
    found = []
    for cell in cells:
        estimate = all_estimates(kb, cell.fluid.iri).get(cell.material.code)
        is_plain = cell.min_temp_c is None and cell.max_temp_c is None and not cell.trait
        if estimate and is_plain and cell.grade == _OPPOSITE_GRADE[estimate.leaning]:
            found.append(OddRating(cell, estimate))
    return sorted(found, key=lambda each: -each.estimate.confidence)
