# BC, ICC or MC/DC? docs/method/corpus-study.md has the questions and the reasons for these rules.
title: BC, ICC and MC/DC on public programs
data:
  about: '`fbdmut fetch experiments/corpus.csv --out DIR` gets the programs.'
subjects: [$DATA/programs]
groupBy: folder
include: { minMutants: 10, maxMutants: 500, maxUnobserved: 50, distinct: true }
criteria:
  - BC
  - ICC
  - MCDC
  - { criterion: BC, settle: auto }
  - { criterion: ICC, settle: auto }
  - { criterion: MCDC, settle: auto }
  - { criterion: BC, tests: 3, scans: 5 }
  - { criterion: ICC, tests: 3, scans: 5 }
  - { criterion: MCDC, tests: 3, scans: 5 }
  - { criterion: RANDOM, tests: 3, scans: 5 }
  - { criterion: BC, tests: 5, scans: 20 }
  - { criterion: ICC, tests: 5, scans: 20 }
  - { criterion: MCDC, tests: 5, scans: 20 }
  - { criterion: RANDOM, tests: 5, scans: 20 }
operators: broad
budget: { solverSteps: 30000, depth: 8, states: 5000 }
subjectTimeLimit: 90s
repetitions: 10
seed: 1
killMatrix: first
formats: [svg]
