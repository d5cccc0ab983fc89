"""Writing a query's result in the format that the client accepts. This runs in a worker."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Self

import mimeparse

from kb_cli.web.answering import asked
from sealkb import SealkbError
from sealkb.topics.queries import QueryAnswer
from sealkb.workers.limits import TooLargeError

OF_THE_SERVER = ("sparql", "text", "list", "timeout", "max-rows")
"""The arguments of `query` that no client may give: the first could name a file.

The server passes the query as `text`, which cannot.
"""

# What a client may ask for, and the format that it then gets. The first is the default.
RESULT_TYPES = {
    "application/sparql-results+json": "application/sparql-results+json",
    "application/sparql-results+xml": "application/sparql-results+xml",
    "text/csv": "text/csv",
    "text/tab-separated-values": "text/tab-separated-values",
    "application/json": "application/sparql-results+json",
    "application/xml": "application/sparql-results+xml",
}
GRAPH_TYPES = {
    "text/turtle": "text/turtle",
    "application/n-triples": "application/n-triples",
    "application/rdf+xml": "application/rdf+xml",
    "application/ld+json": "application/ld+json",
    "application/json": "application/ld+json",
    "text/n3": "text/turtle",
}


class NotAcceptableError(SealkbError):
    """The client accepts no format that suits the result."""

    @classmethod
    def offering(cls, media_types: Iterable[str]) -> Self:
        return cls(f"Accept one of these for this result: {', '.join(media_types)}.")


def negotiate(accept: str, offered: Sequence[str]) -> str | None:
    """The offer that the client likes best, the earlier of equals, or None if it takes none."""
    try:
        return mimeparse.best_match(offered[::-1], accept.lower() or "*/*") or None
    except mimeparse.MimeTypeParseException:
        return None


def whole(answer: QueryAnswer) -> QueryAnswer:
    """A result over the row cap is refused.

    The formats cannot say that rows are missing, and standard clients show no headers, so a part
    would pass for the whole.
    """
    if answer.result.truncated:
        raise TooLargeError(
            f"The result has more than {answer.result.size:,} {answer.result.unit}s. Ask for it in "
            "parts with ORDER BY, LIMIT and OFFSET, or start the server with a higher --max-rows."
        )
    return answer


def serialised(
    keywords: Mapping[str, Any], accept: str, kb: object
) -> tuple[bytes, str, list[str]]:
    """The whole result, its media type and its notes."""
    answer, notes = asked("query", keywords, kb)
    offered = GRAPH_TYPES if answer.result.kind == "graph" else RESULT_TYPES
    media_type = negotiate(accept, list(offered))
    if media_type is None:
        raise NotAcceptableError.offering(offered)
    result = whole(answer).result
    write = result.as_rdf if result.kind == "graph" else result.as_results
    return write(offered[media_type]), media_type, notes
