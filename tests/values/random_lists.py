"""Random calls of the functions of lists, of statistics and of finance, for `random_sheets`."""

from fractions import Fraction

from tests.values import list_oracle, oracle

LABELS = ("list", "item", "comprehension", "literal")
_REDUCERS = ("sum", "mean", "median", "min", "max", "stdev")


def list_formula(generator, applied, depth):
    """It gives one number. `applied` makes a formula of a text, a label, a twin and operands."""
    return _Maker(generator, applied, depth).number()


class _Maker:
    def __init__(self, generator, applied, depth):
        self.generator, self.applied, self.depth = generator, applied, depth
        self.rng = generator.rng
        # Long lists take other paths than short ones.
        self.length = self.rng.choice((2, 3, 4, 5, 6, 40))

    def number(self):
        kind = self.rng.random()
        if kind < 0.75:
            return self.call(list_oracle.GIVING_NUMBERS)
        source = self.call(list_oracle.GIVING_LISTS) if kind < 0.9 else self.argument("L")
        if self.rng.random() < 0.4:
            at = self.rng.choice((1, 2, -1))
            return self.applied(f"{source.text}[{at}]", "item", lambda xs: _item(xs, at), source)
        name = self.rng.choice(_REDUCERS)
        return self.applied(f"{name}({source.text})", name, lambda xs: _reduced(name, xs), source)

    def call(self, twins):
        name, (twin, letters) = self.rng.choice(list(twins.items()))
        required, _, optional = letters.partition("|")
        chosen = required + optional[: self.rng.randint(0, len(optional))]
        arguments = [self.argument(letter) for letter in chosen]
        text = f"{name}({', '.join(each.text for each in arguments)})"
        return self.applied(text, name, twin, *arguments)

    def argument(self, letter):
        rng = self.rng
        if letter == "x":
            return self.generator.part(self.depth) if rng.random() < 0.3 else self.argument("s")
        if letter == "M":
            return self.listed([self.argument("m") for _ in range(min(self.length, 6))])
        if letter == "L":
            kinds = rng.choice(("m", "s", "mx")) if self.length < 10 else "m"
            items = self.listed([self.argument(rng.choice(kinds)) for _ in range(self.length)])
            return self.mapped(items) if rng.random() < 0.3 else items
        text = {
            "s": f"{rng.randint(-20, 60)}e-1",
            "m": f"{rng.randint(-99_999, 99_999)}e-2",
            "p": f"{rng.randint(0, 102)}e{rng.choice((-2, -2, -2, -20))}",
            "r": f"{rng.choice((0, rng.randint(-300, 900), rng.randint(1, 200)))}e-3",
            "n": str(rng.randint(1, 6)),
            "t": rng.choice("01"),
        }[letter]
        return self.applied(text, "literal", lambda: Fraction(text))

    def listed(self, items):
        text = f"[{', '.join(each.text for each in items)}]"
        return self.applied(text, "list", lambda *values: list(values), *items)

    def mapped(self, source):
        name = self.rng.choice(("sin", "cbrt", "atan"))
        text = f"[{name}(item) for item in {source.text}]"
        twin = oracle.FUNCTIONS[name]
        return self.applied(text, "comprehension", lambda xs: [*map(twin, xs)], source)


def _item(items, at):
    if abs(at) > len(items):
        raise oracle.NoValue("domain-error")
    return items[at - (at > 0)]


def _reduced(name, items):
    if len(items) < 2:
        raise oracle.Unsure
    return oracle.FUNCTIONS[name](*items)
