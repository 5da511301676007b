"""The one declaration of a built-in. Completion, hover and the reference page come from it."""

from collections.abc import Callable

from mexpr.values.kinds import Operation, Value

MORE = "…"
UNLIMITED = 10**9


class Builtin(Operation):
    """In `signature`, `x?` may be left out and `…` stands for more. A constant has no brackets.

    With `binds_unknown`, the implementation gets a `Formula` for the first two arguments.
    """

    def __init__(
        self,
        signature: str,
        documentation: str,
        example: str,
        implementation: Callable[..., Value],
        aliases: tuple[str, ...] = (),
        *,
        takes_any: bool = False,
        takes_forms: bool = False,
        gives_list: bool = False,
        binds_unknown: bool = False,
    ) -> None:
        name, bracket, rest = signature.partition("(")
        super().__init__(
            name, implementation, takes_any or takes_forms or binds_unknown, takes_forms
        )
        self.signature = signature
        self.documentation = documentation
        self.example = example
        self.aliases = aliases
        self.gives_list = gives_list
        self.binds_unknown = binds_unknown
        self.parameters = tuple(rest[:-1].split(", ")) if bracket else None
        self.required = tuple(each for each in self.parameters or () if each[-1] not in ("?", MORE))
        most = UNLIMITED if MORE in rest else len(self.parameters or ())
        self.argument_counts = range(len(self.required), most + 1)

    def takes(self, count: int) -> bool:
        """Whether it is a function of this many arguments."""
        return self.parameters is not None and count in self.argument_counts
