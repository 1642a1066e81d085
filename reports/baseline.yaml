schema_version: 1
recorded_with: '1.4.0'
files:
- file: ../legacy/example.deck
  options: {}
  input:
    budget: 52000000
    unit: 1000000
    districts: 5
    plans: 69
    plans_sha256: 22100a7cf1832de4892d4ee156f21816c03ac89479ad3f1916048d0a9fa07853
    source_hash: e72aa0f52e30
    by_district:
    - name: '1'
      minimum: 4000000
      maximum: 14000000
      plans: [4000000/6.8, 5000000/7.9, 6000000/8.9, 7000000/10.7, 8000000/11.9, 9000000/13, 10000000/14.8,
        11000000/16, 12000000/17.6, 13000000/18.5, 14000000/19.9]
    - name: '2'
      minimum: 8000000
      maximum: 19000000
      plans: [8000000/9.9, 9000000/11, 10000000/13, 11000000/15.6, 12000000/17, 13000000/18.7, 14000000/19.9,
        15000000/21.4, 16000000/23, 17000000/24.6, 18000000/26, 19000000/27.7]
    - name: '3'
      minimum: 6000000
      maximum: 22000000
      plans: [6000000/7, 7000000/8.9, 8000000/9.9, 9000000/11, 10000000/13, 11000000/14.8, 12000000/17,
        13000000/19.1, 14000000/22, 15000000/23.9, 16000000/24.9, 17000000/26.08, 18000000/28.008, 19000000/30.76,
        20000000/32.189, 21000000/34.998, 22000000/37.089]
    - name: '4'
      minimum: 5000000
      maximum: 18000000
      plans: [5000000/4.33, 6000000/6.9, 7000000/9.9, 8000000/11, 9000000/12.64, 10000000/14.582, 11000000/16.872,
        12000000/18.089, 13000000/20.48, 14000000/23.098, 15000000/26.751, 16000000/29.793, 17000000/31.001,
        18000000/33.999]
    - name: '5'
      minimum: 9000000
      maximum: 23000000
      plans: [9000000/8.992, 10000000/11.098, 11000000/13, 12000000/14.935, 13000000/16.9, 14000000/18,
        15000000/20.035, 16000000/22.671, 17000000/25.018, 18000000/27.7, 19000000/29.9, 20000000/32,
        21000000/35.075, 22000000/39.999, 23000000/44.783]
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
  input:
    budget: 1
    unit: 1
    districts: 2
    plans: 2
    plans_sha256: 1e3e563f06ddb239c9b21fdf9fef514a37723e673d6384a5cfd5038b9e83b125
    source_hash: 00ecb6e88b74
    by_district:
    - name: '1'
      minimum: 2
      maximum: 2
      plans: [2/1]
    - name: '2'
      minimum: -1
      maximum: -1
      plans: [-1/1]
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
  input:
    budget: 4
    unit: 1
    districts: 2
    plans: 4
    plans_sha256: d151a45fc8b8ac6686e3b344e8ba764beadbd02a70cadac57f70e7c8df7b7faf
    source_hash: 9281d84fb82e
    by_district:
    - name: '1'
      minimum: 1
      maximum: 3
      plans: [2/1]
    - name: '2'
      minimum: 1
      maximum: 1
      plans: [1/1, 2/2, 3/3]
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
  input:
    budget: 1
    unit: 1
    districts: 3
    plans: 4
    plans_sha256: d7a8317089e993e3b6dde974556166c66e7b694440eb15647f3423c13620d0c4
    source_hash: ea0413e0a1b9
    by_district:
    - name: '1'
      minimum: 2
      maximum: 2
      plans: [2/1]
    - name: '2'
      minimum: -1
      maximum: 0
      plans: [-1/1, 0/2]
    - name: '3'
      minimum: -1
      maximum: -1
      plans: [-1/1]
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
  input:
    budget: 4
    unit: 1
    districts: 3
    plans: 4
    plans_sha256: 235f9233787d96ac04f2be406a20016f432782a43263ce1361a6dc943a31df46
    source_hash: ea9a3386769a
    by_district:
    - name: '1'
      minimum: 1
      maximum: 1
      plans: [1/1]
    - name: '2'
      minimum: 1
      maximum: 2
      plans: [1/2, 2/1]
    - name: '3'
      minimum: 1
      maximum: 1
      plans: [1/1]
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
  input:
    budget: 3
    unit: 1
    districts: 3
    plans: 5
    plans_sha256: d904e4946958395ebe0b00c87a304a657af30c835c66639716d71d7cf28e6039
    source_hash: 81a05f2d4952
    by_district:
    - name: '1'
      minimum: 1
      maximum: 1
      plans: [1/1]
    - name: '2'
      minimum: 1
      maximum: 2
      plans: [1/1, 2/2, 1/3]
    - name: '3'
      minimum: 1
      maximum: 1
      plans: [1/1]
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
  input:
    budget: 2
    unit: 1
    districts: 2
    plans: 2
    plans_sha256: 22107e98a0e8523c68c9d3534b21c6f92aef04e150ba971b8069023aa230795a
    source_hash: 3d7a95c784ba
    by_district:
    - name: '1'
      minimum: 1
      maximum: 1
      plans: [1/-150000]
    - name: '2'
      minimum: 1
      maximum: 1
      plans: [1/-868030]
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
  input:
    budget: 3
    unit: 1
    districts: 2
    plans: 3
    plans_sha256: 47afef5acc611b66bc2100649d8cd1d0ce68fa90052f87f28a9e964a1306e49a
    source_hash: 7419fb010d0b
    by_district:
    - name: '1'
      minimum: 1
      maximum: 2
      plans: [1/2, 2/1]
    - name: '2'
      minimum: 1
      maximum: 1
      plans: [1/1]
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
  input:
    budget: 60000000
    unit: 60000000
    districts: 2
    plans: 2
    plans_sha256: 29b3b29ee26a3d5aa094b5f5dfb95048c2d17a65e95b3c7483d360aad9e04f14
    source_hash: 997f7f39a9c9
    by_district:
    - name: '1'
      minimum: 60000000
      maximum: 60000000
      plans: [60000000/1]
    - name: '2'
      minimum: 2220000000
      maximum: 2220000000
      plans: [2220000000/1]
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
  input:
    budget: 3
    unit: 1
    districts: 2
    plans: 3
    plans_sha256: 45111cbd7348106e8ce1a04cb2252e20371248986c973210c6dc179dc77f5ec8
    source_hash: 147f9fb780a3
    by_district:
    - name: '1'
      minimum: 1
      maximum: 1
      plans: [1/-375000]
    - name: '2'
      minimum: 1
      maximum: 2
      plans: [1/-700000, 2/-670112]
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
  input:
    budget: 20
    unit: 10
    districts: 2
    plans: 2
    plans_sha256: 5e2d4534eb8628383b8b02dd4b95fb20673bb47edcd917222a3877a970766d2b
    source_hash: 28f56df6a190
    by_district:
    - name: '1'
      minimum: 10
      maximum: 10
      plans: [10/1]
    - name: '2'
      minimum: 18
      maximum: 18
      plans: [18/1]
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
  input:
    budget: 1
    unit: 1
    districts: 1
    plans: 1
    plans_sha256: 28f8ea3b26db9d649b92c0ce2d6558740699d48a79ceab1339a5ab90a36f3ed6
    source_hash: 631abf77be5e
    by_district:
    - name: '1'
      minimum: 1
      maximum: 1
      plans: [1/1]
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
  input:
    budget: 2
    unit: 1
    districts: 2
    plans: 2
    plans_sha256: be5703deb1ca57a49b2b70510c0511d2609675bb9160a7f5d2f816cd2c6bf9b4
    source_hash: cd2db9833f21
    by_district:
    - name: '1'
      minimum: 1
      maximum: 1
      plans: [1/1]
    - name: '2'
      minimum: 1
      maximum: 1
      plans: [1/6217.346]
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
  input:
    budget: 4
    unit: 1
    districts: 3
    plans: 4
    plans_sha256: b2d999e3b0b07db0c59272195873ad60756e95e097d4eae54725cd05b578936c
    source_hash: 2a31ce9ce9fa
    by_district:
    - name: '1'
      minimum: 1
      maximum: 1
      plans: [1/1]
    - name: '2'
      minimum: 1
      maximum: 2
      plans: [2/2, 1/1]
    - name: '3'
      minimum: 1
      maximum: 1
      plans: [1/1]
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
  input:
    budget: 2
    unit: 1
    districts: 2
    plans: 32
    plans_sha256: 25b17af76ca5ca7e92dd34114508e70f7db217a26330db5ec1b8f5c31892e535
    source_hash: 4925aabb05da
    by_district:
    - name: '1'
      minimum: 1
      maximum: 47
      plans: [1/1, 3/2, 5/3, 7/4, 8/5, 9/6, 11/7, 13/8, 14/9, 16/10, 18/11, 20/12, 21/13, 22/14, 23/15,
        25/16, 26/17, 27/18, 28/19, 30/20, 32/21, 34/22, 36/23, 37/24, 39/25, 40/26, 42/27, 43/28, 44/29,
        46/30, 47/31]
    - name: '2'
      minimum: 1
      maximum: 1
      plans: [1/1]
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
  input:
    budget: 2
    unit: 1
    districts: 2
    plans: 31
    plans_sha256: 186e90ecdfa87331ada6a87c7aa72b250ebdfd122fddb4ac95279b2d7f86fd91
    source_hash: 8b19dec3d264
    by_district:
    - name: '1'
      minimum: 1
      maximum: 47
      plans: [1/1, 3/2, 5/3, 7/4, 8/5, 10/6, 12/7, 14/8, 16/9, 17/10, 18/11, 19/12, 20/13, 21/14, 23/15,
        25/16, 26/17, 27/18, 28/19, 30/20, 31/21, 32/22, 34/23, 36/24, 38/25, 40/26, 42/27, 44/28, 46/29,
        47/30]
    - name: '2'
      minimum: 1
      maximum: 1
      plans: [1/1]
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
  input:
    budget: 25
    unit: 10
    districts: 2
    plans: 2
    plans_sha256: 166627bf7a58819045dd6a705a9f0704bed18d115523621d3eb1668eefa2faa8
    source_hash: d6e0281a82be
    by_district:
    - name: '1'
      minimum: 10
      maximum: 10
      plans: [10/1]
    - name: '2'
      minimum: 13
      maximum: 13
      plans: [13/1]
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
