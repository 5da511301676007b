import pytest

import mexpr
from mexpr.sheet.contexts import CellContext
from tests.support.sheets import codes, fixed, only_diagnostic, values

GIVEN = "x = 3; y = 4; r = 0.05; n = 12\n"


@pytest.mark.parametrize(
    ("broken", "meant"),
    [
        ("max(sqrt(16, 3)", "max(sqrt(16), 3)"),
        ("(x+y * 2", "(x+y) * 2"),
        ("100 * (1 + r^n", "100 * (1 + r)^n"),
        ("sqrt((x - 1^2 + (y - 1)^2)", "sqrt((x - 1)^2 + (y - 1)^2)"),
        ("sin(x * cos(y)", "sin(x) * cos(y)"),
        ("sin(xcos(y)", "sin(x)cos(y)"),
        ("( x + y  * 2", "( x + y ) * 2"),
        ("sqrt2*x)", "sqrt(2*x)"),
        ("log10100)", "log10(100)"),
        ("maxx, y)", "max(x, y)"),
        ("exp-x)", "exp(-x)"),
        ("3 + 4) * 5", "(3 + 4) * 5"),
        ("sqrt(x))", "sqrt(x)"),
        ("(1 + 2)))", "(1 + 2)"),
        ("sqrt((x)", "sqrt(x)"),
        ("(x + y] * 2", "(x + y) * 2"),
        ("sqrt[x)", "sqrt(x)"),
        ("[2 * (3 + 4]", "[2 * (3 + 4)]"),
        ("max(\n    sqrt(x,\n    y,\n)", "max(\n    sqrt(x),\n    y,\n)"),
        ("f(t = t^2", "f(t) = t^2"),
        ("ft) = t^2", "f(t) = t^2"),
        ("abs(sqrt(x", "abs(sqrt(x))"),
        ("x + 1) * (y + 1", "(x + 1) * (y + 1)"),
    ],
)
def test_the_first_repair_is_the_one_meant(broken, meant):
    first = mexpr.evaluate(GIVEN + broken)["diagnostics"][0]["fixes"][0]
    assert fixed(GIVEN + broken, first) == GIVEN + meant


@pytest.mark.parametrize(
    ("broken", "meant"),
    [
        ("5/sqrt(1-v^2/c^2", "5/sqrt(1-v^2/c^2)"),
        ("w*ln(c/u", "w*ln(c/u)"),
        ("w*exp(-u/(c*v)", "w*exp(-u/(c*v))"),
        ("w/(4*pi*c**2", "w/(4*pi*c**2)"),
        ("=ROUND(w*(1+u,2)", "=ROUND(w*(1+u),2)"),
        ("(1 - π/4*w^2", "(1 - π/4)*w^2"),
        ("sqrt(3*u^2", "sqrt(3)*u^2"),
        ("√(u² + v² / 2", "√(u² + v²) / 2"),
    ],
)
def test_the_first_repair_needs_neither_spaces_nor_telling_values(broken, meant):
    given = "u = 1.7; v = 1.3; c = 4.1; w = 2.9\n"
    first = mexpr.evaluate(given + broken)["diagnostics"][0]["fixes"][0]
    assert fixed(given + broken, first) == given + meant


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("a = 2 m; b = 3 m; c = 4 s; d = 5 m/s", "(a + b) / c + d"),
        ("a = 2 m; b = 3 m*s; c = 4 s; d = 5 m", "(a + b / c + d)"),
    ],
)
def test_a_repair_whose_dimensions_agree_comes_first(given, meant):
    sheet = f"{given}\n(a + b / c + d"
    assert values(fixed(sheet, only_diagnostic(sheet)["fixes"][0])) == values(f"{given}\n{meant}")


@pytest.mark.parametrize(
    ("given", "meant"),
    [("a = 8 m^2; b = 2 s", "sqrt(a) / b"), ("a = 8 m; b = 2 m/s^2", "sqrt(a / b)")],
)
def test_a_repair_with_a_usual_dimension_comes_first(given, meant):
    sheet = f"{given}\nsqrt(a / b"
    assert fixed(sheet, only_diagnostic(sheet)["fixes"][0]) == f"{given}\n{meant}"


@pytest.mark.parametrize(
    ("broken", "meant"),
    [
        ("sqrt(2 * 9.81 m/s^2 * 25 m -> km/h", "sqrt(2 * 9.81 m/s^2 * 25 m) -> km/h"),
        ("Dinner: ($184 + $22 / n", "Dinner: ($184 + $22) / n"),
        ("$500 * (1 + 6%^n", "$500 * (1 + 6%)^n"),
        ("mean([1, 2, x) + y", "mean([1, 2, x]) + y"),
        ("sum([\n    x,\n    y,\n)", "sum([\n    x,\n    y,\n])"),
        ("[sqrt(k for k in 1..n]", "[sqrt(k) for k in 1..n]"),
        ("n! / (n - x! / x!", "n! / (n - x)! / x!"),
        ("(2027-03-01 - 2027-01-15 / 2", "(2027-03-01 - 2027-01-15) / 2"),
    ],
)
def test_repairs_know_units_money_dates_and_lists(broken, meant):
    first = mexpr.evaluate(GIVEN + "\n" + broken)["diagnostics"][0]["fixes"][0]
    assert fixed(GIVEN + "\n" + broken, first) == GIVEN + "\n" + meant


@pytest.mark.parametrize("count", [100, 5_000])
def test_a_long_list_is_closed_inside_its_call(count):
    text = "sum([" + "1.5, " * count + "2"
    assert fixed(text + ")", only_diagnostic(text + ")")["fixes"][0]) == text + "])"


@pytest.mark.parametrize(("before", "after"), [("xs = ", ""), ("Marks: ", ""), ("2 * sum(", ")")])
def test_a_long_list_is_opened_at_its_start(before, after):
    items = "1.5, " * 300 + "2]" + after
    first = only_diagnostic(before + items)["fixes"][0]
    assert fixed(before + items, first) == before + "[" + items


def test_repairs_are_titled_with_their_values():
    titles = [fix["title"] for fix in only_diagnostic("2 * (3 + 4 * 5")["fixes"]]
    assert titles == [
        "Close after `4`: `2 * (3 + 4) * 5` → 70",
        "Close after `5`: `2 * (3 + 4 * 5)` → 46",
        "Remove the `(` before `3`: `2 * 3 + 4 * 5` → 26",
    ]


def test_a_title_tells_apart_places_that_look_alike():
    titles = [fix["title"] for fix in only_diagnostic("k * (a + b * c - b")["fixes"]]
    assert {"Close after `a + b`", "Close after `c - b`"} <= {each.split(":")[0] for each in titles}


def test_there_are_at_most_five_repairs_and_all_differ():
    text = "2 * (1 + 2 * 3 + 4 * 5 + 6 * 7 + 8 * 9 + 10"
    outcomes = [values(fixed(text, fix))[0] for fix in only_diagnostic(text)["fixes"]]
    assert len(set(outcomes)) == len(outcomes) == 5


def test_repairs_work_without_values():
    text = "k * (a + b"
    assert fixed(text, only_diagnostic(text)["fixes"][0]) == "k * (a + b)"


def test_a_repair_leaves_an_independent_mistake():
    text = "2 * (1 + * 2"
    assert codes(fixed(text, mexpr.evaluate(text)["diagnostics"][0]["fixes"][0])) == [
        "missing-operand"
    ]


@pytest.mark.parametrize(
    "text", ["2 * (" + "1 + " * 20_000 + "1", "(" * 150 + "1 + " * 200 + "1"], ids=["long", "deep"]
)
def test_the_search_is_bounded_and_still_mends(text, monkeypatch):
    parsed, parse = [], CellContext.read
    monkeypatch.setattr(
        CellContext, "read", lambda at, text: parsed.append(text) or parse(at, text)
    )
    first = mexpr.evaluate(text)["diagnostics"][0]["fixes"][0]
    assert len(parsed) <= 2
    assert codes(fixed(text, first)) == []


def test_a_defined_name_is_not_cut_into_a_name_and_a_unit():
    given = "a = 1 m; t = 3 s; tau = 4 s; w = 4 Hz; phi = 2\n"
    broken = given + "a*exp(-t/tau*sin(w*t+phi)"
    first = mexpr.evaluate(broken)["diagnostics"][0]["fixes"][0]
    assert fixed(broken, first) == given + "a*exp(-t/tau)*sin(w*t+phi)"
