"""The mistakes with names that show without computing, as typed errors."""

from collections.abc import Iterator
from itertools import pairwise

from mexpr.evaluation.meanings import argument_counts, is_callable, meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.errors import (
    MOST_PER_STATEMENT,
    ErrorIn,
    ParseError,
    Prose,
    Spanned,
    TrailingCondition,
)
from mexpr.syntax.parsing.recovery import trailing_condition
from mexpr.syntax.prose import looks_like_prose
from mexpr.syntax.tree import Call, Name, Statement
from mexpr.syntax.tree_queries import is_operation, walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.on_demand import BETWEEN, CALCULUS, SOFT_NAMES
from mexpr.values.units.lookup import is_unit
from mexpr.values.units.plurals import spellings_of

_UNIT_JOINTS = ("/", "*", "**", "·")


class UnknownName(ParseError):
    """One name, or several in a row."""

    def __init__(self, start: int, end: int, written: str) -> None:
        super().__init__(start, end)
        self.written = written


class UnknownWords(Prose):
    """So many names are unknown that the statement is a sentence."""


class UnknownKeywords(TrailingCondition):
    """Among names alone, `a if c else b` parses as a product."""


class DuplicateParameter(ErrorIn):
    """`f(x, x) = x`, where `part` is the parameter before the second `x`."""


class NotAFunction(ErrorIn):
    """`pi(2)`, which is `part`."""


class MisusedFunction(ErrorIn):
    """`part` is the name or the call."""

    def __init__(self, start: int, end: int, part: Spanned, function: Result | Builtin) -> None:
        super().__init__(start, end, part)
        self.function = function


class NotAValue(MisusedFunction):
    """`sin pi`"""


class WrongArity(MisusedFunction):
    """`sqrt(2, 25)`"""


class MissingUnknown(MisusedFunction):
    """`solve(x^2 == 4)`, where `part` is the name that was meant to vary."""


class ToleranceInFunction(ErrorIn):
    """`f(x) = x ± 1%`, where `part` is the tolerance."""


def name_errors(owner: Result) -> list[ParseError]:
    statement = owner.statement
    errors = _duplicate_parameters(statement) if statement.parameters else []
    if statement.parameters is not None:
        errors += _tolerances(owner)
    unknown: dict[str, Name] = {}
    for reference in statement.references:
        if isinstance(reference, Name):
            name, source = reference, owner.inputs.get(reference.name)
            if source and source.value is not None:
                continue
            meaning = meaning_of(owner, name.name)
        else:
            name = reference.callee
            meaning = meaning_of(owner, name.name)
            if type(meaning) is Builtin and meaning.takes(len(reference.arguments)):
                continue
        # Sheets have variables called `rate` or `range`, so a bare one is likelier missing.
        is_soft = name is reference and isinstance(meaning, Builtin) and meaning.name in SOFT_NAMES
        if meaning is None or is_soft:
            unknown.setdefault(name.name, name)
        elif isinstance(meaning, Result) and meaning.statement.errors:
            continue  # There is no telling what it was meant to be.
        elif len(errors) >= MOST_PER_STATEMENT:
            break
        elif not is_callable(meaning):
            if isinstance(reference, Call):
                errors.append(NotAFunction(name.start, name.end, reference))
        elif not isinstance(meaning, Name):
            if isinstance(reference, Name):
                errors.append(NotAValue(name.start, name.end, name, meaning))
            elif len(reference.arguments) not in argument_counts(meaning):
                errors.append(WrongArity(reference.start, reference.end, reference, meaning))
    if unknown:
        errors = _with_missing_unknowns(owner, errors, unknown)
    if not unknown:
        return errors
    body = statement.tokens[statement.body_index :]
    if "else" in unknown and (choice := trailing_condition(body)):
        return [UnknownKeywords(choice.start, choice.end, choice.parts)]
    if _is_text(statement, list(unknown.values())):
        return [UnknownWords(0, len(statement.text))]
    return errors + _unknown_names(statement, list(unknown.values()))


def _tolerances(owner: Result) -> Iterator[ParseError]:
    for node in walk(owner.statement.body):
        is_between = isinstance(node, Call) and meaning_of(owner, node.callee.name) is BETWEEN
        if is_between or is_operation(node, "±"):
            yield ToleranceInFunction(node.start, node.end, node)


def _duplicate_parameters(statement: Statement) -> list[ParseError]:
    errors: list[ParseError] = []
    seen = set()
    for previous, parameter in pairwise((statement.targets[0], *(statement.parameters or ()))):
        if parameter.name in seen:
            errors.append(DuplicateParameter(parameter.start, parameter.end, previous))
        seen.add(parameter.name)
    return errors


def _with_missing_unknowns(
    owner: Result, errors: list[ParseError], unknown: dict[str, Name]
) -> list[ParseError]:
    """Takes out of `unknown` each name that a call such as `solve` should have bound."""
    for call in owner.statement.references:
        if not isinstance(call, Call) or not call.arguments:
            continue
        function = meaning_of(owner, call.callee.name)
        is_named = any(isinstance(each, Name) for each in call.arguments[1:2])
        if isinstance(function, Builtin) and function in CALCULUS and not is_named:
            used = {node.name for node in walk(call.arguments[0]) if isinstance(node, Name)}
            if len(names := used.intersection(unknown)) == 1:
                error = MissingUnknown(call.start, call.end, unknown.pop(*names), function)
                errors = [*(each for each in errors if each.start != call.start), error]
    return errors


def _is_text(statement: Statement, unknown: list[Name]) -> bool:
    """One unknown word is more likely a slip in a formula, unless it starts a title."""
    starts_title = statement.text[0].isupper() and any(name.start == 0 for name in unknown)
    is_likely = not statement.targets and (len(unknown) > 1 or starts_title)
    is_title = (
        starts_title and len(unknown) == len(statement.text.split()) == statement.token_count > 1
    )
    return is_title or (is_likely and looks_like_prose(statement.text))


def _unknown_names(statement: Statement, names: list[Name]) -> list[ParseError]:
    """Unknown words in a row, such as `monthly rent`, `my-rate` or `km/h`, are one mistake."""
    text = statement.text
    runs: list[list[Name]] = []
    seen: set[str] = set()
    for name in sorted(names, key=lambda name: name.start):
        if not seen.isdisjoint(_other_forms(name.name)):
            continue
        seen.add(name.name)
        if runs and _divides_a_unit(text, runs[-1][-1], name):
            continue
        if runs and _belong_together(text, runs[-1], name):
            runs[-1].append(name)
        else:
            runs.append([name])
    spans = ((run[0].start, run[-1].end) for run in runs)
    return [UnknownName(start, end, text[start:end]) for start, end in spans]


def _other_forms(word: str) -> tuple[str, ...]:
    """Declaring `night` also declares `nights`."""
    return tuple(each for each in spellings_of(word) if len(each) > 2) if len(word) > 2 else ()


def _divides_a_unit(text: str, above: Name, below: Name) -> bool:
    """In `5 m3/h`, the `h` is unknown only because `m3` is."""
    if text[above.end : below.start] != "/" or not text[: above.start].rstrip()[-1:].isdigit():
        return False
    return is_unit(below.name) and not is_unit(above.name)


def _belong_together(text: str, run: list[Name], name: Name) -> bool:
    joint, lengths = (
        text[run[-1].end : name.start],
        (name.end - name.start, run[-1].end - run[0].start),
    )
    if joint in _UNIT_JOINTS and max(lengths) > 1:
        return is_unit(run[-1].name) and is_unit(name.name)
    return joint in (" ", "-") and min(lengths) > 1
