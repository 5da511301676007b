"""One statement of the report: its formula, that with values put in, and its result."""

from html import escape

from mexpr.evaluation.meanings import has_value, meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.export import symbols
from mexpr.export.formulas import Typesetter
from mexpr.ide.descriptions import one_line
from mexpr.ide.hints import waiting_note
from mexpr.ide.hover.drawing import svg
from mexpr.ide.hover.plots import plot_of
from mexpr.ide.substituting import percentages_in, shown_in_formula, varies_a_name
from mexpr.sheet.cells import cell_of
from mexpr.sheet.diagnostics import diagnostics_of
from mexpr.sheet.sheet import Sheet
from mexpr.syntax import tree
from mexpr.syntax.problems import Code
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_literal, ungrouped, walk
from mexpr.values.builtins.logic import ASSERT
from mexpr.values.kinds import is_list, with_more_digits
from mexpr.values.shown import Shown

_MOST_TOKENS = 400
_MOST_ITEMS = 1_000
_ITEMS_PER_ROW = 8
# A value that is put into a formula is there to be recognised; the result has all its digits.
_DIGITS_PUT_IN = 6


def statement_html(sheet: Sheet, result: Result, remark: str) -> str:
    """`remark` is the user's comment on it."""
    statement = result.statement
    label = escape(statement.source(statement.label).strip()) if statement.label else ""
    if isinstance(statement.body, tree.Nothing):
        aside = f"<p>{escape(remark)}</p>\n" if remark else ""
        return f'<p class="block">{label}</p>\n{aside}'
    parts = [
        f'<div class="label">{label}</div>' if label else "",
        f'<div class="formula">{_formula(sheet, result)}</div>',
        f'<div class="remark">{escape(remark)}</div>' if remark else "",
    ]
    below = "".join([_table(sheet, result), _plot(sheet, result), *_messages(sheet, result)])
    return f'<div class="statement"><div class="line">{"".join(parts)}</div>{below}</div>\n'


def _math(markup: str, style: str = "") -> str:
    attribute = f' class="{style}"' if style else ""
    return f'<math displaystyle="true"{attribute}>{markup}</math>'


def _assertion_in(result: Result) -> Node | None:
    call = ungrouped(result.statement.body)
    is_assertion = isinstance(call, tree.Call) and meaning_of(result, call.callee.name) is ASSERT
    return call.children[0] if is_assertion and len(call.children) == 1 else None


def _formula(sheet: Sheet, result: Result) -> str:
    statement, shown, condition = result.statement, result.shown, _assertion_in(result)
    has_failed = any(each.code == Code.ASSERTION_FAILED for each in result.problems)
    start = statement.label.end + 1 if statement.label else 0
    if (result.has_error and not (condition and has_failed)) or statement.units:
        return f"<code>{escape(one_line(statement.text[start:].strip(), 2_000))}</code>"
    body = condition or statement.body
    is_table = is_list(result.value)
    steps = [_head(result)] if statement.targets else []
    signs = ["="] * len(steps)
    if statement.token_count <= _MOST_TOKENS and not (is_table and is_literal(body)):
        steps.append(Typesetter(result, {}).typeset(body).pieces)
        values, is_exact = _values_in(sheet, result, body)
        if (
            values
            and not is_table
            and not result.is_function
            and body.children
            and not _is_lone_name(body)
        ):
            steps.append(Typesetter(result, values).typeset(body).pieces)
            signs.append(":" if condition else "=" if is_exact else "≈")
    elif not is_table:
        steps.append((f"<mtext>{escape(one_line(statement.source(body)))}</mtext>",))
    pieces = [*steps[0]] if steps else []
    for sign, step in zip(signs, steps[1:], strict=False):
        pieces += [_relation(sign) + step[0], *step[1:]]
    html = "".join(map(_math, pieces))
    if condition and (shown or has_failed):
        verdict = "failed" if has_failed else "passed"
        mark = "✗" if has_failed else "✓"
        return f'{html}<span class="{verdict}">{mark} {verdict}</span>{_assumed(shown)}'
    if shown and not is_table and not (shown.is_text_exact and is_literal(body)):
        is_verdict = isinstance(result.value, bool)
        sign = "<mtext>,&nbsp;which is&nbsp;</mtext>" if is_verdict else _relation(shown.sign)
        html += _math(sign + symbols.value(shown.text), "result")
    if result.waits_for and has_value(statement):
        html += f'<span class="waiting">{waiting_note(sheet, result.waits_for)}</span>'
    return html + _assumed(shown)


def _is_lone_name(body: Node) -> bool:
    return isinstance(
        ungrouped(body.operand if isinstance(body, tree.Conversion) else body), tree.Name
    )


def _relation(sign: str) -> str:
    if sign == ":":
        return '<mtext>,&nbsp;that is&nbsp;</mtext><mspace width="0.3em"></mspace>'
    return f'<mo form="infix">{sign}</mo>'


def _assumed(shown: Shown | None) -> str:
    return '<span class="waiting">(assumed)</span>' if shown and shown.assumed else ""


def _head(result: Result) -> tuple[str, ...]:
    statement = result.statement
    names = symbols.operator("=").join(symbols.name(each.name) for each in statement.targets)
    if statement.parameters is None:
        return (names,)
    parameters = symbols.operator(",").join(map(symbols.name, statement.parameter_names))
    return (names + symbols.fenced(parameters),)


def _values_in(sheet: Sheet, result: Result, body: Node) -> tuple[dict[Node, str], bool]:
    """The text of each variable's value, and whether all are exact."""
    values: dict[Node, Shown] = {}
    locals_ = {use for local in result.statement.locals for use in local.uses}
    probe = Probe(result, _DIGITS_PUT_IN, sheet.pause)
    percentages = percentages_in(probe, body)
    for node in walk(body):
        if varies_a_name(result, node):
            return {}, True
        if not isinstance(node, tree.Name) or node in locals_:
            continue
        value = result.inputs[node.name].value if node.name in result.inputs else None
        if value is not None and not is_list(value):
            shown = with_more_digits(value, _DIGITS_PUT_IN) or result.inputs[node.name].shown
            if node in percentages:
                shown = shown_in_formula(probe, node, percentages, _DIGITS_PUT_IN)
            values |= {node: shown} if shown else {}
    texts = {node: shown.text for node, shown in values.items()}
    return texts, all(shown.is_text_exact for shown in values.values())


def _table(sheet: Sheet, result: Result) -> str:
    from mexpr.values.lists import List

    if not isinstance(result.value, List):
        return ""
    items = result.value.in_form or result.value.items
    shown = [with_more_digits(item, sheet.digits) for item in items[:_MOST_ITEMS]]
    cells = [
        _math(symbols.operator("≈") * (not each.is_text_exact) + symbols.value(each.text))
        if each
        else "≈ 0"
        for each in shown
    ]
    width = max(
        1, min(_ITEMS_PER_ROW, 80 // max((len(each.text) + 4 for each in shown if each), default=1))
    )
    rows = []
    for first in range(0, len(cells), width):
        part = cells[first : first + width]
        rows.append("".join(f"<th>{at}</th>" for at in range(first + 1, first + len(part) + 1)))
        rows.append("".join(f"<td>{cell}</td>" for cell in part))
    caption = "No items" * (not items)
    if len(items) > _MOST_ITEMS:
        caption = f"The first {_MOST_ITEMS:,} of {len(items):,} items"
    body = "".join(f"<tr>{each}</tr>" for each in rows)
    return f"<table>{caption and f'<caption>{caption}</caption>'}{body}</table>"


def _plot(sheet: Sheet, result: Result) -> str:
    plot = plot_of(sheet, result) if len(result.statement.parameter_names) == 1 else None
    if plot is None:
        return ""
    # Plots on one page must not share the name of their frame.
    frame = "frame{}-{}".format(*sheet.grid.position(cell_of(result)))
    picture = svg(plot).replace('id="frame"', f'id="{frame}"').replace("(#frame)", f"(#{frame})")
    return f"<figure>{picture}</figure>"


def _messages(sheet: Sheet, result: Result) -> list[str]:
    messages = []
    for diagnostic in diagnostics_of(sheet, result):
        severity = "warning" if diagnostic.is_warning else "error"
        parts = escape(diagnostic.problem.message).split("`")
        parts[1:-1:2] = (f"<code>{part}</code>" for part in parts[1:-1:2])
        place = f"{severity.title()} on line {diagnostic.span.start.line + 1}"
        messages.append(f'<p class="{severity}"><b>{place}:</b> {"".join(parts)}</p>')
    return messages
