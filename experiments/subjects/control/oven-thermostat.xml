<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="oven_thermostat">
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
      <pou name="oven_thermostat" pouType="program">
        <interface>
          <inputVars>
            <variable name="temperature">
              <type>
                <INT/>
              </type>
            </variable>
            <variable name="standby">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="door_closed">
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
            <variable name="heater">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="overheat">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="overheat_filter">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="cut_out_latch">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
            <variable name="heat_demand">
              <type>
                <derived name="RS"/>
              </type>
            </variable>
            <variable name="door_delay">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
          </localVars>
          <localVars constant="true">
            <variable name="BAKE">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="220"/>
              </initialValue>
            </variable>
            <variable name="HOLD">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="120"/>
              </initialValue>
            </variable>
            <variable name="BAND">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="3"/>
              </initialValue>
            </variable>
            <variable name="CUT_OUT">
              <type>
                <INT/>
              </type>
              <initialValue>
                <simpleValue value="280"/>
              </initialValue>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="110" negated="false">
              <position x="30" y="75"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>temperature</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="80" negated="false">
              <position x="60" y="115"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>CUT_OUT</expression>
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
              <position x="200" y="160"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#1s</expression>
            </inVariable>
            <block localId="5" typeName="TON" instanceName="overheat_filter" executionOrderId="2" height="100" width="70">
              <position x="320" y="50"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="OUT">
                      <position x="320" y="90"/>
                      <position x="260" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="4">
                      <position x="320" y="130"/>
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
            <inVariable localId="6" executionOrderId="0" height="30" width="60" negated="false">
              <position x="330" y="160"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="7" typeName="SR" instanceName="cut_out_latch" executionOrderId="3" height="100" width="70">
              <position x="450" y="50"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="5" formalParameter="Q">
                      <position x="450" y="90"/>
                      <position x="390" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="6">
                      <position x="450" y="130"/>
                      <position x="420" y="130"/>
                      <position x="420" y="175"/>
                      <position x="390" y="175"/>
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
            <outVariable localId="8" executionOrderId="4" height="30" width="90" negated="false">
              <position x="570" y="75"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="7" formalParameter="Q1">
                  <position x="570" y="90"/>
                  <position x="520" y="90"/>
                </connection>
              </connectionPointIn>
              <expression>overheat</expression>
            </outVariable>
            <inVariable localId="9" executionOrderId="0" height="30" width="80" negated="false">
              <position x="30" y="285"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>standby</expression>
            </inVariable>
            <inVariable localId="10" executionOrderId="0" height="30" width="60" negated="false">
              <position x="50" y="325"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>BAKE</expression>
            </inVariable>
            <inVariable localId="11" executionOrderId="0" height="30" width="60" negated="false">
              <position x="50" y="365"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>HOLD</expression>
            </inVariable>
            <block localId="12" typeName="SEL" executionOrderId="5" height="140" width="70">
              <position x="160" y="260"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="9">
                      <position x="160" y="300"/>
                      <position x="110" y="300"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="10">
                      <position x="160" y="340"/>
                      <position x="110" y="340"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="11">
                      <position x="160" y="380"/>
                      <position x="110" y="380"/>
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
            <inVariable localId="13" executionOrderId="0" height="30" width="110" negated="false">
              <position x="310" y="220"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>temperature</expression>
            </inVariable>
            <inVariable localId="14" executionOrderId="0" height="30" width="60" negated="false">
              <position x="170" y="410"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>BAND</expression>
            </inVariable>
            <block localId="15" typeName="SUB" executionOrderId="6" height="100" width="70">
              <position x="323" y="260"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="12" formalParameter="OUT">
                      <position x="323" y="300"/>
                      <position x="230" y="300"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="14">
                      <position x="323" y="340"/>
                      <position x="260" y="340"/>
                      <position x="260" y="425"/>
                      <position x="230" y="425"/>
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
            <block localId="16" typeName="LT" executionOrderId="7" height="100" width="70">
              <position x="493" y="220"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="13">
                      <position x="493" y="260"/>
                      <position x="450" y="260"/>
                      <position x="450" y="235"/>
                      <position x="420" y="235"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="15" formalParameter="OUT">
                      <position x="493" y="300"/>
                      <position x="393" y="300"/>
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
            <inVariable localId="17" executionOrderId="0" height="30" width="110" negated="false">
              <position x="310" y="370"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>temperature</expression>
            </inVariable>
            <inVariable localId="18" executionOrderId="0" height="30" width="60" negated="false">
              <position x="170" y="475"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>BAND</expression>
            </inVariable>
            <block localId="19" typeName="ADD" executionOrderId="8" height="100" width="70">
              <position x="323" y="410"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="12" formalParameter="OUT">
                      <position x="323" y="450"/>
                      <position x="280" y="450"/>
                      <position x="280" y="300"/>
                      <position x="230" y="300"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="18">
                      <position x="323" y="490"/>
                      <position x="230" y="490"/>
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
            <block localId="20" typeName="GT" executionOrderId="9" height="100" width="70">
              <position x="493" y="345"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="17">
                      <position x="493" y="385"/>
                      <position x="420" y="385"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="19" formalParameter="OUT">
                      <position x="493" y="425"/>
                      <position x="450" y="425"/>
                      <position x="450" y="450"/>
                      <position x="393" y="450"/>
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
            <block localId="21" typeName="RS" instanceName="heat_demand" executionOrderId="10" height="100" width="70">
              <position x="657" y="300"/>
              <inputVariables>
                <variable formalParameter="S">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="16" formalParameter="OUT">
                      <position x="657" y="340"/>
                      <position x="620" y="340"/>
                      <position x="620" y="260"/>
                      <position x="563" y="260"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R1">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="20" formalParameter="OUT">
                      <position x="657" y="380"/>
                      <position x="620" y="380"/>
                      <position x="620" y="385"/>
                      <position x="563" y="385"/>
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
            <inVariable localId="22" executionOrderId="0" height="30" width="110" negated="false">
              <position x="480" y="455"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>door_closed</expression>
            </inVariable>
            <inVariable localId="23" executionOrderId="0" height="30" width="60" negated="false">
              <position x="530" y="495"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#2s</expression>
            </inVariable>
            <block localId="24" typeName="TON" instanceName="door_delay" executionOrderId="11" height="100" width="70">
              <position x="657" y="430"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="22">
                      <position x="657" y="470"/>
                      <position x="590" y="470"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="23">
                      <position x="657" y="510"/>
                      <position x="590" y="510"/>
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
            <inVariable localId="25" executionOrderId="0" height="30" width="90" negated="false">
              <position x="650" y="540"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>overheat</expression>
            </inVariable>
            <block localId="26" typeName="AND" executionOrderId="12" height="140" width="70">
              <position x="800" y="390"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="21" formalParameter="Q1">
                      <position x="800" y="430"/>
                      <position x="770" y="430"/>
                      <position x="770" y="340"/>
                      <position x="727" y="340"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="24" formalParameter="Q">
                      <position x="800" y="470"/>
                      <position x="727" y="470"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="25">
                      <position x="800" y="510"/>
                      <position x="770" y="510"/>
                      <position x="770" y="555"/>
                      <position x="740" y="555"/>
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
            <outVariable localId="27" executionOrderId="13" height="30" width="70" negated="false">
              <position x="920" y="415"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="26" formalParameter="OUT">
                  <position x="920" y="430"/>
                  <position x="870" y="430"/>
                </connection>
              </connectionPointIn>
              <expression>heater</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>An on-off oven thermostat with a standby set-point, a hysteresis band, a delay after the door closes and a latched overheat cut-out.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#250ms">
            <pouInstance name="main" typeName="oven_thermostat"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
