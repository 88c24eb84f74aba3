<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <title>What the schema of an invoice cannot say</title>
  <phase id="amounts">
    <active pattern="totals"/>
  </phase>
  <pattern id="totals">
    <rule context="invoice">
      <let name="sum" value="sum(line/(xs:decimal(quantity) * xs:decimal(price)))"/>
      <assert id="TOTAL" test="xs:decimal(total) = $sum">
        The total is <value-of select="total"/>, but the lines add up to <value-of select="$sum"/>.
      </assert>
    </rule>
  </pattern>
  <pattern id="dates">
    <rule context="due">
      <assert id="DUE" test="xs:date(.) ge xs:date(../issued)">The invoice is due before it is issued.</assert>
    </rule>
    <rule context="invoice">
      <assert id="NO-DUE" role="warning" test="due">The invoice does not say when it is due.</assert>
    </rule>
  </pattern>
</schema>
