"""How a rule about a mistake is declared. The diagnostics page is made from these."""

from dataclasses import dataclass

from mexpr.syntax.problems import Code


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Declaration:
    """A module declares its one rule as `RULE`. Several rules may share a code."""

    code: Code
    # What it recognises, as one sentence of the manual.
    summary: str
    # A sheet with just this one diagnostic, and the sheet after its first fix, if it has one.
    example: str
    mended: str = ""
    is_warning: bool = False
