"""From rows of cells, in delimited text or a worksheet, to districts and plans.

    Sheet -> survey (every guess) -> Account (frozen) -> build (no guess) -> Draft

Start at survey.py, which calls each step in turn. A step returns what it found, and changes
nothing: a `Note` where the wording and the figures agree, a `Doubt` where only one of them suggests
something, and a `Refusal` where the table makes no sense as written.
"""
