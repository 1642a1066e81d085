"""Usage: python check_certificate.py certificate.json (0 proved, 1 false, 2 not proved)

The claim: no choice of one plan in each district, within its bounds and the budget, has more
benefit than the allocation given; or, if the status is "infeasible", no such choice exists.
The proof: at any price p >= 0, a plan's worth is its benefit - p * cost, and its penalty is how far
that falls short of its district's best. An affordable allocation yields at most p * budget + the
best worths - its penalties. Every allocation for which that leaves hope is tried.
"""

import json
import math
import sys
from fractions import Fraction
from typing import Any

MOST_WORK = 10_000_000  # partial allocations: some seconds


def number(value: Any) -> Fraction:
    if type(value) not in (int, Fraction):
        raise ValueError(f"{value!r} is not a number")
    return Fraction(value)


def check(claim: Any) -> tuple[int, str]:
    budget, price = number(claim["budget"]), abs(Fraction(*map(number, claim["price"])))
    listed, allowed = [], []
    for district in claim["districts"]:
        plans = [(number(plan["cost"]), number(plan["benefit"])) for plan in district["plans"]]
        low = -math.inf if district["minimum"] is None else number(district["minimum"])
        high = math.inf if district["maximum"] is None else number(district["maximum"])
        listed.append(dict(enumerate(plans, start=1)))
        allowed.append([plan for plan in plans if low <= plan[0] <= high])
    if {"optimal": False, "infeasible": True}[claim["status"]]:
        if all(allowed) and sum(min(plans)[0] for plans in allowed) <= budget:
            return 1, "FALSE: the cheapest plans fit the budget."
        return 0, "Proved: no allocation keeps to the bounds and the budget."
    chosen: list[Any] = list(map(dict.get, listed, claim["allocation"]))
    if len(claim["allocation"]) != len(listed) or not all(map(list.count, allowed, chosen)):
        return 1, "FALSE: the allocation is not one plan within the bounds of each district."
    cost, benefit = map(sum, zip(*chosen, strict=True))
    if cost > budget or (cost, benefit) != (claim["total_cost"], claim["total_benefit"]):
        return 1, "FALSE: the allocation is over the budget, or does not have the totals given."
    # From here on a plan is a move away from the chosen one, in whole steps of money and of gain.
    pairs = zip(allowed, chosen, strict=True)
    moves = [[(c - c0, b - b0) for c, b in plans] for plans, (c0, b0) in pairs]
    money, gain = (step([move[at] for each in moves for move in each]) for at in (0, 1))
    whole = [[(c // money, b // gain) for c, b in each] for each in moves]
    return search(whole, (budget - cost) // money, *(price * money / gain).as_integer_ratio())


def step(values: list[Fraction]) -> Fraction:
    """The largest amount that divides them all."""
    common = math.lcm(*(value.denominator for value in values))
    return Fraction(math.gcd(*(int(value * common) for value in values)) or 1, common)


def search(districts: list[list[tuple[int, int]]], spare: int, p: int, q: int) -> tuple[int, str]:
    """Can a move in each district cost at most `spare` in all, and gain? The price is p / q."""
    best = [max(q * b - p * c for c, b in moves) for moves in districts]  # worths, times q
    room = p * spare + sum(best) - q  # the most penalty that goes with a gain of one step
    stages = []
    for moves, most in zip(districts, best, strict=True):
        ranked = sorted((most - q * b + p * c, c, b) for c, b in moves)
        stages.append((-most, ranked[1:2], [move for move in ranked if move[0] <= room]))
    states, work = [(0, 0, 0)], 0  # penalty, cost and gain, with later districts left as chosen
    for *_, kept in sorted(stages):  # any order is sound; this one takes the doubtful ones first
        if (work := work + len(states) * len(kept)) > MOST_WORK:
            return 2, "Not proved: it is too much work."
        grown = [(n + m, c + d, b + g) for m, d, g in kept for n, c, b in states if n + m <= room]
        states = []
        for state in sorted(grown, key=lambda state: (state[1], -state[2])):
            if not states or state[2] > states[-1][2]:  # or else one as cheap gains as much
                states.append(state)
        if any(cost <= spare and gain > 0 for _, cost, gain in states):
            return 1, "FALSE: another allocation within the budget has more benefit."
    return 0, "Proved: the allocation keeps to the bounds and the budget, and none is better."


def decimal(text: str) -> Fraction:
    if abs(int(text.lower().partition("e")[2] or 0)) > 999:
        raise ValueError(f"{text} is out of range")
    return Fraction(text)


def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any] | None:
    return dict(pairs) if len(dict(pairs)) == len(pairs) else None  # a key twice is unreadable


if __name__ == "__main__":
    try:
        with open(sys.argv[1], "rb") as file:  # noqa: PTH123
            status, message = check(json.load(file, parse_float=decimal, object_pairs_hook=mapping))
    except Exception as error:
        status, message = 2, f"Not proved: the certificate cannot be read ({error!r})."
    print(message)
    sys.exit(status)
