"""Judging somebody else's version of the 1981 program. docs/ports.md gives the rules.

Start at verifier.py. It takes decks from probes.py, edges.py and drawn.py, has session.py run the
port on them, and holds each page to a standard with judge.py. verdict.py then has the one table
that decides the verdict.
"""
