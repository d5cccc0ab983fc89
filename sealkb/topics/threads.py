"""ISO metric threads."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Annotated

from ontology.errors import about
from ontology.knowledge_base import KnowledgeBase
from ontology.records import json_value
from ontology.units import MM_PER_INCH, Units
from ontology.wording import LENGTH_UNIT, Text, Words
from rules.threads import Thread, metric_thread
from rules.threads.designation import PART, Side
from rules.threads.limits import Coating
from rules.threads.tolerances import ENGAGEMENTS, QUALITIES
from sealkb.asking.kinds import choice
from sealkb.asking.parameters import Parameter
from sealkb.asking.question import question
from sealkb.output.answer import Answer
from sealkb.output.document import Document, Facts, Heading, Paragraph, Table

_USE = "Use the classes recommended for this"
_ROOMIER_SHOWN = 2


@json_value("thread")
class ThreadAnswer(Answer):
    thread: Thread

    def summary(self) -> str:
        return self.thread.designation

    def rows(self) -> Iterable[object]:
        """A row for the screw and one for the nut."""
        data = self.to_dict()
        common = {key: data[key] for key in ("designation", "pitch_mm", "stress_area_mm2")}
        for side in ("external", "internal"):
            yield common | {"side": side} | data[side] | {"notes": data["notes"]}

    def document(self) -> Document:
        thread = self.thread
        series = f", {thread.series} pitch" if thread.series else ""
        yield Heading(f"{thread.designation}: ISO metric thread{series}", level=1)
        yield from map(Paragraph, thread.notes)
        yield _limits(thread)
        yield Facts(list(_other_figures(thread)))
        yield Heading("Recommended classes for this size", "nut / screw, by length of engagement")
        yield _recommended(thread)
        tables = ", ".join(source.table for source in thread.sources)
        yield Paragraph(f"Source: {thread.sources[0].source_name}: {tables}.", quiet=True)


@question
def thread(
    kb: KnowledgeBase,
    designation: Annotated[str, Parameter(takes="words")],
    *,
    quality: Annotated[str | None, Parameter(choice(*QUALITIES), f"{_USE} quality.")] = None,
    engagement: Annotated[
        str | None, Parameter(choice(*ENGAGEMENTS), f"{_USE} length of engagement.")
    ] = None,
) -> ThreadAnswer:
    """Profile, limits and fit of an ISO metric thread.

    Without a pitch the thread is coarse. Without a class it is 6H/6g, or finer where that is not
    defined. Capitals are the nut's class, small letters the screw's.

    Examples:
      sealkb thread M14
      sealkb thread M14x1.5-6H/6g
      sealkb thread M8x1 --quality fine --engagement long
    """
    with about("designation"):
        return ThreadAnswer(metric_thread(kb, designation, quality=quality, engagement=engagement))


def thread_limits(thread: Thread) -> Document:
    """A thread as a section of another answer."""
    yield Heading(f"Thread {thread.designation}", thread.sources[0].source_name)
    yield _limits(thread)
    yield from map(Paragraph, thread.notes)


def _limits(thread: Thread) -> Table:
    screw, nut, basic = thread.external, thread.internal, thread.profile
    rows = {
        "major d, D": (basic.major, screw.major_min, screw.major_max, nut.major_min, nut.major_max),
        "pitch d2, D2": (basic.pitch_diameter, *screw.pitch_diameter, *nut.pitch_diameter),
        "minor d1, D1": (basic.minor, None, screw.minor_at_flanks_max, *nut.minor),
        "root d3": (basic.root_diameter, *screw.minor, None, None),
    }
    header: list[Words] = [
        *(Text("Diameter, {unit}", unit=LENGTH_UNIT), "Basic"),
        *(f"Screw {screw.tolerance_class} min", "max", f"Nut {nut.tolerance_class} min", "max"),
    ]
    return Table(header, [[name, *map(_as_on_a_drawing, row)] for name, row in rows.items()])


def _as_on_a_drawing(mm: float | None) -> Words:
    """With its trailing zeros."""
    if mm is None:
        return "-"
    return Text(
        "{size}", size=lambda units: f"{mm / MM_PER_INCH:.4f}" if units.inch else f"{mm:.3f}"
    )


def _other_figures(thread: Thread) -> Iterator[tuple[str, Words | list[Words]]]:
    basic, play = thread.profile, thread.clearance
    on_the_flanks = Text(
        "{least_mm:limit,bare} to {most_mm:limit} on the pitch diameter",
        least_mm=play.pitch_diameter.min,
        most_mm=play.pitch_diameter.max,
    )
    on_the_crests = Text(
        "at least {major_mm:limit} on the major, {minor_mm:limit} on the minor",
        major_mm=play.major_min,
        minor_mm=play.minor_min,
    )
    overlap = Text(
        "{basic_mm:limit} basic, at least {least_mm:limit}",
        basic_mm=basic.flank_overlap,
        least_mm=play.flank_overlap_min,
    )
    profile = Text(
        "pitch {p_mm:limit}, H {h_mm:limit}, h3 {h3_mm:limit}, root radius {r_mm:limit}",
        p_mm=thread.pitch_mm,
        h_mm=basic.triangle_height,
        h3_mm=basic.thread_depth,
        r_mm=basic.root_radius,
    )
    yield "Clearance", [on_the_flanks, on_the_crests]
    yield "Flank overlap", overlap
    yield "Profile", profile
    yield "Stress area", Text("{area}", area=partial(_area, basic.stress_area_mm2))
    yield "Coating", [_coating(thread, "external"), _coating(thread, "internal")]


def _area(mm2: float, units: Units) -> str:
    area = mm2 / (MM_PER_INCH**2 if units.inch else 1)
    return f"{float(f'{area:.4g}'):g} {units.length_unit}²"


def _coating(thread: Thread, side: Side) -> Text:
    of_side = [each for each in thread.coatings if each.side == side]
    own = next(each for each in of_side if each.chosen)
    roomier = [
        Text("{room} at {position}", room=partial(_thickness, each), position=each.position)
        for each in of_side[of_side.index(own) + 1 :][:_ROOMIER_SHOWN]
    ]
    return Text(
        "{part}: [up to {room}|none] at position {position}[; {more}]",
        part=PART[side],
        room=partial(_thickness, own) if own.max_thickness_um else None,
        position=own.position,
        more=Text.joining(", ", roomier) if roomier else None,
    )


def _thickness(coating: Coating, units: Units) -> str:
    """Rounded down, as it is a limit."""
    um = coating.max_thickness_um
    return f"{int(um * 1000 / MM_PER_INCH)} µin" if units.inch else f"{um:g} µm"


def _recommended(thread: Thread) -> Table:
    cells = {
        (row.quality, row.engagement): " / ".join(
            " or ".join(classes) or "-" for classes in (row.internal, row.external)
        )
        for row in thread.recommended
    }
    rows = [[quality, *(cells[quality, each] for each in ENGAGEMENTS)] for quality in QUALITIES]
    return Table(["Quality", *(each.title() for each in ENGAGEMENTS)], rows)
