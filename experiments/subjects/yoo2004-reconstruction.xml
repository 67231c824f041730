<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <fileHeader companyName="none" productName="fbdmut" productVersion="1" creationDateTime="2026-12-20T00:00:00"/>
  <contentHeader name="yoo2004_reconstruction">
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
      <pou name="yoo2004_reconstruction" pouType="program">
        <interface>
          <inputVars>
            <variable name="Cond_a">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="Cond_b">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="Cond_c">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="Cond_d">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="status">
              <type>
                <INT/>
              </type>
            </variable>
            <variable name="th_Prev_X_Trip">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="th_Prev_Trip">
              <type>
                <BOOL/>
              </type>
            </variable>
          </inputVars>
          <outputVars>
            <variable name="th_X_Pretrip">
              <type>
                <BOOL/>
              </type>
            </variable>
            <variable name="th_Prev_X_Pretrip">
              <type>
                <BOOL/>
              </type>
            </variable>
          </outputVars>
          <localVars/>
        </interface>
        <body>
          <FBD>
            <inVariable localId="31" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="55"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_a</expression>
            </inVariable>
            <inVariable localId="32" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="95"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_d</expression>
            </inVariable>
            <block localId="13" typeName="AND" executionOrderId="13" height="100" width="70">
              <position x="373" y="30"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="31">
                      <position x="373" y="70"/>
                      <position x="290" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="32">
                      <position x="373" y="110"/>
                      <position x="290" y="110"/>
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
            <inVariable localId="33" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="205"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_d</expression>
            </inVariable>
            <inVariable localId="34" executionOrderId="0" height="30" width="140" negated="false">
              <position x="150" y="245"/>
              <connectionPointOut>
                <relPosition x="140" y="15"/>
              </connectionPointOut>
              <expression>th_Prev_X_Trip</expression>
            </inVariable>
            <inVariable localId="35" executionOrderId="0" height="30" width="60" negated="false">
              <position x="230" y="285"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>FALSE</expression>
            </inVariable>
            <block localId="14" typeName="SEL" executionOrderId="14" height="140" width="70">
              <position x="368" y="180"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="33">
                      <position x="368" y="220"/>
                      <position x="290" y="220"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="34">
                      <position x="368" y="260"/>
                      <position x="290" y="260"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="35">
                      <position x="368" y="300"/>
                      <position x="290" y="300"/>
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
            <inVariable localId="36" executionOrderId="0" height="30" width="140" negated="false">
              <position x="350" y="140"/>
              <connectionPointOut>
                <relPosition x="140" y="15"/>
              </connectionPointOut>
              <expression>th_Prev_X_Trip</expression>
            </inVariable>
            <block localId="15" typeName="SEL" executionOrderId="15" height="140" width="70">
              <position x="570" y="100"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="13" formalParameter="OUT">
                      <position x="570" y="140"/>
                      <position x="520" y="140"/>
                      <position x="520" y="70"/>
                      <position x="443" y="70"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="36">
                      <position x="570" y="180"/>
                      <position x="520" y="180"/>
                      <position x="520" y="155"/>
                      <position x="490" y="155"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="14" formalParameter="OUT">
                      <position x="570" y="220"/>
                      <position x="438" y="220"/>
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
            <inVariable localId="37" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="450"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_a</expression>
            </inVariable>
            <inVariable localId="38" executionOrderId="0" height="30" width="70" negated="false">
              <position x="30" y="490"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_b</expression>
            </inVariable>
            <block localId="16" typeName="AND" executionOrderId="16" height="100" width="70">
              <position x="173" y="425"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="37">
                      <position x="173" y="465"/>
                      <position x="100" y="465"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="38">
                      <position x="173" y="505"/>
                      <position x="100" y="505"/>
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
            <inVariable localId="39" executionOrderId="0" height="30" width="140" negated="false">
              <position x="150" y="535"/>
              <connectionPointOut>
                <relPosition x="140" y="15"/>
              </connectionPointOut>
              <expression>th_Prev_X_Trip</expression>
            </inVariable>
            <inVariable localId="40" executionOrderId="0" height="30" width="60" negated="false">
              <position x="230" y="575"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>FALSE</expression>
            </inVariable>
            <block localId="17" typeName="SEL" executionOrderId="17" height="140" width="70">
              <position x="368" y="440"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="16" formalParameter="OUT">
                      <position x="368" y="480"/>
                      <position x="320" y="480"/>
                      <position x="320" y="465"/>
                      <position x="243" y="465"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="39">
                      <position x="368" y="520"/>
                      <position x="320" y="520"/>
                      <position x="320" y="550"/>
                      <position x="290" y="550"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="40">
                      <position x="368" y="560"/>
                      <position x="320" y="560"/>
                      <position x="320" y="590"/>
                      <position x="290" y="590"/>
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
            <inVariable localId="41" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="345"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_b</expression>
            </inVariable>
            <inVariable localId="42" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="385"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_c</expression>
            </inVariable>
            <block localId="18" typeName="AND" executionOrderId="18" height="100" width="70">
              <position x="373" y="330"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="41">
                      <position x="373" y="370"/>
                      <position x="320" y="370"/>
                      <position x="320" y="360"/>
                      <position x="290" y="360"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="42">
                      <position x="373" y="410"/>
                      <position x="320" y="410"/>
                      <position x="320" y="400"/>
                      <position x="290" y="400"/>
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
            <inVariable localId="43" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="615"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_d</expression>
            </inVariable>
            <inVariable localId="44" executionOrderId="0" height="30" width="140" negated="false">
              <position x="150" y="655"/>
              <connectionPointOut>
                <relPosition x="140" y="15"/>
              </connectionPointOut>
              <expression>th_Prev_X_Trip</expression>
            </inVariable>
            <inVariable localId="45" executionOrderId="0" height="30" width="60" negated="false">
              <position x="230" y="695"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>TRUE</expression>
            </inVariable>
            <block localId="19" typeName="SEL" executionOrderId="19" height="140" width="70">
              <position x="368" y="590"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="43">
                      <position x="368" y="630"/>
                      <position x="290" y="630"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="44">
                      <position x="368" y="670"/>
                      <position x="290" y="670"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="45">
                      <position x="368" y="710"/>
                      <position x="290" y="710"/>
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
            <block localId="20" typeName="SEL" executionOrderId="20" height="140" width="70">
              <position x="570" y="400"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="18" formalParameter="OUT">
                      <position x="570" y="440"/>
                      <position x="520" y="440"/>
                      <position x="520" y="370"/>
                      <position x="443" y="370"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="17" formalParameter="OUT">
                      <position x="570" y="480"/>
                      <position x="438" y="480"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="19" formalParameter="OUT">
                      <position x="570" y="520"/>
                      <position x="520" y="520"/>
                      <position x="520" y="630"/>
                      <position x="438" y="630"/>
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
            <inVariable localId="46" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="765"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_c</expression>
            </inVariable>
            <inVariable localId="47" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="805"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_d</expression>
            </inVariable>
            <block localId="21" typeName="AND" executionOrderId="21" height="100" width="70">
              <position x="373" y="740"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="46">
                      <position x="373" y="780"/>
                      <position x="290" y="780"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2" negated="true">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="47">
                      <position x="373" y="820"/>
                      <position x="290" y="820"/>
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
            <inVariable localId="48" executionOrderId="0" height="30" width="140" negated="false">
              <position x="350" y="850"/>
              <connectionPointOut>
                <relPosition x="140" y="15"/>
              </connectionPointOut>
              <expression>th_Prev_X_Trip</expression>
            </inVariable>
            <inVariable localId="49" executionOrderId="0" height="30" width="60" negated="false">
              <position x="430" y="890"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>FALSE</expression>
            </inVariable>
            <block localId="22" typeName="SEL" executionOrderId="22" height="140" width="70">
              <position x="570" y="740"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="21" formalParameter="OUT">
                      <position x="570" y="780"/>
                      <position x="443" y="780"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="48">
                      <position x="570" y="820"/>
                      <position x="520" y="820"/>
                      <position x="520" y="865"/>
                      <position x="490" y="865"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="49">
                      <position x="570" y="860"/>
                      <position x="540" y="860"/>
                      <position x="540" y="905"/>
                      <position x="490" y="905"/>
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
            <inVariable localId="50" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="955"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_b</expression>
            </inVariable>
            <inVariable localId="51" executionOrderId="0" height="30" width="70" negated="false">
              <position x="220" y="995"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>Cond_d</expression>
            </inVariable>
            <block localId="23" typeName="AND" executionOrderId="23" height="100" width="70">
              <position x="373" y="930"/>
              <inputVariables>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="50">
                      <position x="373" y="970"/>
                      <position x="290" y="970"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="51">
                      <position x="373" y="1010"/>
                      <position x="290" y="1010"/>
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
            <inVariable localId="52" executionOrderId="0" height="30" width="140" negated="false">
              <position x="350" y="1040"/>
              <connectionPointOut>
                <relPosition x="140" y="15"/>
              </connectionPointOut>
              <expression>th_Prev_X_Trip</expression>
            </inVariable>
            <inVariable localId="53" executionOrderId="0" height="30" width="60" negated="false">
              <position x="430" y="1080"/>
              <connectionPointOut>
                <relPosition x="60" y="15"/>
              </connectionPointOut>
              <expression>TRUE</expression>
            </inVariable>
            <block localId="24" typeName="SEL" executionOrderId="24" height="140" width="70">
              <position x="570" y="930"/>
              <inputVariables>
                <variable formalParameter="G">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="23" formalParameter="OUT">
                      <position x="570" y="970"/>
                      <position x="443" y="970"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="52">
                      <position x="570" y="1010"/>
                      <position x="520" y="1010"/>
                      <position x="520" y="1055"/>
                      <position x="490" y="1055"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="53">
                      <position x="570" y="1050"/>
                      <position x="540" y="1050"/>
                      <position x="540" y="1095"/>
                      <position x="490" y="1095"/>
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
            <inVariable localId="54" executionOrderId="0" height="30" width="70" negated="false">
              <position x="570" y="60"/>
              <connectionPointOut>
                <relPosition x="70" y="15"/>
              </connectionPointOut>
              <expression>status</expression>
            </inVariable>
            <block localId="25" typeName="MUX" executionOrderId="25" height="220" width="70">
              <position x="720" y="320"/>
              <inputVariables>
                <variable formalParameter="K">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="54">
                      <position x="720" y="360"/>
                      <position x="690" y="360"/>
                      <position x="690" y="75"/>
                      <position x="640" y="75"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN0">
                  <connectionPointIn>
                    <relPosition x="0" y="80"/>
                    <connection refLocalId="15" formalParameter="OUT">
                      <position x="720" y="400"/>
                      <position x="670" y="400"/>
                      <position x="670" y="140"/>
                      <position x="640" y="140"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN1">
                  <connectionPointIn>
                    <relPosition x="0" y="120"/>
                    <connection refLocalId="20" formalParameter="OUT">
                      <position x="720" y="440"/>
                      <position x="640" y="440"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN2">
                  <connectionPointIn>
                    <relPosition x="0" y="160"/>
                    <connection refLocalId="22" formalParameter="OUT">
                      <position x="720" y="480"/>
                      <position x="670" y="480"/>
                      <position x="670" y="780"/>
                      <position x="640" y="780"/>
                    </connection>
                  </connectionPointIn>
                </variable>
                <variable formalParameter="IN3">
                  <connectionPointIn>
                    <relPosition x="0" y="200"/>
                    <connection refLocalId="24" formalParameter="OUT">
                      <position x="720" y="520"/>
                      <position x="690" y="520"/>
                      <position x="690" y="970"/>
                      <position x="640" y="970"/>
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
            <block localId="26" typeName="MOVE" executionOrderId="26" height="60" width="70">
              <position x="875" y="320"/>
              <inputVariables>
                <variable formalParameter="IN">
                  <connectionPointIn>
                    <relPosition x="0" y="40"/>
                    <connection refLocalId="25" formalParameter="OUT">
                      <position x="875" y="360"/>
                      <position x="790" y="360"/>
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
            <outVariable localId="55" executionOrderId="27" height="30" width="120" negated="false">
              <position x="850" y="390"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="25" formalParameter="OUT">
                  <position x="850" y="405"/>
                  <position x="820" y="405"/>
                  <position x="820" y="360"/>
                  <position x="790" y="360"/>
                </connection>
              </connectionPointIn>
              <expression>th_X_Pretrip</expression>
            </outVariable>
            <outVariable localId="56" executionOrderId="28" height="30" width="160" negated="false">
              <position x="1020" y="345"/>
              <connectionPointIn>
                <relPosition x="0" y="15"/>
                <connection refLocalId="26" formalParameter="OUT">
                  <position x="1020" y="360"/>
                  <position x="945" y="360"/>
                </connection>
              </connectionPointIn>
              <expression>th_Prev_X_Pretrip</expression>
            </outVariable>
          </FBD>
        </body>
        <documentation>
          <xhtml:p>A reconstruction of the th_X_Pretrip unit of Yoo, Park, Bang, Kim and Cha, "Direct Control Flow Testing on Function Block Diagrams" (2004). It is not their Figure 6: it has the inputs, the block numbers and the connections that their text gives, and the rest is chosen to agree with their Table 1.</xhtml:p>
        </documentation>
      </pou>
    </pous>
  </types>
  <instances>
    <configurations>
      <configuration name="config">
        <resource name="cpu">
          <task name="scan" priority="0" interval="T#50ms">
            <pouInstance name="main" typeName="yoo2004_reconstruction"/>
          </task>
        </resource>
      </configuration>
    </configurations>
  </instances>
</project>
