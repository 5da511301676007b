"""Names of several tokens, such as `weekly pay` and `M_c,Rd`. The parser makes one of each."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from mexpr.syntax.labels import DECLARING_WORDS
from mexpr.syntax.tokens import CLOSE, NAME, NUMBER, OPEN, Token
from mexpr.syntax.tree import Word
from mexpr.syntax.words.context import ParseContext, Vocabulary
from mexpr.syntax.words.soft_words import KEYWORDS

MOST_WORDS = 10
JOINTS = frozenset({NAME, NUMBER, "of", "and", "&", "-", ","})
_CONJUNCTIONS = ("and", "&")
_ORDINAL_ENDINGS = ("st", "nd", "rd", "th", "k", "K", "km")
HYPHEN_IN_WORD = re.compile(r"-(?<=[^\W\d]-)[^\W\d]{2}")
COMMA_IN_SUBSCRIPT = r"_[^\W_]+,\w"
# A line that starts with one of these is code from elsewhere, or a comparison.
_NEVER_FIRST = frozenset({*DECLARING_WORDS, "if", "assert", "for", "while", "solve", "return"})


def is_hyphenated(tokens: list[Token]) -> bool:
    """As `net-price` is. `x-y` and `net - price` are differences."""
    return (
        all(token.kind == (NAME, "-")[at % 2] for at, token in enumerate(tokens))
        and all(before.end == after.start for before, after in pairwise(tokens))
        and all(token.text[1:].isalpha() for token in tokens[::2])
    )


def _has_indices(tokens: Sequence[Token]) -> bool:
    """As `M_c,Rd` and `f_c,0,d` have. `a,b` and `x_1,x_2` are two names each."""
    return (
        tokens[0].kind == NAME
        and all(tokens[0].text.rpartition("_"))
        and len(tokens) % 2 == 1
        and all(comma.kind == "," for comma in tokens[1::2])
        and all(index.kind in (NAME, NUMBER) and index.text.isalnum() for index in tokens[2::2])
        and all(before.end == after.start for before, after in pairwise(tokens))
    )


def is_numbering(word: Token, number: Token) -> bool:
    """As in `rent 2027` and `Q1 2027`."""
    is_word = word.kind == NAME and (len(word.text) > 2 or word.text[-1].isdigit())
    return is_word and number.kind == NUMBER and number.text.isdigit()


def is_ordinal(number: Token, ending: Token) -> bool:
    """As in `2nd floor` and `10k time`, which are meant as names and cannot be any."""
    return number.kind == NUMBER and ending.text in _ORDINAL_ENDINGS and number.end == ending.start


def _are_words(tokens: Sequence[Token]) -> bool:
    """Names, with perhaps `of`, `and`, `&` or a hyphen between them and a number after one."""
    if len(tokens) > 1 and tokens[1].kind == ",":
        return _has_indices(tokens)
    return tokens[0].kind == NAME and all(
        token.kind == NAME
        or is_numbering(tokens[at - 1], token)
        or (token is not tokens[-1] and _is_joint(*tokens[at - 1 : at + 2]))
        for at, token in enumerate(tokens)
    )


def _is_joint(before: Token, joint: Token, after: Token) -> bool:
    if joint.kind == "&":
        return before.end < joint.start and joint.end < after.start
    return joint.kind in ("of", "and") or is_hyphenated([before, joint, after])


def _is_title(word: Token) -> bool:
    return word.text[:1].isupper() and len(word.text) > 1


def _is_phrase(words: Sequence[Token]) -> bool:
    """As `weekly pay`, `rent 2027` and `Gas and water` are. `m a` and `x and y` may be formulas."""
    if not _is_title(words[0]) and any(word.kind in _CONJUNCTIONS for word in words):
        return False
    return any(word.kind == NUMBER or (word.kind == NAME and len(word.text) > 2) for word in words)


def long_name(tokens: list[Token]) -> str | None:
    """The name that these tokens would be. `2nd floor` is a mistake, but has uses too."""
    if len(tokens) > 2 and is_ordinal(*tokens[:2]):
        rest = long_name(tokens[1:])
        return rest and tokens[0].text + rest
    return as_one_name(tokens).text if len(tokens) <= MOST_WORDS and _are_words(tokens) else None


def words_at(text: str, tokens: list[Token], start: int) -> list[Token]:
    """The longest run of tokens from `start` on, if that could be defined as one name."""
    stop = start
    while tokens[stop].kind in JOINTS and stop <= start + MOST_WORDS:
        kind = tokens[stop].kind
        if kind in ("-", "&") and not (stop > start and _is_joint(*tokens[stop - 1 : stop + 2])):
            break
        if kind == "," and not _has_indices(tokens[start : stop + 2]):
            break
        # A capital tells a noun, such as `Gas & water`, from code.
        if kind == "&" and not _is_title(tokens[start]):
            break
        stop += 1
    words = tokens[start:stop]
    if not 1 < len(words) <= MOST_WORDS or words[0].text in _NEVER_FIRST:
        return []
    is_sound = not any(word.error for word in words)
    is_on_one_line = "\n" not in text[words[0].start : words[-1].end]
    return words if is_sound and is_on_one_line and _are_words(words) else []


def as_one_name(words: Sequence[Token]) -> Token:
    name = " ".join([word.text for word in words]).replace(" - ", "-").replace(" , ", ",")
    return Token(NAME, words[0].start, words[-1].end, name)


def reads_as_formula(words: Sequence[Token], vocabulary: Vocabulary) -> bool:
    """Whether the words mean something as they stand, so that they cannot be defined as a name."""
    if _has_indices(words):
        return False
    if not _is_phrase(words):
        return _are_all_known(words, lambda word: vocabulary.word(word.text), vocabulary)
    if vocabulary.word(as_one_name(words).text) is not Word.UNDEFINED:
        return False
    first, *others = words
    if len(others) == 1 and vocabulary.takes_one_argument(first.text):
        # `sqrt 16` and `sin x`
        return others[0].kind == NUMBER or len(others[0].text) == 1
    return all(
        word.kind not in (NAME, NUMBER)
        or (word.kind == NAME and vocabulary.word(word.text) in (Word.DEFINED, Word.LIST))
        or word.text in ("pi", "π")
        for word in words
    )


def _are_all_known(
    words: Sequence[Token], word_for: Callable[[Token], Word], vocabulary: Vocabulary
) -> bool:
    return all(
        word.kind != NAME
        or word_for(word) is not Word.UNDEFINED
        or word.text in KEYWORDS
        or vocabulary.is_constant(word.text)
        or vocabulary.is_unit(word.text)
        for word in words
    )


def join_long_names(context: ParseContext) -> bool:
    """Makes one token of each longest name that the user has defined, and says if there was any."""
    text, tokens = context.text, context.tokens
    kept, index = tokens[: context.start], context.start
    # By their text, so that a long row of the same words is looked up once.
    names: dict[str, str | None] = {}
    # For each open bracket, whether a comma in it parts arguments or items.
    has_items = [False]
    while index < len(tokens):
        token, stop = tokens[index], index + 1
        if token.kind == OPEN:
            has_items.append(token.text == "[" or tokens[index - 1].kind == NAME)
        elif token.kind == CLOSE and has_items[1:]:
            has_items.pop()
        elif not has_items[-1] and (words := _unknown_with_indices(context, index)):
            token, stop = as_one_name(words), index + len(words)
        may_start = token.kind == NAME or (token.kind == NUMBER and is_ordinal(token, tokens[stop]))
        for last in range(stop, index + MOST_WORDS) if may_start else ():
            end = tokens[last].end
            if tokens[last].kind not in JOINTS or "\n" in (written := text[token.start : end]):
                break
            if written not in names:
                names[written] = _defined_name(context, tokens[index : last + 1])
            if name := names[written]:
                token, stop = Token(NAME, token.start, end, name), last + 1
        kept.append(token)
        index = stop
    has_joined = len(kept) < len(tokens)
    tokens[:] = kept
    return has_joined


def _unknown_with_indices(context: ParseContext, index: int) -> list[Token]:
    """Where a comma can part nothing, `f_m,k` is one name even if it is not defined."""
    tokens, stop = context.tokens, index + 1
    while stop < index + MOST_WORDS - 1 and _has_indices(tokens[index : stop + 2]):
        stop += 2
    is_unknown = stop > index + 1 and context.word(tokens[index]) is Word.UNDEFINED
    return tokens[index:stop] if is_unknown else []


def _defined_name(context: ParseContext, words: list[Token]) -> str | None:
    name, vocabulary = long_name(words), context.vocabulary
    if name is None or name in context.own_names:
        return name
    if "," in name:
        # The warning on `max(f_m,k)` rests on whether the parts are defined too.
        for word in words[::2]:
            vocabulary.word(word.text)
    elif words[0].kind == NUMBER:
        if _are_all_known(words[2:], context.word, vocabulary) and words[1].text[0] in "kK":
            return None  # `10k price` is a product, whatever stands above it.
    elif " " in name and not _is_phrase(words) and _are_all_known(words, context.word, vocabulary):
        return None
    return None if vocabulary.word(name) is Word.UNDEFINED else name
