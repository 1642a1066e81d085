"""Spreadsheets, as a person sees them: xlsx, ods and xls."""
