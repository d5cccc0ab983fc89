"""What similar substances suggest where nobody gives a rating. It never changes a verdict."""

from pyoxigraph import NamedNode

from ontology.fluids import Fluid, fluid_at
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.materials import all_materials
from ontology.terms import iri, key_of
from rules.estimates.table import Estimate as Estimate
from rules.estimates.table import read_row

_RATED = """SELECT DISTINCT ?material {
    { BIND ($fluid AS ?form) } UNION { ?form skos:broader $fluid }
    LATERAL { ?rating kb:fluid ?form LATERAL { ?rating kb:grade ?grade ; kb:material ?material } }
}"""


def estimates_for(kb: KnowledgeBase, fluid: Fluid) -> dict[str, Estimate]:
    """By family code, for the families that no source rates in this substance.

    A mixture or a variant has none: what holds for a substance need not hold for its solution.
    """
    estimates = all_estimates(kb, fluid.iri)
    if not estimates:
        return {}
    rated = {row["material"] for row in kb.select(_RATED, fluid=NamedNode(fluid.iri))}
    return {
        family.code: estimates[key_of(column)]
        for family in all_materials(kb).values()
        if family.is_family and rated.isdisjoint(family.takes_ratings_of)
        for column in family.takes_ratings_of
        if key_of(column) in estimates
    }


@remembered
def all_estimates(kb: KnowledgeBase, fluid: str) -> dict[str, Estimate]:
    """By family code, for a fluid's IRI. Where it is rated, they are made without that rating."""

    def names(ids: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(fluid_at(kb, iri("fluid", each).value).name for each in ids)

    row = read_row(key_of(fluid))
    return {code: each._replace(analogues=names(each.analogues)) for code, each in row.items()}
