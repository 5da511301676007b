"""Plants one mistake in a formula. It has its own scanner, so it shares no fault with the lexer."""

import re

_TOKEN = re.compile(
    r"""\#.*
    | (?P<number>[0-9]+(?:\.[0-9]+)?(?:e-?[0-9]+)?)
    | (?P<operator>[<>=]=|[-−+*×/÷^<>]|\bmod\b)
    | (?P<name>[^\W\d²³][^\W²³]*)
    | (?P<opener>[(\[])
    | (?P<closer>[)\]])
    | (?P<equals>=)
    """,
    re.VERBOSE,
)
_OTHER_KIND = str.maketrans("()[]", "[]()")
_SITES_PER_FORMULA = 3

LOST_CLOSER = "lost closer"
BRACKET_MISTAKES = (LOST_CLOSER, "lost opener", "doubled bracket", "wrong kind")


def mutants(formula, random):
    """Each kind of mistake with its distinct mutants: all for brackets, a sample for the rest."""
    tokens = [token for token in _TOKEN.finditer(formula) if token.lastgroup]
    equals = next((token.end() for token in tokens if token.lastgroup == "equals"), 0)
    body = [token for token in tokens if token.start() >= equals]

    def planted(sites, kinds, change):
        texts = (
            formula[: site.start()] + change(site[0]) + formula[site.end() :]
            for site in sites
            if site.lastgroup in kinds
        )
        return list(dict.fromkeys(texts))

    def sampled(kinds, change):
        texts = planted(body, kinds, change)
        return random.sample(texts, min(len(texts), _SITES_PER_FORMULA))

    brackets, operands = ("opener", "closer"), ("number", "name")
    return {
        LOST_CLOSER: planted(tokens, ["closer"], _lost),
        "lost opener": planted(tokens, ["opener"], _lost),
        "doubled bracket": planted(tokens, brackets, _doubled),
        "wrong kind": planted(tokens, brackets, lambda text: text.translate(_OTHER_KIND)),
        "lost operand": sampled(operands, _lost),
        "lost operator": sampled(["operator"], _lost),
        "doubled operator": sampled(["operator"], _doubled),
        "stray character": sampled(
            (*brackets, *operands, "operator"), lambda text: text + random.choice("@$&~`\\'\"|§")
        ),
        "misspelt name": sampled(["name"], lambda name: _misspelt(name, random)),
    }


def _lost(_):
    return ""


def _doubled(text):
    return text * 2


def _misspelt(name, random):
    at = random.randrange(len(name))
    slips = [name[:at] + name[at] + name[at:]]
    if len(name) > 2:
        slips.append(name[:at] + name[at + 1 :])
    if at and name[at].isalpha() and name[at] != name[at - 1]:
        slips.append(name[: at - 1] + name[at] + name[at - 1] + name[at + 1 :])
    return random.choice(slips)
