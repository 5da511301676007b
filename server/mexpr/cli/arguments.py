"""The command line's arguments."""

from argparse import ArgumentParser, ArgumentTypeError, HelpFormatter, Namespace
from functools import partial
from typing import NoReturn

from mexpr.cli.messages import printable
from mexpr.values.style import MAX_DIGITS, is_digit_count
from mexpr.version import __version__

# Asking the terminal for its width takes a thirtieth of the time of starting.
_FORMATTER = partial(HelpFormatter, width=78)


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def _digits(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 9 and is_digit_count(int(text))):
        raise ArgumentTypeError(f"must be a whole number from 1 to {MAX_DIGITS}, not {text!r}")
    return int(text)


def _input(text: str) -> tuple[str, str]:
    name, sign, formula = text.partition("=")
    if not (sign and name.strip()):
        raise ArgumentTypeError(f"must be 'NAME = FORMULA', not {text!r}")
    return name, formula


def _add_inputs(command: ArgumentParser) -> None:
    command.add_argument(
        "--set",
        dest="inputs",
        type=_input,
        action="append",
        default=[],
        metavar="'NAME = FORMULA'",
        help="replace a variable's first definition; may be repeated",
    )


def _add_source(command: ArgumentParser) -> None:
    command.add_argument(
        "file", nargs="?", metavar="FILE", help="a sheet, a Markdown file, or - for standard input"
    )
    command.add_argument("-e", dest="text", metavar="TEXT", help="the sheet's text; each is a line")
    command.add_argument(
        "--markdown", action="store_true", help="read standard input or TEXT as Markdown"
    )
    _add_inputs(command)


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
        metavar="N",
        help="significant digits of results (by default 6, and 12 in the full style)",
    )


def _add_style(command: ArgumentParser, default: str = "readable at a terminal, else full") -> None:
    command.add_argument(
        "--style",
        choices=("readable", "full"),
        help=f"results for people or for programs (by default {default})",
    )


def _for_edit(command: ArgumentParser) -> None:
    command.add_argument("file", nargs="?", metavar="FILE")


def _for_eval(command: ArgumentParser) -> None:
    _add_source(command)
    _add_digits(command)
    _add_style(command)
    command.add_argument("--json", action="store_true", help="print results and mistakes as JSON")
    command.add_argument("--get", metavar="NAME", help="print only this variable's last value")


def _for_check(command: ArgumentParser) -> None:
    _add_paths(command)
    _add_inputs(command)
    _add_style(command)
    command.add_argument("--strict", action="store_true", help="fail on warnings too")
    command.add_argument(
        "--fix", action="store_true", help="first make the fixes that have only one reading"
    )


def _for_fmt(command: ArgumentParser) -> None:
    _add_paths(command)
    command.add_argument(
        "--check", action="store_true", help="change nothing; fail if anything would"
    )


def _for_annotate(command: ArgumentParser) -> None:
    _add_paths(command)
    _add_digits(command)
    _add_style(command, "readable")
    command.add_argument(
        "--check", action="store_true", help="change nothing; fail on a stale result"
    )
    command.add_argument(
        "--only-stale", action="store_true", help="update the written results, and add none"
    )


def _for_explain(command: ArgumentParser) -> None:
    _add_source(command)
    _add_style(command)
    modes = command.add_mutually_exclusive_group()
    for mode, summary in (
        ("steps", "one reduction a line (the default)"),
        ("tree", "the syntax tree with each node's value"),
        ("rpn", "postfix notation"),
        ("drivers", "the inputs behind each result, by how much 1%% more of each moves it"),
    ):
        modes.add_argument(f"--{mode}", dest="mode", action="store_const", const=mode, help=summary)


def _for_export(command: ArgumentParser) -> None:
    _add_source(command)
    _add_digits(command)
    _add_style(command, "readable")
    command.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="FILE",
        help="where to write it, if not standard output; .docx and .tex need pandoc",
    )


def _for_lsp(command: ArgumentParser) -> None:
    command.add_argument("--stdio", action="store_true", help="the only transport")


_COMMANDS = {
    "edit": ("open a sheet in Neovim", _for_edit),
    "eval": ("print a sheet's results", _for_eval),
    "check": ("report the mistakes in sheets", _for_check),
    "fmt": ("even out the spacing in sheets", _for_fmt),
    "annotate": ("write each result as a comment, and update the old ones", _for_annotate),
    "explain": ("show how each statement is worked out", _for_explain),
    "export": ("write a sheet as a typeset report: HTML, Word or LaTeX", _for_export),
    "lsp": ("run the language server", _for_lsp),
}


def _parser(first_word: str) -> ArgumentParser:
    """It has only the command that is named, if one is, since each takes time to build."""
    parser = _Parser(
        prog="mexpr",
        description="Live calculation sheets in plain text.",
        formatter_class=_FORMATTER,
    )
    parser.add_argument("--version", action="version", version=f"mexpr {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name in [first_word] if first_word in _COMMANDS else _COMMANDS:
        summary, add_arguments = _COMMANDS[name]
        description = f"{summary[0].upper()}{summary[1:]}."
        add_arguments(
            commands.add_parser(
                name, help=summary, description=description, formatter_class=_FORMATTER
            )
        )
    return parser


def parse(words: list[str]) -> Namespace:
    # argparse takes the `-2^2` of `-e -2^2` for an option, so the text goes round it.
    lines, words = [], [*words]
    for at in range(1, len(words)):
        if words[at - 1] == "-e":
            lines.append(words[at])
            words[at] = ""
    arguments = _parser(words[0] if words else "").parse_args(words)
    if lines:
        arguments.text = "\n".join(lines)
    return arguments
