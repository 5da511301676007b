import pytest

from tests.support.sheets import codes, fixed, only_diagnostic, values


@pytest.mark.parametrize(
    ("lines", "shown", "mended"),
    [
        ("Subtotal: total|Tax: total * 10%|Shipping: 20|Total: total", "100", "108"),
        ("tax = total * 10%||total", "80", "88"),
        ("Tax: total * 10%|Tip: 15% of total|Discount: total * 0.05|total", "80", "96"),
        ("total * 10%|Each: total / 4", "20", "22"),
        ("Tip: total / 10|round(total, 2)", "80", "88"),
        ("VAT: round(total * vat, 2)|total", "80", "96"),
        ("Discount: -total * 10%|total", "80", "72"),
        ("Rebate: =total * 10%|total", "80", "72"),
    ],
)
def test_a_total_that_passes_over_a_charge_keeps_its_value_and_is_mended(lines, shown, mended):
    text = "vat = 20%\n\n80\n" + lines.replace("|", "\n")
    diagnostic = only_diagnostic(text)
    assert (diagnostic["severity"], diagnostic["line"]) == ("warning", text.count("\n") + 1)
    after = fixed(text, diagnostic["fixes"][0])
    assert (values(text)[-1], values(after)[-1], codes(after)) == (shown, mended, [])


@pytest.mark.parametrize(
    "lines",
    [
        *("total|$20|total", "total + 8%|total", "total * 1.08|total", "total * 12|total"),
        *("total / 4", "total / 4|total", "Half: total * 50%|total"),
        *("Tax: total * 10%|Tip: total * 15%", "Tax: total * 10%|total + 10%"),
        *("tax = total * 10%|total + tax", "total * 10%|total + ans"),
        *("tax = total * 10%|Tax: tax|total", "Each with tip: total * 1.2 / 4|total"),
        *("VAT: total * (1 + 19%)|total", "Tax: total * 10%||$5|total"),
    ],
)
def test_other_totals_get_no_warning(lines):
    assert codes("$80\n" + lines.replace("|", "\n")) == []
