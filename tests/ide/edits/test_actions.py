from mexpr.ide.edits.actions import quick_fixes, refactorings
from tests.support.sheets import marked


def outcomes(text, **options):
    sheet, span = marked(text)
    return {
        each.title: sheet.text.edited(each.edits) for each in quick_fixes(sheet, span, **options)
    }


def test_fixes_are_offered_anywhere_on_the_line_and_once():
    assert list(outcomes("1\n¦x = abs(abs(2\n(3"))[:1] == [
        "Close after `2` (2 times): `x = abs(abs(2))` → 2"
    ]
    assert outcomes("¦1\n(3") == {}


def test_a_repeated_mistake_is_fixed_everywhere_at_once():
    found = outcomes("¦log(2) + log(3)\n1/2pi\nlog(4)")
    assert found["Fix all 3 like this: write `ln`"] == "ln(2) + ln(3)\n1/2pi\nln(4)"
    found = outcomes("¦let a = 1\nsqr(4)\nlet b = 3")
    assert found["Fix all 2 like this: remove `let`"] == "a = 1\nsqr(4)\nb = 3"


def test_each_fix_all_is_offered_once_and_makes_each_edit_once():
    titles = [each.title for each in quick_fixes(*marked("¦log(log(500))\nlog(3)"))]
    assert len([title for title in titles if title.startswith("Fix all")]) == 2
    found = outcomes("f(p) = p + 10%\n¦f(5)\nf(6)\n7 + 1%")
    assert (
        found["Fix all 2 like this: take the percentage of 1"]
        == "f(p) = p + 10% of 1\nf(5)\nf(6)\n7 + 1% of 1"
    )


def test_a_long_sheets_repeats_are_gathered_only_when_the_user_asks():
    text = "¦" + "sqr(4)\nsqr(9) + other\n" * 600
    assert "Fix all 1,200 like this: write `sqrt` for `sqr`" in outcomes(text)
    assert list(outcomes(text, is_asked=False)) == ["Write `sqrt` → 2"]


def test_a_single_mistake_has_no_fix_all():
    assert not any("all" in title for title in outcomes("¦log(2)"))


def test_a_disabled_warning_has_no_fixes():
    assert outcomes("¦log(2)", disabled=["ambiguous-log"]) == {}


def test_a_refactoring_that_fits_but_is_unsafe_says_why():
    [action] = refactorings(*marked("f(x) = «x + 1»"))
    assert (action.kind, action.edits) == ("refactor.extract", [])
    assert "only inside this function" in action.refusal
