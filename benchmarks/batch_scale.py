"""`sealkb batch` against pySHACL, and at ten times the length.

    python benchmarks/batch_scale.py [--rows 1000] [--factor 10] [--reference-rows 5]

Every run is a new process that reads a CSV file and prints JSON. No two rows share a condition, so
nothing is answered from memory. pySHACL takes seconds a row, so it judges only a sample, spread
evenly over the shorter list; its answers must equal the default engine's.
"""

import argparse
import csv
import hashlib
import json
import random
import sys
import tempfile
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from timing import Install, Result, Run, at_most, faster, report

LEAST_SPEED_UP = 20
MOST_GROWTH_PER_ROW = 1.25
HEADER = ("tag", "fluid", "temp", "pressure", "fluid 2", "motion", "approvals", "installed")
Line = tuple[str, ...]
_FLUID_NAMES = """
import json
from ingest import open_knowledge_base
from ontology.errors import InputError
from ontology.fluids import all_fluids, fluids_named
from rules.selection.condition import ServiceCondition, understand

def takes_a_room_range(name):
    try:
        understand(kb, ServiceCondition([name], (20, 21)))
    except InputError:
        return False
    return True

kb = open_knowledge_base()
names = [each.name for each in all_fluids(kb) if fluids_named(kb, each.name) == [each]]
print(json.dumps(list(filter(takes_a_room_range, names))))
"""


def fluid_names(install: Install) -> list[str]:
    """Without those, such as steam, that a random range would contradict."""
    return list(json.loads(install.python("-c", _FLUID_NAMES).output))


def distinct_rows(count: int, fluids: Sequence[str], plain: bool = False) -> list[Line]:
    """Unless `plain`, a quarter have a second fluid, a tenth an approval, and half of them move."""
    draw = random.Random(0)
    conditions: dict[Line, None] = {}
    while len(conditions) < count:
        condition = (
            draw.choice(fluids),
            f"{draw.randint(-40, 20)}..{draw.randint(21, 180)}",
            str(draw.randint(1, 300)),
            draw.choice(fluids) if draw.random() < 0.25 else "",
            draw.choice(["static", "static", "reciprocating", "pneumatic"]),
            "FDA" if draw.random() < 0.1 else "",
        )
        conditions[condition[:3] if plain else condition] = None
    installed = [()] * 4 if plain else [("NBR",), ("EPDM 70",), ("Viton",), ("N0674-70",)]
    return [(f"S-{n}", *each, *installed[n % 4]) for n, each in enumerate(conditions)]


def write_list(path: Path, lines: Sequence[Line]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([HEADER[: len(lines[0])], *lines])


def growth(one: Run, short: tuple[int, Run], long: tuple[int, Run]) -> Result:
    """The time of a row in a long list, against that in a short one. `one` is the start-up."""
    per_row = ((run.seconds - one.seconds) / (rows - 1) for rows, run in (long, short))
    return at_most(
        f"a row of {long[0]:,}, against one of {short[0]:,}", MOST_GROWTH_PER_ROW, *per_row
    )


def judge(
    install: Install, lines: Sequence[Line], sampled: Collection[str], *options: str
) -> tuple[Run, dict[str, str]]:
    """The run, and by tag a digest of each sampled row's answer."""
    path, output = install.home / "list.csv", install.home / "answers.json"
    write_list(path, lines)
    run = install.sealkb("batch", path, "--format", "json", *options, into=output)
    answers = {}
    with output.open("rb") as file:
        texts = (text for text in file if text.startswith(b"{"))
        for (tag, *_), text in zip(lines, texts, strict=True):
            if b'"families"' not in text:
                sys.exit(f"A row was not judged: {text.decode()}")
            if tag in sampled:
                answer = json.loads(text.rstrip(b",\r\n")) | {"row": None}
                answers[tag] = hashlib.sha256(json.dumps(answer).encode()).hexdigest()
    return run, answers


def results(install: Install, rows: int, factor: int, reference_rows: int) -> Iterator[Result]:
    lines = distinct_rows(rows * factor, fluid_names(install))
    sample = lines[: rows : max(1, rows // reference_rows)][:reference_rows]
    tags = {line[0] for line in sample}
    one, _ = judge(install, lines[:1], ())
    fast, answers = judge(install, lines[:rows], tags)
    slow, reference = judge(install, sample, tags, "--engine", "pyshacl")
    long, _ = judge(install, lines, ())
    for count, run in ((rows, fast), (len(lines), long)):
        yield Result(f"{count:,} rows", f"{run.seconds:.1f} s, {run.peak_mb:.0f} MB")
    # Start-up is charged to the default engine only, so the sample's shortness does not flatter it.
    slow_row = (slow.seconds - one.seconds) / len(sample)
    yield faster("a row, against pySHACL", LEAST_SPEED_UP, fast.seconds / rows, slow_row)
    yield Result("their answers", f"{len(sample)} compared", answers == reference)
    yield growth(one, (rows, fast), (len(lines), long))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rows", type=int, default=1000, help="length of the shorter list")
    parser.add_argument("--factor", type=int, default=10, help="how many times longer the other is")
    parser.add_argument("--reference-rows", type=int, default=5, help="rows that pySHACL judges")
    given = parser.parse_args()
    if given.rows < 2 or given.factor < 2 or given.reference_rows < 1:
        parser.error("give 2 or more rows, a factor of 2 or more, and 1 or more reference rows")
    with tempfile.TemporaryDirectory() as home:
        return report(results(Install(Path(home)), given.rows, given.factor, given.reference_rows))


if __name__ == "__main__":
    sys.exit(main())
