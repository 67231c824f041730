# The worked examples of E. Jee, J. Yoo, S. Cha and D. Bae, "A data flow-based structural testing
# technique for FBD programs" (2009): Figure 1, and Figure 5 with the three suites of Figure 6.
title: 'Jee 2009: BC, ICC and CCC on the worked examples'
subjects:
  - subjects/examples/jee2009-fig1.xml
  - file: subjects/examples/jee2009-fig5.xml
    suites:
      TS1: subjects/examples/jee2009-fig5-ts1.csv
      TS2: subjects/examples/jee2009-fig5-ts2.csv
      TS3: subjects/examples/jee2009-fig5-ts3.csv
criteria: [BC, ICC, CCC]
measures: [BC, ICC, CCC]
seed: 1
