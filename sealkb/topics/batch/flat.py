"""A row's result as flat cells: a line of the CSV, of a workbook or of the table view."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from ingest.charts.problems import row_list
from ontology.units import METRIC, Units
from ontology.wording import Words, in_units
from rules.batch import Assessment, Installed
from rules.batch.covering import need_of
from rules.comparing import NearMiss
from rules.engine import Verdict
from rules.grooves import GrooveDesign
from rules.selection import Judgement
from sealkb.output.data import to_data
from sealkb.topics.batch.rows import Render, RowResult, action_for
from sealkb.topics.selection.judgements import (
    Understood,
    best_of_each_family,
)
from sealkb.topics.selection.others import as_ordered
from sealkb.topics.selection.statements import gist_of, why_not

_MISSES_SHOWN = 3
COLUMNS = (
    "row",
    "tag",
    "verdict",
    "fluids",
    "temp_min_c",
    "temp_max_c",
    "pressure_bar",
    "pulsating",
    "motion",
    "approvals",
    "callout",
    "accept",
    "installed",
    "installed_as",
    "installed_verdict",
    "installed_reason",
    "best",
    "best_family",
    "best_verdict",
    "best_reason",
    "alternatives",
    "groove",
    "groove_verdict",
    "groove_reason",
    "doubts",
    "notes",
    "error",
    "action",
    "read_as",
    "sheet",
    "also_judged",
    "doubt",
    "phases",
    "avoided",
    "order",
    "quantity",
)
Place = int | str
"""A row's number. Where several sheets have seals, its sheet too: `Area 2!14`."""


def place_of(row: Mapping[str, Any], has_sheets: bool) -> Place:
    return f"{row['sheet']}!{row['row']}" if has_sheets else int(row["row"])


def places_text(places: Iterable[Place]) -> str:
    """`rows 3, 7-9`, or `row 3 of 'Area 1'; row 2 of 'Area 2'`."""
    by_sheet: dict[str, list[int]] = {}
    for sheet, _, row in (str(place).rpartition("!") for place in places):
        by_sheet.setdefault(sheet, []).append(int(row))
    return "; ".join(
        row_list(rows) + f" of {sheet!r}" * bool(sheet) for sheet, rows in by_sheet.items()
    )


def csv_columns(headings: Sequence[str]) -> list[str]:
    return [*COLUMNS, *(f"list.{heading}" for heading in headings)]


def csv_row(headings: Sequence[str]) -> Render:
    """Makes a row under `csv_columns`: ours, and then the list's own."""
    return partial(_csv_row, headings)


def _csv_row(headings: Sequence[str], result: RowResult) -> dict[str, Any]:
    row = flat_row(result)
    cells = (*(row[name] for name in COLUMNS), *map(result.listed.cells.get, headings))
    return dict(zip(csv_columns(headings), cells, strict=True))


def flat_row(result: RowResult, units: Units = METRIC) -> dict[str, Any]:
    """The row under `COLUMNS`, with `fluid_names`, the list's own `cells` and its `unknown` names.

    One with an error keeps its names as typed.
    Its sentences are in `units`, and its figures always in mm, bar and °C.
    """
    listed, assessment = result.listed, result.assessment
    row = dict.fromkeys(COLUMNS) | {
        "row": listed.row,
        "sheet": listed.sheet,
        "hidden": listed.hidden,
        "tag": listed.tag,
        "verdict": result.verdict,
        "fluids": "; ".join(listed.fluids).replace("\n", "; "),
        "installed": listed.installed,
        "cells": listed.cells,
        "unknown": result.unknown,
        "guessed": result.guessed,
        "avoided": result.avoided,
        "has_other_rows": bool(listed.other_rows),
        "has_faults": bool(listed.errors),
        "error": result.error and in_units(result.error, units),
    }
    if result.answer is None or assessment is None:
        return row
    understood = Understood.of(assessment.recommendation)
    condition, service = to_data(understood), understood.service
    phases = service.phases if service.has_phases else ()
    row |= {name: value for name, value in condition.items() if name in row}
    row |= {name: "; ".join(dict.fromkeys(condition[name])) for name in ("fluids", "approvals")}
    action, order = action_for(assessment), result.order
    unread = result.seat.notes if result.seat else ()
    row |= {
        "action": action.text,
        "short_action": action.short_to_order,
        "action_to_order": action.to_order,
        "need": need_of(assessment),
        "order": order and in_units(order, units),
        "quantity": result.quantity,
        "fluid_names": list(dict.fromkeys(condition["fluids"])),
        "read_as": "; ".join(f"{name} = {means}" for name, means in assessment.read_as.items()),
        "pulsating": "yes" if condition["pulsating"] else None,
        "doubts": _said(assessment.doubts, units),
        "doubt": assessment.doubt,
        "also_judged": "; ".join(assessment.withstood),
        "phases": "; ".join(in_units(phase.text, units) for phase in phases),
        "notes": _said([*understood.notes, *unread], units),
    }
    if assessment.installed:
        row |= _installed_cells(assessment, assessment.installed, units)
    if assessment.design:
        row |= _groove_cells(assessment.design, units)
    return row | _best_cells(assessment, result.answer.misses or (), units)


def reasons_of(row: Mapping[str, Any]) -> list[str]:
    """Of a `flat_row`, what decides its verdict, with the sources."""
    material = row["installed_reason"] if row["installed_verdict"] else row["best_reason"]
    groove = row["groove_reason"] if row["groove_verdict"] == "fail" else None
    is_replaced = row["installed_verdict"] and row["verdict"] == Verdict.REJECTED and row["best"]
    other = (
        is_replaced and row["best_reason"] and f"{row['best']} needs caution: {row['best_reason']}"
    )
    return [text for text in (row["error"], material, other, row["doubts"], groove) if text]


def remarks_of(row: Mapping[str, Any]) -> list[str]:
    """Of a `flat_row`, what to know beside its reasons."""
    also = row["also_judged"] and f"Also judged, with no worse result: {row['also_judged']}."
    return [text for text in (row["notes"], also) if text]


def service_text(row: Mapping[str, Any], units: Units) -> str:
    """The condition as understood, without what is usual: static, accepting B."""
    if row["error"]:
        return str(row["fluids"])
    parts = [
        " + ".join(row["fluid_names"]),
        units.temperature(row["temp_min_c"], row["temp_max_c"]),
        "" if row["pressure_bar"] is None else units.pressure(row["pressure_bar"]),
        "pulsating" if row["pulsating"] else "",
        "" if row["motion"] == "static" else row["motion"],
        row["approvals"],
        row["callout"],
        "" if row["accept"] == "B" else f"accepting {row['accept']}",
    ]
    return "; ".join(filter(None, parts))


def _said(texts: Sequence[Words], units: Units) -> str:
    return " ".join(in_units(text, units) for text in texts)


def _basis(judgement: Judgement, units: Units) -> str:
    """The ratings that a permitted material rests on."""
    if judgement.verdict is not Verdict.PERMITTED:
        return ""
    ratings = [reason for reason in judgement.reasons if "grade" in reason.figures]
    return "; ".join(in_units(each.cited, units) for each in gist_of(ratings))


def _installed_cells(assessment: Assessment, installed: Installed, units: Units) -> dict[str, Any]:
    judgement = installed.judgement
    if judgement is None:
        return {"installed_verdict": installed.verdict.value, "installed_reason": installed.problem}
    return {
        "installed_basis": _basis(judgement, units),
        "installed_as": judgement.material.code,
        "installed_verdict": assessment.held(judgement).verdict.value,
        "installed_reason": in_units(why_not(judgement), units),
    }


def _best_cells(assessment: Assessment, misses: Sequence[NearMiss], units: Units) -> dict[str, Any]:
    best = assessment.best
    if best is None:
        near = "; ".join(in_units(miss.summary, units) for miss in misses[:_MISSES_SHOWN])
        why = (
            "No source rates a material for this."
            if assessment.is_unrated
            else "Nothing is permissible."
        )
        return {"best_reason": why + (near and f" Nearest: {near}.")}
    permissible = [j for j in assessment.recommendation.compounds if j.verdict.permissible]
    others = map(assessment.held, best_of_each_family(permissible)[1:])
    return {
        "best": best.material.code,
        "best_to_order": in_units(as_ordered(best.material), units),
        "best_basis": _basis(best, units),
        "best_family": best.material.family,
        "best_verdict": assessment.held(best).verdict.value,
        "best_reason": in_units(why_not(best), units),
        "alternatives": "; ".join(
            f"{j.material.code} ({j.material.family or 'family not stated'}, {j.verdict})"
            for j in others
        ),
    }


def _groove_cells(design: GrooveDesign, units: Units) -> dict[str, Any]:
    if not design.grooves:
        return {"groove_verdict": "fail", "groove_reason": _said(design.rejections, units)}
    groove = design.grooves[0]
    sizes = (
        f"{n.replace('_', ' ')} {size.label_in(units)}"
        for n, size in groove.housing.dimensions.items()
    )
    backup = [f"back-up rings {count}"] if (count := groove.housing.backup_rings) else []
    material = groove.service.compound or groove.service.family
    ring = f"{in_units(groove.ring.label, units)} in {material}"
    return {
        "groove": "; ".join([ring, *sizes, *backup]),
        "groove_verdict": groove.verdict,
        "groove_reason": " ".join(
            f"({check.label}) {in_units(check.text, units)}"
            for check in groove.checks
            if check.verdict != "pass"
        ),
    }
