"""Degrees, radians and turns."""

import re
from collections.abc import Iterator
from itertools import pairwise

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.queries import behind, has_short_input, unit_text
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import insert, reading, rewritten, two_readings
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Problem, apply_edits, quote
from mexpr.syntax.tokens import JUXTAPOSED, POSTFIX, PRODUCT
from mexpr.syntax.tree import (
    Binary,
    Call,
    Comparison,
    Conversion,
    Group,
    ListOf,
    Measure,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
)
from mexpr.syntax.tree_queries import is_operation, ungrouped
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.real.pi_multiples import PiMultiple

TAKE_ANGLES = frozenset({"sin", "cos", "tan", "sec", "csc", "cot"})
GIVE_ANGLES = frozenset({"asin", "acos", "atan", "atan2"})
_USUAL_ANGLES = frozenset({*range(15, 361, 15), *range(20, 90, 5), 22.5, 67.5})
_NAME_OF_ANGLE = r"(?i).*(?:angle|deg|theta|phi|[θφ]|latitude|slope|tilt|bearing).*|lat\d?"
_MOST_RADIANS = 7
_IN_DEGREES = r"°|deg|DEG|(?i:degrees|radians)"
# As `30°`, which is right unless something else converts it again.
_WRITTEN_ANGLE = r"(?<![\w.\x80-\U0010ffff])[0-9.]++(?:°| deg\b)"
_PI = r"(?<![\w.])(?:pi|PI|\xc0)"
# What stands before and after an angle that is converted by hand.
_BY_HAND = [
    (rf"{before}\Z", rf"{after}(?![\w.^°]| deg)")
    for before, after in (
        ("", rf" *(?:\* *{_PI} */ *180|/ *180 *\* *{_PI})"),
        (rf"{_PI} *\* *", " */ *180"),
        (rf"{_PI} */ *180 *\* *", ""),
    )
]
_LONGEST_FACTOR = 20
_DEGREES = r"(?:[7-9]|[1-9][0-9]|[1-3][0-9]{2})(?:\.[0-9]*)?"
_PER_ANGLE = r"/(°|rev|turn|arcmin|arcsec)\Z"
_MULTIPLYING = ("*", "")
# The turn is divided out again, or the `pi` is that of a round section, as in `pi/16 d^3`.
_OWN_PI = r"(?:/|per) *\(?(?:1 ?)?(?:rev|turn)|/ *\(2 ?\*? ?(?:pi|π)|(?:\^|\*\*)[34]|[³⁴]"


def converted_part(owner: Result, node: Node) -> Node | None:
    """The `x` of `x°`, `x deg` or `radians(x)`."""
    if isinstance(node, Postfix) and node.operator == "°":
        return node.operand
    if isinstance(node, Call) and meaning_of(owner, node.callee.name) is BUILTINS["radians"]:
        return node.arguments[0]
    if isinstance(node, Binary) and node.operator in (JUXTAPOSED, "*"):
        unit = node.right
        if isinstance(unit, Name) and meaning_of(owner, unit.name) is BUILTINS["deg"]:
            return node.left
    return None


def in_degrees(node: Node, sign: str = "°") -> tuple[Edit, ...]:
    if node.power >= POSTFIX:
        return (insert(node.end, sign),)
    return insert(node.start, "("), insert(node.end, ")" + sign)


@Rule(
    looks_at=each_of(Call, *TAKE_ANGLES, ""),
    code=Code.AMBIGUOUS_ANGLE,
    summary="A usual number of degrees, written out or in a variable, is read as radians.",
    example="sin(60)",
    mended="sin(60°)",
    is_warning=True,
)
def degrees_as_radians(context: Context, nodes: list[Call]) -> Iterator[Problem]:
    owner, statement = context.result, context.statement
    angles = sorted(
        (
            angle
            for call in nodes
            if call.arguments
            for angle, name in _angles_in(owner, call)
            if _looks_like_degrees(owner, angle, name) and not _has_degree_sign(context, call)
        ),
        key=lambda angle: angle.start,
    )
    if not angles:
        return
    first, whole = angles[0], Node(angles[0].start, angles[-1].end)
    as_degrees = [edit for angle in angles for edit in in_degrees(angle)]
    as_radians = [edit for angle in angles for edit in in_degrees(angle, " rad")]
    fixes = (
        reading(statement, whole, "degrees", *as_degrees),
        reading(statement, whole, "radians", *as_radians),
    )
    message = (
        f"{quote(statement.source(first))} is read as radians. "
        f"For degrees, write {rewritten(statement, first, *in_degrees(first))}."
    )
    yield Problem(Code.AMBIGUOUS_ANGLE, message, first.start, first.end, fixes)


def _angle_candidates(node: Node) -> list[Node]:
    """What may be the angle in `-x`, `2x` or `x / 2`."""
    node = ungrouped(node)
    if isinstance(node, Prefix) and node.operator == "-":
        node = node.operand
    if isinstance(node, Binary) and node.power == PRODUCT:
        for angle, other in (node.children, node.children[::-1]):
            if isinstance(angle, Name) and isinstance(other, Number) and other.text in ("2", "3"):
                return [angle]
    if isinstance(node, Binary) and node.operator in ("+", "-"):
        # `180 - 30`
        is_plain = all(isinstance(each, Number | Name) for each in node.children)
        return [node] if is_plain else []
    return [node] if isinstance(node, Number | Name | ListOf) else []


def _looks_like_degrees(owner: Result, node: Node, name: str) -> bool:
    written = behind(owner, node)[1]
    if isinstance(written, ListOf) or (written is node and isinstance(node, Binary)):
        parts = [each for each in written.children if not _is_zero(each)]
        is_flat = all(isinstance(each, Number) for each in parts) or isinstance(written, Binary)
        return bool(parts) and is_flat and all(_is_usual(owner, each, name) for each in parts)
    return _is_usual(owner, node, name)


def _is_zero(node: Node) -> bool:
    return isinstance(node, Number) and node.text == "0"


def _is_usual(owner: Result, node: Node, name: str) -> bool:
    written = behind(owner, node)[1]
    if isinstance(written, Prefix) and written.operator == "-":
        written = written.operand
    if not isinstance(written, Number) or not re.fullmatch(r"\d{1,3}(\.\d*)?", written.text):
        return False
    size = float(written.text)
    is_named = bool(re.fullmatch(_NAME_OF_ANGLE, name)) and "rad" not in name.lower()
    return size in _USUAL_ANGLES or (is_named and _MOST_RADIANS < size <= 360)


def _takes_angle(owner: Result, call: Node) -> bool:
    function = meaning_of(owner, call.callee.name) if isinstance(call, Call) else None
    return isinstance(function, Builtin) and function.name in TAKE_ANGLES


def _angles_in(owner: Result, call: Call) -> Iterator[tuple[Node, str]]:
    """What is read as radians, by a built-in or by the user's function, and its name."""
    if _takes_angle(owner, call):
        for angle in _angle_candidates(call.arguments[0]):
            yield angle, angle.name if isinstance(angle, Name) else ""
    elif (function := owner.inputs.get(call.callee.name)) and not function.obstacle:
        statement = function.statement
        inner = (each for each in statement.references if _takes_angle(function, each))
        used = {
            statement.source(angle)
            for each in inner
            for angle in _angle_candidates(each.children[0])
        }
        for parameter, argument in zip(statement.parameter_names, call.arguments, strict=False):
            if parameter in used:
                yield from ((angle, parameter) for angle in _angle_candidates(argument))


def _has_degree_sign(context: Context, call: Call) -> bool:
    """Then it is misplaced, which is a rule of its own."""
    return bool(re.match(r" *(?:°|\*? *deg\b)", context.normal[call.end : call.end + 12]))


@Rule(
    looks_at=[(Postfix, "°"), (Name, "deg"), (Number, "180"), *each_of(Call, "radians", "degrees")],
    code=Code.AMBIGUOUS_ANGLE,
    summary="A degree sign after a function, or on what is in radians already, converts again.",
    example="cos(60)°",
    mended="cos(60°)",
    is_warning=True,
)
def misplaced_degrees(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    rest = re.sub(_WRITTEN_ANGLE, "", context.normal)
    may_convert = "180" in rest and (rest != context.normal or has_short_input(context.result))
    if not (may_convert or re.search(_IN_DEGREES, rest)):
        return
    for node in context.nodes:
        if type(node) is Number or (type(node) is Binary and type(node.right) is not Name):
            continue
        if (part := converted_part(context.result, node)) and (found := _at(context, node, part)):
            yield found
        elif isinstance(node, Name | Postfix | Binary):
            if "180" in context.normal and (whole := _converted_by_hand(context, node)):
                yield _twice(context, whole, node)
        elif context.builtin_name(node) in TAKE_ANGLES and node.children:
            angle = ungrouped(node.children[0])
            if context.builtin_name(angle) == "degrees" and angle.children:
                yield _warning(
                    context,
                    angle,
                    "is a number of degrees, where radians are read.",
                    Edit(angle.start, angle.end, context.statement.source(angle.children[0])),
                    Edit(angle.end, angle.end, " rad"),
                )


def _converted_by_hand(context: Context, node: Node) -> Node | None:
    """With its factor of π/180, if it is in radians already."""
    if not converted_part(*behind(context.result, node)):
        return None
    for before, after in _BY_HAND:
        first = re.compile(before).search(
            context.normal, max(node.start - _LONGEST_FACTOR, 0), node.start
        )
        if first and (last := re.compile(after).match(context.normal, node.end)):
            is_factor = not context.normal[: first.start()].rstrip().endswith(("/", "^"))
            return Node(first.start(), last.end()) if is_factor else None
    return None


def _at(context: Context, whole: Node, part: Node) -> Problem | None:
    source, name = context.statement.source, context.builtin_name(part)
    if converted_part(*behind(context.result, part)):
        return _twice(context, whole, part)
    if not isinstance(part, Call) or isinstance(whole, Call):
        return None
    as_read = Edit(whole.start, whole.end, f"radians({source(part)})")
    if name in GIVE_ANGLES:
        message = "takes an angle in radians for one in degrees, and converts it again."
        meant = f"degrees({source(part)})"
    elif name in TAKE_ANGLES:
        message = "reads the angle as radians, and then takes the result for degrees."
        angle = part.arguments[0]
        edits = () if converted_part(context.result, angle) else in_degrees(angle)
        meant = apply_edits(context.statement.text[: part.end], edits)[part.start :]
    else:
        return None
    return _warning(context, whole, message, Edit(whole.start, whole.end, meant), as_read)


def _twice(context: Context, whole: Node, part: Node) -> Problem:
    written = context.statement.source(part)
    return _warning(
        context,
        whole,
        f"converts from degrees twice: {quote(written)} is in radians already.",
        Edit(whole.start, whole.end, written),
        Edit(whole.start, whole.end, f"({written} * 1°)"),
    )


def _warning(context: Context, node: Node, message: str, meant: Edit, as_read: Edit) -> Problem:
    return two_readings(
        context.statement, node, Code.AMBIGUOUS_ANGLE, message, as_meant=[meant], as_read=[as_read]
    )


@Rule(
    looks_at=[(Binary, "+"), (Binary, "-"), Comparison],
    code=Code.AMBIGUOUS_ANGLE,
    summary="A plain number is added to an angle in degrees, or compared with one.",
    example="90 - 30°",
    mended="90° - 30°",
    is_warning=True,
)
def plain_beside_degrees(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for node in nodes:
        for pair in pairwise(node.children):
            for plain, angle in (pair, pair[::-1]):
                looks_so = isinstance(plain, Number) and re.fullmatch(_DEGREES, plain.text)
                if looks_so and converted_part(*behind(context.result, angle)):
                    yield two_readings(
                        context.statement,
                        plain,
                        Code.AMBIGUOUS_ANGLE,
                        f"is read as radians, beside {quote(context.statement.source(angle))}, "
                        "which is written in degrees.",
                        degrees=[insert(plain.end, "°")],
                        radians=[insert(plain.end, " rad")],
                    )


@Rule(
    looks_at=each_of(Measure, "rad", "mrad", "μrad", "urad", "nrad", "radian", "radians"),
    code=Code.AMBIGUOUS_ANGLE,
    summary="Radians multiply an amount per degree or per turn, and do not cancel that angle.",
    example="5 N m/deg * 2 rad",
    mended="5 N m/deg * (2 rad -> deg)",
    is_warning=True,
)
def radians_per_degree(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    per_angle = re.search(_PER_ANGLE, unit_text(context.result.value))
    if not per_angle:
        return
    unit = per_angle[1].replace("°", "deg")
    for node in nodes:
        if len(node.factors) == 1 and is_operation(context.parents.get(node), "*"):
            written = quote(context.statement.source(node))
            message = f"{written} is a plain number, so the result is still per {quote(unit)}."
            edits = insert(node.start, "("), insert(node.end, f" -> {unit})")
            fix = reading(context.statement, node, "cancel the angle", *edits)
            yield Problem(Code.AMBIGUOUS_ANGLE, message, node.start, node.end, (fix,))


@Rule(
    looks_at=each_of(Binary, "*", "/", JUXTAPOSED),
    code=Code.AMBIGUOUS_ANGLE,
    summary="Turns or cycles are counted in radians.",
    example="3000 rpm * 2 min",
    mended="3000 rpm * 2 min -> rev",
    is_warning=True,
)
def turns_as_radians(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    if not _may_count_turns(context.result):
        return
    statement, body = context.statement, context.statement.body
    conversion = body if isinstance(body, Conversion) else None
    formula = ungrouped(conversion.operand if conversion else body)
    if not isinstance(formula, Binary) or formula.operator not in ("*", "/", ""):
        return
    left, right, whole = (unit_text(context.value(each)) for each in (*formula.children, formula))
    if formula.operator == "/":
        if right == "rpm" and isinstance(formula.left, Number) and formula.left.text == "1":
            yield two_readings(
                statement,
                formula,
                Code.AMBIGUOUS_ANGLE,
                "is the time of one radian, since `rpm` is 2π rad/min.",
                one_turn=[insert(formula.left.end, " rev")],
                one_radian=[insert(formula.left.end, " rad")],
            )
    elif "rpm" in (left, right) and whole == "" and not conversion and not statement.targets:
        yield two_readings(
            statement,
            body,
            Code.AMBIGUOUS_ANGLE,
            "counts radians, since `rpm` is 2π rad/min.",
            turns=[insert(body.end, " -> rev")],
            radians=[insert(body.end, " -> rad")],
        )
    elif conversion and whole == "" and any(each.endswith("Hz") for each in (left, right)):
        # A `2 pi` or a `360°` has made an angle of the cycles already.
        if isinstance(context.value(formula), PiMultiple):
            return
        yield two_readings(
            statement,
            body,
            Code.AMBIGUOUS_ANGLE,
            "takes each cycle for one radian, not for one turn.",
            turns=[insert(formula.end, " * 1 rev")],
            radians=[insert(formula.end, " * 1 rad")],
        )


def _may_count_turns(result: Result) -> bool:
    if type(getattr(result.value, "amount", result.value)) is not PiMultiple:
        return False
    texts = (result.statement.text, *(unit_text(each.value) for each in result.inputs.values()))
    return any("rpm" in each or "Hz" in each for each in texts)


@Rule(
    looks_at=each_of(Name, "pi", "π", "PI"),
    code=Code.AMBIGUOUS_ANGLE,
    summary="A speed in `rpm`, which is 2π rad/min, is multiplied by `pi`.",
    example="pi * 50 mm * 600 rpm",
    mended="pi * 50 mm * (600 rpm -> Hz)",
    is_warning=True,
)
def turns_times_pi(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement, inputs = context.statement, context.result.inputs
    names = [name for name, each in inputs.items() if unit_text(each.value) == "rpm"]
    if (not names and "rpm" not in statement.text) or re.search(_OWN_PI, statement.text):
        return
    for node in context.nodes:
        is_written = isinstance(node, Measure) and [each.name for each in node.factors] == ["rpm"]
        is_speed = is_written or (isinstance(node, Name) and node.name in names)
        if is_speed and any(
            context.builtin_name(each) == "pi" for each in _cofactors(context, node)
        ):
            written = quote(statement.source(node))
            message = f"{written} holds the 2π of each turn already, so `pi` counts it twice."
            edits = insert(node.start, "("), insert(node.end, " -> Hz)")
            fix = reading(statement, node, "count the turns", *edits)
            yield Problem(Code.AMBIGUOUS_ANGLE, message, node.start, node.end, (fix,))


def _cofactors(context: Context, node: Node) -> Iterator[Node]:
    """All that stands above the line in the product that holds `node` there."""
    while (parent := context.parents.get(node)) and node in _factors(parent):
        node = parent
    stack = [node]
    while stack:
        yield (node := stack.pop())
        stack += _factors(node)


def _factors(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Binary) and node.operator == "/":
        return (node.left,)
    is_product = isinstance(node, Binary) and node.operator in _MULTIPLYING
    return node.children if is_product or isinstance(node, Group) else ()


@Rule(
    looks_at=[(Call, "atan2")],
    code=Code.AMBIGUOUS_ANGLE,
    summary="`atan2` takes `y` first, though a spreadsheet takes `x` first.",
    example="=ATAN2(3, 1)",
    mended="atan2(1, 3)",
    is_warning=True,
)
def swapped_atan2(context: Context, nodes: list[Call]) -> Iterator[Problem]:
    statement = context.statement
    for call in nodes:
        is_pasted = context.normal.startswith("=")
        if is_pasted or call.callee.name.isupper():
            first, second = map(statement.source, call.arguments)
            plain = [Edit(0, statement.body.start, "")] * is_pasted
            fixes = tuple(
                Fix(f"Write {quote(text)}", (*plain, Edit(call.start, call.end, text)), label)
                for text, label in (
                    (f"atan2({second}, {first})", "as a spreadsheet does"),
                    (f"atan2({first}, {second})", "as mathematics does"),
                )
            )
            message = (
                f"{quote(statement.source(call))} is read as `atan2(y, x)`. "
                "A spreadsheet takes `x` first."
            )
            yield Problem(Code.AMBIGUOUS_ANGLE, message, call.start, call.end, fixes)
