"""Gas permeation through an O-ring, and materials for vacuum (Parker §8.11, §7.16)."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from pyoxigraph import NamedNode

from ontology.citation import Citation
from ontology.datasheets import agreed_range
from ontology.errors import Argument, InputError
from ontology.fluids import fluids_named
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.materials import Material, all_materials
from ontology.quantities import ABSOLUTE_ZERO_C
from ontology.records import json_keys
from ontology.wording import Text, Words
from rules.published import constant, errata_notes

# Beyond this the formula promises an ever smaller leak from a ring that would be crushed.
_GREATEST_SQUEEZE_PCT = 50
_SECONDS_PER_DAY = 86400

Basis = Literal["measured", "interpolated", "upper bound", "extrapolated"]
Point = tuple[float, float]
"""A temperature in °C, and the permeability there."""


class Gas(NamedTuple):
    """`doubt` is set where it is not certain that the table is for this gas."""

    iri: str
    name: str
    citation: Citation
    doubt: str | None


class Series(NamedTuple):
    """A run of measurements on one material, from cold to hot."""

    family: str
    compound: str | None
    points: tuple[Point, ...]
    citation: Citation

    @property
    def measured_on(self) -> str:
        return self.compound or self.family

    @property
    def min_c(self) -> float:
        return self.points[0][0]

    @property
    def max_c(self) -> float:
        return self.points[-1][0]


class Permeability(NamedTuple):
    """`value` is in cm³·cm/(cm²·s·bar). `doubts` are the errata of its rows."""

    value: float
    basis: Basis
    series: Series
    doubts: tuple[str, ...]
    beyond_service: bool


class NoFigureError(InputError):
    """The tables cannot answer for this material. `brief` is the cause in a few words."""

    def __init__(
        self, message: Words, brief: Words, *cure: Words, field: str | None = None
    ) -> None:
        super().__init__(message, *cure, field=field)
        self.brief = brief


def find_gas(kb: KnowledgeBase, name: str) -> Gas:
    """A gas that has a permeability table, by any name of the fluid."""
    named = {fluid.substance or fluid.iri for fluid in fluids_named(kb, name)}
    nodes = kb.nodes("kb:PermeatingGas")
    for node in nodes:
        if named == {node.text("kb:fluid")}:
            label, doubt = node.text("skos:prefLabel"), node.optional_text("kb:note")
            return Gas(node.iri, label, node.citation, doubt)
    known = ", ".join(node.text("skos:prefLabel") for node in nodes)
    raise InputError(
        f"There is no permeability table for {name!r}. Use one of: {known}.", field="gas"
    )


def arrhenius(first: Point, second: Point, temperature_c: float) -> float:
    """F = F1 (F2 / F1)^w, with w = (1/T - 1/T1) / (1/T2 - 1/T1) and T in kelvin.

    Permeation is thermally activated, so ln F is close to a straight line in 1/T.

    >>> at_250_k, at_500_k = (-23.15, 1.0), (226.85, 8.0)
    >>> round(arrhenius(at_250_k, at_500_k, 101.85), 6)  # 375 K: w = 2/3
    4.0
    """
    start, end, here = (1 / (t - ABSOLUTE_ZERO_C) for t in (first[0], second[0], temperature_c))
    return first[1] * math.pow(second[1] / first[1], (here - start) / (end - start))


@remembered
def _series_by_family(kb: KnowledgeBase, gas: Gas) -> dict[str, list[Series]]:
    """The gas's measurements, by the IRI of the family."""
    runs: dict[tuple[str, int], Series] = {}
    for node in kb.nodes("kb:Permeability", {"kb:permeatingGas": NamedNode(gas.iri)}):
        key = (node.text("kb:family"), node.integer("kb:permeabilitySeries"))
        compound = min(node.keys("kb:compound"), default=None)
        run = runs.get(key, Series(node.keys("kb:family")[0], compound, (), node.citation))
        point = (node.number("kb:permeabilityTempC"), node.number("kb:permeabilityCm2PerSBar"))
        runs[key] = run._replace(points=tuple(sorted([*run.points, point])))
    by_family: dict[str, list[Series]] = {}
    for (family, _), run in sorted(runs.items()):
        by_family.setdefault(family, []).append(run)
    return by_family


def permeability(
    kb: KnowledgeBase, gas: Gas, material: Material, temperature_c: float, extrapolate: bool
) -> Permeability:
    """Between measurements, interpolated. Outside them, extrapolated only on request.

    Colder than every measurement, the coldest one is an upper bound, since permeability falls
    with temperature. Hotter, there is no bound. Of two series the higher figure is taken.

    >>> from ontology.materials import find_material
    >>> found = permeability(kb, find_gas(kb, "helium"), find_material(kb, "FKM"), 50, False)
    >>> f"{found.value:.2g}", found.basis  # Tab. 8.5: 13e-8 at 25 °C, 131e-8 at 80 °C
    ('4.1e-07', 'interpolated')
    """
    runs = _series_of(kb, gas, material)
    low, high = agreed_range(kb, material) or (ABSOLUTE_ZERO_C, math.inf)
    readings = [found for run in runs if (found := _within(run, temperature_c))]
    beyond_service = not low <= temperature_c <= high
    if not readings and (beyond_service or temperature_c <= ABSOLUTE_ZERO_C):
        raise NoFigureError(
            Text(
                "{code} serves from {low_c:bare} to {high_c}, and has no {gas} "
                "measurement at {asked_c}. Choose another material.",
                code=material.code,
                low_c=low,
                high_c=high,
                gas=gas.name,
                asked_c=temperature_c,
            ),
            "outside its service range",
            field="temp",
        )
    if not readings:
        readings = [found for run in runs if (found := _outside(run, temperature_c, extrapolate))]
    if not readings:
        raise _too_hot(gas, material, runs)
    value, basis, run = max(readings, key=lambda reading: reading[0])
    doubts = tuple(errata_notes(kb, run.citation, run.family))
    return Permeability(value, basis, run, doubts, beyond_service)


def _series_of(kb: KnowledgeBase, gas: Gas, material: Material) -> list[Series]:
    by_family = _series_by_family(kb, gas)
    for address in material.takes_ratings_of:
        if address in by_family:
            return by_family[address]
    listed = ", ".join(all_materials(kb)[address].code for address in by_family)
    raise NoFigureError(
        f"No source gives the {gas.name} permeability of {material.code}, and it is not guessed "
        f"from a similar material. There are figures for {listed}.",
        "not measured",
        field="material",
    )


def _within(run: Series, temperature_c: float) -> tuple[float, Basis, Series] | None:
    for measured_c, value in run.points:
        if measured_c == temperature_c:
            return value, "measured", run
    for colder, hotter in pairwise(run.points):
        if colder[0] < temperature_c < hotter[0]:
            return arrhenius(colder, hotter, temperature_c), "interpolated", run
    return None


def _outside(
    run: Series, temperature_c: float, extrapolate: bool
) -> tuple[float, Basis, Series] | None:
    colder = temperature_c < run.min_c
    if extrapolate and len(run.points) > 1:
        first, second = run.points[:2] if colder else run.points[-2:]
        return arrhenius(first, second, temperature_c), "extrapolated", run
    return (run.points[0][1], "upper bound", run) if colder else None


def _too_hot(gas: Gas, material: Material, runs: Sequence[Series]) -> NoFigureError:
    hottest = max(run.max_c for run in runs)
    cure: Sequence[Words] = ["That gives no trend to extend: ask at or below it."]
    extent = Text("only at {top_c}", top_c=hottest)
    if any(len(run.points) > 1 for run in runs):
        cure = ["Add ", Argument("extrapolate"), " to extend the trend."]
        extent = Text("only up to {top_c}", top_c=hottest)
    message = Text(
        "{what} {extent}. ",
        what=f"{runs[0].citation} measures {gas.name} in {material.code}",
        extent=extent,
    )
    return NoFigureError(message, Text("measured {extent}", extent=extent), *cure, field="temp")


class LeakCondition(NamedTuple):
    """`pressure_bar` is the difference in the gas's own pressure. No `q` means the default."""

    gas: Gas
    id_mm: float
    squeeze_pct: float
    pressure_bar: float
    temperature_c: float
    q: float | None = None
    extrapolate: bool = False


@json_keys(
    "material=material.code estimated_leak_cm3_s=rounded_leak permeability=rounded_permeability",
    "basis=permeability.basis measured_on=permeability.series.measured_on",
    "measured_c.min=permeability.series.min_c measured_c.max=permeability.series.max_c uncertain",
    "outside_service_range=permeability.beyond_service source=permeability.series.citation",
)
class LeakEstimate(NamedTuple):
    material: Material
    leak_cm3_s: float
    permeability: Permeability
    uncertain: bool
    """Whether the table or the row is in doubt."""

    @property
    def rounded_leak(self) -> float:
        return float(f"{self.leak_cm3_s:.5g}")

    @property
    def rounded_permeability(self) -> float:
        return float(f"{self.permeability.value:.5g}")

    @property
    def leak_cm3_day(self) -> float:
        return self.leak_cm3_s * _SECONDS_PER_DAY


class LeftOut(NamedTuple):
    """Why a family has no estimate."""

    family: str
    reason: Words


def leak_factor(kb: KnowledgeBase, condition: LeakCondition) -> float:
    """The Q that is used."""
    return constant(kb, "leakage", "default_q").value if condition.q is None else condition.q


def estimate_leak(kb: KnowledgeBase, condition: LeakCondition, material: Material) -> LeakEstimate:
    """L = 0.4 F d1 P Q (1 - S)², in cm³/s, with d1 in mm and P in bar (Parker §8.11).

    The section is taken as a rectangle of unchanged area: h = d2 (1 - S) high and
    w = pi d2² / 4h wide. Then L = F P (pi d1 h) / w = 4 F P d1 (1 - S)², with d1 in cm.

    >>> from ontology.materials import find_material
    >>> condition = LeakCondition(find_gas(kb, "helium"), 25, 20, 10, temperature_c=25)
    >>> leak = estimate_leak(kb, condition, find_material(kb, "FKM"))
    >>> f"{leak.leak_cm3_s:.3g}"  # 0.4 × 13e-8 × 25 × 10 × 0.8²
    '8.32e-06'
    """
    _check(condition)
    found = permeability(
        kb, condition.gas, material, condition.temperature_c, condition.extrapolate
    )
    shape = constant(kb, "leakage", "shape_factor").value * (1 - condition.squeeze_pct / 100) ** 2
    flow = shape * found.value * condition.id_mm * condition.pressure_bar
    uncertain = bool(found.doubts or condition.gas.doubt)
    return LeakEstimate(material, flow * leak_factor(kb, condition), found, uncertain)


def rank_leaks(
    kb: KnowledgeBase, condition: LeakCondition
) -> tuple[list[LeakEstimate], list[LeftOut]]:
    """Every family measured in the gas, tightest first, and why the others get no estimate.

    A family that is outside its service range comes last.
    """
    estimates, left_out = [], []
    for address in _series_by_family(kb, condition.gas):
        family = all_materials(kb)[address]
        try:
            estimates.append(estimate_leak(kb, condition, family))
        except NoFigureError as error:
            left_out.append(LeftOut(family.code, error.brief))
    estimates.sort(key=lambda each: (each.permeability.beyond_service, each.leak_cm3_s))
    return estimates, left_out


def _check(condition: LeakCondition) -> None:
    if not 0 < condition.squeeze_pct <= _GREATEST_SQUEEZE_PCT:
        raise InputError(
            f"A ring does not seal at {condition.squeeze_pct:g} % squeeze. "
            f"Give more than 0 and at most {_GREATEST_SQUEEZE_PCT} %.",
            field="squeeze",
        )
    if not 0 < condition.pressure_bar < math.inf:
        raise InputError(
            "Give a pressure difference above zero: 1 bar for a vacuum.", field="pressure"
        )
    if condition.q is not None and not 0 < condition.q < math.inf:
        raise InputError(
            "The factor Q must be above zero. Leave it out for no correction.", field="q"
        )


class VacuumMaterial(NamedTuple):
    """Helium permeability in cm³·cm/(cm²·s·bar) at room temperature, and mass lost in vacuum."""

    family: str
    compound: str | None
    permeability: float
    mass_loss_pct: float | None
    citation: Citation
    notes: tuple[str, ...]


def rank_for_vacuum(kb: KnowledgeBase, *, by_mass_loss: bool = False) -> list[VacuumMaterial]:
    """Parker Tab. 7.13, best first by one figure and then the other. An unknown loss is worst."""
    materials = [
        VacuumMaterial(
            family=row.keys("kb:family")[0],
            compound=min(row.keys("kb:compound"), default=None),
            permeability=row.number("kb:permeabilityCm2PerSBar"),
            mass_loss_pct=row.optional_number("kb:vacuumMassLossPct"),
            citation=row.citation,
            notes=tuple(errata_notes(kb, row.citation, *row.keys("kb:family"))),
        )
        for row in kb.nodes("kb:VacuumProperties")
    ]

    def rank(material: VacuumMaterial) -> tuple[float, float, bool]:
        loss = math.inf if material.mass_loss_pct is None else material.mass_loss_pct
        order = (loss, material.permeability) if by_mass_loss else (material.permeability, loss)
        return *order, bool(material.notes)

    return sorted(materials, key=rank)
