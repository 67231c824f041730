# The experiment of I. Buzhinsky's thesis on test generation for IEC 61499 function blocks (2015):
# its hill climber, here against the solver, and with the kill rates that the thesis does not have.
title: 'Buzhinsky 2015: search against solver on IEC 61499 function blocks'
data:
  about: >-
    The types are in github.com/igor-buzhinsky/indin2015_source. Name its folder fb/xml, which
    holds waterprocess and pnp.
settings:
  # These are Java in the files. The ST does what the Java in the thesis's Appendix 1 does.
  algorithms:
    my_sensor.REQ: |
      IF POS >= ZONE[0] AND POS <= ZONE[1] THEN
        VALUE := TRUE;
      ELSE
        VALUE := FALSE;
      END_IF;
    AND.INIT: Q0 := Q1 AND Q2;
    AND.REQ: Q0 := Q1 AND Q2;
subjects:
  - $DATA/waterprocess/FB_HeaterControl.fbt
  - $DATA/waterprocess/FB_InterlockControl.fbt
  - $DATA/waterprocess/FB_PIDControl.fbt
  - $DATA/waterprocess/FB_PumpControl.fbt
  - $DATA/waterprocess/FB_SequenceControl.fbt
  - $DATA/waterprocess/FB_TankControl.fbt
  - $DATA/waterprocess/FB_ValveControl.fbt
  - $DATA/waterprocess/NOT1.fbt
  - $DATA/waterprocess/NOT2.fbt
  - $DATA/waterprocess/NOT3.fbt
  - $DATA/waterprocess/NOT10.fbt
  - $DATA/waterprocess/NOT16.fbt
  - $DATA/waterprocess/Service_ADIMeasure.fbt
  - $DATA/waterprocess/Service_AIMeasure.fbt
  - $DATA/waterprocess/Service_AOControl.fbt
  - $DATA/waterprocess/Service_DOControl.fbt
  - $DATA/waterprocess/System_NoOutput.fbt
  - $DATA/pnp/my_sensor2.fbt
criteria:
  - { criterion: BRANCH, generator: search, name: BRANCH-search }
  - { criterion: BRANCH, generator: solver, name: BRANCH-solver }
  - { criterion: TRANSITION, generator: search, name: TRANSITION-search }
  - { criterion: TRANSITION, generator: solver, name: TRANSITION-solver }
  - { criterion: 2-TRANSITION, generator: search, name: 2-TRANSITION-search }
  - { criterion: 2-TRANSITION, generator: solver, name: 2-TRANSITION-solver }
sample: 100
repetitions: 5
seed: 1
# Far below the default, which spends minutes on the float arithmetic of FB_PIDControl's mutants.
budget: { solverSteps: 30000, depth: 3 }
killMatrix: first
