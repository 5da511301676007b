"""`20 °C`, where `C` is a variable."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Name, Node
from mexpr.values.kinds import Kind

_SCALE = deferred(r"((?<![\d.])[\d.]++|\)) ?° ?([CF])\b")


def _check(subject: Subject) -> Iterator[Problem]:
    for match in _SCALE.finditer(subject.statement.text):
        letter = match[2]
        source, name = subject.result.inputs.get(letter), subject.leaves.get(match.start(2))
        if source is None or not isinstance(name, Name):
            continue
        # `20°C` may be an angle times a plain `C`, but nobody writes that with a space.
        if " °" in match[0] or isinstance(source.value, Kind):
            yield two_readings(
                subject.statement,
                Node(min(match.start(), subject.parents[name].start), match.end()),
                RULE.code,
                f"is read as degrees of angle times the variable {quote(letter)}.",
                a_temperature=[Edit(match.end(1), match.end(), f" deg{letter}")],
                the_variable=[Edit(match.end(1), match.end(), f"° * {letter}")],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable called `C` or `F` hides the temperature scale.",
    example="C = 100 nF; 20 °C",
    mended="C = 100 nF; 20 degC",
    is_warning=True,
    check=_check,
)
