"""Regenerate the melting, boiling and critical points: `python -m tools.phases`."""

from collections.abc import Callable
from statistics import median

from chemicals import Pc, Pc_methods, Tb, Tb_methods, Tc, Tc_methods, Tm, Tm_methods

from ingest.bundled_tables import read_table
from ontology.quantities import ABSOLUTE_ZERO_C
from tools import write_table

# Estimates from the structure, and a collection whose licence bars commercial use.
_LEFT_OUT = {"JOBACK", "WILSON_JASPERSON", "FEDORS", "COMMON_CHEMISTRY"}
_TRUSTED = ("HEOS", "IUPAC", "CRC_ORG", "CRC_INORG", "CRC")
_AGREEMENT = 0.02
_PA_PER_BAR = 1e5
# Fluids that have no CAS number of their own, with that of the substance that sets their points.
_STAND_INS = {
    "7732-18-5": ("steam", "boiler-feed-water"),
    "7727-37-9": ("liquid-nitrogen",),
    "132259-10-0": ("air", "compressed-air"),
    "74-82-8": ("natural-gas", "sour-natural-gas", "compressed-natural-gas", "marsh-gas"),
    "7704-34-9": ("molten-sulfur",),
    "7664-38-2": ("molten-phosphoric-acid",),
    "7647-01-0": ("hydrogen-chloride",),
    "10035-10-6": ("hydrogen-bromide",),
    "19287-45-7": ("diborane",),
}


def agreed(
    cas: str, value: Callable[..., float], methods: Callable[..., list[str]]
) -> float | None:
    """A trusted collection's figure, or else the others' median if half of them are near it."""
    available = [method for method in methods(cas) if method not in _LEFT_OUT]
    trusted = [method for method in _TRUSTED if method in available]
    found = [value(cas, method=method) for method in trusted[:1] or available]
    middle = median(found) if found else 0
    near = [each for each in found if abs(each - middle) <= _AGREEMENT * middle]
    return middle if middle and 2 * len(near) >= len(found) else None


def points_of(cas: str) -> list[str]:
    """Melting, boiling and critical point in °C, and the critical pressure in bar."""
    kelvins = [agreed(cas, *each) for each in ((Tm, Tm_methods), (Tb, Tb_methods))]
    critical_k, critical_pa = agreed(cas, Tc, Tc_methods), agreed(cas, Pc, Pc_methods)
    if critical_k is None or any(each and each >= critical_k for each in kelvins):
        critical_k = critical_pa = None
    cells = ["" if k is None else f"{k + ABSOLUTE_ZERO_C:.1f}" for k in (*kelvins, critical_k)]
    return [*cells, f"{critical_pa / _PA_PER_BAR:.1f}" if critical_pa else ""]


def write_points() -> None:
    numbers = {row.text("id"): row.optional_text("cas") for row in read_table("fluids/fluids.csv")}
    unrated = (row.text("cas") for row in read_table("substances/substances.csv"))
    numbers |= {f"cas-{cas}": cas for cas in unrated}
    numbers |= {fluid: cas for cas, fluids in _STAND_INS.items() for fluid in fluids}
    rows = [(fluid, *points_of(cas)) for fluid, cas in sorted(numbers.items()) if cas]
    header = ("fluid", "melting_c", "boiling_c", "critical_c", "critical_bar")
    known = (row for row in rows if any(row[1:]))
    write_table("phases/points.csv", ("chemicals", "phase points"), header, known)


if __name__ == "__main__":
    write_points()
