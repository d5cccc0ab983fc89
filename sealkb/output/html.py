"""A document as HTML, for a page or a notebook. All its words are escaped here."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape
from typing import NamedTuple

from ontology.units import METRIC, Units
from ontology.wording import (
    Argument,
    Badge,
    Cite,
    Gauge,
    Hint,
    Link,
    Span,
    Words,
    in_units,
    parts_of,
)
from rules.engine.findings import Finding
from sealkb.output.document import (
    Advice,
    Block,
    Code,
    Document,
    Drawing,
    Facts,
    Fold,
    Heading,
    Judged,
    Matrix,
    Paragraph,
    Piece,
    Points,
    Steps,
    Table,
    piece_of,
    shown,
)

# A verdict is always a sign or a word as well as a colour.
_SIGNS = {
    **dict.fromkeys(("permitted", "pass"), "✓"),
    **dict.fromkeys(("caution", "warn"), "!"),
    "unknown": "?",
    **dict.fromkeys(("rejected", "fail", "error"), "✕"),
}
_NUMBER = re.compile(r"[-+]?[0-9.]+(e[-+][0-9]+)?\??( %)?|[0-9-]+|none|")
_LONGEST_UNBROKEN = 24


class Html(NamedTuple):
    """A renderer. A page tells it where a link leads and what a field is called."""

    units: Units = METRIC
    target: Callable[[Link], tuple[str, str]] | None = None
    """The address of a link, if it has a page, and the name of that."""
    spell: Callable[[Argument], str] = str
    most_rows: int | None = None

    def document(self, document: Document) -> str:
        return "\n".join(map(self._block, shown(document, can_fold=True)))

    def words(self, words: Words) -> str:
        parts = parts_of(words, self.units)
        return "".join(escape(p) if isinstance(p, str) else self._span(p) for p in parts)

    def _span(self, span: Span) -> str:
        if isinstance(span, Argument):
            return escape(self.spell(span))
        inner = self.words(span.words)
        if isinstance(span, Link):
            if self.target is None:
                return inner or f"<code>{re.sub('[ -]', '_', span.command)}()</code>"
            address, page = map(escape, self.target(span))
            return f'<a href="{address}">{inner or page}</a>' if address else inner or page
        if isinstance(span, Badge):
            sign = f'<span aria-hidden="true">{_SIGNS[span.verdict]}</span>'
            return f'<span class="badge {span.verdict}">{sign} {inner or span.verdict}</span>'
        if isinstance(span, Gauge):
            return _gauge(span) + inner
        if isinstance(span, Cite):
            return inner and f" <cite>{inner}</cite>"
        return "" if isinstance(span, Hint) else f"<b>{inner}</b>"

    def _block(self, block: Block) -> str:
        match block:
            case Heading(words, aside, level):
                small = f" <small>{self.words(aside)}</small>" if aside else ""
                tag = f"h{max(level, 2)}"
                return f"<{tag}>{self.words(words)}{small}</{tag}>"
            case Paragraph(words, quiet):
                said = self.words(words or "").strip()
                return said and _tag("p", said, "quiet" * quiet)
            case Facts():
                rows = ((name, map(self.words, values)) for name, values in block.filled())
                return self._facts((name, (_tag("dd", v) for v in values)) for name, values in rows)
            case Table():
                return self._table(*block.filled())
            case Matrix():
                return self._matrix(block)
            case Points(items, names):
                is_judged = any(isinstance(each, Finding) for each in items)
                style = "names" if names else "reasons" if is_judged else "points"
                said = "".join(
                    self._item(e.verdict, e.cited)
                    if isinstance(e, Finding)
                    else self._item(None, e)
                    for e in items
                )
                return _tag("ul", said, style)
            case Code(text):
                return _region("Text", _tag("pre", escape(text)), "scroll")
            case Fold(title, blocks, is_open, size):
                counted = f' <span class="count">{size}</span>' if size else ""
                summary = _tag("summary", self.words(title) + counted)
                inner = self.document(blocks())
                return f'<details class="fold"{" open" * is_open}>{summary}{inner}</details>'
            case Drawing(svg, downloads):
                # It escapes its own text.
                sheet = _region("Drawing", svg(self.units), "scroll")
                return _tag("figure", sheet + self._downloads(downloads), "drawing")
            case Steps(links):
                buttons = "".join(self._buttons(links, first="button primary"))
                return buttons and _tag("p", buttons, "actions steps")
            case Advice():
                sections = (each for each in (*block.sections, *block.last) if each[1])
                return self._facts(((t, [self._section(t, p)]) for t, p in sections), "advice")

    def _downloads(self, links: Sequence[Link]) -> str:
        if not (self.target and links):
            return ""
        hint = _tag("small", "Swipe the drawing sideways to see all of it.", "on-phone")
        return _tag("figcaption", hint + "".join(self._buttons(links)), "actions")

    def _buttons(self, links: Sequence[Link], first: str = "button") -> Iterator[str]:
        for place, link in enumerate(links):
            if self.target:
                style, address = "button" if place else first, escape(self.target(link)[0])
                yield f'<a class="{style}" href="{address}">{self.words(link.words)}</a>'

    def _facts(self, rows: Iterable[tuple[Words, Iterable[str]]], style: str = "") -> str:
        said = (_tag("dt", self.words(name)) + "".join(values) for name, values in rows)
        return _tag("dl", "".join(said), f"facts {style}".strip())

    def _section(self, title: str, pieces: Sequence[Piece]) -> str:
        items = (self._item(v, words, Cite(by)) for v, words, by in map(piece_of, pieces))
        return _tag("dd", _tag("ul", "".join(items), "reasons"), f"on-{title.lower()}")

    def _item(self, verdict: str | None, *words: Words) -> str:
        said = _tag("span", "".join(map(self.words, words)))
        return _tag("li", f"{sign_of(verdict)} {said}" if verdict else said)

    def _matrix(self, matrix: Matrix) -> str:
        head = "".join(f'<th scope="col">{self.words(name)}</th>' for name in matrix.header)
        body = "\n".join(
            f'<tr><th scope="row">{self.words(name)}</th>{"".join(map(self._cell, cells))}</tr>'
            for name, cells in matrix.rows
        )
        verdicts = ("permitted", "caution", "unknown", "rejected")
        legend = _tag("ul", "".join(self._item(each, each) for each in verdicts), "legend")
        table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
        return legend + _region("Comparison", table, "scroll matrix comparison")

    def _cell(self, cell: Judged) -> str:
        said = f"{sign_of(cell.verdict)} {escape(cell.words)}"
        if cell.reasons:
            said = _tag("details", _tag("summary", said) + self._block(Points(cell.reasons())))
        return _tag("td", said)

    def _table(self, header: Sequence[Words], every_row: Sequence[Sequence[Words]]) -> str:
        rows = every_row[: self.most_rows]
        styles = [
            _column_style([in_units(cell, self.units) for cell in column])
            for column in zip(*rows, strict=True)
        ]
        head = "".join(
            f'<th scope="col" class="{"number" * (style == "number")}">{self.words(name)}</th>'
            for name, style in zip(header, styles, strict=True)
        )
        body = "\n".join(
            _tag(
                "tr", "".join(_tag("td", self.words(c), s) for c, s in zip(r, styles, strict=True))
            )
            for r in rows
        )
        # On a phone, rows of sentences are stacked, and columns of figures stay side by side.
        style = "stacked" * ("prose" in styles and "number" not in styles)
        table = _tag("table", f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>", style)
        named = ", ".join(filter(None, (in_units(name, self.units) for name in header)))
        rest = len(every_row) - len(rows)
        more = f"<p>{rest} more rows are in <code>.to_frame()</code>.</p>" if rest else ""
        return _region(f"Table: {named}", table, "scroll") + more


def _tag(name: str, inner: str, style: str = "") -> str:
    return f'<{name} class="{style}">{inner}</{name}>' if style else f"<{name}>{inner}</{name}>"


def sign_of(verdict: str) -> str:
    return (
        f'<span class="sign {verdict}" role="img" aria-label="{verdict}">{_SIGNS[verdict]}</span>'
    )


def _region(label: str, inner: str, style: str) -> str:
    """What may be wider than a phone scrolls by itself, also from the keyboard."""
    role = f'role="region" aria-label="{escape(label)}" tabindex="0"'
    return f'<div class="{style}" {role}>{inner}</div>'


def _gauge(gauge: Gauge) -> str:
    """A dot for the figure on a band for what is allowed. A lone limit is seen against zero."""
    limits = [limit for limit in (gauge.low, gauge.high) if limit is not None]
    figures = [gauge.value, *limits, *[0.0] * (len(limits) == 1)]
    margin = (max(figures) - min(figures)) / 4 or 1
    left, right = min(figures) - margin, max(figures) + margin
    start, end, dot = (
        round(100 * ((edge if at is None else at) - left) / (right - left), 1)
        for at, edge in ((gauge.low, left), (gauge.high, right), (gauge.value, left))
    )
    return (
        f'<svg class="gauge {gauge.verdict}" width="120" height="14" aria-hidden="true">'
        '<line x2="100%" y1="7" y2="7"/>'
        f'<rect x="{start:.1f}%" width="{end - start:.1f}%" y="3" height="8" rx="2"/>'
        f'<circle cx="{dot:.1f}%" cy="7" r="4.5"/></svg>'
    )


def _column_style(column: Sequence[str]) -> str:
    if all(map(_NUMBER.fullmatch, column)):
        return "number"
    return "figure" if max(map(len, column)) <= _LONGEST_UNBROKEN else "prose"
