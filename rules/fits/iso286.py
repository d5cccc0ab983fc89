"""The limits of an ISO 286 tolerance class."""

import re

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.node import Node
from ontology.terms import plain_number
from ontology.wording import Text
from rules.fits.dimension import PLACES, Dimension, checked
from rules.published import Band, node_at, size_bands

_UM_PER_MM = 1000
_SYMMETRIC = "js"
# Holes from K on do not simply mirror their shafts.
_LAST_MIRRORED_LETTER = "h"
_CURE = "Write the deviations instead, like 50+0.02/-0.01."


def fit(kb: KnowledgeBase, nominal_mm: float, tolerance_class: str) -> Dimension:
    """The limits of a hole (`H8`) or a shaft (`f7`), in mm. ISO 286-1.

    With IT the grade's standard tolerance and es or ei the letter's fundamental deviation:
    shafts c to h span es - IT to es, shafts k to p span ei to ei + IT, holes C to H span
    -es to -es + IT, and js and JS span ±IT/2.

    >>> hole, shaft = fit(kb, 50, "H8"), fit(kb, 50, "f7")  # IT8 39 µm; IT7 25 µm, es -25 µm
    >>> (hole.min_mm, hole.max_mm), (shaft.min_mm, shaft.max_mm)
    ((50.0, 50.039), (49.95, 49.975))
    """
    return _fit(kb, float(round(nominal_mm, PLACES)), tolerance_class)


@remembered
def _fit(kb: KnowledgeBase, nominal_mm: float, tolerance_class: str) -> Dimension:
    letter, grade = _split(tolerance_class)
    tolerance = _standard_tolerance(kb, nominal_mm, grade)
    width_um = tolerance.number("kb:itValueUm")
    sources = [tolerance.citation]
    if letter.lower() == _SYMMETRIC:
        lower_um = -width_um / 2
    else:
        deviation = _shaft_deviation(kb, nominal_mm, letter, grade)
        sources.append(deviation.citation)
        upper_um = deviation.optional_number("kb:shaftUpperUm")
        if upper_um is None:
            lower_um = deviation.number("kb:shaftLowerUm")
        else:
            lower_um = -upper_um if letter.isupper() else upper_um - width_um
    name = f"{letter}{grade}"
    min_mm = round(nominal_mm + lower_um / _UM_PER_MM, PLACES)
    max_mm = round(nominal_mm + (lower_um + width_um) / _UM_PER_MM, PLACES)
    label = plain_number(nominal_mm) + name
    return checked(Dimension(nominal_mm, min_mm, max_mm, label, name, tuple(sources)))


def _split(tolerance_class: str) -> tuple[str, int]:
    match = re.fullmatch(r"([A-Z][A-Za-z]?|[a-z]{1,2})([1-9][0-9]?)", tolerance_class)
    if not match:
        raise InputError(
            f"Cannot read the tolerance class {tolerance_class!r}. "
            "Write it like H8 for a hole or f7 for a shaft."
        )
    return match[1].upper() if match[1][0].isupper() else match[1], int(match[2])


def _standard_tolerance(kb: KnowledgeBase, nominal_mm: float, grade: int) -> Node:
    grades = size_bands(kb, "kb:StandardTolerance", "kb:itGrade")
    if grade not in grades:
        raise InputError(
            f"The grade IT{grade} is not in the tables, which hold "
            f"IT{min(grades)} to IT{max(grades)}. {_CURE}"
        )
    return _covering(kb, grades[grade], nominal_mm, f"IT{grade}")[0]


def _shaft_deviation(kb: KnowledgeBase, nominal_mm: float, letter: str, grade: int) -> Node:
    letters = size_bands(kb, "kb:ShaftDeviation", "kb:shaftLetter")
    bands = letters.get(letter.lower())
    if not bands or (letter.isupper() and letter.lower() > _LAST_MIRRORED_LETTER):
        shafts = sorted(map(str, letters))
        holes = [shaft.upper() for shaft in shafts if shaft <= _LAST_MIRRORED_LETTER]
        raise InputError(
            f"The letter {letter} is not in the tables, which hold the holes "
            f"{', '.join(holes)}, JS and the shafts {', '.join(shafts)}, js. {_CURE}"
        )
    (deviation,) = (
        node
        for node in _covering(kb, bands, nominal_mm, f"{letter}{grade}")
        if node.integer("kb:firstItGrade") <= grade <= node.integer("kb:lastItGrade")
    )
    return deviation


def _covering(kb: KnowledgeBase, bands: list[Band], nominal_mm: float, name: str) -> list[Node]:
    covering = [node_at(kb, band.address) for band in bands if band.covers(nominal_mm)]
    if not covering:
        raise InputError(
            f"ISO 286 gives {name} for sizes over 0 and up to ",
            Text("{top_mm}, not for {size_mm}. ", top_mm=bands[-1].up_to_mm, size_mm=nominal_mm),
            _CURE,
        )
    return covering
