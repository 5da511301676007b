SHEET = [
    ("span = 6 m", None),
    ("load = 12 kN/m", None),
    ("load * span^2 / 8", "= 54 kN·m"),
    ("6 ft 2 in to cm", "= 187.96 cm"),
    ("1 EUR = 1.10 USD", None),
    ("Steel: 42.2 kg/m * span * $1.90/kg + 10 EUR", "= $492.08"),
]


def test_a_sheet_with_units_comes_out_as_typed_with_its_results(nvim):
    nvim.open("")
    nvim.type("i")
    for line, _ in SHEET:
        for key in (*line, "<CR>"):
            nvim.type(key)
    nvim.type("<Esc>")
    for line, result in SHEET:
        if result:
            nvim.see(f"{line} {result}\n")
    assert nvim.lines() == [*(line for line, _ in SHEET), ""]
