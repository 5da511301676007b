"""A statement with its arguments, from which an explanation can step into a call."""

from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.precision import Arguments, Probe
from mexpr.evaluation.results import Result
from mexpr.ide.calls import first_call
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree import Call
from mexpr.values.faults import Undecided
from mexpr.values.kinds import Value
from mexpr.values.work import Work, precisions_for

# A probe for this many digits starts at each of the higher precisions.
_MORE_DIGITS = (30, 150, 1_250)


class Frame:
    def __init__(self, sheet: Sheet, owner: Result, arguments: Arguments | None) -> None:
        self.probe = Probe(owner, sheet.digits, sheet.pause, arguments)
        self._sheet = sheet
        self._arguments = arguments
        self._probes = {sheet.digits: self.probe}

    @classmethod
    def of(cls, sheet: Sheet, result: Result) -> "Frame":
        """A function's is that of its first call."""
        found = first_call(sheet, result)
        return cls(sheet, result, found[0].arguments if found else None)

    def inside(self, call: Call) -> "Frame | None":
        """None unless it calls a sound function of the user's, with a value for each parameter."""
        function = meaning_of(self.probe.owner, call.callee.name)
        if not isinstance(function, Result) or not function.is_function or function.obstacle:
            return None
        if len(call.arguments) != len(function.statement.parameter_names) or any(
            self.probe.outcome(each).value is None for each in call.arguments
        ):
            return None
        return Frame(self._sheet, function, lambda work: self._values(call, work))

    def _values(self, call: Call, work: Work) -> list[Value]:
        probe, values, is_assumed = self._probe_at(work.precision), [], False
        for argument in call.arguments:
            value = probe.outcome(argument).value
            if value is None:
                raise Undecided
            values.append(value)
            is_assumed |= probe.work.assumed
        # The other probe has set flint's precision, which is global.
        work.restart(work.precision)
        work.assumed = is_assumed
        return values

    def _probe_at(self, precision: int) -> Probe:
        choices = (self._sheet.digits, *_MORE_DIGITS)
        digits = next(
            (each for each in choices if precisions_for(each)[0] >= precision), choices[-1]
        )
        if digits not in self._probes:
            owner, pause = self.probe.owner, self._sheet.pause
            self._probes[digits] = Probe(owner, digits, pause, self._arguments)
        return self._probes[digits]
