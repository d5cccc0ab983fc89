"""The grammar of quantities, for questions, charts and lists. Results are °C, bar and mm.

Where a reader takes a `unit`, that is the unit of a figure that states none, such as a column's.
Patterns stay text until they are used, so that a question compiles only those that it needs.
"""

import re
from typing import NamedTuple

from ontology.errors import InputError
from ontology.names import plain_name
from ontology.terms import plain_number
from ontology.units import BAR_PER_UNIT, MM_PER_INCH

ABSOLUTE_ZERO_C = -273.15
_GY_PER_MRAD = 10_000
TEMPERATURE_UNITS = {"celsius": "C", "fahrenheit": "F", "kelvin": "K", "c": "C", "f": "F", "k": "K"}
_MM_PER_UNIT = {
    **dict.fromkeys(("", "mm"), 1.0),
    "cm": 10.0,
    "m": 1000.0,
    **dict.fromkeys(("in", "in.", "inch", "inches", '"'), MM_PER_INCH),
    **dict.fromkeys(("thou", "mil", "mils"), MM_PER_INCH / 1000),
    **dict.fromkeys(("ft", "feet"), MM_PER_INCH * 12),
}
_FRACTION_SIGNS = dict(
    zip("½¼¾⅛⅜⅝⅞", ("1/2", "1/4", "3/4", "1/8", "3/8", "5/8", "7/8"), strict=True)
)
_AMBIENT = ("ambient", "amb", "ambiante", "rt", "r t", "room", "room temp", "room temperature")
_ATMOSPHERIC = ("atm", "atmospheric", "ambient", "atmos", "amb")
_VACUUM = ("fv", "f v", "full vacuum", "full vac", "vacuum", "vac")

_LEADING_BOUNDS = {
    **dict.fromkeys(("<=", "=<", "≤", "up to", "upto", "maximum", "max.", "max", "to"), "≤"),
    **dict.fromkeys((">=", "=>", "≥", "at least", "minimum", "min.", "min", "from"), "≥"),
    **dict.fromkeys(("<", "below", "under", "less than"), "<"),
    **dict.fromkeys((">", "above", "over", "more than", "greater than"), ">"),
}
_TRAILING_BOUNDS = {
    **dict.fromkeys(("or less", "max.", "max"), "≤"),
    **dict.fromkeys(("or more", "min.", "min", "+"), "≥"),
}
DASHES = "‐‑‒–—―−"
"""What word processors and PDFs make of a hyphen or a minus."""
_PLAIN_DASHES = dict.fromkeys(map(ord, DASHES), "-")
_PLAIN_SIGNS: dict[int, str | int] = {
    **{code: code - 0xFEE0 for code in range(ord("！"), ord("～") + 1)},
    **_PLAIN_DASHES,
    **str.maketrans("º˚″”≦⩽≧⩾", '°°""≤≤≥≥'),
    **str.maketrans({"℃": "°C", "℉": "°F"}),
}
DIMENSION_UNIT = r'(?i:mm|cm|inch|in|"|feet|ft|(?<![a-z])m(?![a-z0-9]))'
FIT_CLASS = "[A-Za-z]{1,2}[0-9]{1,2}"
_SPELLINGS = (
    *((inch, "in") for inch in ("inches", "INCHES")),
    ("…", ".."),
    *((both, "±") for both in ("+/-", "+-")),
)


def _any_of(words: dict[str, str]) -> str:
    return "|".join(
        r"\b" * word[0].isalpha() + re.escape(word) + "(?![a-z])" * word[-1].isalpha()
        for word in words
    )


FIGURE = r"(?:[0-9]{1,9}(?:[.,][0-9]+)?|[.,][0-9]+)"
RANGE_MARK = rf" ?(?:\.\.\.?|…|to|bis|à|[-{DASHES}~÷]) ?"
DEGREE = r"(?:[°º˚]|deg(?:rees?|\.)?)"
LEADING_BOUND, TRAILING_BOUND = _any_of(_LEADING_BOUNDS), _any_of(_TRAILING_BOUNDS)
HARDNESS_UNIT = r" ?°? ?(?:sh(?:ore)?\.? ?a?|duro(?:meter)?|a)?"
_NUMBER = rf"[-+]?{FIGURE}"


class Span(NamedTuple):
    """A figure, a range, or one side of a figure. An open end is None, and has its `sign`."""

    low: float | None
    high: float | None
    sign: str = ""
    """One of <, ≤, > and ≥, or nothing."""

    @classmethod
    def of(cls, low: float, high: float, sign: str) -> "Span":
        if low < high or not sign:
            return cls(low, high)
        return cls(None, high, sign) if sign in "<≤" else cls(low, None, sign)


def parse_number(text: str, what: str = "number") -> float:
    """A plain number, with a decimal point or comma."""
    if not re.fullmatch(_NUMBER, tidy := tidy_figures(text)):
        raise InputError(f"Cannot read the {what} {text!r}. Write a number such as 12.5.")
    return float(tidy.replace(",", "."))


def parse_percent(text: str) -> float:
    """`20`, `20 %` or `0.5%`. A bare 0.2 is refused: formulas write that for 20 %."""
    bare = text.strip().removesuffix("%").strip()
    percent = parse_number(bare, "percentage")
    if 0 < abs(percent) < 1 and "%" not in text:
        raise fraction_or_percentage(bare, "%")
    return percent


def fraction_or_percentage(text: str, sign: str = " %") -> InputError:
    """On a command line `sign` takes no space, so that the cure can be typed as it stands."""
    figure = parse_number(text)
    either = f"{figure:g}{sign} or {figure * 100:g}{sign}"
    return InputError(f"{text!r} could be a fraction or a percentage. Write {either}.")


def parse_hardness(text: str) -> int:
    """`70`, `70 Shore A` or `70A`."""
    match = re.fullmatch(rf"([0-9]{{1,3}})(?:[.,]0+)?{HARDNESS_UNIT}", tidy_figures(text))
    if not match:
        raise InputError("Give the hardness in Shore A as a whole number, such as 70.")
    return int(match[1])


def is_ambient(text: str) -> bool:
    """Whether a temperature is given as the room's, whose figure the knowledge base holds."""
    return plain_name(text) in _AMBIENT


def parse_temperatures(text: str, unit: str = "") -> Span:
    """`80`, `-4..176F`, `20~80℃`, `max 80` or `>80`. A unit on one end alone holds for both.

    >>> parse_temperatures("≥176", "F")
    Span(low=80.0, high=None, sign='≥')
    """
    units = rf"{DEGREE}? ?({'|'.join(TEMPERATURE_UNITS)}|)"
    sign, ends = _ends(text, "temperature", units, "80, -20..80 or 176F")
    low, high = (_celsius(figure, own or unit.lower()) for figure, own in ends)
    if low > high:
        raise InputError(f"The temperature range {text!r} runs backwards. Put the coldest first.")
    if low < ABSOLUTE_ZERO_C:
        raise InputError(f"The temperature {text!r} is below absolute zero. Check its unit.")
    return Span.of(low, high, sign)


def parse_temperature_range(text: str, unit: str = "") -> tuple[float, float]:
    """The temperatures of a service. At `max 80` a seal is judged at the bound."""
    low, high, _ = parse_temperatures(text, unit)
    if high is None:
        raise InputError(f"{text!r} leaves the highest temperature open. Write it like 80..120.")
    if low is None and high <= 0 and "max" not in text.lower():
        raise InputError(f"{text!r} leaves the lowest temperature open. Write it like -50..-40.")
    return high if low is None else low, high


def parse_pressure(text: str, unit: str = "") -> float:
    """`150`, `15MPa`, `max 10 bar(g)`; of a range, the larger end. Absolute is taken as it stands.

    >>> parse_pressure("-1..0.05", "MPa")
    10.0
    """
    if text.strip(" .").lower() in _ATMOSPHERIC:
        return 0.0
    if text[:1].isalpha() and plain_name(text) in _VACUUM:
        return 1.0
    # Read with a decimal point, 3.000 psi would pass for a thousandth of the real pressure.
    if (number := may_mark_thousands(text)) and number.endswith("0"):
        raise InputError(
            f"The point in {text!r} could mark thousands or decimals. "
            f"Write {number.replace('.', '')} or {float(number):g}."
        )
    units = rf"(?:({'|'.join(BAR_PER_UNIT)})s?(?: ?(?:g|a|abs|\((?:g|a|abs)\)))?)?"
    sign, ends = _ends(text, "pressure", units, "150, 15MPa or 3000psi")
    first, last = (figure * BAR_PER_UNIT[own or unit.lower() or "bar"] for figure, own in ends)
    if Span.of(first, last, sign).high is None:
        raise InputError(f"{text!r} leaves the highest pressure open. Give that, like 150.")
    if last < 0:
        raise InputError(
            f"The pressure {text!r} is negative. Give the difference across the seal: "
            "1 bar for a vacuum."
        )
    # The lower end of a range may be a vacuum, which loads the seal the other way.
    return round(max(abs(first), last), 9)


def parse_dose(text: str) -> float:
    """A radiation dose, in gray. It needs its unit, as the usual ones lie powers of ten apart.

    >>> parse_dose("5 Mrad"), parse_dose("25kGy"), parse_dose("1e6 rad")
    (50000.0, 25000.0, 10000.0)
    """
    match = re.fullmatch(r"(.*?) ?(k|m|mega)? ?(gy|grays?|rads?)", tidy_figures(text))
    if not match or not (figure := tidy_figures(match[1])).lstrip("+.,")[:1].isdigit():
        raise InputError(f"Cannot read the dose {text!r}. Write it with its unit: 50kGy or 5Mrad.")
    if match[2] == "m" and "M" not in text:
        raise InputError(f"The m in {text!r} could be milli or mega. Write Mrad, MGy or Gy.")
    factor = {None: 1, "k": 1e3}.get(match[2], 1e6) / (100 if match[3].startswith("rad") else 1)
    return round(parse_figure(figure, text) * factor, 9)


def dose_text(gray: float) -> str:
    """
    >>> dose_text(25_000)
    '25 kGy (2.5 Mrad)'
    """
    return f"{plain_number(gray / 1000)} kGy ({plain_number(gray / _GY_PER_MRAD)} Mrad)"


def may_mark_thousands(text: str) -> str | None:
    """A number such as 1.250, which is 1250 in much of Europe."""
    tidy = tidy_figures(text).replace("..", " ")
    found = "." in tidy and re.search(r"(?<![0-9.,])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9])", tidy)
    return found[0] if found else None


def parse_length(text: str, unit: str = "") -> float:
    """`50`, `12,5 mm`, `0.5in`, `1/2in`, `1 1/4"` or `1¼"`. Never negative.

    >>> parse_length("1¼", "in"), parse_length("1.5cm", "in")
    (31.75, 15.0)
    """
    tidy = tidy_figures(plain_inches(text), fits=True)
    fraction = re.fullmatch(r"(?:([0-9]{1,3})[ -])?([0-9]{1,3})/([1-9][0-9]{0,2}) ?(.*)", tidy)
    if fraction and _MM_PER_UNIT.get(fraction[4] or unit) == MM_PER_INCH:
        whole, numerator, denominator = map(int, fraction.groups("0")[:3])
        return round((whole + numerator / denominator) * MM_PER_INCH, 9)
    match = re.fullmatch(rf"({_NUMBER}) ?(.*)", tidy)
    if not match or match[2] not in _MM_PER_UNIT:
        raise InputError(f"Cannot read the length {text!r}. Write it like 50, 12.5mm or 0.5in.")
    mm = round(parse_number(match[1]) * _MM_PER_UNIT[match[2] or unit], 9)
    if mm < 0:
        raise InputError(f"The length {text!r} is negative. Give it without a sign.")
    return mm


def parse_deviation(text: str, unit: str = "") -> float:
    """A length with an optional sign: `-0.06`, `+0.002in`."""
    tidy = tidy_figures(text, fits=True)
    size = parse_length(tidy[1:] if tidy.startswith(("+", "-")) else text, unit)
    return -size if tidy.startswith("-") else size


def without_approx(text: str) -> str:
    """`20` for `~20`, `ca. 20` or `about 20`, as a sheet's cell may have it."""
    return re.sub(r"(?i)^(?:[~≈]|ca\.|approx\.?|about) ?", "", text)


def plain_dashes(text: str) -> str:
    return text.translate(_PLAIN_DASHES)


def plain_inches(text: str) -> str:
    """`1 1/4"` for `1¼″`, and for the other ways to typeset a fraction or an inch mark."""
    if text.isascii() and "'" not in text:
        return text
    for sign, fraction in _FRACTION_SIGNS.items():
        text = re.sub(rf"(?<=[0-9]){sign}", f" {sign}", text).replace(sign, fraction)
    return re.sub("''|′′|’’|[″”“]", '"', text.replace("⁄", "/"))


def tidy_figures(text: str, fits: bool = False) -> str:
    """Lower case, plain signs, and 100 for a spreadsheet's 1.00E+02. With `fits`, 5E9 is none."""
    tidy = " ".join(text.translate(_PLAIN_SIGNS).lower().split())
    if tidy.startswith(("- ", "+ ")):
        tidy = tidy.replace(" ", "", 1)
    scientific = rf"[-+]?[0-9](?:[.,][0-9]+)?e[-+]{'' if fits else '?'}0?[0-9]"
    if "e" in tidy and re.fullmatch(scientific, tidy):
        return plain_number(float(tidy.replace(",", ".")))
    return tidy


def split_bound(tidy: str) -> tuple[str, str]:
    """The sign that `max 80` or `10 % or more` stands for, and the rest of the text."""
    for word, sign in _LEADING_BOUNDS.items():
        if tidy.startswith(word):
            return sign, tidy.removeprefix(word).strip()
    for word, sign in _TRAILING_BOUNDS.items():
        if tidy.endswith(word):
            return sign, tidy.removesuffix(word).strip()
    return "", tidy


def may_have_a_bound(text: str) -> bool:
    return any(map(text.casefold().__contains__, (*_LEADING_BOUNDS, *_TRAILING_BOUNDS)))


def parse_figure(number: str, text: str) -> float:
    """A number within `text`. Read with a decimal comma, 3,000 would be a thousandth of itself."""
    if "," in number and re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", number):
        raise InputError(
            f"The comma in {text!r} could mark thousands or decimals. "
            f"Write {number.replace(',', '')} or {parse_number(number):g}."
        )
    return parse_number(number)


def _ends(text: str, what: str, units: str, examples: str) -> tuple[str, list[tuple[float, str]]]:
    """The sign of a bound, and both ends with their units. A lone figure is both ends."""
    sign, figures = split_bound(tidy_figures(text))
    # Bare figures of every kind share one pattern: compiling one takes a millisecond.
    end = rf"({_NUMBER}) ?{units if figures.strip('0123456789.,+-') else '()'}"
    match = re.fullmatch(rf"{end}(?:(?:{RANGE_MARK}| ?/ ?){end})?", figures)
    if not match:
        raise InputError(f"Cannot read the {what} {text!r}. Write it like {examples}.")
    first, first_unit, last, last_unit = match.groups("")
    return sign, [
        (parse_figure(first, text), first_unit or last_unit),
        (parse_figure(last or first, text), last_unit or first_unit),
    ]


def _celsius(degrees: float, unit: str) -> float:
    if unit.startswith("f"):
        return round((degrees - 32) / 1.8, 6)
    return round(degrees + ABSOLUTE_ZERO_C, 6) if unit.startswith("k") else degrees


def with_unit(text: str, unit: str) -> str:
    """A dimension, or several joined by x, with `unit` on it unless it states one.

    >>> [with_unit(text, "in") for text in ("1.25+.002", "1.25H8/f7", "1 1/4", "50mm±0.1")]
    ['1.25+.002in', '1.25in H8/f7', '1 1/4in', '50mm±0.1']
    """
    tidy = tidied(text)
    if re.search(rf"[0-9] ?{DIMENSION_UNIT}", tidy):
        return text
    if match := re.fullmatch(rf"([0-9.,/ -]*[0-9]) ?({FIT_CLASS}(?: ?[/-]? ?{FIT_CLASS})?)", tidy):
        return f"{match[1]}{unit} {match[2]}"
    return tidy + unit if tidy[-1:].isdigit() else text


def tidied(text: str) -> str:
    """A dimension with one spelling for each sign, and no diameter symbol."""
    text = plain_dashes(plain_inches(text))
    for variant, usual in _SPELLINGS:
        text = text.replace(variant, usual)
    tidy = " ".join(text.split()).lstrip("Øø⌀∅ ")
    # The stop of "in." could be taken for a decimal point.
    return re.sub(r"(?i)(?<=in)\.(?![.0-9])", "", tidy) if "n." in tidy.lower() else tidy
