"""The whole check of a rule file before it is installed."""

import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.wording import Words
from rules.engine import RuleError
from rules.own.catalogue import built_in_files
from rules.own.mentions import mentions_of, refuse_unknown_names
from rules.own.trials import Run, TrialReport, run_trials
from rules.selection import ServiceCondition
from rules.vetting.files import name_of, refuse_shared_shapes, vet, vet_installed


def check_rule_file(
    kb: KnowledgeBase, name: str, content: bytes, conditions: Sequence[ServiceCondition], run: Run
) -> TrialReport:
    """Raise `InputError` unless the file is fit to be installed under this name.

    `conditions` are tried beside those that the file suggests.
    """
    vetted = vet(content)
    others = [path for path in kb.rule_files if name_of(path) != name]
    refuse_shared_shapes(vetted, vet_installed(others))
    if taken := vetted.finding_names & _built_in_finding_names():
        raise InputError(f"A built-in rule is named {min(taken)!r}. Choose another kb:rule.")
    refuse_unknown_names(kb, mentions_of(vetted))
    with tempfile.TemporaryDirectory(prefix="sealkb-") as folder:
        draft = Path(folder, f"{name}.ttl")
        draft.write_bytes(content)
        try:
            return run_trials(kb, str(draft), vetted, conditions, run)
        except RuleError as error:
            # Its cure is worded for a file that is already installed.
            raise InputError(_renamed(error.parts[0], draft)) from None
        except InputError as error:
            raise InputError(*(_renamed(part, draft) for part in error.parts)) from None


def _renamed(part: Words, draft: Path) -> Words:
    return part.replace(str(draft), draft.name) if isinstance(part, str) else part


def _built_in_finding_names() -> set[str]:
    return {
        name
        for path in built_in_files()
        for name in re.findall(r'kb:rule\s+"([^"]+)"', path.read_text(encoding="utf-8"))
    }
