schema_version: 1
version: '1.5.0'
totals:
  files: 8
  diverging: 7
  counted: 6
  spent: 300774121
  misallocated: 61735483
  overspend: 944044
  extra_spending: 2000000
  avoidable_cost: 20250606
  unspent: 0
  loss_percent: {least: 0.0000, median: 6.19575, most: 44.4444}
by_district:
- district: '1'
  delivered_cost: 34190975
  optimal_cost: 77188964
- district: '2'
  delivered_cost: 58244849
  optimal_cost: 61136083
- district: '3'
  delivered_cost: 62301229
  optimal_cost: 56245762
- district: '4'
  delivered_cost: 73370404
  optimal_cost: 60068336
- district: '5'
  delivered_cost: 72666664
  optimal_cost: 40397482
comparisons:
- file: decks/bridges/year-1.deck
  diverges: true
  verdict: explained
  unexplained: false
  kinds: [suboptimal, misreported, over-budget]
  causes: [decision-overwrite, last-stage-reset, unit-truncation]
  established_causes: [decision-overwrite, last-stage-reset, unit-truncation]
  overspend: 944044
  at_finest_unit: null
  effects:
  - cause: unit-truncation
    kinds: [misreported, over-budget]
    loss: -1.626
  - cause: decision-overwrite
    kinds: [suboptimal, misreported]
    loss: 5.376
  - cause: last-stage-reset
    kinds: [suboptimal]
    loss: 1.017
  tie: false
  loss: 2.021
  loss_percent: 3.1857
  loss_range: null
  avoidable_cost: 2250606
  unspent: 0
  misallocated: 12735483
  has_other_optimum: false
  extra_spending: null
  overspends_by_truncation: true
  repairs: []
  delivered_benefit: 61.418
  delivered_cost: 49774121
  delivered:
  - district: '1'
    plan: 1
    cost: 4190975
    benefit: 4.936
  - district: '2'
    plan: 7
    cost: 17244849
    benefit: 20.090
  - district: '3'
    plan: 4
    cost: 5301229
    benefit: 10.121
  - district: '4'
    plan: 5
    cost: 16370404
    benefit: 14.512
  - district: '5'
    plan: 4
    cost: 6666664
    benefit: 11.759
  story:
    text: The backtrack first goes wrong at stage 5 (district 5), state 48 ($48,000,000). D(5,48) holds
      plan 4 ($6,666,664, benefit 11.759), and F(5,48) = 64.088 is from that plan. At the last stage F
      is reset before each plan, and so forgets all but one. So F(5,48) lost the best sum, 65.065 from
      plan 3 (last-stage-reset). With plan 3 ($4,397,482, benefit 9.912) here, the optimum would have
      stayed within reach. District 1 is printed at $4,000,000 but costs $4,190,975.
    stage: 5
    state: 48
    held_plan: 4
    earning_plan: 4
    best_plan: 3
    tried:
    - plan: 1
      state_before: 47
      return_before: '58.508'
      sum: '63.869'
    - plan: 2
      state_before: 45
      return_before: '56.234'
      sum: '63.246'
    - plan: 3
      state_before: 44
      return_before: '55.153'
      sum: '65.065'
    - plan: 4
      state_before: 42
      return_before: '52.329'
      sum: '64.088'
    best_sum_plan: 3
    quirks: [last-stage-reset]
  checked_on_transcription: true
  legacy:
    status: completed
    districts:
    - district: '1'
      plan: 1
      minimum: 4000000
      maximum: 16000000
      cost: 4000000
      benefit: 4.936
    - district: '2'
      plan: 7
      minimum: 8000000
      maximum: 19000000
      cost: 17000000
      benefit: 20.090
    - district: '3'
      plan: 4
      minimum: 1000000
      maximum: 5000000
      cost: 5000000
      benefit: 11.300
    - district: '4'
      plan: 5
      minimum: 9000000
      maximum: 16000000
      cost: 16000000
      benefit: 16.003
    - district: '5'
      plan: 4
      minimum: 1000000
      maximum: 6000000
      cost: 6000000
      benefit: 11.759
    total_cost: 48000000
    total_benefit: 64.088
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
      plan: 7
      cost: 15188964
      benefit: 17.995
    - district: '2'
      plan: 5
      cost: 14136083
      benefit: 16.735
    - district: '3'
      plan: 2
      cost: 2245762
      benefit: 7.081
    - district: '4'
      plan: 3
      cost: 12068336
      benefit: 11.716
    - district: '5'
      plan: 3
      cost: 4397482
      benefit: 9.912
    total_cost: 48036627
    total_benefit: 63.439
    budget: 48830077
    method: dp
    reason: null
    shortfall: null
    unspent: 793450
    bound: null
    gap: null
    limit_met: null
  same_problem_as: null
  input:
    file: decks/bridges/year-1.deck
    sha256: 71d7e1fb2bebb8dd8e0663cb250b125c62c66279c87aebd5b09b51f8f127f780
    options: {}
    districts: 5
    plans: 30
    tables: []
    flagged: []
    fitting: null
    currencies: []
    notes: []
    doubts: []
    deck: |
      A        5  48830077   1000000
      B        8   4190975  16993267
      B        9   8035163  19214494
      B        4   1116904   5301229
      B        5   9866976  16370404
      B        4   1065330   6666664
      C        1   4190975     4.936
      C        2   6617174     7.594
      C        3   8029712     9.169
      C        4  10780039    11.414
      C        5  12791794    13.640
      C        6  13896900    15.938
      C        7  15188964    17.995
      C        8  16993267    19.621
      C        1   8035163     8.324
      C        2  10449298    11.321
      C        3  11818668    13.307
      C        4  13192276    14.525
      C        5  14136083    16.735
      C        6  16327116    18.401
      C        7  17244849    20.090
      C        8  18403891    21.100
      C        9  19214494    22.697
      C        1   1116904     4.641
      C        2   2245762     7.081
      C        3   4349954     8.372
      C        4   5301229    10.121
      C        1   9866976     8.088
      C        2  11715692    10.518
      C        3  12068336    11.716
      C        4  14232342    12.646
      C        5  16370404    14.512
      C        1   1065330     5.361
      C        2   3305795     7.012
      C        3   4397482     9.912
      C        4   6666664    11.759
  printout:
    file: pages/bridges/year-1.lst
    matches_emulator: true
    is_optimal: false
    rounding_only: false
    judged: true
    reason: null
    unreadable: null
    layout: null
    may_be_another_decks: false
    has_table: true
    consistent_with: '1981'
    repairs: []
    all_repairs_tried: true
    plans: [1, 7, 4, 5, 4]
    why_unidentified: null
    delivered_cost: 49774121
    delivered_benefit: 61.418
    benefit_range: null
    loss_percent: 3.1857
    avoidable_cost: 2250606
    misallocated: 12735483
    has_other_optimum: false
    lines:
    - district: '1'
      line: 11
      page: {minimum: 4000000, maximum: 16000000, cost: 4000000, benefit: 4.936}
      emulator: {minimum: 4000000, maximum: 16000000, cost: 4000000, benefit: 4.936}
      optimum: {cost: 15188964, benefit: 17.995}
      matches_emulator: true
      matches_optimum: false
    - district: '2'
      line: 12
      page: {minimum: 8000000, maximum: 19000000, cost: 17000000, benefit: 20.090}
      emulator: {minimum: 8000000, maximum: 19000000, cost: 17000000, benefit: 20.090}
      optimum: {cost: 14136083, benefit: 16.735}
      matches_emulator: true
      matches_optimum: false
    - district: '3'
      line: 13
      page: {minimum: 1000000, maximum: 5000000, cost: 5000000, benefit: 11.300}
      emulator: {minimum: 1000000, maximum: 5000000, cost: 5000000, benefit: 11.300}
      optimum: {cost: 2245762, benefit: 7.081}
      matches_emulator: true
      matches_optimum: false
    - district: '4'
      line: 14
      page: {minimum: 9000000, maximum: 16000000, cost: 16000000, benefit: 16.003}
      emulator: {minimum: 9000000, maximum: 16000000, cost: 16000000, benefit: 16.003}
      optimum: {cost: 12068336, benefit: 11.716}
      matches_emulator: true
      matches_optimum: false
    - district: '5'
      line: 15
      page: {minimum: 1000000, maximum: 6000000, cost: 6000000, benefit: 11.759}
      emulator: {minimum: 1000000, maximum: 6000000, cost: 6000000, benefit: 11.759}
      optimum: {cost: 4397482, benefit: 9.912}
      matches_emulator: true
      matches_optimum: false
    - district: TOTAL
      line: 16
      page: {cost: 48000000, benefit: 64.088}
      emulator: {cost: 48000000, benefit: 64.088}
      optimum: {cost: 48036627, benefit: 63.439}
      matches_emulator: true
      matches_optimum: false
- file: decks/bridges/year-2.deck
  diverges: true
  verdict: explained
  unexplained: false
  kinds: [no-result]
  causes: [decision-overwrite, last-stage-reset]
  established_causes: [decision-overwrite, last-stage-reset]
  overspend: null
  at_finest_unit: null
  effects:
  - cause: decision-overwrite
    kinds: [no-result]
    loss: null
  - cause: last-stage-reset
    kinds: [no-result]
    loss: null
  tie: false
  loss: null
  loss_percent: null
  loss_range: null
  avoidable_cost: null
  unspent: null
  misallocated: null
  has_other_optimum: null
  extra_spending: null
  overspends_by_truncation: false
  repairs: []
  delivered_benefit: null
  delivered_cost: null
  delivered: []
  story:
    text: 'The backtrack first goes wrong at stage 5 (district 5), state 32 ($320,000). D(5,32) holds
      plan 8 ($180,000, benefit 18.611), but no plan earned F(5,32) = -999999.000: that is its starting
      value, INFN, which stands for minus infinity. At the last stage F is reset before each plan, and
      so forgets all but one. So F(5,32) lost the best sum, 40.475 from plan 3 (last-stage-reset). With
      plan 3 ($120,000, benefit 10.106) here, the optimum would have stayed within reach. The run stops
      at SEARCH 1200-1: C(4,0) lies outside COMMON /DD/.'
    stage: 5
    state: 32
    held_plan: 8
    earning_plan: null
    best_plan: 3
    tried:
    - plan: 1
      state_before: 23
      return_before: '33.165'
      sum: '38.812'
    - plan: 2
      state_before: 21
      return_before: '30.369'
      sum: '38.200'
    - plan: 3
      state_before: 20
      return_before: '30.369'
      sum: '40.475'
    best_sum_plan: 3
    quirks: [last-stage-reset]
  checked_on_transcription: true
  legacy:
    status: undefined
    districts: []
    total_cost: null
    total_benefit: null
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    explanation: its tables name no plan for district 4 with the money that is left for it
    stop:
      kind: out-of-block
      routine: SEARCH
      label: 1200-1
      detail: C(4,0) lies outside COMMON /DD/
      array: C
      subscripts: [4, 0]
      code: null
      count: 1
      message: null
    repairs: []
    unit: 10000
    unit_note: null
    infn: -999999
    events:
    - kind: unwritten-read
      routine: SEARCH
      label: 1200-4
      detail: F(4,14) is read but was never written
      array: F
      subscripts: [4, 14]
      code: null
      count: 1
      message: null
    - kind: unwritten-read
      routine: SEARCH
      label: 1200-3
      detail: D(4,14) is read but was never written
      array: D
      subscripts: [4, 14]
      code: null
      count: 1
      message: null
    compiler: g
    layout: null
    assumptions: []
  corrected:
    status: optimal
    districts:
    - district: '1'
      plan: 1
      cost: 20000
      benefit: 5.849
    - district: '2'
      plan: 1
      cost: 70000
      benefit: 8.052
    - district: '3'
      plan: 1
      cost: 70000
      benefit: 9.395
    - district: '4'
      plan: 1
      cost: 40000
      benefit: 7.073
    - district: '5'
      plan: 3
      cost: 120000
      benefit: 10.106
    total_cost: 320000
    total_benefit: 40.475
    budget: 320000
    method: dp
    reason: null
    shortfall: null
    unspent: 0
    bound: null
    gap: null
    limit_met: null
  same_problem_as: null
  input:
    file: decks/bridges/year-2.deck
    sha256: 93c80357ad50025957eec7e154ae5b7e3b82091786f1ae6e2837b80556237e78
    options: {}
    districts: 5
    plans: 21
    tables: []
    flagged: []
    fitting: null
    currencies: []
    notes: []
    doubts: []
    deck: |
      A        5    320000     10000
      B        7     20000    100000
      B        4     70000    120000
      B        1     70000     70000
      B        1     40000     40000
      B        8     90000    180000
      C        1     20000     5.849
      C        2     40000     6.789
      C        3     50000     8.645
      C        4     60000    11.636
      C        5     70000    14.360
      C        6     80000    15.286
      C        7    100000    16.524
      C        1     70000     8.052
      C        2     90000     9.200
      C        3    100000    10.648
      C        4    120000    13.259
      C        1     70000     9.395
      C        1     40000     7.073
      C        1     90000     5.647
      C        2    110000     7.831
      C        3    120000    10.106
      C        4    140000    11.154
      C        5    150000    13.764
      C        6    160000    14.701
      C        7    170000    16.338
      C        8    180000    18.611
- file: decks/bridges/year-3.deck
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
    loss: 8.000
  tie: false
  loss: 8.000
  loss_percent: 44.4444
  loss_range: null
  avoidable_cost: 6000000
  unspent: 0
  misallocated: 6000000
  has_other_optimum: true
  extra_spending: null
  overspends_by_truncation: false
  repairs: []
  delivered_benefit: 10.000
  delivered_cost: 39000000
  delivered:
  - district: '1'
    plan: 1
    cost: 7000000
    benefit: 1.000
  - district: '2'
    plan: 2
    cost: 6000000
    benefit: 1.000
  - district: '3'
    plan: 1
    cost: 7000000
    benefit: 2.000
  - district: '4'
    plan: 4
    cost: 12000000
    benefit: 2.000
  - district: '5'
    plan: 1
    cost: 7000000
    benefit: 4.000
  story:
    text: The backtrack first goes wrong at stage 4 (district 4), state 32 ($32,000,000). D(4,32) holds
      plan 4 ($12,000,000, benefit 2.000), the last one tried, but F(4,32) = 14.000 is from plan 3 ($10,000,000,
      benefit 4.000). District 2 is printed with 5.000 but delivers 1.000.
    stage: 4
    state: 32
    held_plan: 4
    earning_plan: 3
    best_plan: 3
    tried:
    - plan: 1
      state_before: 25
      return_before: '10.000'
      sum: '12.000'
    - plan: 2
      state_before: 23
      return_before: '12.000'
      sum: '14.000'
    - plan: 3
      state_before: 22
      return_before: '10.000'
      sum: '14.000'
    - plan: 4
      state_before: 20
      return_before: '8.000'
      sum: '10.000'
    best_sum_plan: 3
    quirks: []
  checked_on_transcription: true
  legacy:
    status: completed
    districts:
    - district: '1'
      plan: 1
      minimum: 7000000
      maximum: 13000000
      cost: 7000000
      benefit: 1.000
    - district: '2'
      plan: 2
      minimum: 5000000
      maximum: 8000000
      cost: 6000000
      benefit: 5.000
    - district: '3'
      plan: 1
      minimum: 7000000
      maximum: 12000000
      cost: 7000000
      benefit: 2.000
    - district: '4'
      plan: 4
      minimum: 7000000
      maximum: 19000000
      cost: 12000000
      benefit: 6.000
    - district: '5'
      plan: 1
      minimum: 7000000
      maximum: 7000000
      cost: 7000000
      benefit: 4.000
    total_cost: 39000000
    total_benefit: 18.000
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
      plan: 3
      cost: 9000000
      benefit: 4.000
    - district: '2'
      plan: 1
      cost: 5000000
      benefit: 4.000
    - district: '3'
      plan: 2
      cost: 9000000
      benefit: 4.000
    - district: '4'
      plan: 1
      cost: 7000000
      benefit: 2.000
    - district: '5'
      plan: 1
      cost: 7000000
      benefit: 4.000
    total_cost: 37000000
    total_benefit: 18.000
    budget: 39000000
    method: dp
    reason: null
    shortfall: null
    unspent: 2000000
    bound: null
    gap: null
    limit_met: null
  same_problem_as: null
  input:
    file: decks/bridges/year-3.deck
    sha256: 5baea364be7e440a97df1a550e958d97a59a022055c3967150fb1d1407674a84
    options: {}
    districts: 5
    plans: 23
    tables: []
    flagged: []
    fitting: null
    currencies: []
    notes: []
    doubts: []
    deck: |
      A        5  39000000   1000000
      B        6   7000000  13000000
      B        3   5000000   8000000
      B        4   7000000  12000000
      B        9   7000000  19000000
      B        1   7000000   7000000
      C        1   7000000     1.000
      C        2   8000000     2.000
      C        3   9000000     4.000
      C        4  10000000     1.000
      C        5  11000000     2.000
      C        6  13000000     4.000
      C        1   5000000     4.000
      C        2   6000000     1.000
      C        3   8000000     1.000
      C        1   7000000     2.000
      C        2   9000000     4.000
      C        3  10000000     4.000
      C        4  12000000     2.000
      C        1   7000000     2.000
      C        2   9000000     2.000
      C        3  10000000     4.000
      C        4  12000000     2.000
      C        5  14000000     4.000
      C        6  15000000     1.000
      C        7  16000000     1.000
      C        8  17000000     2.000
      C        9  19000000     3.000
      C        1   7000000     4.000
  printout:
    file: pages/bridges/year-3.lst
    matches_emulator: true
    is_optimal: false
    rounding_only: false
    judged: true
    reason: null
    unreadable: null
    layout: null
    may_be_another_decks: false
    has_table: true
    consistent_with: '1981'
    repairs: []
    all_repairs_tried: true
    plans: [1, 2, 1, 4, 1]
    why_unidentified: null
    delivered_cost: 39000000
    delivered_benefit: 10.000
    benefit_range: null
    loss_percent: 44.4444
    avoidable_cost: 6000000
    misallocated: 6000000
    has_other_optimum: true
    lines:
    - district: '1'
      line: 11
      page: {minimum: 7000000, maximum: 13000000, cost: 7000000, benefit: 1.000}
      emulator: {minimum: 7000000, maximum: 13000000, cost: 7000000, benefit: 1.000}
      optimum: {cost: 9000000, benefit: 4.000}
      matches_emulator: true
      matches_optimum: false
    - district: '2'
      line: 12
      page: {minimum: 5000000, maximum: 8000000, cost: 6000000, benefit: 5.000}
      emulator: {minimum: 5000000, maximum: 8000000, cost: 6000000, benefit: 5.000}
      optimum: {cost: 5000000, benefit: 4.000}
      matches_emulator: true
      matches_optimum: false
    - district: '3'
      line: 13
      page: {minimum: 7000000, maximum: 12000000, cost: 7000000, benefit: 2.000}
      emulator: {minimum: 7000000, maximum: 12000000, cost: 7000000, benefit: 2.000}
      optimum: {cost: 9000000, benefit: 4.000}
      matches_emulator: true
      matches_optimum: false
    - district: '4'
      line: 14
      page: {minimum: 7000000, maximum: 19000000, cost: 12000000, benefit: 6.000}
      emulator: {minimum: 7000000, maximum: 19000000, cost: 12000000, benefit: 6.000}
      optimum: {cost: 7000000, benefit: 2.000}
      matches_emulator: true
      matches_optimum: false
    - district: '5'
      line: 15
      page: {minimum: 7000000, maximum: 7000000, cost: 7000000, benefit: 4.000}
      emulator: {minimum: 7000000, maximum: 7000000, cost: 7000000, benefit: 4.000}
      optimum: {cost: 7000000, benefit: 4.000}
      matches_emulator: true
      matches_optimum: true
    - district: TOTAL
      line: 16
      page: {cost: 39000000, benefit: 18.000}
      emulator: {cost: 39000000, benefit: 18.000}
      optimum: {cost: 37000000, benefit: 18.000}
      matches_emulator: true
      matches_optimum: false
- file: decks/bridges/year-4.deck
  diverges: false
  verdict: agrees
  unexplained: false
  kinds: []
  causes: []
  established_causes: []
  overspend: null
  at_finest_unit: null
  effects: []
  tie: true
  loss: 0.000
  loss_percent: 0.0000
  loss_range: null
  avoidable_cost: 2000000
  unspent: 0
  misallocated: 0
  has_other_optimum: null
  extra_spending: 2000000
  overspends_by_truncation: false
  repairs: []
  delivered_benefit: 13.000
  delivered_cost: 15000000
  delivered:
  - district: '1'
    plan: 2
    cost: 3000000
    benefit: 4.000
  - district: '2'
    plan: 2
    cost: 7000000
    benefit: 6.000
  - district: '3'
    plan: 1
    cost: 5000000
    benefit: 3.000
  story: null
  checked_on_transcription: true
  legacy:
    status: completed
    districts:
    - district: '1'
      plan: 2
      minimum: 1000000
      maximum: 3000000
      cost: 3000000
      benefit: 4.000
    - district: '2'
      plan: 2
      minimum: 5000000
      maximum: 7000000
      cost: 7000000
      benefit: 6.000
    - district: '3'
      plan: 1
      minimum: 5000000
      maximum: 5000000
      cost: 5000000
      benefit: 3.000
    total_cost: 15000000
    total_benefit: 13.000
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
      cost: 1000000
      benefit: 4.000
    - district: '2'
      plan: 2
      cost: 7000000
      benefit: 6.000
    - district: '3'
      plan: 1
      cost: 5000000
      benefit: 3.000
    total_cost: 13000000
    total_benefit: 13.000
    budget: 15000000
    method: dp
    reason: null
    shortfall: null
    unspent: 2000000
    bound: null
    gap: null
    limit_met: null
  same_problem_as: null
  input:
    file: decks/bridges/year-4.deck
    sha256: 3cbfc239053b88eaf17bd43e038de73b0ff06ade46fe887e475857598d1c4a10
    options: {}
    districts: 3
    plans: 5
    tables: []
    flagged: []
    fitting: null
    currencies: []
    notes: []
    doubts: []
    deck: |
      A        3  15000000   1000000
      B        2   1000000   3000000
      B        2   5000000   7000000
      B        1   5000000   5000000
      C        1   1000000     4.000
      C        2   3000000     4.000
      C        1   5000000     2.000
      C        2   7000000     6.000
      C        1   5000000     3.000
- file: decks/resurfacing/year-1.deck
  diverges: true
  verdict: explained
  unexplained: false
  kinds: [suboptimal, misreported]
  causes: [decision-overwrite, last-stage-reset]
  established_causes: [decision-overwrite, last-stage-reset]
  overspend: null
  at_finest_unit: null
  effects:
  - cause: decision-overwrite
    kinds: [suboptimal, misreported]
    loss: 9.667
  - cause: last-stage-reset
    kinds: [suboptimal]
    loss: 2.198
  tie: false
  loss: 9.667
  loss_percent: 8.2279
  loss_range: null
  avoidable_cost: 4000000
  unspent: 0
  misallocated: 23000000
  has_other_optimum: false
  extra_spending: null
  overspends_by_truncation: false
  repairs: []
  delivered_benefit: 107.823
  delivered_cost: 68000000
  delivered:
  - district: '1'
    plan: 1
    cost: 5000000
    benefit: 4.833
  - district: '2'
    plan: 1
    cost: 4000000
    benefit: 7.365
  - district: '3'
    plan: 13
    cost: 18000000
    benefit: 31.282
  - district: '4'
    plan: 11
    cost: 17000000
    benefit: 28.562
  - district: '5'
    plan: 17
    cost: 24000000
    benefit: 35.781
  story:
    text: The backtrack first goes wrong at stage 5 (district 5), state 68 ($68,000,000). D(5,68) holds
      plan 17 ($24,000,000, benefit 35.781), and F(5,68) = 115.292 is from that plan. At the last stage
      F is reset before each plan, and so forgets all but one. So F(5,68) lost the best sum, 117.490 from
      plan 1 (last-stage-reset). With plan 1 ($8,000,000, benefit 6.711) here, the optimum would have
      stayed within reach. District 3 is printed with 36.062 but delivers 31.282.
    stage: 5
    state: 68
    held_plan: 17
    earning_plan: 17
    best_plan: 1
    tried:
    - plan: 1
      state_before: 60
      return_before: '110.779'
      sum: '117.490'
    - plan: 2
      state_before: 59
      return_before: '108.491'
      sum: '116.453'
    - plan: 3
      state_before: 58
      return_before: '106.953'
      sum: '116.521'
    - plan: 4
      state_before: 57
      return_before: '105.182'
      sum: '115.971'
    - plan: 5
      state_before: 56
      return_before: '103.078'
      sum: '115.639'
    - plan: 6
      state_before: 55
      return_before: '100.917'
      sum: '115.056'
    - plan: 7
      state_before: 54
      return_before: '99.137'
      sum: '114.217'
    - plan: 8
      state_before: 53
      return_before: '97.317'
      sum: '114.572'
    - plan: 9
      state_before: 52
      return_before: '95.080'
      sum: '113.703'
    - plan: 10
      state_before: 51
      return_before: '93.207'
      sum: '114.745'
    - plan: 11
      state_before: 50
      return_before: '91.436'
      sum: '114.315'
    - plan: 12
      state_before: 49
      return_before: '89.616'
      sum: '115.254'
    - plan: 13
      state_before: 48
      return_before: '87.379'
      sum: '115.911'
    - plan: 14
      state_before: 47
      return_before: '85.351'
      sum: '114.863'
    - plan: 15
      state_before: 46
      return_before: '83.137'
      sum: '114.841'
    - plan: 16
      state_before: 45
      return_before: '81.331'
      sum: '115.836'
    - plan: 17
      state_before: 44
      return_before: '79.511'
      sum: '115.292'
    best_sum_plan: 1
    quirks: [last-stage-reset]
  checked_on_transcription: true
  legacy:
    status: completed
    districts:
    - district: '1'
      plan: 1
      minimum: 5000000
      maximum: 17000000
      cost: 5000000
      benefit: 4.833
    - district: '2'
      plan: 1
      minimum: 4000000
      maximum: 18000000
      cost: 4000000
      benefit: 7.365
    - district: '3'
      plan: 13
      minimum: 6000000
      maximum: 18000000
      cost: 18000000
      benefit: 36.062
    - district: '4'
      plan: 11
      minimum: 7000000
      maximum: 17000000
      cost: 17000000
      benefit: 31.251
    - district: '5'
      plan: 17
      minimum: 8000000
      maximum: 24000000
      cost: 24000000
      benefit: 35.781
    total_cost: 68000000
    total_benefit: 115.292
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
      plan: 13
      cost: 17000000
      benefit: 29.916
    - district: '2'
      plan: 12
      cost: 15000000
      benefit: 31.095
    - district: '3'
      plan: 8
      cost: 13000000
      benefit: 24.679
    - district: '4'
      plan: 9
      cost: 15000000
      benefit: 25.089
    - district: '5'
      plan: 1
      cost: 8000000
      benefit: 6.711
    total_cost: 68000000
    total_benefit: 117.490
    budget: 68000000
    method: dp
    reason: null
    shortfall: null
    unspent: 0
    bound: null
    gap: null
    limit_met: null
  same_problem_as: null
  input:
    file: decks/resurfacing/year-1.deck
    sha256: ead38b100c0307ef8287f671ad7074eb261203a26f2b74879ce54c386faddfa3
    options: {}
    districts: 5
    plans: 69
    tables: []
    flagged: []
    fitting: null
    currencies: []
    notes: []
    doubts: []
    deck: |
      A        5  68000000   1000000
      B       13   5000000  17000000
      B       15   4000000  18000000
      B       13   6000000  18000000
      B       11   7000000  17000000
      B       17   8000000  24000000
      C        1   5000000     4.833
      C        2   6000000     7.227
      C        3   7000000     9.434
      C        4   8000000    12.110
      C        5   9000000    13.214
      C        6  10000000    15.364
      C        7  11000000    17.950
      C        8  12000000    19.930
      C        9  13000000    22.215
      C       10  14000000    23.398
      C       11  15000000    25.309
      C       12  16000000    26.941
      C       13  17000000    29.916
      C        1   4000000     7.365
      C        2   5000000     9.196
      C        3   6000000    10.434
      C        4   7000000    12.264
      C        5   8000000    14.525
      C        6   9000000    16.191
      C        7  10000000    19.016
      C        8  11000000    21.539
      C        9  12000000    24.488
      C       10  13000000    25.870
      C       11  14000000    28.807
      C       12  15000000    31.095
      C       13  16000000    32.866
      C       14  17000000    34.237
      C       15  18000000    36.318
      C        1   6000000     9.133
      C        2   7000000    11.662
      C        3   8000000    13.876
      C        4   9000000    15.721
      C        5  10000000    18.200
      C        6  11000000    20.008
      C        7  12000000    22.371
      C        8  13000000    24.679
      C        9  14000000    26.141
      C       10  15000000    27.611
      C       11  16000000    29.009
      C       12  17000000    29.933
      C       13  18000000    31.282
      C        1   7000000     9.390
      C        2   8000000    11.627
      C        3   9000000    13.447
      C        4  10000000    14.839
      C        5  11000000    16.640
      C        6  12000000    18.908
      C        7  13000000    20.857
      C        8  14000000    22.547
      C        9  15000000    25.089
      C       10  16000000    27.193
      C       11  17000000    28.562
      C        1   8000000     6.711
      C        2   9000000     7.962
      C        3  10000000     9.568
      C        4  11000000    10.789
      C        5  12000000    12.561
      C        6  13000000    14.139
      C        7  14000000    15.080
      C        8  15000000    17.255
      C        9  16000000    18.623
      C       10  17000000    21.538
      C       11  18000000    22.879
      C       12  19000000    25.638
      C       13  20000000    28.532
      C       14  21000000    29.512
      C       15  22000000    31.704
      C       16  23000000    34.505
      C       17  24000000    35.781
  printout:
    file: pages/resurfacing/year-1.lst
    matches_emulator: true
    is_optimal: false
    rounding_only: false
    judged: true
    reason: null
    unreadable: null
    layout: null
    may_be_another_decks: false
    has_table: true
    consistent_with: '1981'
    repairs: []
    all_repairs_tried: true
    plans: [1, 1, 13, 11, 17]
    why_unidentified: null
    delivered_cost: 68000000
    delivered_benefit: 107.823
    benefit_range: null
    loss_percent: 8.2279
    avoidable_cost: 4000000
    misallocated: 23000000
    has_other_optimum: false
    lines:
    - district: '1'
      line: 11
      page: {minimum: 5000000, maximum: 17000000, cost: 5000000, benefit: 4.833}
      emulator: {minimum: 5000000, maximum: 17000000, cost: 5000000, benefit: 4.833}
      optimum: {cost: 17000000, benefit: 29.916}
      matches_emulator: true
      matches_optimum: false
    - district: '2'
      line: 12
      page: {minimum: 4000000, maximum: 18000000, cost: 4000000, benefit: 7.365}
      emulator: {minimum: 4000000, maximum: 18000000, cost: 4000000, benefit: 7.365}
      optimum: {cost: 15000000, benefit: 31.095}
      matches_emulator: true
      matches_optimum: false
    - district: '3'
      line: 13
      page: {minimum: 6000000, maximum: 18000000, cost: 18000000, benefit: 36.062}
      emulator: {minimum: 6000000, maximum: 18000000, cost: 18000000, benefit: 36.062}
      optimum: {cost: 13000000, benefit: 24.679}
      matches_emulator: true
      matches_optimum: false
    - district: '4'
      line: 14
      page: {minimum: 7000000, maximum: 17000000, cost: 17000000, benefit: 31.251}
      emulator: {minimum: 7000000, maximum: 17000000, cost: 17000000, benefit: 31.251}
      optimum: {cost: 15000000, benefit: 25.089}
      matches_emulator: true
      matches_optimum: false
    - district: '5'
      line: 15
      page: {minimum: 8000000, maximum: 24000000, cost: 24000000, benefit: 35.781}
      emulator: {minimum: 8000000, maximum: 24000000, cost: 24000000, benefit: 35.781}
      optimum: {cost: 8000000, benefit: 6.711}
      matches_emulator: true
      matches_optimum: false
    - district: TOTAL
      line: 16
      page: {cost: 68000000, benefit: 115.292}
      emulator: {cost: 68000000, benefit: 115.292}
      optimum: {cost: 68000000, benefit: 117.490}
      matches_emulator: true
      matches_optimum: false
- file: decks/resurfacing/year-2.deck
  diverges: true
  verdict: explained
  unexplained: false
  kinds: [no-result]
  causes: [decision-overwrite, last-stage-reset]
  established_causes: [decision-overwrite, last-stage-reset]
  overspend: null
  at_finest_unit: null
  effects:
  - cause: decision-overwrite
    kinds: [no-result]
    loss: null
  - cause: last-stage-reset
    kinds: [no-result]
    loss: null
  tie: false
  loss: null
  loss_percent: null
  loss_range: null
  avoidable_cost: null
  unspent: null
  misallocated: null
  has_other_optimum: null
  extra_spending: null
  overspends_by_truncation: false
  repairs: []
  delivered_benefit: null
  delivered_cost: null
  delivered: []
  story:
    text: 'The backtrack first goes wrong at stage 5 (district 5), state 46 ($46,000,000). D(5,46) holds
      plan 14 ($18,000,000, benefit 31.803), but no plan earned F(5,46) = -999999.000: that is its starting
      value, INFN, which stands for minus infinity. At the last stage F is reset before each plan, and
      so forgets all but one. So F(5,46) lost the best sum, 60.701 from plan 1 (last-stage-reset). With
      plan 1 ($5,000,000, benefit 6.505) here, the optimum would have stayed within reach. The run stops
      at SEARCH 1200-1: C(4,0) lies outside COMMON /DD/.'
    stage: 5
    state: 46
    held_plan: 14
    earning_plan: null
    best_plan: 1
    tried:
    - plan: 1
      state_before: 41
      return_before: '54.196'
      sum: '60.701'
    - plan: 2
      state_before: 40
      return_before: '52.289'
      sum: '59.727'
    - plan: 3
      state_before: 39
      return_before: '50.485'
      sum: '60.290'
    - plan: 4
      state_before: 38
      return_before: '48.402'
      sum: '60.353'
    - plan: 5
      state_before: 37
      return_before: '46.051'
      sum: '60.282'
    - plan: 6
      state_before: 36
      return_before: '43.448'
      sum: '59.222'
    - plan: 7
      state_before: 35
      return_before: '41.560'
      sum: '59.177'
    - plan: 8
      state_before: 34
      return_before: '39.737'
      sum: '59.373'
    - plan: 9
      state_before: 33
      return_before: '37.849'
      sum: '60.309'
    - plan: 10
      state_before: 32
      return_before: '35.766'
      sum: '59.797'
    - plan: 11
      state_before: 31
      return_before: '33.484'
      sum: '59.380'
    best_sum_plan: 1
    quirks: [last-stage-reset]
  checked_on_transcription: true
  legacy:
    status: undefined
    districts: []
    total_cost: null
    total_benefit: null
    reason: 'SEARCH 1200-1: C(4,0) lies outside COMMON /DD/'
    explanation: its tables name no plan for district 4 with the money that is left for it
    stop:
      kind: out-of-block
      routine: SEARCH
      label: 1200-1
      detail: C(4,0) lies outside COMMON /DD/
      array: C
      subscripts: [4, 0]
      code: null
      count: 1
      message: null
    repairs: []
    unit: 1000000
    unit_note: null
    infn: -999999
    events:
    - kind: unwritten-read
      routine: SEARCH
      label: 1200-4
      detail: F(4,28) is read but was never written
      array: F
      subscripts: [4, 28]
      code: null
      count: 1
      message: null
    - kind: unwritten-read
      routine: SEARCH
      label: 1200-3
      detail: D(4,28) is read but was never written
      array: D
      subscripts: [4, 28]
      code: null
      count: 1
      message: null
    compiler: g
    layout: null
    assumptions: []
  corrected:
    status: optimal
    districts:
    - district: '1'
      plan: 1
      cost: 8000000
      benefit: 8.610
    - district: '2'
      plan: 1
      cost: 6000000
      benefit: 9.966
    - district: '3'
      plan: 4
      cost: 12000000
      benefit: 12.511
    - district: '4'
      plan: 8
      cost: 15000000
      benefit: 23.109
    - district: '5'
      plan: 1
      cost: 5000000
      benefit: 6.505
    total_cost: 46000000
    total_benefit: 60.701
    budget: 46000000
    method: dp
    reason: null
    shortfall: null
    unspent: 0
    bound: null
    gap: null
    limit_met: null
  same_problem_as: null
  input:
    file: decks/resurfacing/year-2.deck
    sha256: ae981f94ab3b91b5da805d7fccec4023e52794e1300fc7091d054da58242e443
    options: {}
    districts: 5
    plans: 63
    tables: []
    flagged: []
    fitting: null
    currencies: []
    notes: []
    doubts: []
    deck: |
      A        5  46000000   1000000
      B       12   8000000  19000000
      B       15   6000000  20000000
      B       11   9000000  19000000
      B       11   8000000  18000000
      B       14   5000000  18000000
      C        1   8000000     8.610
      C        2   9000000     9.560
      C        3  10000000    10.532
      C        4  11000000    13.435
      C        5  12000000    14.767
      C        6  13000000    16.705
      C        7  14000000    17.807
      C        8  15000000    18.789
      C        9  16000000    21.294
      C       10  17000000    23.640
      C       11  18000000    26.120
      C       12  19000000    28.661
      C        1   6000000     9.966
      C        2   7000000    11.406
      C        3   8000000    13.183
      C        4   9000000    15.323
      C        5  10000000    16.972
      C        6  11000000    18.280
      C        7  12000000    19.672
      C        8  13000000    21.622
      C        9  14000000    23.226
      C       10  15000000    25.627
      C       11  16000000    27.545
      C       12  17000000    28.856
      C       13  18000000    31.451
      C       14  19000000    32.444
      C       15  20000000    35.203
      C        1   9000000     6.717
      C        2  10000000     8.800
      C        3  11000000    10.604
      C        4  12000000    12.511
      C        5  13000000    14.107
      C        6  14000000    15.783
      C        7  15000000    17.289
      C        8  16000000    18.476
      C        9  17000000    20.318
      C       10  18000000    21.317
      C       11  19000000    24.067
      C        1   8000000     8.191
      C        2   9000000    10.473
      C        3  10000000    12.361
      C        4  11000000    13.985
      C        5  12000000    15.877
      C        6  13000000    17.814
      C        7  14000000    20.758
      C        8  15000000    23.109
      C        9  16000000    24.534
      C       10  17000000    25.693
      C       11  18000000    27.896
      C        1   5000000     6.505
      C        2   6000000     7.438
      C        3   7000000     9.805
      C        4   8000000    11.951
      C        5   9000000    14.231
      C        6  10000000    15.774
      C        7  11000000    17.617
      C        8  12000000    19.636
      C        9  13000000    22.460
      C       10  14000000    24.031
      C       11  15000000    25.896
      C       12  16000000    28.605
      C       13  17000000    30.781
      C       14  18000000    31.803
- file: decks/resurfacing/year-3.deck
  diverges: true
  verdict: explained
  unexplained: false
  kinds: [suboptimal, misreported]
  causes: [decision-overwrite, last-stage-reset]
  established_causes: [decision-overwrite, last-stage-reset]
  overspend: null
  at_finest_unit: null
  effects:
  - cause: decision-overwrite
    kinds: [suboptimal, misreported]
    loss: 5.460
  - cause: last-stage-reset
    kinds: [suboptimal]
    loss: 0.175
  tie: false
  loss: 5.460
  loss_percent: 4.1636
  loss_range: null
  avoidable_cost: 3000000
  unspent: 0
  misallocated: 10000000
  has_other_optimum: false
  extra_spending: null
  overspends_by_truncation: false
  repairs: []
  delivered_benefit: 125.675
  delivered_cost: 87000000
  delivered:
  - district: '1'
    plan: 3
    cost: 10000000
    benefit: 7.296
  - district: '2'
    plan: 13
    cost: 20000000
    benefit: 27.832
  - district: '3'
    plan: 13
    cost: 18000000
    benefit: 29.215
  - district: '4'
    plan: 12
    cost: 19000000
    benefit: 28.725
  - district: '5'
    plan: 15
    cost: 20000000
    benefit: 32.607
  story:
    text: The backtrack first goes wrong at stage 5 (district 5), state 87 ($87,000,000). D(5,87) holds
      plan 15 ($20,000,000, benefit 32.607), and F(5,87) = 130.960 is from that plan. At the last stage
      F is reset before each plan, and so forgets all but one. So F(5,87) lost the best sum, 131.135 from
      plan 11 (last-stage-reset). With plan 11 ($16,000,000, benefit 25.539) here, the optimum would have
      stayed within reach. District 2 is printed with 30.250 but delivers 27.832.
    stage: 5
    state: 87
    held_plan: 15
    earning_plan: 15
    best_plan: 11
    tried:
    - plan: 1
      state_before: 80
      return_before: '117.841'
      sum: '125.518'
    - plan: 2
      state_before: 80
      return_before: '117.841'
      sum: '127.585'
    - plan: 3
      state_before: 79
      return_before: '116.798'
      sum: '128.463'
    - plan: 4
      state_before: 78
      return_before: '115.498'
      sum: '129.898'
    - plan: 5
      state_before: 77
      return_before: '114.280'
      sum: '129.702'
    - plan: 6
      state_before: 76
      return_before: '112.980'
      sum: '130.010'
    - plan: 7
      state_before: 75
      return_before: '111.689'
      sum: '129.813'
    - plan: 8
      state_before: 74
      return_before: '110.389'
      sum: '130.682'
    - plan: 9
      state_before: 73
      return_before: '108.199'
      sum: '129.416'
    - plan: 10
      state_before: 72
      return_before: '106.881'
      sum: '130.301'
    - plan: 11
      state_before: 71
      return_before: '105.596'
      sum: '131.135'
    - plan: 12
      state_before: 70
      return_before: '103.370'
      sum: '129.982'
    - plan: 13
      state_before: 69
      return_before: '101.693'
      sum: '130.231'
    - plan: 14
      state_before: 68
      return_before: '99.843'
      sum: '130.489'
    - plan: 15
      state_before: 67
      return_before: '98.353'
      sum: '130.960'
    best_sum_plan: 11
    quirks: [last-stage-reset]
  checked_on_transcription: true
  legacy:
    status: completed
    districts:
    - district: '1'
      plan: 3
      minimum: 8000000
      maximum: 23000000
      cost: 10000000
      benefit: 7.296
    - district: '2'
      plan: 13
      minimum: 8000000
      maximum: 20000000
      cost: 20000000
      benefit: 30.250
    - district: '3'
      plan: 13
      minimum: 6000000
      maximum: 18000000
      cost: 18000000
      benefit: 29.215
    - district: '4'
      plan: 12
      minimum: 8000000
      maximum: 19000000
      cost: 19000000
      benefit: 31.592
    - district: '5'
      plan: 15
      minimum: 6000000
      maximum: 20000000
      cost: 20000000
      benefit: 32.607
    total_cost: 87000000
    total_benefit: 130.960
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
      plan: 13
      cost: 20000000
      benefit: 28.508
    - district: '2'
      plan: 9
      cost: 16000000
      benefit: 21.739
    - district: '3'
      plan: 13
      cost: 18000000
      benefit: 29.215
    - district: '4'
      plan: 10
      cost: 17000000
      benefit: 26.134
    - district: '5'
      plan: 11
      cost: 16000000
      benefit: 25.539
    total_cost: 87000000
    total_benefit: 131.135
    budget: 87000000
    method: dp
    reason: null
    shortfall: null
    unspent: 0
    bound: null
    gap: null
    limit_met: null
  same_problem_as: null
  input:
    file: decks/resurfacing/year-3.deck
    sha256: c6fb05dbf3260a8d7da35cdfcec502dfec6ceee0c93baaae529c2b1fd8b9532e
    options: {}
    districts: 5
    plans: 69
    tables: []
    flagged: []
    fitting: null
    currencies: []
    notes: []
    doubts: []
    deck: |
      A        5  87000000   1000000
      B       16   8000000  23000000
      B       13   8000000  20000000
      B       13   6000000  18000000
      B       12   8000000  19000000
      B       15   6000000  20000000
      C        1   8000000     4.008
      C        2   9000000     6.083
      C        3  10000000     7.296
      C        4  11000000    10.196
      C        5  12000000    11.331
      C        6  13000000    13.258
      C        7  14000000    15.140
      C        8  15000000    16.502
      C        9  16000000    18.319
      C       10  17000000    21.148
      C       11  18000000    23.741
      C       12  19000000    25.541
      C       13  20000000    28.508
      C       14  21000000    29.539
      C       15  22000000    31.026
      C       16  23000000    32.069
      C        1   8000000     5.303
      C        2   9000000     7.012
      C        3  10000000     9.038
      C        4  11000000    10.673
      C        5  12000000    13.671
      C        6  13000000    15.510
      C        7  14000000    17.589
      C        8  15000000    19.513
      C        9  16000000    21.739
      C       10  17000000    23.024
      C       11  18000000    24.342
      C       12  19000000    26.532
      C       13  20000000    27.832
      C        1   6000000     5.194
      C        2   7000000     7.752
      C        3   8000000     9.592
      C        4   9000000    11.306
      C        5  10000000    13.399
      C        6  11000000    15.137
      C        7  12000000    16.104
      C        8  13000000    17.463
      C        9  14000000    19.052
      C       10  15000000    21.050
      C       11  16000000    23.840
      C       12  17000000    26.594
      C       13  18000000    29.215
      C        1   8000000     9.940
      C        2   9000000    10.989
      C        3  10000000    13.625
      C        4  11000000    15.588
      C        5  12000000    17.438
      C        6  13000000    18.891
      C        7  14000000    20.162
      C        8  15000000    21.479
      C        9  16000000    23.561
      C       10  17000000    26.134
      C       11  18000000    27.090
      C       12  19000000    28.725
      C        1   6000000     7.677
      C        2   7000000     9.744
      C        3   8000000    11.665
      C        4   9000000    14.400
      C        5  10000000    15.422
      C        6  11000000    17.030
      C        7  12000000    18.124
      C        8  13000000    20.293
      C        9  14000000    21.217
      C       10  15000000    23.420
      C       11  16000000    25.539
      C       12  17000000    26.612
      C       13  18000000    28.538
      C       14  19000000    30.646
      C       15  20000000    32.607
  printout:
    file: pages/resurfacing/year-3.lst
    matches_emulator: false
    is_optimal: false
    rounding_only: false
    judged: true
    reason: null
    unreadable: null
    layout: null
    may_be_another_decks: false
    has_table: true
    consistent_with: repaired
    repairs: [decision-overwrite]
    all_repairs_tried: true
    plans: [13, 9, 13, 6, 15]
    why_unidentified: null
    delivered_cost: 87000000
    delivered_benefit: 130.960
    benefit_range: null
    loss_percent: 0.1335
    avoidable_cost: 0
    misallocated: 4000000
    has_other_optimum: false
    lines:
    - district: '1'
      line: 11
      page: {minimum: 8000000, maximum: 23000000, cost: 20000000, benefit: 28.508}
      emulator: {minimum: 8000000, maximum: 23000000, cost: 10000000, benefit: 7.296}
      optimum: {cost: 20000000, benefit: 28.508}
      matches_emulator: false
      matches_optimum: true
    - district: '2'
      line: 12
      page: {minimum: 8000000, maximum: 20000000, cost: 16000000, benefit: 21.739}
      emulator: {minimum: 8000000, maximum: 20000000, cost: 20000000, benefit: 30.250}
      optimum: {cost: 16000000, benefit: 21.739}
      matches_emulator: false
      matches_optimum: true
    - district: '3'
      line: 13
      page: {minimum: 6000000, maximum: 18000000, cost: 18000000, benefit: 29.215}
      emulator: {minimum: 6000000, maximum: 18000000, cost: 18000000, benefit: 29.215}
      optimum: {cost: 18000000, benefit: 29.215}
      matches_emulator: true
      matches_optimum: true
    - district: '4'
      line: 14
      page: {minimum: 8000000, maximum: 19000000, cost: 13000000, benefit: 18.891}
      emulator: {minimum: 8000000, maximum: 19000000, cost: 19000000, benefit: 31.592}
      optimum: {cost: 17000000, benefit: 26.134}
      matches_emulator: false
      matches_optimum: false
    - district: '5'
      line: 15
      page: {minimum: 6000000, maximum: 20000000, cost: 20000000, benefit: 32.607}
      emulator: {minimum: 6000000, maximum: 20000000, cost: 20000000, benefit: 32.607}
      optimum: {cost: 16000000, benefit: 25.539}
      matches_emulator: true
      matches_optimum: false
    - district: TOTAL
      line: 16
      page: {cost: 87000000, benefit: 130.960}
      emulator: {cost: 87000000, benefit: 130.960}
      optimum: {cost: 87000000, benefit: 131.135}
      matches_emulator: true
      matches_optimum: false
- file: decks/resurfacing/year-4.deck
  diverges: true
  verdict: explained
  unexplained: false
  kinds: [suboptimal, misreported]
  causes: [decision-overwrite, last-stage-reset]
  established_causes: [decision-overwrite, last-stage-reset]
  overspend: null
  at_finest_unit: null
  effects:
  - cause: decision-overwrite
    kinds: [suboptimal, misreported]
    loss: 8.560
  - cause: last-stage-reset
    kinds: [suboptimal]
    loss: 8.132
  tie: false
  loss: 8.560
  loss_percent: 13.6833
  loss_range: null
  avoidable_cost: 3000000
  unspent: 0
  misallocated: 10000000
  has_other_optimum: false
  extra_spending: null
  overspends_by_truncation: false
  repairs: []
  delivered_benefit: 53.998
  delivered_cost: 42000000
  delivered:
  - district: '1'
    plan: 1
    cost: 5000000
    benefit: 5.066
  - district: '2'
    plan: 1
    cost: 4000000
    benefit: 9.127
  - district: '3'
    plan: 1
    cost: 9000000
    benefit: 5.871
  - district: '4'
    plan: 3
    cost: 9000000
    benefit: 12.649
  - district: '5'
    plan: 11
    cost: 15000000
    benefit: 21.285
  story:
    text: The backtrack first goes wrong at stage 5 (district 5), state 42 ($42,000,000). D(5,42) holds
      plan 11 ($15,000,000, benefit 21.285), and F(5,42) = 54.426 is from that plan. At the last stage
      F is reset before each plan, and so forgets all but one. So F(5,42) lost the best sum, 62.558 from
      plan 1 (last-stage-reset). With plan 1 ($5,000,000, benefit 5.856) here, the optimum would have
      stayed within reach. District 4 is printed with 13.077 but delivers 12.649.
    stage: 5
    state: 42
    held_plan: 11
    earning_plan: 11
    best_plan: 1
    tried:
    - plan: 1
      state_before: 37
      return_before: '56.702'
      sum: '62.558'
    - plan: 2
      state_before: 36
      return_before: '53.868'
      sum: '61.474'
    - plan: 3
      state_before: 35
      return_before: '51.830'
      sum: '61.114'
    - plan: 4
      state_before: 34
      return_before: '48.996'
      sum: '60.244'
    - plan: 5
      state_before: 33
      return_before: '47.423'
      sum: '59.577'
    - plan: 6
      state_before: 32
      return_before: '45.332'
      sum: '58.932'
    - plan: 7
      state_before: 31
      return_before: '42.894'
      sum: '58.078'
    - plan: 8
      state_before: 30
      return_before: '40.460'
      sum: '57.146'
    - plan: 9
      state_before: 29
      return_before: '38.022'
      sum: '55.727'
    - plan: 10
      state_before: 28
      return_before: '35.654'
      sum: '56.019'
    - plan: 11
      state_before: 27
      return_before: '33.141'
      sum: '54.426'
    best_sum_plan: 1
    quirks: [last-stage-reset]
  checked_on_transcription: true
  legacy:
    status: completed
    districts:
    - district: '1'
      plan: 1
      minimum: 5000000
      maximum: 20000000
      cost: 5000000
      benefit: 5.066
    - district: '2'
      plan: 1
      minimum: 4000000
      maximum: 15000000
      cost: 4000000
      benefit: 9.127
    - district: '3'
      plan: 1
      minimum: 9000000
      maximum: 21000000
      cost: 9000000
      benefit: 5.871
    - district: '4'
      plan: 3
      minimum: 7000000
      maximum: 18000000
      cost: 9000000
      benefit: 13.077
    - district: '5'
      plan: 11
      minimum: 5000000
      maximum: 15000000
      cost: 15000000
      benefit: 21.285
    total_cost: 42000000
    total_benefit: 54.426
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
      plan: 11
      cost: 15000000
      benefit: 29.055
    - district: '2'
      plan: 1
      cost: 4000000
      benefit: 9.127
    - district: '3'
      plan: 1
      cost: 9000000
      benefit: 5.871
    - district: '4'
      plan: 3
      cost: 9000000
      benefit: 12.649
    - district: '5'
      plan: 1
      cost: 5000000
      benefit: 5.856
    total_cost: 42000000
    total_benefit: 62.558
    budget: 42000000
    method: dp
    reason: null
    shortfall: null
    unspent: 0
    bound: null
    gap: null
    limit_met: null
  same_problem_as: null
  input:
    file: decks/resurfacing/year-4.deck
    sha256: 73242cf4a2e39adffc6db5fe4351fd18dba81977d95d9aefc1a91ba6167beb7b
    options: {}
    districts: 5
    plans: 64
    tables: []
    flagged: []
    fitting: null
    currencies: []
    notes: []
    doubts: []
    deck: |
      A        5  42000000   1000000
      B       16   5000000  20000000
      B       12   4000000  15000000
      B       13   9000000  21000000
      B       12   7000000  18000000
      B       11   5000000  15000000
      C        1   5000000     5.066
      C        2   6000000     8.007
      C        3   7000000    10.366
      C        4   8000000    12.367
      C        5   9000000    15.247
      C        6  10000000    17.685
      C        7  11000000    19.776
      C        8  12000000    20.885
      C        9  13000000    23.786
      C       10  14000000    26.221
      C       11  15000000    29.055
      C       12  16000000    30.580
      C       13  17000000    33.134
      C       14  18000000    34.883
      C       15  19000000    37.241
      C       16  20000000    39.241
      C        1   4000000     9.127
      C        2   5000000    10.104
      C        3   6000000    11.744
      C        4   7000000    13.531
      C        5   8000000    15.557
      C        6   9000000    16.467
      C        7  10000000    17.586
      C        8  11000000    19.134
      C        9  12000000    21.662
      C       10  13000000    24.025
      C       11  14000000    25.084
      C       12  15000000    27.123
      C        1   9000000     5.871
      C        2  10000000     7.149
      C        3  11000000     8.143
      C        4  12000000    10.644
      C        5  13000000    12.028
      C        6  14000000    13.856
      C        7  15000000    15.872
      C        8  16000000    17.301
      C        9  17000000    18.302
      C       10  18000000    19.746
      C       11  19000000    22.447
      C       12  20000000    23.481
      C       13  21000000    25.443
      C        1   7000000     7.777
      C        2   8000000     9.680
      C        3   9000000    12.649
      C        4  10000000    13.677
      C        5  11000000    15.703
      C        6  12000000    18.511
      C        7  13000000    20.513
      C        8  14000000    23.050
      C        9  15000000    23.950
      C       10  16000000    25.601
      C       11  17000000    28.229
      C       12  18000000    29.610
      C        1   5000000     5.856
      C        2   6000000     7.606
      C        3   7000000     9.284
      C        4   8000000    11.248
      C        5   9000000    12.154
      C        6  10000000    13.600
      C        7  11000000    15.184
      C        8  12000000    16.686
      C        9  13000000    17.705
      C       10  14000000    20.365
      C       11  15000000    21.285
  printout:
    file: pages/resurfacing/year-4.lst
    matches_emulator: false
    is_optimal: true
    rounding_only: false
    judged: true
    reason: null
    unreadable: null
    layout: null
    may_be_another_decks: false
    has_table: true
    consistent_with: optimum
    repairs: []
    all_repairs_tried: true
    plans: [11, 1, 1, 3, 1]
    why_unidentified: null
    delivered_cost: 42000000
    delivered_benefit: 62.558
    benefit_range: null
    loss_percent: 0.0000
    avoidable_cost: 0
    misallocated: 0
    has_other_optimum: null
    lines:
    - district: '1'
      line: 11
      page: {minimum: 5000000, maximum: 20000000, cost: 15000000, benefit: 29.055}
      emulator: {minimum: 5000000, maximum: 20000000, cost: 5000000, benefit: 5.066}
      optimum: {cost: 15000000, benefit: 29.055}
      matches_emulator: false
      matches_optimum: true
    - district: '2'
      line: 12
      page: {minimum: 4000000, maximum: 15000000, cost: 4000000, benefit: 9.127}
      emulator: {minimum: 4000000, maximum: 15000000, cost: 4000000, benefit: 9.127}
      optimum: {cost: 4000000, benefit: 9.127}
      matches_emulator: true
      matches_optimum: true
    - district: '3'
      line: 13
      page: {minimum: 9000000, maximum: 21000000, cost: 9000000, benefit: 5.871}
      emulator: {minimum: 9000000, maximum: 21000000, cost: 9000000, benefit: 5.871}
      optimum: {cost: 9000000, benefit: 5.871}
      matches_emulator: true
      matches_optimum: true
    - district: '4'
      line: 14
      page: {minimum: 7000000, maximum: 18000000, cost: 9000000, benefit: 12.649}
      emulator: {minimum: 7000000, maximum: 18000000, cost: 9000000, benefit: 13.077}
      optimum: {cost: 9000000, benefit: 12.649}
      matches_emulator: false
      matches_optimum: true
    - district: '5'
      line: 15
      page: {minimum: 5000000, maximum: 15000000, cost: 5000000, benefit: 5.856}
      emulator: {minimum: 5000000, maximum: 15000000, cost: 15000000, benefit: 21.285}
      optimum: {cost: 5000000, benefit: 5.856}
      matches_emulator: false
      matches_optimum: true
    - district: TOTAL
      line: 16
      page: {cost: 42000000, benefit: 62.558}
      emulator: {cost: 42000000, benefit: 54.426}
      optimum: {cost: 42000000, benefit: 62.558}
      matches_emulator: false
      matches_optimum: true
command: sofa compare decks --printouts pages
repairs: []
errors: []
partial: false
not_reached: []
decks_without_page: [decks/bridges/year-2.deck, decks/bridges/year-4.deck, decks/resurfacing/year-2.deck]
pages_without_deck: [pages/resurfacing/year-5.lst]
contested_pages: []
passed_over: []
currencies: []
matched_names: []
