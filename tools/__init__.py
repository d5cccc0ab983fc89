"""Scripts that make shipped tables. They need the development dependencies, and are not shipped."""

import csv
from collections.abc import Iterable, Sequence

from ingest.bundled_tables import DATA_FOLDER


def write_table(
    name: str, cited: tuple[str, str], header: Sequence[str], rows: Iterable[Sequence[str]]
) -> None:
    """A bundled table, all of whose rows are from the source and table that are `cited`."""
    with (DATA_FOLDER / name).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(("source", "table", *header))
        writer.writerows((*cited, *row) for row in rows)
