"""`norminv(95)`"""

from dataclasses import replace

from mexpr.diagnostics.rule import Rule, insert, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tree import Call, ListOf, Number
from mexpr.values.list_faults import NotAShare


def _with_sign(owner: Result, problem: FaultProblem) -> Problem:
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


RULE = Rule(
    code=Code.DOMAIN_ERROR,
    summary="A share or a probability is over 1, and may be a percentage without its sign.",
    example="norminv(95)",
    mended="norminv(95%)",
    from_fault=_with_sign,
)
