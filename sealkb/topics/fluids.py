"""Finding a fluid, and all that is known of one."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from math import inf
from typing import Annotated, NamedTuple

from pyoxigraph import NamedNode

from ontology.errors import about
from ontology.fluid_nodes import related_fluids
from ontology.fluids import Fluid, all_fluids, rated_form, search_fluids, variants_of
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import Material
from ontology.media import Medium, medium_if_any, read_medium
from ontology.node import Node
from ontology.properties import OilIndex, oil_indexes
from ontology.ratings import Rating, Worst, list_ratings, worst_of
from ontology.records import json_keys, json_value
from ontology.wording import GRADE_WORDS, Badge, Link, Strong, Text, Words, quoted
from sealkb.asking.kinds import whole_number
from sealkb.asking.live import Notify
from sealkb.asking.parameters import Parameter
from sealkb.asking.question import question
from sealkb.output.answer import Answer
from sealkb.output.document import (
    Cell,
    Document,
    Facts,
    Fold,
    Heading,
    Paragraph,
    Steps,
    Table,
    cited,
    fluid_link,
    material_link,
)
from sealkb.topics.ratings import LEGEND, conditions_of, reading_text

_TONES = {1: "pass", 2: "warn", 3: "fail", 4: "fail"}
_SIGNS = "With ≠ the ratings disagree; a grade with * is for some temperatures, variants or duties."
_MATCHES = 20
_Limit = Annotated[int, Parameter(whole_number(1), f"Most matches. Default: {_MATCHES}.")]


@json_value("fluids")
class FluidList(Answer):
    fluids: Sequence[Fluid]
    text: str
    """What was searched for; empty for the list of all."""

    @property
    def is_no(self) -> bool:
        return not self.fluids

    def summary(self) -> str:
        return f"{len(self.fluids)} found" + (f" like {self.text!r}" if self.text else "")

    def document(self) -> Document:
        if not self.fluids:
            yield Paragraph(f"No fluid has a name like {self.text!r}.")
        rows = [
            (fluid_link(each.name), each.cas, "; ".join(sorted(each.synonyms, key=len)[:3]))
            for each in self.fluids
        ]
        yield Table(("Fluid", "CAS", "Also called"), rows)


@json_keys(
    "*medium strength_pct=medium.strength_pct classes=medium.classes states=medium.states",
    "assumption_ids constituents steps=medium.steps",
)
class Reading(NamedTuple):
    """All of how a name was read."""

    medium: Medium

    @property
    def assumption_ids(self) -> list[str]:
        return [each.id for each in self.medium.assumptions]

    @property
    def constituents(self) -> list[str]:
        return [each.name for each in self.medium.constituents]


@json_keys("*fluid variants=variant_names ratings eci=oil_indexes understood")
class FluidAnswer(Answer):
    kb: KnowledgeBase
    fluid: Fluid
    variants: Sequence[Fluid]
    ratings: Sequence[Rating]
    medium: Medium
    oil_indexes: Sequence[OilIndex]

    @property
    def variant_names(self) -> list[str]:
        return [each.name for each in self.variants]

    @property
    def understood(self) -> Reading:
        return Reading(self.medium)

    def summary(self) -> str:
        return f"{self.fluid.name}, {len(self.ratings)} ratings"

    def rows(self) -> Iterable[object]:
        return self.ratings

    def document(self) -> Document:
        fluid, medium = self.fluid, self.medium
        steps: list[Words] = [f"{step.words!r}: {step.reading}." for step in medium.steps]
        related = Text.joining(
            "; ", (fluid_link(f.name) for f in related_fluids(self.kb, fluid)[1:])
        )
        yield Heading(fluid.name, level=1)
        yield Paragraph(reading_text(medium))
        select = Link("recommend", arguments=(("fluid", medium.typed),))
        compare = Link("compare", "Compare the families", select.arguments)
        yield Steps([select._replace(words="Select a seal"), compare])
        yield Facts(
            [
                ("Read as", steps * (len(steps) > 1)),
                ("CAS", fluid.cas),
                ("Formula", fluid.formula),
                ("Also called", "; ".join(fluid.synonyms)),
                ("Classes", ", ".join(dict.fromkeys(fluid.classes + medium.classes))),
                ("Concentration", fluid.concentration),
                ("State", fluid.state),
                ("Also rated as" if fluid.substance else "Variants", related),
                ("ECI", _oil_index_text(self.oil_indexes)),
            ]
        )
        yield from self._ratings()
        printed = self._printed_rows()
        yield Fold("As the sources print it", lambda: [printed], size=len(printed.rows))
        if self.ratings:
            yield Paragraph(f"{LEGEND} {_SIGNS}", quiet=True)
            yield Paragraph(Text.of(select, " chooses a seal for it."), quiet=True)
        else:
            yield Paragraph(Text.of("No source rates it. ", select, " judges it by its class."))

    def _ratings(self) -> Document:
        materials = sorted({each.material for each in self.ratings}, key=lambda each: each.code)
        worst = {each: worst_of(self.fluid, each, self.ratings) for each in materials}
        graded: dict[int, list[Words]] = {grade: [] for grade in GRADE_WORDS}
        for material, found in worst.items():
            if found:
                graded[found.grade].append(Text.of(material_link(material.code), found.signs))
        yield Heading("Materials, by their worst rating")
        yield Facts(
            [
                (_badge(g, f"{g} {GRADE_WORDS[g]}"), Text.joining(", ", of))
                for g, of in graded.items()
            ]
        )
        yield Fold(
            "Each rating",
            lambda: self._by_material(worst),
            size=len(self.ratings),
            instead=list(self._by_source()),
        )

    def _by_material(self, worst: dict[Material, Worst | None]) -> Document:
        rows: list[tuple[Words, list[Words]]] = []
        for material, found in sorted(worst.items(), key=lambda w: w[1].grade if w[1] else inf):
            own = sorted((r for r in self.ratings if r.material == material), key=_coolest_first)
            # A table's twin rows often agree: each distinct line stands once.
            lines: list[Words] = [*dict.fromkeys(map(self._line, own))]
            badge = _badge(found.grade, f"{found.grade}{found.signs}") if found else ""
            rows.append((Text.of(material_link(material.code), " ", badge), lines))
        yield Facts(rows)
        yield Paragraph(
            "A compound also takes its family's ratings. "
            "Nothing is guessed for a family that is not listed.",
            quiet=True,
        )

    def _line(self, rating: Rating) -> Text:
        held = Text.joining("; ", filter(None, (self._variant(rating), conditions_of(rating))))
        return cited(Text.of(Strong(rating.mark), " ", held), rating.citation)

    def _by_source(self) -> Iterable[Heading | Paragraph]:
        """Shorter than by material, where there is no fold."""

        def title(rating: Rating) -> Text:
            parts = (str(rating.citation), self._variant(rating), rating.band, rating.duty)
            return Text.joining(", ", filter(None, parts))

        ordered = sorted(self.ratings, key=lambda each: (str(title(each)), each.grade))
        for said, group in groupby(ordered, title):
            marks = dict.fromkeys(
                f"{each.material.code}\N{NO-BREAK SPACE}{each.mark}" for each in group
            )
            yield from (Heading(said), Paragraph(", ".join(marks)))

    def _variant(self, rating: Rating) -> str:
        return "" if rating.fluid == self.fluid else rating.fluid.name

    def _printed_rows(self) -> Table:
        kb = self.kb
        doubt = "It is not certain that the row means this fluid. "
        rows: list[Sequence[Cell]] = [
            (
                row.text("kb:printedName"),
                row.citation,
                Text.joining(
                    " ",
                    (
                        material_link(pick.text("kb:code"))
                        for pick in kb.linked(row, "kb:recommends")
                    ),
                ),
                Text.of(
                    doubt * row.flag("kb:uncertain"),
                    quoted(_notes(row)),
                ),
            )
            for each in related_fluids(kb, self.fluid)
            for row in kb.nodes("kb:PrintedRow", {"kb:fluid": NamedNode(each.iri)})
        ]
        return Table(("Row", "Source", "The source's pick", "Remark"), rows)


@question
def fluid(
    kb: KnowledgeBase,
    name: Annotated[str, Parameter(takes="words", names_a="fluid")],
    *,
    limit: _Limit = _MATCHES,
    notify: Notify,
) -> FluidAnswer | FluidList:
    """Search the fluids, or show one.

    A name with no subcommand is shown if it is exact, and otherwise searched for.

    Exit code 1 if no name is like it.

    Example:
      sealkb fluid MEK
    """
    with about("name"):
        if medium_if_any(kb, name):
            return fluid_show(name, kb=kb)
    found = fluid_search(name, limit=limit, kb=kb)
    if found.fluids:
        notify(f"No one fluid is named {name!r}. These only have a name like it.")
    elif name.strip():
        from ontology.naming.refusals import refusal

        notify(refusal(kb, name).worded(str, hints=False))
    return found


@question
def fluid_search(
    kb: KnowledgeBase,
    text: Annotated[str | None, Parameter(takes="words")] = None,
    *,
    limit: _Limit = _MATCHES,
) -> FluidList:
    """List the fluids with a name like TEXT, or all of them.

    Exit code 1 if there is none.

    Example:
      sealkb fluid search brake
    """
    with about("text"):
        found = all_fluids(kb) if text is None else search_fluids(kb, text, limit)
    return FluidList(found, text or "")


@question
def fluid_show(kb: KnowledgeBase, name: Annotated[str, Parameter(names_a="fluid")]) -> FluidAnswer:
    """Show a fluid's names, classes, variants and ratings.

    Example:
      sealkb fluid show "caustic soda"
    """
    with about("name"):
        medium = read_medium(kb, name)
    found = rated_form(kb, medium)
    variants, indexes = variants_of(kb, found), oil_indexes(kb, found, medium.typed)
    return FluidAnswer(kb, found, variants, list_ratings(kb, found), medium, indexes)


def _badge(grade: int, words: str) -> Badge:
    return Badge(_TONES[grade], words)


def _coolest_first(rating: Rating) -> tuple[str, float, float]:
    low, high = rating.min_temp_c, rating.max_temp_c
    return rating.fluid.name, -inf if low is None else low, -inf if high is None else high


def _oil_index_text(indexes: Sequence[OilIndex]) -> str:
    """One oil's ECI, the span of several, or nothing."""
    if not indexes:
        return ""
    low, high = indexes[0], indexes[-1]
    span = f"{low.min_index:g} to {high.max_index:g}"
    if len(indexes) > 1:
        span += f" among {len(indexes)} oils, from {low.oil} to {high.oil}"
    return (
        f"{span} [{low.citation}]. The higher the index, the more an oil swells NBR, ACM, FKM "
        "and CR. It gives no swell in %."
    )


def _notes(row: Node) -> str:
    return " ".join((*row.texts("kb:scanNote"), *row.texts("kb:note")))
