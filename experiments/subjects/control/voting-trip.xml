<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="voting_trip">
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
      <pou name="voting_trip" pouType="program">
        <interface>
          <inputVars>
            <variable name="pressure_a">
              <type>
                <INT/>
              </type>
            </variable>
            <variable name="pressure_b">
              <type>
                <INT/>
              </type>
            </variable>
            <variable name="pressure_c">
              <type>
                <INT/>
              </type>
            </variable>
            <variable name="fault_a">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="fault_b">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="fault_c">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="manual_trip">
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
            <variable name="trip">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="discrepancy">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="vote_a">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="vote_b">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="vote_c">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="majority">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="filter_a">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="filter_b">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="filter_c">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="reset_pressed">
              <type>
                <derived name="R_TRIG"/>
              </type>
            </variable>
            <variable name="trip_latch">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
            <variable name="discrepancy_time">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
          </localVars>
          <localVars constant="true">
            <variable name="TRIP_LIMIT">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="1650"/>
              </initialValue>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="75"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>pressure_a</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="115"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>TRIP_LIMIT</expression>
            </inVariable>
            <block localId="3" typeName="GE" executionOrderId="1" height="100" width="70">
              <position x="183" y="50"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="183" y="90"/>
                      <position x="130" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="2">
                      <position x="183" y="130"/>
                      <position x="130" y="130"/>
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
              <position x="180" y="160"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#200ms</expression>
            </inVariable>
            <block localId="5" typeName="TON" instanceName="filter_a" executionOrderId="2" height="100" width="70">
              <position x="323" y="50"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="OUT">
                      <position x="323" y="90"/>
                      <position x="253" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="4">
                      <position x="323" y="130"/>
                      <position x="290" y="130"/>
                      <position x="290" y="175"/>
                      <position x="260" y="175"/>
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
            <inVariable localId="6" executionOrderId="0" height="30" width="80" negated="false">
              <position x="320" y="160"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>fault_a</expression>
            </inVariable>
            <block localId="7" typeName="OR" executionOrderId="3" height="100" width="70">
              <position x="460" y="50"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="5" formalParameter="Q">
                      <position x="460" y="90"/>
                      <position x="393" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="6">
                      <position x="460" y="130"/>
                      <position x="430" y="130"/>
                      <position x="430" y="175"/>
                      <position x="400" y="175"/>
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
            <outVariable localId="8" executionOrderId="4" height="30" width="70" negated="false">
              <position x="580" y="75"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="7" formalParameter="OUT">
                  <position x="580" y="90"/>
                  <position x="530" y="90"/>
                </connection>
              </connectionPointIn>
              <expression>vote_a</expression>
            </outVariable>
            <inVariable localId="9" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="265"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>pressure_b</expression>
            </inVariable>
            <inVariable localId="10" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="305"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>TRIP_LIMIT</expression>
            </inVariable>
            <block localId="11" typeName="GE" executionOrderId="5" height="100" width="70">
              <position x="183" y="240"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="9">
                      <position x="183" y="280"/>
                      <position x="130" y="280"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="10">
                      <position x="183" y="320"/>
                      <position x="130" y="320"/>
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
            <inVariable localId="12" executionOrderId="0" height="30" width="80" negated="false">
              <position x="180" y="350"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#200ms</expression>
            </inVariable>
            <block localId="13" typeName="TON" instanceName="filter_b" executionOrderId="6" height="100" width="70">
              <position x="323" y="240"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="11" formalParameter="OUT">
                      <position x="323" y="280"/>
                      <position x="253" y="280"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="12">
                      <position x="323" y="320"/>
                      <position x="290" y="320"/>
                      <position x="290" y="365"/>
                      <position x="260" y="365"/>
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
            <inVariable localId="14" executionOrderId="0" height="30" width="80" negated="false">
              <position x="320" y="350"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>fault_b</expression>
            </inVariable>
            <block localId="15" typeName="OR" executionOrderId="7" height="100" width="70">
              <position x="460" y="240"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="13" formalParameter="Q">
                      <position x="460" y="280"/>
                      <position x="393" y="280"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="14">
                      <position x="460" y="320"/>
                      <position x="430" y="320"/>
                      <position x="430" y="365"/>
                      <position x="400" y="365"/>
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
            <outVariable localId="16" executionOrderId="8" height="30" width="70" negated="false">
              <position x="580" y="265"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="15" formalParameter="OUT">
                  <position x="580" y="280"/>
                  <position x="530" y="280"/>
                </connection>
              </connectionPointIn>
              <expression>vote_b</expression>
            </outVariable>
            <inVariable localId="17" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="455"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>pressure_c</expression>
            </inVariable>
            <inVariable localId="18" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="495"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>TRIP_LIMIT</expression>
            </inVariable>
            <block localId="19" typeName="GE" executionOrderId="9" height="100" width="70">
              <position x="183" y="430"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="17">
                      <position x="183" y="470"/>
                      <position x="130" y="470"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="18">
                      <position x="183" y="510"/>
                      <position x="130" y="510"/>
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
            <inVariable localId="20" executionOrderId="0" height="30" width="80" negated="false">
              <position x="180" y="540"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#200ms</expression>
            </inVariable>
            <block localId="21" typeName="TON" instanceName="filter_c" executionOrderId="10" height="100" width="70">
              <position x="323" y="430"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="19" formalParameter="OUT">
                      <position x="323" y="470"/>
                      <position x="253" y="470"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="20">
                      <position x="323" y="510"/>
                      <position x="290" y="510"/>
                      <position x="290" y="555"/>
                      <position x="260" y="555"/>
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
            <inVariable localId="22" executionOrderId="0" height="30" width="80" negated="false">
              <position x="320" y="540"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>fault_c</expression>
            </inVariable>
            <block localId="23" typeName="OR" executionOrderId="11" height="100" width="70">
              <position x="460" y="430"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="21" formalParameter="Q">
                      <position x="460" y="470"/>
                      <position x="393" y="470"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="22">
                      <position x="460" y="510"/>
                      <position x="430" y="510"/>
                      <position x="430" y="555"/>
                      <position x="400" y="555"/>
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
            <outVariable localId="24" executionOrderId="12" height="30" width="70" negated="false">
              <position x="580" y="455"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="23" formalParameter="OUT">
                  <position x="580" y="470"/>
                  <position x="530" y="470"/>
                </connection>
              </connectionPointIn>
              <expression>vote_c</expression>
            </outVariable>
            <inVariable localId="25" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="625"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_a</expression>
            </inVariable>
            <inVariable localId="26" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="665"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_b</expression>
            </inVariable>
            <block localId="27" typeName="AND" executionOrderId="13" height="100" width="70">
              <position x="150" y="600"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="25">
                      <position x="150" y="640"/>
                      <position x="100" y="640"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="26">
                      <position x="150" y="680"/>
                      <position x="100" y="680"/>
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
            <inVariable localId="28" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="735"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_a</expression>
            </inVariable>
            <inVariable localId="29" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="775"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_c</expression>
            </inVariable>
            <block localId="30" typeName="AND" executionOrderId="14" height="100" width="70">
              <position x="150" y="710"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="28">
                      <position x="150" y="750"/>
                      <position x="100" y="750"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="29">
                      <position x="150" y="790"/>
                      <position x="100" y="790"/>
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
            <inVariable localId="31" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="845"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_b</expression>
            </inVariable>
            <inVariable localId="32" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="885"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_c</expression>
            </inVariable>
            <block localId="33" typeName="AND" executionOrderId="15" height="100" width="70">
              <position x="150" y="820"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="31">
                      <position x="150" y="860"/>
                      <position x="100" y="860"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="32">
                      <position x="150" y="900"/>
                      <position x="100" y="900"/>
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
            <block localId="34" typeName="OR" executionOrderId="16" height="140" width="70">
              <position x="280" y="670"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="27" formalParameter="OUT">
                      <position x="280" y="710"/>
                      <position x="250" y="710"/>
                      <position x="250" y="640"/>
                      <position x="220" y="640"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="30" formalParameter="OUT">
                      <position x="280" y="750"/>
                      <position x="220" y="750"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="33" formalParameter="OUT">
                      <position x="280" y="790"/>
                      <position x="250" y="790"/>
                      <position x="250" y="860"/>
                      <position x="220" y="860"/>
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
            <outVariable localId="35" executionOrderId="17" height="30" width="90" negated="false">
              <position x="400" y="695"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="34" formalParameter="OUT">
                  <position x="400" y="710"/>
                  <position x="350" y="710"/>
                </connection>
              </connectionPointIn>
              <expression>majority</expression>
            </outVariable>
            <inVariable localId="36" executionOrderId="0" height="30" width="90" negated="false">
              <position x="50" y="995"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>majority</expression>
            </inVariable>
            <inVariable localId="37" executionOrderId="0" height="30" width="110" negated="false">
              <position x="30" y="1035"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>manual_trip</expression>
            </inVariable>
            <block localId="38" typeName="OR" executionOrderId="18" height="100" width="70">
              <position x="193" y="970"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="36">
                      <position x="193" y="1010"/>
                      <position x="140" y="1010"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="37">
                      <position x="193" y="1050"/>
                      <position x="140" y="1050"/>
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
            <inVariable localId="39" executionOrderId="0" height="30" width="60" negated="false">
              <position x="80" y="1125"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="40" typeName="R_TRIG" instanceName="reset_pressed" executionOrderId="19" height="60" width="80">
              <position x="190" y="1100"/>
              <inputVariables>
                <variable formalParameter="CLK">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="39">
                      <position x="190" y="1140"/>
                      <position x="140" y="1140"/>
                    </connection>
                  </connectionPointIn>
                </variable>
              </inputVariables>
              <inOutVariables/>
              <outputVariables>
                <variable formalParameter="Q">
                  <connectionPointOut>
                    <relPosition x="80" y="40"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <block localId="41" typeName="SR" instanceName="trip_latch" executionOrderId="20" height="100" width="70">
              <position x="330" y="970"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="38" formalParameter="OUT">
                      <position x="330" y="1010"/>
                      <position x="263" y="1010"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="40" formalParameter="Q">
                      <position x="330" y="1050"/>
                      <position x="300" y="1050"/>
                      <position x="300" y="1140"/>
                      <position x="270" y="1140"/>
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
            <outVariable localId="42" executionOrderId="21" height="30" width="60" negated="false">
              <position x="450" y="995"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="41" formalParameter="Q1">
                  <position x="450" y="1010"/>
                  <position x="400" y="1010"/>
                </connection>
              </connectionPointIn>
              <expression>trip</expression>
            </outVariable>
            <inVariable localId="43" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="1235"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_a</expression>
            </inVariable>
            <inVariable localId="44" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="1275"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_b</expression>
            </inVariable>
            <inVariable localId="45" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="1315"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>vote_c</expression>
            </inVariable>
            <block localId="46" typeName="OR" executionOrderId="22" height="140" width="70">
              <position x="155" y="1210"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="43">
                      <position x="155" y="1250"/>
                      <position x="100" y="1250"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="44">
                      <position x="155" y="1290"/>
                      <position x="100" y="1290"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="45">
                      <position x="155" y="1330"/>
                      <position x="100" y="1330"/>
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
            <inVariable localId="47" executionOrderId="0" height="30" width="90" negated="false">
              <position x="150" y="1360"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>majority</expression>
            </inVariable>
            <block localId="48" typeName="AND" executionOrderId="23" height="100" width="70">
              <position x="300" y="1210"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="46" formalParameter="OUT">
                      <position x="300" y="1250"/>
                      <position x="225" y="1250"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="47">
                      <position x="300" y="1290"/>
                      <position x="270" y="1290"/>
                      <position x="270" y="1375"/>
                      <position x="240" y="1375"/>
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
            <inVariable localId="49" executionOrderId="0" height="30" width="60" negated="false">
              <position x="310" y="1320"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#5s</expression>
            </inVariable>
            <block localId="50" typeName="TON" instanceName="discrepancy_time" executionOrderId="24" height="100" width="70">
              <position x="430" y="1210"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="48" formalParameter="OUT">
                      <position x="430" y="1250"/>
                      <position x="370" y="1250"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="49">
                      <position x="430" y="1290"/>
                      <position x="400" y="1290"/>
                      <position x="400" y="1335"/>
                      <position x="370" y="1335"/>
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
            <outVariable localId="51" executionOrderId="25" height="30" width="110" negated="false">
              <position x="550" y="1235"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="50" formalParameter="Q">
                  <position x="550" y="1250"/>
                  <position x="500" y="1250"/>
                </connection>
              </connectionPointIn>
              <expression>discrepancy</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>A two-out-of-three high-pressure trip in which a faulty channel votes to trip, with a manual trip and an alarm when one channel stands alone for 5 seconds.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#50ms">
            <pouInstance name="main" typeName="voting_trip"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
