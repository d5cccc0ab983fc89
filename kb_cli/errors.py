"""How a command ends when it has no answer. Never with exit code 1, which is the answer "no"."""

import errno
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

import click

from kb_cli.progress import tell
from sealkb import SealkbError
from sealkb.output import Argument

CRASHED = 70  # EX_SOFTWARE of sysexits.h
INTERRUPTED = 130  # 128 + SIGINT, as shells report it
PIPE_CLOSED = 141  # 128 + SIGPIPE

_WIDEST = 80
_PREFIX = "Error: "  # click puts it before the message.


class BadInput(click.ClickException):
    """The message, after the option at fault if it does not name that itself."""

    exit_code = 2

    def __init__(self, error: SealkbError, parameters: Sequence[click.Parameter] = ()) -> None:
        positional = {each.name for each in parameters if isinstance(each, click.Argument)}
        options = {each.name for each in parameters} - positional

        def spell(argument: Argument) -> str:
            name = argument.name.upper() if argument.name in positional else flag_of(argument.name)
            return name if argument.value is None else f"{name} {argument.value}"

        field = error.unnamed_field
        at_fault = f"{flag_of(field)}: " if field and field in options else ""
        super().__init__(at_fault + error.worded(spell))

    def format_message(self) -> str:
        """Wrapped for a terminal, where no path is cut. A log or a pipe gets whole lines."""
        if not sys.stderr.isatty():
            return self.message
        import shutil
        import textwrap

        width = min(shutil.get_terminal_size().columns, _WIDEST)
        wrapper = textwrap.TextWrapper(width, break_long_words=False, break_on_hyphens=False)
        lines = (_PREFIX + self.message).split("\n")
        return "\n".join(map(wrapper.fill, lines))[len(_PREFIX) :]


def flag_of(keyword: str) -> str:
    return f"--{keyword.replace('_', '-')}"


@contextmanager
def own_exit_codes() -> Iterator[None]:
    """Take the endings from click that it would give exit code 1."""
    try:
        yield
    except SealkbError as error:
        raise BadInput(error) from error
    except click.ClickException as error:
        if error.exit_code == 1:
            raise BadInput(SealkbError(error.format_message())) from error
        raise
    except (KeyboardInterrupt, click.Abort):
        tell("\nInterrupted.")
        raise click.exceptions.Exit(INTERRUPTED) from None
    except EOFError as error:
        raise RuntimeError("An input ended early.") from error
    except OSError as error:
        if error.errno == errno.ENOSPC:
            _stop_printing()
            raise BadInput(SealkbError("The disk is full, so the output is incomplete.")) from error
        if not _is_closed_pipe(error):
            raise
        _stop_printing()
        raise click.exceptions.Exit(PIPE_CLOSED) from None


def report_crash() -> int:
    """Print the exception that is being handled, and give the exit code."""
    import traceback

    with suppress(OSError):
        tell(f"{traceback.format_exc()}sealkb has crashed: this is no answer.")
    return CRASHED


def _stop_printing() -> None:
    """Or else Python tries once more to write what is left, and complains."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), sys.stdout.fileno())


def _is_closed_pipe(error: OSError) -> bool:
    # Windows reports a write to a closed pipe as an invalid argument.
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows
