"""xlsx, ods and xls workbooks, as a person sees them.

Each format has one reader, which gives both the values and the look of its cells: xlsx.py, ods.py
and xls.py. A reader yields a sheet's rows only as they are asked for, and leaves out the empty
ones. So a sheet that is not used costs only the search for its header, and a far cell nothing.
"""
