"""Python for the tables that no declaration fits: a module per topic, each with `load(graph)`."""

import importlib
import pkgutil

from ontology.statements import Statements


def load_programmed(graph: Statements) -> None:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}").load(graph)
