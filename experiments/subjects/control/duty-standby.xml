<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="duty_standby">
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
      <pou name="duty_standby" pouType="program">
        <interface>
          <inputVars>
            <variable name="demand">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="running_a">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="running_b">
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
            <variable name="pump_a">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="pump_b">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="failed_a">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="failed_b">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="no_pump">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="b_leads">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="run_on">
              <type>
                <derived name="TOF"/>
              </type>
            </variable>
            <variable name="duty_ended">
              <type>
                <derived name="F_TRIG"/>
              </type>
            </variable>
            <variable name="start_check_a">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="latch_a">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
            <variable name="start_check_b">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="latch_b">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="70" negated="false">
              <position x="50" y="140"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>demand</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="60" negated="false">
              <position x="60" y="180"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#2s</expression>
            </inVariable>
            <block localId="3" typeName="TOF" instanceName="run_on" executionOrderId="1" height="100" width="70">
              <position x="177" y="115"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="177" y="155"/>
                      <position x="120" y="155"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="2">
                      <position x="177" y="195"/>
                      <position x="120" y="195"/>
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
            <block localId="4" typeName="F_TRIG" instanceName="duty_ended" executionOrderId="2" height="60" width="80">
              <position x="340" y="50"/>
              <inputVariables>
                <variable formalParameter="CLK">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="Q">
                      <position x="340" y="90"/>
                      <position x="310" y="90"/>
                      <position x="310" y="155"/>
                      <position x="247" y="155"/>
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
            <inVariable localId="5" executionOrderId="0" height="30" width="80" negated="false">
              <position x="340" y="120"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>b_leads</expression>
            </inVariable>
            <block localId="6" typeName="XOR" executionOrderId="3" height="100" width="70">
              <position x="480" y="55"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="4" formalParameter="Q">
                      <position x="480" y="95"/>
                      <position x="450" y="95"/>
                      <position x="450" y="90"/>
                      <position x="420" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="5">
                      <position x="480" y="135"/>
                      <position x="420" y="135"/>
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
            <outVariable localId="7" executionOrderId="4" height="30" width="80" negated="false">
              <position x="600" y="80"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="6" formalParameter="OUT">
                  <position x="600" y="95"/>
                  <position x="550" y="95"/>
                </connection>
              </connectionPointIn>
              <expression>b_leads</expression>
            </outVariable>
            <inVariable localId="8" executionOrderId="0" height="30" width="90" negated="false">
              <position x="170" y="225"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>failed_a</expression>
            </inVariable>
            <inVariable localId="9" executionOrderId="0" height="30" width="80" negated="false">
              <position x="40" y="290"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>b_leads</expression>
            </inVariable>
            <inVariable localId="10" executionOrderId="0" height="30" width="90" negated="false">
              <position x="30" y="330"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>failed_b</expression>
            </inVariable>
            <block localId="11" typeName="OR" executionOrderId="5" height="100" width="70">
              <position x="177" y="265"/>
              <inputVariables>
                <variable formalParameter="IN1" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="9">
                      <position x="177" y="305"/>
                      <position x="120" y="305"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="10">
                      <position x="177" y="345"/>
                      <position x="120" y="345"/>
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
            <block localId="12" typeName="AND" executionOrderId="6" height="140" width="70">
              <position x="343" y="160"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="Q">
                      <position x="343" y="200"/>
                      <position x="310" y="200"/>
                      <position x="310" y="155"/>
                      <position x="247" y="155"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="8">
                      <position x="343" y="240"/>
                      <position x="260" y="240"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="11" formalParameter="OUT">
                      <position x="343" y="280"/>
                      <position x="290" y="280"/>
                      <position x="290" y="305"/>
                      <position x="247" y="305"/>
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
            <outVariable localId="13" executionOrderId="7" height="30" width="70" negated="false">
              <position x="480" y="185"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="12" formalParameter="OUT">
                  <position x="480" y="200"/>
                  <position x="413" y="200"/>
                </connection>
              </connectionPointIn>
              <expression>pump_a</expression>
            </outVariable>
            <inVariable localId="14" executionOrderId="0" height="30" width="90" negated="false">
              <position x="170" y="375"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>failed_b</expression>
            </inVariable>
            <inVariable localId="15" executionOrderId="0" height="30" width="80" negated="false">
              <position x="40" y="440"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>b_leads</expression>
            </inVariable>
            <inVariable localId="16" executionOrderId="0" height="30" width="90" negated="false">
              <position x="30" y="480"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>failed_a</expression>
            </inVariable>
            <block localId="17" typeName="OR" executionOrderId="8" height="100" width="70">
              <position x="177" y="415"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="15">
                      <position x="177" y="455"/>
                      <position x="120" y="455"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="16">
                      <position x="177" y="495"/>
                      <position x="120" y="495"/>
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
            <block localId="18" typeName="AND" executionOrderId="9" height="140" width="70">
              <position x="343" y="310"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="Q">
                      <position x="343" y="350"/>
                      <position x="310" y="350"/>
                      <position x="310" y="155"/>
                      <position x="247" y="155"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="14">
                      <position x="343" y="390"/>
                      <position x="260" y="390"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="17" formalParameter="OUT">
                      <position x="343" y="430"/>
                      <position x="290" y="430"/>
                      <position x="290" y="455"/>
                      <position x="247" y="455"/>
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
            <outVariable localId="19" executionOrderId="10" height="30" width="70" negated="false">
              <position x="480" y="335"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="18" formalParameter="OUT">
                  <position x="480" y="350"/>
                  <position x="413" y="350"/>
                </connection>
              </connectionPointIn>
              <expression>pump_b</expression>
            </outVariable>
            <inVariable localId="20" executionOrderId="0" height="30" width="70" negated="false">
              <position x="60" y="595"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>pump_a</expression>
            </inVariable>
            <inVariable localId="21" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="635"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>running_a</expression>
            </inVariable>
            <block localId="22" typeName="AND" executionOrderId="11" height="100" width="70">
              <position x="180" y="570"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="20">
                      <position x="180" y="610"/>
                      <position x="130" y="610"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="21">
                      <position x="180" y="650"/>
                      <position x="130" y="650"/>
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
            <inVariable localId="23" executionOrderId="0" height="30" width="60" negated="false">
              <position x="190" y="680"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#3s</expression>
            </inVariable>
            <block localId="24" typeName="TON" instanceName="start_check_a" executionOrderId="12" height="100" width="70">
              <position x="310" y="570"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="22" formalParameter="OUT">
                      <position x="310" y="610"/>
                      <position x="250" y="610"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="23">
                      <position x="310" y="650"/>
                      <position x="280" y="650"/>
                      <position x="280" y="695"/>
                      <position x="250" y="695"/>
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
            <inVariable localId="25" executionOrderId="0" height="30" width="60" negated="false">
              <position x="320" y="680"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="26" typeName="SR" instanceName="latch_a" executionOrderId="13" height="100" width="70">
              <position x="440" y="570"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="24" formalParameter="Q">
                      <position x="440" y="610"/>
                      <position x="380" y="610"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="25">
                      <position x="440" y="650"/>
                      <position x="410" y="650"/>
                      <position x="410" y="695"/>
                      <position x="380" y="695"/>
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
            <outVariable localId="27" executionOrderId="14" height="30" width="90" negated="false">
              <position x="560" y="595"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="26" formalParameter="Q1">
                  <position x="560" y="610"/>
                  <position x="510" y="610"/>
                </connection>
              </connectionPointIn>
              <expression>failed_a</expression>
            </outVariable>
            <inVariable localId="28" executionOrderId="0" height="30" width="70" negated="false">
              <position x="60" y="785"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>pump_b</expression>
            </inVariable>
            <inVariable localId="29" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="825"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>running_b</expression>
            </inVariable>
            <block localId="30" typeName="AND" executionOrderId="15" height="100" width="70">
              <position x="180" y="760"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="28">
                      <position x="180" y="800"/>
                      <position x="130" y="800"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="29">
                      <position x="180" y="840"/>
                      <position x="130" y="840"/>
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
            <inVariable localId="31" executionOrderId="0" height="30" width="60" negated="false">
              <position x="190" y="870"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#3s</expression>
            </inVariable>
            <block localId="32" typeName="TON" instanceName="start_check_b" executionOrderId="16" height="100" width="70">
              <position x="310" y="760"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="30" formalParameter="OUT">
                      <position x="310" y="800"/>
                      <position x="250" y="800"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="31">
                      <position x="310" y="840"/>
                      <position x="280" y="840"/>
                      <position x="280" y="885"/>
                      <position x="250" y="885"/>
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
            <inVariable localId="33" executionOrderId="0" height="30" width="60" negated="false">
              <position x="320" y="870"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="34" typeName="SR" instanceName="latch_b" executionOrderId="17" height="100" width="70">
              <position x="440" y="760"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="32" formalParameter="Q">
                      <position x="440" y="800"/>
                      <position x="380" y="800"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="33">
                      <position x="440" y="840"/>
                      <position x="410" y="840"/>
                      <position x="410" y="885"/>
                      <position x="380" y="885"/>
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
            <outVariable localId="35" executionOrderId="18" height="30" width="90" negated="false">
              <position x="560" y="785"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="34" formalParameter="Q1">
                  <position x="560" y="800"/>
                  <position x="510" y="800"/>
                </connection>
              </connectionPointIn>
              <expression>failed_b</expression>
            </outVariable>
            <inVariable localId="36" executionOrderId="0" height="30" width="90" negated="false">
              <position x="30" y="955"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>failed_a</expression>
            </inVariable>
            <inVariable localId="37" executionOrderId="0" height="30" width="90" negated="false">
              <position x="30" y="995"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>failed_b</expression>
            </inVariable>
            <block localId="38" typeName="AND" executionOrderId="19" height="100" width="70">
              <position x="170" y="930"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="36">
                      <position x="170" y="970"/>
                      <position x="120" y="970"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="37">
                      <position x="170" y="1010"/>
                      <position x="120" y="1010"/>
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
            <outVariable localId="39" executionOrderId="20" height="30" width="80" negated="false">
              <position x="290" y="955"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="38" formalParameter="OUT">
                  <position x="290" y="970"/>
                  <position x="240" y="970"/>
                </connection>
              </connectionPointIn>
              <expression>no_pump</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>Two pumps that take turns as the duty pump; one that is not seen running within 3 seconds is locked out, and the other takes over.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#100ms">
            <pouInstance name="main" typeName="duty_standby"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
