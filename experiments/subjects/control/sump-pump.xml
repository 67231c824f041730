<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="sump_pump">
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
      <pou name="sump_pump" pouType="program">
        <interface>
          <inputVars>
            <variable name="level">
              <type>
                <REAL/>
              </type>
            </variable>
            <variable name="automatic">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="flow">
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
            <variable name="pump">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="no_flow">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="high_level">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="resting">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="demand">
              <type>
                <derived name="RS"/>
              </type>
            </variable>
            <variable name="stopped">
              <type>
                <derived name="F_TRIG"/>
              </type>
            </variable>
            <variable name="rest_time">
              <type>
                <derived name="TP"/>
              </type>
            </variable>
            <variable name="flow_check">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="no_flow_latch">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
            <variable name="wave_filter">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
          </localVars>
          <localVars constant="true">
            <variable name="START_LEVEL">
              <type>
                <REAL/>
              </type>
              <initialValue>
                <simpleValue value="1.8"/>
              </initialValue>
            </variable>
            <variable name="STOP_LEVEL">
              <type>
                <REAL/>
              </type>
              <initialValue>
                <simpleValue value="0.4"/>
              </initialValue>
            </variable>
            <variable name="ALARM_LEVEL">
              <type>
                <REAL/>
              </type>
              <initialValue>
                <simpleValue value="2.5"/>
              </initialValue>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="60" negated="false">
              <position x="80" y="75"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>level</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="110" negated="false">
              <position x="30" y="115"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>START_LEVEL</expression>
            </inVariable>
            <block localId="3" typeName="GT" executionOrderId="1" height="100" width="70">
              <position x="190" y="50"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="190" y="90"/>
                      <position x="140" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="2">
                      <position x="190" y="130"/>
                      <position x="140" y="130"/>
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
            <inVariable localId="4" executionOrderId="0" height="30" width="60" negated="false">
              <position x="80" y="185"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>level</expression>
            </inVariable>
            <inVariable localId="5" executionOrderId="0" height="30" width="100" negated="false">
              <position x="40" y="225"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>STOP_LEVEL</expression>
            </inVariable>
            <block localId="6" typeName="LT" executionOrderId="2" height="100" width="70">
              <position x="190" y="160"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="4">
                      <position x="190" y="200"/>
                      <position x="140" y="200"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="5">
                      <position x="190" y="240"/>
                      <position x="140" y="240"/>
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
            <block localId="7" typeName="RS" instanceName="demand" executionOrderId="3" height="100" width="70">
              <position x="330" y="50"/>
              <inputVariables>
                <variable formalParameter="S">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="OUT">
                      <position x="330" y="90"/>
                      <position x="260" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R1">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="6" formalParameter="OUT">
                      <position x="330" y="130"/>
                      <position x="290" y="130"/>
                      <position x="290" y="200"/>
                      <position x="260" y="200"/>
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
            <inVariable localId="8" executionOrderId="0" height="30" width="100" negated="false">
              <position x="320" y="160"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>automatic</expression>
            </inVariable>
            <inVariable localId="9" executionOrderId="0" height="30" width="80" negated="false">
              <position x="340" y="200"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>no_flow</expression>
            </inVariable>
            <inVariable localId="10" executionOrderId="0" height="30" width="80" negated="false">
              <position x="340" y="240"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>resting</expression>
            </inVariable>
            <block localId="11" typeName="AND" executionOrderId="4" height="180" width="70">
              <position x="480" y="95"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="7" formalParameter="Q1">
                      <position x="480" y="135"/>
                      <position x="450" y="135"/>
                      <position x="450" y="90"/>
                      <position x="400" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="8">
                      <position x="480" y="175"/>
                      <position x="420" y="175"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="9">
                      <position x="480" y="215"/>
                      <position x="420" y="215"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN4" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="160"/>
                    <connection refLocalId="10">
                      <position x="480" y="255"/>
                      <position x="420" y="255"/>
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
            <outVariable localId="12" executionOrderId="5" height="30" width="60" negated="false">
              <position x="600" y="120"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="11" formalParameter="OUT">
                  <position x="600" y="135"/>
                  <position x="550" y="135"/>
                </connection>
              </connectionPointIn>
              <expression>pump</expression>
            </outVariable>
            <inVariable localId="13" executionOrderId="0" height="30" width="60" negated="false">
              <position x="30" y="355"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>pump</expression>
            </inVariable>
            <block localId="14" typeName="F_TRIG" instanceName="stopped" executionOrderId="6" height="60" width="80">
              <position x="140" y="330"/>
              <inputVariables>
                <variable formalParameter="CLK">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="13">
                      <position x="140" y="370"/>
                      <position x="90" y="370"/>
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
            <inVariable localId="15" executionOrderId="0" height="30" width="60" negated="false">
              <position x="160" y="400"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#10s</expression>
            </inVariable>
            <block localId="16" typeName="TP" instanceName="rest_time" executionOrderId="7" height="100" width="70">
              <position x="280" y="330"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="14" formalParameter="Q">
                      <position x="280" y="370"/>
                      <position x="220" y="370"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="15">
                      <position x="280" y="410"/>
                      <position x="250" y="410"/>
                      <position x="250" y="415"/>
                      <position x="220" y="415"/>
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
            <outVariable localId="17" executionOrderId="8" height="30" width="80" negated="false">
              <position x="400" y="355"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="16" formalParameter="Q">
                  <position x="400" y="370"/>
                  <position x="350" y="370"/>
                </connection>
              </connectionPointIn>
              <expression>resting</expression>
            </outVariable>
            <inVariable localId="18" executionOrderId="0" height="30" width="60" negated="false">
              <position x="30" y="505"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>pump</expression>
            </inVariable>
            <inVariable localId="19" executionOrderId="0" height="30" width="60" negated="false">
              <position x="30" y="545"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>flow</expression>
            </inVariable>
            <block localId="20" typeName="AND" executionOrderId="9" height="100" width="70">
              <position x="140" y="480"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="18">
                      <position x="140" y="520"/>
                      <position x="90" y="520"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="19">
                      <position x="140" y="560"/>
                      <position x="90" y="560"/>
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
            <inVariable localId="21" executionOrderId="0" height="30" width="60" negated="false">
              <position x="150" y="590"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#4s</expression>
            </inVariable>
            <block localId="22" typeName="TON" instanceName="flow_check" executionOrderId="10" height="100" width="70">
              <position x="270" y="480"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="20" formalParameter="OUT">
                      <position x="270" y="520"/>
                      <position x="210" y="520"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="21">
                      <position x="270" y="560"/>
                      <position x="240" y="560"/>
                      <position x="240" y="605"/>
                      <position x="210" y="605"/>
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
            <inVariable localId="23" executionOrderId="0" height="30" width="60" negated="false">
              <position x="280" y="590"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="24" typeName="SR" instanceName="no_flow_latch" executionOrderId="11" height="100" width="70">
              <position x="400" y="480"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="22" formalParameter="Q">
                      <position x="400" y="520"/>
                      <position x="340" y="520"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="23">
                      <position x="400" y="560"/>
                      <position x="370" y="560"/>
                      <position x="370" y="605"/>
                      <position x="340" y="605"/>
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
            <outVariable localId="25" executionOrderId="12" height="30" width="80" negated="false">
              <position x="520" y="505"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="24" formalParameter="Q1">
                  <position x="520" y="520"/>
                  <position x="470" y="520"/>
                </connection>
              </connectionPointIn>
              <expression>no_flow</expression>
            </outVariable>
            <inVariable localId="26" executionOrderId="0" height="30" width="60" negated="false">
              <position x="80" y="695"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>level</expression>
            </inVariable>
            <inVariable localId="27" executionOrderId="0" height="30" width="110" negated="false">
              <position x="30" y="735"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>ALARM_LEVEL</expression>
            </inVariable>
            <block localId="28" typeName="GT" executionOrderId="13" height="100" width="70">
              <position x="190" y="670"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="26">
                      <position x="190" y="710"/>
                      <position x="140" y="710"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="27">
                      <position x="190" y="750"/>
                      <position x="140" y="750"/>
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
            <inVariable localId="29" executionOrderId="0" height="30" width="60" negated="false">
              <position x="200" y="780"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#2s</expression>
            </inVariable>
            <block localId="30" typeName="TON" instanceName="wave_filter" executionOrderId="14" height="100" width="70">
              <position x="320" y="670"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="28" formalParameter="OUT">
                      <position x="320" y="710"/>
                      <position x="260" y="710"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="29">
                      <position x="320" y="750"/>
                      <position x="290" y="750"/>
                      <position x="290" y="795"/>
                      <position x="260" y="795"/>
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
            <outVariable localId="31" executionOrderId="15" height="30" width="100" negated="false">
              <position x="440" y="695"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="30" formalParameter="Q">
                  <position x="440" y="710"/>
                  <position x="390" y="710"/>
                </connection>
              </connectionPointIn>
              <expression>high_level</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>A sump pump that runs between two levels, rests for 10 seconds after each stop, locks out when it delivers no flow, and raises a high-level alarm.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#200ms">
            <pouInstance name="main" typeName="sump_pump"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
