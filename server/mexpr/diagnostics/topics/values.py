"""Operations that have no value, and limits. Most are worded by the fault that computing met."""

from dataclasses import replace

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, problem_at, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Problem, apply_edits
from mexpr.syntax.errors import ParseError, TooDeep, TooManyDigits, TooManyTokens
from mexpr.syntax.numerals import MAX_DIGITS
from mexpr.syntax.tokens import MAX_NESTING, MAX_TOKENS, SUM
from mexpr.syntax.tree import Call, Group, ListOf, Node, Number, Prefix, Statement
from mexpr.syntax.tree_queries import is_operation
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.faults import Fault
from mexpr.values.list_faults import NotAShare

_WITH_COMPLEX_VALUES = (
    "sqrt",
    "root",
    "pow",
    "ln",
    "log",
    "log2",
    "log10",
    "log1p",
    "asin",
    "acos",
    "acosh",
    "atanh",
)
_LIMITS: dict[type[ParseError], str] = {
    TooManyTokens: f"This statement is over the limit of {MAX_TOKENS:,} tokens.",
    TooDeep: f"This is nested deeper than the limit of {MAX_NESTING} levels.",
    TooManyDigits: f"This number is over the limit of {MAX_DIGITS:,} digits.",
}


DIVISION_BY_ZERO = Rule(
    code=Code.DIVISION_BY_ZERO,
    summary="A divisor, or the base of a negative power, is zero.",
    example="1/0",
)


DOMAIN_ERROR = Rule(
    code=Code.DOMAIN_ERROR,
    summary="A function has no value there.",
    example="ln(0)",
)


@Rule(
    looks_at=[Problem],
    code=Code.DOMAIN_ERROR,
    summary="The value is not real. A complex argument gives the complex value.",
    example="sqrt(-4)",
    mended="sqrt(-4 + 0i)",
)
def complex_result(sheet: SheetContext, problem: Problem) -> Problem:
    if not isinstance(problem, FaultProblem) or problem.function or problem.fixes:
        return problem
    if (operand := _operand(problem, sheet)) is None:
        return problem
    statement = sheet.result.statement
    for edits in _ways(problem.node, operand, "0j" if "i" in sheet.names else "0i"):
        if sheet.computed(sheet.read(apply_edits(statement.text, edits))).shown:
            fix = reading(statement, problem.node, "take the complex value", *edits)
            return replace(problem, fixes=(fix,))
    return problem


def _operand(problem: FaultProblem, sheet: SheetContext) -> Node | None:
    node = problem.node
    if isinstance(node, Call):
        function = meaning_of(sheet.result, node.callee.name)
        is_known = isinstance(function, Builtin) and function.name in _WITH_COMPLEX_VALUES
        return node.arguments[0] if is_known else None
    is_root = isinstance(node, Prefix) and node.operator in ("√", "∜")
    return node.children[0] if is_root or is_operation(node, "^") else None


def _ways(node: Node, operand: Node, zero: str) -> list[tuple[Edit, ...]]:
    """The second suits a quantity, to which a plain zero cannot be added."""
    is_enclosed = isinstance(node, Call) or isinstance(operand, Group)
    inner = operand.inner if isinstance(operand, Group) else operand
    start, end = (inner.start, inner.end) if is_enclosed else (operand.start, operand.end)
    left, right = ("", "") if is_enclosed else "()"
    times = (insert(start, f"{left}(1 + {zero}) * ("), insert(end, f"){right}"))
    if inner.power < SUM:
        return [times]
    return [(*[insert(start, left)] * bool(left), insert(end, f" + {zero}{right}")), times]


@Rule(
    looks_at=[Fault],
    code=Code.DOMAIN_ERROR,
    summary="A share or a probability is over 1, and may be a percentage without its sign.",
    example="norminv(95)",
    mended="norminv(95%)",
)
def missing_percent_sign(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, NotAShare) or not isinstance(problem.node, Call):
        return problem
    share = problem.node.arguments[problem.fault.operand_at]
    numbers = share.items if isinstance(share, ListOf) else (share,)
    texts = [each.text if isinstance(each, Number) else "" for each in numbers]
    if not all(text.replace(".", "").isdecimal() for text in texts):
        return problem
    if not 1 < max(map(float, texts)) <= 100:
        return problem
    edits = (insert(each.end, "%") for each in numbers)
    fix = reading((problem.function or owner).statement, share, "write a percentage", *edits)
    return replace(problem, fixes=(fix,))


TYPE_ERROR = Rule(
    code=Code.TYPE_ERROR,
    summary="A value is of a kind that has no place there.",
    example="true + 1",
)


FAILED_ASSERTION = Rule(
    code=Code.ASSERTION_FAILED,
    summary="The condition is false. A comparison's two sides are shown.",
    example="assert(1 > 2)",
)


NO_SOLUTION = Rule(
    code=Code.NO_SOLUTION,
    summary="No root could be proven. The message says where the search looked.",
    example="solve(x^2 == -1, x)",
)


SEVERAL_SOLUTIONS = Rule(
    code=Code.SEVERAL_SOLUTIONS,
    summary="There is another root between the bounds, or anywhere if no guess is given.",
    example="solve(x^2 == 4, x, -5, 5)",
    is_warning=True,
)


TOO_LARGE = Rule(
    code=Code.TOO_LARGE,
    summary="The magnitude is out of range, large or small.",
    example="9^9^9^9",
)


LOST_PRECISION = Rule(
    code=Code.PRECISION_LOST,
    summary="The digits cannot be proven.",
    example="sin(exp(10^6))",
)


@Rule(
    looks_at=[TooManyTokens, TooDeep, TooManyDigits],
    code=Code.LIMIT_EXCEEDED,
    summary="Another [limit](language.md#limits) is passed.",
    example="f(n) = f(n + 1); f(0)",
)
def exceeded_limit(statement: Statement, error: ParseError) -> Problem:
    return problem_at(Code.LIMIT_EXCEEDED, _LIMITS[type(error)], error)
