"""The sheet that the speed benchmark uses. math.js reads the same text."""

# Each loan's principal comes from the loan above, so an edit reaches every line below it.
_LOAN = """\
years{n} = {years}
rate{n} = {rate} / 100 / 12
principal{n} = {price} + round(100 * offset{previous}, 2)
payment{n} = principal{n} * rate{n} / (1 - (1 + rate{n})^-(12 * years{n}))
interest{n} = payment{n} * 12 * years{n} - principal{n}
side{n} = sqrt(payment{n}^2 + interest{n} / {years})
angle{n} = atan(payment{n} / side{n}) + {n} * pi / 180
height{n} = side{n} * sin(angle{n}) + cbrt(interest{n}) * cos(angle{n})
offset{n} = abs(height{n}) / (1 + sqrt(side{n}))
max(offset{n}, offset{previous}) / exp(rate{n})
"""
LINES_PER_LOAN = _LOAN.count("\n")


def sheet_of(line_count):
    loans = (
        _LOAN.format(
            n=n,
            previous=n - 1,
            years=(10, 15, 20, 25, 30)[n % 5],
            rate=f"{2 + n * 37 % 500 / 100:.2f}",
            price=100_000 + n * 7919 % 400_000,
        )
        for n in range(1, line_count // LINES_PER_LOAN + 1)
    )
    return "offset0 = 0\n" + "".join(loans)


RUNAWAYS = (
    "run(n, k) = n < 1 ? k : run(n - 1, 2k) + run(n - 1, 2k + 1)\n"
    + "".join(f"run(60, {k})\n" for k in range(20))
    + "6 * 7\n"
)
