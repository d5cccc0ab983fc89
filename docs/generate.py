"""Write the generated pages: `make docs`. A test fails if they are out of date."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from pathlib import Path

import click
from rdflib import SH, Graph

from kb_cli.main import SECTIONS, cli
from ontology.rdflib_bridge import shapes_graph
from ontology.schema_files import VocabularyTerm, vocabulary_terms
from ontology.terms import PREFIXES, prefixed
from rules.own.catalogue import built_in_rules

NOTICE = "<!-- Written by docs/generate.py. Change the source and run `make docs`. -->"

COMMANDS_INTRODUCTION = """\
Results go to standard output, and everything else to standard error. The exit code is 0 for an
answer, 1 where the answer is no (nothing is permissible, a check fails), and 2 for bad input.
Most commands take the [output options](#output-options). `--help` lists all of a command's options
in one place, with more examples.

Your datasets and rules live in the data folder. That is `SEALKB_HOME` if the variable is set, and
otherwise the platform's folder for user data. The cache is in `SEALKB_HOME` too, or else in the
platform's cache folder."""
SHELL_COMPLETION = """\
## Shell completion

Commands, options, fluids and materials complete. Fluid names are offered with hyphens for spaces,
which need no quotes and mean the same. Add the line for your shell to its start-up file:

```sh
eval "$(_SEALKB_COMPLETE=bash_source sealkb)"   # bash 4.4 or later
eval "$(_SEALKB_COMPLETE=zsh_source sealkb)"    # zsh
_SEALKB_COMPLETE=fish_source sealkb | source    # fish
```"""
FIRST_EXAMPLE = re.compile(r"Examples?:\n +((?:.*\\\n)*.*)(?s:.*)")
OUTPUT_OPTIONS = "Output options"
MOST_NAMED_OPTIONS = 5  # of a group that a command takes only in part
# A group is what its two commands have in common, less the groups before it.
SHARED_OPTIONS = {
    OUTPUT_OPTIONS: ("explain", "inspect"),
    "Condition options": ("explain", "recommend"),
    "Design options": ("recommend", "groove design"),
    "Groove service options": ("groove check", "groove design"),
    "Groove dimension options": ("groove check", "groove fit"),
    "List options": ("batch", "standardise"),
    "Spline options": ("spline shaft", "spline hub"),
    "Query limits": ("query", "serve"),
}

RULES_INTRODUCTION = """\
Each rule that gives a verdict, in its own words. A material or a groove gets the worst of its
findings. [How a material is judged](judging.md) says which ratings these rules see, and
[Grooves](grooves.md#method) has the limits for a groove.

`sealkb rules` gives the source of each. It also lists the steps that prepare these, the rules of a
[diagnosis](maintenance.md), and [yours](own-rules.md)."""
# By rule file or, failing that, by folder.
RULE_HEADINGS = {
    "selection/ratings": "Ratings",
    "selection/disputes": "Ratings",
    "selection/classes": "Classes of fluids",
    "selection/doubts": "Classes of fluids",
    "selection/temperature": "Temperature",
    "selection/heat": "Temperature",
    "selection/limits": "Temperature",
    "selection/pressure": "Pressure and motion",
    "selection/purpose": "Pressure and motion",
    "selection/approvals": "Approvals and oxygen",
    "selection": "Other requirements",
    "callouts": "Call-outs",
    "ports": "Ports",
    "immersions": "Your immersion tests",
    "wetted": "Plastics and metals",
    "grooves/extrusion": "Extrusion",
    "grooves": "Grooves",
    "stores": "Surface defects and lubricants",
}

VOCABULARY_INTRODUCTION = """\
The terms that your [queries](sparql.md) and [rules](own-rules.md) may rely on. Any other `kb:` term
can change with a release. Classes and fixed values start with a capital. In a property's brackets,
the class that has it stands before the arrow, and its value or unit after. Every node of the data
cites its `dcterms:source` and `kb:table`."""
TABLES_INTRODUCTION = """\
These classes hold the tables behind single commands. You may rely on them and on the properties of
their nodes, whose names end in their unit. This lists those properties with their definitions:

```console
$ sealkb query "SELECT DISTINCT ?p ?d { [] a kb:ExtrusionGap ; ?p [] . ?p skos:definition ?d }"
```"""
DEFINED_TOPICS = (
    "core",
    "fluids",
    "materials",
    "substances",
    "selection",
    "inferred",
    "immersions",
)
IN_THE_DIAGRAM = {
    f"kb:{name}"
    for name in (
        *("Rating", "PrintedRow", "Fluid", "FluidClass", "Material", "Family", "Compound"),
        *("TemperatureRange", "MediumLimit", "HeldApproval", "Approval"),
    )
}
# Exports hold these, but only sealkb's own reading and judging need them, so they are not promised.
NOT_PROMISED = {
    f"kb:{name}"
    for name in (
        *("Anion", "Cation", "SaltRule", "alwaysSoluble", "anionKind", "cationKind", "ifInsoluble"),
        *("ionCharge", "ionFormula", "ionKind", "needsNumeral", "Blend", "blendedWith"),
        *("ClassGroup", "NameAssumption", "assumes", "settles", "unlessAssumed", "NameFamily"),
        *("NameGrade", "NamePiece", "Spelling", "namePattern", "onlyWith", "countsInName"),
        *("holdsFluid", "joinsName", "offersChoice", "saysState", "standsFor", "usualWord"),
        *("MaterialDescription", "describesFamily", "describingWords", "differsFromFamily"),
        *("holdsFromC", "holdsToC", "OtherSeal", "sealWord", "standardWord", "namedOnly"),
        *("refinesSymptom", "symptomCue", "serviceTempC", "ringFamily", "inferred"),
        *("ClassTally", "tallyFor", "countedClass", "countedMaterial", "ratedCount"),
        *("suitableCount", "leaning", "membersCount", "countsUnderPressure", "onlyIfNamed"),
        *("bandsYieldTo", "case", "coveredBy", "mark", "nameKey", "lesserNames", "seat"),
        *("ImmersionLimit", "allowedChange", "limitSide", "limitVerdict", "limitedMeasure"),
        *("InertnessStatement", "statedFor", "MaterialGroup", "NameWord", "Solute"),
    )
}

HelpLine = tuple[str, str]


def command_reference() -> Iterator[str]:
    yield from ("# Command reference", NOTICE, COMMANDS_INTRODUCTION)
    root = click.Context(cli, info_name="sealkb", terminal_width=100, **cli.context_settings)
    groups = _shared_options(root)
    for title, names in SECTIONS.items():
        yield f"## {title}"
        for name in names:
            yield from _command_help(_context(root, name), groups)
    yield "## Shared options"
    for title, options in groups.items():
        formatter = root.make_formatter()
        formatter.write_dl(options)
        yield from (f"### {title}", f"```text\n{formatter.getvalue()}```")
    yield SHELL_COMPLETION


def _context(parent: click.Context, path: str) -> click.Context:
    for name in path.split():
        parent = click.Context(parent.command.get_command(parent, name), parent, name)
    return parent


def _options(context: click.Context) -> list[HelpLine]:
    """A group's own options are those of the question that it asks with no subcommand."""
    command = getattr(context.command, "own", None) or context.command
    options = (each for each in command.params if isinstance(each, click.Option))
    return [line for each in options if (line := each.get_help_record(context))]


def _shared_options(root: click.Context) -> dict[str, list[HelpLine]]:
    groups: dict[str, list[HelpLine]] = {}
    for title, paths in SHARED_OPTIONS.items():
        first, second = (_options(_context(root, path)) for path in paths)
        taken = {line for group in groups.values() for line in group}
        groups[title] = [line for line in first if line in second and line not in taken]
    return groups


def _command_help(context: click.Context, groups: dict[str, list[HelpLine]]) -> Iterator[str]:
    """Links stand for the options that it shares. A mere group of commands has no entry."""
    command, own, shared = context.command, _options(context), []
    for title, group in groups.items():
        held = [line for line in group if line in own]
        link = f"(#{title.lower().replace(' ', '-')})"
        if held and title != OUTPUT_OPTIONS:
            flags = (f"`{usage.replace(',', ' ').split()[0]}`" for usage, _ in held)
            if len(held) > MOST_NAMED_OPTIONS or held == group:
                shared.append(f"{'the' if held == group else 'some'} [{title.lower()}]{link}")
            else:
                shared.append(f"[{', '.join(flags)}]{link}")
        own = [line for line in own if line not in held]
    if not isinstance(command, click.Group) or getattr(command, "own", None):
        yield from (f"### {context.command_path}", f"```text\n{_short_help(context, own)}```")
    if shared:
        yield f"Also {'; '.join(shared)}."
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            yield from _command_help(_context(context, name), groups)


def _short_help(context: click.Context, options: list[HelpLine]) -> str:
    """The usage line and the help, up to the end of its first example."""
    command, formatter = context.command, context.make_formatter()
    arguments = (each for each in command.collect_usage_pieces(context) if each != "[OPTIONS]")
    formatter.write(" ".join((context.command_path, *arguments)) + "\n")
    command.format_help_text(context, formatter)
    text = FIRST_EXAMPLE.sub(r"Example: \1\n", formatter.getvalue())
    formatter = context.make_formatter()
    if options:
        with formatter.section("Options"):
            formatter.write_dl(options)
    return f"{text}\n{formatter.getvalue()}" if options else text


def rule_reference() -> Iterator[str]:
    yield from ("# Rule reference", NOTICE, RULES_INTRODUCTION)
    rules = [rule for rule in built_in_rules() if rule.topic != "diagnosis"]  # those give weights
    deciding = {each for path in {rule.path for rule in rules} for each in _deciding_rules(path)}
    entries: dict[str, list[str]] = {title: [] for title in RULE_HEADINGS.values()}
    for rule in rules:
        if (rule.path, rule.name) in deciding:
            title = RULE_HEADINGS.get(f"{rule.topic}/{rule.file}") or RULE_HEADINGS[rule.topic]
            entries[title].append(f"- `{rule.name}`: {rule.description}")
    for title, listed in entries.items():
        yield from (f"## {title}", "\n".join(listed))


def _deciding_rules(path: str) -> Iterator[tuple[str, str]]:
    """The rules of a file that construct a verdict."""
    graph = Graph().parse(path)
    for shape, query in graph.subject_objects(SH.rule / SH.construct):
        if "kb:verdict " in str(query).partition("WHERE")[0]:
            yield path, str(graph.value(shape, SH.name))


def vocabulary_reference() -> Iterator[str]:
    yield from ("# Vocabulary", NOTICE, VOCABULARY_INTRODUCTION)
    yield "```mermaid\nflowchart LR\n" + "".join(f"    {link}\n" for link in _links()) + "```"
    yield "## Prefixes"
    yield "\n".join(f"- `{prefix}:` `{namespace}`" for prefix, namespace in PREFIXES.items())
    promised = (term for term in vocabulary_terms() if term.name not in NOT_PROMISED)
    topics = {topic: list(terms) for topic, terms in groupby(promised, lambda term: term.topic)}
    for topic in DEFINED_TOPICS:
        yield from (f"## {topic.capitalize()}", "\n".join(map(_definition, topics.pop(topic))))
    yield from ("## Other tables", TABLES_INTRODUCTION)
    yield "\n".join(
        f"- {topic.capitalize()}: {', '.join(names)}"
        for topic, terms in topics.items()
        if (names := [f"`{term.name}`" for term in terms if term.name in table_classes()])
    )


@cache
def table_classes() -> set[str]:
    """Those that a shape holds to a form. The others are the rules' own working terms."""
    return {prefixed(str(each)) for each in shapes_graph().objects(None, SH.targetClass)}


def _definition(term: VocabularyTerm) -> str:
    value = term.unit or term.range
    ends = f"{term.domain}→{value or 'any'}" if term.domain else value
    return f"- `{term.name}`{f' ({ends})' if ends else ''}: {term.definition}"


def _links() -> list[str]:
    shapes = shapes_graph()
    links = {("kb:Family", "is a", "kb:Material"), ("kb:Compound", "is a", "kb:Material")}
    for shape, target in shapes.subject_objects(SH.targetClass):
        for constraint in shapes.objects(shape, SH.property):
            link = (
                target,
                shapes.value(constraint, SH.path),
                shapes.value(constraint, SH["class"]),
            )
            start, name, end = (prefixed(str(each)) for each in link)
            if {start, end} <= IN_THE_DIAGRAM:
                links.add((start, name, end))
    return [f'{start[3:]} -- "{name}" --> {end[3:]}' for start, name, end in sorted(links)]


def pages() -> dict[str, str]:
    generators = {
        "commands.md": command_reference,
        "rules.md": rule_reference,
        "vocabulary.md": vocabulary_reference,
    }
    return {name: "\n\n".join(generate()) + "\n" for name, generate in generators.items()}


if __name__ == "__main__":
    for name, text in pages().items():
        (Path(__file__).parent / name).write_text(text, encoding="utf-8")
