"""How a statement reads under the user's names."""

import pytest

from mexpr.evaluation.resolving import resolve
from mexpr.problems import apply_edits
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tree import Word
from mexpr.syntax.tree_queries import is_literal, name_of
from tests.syntax.outcomes import problems_of
from tests.syntax.trees import s_expression, tree_of, tree_of_statement

SHEET = {"x": Word.DEFINED, "xs": Word.LIST, "cat": Word.UNIT, "cats": Word.UNIT}


def read(text, defined=""):
    words = SHEET | dict.fromkeys(defined.split(","), Word.DEFINED)
    return resolve(text, lambda name: words.get(name, Word.UNDEFINED))


def tree(text, defined=""):
    statement = read(text, defined)
    assert not statement.errors
    return tree_of_statement(statement)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("10 m / 2 s", "(/ (measure 10 m) (measure 2 s))"),
        ("9.81 m/s²", "(measure 9.81 m s^-2)"),
        ("2 m^(-1/2) N*m", "(measure 2 m^-1/2 N m)"),
        ("4186 J/(kg·K)", "(measure 4186 J kg^-1 K^-1)"),
        ("10^3 µF", "(measure (^ 10 3) μF)"),
        ("3/4 in", "(measure (/ 3 4) in)"),
        ("3 / 4 in", "(/ 3 (measure 4 in))"),
        ("$10/4 kg", "(/ (measure 10 $) (measure 4 kg))"),
        ("5 1/s", "(measure 5 s^-1)"),
        ("x / day / cat", "(/ (/ x (measure _ day)) (measure _ cat))"),
        ("3% per year", "(measure (3 %) year^-1)"),
        ("$5 per 100 g", "(/ (measure 5 $) (measure 100 g))"),
        ("$300 per sq ft", "(measure 300 $ sq^-1 ft^-1)"),
        ("-6 ft 2 in", "(- (mixed (measure 6 ft) (measure 2 in)))"),
        ("5 min * min(1, 2)", "(* (measure 5 min) (call min 1 2))"),
        ("1h30min", "(mixed (measure 1 h) (measure 30 min))"),
        ("7 cats", "(measure 7 cats)"),
        ("-40 degrees F", "(measure (- 40) °F)"),
        ("36 Δ°F + 1℃", "(+ (measure 36 Δ°F) (measure 1 °C))"),
        ("30°/s", "(measure 30 ° s^-1)"),
        ("30 deg + 30°", "(+ (juxtapose 30 deg) (30 °))"),
        ("-$1,200.50/kg", "(- (measure 1200.50 $ kg^-1))"),
        ("max($1,200, 5 €)", "(call max (measure 1200 $) (measure 5 €))"),
        ("$5 CAD", "(measure 5 CAD)"),
        ("$4.5m + 300K", "(+ (measure (scaled 4.5 6) $) (measure 300 K))"),
        ("2 million m", "(measure (scaled 2 6) m)"),
        ("20 per cent of 5M", "(of (20 %) (scaled 5 6))"),
        ("40i Ω + i", "(+ (measure (imaginary 40) Ω) i)"),
        ("5 in in cm", "(-> (measure 5 in) (cm))"),
        ("5 in lb", "(measure 5 in lb)"),
        ("20 m^2 in ft^2", "(-> (measure 20 m^2) (ft^2))"),
        ("x to ft + in", "(-> x (ft) (in))"),
        ("x -> L/100km", "(-> x (1/100 L km^-1))"),
        ("true ? 1 : 2 -> hex", "(-> (? true 1 2) hex)"),
        ("5% to fraction", "(-> (5 %) fraction)"),
        ("6 | 3 << 2 xor 5 & ~4", "(| 6 (xor (<< 3 2) (& 5 (~ 4))))"),
        ("1..x + 1 == xs", "(compare (.. 1 (+ x 1)) == xs)"),
        ("xs[2]^2 + x[2]", "(+ (^ (index xs 2) 2) (juxtapose x (group 2)))"),
        ("sort(xs)[1]", "(index (call sort xs) 1)"),
        ("(x + 1)[2]", "(juxtapose (group (+ x 1)) (group 2))"),
        ("[r% for r in xs if r > 1]", "(for r (r %) xs (compare r > 1))"),
        ("FV(5%,10,,-1)", "(call FV (5 %) 10 0 (- 1))"),
        ("€1 = $1.10", "(unit EUR = (measure 1.10 $))"),
    ],
)
def test_soft_words(text, expected):
    assert tree(text) == expected


@pytest.mark.parametrize("text", ["2 * h", "x h", "pi x^2 h", "2 kilometrs", "2 pi", "2 total"])
def test_names_that_are_no_units_stay_references(text):
    assert name_of(read(text).references[-1]).name == text.split()[-1]


@pytest.mark.parametrize(
    ("text", "defined"),
    [
        *(("10 m / 2 s", "m,s"), ("a to b", "a,to,b"), ("5k + 2i", "k,i"), ("x xor x", "xor")),
        ("1h30min", "h30min"),
        *(("2 in", "in"), ("20°C", "C"), ("7 % per x", "per"), ("30 deg h", "h")),
        *(("(x for x in x)", "for,in"), ("2 million percent", "million,percent")),
    ],
)
def test_the_users_names_win(text, defined):
    assert tree(text, defined) == tree_of(text)
    assert {name_of(each).name for each in read(text, defined).references} >= {*defined.split(",")}


def test_a_variable_called_unit_declares_nothing():
    assert tree("unit price") == "(unit price)"
    assert tree("unit price", "unit,price") == "(juxtapose unit price)"
    assert [unit.name for unit in parse_statement("unit cat, dog").units] == ["cat", "dog"]


@pytest.mark.parametrize("name", ["unit price", "net-price", "Gas and water", "cost of living"])
def test_a_name_of_several_words_is_one_name(name):
    assert [target.name for target in read(f"{name} = 4").targets] == [name]
    assert tree(f"2 * {name}", f"{name},unit,price,net") == f"(* 2 {name})"


@pytest.mark.parametrize(
    ("text", "defined", "code", "fixed"),
    [
        ("5 J/kg K", "", "ambiguous-unit", ["5 J/(kg K)", "5 J K/kg"]),
        ("x / kg m", "", "ambiguous-unit", ["x / (kg m)", "x / kg * 1 m"]),
        ("9.81 m/d^2", "m", "ambiguous-unit", ["9.81 meter/d^2"]),
        ("60 mm/h", "h", "ambiguous-unit", ["60 mm / h", "60 mm/hour"]),
        ("1 m^(10^30)", "", "unexpected-token", []),
        ("5 m -> cm * 2", "", "unexpected-token", ["(5 m -> cm) * 2"]),
        ("5 ft 3 -> cm", "", "missing-operator", ["5 ft 3 in -> cm"]),
        ("100 JPY = $0.67", "", "invalid-assignment", ["1 JPY = $0.67 / 100", "100 JPY == $0.67"]),
        ("5 m ->", "", "missing-operand", []),
        ("5 kg 3 kg", "", "missing-operator", ["5 kg + 3 kg", "5 kg * 3 kg"]),
        ("n for n in xs", "", "unexpected-token", ["[n for n in xs]"]),
        ("[n for n of xs]", "", "unexpected-token", ["[n for n in xs]"]),
        ("[n for n xs]", "", "unexpected-token", ["[n for n in xs]"]),
        ("[n for n in xs for k in xs]", "", "unexpected-token", []),
        ("n for n in xs]", "", "unmatched-bracket", []),
        ("5 J/kg K)", "", "unmatched-bracket", []),
    ],
)
def test_one_mistake_has_one_message(text, defined, code, fixed):
    [problem] = problems_of(text, lambda each: read(each, defined))
    assert (problem.code, [apply_edits(text, fix.edits) for fix in problem.fixes]) == (code, fixed)


def test_a_spaced_slash_before_a_variable_divides():
    assert tree("100 km / t", "t") == "(/ (measure 100 km) t)"


@pytest.mark.parametrize(
    ("text", "locals_", "references"),
    [
        ("[2 m for m in [1 m, x] if m > 0]", [("m", 2)], ["x"]),
        ("[x for x in 1..x]", [("x", 1)], ["x"]),
        ("[sum(n for n in 1..n) for n in xs]", [("n", 1), ("n", 1)], ["sum", "xs"]),
        ("integrate(2 s, s, 0 s, 2 s)", [("s", 1)], ["integrate"]),
        ("solve(x == 1, x)", [], ["x", "x", "solve"]),
        ("f(t) = derivative(t^2, t)", [], ["t", "t", "derivative"]),
    ],
)
def test_locals(text, locals_, references):
    statement = read(text)
    assert [(each.variable.name, len(each.uses)) for each in statement.locals] == locals_
    assert [name_of(each).name for each in statement.references] == references


def test_a_function_that_indexes_a_parameter_also_reads_without_lists():
    statement = read("f(v) = v[2]^2")
    assert s_expression(statement.body) == "(^ (index v 2) 2)"
    assert s_expression(statement.body_without_lists) == "(juxtapose v (^ (group 2) 2))"


def test_only_doubtful_names_are_asked_about():
    assert read("y = a * (b + 2) - c^2").lookups == ()
    assert read("y = a * 2 m").lookups == (("m", Word.UNDEFINED),)


@pytest.mark.parametrize(
    ("text", "says_its_value"),
    [
        *((text, True) for text in ("5 m", "-$3", "2027-01-31", "-40 °C", "[1, -2] m", "4i")),
        *((text, False) for text in ("12k", "¾", "3/4 in", "6 ft 2 in", "[1, x]", "5 m -> cm")),
    ],
)
def test_literals(text, says_its_value):
    assert is_literal(read(text).body) is says_its_value
