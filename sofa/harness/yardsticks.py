"""Two simple ways to divide a budget, against which the 1981 program's loss can be weighed.

Each starts with every district on its cheapest plan within bounds, and makes one move after
another until none fits the budget. Of two plans at one cost, only the better is considered.
"""

import heapq
import random
from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from sofa.problem import Problem
from sofa.problem.exact import EXACT, from_integer
from sofa.solvers.menu import Menu

Ladder = list[tuple[int, int]]  # a district's costs and benefits, by rising cost


class Yardsticks(NamedTuple):
    random: Decimal
    greedy: Decimal


def delivered_by_yardsticks(problem: Problem, seed: str, draws: int) -> Yardsticks:
    """What each yardstick delivers on a feasible problem. `random` is a mean of so many draws."""
    menu = Menu.of(problem)
    plans = list(zip(menu.costs.tolist(), menu.benefits.tolist(), strict=True))
    edges = pairwise([*menu.starts.tolist(), len(plans)])
    ladders = [list(dict(sorted(plans[start:end])).items()) for start, end in edges]
    money = menu.budget - sum(ladder[0][0] for ladder in ladders)
    chance = random.Random(seed).random
    drawn = sum(_at_random(ladders, money, chance) for _ in range(draws))
    decimals = problem.table.benefit_decimals
    return Yardsticks(
        random=EXACT.divide(from_integer(drawn, decimals), draws),
        greedy=from_integer(_greedily(ladders, money), decimals),
    )


def _at_random(ladders: list[Ladder], money: int, chance: Callable[[], float]) -> int:
    """Move any district whose next dearer plan can be afforded to that plan."""
    rungs = [0] * len(ladders)
    climbing = [district for district, ladder in enumerate(ladders) if len(ladder) > 1]
    while climbing:
        district = climbing[int(chance() * len(climbing))]
        ladder, rung = ladders[district], rungs[district]
        if rung + 1 < len(ladder) and (extra := ladder[rung + 1][0] - ladder[rung][0]) <= money:
            money -= extra
            rungs[district] += 1
        else:
            climbing.remove(district)  # the money only falls, so it can never move again
    return _benefit(ladders, rungs)


def _greedily(ladders: list[Ladder], money: int) -> int:
    """Make the move that adds the most benefit for each added dollar.

    Of equal moves, the first district's is made, and its cheaper one. The heap has each district's
    best move as it was when last looked for. The money only falls, so none has a better one now.
    """
    rungs = [0] * len(ladders)
    moves: list[tuple[float, int, int]] = []  # the rate negated, the district and its new rung

    def offer_best_move(district: int) -> None:
        ladder = ladders[district]
        cost_now, benefit_now = ladder[rungs[district]]
        best_rate, best_rung = 0.0, None
        for rung in range(rungs[district] + 1, len(ladder)):
            cost, benefit = ladder[rung]
            if cost - cost_now > money:
                break
            rate = (benefit - benefit_now) / (cost - cost_now)
            if rate > best_rate:
                best_rate, best_rung = rate, rung
        if best_rung is not None:
            heapq.heappush(moves, (-best_rate, district, best_rung))

    for district in range(len(ladders)):
        offer_best_move(district)
    while moves:
        _, district, rung = heapq.heappop(moves)
        extra = ladders[district][rung][0] - ladders[district][rungs[district]][0]
        if extra <= money:
            money -= extra
            rungs[district] = rung
        offer_best_move(district)
    return _benefit(ladders, rungs)


def _benefit(ladders: list[Ladder], rungs: list[int]) -> int:
    return sum(ladder[rung][1] for ladder, rung in zip(ladders, rungs, strict=True))
