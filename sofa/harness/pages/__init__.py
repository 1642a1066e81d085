"""One printed page: reading it, and holding it to the 1981 program and to the optimum.

Start at printout.py, which is `sofa compare --printout`. It takes a page through these steps:

- page.py finds its table, with carriage.py. data_page.py does the same for CSV and JSON.
- damage.py adds what can be read of the rows that a scanner has damaged.
- spending.py finds the plans that have the page's costs.
- judge.py compares it, with the allowances of ties.py and machine_dependence.py.

The outcome is a `PrintoutCheck`, in check.py. pairing.py decides which deck a page belongs to.
"""
