<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="diesel_sequencer">
    <coordinateInfo>
      <fbd>
        <scaling x="0" y="0"/>
      </fbd>
      <ld>
        <scaling x="0" y="0"/>
      </ld>
      <sfc>
        <scaling x="0" y="0"/>
      </sfc>
    </coordinateInfo>
  </contentHeader>
  <types>
    <dataTypes/>
    <pous>
      <pou name="diesel_sequencer" pouType="program">
        <interface>
          <inputVars>
            <variable name="bus_voltage">
              <type>
                <INT/>
              </type>
            </variable>
            <variable name="speed">
              <type>
                <INT/>
              </type>
            </variable>
            <variable name="safety_injection">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="oil_pressure">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="grid_restored">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="stop">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="reset">
              <type>
                <BOOL/>
              </type>
            </variable>
          </inputVars>
          <outputVars>
            <variable name="fuel">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="starter">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="tripped">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="shed_loads">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="breaker">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="load_1">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="load_2">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="load_3">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="blackout">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="at_speed">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="loss_filter">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="degraded_time">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="blackout_latch">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
            <variable name="oil_check">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="trip_latch">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
            <variable name="start_latch">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
            <variable name="crank_time">
              <type>
                <derived name="TP"/>
              </type>
            </variable>
            <variable name="shed_time">
              <type>
                <derived name="TP"/>
              </type>
            </variable>
            <variable name="step_1">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="step_2">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="step_3">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
          </localVars>
          <localVars constant="true">
            <variable name="DEAD_BUS">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="70"/>
              </initialValue>
            </variable>
            <variable name="DEGRADED_BUS">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="90"/>
              </initialValue>
            </variable>
            <variable name="READY_SPEED">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="1425"/>
              </initialValue>
            </variable>
            <variable name="OVERSPEED">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="1725"/>
              </initialValue>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="110" negated="false">
              <position x="40" y="55"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>bus_voltage</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="90" negated="false">
              <position x="60" y="95"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>DEAD_BUS</expression>
            </inVariable>
            <block localId="3" typeName="LT" executionOrderId="1" height="100" width="70">
              <position x="203" y="30"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="203" y="70"/>
                      <position x="150" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="2">
                      <position x="203" y="110"/>
                      <position x="150" y="110"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="4" executionOrderId="0" height="30" width="80" negated="false">
              <position x="200" y="140"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#200ms</expression>
            </inVariable>
            <block localId="5" typeName="TON" instanceName="loss_filter" executionOrderId="2" height="100" width="70">
              <position x="340" y="50"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="OUT">
                      <position x="340" y="90"/>
                      <position x="310" y="90"/>
                      <position x="310" y="70"/>
                      <position x="273" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="4">
                      <position x="340" y="130"/>
                      <position x="310" y="130"/>
                      <position x="310" y="155"/>
                      <position x="280" y="155"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
                <variable formalParameter="ET">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="6" executionOrderId="0" height="30" width="110" negated="false">
              <position x="40" y="205"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>bus_voltage</expression>
            </inVariable>
            <inVariable localId="7" executionOrderId="0" height="30" width="120" negated="false">
              <position x="30" y="245"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>DEGRADED_BUS</expression>
            </inVariable>
            <block localId="8" typeName="LT" executionOrderId="3" height="100" width="70">
              <position x="203" y="180"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="6">
                      <position x="203" y="220"/>
                      <position x="150" y="220"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="7">
                      <position x="203" y="260"/>
                      <position x="150" y="260"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="9" executionOrderId="0" height="30" width="60" negated="false">
              <position x="220" y="290"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#8s</expression>
            </inVariable>
            <block localId="10" typeName="TON" instanceName="degraded_time" executionOrderId="4" height="100" width="70">
              <position x="340" y="180"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="8" formalParameter="OUT">
                      <position x="340" y="220"/>
                      <position x="273" y="220"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="9">
                      <position x="340" y="260"/>
                      <position x="310" y="260"/>
                      <position x="310" y="305"/>
                      <position x="280" y="305"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
                <variable formalParameter="ET">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <block localId="11" typeName="OR" executionOrderId="5" height="100" width="70">
              <position x="490" y="50"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="5" formalParameter="Q">
                      <position x="490" y="90"/>
                      <position x="410" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="10" formalParameter="Q">
                      <position x="490" y="130"/>
                      <position x="440" y="130"/>
                      <position x="440" y="220"/>
                      <position x="410" y="220"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="12" executionOrderId="0" height="30" width="130" negated="false">
              <position x="470" y="160"/>
              <connectionPointOut>
                <relPosition x="130" y="15"/>
              </connectionPointOut>
              <expression>grid_restored</expression>
            </inVariable>
            <block localId="13" typeName="SR" instanceName="blackout_latch" executionOrderId="6" height="100" width="70">
              <position x="660" y="50"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="11" formalParameter="OUT">
                      <position x="660" y="90"/>
                      <position x="560" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="12">
                      <position x="660" y="130"/>
                      <position x="630" y="130"/>
                      <position x="630" y="175"/>
                      <position x="600" y="175"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="14" executionOrderId="7" height="30" width="90" negated="false">
              <position x="780" y="75"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="13" formalParameter="Q1">
                  <position x="780" y="90"/>
                  <position x="730" y="90"/>
                </connection>
              </connectionPointIn>
              <expression>blackout</expression>
            </outVariable>
            <inVariable localId="15" executionOrderId="0" height="30" width="60" negated="false">
              <position x="80" y="375"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>speed</expression>
            </inVariable>
            <inVariable localId="16" executionOrderId="0" height="30" width="110" negated="false">
              <position x="30" y="415"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>READY_SPEED</expression>
            </inVariable>
            <block localId="17" typeName="GE" executionOrderId="8" height="100" width="70">
              <position x="190" y="350"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="15">
                      <position x="190" y="390"/>
                      <position x="140" y="390"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="16">
                      <position x="190" y="430"/>
                      <position x="140" y="430"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="18" executionOrderId="9" height="30" width="90" negated="false">
              <position x="310" y="375"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="17" formalParameter="OUT">
                  <position x="310" y="390"/>
                  <position x="260" y="390"/>
                </connection>
              </connectionPointIn>
              <expression>at_speed</expression>
            </outVariable>
            <inVariable localId="19" executionOrderId="0" height="30" width="60" negated="false">
              <position x="420" y="525"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>speed</expression>
            </inVariable>
            <inVariable localId="20" executionOrderId="0" height="30" width="100" negated="false">
              <position x="380" y="565"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>OVERSPEED</expression>
            </inVariable>
            <block localId="21" typeName="GT" executionOrderId="10" height="100" width="70">
              <position x="540" y="500"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="19">
                      <position x="540" y="540"/>
                      <position x="480" y="540"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="20">
                      <position x="540" y="580"/>
                      <position x="480" y="580"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="22" executionOrderId="0" height="30" width="90" negated="false">
              <position x="60" y="605"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>at_speed</expression>
            </inVariable>
            <inVariable localId="23" executionOrderId="0" height="30" width="120" negated="false">
              <position x="30" y="645"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>oil_pressure</expression>
            </inVariable>
            <block localId="24" typeName="AND" executionOrderId="11" height="100" width="70">
              <position x="200" y="580"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="22">
                      <position x="200" y="620"/>
                      <position x="150" y="620"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="23">
                      <position x="200" y="660"/>
                      <position x="150" y="660"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="25" executionOrderId="0" height="30" width="60" negated="false">
              <position x="210" y="690"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#1s</expression>
            </inVariable>
            <block localId="26" typeName="TON" instanceName="oil_check" executionOrderId="12" height="100" width="70">
              <position x="357" y="625"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="24" formalParameter="OUT">
                      <position x="357" y="665"/>
                      <position x="300" y="665"/>
                      <position x="300" y="620"/>
                      <position x="270" y="620"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="25">
                      <position x="357" y="705"/>
                      <position x="270" y="705"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
                <variable formalParameter="ET">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="27" executionOrderId="0" height="30" width="150" negated="false">
              <position x="330" y="735"/>
              <connectionPointOut>
                <relPosition x="150" y="15"/>
              </connectionPointOut>
              <expression>safety_injection</expression>
            </inVariable>
            <block localId="28" typeName="AND" executionOrderId="13" height="100" width="70">
              <position x="540" y="625"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="26" formalParameter="Q">
                      <position x="540" y="665"/>
                      <position x="427" y="665"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="27">
                      <position x="540" y="705"/>
                      <position x="510" y="705"/>
                      <position x="510" y="750"/>
                      <position x="480" y="750"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <block localId="29" typeName="OR" executionOrderId="14" height="100" width="70">
              <position x="670" y="500"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="21" formalParameter="OUT">
                      <position x="670" y="540"/>
                      <position x="610" y="540"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="28" formalParameter="OUT">
                      <position x="670" y="580"/>
                      <position x="640" y="580"/>
                      <position x="640" y="665"/>
                      <position x="610" y="665"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="30" executionOrderId="0" height="30" width="60" negated="false">
              <position x="680" y="610"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="31" typeName="SR" instanceName="trip_latch" executionOrderId="15" height="100" width="70">
              <position x="800" y="500"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="29" formalParameter="OUT">
                      <position x="800" y="540"/>
                      <position x="740" y="540"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="30">
                      <position x="800" y="580"/>
                      <position x="770" y="580"/>
                      <position x="770" y="625"/>
                      <position x="740" y="625"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="32" executionOrderId="16" height="30" width="80" negated="false">
              <position x="920" y="525"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="31" formalParameter="Q1">
                  <position x="920" y="540"/>
                  <position x="870" y="540"/>
                </connection>
              </connectionPointIn>
              <expression>tripped</expression>
            </outVariable>
            <inVariable localId="33" executionOrderId="0" height="30" width="90" negated="false">
              <position x="90" y="845"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>blackout</expression>
            </inVariable>
            <inVariable localId="34" executionOrderId="0" height="30" width="150" negated="false">
              <position x="30" y="885"/>
              <connectionPointOut>
                <relPosition x="150" y="15"/>
              </connectionPointOut>
              <expression>safety_injection</expression>
            </inVariable>
            <block localId="35" typeName="OR" executionOrderId="17" height="100" width="70">
              <position x="230" y="820"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="33">
                      <position x="230" y="860"/>
                      <position x="180" y="860"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="34">
                      <position x="230" y="900"/>
                      <position x="180" y="900"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="36" executionOrderId="0" height="30" width="60" negated="false">
              <position x="240" y="930"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>stop</expression>
            </inVariable>
            <block localId="37" typeName="SR" instanceName="start_latch" executionOrderId="18" height="100" width="70">
              <position x="363" y="820"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="35" formalParameter="OUT">
                      <position x="363" y="860"/>
                      <position x="300" y="860"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="36">
                      <position x="363" y="900"/>
                      <position x="330" y="900"/>
                      <position x="330" y="945"/>
                      <position x="300" y="945"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q1">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="38" executionOrderId="0" height="30" width="80" negated="false">
              <position x="360" y="930"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>tripped</expression>
            </inVariable>
            <block localId="39" typeName="AND" executionOrderId="19" height="100" width="70">
              <position x="500" y="820"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="37" formalParameter="Q1">
                      <position x="500" y="860"/>
                      <position x="433" y="860"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="38">
                      <position x="500" y="900"/>
                      <position x="470" y="900"/>
                      <position x="470" y="945"/>
                      <position x="440" y="945"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="40" executionOrderId="20" height="30" width="60" negated="false">
              <position x="630" y="845"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="39" formalParameter="OUT">
                  <position x="630" y="860"/>
                  <position x="570" y="860"/>
                </connection>
              </connectionPointIn>
              <expression>fuel</expression>
            </outVariable>
            <inVariable localId="41" executionOrderId="0" height="30" width="60" negated="false">
              <position x="510" y="970"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#5s</expression>
            </inVariable>
            <block localId="42" typeName="TP" instanceName="crank_time" executionOrderId="21" height="100" width="70">
              <position x="637" y="905"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="39" formalParameter="OUT">
                      <position x="637" y="945"/>
                      <position x="600" y="945"/>
                      <position x="600" y="860"/>
                      <position x="570" y="860"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="41">
                      <position x="637" y="985"/>
                      <position x="570" y="985"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
                <variable formalParameter="ET">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="43" executionOrderId="0" height="30" width="90" negated="false">
              <position x="630" y="1015"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>at_speed</expression>
            </inVariable>
            <block localId="44" typeName="AND" executionOrderId="22" height="100" width="70">
              <position x="780" y="905"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="42" formalParameter="Q">
                      <position x="780" y="945"/>
                      <position x="707" y="945"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="43">
                      <position x="780" y="985"/>
                      <position x="750" y="985"/>
                      <position x="750" y="1030"/>
                      <position x="720" y="1030"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="45" executionOrderId="23" height="30" width="80" negated="false">
              <position x="900" y="930"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="44" formalParameter="OUT">
                  <position x="900" y="945"/>
                  <position x="850" y="945"/>
                </connection>
              </connectionPointIn>
              <expression>starter</expression>
            </outVariable>
            <inVariable localId="46" executionOrderId="0" height="30" width="90" negated="false">
              <position x="30" y="1125"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>blackout</expression>
            </inVariable>
            <inVariable localId="47" executionOrderId="0" height="30" width="80" negated="false">
              <position x="40" y="1165"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#500ms</expression>
            </inVariable>
            <block localId="48" typeName="TP" instanceName="shed_time" executionOrderId="24" height="100" width="70">
              <position x="170" y="1100"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="46">
                      <position x="170" y="1140"/>
                      <position x="120" y="1140"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="47">
                      <position x="170" y="1180"/>
                      <position x="120" y="1180"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
                <variable formalParameter="ET">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="49" executionOrderId="25" height="30" width="100" negated="false">
              <position x="290" y="1125"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="48" formalParameter="Q">
                  <position x="290" y="1140"/>
                  <position x="240" y="1140"/>
                </connection>
              </connectionPointIn>
              <expression>shed_loads</expression>
            </outVariable>
            <inVariable localId="50" executionOrderId="0" height="30" width="90" negated="false">
              <position x="40" y="1280"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>blackout</expression>
            </inVariable>
            <inVariable localId="51" executionOrderId="0" height="30" width="60" negated="false">
              <position x="70" y="1320"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>fuel</expression>
            </inVariable>
            <inVariable localId="52" executionOrderId="0" height="30" width="90" negated="false">
              <position x="40" y="1360"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>at_speed</expression>
            </inVariable>
            <inVariable localId="53" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="1400"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>shed_loads</expression>
            </inVariable>
            <block localId="54" typeName="AND" executionOrderId="26" height="180" width="70">
              <position x="180" y="1255"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="50">
                      <position x="180" y="1295"/>
                      <position x="130" y="1295"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="51">
                      <position x="180" y="1335"/>
                      <position x="130" y="1335"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="52">
                      <position x="180" y="1375"/>
                      <position x="130" y="1375"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN4" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="160"/>
                    <connection refLocalId="53">
                      <position x="180" y="1415"/>
                      <position x="130" y="1415"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="55" executionOrderId="27" height="30" width="80" negated="false">
              <position x="330" y="1230"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="54" formalParameter="OUT">
                  <position x="330" y="1245"/>
                  <position x="300" y="1245"/>
                  <position x="300" y="1295"/>
                  <position x="250" y="1295"/>
                </connection>
              </connectionPointIn>
              <expression>breaker</expression>
            </outVariable>
            <inVariable localId="56" executionOrderId="0" height="30" width="60" negated="false">
              <position x="190" y="1445"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#1s</expression>
            </inVariable>
            <block localId="57" typeName="TON" instanceName="step_1" executionOrderId="28" height="100" width="70">
              <position x="357" y="1290"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="54" formalParameter="OUT">
                      <position x="357" y="1330"/>
                      <position x="300" y="1330"/>
                      <position x="300" y="1295"/>
                      <position x="250" y="1295"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="56">
                      <position x="357" y="1370"/>
                      <position x="280" y="1370"/>
                      <position x="280" y="1460"/>
                      <position x="250" y="1460"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
                <variable formalParameter="ET">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="58" executionOrderId="29" height="30" width="70" negated="false">
              <position x="540" y="1315"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="57" formalParameter="Q">
                  <position x="540" y="1330"/>
                  <position x="427" y="1330"/>
                </connection>
              </connectionPointIn>
              <expression>load_1</expression>
            </outVariable>
            <inVariable localId="59" executionOrderId="0" height="30" width="60" negated="false">
              <position x="190" y="1485"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#4s</expression>
            </inVariable>
            <block localId="60" typeName="TON" instanceName="step_2" executionOrderId="30" height="100" width="70">
              <position x="357" y="1420"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="54" formalParameter="OUT">
                      <position x="357" y="1460"/>
                      <position x="300" y="1460"/>
                      <position x="300" y="1295"/>
                      <position x="250" y="1295"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="59">
                      <position x="357" y="1500"/>
                      <position x="250" y="1500"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
                <variable formalParameter="ET">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <inVariable localId="61" executionOrderId="0" height="30" width="150" negated="false">
              <position x="330" y="1530"/>
              <connectionPointOut>
                <relPosition x="150" y="15"/>
              </connectionPointOut>
              <expression>safety_injection</expression>
            </inVariable>
            <block localId="62" typeName="AND" executionOrderId="31" height="100" width="70">
              <position x="540" y="1420"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="60" formalParameter="Q">
                      <position x="540" y="1460"/>
                      <position x="427" y="1460"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="61">
                      <position x="540" y="1500"/>
                      <position x="510" y="1500"/>
                      <position x="510" y="1545"/>
                      <position x="480" y="1545"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="OUT">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="63" executionOrderId="32" height="30" width="70" negated="false">
              <position x="660" y="1445"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="62" formalParameter="OUT">
                  <position x="660" y="1460"/>
                  <position x="610" y="1460"/>
                </connection>
              </connectionPointIn>
              <expression>load_2</expression>
            </outVariable>
            <inVariable localId="64" executionOrderId="0" height="30" width="60" negated="false">
              <position x="190" y="1655"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#7s</expression>
            </inVariable>
            <block localId="65" typeName="TON" instanceName="step_3" executionOrderId="33" height="100" width="70">
              <position x="357" y="1590"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="54" formalParameter="OUT">
                      <position x="357" y="1630"/>
                      <position x="300" y="1630"/>
                      <position x="300" y="1295"/>
                      <position x="250" y="1295"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="64">
                      <position x="357" y="1670"/>
                      <position x="250" y="1670"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="70" y="40"/>
                  </connectionPointOut>
                </variable>
                <variable formalParameter="ET">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="66" executionOrderId="34" height="30" width="70" negated="false">
              <position x="540" y="1615"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="65" formalParameter="Q">
                  <position x="540" y="1630"/>
                  <position x="427" y="1630"/>
                </connection>
              </connectionPointIn>
              <expression>load_3</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>An emergency diesel generator that starts on loss of voltage or safety injection, sheds the bus, closes its breaker at speed and takes on three loads in turn.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#50ms">
            <pouInstance name="main" typeName="diesel_sequencer"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
