<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="two_hand_press">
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
      <pou name="two_hand_press" pouType="program">
        <interface>
          <inputVars>
            <variable name="left">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="right">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="guard_closed">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="top_of_stroke">
              <type>
                <BOOL/>
              </type>
            </variable>
          </inputVars>
          <outputVars>
            <variable name="stroke">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="release_hands">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="synchronism">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="stroke_done">
              <type>
                <derived name="R_TRIG"/>
              </type>
            </variable>
            <variable name="lockout">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="60" negated="false">
              <position x="30" y="75"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>left</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="60" negated="false">
              <position x="30" y="115"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>right</expression>
            </inVariable>
            <block localId="3" typeName="XOR" executionOrderId="1" height="100" width="70">
              <position x="160" y="50"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="160" y="90"/>
                      <position x="90" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="2">
                      <position x="160" y="130"/>
                      <position x="90" y="130"/>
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
              <position x="190" y="160"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#500ms</expression>
            </inVariable>
            <block localId="5" typeName="TON" instanceName="synchronism" executionOrderId="2" height="100" width="70">
              <position x="347" y="50"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="OUT">
                      <position x="347" y="90"/>
                      <position x="230" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="4">
                      <position x="347" y="130"/>
                      <position x="300" y="130"/>
                      <position x="300" y="175"/>
                      <position x="270" y="175"/>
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
            <inVariable localId="6" executionOrderId="0" height="30" width="130" negated="false">
              <position x="140" y="205"/>
              <connectionPointOut>
                <relPosition x="130" y="15"/>
              </connectionPointOut>
              <expression>top_of_stroke</expression>
            </inVariable>
            <block localId="7" typeName="R_TRIG" instanceName="stroke_done" executionOrderId="3" height="60" width="80">
              <position x="350" y="180"/>
              <inputVariables>
                <variable formalParameter="CLK">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="6">
                      <position x="350" y="220"/>
                      <position x="270" y="220"/>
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
            <inVariable localId="8" executionOrderId="0" height="30" width="120" negated="false">
              <position x="330" y="250"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>guard_closed</expression>
            </inVariable>
            <block localId="9" typeName="OR" executionOrderId="4" height="140" width="70">
              <position x="510" y="140"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="5" formalParameter="Q">
                      <position x="510" y="180"/>
                      <position x="480" y="180"/>
                      <position x="480" y="90"/>
                      <position x="417" y="90"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="7" formalParameter="Q">
                      <position x="510" y="220"/>
                      <position x="430" y="220"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="8">
                      <position x="510" y="260"/>
                      <position x="480" y="260"/>
                      <position x="480" y="265"/>
                      <position x="450" y="265"/>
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
            <inVariable localId="10" executionOrderId="0" height="30" width="60" negated="false">
              <position x="390" y="315"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>left</expression>
            </inVariable>
            <inVariable localId="11" executionOrderId="0" height="30" width="60" negated="false">
              <position x="390" y="355"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>right</expression>
            </inVariable>
            <block localId="12" typeName="AND" executionOrderId="5" height="100" width="70">
              <position x="510" y="290"/>
              <inputVariables>
                <variable formalParameter="IN1" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="10">
                      <position x="510" y="330"/>
                      <position x="450" y="330"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="11">
                      <position x="510" y="370"/>
                      <position x="450" y="370"/>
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
            <block localId="13" typeName="SR" instanceName="lockout" executionOrderId="6" height="100" width="70">
              <position x="640" y="140"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="9" formalParameter="OUT">
                      <position x="640" y="180"/>
                      <position x="580" y="180"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="12" formalParameter="OUT">
                      <position x="640" y="220"/>
                      <position x="610" y="220"/>
                      <position x="610" y="330"/>
                      <position x="580" y="330"/>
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
            <outVariable localId="14" executionOrderId="7" height="30" width="130" negated="false">
              <position x="770" y="145"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="13" formalParameter="Q1">
                  <position x="770" y="160"/>
                  <position x="740" y="160"/>
                  <position x="740" y="180"/>
                  <position x="710" y="180"/>
                </connection>
              </connectionPointIn>
              <expression>release_hands</expression>
            </outVariable>
            <inVariable localId="15" executionOrderId="0" height="30" width="60" negated="false">
              <position x="650" y="250"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>left</expression>
            </inVariable>
            <inVariable localId="16" executionOrderId="0" height="30" width="60" negated="false">
              <position x="650" y="290"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>right</expression>
            </inVariable>
            <block localId="17" typeName="AND" executionOrderId="8" height="140" width="70">
              <position x="785" y="185"/>
              <inputVariables>
                <variable formalParameter="IN1" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="13" formalParameter="Q1">
                      <position x="785" y="225"/>
                      <position x="740" y="225"/>
                      <position x="740" y="180"/>
                      <position x="710" y="180"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="15">
                      <position x="785" y="265"/>
                      <position x="710" y="265"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="16">
                      <position x="785" y="305"/>
                      <position x="710" y="305"/>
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
            <outVariable localId="18" executionOrderId="9" height="30" width="70" negated="false">
              <position x="950" y="210"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="17" formalParameter="OUT">
                  <position x="950" y="225"/>
                  <position x="855" y="225"/>
                </connection>
              </connectionPointIn>
              <expression>stroke</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>A two-hand press control: both buttons must be pressed within half a second of each other with the guard closed, and both released before the next stroke.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#10ms">
            <pouInstance name="main" typeName="two_hand_press"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
