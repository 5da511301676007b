"""`a : b` and `2*3: 4`, where the colon ends a label but may have been meant to divide."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, bracketing, insert
from mexpr.syntax.labels import names_of_dividend
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Fix, Problem, apply_edits, quote
from mexpr.syntax.tokens import PRODUCT
from mexpr.syntax.tree import Measure, Name, Node, Nothing, Statement, Word
from mexpr.values.units.lookup import is_unit

_YEAR = deferred(r"(?:19|20)[0-9]{2}")
_MEASURE = deferred(r"[0-9.]+ ?(\w+)")
_BRACKETED = deferred(r"\([^()]*\)")


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    label, body = statement.label, statement.body
    if label is None or statement.targets or statement.units:
        return
    names = names_of_dividend(statement.text, label.end) or []
    if type(body) is Nothing or not _may_divide(subject, statement.source(label), names):
        return
    divided = _division(statement, label)
    formula = quote(apply_edits(statement.text, divided))
    message = (
        f"{quote(statement.source(label))} is read as a label, so the value is "
        f"{quote(statement.source(body))} alone. To divide, write {formula}."
    )
    in_quotes = (insert(label.start, '"'), insert(label.end, '"'))
    fixes = (
        Fix(f"Write {formula}", divided, "divide with `/`"),
        Fix("Keep it as a label, in quotes", in_quotes, "keep as a label"),
    )
    yield Problem(RULE.code, message, label.start, body.end, fixes)


def _may_divide(subject: Subject, label: str, names: list[str]) -> bool:
    statement = subject.statement
    body, words = statement.body, dict(statement.asked)
    is_as_in_sentence = statement.text.startswith(": ", len(label))
    if _YEAR.fullmatch(label) or (is_as_in_sentence and body.power <= PRODUCT):
        return False
    # A label often names, or spells out, what is computed after it.
    is_repeated = any(isinstance(node, Name) and node.name in names for node in subject.nodes)
    if is_repeated and (label.isidentifier() or is_as_in_sentence or not isinstance(body, Name)):
        return False
    if all(words.get(name) in (Word.DEFINED, Word.LIST) for name in names):
        return isinstance(body, Name) or not (is_as_in_sentence and label.isidentifier())
    measure = _MEASURE.fullmatch(label)
    return bool(measure and is_unit(measure[1]) and not is_as_in_sentence and _is_physical(subject))


def _is_physical(subject: Subject) -> bool:
    """`3 days : $200` is a price."""
    from mexpr.values.quantities.quantity import Quantity
    from mexpr.values.units.dimensions import PHYSICAL

    value = subject.result.value
    if not isinstance(subject.statement.body, Measure) or not isinstance(value, Quantity):
        return False
    return all(base in PHYSICAL for base, _ in value.unit.dimension)


def _division(statement: Statement, label: Node) -> tuple[Edit, ...]:
    body, written = statement.body, statement.source(label)
    is_tight = body.start == label.end + 1
    edits = [Edit(label.end, body.start, "/" if is_tight else " / ")]
    if re.search(r"[-+]", written) and not _BRACKETED.fullmatch(written):
        edits += bracketing(label.start, label.end)
    if body.power <= PRODUCT and not isinstance(body, Measure):
        edits += bracketing(body.start, body.end)
    return tuple(edits)


RULE = Rule(
    code=Code.AMBIGUOUS_DIVISION,
    summary="What stands before a colon is a label, though it looks like one side of a ratio.",
    example="a = 6; b = 3\na : b",
    mended="a = 6; b = 3\na / b",
    is_warning=True,
    check=_check,
)
