"""Text to tokens. Spaces, comments and labels are left out; all else is in exactly one token."""

import re
from sys import intern

from mexpr.syntax.characters import (
    CURRENCY_SIGNS,
    FRACTION,
    INVISIBLE,
    LETTER,
    NAME_PATTERN,
    NAME_TAIL,
    RAISED,
    SUPERSCRIPT_DIGITS,
    normal_name,
    normalised,
    visible,
)
from mexpr.syntax.dates import DATE_PATTERN, read_date
from mexpr.syntax.decimal_comma import settle_tokens, with_points
from mexpr.syntax.errors import (
    AmbiguousPercent,
    ForeignCharacter,
    ForeignComment,
    ForeignOperator,
    QuotedText,
    Span,
)
from mexpr.syntax.labels import after_label
from mexpr.syntax.numerals import Commas, commas_after, hidden_character, read_number
from mexpr.syntax.table_rows import code_end, starts_table
from mexpr.syntax.tokens import (
    BOOLEAN,
    CLOSE,
    CURRENCY,
    DATE,
    END,
    ENDS_OPERAND,
    FOREIGN_OPERATORS,
    JUNK,
    MAX_TOKENS,
    NAME,
    NUMBER,
    OPEN,
    PERCENT,
    RESERVED,
    SUPERSCRIPT,
    TABLE,
    TEXT,
    UNIT_SIGN,
    Token,
)

_WORD = f"A-Za-z0-9_{LETTER}{NAME_TAIL}"
_KNOWN = rf"\s\w{INVISIBLE}#()\[\]{{}}\-+*/^,;?:<>=!√∛∜°≠≤≥±%.|&~⁺⁻→℃℉{CURRENCY_SIGNS}{FRACTION}"
_RAISED_SIGNS = SUPERSCRIPT_DIGITS + "⁺⁻"
_TOKEN = re.compile(
    rf"""(?:[ \t\n{INVISIBLE}]++|\#[^\n]*+)*+(?:
      (?P<plain_sign>[±^,]|\+(?!/-)|-(?!>)|\*(?!\*)|/(?![/*])|=(?![=<>]))
    | (?P<name>{NAME_PATTERN})(?!{INVISIBLE}++[{_WORD}])
    | (?P<arrow>->)
    | (?P<date>{DATE_PATTERN}(?![{_WORD}]|\.(?!\.)))
    | (?P<plain_number>[0-9]{{1,40}}+(?:\.[0-9]{{1,40}}+)?+
        (?![{_WORD}{INVISIBLE}.']|[ ,][0-9]|[ ]?{FRACTION}))
    | (?P<end>\Z)
    | (?P<open>[(\[{{])
    | (?P<close>[)\]}}])
    | (?P<foreign_comment>//[^\n]*+|/\*[^\n]{{0,400}}?\*/)
    | (?P<foreign_operator>&&|\|\||<>|===|=<|=>|[<>][ ]=(?!=)|(?<=[ ])![ =]=(?!=)
        |\\(?:cdot|times|div)(?![A-Za-z]))
    | (?P<prompt>>>>)
    | (?P<sign>\+/-|\*\*|<<|>>|[<>=]=|!=(?!=)|\.\.(?!\.)|[/?:<>!√∛∜°≠≤≥→|&~℃℉])
    | (?P<semicolon>;)
    | (?P<currency>[{CURRENCY_SIGNS}])
    | (?P<percent>%)
    | (?P<number>\.?[0-9]|{FRACTION})
    | (?P<raised>[{_RAISED_SIGNS}]{{0,20}}+{RAISED}[{_RAISED_SIGNS}{RAISED}]*+)
    | (?P<superscript>[⁺⁻]?[{SUPERSCRIPT_DIGITS}]++)
    | (?P<split_name>{NAME_PATTERN}(?:{INVISIBLE}++[{_WORD}]++)++)
    | (?P<quoted>(?<![0-9])"[^"\n()]{{0,400}}"|(?<![{_WORD}])'[^'\n()]{{0,400}}')
    | (?P<junk>\\[;,:!]|\.++|[^{_KNOWN}]++|.)
    )""",
    re.VERBOSE | re.DOTALL,
)
_SPELLINGS = {
    "+/-": "±",
    "**": "^",
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "→": "->",
    "℃": UNIT_SIGN,
    "℉": UNIT_SIGN,
}
_TOUCHING_AMOUNT = rf"(?<![{_WORD}]).(?:\.?[0-9]|{FRACTION})"
_AMOUNT = rf"(?<![{_WORD}]). ?[-+]?(?:\.?[0-9]|[(\[{FRACTION}])"
_TEXT = '"[^"\\n]{0,4000}+"'
_LOWERED = str.maketrans(_RAISED_SIGNS, "0123456789+-")


def tokenize(
    text: str, limit: int = MAX_TOKENS, skips_labels: bool = True, has_decimal_comma: bool = False
) -> list[Token]:
    """The tokens of `text` and an end token. It stops early once there are more than `limit`."""
    normal = (
        with_points(normalised(text), for_lexer=True) if has_decimal_comma else normalised(text)
    )
    tokens: list[Token] = []
    commas = [Commas.GROUP]
    percents = []
    skips_labels = skips_labels and ":" in normal
    position = after_label(normal, 0) if skips_labels else 0
    for _ in range(limit + 1):
        match = _TOKEN.match(normal, position)
        assert match is not None and match.lastgroup is not None
        group = match.lastgroup
        start, position = match.span(group)
        written = normal[start:position]
        if group == "plain_sign":
            token = Token(written, start, position, written)
        elif group == "name":
            name = intern(written if written.isascii() else normal_name(text[start:position]))
            token = Token(_keyword_kind(name) if name in RESERVED else NAME, start, position, name)
        elif group == "plain_number":
            token = Token(NUMBER, start, position, written)
        elif group == "open":
            is_call = follows_callee(tokens, len(tokens))
            commas.append(Commas.SEPARATE if is_call else commas_after(normal, start))
            token = Token(OPEN, start, position, written)
        elif group == "close":
            if len(commas) > 1:
                commas.pop()
            token = Token(CLOSE, start, position, written)
        elif group == "end":
            break
        elif written[0] == "|" and _starts_table(normal, start, tokens):
            token = Token(TABLE, start, code_end(normal, start), "")
        elif group in ("sign", "arrow"):
            token = Token(_SPELLINGS.get(written, written), start, position, written)
        elif group == "number":
            token = read_number(text, normal, start, commas[-1], tokens)
        elif group == "currency":
            token = Token(_currency_kind(normal, start, tokens), start, position, written)
        elif group == "date":
            token = read_date(text, start, written)
        elif group == "semicolon":
            tokens.append(Token(";", start, position, ";"))
            if skips_labels and len(commas) == 1:
                position = after_label(normal, position)
            continue
        elif group == "percent":
            percents.append(len(tokens))
            token = Token(PERCENT, start, position, written)
        elif group == "superscript":
            token = Token(SUPERSCRIPT, start, position, written.translate(_LOWERED))
        elif _takes_text(tokens) and (quoted := re.compile(_TEXT).match(normal, start)):
            token = Token(TEXT, start, quoted.end(), text[start + 1 : quoted.end() - 1])
        else:
            token = _foreign_token(group, text, normal, Span(start, position), len(commas) > 1)
        position = token.end
        tokens.append(token)
    tokens.append(Token(END, len(text), len(text), ""))
    for index in percents:
        _read_percent(normal, tokens, index)
    if has_decimal_comma:
        settle_tokens(normalised(text), tokens)
    return tokens


def follows_callee(tokens: list[Token], index: int) -> bool:
    """Whether a bracket at `index` follows a name, or `mod` as in `1 + mod` and not in `7 mod`."""
    kind = tokens[index - 1].kind if index else END
    return kind == NAME or (
        kind == "mod" and (index == 1 or tokens[index - 2].kind not in ENDS_OPERAND)
    )


def _currency_kind(normal: str, start: int, earlier: list[Token]) -> str:
    follows_operand = bool(earlier) and earlier[-1].kind in ENDS_OPERAND
    amount = _TOUCHING_AMOUNT if follows_operand else _AMOUNT
    return CURRENCY if re.compile(amount).match(normal, start) else UNIT_SIGN


def _keyword_kind(name: str) -> str:
    return BOOLEAN if name in ("true", "false") else name


def _starts_table(normal: str, start: int, earlier: list[Token]) -> bool:
    if earlier and earlier[-1].kind != "=":
        return False
    return starts_table(normal, start, bool(earlier) and "\n" in normal[earlier[-1].end : start])


def _takes_text(earlier: list[Token]) -> bool:
    """Whether a path or a row's name can stand here: after `use`, `read(` or an index's `[`."""
    words = [token.text for token in earlier[-2:]]
    if words[-1:] == ["["] and len(earlier) > 1:
        return earlier[-2].kind in (NAME, CLOSE) and earlier[-2].end == earlier[-1].start
    return words in (["use"], [";", "use"], ["read", "("])


def _foreign_token(group: str, text: str, normal: str, span: Span, in_brackets: bool) -> Token:
    start, end = span
    written = normal[start:end]
    if group == "foreign_operator":
        return Token(FOREIGN_OPERATORS[written], start, end, written, ForeignOperator(start, end))
    if group == "split_name":
        name, error = normal_name(visible(text[start:end])), hidden_character(normal, start, end)
        return Token(_keyword_kind(name) if name in RESERVED else NAME, start, end, name, error)
    if group == "foreign_comment":
        # Code that closes an earlier bracket is no comment, and must stay in sight.
        if in_brackets and sum(map(written.count, ")]}")) > sum(map(written.count, "([{")):
            end = start + 2
        comment = ForeignComment(start, start + 2, Span(start, end))
        return Token(JUNK, start, end, text[start:end], comment)
    kind = QuotedText if group == "quoted" else ForeignCharacter
    return Token(JUNK, start, end, text[start:end], kind(start, end))


def _read_percent(normal: str, tokens: list[Token], index: int) -> None:
    """Decides by the neighbours and the spacing whether a `%` is a remainder."""

    def touches_next(at: int) -> bool:
        gap = normal[tokens[at].end : tokens[at + 1].start]
        return tokens[at + 1].kind != END and not gap.strip(INVISIBLE)

    percent, following = tokens[index], tokens[index + 1]
    touches_left = index > 0 and touches_next(index - 1)
    if touches_left and following.kind == NAME and tokens[index + 2].kind == NUMBER:
        return  # In `20% tip 50` the word is the one mistake.
    if touches_left and following.kind == NAME and tokens[index - 2].kind == "±":
        return  # In `10 ± 1% kΩ` the unit covers both.
    if following.kind in (NUMBER, NAME, BOOLEAN, OPEN, CURRENCY, DATE):
        percent.kind = "%"
        if touches_left and not touches_next(index):
            percent.error = AmbiguousPercent.at(percent)
    elif following.kind in ("+", "-") and not touches_left and touches_next(index + 1):
        percent.kind = "%"


def is_name(text: str) -> bool:
    """Whether `text` is one name and nothing else."""
    first = tokenize(text, limit=1)[0]
    return first.kind == NAME and not first.error and (first.start, first.end) == (0, len(text))
