"""The selector: a service condition in, ranked materials and a groove out."""

from collections.abc import Iterable
from math import ceil, floor, log10
from typing import NamedTuple

import sealkb
from kb_cli.web.pages.builder import Asking, form_page
from kb_cli.web.pages.form import Form
from kb_cli.web.pages.grooves import chosen_groove, drawing_routes
from kb_cli.web.pages.looks import (
    DESIGN_LOOKS,
    GROOVE_LIMITS,
    RATINGS,
    REQUIREMENTS,
    SERIES_AND_SHAPE,
    Fold,
    Look,
)
from kb_cli.web.pages.rendering import Context
from sealkb import InputError
from sealkb.asking import KnowledgeBase
from sealkb.output import Units
from sealkb.topics.grooves import GrooveDesign, choice_document, fitting_document
from sealkb.topics.selection.answers import RecommendAnswer
from sealkb.topics.selection.judgements import GUIDANCE
from sealkb.topics.selection.ranking import ranking_of
from sealkb.topics.selection.record import record_of

Range = tuple[float, float]

_MOST_TICKS = 6
_MARGIN = 0.07


class Axis(NamedTuple):
    """Temperatures as positions along a bar, in percent of its length."""

    low: float
    high: float

    def at(self, value: float) -> float:
        return round(100 * (value - self.low) / (self.high - self.low), 2)

    def length(self, ends: Range) -> float:
        return round(self.at(ends[1]) - self.at(ends[0]), 2)

    def ticks(self, units: Units) -> list[tuple[float, str]]:
        """(position, label) at round temperatures, in the reader's unit."""
        shown = Axis(*(end * 1.8 + 32 for end in self)) if units.inch else self
        rough = (shown.high - shown.low) / _MOST_TICKS
        decade = 10 ** floor(log10(rough))
        step = next(each * decade for each in (1, 2, 5, 10) if each * decade >= rough)
        marks = range(ceil(shown.low / step), floor(shown.high / step) + 1)
        return [(shown.at(mark * step), f"{mark * step:g}") for mark in marks]


def axis_around(ranges: Iterable[Range]) -> Axis:
    ends = [end for each in ranges for end in each]
    room = _MARGIN * (max(ends) - min(ends)) or abs(ends[0]) or 1
    return Axis(min(ends) - room, max(ends) + room)


def _answer(kb: KnowledgeBase, form: Form) -> Context:
    asked = _ask(kb, form)
    design = asked.design
    groove = chosen_groove(design, form) if design else None
    ranking = ranking_of(asked, groove)
    advice, service = ranking.advice, asked.recommendation.service
    fitting = fitting_document(ranking.answer.fitting)
    return {
        "ranking": ranking,
        "advice": advice,
        "service": service,
        "condition": ranking.title,
        "axis": axis_around(ranking.ranges),
        "design": design and list(choice_document(design, groove, fitting)),
        "record": record_of(ranking.best, ranking.families, advice, design, groove),
        "guidance": GUIDANCE.words,
    }


def _ask(kb: KnowledgeBase, form: Form) -> RecommendAnswer:
    answer: RecommendAnswer = _ASKING.ask(kb, form, all=True)
    return answer


def _designed(kb: KnowledgeBase, form: Form) -> GrooveDesign:
    design = _ask(kb, form).design
    if design is None:
        raise InputError("There is no groove to draw. Choose a gland and give its diameter.")
    return design


_ASKING = Asking(
    sealkb.recommend,
    "Find materials",
    folds=(
        *REQUIREMENTS,
        Fold("Groove", "gland bore rod outer inner mean ring"),
        SERIES_AND_SHAPE,
        GROOVE_LIMITS,
        RATINGS,
    ),
    looks=DESIGN_LOOKS | {"gland": Look(blank="none"), "fluid": Look(has_own_temperature=True)},
    # The page has no place for a port, so one is refused rather than dropped.
    withheld=("port",),
)
ROUTES = [
    form_page(
        "/",
        "Which O-ring for this service?",
        _ASKING,
        _answer,
        "Name the fluids and the temperature. The answer ranks the compounds, gives the reason and "
        "source for each verdict, and prints as a one-page record. Add a gland to get the groove "
        "and its drawing.",
        {
            "Hydraulic oil at 100 bar, with a piston groove": (
                "fluid=mineral oil&temp=-20..80&pressure=100&gland=piston&bore=50"
            ),
            "Milk, cleaned with steam, FDA": (
                "fluid=milk at 4..72 °C&fluid=steam at 135 °C&approval=FDA"
            ),
            "Acetone at room temperature": "fluid=acetone&temp=10..40",
        },
        "selector.html",
    ),
    *drawing_routes("/", _designed),
]
