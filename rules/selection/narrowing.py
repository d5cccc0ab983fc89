"""The knowledge base as far as it bears on one family, for judging that in many services.

No built-in rule holds against a material what is known of another family. With the others left
out, the same rules give the same verdicts in about half the time, though a reason in favour may be
missing. A user's rule may read anything, so it is never run on less.
"""

import re

from ontology.columns import columns_of, packed, unpacked
from ontology.knowledge_base import KnowledgeBase
from ontology.materials import MATERIAL_LIST, Material, all_materials
from ontology.terms import term

_OF_A_MATERIAL = re.compile(
    rf"^(\S+) (?:{term('kb:material')}|{term('kb:compound')}) (\S+) \.$".encode(), re.MULTILINE
)


class Narrowed(KnowledgeBase):
    """A recommendation from it has only the `kin`."""

    def __init__(self, kb: KnowledgeBase, material: Material) -> None:
        super().__init__(kb.store, {}, (), kb._memos, kb._ready)
        lineage, self._whole = set(material.takes_ratings_of), kb
        materials = all_materials(kb)
        self.kin = {a: m for a, m in materials.items() if lineage.intersection(m.takes_ratings_of)}
        """By their IRIs, those that take their ratings from the same family."""
        self._others = {f"<{each}>".encode() for each in materials.keys() - self.kin}

    def slice(self, name: str) -> bytes:
        whole = self._whole.slice(name)
        if name == MATERIAL_LIST:
            return whole
        return packed(
            columns_of(self.without_others(b"".join(column.text for column in unpacked(whole))))
        )

    def without_others(self, n_triples: bytes) -> bytes:
        """Less the other materials, and the nodes that are about none but them."""
        about = _OF_A_MATERIAL.findall(n_triples)
        kept = {node for node, material in about if material not in self._others}
        dropped = self._others | {node for node, _ in about} - kept
        lines = n_triples.splitlines(keepends=True)
        return b"".join(line for line in lines if line[: line.find(b" ")] not in dropped)
