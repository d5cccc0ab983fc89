"""The manual says what the product does: its commands run, and print what it shows."""

import doctest
import functools
import re
import shlex
import shutil
from pathlib import Path

import pytest

import ingest
import ontology
import rules
from docs import generate
from ontology.schema_files import vocabulary_terms
from sealkb.commands import COMMANDS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
pages = functools.cache(generate.pages)


def documented_commands(page):
    """Each `$ sealkb ...` of a console block, with the lines shown under it."""
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
        for entry in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.M)[1:]:
            command, *shown = entry.rstrip().split("\n")
            yield shlex.split(command, comments=True), shown


def shows(shown, printed):
    """A line `...` skips lines, and `...` at the end of a line skips the rest of it."""
    pattern = "".join(
        r"(?:.*\n)*?"
        if line.strip() == "..."
        else re.escape(line.removesuffix("...").rstrip())
        + (r".*\n" if line.endswith("...") else r"\n")
        for line in shown
    )
    return re.fullmatch(pattern, printed.rstrip() + "\n") is not None


def test_shown_output_is_really_compared():
    assert shows(["a", "...", "d ..."], "a\nb\nc\nd e\n")
    assert not shows(["a", "c"], "a\nb\nc\n")
    assert not shows(["a", "...", "x"], "a\nb\nc\n")


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if "```console" in page.read_text("utf-8")],
    ids=lambda p: p.name,
)
def test_documented_commands(page, kb, run, request, tmp_path, monkeypatch):
    commands = list(documented_commands(page))
    if any(words[1] in ("import", "rules") for words, _ in commands):
        request.getfixturevalue("home")
        run("fit", "50H8")  # builds the cache, whose notice the manual leaves out
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    for (program, *arguments), shown in commands:
        assert program == "sealkb"
        result = run(*arguments)
        assert result.exit_code in (0, 1) or "Error" in "".join(shown), result.output
        if shown:
            assert shows(shown, result.stdout) or shows(shown, result.output), result.output


def test_the_python_examples(kb, monkeypatch):
    monkeypatch.chdir(ROOT)
    page = str(ROOT / "docs" / "api.md")
    result = doctest.testfile(page, False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
    assert result.attempted > 10
    assert result.failed == 0


def test_the_api_page_names_all_of_the_api():
    text = (ROOT / "docs" / "api.md").read_text("utf-8")
    functions = [command.function_name for command in COMMANDS.values()]
    names = [*functions, *ingest.__all__, *ontology.__all__, *rules.__all__]
    assert [name for name in names if f"`{name}" not in text] == []


@pytest.mark.parametrize("name", ["commands.md", "rules.md", "vocabulary.md"])
def test_generated_pages_are_current(name):
    assert (ROOT / "docs" / name).read_text("utf-8") == pages()[name], "run `make docs`"


def test_shared_options_stand_once_and_each_command_names_them():
    page = pages()["commands.md"]
    assert page.count("--radiation DOSE") == 1
    explain = page.split("### sealkb explain")[1].split("###")[0]
    assert "(#condition-options)" in explain
    assert "(#design-options)" not in explain


def test_the_rule_reference_has_the_rules_that_give_verdicts():
    page = pages()["rules.md"]
    assert "- `oil-in-oxygen`: " in page
    assert "`sure-bands`" not in page


def test_the_vocabulary_leaves_out_only_what_is_not_promised():
    shown = set(re.findall(r"`(\w+:[\w-]+)`", pages()["vocabulary.md"]))
    terms = vocabulary_terms()
    defined = {term.name for term in terms if term.topic in generate.DEFINED_TOPICS}
    assert defined - shown == defined & generate.NOT_PROMISED
    assert {term.name for term in terms} - shown >= generate.NOT_PROMISED
    assert "kb:ExtrusionGap" in shown
    assert not shown & {"kb:BareRingGroove", "kb:gapKnown"}  # the rules' own working terms


def test_every_command_has_an_example_in_its_help():
    helps = pages()["commands.md"].split("\n### sealkb ")[1:]
    assert len(helps) > 25
    assert [text.split("\n")[0] for text in helps if "Example" not in text] == []


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CHANGELOG.md"], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]*)(?:#([^)]*))?\)", page.read_text("utf-8"))
    for target, anchor in links:
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def code_spans(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)
    return re.findall(r"`([^`]+)`", prose)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_files_that_a_page_names_exist(page):
    pattern = r"(?:benchmarks|docs|ingest|kb_cli|ontology|rules|sealkb|tests|tools)/[\w./*-]+"
    paths = {word for span in code_spans(page) for word in span.split()}
    named = sorted(path for path in paths if re.fullmatch(pattern, path))
    assert [path for path in named if not any(ROOT.glob(path.rstrip("/")))] == []


def test_the_options_that_the_pages_name_exist():
    scripts = (path.read_text("utf-8") for path in (ROOT / "benchmarks").glob("*.py"))
    option = r"(?<![\w-])--[a-z][a-z-]*"
    offered = set(re.findall(option, " ".join([pages()["commands.md"], *scripts])))
    named = {
        (page.name, flag)
        for page in PAGES
        for span in code_spans(page)
        if not span.startswith("uvx ")
        for flag in re.findall(option, span)
    }
    assert len(named) > 100
    assert sorted(each for each in named if each[1] not in offered) == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
