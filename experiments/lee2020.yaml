# The experiment of D.-A. Lee, E.-S. Kim and J. Yoo, "Quantitative measures of thoroughness of FBD
# simulations for PLC-based digital I&C system" (2020), on the public versions of their trip logics.
#
# The paper gives the size of a set, and that about 40 % of the trends trip. The other numbers
# were chosen before any coverage was measured. Parameters are fixed to the values in the side
# files, and inputs that a set does not name stay FALSE.
title: 'Lee 2020: three kinds of scenario on five reactor trip logics'
data:
  about: >-
    The trip logics come with FBDTester, in github.com/Rienshaliu/FBDTester_v2.0-Yices-smt-2.
    Put FFTD.xml, FRTD.xml, MFTD.xml, VFTD.xml and VRTD.xml in one folder, each with its
    NAME_test_doc.txt.
subjects:
  - file: $DATA/FFTD.xml
    settings: &fixed
      constants: { RNG_MIN: 0, RNG_MAX: 30000, HYS: 10, PHYS: 10 }
    scenarios: &fallingSets
      random: &randomSet
        scenarios: 1000
        scans: 100
        others: zero
        inputs:
          PV_OUT: { kind: random }
      trend:
        scenarios: 1000
        scans: 100
        others: zero
        inputs:
          PV_OUT: &falling
            kind: trend
            initial: { min: 27000, max: 30000 }
            rate: { min: -40, max: 0 }
            noise: 20
            crossing: { setPoint: 26805, share: 0.4 }
      errors:
        scenarios: 1000
        scans: 100
        others: zero
        inputs:
          PV_OUT: *falling
          MDL_E: &signal { kind: error, probability: 0.01, duration: { min: 1, max: 10 } }
          AI_E: *signal
          OB_INIT_STA: *signal

  - file: $DATA/FRTD.xml
    settings: *fixed
    scenarios: &risingSets
      random: *randomSet
      trend:
        scenarios: 1000
        scans: 100
        others: zero
        inputs:
          PV_OUT: &rising
            kind: trend
            initial: { min: 23600, max: 26600 }
            rate: { min: 0, max: 40 }
            noise: 20
            crossing: { setPoint: 26805, share: 0.4 }
      errors:
        scenarios: 1000
        scans: 100
        others: zero
        inputs: { PV_OUT: *rising, MDL_E: *signal, AI_E: *signal, OB_INIT_STA: *signal }

  - file: $DATA/MFTD.xml
    settings:
      constants:
        RNG_MIN: 0
        RNG_MAX: 30000
        HYS: 10
        TEMP_TSP: 26805
        RST_STEP: 10
        TSP2PTSP_DIFF: 10
        RST_TSP_MIN: 0
        RST_TSP_MAX: 30000
    scenarios:
      random:
        scenarios: 1000
        scans: 100
        others: zero
        inputs: { PV_OUT: { kind: random }, PV_OUT_t19: { kind: random } }
      trend:
        scenarios: 1000
        scans: 100
        others: zero
        inputs: { PV_OUT: *falling, PV_OUT_t19: *falling }
      errors:
        scenarios: 1000
        scans: 100
        others: zero
        inputs:
          PV_OUT: *falling
          PV_OUT_t19: *falling
          MDL_E: *signal
          AI_E: *signal
          OB_INIT_STA: *signal
          RST_MCR_LATCH: *signal
          RST_RSR_LATCH: *signal
          RST_PERM_FLAG: *signal

  - file: $DATA/VFTD.xml
    settings:
      constants:
        RNG_MIN: 0
        RNG_MAX: 30000
        HYS: 10
        RATE_LMT: 2
        PV2TSP_DIFF: 10
        TSP2PTSP_DIFF: 10
        RATE_TSP_MIN: 0
        TSP_19: 26805
        PTSP_19: 26805
    scenarios: *fallingSets

  - file: $DATA/VRTD.xml
    settings:
      constants:
        RNG_MIN: 0
        RNG_MAX: 30000
        HYS: 10
        RATE_LMT: 2
        PV2TSP_DIFF: 10
        TSP2PTSP_DIFF: 10
        RATE_TSP_MAX: 30000
        TSP_t19: 26805
        PTSP_t19: 26805
    scenarios: *risingSets

# Generated suites show the most that any scenarios could reach with these parameters.
criteria:
  - { criterion: TOGGLE, name: for-TOGGLE }
  - { criterion: MCDC, name: for-MCDC }
measures: [TOGGLE, MCDC]
seed: 1
killMatrix: first
