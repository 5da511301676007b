"""`sqr(16)`: a name that nothing defines."""

import re
from dataclasses import replace

from mexpr.diagnostics.names.bare_calls import call_fixes
from mexpr.diagnostics.names.mistakes import is_unexplained
from mexpr.diagnostics.names.suggestions import guesses, scale_word
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule, draws_on_units
from mexpr.diagnostics.units.factors import factors_in
from mexpr.diagnostics.units.unknown import unit_advice
from mexpr.evaluation.meanings import ANS
from mexpr.syntax.characters import normal_name
from mexpr.syntax.mistakes.prose import comment_out
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Call, Name
from mexpr.syntax.tree_queries import name_of
from mexpr.values.builtins.table import find_builtin
from mexpr.values.units.lookup import is_unit

_TIMES = re.compile(r"(?<=[\w)]) *[xX] *[\w(]")
_CONSTANTS = {"g": "gravity", "c": "speed_of_light", "kB": "boltzmann", "k_B": "boltzmann"}
_POWER_SIGNS = ("^", "**", "²", "³", "!")


def _explain(place: Place, problem: Problem) -> Problem:
    if not is_unexplained(problem):
        return problem
    advice, fixes = _advice(place, problem)
    return replace(problem, message=f"{problem.message} {advice}".rstrip(), fixes=fixes)


def _advice(place: Place, problem: Problem) -> tuple[str, tuple[Fix, ...]]:
    """A sentence to add to the message, and the fixes."""
    statement = place.result.statement
    text = statement.text
    written = text[problem.start : problem.end]
    name = normal_name(written)
    if name == ANS:
        return "No statement above has a value.", ()
    if re.search("[/*·]", name):
        return f"A unit needs a number before it, as in {quote('1 ' + written)}, or `->`.", ()
    uses = [each for each in statement.references if name_of(each).name == name]
    names = [name_of(each) for each in uses] or [Name(problem.start, problem.end, name)]
    calls = [each for each in uses if isinstance(each, Call)]
    meant = guesses(place, name, len(calls[0].arguments) if calls else None)
    if (
        not meant
        and re.search(r"[0-9] *\Z", text[: problem.start][-9:])
        and (scale := scale_word(name))
    ):
        return f"Did you mean `{scale}`?", tuple(filter(None, [_writing(text, names, scale)]))
    fixes = [fix for each in meant if (fix := _writing(text, names, each))]
    if all(_stands_for_times(text, each.start, each.end) for each in names):
        edits = tuple(Edit(each.start, each.start + 1, "*") for each in names)
        times = Fix("Multiply with `*`", edits, "multiply with `*`")
        return "To multiply, write `*` or `×`.", (times, *fixes)
    advice = f"Did you mean {quote(meant[0])}?" if fixes else ""
    if uses and not calls and (unit := unit_advice(place, names[0])):
        # Any short unit can be cut into two variables.
        is_product = bool(meant) and " * " in meant[0] and "Did you" in unit[0]
        return (
            (unit[0], (*unit[1], *fixes))
            if is_product or not fixes
            else (advice, (*fixes, *unit[1]))
        )
    if not fixes and uses and not calls and (physical := _as_physical(place, names)):
        return physical
    if not fixes and (builtin := find_builtin(name)):
        takes_one = 1 in builtin.argument_counts
        advice = f"As a function it needs round brackets: {quote(builtin.signature)}."
        fixes = call_fixes(statement, names[0]) if takes_one else []
    if written == text and written[0].isupper():
        fixes.append(comment_out(written))
    return advice, tuple(fixes)


def _as_physical(place: Place, names: list[Name]) -> tuple[str, tuple[Fix, ...]] | None:
    """`mass * g` and `length * km`"""
    result, name = place.result, names[0].name
    text = result.statement.text
    has_units = any(factors_in(result.statement.body)) or draws_on_units(result)
    if name in _CONSTANTS and has_units and "*" in text:
        meant = _CONSTANTS[name]
        advice = f"The constant is called {quote(meant)}."
    elif len(name) > 1 and is_unit(name) and text[: names[0].start].rstrip().endswith("*"):
        meant = f"1 {name}"
        advice = f"As a unit it needs a number before it: {quote(meant)}."
    else:
        return None
    return advice, tuple(filter(None, [_writing(text, names, meant)]))


def _writing(text: str, names: list[Name], meant: str) -> Fix | None:
    edits = []
    for name in names:
        # The product stays together, as the one word did: `1/xy` is `1/(x * y)`.
        is_divisor = " * " in meant and text[: name.start].rstrip().endswith(("/", "÷", "^"))
        if is_divisor and text[name.end :].lstrip().startswith((*_POWER_SIGNS, "(")):
            return None
        # The degrees of `sin30°` belong to the argument.
        if meant.endswith(")") and text.startswith("°", name.end):
            edits.append(Edit(name.start, name.end + 1, f"{meant[:-1]}°)"))
        else:
            edits.append(Edit(name.start, name.end, f"({meant})" if is_divisor else meant))
    label = f"write `{meant}` for `{names[0].name}`"
    return Fix(
        f"Write {quote(meant)}",
        tuple(edits),
        label,
        is_certain=meant in RESERVED and meant == names[0].name.lower(),
    )


def _gap_before(text: str, offset: int) -> int:
    while offset and text[offset - 1] == " ":
        offset -= 1
    return offset


def _stands_for_times(text: str, start: int, end: int) -> bool:
    """As in `3x4` and `width x height`."""
    return bool(_TIMES.match(text, _gap_before(text, start))) and not text[start + 1 : end].strip(
        "0123456789"
    )


RULE = Rule(
    code=Code.UNKNOWN_NAME,
    summary="A name is not defined. Close ones are suggested.",
    example="sqr(16)",
    mended="sqrt(16)",
    explain=_explain,
)
