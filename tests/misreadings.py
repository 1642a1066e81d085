"""Ways in which a port may get one field of a card wrong, at some boundary and nowhere else.

Each takes the number that is punched, and gives the one that the port goes on with.
"""

import struct
from fractions import Fraction


def single(value):
    return Fraction(struct.unpack("f", struct.pack("f", value))[0])


OF_MONEY = {
    "nine columns": lambda amount: int(f"{amount:10}"[1:]),
    "no minus sign": abs,
    "nothing below zero": lambda amount: max(amount, 0),
    "zero as no limit": lambda amount: amount or 10**10,
    "zero as no floor": lambda amount: amount or -(10**10),
    "single precision": lambda amount: int(single(amount)),
    "31 bits": lambda amount: (amount + 2**31) % 2**32 - 2**31,
    "32 bits": lambda amount: amount % 2**32 if amount > 0 else amount,
    "a ceiling of 31 bits": lambda amount: min(amount, 2**31 - 1),
    "a dollar more": lambda amount: amount + 1,
    "a dollar less": lambda amount: amount - 1,
}
OF_A_BENEFIT = {
    "no minus sign": abs,
    "nothing below zero": lambda benefit: max(benefit, 0),
    "zero as no plan": lambda benefit: benefit or -999,
    "three decimals": lambda benefit: round(benefit, 3),
    "six decimals": lambda benefit: round(benefit, 6),
    "single precision": single,
    "thousandths in 31 bits": lambda benefit: min(benefit, Fraction(2**31 - 1, 1000)),
}
OF_A_COUNT = {
    "two digits": lambda count: count % 100,
    "at most 100": lambda count: min(count, 100),
    "one as none": lambda count: count if count > 1 else 0,
}
BY_FIELD = {
    **dict.fromkeys(("budget", "minimum", "maximum", "cost"), OF_MONEY),
    **dict.fromkeys(("districts", "plans"), OF_A_COUNT),
    "benefit": OF_A_BENEFIT,
}
