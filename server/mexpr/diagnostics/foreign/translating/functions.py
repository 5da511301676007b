"""Translates a call by a table of `pattern = our formula`, one a line. The first match counts.

In a pattern a letter takes any argument, `a+` only a plain number with no sign, and `all` the
remaining ones. Anything else must be written just so. `A|B(a)` stands for two names, and a line
with no `=` lists functions that we have under the same name.
"""

from mexpr.diagnostics.foreign.translating import terms
from mexpr.diagnostics.foreign.translating.reader import Reader
from mexpr.diagnostics.foreign.translating.terms import PLAIN_NUMBER, Term, Untranslatable


class Functions:
    def __init__(self, table: str) -> None:
        self._rows: dict[str, list[tuple[list[str], str]]] = {}
        for line in table.strip().split("\n"):
            pattern, equals, formula = line.partition(" = ")
            names, _, parameters = pattern.removesuffix(")").partition("(")
            for name in names.split("|") if equals else line.split():
                row = parameters.split(", ") if parameters else [], formula
                same = ["all"], f"{name.rpartition('.')[2].lower()}(all)"
                self._rows.setdefault(name, []).append(row if equals else same)

    def __contains__(self, name: str) -> bool:
        return name in self._rows

    def translated(self, reader: Reader, name: str, arguments: list[Term], written: str) -> Term:
        for parameters, formula in self._rows[name]:
            if (bound := _matched(parameters, arguments)) is not None:
                return filled(reader, formula, **bound)
        raise Untranslatable(f"`{written}` has no counterpart here with these arguments.")


def _matched(parameters: list[str], arguments: list[Term]) -> dict[str, Term] | None:
    bound = {}
    if parameters[-1:] == ["all"] and len(arguments) >= len(parameters):
        rest = arguments[len(parameters) - 1 :]
        if any(_is_keyword(each) for each in rest):
            return None
        bound["all"] = Term(", ".join(terms.as_number(each).bare for each in rest))
    elif len(parameters) != len(arguments):
        return None
    for parameter, argument in zip(parameters, arguments, strict=False):
        letter = parameter.removesuffix("+")
        if len(letter) == 1 and letter.isalpha():
            is_plain = letter == parameter or PLAIN_NUMBER.fullmatch(argument.text)
            if _is_keyword(argument) or not is_plain:
                return None
            bound[letter] = argument
        elif parameter not in ("all", argument.text):
            return None
    return bound


def _is_keyword(argument: Term) -> bool:
    """As `ddof=1` is. Our own comparisons are written with spaces."""
    return "=" in argument.text and argument.text.partition("=")[0].isidentifier()


def filled(reader: Reader, formula: str, **parts: Term) -> Term:
    """One of our own formulas, with `parts` in place of its letters."""
    template = _Template(formula, reader.draft)
    template.bound = parts
    return template.whole()


class _Template(Reader):
    def named(self, name: str) -> Term:
        return self.bound.get(name) or Term(self.builtin(name))

    def list_of(self, opener: str) -> Term:
        return Term(f"[{self.enclosed(']').text}]")

    def called(self, name: str, arguments: list[Term]) -> Term:
        if name == "if":
            condition, *branches = arguments
            return terms.call(
                name, [terms.as_condition(condition), *branches], branches[0].is_boolean
            )
        return terms.call(self.builtin(name), map(terms.as_number, arguments))
