<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="sliding_door">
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
      <pou name="sliding_door" pouType="program">
        <interface>
          <inputVars>
            <variable name="motion">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="night_lock">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="light_barrier">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="fire_alarm">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="fully_open">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="fully_closed">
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
            <variable name="drive_open">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="drive_close">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="stalled">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="hold_open">
              <type>
                <derived name="TOF"/>
              </type>
            </variable>
            <variable name="open_pause">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="close_pause">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="travel_time">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="stall_latch">
              <type>
                <derived name="SR"/>
              </type>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="70" negated="false">
              <position x="60" y="55"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>motion</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="100" negated="false">
              <position x="30" y="95"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>night_lock</expression>
            </inVariable>
            <block localId="3" typeName="AND" executionOrderId="1" height="100" width="70">
              <position x="200" y="30"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="200" y="70"/>
                      <position x="130" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="2">
                      <position x="200" y="110"/>
                      <position x="130" y="110"/>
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
            <inVariable localId="4" executionOrderId="0" height="30" width="130" negated="false">
              <position x="180" y="140"/>
              <connectionPointOut>
                <relPosition x="130" y="15"/>
              </connectionPointOut>
              <expression>light_barrier</expression>
            </inVariable>
            <inVariable localId="5" executionOrderId="0" height="30" width="100" negated="false">
              <position x="210" y="180"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>fire_alarm</expression>
            </inVariable>
            <block localId="6" typeName="OR" executionOrderId="2" height="140" width="70">
              <position x="370" y="75"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="3" formalParameter="OUT">
                      <position x="370" y="115"/>
                      <position x="340" y="115"/>
                      <position x="340" y="70"/>
                      <position x="270" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="4">
                      <position x="370" y="155"/>
                      <position x="310" y="155"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="5">
                      <position x="370" y="195"/>
                      <position x="310" y="195"/>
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
            <inVariable localId="7" executionOrderId="0" height="30" width="60" negated="false">
              <position x="380" y="225"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#3s</expression>
            </inVariable>
            <block localId="8" typeName="TOF" instanceName="hold_open" executionOrderId="3" height="100" width="70">
              <position x="517" y="75"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="6" formalParameter="OUT">
                      <position x="517" y="115"/>
                      <position x="440" y="115"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="7">
                      <position x="517" y="155"/>
                      <position x="470" y="155"/>
                      <position x="470" y="240"/>
                      <position x="440" y="240"/>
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
            <inVariable localId="9" executionOrderId="0" height="30" width="100" negated="false">
              <position x="520" y="185"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>fully_open</expression>
            </inVariable>
            <inVariable localId="10" executionOrderId="0" height="30" width="80" negated="false">
              <position x="540" y="225"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>stalled</expression>
            </inVariable>
            <block localId="11" typeName="AND" executionOrderId="4" height="140" width="70">
              <position x="723" y="75"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="8" formalParameter="Q">
                      <position x="723" y="115"/>
                      <position x="587" y="115"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="9">
                      <position x="723" y="155"/>
                      <position x="650" y="155"/>
                      <position x="650" y="200"/>
                      <position x="620" y="200"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="10">
                      <position x="723" y="195"/>
                      <position x="670" y="195"/>
                      <position x="670" y="240"/>
                      <position x="620" y="240"/>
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
              <position x="720" y="225"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#150ms</expression>
            </inVariable>
            <block localId="13" typeName="TON" instanceName="open_pause" executionOrderId="5" height="100" width="70">
              <position x="860" y="135"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="11" formalParameter="OUT">
                      <position x="860" y="175"/>
                      <position x="830" y="175"/>
                      <position x="830" y="115"/>
                      <position x="793" y="115"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="12">
                      <position x="860" y="215"/>
                      <position x="830" y="215"/>
                      <position x="830" y="240"/>
                      <position x="800" y="240"/>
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
            <outVariable localId="14" executionOrderId="6" height="30" width="100" negated="false">
              <position x="980" y="160"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="13" formalParameter="Q">
                  <position x="980" y="175"/>
                  <position x="930" y="175"/>
                </connection>
              </connectionPointIn>
              <expression>drive_open</expression>
            </outVariable>
            <inVariable localId="15" executionOrderId="0" height="30" width="120" negated="false">
              <position x="500" y="330"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>fully_closed</expression>
            </inVariable>
            <inVariable localId="16" executionOrderId="0" height="30" width="80" negated="false">
              <position x="540" y="370"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>stalled</expression>
            </inVariable>
            <block localId="17" typeName="AND" executionOrderId="7" height="140" width="70">
              <position x="723" y="265"/>
              <inputVariables>
                <variable formalParameter="IN1" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="8" formalParameter="Q">
                      <position x="723" y="305"/>
                      <position x="690" y="305"/>
                      <position x="690" y="115"/>
                      <position x="587" y="115"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="15">
                      <position x="723" y="345"/>
                      <position x="620" y="345"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="16">
                      <position x="723" y="385"/>
                      <position x="620" y="385"/>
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
            <inVariable localId="18" executionOrderId="0" height="30" width="80" negated="false">
              <position x="720" y="415"/>
              <connectionPointOut>
                <relPosition x="80" y="15"/>
              </connectionPointOut>
              <expression>T#150ms</expression>
            </inVariable>
            <block localId="19" typeName="TON" instanceName="close_pause" executionOrderId="8" height="100" width="70">
              <position x="860" y="265"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="17" formalParameter="OUT">
                      <position x="860" y="305"/>
                      <position x="793" y="305"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="18">
                      <position x="860" y="345"/>
                      <position x="830" y="345"/>
                      <position x="830" y="430"/>
                      <position x="800" y="430"/>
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
            <outVariable localId="20" executionOrderId="9" height="30" width="110" negated="false">
              <position x="980" y="290"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="19" formalParameter="Q">
                  <position x="980" y="305"/>
                  <position x="930" y="305"/>
                </connection>
              </connectionPointIn>
              <expression>drive_close</expression>
            </outVariable>
            <inVariable localId="21" executionOrderId="0" height="30" width="100" negated="false">
              <position x="40" y="525"/>
              <connectionPointOut>
                <relPosition x="100" y="15"/>
              </connectionPointOut>
              <expression>drive_open</expression>
            </inVariable>
            <inVariable localId="22" executionOrderId="0" height="30" width="110" negated="false">
              <position x="30" y="565"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>drive_close</expression>
            </inVariable>
            <block localId="23" typeName="OR" executionOrderId="10" height="100" width="70">
              <position x="190" y="500"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="21">
                      <position x="190" y="540"/>
                      <position x="140" y="540"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="22">
                      <position x="190" y="580"/>
                      <position x="140" y="580"/>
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
            <inVariable localId="24" executionOrderId="0" height="30" width="60" negated="false">
              <position x="200" y="610"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#8s</expression>
            </inVariable>
            <block localId="25" typeName="TON" instanceName="travel_time" executionOrderId="11" height="100" width="70">
              <position x="320" y="500"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="23" formalParameter="OUT">
                      <position x="320" y="540"/>
                      <position x="260" y="540"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="24">
                      <position x="320" y="580"/>
                      <position x="290" y="580"/>
                      <position x="290" y="625"/>
                      <position x="260" y="625"/>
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
            <inVariable localId="26" executionOrderId="0" height="30" width="60" negated="false">
              <position x="330" y="610"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>reset</expression>
            </inVariable>
            <block localId="27" typeName="SR" instanceName="stall_latch" executionOrderId="12" height="100" width="70">
              <position x="450" y="500"/>
              <inputVariables>
                <variable formalParameter="S1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="25" formalParameter="Q">
                      <position x="450" y="540"/>
                      <position x="390" y="540"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="26">
                      <position x="450" y="580"/>
                      <position x="420" y="580"/>
                      <position x="420" y="625"/>
                      <position x="390" y="625"/>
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
            <outVariable localId="28" executionOrderId="13" height="30" width="80" negated="false">
              <position x="570" y="525"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="27" formalParameter="Q1">
                  <position x="570" y="540"/>
                  <position x="520" y="540"/>
                </connection>
              </connectionPointIn>
              <expression>stalled</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>An automatic sliding door that stays open for 3 seconds after the last request, pauses before it reverses, and stops if a movement takes more than 8 seconds.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#50ms">
            <pouInstance name="main" typeName="sliding_door"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
