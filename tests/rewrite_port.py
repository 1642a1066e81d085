"""A correct port for the tests to judge, written as a modern rewrite would be. It prints CSV.

It shares no code with the project. Each name in SLIPS plants one fault. A keyword names a field of
the cards, and gives one of `tests.misreadings` for it.
"""

from fractions import Fraction

SLIPS = [
    *("sums-in-31-bits", "sums-in-32-bits", "no-bounds", "best-starts-at-zero"),
    *("cheapest-4000-states", "best-4000-states", "every-other-state"),
    *("whole-units", "stops-at-the-budget", "sorted-plans", "no-refusal"),
]


def read(deck, slips, misread):
    def field(name, text, number=int):
        return misread.get(name, number)(number(text))

    def plan(card):
        return field("cost", card[10:20]), round(field("benefit", card[20:30], Fraction) * 10**9)

    first, *cards = deck.splitlines()
    count = field("districts", first[5:10])
    heads, cards = cards[:count], iter(cards[count:])
    districts = []
    for head in heads:
        low, high = field("minimum", head[10:20]), field("maximum", head[20:30])
        plans = [plan(next(cards)) for _ in range(field("plans", head[5:10]))]
        districts.append([p for p in plans if low <= p[0] <= high or "no-bounds" in slips])
    return field("budget", first[10:20]), int(first[20:30]), districts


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
    budget = budget // unit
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


def page(deck, *slips, **misread):
    chosen = best_plans(*read(deck, slips, misread), slips)
    lines = [f"{n},{cost},{benefit / 10**9:.4f}" for n, (cost, benefit) in enumerate(chosen, 1)]
    return "\n".join(["district,cost,benefit", *lines]) if chosen else "infeasible"
