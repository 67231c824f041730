<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="alarm_annunciator">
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
      <pou name="alarm_annunciator" pouType="program">
        <interface>
          <inputVars>
            <variable name="contact">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="acknowledge">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="lamp_test">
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
            <variable name="lamp">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="flash">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="flash_off">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="flash_on">
              <type>
                <derived name="TOF"/>
              </type>
            </variable>
            <variable name="contact_filter">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="new_alarm">
              <type>
                <derived name="R_TRIG"/>
              </type>
            </variable>
            <variable name="unacknowledged">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="60" negated="false">
              <position x="50" y="75"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>flash</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="80" negated="false">
              <position x="30" y="115"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#500ms</expression>
            </inVariable>
            <block localId="3" typeName="TON" instanceName="flash_off" executionOrderId="1" height="100" width="70">
              <position x="163" y="50"/>
              <inputVariables>
                <variable formalParameter="IN" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="163" y="90"/>
                      <position x="110" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="2">
                      <position x="163" y="130"/>
                      <position x="110" y="130"/>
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
            <inVariable localId="4" executionOrderId="0" height="30" width="80" negated="false">
              <position x="160" y="160"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#500ms</expression>
            </inVariable>
            <block localId="5" typeName="TOF" instanceName="flash_on" executionOrderId="2" height="100" width="70">
              <position x="300" y="50"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="Q">
                      <position x="300" y="90"/>
                      <position x="233" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="4">
                      <position x="300" y="130"/>
                      <position x="270" y="130"/>
                      <position x="270" y="175"/>
                      <position x="240" y="175"/>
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
            <outVariable localId="6" executionOrderId="3" height="30" width="60" negated="false">
              <position x="420" y="75"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="5" formalParameter="Q">
                  <position x="420" y="90"/>
                  <position x="370" y="90"/>
                </connection>
              </connectionPointIn>
              <expression>flash</expression>
            </outVariable>
            <inVariable localId="7" executionOrderId="0" height="30" width="80" negated="false">
              <position x="30" y="435"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>contact</expression>
            </inVariable>
            <inVariable localId="8" executionOrderId="0" height="30" width="80" negated="false">
              <position x="30" y="475"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#300ms</expression>
            </inVariable>
            <block localId="9" typeName="TON" instanceName="contact_filter" executionOrderId="4" height="100" width="70">
              <position x="160" y="410"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="7">
                      <position x="160" y="450"/>
                      <position x="110" y="450"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="8">
                      <position x="160" y="490"/>
                      <position x="110" y="490"/>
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
            <block localId="10" typeName="R_TRIG" instanceName="new_alarm" executionOrderId="5" height="60" width="80">
              <position x="305" y="260"/>
              <inputVariables>
                <variable formalParameter="CLK">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="9" formalParameter="Q">
                      <position x="305" y="300"/>
                      <position x="260" y="300"/>
                      <position x="260" y="450"/>
                      <position x="230" y="450"/>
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
            <inVariable localId="11" executionOrderId="0" height="30" width="110" negated="false">
              <position x="290" y="330"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>acknowledge</expression>
            </inVariable>
            <block localId="12" typeName="SR" instanceName="unacknowledged" executionOrderId="6" height="100" width="70">
              <position x="460" y="260"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="10" formalParameter="Q">
                      <position x="460" y="300"/>
                      <position x="385" y="300"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="11">
                      <position x="460" y="340"/>
                      <position x="430" y="340"/>
                      <position x="430" y="345"/>
                      <position x="400" y="345"/>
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
            <outVariable localId="13" executionOrderId="7" height="30" width="60" negated="false">
              <position x="610" y="220"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="12" formalParameter="Q1">
                  <position x="610" y="235"/>
                  <position x="580" y="235"/>
                  <position x="580" y="300"/>
                  <position x="530" y="300"/>
                </connection>
              </connectionPointIn>
              <expression>horn</expression>
            </outVariable>
            <inVariable localId="14" executionOrderId="0" height="30" width="60" negated="false">
              <position x="470" y="370"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>flash</expression>
            </inVariable>
            <block localId="15" typeName="AND" executionOrderId="8" height="100" width="70">
              <position x="620" y="260"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="12" formalParameter="Q1">
                      <position x="620" y="300"/>
                      <position x="530" y="300"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="14">
                      <position x="620" y="340"/>
                      <position x="560" y="340"/>
                      <position x="560" y="385"/>
                      <position x="530" y="385"/>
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
            <block localId="16" typeName="AND" executionOrderId="9" height="100" width="70">
              <position x="620" y="370"/>
              <inputVariables>
                <variable formalParameter="IN1" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="12" formalParameter="Q1">
                      <position x="620" y="410"/>
                      <position x="580" y="410"/>
                      <position x="580" y="300"/>
                      <position x="530" y="300"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="9" formalParameter="Q">
                      <position x="620" y="450"/>
                      <position x="230" y="450"/>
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
            <inVariable localId="17" executionOrderId="0" height="30" width="100" negated="false">
              <position x="610" y="480"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>lamp_test</expression>
            </inVariable>
            <block localId="18" typeName="OR" executionOrderId="10" height="140" width="70">
              <position x="770" y="330"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="15" formalParameter="OUT">
                      <position x="770" y="370"/>
                      <position x="740" y="370"/>
                      <position x="740" y="300"/>
                      <position x="690" y="300"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="16" formalParameter="OUT">
                      <position x="770" y="410"/>
                      <position x="690" y="410"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="17">
                      <position x="770" y="450"/>
                      <position x="740" y="450"/>
                      <position x="740" y="495"/>
                      <position x="710" y="495"/>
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
            <outVariable localId="19" executionOrderId="11" height="30" width="60" negated="false">
              <position x="890" y="355"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="18" formalParameter="OUT">
                  <position x="890" y="370"/>
                  <position x="840" y="370"/>
                </connection>
              </connectionPointIn>
              <expression>lamp</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>One window of an alarm annunciator: a new alarm sounds the horn and flashes the lamp until it is acknowledged, and the lamp then stays lit while the alarm lasts.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#100ms">
            <pouInstance name="main" typeName="alarm_annunciator"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
