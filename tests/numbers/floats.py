"""Prints questions for floats.ls, each with a tab and the answers that are right, split by ` | `.

A float is right if it is within 0.55 of a unit in the last place of a value that is computed here to
60 digits. For zeros, infinities and nan, the C library says what is right.

usage: floats.py FIRST_SEED END_SEED
"""

import math
import random
import struct
import sys
from decimal import ROUND_HALF_UP, Decimal, Overflow, getcontext, localcontext
from math import inf, nan

LIMIT = Decimal("0.55")
DIGITS = 60
# Enough to find what is left of the greatest float after its whole turns.
LONG = 400


def series(term, ratio):
    """The sum of a series in which `ratio(n)` leads from each term to the next."""
    total, n = term, 1
    while total != (total := total + (term := term * ratio(n))):
        n += 1
    return total


def atan(x):
    if abs(x) > Decimal("0.1"):
        return 2 * atan(x / (1 + (1 + x * x).sqrt()))
    return series(x, lambda n: -x * x * (2 * n - 1) / (2 * n + 1))


getcontext().prec = LONG
getcontext().traps[Overflow] = False
PI = 4 * atan(Decimal(1))
getcontext().prec = DIGITS


def sin(x, quarter_turns=0):
    with localcontext() as context:
        context.prec = LONG
        x += quarter_turns * PI / 2
        half_turns = (x / PI).to_integral_value()
        x = (x - half_turns * PI) * (-1 if half_turns % 2 else 1)
    return series(+x, lambda n: -x * x / (2 * n * (2 * n + 1)))


def atan2(y, x):
    if x == 0:
        return (PI / 2).copy_sign(y)
    return atan(y / x) + (PI.copy_sign(y) if x < 0 else 0)


def power(base, exponent):
    size = (abs(base).ln() * exponent).exp()
    return -size if base < 0 and int(exponent) % 2 else size


PRECISE = {
    "exp": Decimal.exp,
    "ln": Decimal.ln,
    "log2": lambda x: x.ln() / Decimal(2).ln(),
    "log10": Decimal.log10,
    "sin": sin,
    "cos": lambda x: sin(x, 1),
    "tan": lambda x: sin(x) / sin(x, 1),
    "asin": lambda x: atan2(x, ((1 - x) * (1 + x)).sqrt()),
    "acos": lambda x: atan2(((1 - x) * (1 + x)).sqrt(), x),
    "atan": atan,
    "atan2": atan2,
    "pow": power,
}


def by_c(name, *operands):
    """Python raises where C gives an infinity or nan."""
    x = operands[0]
    if name == "pow" and abs(x) == 1 and not math.isfinite(operands[1]):
        return nan  # As in JavaScript.
    try:
        return getattr(math, "log" if name == "ln" else name)(*operands)
    except (OverflowError, ValueError) as error:
        if isinstance(error, ValueError) and x != 0:
            return nan
        if name == "pow":
            return math.copysign(inf, x) if operands[1] % 2 == 1 else inf
        return inf if name == "exp" else -inf


def right_answers(name, *operands):
    near = by_c(name, *operands)
    if not math.isfinite(near) or not all(x != 0 and math.isfinite(x) for x in operands):
        return [near]
    exact = PRECISE[name](*map(Decimal, operands))
    near = float(exact)
    other = math.nextafter(near, inf if exact > Decimal(near) else -inf)
    unit = abs(Decimal(other) - Decimal(near))
    return [near, other] if math.isfinite(other) and abs(Decimal(other) - exact) <= LIMIT * unit else [near]


def to_fixed(places, x):
    if not math.isfinite(x):
        return {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}[str(x)]
    with localcontext() as context:
        context.prec = 2000
        rounded = Decimal(x).quantize(Decimal(1).scaleb(-max(places, 0)), ROUND_HALF_UP)
        return f"{rounded + 0:f}"


def ask(name, *operands):
    answers = [to_fixed(*operands)] if name == "to_fixed" else right_answers(name, *operands)
    print(" ".join(map(str, [name, *operands])), " | ".join(map(str, answers)), sep="\t")


def any_float():
    return struct.unpack("d", random.randbytes(8))[0]


def beside(x):
    """Anything from a step to a half away."""
    return x * (1 + random.uniform(-1, 1) * 2.0 ** -random.randint(1, 54))


def ask_at_random():
    def one_of(*choices):
        return random.choice(choices)

    uniform, whole, sign = random.uniform, random.randint, one_of(1, -1)
    small = uniform(-1, 1) * 2.0 ** -whole(0, 40)
    ask("exp", one_of(uniform(-5, 5), uniform(-750, 712), uniform(-746, -700), small))
    for name in ["ln", "log2", "log10"]:
        ask(name, one_of(uniform(0, 9), abs(any_float()), beside(1), 10.0 ** whole(0, 22), 2.0 ** whole(-1074, 1023)))
    for name in ["sin", "cos", "tan"]:
        quarter_turns = whole(1, 10 ** whole(1, 9)) * math.pi / 2
        ask(name, one_of(uniform(-7, 7), uniform(-1e7, 1e7), any_float(), small, quarter_turns, beside(quarter_turns)))
    for name in ["asin", "acos"]:
        ask(name, one_of(uniform(-1, 1), small, beside(sign), beside(sign / 2)))
    ask("atan", one_of(uniform(-2, 2), small, 1 / small, any_float()))
    x = one_of(uniform(-9, 9), any_float())
    ask("atan2", one_of(x * uniform(-3, 3), x * small, any_float()), x)
    base = one_of(uniform(0.1, 9), abs(any_float()), beside(1))
    # The second exponent spreads the results over all the floats.
    ask("pow", base, one_of(uniform(-9, 9), uniform(-750, 712) / (math.log(base) or 1)))
    ask("pow", one_of(uniform(-3, 3), float(whole(-20, 20))), float(whole(-30, 30)))
    ask("to_fixed", one_of(whole(-1, 6), whole(0, 1100)), one_of(whole(-9999, 9999) / 2 ** whole(0, 8), small, any_float()))


# Of all floats, the last is the nearest to a multiple of a quarter turn.
EDGES = [0.0, 5e-324, 2.2250738585072014e-308, 0.5, 1.0, 2.0, 3.0, 2.0**53 + 2, sys.float_info.max, inf]
EDGES += [709.782712893384, 745.1332191019411, math.pi / 2, 2.0**21, 1e22, 6381956970095103 * 2.0**797]
SPECIAL = [nan, *EDGES, *(-x for x in EDGES)]

for x in SPECIAL:
    for name in PRECISE:
        for others in [[y] for y in SPECIAL if abs(y) not in EDGES[10:]] if name in ["atan2", "pow"] else [[]]:
            ask(name, x, *others)
    ask("to_fixed", 2, x)
for seed in range(int(sys.argv[1]), int(sys.argv[2])):
    random.seed(seed)
    ask_at_random()
