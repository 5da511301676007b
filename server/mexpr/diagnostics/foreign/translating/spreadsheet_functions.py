"""The functions of spreadsheets, by their English names."""

from mexpr.diagnostics.foreign.translating.functions import Functions

FUNCTIONS = Functions("""
ABS SIGN SQRT EXP LN LOG10 SIN COS TAN SEC CSC COT ASIN ACOS ATAN SINH COSH TANH ASINH ACOSH ATANH
DEGREES RADIANS GCD LCM GAMMA ERFC MIN MAX SUM PRODUCT MEDIAN STDEV MOD ROUND
PMT PV FV NPER RATE NPV IRR SLOPE INTERCEPT CORREL PERCENTILE STDEVP
PI() = pi
TRUE() = true
FALSE() = false
IF(a, b, c) = if(a, b, c)
IF(a, b) = if(a, b, 0)
NOT(a) = not a
XOR(a, b) = (not a) != (not b)
ISEVEN(a) = trunc(a) mod 2 == 0
ISODD(a) = trunc(a) mod 2 == 1
POWER(a, b) = a^b
SQRTPI(a) = sqrt(a * pi)
LOG(a) = log10(a)
LOG(a, b) = log(a, b)
INT(a) = floor(a)
QUOTIENT(a, b) = trunc(a / b)
TRUNC|ROUNDDOWN(a) = trunc(a)
TRUNC|ROUNDDOWN(a, 0) = trunc(a)
TRUNC|ROUNDDOWN(a, b) = trunc(a * 10^b) / 10^b
ROUNDUP(a+) = ceil(a)
ROUNDUP(a+, 0) = ceil(a)
ROUNDUP(a+, b) = ceil(a * 10^b) / 10^b
ROUNDUP(a) = sign(a) * ceil(abs(a))
ROUNDUP(a, 0) = sign(a) * ceil(abs(a))
ROUNDUP(a, b) = sign(a) * ceil(abs(a) * 10^b) / 10^b
MROUND(a, b) = round(a / b) * b
CEILING|CEILING.MATH|CEILING.PRECISE|ISO.CEILING(a) = ceil(a)
CEILING|CEILING.MATH|CEILING.PRECISE|ISO.CEILING(a, 1) = ceil(a)
CEILING|CEILING.MATH|CEILING.PRECISE|ISO.CEILING(a, b+) = ceil(a / b) * b
CEILING(a, b) = ceil(a / b) * b
CEILING.MATH|CEILING.PRECISE|ISO.CEILING(a, b) = ceil(a / abs(b)) * abs(b)
FLOOR|FLOOR.MATH|FLOOR.PRECISE(a) = floor(a)
FLOOR|FLOOR.MATH|FLOOR.PRECISE(a, 1) = floor(a)
FLOOR|FLOOR.MATH|FLOOR.PRECISE(a, b+) = floor(a / b) * b
FLOOR(a, b) = floor(a / b) * b
FLOOR.MATH|FLOOR.PRECISE(a, b) = floor(a / abs(b)) * abs(b)
EVEN(a) = sign(a) * 2 * ceil(abs(a) / 2)
ODD(a) = if(a < 0, -1, 1) * (2 * ceil((abs(a) + 1) / 2) - 1)
ATAN2(a, b) = atan2(b, a)
ACOT(a) = pi / 2 - atan(a)
COTH(a) = 1 / tanh(a)
SECH(a) = 1 / cosh(a)
CSCH(a) = 1 / sinh(a)
FACT(a) = factorial(a)
COMBIN(a, b) = ncr(a, b)
COMBINA(a, b) = ncr(a + b - 1, b)
PERMUT(a, b) = npr(a, b)
PERMUTATIONA(a, b) = a^b
GAMMALN|GAMMALN.PRECISE(a) = lgamma(a)
ERF|ERF.PRECISE(a) = erf(a)
ERF(a, b) = erf(b) - erf(a)
BITAND(a, b) = a & b
BITOR(a, b) = a | b
BITXOR(a, b) = a xor b
BITLSHIFT(a, b) = a << b
BITRSHIFT(a, b) = a >> b
AVERAGE(all) = mean(all)
COUNT(a) = len(a)
COUNT(all) = len([all])
SUMSQ(all) = hypot(all)^2
SUMPRODUCT(a) = sum(a)
SUMPRODUCT(a, b) = sum(a * b)
SUMPRODUCT(a, b, c) = sum(a * b * c)
GEOMEAN(a) = root(product(a), len(a))
GEOMEAN(all) = root(product(all), len([all]))
STDEV.S(all) = stdev(all)
STDEV.P(all) = stdevp(all)
VAR|VAR.S(all) = variance(all)
VARP|VAR.P(all) = stdevp(all)^2
PERCENTILE.INC(a, b) = percentile(a, b)
QUARTILE|QUARTILE.INC(a, b) = percentile(a, b / 4)
SMALL(a, b) = percentile(a, (b - 1) / (len(a) - 1))
LARGE(a, b) = percentile(a, 1 - (b - 1) / (len(a) - 1))
PEARSON(a, b) = correl(a, b)
RSQ(a, b) = correl(a, b)^2
FORECAST|FORECAST.LINEAR(a, b, c) = intercept(b, c) + slope(b, c) * a
STANDARDIZE(a, b, c) = (a - b) / c
NORMSDIST|NORM.S.DIST(a) = normcdf(a)
NORM.S.DIST(a, true) = normcdf(a)
NORM.S.DIST(a, 1) = normcdf(a)
NORM.S.DIST(a, false) = exp(-a^2 / 2) / sqrt(2 * pi)
NORM.S.DIST(a, 0) = exp(-a^2 / 2) / sqrt(2 * pi)
NORMDIST|NORM.DIST(a, b, c, true) = normcdf(a, b, c)
NORMDIST|NORM.DIST(a, b, c, 1) = normcdf(a, b, c)
NORMDIST|NORM.DIST(a, b, c, false) = exp(-((a - b) / c)^2 / 2) / (c * sqrt(2 * pi))
NORMDIST|NORM.DIST(a, b, c, 0) = exp(-((a - b) / c)^2 / 2) / (c * sqrt(2 * pi))
NORMSINV|NORM.S.INV(a) = norminv(a)
NORMINV|NORM.INV(a, b, c) = norminv(a, b, c)
BINOMDIST|BINOM.DIST(a, b, c, false) = ncr(b, a) * c^a * (1 - c)^(b - a)
BINOMDIST|BINOM.DIST(a, b, c, 0) = ncr(b, a) * c^a * (1 - c)^(b - a)
POISSON|POISSON.DIST(a, b, false) = b^a * exp(-b) / factorial(a)
EFFECT(a, b) = (1 + a / b)^b - 1
NOMINAL(a, b) = b * (root(1 + a, b) - 1)
RRI(a, b, c) = (c / b)^(1 / a) - 1
PDURATION(a, b, c) = ln(c / b) / ln(1 + a)
SLN(a, b, c) = (a - b) / c
IPMT(a, b, c, d) = fv(a, b - 1, pmt(a, c, d), d) * a
PPMT(a, b, c, d) = pmt(a, c, d) - fv(a, b - 1, pmt(a, c, d), d) * a
DAYS(a, b) = a - b
EDATE(a, b) = a + b * 1 month
""")

# Common ones that we lack. Naming them keeps a look-alike of ours from being suggested.
MISSING = frozenset(
    name
    for line in (
        "VLOOKUP HLOOKUP XLOOKUP LOOKUP INDEX MATCH OFFSET INDIRECT SUBTOTAL IFERROR IFNA ISBLANK",
        "SUMIF SUMIFS COUNTIF COUNTIFS COUNTA AVERAGEIF AVERAGEIFS MINIFS MAXIFS MINA MAXA RANK",
        "RAND RANDBETWEEN MODE XIRR XNPV MIRR CUMIPMT CUMPRINC DATEDIF NETWORKDAYS EOMONTH",
        "CONCATENATE CONCAT TEXT CONVERT",
    )
    for name in line.split()
)
