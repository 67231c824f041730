<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="star_delta">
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
      <pou name="star_delta" pouType="program">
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
            <variable name="overload">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="star_closed">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="delta_closed">
              <type>
                <BOOL/>
              </type>
            </variable>
          </inputVars>
          <outputVars>
            <variable name="line">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="star">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="delta">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars>
            <variable name="run_latch">
              <type>
                <derived name="RS"/>
              </type>
            </variable>
            <variable name="run_up">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
            <variable name="changeover">
              <type>
                <derived name="TON"/>
              </type>
            </variable>
          </localVars>
        </interface>
        <body>
          <FBD>
            <inVariable localId="1" executionOrderId="0" height="30" width="60" negated="false">
              <position x="180" y="91"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>start</expression>
            </inVariable>
            <inVariable localId="2" executionOrderId="0" height="30" width="60" negated="false">
              <position x="60" y="156"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>stop</expression>
            </inVariable>
            <inVariable localId="3" executionOrderId="0" height="30" width="90" negated="false">
              <position x="30" y="196"/>
              <connectionPointOut>
                <relPosition x="90" y="15"/>
              </connectionPointOut>
              <expression>overload</expression>
            </inVariable>
            <block localId="4" typeName="OR" executionOrderId="1" height="100" width="70">
              <position x="170" y="131"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="2">
                      <position x="170" y="171"/>
                      <position x="120" y="171"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="3">
                      <position x="170" y="211"/>
                      <position x="120" y="211"/>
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
            <block localId="5" typeName="RS" instanceName="run_latch" executionOrderId="2" height="100" width="70">
              <position x="300" y="66"/>
              <inputVariables>
                <variable formalParameter="S">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="1">
                      <position x="300" y="106"/>
                      <position x="240" y="106"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="R1">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="4" formalParameter="OUT">
                      <position x="300" y="146"/>
                      <position x="270" y="146"/>
                      <position x="270" y="171"/>
                      <position x="240" y="171"/>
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
            <outVariable localId="6" executionOrderId="3" height="30" width="60" negated="false">
              <position x="430" y="91"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="5" formalParameter="Q1">
                  <position x="430" y="106"/>
                  <position x="370" y="106"/>
                </connection>
              </connectionPointIn>
              <expression>line</expression>
            </outVariable>
            <inVariable localId="7" executionOrderId="0" height="30" width="60" negated="false">
              <position x="310" y="216"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>T#6s</expression>
            </inVariable>
            <block localId="8" typeName="TON" instanceName="run_up" executionOrderId="4" height="100" width="70">
              <position x="447" y="151"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="5" formalParameter="Q1">
                      <position x="447" y="191"/>
                      <position x="400" y="191"/>
                      <position x="400" y="106"/>
                      <position x="370" y="106"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="7">
                      <position x="447" y="231"/>
                      <position x="370" y="231"/>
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
            <inVariable localId="9" executionOrderId="0" height="30" width="120" negated="false">
              <position x="430" y="261"/>
              <connectionPointOut>
                <relPosition x="120" y="15"/>
              </connectionPointOut>
              <expression>delta_closed</expression>
            </inVariable>
            <block localId="10" typeName="AND" executionOrderId="5" height="140" width="70">
              <position x="650" y="30"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="5" formalParameter="Q1">
                      <position x="650" y="70"/>
                      <position x="400" y="70"/>
                      <position x="400" y="106"/>
                      <position x="370" y="106"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="8" formalParameter="Q">
                      <position x="650" y="110"/>
                      <position x="580" y="110"/>
                      <position x="580" y="191"/>
                      <position x="517" y="191"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="9">
                      <position x="650" y="150"/>
                      <position x="600" y="150"/>
                      <position x="600" y="276"/>
                      <position x="550" y="276"/>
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
            <outVariable localId="11" executionOrderId="6" height="30" width="60" negated="false">
              <position x="780" y="55"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="10" formalParameter="OUT">
                  <position x="780" y="70"/>
                  <position x="720" y="70"/>
                </connection>
              </connectionPointIn>
              <expression>star</expression>
            </outVariable>
            <inVariable localId="12" executionOrderId="0" height="30" width="110" negated="false">
              <position x="440" y="301"/>
              <connectionPointOut>
                <relPosition x="110" y="15"/>
              </connectionPointOut>
              <expression>star_closed</expression>
            </inVariable>
            <block localId="13" typeName="AND" executionOrderId="7" height="100" width="70">
              <position x="650" y="180"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="8" formalParameter="Q">
                      <position x="650" y="220"/>
                      <position x="580" y="220"/>
                      <position x="580" y="191"/>
                      <position x="517" y="191"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="12">
                      <position x="650" y="260"/>
                      <position x="620" y="260"/>
                      <position x="620" y="316"/>
                      <position x="550" y="316"/>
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
            <inVariable localId="14" executionOrderId="0" height="30" width="70" negated="false">
              <position x="650" y="290"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>T#60ms</expression>
            </inVariable>
            <block localId="15" typeName="TON" instanceName="changeover" executionOrderId="8" height="100" width="70">
              <position x="780" y="180"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="13" formalParameter="OUT">
                      <position x="780" y="220"/>
                      <position x="720" y="220"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="PT">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="14">
                      <position x="780" y="260"/>
                      <position x="750" y="260"/>
                      <position x="750" y="305"/>
                      <position x="720" y="305"/>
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
            <outVariable localId="16" executionOrderId="9" height="30" width="60" negated="false">
              <position x="900" y="205"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="15" formalParameter="Q">
                  <position x="900" y="220"/>
                  <position x="850" y="220"/>
                </connection>
              </connectionPointIn>
              <expression>delta</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>A star-delta starter with a run-up of 6 seconds, a changeover pause of 60 ms, and each contactor interlocked by the auxiliary contact of the other.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#20ms">
            <pouInstance name="main" typeName="star_delta"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
