"""One statement as a line of the report: name = formula = values put in = result."""

from collections.abc import Collection

from mexpr.evaluation.meanings import has_value
from mexpr.evaluation.results import Result
from mexpr.export.blocks import Line, Message, Step, Toned
from mexpr.export.checks import FAILED, UNCHECKED, Check, condition_in
from mexpr.export.formulas import Typeset
from mexpr.export.notation import Math, fenced, joined, operator, row, words
from mexpr.export.working import MOST_TOKENS, Working, states_its_value
from mexpr.ide.descriptions import one_line
from mexpr.ide.hints import waiting_note
from mexpr.problems import Code
from mexpr.sheet.diagnostics import diagnostics_of
from mexpr.syntax import tree
from mexpr.syntax.tokens import RANGE
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import ungrouped
from mexpr.values.plots.plot import Plot

_LONGEST_CODE = 2_000


def label_of(result: Result) -> str:
    statement = result.statement
    return statement.source(statement.label).strip() if statement.label else ""


def head_of(working: Working) -> Math | None:
    """What a definition defines."""
    statement = working.result.statement
    if not statement.targets:
        return None
    names = joined(operator("="), (working.symbol_of(each.name) for each in statement.targets))
    if statement.parameters is None:
        return names
    separator = operator(";" if working.style.has_decimal_comma else ",")
    return row(names, fenced(joined(separator, map(working.symbol_of, statement.parameter_names))))


def line_of(working: Working, remark: str, check: Check | None, tabled: Collection[Result]) -> Line:
    """`remark` is the user's comment. The results in `tabled` have a table or a plot below."""
    result, statement = working.result, working.result.statement
    line = Line(label_of(result), messages=_messages(working, check))
    condition = condition_in(result)
    is_broken = result.has_error and not (check and check.verdict is FAILED)
    if not is_broken and (isinstance(statement.body, tree.TableOf) or type(result.value) is Plot):
        line.steps = [Step((head,))] if (head := head_of(working)) else []
    elif is_broken or statement.token_count > MOST_TOKENS:
        start = statement.label.end + 1 if statement.label else 0
        line.code = one_line(statement.text[start:].strip(), _LONGEST_CODE if is_broken else 100)
        if result not in tabled and not check:
            _add_result(line.steps, working)
    elif check and condition:
        line.steps = _check_steps(working, condition, check)
    else:
        line.steps = _steps(working, tabled)
    line.verdict = check.verdict if check else None
    if result.waits_for and has_value(statement):
        line.notes.append(Toned("aside", waiting_note(working.sheet, result.waits_for)))
    if result.shown and result.shown.assumed:
        line.notes.append(Toned("aside", "(assumed)"))
    if remark:
        line.notes.append(Toned("aside", remark))
    return line


def _add(steps: list[Step], lead: str, part: Typeset, is_result: bool = False) -> None:
    """`lead` is a sign, or words. Those follow a comma, which stays on the line before."""
    first, *rest = part.pieces
    if lead[:1].isalpha():
        if steps:
            *others, last = steps[-1].pieces
            steps[-1] = Step((*others, row(last, words(","))))
        first = row(words(f" {lead} "), first)
    elif lead:
        first = row(operator(lead), first)
    steps.append(Step((first, *rest), is_result))


def _steps(working: Working, tabled: Collection[Result]) -> list[Step]:
    result, head, body = working.result, head_of(working), working.result.statement.body
    steps = [Step((head,))] if head else []
    is_input = states_its_value(body)
    if is_input and result in tabled:
        return steps
    is_amount = result.value is not None and not isinstance(result.value, bool)
    root = working.unconverted(body) if is_amount else body
    # `a → ft = b` would seem to say what a foot is, and `a = b < c` to be a chain.
    is_loose = isinstance(
        ungrouped(root), tree.Conversion | tree.Comparison | tree.Binary | tree.Unary
    )
    least = RANGE if is_loose and (head or is_amount) else 0
    formula = working.formula(root).within(least)
    _add(steps, "=" if head else "", formula)
    if result.value is None or is_input:
        return steps
    is_exact = True
    value = working.value(working.final) if result not in tabled and working.final else None
    is_lookup = isinstance(ungrouped(body), tree.Name | tree.Index | tree.ColumnOf)
    found = None if is_lookup else working.with_values(root, tabled)
    if found and not (value and found.formula.whole == value.whole):
        is_exact = found.is_exact
        lead = ("=" if is_exact else "≈") if is_amount else "that is"
        _add(steps, lead, found.formula.within(least))
    if value and value.whole != formula.whole:
        _add_result(steps, working, is_exact)
    return steps


def _add_result(steps: list[Step], working: Working, follows_exact: bool = True) -> None:
    if (shown := working.final) is not None:
        sign = "=" if shown.is_text_exact and follows_exact else "≈"
        lead = "which is" if isinstance(working.result.value, bool) else sign
        _add(steps, lead, working.value(shown), is_result=True)


def _check_steps(working: Working, condition: Node, check: Check) -> list[Step]:
    """The requirement, that with values put in, and then what is so."""
    said = [working.formula(condition)]
    steps = [Step(said[0].pieces)]
    if check.verdict is UNCHECKED:
        return steps
    facts = [each.fact(working) for each in check.sides if each.holds != check.is_explained]
    has_work = not check.sides or any(
        not states_its_value(each) and not isinstance(ungrouped(each), tree.Name)
        for each in condition.children
    )
    if has_work and (found := working.with_values(condition)):
        said.append(found.formula)
        _add(steps, "that is", found.formula)
    for at, fact in enumerate(facts):
        if all(fact.whole != each.whole for each in said):
            lead = "but" if check.is_explained else "or" if len(said) > 1 else "that is"
            _add(steps, "and" if at else lead, fact)
    return steps


def _messages(working: Working, check: Check | None) -> list[Message]:
    messages = []
    for diagnostic in diagnostics_of(working.sheet, working.result):
        problem = diagnostic.problem
        if check and problem.code == Code.ASSERTION_FAILED:
            # Of a list, the sides show one item, and the message names all that fail.
            if not check.is_explained or any(each.item for each in check.sides):
                messages.append(Message("error", "Finding:", problem.message))
        elif problem.is_warning:
            lead = f"Warning on line {diagnostic.span.start.line + 1}:"
            messages.append(Message("warning", lead, problem.message))
        else:
            lead = f"Error on line {diagnostic.span.start.line + 1}:"
            messages.append(Message("error", lead, problem.message))
    return messages
