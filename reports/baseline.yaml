schema_version: 1
recorded_with: '1.2.0'
files:
- file: ../legacy/example.deck
  options: {}
  input: {budget: 52000000, unit: 1000000, districts: 5, plans: 69, plans_sha256: 22100a7cf1832de4892d4ee156f21816c03ac89479ad3f1916048d0a9fa07853}
  legacy:
    status: completed
    stop: null
    plans: [1, 1, 1, 7, 15]
    costs: [4000000, 8000000, 6000000, 11000000, 23000000]
    benefits: [6.800, 9.900, 7.000, 17.500, 44.783]
    total_cost: 52000000
    total_benefit: 85.983
  corrected:
    status: optimal
    plans: [1, 4, 2, 3, 15]
    total_cost: 52000000
    total_benefit: 85.983
  kinds: [suboptimal, misreported]
  causes: [decision-overwrite]
- file: campaign/decks/benefit-by-difference.deck
  options: {}
  input: {budget: 1, unit: 1, districts: 2, plans: 2, plans_sha256: 1e3e563f06ddb239c9b21fdf9fef514a37723e673d6384a5cfd5038b9e83b125}
  legacy:
    status: completed
    stop: null
    plans: [1, 1]
    costs: [2, -1]
    benefits: [1.000, 0.0]
    total_cost: 1
    total_benefit: 1.000
  corrected:
    status: optimal
    plans: [1, 1]
    total_cost: 1
    total_benefit: 2.000
  kinds: [misreported]
  causes: [benefit-by-difference]
- file: campaign/decks/bounds-ignored.deck
  options: {}
  input: {budget: 4, unit: 1, districts: 2, plans: 4, plans_sha256: d151a45fc8b8ac6686e3b344e8ba764beadbd02a70cadac57f70e7c8df7b7faf}
  legacy:
    status: completed
    stop: null
    plans: [1, 3]
    costs: [2, 3]
    benefits: [1.000, 3.000]
    total_cost: 5
    total_benefit: 4.000
  corrected:
    status: optimal
    plans: [1, 1]
    total_cost: 3
    total_benefit: 2.000
  kinds: [over-budget, out-of-bounds]
  causes: [bounds-ignored]
- file: campaign/decks/budget-ceiling.deck
  options: {}
  input: {budget: 1, unit: 1, districts: 3, plans: 4, plans_sha256: d7a8317089e993e3b6dde974556166c66e7b694440eb15647f3423c13620d0c4}
  legacy:
    status: completed
    stop: null
    plans: [1, 1, 1]
    costs: [2, -1, -1]
    benefits: [1.000, 0.0, 1.000]
    total_cost: 0
    total_benefit: 2.000
  corrected:
    status: optimal
    plans: [1, 2, 1]
    total_cost: 1
    total_benefit: 4.000
  kinds: [suboptimal, misreported]
  causes: [budget-ceiling]
- file: campaign/decks/decision-overwrite.deck
  options: {}
  input: {budget: 4, unit: 1, districts: 3, plans: 4, plans_sha256: 235f9233787d96ac04f2be406a20016f432782a43263ce1361a6dc943a31df46}
  legacy:
    status: completed
    stop: null
    plans: [1, 2, 1]
    costs: [1, 2, 1]
    benefits: [1.000, 2.000, 1.000]
    total_cost: 4
    total_benefit: 4.000
  corrected:
    status: optimal
    plans: [1, 1, 1]
    total_cost: 3
    total_benefit: 4.000
  kinds: [suboptimal, misreported]
  causes: [decision-overwrite]
- file: campaign/decks/early-exit.deck
  options: {}
  input: {budget: 3, unit: 1, districts: 3, plans: 5, plans_sha256: d904e4946958395ebe0b00c87a304a657af30c835c66639716d71d7cf28e6039}
  legacy:
    status: completed
    stop: null
    plans: [1, 1, 1]
    costs: [1, 1, 1]
    benefits: [1.000, 1.000, 1.000]
    total_cost: 3
    total_benefit: 3.000
  corrected:
    status: optimal
    plans: [1, 3, 1]
    total_cost: 3
    total_benefit: 5.000
  kinds: [suboptimal]
  causes: [early-exit]
- file: campaign/decks/finite-infinity.deck
  options: {}
  input: {budget: 2, unit: 1, districts: 2, plans: 2, plans_sha256: 22107e98a0e8523c68c9d3534b21c6f92aef04e150ba971b8069023aa230795a}
  legacy:
    status: completed
    stop: null
    plans: [1, 1]
    costs: [1, 1]
    benefits: [-150000.000, -849999.000]
    total_cost: 2
    total_benefit: -999999.000
  corrected:
    status: optimal
    plans: [1, 1]
    total_cost: 2
    total_benefit: -1018030
  kinds: [misreported]
  causes: [finite-infinity]
- file: campaign/decks/first-stage.deck
  options: {}
  input: {budget: 3, unit: 1, districts: 2, plans: 3, plans_sha256: 47afef5acc611b66bc2100649d8cd1d0ce68fa90052f87f28a9e964a1306e49a}
  legacy:
    status: completed
    stop: null
    plans: [2, 1]
    costs: [2, 1]
    benefits: [1.000, 1.000]
    total_cost: 3
    total_benefit: 2.000
  corrected:
    status: optimal
    plans: [1, 1]
    total_cost: 2
    total_benefit: 3.000
  kinds: [suboptimal]
  causes: [first-stage]
- file: campaign/decks/integer-wrap.deck
  options: {}
  input: {budget: 60000000, unit: 60000000, districts: 2, plans: 2, plans_sha256: 29b3b29ee26a3d5aa094b5f5dfb95048c2d17a65e95b3c7483d360aad9e04f14}
  legacy:
    status: completed
    stop: null
    plans: [1, 1]
    costs: [60000000, -2040000000]
    benefits: [1.000, 1.000]
    total_cost: -1980000000
    total_benefit: 2.000
  corrected:
    status: infeasible
    plans: []
    total_cost: null
    total_benefit: null
  kinds: [misreported, over-budget, missed-infeasibility]
  causes: [no-feasibility-check, integer-wrap]
- file: campaign/decks/last-stage-reset.deck
  options: {}
  input: {budget: 3, unit: 1, districts: 2, plans: 3, plans_sha256: 45111cbd7348106e8ce1a04cb2252e20371248986c973210c6dc179dc77f5ec8}
  legacy:
    status: completed
    stop: null
    plans: [1, 2]
    costs: [1, 2]
    benefits: [-375000.000, -624999.000]
    total_cost: 3
    total_benefit: -999999.000
  corrected:
    status: optimal
    plans: [1, 2]
    total_cost: 3
    total_benefit: -1045112
  kinds: [misreported]
  causes: [last-stage-reset]
- file: campaign/decks/no-feasibility-check.deck
  options: {}
  input: {budget: 20, unit: 10, districts: 2, plans: 2, plans_sha256: 5e2d4534eb8628383b8b02dd4b95fb20673bb47edcd917222a3877a970766d2b}
  legacy:
    status: completed
    stop: null
    plans: [1, 1]
    costs: [10, 10]
    benefits: [1.000, 1.000]
    total_cost: 20
    total_benefit: 2.000
  corrected:
    status: infeasible
    plans: []
    total_cost: null
    total_benefit: null
  kinds: [misreported, over-budget, missed-infeasibility]
  causes: [no-feasibility-check, unit-truncation]
- file: campaign/decks/single-district.deck
  options: {}
  input: {budget: 1, unit: 1, districts: 1, plans: 1, plans_sha256: 28f8ea3b26db9d649b92c0ce2d6558740699d48a79ceab1339a5ab90a36f3ed6}
  legacy:
    status: undefined
    stop: SEARCH 1200-3 D(0,0)
    plans: []
    costs: []
    benefits: []
    total_cost: null
    total_benefit: null
  corrected:
    status: optimal
    plans: [1]
    total_cost: 1
    total_benefit: 1.000
  kinds: [no-result]
  causes: [single-district]
- file: campaign/decks/single-precision.deck
  options: {}
  input: {budget: 2, unit: 1, districts: 2, plans: 2, plans_sha256: be5703deb1ca57a49b2b70510c0511d2609675bb9160a7f5d2f816cd2c6bf9b4}
  legacy:
    status: completed
    stop: null
    plans: [1, 1]
    costs: [1, 1]
    benefits: [1.000, 6217.344]
    total_cost: 2
    total_benefit: 6218.344
  corrected:
    status: optimal
    plans: [1, 1]
    total_cost: 2
    total_benefit: 6218.346
  kinds: [misreported]
  causes: [single-precision]
- file: campaign/decks/surplus-overwrite.deck
  options: {}
  input: {budget: 4, unit: 1, districts: 3, plans: 4, plans_sha256: b2d999e3b0b07db0c59272195873ad60756e95e097d4eae54725cd05b578936c}
  legacy:
    status: completed
    stop: null
    plans: [1, 2, 1]
    costs: [1, 1, 1]
    benefits: [1.000, 1.000, 1.000]
    total_cost: 3
    total_benefit: 3.000
  corrected:
    status: optimal
    plans: [1, 1, 1]
    total_cost: 4
    total_benefit: 4.000
  kinds: [suboptimal]
  causes: [decision-overwrite, surplus-overwrite]
- file: campaign/decks/table-limits.deck
  options: {}
  input: {budget: 2, unit: 1, districts: 2, plans: 32, plans_sha256: 25b17af76ca5ca7e92dd34114508e70f7db217a26330db5ec1b8f5c31892e535}
  legacy:
    status: completed
    stop: null
    plans: [1, 1]
    costs: [1, 1]
    benefits: [0.000, 1.000]
    total_cost: 2
    total_benefit: 1.000
  corrected:
    status: optimal
    plans: [1, 1]
    total_cost: 2
    total_benefit: 2.000
  kinds: [misreported]
  causes: [table-limits]
- file: campaign/decks/thirtieth-plan.deck
  options: {}
  input: {budget: 2, unit: 1, districts: 2, plans: 31, plans_sha256: 186e90ecdfa87331ada6a87c7aa72b250ebdfd122fddb4ac95279b2d7f86fd91}
  legacy:
    status: completed
    stop: null
    plans: [1, 1]
    costs: [1, 1]
    benefits: [0.000, 1.000]
    total_cost: 2
    total_benefit: 1.000
  corrected:
    status: optimal
    plans: [1, 1]
    total_cost: 2
    total_benefit: 2.000
  kinds: [misreported]
  causes: [thirtieth-plan]
- file: campaign/decks/unit-truncation.deck
  options: {}
  input: {budget: 25, unit: 10, districts: 2, plans: 2, plans_sha256: 166627bf7a58819045dd6a705a9f0704bed18d115523621d3eb1668eefa2faa8}
  legacy:
    status: completed
    stop: null
    plans: [1, 1]
    costs: [10, 10]
    benefits: [1.000, 1.000]
    total_cost: 20
    total_benefit: 2.000
  corrected:
    status: optimal
    plans: [1, 1]
    total_cost: 23
    total_benefit: 2.000
  kinds: [misreported]
  causes: [unit-truncation]
