"""`cos(60)°` and `radians(60°)`: degrees converted in the wrong place, or twice."""

from collections.abc import Iterator

from mexpr.diagnostics.ambiguities.angles.degrees import (
    GIVE_ANGLES,
    TAKE_ANGLES,
    behind,
    converted_part,
    has_short_input,
    in_degrees,
)
from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem, apply_edits, quote
from mexpr.syntax.tree import Binary, Call, Name, Node, Number, Postfix
from mexpr.syntax.tree_queries import ungrouped

_IN_DEGREES = deferred(r"°|deg|DEG|(?i:degrees|radians)")
# As `30°`, which is right unless something else converts it again.
_WRITTEN_ANGLE = deferred(r"(?<![\w.\x80-\U0010ffff])[0-9.]++(?:°| deg\b)")
_PI = r"(?<![\w.])(?:pi|PI|\xc0)"
# What stands before and after an angle that is converted by hand.
_BY_HAND = [
    (deferred(rf"{before}\Z"), deferred(rf"{after}(?![\w.^°]| deg)"))
    for before, after in (
        ("", rf" *(?:\* *{_PI} */ *180|/ *180 *\* *{_PI})"),
        (rf"{_PI} *\* *", " */ *180"),
        (rf"{_PI} */ *180 *\* *", ""),
    )
]
_LONGEST_FACTOR = 20


def _check(subject: Subject) -> Iterator[Problem]:
    rest = _WRITTEN_ANGLE.sub("", subject.shape)
    may_convert = "180" in rest and (rest != subject.shape or has_short_input(subject.result))
    if not (may_convert or _IN_DEGREES.search(rest)):
        return
    for node in subject.nodes:
        if type(node) is Number or (type(node) is Binary and type(node.right) is not Name):
            continue
        if (part := converted_part(subject.result, node)) and (found := _at(subject, node, part)):
            yield found
        elif isinstance(node, Name | Postfix | Binary):
            if "180" in subject.shape and (whole := _converted_by_hand(subject, node)):
                yield _twice(subject, whole, node)
        elif subject.builtin_name(node) in TAKE_ANGLES and node.children:
            angle = ungrouped(node.children[0])
            if subject.builtin_name(angle) == "degrees" and angle.children:
                yield _warning(
                    subject,
                    angle,
                    "is a number of degrees, where radians are read.",
                    Edit(angle.start, angle.end, subject.statement.source(angle.children[0])),
                    Edit(angle.end, angle.end, " rad"),
                )


def _converted_by_hand(subject: Subject, node: Node) -> Node | None:
    """With its factor of π/180, if it is in radians already."""
    if not converted_part(*behind(subject.result, node)):
        return None
    for before, after in _BY_HAND:
        first = before.search(subject.shape, max(node.start - _LONGEST_FACTOR, 0), node.start)
        if first and (last := after.match(subject.shape, node.end)):
            is_factor = not subject.shape[: first.start()].rstrip().endswith(("/", "^"))
            return Node(first.start(), last.end()) if is_factor else None
    return None


def _at(subject: Subject, whole: Node, part: Node) -> Problem | None:
    source, name = subject.statement.source, subject.builtin_name(part)
    if converted_part(*behind(subject.result, part)):
        return _twice(subject, whole, part)
    if not isinstance(part, Call) or isinstance(whole, Call):
        return None
    as_read = Edit(whole.start, whole.end, f"radians({source(part)})")
    if name in GIVE_ANGLES:
        message = "takes an angle in radians for one in degrees, and converts it again."
        meant = f"degrees({source(part)})"
    elif name in TAKE_ANGLES:
        message = "reads the angle as radians, and then takes the result for degrees."
        angle = part.arguments[0]
        edits = () if converted_part(subject.result, angle) else in_degrees(angle)
        meant = apply_edits(subject.statement.text[: part.end], edits)[part.start :]
    else:
        return None
    return _warning(subject, whole, message, Edit(whole.start, whole.end, meant), as_read)


def _twice(subject: Subject, whole: Node, part: Node) -> Problem:
    written = subject.statement.source(part)
    return _warning(
        subject,
        whole,
        f"converts from degrees twice: {quote(written)} is in radians already.",
        Edit(whole.start, whole.end, written),
        Edit(whole.start, whole.end, f"({written} * 1°)"),
    )


def _warning(subject: Subject, node: Node, message: str, meant: Edit, as_read: Edit) -> Problem:
    return two_readings(
        subject.statement, node, RULE.code, message, as_meant=[meant], as_read=[as_read]
    )


RULE = Rule(
    code=Code.AMBIGUOUS_ANGLE,
    summary="A degree sign after a function, or on what is in radians already, converts again.",
    example="cos(60)°",
    mended="cos(60°)",
    is_warning=True,
    check=_check,
)
