"""Small problems drawn at random, and what is true of them, found by trying every allocation."""

from fractions import Fraction
from itertools import product

from sofa import District, Plan, Problem, run


def drawn_problem(draw, most_districts=4):
    """`draw` is a random.Random. Ties, bounds, negative amounts and odd dollars all occur."""
    unit = draw.choice([1, 10, 1000])
    odd_dollars = unit - 1 if draw.random() < 0.3 else 0
    least_cost, least_benefit = draw.choice([1, 1, 1, 1, 0, -2]), draw.choice([0, 0, 0, -9])
    most_benefit = draw.choice([3, 9, 40])
    districts = []
    for number in range(1, draw.randint(2, most_districts) + 1):
        count = draw.randint(1, 4)
        costs = [
            draw.randint(least_cost, 7) * unit + draw.randint(0, odd_dollars) for _ in range(count)
        ]
        benefits = [draw.randint(least_benefit, most_benefit) for _ in range(count)]
        if draw.random() < 0.8:
            costs, benefits = sorted(costs), sorted(benefits)
        bounds = sorted(draw.choices(costs, k=2)) if draw.random() < 0.12 else []
        districts.append(District(str(number), map(Plan, costs, benefits), *bounds))
    budget = sum(draw.choice(each.plans).cost for each in districts[:-1])
    budget += districts[-1].plans[-1].cost + draw.choice([0, 0, -1, 1, 3, 9]) * unit
    return Problem(budget, districts, unit)


def cost_of(plans):
    return sum(plan.cost for plan in plans)


def benefit_of(plans):
    return sum(plan.benefit for plan in plans)


class Facts:
    """A figure that does not exist is None. `chosen` has the plans of the 1981 run."""

    def __init__(self, problem, repairs=()):
        self.problem, self.run = problem, run(problem, repairs)
        allowed = [[p for p in d.plans if d.admits(p.cost)] for d in problem.districts]
        self.within_bounds = list(product(*allowed))
        feasible = [each for each in self.within_bounds if cost_of(each) <= problem.budget]
        self.best = max(map(benefit_of, feasible), default=None)
        self.optima = [each for each in feasible if benefit_of(each) == self.best]
        self.chosen = self.spent = self.benefit = self.avoidable = self.unspent = None
        self.loss = self.share_lost = None
        self.overspend = 0
        if self.run.status == "completed":
            self._measure()

    def _measure(self):
        pairs = zip(self.problem.districts, self.run.plans, strict=True)
        self.chosen = tuple(district.plans[number - 1] for district, number in pairs)
        self.spent, self.benefit = cost_of(self.chosen), benefit_of(self.chosen)
        self.unspent = max(self.problem.budget - self.spent, 0)
        self.overspend = max(self.spent - self.problem.budget, 0)
        if self.chosen in self.within_bounds:
            as_good = (each for each in self.within_bounds if benefit_of(each) >= self.benefit)
            self.avoidable = self.spent - min(map(cost_of, as_good))
        if self.best is not None:
            self.loss = self.best - self.benefit
            self.share_lost = Fraction(self.loss) / Fraction(self.best) if self.best > 0 else None

    @property
    def is_optimal(self):
        return self.chosen in self.optima

    @property
    def is_right(self):
        """Whether the run chose an optimum, and printed its figures truly."""
        if not self.is_optimal:
            return self.best is None and self.run.status == "infeasible"
        printed = [(row.cost, row.benefit) for row in self.run.districts]
        printed.append((self.run.total_cost, self.run.total_benefit))
        real = [(plan.cost, plan.benefit) for plan in self.chosen]
        return printed == [*real, (self.spent, self.benefit)]
