"""The command line's arguments and exit status."""

import io
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from importlib import import_module

from mexpr.cli.files import UsageError, complain
from mexpr.runtime import no_collections
from mexpr.values.real.display import DEFAULT_DIGITS, MAX_DIGITS, is_digit_count
from mexpr.version import __version__

_INTERRUPTED, _PIPE_CLOSED = 130, 141


def _digits(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 9 and is_digit_count(int(text))):
        raise ArgumentTypeError(f"must be a whole number from 1 to {MAX_DIGITS}, not {text!r}")
    return int(text)


def _add_source(command: ArgumentParser) -> None:
    command.add_argument(
        "file", nargs="?", metavar="FILE", help="a sheet, a Markdown file, or - for standard input"
    )
    command.add_argument("-e", dest="text", metavar="TEXT", help="the sheet's text itself")
    command.add_argument(
        "--markdown", action="store_true", help="read standard input or TEXT as Markdown"
    )


def _add_paths(command: ArgumentParser) -> None:
    command.add_argument(
        "paths", nargs="+", metavar="PATH", help="a sheet, a Markdown file, or a folder"
    )
    command.add_argument(
        "--markdown",
        action="store_true",
        help="take a folder's Markdown files too, and read standard input as Markdown",
    )


def _add_digits(command: ArgumentParser) -> None:
    command.add_argument(
        "--digits",
        type=_digits,
        default=DEFAULT_DIGITS,
        metavar="N",
        help="significant digits of rounded results",
    )


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="mexpr", description="Live calculation sheets in plain text.")
    parser.add_argument("--version", action="version", version=f"mexpr {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add(name: str, summary: str) -> ArgumentParser:
        return commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
        )

    add("edit", "open a sheet in Neovim").add_argument("file", nargs="?", metavar="FILE")

    evaluate = add("eval", "print a sheet's results")
    _add_source(evaluate)
    _add_digits(evaluate)
    evaluate.add_argument("--json", action="store_true", help="print results and mistakes as JSON")

    check = add("check", "report the mistakes in sheets")
    _add_paths(check)
    check.add_argument("--strict", action="store_true", help="fail on warnings too")
    check.add_argument(
        "--fix", action="store_true", help="first make the fixes that have only one reading"
    )

    fmt = add("fmt", "even out the spacing in sheets")
    _add_paths(fmt)
    fmt.add_argument("--check", action="store_true", help="change nothing; fail if anything would")

    annotate = add("annotate", "write each result as a comment, and update the old ones")
    _add_paths(annotate)
    _add_digits(annotate)
    annotate.add_argument(
        "--check", action="store_true", help="change nothing; fail on a stale or missing result"
    )

    explain = add("explain", "show how each statement is worked out")
    _add_source(explain)
    modes = explain.add_mutually_exclusive_group()
    for mode, summary in (
        ("steps", "one reduction a line (the default)"),
        ("tree", "the syntax tree with each node's value"),
        ("rpn", "postfix notation"),
        ("drivers", "the inputs behind each result, by how much 1%% more of each moves it"),
    ):
        modes.add_argument(f"--{mode}", dest="mode", action="store_const", const=mode, help=summary)

    export = add("export", "write a sheet as a typeset page of HTML")
    _add_source(export)
    _add_digits(export)
    export.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="FILE",
        help="where to write it, if not standard output",
    )

    add("lsp", "run the language server").add_argument(
        "--stdio", action="store_true", help="the only transport"
    )
    return parser


def _parse(words: list[str]) -> Namespace:
    # argparse takes the `-2^2` of `-e -2^2` for an option, so the text goes round it.
    text = None
    if "-e" in words[:-1]:
        at = words.index("-e") + 1
        text, words = words[at], [*words[:at], "", *words[at + 1 :]]
    arguments = _parser().parse_args(words)
    if text is not None:
        arguments.text = text
    return arguments


def main(words: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A pipe's encoding may lack `≈`, as on Windows.
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace"
            )
    arguments = _parse(sys.argv[1:] if words is None else words)
    try:
        with no_collections():
            # Imported on demand: the server's libraries alone take half a second.
            module = import_module(f"mexpr.cli.{arguments.command}_command")
            status: int = getattr(module, f"run_{arguments.command}")(arguments)
        sys.stdout.flush()
    except UsageError as error:
        complain(str(error))
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python would fail again on flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except OSError as error:
        complain(str(error))
        return 2
    return status
