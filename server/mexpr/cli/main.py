"""Runs a command and gives its exit status. It imports the command late, to catch Ctrl-C early."""

import gc
import os
import sys
from importlib import import_module

from mexpr.cli.messages import UsageError, complain
from mexpr.cli.streams import prepare_streams
from mexpr.runtime import no_collections

_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(words: list[str] | None = None) -> int:
    try:
        prepare_streams()
        try:
            with no_collections():
                return _run(sys.argv[1:] if words is None else words)
        finally:
            sys.stdout.flush()
    except UsageError as error:
        complain(str(error))
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _drop_unwritten_output()
        return _PIPE_CLOSED
    except OSError as error:
        _drop_unwritten_output()
        complain(str(error))
        return 2
    except MemoryError:
        # The exception holds all that was computed, so the message waits until it is gone.
        pass
    gc.collect()
    complain("there is not enough memory for this sheet")
    return 2


def _run(words: list[str]) -> int:
    from mexpr.cli.arguments import parse

    arguments = parse(words)
    # Only the one that is needed: the server's libraries alone take half a second.
    module = import_module(f"mexpr.cli.{arguments.command}_command")
    status: int = getattr(module, f"run_{arguments.command}")(arguments)
    return status


def _drop_unwritten_output() -> None:
    """Python would fail again on flushing at exit."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
