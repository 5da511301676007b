"""Tokens, and the table of operators that the parser, the layout and the formatter share."""

from mexpr.syntax.errors import ParseError

# An operator's or keyword's kind is its plainest spelling. These are the other kinds.
NUMBER = "number"
NAME = "name"
BOOLEAN = "boolean"
OPEN = "open"
CLOSE = "close"
STRAY_CLOSE = "stray close"
PERCENT = "percent"
SUPERSCRIPT = "superscript"
JUNK = "junk"
DATE = "date"
# In double quotes, where a path or the name of a row can stand. Its `text` has no quotes.
TEXT = "text"
# A whole table, from its first `|` to the end of the statement.
TABLE = "table"
# A currency sign before its amount, and any other sign for a unit: `€` in `5 €`, or `℃`.
CURRENCY = "currency"
UNIT_SIGN = "unit sign"
END = "end"

# The lexer gives none of these. They are what `words/` makes of tokens, as are the soft keywords.
SCALE = "scale"
IMAGINARY = "imaginary"
# `8:30`. Its `text` is the number of hours, or of the unit after it, as a fraction.
TIME = "time"
INDEX = "index"
# The `.mass` of `t.mass`. Its `text` has no point.
COLUMN = "column"
# The slash of `3/4 in`.
FRACTION_BAR = "fraction bar"
# The first token of a run of units, with an amount before it or without, and the other tokens.
UNITS = "units"
BARE_UNITS = "bare units"
IN_UNITS = "in units"

RESERVED = frozenset({"and", "or", "not", "mod", "of", "true", "false"})
CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
OPENER_OF = {closer: opener for opener, closer in CLOSER_OF.items()}

# Binding powers, loosest first. An operator takes its left operand if its power is over the
# power of the operator on that operand's other side.
CONVERSION, CONDITION, OR, AND, NOT, COMPARISON, RANGE = range(1, 8)
BIT_OR, BIT_XOR, BIT_AND, SHIFT, SUM, PRODUCT = range(8, 14)
DISCOUNT, SIGN, POWER, POSTFIX, ATOM = range(14, 19)
COMPARISONS = frozenset({"==", "!=", "<", "<=", ">", ">="})
JUXTAPOSED = ""
INFIX_POWER = {
    "->": CONVERSION,
    "?": CONDITION,
    "or": OR,
    "and": AND,
    **dict.fromkeys(COMPARISONS, COMPARISON),
    "..": RANGE,
    "|": BIT_OR,
    "xor": BIT_XOR,
    "&": BIT_AND,
    **dict.fromkeys(("<<", ">>"), SHIFT),
    **dict.fromkeys(("+", "-", "±"), SUM),
    **dict.fromkeys(("*", "/", "%", "mod", "of", JUXTAPOSED), PRODUCT),
    "off": DISCOUNT,
    "^": POWER,
}
ROOTS = frozenset("√∛∜")
PREFIX_POWER = {"not": NOT, **dict.fromkeys(("+", "-", "~", *sorted(ROOTS)), SIGN)}
POSTFIX_KINDS = frozenset({"!", PERCENT, "°", SUPERSCRIPT})

STARTS_ONLY_OPERAND = ROOTS | {NUMBER, NAME, BOOLEAN, DATE, TIME, TEXT, CURRENCY, OPEN, "~", "not"}
STARTS_OPERAND = STARTS_ONLY_OPERAND | {"+", "-"}
UNIT_KINDS = frozenset({UNIT_SIGN, UNITS, BARE_UNITS, IN_UNITS})
ENDS_OPERAND = (
    POSTFIX_KINDS
    | UNIT_KINDS
    | {NUMBER, NAME, BOOLEAN, DATE, TEXT, TABLE, COLUMN, TIME, SCALE, IMAGINARY, CLOSE, STRAY_CLOSE}
)

# Operators of other languages, and ours.
FOREIGN_OPERATORS = {
    "&&": "and",
    "||": "or",
    "<>": "!=",
    "!==": "!=",
    "===": "==",
    "=<": "<=",
    "=>": ">=",
    "< =": "<=",
    "> =": ">=",
    "! =": "!=",
    "\\cdot": "*",
    "\\times": "*",
    "\\div": "/",
}
CURRENCY_CODES = {"$": "USD", "€": "EUR", "£": "GBP", "¥": "JPY", "₹": "INR"}

MAX_NESTING = 200
MAX_TOKENS = 200_000


class Token:
    """The parser settles its `kind` where that depends on the names above."""

    __slots__ = ("end", "error", "kind", "start", "text")

    def __init__(
        self, kind: str, start: int, end: int, text: str, error: ParseError | None = None
    ) -> None:
        self.kind = kind
        self.start = start
        self.end = end
        # Normalised: a name in NFKC, a number in ASCII without separators, a sign in ASCII.
        self.text = text
        self.error = error
