"""Tokens, and the table of operators that the parser, the layout and the formatter share."""

from dataclasses import dataclass

from mexpr.syntax.problems import Problem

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
END = "end"

RESERVED = frozenset({"and", "or", "not", "mod", "of", "true", "false"})
CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
OPENER_OF = {closer: opener for opener, closer in CLOSER_OF.items()}

# Binding powers, loosest first. An operator takes its left operand if its power is over the
# power of the operator on that operand's other side.
CONVERSION, CONDITION, OR, AND, NOT, COMPARISON, RANGE = range(1, 8)
BIT_OR, BIT_XOR, BIT_AND, SHIFT, SUM, PRODUCT, SIGN, POWER, POSTFIX, ATOM = range(8, 18)
COMPARISONS = frozenset({"==", "!=", "<", "<=", ">", ">="})
JUXTAPOSED = ""
INFIX_POWER = {
    "?": CONDITION,
    "or": OR,
    "and": AND,
    **dict.fromkeys(COMPARISONS, COMPARISON),
    **dict.fromkeys(("+", "-"), SUM),
    **dict.fromkeys(("*", "/", "%", "mod", "of", JUXTAPOSED), PRODUCT),
    "^": POWER,
}
PREFIX_POWER = {"not": NOT, "+": SIGN, "-": SIGN, "√": SIGN}
POSTFIX_KINDS = frozenset({"!", PERCENT, "°", SUPERSCRIPT})

STARTS_ONLY_OPERAND = frozenset({NUMBER, NAME, BOOLEAN, OPEN, "√", "not"})
STARTS_OPERAND = STARTS_ONLY_OPERAND | {"+", "-"}
ENDS_OPERAND = POSTFIX_KINDS | {NUMBER, NAME, BOOLEAN, CLOSE, STRAY_CLOSE}

MAX_NESTING = 200
MAX_TOKENS = 200_000


@dataclass(slots=True, eq=False)
class Token:
    kind: str
    start: int
    end: int
    # Normalised: a name in NFKC, a number in ASCII without separators, a sign in ASCII.
    text: str
    problem: Problem | None = None
