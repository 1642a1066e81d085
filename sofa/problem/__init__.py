"""What is to be decided: a problem, an allocation, and exact numbers."""

from sofa.problem.plan_table import INT64_TOTAL, Integers, PlanTable
from sofa.problem.problem import District, Plan, Problem

__all__ = ["INT64_TOTAL", "District", "Integers", "Plan", "PlanTable", "Problem"]
