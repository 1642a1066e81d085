"""Tables with a row for each plan: delimited text and workbooks."""
