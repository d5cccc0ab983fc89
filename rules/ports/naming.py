"""Which rows of the port tables a name such as `9/16-18`, `ORFS -8`, `G1/4` or `12L` stands for."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase, remembered
from ontology.quantities import parse_number, plain_dashes, plain_inches
from ontology.units import MM_PER_INCH
from rules.sizes.lookup import other_seal
from rules.threads.designation import parse_designation, size_name

DASHES_PER_INCH = 16

_FORMS = (
    'Give a thread (M14x1.5, 9/16-18, G1/4), a dash size ("SAE -6", "ORFS -8"), a flange '
    '("code 61 -16", KF25) or a DIN 3865 tube (12L, 16S).'
)
_SERIES = {"L": "L", "LIGHT": "L", "S": "S", "HEAVY": "S"}
_SERIES_WORD = "|".join(_SERIES)
_INCHES = (
    r"(?:(?:(?P<whole>[0-9])[ .-])?(?P<fraction>[0-9]{1,2}/[1-9][0-9]?)"
    r"|(?P<decimal>[0-9]?[.,][0-9]{1,4}|[0-9]))"
    r'(?: ?(?:"|INCH(?:ES)?|IN\.?))?'
)
_INCH_THREAD = _INCHES + r" ?[-X] ?(?P<per_inch>[0-9]{2})(?: ?UN[JS]?F?(?:[- ]{1,3}[23][AB])?)?"
_TUBE = (
    rf"(?P<tube>TUBE )?(?:(?P<before>{_SERIES_WORD})[ -]?)?(?P<size>[0-9]{{1,3}})(?P<mm> ?MM)?"
    rf"(?(before)|(?:[ -]?(?P<after>{_SERIES_WORD}))?)(?P<tube_after> TUBE)?"
)
# Decimal sizes are written to three or four places: 0.562 and 0.5625 are both 9/16.
_SAME_INCH = 0.00051
# No pipe or flange is larger, so a greater whole number is a dash size.
_LARGEST_INCHES = 5


class PortRow(NamedTuple):
    """A row of a port table. `nominal` is what its standard's sizes count."""

    iri: str
    standard: str
    size: str
    thread_mm: float | None
    dash: int | None
    tube_mm: float | None
    per_inch: int | None
    dn: tuple[str, ...]
    nominal: str | None
    named_only: bool

    @property
    def is_metric_thread(self) -> bool:
        return self.size.startswith("M")

    @property
    def listed(self) -> str:
        return f"{self.size} (-{self.dash})" if self.dash and self.nominal != "pipe" else self.size


class Named(NamedTuple):
    """Rows that share one ring, and for a metric port the thread with its classes."""

    rows: list[PortRow]
    thread: str | None = None
    notes: tuple[str, ...] = ()


@remembered
def port_rows(kb: KnowledgeBase) -> list[PortRow]:
    """Every row, by size and then in the order of the standards."""
    standards = {node.iri: node for node in kb.nodes("kb:PortStandard")}
    rows = []
    for node in kb.nodes("kb:Port"):
        standard = standards[node.text("kb:portStandard")]
        dash, per_inch = map(node.optional_number, ("kb:dashNumber", "kb:threadsPerInch"))
        row = PortRow(
            node.iri,
            standard.text("skos:prefLabel"),
            node.text("kb:portSize"),
            node.optional_number("kb:threadDiameterMm"),
            int(dash) if dash else None,
            node.optional_number("kb:tubeDiameterMm"),
            int(per_inch) if per_inch else None,
            tuple(node.texts("kb:nominalDn")),
            standard.optional_text("kb:nominalOf"),
            standard.flag("kb:namedOnly"),
        )
        size = row.thread_mm or row.tube_mm or float(row.dn[0])
        rows.append((size, standard.integer("kb:listPlace"), row.size, row))
    return [each[-1] for each in sorted(rows)]


def rows_named(kb: KnowledgeBase, text: str) -> Named:
    """The rows for a name. A near miss is refused, with the sizes that exist."""
    # Before the standards, as "G1/4 bonded seal" holds the name of one.
    if refusal := other_seal(kb, text):
        raise refusal
    tidy = " ".join(plain_dashes(plain_inches(text)).replace("×", "x").split())
    standards, name = _split_standards(kb, tidy)
    rows = [
        r for r in port_rows(kb) if (r.standard in standards if standards else not r.named_only)
    ]
    if re.match("[Mm] ?[0-9]", name):
        return _by_metric_thread(rows, name, text)
    name = name.upper()
    if match := re.fullmatch(_INCH_THREAD, name.lstrip("- ") if standards else name):
        return Named(_by_inch_thread(kb, rows, match, text, is_named=bool(standards)))
    if rows[0].named_only:
        return Named(_by_nominal_size(rows, name, text))
    # After the name of an inch standard, a number is a dash size even without its dash.
    mark = "[-#]?" if standards else "[-#]"
    if rows[0].dash or not standards:
        dash = int(match[1]) if (match := re.fullmatch(rf"{mark} ?([0-9]{{1,2}})", name)) else None
        if dash is not None:
            return Named(_inch_rows(kb, rows, lambda row: row.dash == dash, text))
    if match := re.fullmatch(_TUBE, name.lstrip("- ") if standards else name):
        return Named(_by_number(rows, match, text))
    raise InputError(f"Cannot read the port {text!r}. {_FORMS}")


def _split_standards(kb: KnowledgeBase, name: str) -> tuple[list[str], str]:
    """The standards that every word beside the size fits, and the size."""
    known = [
        (node.text("skos:prefLabel"), node.texts("kb:standardName"), node.texts("kb:standardWord"))
        for node in kb.nodes("kb:PortStandard")
    ]
    phrases = {phrase for _, names, words in known for phrase in (*names, *words)}
    size, found = name, set[str]()
    for phrase in sorted(phrases, key=lambda each: (-len(each), each)):
        # The first test spares compiling most of the patterns.
        if max(re.findall("[a-z]+", phrase.lower()), key=len) in size.lower():
            size, count = re.subn(_as_typed(phrase), " ", size)
            found |= {phrase} if count else set()
    fitting = [s for s, names, words in known if found & {*names} and found <= {*names, *words}]
    size = " ".join(re.sub(r"[()]|,(?![0-9])", " ", size).split())
    return (fitting, size.rstrip("-/ ")) if fitting else ([], name)


def _as_typed(phrase: str) -> str:
    """A pattern for the whole phrase in any case, with or without its spaces and hyphens."""
    pieces = re.findall("[0-9]+(?:-[0-9]+)?|[A-Za-z]+", phrase)
    before = "(?<![0-9])" if phrase[0].isdigit() else "(?<![A-Z])"
    after = "(?![0-9/])" if phrase[-1].isdigit() else "(?![A-Z])"
    # A lone letter is a thread's class in -6g, -2B and 6H/6g.
    before += "(?<!-[0-9])(?<![A-Z]/[0-9])" * (len(phrase) == 1)
    return f"(?i){before}{'[ -]?'.join(pieces)}{after}"


def _by_metric_thread(rows: list[PortRow], name: str, text: str) -> Named:
    diameter, pitch, classes, left_hand = parse_designation(name)
    metric = [row for row in rows if row.is_metric_thread]
    for row in metric:
        if row.thread_mm == diameter and (pitch is None or row.size == size_name(diameter, pitch)):
            suffixes = ["/".join(classes.values()), "LH" if left_hand else ""]
            note = f"No pitch given: assumed {row.size}, the one {row.standard} port of this size."
            return Named(
                [row],
                "-".join(filter(None, [row.size, *suffixes])),
                (note,) if pitch is None else (),
            )
    raise _no_such_port(text, "metric ports", (row.size for row in metric))


def _by_inch_thread(
    kb: KnowledgeBase, rows: list[PortRow], match: re.Match[str], text: str, *, is_named: bool
) -> list[PortRow]:
    inches = _inches(match)

    def fits(row: PortRow) -> bool:
        # A pipe thread is named after its pipe, and is wider than that.
        same = _has_nominal(row, inches) if row.nominal == "pipe" else _has_thread(row, inches)
        return same and row.per_inch == int(match["per_inch"])

    if not is_named and not any(map(fits, rows)):
        # A pipe thread must be named, as the taper ones have the same pitches.
        rows = [row for row in port_rows(kb) if row.nominal == "tube" and fits(row)] or rows
    return _inch_rows(kb, rows, fits, text)


def _by_nominal_size(rows: list[PortRow], name: str, text: str) -> list[PortRow]:
    """`-16`, `1in`, `1 1/4`, `DN25`, or a bare number, which counts as its standard does."""
    nominal = rows[0].nominal
    number = re.fullmatch(r"(DN|DASH|SIZE|[-#])?[ -]{0,2}([0-9]{1,3})", name)
    if number and (number[1] == "DN" or nominal == "dn"):
        found = [row for row in rows if number[2] in row.dn]
    elif number and (number[1] or int(number[2]) > (2 if nominal == "tube" else _LARGEST_INCHES)):
        found = [row for row in rows if row.dash == int(number[2])]
    elif match := re.fullmatch(_INCHES, name.lstrip("- ")):
        inches = _inches(match)
        found = [row for row in rows if _has_nominal(row, inches)]
        found = found or [r for r in rows if nominal == "tube" and _has_thread(r, inches)]
    else:
        found = []
    if not found:
        raise _no_such_port(text, f"sizes of {rows[0].standard}", (row.listed for row in rows))
    return found


def _inches(match: re.Match[str]) -> float:
    if match["decimal"]:
        return parse_number(match["decimal"])
    numerator, denominator = map(int, match["fraction"].split("/"))
    return int(match["whole"] or 0) + numerator / denominator


def _has_thread(row: PortRow, inches: float) -> bool:
    return bool(row.per_inch) and abs((row.thread_mm or 0) / MM_PER_INCH - inches) < _SAME_INCH


def _has_nominal(row: PortRow, inches: float) -> bool:
    return row.dash == inches * DASHES_PER_INCH


def _inch_rows(
    kb: KnowledgeBase, rows: list[PortRow], fits: Callable[[PortRow], bool], text: str
) -> list[PortRow]:
    if found := [row for row in rows if fits(row)]:
        return found
    if other := next((row for row in port_rows(kb) if row.nominal == "tube" and fits(row)), None):
        raise InputError(
            f"{rows[0].standard} has no port {text!r}, but {other.standard} has that size. "
            f'If you mean it, ask for "{other.standard} -{other.dash}".'
        )
    raise _no_such_port(text, "inch ports", (row.listed for row in rows if row.dash))


def _by_number(rows: list[PortRow], match: re.Match[str], text: str) -> list[PortRow]:
    number, series = int(match["size"]), _SERIES.get(match["before"] or match["after"], "")
    found = [row for row in rows if row.tube_mm == number and row.size.endswith(series)]
    if not (series or match["tube"] or match["tube_after"]):
        rivals = [row.size for row in rows if row.is_metric_thread and row.thread_mm == number]
        if not match["mm"]:
            rivals += [f"{row.standard} -{number}" for row in rows if row.dash == number][:1]
        if rivals:
            names = ", ".join(f'"{name}"' for name in [*(row.size for row in found), *rivals])
            raise InputError(f"The number {text!r} does not say which port. Write one of {names}.")
    if not found:
        raise _no_such_port(text, "tube sizes", (row.size for row in rows if row.tube_mm))
    return found


def _no_such_port(text: str, kind: str, sizes: Iterable[str]) -> InputError:
    known = ", ".join(dict.fromkeys(sizes))
    cure = f"The {kind} are {known}." if known else _FORMS
    return InputError(f"The port tables have no {text!r}. {cure}")
