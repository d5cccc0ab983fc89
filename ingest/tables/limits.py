"""How much a file may hold."""

from ontology.errors import InputError

MEGABYTE = 2**20
MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 250 * MEGABYTE
MAX_RATINGS = 500_000
MAX_ROWS = MAX_RATINGS + 10_000
MAX_CELLS = 15_000_000
MAX_CELL_CHARACTERS = 32_767


class TooManyRows(InputError):  # noqa: N818
    """A file has more rows than its caller takes. The caller knows what a row stands for."""

    def __init__(self, name: str, most_rows: int) -> None:
        super().__init__(f"{name} has more than the limit of {most_rows:,} rows. Split it.")


def check_extent(name: str, rows: int, columns: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(
            f"{name} is longer than the limit of {MAX_RATINGS:,} rows. Split it into several "
            "files, or delete stray cells below the table."
        )
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"{name} spans {rows:,} rows and {columns:,} columns, more than the limit of "
            f"{MAX_CELLS:,} cells. Split it, or delete stray cells far from the table."
        )


def too_large(name: str, allowed: int) -> InputError:
    return InputError(
        f"{name} unpacks to more than the limit of {allowed // MEGABYTE} MB for a workbook of its "
        "size. Save the table alone as CSV."
    )
