<?xml version="1.0" encoding="UTF-8"?>
<invoice currency="Euro">
  <issued>2025-03-03</issued>
  <line><product>Envelope</product><quantity>3</quantity><price>0.10</price></line>
  <line><product>Stamp</product><quantity>3</quantity><price>1.15</price></line>
  <total>3.57</total>
</invoice>
