"""Rounding a problem to what cards can hold."""

from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, ROUND_UP, Decimal

from sofa.host import decimal_context
from sofa.original.deck import VALUE_COLUMNS, benefit_fits
from sofa.problem import District, Plan, Problem
from sofa.problem.exact import EXACT, difference, dollars, plain, total


@dataclass(frozen=True)
class Fitting:
    """How much the rounding moved."""

    amounts: int  # costs, bounds and the budget
    benefits: int
    largest_amount: Decimal
    largest_benefit: Decimal
    most_cost: Decimal  # that any allocation's total can have moved by
    most_benefit: Decimal

    @property
    def summary(self) -> str:
        if not (self.amounts or self.benefits):
            return "--fit-cards found nothing to round"
        parts = [
            f"{count:,} {noun}{'s' * (count > 1)} by at most {each} ({whole} in any allocation)"
            for count, noun, each, whole in (
                (self.amounts, "amount", dollars(self.largest_amount), dollars(self.most_cost)),
                (self.benefits, "benefit", _brief(self.largest_benefit), _brief(self.most_benefit)),
            )
            if count
        ]
        return f"--fit-cards moved {' and '.join(parts)}; every figure is for the rounded problem"


def _brief(move: Decimal) -> str:
    return plain(decimal_context(2, ROUND_UP).normalize(move))


def fit_to_cards(problem: Problem) -> tuple[Problem, Fitting]:
    """Money to the nearest dollar, and each benefit to as many decimals as fit."""
    fitted = Problem(
        _dollars(problem.budget), tuple(map(_district, problem.districts)), problem.unit
    )
    cost_moves, benefit_moves = [], []  # a list for each district
    money_moves = _moves([problem.budget], [fitted.budget])
    for old, new in zip(problem.districts, fitted.districts, strict=True):
        cost_moves.append(_moves([p.cost for p in old.plans], [p.cost for p in new.plans]))
        benefit_moves.append(_moves([p.benefit for p in old.plans], [p.benefit for p in new.plans]))
        money_moves += cost_moves[-1]
        money_moves += _moves([old.minimum, old.maximum], [new.minimum, new.maximum])
    every_benefit_move = [move for moves in benefit_moves for move in moves]
    return fitted, Fitting(
        amounts=len(money_moves),
        benefits=len(every_benefit_move),
        largest_amount=max(money_moves, default=Decimal(0)),
        largest_benefit=max(every_benefit_move, default=Decimal(0)),
        most_cost=total(max(moves) for moves in cost_moves if moves),
        most_benefit=total(max(moves) for moves in benefit_moves if moves),
    )


def _moves(old: list[Decimal | None], new: list[Decimal | None]) -> list[Decimal]:
    pairs = zip(old, new, strict=True)
    return [difference(a, b).copy_abs() for a, b in pairs if a and b is not None and a != b]


def _district(district: District) -> District:
    plans = (Plan(_dollars(p.cost), _benefit(p.benefit), p.name) for p in district.plans)
    low, high = (end and _dollars(end) for end in (district.minimum, district.maximum))
    return replace(district, plans=tuple(plans), minimum=low, maximum=high)


def _rounded(value: Decimal, decimals: int) -> Decimal:
    return EXACT.plus(value.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, EXACT))


def _dollars(amount: Decimal) -> Decimal:
    return _rounded(amount, 0)


def _benefit(benefit: Decimal) -> Decimal:
    """Round to the most decimals that fit on a card. One that can never fit is left alone."""
    if benefit_fits(benefit):
        return benefit
    tries = (_rounded(benefit, decimals) for decimals in reversed(range(VALUE_COLUMNS)))
    return next(filter(benefit_fits, tries), benefit)
