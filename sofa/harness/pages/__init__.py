"""One printed page: reading it, and holding it to the 1981 program and to the optimum.

Start at printout.py, which is `sofa compare --printout`. page.py and data_page.py read the page,
and judge.py compares it, with the allowances of ties.py and machine_dependence.py.
"""
