"""The page of `sofa explore`: a run that one can step through.

Every figure on it is worked out in Python and stored in the page. The script only shows them.
"""
