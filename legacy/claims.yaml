# What TTI Research Report 239-4 (1981) states, in our words and with its figures.
#
# `check` names a function in sofa/harness/audit/checks.py, which is passed `given` and never `published`.
# The claim holds if the computed value stands in `relation` (equal, unless stated) to the
# published one. A claim with no check is uncheckable, and its note says why.

claims:
  - id: table-vi-reproduced
    place: Table VI, p. 17, and Appendix A.4
    statement: The listed program, run on the listed deck, prints Table VI.
    check: printed_table
    published:
      minimum: [4000000, 8000000, 6000000, 5000000, 9000000]
      maximum: [14000000, 19000000, 22000000, 18000000, 23000000]
      cost: &costs [4000000, 8000000, 6000000, 11000000, 23000000]
      benefit: &benefits [6.800, 9.900, 7.000, 17.500, 44.783]
      total_cost: &total_cost 52000000
      total_benefit: &total_benefit 85.983

  - id: allocation-is-optimal
    place: Table VI, p. 17
    statement: The budgets in Table VI are the best allocation.
    check: optimal_costs
    published: *costs

  - id: total-benefit-delivered
    place: Table VI, p. 17, and Chapter III
    statement: The plans in Table VI deliver its total benefit.
    check: delivered_benefit
    given: {costs: *costs}
    published: *total_benefit

  - id: district-benefits-delivered
    place: Table VI, p. 17
    statement: Each district's benefit in Table VI is that of the plan beside it.
    check: delivered_benefits
    given: {costs: *costs}
    published: *benefits
    note: The program prints the difference of two cumulative returns, not the plan's benefit.

  - id: best-total-benefit
    place: Table VI, p. 17, and Chapter III
    statement: The total in Table VI is the most benefit that the budget can buy.
    check: optimal_benefit
    published: *total_benefit

  - id: total-cost
    place: Table VI, p. 17, and Chapter III
    statement: The plans in Table VI cost its total.
    check: delivered_cost
    given: {costs: *costs}
    published: *total_cost

  - id: district-1-at-minimum
    place: Chapter III, on Table VI
    statement: The best allocation gives district 1 its minimum.
    check: place_in_bounds
    given: {district: 1}
    published: minimum

  - id: district-2-at-minimum
    place: Chapter III, on Table VI
    statement: The best allocation gives district 2 its minimum.
    check: place_in_bounds
    given: {district: 2}
    published: minimum

  - id: district-3-at-minimum
    place: Chapter III, on Table VI
    statement: The best allocation gives district 3 its minimum.
    check: place_in_bounds
    given: {district: 3}
    published: minimum

  - id: district-4-between-bounds
    place: Chapter III, on Table VI
    statement: The best allocation gives district 4 more than its minimum and less than its maximum.
    check: place_in_bounds
    given: {district: 4}
    published: between

  - id: district-5-at-maximum
    place: Chapter III, on Table VI
    statement: The best allocation gives district 5 its maximum.
    check: place_in_bounds
    given: {district: 5}
    published: maximum

  - id: allocation-follows-benefits
    place: Summary, and Chapter IV
    statement: The program allocates according to the benefits that the districts report.
    check: benefits_matter
    published: "yes"
    note: Checked by drawing every benefit afresh and running the program again.

  - id: optimal-at-any-budget
    place: Chapter II, sections 2 and 3
    statement: The method finds the exact optimum, so it misses at this many budgets.
    check: budgets_not_solved
    published: 0
    note: Counted at every multiple of UNIT from the cheapest allocation to the dearest.

  - id: three-methods-one-answer
    place: Chapter II
    statement: The integer program, the decision tree and the recursion give this many answers.
    check: distinct_answers
    published: 1
    note: Checked with the corrected solver's three methods.

  - id: example-budget
    place: Chapter III
    statement: The deck has the budget that the text gives.
    check: budget
    published: 52000000

  - id: plans-per-district
    place: Abstract
    statement: The deck has five districts, with these numbers of plans.
    check: plan_counts
    published: [11, 12, 17, 14, 15]

  - id: example-allocations
    place: Chapter III
    statement: The example has this many allocations.
    check: allocations
    published: 471240

  - id: sum-of-products
    place: Chapter III
    statement: The products of neighbouring districts' plan counts add up to this.
    check: neighbour_products
    published: 784

  - id: combinations-generated
    place: Chapter III
    statement: The program generates no more combinations than that on the example.
    check: combinations_tried
    relation: at most
    published: 784
    note: >-
      A stage pairs plans with amounts of money, not with the plans of one neighbour. The count is
      of RETRNS 1300+8 and 1750+4.

  - id: combinations-after-tests
    place: Chapter III
    statement: The feasibility and dominance tests bring the combinations lower still.
    check: combinations_added
    relation: below
    published: 784
    note: The count is of the sums that RETRNS forms, at 1400+4, 1500, 1900+4 and 2000.

  - id: feasibility-test
    place: Chapter II, section 3
    statement: Every stage discards the decisions that cannot be paid for.
    check: feasibility_test
    published: at every stage
    note: >-
      Checked by running the deck with money for only the cheapest plans, and looking in D for a
      plan that its state cannot afford. RETRNS 1900+2 makes the test and then records the plan.

  - id: dominance-test
    place: Chapter II, section 3
    statement: Every stage discards the decisions that cost more and yield less.
    check: dominance_test
    published: at every stage
    note: >-
      Checked by making each plan yield less than the cheaper one before it, and looking in D for
      any but the first.

  - id: statewide-combinations
    place: Chapter II, section 3, and Chapter IV
    statement: For 25 districts of 25 plans the program generates no more combinations than this.
    check: combinations_tried_at_size
    given: &statewide {districts: 25, plans: 25}
    relation: at most
    published: 15000
    note: Counted on problem 0 of the statewide profile, at the audit's seed.

  - id: statewide-allocations
    place: Chapter IV
    statement: 25 districts of 25 plans have this many allocations.
    check: allocations_at_size
    given: *statewide
    published: 8.8817842e34
    note: Our copy has a comma for the point.

  - id: statewide-variables
    place: Chapter II, section 1, and Chapter IV
    statement: The integer program for that size has this many 0-1 variables.
    check: variables_at_size
    given: *statewide
    published: 625

  - id: statewide-inequalities
    place: Chapter II, section 1, and Chapter IV
    statement: The integer program for that size has this many inequalities.
    check: inequalities_at_size
    given: {districts: 25}
    published: 51

  - id: table-i
    place: Table I, p. 11
    statement: Table I lists the plans that district 1 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 1}
    published:
      cost_in_millions: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
      benefit: [6.800, 7.900, 8.900, 10.700, 11.900, 13.000, 14.800, 16.000, 17.600, 18.500,
        19.900]

  - id: table-ii
    place: Table II, p. 12
    statement: Table II lists the plans that district 2 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 2}
    published:
      cost_in_millions: [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]
      benefit: [9.900, 11.000, 13.000, 15.600, 17.000, 18.700, 19.900, 21.400, 23.000, 24.600,
        26.000, 27.700]

  - id: table-iii
    place: Table III, p. 13
    statement: Table III lists the plans that district 3 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 3}
    published:
      cost_in_millions: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22]
      benefit: [7.000, 8.900, 9.900, 11.000, 13.000, 14.800, 17.000, 19.100, 22.000, 23.900,
        24.900, 26.080, 28.008, 30.760, 32.198, 34.988, 37.089]

  - id: table-iv
    place: Table IV, p. 14
    statement: Table IV lists the plans that district 4 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 4}
    published:
      cost_in_millions: [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19]
      benefit: [4.300, 6.900, 9.900, 11.000, 12.640, 14.582, 16.872, 18.089, 20.480, 23.098,
        26.751, 29.793, 31.001, 33.999]

  - id: table-v
    place: Table V, p. 15
    statement: Table V lists the plans that district 5 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 5}
    published:
      cost_in_millions: [9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]
      benefit: [8.992, 11.098, 13.000, 14.938, 16.900, 18.000, 20.035, 22.671, 25.018, 27.700,
        29.900, 32.000, 35.075, 39.999, 44.783]

  - id: running-time
    place: Abstract, and Chapter IV
    statement: The example took this many seconds on the Amdahl 470V/6.
    published: 0.21
    note: The emulator reproduces that machine's results, not its speed.

  - id: integer-program-is-costly
    place: Chapter II, section 1, and Chapter IV
    statement: Solving the statewide integer program exactly would be costly.
    published: expensive
    note: The report gives no figure, and means the solvers and prices of its day.

assumptions:
  - >-
    The listing's first page is lost, and with it MAIN's declarations, every FORMAT and the value
    of INFN. We take INFN = -999999 and the input formats from Appendix A.2. The example comes out
    the same for any INFN at or below zero.
  - >-
    In SEARCH, our copy uses II both as the limit of the DO loop and as a variable inside it. We
    read the limit as I1, as RETRNS spells it, and take II for a misread scan: only that reading
    prints Table VI.
  - >-
    Which compiler Texas A&M used is unknown. We follow IBM FORTRAN IV G on System/370.
  - >-
    Storage starts as zeros. Where the COMMON blocks lay is unknown, so a run that leaves its block
    ends as undefined, and nothing is made up past that point.
  - >-
    The problem is equations 6-9. Equation 1 lacks its sum over plans, equations 4 and 5 have a
    wrong subscript, and the bound given for stage 2 is strict and sums the maximums; we take these
    for misprints.
  - >-
    Where Tables I-V and the deck differ, the deck is the input. Our copy is machine-read, so a
    1981 typing error cannot be told from a misread scan.
