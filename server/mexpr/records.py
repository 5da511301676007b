"""Classes that only hold fields, and that add little to the time of starting."""

from dataclasses import dataclass, field, fields
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class", bound=type)


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def record(cls: _Class) -> _Class:
    """A dataclass with slots that compares by identity.

    Each method that `dataclass` writes, and the docstring, costs as much as importing a module.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__
    setattr(cls, "__repr__", _described)  # noqa: B010 (mypy refuses the assignment)
    return dataclass(slots=True, eq=False, repr=False)(cls)  # type: ignore[return-value]


def _described(self: Any) -> str:
    listed = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in fields(self))
    return f"{type(self).__name__}({listed})"
