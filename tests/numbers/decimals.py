"""Prints questions for decimals.ls, each with a tab and the answer by Python's `decimal`.

usage: decimals.py FIRST_SEED END_SEED
"""

import decimal
import math
import random
import re
import sys
from decimal import Context, Decimal
from fractions import Fraction
from random import randint

WIDE = {"Emax": decimal.MAX_EMAX, "Emin": decimal.MIN_EMIN, "traps": []}
OURS = Context(prec=34, **WIDE)
# No number in range has more digits, so the operators are exact.
decimal.setcontext(Context(prec=5000, **WIDE))
MODES = {
    "HalfEven": decimal.ROUND_HALF_EVEN,
    "HalfUp": decimal.ROUND_HALF_UP,
    "HalfDown": decimal.ROUND_HALF_DOWN,
    "Up": decimal.ROUND_UP,
    "Down": decimal.ROUND_DOWN,
    "Floor": decimal.ROUND_FLOOR,
    "Ceiling": decimal.ROUND_CEILING,
}


class Failure(Exception):
    pass


def fitted(x):
    x = OURS.plus(x)
    if x and not (x.is_finite() and -1000 <= x.adjusted() < 1000):
        raise Failure("decimal out of range")
    return x


def divisor(x):
    if not x:
        raise Failure("division by zero")
    return x


def number(text):
    return fitted(math.prod(map(Decimal, text.split("*"))))


def plain(x):
    return f"{fitted(x).normalize() + 0:f}"


def rounded(places, mode, x):
    return fitted(x.quantize(Decimal(1).scaleb(-max(-2000, min(places, 2000))), MODES[mode]))


def fixed(places, x, grouping=""):
    return f"{rounded(places, 'HalfUp', x) + 0:{grouping}.{max(places, 0)}f}"


def parse(text):
    if not re.fullmatch(r"[+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", text):
        return "None"
    # Python has a limit on the exponent, even of zero.
    if not Decimal(text.lower().split("e")[0]):
        return "0"
    x = Decimal(text)
    return plain(x) if OURS.plus(x) == x and -1000 <= x.adjusted() < 1000 else "None"


def power(count, x):
    if count == 0:
        return Decimal(1)
    result = Context(prec=200, **WIDE).power(divisor(x) if count < 0 else x, count)
    if x and not result:
        raise Failure("decimal out of range")
    return result


def allocate(places, amount, weights):
    units = abs(amount).scaleb(places)
    if min(weights) < 0:
        raise Failure("negative weight")
    total = divisor(sum(weights))
    if units % 1:
        raise Failure("the amount has more places than its parts")
    if units >= 10**34:
        raise Failure("decimal out of range")
    shares = [Fraction(int(units) * weight, total) for weight in weights]
    parts = list(map(math.floor, shares))
    for index in sorted(range(len(parts)), key=lambda at: -(shares[at] % 1))[: int(units) - sum(parts)]:
        parts[index] += 1
    return [Decimal(part).scaleb(-places).copy_sign(amount) for part in parts]


def answer(name, *words):
    if name == "parse":
        return parse(" ".join(words))
    if name == "from_float":
        return parse(words[0])
    match name, *(word if word in MODES else number(word) for word in words):
        case "+", a, b:
            return plain(OURS.add(a, b))
        case "-", a, b:
            return plain(OURS.subtract(a, b))
        case "*", a, b:
            return plain(OURS.multiply(a, b))
        case "/", a, b:
            return plain(OURS.divide(a, divisor(b)))
        case "%", a, b:
            return plain(a % divisor(b))
        case "mix", a, b, c:
            return plain(fitted(fitted(fitted(OURS.divide(a, divisor(b))) - c) * b) + fitted(a % b))
        case "compare", a, b:
            return str((int(a.compare(b)), a < b, a == b)).lower()
        case "negate", a:
            return plain(-a) + "d"
        case "abs", a:
            return plain(abs(a))
        case "pow", count, a:
            return plain(power(int(count), a))
        case "round", places, mode, a:
            return plain(rounded(int(places), mode, a))
        case "round_to", step, mode, a:
            # The distances to both neighbours are decimals too; see docs/decimals.md.
            if rest := fitted(abs(a) % abs(divisor(step))):
                fitted(abs(step) - rest)
            return plain((a / abs(divisor(step))).to_integral_value(MODES[mode]) * abs(step))
        case "to_fixed", places, a:
            return fixed(int(places), a)
        case "format", places, a:
            return fixed(int(places), a, ",").replace(",", "’").replace(".", ",")
        case ("to_int" | "from_int"), a:
            if not -(2**63) <= int(a) < 2**63:
                raise Failure("integer overflow")
            return int(a)
        case "to_float", a:
            return float(a + 0)
        case "sum", *numbers:
            total = Decimal(0)
            for each in numbers:
                total = fitted(total + each)
            return plain(total)
        case "allocate", places, amount, *weights:
            return " ".join(map(plain, allocate(int(places), amount, list(map(int, weights)))))


def ask(*words):
    words = list(map(str, words))
    try:
        result = answer(*words)
    except Failure as failure:
        result = f"fails {failure}"
    print(" ".join(words), result, sep="\t")


def one_of(*choices):
    return random.choice(choices)


def units():
    """Often where a back end changes its form, or where rounding has a tie or a carry."""
    edge = one_of(2**31, 2**53, 9 * 10**15, 2**63, 2**64, 2**96, 10 ** randint(1, 33), 5 * 10 ** randint(0, 33))
    digits = "".join(random.choices(one_of("0123456789", "09", "05", "49"), k=one_of(randint(1, 34), 34)))
    return one_of(randint(0, 9), randint(0, 99999), 2 ** randint(0, 20), edge + randint(-2, 2), int(digits), int(digits))


def literal():
    size = units()
    count = len(str(size))
    if random.random() < 0.06:
        exponent = one_of(1000, -999, randint(-999, 1000)) - count
    else:
        exponent = one_of(0, -2, -randint(0, 6), randint(-25, 6), -count, randint(-120, 40))
    x = Decimal(size * one_of(1, 1, -1)).scaleb(exponent)
    return f"{x:f}" if abs(exponent) < 40 and random.random() < 0.9 else f"{x:e}"


def money():
    return f"{Decimal(randint(-999, 10 ** randint(1, 9))).scaleb(-randint(0, 4)):f}"


def operand():
    return one_of(money, money, literal, literal, literal, lambda: f"{one_of(money, literal)()}*{money()}")()


def mistyped(text):
    at = randint(0, len(text))
    return text[:at] + one_of("", *"0.-+eE_, dx١", "e5", "e-1005", "0" * 40) + text[at + randint(0, 1) :]


def ask_at_random():
    for operator in ["+", "-", "*", "/", "%", "compare"]:
        a = operand()
        ask(operator, a, one_of(operand(), operand(), operand(), a, f"{a.split('*')[0]}*1.00"))
    ask("mix", operand(), operand(), operand())
    ask("/", money(), one_of(100, 8, "0.25", 3, 7, 365, "1.21", 0))
    ask(one_of("negate", "abs", "to_int", "to_float"), operand())
    ask("from_int", one_of(units() % 2**63, -(2**63), randint(-99, 99)))
    ask("from_float", one_of(float(money()), math.ldexp(random.random(), randint(-1074, 1023))))
    ask("pow", one_of(randint(-9, 40), randint(-400, 400), 2**63 - 1, -(2**63)), one_of(money(), operand(), "1." + "0" * 20 + "1"))
    places = one_of(2, randint(-3, 8), randint(-40, 40))
    ask("round", one_of(places, places, places, randint(-1100, 1100), 2**63 - 1, -(2**63)), one_of(*MODES), operand())
    ask("round", randint(0, 3), one_of(*MODES), f"{money()}*0.5")
    ask("round_to", one_of("0.05", "0.25", 10, money(), operand()), one_of(*MODES), operand())
    ask(one_of("to_fixed", "format"), places, operand())
    ask("parse", mistyped(one_of(money, literal)()))
    ask("sum", *(operand() for _ in range(randint(0, 5))))
    weights = [one_of(1, randint(0, 9), randint(-1, 999), randint(0, 2**60)) for _ in range(randint(1, 6))]
    ask("allocate", one_of(2, 4, 4, randint(-1, 9)), one_of(money(), f"{units()}e-4"), *weights)


for seed in range(int(sys.argv[1]), int(sys.argv[2])):
    random.seed(seed)
    ask_at_random()
