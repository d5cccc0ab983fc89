"""The columns that a query is said to read must give what the whole graph gives."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, Store

from ontology.columns import Facts, as_n_triples, columns_of, packed, unpacked
from ontology.terms import PREFIXES, term
from rules.engine.reading import reading_of

NODES = ("fluid:a", "fluid:b", "family:A", "compound:C1", "<urn:example:x>")
VALUES = (*NODES, "1", "2.5", '"dynamic"', '"two words"', "true")
NAMES = ("kb:p", "kb:q", "kb:r")
TARGET = term("kb:ServiceCondition")
HEAD = "".join(f"@prefix {name}: <{to}> ." for name, to in PREFIXES.items())

TRIPLES = st.tuples(*map(st.sampled_from, (NODES, NAMES, VALUES))).map(" ".join)
VARIABLE = st.sampled_from(["$this", "?a", "?b", "?c"])
PATH = st.sampled_from(
    [*NAMES * 6, "kb:p/kb:q", "kb:p|kb:r", "^kb:q", "kb:p/kb:q?", "kb:r*", "(kb:p/kb:q)+", "?any"]
) | st.sampled_from([*NAMES * 3, "!kb:p", "kb:q*/kb:r", "a"])
OBJECT = st.one_of(VARIABLE, VARIABLE, st.sampled_from([*VALUES, "[]", "[ kb:q ?b ]"]))
PLAIN = st.builds(
    lambda subject, said: f"{subject} {' ; '.join(map(' '.join, said))} .",
    st.one_of(VARIABLE, VARIABLE, st.sampled_from(NODES)),
    st.lists(st.tuples(PATH, OBJECT), min_size=1, max_size=2),
)
AROUND = st.sampled_from(
    [
        "OPTIONAL { % }",
        "FILTER NOT EXISTS { % }",
        "FILTER (?a = 1 || EXISTS { % })",
        "MINUS { % }",
        "FILTER EXISTS { % }",
        "{ % }",
        "{ ?c kb:q 1 } UNION { % }",
        "{ SELECT (COUNT(*) AS ?n) { % } }",
        "{ % } UNION { ?a kb:r ?c }",
        "{ SELECT $this (COUNT(*) AS ?n) WHERE { % } GROUP BY $this }",
        "VALUES ?a { fluid:a family:A } # kb:p }\n %",
    ]
)
PATTERN = st.recursive(
    PLAIN,
    lambda inner: (
        st.builds(lambda around, part: around.replace("%", part), AROUND, inner)
        | st.lists(inner, min_size=2, max_size=3).map(" ".join)
    ),
    max_leaves=4,
)


def reading(pattern):
    return reading_of(f"{{ {pattern} }}", PREFIXES, [str(TARGET).encode()])


def columns(triples):
    store = Store()
    text = " . ".join([f"fluid:a a {TARGET}", *triples, ""])
    store.load(HEAD + text, RdfFormat.TURTLE)
    return columns_of(as_n_triples(store))


def match(pattern, found):
    facts = Facts()
    facts.add(found)
    return reading(pattern).match(facts)


def read(pattern, found):
    return (met := match(pattern, found)) and met.columns


def rows(pattern, texts):
    store = Store()
    store.load(b"".join(texts), RdfFormat.N_TRIPLES)
    query = f"SELECT $this ?a ?b ?c ?n {{ $this a {TARGET} LATERAL {pattern} }}"
    return Counter(map(tuple, store.query(query, prefixes=PREFIXES)))


@settings(max_examples=150)
@given(st.lists(TRIPLES, min_size=8, max_size=25), PATTERN)
def test_what_is_not_read_changes_nothing(triples, pattern):
    found = columns(triples)
    whole, met = [column.text for column in found], match(pattern, found)
    where = f"{{ {pattern} }}"
    expected = rows(where, whole)
    # The graph may also hold what other rules have read.
    for others in ([], whole[::2]):
        found_rows = rows(met.shortened(where), [*met.columns, *others]) if met else Counter()
        assert found_rows == expected


def test_a_group_that_cannot_match_is_left_out_of_the_query():
    pattern = "?a kb:p ?b OPTIONAL { ?a kb:q ?c } OPTIONAL { ?a kb:p ?c MINUS { ?a kb:r 1 } }"
    shortened = match(pattern, columns(["family:A kb:p 1"])).shortened(f"{{ {pattern} }}")
    assert (shortened.count("kb:p"), shortened.count("kb:q"), shortened.count("kb:r")) == (2, 0, 0)


def test_a_property_is_read_only_of_the_nodes_that_can_match():
    found = columns(["family:A kb:p 1", "family:A kb:q 1", "fluid:b kb:q 2"])
    assert b"fluid:b" not in b"".join(read("?a kb:p ?b ; kb:q ?c", found))
    assert b"fluid:b" not in b"".join(read("?a kb:p ?b OPTIONAL { ?a kb:q ?c }", found))
    assert read("?a kb:p 2", found) is None


@pytest.mark.parametrize(
    ("pattern", "is_skipped"),
    [
        ("{ ?a kb:q ?b } UNION { ?a kb:r ?b }", True),
        ("{ ?a kb:q ?b } UNION { ?a kb:p ?b }", False),
        ("?a kb:p ?b FILTER EXISTS { ?a kb:q ?c }", True),
        ("?a kb:p ?b FILTER NOT EXISTS { ?a kb:q ?c }", False),
        ("?a kb:p ?b FILTER (!EXISTS { ?a kb:q ?c })", False),
        ("?a kb:p ?b MINUS { ?a kb:q ?c }", False),
        ("{ SELECT (COUNT(*) AS ?n) { ?a kb:q ?c } }", False),
    ],
)
def test_a_rule_is_skipped_only_if_a_group_that_it_needs_cannot_match(pattern, is_skipped):
    assert (read(pattern, columns(["family:A kb:p 1"])) is None) == is_skipped


def test_packed_columns_come_back():
    found = columns(['family:A kb:p "a\\n# b"', "fluid:b kb:q 2"])
    assert unpacked(packed(found)) == sorted(found)


@pytest.mark.parametrize(
    ("pattern", "computes"),
    [
        ("FILTER (?a * 2 > 1)", True),
        ("FILTER (?a<?b/2&&?c>1)", True),
        ("BIND (STR((?a) +1) AS ?b)", True),
        ("{ SELECT (AVG(?a) AS ?b) { ?c kb:p ?a } }", True),
        ("FILTER (?a - 1 > 0)", False),
        ('FILTER (STR(?b) = "a*b" && ?a > -5) ?a kb:p/kb:q* ?c', False),
        ("{ SELECT (COUNT(*) AS ?b) { ?c kb:p ?a } }", False),
    ],
)
def test_arithmetic_is_noticed(pattern, computes):
    assert reading(pattern).computes is computes


def test_a_rule_on_the_date_is_not_remembered():
    assert reading("FILTER (YEAR(now()) > 2030)").changes_by_itself
    assert not reading('FILTER (?a = "NOW()")').changes_by_itself
