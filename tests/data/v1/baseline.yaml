schema_version: 1
recorded_with: '1.0.0'
files:
- file: named.csv
  options: {}
  input: {budget: 22000000, unit: null, districts: 3, plans: 7, plans_sha256: e6c9eeab2b798b26e9e648463eae7ed3fef5bcc010a64809a85688d11d4400a5}
  legacy:
    status: not-run
    stop: null
    plans: []
    costs: []
    benefits: []
    total_cost: null
    total_benefit: null
  corrected:
    status: optimal
    plans: [2, 2, 2]
    total_cost: 21500000.50
    total_benefit: 1227.8
  kinds: [no-result]
  causes: []
- file: named.json
  options: {}
  input: {budget: 22000000, unit: null, districts: 3, plans: 7, plans_sha256: e6c9eeab2b798b26e9e648463eae7ed3fef5bcc010a64809a85688d11d4400a5}
  legacy:
    status: not-run
    stop: null
    plans: []
    costs: []
    benefits: []
    total_cost: null
    total_benefit: null
  corrected:
    status: optimal
    plans: [2, 2, 2]
    total_cost: 21500000.50
    total_benefit: 1227.8
  kinds: [no-result]
  causes: []
- file: named.tsv
  options: {}
  input: {budget: 22000000, unit: null, districts: 3, plans: 7, plans_sha256: e6c9eeab2b798b26e9e648463eae7ed3fef5bcc010a64809a85688d11d4400a5}
  legacy:
    status: not-run
    stop: null
    plans: []
    costs: []
    benefits: []
    total_cost: null
    total_benefit: null
  corrected:
    status: optimal
    plans: [2, 2, 2]
    total_cost: 21500000.50
    total_benefit: 1227.8
  kinds: [no-result]
  causes: []
- file: named.xlsx
  options: {}
  input: {budget: 22000000, unit: null, districts: 3, plans: 7, plans_sha256: e6c9eeab2b798b26e9e648463eae7ed3fef5bcc010a64809a85688d11d4400a5}
  legacy:
    status: not-run
    stop: null
    plans: []
    costs: []
    benefits: []
    total_cost: null
    total_benefit: null
  corrected:
    status: optimal
    plans: [2, 2, 2]
    total_cost: 21500000.5
    total_benefit: 1227.8
  kinds: [no-result]
  causes: []
- file: named.yaml
  options: {}
  input: {budget: 22000000, unit: null, districts: 3, plans: 7, plans_sha256: e6c9eeab2b798b26e9e648463eae7ed3fef5bcc010a64809a85688d11d4400a5}
  legacy:
    status: not-run
    stop: null
    plans: []
    costs: []
    benefits: []
    total_cost: null
    total_benefit: null
  corrected:
    status: optimal
    plans: [2, 2, 2]
    total_cost: 21500000.50
    total_benefit: 1227.8
  kinds: [no-result]
  causes: []
- file: small.deck
  options: {}
  input: {budget: 30000000, unit: 1000000, districts: 3, plans: 12, plans_sha256: 34e46b28e6b498957526b90f0f1b5a063ef9afdd7edaf2ca6c945f945651d33f}
  legacy:
    status: completed
    stop: null
    plans: [2, 4, 4]
    costs: [9000000, 12000000, 9000000]
    benefits: [9.611, 14.019, 12.522]
    total_cost: 30000000
    total_benefit: 36.152
  corrected:
    status: optimal
    plans: [3, 4, 3]
    total_cost: 30000000
    total_benefit: 36.591
  kinds: [suboptimal]
  causes: [decision-overwrite, last-stage-reset]
