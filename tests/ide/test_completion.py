import pytest

from mexpr.ide.completion import completions
from tests.support.sheets import at_cursor, text_in


def offered(text):
    return {item.name: item for item in completions(*at_cursor(text)).items}


def test_built_ins_come_with_signature_documentation_and_brackets():
    items = offered("¦")
    assert (items["round"].detail, items["round"].brackets) == ("round(x, places?)", ("(", ")"))
    assert "half away from zero" in items["round"].card.plain()
    assert items["arcsin"].detail == "arcsin(x)"
    assert (items["pi"].detail, items["pi"].brackets) == ("≈ 3.14159265359", None)


def test_the_names_above_come_first_with_their_values():
    items = offered("a = 1\na = 2000\nf(x, y) = x\nb = (1\n2 * (¦\nlater = 3")
    assert [(name, item.detail) for name, item in items.items()][:3] == [
        ("b", "waits for line 4"),
        ("f", "f(x, y)"),
        ("a", "= 2_000"),
    ]
    assert "later" not in items


def test_parameters_are_in_scope_only_in_their_function():
    assert offered("area(radius) = pi * ra¦\n")["radius"].detail == "parameter"
    assert offered("area(radius) = ¦radius\narea(2)")["radius"].detail == "= 2"
    assert "area" in offered("area(radius) = 2 * ¦")
    assert "radius" not in offered("area(radius) = 1\nra¦")


def test_the_users_names_hide_built_ins():
    assert offered("gamma = 1.4\ng¦")["gamma"].detail == "= 1.4"


def test_a_name_is_in_scope_after_its_semicolon():
    assert "a" in offered("a = 1; ¦")
    assert "a" not in offered("a = 1 + ¦")


def test_no_second_pair_of_brackets_is_added():
    assert offered("sq¦(4)")["sqrt"].brackets is None


@pytest.mark.parametrize(
    ("text", "word"), [("1 + sq¦", "sq"), ("2p¦", "p"), ("größe = 1\n(grö¦", "grö"), ("1 + ¦", "")]
)
def test_the_word_being_typed_is_replaced(text, word):
    sheet, position = at_cursor(text)
    found = completions(sheet, position)
    assert found.items
    assert text_in(sheet, found.span) == word


@pytest.mark.parametrize(
    "text",
    [
        "# s¦",
        "1 + 2 # s¦",
        "12¦",
        "1.¦",
        "1e¦",
        "1.5e-¦",
        "0x¦",
        "0xF¦",
        "1_¦",
        "4 // s¦",
        "ra¦te = 1",
    ],
)
def test_it_is_quiet_in_comments_and_numbers_and_new_names(text):
    assert offered(text) == {}


@pytest.mark.parametrize("text", ["5 m¦", "5m¦", "1.5e3 km/m¦", "(a) to m¦", "30 min¦"])
def test_where_a_unit_can_stand_the_one_typed_comes_first(text):
    first = next(iter(offered(text).values()))
    assert (text.endswith(f"{first.name}¦"), first.kind.name, first.brackets) == (
        True,
        "UNIT",
        None,
    )


@pytest.mark.parametrize("text", ["k¦", "5 * k¦", "x2 k¦", "5/k¦", "5 rate/k¦"])
def test_no_unit_is_offered_elsewhere(text):
    assert "km" not in offered(text)


def test_a_conversion_offers_only_units_that_fit_with_the_value():
    items = offered("5000 m -> k¦")
    assert (items["km"].detail, "kg" in items) == ("= 5 km", False)


def test_a_variable_hides_the_unit_of_its_name():
    assert offered("m = 3\n5 m¦")["m"].detail == "= 3"


def test_a_large_sheet_offers_the_nearest_names_that_match():
    found = completions(*at_cursor("".join(f"v{n} = {n}\nw{n} = 0\n" for n in range(500)) + "v¦"))
    names = [item.name for item in found.items]
    assert (names[0], "w499" in names) == ("v499", False)
    assert sum(item.kind.name == "VARIABLE" for item in found.items) == 200


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *(("$1,200/mon¦", "month"), ("(1 + 2) k¦", "km"), ("5 per da¦", "day"), ("1½ cu¦", "cup")),
        *(("unit seat\n$5/seat/mon¦", "month"), ("2 m²/mi¦", "min"), ("2 mil¦", "million")),
        ("solve(width^2 == wi¦, width)", "width"),
    ],
)
def test_what_can_stand_there_is_offered(text, name):
    assert name in offered(text)


def test_everyday_units_come_before_rare_ones():
    assert set([name for name in offered("5 k¦") if name.startswith("k")][:2]) == {"kg", "km"}


def test_nothing_is_offered_in_a_label():
    assert not offered("Bus pa¦: 49")


@pytest.mark.parametrize("text", ["Car¦", "Cos¦", "Re¦", "Total¦", "Bus to¦", "Crane, half a¦"])
def test_nothing_is_offered_in_a_label_that_has_no_colon_yet(text):
    assert offered(f"rent = 900\n{text}") == {}


def test_a_name_is_found_by_the_start_of_any_of_its_parts():
    assert list(offered("tax_rate = 2\nirate = 1\n2 * RAT¦"))[:2] == ["tax_rate", "rate"]
    assert list(offered("2 * charg¦")) == ["elementary_charge"]
    assert not offered("2 * car¦")


def test_words_that_start_with_a_name_are_no_label():
    assert "width" in offered("depth = 1\nwidth = 2\ndepth wi¦")


@pytest.mark.parametrize("text", ["5 microme¦", "5 mm -> microme¦", "5 kilomet¦", "2 h to minu¦"])
def test_a_unit_is_offered_in_one_spelling(text):
    assert len(offered(text)) == 1


@pytest.mark.parametrize("text", ["5 micrometres¦", "5 mm -> micrometres¦"])
def test_the_spelling_typed_is_the_one_offered(text):
    assert list(offered(text)) == ["micrometres"]


def test_a_compound_unit_is_replaced_whole():
    sheet, position = at_cursor("3 m^3/h -> L/¦")
    found = completions(sheet, position)
    assert (text_in(sheet, found.span), found.items[0].name) == ("L/", "L/s")


@pytest.mark.parametrize(
    ("text", "opens"),
    [
        *(("5 m -> ¦", True), ("5 m to ¦", True), ("9 km/h -> m/¦", True), ("1 + sq¦", True)),
        *(("5 ¦", False), ("1 + ¦", False), ("5 m/¦", False), ("6 ft 2 in ¦", False)),
        ("5 m -> cm ¦", False),
    ],
)
def test_unasked_it_opens_only_for_a_word_or_a_conversion(text, opens):
    assert bool(completions(*at_cursor(text), is_asked=False).items) == opens


def test_a_setting_is_offered_after_its_sign():
    found = completions(*at_cursor("@di¦\n1/3"), is_asked=False)
    assert ("@digits 4", 0) in [(each.name, found.span.start.column) for each in found.items]


def test_the_first_word_of_a_long_name_starts_no_label():
    assert "rate" in offered("weekly pay = 600\nrate = 2\nweekly pay ra¦")


def test_after_an_unknown_first_word_names_are_offered_on_request():
    assert "rate" in offered("rate = 2\nBus ¦")
    assert not completions(*at_cursor("rate = 2\nBus ¦"), is_asked=False).items


@pytest.mark.parametrize("text", ["5:30 mi¦", "t =\n  | a |\n  | 5 km/mi¦ |", "t =\n  | a (mi¦ |"])
def test_units_are_offered_after_a_time_and_in_a_table(text):
    assert offered(text)["min"].kind.name == "UNIT"
