"""A correct port for the tests to judge, written as a modern rewrite would be. It prints CSV.

It shares no code with the project. Each name in SLIPS plants one fault.
"""

import struct
from fractions import Fraction

SLIPS = [
    *("sums-in-31-bits", "sums-in-32-bits", "money-in-single-precision", "nine-columns"),
    *("no-minus-sign", "three-decimals", "benefits-in-single-precision", "two-digit-counts"),
    *("under-the-budget", "a-dollar-over", "open-minimum", "open-maximum", "no-bounds"),
    *("cheapest-4000-states", "best-4000-states", "every-other-state", "best-starts-at-zero"),
    *("whole-units", "stops-at-the-budget", "sorted-plans", "no-refusal"),
]


def single(value):
    return Fraction(struct.unpack("f", struct.pack("f", value))[0])


def read(deck, slips):
    def count(card):
        return int(card[8 if "two-digit-counts" in slips else 5 : 10])

    def money(field):
        amount = int(field[1:] if "nine-columns" in slips else field)
        amount = abs(amount) if "no-minus-sign" in slips else amount
        return int(single(amount)) if "money-in-single-precision" in slips else amount

    def benefit(field):
        value = Fraction(field.strip())
        value = single(value) if "benefits-in-single-precision" in slips else value
        return round((round(value, 3) if "three-decimals" in slips else value) * 10**9)

    first, *cards = deck.splitlines()
    heads, cards = cards[: count(first)], iter(cards[count(first) :])
    districts = []
    for head in heads:
        low = money(head[10:20]) + ("open-minimum" in slips)
        high = money(head[20:30]) - ("open-maximum" in slips)
        own = [next(cards) for _ in range(count(head))]
        plans = [(money(card[10:20]), benefit(card[20:30])) for card in own]
        allowed = [plan for plan in plans if low <= plan[0] <= high or "no-bounds" in slips]
        is_open = "open-minimum" in slips or "open-maximum" in slips
        districts.append(allowed or plans * is_open)
    return money(first[10:20]), int(first[20:30]), districts


def undominated(states, slips):
    """Each state is a cost, a benefit and the plans taken."""
    kept = []
    for state in sorted(states, key=lambda state: (state[0], -state[1])):
        if not kept or state[1] > kept[-1][1]:
            kept.append(state)
    if len(kept) > 4000:
        kept = kept[:4000] if "cheapest-4000-states" in slips else kept
        kept = kept[-4000:] if "best-4000-states" in slips else kept
        kept = kept[::2] if "every-other-state" in slips else kept
    return kept


def best_plans(budget, unit, districts, slips):
    def spent(cost):
        cost = (cost + 2**31) % 2**32 - 2**31 if "sums-in-31-bits" in slips else cost
        return cost % 2**32 if "sums-in-32-bits" in slips and cost > 0 else cost

    unit = unit if "whole-units" in slips else 1
    budget = budget // unit + ("a-dollar-over" in slips) - ("under-the-budget" in slips)
    states = [(0, 0, None)]
    for at, plans in enumerate(districts):
        later = districts[at + 1 :]
        room = budget - sum(min((cost // unit for cost, _ in each), default=0) for each in later)
        room = min(room, budget) if "stops-at-the-budget" in slips else room
        extended = []
        for plan in plans:
            price = plan[0] // unit
            more = [(spent(c + price), b + plan[1], (plan, taken)) for c, b, taken in states]
            more = [state for state in more if state[0] <= room]
            if not more and "sorted-plans" in slips:
                break
            extended += more
        states = undominated(extended, slips)
    if not states or (states[-1][1] < 0 and "best-starts-at-zero" in slips):
        return [min(plans) for plans in districts if plans] if "no-refusal" in slips else []
    chosen, taken = [], states[-1][2]
    while taken:
        plan, taken = taken
        chosen.insert(0, plan)
    return chosen


def page(deck, *slips):
    chosen = best_plans(*read(deck, slips), slips)
    lines = [f"{n},{cost},{benefit / 10**9:.4f}" for n, (cost, benefit) in enumerate(chosen, 1)]
    return "\n".join(["district,cost,benefit", *lines]) if chosen else "infeasible"
