"""The speed of an answer and of SPARQL, beside pySHACL and rdflib, and with more data.

    python benchmarks/speed.py [--runs 21] [--slow-runs 3] [answers] [queries] [more-ratings]

Figures are medians. Exit code 1 if a target is missed.
"""

import argparse
import json
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

from timing import CLICK, ROOT, Install, Result, at_most, by_turns, faster, report

PLAIN_STACK = ROOT / "benchmarks" / "plain_stack.py"
RECOMMEND = ("recommend", "mineral oil", "--temp", "-20..80")
AS_JSON = (*RECOMMEND, "--format", "json")
HEAVIER = ("recommend", "DOT 4", "nitric acid", "--temp", "5..90", "--pressure", "150")
GLAND = (*RECOMMEND, "--pressure", "150", "--motion", "reciprocating")
PISTON = ("--gland", "piston", "--bore", "50")
# A chart holds twin rows once, so it takes eleven copies to reach ten times the ratings.
_MORE_SOURCES = 11


def answers(install: Install, runs: int, slow_runs: int) -> Iterator[Result]:
    jobs = (partial(install.sealkb, *each) for each in (AS_JSON, HEAVIER, GLAND + PISTON))
    click, ours, heavier, gland = by_turns(runs, partial(install.python, *CLICK), *jobs)
    yield at_most("two fluids, against importing click", None, heavier.seconds, click.seconds)
    yield at_most("with a gland, against importing click", 4, gland.seconds, click.seconds)
    (slow,) = by_turns(slow_runs, partial(install.sealkb, *AS_JSON, "--engine", "pyshacl"))
    yield faster("recommend, against pySHACL", 30, ours.seconds, slow.seconds)
    answer, reference = (json.loads(each.output) for each in (ours, slow))
    compared = len(answer["families"] + answer["compounds"])
    yield Result("their answers", f"{compared} materials compared", answer == reference)


def queries(install: Install, _: int, slow_runs: int) -> Iterator[Result]:
    timed = json.loads(install.python(PLAIN_STACK, slow_runs).output)
    ours, plain = (sum(each[engine] for each in timed) for engine in ("oxigraph", "rdflib"))
    yield faster(f"{len(timed)} named queries, against rdflib", 10, ours, plain)
    typical = median(each["rdflib"] / each["oxigraph"] for each in timed)
    yield Result("the median query", f"{typical:.0f} times faster")
    unequal = [each["name"] for each in timed if not each["equal"]]
    yield Result("their rows", f"unequal: {unequal}" if unequal else "equal", not unequal)


def more_ratings(install: Install, runs: int, _: int) -> Iterator[Result]:
    """The hard case: more sources rate every fluid again, the one asked about included."""
    larger, chart = Install(install.home.with_name("larger")), install.home.with_name("chart.csv")
    install.sealkb("export", "--output", chart)
    larger.sealkb("import", chart, "--name", "copy-0")
    dataset = (larger.home / "datasets" / "copy-0.ttl").read_text(encoding="utf-8")
    for number in range(1, _MORE_SOURCES):
        copy = larger.home / "datasets" / f"copy-{number}.ttl"
        copy.write_text(dataset.replace("copy-0", f"copy-{number}"), encoding="utf-8")
    count = ("query", "SELECT (COUNT(*) AS ?n) { ?r a kb:Rating }", "--format", "csv")
    before, after = (int(each.sealkb(*count).output.split()[-1]) for each in (install, larger))
    small, large = by_turns(runs, *(partial(each.sealkb, *RECOMMEND) for each in (install, larger)))
    what = f"recommend with {after:,} ratings, against {before:,}"
    yield at_most(what, 1.5, large.seconds, small.seconds)


PARTS = {"answers": answers, "queries": queries, "more-ratings": more_ratings}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; or all")
    parser.add_argument("--runs", type=int, default=21, help="runs of each quick command")
    parser.add_argument("--slow-runs", type=int, default=3, help="runs of pySHACL and rdflib")
    given = parser.parse_args()
    if unknown := set(given.parts) - set(PARTS):
        parser.error(f"no part is named {min(unknown)!r}; use {', '.join(PARTS)}")
    with tempfile.TemporaryDirectory() as name:
        install = Install(Path(name, "home"))
        install.sealkb(*RECOMMEND)
        parts = (PARTS[part](install, given.runs, given.slow_runs) for part in given.parts or PARTS)
        return report(result for part in parts for result in part)


if __name__ == "__main__":
    sys.exit(main())
