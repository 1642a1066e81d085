"""An add-on: reading and writing the tables that people keep, as CSV or as workbooks.

A reader may skip it. The rest of the code needs only the names below. `workbooks/` turns a file
into rows of cells, and `tables/` works out which of those are districts and plans.
"""

from sofa.formats.spreadsheets.in_memory import as_in_a_workbook, survey_rows
from sofa.formats.spreadsheets.tables.budget import LAVISH
from sofa.formats.spreadsheets.tables.delimited import survey_delimited
from sofa.formats.spreadsheets.tables.survey import Account
from sofa.formats.spreadsheets.workbooks.reading import is_workbook, survey_workbook
from sofa.formats.spreadsheets.writing import Value, as_workbook, write_table

__all__ = [
    "LAVISH",
    "Account",
    "Value",
    "as_in_a_workbook",
    "as_workbook",
    "is_workbook",
    "survey_delimited",
    "survey_rows",
    "survey_workbook",
    "write_table",
]
