schema_version: 1
version: '1.5.0'
summary: ['RAMS-SOFA-1, a 1981 program that divides a road budget, published an answer that is not the
    best.', Each district gets one of its plans. The aim is the most benefit that the budget can buy.,
  'The program''s report works one made-up example, and gives the answer as its Table VI.', 'Its plans
    deliver 85.355, not 85.983 as printed. That is 0.628, or 0.73%, below the best.', The best answer
    would move $4 million of $52 million to other districts.]
findings:
- id: wrong-allocation
  weight: major
  title: The program records the wrong plan, so Table VI is not the optimum.
  explanation: The program does work out the best total. But for each amount of money it remembers the
    last plan that it tried, and not the best. It then reads the allocation from that record. It prints
    each benefit as the difference of two totals, which hides the mistake.
  claims: [allocation-is-optimal, total-benefit-delivered, district-benefits-delivered, district-2-at-minimum,
    district-3-at-minimum, allocation-follows-benefits, program-optimal-at-any-budget, feasibility-test]
- id: work-understated
  weight: minor
  title: The work is greater than the report counts.
  explanation: The report multiplies the plan counts of neighbouring districts, but a stage pairs its
    plans with every amount of money that the earlier districts might spend. Nor does the program have
    the method's dominance test. This changes no allocation.
  claims: [combinations-generated, dominance-test, statewide-combinations]
- id: plan-number-ignored
  weight: minor
  title: The program ignores the number on a plan's card.
  explanation: The order of the cards decides. It does no harm while they are in order.
  claims: [plan-number]
- id: limit-not-stated
  weight: minor
  title: The user's guide does not say that the budget must fit in 600 UNITs.
  explanation: UNIT is the amount by which the program divides all money. The example uses one that fits,
    so Table VI is not affected.
  claims: [recommended-units]
- id: tables-differ-from-deck
  weight: uncertain
  title: Tables I-V do not quite match the deck; our scan may be at fault.
  explanation: Our copy is machine-read, so a 1981 typing error cannot be told from a misread scan. Check
    these against a paper copy before holding them against the report.
  claims: [table-iii, table-iii-heading, table-iv, table-v]
claims:
- id: table-vi-reproduced
  verdict: holds
  doubtful: false
  doubt: null
  place: Table VI, p. 17, and Appendix A.4
  statement: The listed program, run on the listed deck, prints Table VI.
  relation: equal
  published:
    minimum: [4000000, 8000000, 6000000, 5000000, 9000000]
    maximum: [14000000, 19000000, 22000000, 18000000, 23000000]
    cost: [4000000, 8000000, 6000000, 11000000, 23000000]
    benefit: [6.800, 9.900, 7.000, 17.500, 44.783]
    total_cost: 52000000
    total_benefit: 85.983
  implied: null
  computed:
    minimum: [4000000, 8000000, 6000000, 5000000, 9000000]
    maximum: [14000000, 19000000, 22000000, 18000000, 23000000]
    cost: [4000000, 8000000, 6000000, 11000000, 23000000]
    benefit: [6.800, 9.900, 7.000, 17.500, 44.783]
    total_cost: 52000000
    total_benefit: 85.983
  note: 'The listing was amended to run: its lost first page is reconstructed, and in SEARCH one name,
    II, is read as I1. See the assumptions.'
- id: allocation-is-optimal
  verdict: fails
  doubtful: false
  doubt: null
  place: Table VI, p. 17
  statement: The budgets in Table VI are the best allocation.
  relation: equal
  published: [4000000, 8000000, 6000000, 11000000, 23000000]
  implied: null
  computed: [4000000, 11000000, 7000000, 7000000, 23000000]
  note: null
- {id: total-benefit-delivered, verdict: fails, doubtful: false, doubt: null, place: 'Table VI, p. 17,
    and Chapter III', statement: The plans in Table VI deliver its total benefit., relation: equal, published: 85.983,
  implied: null, computed: 85.355, note: null}
- id: district-benefits-delivered
  verdict: fails
  doubtful: false
  doubt: null
  place: Table VI, p. 17
  statement: Each district's benefit in Table VI is that of the plan beside it.
  relation: equal
  published: [6.800, 9.900, 7.000, 17.500, 44.783]
  implied: null
  computed: [6.800, 9.900, 7.000, 16.872, 44.783]
  note: The program prints the difference of two cumulative returns, not the plan's benefit.
- {id: best-total-benefit, verdict: holds, doubtful: false, doubt: null, place: 'Table VI, p. 17, and
    Chapter III', statement: The total in Table VI is the most benefit that the budget can buy., relation: equal,
  published: 85.983, implied: null, computed: 85.983, note: null}
- {id: total-cost, verdict: holds, doubtful: false, doubt: null, place: 'Table VI, p. 17, and Chapter
    III', statement: The plans in Table VI cost its total., relation: equal, published: 52000000, implied: null,
  computed: 52000000, note: null}
- {id: district-1-at-minimum, verdict: holds, doubtful: false, doubt: null, place: 'Chapter III, on Table
    VI', statement: The best allocation gives district 1 its minimum., relation: equal, published: minimum,
  implied: null, computed: minimum, note: null}
- {id: district-2-at-minimum, verdict: fails, doubtful: false, doubt: null, place: 'Chapter III, on Table
    VI', statement: The best allocation gives district 2 its minimum., relation: equal, published: minimum,
  implied: null, computed: between, note: 'The text describes Table VI rightly, so this can fail only
    through the table.'}
- {id: district-3-at-minimum, verdict: fails, doubtful: false, doubt: null, place: 'Chapter III, on Table
    VI', statement: The best allocation gives district 3 its minimum., relation: equal, published: minimum,
  implied: null, computed: between, note: As for district 2.}
- {id: district-4-between-bounds, verdict: holds, doubtful: false, doubt: null, place: 'Chapter III, on
    Table VI', statement: The best allocation gives district 4 more than its minimum and less than its
    maximum., relation: equal, published: between, implied: null, computed: between, note: null}
- {id: district-5-at-maximum, verdict: holds, doubtful: false, doubt: null, place: 'Chapter III, on Table
    VI', statement: The best allocation gives district 5 its maximum., relation: equal, published: maximum,
  implied: null, computed: maximum, note: null}
- id: allocation-follows-benefits
  verdict: fails
  doubtful: false
  doubt: null
  place: Summary, and Chapter IV
  statement: The program allocates according to the benefits that the districts report.
  relation: equal
  published: null
  implied: 'yes'
  computed: 'no'
  note: Checked by forcing every comparison of benefits either way, and by redrawing the benefits.
- {id: optimal-at-any-budget, verdict: holds, doubtful: false, doubt: null, place: 'Chapter II, sections
    2 and 3', statement: 'The method, dynamic programming, finds the exact optimum.', relation: equal,
  published: null, implied: 0, computed: 0, note: 'Checked on the recursion with the program''s faults
    repaired, at every multiple of UNIT from the cheapest allocation to the dearest.'}
- {id: program-optimal-at-any-budget, verdict: fails, doubtful: false, doubt: null, place: 'Summary, and
    the implementation statement', statement: 'The program finds the best allocation, and not only at
    the example''s budget.', relation: equal, published: null, implied: 0, computed: 22, note: 'At the
    same budgets. This counts the runs that print a wrong table, and not the undefined ones.'}
- {id: three-methods-one-answer, verdict: holds, doubtful: false, doubt: null, place: Chapter II, statement: 'The
    integer program, the decision tree and the recursion have the same answer.', relation: equal, published: null,
  implied: 1, computed: 1, note: Checked with each method of the corrected solver; two of them are recursions.}
- {id: example-budget, verdict: holds, doubtful: false, doubt: null, place: Chapter III, statement: The
    example's budget is $52 million., relation: equal, published: 52000000, implied: null, computed: 52000000,
  note: null}
- id: plans-per-district
  verdict: holds
  doubtful: false
  doubt: null
  place: Abstract
  statement: The five districts have 11, 12, 17, 14 and 15 plans.
  relation: equal
  published: [11, 12, 17, 14, 15]
  implied: null
  computed: [11, 12, 17, 14, 15]
  note: null
- {id: example-allocations, verdict: holds, doubtful: false, doubt: null, place: Chapter III, statement: 'The
    example has 471,240 allocations.', relation: equal, published: 471240, implied: null, computed: 471240,
  note: null}
- {id: sum-of-products, verdict: holds, doubtful: false, doubt: null, place: Chapter III, statement: The
    products of neighbouring districts' plan counts add up to 784., relation: equal, published: 784, implied: null,
  computed: 784, note: null}
- {id: combinations-generated, verdict: fails, doubtful: false, doubt: null, place: Chapter III, statement: Solving
    the example generated at most 784 combinations., relation: at most, published: 784, implied: null,
  computed: 1041, note: 'Counted in the program''s run, at RETRNS 1300+8 and 1750+4.'}
- {id: combinations-after-tests, verdict: holds, doubtful: false, doubt: null, place: Chapter III, statement: The
    feasibility and dominance tests would bring the combinations below 784., relation: below, published: 784,
  implied: null, computed: 765, note: 'This is about the method, so it is counted by our textbook method,
    which makes both tests. It counts, from stage 2 on, each pair of a plan with an undominated allocation
    of the earlier districts that still leaves the later ones their cheapest plans. That reading is the
    most favourable; a test against the budget alone would not get below 784.'}
- {id: feasibility-test, verdict: fails, doubtful: true, doubt: 'The report claims the test for its method,
    and not for the program.', place: 'Chapter II, section 3, with Chapter IV', statement: 'The program,
    which is based on the method, discards unaffordable plans at each stage.', relation: equal, published: null,
  implied: at every stage, computed: not at stage 5, note: 'Stage n is the step for district n. Checked
    by running the deck with money for only the cheapest plans, and looking in D for a plan that its state
    cannot afford. RETRNS 1900+2 makes the test and then records the plan.'}
- {id: dominance-test, verdict: fails, doubtful: true, doubt: 'The report claims the test for its method,
    and not for the program.', place: 'Chapter II, section 3, with Chapter IV', statement: The program
    likewise discards plans that cost more and yield less., relation: equal, published: null, implied: at
    every stage, computed: it adds up such plans at 4 of the 4 stages that add, note: 'Checked by making
    each plan yield less than the cheaper one before it, and seeing whether its sum is still formed.'}
- {id: statewide-combinations, verdict: fails, doubtful: false, doubt: null, place: 'Chapter II, section
    3, and Chapter IV', statement: 'For 25 districts of 25 plans the method needs at most 15,000 combinations.',
  relation: at most, published: 15000, implied: null, computed: 156074, note: 'The report has no such
    problem, so this is counted on ours (statewide, number 0, at the audit''s seed), with both of the
    method''s tests.'}
- {id: statewide-allocations, verdict: holds, doubtful: false, doubt: null, place: Chapter IV, statement: 25
    districts of 25 plans have 8.8817842e34 allocations., relation: equal, published: 88817842000000000000000000000000000,
  implied: null, computed: 88817841970012523233890533447265625, note: Our copy has a comma for the point.}
- {id: statewide-variables, verdict: holds, doubtful: false, doubt: null, place: 'Chapter II, section
    1, and Chapter IV', statement: The integer program for that size has 625 variables of 0 or 1., relation: equal,
  published: 625, implied: null, computed: 625, note: null}
- {id: statewide-inequalities, verdict: holds, doubtful: false, doubt: null, place: 'Chapter II, section
    1, and Chapter IV', statement: The integer program for that size has 51 inequalities., relation: equal,
  published: 51, implied: null, computed: 51, note: null}
- id: recommended-units
  verdict: fails
  doubtful: true
  doubt: This is a matter of reading. The report does not say that every value suits every deck.
  place: Appendix A.2
  statement: The values recommended for UNIT can be used on the report's own deck.
  relation: equal
  published: [10, 100, 1000, 10000, 100000, 1000000]
  implied: null
  computed: [100000, 1000000]
  note: A value is left out if it takes the run outside its tables. The report does not give the limit
    that decides this.
- id: table-i
  verdict: holds
  doubtful: false
  doubt: null
  place: Table I, p. 11
  statement: Table I lists the plans that district 1 has in the deck of Appendix A.3.
  relation: equal
  published:
    cost_in_millions: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
    benefit: [6.800, 7.900, 8.900, 10.700, 11.900, 13.000, 14.800, 16.000, 17.600, 18.500, 19.900]
  implied: null
  computed:
    cost_in_millions: [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
    benefit: [6.800, 7.900, 8.900, 10.700, 11.900, 13.000, 14.800, 16.000, 17.600, 18.500, 19.900]
  note: null
- id: table-ii
  verdict: holds
  doubtful: false
  doubt: null
  place: Table II, p. 12
  statement: Table II lists the plans that district 2 has in the deck of Appendix A.3.
  relation: equal
  published:
    cost_in_millions: [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]
    benefit: [9.900, 11.000, 13.000, 15.600, 17.000, 18.700, 19.900, 21.400, 23.000, 24.600, 26.000, 27.700]
  implied: null
  computed:
    cost_in_millions: [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]
    benefit: [9.900, 11.000, 13.000, 15.600, 17.000, 18.700, 19.900, 21.400, 23.000, 24.600, 26.000, 27.700]
  note: null
- id: table-iii
  verdict: fails
  doubtful: true
  doubt: Our copy is machine-read, so the difference may be our scan's.
  place: Table III, p. 13
  statement: Table III lists the plans that district 3 has in the deck of Appendix A.3.
  relation: equal
  published:
    cost_in_millions: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22]
    benefit: [7.000, 8.900, 9.900, 11.000, 13.000, 14.800, 17.000, 19.100, 22.000, 23.900, 24.900, 26.080,
      28.008, 30.760, 32.198, 34.988, 37.089]
  implied: null
  computed:
    cost_in_millions: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22]
    benefit: [7.000, 8.900, 9.900, 11.000, 13.000, 14.800, 17.000, 19.100, 22.000, 23.900, 24.900, 26.080,
      28.008, 30.760, 32.189, 34.998, 37.089]
  note: null
- {id: table-iii-heading, verdict: fails, doubtful: true, doubt: 'Our copy is machine-read, so the difference
    may be our scan''s.', place: 'Table III, p. 13', statement: The second column of Table III holds what
    its heading says., relation: equal, published: BENEFIT, implied: null, computed: BUDGET, note: The
    other four tables head that column BUDGET.}
- id: table-iv
  verdict: fails
  doubtful: true
  doubt: Our copy is machine-read, so the difference may be our scan's.
  place: Table IV, p. 14
  statement: Table IV lists the plans that district 4 has in the deck of Appendix A.3.
  relation: equal
  published:
    cost_in_millions: [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 19]
    benefit: [4.300, 6.900, 9.900, 11.000, 12.640, 14.582, 16.872, 18.089, 20.480, 23.098, 26.751, 29.793,
      31.001, 33.999]
  implied: null
  computed:
    cost_in_millions: [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18]
    benefit: [4.330, 6.900, 9.900, 11.000, 12.640, 14.582, 16.872, 18.089, 20.480, 23.098, 26.751, 29.793,
      31.001, 33.999]
  note: null
- id: table-v
  verdict: fails
  doubtful: true
  doubt: Our copy is machine-read, so the difference may be our scan's.
  place: Table V, p. 15
  statement: Table V lists the plans that district 5 has in the deck of Appendix A.3.
  relation: equal
  published:
    cost_in_millions: [9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]
    benefit: [8.992, 11.098, 13.000, 14.938, 16.900, 18.000, 20.035, 22.671, 25.018, 27.700, 29.900, 32.000,
      35.075, 39.999, 44.783]
  implied: null
  computed:
    cost_in_millions: [9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]
    benefit: [8.992, 11.098, 13.000, 14.935, 16.900, 18.000, 20.035, 22.671, 25.018, 27.700, 29.900, 32.000,
      35.075, 39.999, 44.783]
  note: null
- {id: running-time, verdict: uncheckable, doubtful: false, doubt: null, place: 'Abstract, and Chapter
    IV', statement: The example took this many seconds on the Amdahl 470V/6., relation: equal, published: 0.21,
  implied: null, computed: null, note: 'The emulator reproduces that machine''s results, not its speed.
    See the appendix on compilers.'}
- {id: integer-program-is-costly, verdict: uncheckable, doubtful: false, doubt: null, place: 'Chapter
    II, section 1, and Chapter IV', statement: Solving the statewide integer program exactly would be
    costly., relation: equal, published: expensive, implied: null, computed: null, note: 'The report gives
    no figure, and means the solvers and prices of its day.'}
- {id: plan-number, verdict: fails, doubtful: false, doubt: null, place: 'Appendix A.2, card C', statement: A
    plan's number on its card says which plan it is., relation: equal, published: null, implied: its number,
  computed: its place in the deck, note: Checked by exchanging two of a district's cards.}
assumptions: ['The listing''s first page is lost, and with it MAIN''s declarations, every FORMAT and the
    value of INFN. We take INFN = -999999 and the input formats from Appendix A.2. The example comes out
    the same for any INFN at or below zero.', 'In SEARCH, our copy uses II both as the limit of the DO
    loop and as a variable inside it. We read the limit as I1, as RETRNS spells it, and take II for a
    misread scan. Under IBM''s compilers only that reading prints Table VI; gfortran, which counts a loop''s
    trips beforehand, prints it with either.', 'Which compiler Texas A&M used is unknown. We follow IBM
    FORTRAN IV G on System/370, except where WATFIV is named.', 'Storage starts as zeros. Where the COMMON
    blocks lay is unknown, so a run that leaves its block ends as undefined. What is said of such a run''s
    page assumes a layout, and says so.', 'The problem is equations 6-9. Equation 1 lacks its sum over
    plans, equations 4 and 5 have a wrong subscript, and the bound given for stage 2 is strict and sums
    the maximums; we take these for misprints.', 'Where Tables I-V and the deck differ, the deck is the
    input. Our copy is machine-read, so a 1981 typing error cannot be told from a misread scan.']
published_rank: 3
allocations: 471240
affordable: 49071
redraws: 20
redraws_that_moved: 0
ignores_benefits: true
seed: 1981
rule:
- {district: 5, left: 52, reserved: 23, plan: 15}
- {district: 4, left: 29, reserved: 18, plan: 7}
- {district: 3, left: 18, reserved: 12, plan: 1}
- {district: 2, left: 12, reserved: 4, plan: 1}
- {district: 1, left: 4, reserved: 0, plan: 1}
families:
- {name: example, runs: 65, defined: 51, optimal: 29, mean_loss_percent: 0.30, random_loss_percent: 12.64,
  greedy_loss_percent: 0.30}
- {name: example-reversed, runs: 65, defined: 55, optimal: 1, mean_loss_percent: 16.49, random_loss_percent: 12.47,
  greedy_loss_percent: 0.32}
- {name: example-all-orders, runs: 7800, defined: 6264, optimal: 462, mean_loss_percent: 8.70, random_loss_percent: 12.56,
  greedy_loss_percent: 0.29}
- {name: realistic, runs: 1000, defined: 920, optimal: 3, mean_loss_percent: 5.77, random_loss_percent: 5.85,
  greedy_loss_percent: 0.19}
- {name: diminishing-returns, runs: 1000, defined: 933, optimal: 0, mean_loss_percent: 10.98, random_loss_percent: 2.41,
  greedy_loss_percent: 0.00}
gains_per_million: [1.31, 1.62, 1.88, 2.28, 2.56]
card_orders: {count: 120, least: 66.222, most: 85.355, mean: 75.254}
yardsticks: {random: 71.501, greedy: 85.983}
realistic:
  count: 300
  mean_loss_percent: 5.92
  yardsticks: {random: 5.76, greedy: 0.17}
worst_case:
  deck: |
    A        2   3000000   1000000
    B        2   1000000   2000000
    B        2   1000000   2000000
    C        1   1000000     0.000
    C        2   2000000  1000.000
    C        1   1000000     0.000
    C        2   2000000     0.001
  optimum: 1000.000
  delivered: 0.001
same_under_watfiv: true
undefined_budgets:
- budget: 32000000
  costs: [9000000, 0, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4, 9) IS UNDEFINED'
- budget: 33000000
  costs: [10000000, 0, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,10) IS UNDEFINED'
- budget: 34000000
  costs: [11000000, 0, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,11) IS UNDEFINED'
- budget: 35000000
  costs: [4000000, 8000000, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,12) IS UNDEFINED'
- budget: 36000000
  costs: [4000000, 9000000, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,13) IS UNDEFINED'
- budget: 37000000
  costs: [4000000, 10000000, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,14) IS UNDEFINED'
- budget: 38000000
  costs: [4000000, 11000000, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,15) IS UNDEFINED'
- budget: 39000000
  costs: [4000000, 12000000, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,16) IS UNDEFINED'
- budget: 40000000
  costs: [4000000, 13000000, 0, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,17) IS UNDEFINED'
- budget: 41000000
  costs: [4000000, 8000000, 6000000, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,18) IS UNDEFINED'
- budget: 42000000
  costs: [4000000, 8000000, 7000000, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,19) IS UNDEFINED'
- budget: 43000000
  costs: [4000000, 8000000, 8000000, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,20) IS UNDEFINED'
- budget: 44000000
  costs: [4000000, 8000000, 9000000, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,21) IS UNDEFINED'
- budget: 45000000
  costs: [4000000, 8000000, 10000000, 0, 23000000]
  total_benefit: -999999.000
  same_under_loader: true
  watfiv_message: '***ERROR***  VALUE OF F( 4,22) IS UNDEFINED'
instructions: {WATFIV: 706662, WATFIV without its checks: 602022, FORTRAN G: 190377, FORTRAN H: 221164,
  FORTRAN H at OPT=2: 141247}
witnessed_quirks: [decision-overwrite, benefit-by-difference]
error_is_one_digit: true
listings:
- {listing: as printed, prints: Table VI, problems: 100, optimal: 0, not_allowed: 3, mean_loss_percent: 5.66}
- {listing: one digit, prints: the optimum, problems: 100, optimal: 16, not_allowed: 3, mean_loss_percent: 2.21}
- {listing: sound last stage, prints: Table VI, problems: 100, optimal: 1, not_allowed: 0, mean_loss_percent: 4.42}
- {listing: both, prints: the optimum, problems: 100, optimal: 100, not_allowed: 0, mean_loss_percent: 0.00}
dependence:
  affected_by_benefits: [F, FSTR, FS, BI, RIGH, TOTR]
  plans_are_independent: true
methods:
- status: optimal
  districts:
  - district: '1'
    plan: 1
    cost: 4000000
    benefit: 6.800
  - district: '2'
    plan: 4
    cost: 11000000
    benefit: 15.600
  - district: '3'
    plan: 2
    cost: 7000000
    benefit: 8.900
  - district: '4'
    plan: 3
    cost: 7000000
    benefit: 9.900
  - district: '5'
    plan: 15
    cost: 23000000
    benefit: 44.783
  total_cost: 52000000
  total_benefit: 85.983
  budget: 52000000
  method: dp
  reason: null
  shortfall: null
  unspent: 0
  bound: null
  gap: null
  limit_met: null
- status: optimal
  districts:
  - district: '1'
    plan: 1
    cost: 4000000
    benefit: 6.800
  - district: '2'
    plan: 4
    cost: 11000000
    benefit: 15.600
  - district: '3'
    plan: 2
    cost: 7000000
    benefit: 8.900
  - district: '4'
    plan: 3
    cost: 7000000
    benefit: 9.900
  - district: '5'
    plan: 15
    cost: 23000000
    benefit: 44.783
  total_cost: 52000000
  total_benefit: 85.983
  budget: 52000000
  method: ilp
  reason: null
  shortfall: null
  unspent: 0
  bound: null
  gap: null
  limit_met: null
- status: optimal
  districts:
  - district: '1'
    plan: 1
    cost: 4000000
    benefit: 6.800
  - district: '2'
    plan: 4
    cost: 11000000
    benefit: 15.600
  - district: '3'
    plan: 2
    cost: 7000000
    benefit: 8.900
  - district: '4'
    plan: 3
    cost: 7000000
    benefit: 9.900
  - district: '5'
    plan: 15
    cost: 23000000
    benefit: 44.783
  total_cost: 52000000
  total_benefit: 85.983
  budget: 52000000
  method: enumerate
  reason: null
  shortfall: null
  unspent: 0
  bound: null
  gap: null
  limit_met: null
- status: optimal
  districts:
  - district: '1'
    plan: 1
    cost: 4000000
    benefit: 6.800
  - district: '2'
    plan: 4
    cost: 11000000
    benefit: 15.600
  - district: '3'
    plan: 2
    cost: 7000000
    benefit: 8.900
  - district: '4'
    plan: 3
    cost: 7000000
    benefit: 9.900
  - district: '5'
    plan: 15
    cost: 23000000
    benefit: 44.783
  total_cost: 52000000
  total_benefit: 85.983
  budget: 52000000
  method: textbook
  reason: null
  shortfall: null
  unspent: 0
  bound: null
  gap: null
  limit_met: null
comparison:
  diverges: true
  verdict: explained
  unexplained: false
  kinds: [suboptimal, misreported]
  causes: [decision-overwrite]
  established_causes: [decision-overwrite]
  overspend: null
  at_finest_unit: null
  effects:
  - cause: decision-overwrite
    kinds: [suboptimal, misreported]
    loss: 0.628
  tie: false
  loss: 0.628
  loss_percent: 0.7304
  loss_range: null
  avoidable_cost: 0
  unspent: 0
  misallocated: 4000000
  has_other_optimum: false
  extra_spending: null
  overspends_by_truncation: false
  repairs: []
  delivered_benefit: 85.355
  delivered_cost: 52000000
  delivered:
  - district: '1'
    plan: 1
    cost: 4000000
    benefit: 6.800
  - district: '2'
    plan: 1
    cost: 8000000
    benefit: 9.900
  - district: '3'
    plan: 1
    cost: 6000000
    benefit: 7.000
  - district: '4'
    plan: 7
    cost: 11000000
    benefit: 16.872
  - district: '5'
    plan: 15
    cost: 23000000
    benefit: 44.783
  story:
    text: The backtrack first goes wrong at stage 4 (district 4), state 29 ($29,000,000). D(4,29) holds
      plan 7 ($11,000,000, benefit 16.872), the last one tried, but F(4,29) = 41.200 is from plan 3 ($7,000,000,
      benefit 9.900). District 4 is printed with 17.500 but delivers 16.872.
    stage: 4
    state: 29
    held_plan: 7
    earning_plan: 3
    best_plan: 3
    tried:
    - plan: 1
      state_before: 24
      return_before: '34.400'
      sum: '38.730'
    - plan: 2
      state_before: 23
      return_before: '32.700'
      sum: '39.600'
    - plan: 3
      state_before: 22
      return_before: '31.300'
      sum: '41.200'
    - plan: 4
      state_before: 21
      return_before: '29.400'
      sum: '40.400'
    - plan: 5
      state_before: 20
      return_before: '26.800'
      sum: '39.440'
    - plan: 6
      state_before: 19
      return_before: '25.600'
      sum: '40.182'
    - plan: 7
      state_before: 18
      return_before: '23.700'
      sum: '40.572'
    best_sum_plan: 3
    quirks: []
  checked_on_transcription: true
  legacy:
    status: completed
    districts:
    - district: '1'
      plan: 1
      minimum: 4000000
      maximum: 14000000
      cost: 4000000
      benefit: 6.800
    - district: '2'
      plan: 1
      minimum: 8000000
      maximum: 19000000
      cost: 8000000
      benefit: 9.900
    - district: '3'
      plan: 1
      minimum: 6000000
      maximum: 22000000
      cost: 6000000
      benefit: 7.000
    - district: '4'
      plan: 7
      minimum: 5000000
      maximum: 18000000
      cost: 11000000
      benefit: 17.500
    - district: '5'
      plan: 15
      minimum: 9000000
      maximum: 23000000
      cost: 23000000
      benefit: 44.783
    total_cost: 52000000
    total_benefit: 85.983
    reason: null
    explanation: null
    stop: null
    repairs: []
    unit: 1000000
    unit_note: null
    infn: -999999
    events: []
    compiler: g
    layout: null
    assumptions: []
  corrected:
    status: optimal
    districts:
    - district: '1'
      plan: 1
      cost: 4000000
      benefit: 6.800
    - district: '2'
      plan: 4
      cost: 11000000
      benefit: 15.600
    - district: '3'
      plan: 2
      cost: 7000000
      benefit: 8.900
    - district: '4'
      plan: 3
      cost: 7000000
      benefit: 9.900
    - district: '5'
      plan: 15
      cost: 23000000
      benefit: 44.783
    total_cost: 52000000
    total_benefit: 85.983
    budget: 52000000
    method: dp
    reason: null
    shortfall: null
    unspent: 0
    bound: null
    gap: null
    limit_met: null
sweep:
  from: 32000000
  to: 96000000
  partial: false
  step: 1000000
  counts: {undefined: 14, abended: 0, not-run: 0, inadmissible: 0, suboptimal: 22, optimal: 29}
  points:
  - budget: 32000000
    outcome: undefined
    unit: 1000000
    optimum: 37.022
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 1, 1]
    overspend: null
    optimal_cost: 32000000
    gain: null
    changed: []
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 33000000
    outcome: undefined
    unit: 1000000
    optimum: 39.592
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 2, 1]
    overspend: null
    optimal_cost: 33000000
    gain: 2.570
    changed: [4]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 34000000
    outcome: undefined
    unit: 1000000
    optimum: 42.592
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 3, 1]
    overspend: null
    optimal_cost: 34000000
    gain: 3.000
    changed: [4]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 35000000
    outcome: undefined
    unit: 1000000
    optimum: 44.698
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 3, 2]
    overspend: null
    optimal_cost: 35000000
    gain: 2.106
    changed: [5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 36000000
    outcome: undefined
    unit: 1000000
    optimum: 46.600
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 3, 3]
    overspend: null
    optimal_cost: 36000000
    gain: 1.902
    changed: [5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 37000000
    outcome: undefined
    unit: 1000000
    optimum: 48.535
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 3, 4]
    overspend: null
    optimal_cost: 37000000
    gain: 1.935
    changed: [5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 38000000
    outcome: undefined
    unit: 1000000
    optimum: 50.500
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 3, 5]
    overspend: null
    optimal_cost: 38000000
    gain: 1.965
    changed: [5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 39000000
    outcome: undefined
    unit: 1000000
    optimum: 52.400
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 2, 3, 5]
    overspend: null
    optimal_cost: 39000000
    gain: 1.900
    changed: [3]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 40000000
    outcome: undefined
    unit: 1000000
    optimum: 54.235
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 4, 1, 3, 4]
    overspend: null
    optimal_cost: 40000000
    gain: 1.835
    changed: [2, 3, 5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 41000000
    outcome: undefined
    unit: 1000000
    optimum: 56.271
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 3, 8]
    overspend: null
    optimal_cost: 41000000
    gain: 2.036
    changed: [2, 5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 42000000
    outcome: undefined
    unit: 1000000
    optimum: 59.443
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 11, 1]
    overspend: null
    optimal_cost: 42000000
    gain: 3.172
    changed: [4, 5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 43000000
    outcome: undefined
    unit: 1000000
    optimum: 62.485
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 12, 1]
    overspend: null
    optimal_cost: 43000000
    gain: 3.042
    changed: [4]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 44000000
    outcome: undefined
    unit: 1000000
    optimum: 64.591
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 12, 2]
    overspend: null
    optimal_cost: 44000000
    gain: 2.106
    changed: [5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 45000000
    outcome: undefined
    unit: 1000000
    optimum: 68.029
    printed: null
    delivered: null
    loss: null
    kinds: [no-result]
    causes: [decision-overwrite, last-stage-reset]
    verdict: explained
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    legacy_plans: []
    optimal_plans: [1, 1, 1, 1, 14]
    overspend: null
    optimal_cost: 45000000
    gain: 3.438
    changed: [4, 5]
    explanation: its tables name no plan for district 4 with the money that is left for it
    established_causes: [decision-overwrite, last-stage-reset]
  - budget: 46000000
    outcome: optimal
    unit: 1000000
    optimum: 72.813
    printed: 72.813
    delivered: 72.813
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 1, 1, 15]
    optimal_plans: [1, 1, 1, 1, 15]
    overspend: null
    optimal_cost: 46000000
    gain: 4.784
    changed: [5]
    explanation: null
    established_causes: []
  - budget: 47000000
    outcome: optimal
    unit: 1000000
    optimum: 75.383
    printed: 75.383
    delivered: 75.383
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 1, 2, 15]
    optimal_plans: [1, 1, 1, 2, 15]
    overspend: null
    optimal_cost: 47000000
    gain: 2.570
    changed: [4]
    explanation: null
    established_causes: []
  - budget: 48000000
    outcome: optimal
    unit: 1000000
    optimum: 78.383
    printed: 78.383
    delivered: 78.383
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 1, 3, 15]
    optimal_plans: [1, 1, 1, 3, 15]
    overspend: null
    optimal_cost: 48000000
    gain: 3.000
    changed: [4]
    explanation: null
    established_causes: []
  - budget: 49000000
    outcome: suboptimal
    unit: 1000000
    optimum: 80.283
    printed: 80.283
    delivered: 79.483
    loss: 0.800
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 1, 4, 15]
    optimal_plans: [1, 1, 2, 3, 15]
    overspend: null
    optimal_cost: 49000000
    gain: 1.900
    changed: [3]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 50000000
    outcome: suboptimal
    unit: 1000000
    optimum: 81.483
    printed: 81.483
    delivered: 81.123
    loss: 0.360
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 1, 5, 15]
    optimal_plans: [1, 3, 1, 3, 15]
    overspend: null
    optimal_cost: 50000000
    gain: 1.200
    changed: [2, 3]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 51000000
    outcome: suboptimal
    unit: 1000000
    optimum: 84.083
    printed: 84.083
    delivered: 83.065
    loss: 1.018
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 1, 6, 15]
    optimal_plans: [1, 4, 1, 3, 15]
    overspend: null
    optimal_cost: 51000000
    gain: 2.600
    changed: [2]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 52000000
    outcome: suboptimal
    unit: 1000000
    optimum: 85.983
    printed: 85.983
    delivered: 85.355
    loss: 0.628
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 1, 7, 15]
    optimal_plans: [1, 4, 2, 3, 15]
    overspend: null
    optimal_cost: 52000000
    gain: 1.900
    changed: [3]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 53000000
    outcome: suboptimal
    unit: 1000000
    optimum: 87.383
    printed: 87.383
    delivered: 86.572
    loss: 0.811
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 1, 8, 15]
    optimal_plans: [1, 5, 2, 3, 15]
    overspend: null
    optimal_cost: 53000000
    gain: 1.400
    changed: [2]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 54000000
    outcome: suboptimal
    unit: 1000000
    optimum: 89.083
    printed: 89.083
    delivered: 88.963
    loss: 0.120
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 1, 9, 15]
    optimal_plans: [1, 6, 2, 3, 15]
    overspend: null
    optimal_cost: 54000000
    gain: 1.700
    changed: [2]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 55000000
    outcome: optimal
    unit: 1000000
    optimum: 91.581
    printed: 91.581
    delivered: 91.581
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 1, 10, 15]
    optimal_plans: [1, 1, 1, 10, 15]
    overspend: null
    optimal_cost: 55000000
    gain: 2.498
    changed: [2, 3, 4]
    explanation: null
    established_causes: []
  - budget: 56000000
    outcome: optimal
    unit: 1000000
    optimum: 95.234
    printed: 95.234
    delivered: 95.234
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 1, 11, 15]
    optimal_plans: [1, 1, 1, 11, 15]
    overspend: null
    optimal_cost: 56000000
    gain: 3.653
    changed: [4]
    explanation: null
    established_causes: []
  - budget: 57000000
    outcome: optimal
    unit: 1000000
    optimum: 98.276
    printed: 98.276
    delivered: 98.276
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 1, 12, 15]
    optimal_plans: [1, 1, 1, 12, 15]
    overspend: null
    optimal_cost: 57000000
    gain: 3.042
    changed: [4]
    explanation: null
    established_causes: []
  - budget: 58000000
    outcome: suboptimal
    unit: 1000000
    optimum: 100.176
    printed: 100.176
    delivered: 99.484
    loss: 0.692
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 1, 13, 15]
    optimal_plans: [1, 1, 2, 12, 15]
    overspend: null
    optimal_cost: 58000000
    gain: 1.900
    changed: [3]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 59000000
    outcome: optimal
    unit: 1000000
    optimum: 102.482
    printed: 102.482
    delivered: 102.482
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 1, 14, 15]
    optimal_plans: [1, 1, 1, 14, 15]
    overspend: null
    optimal_cost: 59000000
    gain: 2.306
    changed: [3, 4]
    explanation: null
    established_causes: []
  - budget: 60000000
    outcome: optimal
    unit: 1000000
    optimum: 104.382
    printed: 104.382
    delivered: 104.382
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 2, 14, 15]
    optimal_plans: [1, 1, 2, 14, 15]
    overspend: null
    optimal_cost: 60000000
    gain: 1.900
    changed: [3]
    explanation: null
    established_causes: []
  - budget: 61000000
    outcome: suboptimal
    unit: 1000000
    optimum: 105.876
    printed: 105.876
    delivered: 105.382
    loss: 0.494
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 3, 14, 15]
    optimal_plans: [1, 4, 2, 12, 15]
    overspend: null
    optimal_cost: 61000000
    gain: 1.494
    changed: [2, 4]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 62000000
    outcome: suboptimal
    unit: 1000000
    optimum: 108.182
    printed: 108.182
    delivered: 106.482
    loss: 1.700
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 4, 14, 15]
    optimal_plans: [1, 4, 1, 14, 15]
    overspend: null
    optimal_cost: 62000000
    gain: 2.306
    changed: [3, 4]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 63000000
    outcome: suboptimal
    unit: 1000000
    optimum: 110.082
    printed: 110.082
    delivered: 108.482
    loss: 1.600
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 5, 14, 15]
    optimal_plans: [1, 4, 2, 14, 15]
    overspend: null
    optimal_cost: 63000000
    gain: 1.900
    changed: [3]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 64000000
    outcome: suboptimal
    unit: 1000000
    optimum: 111.482
    printed: 111.482
    delivered: 110.282
    loss: 1.200
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 6, 14, 15]
    optimal_plans: [1, 5, 2, 14, 15]
    overspend: null
    optimal_cost: 64000000
    gain: 1.400
    changed: [2]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 65000000
    outcome: suboptimal
    unit: 1000000
    optimum: 113.276
    printed: 113.276
    delivered: 112.482
    loss: 0.794
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 7, 14, 15]
    optimal_plans: [1, 1, 9, 12, 15]
    overspend: null
    optimal_cost: 65000000
    gain: 1.794
    changed: [2, 3, 4]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 66000000
    outcome: suboptimal
    unit: 1000000
    optimum: 115.176
    printed: 115.176
    delivered: 114.582
    loss: 0.594
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 8, 14, 15]
    optimal_plans: [1, 1, 10, 12, 15]
    overspend: null
    optimal_cost: 66000000
    gain: 1.900
    changed: [3]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 67000000
    outcome: optimal
    unit: 1000000
    optimum: 117.482
    printed: 117.482
    delivered: 117.482
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 9, 14, 15]
    optimal_plans: [1, 1, 9, 14, 15]
    overspend: null
    optimal_cost: 67000000
    gain: 2.306
    changed: [3, 4]
    explanation: null
    established_causes: []
  - budget: 68000000
    outcome: optimal
    unit: 1000000
    optimum: 119.382
    printed: 119.382
    delivered: 119.382
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 10, 14, 15]
    optimal_plans: [1, 1, 10, 14, 15]
    overspend: null
    optimal_cost: 68000000
    gain: 1.900
    changed: [3]
    explanation: null
    established_causes: []
  - budget: 69000000
    outcome: suboptimal
    unit: 1000000
    optimum: 120.876
    printed: 120.876
    delivered: 120.382
    loss: 0.494
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 11, 14, 15]
    optimal_plans: [1, 4, 10, 12, 15]
    overspend: null
    optimal_cost: 69000000
    gain: 1.494
    changed: [2, 4]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 70000000
    outcome: suboptimal
    unit: 1000000
    optimum: 123.182
    printed: 123.182
    delivered: 121.562
    loss: 1.620
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 12, 14, 15]
    optimal_plans: [1, 4, 9, 14, 15]
    overspend: null
    optimal_cost: 70000000
    gain: 2.306
    changed: [3, 4]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 71000000
    outcome: suboptimal
    unit: 1000000
    optimum: 125.082
    printed: 125.082
    delivered: 123.490
    loss: 1.592
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 13, 14, 15]
    optimal_plans: [1, 4, 10, 14, 15]
    overspend: null
    optimal_cost: 71000000
    gain: 1.900
    changed: [3]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 72000000
    outcome: suboptimal
    unit: 1000000
    optimum: 126.482
    printed: 126.482
    delivered: 126.242
    loss: 0.240
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 14, 14, 15]
    optimal_plans: [1, 5, 10, 14, 15]
    overspend: null
    optimal_cost: 72000000
    gain: 1.400
    changed: [2]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 73000000
    outcome: suboptimal
    unit: 1000000
    optimum: 128.365
    printed: 128.365
    delivered: 127.671
    loss: 0.694
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 1, 15, 14, 15]
    optimal_plans: [1, 1, 17, 12, 15]
    overspend: null
    optimal_cost: 73000000
    gain: 1.883
    changed: [2, 3, 4]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 74000000
    outcome: optimal
    unit: 1000000
    optimum: 130.480
    printed: 130.480
    delivered: 130.480
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 16, 14, 15]
    optimal_plans: [1, 1, 16, 14, 15]
    overspend: null
    optimal_cost: 74000000
    gain: 2.115
    changed: [3, 4]
    explanation: null
    established_causes: []
  - budget: 75000000
    outcome: optimal
    unit: 1000000
    optimum: 132.571
    printed: 132.571
    delivered: 132.571
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 1, 17, 14, 15]
    optimal_plans: [1, 1, 17, 14, 15]
    overspend: null
    optimal_cost: 75000000
    gain: 2.091
    changed: [3]
    explanation: null
    established_causes: []
  - budget: 76000000
    outcome: suboptimal
    unit: 1000000
    optimum: 134.065
    printed: 134.065
    delivered: 133.671
    loss: 0.394
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 2, 17, 14, 15]
    optimal_plans: [1, 4, 17, 12, 15]
    overspend: null
    optimal_cost: 76000000
    gain: 1.494
    changed: [2, 4]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 77000000
    outcome: suboptimal
    unit: 1000000
    optimum: 136.180
    printed: 136.180
    delivered: 135.671
    loss: 0.509
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [1, 3, 17, 14, 15]
    optimal_plans: [1, 4, 16, 14, 15]
    overspend: null
    optimal_cost: 77000000
    gain: 2.115
    changed: [3, 4]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 78000000
    outcome: optimal
    unit: 1000000
    optimum: 138.271
    printed: 138.271
    delivered: 138.271
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 4, 17, 14, 15]
    optimal_plans: [1, 4, 17, 14, 15]
    overspend: null
    optimal_cost: 78000000
    gain: 2.091
    changed: [3]
    explanation: null
    established_causes: []
  - budget: 79000000
    outcome: optimal
    unit: 1000000
    optimum: 139.671
    printed: 139.671
    delivered: 139.671
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 5, 17, 14, 15]
    optimal_plans: [1, 5, 17, 14, 15]
    overspend: null
    optimal_cost: 79000000
    gain: 1.400
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 80000000
    outcome: optimal
    unit: 1000000
    optimum: 141.371
    printed: 141.371
    delivered: 141.371
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 6, 17, 14, 15]
    optimal_plans: [1, 6, 17, 14, 15]
    overspend: null
    optimal_cost: 80000000
    gain: 1.700
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 81000000
    outcome: optimal
    unit: 1000000
    optimum: 142.571
    printed: 142.571
    delivered: 142.571
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 7, 17, 14, 15]
    optimal_plans: [1, 7, 17, 14, 15]
    overspend: null
    optimal_cost: 81000000
    gain: 1.200
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 82000000
    outcome: optimal
    unit: 1000000
    optimum: 144.071
    printed: 144.071
    delivered: 144.071
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 8, 17, 14, 15]
    optimal_plans: [1, 8, 17, 14, 15]
    overspend: null
    optimal_cost: 82000000
    gain: 1.500
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 83000000
    outcome: optimal
    unit: 1000000
    optimum: 145.671
    printed: 145.671
    delivered: 145.671
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 9, 17, 14, 15]
    optimal_plans: [1, 9, 17, 14, 15]
    overspend: null
    optimal_cost: 83000000
    gain: 1.600
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 84000000
    outcome: optimal
    unit: 1000000
    optimum: 147.271
    printed: 147.271
    delivered: 147.271
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 10, 17, 14, 15]
    optimal_plans: [1, 10, 17, 14, 15]
    overspend: null
    optimal_cost: 84000000
    gain: 1.600
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 85000000
    outcome: optimal
    unit: 1000000
    optimum: 148.671
    printed: 148.671
    delivered: 148.671
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 11, 17, 14, 15]
    optimal_plans: [1, 11, 17, 14, 15]
    overspend: null
    optimal_cost: 85000000
    gain: 1.400
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 86000000
    outcome: optimal
    unit: 1000000
    optimum: 150.371
    printed: 150.371
    delivered: 150.371
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [1, 12, 17, 14, 15]
    optimal_plans: [1, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 86000000
    gain: 1.700
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 87000000
    outcome: optimal
    unit: 1000000
    optimum: 151.471
    printed: 151.471
    delivered: 151.471
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [2, 12, 17, 14, 15]
    optimal_plans: [2, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 87000000
    gain: 1.100
    changed: [1]
    explanation: null
    established_causes: []
  - budget: 88000000
    outcome: suboptimal
    unit: 1000000
    optimum: 152.571
    printed: 152.571
    delivered: 152.471
    loss: 0.100
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [3, 12, 17, 14, 15]
    optimal_plans: [4, 11, 17, 14, 15]
    overspend: null
    optimal_cost: 88000000
    gain: 1.100
    changed: [1, 2]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 89000000
    outcome: optimal
    unit: 1000000
    optimum: 154.271
    printed: 154.271
    delivered: 154.271
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [4, 12, 17, 14, 15]
    optimal_plans: [4, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 89000000
    gain: 1.700
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 90000000
    outcome: optimal
    unit: 1000000
    optimum: 155.471
    printed: 155.471
    delivered: 155.471
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [5, 12, 17, 14, 15]
    optimal_plans: [5, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 90000000
    gain: 1.200
    changed: [1]
    explanation: null
    established_causes: []
  - budget: 91000000
    outcome: suboptimal
    unit: 1000000
    optimum: 156.671
    printed: 156.671
    delivered: 156.571
    loss: 0.100
    kinds: [suboptimal, misreported]
    causes: [decision-overwrite]
    verdict: explained
    reason: null
    legacy_plans: [6, 12, 17, 14, 15]
    optimal_plans: [7, 11, 17, 14, 15]
    overspend: null
    optimal_cost: 91000000
    gain: 1.200
    changed: [1, 2]
    explanation: null
    established_causes: [decision-overwrite]
  - budget: 92000000
    outcome: optimal
    unit: 1000000
    optimum: 158.371
    printed: 158.371
    delivered: 158.371
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [7, 12, 17, 14, 15]
    optimal_plans: [7, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 92000000
    gain: 1.700
    changed: [2]
    explanation: null
    established_causes: []
  - budget: 93000000
    outcome: optimal
    unit: 1000000
    optimum: 159.571
    printed: 159.571
    delivered: 159.571
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [8, 12, 17, 14, 15]
    optimal_plans: [8, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 93000000
    gain: 1.200
    changed: [1]
    explanation: null
    established_causes: []
  - budget: 94000000
    outcome: optimal
    unit: 1000000
    optimum: 161.171
    printed: 161.171
    delivered: 161.171
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [9, 12, 17, 14, 15]
    optimal_plans: [9, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 94000000
    gain: 1.600
    changed: [1]
    explanation: null
    established_causes: []
  - budget: 95000000
    outcome: optimal
    unit: 1000000
    optimum: 162.071
    printed: 162.071
    delivered: 162.071
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [10, 12, 17, 14, 15]
    optimal_plans: [10, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 95000000
    gain: 0.900
    changed: [1]
    explanation: null
    established_causes: []
  - budget: 96000000
    outcome: optimal
    unit: 1000000
    optimum: 163.471
    printed: 163.471
    delivered: 163.471
    loss: 0.000
    kinds: []
    causes: []
    verdict: agrees
    reason: null
    legacy_plans: [11, 12, 17, 14, 15]
    optimal_plans: [11, 12, 17, 14, 15]
    overspend: null
    optimal_cost: 96000000
    gain: 1.400
    changed: [1]
    explanation: null
    established_causes: []
input:
  sha256: 899d9f50fc4c2bbc88b16ad8935682e2f4f253979aee170c05ea2b3121610e02
  deck: |
    A        5  52000000   1000000
    B       11   4000000  14000000
    B       12   8000000  19000000
    B       17   6000000  22000000
    B       14   5000000  18000000
    B       15   9000000  23000000
    C        1   4000000     6.800
    C        2   5000000     7.900
    C        3   6000000     8.900
    C        4   7000000    10.700
    C        5   8000000    11.900
    C        6   9000000    13.000
    C        7  10000000    14.800
    C        8  11000000    16.000
    C        9  12000000    17.600
    C       10  13000000    18.500
    C       11  14000000    19.900
    C        1   8000000     9.900
    C        2   9000000    11.000
    C        3  10000000    13.000
    C        4  11000000    15.600
    C        5  12000000    17.000
    C        6  13000000    18.700
    C        7  14000000    19.900
    C        8  15000000    21.400
    C        9  16000000    23.000
    C       10  17000000    24.600
    C       11  18000000    26.000
    C       12  19000000    27.700
    C        1   6000000     7.000
    C        2   7000000     8.900
    C        3   8000000     9.900
    C        4   9000000    11.000
    C        5  10000000    13.000
    C        6  11000000    14.800
    C        7  12000000    17.000
    C        8  13000000    19.100
    C        9  14000000    22.000
    C       10  15000000    23.900
    C       11  16000000    24.900
    C       12  17000000    26.080
    C       13  18000000    28.008
    C       14  19000000    30.760
    C       15  20000000    32.189
    C       16  21000000    34.998
    C       17  22000000    37.089
    C        1   5000000     4.330
    C        2   6000000     6.900
    C        3   7000000     9.900
    C        4   8000000    11.000
    C        5   9000000    12.640
    C        6  10000000    14.582
    C        7  11000000    16.872
    C        8  12000000    18.089
    C        9  13000000    20.480
    C       10  14000000    23.098
    C       11  15000000    26.751
    C       12  16000000    29.793
    C       13  17000000    31.001
    C       14  18000000    33.999
    C        1   9000000     8.992
    C        2  10000000    11.098
    C        3  11000000    13.000
    C        4  12000000    14.935
    C        5  13000000    16.900
    C        6  14000000    18.000
    C        7  15000000    20.035
    C        8  16000000    22.671
    C        9  17000000    25.018
    C       10  18000000    27.700
    C       11  19000000    29.900
    C       12  20000000    32.000
    C       13  21000000    35.075
    C       14  22000000    39.999
    C       15  23000000    44.783
