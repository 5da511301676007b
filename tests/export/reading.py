"""Reads a report's MathML back into formulas, by what the eye sees.

It knows nothing of the typesetter. A row groups nothing, since it cannot be seen, and a sign with
no mark for its end, such as ∑, takes in all that follows it.
"""

import re
from typing import NamedTuple
from xml.etree.ElementTree import fromstring

_SIGNS = {
    "−": "-", "·": "*", "×": "*", "=": "==", "≠": "!=", "≤": "<=", "≥": ">=", "≪": "<<",
    "≫": ">>", "…": "..", "→": "->", "∈": "in",
}  # fmt: skip
_FENCES = {"(": "({})", "[": "[{}]", "|": "abs({})", "⌊": "floor({})", "⌈": "ceil({})"}
_LETTERS = {"α": "alpha", "θ": "theta", "σ": "sigma", "π": "pi"}
_LEADS = ("=", "≈", "that is", "which is", "or", "but", "and")


class Step(NamedTuple):
    # The sign or the words that join it to the step before.
    lead: str
    formula: str


def lines_in(html):
    """The steps of each typeset line."""
    for formula in re.findall(r'<div class="formula">.*?</div>', html):
        steps = []
        for span in fromstring(formula).findall("span[@class='step']"):
            parts = [part for math in span for part in _flat(math)]
            lead = _plain(parts.pop(0)) if steps else ""
            assert not steps or lead in _LEADS, lead
            steps.append(Step(lead, _sequence(parts).removesuffix(",")))
        yield steps


def _plain(element):
    return "".join(element.itertext()).replace("\u00a0", " ").strip()


def _is_fenced(element):
    marks = (element[0], element[-1]) if element.tag == "mrow" and len(element) else ()
    return any("stretchy" in each.attrib or each.text == "{" for each in marks)


def _flat(element):
    if element.tag in ("math", "mtd", "mrow") and not _is_fenced(element):
        return [part for child in element for part in _flat(child)]
    return [element]


def _read(element):
    return _sequence(_flat(element))


def _sequence(parts):
    text = ""
    for at, part in enumerate(parts):
        if whole := _open_ended(part, parts[:at], parts[at + 1 :]):
            return whole if _plain(part) == "such that" else text + whole
        is_mixed_number = part.tag == "mfrac" and text[-1:].isdigit()
        text += f" {_plain(part[0])}/{_plain(part[1])}" if is_mixed_number else _atom(part)
    return text.strip()


def _open_ended(part, before, after):
    sign = _plain(part[0]) if len(part) else ""
    if part.tag == "mfrac" and _is_differential(part[0]):
        return f"derivative({_sequence(after)}, {_read(part[1])[1:]})"
    if part.tag in ("munder", "munderover"):
        domain = _read(part[1])
        if part.tag == "munderover":
            name, first = domain.split("==")
            domain = f"{name} in ({first})..({_read(part[2])})"
        return f"{'sum' if sign == '∑' else 'product'}({_sequence(after)} for {domain})"
    if part.tag == "msubsup":
        end = max(at for at, each in enumerate(after) if _is_differential(each))
        arguments = (_sequence(after[:end]), _atom(after[end + 1]), *map(_read, part[1:]))
        return f"integrate({', '.join(arguments)}){_sequence(after[end + 2 :])}"
    if part.tag == "mrow" and sign == "{":
        rows = [[_read(cell) for cell in row] for row in part[1]]
        choices = "".join(f"({when[3:]}) ? ({value}) : " for value, when in rows[:-1])
        return f"({choices}{rows[-1][0]} {_sequence(after)})"
    if _plain(part) == "such that" and part.tag == "mtext":
        arguments = re.split(r" (?:near|from|to) ", _sequence(before))
        return f"solve({_sequence(after)}, {', '.join(arguments)})"
    return None


def _atom(element):
    text, parts = element.text or "", list(element)
    match element.tag:
        case "mn" | "mi":
            return _LETTERS.get(text, text).replace("\u202f", "").replace("−", "-")
        case "mo":
            return f"{text} " if text == "," else _spaced(_SIGNS.get(text, text), element)
        case "mtext":
            return text.replace("\u00a0", " ")
        case "mspace":
            return " "
        case "mrow":
            return _FENCES[parts[0].text].format(_read(parts[1]))
        case "mfrac":
            above, below = map(_read, parts)
            if all(_is_differential(_flat(each)[0]) for each in parts):
                return f"derivative({above[1:]}, {below[1:]})"
            return f"(({above})/({below}))"
        case "msqrt":
            return f"sqrt({_read(parts[0])})"
        case "mroot":
            return f"root({_read(parts[0])}, {_read(parts[1])})"
        case "msup":
            exponent = _read(parts[1])
            return f"{_read(parts[0])}^{exponent if exponent.isdecimal() else f'({exponent})'}"
        case "msub":
            return _subscripted(*parts)
    raise AssertionError(f"a reader cannot make out <{element.tag}>")


def _is_differential(element):
    return element.get("mathvariant") and element.text == "d"


def _spaced(sign, element):
    return sign if element.get("form") == "prefix" else f" {sign} "


def _subscripted(base, script):
    if _is_fenced(base):
        return f"{_read(base[0])[:-1]}, {_read(script).split('==', 1)[1]})"
    if _plain(base) == "log":
        return f"1/ln({_read(script)}) * ln"
    return "_".join([_read(base), *_read(script).split(",")])
