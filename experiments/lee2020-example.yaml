# The worked example of D.-A. Lee, E.-S. Kim and J. Yoo, "Quantitative measures of thoroughness of
# FBD simulations for PLC-based digital I&C system" (2020): Figure 4 with the scenarios of Table 2.
title: 'Lee 2020: TOGGLE and MCDC on the worked example'
subjects:
  - file: subjects/examples/lee2020-fig4.xml
    suites:
      first: subjects/examples/lee2020-table2-first.csv
      both: subjects/examples/lee2020-table2-both.csv
criteria: [TOGGLE, MCDC]
measures: [TOGGLE, MCDC]
seed: 1
