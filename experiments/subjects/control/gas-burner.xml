<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="gas_burner">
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
      <pou name="gas_burner" pouType="program">
        <interface>
          <inputVars>
            <variable name="heat_demand">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="gas_pressure">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="air_pressure">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="flame">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="overtemperature">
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
            <variable name="fan">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="igniter">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="pilot_valve">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="main_valve">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="lockout">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="firing">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="purged">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="trial">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="flame_proven">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="post_purge">
              <type>
                <derived name="TOF"/>
              </type>
            </variable>
            <variable name="pre_purge">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="safety_time">
              <type>
                <derived name="TP"/>
              </type>
            </variable>
            <variable name="spark_time">
              <type>
                <derived name="TP"/>
              </type>
            </variable>
            <variable name="flame_filter">
              <type>
                <derived name="TOF"/>
              </type>
            </variable>
            <variable name="stabilise">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="false_flame">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="air_check">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="reset_pressed">
              <type>
                <derived name="R_TRIG"/>
              </type>
            </variable>
            <variable name="lockout_latch">
              <type>
                <derived name="SR"/>
              </type>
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
              <expression>heat_demand</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="120" negated="false">
              <position x="30" y="95"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>gas_pressure</expression>
            </inVariable>
            <inVariable localId="3" executionOrderId="0" height="30" width="80" negated="false">
              <position x="70" y="135"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>lockout</expression>
            </inVariable>
            <block localId="4" typeName="AND" executionOrderId="1" height="140" width="70">
              <position x="213" y="30"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="213" y="70"/>
                      <position x="150" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="2">
                      <position x="213" y="110"/>
                      <position x="150" y="110"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="3">
                      <position x="213" y="150"/>
                      <position x="150" y="150"/>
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
            <outVariable localId="5" executionOrderId="2" height="30" width="70" negated="false">
              <position x="380" y="55"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="4" formalParameter="OUT">
                  <position x="380" y="70"/>
                  <position x="283" y="70"/>
                </connection>
              </connectionPointIn>
              <expression>firing</expression>
            </outVariable>
            <inVariable localId="6" executionOrderId="0" height="30" width="60" negated="false">
              <position x="260" y="180"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#5s</expression>
            </inVariable>
            <block localId="7" typeName="TOF" instanceName="post_purge" executionOrderId="3" height="100" width="70">
              <position x="380" y="115"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="4" formalParameter="OUT">
                      <position x="380" y="155"/>
                      <position x="350" y="155"/>
                      <position x="350" y="70"/>
                      <position x="283" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="6">
                      <position x="380" y="195"/>
                      <position x="320" y="195"/>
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
            <outVariable localId="8" executionOrderId="4" height="30" width="50" negated="false">
              <position x="510" y="140"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="7" formalParameter="Q">
                  <position x="510" y="155"/>
                  <position x="450" y="155"/>
                </connection>
              </connectionPointIn>
              <expression>fan</expression>
            </outVariable>
            <inVariable localId="9" executionOrderId="0" height="30" width="120" negated="false">
              <position x="200" y="290"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>air_pressure</expression>
            </inVariable>
            <block localId="10" typeName="AND" executionOrderId="5" height="100" width="70">
              <position x="380" y="225"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="4" formalParameter="OUT">
                      <position x="380" y="265"/>
                      <position x="350" y="265"/>
                      <position x="350" y="70"/>
                      <position x="283" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="9">
                      <position x="380" y="305"/>
                      <position x="320" y="305"/>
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
            <inVariable localId="11" executionOrderId="0" height="30" width="60" negated="false">
              <position x="390" y="335"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#15s</expression>
            </inVariable>
            <block localId="12" typeName="TON" instanceName="pre_purge" executionOrderId="6" height="100" width="70">
              <position x="510" y="225"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="10" formalParameter="OUT">
                      <position x="510" y="265"/>
                      <position x="450" y="265"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="11">
                      <position x="510" y="305"/>
                      <position x="480" y="305"/>
                      <position x="480" y="350"/>
                      <position x="450" y="350"/>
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
            <outVariable localId="13" executionOrderId="7" height="30" width="70" negated="false">
              <position x="630" y="250"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="12" formalParameter="Q">
                  <position x="630" y="265"/>
                  <position x="580" y="265"/>
                </connection>
              </connectionPointIn>
              <expression>purged</expression>
            </outVariable>
            <inVariable localId="14" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="445"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>purged</expression>
            </inVariable>
            <inVariable localId="15" executionOrderId="0" height="30" width="60" negated="false">
              <position x="40" y="485"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#3s</expression>
            </inVariable>
            <block localId="16" typeName="TP" instanceName="safety_time" executionOrderId="8" height="100" width="70">
              <position x="150" y="420"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="14">
                      <position x="150" y="460"/>
                      <position x="100" y="460"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="15">
                      <position x="150" y="500"/>
                      <position x="100" y="500"/>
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
            <outVariable localId="17" executionOrderId="9" height="30" width="60" negated="false">
              <position x="270" y="445"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="16" formalParameter="Q">
                  <position x="270" y="460"/>
                  <position x="220" y="460"/>
                </connection>
              </connectionPointIn>
              <expression>trial</expression>
            </outVariable>
            <inVariable localId="18" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="595"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>purged</expression>
            </inVariable>
            <inVariable localId="19" executionOrderId="0" height="30" width="60" negated="false">
              <position x="40" y="635"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#2s</expression>
            </inVariable>
            <block localId="20" typeName="TP" instanceName="spark_time" executionOrderId="10" height="100" width="70">
              <position x="150" y="570"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="18">
                      <position x="150" y="610"/>
                      <position x="100" y="610"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="19">
                      <position x="150" y="650"/>
                      <position x="100" y="650"/>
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
            <inVariable localId="21" executionOrderId="0" height="30" width="70" negated="false">
              <position x="150" y="680"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>purged</expression>
            </inVariable>
            <block localId="22" typeName="AND" executionOrderId="11" height="100" width="70">
              <position x="280" y="570"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="20" formalParameter="Q">
                      <position x="280" y="610"/>
                      <position x="220" y="610"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="21">
                      <position x="280" y="650"/>
                      <position x="250" y="650"/>
                      <position x="250" y="695"/>
                      <position x="220" y="695"/>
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
            <outVariable localId="23" executionOrderId="12" height="30" width="80" negated="false">
              <position x="400" y="595"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="22" formalParameter="OUT">
                  <position x="400" y="610"/>
                  <position x="350" y="610"/>
                </connection>
              </connectionPointIn>
              <expression>igniter</expression>
            </outVariable>
            <inVariable localId="24" executionOrderId="0" height="30" width="60" negated="false">
              <position x="50" y="785"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>flame</expression>
            </inVariable>
            <inVariable localId="25" executionOrderId="0" height="30" width="80" negated="false">
              <position x="30" y="825"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#300ms</expression>
            </inVariable>
            <block localId="26" typeName="TOF" instanceName="flame_filter" executionOrderId="13" height="100" width="70">
              <position x="160" y="760"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="24">
                      <position x="160" y="800"/>
                      <position x="110" y="800"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="25">
                      <position x="160" y="840"/>
                      <position x="110" y="840"/>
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
            <outVariable localId="27" executionOrderId="14" height="30" width="120" negated="false">
              <position x="280" y="785"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="26" formalParameter="Q">
                  <position x="280" y="800"/>
                  <position x="230" y="800"/>
                </connection>
              </connectionPointIn>
              <expression>flame_proven</expression>
            </outVariable>
            <inVariable localId="28" executionOrderId="0" height="30" width="70" negated="false">
              <position x="200" y="915"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>purged</expression>
            </inVariable>
            <inVariable localId="29" executionOrderId="0" height="30" width="60" negated="false">
              <position x="90" y="980"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>trial</expression>
            </inVariable>
            <inVariable localId="30" executionOrderId="0" height="30" width="120" negated="false">
              <position x="30" y="1020"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>flame_proven</expression>
            </inVariable>
            <block localId="31" typeName="OR" executionOrderId="15" height="100" width="70">
              <position x="200" y="955"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="29">
                      <position x="200" y="995"/>
                      <position x="150" y="995"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="30">
                      <position x="200" y="1035"/>
                      <position x="150" y="1035"/>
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
            <block localId="32" typeName="AND" executionOrderId="16" height="100" width="70">
              <position x="347" y="890"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="28">
                      <position x="347" y="930"/>
                      <position x="270" y="930"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="31" formalParameter="OUT">
                      <position x="347" y="970"/>
                      <position x="300" y="970"/>
                      <position x="300" y="995"/>
                      <position x="270" y="995"/>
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
            <outVariable localId="33" executionOrderId="17" height="30" width="110" negated="false">
              <position x="510" y="895"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="32" formalParameter="OUT">
                  <position x="510" y="910"/>
                  <position x="480" y="910"/>
                  <position x="480" y="930"/>
                  <position x="417" y="930"/>
                </connection>
              </connectionPointIn>
              <expression>pilot_valve</expression>
            </outVariable>
            <inVariable localId="34" executionOrderId="0" height="30" width="120" negated="false">
              <position x="330" y="1000"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>flame_proven</expression>
            </inVariable>
            <inVariable localId="35" executionOrderId="0" height="30" width="60" negated="false">
              <position x="390" y="1040"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>trial</expression>
            </inVariable>
            <block localId="36" typeName="AND" executionOrderId="18" height="140" width="70">
              <position x="520" y="935"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="32" formalParameter="OUT">
                      <position x="520" y="975"/>
                      <position x="480" y="975"/>
                      <position x="480" y="930"/>
                      <position x="417" y="930"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="34">
                      <position x="520" y="1015"/>
                      <position x="450" y="1015"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="35">
                      <position x="520" y="1055"/>
                      <position x="450" y="1055"/>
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
            <inVariable localId="37" executionOrderId="0" height="30" width="60" negated="false">
              <position x="560" y="1085"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#1s</expression>
            </inVariable>
            <block localId="38" typeName="TON" instanceName="stabilise" executionOrderId="19" height="100" width="70">
              <position x="680" y="935"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="36" formalParameter="OUT">
                      <position x="680" y="975"/>
                      <position x="590" y="975"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="37">
                      <position x="680" y="1015"/>
                      <position x="650" y="1015"/>
                      <position x="650" y="1100"/>
                      <position x="620" y="1100"/>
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
            <outVariable localId="39" executionOrderId="20" height="30" width="100" negated="false">
              <position x="800" y="960"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="38" formalParameter="Q">
                  <position x="800" y="975"/>
                  <position x="750" y="975"/>
                </connection>
              </connectionPointIn>
              <expression>main_valve</expression>
            </outVariable>
            <inVariable localId="40" executionOrderId="0" height="30" width="70" negated="false">
              <position x="250" y="1175"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>purged</expression>
            </inVariable>
            <inVariable localId="41" executionOrderId="0" height="30" width="60" negated="false">
              <position x="260" y="1215"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>trial</expression>
            </inVariable>
            <inVariable localId="42" executionOrderId="0" height="30" width="120" negated="false">
              <position x="200" y="1255"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>flame_proven</expression>
            </inVariable>
            <block localId="43" typeName="AND" executionOrderId="21" height="140" width="70">
              <position x="398" y="1150"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="40">
                      <position x="398" y="1190"/>
                      <position x="320" y="1190"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="41">
                      <position x="398" y="1230"/>
                      <position x="320" y="1230"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="42">
                      <position x="398" y="1270"/>
                      <position x="320" y="1270"/>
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
            <inVariable localId="44" executionOrderId="0" height="30" width="120" negated="false">
              <position x="30" y="1320"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>flame_proven</expression>
            </inVariable>
            <inVariable localId="45" executionOrderId="0" height="30" width="110" negated="false">
              <position x="40" y="1360"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>pilot_valve</expression>
            </inVariable>
            <block localId="46" typeName="AND" executionOrderId="22" height="100" width="70">
              <position x="217" y="1295"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="44">
                      <position x="217" y="1335"/>
                      <position x="150" y="1335"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="45">
                      <position x="217" y="1375"/>
                      <position x="150" y="1375"/>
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
            <inVariable localId="47" executionOrderId="0" height="30" width="60" negated="false">
              <position x="260" y="1405"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#2s</expression>
            </inVariable>
            <block localId="48" typeName="TON" instanceName="false_flame" executionOrderId="23" height="100" width="70">
              <position x="403" y="1320"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="46" formalParameter="OUT">
                      <position x="403" y="1360"/>
                      <position x="350" y="1360"/>
                      <position x="350" y="1335"/>
                      <position x="287" y="1335"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="47">
                      <position x="403" y="1400"/>
                      <position x="350" y="1400"/>
                      <position x="350" y="1420"/>
                      <position x="320" y="1420"/>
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
            <inVariable localId="49" executionOrderId="0" height="30" width="70" negated="false">
              <position x="80" y="1470"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>firing</expression>
            </inVariable>
            <inVariable localId="50" executionOrderId="0" height="30" width="120" negated="false">
              <position x="30" y="1510"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>air_pressure</expression>
            </inVariable>
            <block localId="51" typeName="AND" executionOrderId="24" height="100" width="70">
              <position x="217" y="1445"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="49">
                      <position x="217" y="1485"/>
                      <position x="150" y="1485"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="50">
                      <position x="217" y="1525"/>
                      <position x="150" y="1525"/>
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
            <inVariable localId="52" executionOrderId="0" height="30" width="60" negated="false">
              <position x="260" y="1555"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#4s</expression>
            </inVariable>
            <block localId="53" typeName="TON" instanceName="air_check" executionOrderId="25" height="100" width="70">
              <position x="403" y="1450"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="51" formalParameter="OUT">
                      <position x="403" y="1490"/>
                      <position x="350" y="1490"/>
                      <position x="350" y="1485"/>
                      <position x="287" y="1485"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="52">
                      <position x="403" y="1530"/>
                      <position x="350" y="1530"/>
                      <position x="350" y="1570"/>
                      <position x="320" y="1570"/>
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
            <inVariable localId="54" executionOrderId="0" height="30" width="140" negated="false">
              <position x="380" y="1560"/>
              <connectionPointOut>
                <relPosition x="140" y="15"/>
              </connectionPointOut>
              <expression>overtemperature</expression>
            </inVariable>
            <block localId="55" typeName="OR" executionOrderId="26" height="180" width="70">
              <position x="602" y="1365"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="43" formalParameter="OUT">
                      <position x="602" y="1405"/>
                      <position x="570" y="1405"/>
                      <position x="570" y="1190"/>
                      <position x="468" y="1190"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="48" formalParameter="Q">
                      <position x="602" y="1445"/>
                      <position x="550" y="1445"/>
                      <position x="550" y="1360"/>
                      <position x="473" y="1360"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="53" formalParameter="Q">
                      <position x="602" y="1485"/>
                      <position x="550" y="1485"/>
                      <position x="550" y="1490"/>
                      <position x="473" y="1490"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN4">
                  <connectionPointIn>
                    <relPosition x="0" y="160"/>
                    <connection refLocalId="54">
                      <position x="602" y="1525"/>
                      <position x="550" y="1525"/>
                      <position x="550" y="1575"/>
                      <position x="520" y="1575"/>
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
            <inVariable localId="56" executionOrderId="0" height="30" width="60" negated="false">
              <position x="460" y="1600"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="57" typeName="R_TRIG" instanceName="reset_pressed" executionOrderId="27" height="60" width="80">
              <position x="600" y="1575"/>
              <inputVariables>
                <variable formalParameter="CLK">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="56">
                      <position x="600" y="1615"/>
                      <position x="520" y="1615"/>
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
            <block localId="58" typeName="SR" instanceName="lockout_latch" executionOrderId="28" height="100" width="70">
              <position x="740" y="1365"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="55" formalParameter="OUT">
                      <position x="740" y="1405"/>
                      <position x="672" y="1405"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="57" formalParameter="Q">
                      <position x="740" y="1445"/>
                      <position x="710" y="1445"/>
                      <position x="710" y="1615"/>
                      <position x="680" y="1615"/>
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
            <outVariable localId="59" executionOrderId="29" height="30" width="80" negated="false">
              <position x="860" y="1390"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="58" formalParameter="Q1">
                  <position x="860" y="1405"/>
                  <position x="810" y="1405"/>
                </connection>
              </connectionPointIn>
              <expression>lockout</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>A gas burner sequence of pre-purge, ignition, pilot, main flame and post-purge, which locks out on flame failure, false flame, loss of air or overtemperature.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#100ms">
            <pouInstance name="main" typeName="gas_burner"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
