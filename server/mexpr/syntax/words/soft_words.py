"""Words that have a meaning of their own in some places, unless the user has defined them."""

SCALE_WORDS = {"thousand": 3, "million": 6, "billion": 9, "trillion": 12, "bn": 9}
SCALE_LETTERS = {"k": 3, "M": 6}
SCALES = SCALE_WORDS | SCALE_LETTERS | {"K": 3, "m": 6, "B": 9}
# The kind of the `if` that starts a choice. That of a comprehension has the kind `if`.
CHOICE = "choice"
CONVERTING_WORDS = ("to", "in", "as")
# After a percentage, by their kinds. `von` is German.
OF_PERCENTAGE = {"off": "off", "von": "of"}
KEYWORDS = frozenset({*CONVERTING_WORDS, *OF_PERCENTAGE, "per", "xor", "percent"})
# After `->`.
FORMS = {
    **{form: form for form in ("hex", "bin", "oct", "fraction", "sci", "eng")},
    "scientific": "sci",
    "engineering": "eng",
    "hexadecimal": "hex",
    "binary": "bin",
    "octal": "oct",
    "clock": "clock",
    "percent": "%",
    "%": "%",
}
# After `->` and a count, by their words.
PRECISIONS = {
    **dict.fromkeys(("digit", "digits", "sf", "sigfigs", "figures"), "digits"),
    **dict.fromkeys(("significant digits", "significant figures", "sig figs"), "digits"),
    **dict.fromkeys(("decimal", "decimals", "dp", "place", "places"), "decimals"),
    **dict.fromkeys(("decimal place", "decimal places"), "decimals"),
}
# Each makes one unit with the next word: `sq ft`, `fl oz`.
QUALIFIERS = frozenset({"sq", "square", "cu", "cubic", "fl", "fluid"})
