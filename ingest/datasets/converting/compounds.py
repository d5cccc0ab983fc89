"""A user's own compounds: the rows of a table that have a family, or that say more of one."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from pyoxigraph import NamedNode

from ingest.charts.columns import is_of_compound
from ingest.charts.model import Line
from ingest.charts.problems import Cell, Problem
from ingest.charts.words import word_for
from ingest.datasets.builder import DatasetBuilder
from ingest.datasets.catalogue import FAMILY, Catalogue
from ingest.datasets.converting.fields import FieldReader, Fields, items
from ingest.datasets.converting.model import Conversion
from ingest.datasets.model import Description, Given, describe
from ingest.tables.headings import MATERIAL_LIMITS
from ingest.tables.table import is_blank
from ontology.callouts import parse_callout
from ontology.errors import InputError
from ontology.phrases import split_temperature
from ontology.quantities import may_mark_thousands, parse_hardness, parse_number
from ontology.terms import iri
from ontology.yes_or_no import read_yes_or_no

_DECLARING = ("family", "hardness", "material_range", *MATERIAL_LIMITS)
_PRICE = re.compile(r"([^\d]*?) ?([0-9][0-9.,' ]*?) ?([^\d.,' ].*)?")
_CURRENCIES = {"€": "EUR", "$": "USD", "£": "GBP"}


def declare_compounds(lines: list[Line], conversion: Conversion, reader: FieldReader) -> None:
    seen, faults = set(), conversion.faults
    for line in (line for line in lines if "material" in line.fields):
        fields = {r: c for r, c in line.fields.items() if r in _DECLARING or is_of_compound(r)}
        fields = {role: cell for role, cell in fields.items() if not is_blank(cell.text)}
        code = line.fields["material"]
        if (
            fields
            and (stated := (code.text, *((r, c.text) for r, c in fields.items()))) not in seen
        ):
            seen.add(stated)
            known = len(faults.problems)
            with faults.problems.at(code):
                _declare(code, fields, conversion, reader)
            faults.claim(faults.problems[known:], code.text)


def _declare(code: Cell, fields: Fields, conversion: Conversion, reader: FieldReader) -> None:
    builder, matcher, faults, *_ = conversion
    known = len(faults.problems)
    hardness, limits = (
        reader.read(fields, "hardness", parse_hardness),
        reader.range_of_compound(fields),
    )
    family = _family(code, fields, conversion)
    if family is None:
        return
    stated: Given = {
        "kb:family": NamedNode(family),
        "kb:hardness": hardness,
        "kb:maker": reader.read(fields, "maker", str) or reader.read(fields, "supplier", str),
        "kb:colour": reader.read(fields, "colour", str.lower),
        "kb:cure": reader.read(fields, "cure", read_cure),
        "kb:statedCallout": reader.read(fields, "callout", _callouts),
    }
    traits = [
        *(reader.read(fields, "traits", partial(reader.links, "trait")) or ()),
        *(iri("trait", key) for key in _ticked("trait", fields, reader)),
    ]
    approvals = list(_approvals(code.text, fields, builder, reader))
    if len(faults.problems) > known:
        return
    properties = describe(stated) | _price(code.text, fields, builder, reader)
    compound = builder.compound(code.text, properties, fields.get("hardness", code))
    matcher.forget()
    for trait in traits:
        builder.add_trait(compound, trait, code)
    for approval in approvals:
        builder.add_approval(approval | describe({"kb:compound": NamedNode(compound)}), code)
    if limits:
        ends: Given = {"kb:minTempC": limits[0], "kb:maxTempC": limits[1]}
        origin = fields.get("material_range") or fields[MATERIAL_LIMITS[0]]
        builder.add_range(describe({"kb:material": NamedNode(compound), **ends}), origin)


def _family(code: Cell, fields: Fields, conversion: Conversion) -> str | None:
    """The family of the row's compound. None if the row is of a whole family, or of no rubber."""
    builder, matcher, faults, *_ = conversion
    catalogue, known = builder.catalogue, matcher.match(code.text)
    is_family = catalogue.has(known.rubber or "", FAMILY)
    family = catalogue.family_of(known.rubber) if known.rubber else None
    if "family" in fields:
        stated = matcher.match(fields["family"].text)
        if stated.is_recognised and not stated.rubber and not known.rubber:
            return None
        if not catalogue.has(stated.rubber or "", FAMILY):
            codes = ", ".join(catalogue.keys_of(FAMILY))
            faults.problems.append(
                Problem(fields["family"], f"Not a family. Choose from: {codes}.")
            )
            return None
        holders = catalogue.holders_of_code(code.text)
        if is_family and family != stated.rubber and holders:
            raise InputError(f"This names the family {catalogue.label(family or '')}. Correct it.")
        # `EPDM 70` beside a maker's data is that maker's code.
        is_family = is_family and family == stated.rubber
        is_family &= bool(holders) or not any(map(is_of_compound, fields))
        family = stated.rubber
    if is_family and not {"material_range", *MATERIAL_LIMITS} & set(fields):
        if any(map(is_of_compound, fields)):
            builder.warn("A maker, an approval or the like is read only for a compound.")
        return None
    if family is None and not known.is_recognised and set(_DECLARING) & set(fields):
        raise InputError("A compound needs a family. Add a family column, with a code such as NBR.")
    if family is None and not known.is_recognised:
        builder.warn(f"{code.text!r} is no known compound. To declare it, add a family column.")
    return family


def read_cure(text: str) -> str | None:
    cure = word_for("cure", re.sub(r"(?i)[ -]*\b(?:cure[ds]?|system|vernetzt)\b", "", text))
    if cure is None:
        raise InputError("Name one cure, such as sulfur, peroxide, bisphenol or platinum.")
    return None if cure == "unknown" else cure


def _callouts(text: str) -> list[str]:
    return [str(parse_callout(each)) for each in text.split("|")]


def _ticked(kind: str, fields: Fields, reader: FieldReader) -> Iterator[str]:
    """The traits or approvals that have a column each, and a yes in it."""
    for role in fields:
        if role.startswith(f"{kind} ") and reader.read(fields, role, _is_ticked):
            yield role.partition(" ")[2]


def _is_ticked(text: str) -> bool:
    """A number is a count in stock."""
    return bool(int(text)) if text.isdecimal() else read_yes_or_no(word_for("trait", text) or text)


def _approvals(
    code: str, fields: Fields, builder: DatasetBuilder, reader: FieldReader
) -> Iterator[Description]:
    """One that is not known, or that has other words beside it, is not held: `FDA pending`."""
    for key in _ticked("approval", fields, reader):
        yield describe({"kb:approval": iri("approval", key)})
    for role in (each for each in fields if each.startswith("approvals")):
        for listed in items(fields[role].text.replace("|", ";")):
            # A bracket, or the slash of 1935/2004, is a part of one name.
            for name in re.split(r"(?:,|&|\+| and |(?<![0-9])/(?!ANSI))(?![^(]*\))", listed):
                if held := _approval(name.strip(), builder.catalogue):
                    yield held
                elif name.strip():
                    builder.warn(
                        f"{code}: {name.strip()!r} is no approval that can be asked for, so it "
                        "is not counted."
                    )


def _approval(name: str, catalogue: Catalogue) -> Description | None:
    """`WRAS (85 °C)` holds in water up to that."""
    with suppress(InputError):
        rest, span = split_temperature(name)
        words = [w for w in re.split(r"[\s()]+", rest) if word_for("approval", w) is None]
        found = catalogue.approvals.find(rest) or catalogue.approvals.find(" ".join(words))
        if len(found) == 1 and (not span or span.high is not None):
            return describe({"kb:approval": NamedNode(found[0]), "kb:maxTempC": span and span.high})
    return None


def _price(code: str, fields: Fields, builder: DatasetBuilder, reader: FieldReader) -> Description:
    """A price only ranks, so one that cannot be read stops nothing."""
    if "price" not in fields:
        return {}
    text = fields["price"].text
    if tier := word_for("price", text):
        return describe({"kb:price": float(tier), "kb:priceUnit": "tier"})
    with suppress(InputError):
        if (found := _PRICE.fullmatch(text)) and not may_mark_thousands(found[2]):
            figure = re.sub(r"[.,' ](?=[0-9]{3}(?:[.,]|$))(?<!^0[.,])|[' ]", "", found[2])
            in_heading = "".join(re.findall(r"[(\[](.*)[)\]]", reader.heading("price")))
            unit = f"{found[1]}{found[3] or ''}".strip() or in_heading
            unit = "".join(_CURRENCIES.get(letter, letter) for letter in unit)
            if price := parse_number(figure):
                return describe({"kb:price": price, "kb:priceUnit": unit or None})
    builder.warn(f"{code}: the price {text!r} is not read. Write a figure such as 0.35.")
    return {}
