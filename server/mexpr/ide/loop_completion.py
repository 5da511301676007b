"""The loop variables in scope at a cursor. It reads tokens, as the statement is being typed."""

from dataclasses import dataclass

from mexpr.syntax.tree import Statement


@dataclass(slots=True)
class _Bracket:
    start: int
    variable: str = ""
    # The variable is not in scope from `for` to the end of the list that it runs through.
    head_start: int = 0
    source_start: int = 0
    source_end: int | None = None


def loop_variables(statement: Statement, offset: int) -> list[tuple[str, str]]:
    """Innermost first, each with the text of the list that it runs through."""
    found: list[tuple[str, str]] = []
    text, tokens, brackets = statement.text, statement.tokens, list[_Bracket]()

    def close(end: int, reach: int) -> None:
        bracket = brackets.pop()
        source_end = bracket.source_end or end
        is_after = bracket.source_end is not None and source_end < offset <= reach
        if bracket.variable and (bracket.start < offset <= bracket.head_start or is_after):
            found.append((bracket.variable, text[bracket.source_start : source_end].strip()))

    for at, token in enumerate(tokens):
        if token.text in ("(", "["):
            brackets.append(_Bracket(token.start))
        elif not brackets:
            continue
        elif token.text in (")", "]"):
            close(token.start, token.start)
        elif token.kind == "in":
            variable, head_start = tokens[at - 1].text, tokens[at - 2].start
            brackets[-1] = _Bracket(brackets[-1].start, variable, head_start, token.end)
        elif token.kind == "if":
            brackets[-1].source_end = brackets[-1].source_end or token.start
    while brackets:
        close(len(text), offset)
    return found
