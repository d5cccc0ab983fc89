"""The table of commands. The functions, the command line and the server all come from it."""

import importlib
import inspect
import re
from collections.abc import Callable, Sequence
from keyword import iskeyword
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from sealkb.output.answer import Answer

CHOOSE, FAILURE, LOOK_UP = "Choose a seal", "After a failure", "Look up"
STORES, OWN, CHECK = "Goods in and stores", "Your own data", "Check the data"
HARDWARE = "Hardware around the seal"


class Command(NamedTuple):
    """Its function is named like it, and lies in the module `topic` of `sealkb.topics`."""

    name: str
    section: str
    topic: str
    page: str = ""
    """Where its page stands in the menu, as `Section: Label`, if it has one."""
    served: bool = False
    """Whether the server offers it. One that reads or writes a user's files never is."""
    has_units: bool = True
    """Whether it reads or shows quantities, so that `--units` has a meaning."""
    has_formats: bool = True
    """Whether the usual `--format` applies. If not, it prints its result on the `Outlet`."""
    more_formats: tuple[str, ...] = ()
    """Further values of `--format`. For `turtle`, the answer has `to_turtle()`."""
    spelling: str = ""
    """Another spelling of its name, which works too and is not listed."""

    @property
    def function_name(self) -> str:
        return re.sub("[ -]", "_", self.name) + "_" * iskeyword(self.name)

    @property
    def function(self) -> Callable[..., "Answer"]:
        """Only this topic is imported."""
        module = importlib.import_module(f"sealkb.topics.{self.topic}")
        function: Callable[..., Answer] = getattr(module, self.function_name)
        return function

    @property
    def help(self) -> tuple[str, str]:
        """What the function's docstring says, and its closing examples with their heading."""
        said, *examples = re.split(r"\n\n(?=Examples?:\n)", inspect.getdoc(self.function) or "")
        return said, "\n\n".join(examples)


COMMANDS = {
    each.name: each
    for each in (
        Command(
            "recommend",
            CHOOSE,
            "selection",
            "Materials: Selector",
            served=True,
            more_formats=("turtle", "trig"),
        ),
        Command("explain", CHOOSE, "selection", served=True),
        Command("compare", CHOOSE, "comparing", "Materials: Compare", served=True),
        Command("substitute", CHOOSE, "comparing", "Materials: Substitutes", served=True),
        Command("groove design", CHOOSE, "grooves", "Grooves: Groove design", served=True),
        Command("groove check", CHOOSE, "grooves", "Grooves: Groove check", served=True),
        Command("groove fit", CHOOSE, "grooves", "Grooves: Rings for a groove", served=True),
        Command("batch", CHOOSE, "batch", "Equipment list"),
        Command("standardise", CHOOSE, "batch", spelling="standardize"),
        Command("diagnose", FAILURE, "diagnosis", "Maintenance: Diagnose", served=True),
        Command("fluid", LOOK_UP, "fluids"),
        Command("fluid search", LOOK_UP, "fluids", served=True, has_units=False),
        Command("fluid show", LOOK_UP, "fluids", served=True),
        Command("material", LOOK_UP, "materials", "Materials: Data sheets", served=True),
        Command("ratings", LOOK_UP, "ratings", "Materials: Matrix", served=True),
        Command("size", LOOK_UP, "sizes", "Sizes, ports: Ring sizes", served=True),
        Command("fit", LOOK_UP, "sizes", "Sizes, ports: Fits", served=True),
        Command("callout", LOOK_UP, "callouts", "Materials: Call-outs", served=True),
        Command("query", LOOK_UP, "queries", "Query", more_formats=("turtle",)),
        Command("inspect", STORES, "inspection", "Maintenance: Inspection", served=True),
        Command("shelf-life", STORES, "shelf_life", "Maintenance: Shelf life", served=True),
        Command("import", OWN, "datasets", has_units=False),
        Command("template", OWN, "datasets", has_units=False, has_formats=False),
        Command("sources", OWN, "datasets", served=True, has_units=False),
        Command("remove", OWN, "datasets", has_units=False),
        Command("rules", OWN, "own_rules", has_units=False),
        Command("rules add", OWN, "own_rules", has_units=False),
        Command("rules remove", OWN, "own_rules", has_units=False),
        Command("export", OWN, "export", has_units=False, has_formats=False),
        Command("validate", CHECK, "checks", has_units=False),
        Command("audit", CHECK, "checks", has_units=False),
        Command("thread", HARDWARE, "threads", "Sizes, ports: Threads", served=True),
        Command("port", HARDWARE, "ports", "Sizes, ports: Ports", served=True),
        Command("spline shaft", HARDWARE, "splines", "Calculators: Splined shaft", served=True),
        Command("spline hub", HARDWARE, "splines", "Calculators: Splined hub", served=True),
        Command("spline gauge", HARDWARE, "splines", "Calculators: Spline gauges", served=True),
        Command("belt", HARDWARE, "belts", "Calculators: Belts", served=True),
        Command("leak", HARDWARE, "leakage", "Calculators: Leaks", served=True),
    )
}
SPELLINGS = {each.spelling: each for each in COMMANDS.values() if each.spelling}
GROUPS = {
    "groove": "Design a groove, check an existing one, or find its ring.",
    "spline": "Pin measurements and gauges for involute splines.\n\nTo GOST 6528-53, a standard "
    "from 1953, for splines to GOST 6033-51. Splines to later or other standards have other tooth "
    "thicknesses.",
}
"""The help of a first word that is no command by itself."""


def prepare_for(words: Sequence[str]) -> None:
    """Begin to open the store, while a command that only reads it imports its topic."""
    reading = (each for each in COMMANDS.values() if each.section not in (OWN, CHECK))
    if words and words[0] in (each.name.split()[0] for each in reading):
        from ingest.cache.opening import open_ahead

        open_ahead()
