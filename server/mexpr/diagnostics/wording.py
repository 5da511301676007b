"""What the wording of many rules shares: quoting the user's text, and making fixes."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Note, Problem, apply_edits, quote, removing, replacing
from mexpr.syntax.decimal_comma import with_commas
from mexpr.syntax.errors import ForeignSyntax, Spanned
from mexpr.syntax.tokens import CLOSE, NAME, OPEN, UNIT_KINDS
from mexpr.syntax.tree import Node, Statement
from mexpr.syntax.tree_queries import ungrouped

COMMENT_LABEL = "make it a `#` comment"


def insert(position: int, text: str) -> Edit:
    return Edit(position, position, text)


def bracketing(start: int, end: int, opener: str = "(") -> tuple[Edit, Edit]:
    return insert(start, opener), insert(end, ")")


def rewritten(statement: Statement, node: Node, *edits: Edit) -> str:
    """A part of the statement after these edits, quoted."""
    shifted = [Edit(edit.start - node.start, edit.end - node.start, edit.text) for edit in edits]
    return quote(apply_edits(statement.source(node), shifted))


def reading(statement: Statement, node: Node, label: str, *edits: Edit) -> Fix:
    """A fix that spells out one way to read a part of the statement."""
    return Fix(f"Write {rewritten(statement, node, *edits)}", edits, label)


def mending_at(source: Result, *edits: Edit) -> Fix:
    """A fix that changes another statement than the one with the problem."""
    title = f"Write {quote(apply_edits(source.statement.text, edits))}"
    return Fix(title, (), elsewhere=((source.home, edits),))


def two_readings(
    statement: Statement, node: Node, code: Code, message: str, **readings: Sequence[Edit]
) -> Problem:
    """A warning on a part, with a fix for each reading. Their labels have `_` for a space."""
    fixes = tuple(
        reading(statement, node, label.replace("_", " "), *edits)
        for label, edits in readings.items()
    )
    return Problem(code, f"{quote(statement.source(node))} {message}", node.start, node.end, fixes)


def writing(text: str, start: int, end: int, meant: str, label: str = "") -> Fix:
    """Puts `meant` in place of a sign, with the spaces that keep a word from its neighbours."""
    before = " " if meant[0].isalpha() and start and text[start - 1] not in " \t\n([{" else ""
    after = " " if meant.isalpha() and not text[end : end + 1].isspace() else ""
    spaced = before + meant + after
    return replacing(f"Write {quote(meant)}", start, end, spaced, label or f"write {quote(meant)}")


def certain(fix: Fix, has_one_reading: bool = True) -> Fix:
    return replace(fix, is_certain=has_one_reading)


def describe(character: str) -> str:
    """Quotes a character, or names it if it cannot be seen."""
    if character.isprintable() and not unicodedata.combining(character):
        return "The backtick" if character == "`" else f"`{character}`"
    name = unicodedata.name(character, "NULL" if character == "\0" else "")
    return f"The invisible character U+{ord(character):04X}" + (f" ({name})" if name else "")


def quoted(statement: Statement, part: Spanned) -> str:
    return quote(statement.source(part))


def problem_at(code: Code, message: str, part: Spanned, *fixes: Fix) -> Problem:
    return Problem(code, message, part.start, part.end, fixes)


def without(statement: Statement, part: Spanned) -> Fix:
    return removing(f"Remove {quoted(statement, part)}", statement.text, part.start, part.end)


def respelling(error: ForeignSyntax, meant: str, label: str, is_certain: bool = False) -> Fix:
    spaced = meant + " " * error.match.string[error.end : error.end + 1].isalpha()
    fix = replacing(f"Write {quote(meant)}", error.start, error.end, spaced, label)
    return certain(fix, is_certain)


def comment_out(text: str) -> Fix:
    starts = [0, *(match.end() for match in re.finditer(r"\n[ \t]*", text))]
    return Fix("Make it a comment", tuple(Edit(at, at, "# ") for at in starts), COMMENT_LABEL)


def placed(owner: Result, problem: FaultProblem, part: Node, message: str) -> FaultProblem:
    """On the part itself, or on the call if the part stands in a function."""
    if problem.function is None:
        return replace(problem, message=message, start=part.start, end=part.end)
    note = Note(part.start, part.end, message, problem.function.home)
    return replace(
        problem, message=f"In {quoted(owner.statement, problem)}: {message}", notes=(note,)
    )


def comparing(equals: Spanned) -> Fix:
    return replacing("Compare with `==`", equals.start, equals.end, "==", "compare with `==`")


def followed_by(node: Node, power: int, text: str) -> tuple[Edit, ...]:
    """Puts `text` after a part, in brackets if that binds looser than `power`."""
    if node.power >= power:
        return (insert(node.end, text),)
    return insert(node.start, "("), insert(node.end, ")" + text)


def opener_before(statement: Statement, node: Node) -> str:
    """After a name, a bracket alone would make a call of `R T`."""
    before = statement.token_before(node.start)
    return "* (" if before and before.kind in (NAME, *UNIT_KINDS) else "("


def enclosed(statement: Statement, node: Node, *edits: Edit) -> tuple[Edit, ...]:
    """Edits of a part that make it bind looser, with the brackets that it then needs."""
    before, after = statement.token_before(node.start), statement.token_from(node.end)
    is_argument = before and before.kind in (OPEN, ",") and after.kind in (CLOSE, ",")
    if node is statement.body or is_argument:
        return edits
    inner = apply_edits(statement.text[: node.end], edits)[node.start :]
    return (Edit(node.start, node.end, f"{opener_before(statement, node)}{inner})"),)


def operand_of(problem: FaultProblem, position: int) -> Node:
    """The operand that a caution is about. It is the whole, if its operands are not its parts."""
    node = problem.node
    return node if position >= len(node.children) else ungrouped(node.children[position])


def cautioned(
    owner: Result, problem: FaultProblem, part: Node, complaint: str, **readings: Sequence[Edit]
) -> Problem:
    """A caution's warning on `part`, or on the call that led there, with a fix for each reading."""
    statement = (problem.function or owner).statement
    message = f"{quote(statement.source(part))} {complaint}"
    edits = [edit for each in readings.values() for edit in each]
    is_inside = all(part.start <= each.start and each.end <= part.end for each in edits)
    fixes = two_readings(
        statement, part if is_inside else problem.node, problem.code, "", **readings
    ).fixes
    return placed(owner, replace(problem, fixes=fixes), part, message)


def with_decimal_commas(statement: Statement, problem: Problem) -> Problem:
    """The rules write decimal points, which a sheet under `@decimal comma` does not take."""
    respelt = partial(with_commas, quoted_from=statement.text)

    def edited(edits: tuple[Edit, ...]) -> tuple[Edit, ...]:
        return tuple(each._replace(text=respelt(each.text)) for each in edits)

    fixes = tuple(
        replace(
            fix,
            title=respelt(fix.title),
            edits=edited(fix.edits),
            elsewhere=tuple((home, edited(edits)) for home, edits in fix.elsewhere),
        )
        for fix in problem.fixes
    )
    return replace(problem, message=respelt(problem.message), fixes=fixes)
