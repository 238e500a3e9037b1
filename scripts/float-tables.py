#!/usr/bin/env python3
"""Writes the tables of the float functions, for Rust and for JavaScript. It needs mpmath.

With --check it only says whether both files are current.
"""

import sys
import textwrap
from pathlib import Path

from mpmath import asin, atan, chebyfit, floor, ln, mp, mpf, nint, pi, sinpi, sqrt, tan

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "The constants of the float functions. `scripts/float-tables.py` writes this file."
mp.prec = 1500


def on_grid(value, bits):
    """The nearest multiple of 2^-bits."""
    return nint(value * 2**bits) / 2**bits


def pair(value, bits, digits=17):
    """A multiple of 2^-bits, and the rest to as many digits as matter."""
    # What is zero or whole comes from mpmath with an error in its last bits.
    value = on_grid(value, 200)
    head = on_grid(value, bits)
    return float(head), float(f"{float(value - head):.{digits}g}")


def with_relative_error(value):
    return float(value), float(f"{float(value / float(value) - 1):.4g}")


def step_parts():
    first = on_grid(pi / 64, 31)
    return [float(first), *pair(pi / 64 - first, 57)]


def arcsine_series():
    def rest(square):
        return (asin(sqrt(square)) / sqrt(square) - 1 - square / 6) / square**2

    return [float(term) for term in reversed(chebyfit(rest, [0, 0.25], 13))]


def digits_after_point(value, count):
    return [float(floor(value * 2 ** (24 * place)) % 2**24) for place in range(1, count + 1)]


# The name in Rust, its type there, the name in JavaScript, what it holds, and the numbers.
CONSTANTS = [
    ("LN_2", "Pair", "ln2", "ln 2. The first part times any 17 bits is exact.", pair(ln(2), 36)),
    ("INVERSE_LN_2", "Pair", "inverseLn2", "1 / ln 2, as a head and the rest.", pair(1 / ln(2), 25)),
    ("INVERSE_LN_10", "Pair", "inverseLn10", "1 / ln 10, as a head and the rest.", pair(1 / ln(10), 27)),
    ("TURN", "Pair", "turn", "2π, as a head and the rest.", pair(2 * pi, 23)),
    ("RIGHT_ANGLE", "Pair", "rightAngle", "π / 2, as a multiple of 2^-24 and the rest.", pair(pi / 2, 24)),
    ("STEP", "f64", "step", "π / 64. The first two parts times any 26 bits are exact.", step_parts()),
    (
        "POWERS_OF_TWO", "(f64, f64)", "powersOfTwo",
        "2^(j / 64) for j from 0 to 63, and the fraction of it that rounding lost.",
        [with_relative_error(2 ** (mpf(j) / 64)) for j in range(64)],
    ),
    (
        "LOGARITHMS", "Pair", "logarithms",
        "ln (128 / n) for n from 91 to 181, as a multiple of 2^-36 and the rest.",
        [pair(ln(mpf(128) / n), 36, 13) for n in range(91, 182)],
    ),
    (
        "SINES", "Pair", "sines",
        "sin (j π / 64) for j from 0 to 127, as a multiple of 2^-16 and the rest.",
        [pair(sinpi(mpf(j) / 64), 16, 15) for j in range(128)],
    ),
    (
        "TANGENTS", "Pair", "tangents",
        "tan (j π / 64) for j from -16 to 15, as a multiple of 2^-12 and the rest.",
        [pair(tan(j * pi / 64), 12) for j in range(-16, 16)],
    ),
    (
        "ARCTANGENTS", "Pair", "arctangents",
        "atan (j / 16) for j from -16 to 16, as a multiple of 2^-24 and the rest.",
        [pair(atan(mpf(j) / 16), 24, 14) for j in range(-16, 17)],
    ),
    (
        "ARCSINE_SERIES", "f64", "arcsineSeries",
        "(asin s - s - s^3 / 6) / s^5 for s up to 1/2, as a Chebyshev fit in rising powers of s^2.",
        arcsine_series(),
    ),
    (
        "TURNS_IN_A_RADIAN", "f64", "turnsInARadian",
        "1 / 2π in digits of 24 bits, of which the first three stand before the point.",
        [0.0] * 3 + digits_after_point(1 / (2 * pi), 50),
    ),
]


def lines(items, indent):
    # A space inside an item is hidden from the wrapping.
    text = " ".join(item.replace(" ", "~") + "," for item in items)
    wrapped = textwrap.fill(text, 100, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)
    return f"[\n{wrapped.replace('~', ' ')}\n]"


def rust():
    text = f"//! {NOTICE}\n\nuse crate::pair::Pair;\n"
    for name, kind, _, meaning, value in CONSTANTS:
        prefix = "Pair" if kind == "Pair" else ""
        if isinstance(value, tuple):
            definition = f"const {name}: {kind} = {prefix}{value}"
        else:
            items = lines([f"{prefix}{item}" for item in value], "    ")
            definition = f"const {name}: &[{kind}; {len(value)}] = &{items}"
        text += f"\n/// {meaning}\npub {definition};\n"
    return text


def javascript():
    text = f"// {NOTICE}\n// A table holds the two parts of each entry side by side.\n"
    for _, _, name, meaning, value in CONSTANTS:
        numbers = [part for item in value for part in (item if isinstance(item, tuple) else [item])]
        items = [str(number).removesuffix(".0") for number in numbers]
        array = lines(items, "  ") if len(items) > 3 else f"[{', '.join(items)}]"
        text += f"\n/** {meaning} */\nexport const ${name} = {array};\n"
    return text


for path, text in [("floats/src/tables.rs", rust()), ("transpile/src/js/helpers/floats/tables.js", javascript())]:
    if "--check" not in sys.argv:
        (ROOT / path).write_text(text, encoding="utf-8")
    elif (ROOT / path).read_text(encoding="utf-8") != text:
        sys.exit(f"{path} is not what scripts/float-tables.py writes")
