"""A port for the tests to judge, in binary single precision. It shares no code with the project.

As a program: python small_port.py [FILE] [--NAME]... Each NAME mends a quirk or plants a bug.
"""

import os
import struct
import sys


def single(value):
    return struct.unpack("f", struct.pack("f", value))[0]


def read(deck, changes, misread):
    cards = iter(deck.splitlines())

    def fields(second, third, number=int):
        card = next(cards)
        return (
            int(card[5:10]),
            misread.get(second, int)(int(card[10:20])),
            misread.get(third, number)(number(card[20:30])),
        )

    count, budget, unit = fields("budget", "unit")
    heads = [fields("minimum", "maximum") for _ in range(count)]
    half = unit // 2 if "rounds-costs" in changes else 0

    def in_units(amount):
        return -(-amount // unit) if amount < 0 else amount // unit

    def plan():
        _, cost, benefit = fields("cost", "benefit", float)
        return in_units(cost + half), single(benefit)

    districts = [
        (in_units(low), in_units(high), [plan() for _ in range(plans)])
        for plans, low, high in heads
    ]
    return in_units(budget) - ("short-budget" in changes), unit, districts


def cell(state, plans, earlier, is_last, changes):
    """The return and the plan at one state."""
    least, most = min(earlier), max(earlier)
    value = choice = None
    for plan in plans:
        if is_last and "last-stage-reset" not in changes:
            value = None
        left = state - plan[0]
        if left < least + ("skips-the-minimum" in changes and not is_last and plan is not plans[0]):
            if is_last or "early-exit" in changes:
                choice = plan if is_last and "decision-overwrite" not in changes else choice
                continue
            break
        before = earlier[min(left, most)][0]
        gain = single(plan[1] + (-999999 if before is None else before))
        wins = value is None or (gain > value if "first-wins-ties" in changes else gain >= value)
        if wins or (left > most and "surplus-overwrite" not in changes):
            value, choice = gain, plan
        elif "decision-overwrite" not in changes:
            choice = plan
    return value, choice


def page(deck, *changes, **misread):
    """A keyword names a field of the cards, and gives one of `tests.misreadings` for it."""
    budget, unit, districts = read(deck, changes, misread)
    if "no-feasibility-check" in changes and sum(low for low, _, _ in districts) > budget:
        return "NO FEASIBLE ALLOCATION\n"
    low, high, plans = districts[0]
    first, at = {}, 0
    for state in range(low, high + 1):
        while at + 1 < len(plans) and plans[at + 1][0] <= state:
            at += 1
        plan = plans[-1] if state == high else plans[at]
        first[state] = plan[1], plan
    tables = [first]
    for number, (least, most, plans) in enumerate(districts[1:], start=2):
        is_last = number == len(districts)
        earlier = {state: held for state, held in tables[-1].items() if state <= budget}
        low, high = low + least, min(high + most, budget)
        states = [budget] if is_last else range(low, high + 1)
        tables.append({state: cell(state, plans, earlier, is_last, changes) for state in states})
    steps, money = [], budget
    for table in reversed(tables):
        value, (cost, _) = table[min(money, max(table))]
        steps.insert(0, (cost, value))
        money -= cost
    lines, before = ["1A PORT"], 0
    if "prints-cells" in changes and os.environ.get("SOFA_TRACE"):
        for stage, (table, (_, _, plans)) in enumerate(zip(tables, districts, strict=True), 1):
            for state, (value, plan) in table.items():
                number = next((n for n, each in enumerate(plans, 1) if each is plan), -1)
                lines.append(f"CELL {stage} {state} {number} {-1e30 if value is None else value}")
    for number, ((least, most, _), (cost, value)) in enumerate(zip(districts, steps, strict=True)):
        amounts = "".join(f"{amount * unit:12}" for amount in (least, most, cost))
        benefit = value if "cumulative" in changes else value - before
        lines.append(f" {number + 1:4}{amounts}{single(benefit):14.3f}")
        before = value
    lines.append(f"0TOTAL {sum(cost for cost, _ in steps) * unit} {before:.3f}")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    files = [word for word in sys.argv[1:] if not word.startswith("--")]
    with open(files[0] if files else 0) as source:  # noqa: PTH123 (it starts faster)
        print(page(source.read(), *(word[2:] for word in sys.argv[1:])), end="")
