"""What the public functions say to the wrong kind of argument."""

import pytest

import sofa as package
from tests.recordings import EXAMPLE


@pytest.mark.parametrize("function", [package.solve, package.run, package.compare])
def test_a_path_is_no_problem(function):
    for path in (EXAMPLE, str(EXAMPLE)):
        with pytest.raises(package.InputError, match=r"sofa\.read_problem"):
            function(path)
