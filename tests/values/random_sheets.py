"""Random sheets over all built-ins and operators, with what the oracle makes of each line."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from mpmath import mp

from mexpr.values.builtins.table import BUILTINS
from tests.values import oracle
from tests.values.random_lists import list_formula

# Only the assumption can settle these. Each comes to `n`.
_ASSUMED_INTEGERS = ("floor(sqrt(2)^2 * {n} / 2)", "ceil(ln(exp({n})))", "gcd(0, {n} e / e)")
_TAKE_INTEGERS = ("factorial", "gcd", "lcm", "ncr", "npr", "isprime")
_NUMERIC = [name for name in oracle.FUNCTIONS if name not in ("isprime", "assert")]


@dataclass
class Formula:
    text: str
    # Takes the values of the names in scope, and a set in which it notes what it has used.
    value: Callable


@dataclass
class Line:
    text: str
    value: object = None
    error: str | None = None
    # The built-ins and operators that were computed, and "assumption" if that was needed.
    used: frozenset = frozenset()


def _counts(name):
    """Of numbers as arguments. Two functions take a single argument only if it is a list."""
    return BUILTINS[name].argument_counts[name in ("stdev", "hypot") :]


def _literal(text):
    return Formula(text, lambda scope, used: Fraction(text))


def _applied(text, label, function, *operands):
    def value(scope, used):
        result = function(*[each.value(scope, used) for each in operands])
        used.add(label)
        return result

    return Formula(text, value)


def _infix(left, symbol, right):
    text = f"(({left.text}) {symbol} ({right.text}))"
    return _applied(text, f"a {symbol} b", oracle.INFIX[symbol], left, right)


def _call(name, *arguments):
    text = f"{name}({', '.join(each.text for each in arguments)})"
    return _applied(text, name, oracle.FUNCTIONS[name], *arguments)


def _variable(name):
    def value(scope, used):
        result, inherited = scope[name]
        used |= inherited
        return result

    return Formula(name, value)


class _Generator:
    def __init__(self, rng):
        self.rng = rng
        self.variables = []
        self.functions = []

    def integer(self):
        rng, whole = self.rng, self.rng.randint(0, self.rng.choice((4, 12, 60)))
        if whole > 1 and rng.random() < 0.06:
            text = rng.choice(_ASSUMED_INTEGERS).format(n=whole)
            return _applied(text, "assumption", lambda: Fraction(whole))
        return _literal(str(whole))

    def leaf(self):
        rng, kind = self.rng, self.rng.random()
        if kind < 0.4 and self.variables:
            return _variable(rng.choice(self.variables[-4:]))
        if kind < 0.5:
            name = rng.choice(list(oracle.CONSTANTS))
            return _applied(name, name, oracle.CONSTANTS[name])
        if kind < 0.7:
            return self.integer()
        if kind < 0.78:
            return _infix(self.integer(), "/", _literal(str(rng.randint(1, 9))))
        exponent = rng.choice((-3, -3, -2, -2, -1, rng.randint(-45, 45)))
        return _literal(f"{rng.choice(('', '', '-'))}{rng.randint(1, 999)}e{exponent}")

    def number(self, depth):
        if depth <= 0:
            return self.leaf()
        kinds = (self.builtin, self.infix, self.affix, self.choice, self.own_call, self.difference)
        return self.rng.choices((*kinds, self.of_lists), (10, 6, 2, 1, 2, 2, 4))[0](depth - 1)

    def of_lists(self, depth):
        return list_formula(self, _applied, depth)

    def part(self, depth):
        return self.number(self.rng.randint(0, depth))

    def builtin(self, depth):
        name = self.rng.choice(_NUMERIC)
        arguments = [
            self.integer()
            if (name in _TAKE_INTEGERS or (name, index) == ("round", 1)) and self.rng.random() < 0.9
            else self.part(depth)
            for index in range(self.rng.choice(_counts(name)[:4]))
        ]
        return _call(name, *arguments)

    def infix(self, depth):
        return _infix(self.part(depth), self.rng.choice(list(oracle.INFIX)), self.part(depth))

    def affix(self, depth):
        operand = self.part(depth)
        if self.rng.random() < 0.4:
            symbol, function = self.rng.choice(list(oracle.PREFIX.items()))
            return _applied(f"({symbol}({operand.text}))", f"{symbol}a", function, operand)
        symbol, function = self.rng.choice(list(oracle.POSTFIX.items()))
        return _applied(f"(({operand.text}){symbol})", f"a{symbol}", function, operand)

    def difference(self, depth):
        """`f(x + h) - f(x)`, in which up to 90 digits cancel."""
        name = self.rng.choice([each for each in _NUMERIC if 1 in _counts(each)])
        x, h = self.part(depth), _literal(f"1e-{self.rng.randint(10, 90)}")
        return _infix(_call(name, _infix(x, "+", h)), "-", _call(name, x))

    def own_call(self, depth):
        if not self.functions:
            return self.builtin(depth)
        name, body = self.rng.choice(self.functions)
        p, q = self.part(depth), self.part(depth)

        def value(scope, used):
            arguments = {"p": (p.value(scope, used), set()), "q": (q.value(scope, used), set())}
            used.add("own function")
            return body.value(scope | arguments, used)

        return Formula(f"{name}({p.text}, {q.text})", value)

    def choice(self, depth):
        condition, then, otherwise = self.truth(depth), self.part(depth), self.part(depth)
        label, form = self.rng.choice((("if", "if({}, {}, {})"), ("?", "({} ? {} : {})")))

        def value(scope, used):
            used.add(label)
            return (then if condition.value(scope, used) else otherwise).value(scope, used)

        return Formula(form.format(condition.text, then.text, otherwise.text), value)

    def truth(self, depth):
        kind = self.rng.choice(("isprime", "assert", "not", "and", "or", *oracle.COMPARISONS))
        if kind == "isprime":
            return _call(kind, self.integer())
        if kind in oracle.COMPARISONS:
            a, b, holds = self.part(depth), self.part(depth), oracle.COMPARISONS[kind]
            text = f"({a.text} {kind} {b.text})"
            return _applied(text, kind, lambda x, y: holds(oracle.order(x, y), 0), a, b)
        first = self.truth(depth)
        if kind == "assert":
            return _call(kind, first)
        if kind == "not":
            return _applied(f"(not {first.text})", kind, lambda x: not x, first)
        second = self.truth(depth)

        def value(scope, used):
            used.add(kind)
            is_settled = first.value(scope, used) == (kind == "or")
            return kind == "or" if is_settled else second.value(scope, used)

        return Formula(f"({first.text} {kind} {second.text})", value)

    def define_function(self, name):
        outer, self.variables = self.variables, [*self.variables, "p", "q"]
        body = self.number(2)
        self.variables = outer
        self.functions.append((name, body))
        return Line(f"{name}(p, q) = {body.text}")


def _outcome(formula, scope, dps):
    used = set()
    with mp.workdps(dps):
        try:
            return Line(formula.text, formula.value(scope, used), None, frozenset(used))
        except oracle.NoValue as error:
            return Line(formula.text, None, error.args[0])


def _agree(first, second, digits):
    if not isinstance(first.value, mp.mpf) or not isinstance(second.value, mp.mpf):
        return (first.value, first.error) == (second.value, second.error)
    return abs(first.value - second.value) < abs(second.value) * mp.mpf(10) ** -(digits + 30)


def random_lines(rng, digits, count):
    """Keeps only the lines on which the oracle agrees with itself at two precisions."""
    generator, lines = _Generator(rng), []
    scopes = {digits + 200: {}, digits + 400: {}}
    while len(lines) < count:
        name, kind = f"v{len(lines)}", rng.random()
        if kind < 0.08:
            lines.append(generator.define_function(name))
            continue
        formula = generator.truth(1) if kind < 0.18 else generator.number(rng.randint(1, 3))
        try:
            rough, line = [_outcome(formula, scope, dps) for dps, scope in scopes.items()]
        except oracle.Unsure:
            continue
        if not _agree(rough, line, digits) or (line.error and rng.random() < 0.6):
            continue
        if not line.error and not isinstance(line.value, bool):
            for scope, each in zip(scopes.values(), (rough, line), strict=True):
                scope[name] = (each.value, each.used & {"assumption"})
            generator.variables.append(name)
            line.text = f"{name} = {line.text}"
        lines.append(line)
    return lines
