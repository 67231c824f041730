# The experiment of J. Lahtinen, "Supporting structure-based test design using model checking"
# (VTT-R-04004-15), on other diagrams of the same sizes. His are not public.
title: 'Lahtinen 2015: MBC, MICC and MCCC on fourteen control diagrams'
subjects:
  - subjects/control/stair-light.xml
  - subjects/control/extractor-fan.xml
  - subjects/control/motor-starter.xml
  - subjects/control/star-delta.xml
  - subjects/control/two-hand-press.xml
  - subjects/control/alarm-annunciator.xml
  - subjects/control/sliding-door.xml
  - subjects/control/oven-thermostat.xml
  - subjects/control/sump-pump.xml
  - subjects/control/batch-conveyor.xml
  - subjects/control/duty-standby.xml
  - subjects/control/voting-trip.xml
  - subjects/control/gas-burner.xml
  - subjects/control/diesel-sequencer.xml
criteria: [MBC, MICC, MCCC]
operators: [NOT, AND-OR, TIME, FF]
# One witness for each requirement, then redundant tests removed, as in his Algorithm 1.
generator: solver
repetitions: 10
seed: 1
