"""Seeded input for the oracles. It is built without regard to precedence, which is under test."""

# fmt: off
_OPERANDS = [
    "1", "2", "30", "0", "1.5", ".5", "5.", "2e3", "1_0", "0xF", "0b1", "x", "y", "e", "θ", "e2",
    "note", "order", "true", "false",
]
_INFIX = [
    "+", "-", "*", "/", "^", "**", "%", " mod ", " of ", " and ", " or ", "<", "<=", "==", "!=",
    "≥", "", " ", "..", " | ", "&", " xor ", "<<", ">>",
]
_PREFIX = ["-", "+", "√", "not ", "~", "∛"]
_POSTFIX = ["!", "%", "°", "²", "⁻¹"]
_RUNS = [
    "km", "km^2", "kg·km²", "km/hr", "kg km / hr^2", "km per hr", "km/(kg hr)", "km/kg/hr", "km2",
    "kg/ft3",
]
_OTHERS = [*"()()[]{},,?:==.", "f(", "mod(", "f(x)", "x=", "#", "_"]
# fmt: on
_HEADS = ["", "", "", "=", "x = ", "x = y = ", "f(x, y) = ", "f() = ", "f(x,)="]
_SOUP = _OPERANDS + _INFIX + _PREFIX + _POSTFIX + _OTHERS


def _spaced(random, parts):
    return "".join(part + random.choice(["", " "]) for part in parts).strip()


def _expression(random, depth):
    if depth == 0:
        return [random.choice(_OPERANDS)]

    def inner():
        return _expression(random, random.randrange(depth))

    match random.randrange(10):
        case 0 | 1:
            return [random.choice(_PREFIX), *inner()]
        case 2:
            return [*inner(), random.choice(_POSTFIX)]
        case 3:
            opener, closer = random.choice(["()", "[]", "{}"])
            return [opener, *inner(), closer]
        case 4:
            arguments = [part for _ in range(random.randrange(3)) for part in [*inner(), ","]]
            return [random.choice(["f", "mod"]), "(", *arguments[: random.choice([-1, None])], ")"]
        case 5:
            return [*inner(), "?", *inner(), ":", *inner()]
    return [*inner(), random.choice(_INFIX), *_expression(random, depth - 1)]


def statement(random):
    """Most of these are legal."""
    return random.choice(_HEADS) + _spaced(random, _expression(random, 4))


def _amount(random, depth):
    def inner():
        return _measured(random, depth - 1)

    number = random.choice(["2", "30", "1.5"])
    run = random.choice(_RUNS)
    plain = [
        *(number, "x", f"{number} {run}", f"{number}{run}", f"-{number}^2 {run}", f"x {run}"),
        *(f"${number}", f"-£{number}/kg", "12k", f"2 million {run}", "4i", "1½", "2 3/4 ft"),
        *("2027-01-31", "(6 ft 2 km)", "x / hr", "[]", "2 x"),
        *("8:30", "5:15 pm", "1h30", "9am to 1pm", "22:00 to 6:30", f"6 X {number} {run}"),
        *("weekly pay", "2 part-time pay", "Gas & water", "rent 2027", "f_c,0,d"),
    ]
    if depth == 0 or random.random() < 0.6:
        return random.choice(plain)
    return random.choice(
        [
            lambda: f"({inner()}) {run}",
            lambda: f"[{inner()}, {inner()}]",
            lambda: f"xs[{inner()}]",
            lambda: 'xs.mass["IPE 300"]' if random.random() < 0.5 else f"xs[{inner()}].W",
            lambda: 'read("a.csv", day first)',
            lambda: f"[{inner()} for y in {inner()}]",
            lambda: f"f({inner()} for y in x if {inner()})",
        ]
    )()


def _measured(random, depth):
    text = _amount(random, depth)
    for _ in range(random.randrange(3)):
        sign = random.choice(["+", "-", "*", "/", "<", "..", "|", "and", "? 1 :"])
        text += f" {sign} {_amount(random, depth)}"
    return text + random.choice(["", "", "", "", " -> km/hr", " to ft + km", " → hex", " -> %"])


def everyday(random):
    """Legal statements with units, money, dates and lists."""
    head = random.choice(
        ["", "", "Bus pass: ", "x = ", "Rent 2: y = ", "1 sprint = ", "Gas & water = "]
    )
    return head + _measured(random, 1)


def near_miss(random):
    parts = _expression(random, 2)
    at = random.randrange(len(parts))
    parts[at : at + random.randrange(2)] = random.choices(_SOUP, k=random.randrange(1, 3))
    return _spaced(random, parts)


def soup(random):
    return _spaced(random, random.choices(_SOUP, k=random.randint(1, 6)))


def arithmetic(random, depth=4):
    def operand():
        signs = random.choice(["", "", "", "-", "+", "- -"])
        if depth and random.random() < 0.3:
            return f"{signs}({arithmetic(random, depth - 1)})"
        return signs + random.choice(["0", "1", "2", "3", "7", "12", "2.5"])

    text = operand()
    for _ in range(random.randint(1, depth + 1)):
        text += f" {random.choice(['+', '-', '*', '/', 'mod', '^'])} {operand()}"
    return text


def arithmetic_soup(random):
    """Tokens in roughly the right order, so that a fair share is legal."""
    tokens = []
    for _ in range(random.randint(1, 4)):
        tokens += [random.choice("+-*/^"), random.choice(["1", "2.5", "( 3 )", "( 4", "5 )"])]
    return " ".join(token for token in tokens if random.random() < 0.85)
