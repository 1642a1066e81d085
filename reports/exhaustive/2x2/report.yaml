schema_version: 1
version: '1.5.0'
count: 31347
partial: false
diverged: 21757
unexplained: 0
not_attempted: 0
by_cause: {decision-overwrite: 9554, last-stage-reset: 9554, no-feasibility-check: 6561, surplus-overwrite: 3063,
  first-stage: 9264}
by_kind: {suboptimal: 9364, no-result: 12393}
seed: null
command: sofa campaign --exhaustive --districts 2 --plans 2
settings:
  count: 31347
  seed: null
  profiles: [exhaustive]
  start: 0
  districts: 2
  plans: 2
profiles:
- profile: exhaustive
  count: 31347
  diverged: 21757
  diverged_percent: 69.41
  interval_percent: [69.41, 69.41]
  unexplained: 0
  not_attempted: 0
  ties: 4406
  by_kind: {suboptimal: 9364, no-result: 12393}
  by_cause: {decision-overwrite: 9554, last-stage-reset: 9554, no-feasibility-check: 6561, surplus-overwrite: 3063,
    first-stage: 9264}
  loss_distribution: {gain: 0, none: 9590, 0-1%: 0, 1-2%: 0, 2-5%: 0, 5-10%: 0, 10-20%: 0, 20-50%: 6044,
    over 50%: 3320, share not defined: 0}
  mean_loss_percent: 55.45
  worst:
  - index: 141
    optimum: 4
    delivered: 0
    loss: 4
    loss_percent: 100.00
    causes: [decision-overwrite, last-stage-reset, first-stage]
  - index: 222
    optimum: 4
    delivered: 0
    loss: 4
    loss_percent: 100.00
    causes: [decision-overwrite, last-stage-reset, surplus-overwrite, first-stage]
  - index: 465
    optimum: 4
    delivered: 0
    loss: 4
    loss_percent: 100.00
    causes: [decision-overwrite, last-stage-reset, first-stage]
  mean_loss: 1.567
  effects:
  - cause: decision-overwrite
    problems: 9554
    kinds: {suboptimal: 6308, misreported: 6308, no-result: 3246}
    loss: 8744
  - cause: last-stage-reset
    problems: 9554
    kinds: {suboptimal: 6308, no-result: 3246}
    loss: 8744
  - cause: first-stage
    problems: 9264
    kinds: {suboptimal: 5918, no-result: 3346}
    loss: 7854
  - cause: surplus-overwrite
    problems: 3063
    kinds: {suboptimal: 3063}
    loss: 4116
  - cause: no-feasibility-check
    problems: 6561
    kinds: {no-result: 6561}
    loss: 0
  yardsticks: null
  hostile: true
examples:
- cause: decision-overwrite
  index: 84
  kinds: [suboptimal]
  causes: [decision-overwrite, last-stage-reset]
  deck: |
    A        2         2         1
    B        1         1         1
    B        2         1         1
    C        1         1     0.000
    C        1         1     1.000
    C        2         1     0.000
- cause: last-stage-reset
  index: 84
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
  index: 165
  kinds: [suboptimal]
  causes: [decision-overwrite, last-stage-reset, surplus-overwrite]
  deck: |
    A        2         3         1
    B        1         1         1
    B        2         1         1
    C        1         1     0.000
    C        1         1     1.000
    C        2         1     0.000
- cause: first-stage
  index: 108
  kinds: [suboptimal]
  causes: [first-stage]
  deck: |
    A        2         2         1
    B        2         1         1
    B        1         1         1
    C        1         1     1.000
    C        2         1     0.000
    C        1         1     0.000
rechecked: 157
recheck_failures: []
fingerprint: a7515f64a77feddc92b652362067f7fb6bfb24067aebf7b2dcd7cd76043865fb
stopped_because: null
