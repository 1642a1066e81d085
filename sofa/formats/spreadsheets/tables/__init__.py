"""From rows of cells, in delimited text or a worksheet, to districts and plans.

    Sheet -> survey (every guess) -> Account -> Draft (no guess)

Start at survey.py, which calls each check in turn. A check gives a `Note` where the wording and the
figures agree, a `Doubt` where only one of them suggests something, and a `Refusal` where the table
makes no sense as written. It offers an option only if that is known to lead to the table's problem.
"""
