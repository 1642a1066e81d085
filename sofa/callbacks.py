"""How work below the command line, which never prints, tells its caller what is happening."""

from collections.abc import Callable

OnNote = Callable[[str], object]  # is given a sentence, such as what was assumed about a file
OnProgress = Callable[[int, int], object]  # is told how much is done, and of how much


def ignore(*_: object) -> None:
    """The default for any callback."""
