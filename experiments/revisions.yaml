# Do suites that kill the mutants find real faults? Each subject is a public program after an edit,
# and its fault is the version before. A name begins with the kind of edit, which is model-labelled
# from the commit's message and its diff. docs/method/corpus-study.md has the questions.
title: Criteria and mutants against real edits
data:
  about: '`fbdmut fetch experiments/corpus.csv --out DIR` gets the programs.'
include: { maxMutants: 500 }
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
subjects:
  - name: fix.cots-ics-security-cfadd
    group: kbuaaaaaa/COTS_ICS_Security
    file: $DATA/revisions/cots-ics-security-cfadd/after.xml
    faults: [$DATA/revisions/cots-ics-security-cfadd/before.xml]
    settings: { pou: water_tank, profile: beremiz }
  - name: fix.dancinglights-0c8f6
    group: godardhi0/dancinglights
    file: $DATA/revisions/dancinglights-0c8f6/after.xml
    faults: [$DATA/revisions/dancinglights-0c8f6/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: fix.hello-world-with-open-43147
    group: andisama/Hello-World-with-Open-PLC-Editor
    file: $DATA/revisions/hello-world-with-open-43147/after.xml
    faults: [$DATA/revisions/hello-world-with-open-43147/before.xml]
    settings: { pou: Hello_World, profile: beremiz }
  - name: fix.kevin-731fa
    group: jhunterh/KEVIN
    file: $DATA/revisions/kevin-731fa/after.xml
    faults: [$DATA/revisions/kevin-731fa/before.xml]
    settings: { pou: DualCarElevator, profile: beremiz }
  - name: fix.kevin-76ebc
    group: jhunterh/KEVIN
    file: $DATA/revisions/kevin-76ebc/after.xml
    faults: [$DATA/revisions/kevin-76ebc/before.xml]
    settings: { pou: DualCarElevator, profile: beremiz }
  - name: fix.kevin-942aa
    group: jhunterh/KEVIN
    file: $DATA/revisions/kevin-942aa/after.xml
    faults: [$DATA/revisions/kevin-942aa/before.xml]
    settings: { pou: DualCarElevator, profile: beremiz }
  - name: fix.kevin-e913b
    group: jhunterh/KEVIN
    file: $DATA/revisions/kevin-e913b/after.xml
    faults: [$DATA/revisions/kevin-e913b/before.xml]
    settings: { pou: DualCarElevator, profile: beremiz }
  - name: fix.laboratorios-tecnologi-e7392
    group: Matrixas8/Laboratorios-Tecnologias-para-la-automatizacion-Public-2
    file: $DATA/revisions/laboratorios-tecnologi-e7392/after.xml
    faults: [$DATA/revisions/laboratorios-tecnologi-e7392/before.xml]
    settings: { pou: main, profile: beremiz }
  - name: fix.open-process-library-91f7c
    group: SASE-Space/open-process-library
    file: $DATA/revisions/open-process-library-91f7c/after.xml
    faults: [$DATA/revisions/open-process-library-91f7c/before.xml]
    settings: { pou: AnalogValve, profile: codesys }
  - name: fix.openplc-e93f6
    group: MatuAcosta/OpenPLC
    file: $DATA/revisions/openplc-e93f6/after.xml
    faults: [$DATA/revisions/openplc-e93f6/before.xml]
    settings: { pou: prueba, profile: beremiz }
  - name: fix.openplc-editor-4da7c
    group: thiagoralves/OpenPLC_Editor
    file: $DATA/revisions/openplc-editor-4da7c/after.xml
    faults: [$DATA/revisions/openplc-editor-4da7c/before.xml]
    settings: { pou: F_TRIG, profile: beremiz }
  - name: fix.sfwe-511-project-24be2
    group: rgomez2000/SFWE-511-Project
    file: $DATA/revisions/sfwe-511-project-24be2/after.xml
    faults: [$DATA/revisions/sfwe-511-project-24be2/before.xml]
    settings: { pou: program5, profile: beremiz }
  - name: fix.sfwe511-35ff5
    group: angelakmiller/SFWE511
    file: $DATA/revisions/sfwe511-35ff5/after.xml
    faults: [$DATA/revisions/sfwe511-35ff5/before.xml]
    settings: { pou: Sludge, profile: beremiz }
  - name: fix.sfwe511-semesterprojec-4ec0c
    group: SaxatileStoner/SFWE511-SemesterProject
    file: $DATA/revisions/sfwe511-semesterprojec-4ec0c/after.xml
    faults: [$DATA/revisions/sfwe511-semesterprojec-4ec0c/before.xml]
    settings: { pou: Tank15MinuteReset, profile: beremiz, outputs: [DistributionPumpOut] }
  - name: fix.sfwe511-semesterprojec-e4ae0
    group: SaxatileStoner/SFWE511-SemesterProject
    file: $DATA/revisions/sfwe511-semesterprojec-e4ae0/after.xml
    faults: [$DATA/revisions/sfwe511-semesterprojec-e4ae0/before.xml]
    settings: { task: DefaultCyclicTask, profile: beremiz }
  - name: fix.sfwe511-semesterprojec-f1463
    group: SaxatileStoner/SFWE511-SemesterProject
    file: $DATA/revisions/sfwe511-semesterprojec-f1463/after.xml
    faults: [$DATA/revisions/sfwe511-semesterprojec-f1463/before.xml]
    settings: { pou: SCADATankLevelProgram, profile: beremiz }
  - name: fix.utn-circuitplc-2d201
    group: agustinbravop/utn-circuitplc
    file: $DATA/revisions/utn-circuitplc-2d201/after.xml
    faults: [$DATA/revisions/utn-circuitplc-2d201/before.xml]
    settings: { pou: program0, profile: beremiz, outputs: [red, green, blue] }
  - name: fix.utn-circuitplc-45fdb
    group: agustinbravop/utn-circuitplc
    file: $DATA/revisions/utn-circuitplc-45fdb/after.xml
    faults: [$DATA/revisions/utn-circuitplc-45fdb/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: fix.utn-circuitplc-cab88
    group: agustinbravop/utn-circuitplc
    file: $DATA/revisions/utn-circuitplc-cab88/after.xml
    faults: [$DATA/revisions/utn-circuitplc-cab88/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: unclear.automatic-system-8fb28
    group: AlessioP04/automatic-system
    file: $DATA/revisions/automatic-system-8fb28/after.xml
    faults: [$DATA/revisions/automatic-system-8fb28/before.xml]
    settings: { pou: impianto, profile: beremiz }
  - name: unclear.cots-ics-security-ec599
    group: kbuaaaaaa/COTS_ICS_Security
    file: $DATA/revisions/cots-ics-security-ec599/after.xml
    faults: [$DATA/revisions/cots-ics-security-ec599/before.xml]
    settings: { pou: water_tank, profile: beremiz }
  - name: unclear.laboratorio-plc-41e65
    group: DanielBenjaminLopez/Laboratorio-PLC
    file: $DATA/revisions/laboratorio-plc-41e65/after.xml
    faults: [$DATA/revisions/laboratorio-plc-41e65/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: unclear.openplc-d5669
    group: MatuAcosta/OpenPLC
    file: $DATA/revisions/openplc-d5669/after.xml
    faults: [$DATA/revisions/openplc-d5669/before.xml]
    settings: { pou: prueba, profile: beremiz }
  - name: unclear.openplc-editor-0feb8
    group: thiagoralves/OpenPLC_Editor
    file: $DATA/revisions/openplc-editor-0feb8/after.xml
    faults: [$DATA/revisions/openplc-editor-0feb8/before.xml]
    settings: { pou: F_TRIG, profile: beremiz }
  - name: unclear.proyecto-grupal-planta-25ae8
    group: fr4nkastro/proyecto-grupal-planta-industrial
    file: $DATA/revisions/proyecto-grupal-planta-25ae8/after.xml
    faults: [$DATA/revisions/proyecto-grupal-planta-25ae8/before.xml]
    settings: { pou: main, profile: beremiz }
  - name: unclear.proyecto-grupal-planta-69c6d
    group: fr4nkastro/proyecto-grupal-planta-industrial
    file: $DATA/revisions/proyecto-grupal-planta-69c6d/after.xml
    faults: [$DATA/revisions/proyecto-grupal-planta-69c6d/before.xml]
    settings: { pou: main, profile: beremiz }
  - name: unclear.rpa-semestralka-0a2ea
    group: BystrickyK/RPA_semestralka
    file: $DATA/revisions/rpa-semestralka-0a2ea/after.xml
    faults: [$DATA/revisions/rpa-semestralka-0a2ea/before.xml]
    settings: { pou: failure, profile: beremiz }
  - name: unclear.saw-trap-project-bb341
    group: mateushash/saw_trap_project
    file: $DATA/revisions/saw-trap-project-bb341/after.xml
    faults: [$DATA/revisions/saw-trap-project-bb341/before.xml]
    settings: { pou: rd_seq_rbear_trap, profile: beremiz }
  - name: unclear.utn-tpa-lab2-d5f87
    group: deadour/UTN-TPA.lab2
    file: $DATA/revisions/utn-tpa-lab2-d5f87/after.xml
    faults: [$DATA/revisions/utn-tpa-lab2-d5f87/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: unclear.waterirrigation-d9337
    group: charliehernandez97/WaterIrrigation
    file: $DATA/revisions/waterirrigation-d9337/after.xml
    faults: [$DATA/revisions/waterirrigation-d9337/before.xml]
    settings:
      {
        pou: WaterIrrigation,
        profile: beremiz,
        outputs:
          [
            OUTGOING_VALVE,
            OUTGOING_PUMP,
            INCOMING_PUMP,
            TANK_FULL,
            PULSE,
            TANK_EMPTY,
            MANUAL,
            MAX_TANK_LEVEL,
            TANK_LEVEL_VALUE,
          ],
      }
  - name: unclear.workshop-4-guevara-pra-865de
    group: Dap20040812/Workshop-4-Guevara-Prado
    file: $DATA/revisions/workshop-4-guevara-pra-865de/after.xml
    faults: [$DATA/revisions/workshop-4-guevara-pra-865de/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: tuning.automatic-system-78e66
    group: AlessioP04/automatic-system
    file: $DATA/revisions/automatic-system-78e66/after.xml
    faults: [$DATA/revisions/automatic-system-78e66/before.xml]
    settings: { pou: impianto, profile: beremiz }
  - name: tuning.cots-ics-security-3b3db
    group: kbuaaaaaa/COTS_ICS_Security
    file: $DATA/revisions/cots-ics-security-3b3db/after.xml
    faults: [$DATA/revisions/cots-ics-security-3b3db/before.xml]
    settings: { pou: water_tank, profile: beremiz, outputs: [Valve_In, Valve_Out, Height_Out] }
  - name: tuning.kevin-d7e24
    group: jhunterh/KEVIN
    file: $DATA/revisions/kevin-d7e24/after.xml
    faults: [$DATA/revisions/kevin-d7e24/before.xml]
    settings: { pou: DualCarElevator, profile: beremiz }
  - name: tuning.rpa-semestralka-ac76f
    group: BystrickyK/RPA_semestralka
    file: $DATA/revisions/rpa-semestralka-ac76f/after.xml
    faults: [$DATA/revisions/rpa-semestralka-ac76f/before.xml]
    settings: { pou: array_ALL_1, profile: beremiz }
  - name: tuning.saw-trap-project-9a7ae
    group: mateushash/saw_trap_project
    file: $DATA/revisions/saw-trap-project-9a7ae/after.xml
    faults: [$DATA/revisions/saw-trap-project-9a7ae/before.xml]
    settings: { pou: puzzle, profile: beremiz }
  - name: tuning.sfwe511-semesterprojec-00859
    group: SaxatileStoner/SFWE511-SemesterProject
    file: $DATA/revisions/sfwe511-semesterprojec-00859/after.xml
    faults: [$DATA/revisions/sfwe511-semesterprojec-00859/before.xml]
    settings: { pou: Tank15MinuteReset, profile: beremiz }
  - name: tuning.utn-circuitplc-ebd68
    group: agustinbravop/utn-circuitplc
    file: $DATA/revisions/utn-circuitplc-ebd68/after.xml
    faults: [$DATA/revisions/utn-circuitplc-ebd68/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: tuning.waterirrigation-15551
    group: charliehernandez97/WaterIrrigation
    file: $DATA/revisions/waterirrigation-15551/after.xml
    faults: [$DATA/revisions/waterirrigation-15551/before.xml]
    settings: { pou: WaterIrrigation, profile: beremiz }
  - name: tuning.waterirrigation-1560b
    group: charliehernandez97/WaterIrrigation
    file: $DATA/revisions/waterirrigation-1560b/after.xml
    faults: [$DATA/revisions/waterirrigation-1560b/before.xml]
    settings:
      {
        pou: WaterIrrigation,
        profile: beremiz,
        outputs: [OUTGOING_PUMP, INCOMING_PUMP, TANK_FULL, PULSE, MAX_TANK_LEVEL, TANK_LEVEL_VALUE],
      }
  - name: tuning.waterirrigation-4697a
    group: charliehernandez97/WaterIrrigation
    file: $DATA/revisions/waterirrigation-4697a/after.xml
    faults: [$DATA/revisions/waterirrigation-4697a/before.xml]
    settings: { pou: WaterIrrigation, profile: beremiz }
  - name: tuning.waterirrigation-527cd
    group: charliehernandez97/WaterIrrigation
    file: $DATA/revisions/waterirrigation-527cd/after.xml
    faults: [$DATA/revisions/waterirrigation-527cd/before.xml]
    settings: { pou: Irrigation_Hardware, profile: beremiz }
  - name: feature.beremiz-21b9b
    group: beremiz/beremiz
    file: $DATA/revisions/beremiz-21b9b/after.xml
    faults: [$DATA/revisions/beremiz-21b9b/before.xml]
    settings: { pou: PumpControl, profile: beremiz }
  - name: feature.kevin-de17e
    group: jhunterh/KEVIN
    file: $DATA/revisions/kevin-de17e/after.xml
    faults: [$DATA/revisions/kevin-de17e/before.xml]
    settings: { pou: DualCarElevator, profile: beremiz }
  - name: feature.lab-2-openplc-0bfe8
    group: 3Matich/Lab-2-OpenPLC
    file: $DATA/revisions/lab-2-openplc-0bfe8/after.xml
    faults: [$DATA/revisions/lab-2-openplc-0bfe8/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: feature.openplc-editor-testpro-56cef
    group: Thewbi/OpenPLC_Editor_TestProject
    file: $DATA/revisions/openplc-editor-testpro-56cef/after.xml
    faults: [$DATA/revisions/openplc-editor-testpro-56cef/before.xml]
    settings: { pou: AKT_5_2_MV, profile: beremiz }
  - name: feature.proyecto-grupal-planta-54272
    group: fr4nkastro/proyecto-grupal-planta-industrial
    file: $DATA/revisions/proyecto-grupal-planta-54272/after.xml
    faults: [$DATA/revisions/proyecto-grupal-planta-54272/before.xml]
    settings: { pou: FSM1_Petri, profile: beremiz }
  - name: feature.proyecto-grupal-planta-872cc
    group: fr4nkastro/proyecto-grupal-planta-industrial
    file: $DATA/revisions/proyecto-grupal-planta-872cc/after.xml
    faults: [$DATA/revisions/proyecto-grupal-planta-872cc/before.xml]
    settings: { pou: FSM1_Petri, profile: beremiz }
  - name: feature.proyecto-grupal-planta-8ad93
    group: fr4nkastro/proyecto-grupal-planta-industrial
    file: $DATA/revisions/proyecto-grupal-planta-8ad93/after.xml
    faults: [$DATA/revisions/proyecto-grupal-planta-8ad93/before.xml]
    settings: { pou: FSM2_Petri, profile: beremiz }
  - name: feature.proyecto-grupal-planta-ce717
    group: fr4nkastro/proyecto-grupal-planta-industrial
    file: $DATA/revisions/proyecto-grupal-planta-ce717/after.xml
    faults: [$DATA/revisions/proyecto-grupal-planta-ce717/before.xml]
    settings: { pou: FSM1_Petri, profile: beremiz }
  - name: feature.proyecto-grupal-planta-d7cbc
    group: fr4nkastro/proyecto-grupal-planta-industrial
    file: $DATA/revisions/proyecto-grupal-planta-d7cbc/after.xml
    faults: [$DATA/revisions/proyecto-grupal-planta-d7cbc/before.xml]
    settings: { pou: FSM1_Petri, profile: beremiz }
  - name: feature.proyecto-grupal-planta-f8856
    group: fr4nkastro/proyecto-grupal-planta-industrial
    file: $DATA/revisions/proyecto-grupal-planta-f8856/after.xml
    faults: [$DATA/revisions/proyecto-grupal-planta-f8856/before.xml]
    settings: { pou: FSM2_Petri, profile: beremiz }
  - name: feature.roaster-s7-200-ca20d
    group: sakunamary/Roaster_s7-200
    file: $DATA/revisions/roaster-s7-200-ca20d/after.xml
    faults: [$DATA/revisions/roaster-s7-200-ca20d/before.xml]
    settings: { pou: program0, profile: beremiz, outputs: [RUN_STATUS] }
  - name: feature.sfwe511-97604
    group: angelakmiller/SFWE511
    file: $DATA/revisions/sfwe511-97604/after.xml
    faults: [$DATA/revisions/sfwe511-97604/before.xml]
    settings:
      {
        pou: influent,
        profile: beremiz,
        outputs:
          [
            AirBlower,
            FerrousChemicalDeploy,
            PretreatInletControlStatus,
            PretreatOutletControlStatus,
            ScreeningContainerEffluentValve,
            SandContainerEffluentValve,
            ScreeningContSludgeEffluentValve,
            ClarifierOutletValve,
          ],
      }
  - name: feature.sfwe511-98c90
    group: angelakmiller/SFWE511
    file: $DATA/revisions/sfwe511-98c90/after.xml
    faults: [$DATA/revisions/sfwe511-98c90/before.xml]
    settings: { pou: Sludge, profile: beremiz }
  - name: feature.sfwe511-semesterprojec-2867e
    group: SaxatileStoner/SFWE511-SemesterProject
    file: $DATA/revisions/sfwe511-semesterprojec-2867e/after.xml
    faults: [$DATA/revisions/sfwe511-semesterprojec-2867e/before.xml]
    settings: { pou: SCADATankLevelProgram, profile: beremiz }
  - name: feature.teoria-de-control-37a55
    group: Federico19/Teoria_de_Control
    file: $DATA/revisions/teoria-de-control-37a55/after.xml
    faults: [$DATA/revisions/teoria-de-control-37a55/before.xml]
    settings: { pou: program0, profile: beremiz, outputs: [led_sensor, led_red, led_green, relay] }
  - name: feature.utn-circuitplc-425cb
    group: agustinbravop/utn-circuitplc
    file: $DATA/revisions/utn-circuitplc-425cb/after.xml
    faults: [$DATA/revisions/utn-circuitplc-425cb/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: feature.utn-tpa-lab2-5cc64
    group: deadour/UTN-TPA.lab2
    file: $DATA/revisions/utn-tpa-lab2-5cc64/after.xml
    faults: [$DATA/revisions/utn-tpa-lab2-5cc64/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: feature.utn-tpa-lab2-68a0a
    group: deadour/UTN-TPA.lab2
    file: $DATA/revisions/utn-tpa-lab2-68a0a/after.xml
    faults: [$DATA/revisions/utn-tpa-lab2-68a0a/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: feature.utn-tpa-lab2-c3125
    group: deadour/UTN-TPA.lab2
    file: $DATA/revisions/utn-tpa-lab2-c3125/after.xml
    faults: [$DATA/revisions/utn-tpa-lab2-c3125/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: feature.utn-tpa-lab2-e2f62
    group: deadour/UTN-TPA.lab2
    file: $DATA/revisions/utn-tpa-lab2-e2f62/after.xml
    faults: [$DATA/revisions/utn-tpa-lab2-e2f62/before.xml]
    settings: { pou: program0, profile: beremiz }
  - name: feature.waterirrigation-6c2b5
    group: charliehernandez97/WaterIrrigation
    file: $DATA/revisions/waterirrigation-6c2b5/after.xml
    faults: [$DATA/revisions/waterirrigation-6c2b5/before.xml]
    settings:
      {
        pou: WaterIrrigation,
        profile: beremiz,
        outputs: [OUTGOING_PUMP, TANK_FULL, PULSE, MAX_TANK_LEVEL, TANK_LEVEL_VALUE],
      }
