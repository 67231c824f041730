<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="batch_conveyor">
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
      <pou name="batch_conveyor" pouType="program">
        <interface>
          <inputVars>
            <variable name="start">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="stop">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="pull_cord_ok">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="photo_eye">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="new_batch">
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
            <variable name="horn">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="belt">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="jam">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="batch_done">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="pusher">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="start_pressed">
              <type>
                <derived name="R_TRIG"/>
              </type>
            </variable>
            <variable name="run_latch">
              <type>
                <derived name="RS"/>
              </type>
            </variable>
            <variable name="start_warning">
              <type>
                <derived name="TP"/>
              </type>
            </variable>
            <variable name="blocked_time">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="jam_latch">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
            <variable name="eye_filter">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="items">
              <type>
                <derived name="CTU"/>
              </type>
            </variable>
            <variable name="push_time">
              <type>
                <derived name="TP"/>
              </type>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="60" negated="false">
              <position x="90" y="75"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>start</expression>
            </inVariable>
            <block localId="2" typeName="R_TRIG" instanceName="start_pressed" executionOrderId="1" height="60" width="80">
              <position x="200" y="50"/>
              <inputVariables>
                <variable formalParameter="CLK">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="200" y="90"/>
                      <position x="150" y="90"/>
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
            <inVariable localId="3" executionOrderId="0" height="30" width="60" negated="false">
              <position x="90" y="145"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>stop</expression>
            </inVariable>
            <inVariable localId="4" executionOrderId="0" height="30" width="120" negated="false">
              <position x="30" y="185"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>pull_cord_ok</expression>
            </inVariable>
            <inVariable localId="5" executionOrderId="0" height="30" width="50" negated="false">
              <position x="100" y="225"/>
              <connectionPointOut>
                <relPosition x="50" y="15"/>
              </connectionPointOut>
              <expression>jam</expression>
            </inVariable>
            <inVariable localId="6" executionOrderId="0" height="30" width="100" negated="false">
              <position x="50" y="265"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>batch_done</expression>
            </inVariable>
            <block localId="7" typeName="OR" executionOrderId="2" height="180" width="70">
              <position x="202" y="120"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3">
                      <position x="202" y="160"/>
                      <position x="150" y="160"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="4">
                      <position x="202" y="200"/>
                      <position x="150" y="200"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="5">
                      <position x="202" y="240"/>
                      <position x="150" y="240"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN4">
                  <connectionPointIn>
                    <relPosition x="0" y="160"/>
                    <connection refLocalId="6">
                      <position x="202" y="280"/>
                      <position x="150" y="280"/>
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
            <block localId="8" typeName="RS" instanceName="run_latch" executionOrderId="3" height="100" width="70">
              <position x="340" y="50"/>
              <inputVariables>
                <variable formalParameter="S">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="2" formalParameter="Q">
                      <position x="340" y="90"/>
                      <position x="280" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R1">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="7" formalParameter="OUT">
                      <position x="340" y="130"/>
                      <position x="310" y="130"/>
                      <position x="310" y="160"/>
                      <position x="272" y="160"/>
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
            <inVariable localId="9" executionOrderId="0" height="30" width="60" negated="false">
              <position x="350" y="160"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#3s</expression>
            </inVariable>
            <block localId="10" typeName="TP" instanceName="start_warning" executionOrderId="4" height="100" width="70">
              <position x="490" y="50"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="8" formalParameter="Q1">
                      <position x="490" y="90"/>
                      <position x="410" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="9">
                      <position x="490" y="130"/>
                      <position x="440" y="130"/>
                      <position x="440" y="175"/>
                      <position x="410" y="175"/>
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
            <outVariable localId="11" executionOrderId="5" height="30" width="60" negated="false">
              <position x="620" y="50"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="10" formalParameter="Q">
                  <position x="620" y="65"/>
                  <position x="590" y="65"/>
                  <position x="590" y="90"/>
                  <position x="560" y="90"/>
                </connection>
              </connectionPointIn>
              <expression>horn</expression>
            </outVariable>
            <block localId="12" typeName="AND" executionOrderId="6" height="100" width="70">
              <position x="620" y="90"/>
              <inputVariables>
                <variable formalParameter="IN1" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="10" formalParameter="Q">
                      <position x="620" y="130"/>
                      <position x="590" y="130"/>
                      <position x="590" y="90"/>
                      <position x="560" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="8" formalParameter="Q1">
                      <position x="620" y="170"/>
                      <position x="460" y="170"/>
                      <position x="460" y="90"/>
                      <position x="410" y="90"/>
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
            <outVariable localId="13" executionOrderId="7" height="30" width="60" negated="false">
              <position x="740" y="115"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="12" formalParameter="OUT">
                  <position x="740" y="130"/>
                  <position x="690" y="130"/>
                </connection>
              </connectionPointIn>
              <expression>belt</expression>
            </outVariable>
            <inVariable localId="14" executionOrderId="0" height="30" width="60" negated="false">
              <position x="70" y="375"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>belt</expression>
            </inVariable>
            <inVariable localId="15" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="415"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>photo_eye</expression>
            </inVariable>
            <block localId="16" typeName="AND" executionOrderId="8" height="100" width="70">
              <position x="180" y="350"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="14">
                      <position x="180" y="390"/>
                      <position x="130" y="390"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="15">
                      <position x="180" y="430"/>
                      <position x="130" y="430"/>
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
            <inVariable localId="17" executionOrderId="0" height="30" width="60" negated="false">
              <position x="190" y="460"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#2s</expression>
            </inVariable>
            <block localId="18" typeName="TON" instanceName="blocked_time" executionOrderId="9" height="100" width="70">
              <position x="310" y="350"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="16" formalParameter="OUT">
                      <position x="310" y="390"/>
                      <position x="250" y="390"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="17">
                      <position x="310" y="430"/>
                      <position x="280" y="430"/>
                      <position x="280" y="475"/>
                      <position x="250" y="475"/>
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
            <inVariable localId="19" executionOrderId="0" height="30" width="60" negated="false">
              <position x="320" y="460"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="20" typeName="SR" instanceName="jam_latch" executionOrderId="10" height="100" width="70">
              <position x="440" y="350"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="18" formalParameter="Q">
                      <position x="440" y="390"/>
                      <position x="380" y="390"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="19">
                      <position x="440" y="430"/>
                      <position x="410" y="430"/>
                      <position x="410" y="475"/>
                      <position x="380" y="475"/>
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
            <outVariable localId="21" executionOrderId="11" height="30" width="50" negated="false">
              <position x="560" y="375"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="20" formalParameter="Q1">
                  <position x="560" y="390"/>
                  <position x="510" y="390"/>
                </connection>
              </connectionPointIn>
              <expression>jam</expression>
            </outVariable>
            <inVariable localId="22" executionOrderId="0" height="30" width="60" negated="false">
              <position x="190" y="545"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>belt</expression>
            </inVariable>
            <inVariable localId="23" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="630"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>photo_eye</expression>
            </inVariable>
            <inVariable localId="24" executionOrderId="0" height="30" width="80" negated="false">
              <position x="50" y="670"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#100ms</expression>
            </inVariable>
            <block localId="25" typeName="TON" instanceName="eye_filter" executionOrderId="12" height="100" width="70">
              <position x="180" y="605"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="23">
                      <position x="180" y="645"/>
                      <position x="130" y="645"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="24">
                      <position x="180" y="685"/>
                      <position x="130" y="685"/>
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
            <block localId="26" typeName="AND" executionOrderId="13" height="100" width="70">
              <position x="320" y="520"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="22">
                      <position x="320" y="560"/>
                      <position x="250" y="560"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="25" formalParameter="Q">
                      <position x="320" y="600"/>
                      <position x="280" y="600"/>
                      <position x="280" y="645"/>
                      <position x="250" y="645"/>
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
            <inVariable localId="27" executionOrderId="0" height="30" width="100" negated="false">
              <position x="310" y="630"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>new_batch</expression>
            </inVariable>
            <inVariable localId="28" executionOrderId="0" height="30" width="40" negated="false">
              <position x="370" y="670"/>
              <connectionPointOut>
                <relPosition x="40" y="15"/>
              </connectionPointOut>
              <expression>12</expression>
            </inVariable>
            <block localId="29" typeName="CTU" instanceName="items" executionOrderId="14" height="140" width="70">
              <position x="473" y="565"/>
              <inputVariables>
                <variable formalParameter="CU">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="26" formalParameter="OUT">
                      <position x="473" y="605"/>
                      <position x="440" y="605"/>
                      <position x="440" y="560"/>
                      <position x="390" y="560"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="27">
                      <position x="473" y="645"/>
                      <position x="410" y="645"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PV">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="28">
                      <position x="473" y="685"/>
                      <position x="410" y="685"/>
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
                <variable formalParameter="CV">
                  <connectionPointOut>
                    <relPosition x="70" y="80"/>
                  </connectionPointOut>
                </variable>
              </outputVariables>
            </block>
            <outVariable localId="30" executionOrderId="15" height="30" width="100" negated="false">
              <position x="610" y="590"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="29" formalParameter="Q">
                  <position x="610" y="605"/>
                  <position x="543" y="605"/>
                </connection>
              </connectionPointIn>
              <expression>batch_done</expression>
            </outVariable>
            <inVariable localId="31" executionOrderId="0" height="30" width="80" negated="false">
              <position x="470" y="715"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#400ms</expression>
            </inVariable>
            <block localId="32" typeName="TP" instanceName="push_time" executionOrderId="16" height="100" width="70">
              <position x="620" y="650"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="29" formalParameter="Q">
                      <position x="620" y="690"/>
                      <position x="580" y="690"/>
                      <position x="580" y="605"/>
                      <position x="543" y="605"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="31">
                      <position x="620" y="730"/>
                      <position x="550" y="730"/>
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
            <outVariable localId="33" executionOrderId="17" height="30" width="70" negated="false">
              <position x="760" y="675"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="32" formalParameter="Q">
                  <position x="760" y="690"/>
                  <position x="690" y="690"/>
                </connection>
              </connectionPointIn>
              <expression>pusher</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>A packing conveyor that sounds a horn before it starts, stops on a jam, counts twelve items to a batch and then fires a pusher.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#50ms">
            <pouInstance name="main" typeName="batch_conveyor"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
