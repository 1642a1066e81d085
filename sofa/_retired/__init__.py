"""Names that release 1.0.0 offered, and that nothing of ours uses any more.

Only `sofa._moved` leads here. Where today's code does the same job, these hand it on.
"""
