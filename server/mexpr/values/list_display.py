"""A list as text: whole, so that it can be pasted back, or cut to the width of the style."""

from collections.abc import Sequence

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.forms import CLOCK, bare, form_of, with_form
from mexpr.values.kinds import Kind, Rank, Value
from mexpr.values.shown import Details, Shown
from mexpr.values.style import NO_FORM, Style
from mexpr.values.work import Work

# What `…` and the count take of a cut list's width.
_WIDTH_OF_END = 18
_FEWEST_IN_CUT_LIST = 3
_ITEMS_BETWEEN_PAUSES = 500
# The text is paid for by size, so that the work limit bounds it too.
_CHARACTERS_PER_STEP = 40


def display_list(work: Work, items: Sequence[Value], style: Style) -> Shown:
    count, style = len(items), style._replace(is_among_commas=True)
    if style.is_readable and style.list_width:
        # No more can fit, so a long list costs no more than a short one.
        items = items[: style.list_width // 3 + 1]
    first = bare(items[0]) if items else None
    if not isinstance(first, Kind) or first.rank is not Rank.QUANTITY:
        shown, end = _bracketed(work, items, count, style)
    else:
        shown, end = _with_unit(work, items, count, style)
    shown.text += end
    return shown


def _with_unit(work: Work, items: Sequence[Value], count: int, style: Style) -> tuple[Shown, str]:
    from mexpr.values.quantities.display import stands_with_each_item, with_unit_shown
    from mexpr.values.quantities.quantity import amount_and_unit
    from mexpr.values.quantities.readable_units import in_one_readable_unit

    forms = [form for form in map(form_of, items) if form is not NO_FORM]
    has_times = any(
        form.notation is CLOCK and (style.is_readable or form.is_asked) for form in forms
    )
    if style.is_readable and not has_times:
        items = in_one_readable_unit(work, items)
    unit = amount_and_unit(items[0])[1]
    if has_times or stands_with_each_item(unit, style):
        return _bracketed(work, items, count, style, unit.text)
    amounts = [amount_and_unit(each)[0] for each in items]
    if forms:
        amounts = list(map(with_form, amounts, map(form_of, items)))
    shown, end = _bracketed(work, amounts, count, style)
    return with_unit_shown(shown, unit), end


def _bracketed(
    work: Work, items: Sequence[Value], count: int, style: Style, unit: str | None = None
) -> tuple[Shown, str]:
    """The first `items` of a list of `count`, and what is to follow them if some are left out."""
    texts: list[str] = []
    values: list[str] = []
    uncertainties: dict[int, str] = {}
    is_exact = is_text_exact = not work.assumed
    assumed = work.assumed
    is_plain = not (style.is_readable or style.groups_digits or style.are_digits_chosen)
    for start in range(0, len(items), _ITEMS_BETWEEN_PAUSES):
        work.pace(8 * _ITEMS_BETWEEN_PAUSES)
        for item in items[start : start + _ITEMS_BETWEEN_PAUSES]:
            if is_plain and type(item) is fmpq and (text := _short_decimal(item)):
                texts.append(text)
                values.append(text)
                continue
            shown = kinds.display(work, item, style)
            if shown.details and shown.details.uncertainty:
                uncertainties[len(texts)] = shown.details.uncertainty
            texts.append(shown.text)
            values.append(shown.value)
            is_exact &= shown.exact
            is_text_exact &= shown.is_text_exact
            assumed |= shown.assumed
        work.spend(sum(map(len, texts[start:])) // _CHARACTERS_PER_STEP)
    kept = _count_that_fits(texts, style.list_width)
    # One item alone in brackets would be a number.
    closer = ", …]" if kept < count else ",]" if count == 1 else "]"
    text = f"[{', '.join(texts[:kept])}{closer}"
    value = text if values == texts and closer == "]" else f"[{', '.join(values)}]"
    details = Details("list", value, unit, is_text_exact)
    if uncertainties:
        spreads = (uncertainties.get(at, "0") for at in range(len(texts)))
        details = details._replace(uncertainty=f"[{', '.join(spreads)}]")
    shown = Shown(text, is_exact, assumed, details)
    return shown, f" ({count:,} items)" if kept < count else ""


def _short_decimal(number: fmpq) -> str | None:
    """What programs get for the numbers that people paste, several times sooner."""
    if number.height_bits() > 64:
        return None
    numerator, denominator = int(number.p), int(number.q)
    if denominator == 1:
        return str(numerator)
    scale, rest = divmod(1_000_000, denominator)
    if rest:
        return None
    whole, decimals = divmod(abs(numerator) * scale, 1_000_000)
    return f"{'-' * (numerator < 0)}{whole}.{decimals:06}".rstrip("0")


def _count_that_fits(texts: list[str], width: int | None) -> int:
    if width is None or len(texts) <= _FEWEST_IN_CUT_LIST:
        return len(texts)
    # With its comma and space. Where the full style cuts does not depend on its grouping.
    widths = [len(text) - text.count("_") + 2 for text in texts[:width]]
    if sum(widths) <= width:
        return len(texts)
    count, used = 0, -2
    while (used := used + widths[count]) <= width - _WIDTH_OF_END:
        count += 1
    return max(count, _FEWEST_IN_CUT_LIST)
