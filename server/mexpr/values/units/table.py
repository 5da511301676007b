"""The table of units, as text, which is the quickest form to load.

A row is `symbols | names | size | prefixes`, under a heading that starts with `#`.

- The first symbol is the one displayed. Symbols take the symbols of the prefixes, as in `km`.
- Names take the names of the prefixes, and a plural `s` unless one is given, as in `foot/feet`.
- A size is a product of exact numbers, `pi` and other units, where `/` inverts the one term that
  it touches. `[length]` is a base dimension. After `=`, the unit is shorthand for that product,
  and comes apart where a part of it cancels.
"""

UNITS = """
# Length
m | meter metre | [length] | f p n μ m c d h k M G
in | inch/inches | 2.54 cm |
ft | foot/feet | 12 in |
yd yds | yard | 3 ft |
mi | mile | 5280 ft |
thou | | 1/1000 in |
nmi NM | nautical_mile | 1852 m |
fathom | fathom | 6 ft |
chain | chain | 66 ft |
furlong | furlong | 660 ft |
micron | micron | 1 μm |
Å | angstrom ångström | 1e-10 m |
au AU | astronomical_unit | 149597870700 m |
ly | lightyear light_year | 299792458 m year /s |
pc | parsec | 648000 au /pi | k M G
dpi ppi | | 1 /in |
# Area
ha | hectare | 10000 m^2 |
acre ac | acre | 43560 ft^2 |
barn | barn | 1e-28 m^2 |
sqm | | = m^2 |
sqkm | | = km^2 |
sqin | | = in^2 |
sqft | | = ft^2 |
sqyd | | = yd^2 |
sqmi | | = mi^2 |
kcmil MCM | | 250 pi thou^2 |
# Volume
L l | liter litre | 1 dm^3 | p n μ m c d h k M
cc | | = cm^3 |
cuft | | = ft^3 |
gal | gallon | 231 in^3 |
qt | quart | 1/4 gal |
pint pt | pint | 1/8 gal |
cup | cup | 1/16 gal |
floz fl_oz | fluid_ounce | 1/128 gal |
tbsp Tbsp tbs | tablespoon | 1/2 floz |
tsp | teaspoon | 1/3 tbsp |
bbl | barrel | 42 gal |
bushel bu | bushel | 2150.42 in^3 |
imp_gal | imperial_gallon | 4.54609 L |
imp_qt | imperial_quart | 1/4 imp_gal |
imp_pint | imperial_pint | 1/8 imp_gal |
imp_floz | imperial_fluid_ounce | 1/160 imp_gal |
metric_cup | metric_cup | 250 mL |
# Mass
g | gram gramme | 1/1000 [mass] | f p n μ m k M
mcg | | = μg |
kgs | kilo | = kg |
t | tonne metric_ton | 1000 kg | M G
kilotonne | kilotonne | 1000 t |
lb lbs lbm | pound | 0.45359237 kg |
oz | ounce | 1/16 lb |
st | stone | 14 lb |
grain | grain | 1/7000 lb |
ozt | troy_ounce | 480 grain |
carat | carat | 200 mg |
short_ton | short_ton | 2000 lb |
long_ton | long_ton | 2240 lb |
slug | slug | 1 lbf s^2 /ft |
Da amu | dalton | 1.66053906892e-27 kg | k M
pcf | | = lb /ft^3 |
# Time
s sec secs | second | [time] | f p n μ m
min mins | minute | 60 s |
h hr hrs | hour | 60 min |
day d | day | 24 h |
week wk wks | week | 7 day |
fortnight | fortnight | 14 day |
month mo | month | 1/12 year |
year yr yrs | year annum | 365.25 day |
decade | decade | 10 year |
century | century/centuries | 100 year |
Myr | | 1e6 year |
Gyr | | 1e9 year |
# Angle
rad | radian | 1 | n μ m
° deg | degree | 1/180 pi |
arcmin | arcminute | 1/60 ° |
arcsec | arcsecond | 1/3600 ° |
gon grad | gradian | 1/200 pi |
rev | revolution turn | 2 pi |
sr | steradian | 1 |
# Ratio
ppm | | 1e-6 |
ppb | | 1e-9 |
# Frequency
Hz | hertz/hertz | 1 /s | μ m k M G T P
rpm RPM | | = rev /min |
bpm | | 1 /min |
# Speed and acceleration
mph MPH | | = mi /h |
kph kmh kmph | | = km /h |
kn | knot | 1 nmi /h |
gn | | 9.80665 m /s^2 |
# Flow and fuel
gpm GPM | | = gal /min |
lpm LPM | | = L /min |
cfm CFM | | = ft^3 /min |
cfs | | = ft^3 /s |
mpg MPG | | = mi /gal |
# Force
N | newton | 1 kg m /s^2 | p n μ m da k M G
gf | gram_force/grams_force | 1 g gn |
kgf | kilogram_force/kilograms_force | 1 kg gn |
tf | tonne_force/tonnes_force | 1000 kgf |
lbf | pound_force/pounds_force | 1 lb gn |
ozf | ounce_force/ounces_force | 1/16 lbf |
kip | kip | 1000 lbf |
dyn | dyne | 1e-5 N |
plf | | = lbf /ft |
klf | | = kip /ft |
# Pressure
Pa | pascal | 1 N /m^2 | μ m h k M G
bar | bar | 100000 Pa | μ m k
atm | atmosphere | 101325 Pa |
Torr torr | | 1/760 atm | m
mmHg | | 133.322387415 Pa |
inHg | | 25.4 mmHg |
mmH2O | | 9.80665 Pa |
cmH2O | | 10 mmH2O |
mH2O mWC | | 1000 mmH2O |
inH2O | | 25.4 mmH2O |
psi PSI | | = lbf /in^2 |
ksi | | = kip /in^2 |
psf | | = lbf /ft^2 |
ksf | | = kip /ft^2 |
# Energy and torque
J | joule | 1 N m | f p n μ m k M G T P E
Wh | watthour watt_hour | = W h | m k M G T P
eV | electronvolt | 1.602176634e-19 J | μ m k M G T
cal | calorie | 4.184 J | k M G
Cal | Calorie | = kcal |
BTU Btu btu | | 1055.05585262 J | k
MMBtu MMBTU | | 1e6 BTU |
therm | therm | 100000 BTU |
erg | erg | 1e-7 J |
Nm | | = N m | m k M
Nmm | | = N mm |
ftlb ftlbf | | = ft lbf |
inlb inlbf | | = in lbf |
# Power
W | watt | 1 J /s | f p n μ m k M G T P
hp HP | horsepower/horsepower | 550 ft lbf /s |
PS | metric_horsepower/metric_horsepower | 75 kgf m /s |
VA | | 1 V A | m k M G
VAR | | 1 V A | k M
TR | refrigeration_ton | 12000 BTU /h |
# Electricity and magnetism
A | ampere amp | [current] | f p n μ m k M
C | coulomb | 1 A s | f p n μ m k
Ah | amphour amp_hour | = A h | μ m k
V | volt | 1 W /A | p n μ m k M G
Ω ohm Ohm ohms Ohms | ohm | 1 V /A | n μ m k M G T
S | siemens/siemens | 1 A /V | p n μ m k M
F | farad | 1 C /V | f p n μ m
H | henry/henries | 1 V s /A | p n μ m
Wb | weber | 1 V s | n μ m
T | tesla | 1 Wb /m^2 | p n μ m
gauss | gauss/gauss | 1e-4 T |
# Temperature
K | kelvin | [temperature] | n μ m
°C degC celsius Celsius | | 1 K |
°F degF fahrenheit Fahrenheit | | 5/9 K |
degR °R | rankine | 5/9 K |
Δ°C ΔdegC delta_degC | | 1 K |
Δ°F ΔdegF delta_degF | | 5/9 K |
# Chemistry and fluids
mol | mole | [amount] | f p n μ m k
M molar | | = mol /L | p n μ m
kat | katal | 1 mol /s | n μ m
poise | poise/poise | 1/10 Pa s |
cP | centipoise/centipoise | 1/100 poise |
St | stokes/stokes | 1 cm^2 /s | c
# Light
cd | candela | [luminosity] | m
lm | lumen | 1 cd sr | k
lx | lux/lux | 1 lm /m^2 | k
nit | nit | 1 cd /m^2 |
fc | footcandle | 1 lm /ft^2 |
# Radiation
Bq | becquerel | 1 /s | m k M G T
Ci | curie | 3.7e10 Bq | p n μ m k
Gy | gray | 1 J /kg | μ m c k
Sv | sievert | 1 J /kg | n μ m
rem | | 1/100 Sv | m
# Information
bit b bits | bit | [information] | k M G T P E Ki Mi Gi Ti Pi
B | byte octet | 8 bit | k M G T P E Z Ki Mi Gi Ti Pi Ei Zi
bps | | = bit /s | k M G T
Bps | | = B /s | k M G T
"""

# Each prefix has its symbol, its name and its size.
PREFIXES = {
    "f": ("femto", 10, -15),
    "p": ("pico", 10, -12),
    "n": ("nano", 10, -9),
    "μ": ("micro", 10, -6),
    "m": ("milli", 10, -3),
    "c": ("centi", 10, -2),
    "d": ("deci", 10, -1),
    "da": ("deca", 10, 1),
    "h": ("hecto", 10, 2),
    "k": ("kilo", 10, 3),
    "M": ("mega", 10, 6),
    "G": ("giga", 10, 9),
    "T": ("tera", 10, 12),
    "P": ("peta", 10, 15),
    "E": ("exa", 10, 18),
    "Z": ("zetta", 10, 21),
    "Ki": ("kibi", 2, 10),
    "Mi": ("mebi", 2, 20),
    "Gi": ("gibi", 2, 30),
    "Ti": ("tebi", 2, 40),
    "Pi": ("pebi", 2, 50),
    "Ei": ("exbi", 2, 60),
    "Zi": ("zebi", 2, 70),
}

# Where each scale of temperature has its zero, in kelvins.
ZEROS = {"°C": "5463/20", "°F": "45967/180"}

# Spellings outside the rules, and the symbol that each stands for.
IRREGULAR = {
    "KB": "kB",
    "KBps": "kBps",
    "Kb": "kbit",
    "Kbit": "kbit",
    "Kbps": "kbps",
    "kilohm": "kΩ",
    "megohm": "MΩ",
}

# Words that are displayed without an `s`, however many there are.
INVARIABLE = frozenset({"bar", "bit", "erg", "kip"})

# Alone, `b` is likelier a forgotten variable than a bit.
ONLY_WITH_PREFIX = frozenset({"b"})

# Spellings that people use for several units, with those units, likeliest first.
AMBIGUOUS = {
    "ton": ("tonne", "short_ton", "long_ton"),
    "tons": ("tonnes", "short_tons", "long_tons"),
    "mil": ("thou", "mm", "mL", "million"),
    "mils": ("thou", "mm", "mL"),
    "mb": ("MB", "Mbit", "mbar"),
    "gb": ("GB", "Gbit"),
    "tb": ("TB", "Tbit"),
    "mbps": ("Mbit/s", "MB/s"),
    "gbps": ("Gbit/s", "GB/s"),
    "kt": ("knot", "kilotonne"),
}

# Words that change the unit after them: `sq ft`, `fl oz`.
POWER_WORDS = {"sq": 2, "square": 2, "cu": 3, "cubic": 3}
FLUID_WORDS = frozenset({"fl", "fluid"})
