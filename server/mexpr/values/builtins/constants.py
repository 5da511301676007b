"""The mathematical constants."""

from mexpr.values.builtins import angles, powers
from mexpr.values.builtins.declaration import Builtin

# fmt: off
BUILTINS = [
    Builtin("pi", "A circle's circumference over its diameter.", "2 pi", angles.pi, ("π",)),
    Builtin("e", "The base of the natural logarithm.", "e^2", powers.e),
    Builtin("deg", "One degree in radians.", "sin(45 deg)", angles.degree),
]
# fmt: on
