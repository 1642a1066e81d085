"""What is to be decided: a problem, an allocation, and exact numbers."""

from sofa.problem.problem import INT64_TOTAL, District, Integers, Plan, PlanTable, Problem

__all__ = ["INT64_TOTAL", "District", "Integers", "Plan", "PlanTable", "Problem"]
