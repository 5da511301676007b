"""Functions as books and calculators print them: `sin²(x)`, `cos⁻¹(x)`, `log₃(81)`, `10C3`."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.problems import Code, quote
from mexpr.syntax.characters import normal_name
from mexpr.syntax.tree import Statement

_RAISED = re.compile(r"(?<![^\W\d])((?:sin|cos|tan)h?|sec|csc|cot|ln)([²³⁴]|\^[0-9](?=[ (]))")


def _is_bracketed(context: TextContext, start: int, end: int) -> bool:
    """Whether brackets leave no doubt where a function's argument ends."""
    is_followed = context.text[end:].lstrip().startswith(("^", "**", "²", "³", "!", "°"))
    return context.text[start:].lstrip().startswith("(") and not is_followed


@Rule(
    looks_at=[Statement],
    code=Code.NOT_A_VALUE,
    summary="A power stands between a function and its argument.",
    example="sin²(1) + cos^2(1)",
    mended="sin(1)² + cos(1)^2",
)
def function_power(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_RAISED):
        if not context.defines(match[1]) and (operand := context.operand_at(match.end())):
            argument, end = operand
            if context.text[end:].lstrip().startswith(("^", "**", "²", "³")):
                continue
            ours = f"{match[1]}({argument}){match[2]}"
            message = f"The power of a function follows its brackets: {quote(ours)}."
            yield Found(
                match.start(), end, message, (ours,), _is_bracketed(context, match.end(), end)
            )


_INVERSE = re.compile(
    r"(?<![^\W\d])(sin|cos|tan)(h?) ?(?:⁻¹|\^(?:[-−]1|[({][-−]1[)}])(?![0-9.])|[-−]1(?=\())", re.I
)


@Rule(
    looks_at=[Statement],
    code=Code.NOT_A_VALUE,
    summary="An inverse function, written as a power.",
    example="cos⁻¹(0.5)",
    mended="acos(0.5)",
)
def inverse_function(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_INVERSE):
        if not context.defines(match[1] + match[2]) and (
            operand := context.operand_at(match.end())
        ):
            name, (argument, end) = f"a{match[1]}{match[2]}".lower(), operand
            message = f"The inverse function {quote(match[0])} is written `{name}`."
            is_certain = _is_bracketed(context, match.end(), end)
            yield Found(match.start(), end, message, (f"{name}({argument})",), is_certain)


_LOGARITHM = re.compile(r"(?<![^\W\d])log(?:([₀-₉ₑₐₓₙ]+)|_([0-9.]+|[a-z])(?![\w])|([0-9]+)(?=\())")


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="A logarithm with its base lowered.",
    example="log₃(81)",
    mended="log(81, 3)",
)
def lowered_base(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_LOGARITHM):
        name, base = normal_name(match[0]), normal_name(match[1] or match[2] or match[3])
        operand = context.operand_at(match.end())
        is_ours = context.defines(name) or (
            name in ("log2", "log10") and context.text.startswith("(", match.end())
        )
        if operand and not is_ours:
            argument, end = operand
            message = f"The base of a logarithm is its second argument: `log(x, {base})`."
            is_certain = not match[3] and _is_bracketed(context, match.end(), end)
            yield Found(match.start(), end, message, (f"log({argument}, {base})",), is_certain)


_CHOICE = re.compile(r"(?<![\w.])(?:([0-9]+) ?(n?[CP]r?) ?([0-9]+)|(\w+) (choose) (\w+))(?![\w.])")


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="Combinations and permutations, as on a calculator.",
    example="10C3",
    mended="ncr(10, 3)",
)
def choosing(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_CHOICE):
        count, sign, taken = filter(None, match.groups())
        if not context.defines(sign) and not context.defines(sign + taken):
            ours = f"{'npr' if 'P' in sign else 'ncr'}({count}, {taken})"
            yield Found(*match.span(), f"{quote(match[0])} is written {quote(ours)}.", (ours,))
