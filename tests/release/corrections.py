"""All that may differ from a release. docs/language.md lists the same for users."""

# Version 2: a line as it is recorded, and the `text` of its corrected result.
SINCE_VERSION_2 = {
    "a span between two dates, shown with years or months, follows the calendar": {
        "2027-03-10 - 2009-03-10 -> years + months + days": "18 years",
    },
    "`solve` decides an equation as `==` does": {
        "solve(T == 350 K, T, 20 °C)": "76.85 °C",
    },
    "`solve`, `derivative` and `integrate` vary only the name that they are given": {
        "solve(a * b == 10 m^2, a)": "5 m",
        "derivative(a * b, a)": "2 m",
        "integrate(a * b, a, 0 m, 6 m)": "36 m³",
    },
    "on a level stretch, `solve` gives the lowest or the nearest end": {
        "solve(max(8 - x, 0) == 0, x, 0, 50)": "8",
        "solve(round(1.19x, 2) == 100, x)": "84.0294117647",
    },
    "`solve` does not pass over a multiple root that it can prove": {
        "solve(sin(2x) == 2 cos(x), x, 0, 6)": "1.57079632679",
    },
}

# A value that a user has set keeps its meaning.
SETTINGS_WITH_NEW_DEFAULTS = ("mexpr.digits",)

_DATE = r"(?<![\w.])(19|20|21)\d\d-\d\d-\d\d(?![\w.])"
_DIGIT_LIST = r"\[\d+(,[1-9]\d*)+\]"
# Version 1: patterns for the lines whose value may change.
LINES_SINCE_VERSION_1 = {
    "a date is no subtraction": _DATE,
    "digits and commas in square brackets are a list": _DIGIT_LIST,
    "the assumption needs a ball that shrinks": r"cos\(exp\(10\^7\)\)|erf\(200\)|tanh\(10\^4\)",
}
# Version 1: a `total` may change if one of these is in its block.
TOTALS_SINCE_VERSION_1 = {
    "it counts labelled lines, and a label alone starts a block": r"^[A-Z][\w ]*:",
    "it waits for a broken line that may hold an amount": r"^\d+ for \w+$|^\w+ \w+ \w+ = \d",
    "it passes over dates and lists": f"{_DATE}|{_DIGIT_LIST}",
}
