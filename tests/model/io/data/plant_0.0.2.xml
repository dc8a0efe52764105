<?xml version="1.0" encoding="UTF-8"?>
<model version="0.0.2" name="Berth">
    <point name="P1" xPosition="0" yPosition="0" type="PARK_POSITION"/>
    <point name="P2" xPosition="100000" yPosition="0" type="HALT_POSITION"/>
    <point name="P3" xPosition="100000" yPosition="50000" type="HALT_POSITION"/>
    <point name="P4" xPosition="-20000" yPosition="0" type="HALT_POSITION"/>
    <path name="quay" sourcePoint="P1" destinationPoint="P2" length="105500" routingCost="1" maxVelocity="4000" maxReverseVelocity="0"/>
    <path name="turn" sourcePoint="P2" destinationPoint="P3" length="75000" routingCost="1" maxVelocity="2000" maxReverseVelocity="0"/>
    <path name="home" sourcePoint="P1" destinationPoint="P3" length="120000" routingCost="1" maxVelocity="0" maxReverseVelocity="3000"/>
    <path name="spur" sourcePoint="P1" destinationPoint="P4" length="20000" routingCost="1" maxVelocity="1000" maxReverseVelocity="500"/>
    <location name="STS 1" type="Crane"><link point="P2"/></location>
    <location name="Block A" type="Stack"><link point="P3"/></location>
    <location name="Plug" type="Recharge"><link point="P4"/></location>
    <block name="Corner"><member name="turn"/></block>
    <!-- The same plant as in plant_7.xml, drawn at half its size and 1 m to the right. -->
    <visualLayout name="View" scaleX="50.0" scaleY="50.0">
        <modelLayoutElement visualizedObjectName="P2">
            <property name="POSITION_X" value="51000"/>
            <property name="POSITION_Y" value="0"/>
        </modelLayoutElement>
        <modelLayoutElement visualizedObjectName="P3">
            <property name="POSITION_X" value="51000"/>
            <property name="POSITION_Y" value="25000"/>
        </modelLayoutElement>
        <modelLayoutElement visualizedObjectName="turn">
            <property name="CONN_TYPE" value="BEZIER"/>
            <property name="CONTROL_POINTS" value="1420,0;1420,-500"/>
        </modelLayoutElement>
    </visualLayout>
</model>
