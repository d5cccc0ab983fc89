"""How a field looks where its argument's name and help are not enough, and the shared folds."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from kb_cli.web.pages.form import Option
from sealkb.asking import KnowledgeBase
from sealkb.asking.completion import approvals, rating_sources


class Look(NamedTuple):
    label: str = ""
    """Without the unit, which comes from the argument's kind."""
    example: str = ""
    """One with a bare metric figure is not shown in a field that reads inches."""
    hint: str = ""
    """What stands in the empty field, in place of an example."""
    glands: str = ""
    """The glands that it applies to, if not to all."""
    blank: str = ""
    """What choosing nothing from a list means."""
    options: Sequence[Option] | Callable[[KnowledgeBase], Sequence[Option]] = ()
    wide: bool = False
    has_own_temperature: bool = False
    """Each of the fluids has a field for one beside it."""

    def over(self, usual: "Look") -> "Look":
        return usual._replace(**{name: own for name, own in self._asdict().items() if own})


class Fold(NamedTuple):
    """Fields that are out of sight until one of them is used. `names` are set apart by spaces."""

    title: str
    names: str
    is_open: bool = False


def plain(*values: str) -> list[Option]:
    return [(value, value) for value in values]


OPTION_LABELS = {
    "face": "face (flange)",
    "floating": "floating piston",
    "as568": "AS568",
    "jis": "JIS B 2401",
    "bs4518": "BS 4518",
}
SYNONYMS = ("hydraulic",)
"""Choices that mean the same as another, and so are not listed."""
_GUIDES = [("parker-us", "Parker US"), ("trelleborg", "Trelleborg")]
_AXIAL = "face vacuum dovetail"

LOOKS = {
    "fluid": Look("Fluid", hint="Name, trade name or CAS number"),
    "material": Look("Material", "Viton", wide=True),
    "temp": Look("Temperature", "-20..80"),
    "pressure": Look("Pressure", "150"),
    "pulsating": Look("The pressure pulsates"),
    "motion": Look(
        blank="static, or as the gland needs",
        wide=True,
    ),
    "approval": Look("The compound must hold", options=lambda kb: plain(*approvals(kb))),
    "callout": Look("ASTM or SAE call-out", "M2BG714 B14", wide=True),
    "avoid": Look("Materials to avoid", "fluorinated"),
    "maker": Look("Only compounds from", "Parker"),
    "radiation": Look("Total dose", "50 kGy"),
    "electrical": Look("Electrical class", blank="any"),
    "metal": Look("Metal in contact", "brass"),
    "accept": Look(
        "Worst rating", blank="B, fair", options=[("A", "A, suitable"), ("C", "C, poor (static)")]
    ),
    "source": Look("Count only", options=rating_sources),
    "exclude-source": Look("Ignore", options=rating_sources),
    "compound": Look("Compound", "N0674-70"),
    "family": Look("Or its family", "NBR"),
    "hardness": Look("Shore A", hint="70"),
    "gland": Look(wide=True),
    "ring": Look("Ring: number, or ID x section", "2-214 or 25x3", wide=True),
    "series": Look("Only these series"),
    "cord": Look("Join the ring from cord"),
    "section": Look("Ring section", hint="any"),
    "bore": Look("Bore", "50H8", glands="piston floating rod"),
    "piston": Look("Piston", hint="the bore, f7", glands="piston floating"),
    "rod": Look("Rod", "20f7", glands="rod"),
    "groove-diameter": Look("Groove Ø", "44.4h9", glands="piston floating rod"),
    "outer": Look("Outer Ø", hint="pressure inside", glands="face vacuum"),
    "inner": Look("Inner Ø", hint="pressure outside", glands="face vacuum"),
    "mean": Look("Mean Ø", "100", glands="dovetail"),
    "perimeter": Look(hint="if not round", glands="face vacuum"),
    "corner-radius": Look(hint="if not round", glands="face vacuum"),
    "width": Look(example="4.8+0.2"),
    "depth": Look(example="2.8+0.1", glands=_AXIAL),
    "max-depth": Look(hint="any"),
    "max-width": Look(hint="any"),
    "pressure-from": Look(
        blank="by the diameter", options=plain("inside", "outside"), glands="face"
    ),
    "backup-rings": Look("Back-up rings", blank="0", options=plain("1", "2")),
    "bottom-radius": Look(hint="the guide's"),
    "eccentricity": Look(hint="0", glands="piston rod"),
    "gap": Look("Flange gap", hint="0", glands=_AXIAL),
    "swell": Look(hint="0"),
    "guide": Look(blank="Parker", options=[*_GUIDES, ("mounting-guide", "Mounting guide")]),
}
"""By the parameter's name, on every page that has it."""

DESIGN_LOOKS = {
    "bore": Look(glands="piston floating"),
    "outer": Look(glands="face"),
    "ring": Look("Ring in hand", hint="any"),
    "backup-rings": Look(blank="as needed", options=plain("0", "1", "2")),
    "guide": Look(options=_GUIDES),
}
"""Where a groove is still to be made."""


REQUIREMENTS = (
    Fold("Approvals, call-out and bans", "approval callout avoid maker"),
    Fold("Radiation, conductivity and metals", "radiation electrical metal"),
)
RATINGS = Fold("Ratings", "accept source exclude-source")
CONDITION = (*REQUIREMENTS, RATINGS)
SERIES_AND_SHAPE = Fold("Series and shape", "series perimeter corner-radius pressure-from cord")
GROOVE_LIMITS = Fold("Groove limits", "section backup-rings max-depth max-width swell guide")
ASSEMBLY = Fold("Assembly", "backup-rings eccentricity bottom-radius gap swell guide")
