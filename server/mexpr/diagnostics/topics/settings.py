"""A sheet's own settings, such as `@digits 4`."""

from difflib import get_close_matches

from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import problem_at
from mexpr.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.errors import InvalidSetting, UnknownSetting
from mexpr.syntax.settings import DECLARATIONS
from mexpr.syntax.tree import Setting, Statement

# What other calculators call it.
_OTHER_NAMES = {"precision": "digits", "sigfigs": "digits", "figures": "digits", "round": "digits"}


@Rule(
    looks_at=[UnknownSetting],
    code=Code.INVALID_SETTING,
    summary="A line starts with `@` and a name that is no setting.",
    example="@digit 4",
    mended="@digits 4",
)
def unknown_setting(statement: Statement, error: UnknownSetting) -> Problem:
    written = statement.source(error)
    name = written[1:].lower()
    close = [_OTHER_NAMES[name]] if name in _OTHER_NAMES else get_close_matches(name, DECLARATIONS)
    known = " or ".join(f"`@{each} {DECLARATIONS[each].example}`" for each in DECLARATIONS)
    fixes = [replacing(f"Write `@{each}`", error.start, error.end, f"@{each}") for each in close]
    message = f"{quote(written)} is not a setting. A sheet can start with {known}."
    return problem_at(Code.INVALID_SETTING, message, error, *fixes)


@Rule(
    looks_at=[InvalidSetting],
    code=Code.INVALID_SETTING,
    summary="A setting has no value, or one that it does not take.",
    example="@digits 0",
)
def invalid_setting(statement: Statement, error: InvalidSetting) -> Problem:
    assert isinstance(statement.body, Setting)
    name = statement.body.name
    declaration = DECLARATIONS[name]
    message = f"`@{name}` needs {declaration.wanted}, as in `@{name} {declaration.example}`."
    return problem_at(Code.INVALID_SETTING, message, error)


MISPLACED_SETTING = Rule(
    code=Code.INVALID_SETTING,
    summary="A setting stands below a formula, or is made twice.",
    example="1 / 3\n@digits 4",
    mended="@digits 4\n1 / 3\n",
)


def misplaced_setting(statement: Statement, first_line: int | None, top: object) -> Problem:
    """`first_line` has the same setting, if any has. `top` is the first statement's."""
    assert isinstance(statement.body, Setting)
    name, whole = f"`@{statement.body.name}`", Edit(0, len(statement.text), "")
    if first_line is not None:
        message = f"{name} is set on line {first_line + 1} already, for the whole sheet."
        fix = Fix("Remove this setting", (whole,))
    else:
        message = f"{name} holds for the whole sheet, so it must stand above the first formula."
        moved = (top, (Edit(0, 0, f"{statement.text}\n"),))
        fix = Fix(f"Move {quote(statement.text)} to the top", (whole,), elsewhere=(moved,))
    return problem_at(Code.INVALID_SETTING, message, statement.body, fix)
