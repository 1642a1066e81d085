# What TTI Research Report 239-4 (1981) states, in our words and with its figures.
#
# `check` names a function in sofa/harness/audit/checks.py, which is passed `given` and never `published`.
# The claim holds if the computed value stands in `relation` (equal, unless stated) to the
# published one. A claim is uncheckable if it has no check, or if its check gives nothing. Where the report
# prints no value, `implied` stands in for `published`. `counting` says what a number counts.
#
# `doubt` says why a failure might not be the report's fault; such a claim is shown as doubtful.
#
# A finding gathers the claims that fail for one reason. It is left out if none of them does, or if
# its words are not true of the deck (see sofa/harness/audit/auditor.py).

findings:
  - id: wrong-allocation
    weight: major
    title: The program records the wrong plan, so Table VI is not the optimum.
    explanation: >-
      The program does work out the best total. But for each amount of money it remembers the last
      plan that it tried, and not the best. It then reads the allocation from that record. It prints
      each benefit as the difference of two totals, which hides the mistake.
    claims: [allocation-is-optimal, total-benefit-delivered, district-benefits-delivered,
      district-2-at-minimum, district-3-at-minimum, allocation-follows-benefits,
      program-optimal-at-any-budget, feasibility-test]

  - id: not-always-optimal
    weight: major
    title: The program misses the best allocation at some budgets.
    explanation: The same deck was run at each budget that it allows.
    claims: [allocation-follows-benefits, program-optimal-at-any-budget, feasibility-test]

  - id: work-understated
    weight: minor
    title: The work is greater than the report counts.
    explanation: >-
      The report multiplies the plan counts of neighbouring districts, but a stage pairs its plans
      with every amount of money that the earlier districts might spend. Nor does the program
      have the method's dominance test. This changes no allocation.
    claims: [combinations-generated, combinations-after-tests, dominance-test,
      statewide-combinations]

  - id: plan-number-ignored
    weight: minor
    title: The program ignores the number on a plan's card.
    explanation: The order of the cards decides. It does no harm while they are in order.
    claims: [plan-number]

  - id: limit-not-stated
    weight: minor
    title: The user's guide does not say that the budget must fit in 600 UNITs.
    explanation: >-
      UNIT is the amount by which the program divides all money. The example uses one that fits,
      so Table VI is not affected.
    claims: [recommended-units]

  - id: tables-differ-from-deck
    weight: uncertain
    title: Tables I-V do not quite match the deck; our scan may be at fault.
    explanation: >-
      Our copy is machine-read, so a 1981 typing error cannot be told from a misread scan. Check
      these against a paper copy before holding them against the report.
    claims: [table-i, table-ii, table-iii, table-iv, table-v, table-iii-heading]

claims:
  - id: table-vi-reproduced
    place: Table VI, p. 17, and Appendix A.4
    statement: The listed program, run on the listed deck, prints Table VI.
    note: >-
      The listing was amended to run: its lost first page is reconstructed, and in SEARCH one
      name, II, is read as I1. See the assumptions.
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
    note: The text describes Table VI rightly, so this can fail only through the table.

  - id: district-3-at-minimum
    place: Chapter III, on Table VI
    statement: The best allocation gives district 3 its minimum.
    check: place_in_bounds
    given: {district: 3}
    published: minimum
    note: As for district 2.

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
    implied: "yes"
    note: Checked by forcing every comparison of benefits either way, and by redrawing the benefits.

  - id: optimal-at-any-budget
    place: Chapter II, sections 2 and 3
    statement: The method, dynamic programming, finds the exact optimum.
    check: budgets_not_solved
    implied: 0
    counting: budgets missed
    note: >-
      Checked on the recursion with the program's faults repaired, at every multiple of UNIT from
      the cheapest allocation to the dearest.

  - id: program-optimal-at-any-budget
    place: Summary, and the implementation statement
    statement: The program finds the best allocation, and not only at the example's budget.
    check: budgets_missed_by_program
    implied: 0
    counting: budgets missed
    note: At the same budgets. This counts the runs that print a wrong table, and not the undefined ones.

  - id: three-methods-one-answer
    place: Chapter II
    statement: The integer program, the decision tree and the recursion have the same answer.
    check: distinct_answers
    implied: 1
    counting: answer
    note: Checked with each method of the corrected solver; two of them are recursions.

  - id: example-budget
    place: Chapter III
    statement: The example's budget is $52 million.
    check: budget
    published: 52000000

  - id: plans-per-district
    place: Abstract
    statement: The five districts have 11, 12, 17, 14 and 15 plans.
    check: plan_counts
    published: [11, 12, 17, 14, 15]

  - id: example-allocations
    place: Chapter III
    statement: The example has 471,240 allocations.
    check: allocations
    published: 471240

  - id: sum-of-products
    place: Chapter III
    statement: The products of neighbouring districts' plan counts add up to 784.
    check: neighbour_products
    published: 784

  - id: combinations-generated
    place: Chapter III
    statement: Solving the example generated at most 784 combinations.
    check: combinations_tried
    relation: at most
    published: 784
    note: Counted in the program's run, at RETRNS 1300+8 and 1750+4.

  - id: combinations-after-tests
    place: Chapter III
    statement: The feasibility and dominance tests would bring the combinations below 784.
    check: combinations_by_method
    relation: below
    published: 784
    note: >-
      This is about the method, so it is counted by our textbook method, which makes both tests. It
      counts, from stage 2 on, each pair of a plan with an undominated allocation of the earlier
      districts that still leaves the later ones their cheapest plans. That reading is the most
      favourable; a test against the budget alone would not get below 784.

  - id: feasibility-test
    place: Chapter II, section 3, with Chapter IV
    statement: The program, which is based on the method, discards unaffordable plans at each stage.
    check: feasibility_test
    implied: at every stage
    note: >-
      Stage n is the step for district n. Checked by running the deck with money for only the
      cheapest plans, and looking in D for a plan that its state cannot afford. RETRNS 1900+2 makes
      the test and then records the plan.
    doubt: &method The report claims the test for its method, and not for the program.

  - id: dominance-test
    place: Chapter II, section 3, with Chapter IV
    statement: The program likewise discards plans that cost more and yield less.
    check: dominance_test
    implied: at every stage
    note: >-
      Checked by making each plan yield less than the cheaper one before it, and seeing whether
      its sum is still formed.
    doubt: *method

  - id: statewide-combinations
    place: Chapter II, section 3, and Chapter IV
    statement: For 25 districts of 25 plans the method needs at most 15,000 combinations.
    check: combinations_by_method_at_size
    given: &statewide {districts: 25, plans: 25}
    relation: at most
    published: 15000
    note: >-
      The report has no such problem, so this is counted on ours (statewide, number 0, at the
      audit's seed), with both of the method's tests.

  - id: statewide-allocations
    place: Chapter IV
    statement: 25 districts of 25 plans have 8.8817842e34 allocations.
    check: allocations_at_size
    given: *statewide
    published: 8.8817842e34
    note: Our copy has a comma for the point.

  - id: statewide-variables
    place: Chapter II, section 1, and Chapter IV
    statement: The integer program for that size has 625 variables of 0 or 1.
    check: variables_at_size
    given: *statewide
    published: 625

  - id: statewide-inequalities
    place: Chapter II, section 1, and Chapter IV
    statement: The integer program for that size has 51 inequalities.
    check: inequalities_at_size
    given: {districts: 25}
    published: 51

  - id: recommended-units
    place: Appendix A.2
    statement: The values recommended for UNIT can be used on the report's own deck.
    check: units_that_fit
    given: {units: &units [10, 100, 1000, 10000, 100000, 1000000]}
    published: *units
    note: >-
      A value is left out if it takes the run outside its tables. The report does not give the
      limit that decides this.
    doubt: This is a matter of reading. The report does not say that every value suits every deck.

  - id: table-i
    place: Table I, p. 11
    statement: Table I lists the plans that district 1 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 1}
    doubt: &scan Our copy is machine-read, so the difference may be our scan's.
    published:
      cost_in_millions: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
      benefit: [6.800, 7.900, 8.900, 10.700, 11.900, 13.000, 14.800, 16.000, 17.600, 18.500,
        19.900]

  - id: table-ii
    place: Table II, p. 12
    statement: Table II lists the plans that district 2 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 2}
    doubt: *scan
    published:
      cost_in_millions: [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]
      benefit: [9.900, 11.000, 13.000, 15.600, 17.000, 18.700, 19.900, 21.400, 23.000, 24.600,
        26.000, 27.700]

  - id: table-iii
    place: Table III, p. 13
    statement: Table III lists the plans that district 3 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 3}
    doubt: *scan
    published:
      cost_in_millions: &table_iii_costs [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20,
        21, 22]
      benefit: [7.000, 8.900, 9.900, 11.000, 13.000, 14.800, 17.000, 19.100, 22.000, 23.900,
        24.900, 26.080, 28.008, 30.760, 32.198, 34.988, 37.089]

  - id: table-iii-heading
    place: Table III, p. 13
    statement: The second column of Table III holds what its heading says.
    check: heading_for
    given: {district: 3, millions: *table_iii_costs}
    published: BENEFIT
    note: The other four tables head that column BUDGET.
    doubt: *scan

  - id: table-iv
    place: Table IV, p. 14
    statement: Table IV lists the plans that district 4 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 4}
    doubt: *scan
    published:
      cost_in_millions: [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19]
      benefit: [4.300, 6.900, 9.900, 11.000, 12.640, 14.582, 16.872, 18.089, 20.480, 23.098,
        26.751, 29.793, 31.001, 33.999]

  - id: table-v
    place: Table V, p. 15
    statement: Table V lists the plans that district 5 has in the deck of Appendix A.3.
    check: district_table
    given: {district: 5}
    doubt: *scan
    published:
      cost_in_millions: [9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]
      benefit: [8.992, 11.098, 13.000, 14.938, 16.900, 18.000, 20.035, 22.671, 25.018, 27.700,
        29.900, 32.000, 35.075, 39.999, 44.783]

  - id: running-time
    place: Abstract, and Chapter IV
    statement: The example took this many seconds on the Amdahl 470V/6.
    published: 0.21
    note: >-
      The emulator reproduces that machine's results, not its speed. See the appendix on compilers.

  - id: integer-program-is-costly
    place: Chapter II, section 1, and Chapter IV
    statement: Solving the statewide integer program exactly would be costly.
    published: expensive
    note: The report gives no figure, and means the solvers and prices of its day.

  - id: plan-number
    place: Appendix A.2, card C
    statement: A plan's number on its card says which plan it is.
    check: what_identifies_a_plan
    implied: its number
    note: Checked by exchanging two of a district's cards.

# Recorded: see README.md. The counts include the library, and leave out the operating system.
timing:
  instructions:
    WATFIV: 706662
    WATFIV without its checks: 602022
    FORTRAN G: 190377
    FORTRAN H: 221164
    FORTRAN H at OPT=2: 141247
  per_second: [3500000, 4600000]  # two second-hand ratings of the Amdahl 470V/6

assumptions:
  - >-
    The listing's first page is lost, and with it MAIN's declarations, every FORMAT and the value
    of INFN. We take INFN = -999999 and the input formats from Appendix A.2. The example comes out
    the same for any INFN at or below zero.
  - >-
    In SEARCH, our copy uses II both as the limit of the DO loop and as a variable inside it. We
    read the limit as I1, as RETRNS spells it, and take II for a misread scan. Under IBM's compilers
    only that reading prints Table VI; gfortran, which counts a loop's trips beforehand, prints it
    with either.
  - >-
    Which compiler Texas A&M used is unknown. We follow IBM FORTRAN IV G on System/370, except
    where WATFIV is named.
  - >-
    Storage starts as zeros. Where the COMMON blocks lay is unknown, so a run that leaves its block
    ends as undefined. What is said of such a run's page assumes a layout, and says so.
  - >-
    The problem is equations 6-9. Equation 1 lacks its sum over plans, equations 4 and 5 have a
    wrong subscript, and the bound given for stage 2 is strict and sums the maximums; we take these
    for misprints.
  - >-
    Where Tables I-V and the deck differ, the deck is the input. Our copy is machine-read, so a
    1981 typing error cannot be told from a misread scan.
