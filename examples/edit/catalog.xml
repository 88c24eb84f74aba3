<?xml version="1.0" encoding="UTF-8"?>
<!-- Prices are in euros. -->
<catalog xmlns="urn:example:catalog">
  <items>
    <item id='A-1'>
      <name>Tea &amp; biscuits</name>
      <price>4.50</price>
    </item>
    <item id="A-2" state="old">
      <name><![CDATA[Kettle <1.7 l>]]></name>
      <price>39.00</price> <!-- checked in May -->
    </item>
  </items>
  <archive/>
</catalog>
