CREATE TABLE db_name.table_name (
  -- @XGenTextSection(name="column" suffix=",")
  column_name column_type
);
