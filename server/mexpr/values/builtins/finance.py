"""Loans and cash flows, with a spreadsheet's names, arguments and signs."""

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.lazy import lazily

_SIGNS = " Money paid out is negative."
_TYPE = _SIGNS + " With a `type` of 1, payments fall at the start of each period."

# fmt: off
BUILTINS = [
    Builtin("pmt(rate, nper, pv, fv?, type?)", "The payment in each period." + _TYPE,
            "pmt(6% / 12, 360, 250000)", lazily("finance.annuities.pmt"), takes_any=True),
    Builtin("pv(rate, nper, pmt, fv?, type?)", "The present value." + _TYPE,
            "pv(10%, 2, 0, 121)", lazily("finance.annuities.pv"), takes_any=True),
    Builtin("fv(rate, nper, pmt, pv?, type?)", "The future value." + _TYPE,
            "fv(5%, 2, -100)", lazily("finance.annuities.fv"), takes_any=True),
    Builtin("nper(rate, pmt, pv, fv?, type?)", "The number of periods." + _TYPE,
            "nper(1%, -100, 1000)", lazily("finance.annuities.nper"), takes_any=True),
    Builtin("rate(nper, pmt, pv, fv?, type?, guess?)", "The interest rate for one period." + _TYPE,
            "rate(12, -100, 1000)", lazily("finance.returns.rate"), takes_any=True),
    Builtin("npv(rate, flow, …)", "The value of the flows one period before the first." + _SIGNS,
            "npv(10%, [110, 121])", lazily("finance.annuities.npv"), takes_any=True),
    Builtin("irr(flows, guess?)", "The rate at which the flows have a present value of 0." + _SIGNS,
            "irr([-1000, 500, 400, 300])", lazily("finance.returns.irr"), takes_any=True),
]
# fmt: on
