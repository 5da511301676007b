"""`e^2x` and `8^1/3`: an exponent that may have been meant to go on."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, bracketing, rewritten, two_readings
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import JUXTAPOSED, PRODUCT, SIGN
from mexpr.syntax.tree import Binary, Node, Number, Prefix


def _check(subject: Subject) -> Iterator[Problem]:
    for node in subject.nodes:
        if not isinstance(node, Binary) or node.operator not in (JUXTAPOSED, "/"):
            continue
        power = node.left
        while (
            power.power in (PRODUCT, SIGN)
            and power.children
            and power.children[-1].end == power.end
        ):
            power = power.children[-1]
        if isinstance(power, Binary) and power.operator == "^" and _may_go_on(subject, power, node):
            exponent, whole = power.right, Node(power.start, node.end)
            sign = " * " if node.operator == JUXTAPOSED else " / "
            as_read = [Edit(power.end, node.right.start, sign)]
            yield two_readings(
                subject.statement,
                whole,
                RULE.code,
                f"is read as {rewritten(subject.statement, whole, *as_read)}: "
                f"the exponent is only {quote(subject.statement.source(exponent))}.",
                all_in_the_exponent=bracketing(exponent.start, node.end),
                after_the_power=as_read,
            )


def _may_go_on(subject: Subject, power: Binary, outer: Binary) -> bool:
    exponent = power.right.children[0] if isinstance(power.right, Prefix) else power.right
    if not isinstance(exponent, Number) or " " in subject.shape[power.end : outer.right.start]:
        return False
    if outer.operator == "/":
        # Nobody raises to the power of 1.
        return power.right is exponent and exponent.text == "1" and isinstance(outer.right, Number)
    # `x^2y` is how a polynomial is written.
    return isinstance(power.left, Number) or subject.builtin_name(power.left) == "e"


RULE = Rule(
    code=Code.AMBIGUOUS_POWER,
    summary="An exponent ends with its number, though a factor or a divisor touches it.",
    example="e^2pi",
    mended="e^(2pi)",
    is_warning=True,
    check=_check,
)
