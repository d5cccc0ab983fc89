"""Finding a node in the text beside the store."""

from collections import defaultdict

from hypothesis import given
from hypothesis import strategies as st

from ontology.ready_nodes import ReadyNodes, ready_text, without_nodes

SUBJECTS = st.text("ab:1-", max_size=4).map(lambda key: f"<urn:{key}>".encode())
VALUES = st.sampled_from([b'"1"', b"<urn:a>", rb'"\n\n<urn:a> x"', b'"%s"' % (b"x" * 5000)])


@given(st.sets(st.tuples(SUBJECTS, VALUES)), st.lists(SUBJECTS), st.sets(SUBJECTS))
def test_a_node_is_found_whole_or_not_at_all(statements, asked, dropped):
    lines = defaultdict(set)
    for subject, value in statements:
        lines[subject].add(b"%s <urn:p> %s .\n" % (subject, value))
    text = ready_text(line for each in lines.values() for line in each)
    ready = ReadyNodes(without_nodes(text, dropped))
    for subject in (*asked, *list(lines), *dropped):
        expected = None if subject in dropped else b"".join(sorted(lines[subject])) or None
        assert ready.get(subject) == expected
