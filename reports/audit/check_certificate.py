"""Checks that an allocation is optimal, with nothing but Python 3.10 or later.

    python check_certificate.py certificate.json

The exit status is 0 if the claim is proved, 1 if it is false, and 2 if it is not proved either way.

THE CLAIM. The certificate holds a problem: a budget, and districts with their bounds and plans. An
allocation is one plan in each district, within that district's bounds. The certificate says either
that no allocation fits the budget, or that a given one does and that none has more benefit.

THE PROOF. Trying every allocation would take too long, so a price for money rules out most of them.

1. At a price p of zero or more, call a plan's benefit - p * cost its *worth*. Call the amount by
   which that falls short of the best worth in its district the plan's *penalty*.
2. So for any allocation, benefit = p * cost + (the best worths) - (its plans' penalties).
3. An allocation that fits the budget has p * cost <= p * budget. To beat the claimed benefit, its
   penalties must therefore add up to no more than some amount, the *allowance*.
4. Every allocation within the allowance is tried. If none is better, the claim is proved.

The price comes from the certificate, but need not be trusted: the steps hold at any price. A poor
one only makes step 4 longer. All arithmetic is exact, on whole numbers and fractions.

`check` takes these steps in order. Start reading there.
"""

import json
import math
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

PROVED, FALSE, NOT_PROVED = 0, 1, 2
MOST_WORK = 10_000_000  # the most partial allocations to try; this many take some seconds
LARGEST_EXPONENT = 999  # 1e999999999 would fill the memory

Ruling = tuple[int, str]  # an exit status and a message


class Plan(NamedTuple):
    cost: Fraction
    benefit: Fraction


class Change(NamedTuple):
    """The extra cost and benefit of replacing the claimed plan, in one district or in several.

    Cost and gain are counted in whole steps (see `changes_from`), and may be below zero.
    """

    cost: int
    gain: int
    penalty: int = 0


def check(claim: Any) -> Ruling:
    """Raises an exception if the certificate is malformed."""
    budget = number(claim["budget"])
    numerator, denominator = claim["price"]
    price = abs(number(numerator) / number(denominator))  # the proof needs zero or more
    allowed = [plans_within_bounds(district) for district in items(claim["districts"])]

    if claim["status"] == "infeasible":
        return check_nothing_fits(allowed, budget)
    if claim["status"] != "optimal":
        raise ValueError(f"the status {claim['status']!r} is neither optimal nor infeasible")

    chosen = chosen_plans(claim, allowed)
    if chosen is None:
        return FALSE, "FALSE: the allocation is not one plan within the bounds of each district."
    cost = sum(plan.cost for plan in chosen)
    benefit = sum(plan.benefit for plan in chosen)
    stated = number(claim["total_cost"]), number(claim["total_benefit"])
    if cost > budget or (cost, benefit) != stated:
        return FALSE, "FALSE: the allocation is over the budget, or does not have the totals given."
    return check_none_is_better(allowed, chosen, budget - cost, price)


def plans_within_bounds(district: Any) -> dict[int, Plan]:
    """The allowed plans, by their position in the district's full list, from 1."""
    lowest = -math.inf if district["minimum"] is None else number(district["minimum"])
    highest = math.inf if district["maximum"] is None else number(district["maximum"])
    plans = {}
    for plan_number, listed in enumerate(items(district["plans"]), start=1):
        plan = Plan(number(listed["cost"]), number(listed["benefit"]))
        if lowest <= plan.cost <= highest:
            plans[plan_number] = plan
    return plans


def check_nothing_fits(allowed: list[dict[int, Plan]], budget: Fraction) -> Ruling:
    if all(allowed):  # or else some district has no plan at all
        cheapest = sum(min(plan.cost for plan in plans.values()) for plans in allowed)
        if cheapest <= budget:
            return FALSE, "FALSE: the cheapest plans fit the budget."
    return PROVED, "Proved: no allocation keeps to the bounds and the budget."


def chosen_plans(claim: Any, allowed: list[dict[int, Plan]]) -> list[Plan] | None:
    """None unless the claim names one allowed plan in each district."""
    plan_numbers = [number(each) for each in items(claim["allocation"])]
    if len(plan_numbers) != len(allowed):
        return None
    chosen = []
    for plan_number, plans in zip(plan_numbers, allowed, strict=True):
        if plan_number not in plans:
            return None
        chosen.append(plans[int(plan_number)])
    return chosen


def check_none_is_better(
    allowed: list[dict[int, Plan]], chosen: list[Plan], unspent: Fraction, price: Fraction
) -> Ruling:
    """A better allocation would add some benefit, and at most `unspent` to the cost."""
    changes, money_step, gain_step = changes_from(chosen, allowed)
    spare = unspent // money_step  # a part of a step can pay for nothing
    price = price * money_step / gain_step  # the same price, in steps

    # Steps 1 and 2. Worths are multiplied by the price's denominator, which keeps them whole.
    def worth(change: Change) -> int:
        return price.denominator * change.gain - price.numerator * change.cost

    districts, best_worths = [], 0
    for options in changes:
        best = max(map(worth, options))
        best_worths += best
        districts.append([each._replace(penalty=best - worth(each)) for each in options])

    # Step 3. From gain = price * cost + best worths - penalties, with cost <= spare and gain >= 1.
    allowance = price.numerator * spare + best_worths - price.denominator

    return try_all_within(allowance, sorted(districts, key=search_order), spare)


def changes_from(
    chosen: list[Plan], allowed: list[dict[int, Plan]]
) -> tuple[list[list[Change]], Fraction, Fraction]:
    """Each allowed plan as a change from the chosen one, and the steps that they are counted in.

    Each step divides every change exactly. So an allocation that gains at all gains a whole step.
    """
    differences = []
    for ours, plans in zip(chosen, allowed, strict=True):
        differences.append(
            [Plan(plan.cost - ours.cost, plan.benefit - ours.benefit) for plan in plans.values()]
        )
    money_step = common_divisor([each.cost for district in differences for each in district])
    gain_step = common_divisor([each.benefit for district in differences for each in district])
    changes = [
        [Change(each.cost // money_step, each.benefit // gain_step) for each in district]
        for district in differences
    ]
    return changes, money_step, gain_step


def common_divisor(values: list[Fraction]) -> Fraction:
    """The largest amount that divides them all. If they are all zero, it is 1."""
    denominator = math.lcm(*(value.denominator for value in values))
    numerator = math.gcd(*(int(value * denominator) for value in values))
    return Fraction(numerator or 1, denominator)


def search_order(options: list[Change]) -> tuple[int, list[int]]:
    """Any order of districts gives a sound proof, and this one is only for speed.

    First come those whose chosen plan has a penalty, then those whose second best is nearly as
    good.
    """
    unchanged = next(each for each in options if each.cost == each.gain == 0)
    penalties = sorted(each.penalty for each in options)
    return -unchanged.penalty, penalties[1:2]


def try_all_within(allowance: int, districts: list[list[Change]], spare: int) -> Ruling:
    """Step 4. Keep the totals of every combination so far, and add one district at a time.

    No penalty is below zero, so a total that has passed the allowance can never come back within
    it.
    """
    totals, work = [Change(cost=0, gain=0, penalty=0)], 0
    for options in districts:
        options = [option for option in options if option.penalty <= allowance]
        work += len(totals) * len(options)
        if work > MOST_WORK:
            return NOT_PROVED, "Not proved: it is too much work."
        extended = []
        for option in options:
            for total in totals:
                penalty = total.penalty + option.penalty
                if penalty <= allowance:
                    cost, gain = total.cost + option.cost, total.gain + option.gain
                    extended.append(Change(cost, gain, penalty))
        totals = undominated(extended)
        # With the remaining districts left as they were chosen, each total is a whole allocation.
        if any(total.cost <= spare and total.gain > 0 for total in totals):
            return FALSE, "FALSE: another allocation within the budget has more benefit."
    return PROVED, "Proved: the allocation keeps to the bounds and the budget, and none is better."


def undominated(totals: list[Change]) -> list[Change]:
    """Drops a total if another costs no more and gains no less.

    That other has no more penalty either. So whatever could be made of the one that is dropped, as
    much can be made of the one that is kept.
    """
    kept: list[Change] = []
    for total in sorted(totals, key=lambda total: (total.cost, -total.gain)):
        if not kept or total.gain > kept[-1].gain:
            kept.append(total)
    return kept


# Reading the file, strictly. Keys that are not named above are ignored.


def items(value: Any) -> list[Any]:
    if not isinstance(value, list):
        raise ValueError(f"{value!r} is not a list")
    return value


def number(value: Any) -> Fraction:
    # The type must match exactly, since Python would otherwise take `true` for 1.
    if type(value) not in (int, Fraction):
        raise ValueError(f"{value!r} is not a number")
    return Fraction(value)


def exact_decimal(text: str) -> Fraction:
    _, _, exponent = text.lower().partition("e")
    if exponent and abs(int(exponent)) > LARGEST_EXPONENT:
        raise ValueError(f"{text} is out of range")
    return Fraction(text)


def without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A person might believe the first value of a key, where Python would take the last."""
    fields = {}
    for key, value in pairs:
        if key in fields:
            raise ValueError(f"the key {key!r} is given twice")
        fields[key] = value
    return fields


def main(arguments: list[str]) -> Ruling:
    if len(arguments) != 1:
        return NOT_PROVED, "Usage: python check_certificate.py certificate.json"
    try:
        text = Path(arguments[0]).read_bytes()
        claim = json.loads(text, parse_float=exact_decimal, object_pairs_hook=without_repeated_keys)
        return check(claim)
    except Exception as error:  # Python's own status for an error is 1, which would mean "false"
        return NOT_PROVED, f"Not proved: the certificate cannot be read ({error!r})."


if __name__ == "__main__":
    status, message = main(sys.argv[1:])
    print(message)
    sys.exit(status)
