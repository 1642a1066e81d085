# The quirks of RAMS-SOFA-1. Each is marked by name in emulator/program.py at its sites, and has a
# repair in sofa/original/model. For a quirk with no patch in sofa/original/repair_table.py, `fix` says
# what changes in the machine. docs/quirks.md is generated from this file.
#
# `nature` is `logic` if the program is wrong on input that the report allows, `input` if it does not
# check its input, and `machine` for a limit of the computer. Where the report is silent on whether
# some input is allowed, the authors get the benefit of the doubt, and it is `input`.

quirks:
  - name: decision-overwrite
    nature: logic
    symptom: >-
      The allocation is not the best, yet the printed total is often the optimum. The plans chosen
      do not depend on the benefits.
    sites: [RETRNS 1600, RETRNS 2100]
    cause: >-
      F keeps the best return, but D is set to every plan tried, so it ends as the last one.
    trigger: >-
      Any problem in which the dearest plan that a district can afford is not its best choice.
    fix: >-
      Set D only where F is set.
    example_deck: |
      A        3      4000      1000
      B        2      1000      2000
      B        2      1000      2000
      B        1      1000      1000
      C        1      1000     1.000
      C        2      2000     9.000
      C        1      1000     2.000
      C        2      2000     3.000
      C        1      1000     4.000

  - name: last-stage-reset
    nature: logic
    symptom: >-
      The last district always gets its last plan. If that is unaffordable, the run is undefined.
    sites: [RETRNS 1750+2]
    cause: >-
      F and D are reset inside the loop over plans, so only the last plan counts.
    trigger: >-
      The last district's last plan is not its best choice, or cannot be afforded.
    fix: >-
      Reset F and D once, before the loop.
    example_deck: |
      A        2      3000      1000
      B        2      1000      2000
      B        2      1000      2000
      C        1      1000     1.000
      C        2      2000     9.000
      C        1      1000     2.000
      C        2      2000     3.000

  - name: no-feasibility-check
    nature: input
    symptom: >-
      A problem with no feasible allocation gets a table, or an undefined run, and never a
      message.
    sites: [SEARCH 1200-13]
    cause: >-
      The backtrack starts without asking whether any allocation was affordable.
    trigger: >-
      The cheapest plans cost more than the budget, or a district has no plan within its bounds.
    fix: >-
      Report the problem as infeasible when the cheapest plans on offer are over the budget.
    example_deck: |
      A        2      4000      1000
      B        1      1000      3000
      B        1      2000      2000
      C        1      3000     1.000
      C        1      2000     2.000

  - name: single-district
    nature: input
    rests_on: our copy of the listing, and a compiler whose loops always run once
    symptom: >-
      Every problem with one district is undefined.
    sites: [SEARCH 1200-8]
    cause: >-
      A DO loop runs at least once, so the backtrack goes on to a district 0.
    trigger: >-
      A problem with one district.
    fix: >-
      Skip the loop, and look no higher in the table than the district's maximum.
    example_deck: |
      A        1      2000      1000
      B        2      1000      2000
      C        1      1000     1.000
      C        2      2000     3.000

  - name: benefit-by-difference
    nature: logic
    symptom: >-
      A district is printed with a benefit that its plan does not have, such as 17.500 for
      district 4 of the published example.
    sites: [MAIN 1700-2]
    cause: >-
      The figure is the difference of two cumulative returns, so it hides a wrong decision and
      passes on any error in F.
    trigger: >-
      Any wrong D or F. It is seldom named as a cause, since mending those mends it too; it is named
      where the plans are right and only F is wrong.
    fix: >-
      Print each chosen plan's own benefit, and their sum as the total.
    example_deck: |
      A        2      2000      1000
      B        2      1000      3000
      B        1     -1000     -1000
      C        1      1000     1.000
      C        2      3000     5.000
      C        1     -1000     3.000

  - name: surplus-overwrite
    nature: logic
    symptom: >-
      With money to spare, a district gets a dearer plan that yields less, and the printed total
      falls short too.
    sites: [RETRNS 1500, RETRNS 2000]
    cause: >-
      When a plan leaves more than the earlier districts can spend, F is replaced without a
      comparison.
    trigger: >-
      A generous budget, and a plan that yields less than one before it.
    fix: >-
      Compare before replacing, as the other branch does.
    example_deck: |
      A        3      5000      1000
      B        1      1000      1000
      B        3      1000      3000
      B        1      1000      1000
      C        1      1000     1.000
      C        1      1000     5.000
      C        2      2000     2.000
      C        3      3000     1.000
      C        1      1000     2.000

  - name: early-exit
    nature: input
    symptom: >-
      A good plan is never considered, or the run is undefined at C(I,-1).
    sites: [RETRNS 1400+2]
    cause: >-
      The first plan that cannot be afforded ends the loop, as if costs always rose.
    trigger: >-
      Plans out of cost order in a district other than the first and the last.
    fix: >-
      Go on to the next plan instead.
    example_deck: |
      A        3      4000      1000
      B        1      1000      1000
      B        3      1000      5000
      B        1      1000      1000
      C        1      1000     1.000
      C        1      1000     1.000
      C        2      5000     9.000
      C        3      2000     6.000
      C        1      1000     2.000

  - name: first-stage
    nature: logic
    symptom: >-
      District 1 gets a plan that is not its best, or one that it cannot afford, or none.
    sites: [RETRNS 1100-1]
    cause: >-
      Each state takes the dearest plan that it can afford, on trust that costs and benefits rise
      and that MIN and MAX are the first and last cost.
    trigger: >-
      In district 1: benefits that do not rise, plans out of order, or loose bounds.
    fix: >-
      Give each state the best plan that it can afford.
    example_deck: |
      A        2      3000      1000
      B        2      1000      2000
      B        1      1000      1000
      C        1      1000     5.000
      C        2      2000     2.000
      C        1      1000     1.000

  - name: bounds-ignored
    nature: input
    symptom: >-
      A district gets less than its minimum or more than its maximum.
    sites: [RETRNS 1300+1]
    cause: >-
      MIN and MAX set the size of the table, and no plan is ever tested against them.
    trigger: >-
      A plan outside its district's bounds.
    fix: >-
      Leave such plans out.
    example_deck: |
      A        2      5000      1000
      B        1      1000      1000
      B        3      1000      2000
      C        1      1000     1.000
      C        1      1000     2.000
      C        2      2000     3.000
      C        3      4000     9.000

  - name: thirtieth-plan
    nature: logic
    symptom: >-
      A district's first plan counts as having no benefit, and the library may report an
      underflow.
    sites: [MAIN 1400+1]
    cause: >-
      A copy of the last cost is stored one column further on. Column 31 of C is column 1 of B, so
      an integer replaces the first benefit.
    trigger: >-
      A district with 30 plans, or more.
    fix: >-
      Drop the copy, and have the first stage look no further than the last plan.
    example_deck: |
      A        3      3000      1000
      B        1      1000      1000
      B       30      1000     30000
      B        1      1000      1000
      C        1      1000     1.000
      C        1      1000     5.000
      C        2      2000     6.000
      C        3      3000     7.000
      C        4      4000     8.000
      C        5      5000     9.000
      C        6      6000    10.000
      C        7      7000    11.000
      C        8      8000    12.000
      C        9      9000    13.000
      C       10     10000    14.000
      C       11     11000    15.000
      C       12     12000    16.000
      C       13     13000    17.000
      C       14     14000    18.000
      C       15     15000    19.000
      C       16     16000    20.000
      C       17     17000    21.000
      C       18     18000    22.000
      C       19     19000    23.000
      C       20     20000    24.000
      C       21     21000    25.000
      C       22     22000    26.000
      C       23     23000    27.000
      C       24     24000    28.000
      C       25     25000    29.000
      C       26     26000    30.000
      C       27     27000    31.000
      C       28     28000    32.000
      C       29     29000    33.000
      C       30     30000    34.000
      C        1      1000     2.000

  - name: integer-wrap
    nature: machine
    rests_on: the machine's 32-bit words, and the card formats that we assume of the lost first page
    symptom: >-
      A large budget or cost turns into a smaller or negative one, or the total is printed wrong.
    sites: [MAIN 1100-3, MAIN 1600+11]
    cause: >-
      Ten card columns hold more than a 32-bit integer, and nothing checks: 9999999999 is read as
      1410065407.
    trigger: >-
      A figure or a total above 2,147,483,647.
    fix: >-
      No statement changes. Integers get as many bits as they need.
    example_deck: |
      A        25000000000 100000000
      B        2 200000000 900000000
      B        1 300000000 300000000
      C        1 200000000     1.000
      C        2 900000000     6.000
      C        1 300000000     2.000

  - name: table-limits
    nature: machine
    symptom: >-
      The run is undefined, or plans beyond the thirtieth corrupt the benefits.
    sites: [MAIN 1100-3]
    cause: >-
      The arrays hold 30 districts, 30 plans and states 1 to 600, and no subscript is checked.
    trigger: >-
      More districts or plans than that, a budget or first maximum above 600 UNITs, or a first
      district that may spend less than one UNIT.
    fix: >-
      No statement changes. The arrays are sized for the problem, and take states below 1.
    example_deck: |
      A        2    700000      1000
      B        1    300000    300000
      B        1    400000    400000
      C        1    300000     1.000
      C        1    400000     2.000

  - name: single-precision
    nature: machine
    rests_on: the machine's arithmetic, and the declarations that we assume of the lost first page
    symptom: >-
      A benefit or the total is printed wrong in its last digits, or two close allocations are
      ranked wrongly.
    sites: [MAIN 1200-1]
    cause: >-
      A REAL has six hexadecimal digits, and every conversion and sum is cut, not rounded.
    trigger: >-
      Benefits that add up to more than 256, and commonly above 4,096.
    fix: >-
      No statement changes. A REAL becomes an exact decimal, and every digit is printed.
    example_deck: |
      A        2      2000      1000
      B        1      1000      1000
      B        1      1000      1000
      C        1      1000  5000.001
      C        1      1000     2.000

  - name: unit-truncation
    nature: input
    symptom: >-
      Printed costs are too low, and the real budget is overspent or left unused.
    sites: [MAIN 1300+2]
    cause: >-
      All money is divided by UNIT and the remainders are dropped.
    trigger: >-
      A cost, bound or budget that is not a multiple of UNIT.
    fix: >-
      Use a UNIT that divides all the money. The tables must grow to match, which the model does
      and the patch alone does not.
    example_deck: |
      A        2      3000      1000
      B        2      1500      2500
      B        1      1400      1400
      C        1      1500     1.000
      C        2      2500     6.000
      C        1      1400     2.000

  - name: budget-ceiling
    nature: input
    symptom: >-
      An allocation that a later district's income would pay for is never considered.
    sites: [RETRNS 1300+3]
    cause: >-
      No state is kept above the budget, as if no later cost could be negative.
    trigger: >-
      A plan that costs a negative amount of money, after the first district. If no cost is below
      zero, this never happens.
    fix: >-
      Raise the ceiling by what the later districts could bring in.
    example_deck: |
      A        3      3000      1000
      B        1      1000      1000
      B        2      1000      4000
      B        1     -2000     -2000
      C        1      1000     1.000
      C        1      1000     1.000
      C        2      4000     9.000
      C        1     -2000     2.000

  - name: finite-infinity
    nature: machine
    rests_on: our copy of the listing, and the value of INFN that we assume of the lost first page
    symptom: >-
      The total is printed as INFN, or an affordable allocation is taken for none.
    sites: [RETRNS 1300+5]
    cause: >-
      INFN stands for minus infinity but is an ordinary number. Its value is lost with the first
      page; only the threshold depends on our assumption of -999999.
    trigger: >-
      Benefits that add up to less than INFN, which we take to be -999,999; or benefits
      so large that INFN plus one of them beats a real return.
    fix: >-
      No statement changes. INFN becomes a true minus infinity, which the 1981 machine lacked.
    example_deck: |
      A        2      2000      1000
      B        1      1000      1000
      B        1      1000      1000
      C        1      1000     1.000
      C        1      1000 -2000000.
