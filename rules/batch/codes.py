"""A row's first fluid as the list's author meant it: by name, description, code or CAS number."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ontology.errors import InputError
from ontology.fluid_nodes import stated_classes, substance_of
from ontology.knowledge_base import KnowledgeBase, lately
from ontology.listed_seals import Aside, Seal
from ontology.meanings import Choice, meaning_of
from ontology.media import Medium
from ontology.names import plain_name
from ontology.wording import counted, listed, shortened
from rules.batch.descriptions import Described, describe
from rules.batch.model import Code, Site, UnknownName, UnknownNamesError
from rules.batch.names import are_names, is_fluid, is_vague, medium_named, split_names

_LETTERS = re.compile(r"[A-Z]{1,4}")
_CODE = re.compile(r"[A-Z]{1,4}\d{0,2}")
# A meaning with this share of a code's rows is the code's. A rival with the lesser share is tried.
_USUAL_SHARE, _RIVAL_SHARE = 0.8, 0.1
# One code serves several fluids of such a class, as for sea water and fire water.
_KIN = frozenset({"hydrocarbon", "neutral-solution", "glycol", "water-glycol", "air", "inert-gas"})
_MOST_MEANINGS, _MOST_SEEN = 6, 5


class Meant(NamedTuple):
    names: Sequence[str]
    read_as: Mapping[str, str] = {}
    doubts: Sequence[str] = ()
    guessed: Sequence[UnknownName] = ()
    asides: Sequence[Aside] = ()


def with_codes(kb: KnowledgeBase, seals: Iterable[Seal], site: Site) -> Site:
    """The site, with the meaning that the list's own rows give each of its codes."""
    rows = Counter(_Stated.of(seal) for seal in seals if seal.fluids)
    texts = {row.fluid for row in rows if row.fluid}
    coded = [text for text in texts if _CODE.fullmatch(text)]
    is_coded = 2 * len(coded) > len(texts) and not all(meaning_of(kb, text) for text in coded)
    site = site._replace(is_coded=is_coded)
    by_code: dict[str, Counter[_Stated]] = defaultdict(Counter)
    for stated, count in rows.items():
        if (row := _sorted_out(kb, stated, site)).code:
            by_code[row.code.casefold()][row] += count
    # Where every row names its fluid, the codes need no meaning.
    asked = (code for code, own in by_code.items() if not all(_names_one(kb, r) for r in own))
    return site._replace(codes={code: _code(kb, by_code[code], site) for code in asked})


def first_fluid(kb: KnowledgeBase, seal: Seal, site: Site) -> Meant:
    """Names that are not understood are given back for the caller to refuse, but for a code."""
    typed, row = seal.fluids[0], _sorted_out(kb, _Stated.of(seal), site)
    if seal.cas:
        return _with_number(kb, typed, seal.cas, site)
    if not seal.is_described and typed.casefold() in site.fluids:
        return Meant([typed])
    if _names_one(kb, row):
        return _as_abbreviated(kb, typed, is_sure=True)
    said = _described(kb, row, site)
    meant = _from_description(kb, row, said, site) or _from_code(row, said, site)
    if meant is None and said.near and not said.unknown_fluid:
        doubt = f"{shortened(row.description)!r} names only equipment: its fluid is judged."
        meant = Meant(said.near, {row.description: "; ".join(said.near)}, [doubt])
    if row.fluid and not (meant and _is_of_kind(kb, row.fluid, meant.names, site)):
        return Meant([typed])
    is_coded = site.is_coded or seal.is_coded
    if meant is None:
        return _left_open(kb, row, said, is_coded, site)
    doubts = [f"{shortened(each)!r} in the description is not understood." for each in said.strange]
    # Among names, letters that are not known may be a chemical's.
    if typed == row.code and not (is_coded or row.code in meant.read_as):
        doubts.append(f"{typed} is taken as {'; '.join(meant.names)}: confirm it by an alias.")
    return meant._replace(doubts=[*meant.doubts, *doubts])


class _Stated(NamedTuple):
    fluid: str
    description: str
    code: str

    @classmethod
    def of(cls, seal: Seal) -> "_Stated":
        first, service = seal.fluids[0], seal.service or ""
        if seal.is_described and not _CODE.fullmatch(first):
            return cls(
                "", first if service in ("", first) else f"{first}; {service}", seal.code or ""
            )
        if seal.is_coded:
            return cls("", service, first)
        return cls(first, "" if service == first else service, seal.code or "")


def _sorted_out(kb: KnowledgeBase, row: _Stated, site: Site) -> _Stated:
    """Letters such as CO are condensate on one site, and carbon monoxide on another."""
    if not _CODE.fullmatch(row.fluid):
        return row
    medium = medium_named(kb, row.fluid)
    if medium is None and not site.is_coded and is_vague(kb, row.fluid):
        return row
    if medium is None or (site.is_coded and _is_abbreviation(row.fluid, medium)):
        return _Stated("", row.description, row.fluid)
    return row


def _is_abbreviation(text: str, medium: Medium) -> bool:
    return (
        bool(_LETTERS.fullmatch(text)) and plain_name(text) not in plain_name(medium.name).split()
    )


def _is_of_kind(kb: KnowledgeBase, kind: str, names: Sequence[str], site: Site) -> bool:
    """Whether `gas` or `oil` in the column of fluids may be said of these."""
    media, choice = _media(kb, "; ".join(names), site), meaning_of(kb, kind)
    offered = (
        medium_named(kb, name) for name in (choice.names if isinstance(choice, Choice) else ())
    )
    classes = (name for m in media for name in stated_classes(kb, m.fluid, m.classes))
    words = plain_name(" ".join([*names, *classes])).split()
    return plain_name(kind) in words or any(m.fluid == o.fluid for o in offered if o for m in media)


def _names_one(kb: KnowledgeBase, row: _Stated) -> bool:
    return bool(row.fluid) and not is_vague(kb, row.fluid)


def _described(kb: KnowledgeBase, row: _Stated, site: Site) -> Described:
    """The row's own code says nothing new in `CWS to E-12`."""
    text = row.description
    if row.code and not (len(row.code) > 2 and medium_named(kb, row.code)):
        text = re.sub(rf"^{re.escape(row.code)}(?: |$)", "", text)
    plain = text.casefold()
    own = (each for each in site.fluids.items() if each[0] in plain)
    return _remembered(kb, text, tuple(own)) if text else Described()


@lately(20_000)
def _remembered(kb: KnowledgeBase, text: str, aliases: tuple[tuple[str, str], ...]) -> Described:
    return describe(kb, text, dict(aliases))


def _from_description(kb: KnowledgeBase, row: _Stated, said: Described, site: Site) -> Meant | None:
    """`TEG contactor inlet` is not TEG under the code for gas. It is screened for it instead."""
    if not said.named:
        return None
    names, code = "; ".join(said.named), site.codes.get(row.code.casefold(), Code())
    usual = [row.code] if row.code.casefold() in site.fluids else code.means * code.is_sure
    media = _media(kb, "; ".join(usual), site) if said.is_of_vessel and usual else []
    if media and not {m.fluid for m in _media(kb, names, site)} <= {m.fluid for m in media}:
        return None
    read_as = {row.description: names} if names != row.description else {}
    return Meant(said.named, read_as)


def _from_code(row: _Stated, said: Described, site: Site) -> Meant | None:
    if row.code.casefold() in site.fluids:
        return Meant([row.code])
    code = site.codes.get(row.code.casefold(), Code())
    if not code.means or (code.is_guess and (said.near or said.unknown_fluid)):
        return None
    names = "; ".join(code.means)
    why = f"It is taken as {names}, from {counted(code.row_count, 'row')} of the list."
    unsure = (
        f"The code {row.code} is taken as {names}, which too few rows name: confirm it by an alias."
    )
    return Meant(
        code.means,
        {row.code: names},
        [unsure] * (not code.is_sure),
        [UnknownName("fluid", row.code, (), why)],
        [Aside(f"Another row with the code {row.code}", name, "remark") for name in code.rivals],
    )


def _left_open(
    kb: KnowledgeBase, row: _Stated, said: Described, is_coded: bool, site: Site
) -> Meant:
    """A code is asked for, unless it stands for several things and the row says which."""
    code = site.codes.get(row.code.casefold(), Code())
    if not row.code:
        return Meant([said.unknown_fluid or row.description])
    if said.unknown_fluid and len(code.rivals) > 1:
        return Meant([said.unknown_fluid])
    if not code.rivals and medium_named(kb, row.code):
        return _as_abbreviated(kb, row.code, is_sure=False)
    if not code.seen and not code.rivals and (is_vague(kb, row.code) or not is_coded):
        return Meant([row.code])
    problem = f"The list does not say what the code {row.code} means."
    if len(code.rivals) > 1:
        problem = f"The code {row.code} has several meanings in the list."
    if code.seen:
        problem += f" Beside it: {listed(repr(shortened(each)) for each in code.seen)}."
    choices = tuple(name for name in code.rivals if medium_named(kb, name))
    raise UnknownNamesError([UnknownName("fluid", row.code, choices, problem, seen=code.seen)])


def _as_abbreviated(kb: KnowledgeBase, text: str, *, is_sure: bool) -> Meant:
    medium = medium_named(kb, text) if _LETTERS.fullmatch(text) else None
    if medium is None or (is_sure and not _is_abbreviation(text, medium)):
        return Meant([text])
    doubt = f"The code {text} is taken as {medium.name}: confirm it by an alias."
    guess = UnknownName("fluid", text, (), f"It is taken as {medium.name}.")
    return Meant([text], doubts=[doubt] * (not is_sure), guessed=[guess])


def _code(kb: KnowledgeBase, rows: Counter[_Stated], site: Site) -> Code:
    """Plain statements decide, or else vessels' names. A drain's or a cooler's fluid is a guess."""
    plain, of_vessels, indirect, seen = (Counter[str]() for _ in range(4))
    unnamed_waste = 0
    for row, count in rows.items():
        said = Described((row.fluid,))
        if not _names_one(kb, row):
            said = _described(kb, row, site)
        seen[row.fluid or row.description] += count
        if name := "; ".join(said.named) or said.unknown_fluid:
            (indirect if said.is_waste else of_vessels if said.is_of_vessel else plain)[name] += (
                count
            )
        elif said.near:
            indirect["; ".join(said.near)] += count
        else:
            unnamed_waste += count * said.is_waste
    stated = plain or of_vessels or indirect
    means, count, strange = _agreed(kb, stated, site)
    is_few = unnamed_waste > count
    if stated is indirect and is_few:
        means = ()
    least = _RIVAL_SHARE * stated.total() * bool(means)
    others = (name for name, n in stated.most_common() if n >= least and name not in means)
    rivals = list(others)
    if means:
        usual, media = _media(kb, means[0], site), {n: _media(kb, n, site) for n in rivals}
        rivals = [name for name, own in media.items() if own and not _are_kin(kb, own, usual)]
    texts = [text for text, _ in seen.most_common() if text]
    is_sure = stated is not indirect and not is_few and count > 2 * strange
    return Code(
        means,
        count,
        is_sure,
        tuple(rivals[:_MOST_MEANINGS]),
        tuple(texts[:_MOST_SEEN]),
        stated is indirect or is_few,
    )


def _agreed(
    kb: KnowledgeBase, stated: Counter[str], site: Site
) -> tuple[tuple[str, ...], int, int]:
    """The commonest fluid and its kin, their rows, and the rows with a name that is not known.

    There is no fluid if too many rows name another, or if most name something unknown.
    """
    media = {name: _media(kb, name, site) for name, _ in stated.most_common()}
    usual = next(filter(None, media.values()), [])
    kin = [name for name, own in media.items() if _are_kin(kb, own, usual)]
    count = sum(stated[name] for name in kin)
    distinct: dict[object, str] = {}
    for name in kin:
        key = frozenset((p.fluid, p.strength_pct, p.classes) for m in media[name] for p in m.parts)
        distinct.setdefault(key, name)
    # "Recovered toluene" is not understood, but hardly speaks against "Toluene".
    ends = {name.casefold().split()[-1] for name in (*kin, *(m.fluid.name for m in usual))}
    strange = sum(
        n
        for name, n in stated.items()
        if not media[name] and ends.isdisjoint(name.casefold().split())
    )
    known = sum(n for name, n in stated.items() if media[name])
    if count < _USUAL_SHARE * known or count <= strange or len(distinct) > _MOST_MEANINGS:
        return (), 0, strange
    return tuple(distinct.values()), count, strange


def _are_kin(kb: KnowledgeBase, some: Sequence[Medium], others: Sequence[Medium]) -> bool:
    def kinds(medium: Medium) -> set[object]:
        classes = stated_classes(kb, medium.fluid, medium.classes)
        return {*(_KIN & classes), (substance_of(kb, medium.fluid).iri, "steam" in classes)}

    return any(kinds(one) & kinds(other) for one in some for other in others)


def _media(kb: KnowledgeBase, text: str, site: Site) -> list[Medium]:
    """None unless every name in the text is understood."""
    meant = "; ".join(site.fluids.get(part.casefold(), part) for part in text.split("; "))
    is_name = partial(is_fluid, kb)
    names = split_names(meant, is_name) if are_names(meant, is_name) else []
    return [medium for name in names if (medium := medium_named(kb, name))]


def _with_number(kb: KnowledgeBase, name: str, cas: str, site: Site) -> Meant:
    """Either may be unknown. Of a mixture, the number may be that of a part, so both are judged."""
    named, numbered = _media(kb, name, site), _media(kb, cas, site)
    if not numbered:
        own = {number for medium in named for number in _numbers(kb, medium)}
        doubt = f"The CAS number {cas} is not known, and is not that of {name!r}."
        return Meant([name], doubts=[doubt] * bool(own and re.search(r"\d-\d", cas)))
    if not named and name.casefold() not in site.fluids:
        found = "; ".join(medium.name for medium in numbered)
        return Meant([cas], {name: found}, asides=[Aside("The name", name, "service")])
    parts = [part for medium in named for part in medium.parts]
    others = [each for each in numbered if not any(_is_same(kb, each, part) for part in parts)]
    if not others:
        return Meant([name])
    if len(parts) == len(numbered) == 1 and _differ(kb, parts[0], others[0]):
        raise InputError(
            f"{name!r} is {parts[0].name}, but {cas} is {others[0].name}. Correct one of the two."
        )
    return Meant([name, cas])


def _numbers(kb: KnowledgeBase, medium: Medium) -> set[str]:
    return set(filter(None, (medium.fluid.cas, substance_of(kb, medium.fluid).cas)))


def _is_same(kb: KnowledgeBase, numbered: Medium, named: Medium) -> bool:
    is_one = substance_of(kb, numbered.fluid) == substance_of(kb, named.fluid)
    return is_one or numbered.typed in _numbers(kb, named)


def _differ(kb: KnowledgeBase, named: Medium, numbered: Medium) -> bool:
    """Xylene may have the number of an isomer, and a product that of what it is not judged as."""
    one, other = ({*plain_name(substance_of(kb, m.fluid).name).split()} for m in (named, numbered))
    is_exact = bool(_numbers(kb, named)) and not named.assumptions
    return is_exact and not (one <= other or other <= one)
