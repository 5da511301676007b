"""Fuzzes the reader of data files: `python -m tests.datafiles.fuzz COUNT [FIRST_SEED]`.

Every other input is a table with known values, saved in a random way. It must give those values or
a message. The rest are such files after random damage, which must give a table or a message.
"""

import datetime
import random
import sys
from fractions import Fraction

from mexpr.evaluation.data_files import read
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.results import FileResult
from mexpr.values.faults import Fault
from mexpr.values.kinds import magnitude_of
from mexpr.values.style import READABLE
from mexpr.values.tables.faults import AmbiguousCell
from mexpr.values.tables.view import view_of
from mexpr.values.work import Work

NAMES = ["bolt", "IPE 300", "a,b", "x;y", 'say "hi"', "two\nlines", "Größe", "M8"]
DAMAGE = [
    *'",;\t|\n\r.-+()[]%$€0159eE/: \x00\x1b\u202f²',
    "kg",
    "n/a",
    "sep=",
    "```",
    "Total",
    "°C",
]
DAMAGE += ["1,200", "03/04/27", "1e999", "Mar ", " ft 2 in", "---", "true", "8:30", "\ud7ff"]


def _number(rng, decimal, group):
    places = rng.choice([0, 1, 2, 3, 3, 4])
    digits = rng.randint(-(10**3), 10 ** rng.randint(1, 8))
    whole, rest = divmod(abs(digits), 10**places)
    text = "-" * (digits < 0) + f"{whole:,}".replace(",", group)
    return Fraction(digits, 10**places), text + (f"{decimal}{rest:0{places}}" if places else "")


def _date(rng, pattern):
    day = datetime.date(2027, 1, 1) + datetime.timedelta(rng.randrange(365))
    return day, day.strftime(pattern)


def saved_table(rng):
    """A file's text, and the values of its columns of numbers and dates, by name."""
    delimiter, decimal = rng.choice([",.", ";,", "\t.", ";.", ",,", "\t,"])
    # With commas or tabs between the cells, `1.200` alone is taken for a decimal.
    group = rng.choice(["", "", " ", "," if decimal == "." else "." * (delimiter == ";")])
    pattern = rng.choice(["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d %b %Y"])
    count, width = rng.randint(1, 4), rng.randint(1 + (group == "."), 3)
    columns = [("name", [(None, rng.choice(NAMES)) for _ in range(count)])] * rng.randrange(2)
    for name in "abc"[:width]:
        if rng.random() < 0.2:
            columns.append((name, [_date(rng, pattern) for _ in range(count)]))
        else:
            suffix, cells = rng.choice(["", "", " kg", " €"]), range(count)
            numbers = [_number(rng, decimal, group) for _ in cells]
            columns.append((name, [(value, text + suffix) for value, text in numbers]))
    rng.shuffle(columns)
    rows = [*zip(*([name, *(text for _, text in cells)] for name, cells in columns), strict=True)]
    quotes_all, padding = rng.random() < 0.2, delimiter * (rng.random() < 0.2)

    def quoted(cell):
        needs_quotes = quotes_all or any(each in cell for each in (delimiter, '"', "\n"))
        return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell

    lines = [delimiter.join(map(quoted, row)) + padding for row in rows]
    lines.insert(rng.randint(1, len(lines)), rng.choice(["", delimiter * (len(columns) - 1)]))
    lines[:0] = rng.choice([[], [], ["Results", ""], ["Run 3" + delimiter * len(columns), ""]])
    values = {name: [value for value, _ in cells] for name, cells in columns if name != "name"}
    return rng.choice(["\n", "\r\n"]).join(lines), values


def damaged(rng, text):
    for _ in range(rng.randint(1, 5)):
        start = rng.randint(0, len(text))
        end = start + rng.choice([0, 0, 1, 1, 3, 20])
        text = text[:start] + rng.choice(["", *DAMAGE]) + text[end:]
    return text


def _work():
    work = Work()
    work.restart(128)
    return work


def _plain(cell):
    if isinstance(cell, str) or hasattr(cell, "day"):
        return getattr(cell, "day", cell)
    return Fraction(str(magnitude_of(cell)))


def check_saved(text, values):
    try:
        table = read(_work(), FileResult("a.csv", text.encode()), (), Machine.literal_value)
    except AmbiguousCell:
        return
    for name, expected in values.items():
        cells = table.column_called(name).cells_at(_work(), table.rows)
        assert list(map(_plain, cells)) == expected


def check_damaged(text):
    file = FileResult("a.csv", text.encode())
    try:
        table = read(_work(), file, (), Machine.literal_value)
    except Fault:
        return
    assert table.display(_work(), READABLE).text.isprintable() or not text.isascii()
    assert len({len(each.cells) for each in view_of(table, READABLE)}) == 1
    for column in table.columns:
        try:
            table.values_of(_work(), column)
        except Fault as fault:
            if location := getattr(fault, "location", None):
                assert 0 <= location.start <= location.end <= len(text)


def check(seed):
    rng = random.Random(seed)
    text, values = saved_table(rng)
    try:
        if seed % 2:
            check_damaged(text := damaged(rng, text))
        else:
            check_saved(text, values)
    except Exception as failure:
        failure.add_note(f"Seed {seed}: {text!r}")
        raise


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    failures = 0
    for seed in range(first, first + count):
        try:
            check(seed)
        except Exception as failure:
            failures += 1
            print(repr(failure), *failure.__notes__, flush=True)
    print(f"{failures} failures in {count:,} inputs")
