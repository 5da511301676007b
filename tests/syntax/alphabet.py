"""Fragments from which generated text is built: all that the syntax knows, and near misses."""

# fmt: off
FRAGMENTS = [
    *"()()()[]{}+-*/^%!?:,;==<>°√²⁻", "**", "==", "!=", "<=", "≥", "−", "×", "（", "）",
    "1", "2", "30", "500", "000", "1.5", ".5", "5.", "1e3", "0x1F", "0b2", "1_0", "1,000", "１",
    "x", "y", "f", "e", "θ", "x₁", "sqrt", "max", "if", "ans", "total", "Net", "price", "the",
    "and", "or", "not", "mod", "of", "true", "let", "def", "AND", "then", "else", "f(x) =", "x =",
    *" " * 8, *"\n" * 4, "\n  ", "\n    ", "\n\t", "\r\n", "\r", "\t", "\xa0", "\f", "\u2028",
    "#", "##", "//", "/*", "*/", "&&", "||", "=>", ":=", "+=", "->", *"$€@|\\\"'._&~`½ⁿº",
    "m", "s", "kg", "h", "in", "min", "deg", "C", "Δ", "k", "i", "million", "percent", "sq", "hex",
    " to ", " per ", " xor ", " for x in ", " in ", " if ", "unit ", "1 EUR =", "solve(", "sort(",
    ", x", "..", "<<", "→", "·", "∛", "£", "℃", "3/4", "2027-01-31", "2027-02-30", "Rent: ", "2:15",
    "Mar 15 ", "% off ", "xs[", "Net price", "1/", "9am", " pm", "1h30", "Net-price", " & ", "m2",
    " x ", " von ", " as ", "±", "1.200,5", "f_m,k", "a_1", ",0", " -> h:mm",
    "\u200b", "\ufeff", "\xad", "\u202e", "\u0301", "\0", "\x1c",
]
# fmt: on
