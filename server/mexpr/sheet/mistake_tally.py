"""The limit on errors in a whole file. Each costs ten times what a sound statement does."""

from mexpr.evaluation.results import Result

MAX_ERRORS = 20_000
MAX_BROKEN_CHARACTERS = 1_000_000


class MistakeTally:
    def __init__(self) -> None:
        self._errors = self._characters = 0

    def add(self, result: Result) -> None:
        if result.has_error:
            self._errors += len(result.problems)
            self._characters += len(result.statement.text)

    @property
    def excess(self) -> str:
        """The limit that the errors so far are over, if any."""
        if self._errors > MAX_ERRORS:
            return f"{MAX_ERRORS:,} errors"
        if self._characters > MAX_BROKEN_CHARACTERS:
            return f"{MAX_BROKEN_CHARACTERS:,} characters in statements with errors"
        return ""
