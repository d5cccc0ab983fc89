"""An O-ring as a drive belt."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated

from ontology.errors import Argument, InputError, about
from ontology.knowledge_base import KnowledgeBase
from ontology.records import json_keys
from ontology.wording import Badge, Text, Words, temperatures
from rules.belts import (
    CONTACTS,
    Belt,
    BeltMaterial,
    Pulleys,
    belt_for_centres,
    belt_for_stretch,
    belt_materials,
    choose_belts,
)
from rules.published import assumed_temperature
from rules.sizes import Ring, find_ring
from rules.sizes.trade import read_section
from sealkb.asking.kinds import FLAG, LENGTH, PERCENT, RING, SIZE, TEMPERATURE_RANGE, choice
from sealkb.asking.parameters import AVOID, Parameter
from sealkb.asking.question import question
from sealkb.output.answer import Answer
from sealkb.output.data import to_data
from sealkb.output.document import (
    Cell,
    Document,
    Facts,
    Heading,
    Points,
    Table,
    cited,
    material_link,
)

_CENTRES, _RING = Argument("centres"), Argument("ring")
_PULLEYS = Parameter(
    LENGTH, "Both diameters, at the bottom of the groove.", metavar="D1 D2", takes=2
)
_CONTACT = Parameter(
    choice(*CONTACTS), "What touches the belt; oil is mineral. Repeatable.", takes="many"
)


@json_keys("drive pulleys_mm temp_min_c temp_max_c temp_assumed contacts belts materials notes")
class BeltAnswer(Answer):
    """Belts and materials come best first."""

    belts: Sequence[Belt]
    materials: Sequence[BeltMaterial]
    temp_min_c: float
    temp_max_c: float
    temp_assumed: bool
    contacts: Sequence[str]

    @property
    def drive(self) -> str:
        return "crossed" if self.belts[0].pulleys.crossed else "open"

    @property
    def pulleys_mm(self) -> tuple[float, float]:
        return self.belts[0].pulleys[:2]

    @property
    def is_no(self) -> bool:
        return self.belts[0].verdict == "fail" or not self.materials[0].verdict.permissible

    @property
    def notes(self) -> list[Words]:
        best = self.belts[0]
        notes: list[Words] = list(best.ring.notes)
        if best.needs_size_made:
            notes.append(
                Text(
                    "Change the stretch or the centres, or check a ring made to size: "
                    "{id_mm:bare}x{section_mm:bare}.",
                    id_mm=round(best.ideal_id_mm or 0, 1),
                    section_mm=best.ring.section_mm,
                )
            )
        elif best.oversize:
            notes.append(
                "This is the next size above the ideal: no smaller standard ring does as well."
            )
        if set(self.contacts) - {"ozone"}:
            notes.append("A wet or greasy belt can slip, whatever its compound.")
        if not self.is_no:
            notes.append(
                Text(
                    'Order as "{ring}, {family} {hardness} Shore A, {compound}, drive belt": '
                    "belts get an extra inspection under stretch.",
                    ring=best.ring.specified,
                    family=self.materials[0].family,
                    hardness=self.materials[0].hardness,
                    compound=self.materials[0].code,
                )
            )
        return notes

    def summary(self) -> str:
        belt, material = self.belts[0], self.materials[0]
        return f"{belt.ring.label!s} {belt.verdict}, {material.code} {material.verdict}"

    def rows(self) -> Iterable[object]:
        materials = [f"{each.code} {each.verdict}" for each in self.materials]
        for belt in self.belts:
            checks = [
                Text.joining(", ", (c.rule, c.verdict, c.text, c.source)) for c in belt.checks
            ]
            yield to_data(belt) | {
                "ring": belt.ring.label,
                "checks": checks,
                "materials": materials,
            }

    def document(self) -> Document:
        (best, *others), (first, second) = self.belts, self.pulleys_mm
        title = Text(
            "{drive} drive, pulleys {first_mm:bare} and {second_mm:2}",
            drive=self.drive.capitalize(),
            first_mm=first,
            second_mm=second,
        )
        yield Heading(title, level=1)
        yield Facts(list(_figures(best)))
        checks = [(c.rule, Badge(c.verdict), c.text, c.source) for c in best.checks]
        yield Table(("Check", "Verdict", "Finding", "Source"), checks)
        yield Heading("Other sections")
        rows = [(_ring(b.ring), Badge(b.verdict), f"{b.stretch.nominal:.1f} %") for b in others]
        yield Table(("Ring", "Verdict", "Stretch"), rows)
        condition = Text.of(
            *("Compounds at ", temperatures(self.temp_min_c, self.temp_max_c)),
            ", assumed" * self.temp_assumed,
            *(f"; {CONTACTS[name]}" for name in dict.fromkeys(self.contacts)),
        )
        yield Heading(condition, str(self.materials[0].citation))
        yield Table(("Compound", "Verdict", "Why"), list(map(_material_row, self.materials)))
        yield Points(self.notes)


@question
def belt(
    kb: KnowledgeBase,
    *,
    pulleys: Annotated[tuple[float, float], _PULLEYS],
    centres: Annotated[
        float | None, Parameter(LENGTH, "Centre distance.", aliases=["centers"])
    ] = None,
    ring: Annotated[
        str | None, Parameter(RING, "A size number, or inside diameter x section.")
    ] = None,
    stretch: Annotated[
        float | None, Parameter(PERCENT, "Wanted stretch. Default: mid usual range.")
    ] = None,
    section: Annotated[
        str | None, Parameter(SIZE, "Choose a ring of this section only.", metavar="LENGTH")
    ] = None,
    crossed: Annotated[bool, Parameter(FLAG, "A crossed drive, which reverses rotation.")] = False,
    temp: Annotated[
        tuple[float, float] | None,
        Parameter(TEMPERATURE_RANGE, "Service temperature, such as -10..60."),
    ] = None,
    contact: Annotated[tuple[str, ...], _CONTACT] = (),
    avoid: Annotated[tuple[str, ...], AVOID] = (),
) -> BeltAnswer:
    """Size an O-ring as a drive belt.

    Give the centres to get the ring, the ring to get the centres, or both to get the stretch.

    Exit code 1 if a check fails or no compound suits.

    Example:
      sealkb belt --pulleys 40 80 --centres 150 --temp 60 --contact oil
    """
    belts = _solve(kb, Pulleys(*pulleys, crossed), centres, ring, stretch, section)
    temperature = temp or (assumed_temperature(kb), assumed_temperature(kb))
    materials = belt_materials(kb, temperature, contact, avoid)
    return BeltAnswer(belts, materials, *temperature, temp is None, contact)


def _solve(
    kb: KnowledgeBase,
    pulleys: Pulleys,
    centres: float | None,
    ring: str | None,
    stretch: float | None,
    section: str | None,
) -> list[Belt]:
    if ring is None:
        if centres is None:
            raise InputError(
                *(
                    "Give ",
                    _CENTRES,
                    " to get the ring, or ",
                    _RING,
                    " to get the centre distance.",
                ),
                field="centres",
            )
        with about("section"):
            return choose_belts(
                kb, pulleys, centres, stretch, read_section(kb, section) if section else None
            )
    if section is not None:
        raise InputError(
            *(_RING, " already sets the section. Leave out ", Argument("section"), "."),
            field="section",
        )
    with about("ring"):
        size = find_ring(kb, ring)
    if centres is None:
        return [belt_for_stretch(kb, pulleys, size, stretch)]
    if stretch is not None:
        raise InputError(
            *(_RING, " and ", _CENTRES, " together set the stretch. Leave out one of the three."),
            field="stretch",
        )
    return [belt_for_centres(kb, pulleys, size, centres)]


def _ring(ring: Ring) -> Text:
    size = (
        ring.dimensions
        if ring.is_metric
        else Text("{id_mm:2,bare} x {section_mm:2}", id_mm=ring.id_mm, section_mm=ring.section_mm)
    )
    return Text("[{code} ({size})|{size}]", code=ring.code, size=size)


def _figures(belt: Belt) -> Iterator[tuple[str, Words]]:
    ideal = Text("[; ideal inside diameter {id_mm:1}]", id_mm=belt.ideal_id_mm)
    yield "Ring", Text.of(_ring(belt.ring), ideal)
    yield "Centres", Text("{centres_mm:2}", centres_mm=belt.centres_mm)
    least, nominal, most = belt.stretch
    yield "Stretch", f"{nominal:.1f} % ({least:.1f} to {most:.1f} over the ring's tolerance)"
    wrap = f", {belt.wrap_deg:.0f}° round the smaller pulley"
    yield "Length", Text.of(Text("{length_mm:1}", length_mm=belt.length_mm), wrap)
    low, high = belt.tension_n
    yield "Tension", Text("aim for {low_n:bare} to {high_n} in each strand", low_n=low, high_n=high)
    groove = Text(
        "radius [{r_mm:bare} +{plus_mm:2}|{r_mm:2}], Ra < {ra_um}, Rmax < {rmax_um}",
        r_mm=belt.groove.radius_mm,
        plus_mm=belt.groove.radius_plus_mm,
        ra_um=belt.groove.ra_max_um,
        rmax_um=belt.groove.rmax_max_um,
    )
    yield "Groove", cited(groove, belt.groove.citation)


def _material_row(material: BeltMaterial) -> Sequence[Cell]:
    merits = Text(
        "to {top_c}; running {dynamics}, wear {abrasion}", material.marks, top_c=material.max_c
    )
    why = Text.joining("; ", [each.text for each in material.reasons] or [merits])
    return (
        Text.of(material_link(material.code), f" {material.family}"),
        Badge(material.verdict),
        why,
    )
