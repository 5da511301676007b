"""Lines that were passed over, so that a view far down a huge file need not wait for them."""

import re

from mexpr.evaluation.meanings import ANS, TOTAL, UNITS
from mexpr.syntax.characters import normal_name

# What follows a name that is being defined, however badly.
_REST_OF_HEAD = "(?:{})".format(
    "|".join(
        (
            r"[^\n=:]*+[=:]",
            # Parameters that go on below.
            r"[^\n(]*+\((?:[^\n()#]|\([^\n()#]*+\))*+[\n#(]",
            # A line below that may go on with the statement.
            r"[^\n]*+(?:\n[ \t]*+(?:#[^\n]*+)?(?=\n))*+\n[ \t=(]",
        )
    )
)


def _may_define_units(text: str) -> bool:
    """A `use` line may, and so the gap that holds one is always read."""
    return bool(
        re.search(r"unit\s|use\s*\"|\.(?i:mexpr|md|markdown)", text)
        or re.search(r"1(?<![\w.]1)[^\n=\d]*+\s*=", text)
    )


class Gap:
    def __init__(self, lines: list[str], start: int, stop: int, key: int) -> None:
        """`key` is above that of every statement in the gap, and below that of those after it."""
        self.start = start
        self.stop = stop
        self.key = key
        self._text = normal_name("\n".join(lines[start:stop]))
        self._verdicts = {ANS: True, TOTAL: True, UNITS: _may_define_units(self._text)}

    def may_define(self, name: str) -> bool:
        """A search of the text, which takes a hundredth of the time that layout does."""
        if name not in self._verdicts:
            words = r"\s+".join(map(re.escape, name.split(" ")))
            self._verdicts[name] = bool(re.search(words + _REST_OF_HEAD, self._text))
        return self._verdicts[name]
