<database name="library">
  <table name="book">
    <column name="isbn" kind="text"/>
    <column name="title" kind="text"/>
    <column name="pages" kind="number"/>
  </table>
  <table name="loan">
    <column name="isbn" kind="text"/>
    <column name="due" kind="day"/>
  </table>
</database>
