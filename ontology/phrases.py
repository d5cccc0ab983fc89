"""Taking a temperature, a concentration or a state out of a name. Each gives the rest with it."""

import re
from typing import NamedTuple

from ontology.errors import InputError
from ontology.qualifiers import (
    AMOUNT,
    AMOUNT_UNIT,
    IN_WATER,
    PER_CENT,
    PERCENTAGE,
    WORDS,
    Qualifier,
    parse_qualifier,
)
from ontology.quantities import (
    DASHES,
    DEGREE,
    FIGURE,
    LEADING_BOUND,
    RANGE_MARK,
    TRAILING_BOUND,
    Span,
    may_have_a_bound,
    parse_pressure,
    parse_temperatures,
)
from ontology.terms import plain_number
from ontology.units import BAR_PER_UNIT

_BOUND = rf"(?P<bound>{LEADING_BOUND})? ?"
_SIGNED = rf"(?:(?<![\w%])[-+{DASHES}])?(?![.,]|[0-9]{{5}}){FIGURE}"
# In "MIL-H-5606 -65°F to 235°F" the first figure belongs to the name.
_TEMPERATURE = (
    rf"(?P<lead>[,;(@] ?|\bat )?(?P<text>{_BOUND}(?<![0-9.])(?:{_SIGNED}(?: ?{DEGREE} ?[CF]?)?"
    rf"{RANGE_MARK})?{_SIGNED} ?(?P<degree>{DEGREE} ?)?[CF])\b(?! to [-+{DASHES}]?[0-9])"
)
_PERCENTAGE = rf"{_BOUND}(?<![\w.])(?!,){PERCENTAGE}(?: ?(?:{TRAILING_BOUND}))?(?:{IN_WATER})?"
_DURATION = (
    rf"(?:\bfor |/ ?)?(?<![\w.,-])(?P<text>(?:{FIGURE}{RANGE_MARK})?{FIGURE} ?"
    r"(?:(?-i:[hs])|secs?|seconds?|mins?|minutes?|hrs?|hours?|days?)"
    r"(?: ?(?:/|a |per |each |every )(?:day|week|month|year|shift|cycle|batch)"
    r"| daily| weekly| monthly)?)(?![\w-])\.?"
)


class StatedPhase(NamedTuple):
    temperature: Span | None
    pressure_bar: float | None


def split_duration(name: str) -> tuple[str, str | None]:
    """`Steam 135 °C for 30 min`, `caustic (2 h a day)`."""
    match = next(iter(_matches(_DURATION, name, "[hsmd]")), None)
    if match and (rest := without(name, *match.span())):
        return rest, match["text"]
    return name, None


def split_phase(name: str) -> tuple[str, StatedPhase | None]:
    """Any name at all, then `at` or `@` and nothing but a temperature, a pressure or both."""
    if not (match := re.fullmatch(r"(?i)(.+)(?: at |@)(.+)", name)):
        return name, None
    if re.fullmatch(rf" ?(?:{_SIGNED}{RANGE_MARK})?{_SIGNED}", match[2]):
        raise InputError(f"Give {match[2].strip()} its unit: °C, °F, bar or psi.")
    if re.fullmatch(rf" ?(?:{FIGURE}{RANGE_MARK})?{FIGURE} ?K", match[2]):
        return tidy_name(match[1]), StatedPhase(parse_temperatures(match[2]), None)
    # Each split leaves a rest, for which the x stands.
    rest, temperature = split_temperature(f"x at {match[2].strip()}", bare_units=True)
    rest, pressure = split_pressure(rest)
    if not re.fullmatch(r"x(?: at)?[ ,/]*(?:and)?", rest):
        return name, None
    return tidy_name(match[1]), StatedPhase(temperature, pressure)


def at_phase(name: str, temp_c: tuple[float, float] | None, pressure_bar: float | None) -> str:
    """What `split_phase` takes apart.

    >>> at_phase("milk", (4, 72), 2.5), at_phase("milk", None, None)
    ('milk at 4..72 °C, 2.5 bar', 'milk')
    """
    ends = "..".join(dict.fromkeys(plain_number(round(end, 2)) for end in temp_c or ()))
    bar = "" if pressure_bar is None else f"{plain_number(round(pressure_bar, 3))} bar"
    figures = ", ".join(filter(None, (ends and f"{ends} °C", bar)))
    return f"{name} at {figures}" if figures else name


def split_temperature(name: str, bare_units: bool = False) -> tuple[str, Span | None]:
    """`Water, 80°C`. `Oil 80C` may be a product's name, so it is split only with `bare_units`."""
    name = name.replace("℃", "°C").replace("℉", "°F")
    for match in _matches(_TEMPERATURE, name, rf"(?:{DEGREE} ?)?[CF]\b"):
        if bare_units or any(match[part] for part in ("lead", "bound", "degree")):
            opening = "(" * ("(" in (match["lead"] or ""))
            if rest := tidy_name(f"{name[: match.start()]} {opening}{name[match.end() :]}"):
                return rest, parse_temperatures(match["text"])
    return name, None


def split_pressure(name: str) -> tuple[str, float | None]:
    """`Steam 10 bar` and `150 psig steam`. Of steam alone, `150#` and `150 lb` are a pressure."""
    if "steam" in name.lower():
        name = re.sub(r"(?i)(?<=[0-9]) ?(?:#(?![0-9])|lbs?\b)", " psi", name)
    units = "|".join(unit for unit in BAR_PER_UNIT if unit != "pa")
    pattern = rf"(?:@ ?|\bat )?({_BOUND}(?<![\w.,]){FIGURE} ?(?:{units})(?:[ga]|\([ga]\))?)(?!\w)"
    match = next(iter(_matches(pattern, name, units)), None)
    if match and (rest := without(name, *match.span())):
        return rest, parse_pressure(match[1])
    return name, None


def split_percentage(name: str, anywhere: bool = False) -> tuple[str, Qualifier | None]:
    """`Acetic Acid 20%` and `20% acetic acid`. A mixture of several percentages stays whole.

    So does `Petrol, 10% ethanol`, unless `anywhere`: then the caller must know the rest as a name.
    """
    matches = _matches(_PERCENTAGE, name, PER_CENT)
    if len(matches) == 1:
        before, after = name[: matches[0].start()], name[matches[0].end() :]
        at_end = not after.strip(" )]") or tidy_name(after).strip("()").lower() in WORDS
        if (anywhere or at_end or not before.strip()) and (rest := tidy_name(f"{before} {after}")):
            return rest, parse_qualifier(matches[0][0])
    return name, None


def split_amount(name: str) -> tuple[str, Qualifier | None]:
    """`NaOH 2 M`, `150 ppm chlorine` and `Citric acid, 50 g/l`."""
    # Nobody states parts per million to three decimals.
    name = re.sub(r"(?<=[0-9])[.,](?=[0-9]{3} ?ppm)(?<!\b0[.,])", "", name)
    pattern = rf"{_BOUND}(?<![\w.,-]){AMOUNT}(?![\w/-])(?:{IN_WATER})?"
    matches = _matches(pattern, name, rf"(?:{AMOUNT_UNIT})\b")
    if len(matches) == 1 and (rest := without(name, *matches[0].span())):
        return rest, parse_qualifier(matches[0][0], bounded_amounts=True)
    return name, None


def _matches(pattern: str, name: str, unit: str) -> list[re.Match[str]]:
    """Of a pattern that needs a figure before this unit. It takes milliseconds to compile."""
    if not re.search(f"[0-9] ?(?:{unit})", name, re.IGNORECASE):
        return []
    if not may_have_a_bound(name):
        pattern = pattern.replace(LEADING_BOUND, "(?!)").replace(TRAILING_BOUND, "(?!)")
    return list(re.finditer(pattern, name, re.IGNORECASE))


def without(name: str, start: int, end: int) -> str:
    """A name with a stretch cut out of it."""
    return tidy_name(f"{name[:start]} {name[end:]}")


def split_word(name: str) -> tuple[str, Qualifier | None]:
    """`Chlorine (dry)`, `Nitric acid, conc.`, `Wet chlorine` and `Ammonia 2 molar`."""
    words = "|".join(sorted(WORDS, key=len, reverse=True))
    found = rf"(?:{words}|(?![.,]){FIGURE} ?(?:molar|normal))"
    match = re.search(rf"^({found})\.? |(?<=[ ,(])({found})\.?\)?$", name, re.IGNORECASE)
    if match and (rest := tidy_name(name[: match.start()] + name[match.end() :])):
        return rest, parse_qualifier(match[1] or match[2])
    return name, None


def tidy_name(name: str) -> str:
    """A name without the punctuation that held what was cut out of it."""
    name = re.sub(r"[(\[][\s,;]*(?:[)\]]|$)", " ", name)
    name = re.sub(r"\([\s,;]+", "(", re.sub(r"[\s,;]+\)", ")", name))
    return " ".join(name.split()).replace(" ,", ",").strip(f" ,;:@-{DASHES}")


def balanced(text: str) -> str:
    """A piece of a name, without a bracket whose partner was cut off or that holds all of it."""
    text = tidy_name(text)
    if text.count("(") != text.count(")"):
        text = re.sub(r"^([^()]*)\)|\(([^()]*)$", r"\1 \2", text)
    if whole := re.fullmatch(r"\(([^()]*)\)", text := tidy_name(text)):
        return whole[1]
    return text.strip("[] ")
