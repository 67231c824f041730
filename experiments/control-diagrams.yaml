# The comparison of trip-logics.yaml, on subjects that come with fbdmut.
title: Six criteria on fourteen control diagrams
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
criteria: [BC, ICC, CCC, MCCC, MCDC, RANDOM]
repetitions: 30
seed: 1
