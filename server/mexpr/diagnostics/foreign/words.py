"""Words that describe amounts or join them, where a formula has labels and operators."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.suggestions import guesses, scale_word
from mexpr.diagnostics.topics.unknown_units import unit_guesses
from mexpr.problems import Code, apply_edits, quote
from mexpr.syntax.dates import MONTHS
from mexpr.syntax.errors import Prose
from mexpr.syntax.tree import Statement
from mexpr.values.builtins.table import find_builtin
from mexpr.values.units.lookup import is_unit

_AMOUNT = r"(?P<amount>-?[$€£¥₹]?[0-9][0-9_]*(?:[.,][0-9]+)*(?: ?[€£])?)"
_WORDS = r"(?P<words>[^\W\d_]{2,}(?:[ '’-][^\W\d_]+)*)"
_AMOUNT_FIRST = re.compile(rf"{_AMOUNT} +(?:for|on|(?=(?:from|at) )) ?(?<= ){_WORDS}")
_WORDS_FIRST = re.compile(rf"{_WORDS}[ \t]+{_AMOUNT}")
_SET_APART = re.compile(rf"(?:\| *)?{_WORDS}(?: [-–—] |, | ?\.{{3,}} ?| *\| *){_AMOUNT}(?: *\|)?")
# These change the amount, or make it the number of a heading.
_OTHER_WORDS = re.compile(
    r"\b(?:each|every|per|half|twice|double|minus|plus|less|times|off?|squared|square|cubed|cubic|root|what"
    r"|grand|dozen|hundred|lakhs?|crores?|(?:hour|dai|week|month|quarter|year|annual)ly$"
    r"|chapter|section|part|step|page|week|day|table|figure|question|exercise|option|phase)\b"
    r"|\b(?:19|20)[0-9][0-9]$",
    re.IGNORECASE,
)
_MONTHS = frozenset({*MONTHS, *(month[:3] for month in MONTHS)})
_DAYS = frozenset(map(str, range(1, 32)))
# A bare number is left out, since a word after it may be a thing to count.
_DESCRIBED = re.compile(
    r"(?:[$€£¥₹] ?[0-9][0-9_.,]*[kM]?|[0-9] ?[€£]|\S ?[-+*] ?[0-9.]+ ?%"
    r"|[0-9¼-¾⅐-⅞] ?(?P<unit>[^\W\d]+))"
    r"(?P<tail> +(?P<words>(?:of )?[a-z]{3,}(?: [a-z]+)*|(?<=% )[A-Z][A-Za-z]{2,}"
    r"|\([a-z]{3,}[a-z .]*\)))\Z"
)
_PERIODS = {
    "hourly": "hour",
    "daily": "day",
    "weekly": "week",
    "monthly": "month",
    "yearly": "year",
    "annually": "year",
}
_RATE = re.compile(
    r"(?<=[\w)%€£]) (?:(?P<word>an?|each|every) (?P<period>second|minute|hour|day|week|month|year)"
    rf"|(?P<adverb>{'|'.join(_PERIODS)}))\b(?! ?[\w(])"
)
_EACH = re.compile(r"(?<=[0-9€£]) (each|apiece)(?= *[*×])")
_AFTER_AMOUNT = re.compile(r"[0-9][%kM]?(?: ?[^\W\d]+| ?[€£])?\Z")
_OPERAND = r"(?:[$€£¥₹]?[0-9][0-9_]*(?:[.,][0-9]+)*(?:[kM]| ?[€£]| [^\W\d]+)??|[^\W\d]\w*)"
_PERCENTAGE = r"(?P<rate>[0-9]+(?:\.[0-9]+)? ?%)"
_PART, _WHOLE = rf"(?P<part>{_OPERAND})", rf"(?P<whole>{_OPERAND})"
_DEDUCTION = "(?:discount|rebate|deduction|saving)"
_AS_PERCENTAGE = r"(?:as (?:an? )?|is what |in )(?:%|percent|percentage) of"
_MORE, _LESS = "{whole} * (1 + {rate})", "{whole} * (1 - {rate})"
# Each is a whole formula, since speech has no brackets to show what a longer one means.
_READINGS = {
    rf"{_PART} out of {_WHOLE}": ("{part} / {whole}",),
    r"(?P<part>1) in (?P<whole>[0-9][0-9_,]*(?:[kM]| [mb]illion)?)": ("{part} / {whole}",),
    rf"{_PART} {_AS_PERCENTAGE} {_WHOLE}": ("{part} / {whole} -> %",),
    rf"what (?:%|percent|percentage) of {_WHOLE} is {_PART}\??": ("{part} / {whole} -> %",),
    rf"{_WHOLE} (?:increased|raised|marked up|up) by {_PERCENTAGE}": (_MORE,),
    rf"{_WHOLE} (?:decreased|reduced|discounted|marked down|down) by {_PERCENTAGE}": (_LESS,),
    rf"(?:increase|raise) {_WHOLE} by {_PERCENTAGE}": (_MORE,),
    rf"(?:decrease|reduce) {_WHOLE} by {_PERCENTAGE}": (_LESS,),
    rf"{_PERCENTAGE} (?:more|higher|larger) than {_WHOLE}": (_MORE,),
    rf"{_PERCENTAGE} (?:less|lower|smaller) than {_WHOLE}": (_LESS,),
    rf"{_PERCENTAGE} {_DEDUCTION} on {_WHOLE}": ("{rate} of {whole}", _LESS),
    rf"{_PERCENTAGE} (?:[a-z]+ )?on {_WHOLE}": ("{rate} of {whole}", _MORE),
    rf"(?:split|divide) {_PART} (?:by|between|among) {_WHOLE}": ("{part} / {whole}",),
    rf"(?:split|divide) {_PART} (?P<whole>[0-9]+) ways": ("{part} / {whole}",),
}
_SHARES = [(re.compile(f"(?i){pattern}"), ours) for pattern, ours in _READINGS.items()]
# Each of them has one of these, so other mistakes do not pay for compiling them all.
_PREFILTER = re.compile(r" (?:of|in|by|than|on|between|among|ways)\b", re.IGNORECASE)
_PREPOSITIONS = "at|by|on|for|with|from|over|after|before|between|among|into|until|than|across"
_START_OF_AMOUNT = r"[$€£¥₹]?[0-9]"
_LINKING_WORD = re.compile(
    rf"(?<=[\w%€£] )(?:{_PREPOSITIONS})(?= {_START_OF_AMOUNT})"
    rf"|(?<=[0-9]% )[^\W\d]{{3,}}(?= [-+] {_START_OF_AMOUNT})"
)


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="An amount with words beside it.",
    example="25 for parking",
    mended="parking: 25",
)
def amount_with_words(context: TextContext) -> Iterator[Found]:
    text = context.text
    patterns = (_AMOUNT_FIRST, _WORDS_FIRST, _SET_APART)
    match = next(filter(None, (each.fullmatch(text) for each in patterns)), None)
    if not match or _OTHER_WORDS.search(text):
        return
    words = match["words"].split()
    if match.re is _SET_APART and guesses(context.sheet, match["words"], None):
        return
    if match.re is not _AMOUNT_FIRST:
        # One word in lower case is likelier a variable or a function.
        is_code = context.defines(words[-1]) or words[-1].isupper() or words[-1] == "x"
        is_day = words[0] in _MONTHS and match["amount"] in _DAYS and len(words) == 1
        if is_code or is_day or find_builtin(words[-1]) or (len(words) == 1 and words[0].islower()):
            return
    message = "Words that describe an amount go before it, with a colon."
    label = re.sub(" (?:is|are)$", "", match["words"]) if len(words) == 2 else match["words"]
    yield Found(0, len(text), message, (f"{label}: {match['amount']}",))


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="Words follow an amount that has its unit already.",
    example="2 cups flour",
    mended="flour: 2 cups",
)
def trailing_words(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_DESCRIBED):
        unit, words = match["unit"], match["words"]
        if unit and (context.defines(unit) or not is_unit(unit)):
            continue
        # A percentage of something unknown lacks a variable.
        if (words.startswith("of ") and not unit) or _OTHER_WORDS.search(
            re.sub("^of |^each$", "", words)
        ):
            continue
        is_rate, long_words = "%" in match[0], re.findall(r"\w{3,}", words)
        if any(_may_bear_on_value(context, word, not is_rate) for word in long_words):
            continue
        before = context.text[: match.start("tail")]
        message = f"{quote(words)} is not defined. Put words before a colon, or after `#`."
        if is_rate and (charged := _with_charge(context, before)):
            yield Found(0, match.end(), message, (f"{charged}  # {words}",))
        elif context.body_start or words == "each" or is_rate or words[0] == "(":
            yield Found(match.start("words"), match.end(), message, (f" # {words}",))
        else:
            yield Found(0, match.end(), message, (f"{words.removeprefix('of ')}: {before}",))


def _may_bear_on_value(context: TextContext, word: str, may_be_unit: bool) -> bool:
    sheet = context.sheet
    is_known = word in sheet.names or find_builtin(word) or is_unit(word) or scale_word(word)
    is_misspelt = (may_be_unit and unit_guesses(sheet.result, word)) or guesses(sheet, word, None)
    return bool(is_known or is_misspelt)


def _with_charge(context: TextContext, formula: str) -> str | None:
    """`100 + 19% VAT` is 119, though `100 + 19%` is 100.19."""
    for problem in context.sheet.computed(context.sheet.read(formula)).problems:
        if problem.code == Code.PERCENT_ADDITION and problem.end == len(formula):
            return apply_edits(formula, problem.fixes[0].edits)
    return None


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="A rate in words.",
    example="60 miles an hour",
    mended="60 miles per hour",
)
def worded_rate(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_RATE):
        period = match["period"] or _PERIODS[match["adverb"]]
        is_free = not context.defines(match["word"] or match["adverb"])
        if is_free and _AFTER_AMOUNT.search(context.text, 0, match.start()):
            message = f"A rate is written {quote('per ' + period)} or {quote('/' + period)}."
            yield Found(match.start() + 1, match.end(), message, (f"per {period}",))
    for match in context.matches(_EACH):
        if not context.defines(match[1]):
            yield Found(*match.span(), f"A price needs no {quote(match[1])} after it.", ("",))


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="A share or a change by a percentage, in words.",
    example="5 out of 20",
    mended="5 / 20",
)
def worded_share(context: TextContext) -> Iterator[Found]:
    if not _PREFILTER.search(context.text):
        return
    for pattern, templates in _SHARES:
        if match := pattern.fullmatch(context.text, context.body_start):
            words = re.findall(r"[^\W\d]\w*", match[0])
            operands = re.findall(r"[^\W\d]\w*", " ".join(match.groupdict().values()))
            if not any(context.defines(word) for word in words if word not in operands):
                readings = tuple(each.format_map(match.groupdict()) for each in templates)
                written = " or ".join(map(quote, readings))
                yield Found(*match.span(), f"In a formula this is written {written}.", readings)
            return


@Rule(
    looks_at=[Statement],
    code=Code.MISSING_OPERATOR,
    summary="Words join amounts, where operators are needed.",
    example="$1,000 at 5% for 3 years",
)
def words_among_amounts(context: TextContext) -> Iterator[Found]:
    errors = context.statement.errors
    if not errors or isinstance(errors[0], Prose):
        return
    for match in context.matches(_LINKING_WORD):
        is_loop = match[0] == "for" and re.search(r"[(\[]", context.text[: match.start()])
        if not (is_loop or match[0] in context.sheet.names or context.defines(match[0])):
            message = (
                f"{quote(match[0])} has no meaning in a formula. Join amounts with operators, "
                "and put words before a colon or after `#`."
            )
            yield Found(
                *match.span(),
                message,
                explains=(Code.MISSING_OPERATOR, Code.AMBIGUOUS_PERCENT),
                is_last_resort=True,
            )
            return
