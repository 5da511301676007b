"""How a rule is declared. The page of diagnostics is made from these declarations.

What a rule looks at decides when it runs, and what its function takes and gives:

- a kind of `ParseError`, as a statement is computed: `(statement, error) -> Problem`;
- kinds of `Node`, in a statement with no error: `(Context, nodes) -> warnings`. A kind can be
  narrowed to an operator, a name, a built-in or a unit, as in `(Binary, "^")` or `(Measure, "KB")`;
- `Fault`, for those with its code: `(result, FaultProblem) -> Problem`, or None to drop a warning;
- `Problem`, for those with its code, once they are shown: `(SheetContext, problem) -> Problem`;
- `Statement`, for foreign notation in a broken one, once it is shown: `(TextContext) -> Found`.

Of the rules for one fault or problem, the first that changes it has the last word.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from mexpr.problems import Code

Trigger: TypeAlias = type | tuple[type, str]


@dataclass(kw_only=True, eq=False)
class Rule:
    """Decorates the function that applies it. Without one, it only documents a fault."""

    code: Code
    # What it recognises, as one sentence of the manual.
    summary: str
    # A sheet with just this one diagnostic, and the sheet after its first fix, if it has one.
    example: str
    mended: str = ""
    is_warning: bool = False
    looks_at: Sequence[Trigger] = ()
    apply: Callable[..., Any] = field(init=False, repr=False)

    def __call__(self, function: Callable[..., Any]) -> "Rule":
        self.apply = function
        return self


def each_of(kind: type, *labels: str) -> list[Trigger]:
    return [(kind, label) for label in labels]
