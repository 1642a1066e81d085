schema_version: 1
version: '1.5.0'
count: 100000
partial: false
diverged: 91239
unexplained: 0
not_attempted: 0
by_cause: {decision-overwrite: 73069, last-stage-reset: 58288, no-feasibility-check: 6412, single-district: 5555,
  benefit-by-difference: 381, surplus-overwrite: 7251, early-exit: 1956, first-stage: 13445, bounds-ignored: 3897,
  thirtieth-plan: 765, integer-wrap: 1901, table-limits: 13912, single-precision: 9312, unit-truncation: 6251,
  budget-ceiling: 1474, finite-infinity: 667}
by_kind: {suboptimal: 39966, misreported: 35273, over-budget: 5284, out-of-bounds: 2439, missed-infeasibility: 683,
  no-result: 45731}
seed: 1981
command: sofa campaign --count 100000 --seed 1981 --profile all
settings:
  count: 100000
  seed: 1981
  profiles: [realistic, statewide, unsorted, non-monotone, ties, surplus, tight, loose-bounds, off-unit,
    zero-cost, negative-cost, negative-benefit, large-benefit, one-district, thirty-plans, over-600-units,
    billions, mixed]
  start: 0
  districts: null
  plans: null
profiles:
- profile: realistic
  count: 5556
  diverged: 5545
  diverged_percent: 99.80
  interval_percent: [99.65, 99.89]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 5129, misreported: 4890, no-result: 416}
  by_cause: {decision-overwrite: 5545, last-stage-reset: 4713}
  loss_distribution: {gain: 0, none: 11, 0-1%: 102, 1-2%: 308, 2-5%: 1963, 5-10%: 2321, 10-20%: 435, 20-50%: 0,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 5.67
  worst:
  - index: 66168
    optimum: 81.046
    delivered: 65.134
    loss: 15.912
    loss_percent: 19.63
    causes: [decision-overwrite, last-stage-reset]
  - index: 27000
    optimum: 73.018
    delivered: 58.893
    loss: 14.125
    loss_percent: 19.34
    causes: [decision-overwrite, last-stage-reset]
  - index: 48780
    optimum: 70.525
    delivered: 57.698
    loss: 12.827
    loss_percent: 18.19
    causes: [decision-overwrite, last-stage-reset]
  mean_loss: 5.704
  effects:
  - cause: decision-overwrite
    problems: 5545
    kinds: {suboptimal: 5129, misreported: 5129, no-result: 416}
    loss: 29253.895
  - cause: last-stage-reset
    problems: 4713
    kinds: {suboptimal: 4297, no-result: 416}
    loss: 9870.931
  yardsticks: {random: 5.67, greedy: 0.18}
  hostile: false
- profile: statewide
  count: 5556
  diverged: 5556
  diverged_percent: 100.00
  interval_percent: [99.93, 100.00]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 5556, misreported: 5556}
  by_cause: {decision-overwrite: 5556, last-stage-reset: 5022, single-precision: 5556}
  loss_distribution: {gain: 0, none: 0, 0-1%: 0, 1-2%: 0, 2-5%: 1063, 5-10%: 4230, 10-20%: 263, 20-50%: 0,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 6.72
  worst:
  - index: 63109
    optimum: 395.507
    delivered: 336.923
    loss: 58.584
    loss_percent: 14.81
    causes: [decision-overwrite, last-stage-reset, single-precision]
  - index: 73945
    optimum: 420.646
    delivered: 361.927
    loss: 58.719
    loss_percent: 13.96
    causes: [decision-overwrite, last-stage-reset, single-precision]
  - index: 85123
    optimum: 446.068
    delivered: 385.701
    loss: 60.367
    loss_percent: 13.53
    causes: [decision-overwrite, last-stage-reset, single-precision]
  mean_loss: 46.556
  effects:
  - cause: decision-overwrite
    problems: 5556
    kinds: {suboptimal: 5556, misreported: 5556}
    loss: 258666.921
  - cause: last-stage-reset
    problems: 5022
    kinds: {suboptimal: 5022}
    loss: 15699.728
  - cause: single-precision
    problems: 5556
    kinds: {misreported: 5556}
    loss: 0
  yardsticks: {random: 6.71, greedy: 0.02}
  hostile: false
- profile: unsorted
  count: 5556
  diverged: 5386
  diverged_percent: 96.94
  interval_percent: [96.45, 97.36]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 3144, misreported: 1099, over-budget: 359, no-result: 1965}
  by_cause: {decision-overwrite: 4923, last-stage-reset: 3855, surplus-overwrite: 2357, early-exit: 1752,
    first-stage: 3693}
  loss_distribution: {gain: 276, none: 171, 0-1%: 30, 1-2%: 38, 2-5%: 196, 5-10%: 505, 10-20%: 1071, 20-50%: 1279,
    over 50%: 25, share not defined: 0}
  mean_loss_percent: 19.08
  worst:
  - index: 95474
    optimum: 32.195
    delivered: 9.763
    loss: 22.432
    loss_percent: 69.68
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  - index: 94358
    optimum: 37.079
    delivered: 12.367
    loss: 24.712
    loss_percent: 66.65
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  - index: 16976
    optimum: 24.176
    delivered: 9.493
    loss: 14.683
    loss_percent: 60.73
    causes: [decision-overwrite, last-stage-reset, first-stage]
  mean_loss: 10.188
  effects:
  - cause: decision-overwrite
    problems: 4923
    kinds: {suboptimal: 3943, misreported: 3943, over-budget: 5, no-result: 980}
    loss: 25463.716
  - cause: surplus-overwrite
    problems: 2357
    kinds: {suboptimal: 2357, over-budget: 2}
    loss: 15348.100
  - cause: last-stage-reset
    problems: 3855
    kinds: {suboptimal: 2995, over-budget: 9, no-result: 860}
    loss: 8528.967
  - cause: first-stage
    problems: 3693
    kinds: {suboptimal: 1913, misreported: 36, over-budget: 1802, no-result: 65}
    loss: 5756.963
  - cause: early-exit
    problems: 1752
    kinds: {suboptimal: 889, misreported: 7, over-budget: 6, no-result: 862}
    loss: 1609.418
  yardsticks: null
  hostile: true
- profile: non-monotone
  count: 5556
  diverged: 5306
  diverged_percent: 95.50
  interval_percent: [94.92, 96.01]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 3812, misreported: 2603, no-result: 1494}
  by_cause: {decision-overwrite: 5153, last-stage-reset: 4220, surplus-overwrite: 1507, first-stage: 2584}
  loss_distribution: {gain: 0, none: 250, 0-1%: 17, 1-2%: 24, 2-5%: 68, 5-10%: 149, 10-20%: 569, 20-50%: 2355,
    over 50%: 630, share not defined: 0}
  mean_loss_percent: 33.79
  worst:
  - index: 91839
    optimum: 58.513
    delivered: 4.556
    loss: 53.957
    loss_percent: 92.21
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  - index: 72813
    optimum: 50.728
    delivered: 4.359
    loss: 46.369
    loss_percent: 91.41
    causes: [decision-overwrite, last-stage-reset, first-stage]
  - index: 30711
    optimum: 56.510
    delivered: 5.784
    loss: 50.726
    loss_percent: 89.76
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  mean_loss: 33.113
  effects:
  - cause: decision-overwrite
    problems: 5153
    kinds: {suboptimal: 3659, misreported: 3659, no-result: 1494}
    loss: 115531.676
  - cause: last-stage-reset
    problems: 4220
    kinds: {suboptimal: 2726, no-result: 1494}
    loss: 41759.578
  - cause: first-stage
    problems: 2584
    kinds: {suboptimal: 2584, misreported: 8}
    loss: 19214.729
  - cause: surplus-overwrite
    problems: 1507
    kinds: {suboptimal: 1507}
    loss: 12458.926
  yardsticks: null
  hostile: true
- profile: ties
  count: 5556
  diverged: 5106
  diverged_percent: 91.90
  interval_percent: [91.15, 92.59]
  unexplained: 0
  not_attempted: 0
  ties: 258
  by_kind: {suboptimal: 3654, misreported: 2441, no-result: 1452}
  by_cause: {decision-overwrite: 4940, last-stage-reset: 3829, surplus-overwrite: 913, first-stage: 1472}
  loss_distribution: {gain: 0, none: 450, 0-1%: 0, 1-2%: 0, 2-5%: 21, 5-10%: 216, 10-20%: 771, 20-50%: 2411,
    over 50%: 235, share not defined: 0}
  mean_loss_percent: 30.16
  worst:
  - index: 16132
    optimum: 12.000
    delivered: 3.000
    loss: 9.000
    loss_percent: 75.00
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  - index: 17968
    optimum: 12.000
    delivered: 3.000
    loss: 9.000
    loss_percent: 75.00
    causes: [decision-overwrite, last-stage-reset]
  - index: 26680
    optimum: 12.000
    delivered: 3.000
    loss: 9.000
    loss_percent: 75.00
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  mean_loss: 4.493
  effects:
  - cause: decision-overwrite
    problems: 4940
    kinds: {suboptimal: 3488, misreported: 3488, no-result: 1452}
    loss: 15228.000
  - cause: last-stage-reset
    problems: 3829
    kinds: {suboptimal: 2377, no-result: 1452}
    loss: 5507.000
  - cause: first-stage
    problems: 1472
    kinds: {suboptimal: 1472, misreported: 4}
    loss: 2232.000
  - cause: surplus-overwrite
    problems: 913
    kinds: {suboptimal: 913}
    loss: 1423.000
  yardsticks: null
  hostile: true
- profile: surplus
  count: 5556
  diverged: 1173
  diverged_percent: 21.11
  interval_percent: [20.06, 22.21]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 1125, misreported: 831, no-result: 48}
  by_cause: {decision-overwrite: 1173, last-stage-reset: 579}
  loss_distribution: {gain: 0, none: 4383, 0-1%: 255, 1-2%: 252, 2-5%: 471, 5-10%: 138, 10-20%: 9, 20-50%: 0,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 2.70
  worst:
  - index: 20039
    optimum: 42.015
    delivered: 36.361
    loss: 5.654
    loss_percent: 13.46
    causes: [decision-overwrite, last-stage-reset]
  - index: 70403
    optimum: 35.574
    delivered: 30.900
    loss: 4.674
    loss_percent: 13.14
    causes: [decision-overwrite, last-stage-reset]
  - index: 21443
    optimum: 39.169
    delivered: 34.252
    loss: 4.917
    loss_percent: 12.55
    causes: [decision-overwrite, last-stage-reset]
  mean_loss: 1.599
  effects:
  - cause: decision-overwrite
    problems: 1173
    kinds: {suboptimal: 1125, misreported: 1125, no-result: 48}
    loss: 1799.030
  - cause: last-stage-reset
    problems: 579
    kinds: {suboptimal: 531, no-result: 48}
    loss: 419.751
  yardsticks: null
  hostile: true
- profile: tight
  count: 5556
  diverged: 5317
  diverged_percent: 95.70
  interval_percent: [95.13, 96.20]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 220, misreported: 116, no-result: 5097}
  by_cause: {decision-overwrite: 2013, last-stage-reset: 1936, no-feasibility-check: 3304}
  loss_distribution: {gain: 0, none: 239, 0-1%: 34, 1-2%: 17, 2-5%: 90, 5-10%: 74, 10-20%: 5, 20-50%: 0,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 4.24
  worst:
  - index: 1482
    optimum: 20.912
    delivered: 17.168
    loss: 3.744
    loss_percent: 17.90
    causes: [decision-overwrite, last-stage-reset]
  - index: 15846
    optimum: 36.446
    delivered: 32.451
    loss: 3.995
    loss_percent: 10.96
    causes: [decision-overwrite, last-stage-reset]
  - index: 82176
    optimum: 37.743
    delivered: 33.701
    loss: 4.042
    loss_percent: 10.71
    causes: [decision-overwrite, last-stage-reset]
  mean_loss: 1.750
  effects:
  - cause: decision-overwrite
    problems: 2013
    kinds: {suboptimal: 220, misreported: 220, no-result: 1793}
    loss: 385.059
  - cause: last-stage-reset
    problems: 1936
    kinds: {suboptimal: 143, no-result: 1793}
    loss: 232.549
  - cause: no-feasibility-check
    problems: 3304
    kinds: {no-result: 3304}
    loss: 0
  yardsticks: null
  hostile: true
- profile: loose-bounds
  count: 5556
  diverged: 5258
  diverged_percent: 94.64
  interval_percent: [94.01, 95.20]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 1402, misreported: 1676, over-budget: 783, out-of-bounds: 2187, missed-infeasibility: 518,
    no-result: 2368}
  by_cause: {decision-overwrite: 3117, last-stage-reset: 2261, no-feasibility-check: 1433, first-stage: 1883,
    bounds-ignored: 3168}
  loss_distribution: {gain: 948, none: 320, 0-1%: 189, 1-2%: 228, 2-5%: 502, 5-10%: 388, 10-20%: 95, 20-50%: 0,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 4.30
  worst:
  - index: 835
    optimum: 20.772
    delivered: 16.798
    loss: 3.974
    loss_percent: 19.13
    causes: [decision-overwrite, last-stage-reset]
  - index: 80845
    optimum: 49.980
    delivered: 41.094
    loss: 8.886
    loss_percent: 17.78
    causes: [decision-overwrite, last-stage-reset]
  - index: 92203
    optimum: 40.147
    delivered: 33.448
    loss: 6.699
    loss_percent: 16.69
    causes: [decision-overwrite, last-stage-reset, first-stage]
  mean_loss: 2.238
  effects:
  - cause: decision-overwrite
    problems: 3117
    kinds: {suboptimal: 1355, misreported: 1366, over-budget: 81, out-of-bounds: 413, no-result: 1751}
    loss: 2888.995
  - cause: last-stage-reset
    problems: 2261
    kinds: {suboptimal: 1249, over-budget: 38, out-of-bounds: 373, no-result: 1012}
    loss: 1748.351
  - cause: first-stage
    problems: 1883
    kinds: {suboptimal: 465, misreported: 14, over-budget: 1173, out-of-bounds: 550, no-result: 171}
    loss: 511.373
  - cause: bounds-ignored
    problems: 3168
    kinds: {suboptimal: 90, misreported: 535, over-budget: 377, out-of-bounds: 2183, missed-infeasibility: 518,
      no-result: 967}
    loss: 99.511
  - cause: no-feasibility-check
    problems: 1433
    kinds: {misreported: 2, over-budget: 14, missed-infeasibility: 14, no-result: 1419}
    loss: 0
  yardsticks: null
  hostile: true
- profile: off-unit
  count: 5556
  diverged: 5556
  diverged_percent: 100.00
  interval_percent: [99.93, 100.00]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 1562, misreported: 4372, over-budget: 3847, missed-infeasibility: 43, no-result: 1184}
  by_cause: {decision-overwrite: 4477, last-stage-reset: 3378, no-feasibility-check: 162, unit-truncation: 5556}
  loss_distribution: {gain: 2398, none: 369, 0-1%: 312, 1-2%: 267, 2-5%: 572, 5-10%: 350, 10-20%: 59,
    20-50%: 2, over 50%: 0, share not defined: 0}
  mean_loss_percent: 3.62
  worst:
  - index: 74096
    optimum: 36.816
    delivered: 28.938
    loss: 7.878
    loss_percent: 21.40
    causes: [decision-overwrite, last-stage-reset, unit-truncation]
  - index: 65132
    optimum: 39.517
    delivered: 31.509
    loss: 8.008
    loss_percent: 20.26
    causes: [decision-overwrite, unit-truncation]
  - index: 6056
    optimum: 22.247
    delivered: 18.225
    loss: 4.022
    loss_percent: 18.08
    causes: [decision-overwrite, last-stage-reset, unit-truncation]
  mean_loss: 1.913
  effects:
  - cause: decision-overwrite
    problems: 4477
    kinds: {suboptimal: 2998, misreported: 2998, no-result: 1479}
    loss: 8690.816
  - cause: last-stage-reset
    problems: 3378
    kinds: {suboptimal: 1899, no-result: 1479}
    loss: 3051.752
  - cause: unit-truncation
    problems: 5556
    kinds: {suboptimal: 24, misreported: 5437, over-budget: 4748, missed-infeasibility: 43, no-result: 119}
    loss: 16.946
  - cause: no-feasibility-check
    problems: 162
    kinds: {no-result: 162}
    loss: 0
  yardsticks: null
  hostile: true
- profile: zero-cost
  count: 5556
  diverged: 4992
  diverged_percent: 89.85
  interval_percent: [89.03, 90.62]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 1506, misreported: 1120, no-result: 3486}
  by_cause: {decision-overwrite: 4482, last-stage-reset: 3301, table-limits: 2718}
  loss_distribution: {gain: 0, none: 564, 0-1%: 165, 1-2%: 187, 2-5%: 480, 5-10%: 499, 10-20%: 170, 20-50%: 5,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 5.17
  worst:
  - index: 68823
    optimum: 31.756
    delivered: 23.954
    loss: 7.802
    loss_percent: 24.57
    causes: [decision-overwrite, last-stage-reset]
  - index: 29745
    optimum: 26.119
    delivered: 19.766
    loss: 6.353
    loss_percent: 24.32
    causes: [decision-overwrite, last-stage-reset]
  - index: 55701
    optimum: 51.373
    delivered: 40.220
    loss: 11.153
    loss_percent: 21.71
    causes: [decision-overwrite, last-stage-reset]
  mean_loss: 2.717
  effects:
  - cause: decision-overwrite
    problems: 4482
    kinds: {suboptimal: 2984, misreported: 2984, no-result: 1498}
    loss: 8113.184
  - cause: last-stage-reset
    problems: 3301
    kinds: {suboptimal: 1803, no-result: 1498}
    loss: 2902.536
  - cause: table-limits
    problems: 2718
    kinds: {no-result: 2718}
    loss: 0
  yardsticks: null
  hostile: true
- profile: negative-cost
  count: 5555
  diverged: 5239
  diverged_percent: 94.31
  interval_percent: [93.67, 94.89]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 1039, misreported: 853, no-result: 4139}
  by_cause: {decision-overwrite: 4565, last-stage-reset: 3437, benefit-by-difference: 326, table-limits: 3456,
    budget-ceiling: 1344}
  loss_distribution: {gain: 0, none: 377, 0-1%: 112, 1-2%: 133, 2-5%: 377, 5-10%: 324, 10-20%: 93, 20-50%: 0,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 4.83
  worst:
  - index: 35344
    optimum: 44.351
    delivered: 35.589
    loss: 8.762
    loss_percent: 19.76
    causes: [decision-overwrite, last-stage-reset, budget-ceiling]
  - index: 83818
    optimum: 66.456
    delivered: 54.176
    loss: 12.280
    loss_percent: 18.48
    causes: [decision-overwrite]
  - index: 1108
    optimum: 15.994
    delivered: 13.099
    loss: 2.895
    loss_percent: 18.10
    causes: [decision-overwrite, last-stage-reset, budget-ceiling]
  mean_loss: 2.597
  effects:
  - cause: decision-overwrite
    problems: 4565
    kinds: {suboptimal: 3033, misreported: 2943, no-result: 1532}
    loss: 8488.984
  - cause: last-stage-reset
    problems: 3437
    kinds: {suboptimal: 1905, no-result: 1532}
    loss: 2989.552
  - cause: budget-ceiling
    problems: 1344
    kinds: {suboptimal: 849, misreported: 335, no-result: 475}
    loss: 1216.398
  - cause: benefit-by-difference
    problems: 326
    kinds: {misreported: 326}
    loss: 0
  - cause: table-limits
    problems: 3456
    kinds: {no-result: 3456}
    loss: 0
  yardsticks: null
  hostile: true
- profile: negative-benefit
  count: 5555
  diverged: 5345
  diverged_percent: 96.22
  interval_percent: [95.69, 96.69]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 3842, misreported: 2861, no-result: 1477}
  by_cause: {decision-overwrite: 5128, last-stage-reset: 4196, surplus-overwrite: 1568, first-stage: 2551,
    finite-infinity: 563}
  loss_distribution: {gain: 0, none: 236, 0-1%: 0, 1-2%: 0, 2-5%: 0, 5-10%: 0, 10-20%: 1, 20-50%: 0, over 50%: 0,
    share not defined: 3841}
  mean_loss_percent: 19.49
  worst:
  - index: 74765
    optimum: 18.086
    delivered: 14.561
    loss: 3.525
    loss_percent: 19.49
    causes: [first-stage]
  - index: 58205
    optimum: -1191893.000
    delivered: -4383974.00
    loss: 3192081.000
    loss_percent: null
    causes: [decision-overwrite, last-stage-reset, finite-infinity]
  - index: 30755
    optimum: -802663.000
    delivered: -3963514.00
    loss: 3160851.000
    loss_percent: null
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite]
  mean_loss: 262075.996
  effects:
  - cause: decision-overwrite
    problems: 5128
    kinds: {suboptimal: 3651, misreported: 3651, no-result: 1477}
    loss: 926510523.633
  - cause: last-stage-reset
    problems: 4196
    kinds: {suboptimal: 2500, misreported: 1, no-result: 1695}
    loss: 177196580.862
  - cause: first-stage
    problems: 2551
    kinds: {suboptimal: 2458, misreported: 11, no-result: 93}
    loss: 118042171.950
  - cause: surplus-overwrite
    problems: 1568
    kinds: {suboptimal: 1534, no-result: 34}
    loss: 82558361.233
  - cause: finite-infinity
    problems: 563
    kinds: {misreported: 32, no-result: 531}
    loss: 0
  yardsticks: null
  hostile: true
- profile: large-benefit
  count: 5555
  diverged: 5043
  diverged_percent: 90.78
  interval_percent: [89.99, 91.52]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 3001, misreported: 3158, no-result: 1491}
  by_cause: {decision-overwrite: 4492, last-stage-reset: 3373, single-precision: 3293}
  loss_distribution: {gain: 0, none: 1063, 0-1%: 316, 1-2%: 357, 2-5%: 1012, 5-10%: 1004, 10-20%: 310,
    20-50%: 2, over 50%: 0, share not defined: 0}
  mean_loss_percent: 5.12
  worst:
  - index: 79086
    optimum: 2888.351
    delivered: 2217.462
    loss: 670.889
    loss_percent: 23.23
    causes: [decision-overwrite, last-stage-reset]
  - index: 19974
    optimum: 42758.090
    delivered: 33052.663
    loss: 9705.427
    loss_percent: 22.70
    causes: [decision-overwrite, last-stage-reset, single-precision]
  - index: 91542
    optimum: 18350.102
    delivered: 14840.089
    loss: 3510.013
    loss_percent: 19.13
    causes: [decision-overwrite, last-stage-reset, single-precision]
  mean_loss: 1076.882
  effects:
  - cause: decision-overwrite
    problems: 4492
    kinds: {suboptimal: 3001, misreported: 3001, no-result: 1491}
    loss: 3231723.074
  - cause: last-stage-reset
    problems: 3373
    kinds: {suboptimal: 1882, misreported: 69, no-result: 1491}
    loss: 1122037.074
  - cause: single-precision
    problems: 3293
    kinds: {misreported: 3293}
    loss: 0
  yardsticks: null
  hostile: true
- profile: one-district
  count: 5555
  diverged: 5555
  diverged_percent: 100.00
  interval_percent: [99.93, 100.00]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {no-result: 5555}
  by_cause: {single-district: 5555}
  loss_distribution: {gain: 0, none: 0, 0-1%: 0, 1-2%: 0, 2-5%: 0, 5-10%: 0, 10-20%: 0, 20-50%: 0, over 50%: 0,
    share not defined: 0}
  mean_loss_percent: null
  worst: []
  mean_loss: null
  effects:
  - cause: single-district
    problems: 5555
    kinds: {no-result: 5555}
    loss: 0
  yardsticks: null
  hostile: true
- profile: thirty-plans
  count: 5555
  diverged: 5393
  diverged_percent: 97.08
  interval_percent: [96.61, 97.49]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 1801, misreported: 1269, no-result: 3589}
  by_cause: {decision-overwrite: 5252, last-stage-reset: 4829, thirtieth-plan: 765, table-limits: 1242}
  loss_distribution: {gain: 0, none: 165, 0-1%: 188, 1-2%: 223, 2-5%: 584, 5-10%: 561, 10-20%: 242, 20-50%: 3,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 5.32
  worst:
  - index: 94766
    optimum: 110.456
    delivered: 85.926
    loss: 24.530
    loss_percent: 22.21
    causes: [decision-overwrite, last-stage-reset]
  - index: 58820
    optimum: 92.756
    delivered: 72.933
    loss: 19.823
    loss_percent: 21.37
    causes: [decision-overwrite, last-stage-reset]
  - index: 82706
    optimum: 127.365
    delivered: 101.790
    loss: 25.575
    loss_percent: 20.08
    causes: [decision-overwrite, last-stage-reset]
  mean_loss: 6.768
  effects:
  - cause: decision-overwrite
    problems: 5252
    kinds: {suboptimal: 2242, misreported: 2242, no-result: 3010}
    loss: 15089.575
  - cause: last-stage-reset
    problems: 4829
    kinds: {suboptimal: 2030, misreported: 59, no-result: 2799}
    loss: 8170.549
  - cause: thirtieth-plan
    problems: 765
    kinds: {suboptimal: 693, misreported: 95, no-result: 5}
    loss: 761.630
  - cause: table-limits
    problems: 1242
    kinds: {suboptimal: 498, misreported: 113, no-result: 652}
    loss: 748.560
  yardsticks: null
  hostile: true
- profile: over-600-units
  count: 5555
  diverged: 5442
  diverged_percent: 97.97
  interval_percent: [97.56, 98.31]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 90, misreported: 40, no-result: 5352}
  by_cause: {decision-overwrite: 4423, last-stage-reset: 3331, table-limits: 5222}
  loss_distribution: {gain: 0, none: 113, 0-1%: 5, 1-2%: 8, 2-5%: 41, 5-10%: 22, 10-20%: 14, 20-50%: 0,
    over 50%: 0, share not defined: 0}
  mean_loss_percent: 5.53
  worst:
  - index: 43323
    optimum: 44.816
    delivered: 37.621
    loss: 7.195
    loss_percent: 16.05
    causes: [decision-overwrite, last-stage-reset]
  - index: 82149
    optimum: 19.703
    delivered: 16.650
    loss: 3.053
    loss_percent: 15.50
    causes: [decision-overwrite, last-stage-reset]
  - index: 15459
    optimum: 42.166
    delivered: 35.929
    loss: 6.237
    loss_percent: 14.79
    causes: [decision-overwrite, last-stage-reset]
  mean_loss: 1.978
  effects:
  - cause: decision-overwrite
    problems: 4423
    kinds: {suboptimal: 2913, misreported: 2913, no-result: 1510}
    loss: 7832.008
  - cause: last-stage-reset
    problems: 3331
    kinds: {suboptimal: 1821, no-result: 1510}
    loss: 2853.811
  - cause: table-limits
    problems: 5222
    kinds: {no-result: 5222}
    loss: 0
  yardsticks: null
  hostile: true
- profile: billions
  count: 5555
  diverged: 4736
  diverged_percent: 85.26
  interval_percent: [84.30, 86.16]
  unexplained: 0
  not_attempted: 0
  ties: 0
  by_kind: {suboptimal: 1693, misreported: 1153, no-result: 3043}
  by_cause: {decision-overwrite: 4502, last-stage-reset: 3403, integer-wrap: 1695}
  loss_distribution: {gain: 0, none: 819, 0-1%: 173, 1-2%: 208, 2-5%: 541, 5-10%: 559, 10-20%: 207, 20-50%: 4,
    over 50%: 1, share not defined: 0}
  mean_loss_percent: 5.34
  worst:
  - index: 14074
    optimum: 117.713
    delivered: 48.089
    loss: 69.624
    loss_percent: 59.15
    causes: [decision-overwrite, last-stage-reset, integer-wrap]
  - index: 36934
    optimum: 15.873
    delivered: 11.691
    loss: 4.182
    loss_percent: 26.35
    causes: [decision-overwrite, last-stage-reset]
  - index: 10384
    optimum: 25.799
    delivered: 20.019
    loss: 5.780
    loss_percent: 22.40
    causes: [decision-overwrite, last-stage-reset]
  mean_loss: 2.614
  effects:
  - cause: decision-overwrite
    problems: 4502
    kinds: {suboptimal: 2986, misreported: 2986, no-result: 1516}
    loss: 8313.821
  - cause: last-stage-reset
    problems: 3403
    kinds: {suboptimal: 1887, no-result: 1516}
    loss: 3015.409
  - cause: integer-wrap
    problems: 1695
    kinds: {suboptimal: 1, no-result: 1694}
    loss: 68.334
  yardsticks: null
  hostile: true
- profile: mixed
  count: 5555
  diverged: 5291
  diverged_percent: 95.25
  interval_percent: [94.66, 95.78]
  unexplained: 0
  not_attempted: 0
  ties: 15
  by_kind: {suboptimal: 1390, misreported: 1235, over-budget: 295, out-of-bounds: 252, missed-infeasibility: 122,
    no-result: 3575}
  by_cause: {decision-overwrite: 3328, last-stage-reset: 2625, no-feasibility-check: 1513, benefit-by-difference: 55,
    surplus-overwrite: 906, early-exit: 204, first-stage: 1262, bounds-ignored: 729, integer-wrap: 206,
    table-limits: 1274, single-precision: 463, unit-truncation: 695, budget-ceiling: 130, finite-infinity: 104}
  loss_distribution: {gain: 117, none: 351, 0-1%: 60, 1-2%: 55, 2-5%: 149, 5-10%: 148, 10-20%: 182, 20-50%: 399,
    over 50%: 60, share not defined: 337}
  mean_loss_percent: 20.00
  worst:
  - index: 57455
    optimum: 558.763
    delivered: 93.961
    loss: 464.802
    loss_percent: 83.18
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  - index: 9845
    optimum: 8.000
    delivered: 2.000
    loss: 6.000
    loss_percent: 75.00
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  - index: 17261
    optimum: 8.000
    delivered: 2.000
    loss: 6.000
    loss_percent: 75.00
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite]
  mean_loss: 928671.630
  effects:
  - cause: decision-overwrite
    problems: 3328
    kinds: {suboptimal: 2261, misreported: 2243, over-budget: 13, out-of-bounds: 40, no-result: 1066}
    loss: 1489245869.670
  - cause: surplus-overwrite
    problems: 906
    kinds: {suboptimal: 901, misreported: 14, over-budget: 2, out-of-bounds: 12, no-result: 5}
    loss: 516616754.924
  - cause: last-stage-reset
    problems: 2625
    kinds: {suboptimal: 1585, misreported: 14, over-budget: 5, out-of-bounds: 28, no-result: 1039}
    loss: 464182280.603
  - cause: first-stage
    problems: 1262
    kinds: {suboptimal: 1045, misreported: 20, over-budget: 204, out-of-bounds: 42, no-result: 52}
    loss: 305250781.745
  - cause: early-exit
    problems: 204
    kinds: {suboptimal: 75, misreported: 2, over-budget: 2, out-of-bounds: 1, no-result: 128}
    loss: 804496.188
  - cause: unit-truncation
    problems: 695
    kinds: {suboptimal: 27, misreported: 647, over-budget: 348, out-of-bounds: 35, missed-infeasibility: 20,
      no-result: 48}
    loss: 563178.403
  - cause: bounds-ignored
    problems: 729
    kinds: {suboptimal: 5, misreported: 87, over-budget: 34, out-of-bounds: 240, missed-infeasibility: 107,
      no-result: 488}
    loss: 183758.677
  - cause: budget-ceiling
    problems: 130
    kinds: {suboptimal: 56, misreported: 26, no-result: 73}
    loss: 8792.046
  - cause: no-feasibility-check
    problems: 1513
    kinds: {over-budget: 2, missed-infeasibility: 2, no-result: 1511}
    loss: 0
  - cause: benefit-by-difference
    problems: 55
    kinds: {misreported: 55}
    loss: 0
  - cause: integer-wrap
    problems: 206
    kinds: {misreported: 5, over-budget: 5, missed-infeasibility: 5, no-result: 201}
    loss: 0
  - cause: table-limits
    problems: 1274
    kinds: {no-result: 1274}
    loss: 0
  - cause: single-precision
    problems: 463
    kinds: {misreported: 463}
    loss: 0
  - cause: finite-infinity
    problems: 104
    kinds: {misreported: 8, no-result: 96}
    loss: 0
  yardsticks: null
  hostile: true
examples:
- cause: decision-overwrite
  index: 23890
  kinds: [suboptimal, misreported]
  causes: [decision-overwrite]
  deck: |
    A        3         4         1
    B        1         1         1
    B        2         1         2
    B        1         1         1
    C        1         1     1.000
    C        1         1     2.000
    C        2         2     1.000
    C        1         1     1.000
- cause: last-stage-reset
  index: 49601
  kinds: [misreported]
  causes: [last-stage-reset]
  deck: |
    A        2         3         1
    B        1         1         1
    B        2         1         2
    C        1         1  -375000.
    C        1         1  -700000.
    C        2         2  -670112.
- cause: no-feasibility-check
  index: 6902
  kinds: [misreported, over-budget, missed-infeasibility]
  causes: [no-feasibility-check, unit-truncation]
  deck: |
    A        2        20        10
    B        1        10        10
    B        1        18        18
    C        1        10     1.000
    C        1        18     1.000
- cause: single-district
  index: 31
  kinds: [no-result]
  causes: [single-district]
  deck: |
    A        1         1         1
    B        1         1         1
    C        1         1     1.000
- cause: benefit-by-difference
  index: 12124
  kinds: [misreported]
  causes: [benefit-by-difference]
  deck: |
    A        2         1         1
    B        1         2         2
    B        1        -1        -1
    C        1         2     1.000
    C        1        -1     1.000
- cause: surplus-overwrite
  index: 93296
  kinds: [suboptimal]
  causes: [decision-overwrite, surplus-overwrite]
  deck: |
    A        3         4         1
    B        1         1         1
    B        2         1         2
    B        1         1         1
    C        1         1     1.000
    C        1         2     2.000
    C        2         1     1.000
    C        1         1     1.000
- cause: early-exit
  index: 70076
  kinds: [suboptimal]
  causes: [early-exit]
  deck: |
    A        3         3         1
    B        1         1         1
    B        3         1         2
    B        1         1         1
    C        1         1     1.000
    C        1         1     1.000
    C        2         2     2.000
    C        3         1     3.000
    C        1         1     1.000
- cause: first-stage
  index: 4467
  kinds: [suboptimal]
  causes: [first-stage]
  deck: |
    A        2         3         1
    B        2         1         2
    B        1         1         1
    C        1         1     2.000
    C        2         2     1.000
    C        1         1     1.000
- cause: bounds-ignored
  index: 75067
  kinds: [over-budget, out-of-bounds]
  causes: [bounds-ignored]
  deck: |
    A        2         4         1
    B        1         1         3
    B        3         1         1
    C        1         2     1.000
    C        1         1     1.000
    C        2         2     2.000
    C        3         3     3.000
- cause: thirtieth-plan
  index: 57344
  kinds: [misreported]
  causes: [thirtieth-plan]
  deck: |
    A        2         2         1
    B       30         1        47
    B        1         1         1
    C        1         1     1.000
    C        2         3     2.000
    C        3         5     3.000
    C        4         7     4.000
    C        5         8     5.000
    C        6        10     6.000
    C        7        12     7.000
    C        8        14     8.000
    C        9        16     9.000
    C       10        17    10.000
    C       11        18    11.000
    C       12        19    12.000
    C       13        20    13.000
    C       14        21    14.000
    C       15        23    15.000
    C       16        25    16.000
    C       17        26    17.000
    C       18        27    18.000
    C       19        28    19.000
    C       20        30    20.000
    C       21        31    21.000
    C       22        32    22.000
    C       23        34    23.000
    C       24        36    24.000
    C       25        38    25.000
    C       26        40    26.000
    C       27        42    27.000
    C       28        44    28.000
    C       29        46    29.000
    C       30        47    30.000
    C        1         1     1.000
- cause: integer-wrap
  index: 61019
  kinds: [misreported, over-budget, missed-infeasibility]
  causes: [no-feasibility-check, integer-wrap]
  deck: |
    A        2  60000000  60000000
    B        1  60000000  60000000
    B        122200000002220000000
    C        1  60000000     1.000
    C        12220000000     1.000
- cause: table-limits
  index: 93884
  kinds: [misreported]
  causes: [table-limits]
  deck: |
    A        2         2         1
    B       31         1        47
    B        1         1         1
    C        1         1     1.000
    C        2         3     2.000
    C        3         5     3.000
    C        4         7     4.000
    C        5         8     5.000
    C        6         9     6.000
    C        7        11     7.000
    C        8        13     8.000
    C        9        14     9.000
    C       10        16    10.000
    C       11        18    11.000
    C       12        20    12.000
    C       13        21    13.000
    C       14        22    14.000
    C       15        23    15.000
    C       16        25    16.000
    C       17        26    17.000
    C       18        27    18.000
    C       19        28    19.000
    C       20        30    20.000
    C       21        32    21.000
    C       22        34    22.000
    C       23        36    23.000
    C       24        37    24.000
    C       25        39    25.000
    C       26        40    26.000
    C       27        42    27.000
    C       28        43    28.000
    C       29        44    29.000
    C       30        46    30.000
    C       31        47    31.000
    C        1         1     1.000
- cause: single-precision
  index: 6150
  kinds: [misreported]
  causes: [single-precision]
  deck: |
    A        2         2         1
    B        1         1         1
    B        1         1         1
    C        1         1     1.000
    C        1         1  6217.346
- cause: unit-truncation
  index: 692
  kinds: [misreported]
  causes: [unit-truncation]
  deck: |
    A        2        25        10
    B        1        10        10
    B        1        13        13
    C        1        10     1.000
    C        1        13     1.000
- cause: budget-ceiling
  index: 57124
  kinds: [suboptimal, misreported]
  causes: [budget-ceiling]
  deck: |
    A        3         1         1
    B        1         2         2
    B        2        -1         0
    B        1        -1        -1
    C        1         2     1.000
    C        1        -1     1.000
    C        2         0     2.000
    C        1        -1     1.000
- cause: finite-infinity
  index: 99965
  kinds: [misreported]
  causes: [finite-infinity]
  deck: |
    A        2         2         1
    B        1         1         1
    B        1         1         1
    C        1         1  -150000.
    C        1         1  -868030.
rechecked: 482
recheck_failures: []
fingerprint: 1b51a6f86d6ba0f617857ce74117e63f8fb3814626a0ce16070ff0f5223ab1ad
stopped_because: null
