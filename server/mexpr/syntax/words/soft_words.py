"""Words that have a meaning of their own in some places, unless the user has defined them."""

SCALE_WORDS = {"thousand": 3, "million": 6, "billion": 9, "trillion": 12, "bn": 9}
SCALE_LETTERS = {"k": 3, "M": 6}
SCALES = SCALE_WORDS | SCALE_LETTERS | {"K": 3, "m": 6, "B": 9}
# After a plain number, these belong to it.
SUFFIXES = frozenset({"i", "j", *SCALE_LETTERS, *SCALE_WORDS})
KEYWORDS = frozenset({"to", "in", "per", "xor", "percent"})
# After `->`.
FORMS = {
    **{form: form for form in ("hex", "bin", "oct", "fraction")},
    "hexadecimal": "hex",
    "binary": "bin",
    "octal": "oct",
    "percent": "%",
    "%": "%",
}
# Each makes one unit with the next word: `sq ft`, `fl oz`.
QUALIFIERS = frozenset({"sq", "square", "cu", "cubic", "fl", "fluid"})
# Among units, these may be something else, or may take the next word.
UNUSUAL = KEYWORDS | QUALIFIERS | {"Δ", "deg", "degree", "degrees"}
