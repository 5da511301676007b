"""A list as text: whole, so that it can be pasted back, and brief for a hint."""

from collections.abc import Sequence

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.kinds import Kind, Rank, Value
from mexpr.values.shown import Details, Shown
from mexpr.values.work import Work

_WIDEST_HINT = 48
_WIDTH_OF_FIRST_ITEMS = 30
_FEWEST_IN_HINT = 3
_ITEMS_BETWEEN_PAUSES = 500
# The text is paid for by size, so that the work limit bounds it too.
_CHARACTERS_PER_STEP = 40


def show_list(work: Work, items: Sequence[Value], digits: int) -> Shown:
    first = items[0] if items else None
    if not isinstance(first, Kind) or first.rank is not Rank.QUANTITY:
        return _show_items(work, items, digits)
    from mexpr.values.quantities.display import with_unit_shown
    from mexpr.values.quantities.quantity import amount_and_unit
    from mexpr.values.units.currencies import SIGNS

    unit = amount_and_unit(first)[1]
    if unit.split or unit.text in SIGNS:
        return _show_items(work, items, digits, unit.text)
    amounts = [amount_and_unit(each)[0] for each in items]
    shown = with_unit_shown(_show_items(work, amounts, digits, has_count=False), unit)
    if (details := shown.details) and (brief := details.brief):
        details.brief = (brief[0] + _count(items), brief[1] + _count(items))
    return shown


def _show_items(
    work: Work, items: Sequence[Value], digits: int, unit: str | None = None, has_count: bool = True
) -> Shown:
    texts: list[str] = []
    values: list[str] = []
    is_exact = is_text_exact = not work.assumed
    assumed = work.assumed
    for start in range(0, len(items), _ITEMS_BETWEEN_PAUSES):
        work.pace(8 * _ITEMS_BETWEEN_PAUSES)
        for item in items[start : start + _ITEMS_BETWEEN_PAUSES]:
            if type(item) is fmpq and (text := _short_decimal(item)):
                texts.append(text)
                values.append(text)
                continue
            shown = kinds.show(work, item, digits)
            texts.append(shown.text)
            values.append(shown.value)
            is_exact &= shown.exact
            is_text_exact &= shown.is_text_exact
            assumed |= shown.assumed
        work.spend(sum(map(len, texts[start:])) // _CHARACTERS_PER_STEP)
    # One item alone in brackets would be a number.
    end = ",]" if len(items) == 1 else "]"
    whole = f"[{', '.join(texts)}{end}"
    value = whole if values == texts and end == "]" else f"[{', '.join(values)}]"
    is_brief = len(whole) > _WIDEST_HINT and len(items) > _FEWEST_IN_HINT
    count = _count_that_fits(texts) if is_brief else len(items)
    first = ", ".join(kinds.show(work, each, digits).number(True) for each in items[:count])
    details = Details("list", value, unit, is_text_exact=is_text_exact)
    if is_brief:
        end = ", …]" + _count(items) * has_count
        details.brief = (f"[{', '.join(texts[:count])}{end}", f"[{first}{end}")
    else:
        details.grouped = f"[{first}{end}"
    return Shown(whole, is_exact, assumed, details)


def _short_decimal(number: fmpq) -> str | None:
    """What `display.show` gives for the numbers that people paste, several times sooner."""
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


def _count_that_fits(texts: list[str]) -> int:
    count, width = 1, len(texts[0])
    while (width := width + 2 + len(texts[count])) <= _WIDTH_OF_FIRST_ITEMS:
        count += 1
    return max(count, _FEWEST_IN_HINT)


def _count(items: Sequence[Value]) -> str:
    return f" ({len(items):,} items)"
