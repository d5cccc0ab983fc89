"""The fluids of a listed seal, from its names, its site's aliases, its phase and its strength."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ontology.errors import InputError
from ontology.fluid_nodes import stated_classes
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.listed_seals import Aside, Seal
from ontology.meanings import Choice
from ontology.media import read_medium
from ontology.naming.words import without_duty
from ontology.phrases import at_phase
from rules.batch.codes import first_fluid
from rules.batch.model import Site, UnknownName, UnknownNamesError
from rules.batch.names import is_fluid, medium_named, split_names
from rules.selection.phases import Range


class FluidReader:
    """Gathers what it doubts, and each name that it read as another."""

    def __init__(self, kb: KnowledgeBase, site: Site) -> None:
        self._kb, self._site = kb, site
        self.doubts: list[str] = []
        self.read_as: dict[str, str] = {}
        self.guessed: list[UnknownName] = []
        self.asides: list[Aside] = []
        self.replaced: set[str] = set()

    def in_phases(self, seal: Seal) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Every fluid with its own figures in its name, and which of the row's have gone there.

        Raises `UnknownNamesError` unless every name is understood.
        """
        if seal.other_rows:
            rows = (seal, *seal.other_rows)
            names = (n for row in rows for n in self._of_row(row, row.temp_c, row.pressure_bar))
            return tuple(dict.fromkeys(names)), ("temp", "pressure")
        if seal.is_temp_of_first and (seal.fluids[1:] or seal.steps):
            return self._of_row(seal, seal.temp_c, None), ("temp",)
        return self._of_row(seal, None, None), ()

    def _of_row(self, seal: Seal, temp_c: Range | None, bar: float | None) -> tuple[str, ...]:
        """With these figures in the names that they serve."""
        own = self._fluids(seal)
        shared_c = None if seal.is_temp_of_first else temp_c
        firsts = self._fluids(seal._replace(fluids=seal.fluids[:1])) if temp_c != shared_c else ()
        names = [at_phase(n, temp_c if n in firsts else shared_c, bar) for n in own]
        for step in seal.steps:
            figures = step.temp_c or shared_c, step.pressure_bar
            names += (at_phase(name, *figures) for name in self._fluids(step))
        return tuple(dict.fromkeys(self._reaching(names, seal)))

    def _reaching(self, names: list[str], seal: Seal) -> list[str]:
        """A figure of the row that is beyond all that its names state is the first fluid's."""
        media = [read_medium(self._kb, name) for name in names] if names[1:] else []
        if not media or not (media[0].temp_c or media[0].pressure_bar):
            return names
        tops = [each.temp_c[1] for each in media if each.temp_c and each.temp_c[1] is not None]
        is_hotter = media[0].temp_c and seal.temp_c and all(top < seal.temp_c[1] for top in tops)
        bar = seal.pressure_bar or 0
        is_higher = media[0].pressure_bar and all((m.pressure_bar or 0) < bar for m in media)
        first = at_phase(names[0], seal.temp_c if is_hotter else None, bar if is_higher else None)
        return [first, *names[1:]]

    def _fluids(self, seal: Seal) -> tuple[str, ...]:
        texts = [*self._first(seal), *seal.fluids[1:]]
        names = list(dict.fromkeys(name for text in texts for name in self._names(text)))
        if unknown := [each for name in names if (each := _refusal(self._kb, name))]:
            raise UnknownNamesError([self._blamed(each) for each in unknown])
        if seal.concentration:
            qualified = f"{names[0]}, {seal.concentration}" if len(names) == 1 else ""
            if medium_named(self._kb, qualified):
                names = [qualified]
            else:
                why = "it does not fit the fluid" if qualified else "the row has several fluids"
                self.doubts.append(f"The concentration {seal.concentration!r} is not used: {why}.")
        forms = [self._in_phase(names[0], phase, seal.phases) for phase in seal.phases]
        by_meaning: dict[object, str] = {}
        for name in (*(forms or names[:1]), *names[1:]):
            medium = read_medium(self._kb, name)
            # Steam need not be as hot as it would be at its design or test pressure.
            if "gas" in medium.states and medium.pressure_bar is None and seal.running_bar:
                name = at_phase(at_phase(name, None, seal.running_bar), None, seal.pressure_bar)
            by_meaning.setdefault(medium.gist._replace(remarks=()), name)
        return tuple(by_meaning.values())

    def _first(self, seal: Seal) -> Sequence[str]:
        meant = first_fluid(self._kb, seal, self._site)
        self.read_as |= meant.read_as
        self.doubts += meant.doubts
        self.guessed += meant.guessed
        self.asides += meant.asides
        self.replaced |= {seal.fluids[0]} - {*meant.names}
        return meant.names

    def _alias(self, name: str) -> str | None:
        return self._site.fluids.get(" ".join(name.casefold().split()))

    def _is_name(self, text: str) -> bool:
        return bool(self._meant(text) or medium_named(self._kb, text))

    def _meant(self, name: str) -> str | None:
        return self._alias(name) or self._alias(without_duty(self._kb, name))

    def _names(self, text: str) -> Iterator[str]:
        for name in [text] if self._alias(text) else self._split(text, self._is_name):
            if meant := self._meant(name):
                self.read_as[name] = meant
                yield from self._split(meant, partial(is_fluid, self._kb))
            else:
                yield name

    def _split(self, text: str, is_name: Callable[[str], bool]) -> list[str]:
        """`synthetic` alone is unknown, but `hydraulic oil, synthetic` has a choice to offer."""

        def is_known(name: str) -> bool:
            return is_name(name) or _offers_choice(self._kb, name)

        names = split_names(text, is_name)
        return names if all(map(is_known, names)) else split_names(text, is_known)

    def _blamed(self, unknown: UnknownName) -> UnknownName:
        """A fault in what an alias means is to be mended there."""
        for name, meant in self.read_as.items():
            if unknown.name in meant:
                problem = f"{name!r} is said to mean {meant!r}. {unknown.problem}"
                return unknown._replace(name=name, problem=problem, is_simply_unknown=False)
        return unknown

    def _in_phase(self, name: str, phase: str, phases: tuple[str, ...]) -> str:
        """Water as a vapour is steam. A name that is of that phase already stays as it is."""
        medium = read_medium(self._kb, name)
        is_gas = "gas" in stated_classes(self._kb, medium.fluid, medium.classes)
        if phase == "vapour":
            other = name if is_gas or "steam" in medium.name else f"{name} vapour"
        elif phase == "liquid":
            is_said = medium.strength_pct or "liquid" in medium.states
            other = name if is_said else f"liquid {name}"
        else:
            other = f"{name} slurry"
        if medium_named(self._kb, other):
            return other
        if phase == "vapour" and phases == (phase,):
            self.doubts.append(f"{name!r} is judged as named, not as a vapour.")
        return name


def _offers_choice(kb: KnowledgeBase, name: str) -> bool:
    from ontology.naming.reading import outcome

    return isinstance(outcome(kb, name), Choice)


@remembered
def _refusal(kb: KnowledgeBase, name: str) -> UnknownName | None:
    try:
        read_medium(kb, name)
    except InputError as error:
        return UnknownName.of("fluid", name, getattr(error, "choices", ()), error)
    return None
