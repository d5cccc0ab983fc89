"""A ring's numbers: Parker, AS568, JIS, BS 4518, military, British and French."""

import re
from bisect import bisect
from typing import NamedTuple

from ontology.citation import Citation
from ontology.errors import InputError
from ontology.knowledge_base import KnowledgeBase
from ontology.node import Node
from ontology.quantities import tidied
from ontology.records import json_keys
from ontology.terms import iri
from rules.published import errata_notes
from rules.sizes.catalogue import numbered_ring, numbered_sizes
from rules.sizes.lines import lines_of, ring_in_line
from rules.sizes.ring import Ring

FORMS = "Give a number (2-214, P20, 0206-24, MS28775-214) or ID x section (24.99x3.53)."
_PARKER_NUMBER = r"([0-9])[ -]([0-9]{3,4})"
_DASH_NUMBER = r"(?:AS[ -]?568 ?[A-F]?|BS[ -]?(?:1806)?|DASH)?[ -]{0,2}([0-9]{3})"
_JIS = r"(?:JIS[ -]?(?:B[ -]?2401(?:-1)?)?[ -]?)?([PGSV])[ -]?([0-9]{1,4}(?:[.,][0-9])?) ?(A?)"
_BS_4518 = r"(?:BS[ -]?(?:4518)?[ -]?)?([0-9]{4})[ -]([0-9]{2})"
_PART_NUMBER = r"(MS|AS|AN|NAS|M)[ -]?([0-9]{3,5})(?:[/-]([0-9]))?[ -]([0-9]{1,3})A?"
# Pattern as people type a code, and the code as the tables print it.
_REFERENCE_FORMS = (
    (r"AN[ -]?(6227|6230) ?B?[ -]([0-9]{1,2})", "AN{}B-{}"),
    (r"AN[ -]?([0-9]{1,2})", "AN-{}"),
    (r"R[ .-]{0,2}([0-9]{3})", "R.{}"),
    (r"R[ .-]{0,2}([0-9]{1,2}) ?(A?)", "R-{}{}"),
)


@json_keys("system code approximate source notes")
class CrossReference(NamedTuple):
    """`approximate` marks a code whose ring differs slightly from the Parker size."""

    system: str
    code: str
    ring_code: str
    approximate: bool
    source: Citation
    notes: tuple[str, ...]


def cross_references(kb: KnowledgeBase, ring: Ring) -> list[CrossReference]:
    """Every other code of a ring."""
    return _references(kb, "kb:parkerSize", ring.code) if ring.code else []


def _references(kb: KnowledgeBase, name: str, value: str) -> list[CrossReference]:
    return [_reference(kb, node) for node in kb.nodes("kb:SizeReference", {name: value})]


def _reference(kb: KnowledgeBase, node: Node) -> CrossReference:
    return CrossReference(
        node.text("kb:sizeSystem"),
        node.text("kb:code"),
        node.text("kb:parkerSize"),
        node.flag("kb:approximateSize"),
        node.citation,
        tuple(errata_notes(kb, node.citation, node.text("kb:code"))),
    )


def ring_by_code(kb: KnowledgeBase, text: str) -> Ring:
    name = _name(text)
    if match := re.fullmatch(_PARKER_NUMBER, name):
        return _by_number(kb, f"{match[1]}-{match[2]}")
    if match := re.fullmatch(_DASH_NUMBER, name):
        return _by_dash_number(kb, match[1])
    if match := re.fullmatch(_JIS, name):
        return _by_jis_code(kb, match[1], match[2].replace(",", "."), match[3])
    if match := re.fullmatch(_BS_4518, name):
        return _by_bs_code(kb, match[1], match[2])
    for pattern, form in _REFERENCE_FORMS:
        if match := re.fullmatch(pattern, name):
            return _by_reference(kb, form.format(*(part.lower() for part in match.groups())))
    if match := re.fullmatch(_PART_NUMBER, re.sub("^MIL-?[PR]-?", "M", name)):
        sheet = f"/{match[3]}" if match[3] else ""
        return _by_part_number(kb, match[1] + match[2] + sheet, match[4])
    raise InputError(f"Cannot read the ring size {text!r}. {FORMS}")


def ring_backed_by(kb: KnowledgeBase, text: str) -> Ring | None:
    """The O-ring of the back-up ring with this number, or None if the text is no such number."""
    match = re.fullmatch(r"(?:PARBAK )?8[ -]([0-9]{3})", _name(text))
    if not match:
        return None
    if kb.node(iri("backup-ring", f"8-{match[1]}")) is None:
        raise InputError(f"The tables have no back-up ring 8-{match[1]}. Check the number.")
    return _by_dash_number(kb, match[1])


def _name(text: str) -> str:
    return tidied(text).upper().removeprefix("PARKER").strip(" #")


def _by_dash_number(kb: KnowledgeBase, dash: str) -> Ring:
    return _by_number(kb, f"{3 if dash.startswith('9') else 2}-{dash}")


def _by_number(kb: KnowledgeBase, code: str) -> Ring:
    if ring := numbered_ring(kb, code):
        return ring
    if code.startswith("8-"):
        raise InputError(f"{code} is a back-up ring's number. Give its O-ring, 2-{code[2:]}.")
    series = sorted(size.code for size in numbered_sizes(kb) if size.code[0] == code[0])
    raise _no_such_size(code, series, bisect(series, code))


def _by_jis_code(kb: KnowledgeBase, prefix: str, number: str, suffix: str) -> Ring:
    code = prefix + number + suffix
    sizes = sorted(
        (each, line.code(each) or "", line)
        for line in lines_of(kb, "jis")
        if line.prefix == prefix
        for each in line.numbers
    )
    for each, known, line in sizes:
        if each == float(number) and known.endswith("A") == bool(suffix):
            return ring_in_line(kb, line, each)
    place = bisect([size[0] for size in sizes], float(number))
    raise _no_such_size(code, [size[1] for size in sizes], place)


def _by_bs_code(kb: KnowledgeBase, diameter: str, section: str) -> Ring:
    id_mm, section_mm = int(diameter) / 10, int(section) / 10
    for line in lines_of(kb, "bs4518"):
        if line.section_mm == section_mm and id_mm in line.numbers:
            return ring_in_line(kb, line, id_mm)
    raise InputError(
        f"The tables have no BS 4518 size {diameter}-{section}. Check it, or give the dimensions "
        f"that it spells: {id_mm:g}x{section_mm:g}mm."
    )


def _no_such_size(code: str, codes: list[str], place: int) -> InputError:
    beside = " and ".join(codes[max(place - 1, 0) : place + 1])
    hint = f" The closest numbers: {beside}." if beside else ""
    return InputError(f"The tables have no size {code}.{hint} Check it, or give ID x section.")


def _by_part_number(kb: KnowledgeBase, standard: str, dash: str) -> Ring:
    node = kb.node(iri("part-standard", standard))
    if node is None:
        codes = (known.text("kb:code") for known in kb.nodes("kb:PartStandard"))
        if sheets := [code for code in codes if code.startswith(f"{standard}/")]:
            raise InputError(f"{standard} needs its sheet: {', '.join(sheets)}.")
        raise InputError(f"{standard} is not known as a standard for O-rings. {FORMS}")
    by_tube = node.text("kb:dashNumbering") == "tube"
    ring = _by_dash_number(kb, dash.zfill(2).rjust(3, "9") if by_tube else dash.zfill(3))
    doubt = "" if node.flag("kb:confirmedSize") else " (not confirmed by a cited table)"
    return ring._replace(sources=(node.citation, *ring.sources)).noting(
        f"{standard}-{dash} is read as the size {ring.designation!s}{doubt}. {standard} also "
        "fixes the material and may set closer tolerances; neither is read from here."
    )


def _by_reference(kb: KnowledgeBase, code: str) -> Ring:
    reference = next(iter(_references(kb, "kb:code", code)), None)
    if reference is None:
        raise InputError(f"The cross-references have no code {code}. {FORMS}")
    ring = numbered_ring(kb, reference.ring_code)
    if ring is None:
        raise InputError(
            f"{code} is Parker size {reference.ring_code} ({reference.source}), but the handbook "
            "gives no dimensions for it. Measure the ring and give ID x section."
        )
    notes = [*reference.notes, *ring.notes]
    if reference.approximate:
        notes.insert(0, f"{code} differs slightly from {ring.code}, whose dimensions these are.")
    return ring._replace(sources=(reference.source, *ring.sources), notes=tuple(notes))
