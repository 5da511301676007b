"""The mistakes with names that show without computing. Their wording is imported when needed."""

from dataclasses import replace

from mexpr.evaluation.meanings import argument_counts, is_callable, meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.mistakes.merging import MOST_PER_STATEMENT
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.tree import Call, Name, Statement
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.on_demand import SOFT_NAMES
from mexpr.values.units.plurals import spellings_of

_NOT_DEFINED = "is not defined."
_UNIT_JOINTS = ("/", "*", "**", "·")


def name_problems(owner: Result) -> list[Problem]:
    statement = owner.statement
    problems = []
    if statement.parameters and len(set(statement.parameter_names)) < len(statement.parameters):
        from mexpr.diagnostics.names.duplicate_parameter import duplicate_parameters

        problems = duplicate_parameters(statement)
    unknown: dict[str, Name] = {}
    for reference in statement.references:
        if isinstance(reference, Name):
            name, source = reference, owner.inputs.get(reference.name)
            if source and source.value is not None:
                continue
            meaning = meaning_of(owner, name.name)
        else:
            name = reference.callee
            meaning = meaning_of(owner, name.name)
            if type(meaning) is Builtin and meaning.takes(len(reference.arguments)):
                continue
        # Sheets have variables called `rate` or `range`, so a bare one is likelier missing.
        is_soft = name is reference and isinstance(meaning, Builtin) and meaning.name in SOFT_NAMES
        if meaning is None or is_soft:
            unknown.setdefault(name.name, name)
        elif isinstance(meaning, Result) and meaning.statement.problems:
            continue  # There is no telling what it was meant to be.
        elif len(problems) >= MOST_PER_STATEMENT:
            break
        elif not is_callable(meaning):
            if isinstance(reference, Call):
                from mexpr.diagnostics.names.not_a_function import not_a_function

                problems.append(not_a_function(statement, reference))
        elif not isinstance(meaning, Name):
            if isinstance(reference, Name):
                from mexpr.diagnostics.names.not_a_value import not_a_value

                problems.append(not_a_value(statement, reference, meaning))
            elif len(reference.arguments) not in argument_counts(meaning):
                from mexpr.diagnostics.names.wrong_arity import wrong_arity

                problems.append(wrong_arity(statement, reference, meaning))
    if unknown:
        problems = _with_missing_unknowns(owner, problems, unknown)
    if unknown:
        from mexpr.syntax.mistakes.prose import prose_problem

        if "else" in unknown and (choice := _worded_choice(statement)):
            return [choice]
        if _is_text(statement, list(unknown.values())):
            return [prose_problem(Code.UNKNOWN_NAME, statement.text)]
        problems += _unknown_names(statement, list(unknown.values()))
    return problems


def _with_missing_unknowns(
    owner: Result, problems: list[Problem], unknown: dict[str, Name]
) -> list[Problem]:
    """Takes out of `unknown` each name that a call such as `solve` should have bound."""
    for call in owner.statement.references:
        if not isinstance(call, Call) or not call.arguments:
            continue
        function = meaning_of(owner, call.callee.name)
        is_named = any(isinstance(each, Name) for each in call.arguments[1:2])
        if isinstance(function, Builtin) and function.binds_unknown and not is_named:
            from mexpr.diagnostics.names.missing_unknown import missing_unknown

            if found := missing_unknown(call, function, unknown):
                del unknown[found[0]]
                problems = [*(each for each in problems if each.start != call.start), found[1]]
    return problems


def is_unexplained(problem: Problem) -> bool:
    """Whether no rule has yet said why this name is unknown."""
    return type(problem) is Problem and problem.message.endswith(_NOT_DEFINED)


def _worded_choice(statement: Statement) -> Problem | None:
    """Among names alone, `if a then b else c` parses as a product."""
    from mexpr.syntax.lexer import tokenize
    from mexpr.syntax.mistakes.expressions.worded_conditional import worded_conditional

    body = [token for token in tokenize(statement.text) if token.start >= statement.body.start]
    problem = worded_conditional(statement.text, body)
    return problem and replace(problem, code=Code.UNKNOWN_NAME)


def _is_text(statement: Statement, unknown: list[Name]) -> bool:
    """One unknown word is more likely a slip in a formula, unless it starts a title."""
    from mexpr.syntax.mistakes.prose import looks_like_prose

    starts_title = statement.text[0].isupper() and any(name.start == 0 for name in unknown)
    is_likely = not statement.targets and (len(unknown) > 1 or starts_title)
    is_title = (
        starts_title and len(unknown) == len(statement.text.split()) == statement.token_count > 1
    )
    return is_title or (is_likely and looks_like_prose(statement.text))


def _unknown_names(statement: Statement, names: list[Name]) -> list[Problem]:
    """Unknown words in a row, such as `monthly rent`, `my-rate` or `km/h`, are one mistake."""
    text = statement.text
    runs: list[list[Name]] = []
    seen: set[str] = set()
    for name in sorted(names, key=lambda name: name.start):
        if not seen.isdisjoint(_other_forms(name.name)):
            continue
        seen.add(name.name)
        if runs and _divides_a_unit(text, runs[-1][-1], name):
            continue
        if runs and _belong_together(text, runs[-1], name):
            runs[-1].append(name)
        else:
            runs.append([name])
    spans = ((run[0].start, run[-1].end) for run in runs)
    return [
        Problem(Code.UNKNOWN_NAME, f"{quote(text[start:end])} {_NOT_DEFINED}", start, end)
        for start, end in spans
    ]


def _other_forms(word: str) -> tuple[str, ...]:
    """Declaring `night` also declares `nights`."""
    return tuple(each for each in spellings_of(word) if len(each) > 2) if len(word) > 2 else ()


def _divides_a_unit(text: str, above: Name, below: Name) -> bool:
    """In `5 m3/h`, the `h` is unknown only because `m3` is."""
    if text[above.end : below.start] != "/" or not text[: above.start].rstrip()[-1:].isdigit():
        return False
    from mexpr.values.units.lookup import is_unit

    return is_unit(below.name) and not is_unit(above.name)


def _belong_together(text: str, run: list[Name], name: Name) -> bool:
    joint, lengths = (
        text[run[-1].end : name.start],
        (name.end - name.start, run[-1].end - run[0].start),
    )
    if joint in _UNIT_JOINTS and max(lengths) > 1:
        from mexpr.values.units.lookup import is_unit

        return is_unit(run[-1].name) and is_unit(name.name)
    return joint in (" ", "-") and min(lengths) > 1
