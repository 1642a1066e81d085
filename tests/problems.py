"""Short ways to write a problem down."""

from sofa import District, Plan, Problem
from sofa.formats.option_values import read_options
from sofa.formats.reading import parse_source
from tests.recordings import EXAMPLE


def problem_of(budget, *districts, unit=None):
    """Each district is a District, or a list of (cost, benefit)."""
    built = [
        each if isinstance(each, District) else District(str(n), [Plan(*plan) for plan in each])
        for n, each in enumerate(districts, start=1)
    ]
    return Problem(budget, built, unit)


def source_of(content, name="file", **options):
    data = content.encode() if isinstance(content, str) else content
    return parse_source(data, name, read_options(**options))


def parsed(content, name="file", **options):
    return source_of(content, name, **options).problem


def doubts_of(content, name="file", **options):
    return " ".join(map(str, source_of(content, name, **options).origin.doubts))


PUBLISHED = parsed(EXAMPLE.read_text())
