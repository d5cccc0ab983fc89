"""Every command through the terminal, Python, the API and its page, on a small and a large input.

    python benchmarks/every_way.py [--seed 0] [COMMAND ...]

The small input is the first example of the command's help. The large ones draw their fluids at
random, so another seed gives inputs that nothing was tuned to. Each figure is one first call: of a
whole process, of a function after `import sealkb` and one other question, or of a request to a
running server. Exit code 1 if a request fails.
"""

import argparse
import http.client
import json
import random
import shlex
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path
from urllib.parse import urlencode

import click
from batch_scale import distinct_rows, fluid_names, write_list
from import_scale import write_chart
from side_by_side import example_of
from timing import Install, Result, report
from web_load import server_port

from kb_cli.questions import Family, command_named
from kb_cli.web.pages.navigation import page_of
from kb_cli.web.parameters import parameter_name
from sealkb.commands import COMMANDS, Command

LARGE = {
    "recommend": "{fluids} --temp -10..90 --pressure 120 --all",
    "explain": "FKM {fluids} --temp -10..90",
    "compare": "{fluids} --temp -10..90",
    "substitute": "NBR {fluid} --temp 0..50 --pressure 80 --accept C --all",
    "groove design": "piston --bore 320 --motion reciprocating --pressure 250 --all",
    "groove fit": "face --outer 300 --width 9.5 --depth 5.3 --all",
    "batch": "{list}",
    "standardise": "{list}",
    "diagnose": "{fluids} --symptom swollen --material NBR --temp 70 --pressure 60",
    "fluid search": "a --limit 1000",
    "material": "FKM --all",
    "ratings": "--source parker",
    "query": "'SELECT * {{ ?r a kb:Rating ; kb:grade ?g ; kb:fluid/skos:prefLabel ?name }}'",
    "import": "{chart} --name large",
    "remove": "large",
    "export": "--output {folder}/all.trig",
    "port": "M27x2 {fluids} --temp -10..90",
}
"""Any other command's work does not grow with its input."""
FLUIDS, ROWS, RATINGS = 30, 500, 17_000
_CALL = """
import json, sys, time, sealkb
from kb_cli.web.parameters import keywords_for
sealkb.recommend("neon")
function = getattr(sealkb, sys.argv[1])
keywords = keywords_for(function, json.loads(sys.argv[2]))
start = time.perf_counter()
function(**keywords).to_dict()
print(time.perf_counter() - start)
"""


def large_inputs(install: Install, seed: int) -> Iterator[dict[str, str]]:
    """Each has other fluids, so that no command finds what the one before has worked out."""
    names, draw = fluid_names(install), random.Random(seed)
    write_list(listed := install.home / "list.csv", distinct_rows(ROWS, names))
    write_chart(chart := install.home / "chart.csv", RATINGS)
    files = {"list": listed, "chart": chart, "folder": install.home}
    quoted = {name: shlex.quote(str(path)) for name, path in files.items()}
    while fluids := draw.sample(names, FLUIDS):
        yield quoted | {"fluids": shlex.join(fluids), "fluid": shlex.quote(fluids[0])}


def pairs_of(command: Command, words: Sequence[str]) -> list[tuple[str, str]]:
    """A command line as the parameters of an address."""
    first, *second = command.name.split()
    parser = command_named(first)
    if isinstance(parser, Family):
        parser = parser.commands[second[0]] if second else parser.own or parser
    context = parser.make_context(command.name, list(words[1 + len(second) :]))
    typed = click.core.ParameterSource.COMMANDLINE
    return [
        (parameter_name(name.removeprefix("more_")), str(each))
        for name, value in context.params.items()
        if context.get_parameter_source(name) is typed
        for each in (value if isinstance(value, tuple) else [value])
    ]


def requested(port: int, address: str) -> float | None:
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        start = time.perf_counter()
        connection.request("GET", address)
        response = connection.getresponse()
        response.read()
    return time.perf_counter() - start if response.status == 200 else None


def timed(install: Install, ports: Sequence[int], command: Command, words: Sequence[str]) -> Result:
    seconds: dict[str, float | None] = {"command": install.sealkb(*words).seconds}
    if command.served:
        pairs = pairs_of(command, words)
        call = install.python("-c", _CALL, command.function_name, json.dumps(pairs))
        seconds["Python"] = float(call.output)
        path = command.name.replace(" ", "/")
        seconds["API"] = requested(ports[0], f"/api/{path}?{urlencode(pairs)}")
        # The page of ratings is for one fluid at a time.
        if (page := page_of(command.name)[0]) and (page != "/ratings" or "fluid" in dict(pairs)):
            shown = [pair for pair in pairs if pair[0] != "all"]
            seconds["page"] = requested(ports[1], f"{page}?{urlencode(shown)}")
    said = (f"{way} {'fails' if s is None else f'{s:.3f} s'}" for way, s in seconds.items())
    return Result(command.name, ", ".join(said), None not in seconds.values())


def results(install: Install, names: Sequence[str], seed: int) -> Iterator[Result]:
    inputs = large_inputs(install, seed)
    next(inputs)
    # Two servers, so that a page is not served from what the API has just worked out.
    with server_port(install) as api, server_port(install) as pages:
        requested(api, "/api/recommend?fluid=neon")
        requested(pages, "/?fluid=neon")
        for command in (COMMANDS[name] for name in names or COMMANDS):
            yield timed(install, (api, pages), command, example_of(command))
            if large := LARGE.get(command.name):
                words = shlex.split(f"{command.name} {large.format_map(next(inputs))}")
                yield timed(install, (api, pages), command, words)._replace(what="  large")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="COMMAND", help="or all")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    if unknown := set(given.names) - set(COMMANDS):
        parser.error(f"no command is named {min(unknown)!r}")
    with tempfile.TemporaryDirectory() as home:
        return report(results(Install(Path(home)), given.names, given.seed))


if __name__ == "__main__":
    sys.exit(main())
