"""`2 cups flour` and `Dinner: $80 + 18% tip`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.everyday.amount_with_words import OTHER_WORDS
from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.diagnostics.names.suggestions import guesses, scale_word
from mexpr.diagnostics.units.unknown import unit_guesses
from mexpr.syntax.problems import Code, apply_edits, quote
from mexpr.values.builtins.table import find_builtin
from mexpr.values.units.lookup import is_unit

# A bare number is left out, since a word after it may be a thing to count.
_DESCRIBED = re.compile(
    r"(?:[$€£¥₹] ?[0-9][0-9_.,]*[kM]?|[0-9] ?[€£]|\S ?[-+*] ?[0-9.]+ ?%"
    r"|[0-9¼-¾⅐-⅞] ?(?P<unit>[^\W\d]+))"
    r"(?P<tail> +(?P<words>(?:of )?[a-z]{3,}(?: [a-z]+)*|(?<=% )[A-Z][A-Za-z]{2,}"
    r"|\([a-z]{3,}[a-z .]*\)))\Z"
)


def _may_bear_on_value(draft: Draft, word: str, may_be_unit: bool) -> bool:
    place = draft.place
    is_known = word in place.names or find_builtin(word) or is_unit(word) or scale_word(word)
    is_misspelt = (may_be_unit and unit_guesses(place.result, word)) or guesses(place, word, None)
    return bool(is_known or is_misspelt)


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_DESCRIBED):
        unit, words = match["unit"], match["words"]
        if unit and (draft.defines(unit) or not is_unit(unit)):
            continue
        # A percentage of something unknown lacks a variable.
        if (words.startswith("of ") and not unit) or OTHER_WORDS.search(
            re.sub("^of |^each$", "", words)
        ):
            continue
        is_rate, long_words = "%" in match[0], re.findall(r"\w{3,}", words)
        if any(_may_bear_on_value(draft, word, not is_rate) for word in long_words):
            continue
        before = draft.text[: match.start("tail")]
        message = f"{quote(words)} is not defined. Put words before a colon, or after `#`."
        if is_rate and (charged := _with_charge(draft, before)):
            yield Found(0, match.end(), message, (f"{charged}  # {words}",))
        elif draft.body_start or words == "each" or is_rate or words[0] == "(":
            yield Found(match.start("words"), match.end(), message, (f" # {words}",))
        else:
            yield Found(0, match.end(), message, (f"{words.removeprefix('of ')}: {before}",))


def _with_charge(draft: Draft, formula: str) -> str | None:
    """`100 + 19% VAT` is 119, though `100 + 19%` is 100.19."""
    for problem in draft.place.computed(draft.place.read(formula)).problems:
        if problem.code == Code.PERCENT_ADDITION and problem.end == len(formula):
            return apply_edits(formula, problem.fixes[0].edits)
    return None


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="Words follow an amount that has its unit already.",
    example="2 cups flour",
    mended="flour: 2 cups",
    find=_find,
)
