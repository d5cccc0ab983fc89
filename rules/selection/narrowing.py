"""The facts as far as they bear on one family, for judging that in many services.

No built-in rule holds against a material what is known of another family. With the others left
out, the same rules give the same verdicts in about half the time, though a reason in favour may be
missing. A user's rule may read anything, so it is never run on less.
"""

from collections.abc import Iterator, Sequence

from ontology.columns import Column
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.materials import Material, all_materials
from ontology.terms import term

Kin = frozenset[str]
"""The IRIs of the materials that take their ratings from the same family."""


@remembered
def kin_of(kb: KnowledgeBase, material: Material) -> Kin | None:
    """None where no material may be left out."""
    lineage, materials = set(material.takes_ratings_of), all_materials(kb)
    kin = frozenset(a for a, m in materials.items() if lineage.intersection(m.takes_ratings_of))
    return None if kb.rule_files else kin


def narrowed(kb: KnowledgeBase, columns: Sequence[Column], kin: Kin) -> Iterator[Column]:
    """Less the other materials, and the nodes that are about none but them."""
    others = {f"<{each}>".encode() for each in all_materials(kb).keys() - kin}
    links = [str(term(name)).encode() for name in ("kb:material", "kb:compound")]
    texts = (each.text for each in columns if each.predicate in links)
    about = [line.split()[::2] for text in texts for line in text.splitlines()]
    kept = {node for node, material in about if material not in others}
    dropped = others | {node for node, _ in about} - kept
    for column in columns:
        lines = column.text.splitlines(keepends=True)
        if text := b"".join([line for line in lines if line[: line.find(b" ")] not in dropped]):
            yield column._replace(text=text)
