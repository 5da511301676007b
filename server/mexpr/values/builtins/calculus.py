"""Solving, integrals and derivatives."""

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.lazy import lazily

# fmt: off
SOLVE = Builtin("solve(equation, x, from?, to?)",
                "The `x` at which the equation holds: near a guess, or between two bounds.",
                "solve(x^2 == 2, x, 1)", lazily("calculus.solving.solve"), binds_unknown=True)
INTEGRATE = Builtin("integrate(f, x, from, to)", "The integral of `f` over `x`.",
                    "integrate(exp(-x^2), x, 0, 1)", lazily("calculus.integrals.integrate"),
                    binds_unknown=True)
DERIVATIVE = Builtin("derivative(f, x, at?)",
                     "How fast `f` changes with `x`, at its present value unless told.",
                     "derivative(x^3, x, 2)", lazily("calculus.derivatives.derivative"),
                     binds_unknown=True)
# fmt: on
BUILTINS = [SOLVE, INTEGRATE, DERIVATIVE]
