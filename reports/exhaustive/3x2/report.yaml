schema_version: 1
version: '1.5.0'
count: 3011499
partial: false
diverged: 2401971
unexplained: 0
not_attempted: 0
by_cause: {decision-overwrite: 1378502, last-stage-reset: 955885, no-feasibility-check: 531441, surplus-overwrite: 396104,
  early-exit: 266920, first-stage: 908142}
by_kind: {suboptimal: 1161942, misreported: 373167, no-result: 1240029}
seed: null
command: sofa campaign --exhaustive --districts 3 --plans 2
settings:
  count: 3011499
  seed: null
  profiles: [exhaustive]
  start: 0
  districts: 3
  plans: 2
profiles:
- profile: exhaustive
  count: 3011499
  diverged: 2401971
  diverged_percent: 79.76
  interval_percent: [79.76, 79.76]
  unexplained: 0
  not_attempted: 0
  ties: 376248
  by_kind: {suboptimal: 1161942, misreported: 373167, no-result: 1240029}
  by_cause: {decision-overwrite: 1378502, last-stage-reset: 955885, no-feasibility-check: 531441, surplus-overwrite: 396104,
    early-exit: 266920, first-stage: 908142}
  loss_distribution: {gain: 0, none: 609528, 0-1%: 0, 1-2%: 0, 2-5%: 0, 5-10%: 0, 10-20%: 199758, 20-50%: 676484,
    over 50%: 285700, share not defined: 0}
  mean_loss_percent: 43.68
  worst:
  - index: 1275
    optimum: 6
    delivered: 0
    loss: 6
    loss_percent: 100.00
    causes: [decision-overwrite, last-stage-reset, first-stage]
  - index: 2004
    optimum: 6
    delivered: 0
    loss: 6
    loss_percent: 100.00
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  - index: 4191
    optimum: 6
    delivered: 0
    loss: 6
    loss_percent: 100.00
    causes: [decision-overwrite, last-stage-reset, first-stage]
  mean_loss: 1.840
  effects:
  - cause: decision-overwrite
    problems: 1378502
    kinds: {suboptimal: 1045692, misreported: 1045692, no-result: 332810}
    loss: 1691108
  - cause: last-stage-reset
    problems: 955885
    kinds: {suboptimal: 648317, no-result: 307568}
    loss: 903638
  - cause: first-stage
    problems: 908142
    kinds: {suboptimal: 604071, misreported: 2490, no-result: 304071}
    loss: 798340
  - cause: surplus-overwrite
    problems: 396104
    kinds: {suboptimal: 395705, no-result: 399}
    loss: 569684
  - cause: early-exit
    problems: 266920
    kinds: {suboptimal: 15352, no-result: 251568}
    loss: 21478
  - cause: no-feasibility-check
    problems: 531441
    kinds: {no-result: 531441}
    loss: 0
  yardsticks: null
  hostile: true
examples:
- cause: decision-overwrite
  index: 756
  kinds: [suboptimal, misreported]
  causes: [decision-overwrite]
  deck: |
    A        3         3         1
    B        1         1         1
    B        2         1         1
    B        1         1         1
    C        1         1     0.000
    C        1         1     1.000
    C        2         1     0.000
    C        1         1     0.000
- cause: last-stage-reset
  index: 732
  kinds: [suboptimal]
  causes: [decision-overwrite, last-stage-reset]
  deck: |
    A        2         2         1
    B        1         1         1
    B        2         1         1
    C        1         1     0.000
    C        1         1     1.000
    C        2         1     0.000
- cause: no-feasibility-check
  index: 0
  kinds: [no-result]
  causes: [no-feasibility-check]
  deck: |
    A        1         0         1
    B        1         1         1
    C        1         1     0.000
- cause: surplus-overwrite
  index: 97713
  kinds: [suboptimal]
  causes: [decision-overwrite, surplus-overwrite]
  deck: |
    A        3         4         1
    B        1         1         1
    B        2         1         2
    B        1         1         1
    C        1         1     0.000
    C        1         2     1.000
    C        2         1     0.000
    C        1         1     0.000
- cause: early-exit
  index: 108624
  kinds: [suboptimal]
  causes: [decision-overwrite, last-stage-reset, early-exit]
  deck: |
    A        3         4         1
    B        1         1         1
    B        2         1         2
    B        2         1         2
    C        1         1     0.000
    C        1         2     0.000
    C        2         1     0.000
    C        1         2     1.000
    C        2         1     0.000
- cause: first-stage
  index: 972
  kinds: [suboptimal]
  causes: [first-stage]
  deck: |
    A        2         2         1
    B        2         1         1
    B        1         1         1
    C        1         1     1.000
    C        2         1     0.000
    C        1         1     0.000
rechecked: 15058
recheck_failures: []
fingerprint: 81cb372688d14a36e8bc6e7003b7c5b05984408a09929c152cb015f87d333fca
stopped_because: null
