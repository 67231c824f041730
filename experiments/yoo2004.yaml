# The case study of J. Yoo, S. Park, H. Bang, T. Kim and S. Cha, "Direct control flow testing on
# function block diagrams" (2004), on a reconstruction of their unit, with their Table 1.
title: 'Yoo 2004: all-edges tests against four kinds of fault'
subjects:
  - file: subjects/yoo2004-reconstruction.xml
    settings:
      ranges: { status: { min: 0, max: 3 } }
    suites:
      Table1: subjects/yoo2004-table1.csv
criteria: [NODES, EDGES, PATHS]
measures: [EDGES]
operators: [SWITCH, NOT, INVERTER, VARIABLE, CONSTANT]
repetitions: 30
seed: 1
