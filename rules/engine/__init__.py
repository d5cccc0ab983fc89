"""Running SHACL rules over a scratch graph, and reading the findings that they construct."""

from typing import TYPE_CHECKING

from ontology.lazy_exports import lazy_exports
from rules.engine.findings import (
    Doubt,
    Finding,
    Mark,
    RuleError,
    Verdict,
    Wording,
    worst,
    worst_doubt,
)

if TYPE_CHECKING:
    from rules.engine.inference import ENGINES, Engine, Result, Scratch, infer, sliced
    from rules.engine.rule_files import rule_files_beside
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "inference": ["ENGINES", "Engine", "Result", "Scratch", "infer", "sliced"],
            "rule_files": ["rule_files_beside"],
        },
    )

__all__ = [
    "ENGINES",
    "Doubt",
    "Engine",
    "Finding",
    "Mark",
    "Result",
    "RuleError",
    "Scratch",
    "Verdict",
    "Wording",
    "infer",
    "rule_files_beside",
    "sliced",
    "worst",
    "worst_doubt",
]
