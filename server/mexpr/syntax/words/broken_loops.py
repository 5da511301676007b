"""Makes one mistake of a comprehension that lacks its variable or its `in`.

Otherwise its words would read as a product of unknown names, each with a message.
"""

from mexpr.syntax.problems import Code, Fix, Problem, replacing
from mexpr.syntax.tokens import CLOSE, ENDS_OPERAND, NAME, NUMBER, OPEN, Token
from mexpr.syntax.words.reading import Reading


def fold_broken_loops(reading: Reading) -> None:
    """Puts one broken token in place of all that stands between such a loop's brackets."""
    tokens = reading.tokens
    kept = tokens[: reading.start]
    # For each open bracket, its place among those kept, and its problem.
    brackets: list[tuple[int, Problem | None]] = []
    for index in range(reading.start, len(tokens)):
        token = tokens[index]
        if token.kind == OPEN:
            brackets.append((len(kept), None))
        elif token.kind == CLOSE and brackets:
            opener, problem = brackets.pop()
            if problem:
                kept[opener + 1 :] = [
                    Token(NUMBER, kept[opener + 1].start, kept[-1].end, "", problem)
                ]
        elif token.text == "for" and brackets and _is_broken_loop(reading, index):
            opener = brackets[-1][0]
            if kept[opener].text == "[" or (opener and kept[opener - 1].end == kept[opener].start):
                brackets[-1] = (opener, _problem(reading.text, *tokens[index : index + 3]))
        kept.append(token)
    tokens[:] = kept


def _is_broken_loop(reading: Reading, index: int) -> bool:
    word, *following = reading.tokens[index : index + 3]
    is_whole = following[0].kind == NAME and following[1].text == "in"
    follows_item = reading.kind_at(index - 1) in ENDS_OPERAND
    return follows_item and len(following) == 2 and not is_whole and reading.is_free(word)


def _problem(text: str, word: Token, variable: Token, joint: Token) -> Problem:
    fixes: tuple[Fix, ...] = ()
    if variable.kind == NAME and variable.text != "in" and joint.kind not in (CLOSE, ","):
        stands_for_in = joint.text in ("of", "=", ":", "from", "IN", "In", "∈")
        end = joint.end if stands_for_in else joint.start
        meant = " in" if text.startswith(" ", end) else " in "
        fixes = (replacing("Write `in`", variable.end, end, meant),)
    message = "`for` takes a name, `in` and a list, as in `[x^2 for x in xs]`."
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, fixes)
