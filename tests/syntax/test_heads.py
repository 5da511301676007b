import pytest

from tests.syntax.outcomes import check_mistake, defined_by, unmarked
from tests.syntax.trees import tree_if_accepted


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=2 + 3", "(+ 2 3)"),
        ("x = 2", "(define x 2)"),
        ("x = y = 42", "(define x y 42)"),
        ("x = y == 1", "(define x (compare y == 1))"),
        ("f(x, y) = x", "(function f (x y) x)"),
        ("f(x,) = x", "(function f (x) x)"),
        ("f() = 1", "(function f () 1)"),
        ("let = lambda", "(define let lambda)"),
    ],
)
def test_heads(text, expected):
    assert tree_if_accepted(text) == expected


@pytest.mark.parametrize(
    ("example", "words", "fixed", "defined"),
    [
        ("x ‹:=› 5", "not `:=`", ["x = 5"], "x"),
        ("x‹: float =› 5", "defined with `=`", ["x = 5"], "x"),
        ("f(x) ‹:=› 1", "not `:=`", ["f(x) = 1"], "f"),
        ("f(x)‹:› x^2", "not `:`", ["f(x) = x^2"], "f"),
        ("x ‹+=› 1", "no `+=`", ["x = x + 1"], "x"),
        ("x ‹*=› a + b", "no `*=`", ["x = x * (a + b)"], "x"),
        ("x ‹%=› 2", "no `%=`", ["x = x % 2"], "x"),
        ("‹net price› = 5", "a formula", ["net_price = 5", "net price == 5"], "net price"),
        ("‹return-rate› = 5", "a hyphen", ["return_rate = 5"], "return-rate"),
        ("‹vat%› = 19", "a `%`", ["vat = 19%", "vat = 19"], "vat"),
        ("‹mod› = 3", "reserved", ["mod_ = 3"], ""),
        ("f(x, ‹of›) = x", "reserved", ["f(x, of_) = x"], "f"),
        ("‹a, b› = 1, max(2, 3)", "its own `=`", ["a = 1; b = max(2, 3)"], "a b"),
        ("‹a, b› = 0", "its own `=`", ["a = b = 0"], "a b"),
        ("f‹(x y)› = x", "Parameters", ["f(x, y) = x"], "f"),
        ("f‹[x; y]› = x", "Parameters", ["f(x, y) = x"], "f"),
        ("f‹(x, n=2)› = x^n", "Parameters", [], "f"),
        ("f‹(x: float)› = x", "Parameters", ["f(x) = x"], "f"),
        ("‹f = (x, y) =>› x y", "`f(x, y) = …`", ["f(x, y) = x y"], "f"),
        ("‹f = lambda x:› 2x", "`f(x) = …`", ["f(x) = 2x"], "f"),
    ],
)
def test_miswritten_heads(example, words, fixed, defined):
    check_mistake(example, "invalid-assignment", words, fixed)
    assert " ".join(defined_by(unmarked(example))) == defined


@pytest.mark.parametrize(
    ("example", "fixed"),
    [
        ("‹let› f = 1", "f = 1"),
        ("‹int› f = 1", "f = 1"),
        ("‹let› f: f64 = 1", "f = 1"),
        ("‹function› f(x) = x", "f(x) = x"),
        ("‹def› f(x): return x", "f(x) = x"),
        ("‹def› f(x: int, n: int) -> int: return x^n", "f(x, n) = x^n"),
        ("‹def› f():\n    return 1", "f() = 1"),
    ],
)
def test_declaring_words(example, fixed):
    check_mistake(example, "unexpected-token", "A definition needs no", [fixed])
    assert defined_by(unmarked(example)) == ["f"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *((text, "x") for text in ["x =", "x = (1 +", "x' = 1", "a = sqrt(4), x = 2"]),
        *((text, "f") for text in ["f(x = x", "fx) = 2x", "f(x] = x", "f((x) = x"]),
        *((text, "cost") for text in ["co@st = 5", "co\u200bst = 5"]),
    ],
)
def test_a_broken_definition_still_defines_its_name(text, name):
    assert name in defined_by(text)


@pytest.mark.parametrize(
    "text", ["if(x = 1", "sqrt(4) = 2", "sqrt(x) : 2", "x-y = 7", "2 = x", "price: what we pay"]
)
def test_what_defines_nothing(text):
    assert defined_by(text) == []
