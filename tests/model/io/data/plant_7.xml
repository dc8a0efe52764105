<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<model version="7.0.0" name="Berth">
    <point name="P1" positionX="0" positionY="0" positionZ="0" type="PARK_POSITION"/>
    <point name="P2" positionX="100000" positionY="0" positionZ="0" type="HALT_POSITION"/>
    <point name="P3" positionX="100000" positionY="50000" positionZ="0" type="HALT_POSITION"/>
    <point name="P4" positionX="-20000" positionY="0" positionZ="0" type="HALT_POSITION"/>
    <path name="quay" sourcePoint="P1" destinationPoint="P2" length="105500" maxVelocity="4000" maxReverseVelocity="0" locked="false">
        <pathLayout connectionType="DIRECT" layerId="0"/>
    </path>
    <path name="turn" sourcePoint="P2" destinationPoint="P3" length="75000" maxVelocity="2000" maxReverseVelocity="0" locked="false">
        <pathLayout connectionType="BEZIER" layerId="0">
            <controlPoint x="2800" y="0"/>
            <controlPoint x="2800" y="-1000"/>
        </pathLayout>
    </path>
    <path name="home" sourcePoint="P1" destinationPoint="P3" length="120000" maxVelocity="0" maxReverseVelocity="3000" locked="false"/>
    <path name="spur" sourcePoint="P1" destinationPoint="P4" length="20000" maxVelocity="1000" maxReverseVelocity="500" locked="false"/>
    <path name="shut" sourcePoint="P3" destinationPoint="P4" length="130000" maxVelocity="1000" maxReverseVelocity="0" locked="true"/>
    <vehicle name="V1"/>
    <location name="STS 1" type="Crane"><link point="P2"/></location>
    <location name="Block A" type="Stack"><link point="P3"/></location>
    <location name="Plug" type="Recharge"><link point="P4"/></location>
    <block name="Corner" type="SINGLE_VEHICLE_ONLY"><member name="turn"/></block>
    <visualLayout name="View" scaleX="50.0" scaleY="50.0"/>
</model>
