"""The functions of Python, its standard library and NumPy, without the name of their module."""

from mexpr.diagnostics.foreign.translating.functions import Functions

FUNCTIONS = Functions("""
abs sqrt cbrt exp expm1 log1p log2 log10 floor ceil trunc sign sin cos tan asin acos atan atan2
sinh cosh tanh asinh acosh atanh degrees radians factorial gcd lcm hypot gamma lgamma erf erfc
min max sum len mean median stdev variance cumsum round pmt pv fv nper rate irr
log(a) = ln(a)
log(a, b) = log(a, b)
pow|power(a, b) = a^b
pow(a, b, c) = a^b mod c
int|fix(a) = trunc(a)
float|Decimal|Fraction|array|asarray|list(a) = a
Fraction|divide(a, b) = a / b
bool(a) = a != 0
fabs|absolute(a) = abs(a)
fsum|.sum(a) = sum(a)
prod|.prod(a) = product(a)
fmean|average|.mean(a) = mean(a)
amin|.min(a) = min(a)
amax|.max(a) = max(a)
sorted|sort(a) = sort(a)
reversed|flip(a) = reverse(a)
isqrt(a) = floor(sqrt(a))
exp2(a) = 2^a
square(a) = a^2
fmod(a, b) = a - b * trunc(a / b)
mod(a, b) = a mod b
floor_divide(a, b) = floor(a / b)
copysign(a, b) = if(b < 0, -abs(a), abs(a))
ldexp(a, b) = a * 2^b
comb|binom|binomial(a, b) = ncr(a, b)
perm(a, b) = npr(a, b)
perm(a) = factorial(a)
gammaln(a) = lgamma(a)
arcsin(a) = asin(a)
arccos(a) = acos(a)
arctan(a) = atan(a)
arctan2(a, b) = atan2(a, b)
arcsinh(a) = asinh(a)
arccosh(a) = acosh(a)
arctanh(a) = atanh(a)
deg2rad(a) = radians(a)
rad2deg(a) = degrees(a)
clip(a, b, c) = clamp(a, b, c)
around(all) = round(all)
where(a, b, c) = if(a, b, c)
minimum(a+, b+) = min(a, b)
maximum(a+, b+) = max(a, b)
minimum(a, b) = (a + b - abs(a - b)) / 2
maximum(a, b) = (a + b + abs(a - b)) / 2
dot(a, b) = sum(a * b)
norm(a) = hypot(a)
pstdev|std(a) = stdevp(a)
std(a, ddof=0) = stdevp(a)
std(a, ddof=1) = stdev(a)
pvariance|var(a) = stdevp(a)^2
var(a, ddof=1) = variance(a)
geometric_mean(a) = root(product(a), len(a))
percentile(a, b) = percentile(a, b / 100)
quantile(a, b) = percentile(a, b)
correlation(a, b) = correl(a, b)
npv(a, b) = npv(a, b) * (1 + a)
norm.cdf(all) = normcdf(all)
norm.ppf(all) = norminv(all)
range(a) = 0..a - 1
range(a, b) = a..b - 1
range(a, b, c+) = range(a, b - 1, c)
""")

CONSTANTS = {"pi": "pi", "e": "e", "E": "e", "tau": "(2 * pi)"}
