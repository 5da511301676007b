"""What the letters of science usually stand for."""

import re
from functools import lru_cache

# A dimension is one number, so that multiplying quantities is adding. No exponent nears 64.
_LENGTH, _TIME, _MASS, _CHARGE, _TEMPERATURE = (64**at for at in range(5))
_SPEED = _LENGTH - _TIME
_ENERGY = _MASS + 2 * _SPEED
_FORCE = _ENERGY - _LENGTH
_VOLTAGE = _ENERGY - _CHARGE
_FIELD = _VOLTAGE - _LENGTH - _SPEED
_MEANINGS = (
    (0, "n N Z z e j alpha beta gamma theta phi psi delta eta chi nu mu eps epsilon Re Pr"),
    (_LENGTH, "x y z r R d D l L h H a b c s w lambda"),
    (2 * _LENGTH, "A S"),
    (3 * _LENGTH, "V"),
    (-_LENGTH, "k"),
    (_TIME, "t T tau"),
    (-_TIME, "f w omega nu"),
    (_SPEED, "v u c"),
    (_SPEED - _TIME, "a g"),
    (_MASS, "m M"),
    (_MASS - 3 * _LENGTH, "rho"),
    (_MASS + _SPEED, "p"),
    (_FORCE, "F"),
    (_FORCE - _LENGTH, "k"),
    (_FORCE - 2 * _LENGTH, "p P sigma"),
    (_FORCE + 2 * _LENGTH - 2 * _MASS, "G"),
    (_ENERGY, "E U W Q"),
    (_ENERGY - _TIME, "P"),
    (_ENERGY + _TIME, "h hbar L"),
    (_TEMPERATURE, "T"),
    (_ENERGY - _TEMPERATURE, "k kb kB R"),
    (_CHARGE, "q Q"),
    (_CHARGE - _TIME, "I"),
    (_VOLTAGE, "V U"),
    (_VOLTAGE - _LENGTH, "E"),
    (_VOLTAGE - _CHARGE + _TIME, "R Z"),
    (_VOLTAGE - _CHARGE + 2 * _TIME, "L"),
    (_CHARGE - _VOLTAGE, "C"),
    (_CHARGE - _VOLTAGE - _LENGTH, "eps epsilon"),
    (_FIELD, "B"),
    (_ENERGY - _FIELD, "mu"),
)
_DIMENSIONS: dict[str, list[int]] = {}
for _dimension, _names in _MEANINGS:
    for _name in _names.split():
        _DIMENSIONS.setdefault(_name, []).append(_dimension)
_SPELLINGS = {
    "α": "alpha", "al": "alpha", "β": "beta", "be": "beta", "γ": "gamma", "gam": "gamma",
    "θ": "theta", "th": "theta", "φ": "phi", "δ": "delta", "η": "eta", "ν": "nu", "μ": "mu",
    "ε": "eps", "λ": "lambda", "lam": "lambda", "τ": "tau", "ω": "omega", "ρ": "rho", "σ": "sigma",
    "sig": "sigma", "hb": "hbar", "ħ": "hbar",
}  # fmt: skip
_STEM = re.compile(r"[^\W\d_]+")
_MOST_VARIABLES = 7


@lru_cache(maxsize=1024)
def stem_of(name: str) -> str:
    """`omega_0` is an `omega`, and `vx` a `v`."""
    stem = found[0] if (found := _STEM.match(name)) else name
    stem = _SPELLINGS.get(stem, stem)
    return stem[0] if len(stem) == 2 and stem not in _DIMENSIONS else stem


@lru_cache(maxsize=1024)
def could_cancel(powers: tuple[tuple[str, float], ...]) -> bool | None:
    """Whether usual meanings make this product a plain number; None if a name has none."""
    stems: dict[str, float] = {}
    for name, power in powers:
        stems[stem_of(name)] = stems.get(stem_of(name), 0) + power
    totals = {0.0}
    for stem, power in stems.items():
        if power and (stem not in _DIMENSIONS or len(stems) > _MOST_VARIABLES):
            return None
        if power:
            totals = {total + power * each for total in totals for each in _DIMENSIONS[stem]}
    return 0 in totals
