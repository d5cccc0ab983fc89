"""A groove for a person to read, and as a line of a spreadsheet."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from ontology.citation import sources_text
from ontology.terms import plain_number
from ontology.units import US, Units, figure
from ontology.wording import (
    LENGTH_UNIT,
    Argument,
    Badge,
    Hint,
    Link,
    Strong,
    Text,
    Words,
    temperatures,
)
from rules.fits import Dimension, Range, Span
from rules.grooves import Groove, GrooveDesign
from rules.grooves.housings import name_of
from rules.grooves.model import Finish
from rules.grooves.tables import US_GUIDE
from sealkb.output.data import to_data
from sealkb.output.document import (
    Cell,
    Document,
    Drawing,
    Facts,
    Heading,
    Paragraph,
    Points,
    Steps,
    Table,
    fluid_link,
    material_link,
    ring_link,
    sources,
)
from sealkb.topics.grooves.checks import checks_table, doubts

_SURFACES = {"contact": "sealing face", "bottom": "groove bottom"}
_DOWNLOADS = Link(".svg", "Download SVG"), Link(".dxf", "Download DXF")
_OTHERS_SHOWN = 3
_RINGS_SHOWN = 8


def design_document(design: GrooveDesign, everything: bool = False) -> Document:
    """The best groove in short and a few others in a line each; with `everything`, all in full."""
    if everything or not design.grooves:
        for groove in design.grooves:
            yield from groove_document(groove)
        yield from _left_out(design, "No groove fits")
        return
    best, *others = design.grooves
    result = Text(
        "squeeze {a}, stretch {b}, fill {c}", dict(zip("abc", _shares(best), strict=True))
    )
    closing = ("result", result), ("sources", sources_text(best.sources))
    yield _title(best)
    yield Facts([("service", _service(best)), *_specification(best), *closing])
    yield Points([*doubts(best), *best.notes])
    yield drawing(best)
    if shown := _varied(best, others):
        hint = Text(
            "{ring} picks one; {all}: every check[, {more} more]",
            ring=Argument("ring"),
            all=Argument("all"),
            more=len(others) - len(shown) or None,
        )
        yield Heading("Other rings", Hint(hint))
        yield _in_lines([(each.ring.name, each) for each in shown])


def rings_document(design: GrooveDesign, everything: bool = False) -> Document:
    """The rings for an existing groove in a line each, and what to watch with the best."""
    if not design.grooves:
        yield from _left_out(design, "No standard ring fits")
        return
    if everything:
        yield from design_document(design, everything)
        return
    best, shown = design.grooves[0], design.grooves[:_RINGS_SHOWN]
    yield _title(best)
    yield Paragraph(_service(best), quiet=True)
    yield Table(
        ("Verdict", "Ring", "Squeeze", "Stretch", "Fill", "Watch"),
        [(Badge(g.verdict), g.ring.name, *_shares(g), _to_watch(g)) for g in shown],
    )
    if more := len(design.grooves) - len(shown):
        yield Paragraph(Text.of(f"And {more} more (", Argument("all"), ")."))
    yield Points([*doubts(best), *best.notes])


def choice_document(
    design: GrooveDesign, chosen: Groove | None, fitting: Document = (), is_checked: bool = False
) -> Document:
    """For a page: the chosen groove in full, and a line that leads to each of the others."""

    def name(number: int, groove: Groove) -> Words:
        if groove is chosen:
            return Text.of(Strong(groove.ring.name), ", shown")
        return Link("", groove.ring.name, (("choice", str(number)),))

    if chosen:
        title, *rest = groove_document(chosen, _DOWNLOADS)
        yield from (title, Steps(list(_steps(chosen, is_checked))), *rest)
    yield from fitting
    if len(design.grooves) > 1:
        yield Heading("Every ring that fits", level=3)
        yield _in_lines([(name(at, each), each) for at, each in enumerate(design.grooves, 1)])
    yield from _left_out(design, "No groove fits")


def record_document(design: GrooveDesign, chosen: Groove | None) -> Document:
    """What a printed record says above the drawing, which it reduces."""
    if chosen is None:
        yield from _left_out(design, "No groove fits")
        return
    sizes = (Text.of(name.capitalize(), " ", value, ". ") for name, value in _sizes(chosen))
    yield _title(chosen)
    yield Paragraph(Text.of(*sizes, "The drawing is reduced, so its scale does not hold."))
    yield Points(doubts(chosen))
    yield Points(chosen.notes)


def groove_document(groove: Groove, downloads: Sequence[Link] = ()) -> Document:
    """With every figure and every check."""
    yield _title(groove)
    yield Paragraph(_service(groove), quiet=True)
    yield Points(doubts(groove))
    yield Points(groove.notes)
    yield drawing(groove)._replace(downloads=downloads)
    yield Heading("To machine", level=3)
    yield Facts(list(_specification(groove)))
    yield Heading("Over the tolerances", level=3)
    yield Table(("Figure", "Min", "Nominal", "Max"), list(_figure_rows(groove)))
    yield Heading("Each figure against its limit", level=3)
    yield checks_table(groove)
    yield sources(groove.sources)


def _steps(groove: Groove, is_checked: bool) -> Iterator[Link]:
    """The groove with all its sizes, to vary them or to try other rings."""
    housing, service = groove.housing, groove.service
    lengths = {
        "corner_radius": housing.corner_radius_mm,
        "bottom_radius": housing.bottom_radius_mm,
        "eccentricity": housing.eccentricity_mm,
        "gap": housing.gap_mm,
    }
    sizes = {name: size.label for name, size in housing.dimensions.items()}
    stated = {
        "gland": housing.gland,
        **sizes,
        **{name: plain_number(mm) for name, mm in lengths.items() if mm},
        "pressure_from": housing.pressure_side if housing.gland == "face" else None,
        "backup_rings": str(housing.backup_rings),
        "motion": service.motion,
        "compound": service.compound,
        "family": None if service.compound else service.family,
        "hardness": None if service.compound else str(service.hardness),
        "guide": groove.guide,
    }
    arguments = tuple((name, value or "") for name, value in stated.items())
    if not is_checked:
        yield Link(
            "groove check", "Check it with other sizes", (*arguments, ("ring", groove.ring.typed))
        )
    yield Link("groove fit", "Rings for this groove", (*arguments, ("series", "")))


def _title(groove: Groove) -> Heading:
    named = Text(
        "[Cord of {cord_mm}|Ring {ring}][ in {compound}]",
        cord_mm=groove.ring.section_mm if groove.cord_length_mm else None,
        ring=ring_link(groove.ring),
        compound=groove.service.compound and material_link(groove.service.compound),
    )
    return Heading(named, Badge(groove.verdict))


def drawing(groove: Groove) -> Drawing:
    return Drawing(partial(_svg, groove))


def _sizes(groove: Groove) -> Iterator[tuple[str, Words]]:
    housing = groove.housing
    for name, size in housing.dimensions.items():
        housing_bore = name == "bore" and housing.gland == "rod"
        label = "housing bore" if housing_bore else name_of(name)
        yield label, Text("{size}", size=partial(_with_limits, size, groove.guide))
    if housing.backup_rings:
        code = f" x {groove.backup_ring.code}" if groove.backup_ring else " to size"
        material = groove.backup_material
        rubber = f"{material.family} {material.hardness}, " if material and material.family else ""
        compound = f" in {rubber}{material.code}" if material else ""
        yield "back-up rings", f"{housing.backup_rings}{code}{compound}"


def _specification(groove: Groove) -> Iterator[tuple[str, Words | list[Words]]]:
    """What to machine and what to order."""
    machining = groove.machining
    yield from _sizes(groove)
    if machining.corner_radius_mm:
        yield "corners", Text("inside radius at least {r_mm:1}", r_mm=machining.corner_radius_mm)
    if groove.cord_length_mm:
        yield "cord", Text("cut to {length_mm}", length_mm=groove.cord_length_mm)
    bottom, edges = _between(machining.bottom_radius_mm), _between(machining.edge_radius_mm)
    yield "radii", Text.of("bottom ", bottom, ", edges ", edges)
    if machining.runout_mm:
        yield "runout", Text("up to {most_mm} at the groove bottom", most_mm=machining.runout_mm)
    if (length := machining.chamfer_length_mm) and machining.chamfer_angle_deg:
        angles = " to ".join(map(figure, machining.chamfer_angle_deg))
        yield "lead-in chamfer", Text("at least {l_mm}, {angles}°", l_mm=length, angles=angles)
    if machining.flank_angle_deg:
        yield "flanks", f"undercut by {figure(machining.flank_angle_deg)}°"
    yield "finish", _finishes(machining.finishes)


def groove_row(groove: Groove) -> Mapping[str, object]:
    """A groove as one line of a spreadsheet."""
    data = to_data(groove)
    doubted = (check for check in groove.checks if check.verdict != "pass")
    return {
        "ring": groove.ring.label,
        "verdict": groove.verdict,
        "compound": groove.service.compound,
        "family": groove.service.family,
        "gland": groove.housing.gland,
        **{name: size.label for name, size in groove.housing.dimensions.items()},
        "backup_rings": groove.housing.backup_rings,
        "backup_ring": groove.backup_ring.code if groove.backup_ring else None,
        "backup_compound": groove.backup_compound,
        **{name: data[name] for name in ("depth_mm", "squeeze_pct", "stretch_pct", "fill_pct")},
        "warnings": [Text.of(check.label, ": ", check.text) for check in doubted],
        "notes": groove.notes,
        "sources": groove.sources,
        **({"cord_length_mm": groove.cord_length_mm} if groove.cord_length_mm else {}),
    }


def _service(groove: Groove) -> Text:
    """The question as it was understood."""
    service, side = groove.service, groove.housing.pressure_side
    pulsating = " pulsating" * service.pulsating
    parts: Sequence[Words | None] = (
        f"{groove.housing.gland.capitalize()} gland",
        side and f"pressure from {side}",
        service.motion,
        Text.joining(" + ", map(fluid_link, groove.fluids)),
        Text("[{p_bar}{pulsating}]", p_bar=service.pressure_bar, pulsating=pulsating),
        temperatures(*service.temp_c) if service.temp_c else None,
        service.family,
        f"{service.hardness} Shore A",
        f"{figure(groove.swell_pct)} % swell" if groove.swell_pct else None,
    )
    row = " The handbook's own row." * groove.handbook_row
    row += " By the US charts." * (groove.guide == US_GUIDE)
    return Text.of(Text.joining(", ", filter(None, parts)), ".", row)


def _left_out(design: GrooveDesign, if_all_are: str) -> Document:
    yield Heading("Left out" if design.grooves else if_all_are)
    yield Points(design.rejections)


def _varied(best: Groove, others: list[Groove]) -> list[Groove]:
    """The next best few, among them the best of each other series."""
    firsts = {each.ring.series: each for each in reversed(others) if each.ring.standard}
    firsts.pop(best.ring.series, None)
    chosen = sorted(others, key=lambda each: each not in firsts.values())[:_OTHERS_SHOWN]
    return [each for each in others if each in chosen]


def _in_lines(named: Sequence[tuple[Words, Groove]]) -> Table:
    radial = named[0][1].housing.radial

    def row(name: Words, groove: Groove) -> Sequence[Cell]:
        housing = groove.housing
        sizes = housing.size("groove_diameter" if radial else "depth"), housing.width
        return (
            Badge(groove.verdict),
            name,
            *(Text("{size}", size=partial(_in_brief, size, groove.guide)) for size in sizes),
            housing.backup_rings or None,
            _percent_range(groove.figures.squeeze_pct),
        )

    header = "Verdict", "Ring", "Groove Ø" if radial else "Depth", "Width", "Back-up", "Squeeze"
    return Table(header, [row(*each) for each in named])


def _figure_rows(groove: Groove) -> Iterator[Sequence[Cell]]:
    figures = groove.figures
    lengths = {
        "gland depth": figures.depth_mm,
        "gland depth off-centre": figures.off_centre_depth_mm,
        "radial gap": figures.gap_mm if groove.housing.radial else None,
    }
    shares = {
        "stretch (- is compression)": figures.stretch_pct,
        "section lost to stretch": figures.section_loss_pct,
        "squeeze": figures.squeeze_pct,
        "squeeze off-centre": figures.off_centre_squeeze_pct,
        "fill": figures.fill_pct,
        "fill hot or swollen": figures.service_fill_pct,
    }
    for name, span in lengths.items():
        if span:
            yield Text.of(name, ", ", LENGTH_UNIT), *(Text("{x_mm:4,bare}", x_mm=x) for x in span)
    for name, span in shares.items():
        if span:
            yield f"{name}, %", *(f"{round(each, 1) + 0.0:.1f}" for each in span)


def _shares(groove: Groove) -> Iterator[str]:
    figures = groove.figures
    return map(_percent_range, (figures.squeeze_pct, figures.stretch_pct, figures.fill_pct))


def _percent_range(span: Span) -> str:
    return f"{round(span.min)}..{round(span.max)} %"


def _to_watch(groove: Groove) -> str:
    return ", ".join(dict.fromkeys(c.subject for c in groove.checks if c.verdict != "pass"))


def _between(ends: Range) -> Text:
    return Text("[{min_mm:bare} to|up to] {max_mm}", min_mm=ends.min or None, max_mm=ends.max)


def _finishes(finishes: Sequence[Finish]) -> list[Words]:
    """Surfaces of the same roughness share a line."""
    surfaces: dict[Text, list[str]] = {}
    for each in finishes:
        values = {"Ra": each.ra_um, "Rz": each.rz_um, "Rmax": each.rmax_um}
        *first, (last, last_um) = ((name, um) for name, um in values.items() if um)
        said = [Text("{name} {r_um:bare}, ", name=name, r_um=um) for name, um in first]
        said.append(Text("{name} {r_um}", name=last, r_um=last_um))
        surfaces.setdefault(Text.of(*said), []).append(_SURFACES.get(each.surface, each.surface))
    return [Text.of(roughness, ": ", ", ".join(names)) for roughness, names in surfaces.items()]


def _svg(groove: Groove, units: Units) -> str:
    # Only a medium that shows the drawing pays for this import.
    from sealkb.drawing import groove_svg

    return groove_svg(groove, units)


# A drawing in inches gives its sizes in another form, and not only in another unit.


def _with_limits(size: Dimension, guide: str, units: Units) -> str:
    limits = f"{_limits(size, units)} {units.length_unit}"
    if guide == US_GUIDE and not units.inch:
        return f"{size.label_in(US)} in ({limits})"
    if size.min_mm == size.max_mm:
        return units.limit(size.nominal_mm)
    if units.us:
        return f"{size.label_in(units)} ({', '.join(filter(None, (limits, size.fit)))})"
    if units.inch:
        return f"{limits} ({size.fit})" if size.fit else limits
    return f"{size.label} ({limits})"


def _in_brief(size: Dimension, guide: str, units: Units) -> str:
    return _limits(size, units) if units.inch or guide == US_GUIDE else size.label


def _limits(size: Dimension, units: Units) -> str:
    return "..".join(units.limit(mm, unit=False) for mm in (size.min_mm, size.max_mm))
