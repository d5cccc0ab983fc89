"""Writing the graph or the ratings out. The writers are imported only when it is called."""

import io
from collections.abc import Callable
from typing import Annotated, BinaryIO, TextIO

from ingest.export.formats import FORMATS, ExportFormat, choose_format
from ontology.errors import InputError, SealkbError, about
from ontology.knowledge_base import KnowledgeBase, source_ids
from ontology.records import json_keys
from ontology.wording import Argument, counted
from sealkb.asking.kinds import FILE
from sealkb.asking.parameters import Parameter
from sealkb.asking.question import Outlet, question
from sealkb.output.answer import Answer
from sealkb.output.document import Code, Document

_OUTPUT = Parameter(FILE, "Write this file. Default: print.", aliases=["o"])
_FORMAT = Parameter(
    help="Default: by the file's suffix, or else turtle.",
    name="format",
    metavar=f"[{'|'.join(each.name for each in FORMATS)}]",
)
_SOURCE = Parameter(help="Only this source.", metavar="ID", takes="many")


@json_keys("format=format.name path count")
class ExportAnswer(Answer):
    """Without a `path`, nothing is exported until `write` gets a stream or `content` is read."""

    format: ExportFormat
    path: str | None
    count: int | None
    write: Callable[[BinaryIO], int]

    @property
    def content(self) -> bytes:
        stream = io.BytesIO()
        self.write(stream)
        return stream.getvalue()

    def summary(self) -> str:
        if self.count is None:
            return f"{self.format.name}, in .content"
        noun = "rating" if self.format.is_chart else "statement"
        return f"Wrote {counted(self.count, noun)} to {self.path}."

    def document(self) -> Document:
        if self.path:
            yield Code(self.summary())


@question
def export(
    kb: KnowledgeBase,
    *,
    output: Annotated[str | None, _OUTPUT] = None,
    format_name: Annotated[str | None, _FORMAT] = None,
    source: Annotated[tuple[str, ...], _SOURCE] = (),
    outlet: Outlet | None,
) -> ExportAnswer:
    """Write the graph as RDF, or the ratings as a chart.

    RDF loads in any triple store. A CSV or xlsx chart can be edited and imported again.

    Examples:
      sealkb export --output sealkb.trig
      sealkb export --source trelleborg --output ratings.xlsx
    """
    from ingest.export import exporting

    path = None if output == "-" else output
    chosen = choose_format(format_name, path)
    with about("source"):
        ids = source_ids(kb, source)
    with about("output"):
        count = exporting.export_file(kb, path, chosen, ids) if path else None
    answer = ExportAnswer(chosen, path, count, lambda to: exporting.export(kb, to, chosen, ids))
    if (stream := outlet and outlet.take()) and not path:
        _print_export(answer, stream)
    return answer


def _print_export(answer: ExportAnswer, stream: TextIO) -> None:
    if answer.format.name == "xlsx" and stream.isatty():
        raise InputError(
            "A workbook cannot be printed. Give ", Argument("output", "FILE.xlsx"), "."
        )
    try:
        answer.write(stream.buffer)
        stream.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise SealkbError(f"The export is incomplete: {error}. Check where it goes.") from error
