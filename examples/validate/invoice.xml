<?xml version="1.0" encoding="UTF-8"?>
<invoice currency="EUR"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="invoice.xsd">
  <issued>2025-03-03</issued>
  <due>2025-04-02</due>
  <line><product>Envelope</product><quantity>3</quantity><price>0.10</price></line>
  <line><product>Stamp</product><quantity>3</quantity><price>1.15</price></line>
  <total>3.75</total>
</invoice>
