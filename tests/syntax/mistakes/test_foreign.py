import pytest

from tests.syntax.outcomes import check_mistake


@pytest.mark.parametrize(
    ("example", "words", "fixed"),
    [
        ("a‹&&›b", "written `and`", ["a and b"]),
        ("a ‹||› b", "written `or`", ["a or b"]),
        *((f"a ‹{sign}› b", "written `!=`", ["a != b"]) for sign in ["<>", "!==", "! ="]),
        *((f"y = a ‹{sign}› b", "written `>=`", ["y = a >= b"]) for sign in ["=>", "> ="]),
        *((f"a ‹{sign}› b", "written `<=`", ["a <= b"]) for sign in ["=<", "< ="]),
        ("a ‹===› b", "written `==`", ["a == b"]),
        ("2 ‹\\cdot› 3", "written `*`", ["2 * 3"]),
        ("‹//› a note", "starts with `#`", ["# a note"]),
        ("4 ‹//› a note", "starts with `#`", ["4 # a note"]),
        ("4 ‹//› see step 3) above", "starts with `#`", ["4 # see step 3) above"]),
        ("7 ‹÷÷› x", "divides", ["7 / x"]),
        ("7 ‹//› 2", "`floor(a / b)`", []),
        ("(7 ‹//› x) + 1", "`floor(a / b)`", []),
        ("4 ‹/*› note */", "starts with `#`", ["4 # note"]),
        ("4 ‹/*› note */ + 1", "starts with `#`", ["4 + 1"]),
    ],
)
def test_operators_and_comments(example, words, fixed):
    check_mistake(example, "unexpected-token", words, fixed)


@pytest.mark.parametrize(
    ("example", "words", "fixed"),
    [
        ("‹$›x", "needs an amount", []),
        ("‹₩›5000", "code", ["5000 KRW"]),
        ("2 ‹@› 3", "`@` has no meaning", ["2 * 3"]),
        ("a‹@›b", "`@` has no meaning", ["a*b"]),
        ("2 + ‹`›3", "The backtick", ["2 + 3"]),
        ("6 ‹\\› 2", "no meaning", ["6 / 2"]),
        ("6 ‹\\›\n  + 2", "no meaning", ["6\n  + 2"]),
        ("‹>>>› 5 + 3", "no meaning", ["5 + 3"]),
        ('5 ‹"net"›', "is text", ["5"]),
        ("5 ‹“net price”› + 1 'gross'", "is text", ["5 + 1"]),
        ("1 + 2 ‹...›", "no meaning", ["1 + 2"]),
        ("2‹§›3", "no meaning", []),
        ("Math‹.›log(Math.PI)", "no `Math.`", []),
        ("‹|›y - 1| + |z|", "abs(x)", []),
        ("‹⌊›x⌋ + ⌈y⌉", "floor(x)", ["floor(x) + ceil(y)"]),
        ("20‹º›", "no meaning", ["20°"]),
        ("1 / 5‹‰›", "no meaning", ["1 / 5e-3"]),
        ("2 + ‹∂›3", "no meaning", []),
        ("x‹ⁿ›", "raised", ["x^n"]),
        ("x‹ⁿ⁻¹›", "raised", ["x^(n-1)"]),
        ("x‹⁽²⁾›", "raised", ["x^(2)"]),
        ("‹٣› + ٤", "no meaning", ["3 + 4"]),
        ("1 + ‹\0›2", "U+0000 (NULL)", ["1 + 2"]),
        ("‹\u202e›12", "RIGHT-TO-LEFT OVERRIDE", ["12"]),
        ("pri‹\xad›ce", "SOFT HYPHEN) splits `price`", ["price"]),
        ("1‹\u200b›000", "ZERO WIDTH SPACE) splits `1000`", ["1000"]),
        ("1e‹\u200b›-5", "splits `1e-5`", ["1e-5"]),
    ],
)
def test_characters(example, words, fixed):
    check_mistake(example, "unexpected-character", words, fixed)
