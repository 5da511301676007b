"""Commas, points and spaces in numbers, which people use in several ways."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import insert, reading, two_readings
from mexpr.evaluation.meanings import argument_counts, meaning_of
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.characters import normalised
from mexpr.syntax.errors import InvalidNumber, SpacedDigits, Spanned
from mexpr.syntax.numerals import BASE_NAMES, VALID, ZERO_GROUP, split_exponent
from mexpr.syntax.tree import Call, Group, ListOf, Measure, Name, Node, Number, Statement, Word
from mexpr.values.builtins.declaration import Builtin

# Each way to read separators: what it looks like, what to drop or turn into a point, its title.
_READINGS = [
    (r"[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?", {",": "_"}, "commas group thousands"),
    (r"\d+,\d+", {",": "."}, "the comma is the decimal point"),
    (r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?", {".": "_", ",": "."}, "points group thousands"),
    (r"\d{1,3}('\d{3})+([.,]\d+)?", {"'": "_", ",": "."}, "apostrophes group thousands"),
]
# A space after every other comma.
_DECIMAL_COMMAS = r"\[ *-?\d+,\d+(?:, +-?\d+(?:,\d+)?)+ *\]"
# Numbers with nothing but commas between them.
_NUMBERS_AND_COMMAS = r"(?<![\w.,])\d+(?:,\d+)+(?:\.\d+)?(?![\d_.]|,\d)"
_THOUSANDS = r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?|[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?"
_DECIMAL = r"\d+,\d+"
# In a longer run, the part that can only be one number.
_ZEROS = r"\d+(?:,0\d\d)+(?!\d)"
_FINANCE = ("pmt", "pv", "fv", "nper", "rate", "npv", "irr")
_NO_COUNT = r"\d+,0\d+"
# Few would pad a price to three decimals with a 0.
_GROUPED = r"([1-9][0-9]{0,2})\.([0-9]{2})0"
# What is priced to a tenth of a cent: fuel, energy and other currencies.
_FINELY_PRICED = r"[Ll]|lit(?:re|er)s?|gal(?:lons?)?|kWh|[A-Z]{3}|[$£¥₹]"


@Rule(
    looks_at=[InvalidNumber],
    code=Code.INVALID_NUMBER,
    summary="A number has separators that can be read in two ways, or in none.",
    example="1.234,56",
    mended="1_234.56",
)
def invalid_number(statement: Statement, error: InvalidNumber) -> Problem:
    written, start, end = normalised(statement.source(error)), error.start, error.end
    if base := BASE_NAMES.get(written[:2].lower()):
        return Problem(
            Code.INVALID_NUMBER, f"{quote(written)} is not a whole {base} number.", start, end
        )
    mantissa, exponent = split_exponent(written)
    readings = [
        (mantissa.translate(str.maketrans(changes)) + exponent, label)
        for pattern, changes, label in _READINGS
        if re.fullmatch(pattern, mantissa)
    ]
    if not readings:
        readings = [(mantissa.replace("_", "") + exponent, "")]
    items = written.split(",") if error.may_be_items and not re.search(ZERO_GROUP, written) else []
    fixes: list[Fix] = [
        replacing(
            f"Write {quote(number)}" + (f" ({label})" if label else ""), start, end, number, label
        )
        for number, label in readings
        if re.fullmatch(VALID, number)
    ]
    if len(items) > 1 and all(re.fullmatch(VALID, each) for each in items):
        apart = ", ".join(items)
        fixes.insert(1, replacing(f"Write {quote(apart)}", start, end, apart, "separate items"))
    message = f"{quote(written)} {_cause(written, len(fixes))}"
    return Problem(Code.INVALID_NUMBER, message, start, end, tuple(fixes))


def _cause(written: str, readings: int) -> str:
    advice = "Write decimals with `.` and group digits with `_`."
    if readings > 1:
        return f"can be read in two ways. {advice}"
    if "," in written:
        return f"has a comma in it. {advice}"
    if "'" in written:
        return f"has an apostrophe in it. {advice}"
    if "." in split_exponent(written)[1]:
        return "has a decimal point in its exponent."
    if written.count(".") > 1:
        return "has more than one decimal point."
    return "has a `_` that is not between two digits."


@Rule(
    looks_at=[SpacedDigits],
    code=Code.MISSING_OPERATOR,
    summary="Thousands are grouped with spaces.",
    example="12 500",
    mended="12_500",
)
def spaced_digits(statement: Statement, error: SpacedDigits) -> Problem:
    return spaced_number(statement, error.part, error.in_call)


def spaced_number(statement: Statement, number: Spanned, in_call: bool) -> Problem:
    written, start, end = normalised(statement.source(number)), number.start, number.end
    joined = written.replace(" ", "_").replace(",", ".")
    fixes = [replacing(f"Write {quote(joined)}", start, end, joined, "spaces group thousands")]
    # Nobody multiplies by `000` or `050`.
    for sign in [", "] * in_call + [" * "] * (" 0" not in written):
        apart = written.replace(" ", sign)
        label = f"insert `{sign.strip()}`"
        fixes.append(replacing(f"Write {quote(apart)}", start, end, apart, label))
    message = f"{quote(written)} is read as separate numbers. Group digits with `_`, not a space."
    second = start + written.index(" ") + 1
    return Problem(Code.MISSING_OPERATOR, message, second, end, tuple(fixes))


@Rule(
    looks_at=[Group, ListOf],
    code=Code.AMBIGUOUS_COMMA,
    summary="In square brackets, a comma may separate items, group thousands or be a point.",
    example="[2,500.5 + 1]",
    mended="[2_500.5 + 1]",
    is_warning=True,
)
def comma_in_brackets(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    if "[" not in context.normal or not re.search(r",\d", context.normal):
        return
    yield from _grouped_in_brackets(context)
    for match in re.finditer(_DECIMAL_COMMAS, context.normal):
        commas = [match.start() + each.start() for each in re.finditer(r",\d", match[0])]
        yield two_readings(
            context.statement,
            Node(*match.span()),
            Code.AMBIGUOUS_COMMA,
            f"is read as {match[0].count(',') + 1} items. Write decimals with `.`.",
            a_decimal=[Edit(at, at + 1, ".") for at in commas],
            separate_items=[insert(at + 1, " ") for at in commas],
        )


def _grouped_in_brackets(context: Context) -> Iterator[Problem]:
    for number in context.leaves.values():
        commas = [at for at in range(number.start, number.end) if context.normal[at] == ","]
        around = context.parents.get(number) if commas and isinstance(number, Number) else None
        if isinstance(around, Measure) and around.factors[0].start < number.start:
            continue  # After a currency sign a comma always groups.
        while around and not isinstance(around, Group | ListOf):
            around = context.parents.get(around)
        is_one_number = re.search(r",0", context.normal[number.start : number.end])
        if around and context.normal[around.start] == "[" and not is_one_number:
            yield two_readings(
                context.statement,
                number,
                Code.AMBIGUOUS_COMMA,
                "is read as one number, not as items of a list.",
                one_number=[Edit(at, at + 1, "_") for at in commas],
                separate_items=[insert(at + 1, " ") for at in commas],
            )


@Rule(
    looks_at=[Call, Group, ListOf],
    code=Code.AMBIGUOUS_COMMA,
    summary="Among arguments or items stands a name with a comma, whose parts are defined too.",
    example="f_m = 1; k = 2; f_m,k = 24; max(f_m,k, 5)",
    mended="f_m = 1; k = 2; f_m,k = 24; max((f_m,k), 5)",
    is_warning=True,
)
def comma_in_name(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement = context.statement
    for name in statement.references:
        if not isinstance(name, Name) or "," not in name.name or not _is_among_items(context, name):
            continue
        known = {each for each, word in statement.lookups if word is not Word.UNDEFINED}
        known |= {*statement.parameter_names, *(each.variable.name for each in statement.locals)}
        if all(part in known or part.isdigit() for part in name.name.split(",")):
            commas = [at for at in range(name.start, name.end) if context.normal[at] == ","]
            yield two_readings(
                statement,
                name,
                Code.AMBIGUOUS_COMMA,
                "is read as one name, though its parts are defined too.",
                one_name=[insert(name.start, "("), insert(name.end, ")")],
                separate_items=[insert(at + 1, " ") for at in commas],
            )


def _is_among_items(context: Context, node: Node) -> bool:
    """Whether a comma there could part arguments or items."""
    around = context.parents.get(node)
    while around and not isinstance(around, Call | Group | ListOf):
        around = context.parents.get(around)
    if isinstance(around, Call):
        function = meaning_of(context.result, around.callee.name)
        return isinstance(function, Builtin) and function.takes(len(around.arguments) + 1)
    return around is not None and context.normal[around.start] == "["


@Rule(
    looks_at=[Call],
    code=Code.AMBIGUOUS_COMMA,
    summary="In a call a comma separates arguments, though it may group thousands or be a point.",
    example="max(1,500)",
    mended="max(1, 500)",
    is_warning=True,
)
def comma_in_call(context: Context, nodes: list[Call]) -> Iterator[Problem]:
    statement = context.statement
    for call in nodes:
        if not any(a.end + 1 == b.start for a, b in pairwise(call.arguments)):
            continue
        function = meaning_of(context.result, call.callee.name)
        if not isinstance(function, Result | Builtin):
            continue
        separators = {argument.end for argument in call.arguments[:-1]}
        is_spaced = any(statement.text[at : at + 2] == ", " for at in separators)
        runs = [
            (sign, run, commas)
            for run in re.compile(_NUMBERS_AND_COMMAS).finditer(
                statement.text, call.arguments[0].start, call.end
            )
            if separators.issuperset(commas := _commas_in(run))
            and (
                sign := _meant_sign(run[0], context.builtin_name(call), is_spaced, len(separators))
            )
        ]
        for sign, alike in groupby(sorted(runs, key=lambda each: each[0]), lambda each: each[0]):
            _, matches, places = zip(*alike, strict=True)
            commas = [at for each in places for at in each]
            is_whole = sign == "." or all(re.fullmatch(_THOUSANDS, each[0]) for each in matches)
            # Their arguments are pasted without spaces, and are often a few hundred.
            is_whole &= is_spaced or context.builtin_name(call) not in _FINANCE
            if is_whole and len(call.arguments) - len(commas) in argument_counts(function):
                yield _split_number(context, list(matches), commas, sign)
            elif zeros := [
                *re.compile(_ZEROS).finditer(statement.text, matches[0].start(), matches[-1].end())
            ]:
                commas = [at for each in zeros for at in _commas_in(each)]
                if len(call.arguments) - len(commas) in argument_counts(function):
                    yield _split_number(context, zeros, commas, "_")


def _commas_in(run: re.Match[str]) -> list[int]:
    return [at for at, character in enumerate(run[0], run.start()) if character == ","]


def _meant_sign(run: str, builtin: str, is_spaced: bool, separators: int) -> str:
    """What the commas would be if the run is one number; empty if nothing suggests that it is."""
    if re.fullmatch(_THOUSANDS, run):
        return "_"
    if not re.fullmatch(_DECIMAL, run):
        return "_" if re.compile(_ZEROS).search(run) else ""
    # Nobody rounds a whole number to some places, or writes an argument as `05`.
    is_pointless = builtin == "round" and separators == 1 and not run.endswith(",0")
    return "." if is_spaced or is_pointless or re.fullmatch(_NO_COUNT, run) else ""


def _split_number(
    context: Context, runs: list[re.Match[str]], commas: list[int], sign: str
) -> Problem:
    numbers = Node(runs[0].start(), runs[-1].end())
    readings = [(", ", "separate arguments"), (sign, "one number" if sign == "_" else "a decimal")]
    if sign == "." or len(commas) > 1 or ",0" in runs[0][0]:
        readings.reverse()
    fixes = tuple(
        reading(context.statement, numbers, label, *(Edit(at, at + 1, text) for at in commas))
        for text, label in readings
    )
    first = runs[0][0]
    message = f"{quote(first)} is read as {first.count(',') + 1} arguments, not as one number."
    return Problem(Code.AMBIGUOUS_COMMA, message, numbers.start, numbers.end, fixes)


@Rule(
    looks_at=each_of(Measure, "€", "EUR"),
    code=Code.AMBIGUOUS_NUMBER,
    summary="The point in an amount of euros may group thousands.",
    example="€1.200",
    mended="€1_200",
    is_warning=True,
)
def dotted_thousands(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    for node in nodes:
        if not isinstance(number := node.amount, Number):
            continue
        match = re.fullmatch(_GROUPED, context.normal[number.start : number.end])
        if match and node.factors[0].name in ("€", "EUR") and not _is_rate(context, node):
            decimal = f"{match[1]}.{match[2]}"
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_NUMBER,
                f"is read as {decimal} euros. Group thousands with `_`.",
                thousands=[Edit(number.start, number.end, match[0].replace(".", "_"))],
                decimals=[Edit(number.start, number.end, decimal)],
            )


def _is_rate(context: Context, euros: Measure) -> bool:
    if euros.amount is None or context.normal[euros.amount.start + 1] != ".":
        return False
    divisors = (each.name for each in euros.factors if each.exponent < 0)
    return bool(context.statement.units) or any(map(re.compile(_FINELY_PRICED).fullmatch, divisors))
