"""What is asked about one seal of a list, and the answer."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ontology.errors import InputError
from ontology.listed_seals import Aside
from ontology.wording import Hint, Words
from rules.engine import Doubt, Verdict, worst
from rules.grooves import GrooveDesign
from rules.selection import Judgement, Reason, Recommendation
from rules.selection.results import with_reasons


class Code(NamedTuple):
    """What the rows with one code say of it."""

    means: tuple[str, ...] = ()
    """The fluids to judge. None if the code stays open."""
    row_count: int = 0
    """The rows that say so."""
    is_sure: bool = True
    rivals: tuple[str, ...] = ()
    """The other fluids that a fair share of its rows name."""
    seen: tuple[str, ...] = ()
    """The descriptions beside it, the commonest first."""
    is_guess: bool = False
    """Only drains, vents or the names of equipment speak for `means`."""


class Site(NamedTuple):
    """What a site's own names mean, by the name in lower case. They go before all others."""

    fluids: Mapping[str, str] = {}
    materials: Mapping[str, str] = {}
    carried: frozenset[str] = frozenset()
    """The IRIs of the substances in the list. A title that names one is about its rows."""
    codes: Mapping[str, Code] = {}
    is_coded: bool = False
    """The column of fluids holds codes, whatever it is headed."""


class UnknownName(NamedTuple):
    kind: str
    """fluid or material."""
    name: str
    choices: tuple[str, ...]
    problem: str
    is_simply_unknown: bool = False
    """Whether `problem` adds nothing to the name and the choices."""
    seen: tuple[str, ...] = ()
    """Of a code, the descriptions beside it."""

    @classmethod
    def of(cls, kind: str, name: str, choices: tuple[str, ...], error: InputError) -> "UnknownName":
        """Without the error's pointer to a search: a list's cure is its alias file."""
        points_on = any(isinstance(part, Hint) for part in error.parts)
        return cls(kind, name, choices, error.worded(str, hints=False), points_on)


class UnknownNamesError(InputError):
    def __init__(self, names: Sequence[UnknownName]) -> None:
        super().__init__(" ".join(each.problem for each in names))
        self.names = tuple(names)


class Posed(NamedTuple):
    """A seal with its names told apart, ready to be asked about."""

    fluids: tuple[str, ...]
    approvals: tuple[str, ...]
    groove: Mapping[str, str | None]
    """The fields of a `DesignRequest`. A gland without a size gives only its usual motion."""
    installed: str | None
    doubts: tuple[Words, ...]
    read_as: Mapping[str, str] = {}
    """Each name that was read as another: by an alias, or without the words for its duty."""
    material: str | None = None
    """What `installed` means on this site."""
    unknown: tuple[UnknownName, ...] = ()
    guessed: tuple[UnknownName, ...] = ()
    """The codes that were read without an alias."""
    asides: tuple[Aside, ...] = ()
    """What else its code stands for in the list."""
    replaced: frozenset[str] = frozenset()
    """The cells that gave a fluid but are no name. They are still to be screened."""
    in_names: tuple[str, ...] = ()
    """Of `temp` and `pressure`, those that have gone into the names. The row's are then spent."""


class Installed(NamedTuple):
    """The material in place. Without a judgement, `problem` says why its name is not known."""

    name: str
    judgement: Judgement | None
    problem: str | None = None
    material: str = ""
    """What `name` means on this site."""

    @property
    def verdict(self) -> Verdict:
        return self.judgement.verdict if self.judgement else Verdict.UNKNOWN


class Assessment(NamedTuple):
    """The judgements are for the condition as read. `held` lowers one for the row's doubts."""

    recommendation: Recommendation
    installed: Installed | None
    design: GrooveDesign | None
    doubts: tuple[Words, ...]
    read_as: Mapping[str, str] = {}
    withstood: tuple[str, ...] = ()
    """What the list says beyond the condition, and with which the seal fares no worse."""
    widened: Recommendation | None = None
    """The judgements with all that the list says beyond the condition."""
    is_unrated: bool = False
    """Nothing is permissible, but a usual or the most resistant material only lacks a rating."""

    @property
    def best(self) -> Judgement | None:
        return self.recommendation.choice

    @property
    def verdict(self) -> Verdict:
        """That of the installed material, or else of the best one, after doubts and the groove."""
        if self.installed:
            verdicts = [self.installed.verdict]
        else:
            failing = Verdict.UNKNOWN if self.is_unrated else Verdict.REJECTED
            verdicts = [self.best.verdict if self.best else failing]
        if self.design and not self.design.grooves:
            verdicts.append(Verdict.UNKNOWN)
        if self.doubts:
            verdicts.append(Verdict.CAUTION)
        return worst(verdicts)

    @property
    def doubt(self) -> Doubt | None:
        """The kind of the row's caution."""
        judged = self.installed.judgement if self.installed else self.best
        return self.held(judged).doubt if judged and self.verdict is Verdict.CAUTION else None

    def held(self, judgement: Judgement) -> Judgement:
        doubts = [Reason.caution("doubt", Doubt.RISK, doubt) for doubt in self.doubts]
        return with_reasons(judgement, doubts)
