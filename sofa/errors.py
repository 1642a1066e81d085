"""The errors that a user can cause. The command line shows each as one message and exits 2."""


class SofaError(Exception):
    """Any error that rams-sofa raises on purpose."""

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle it without calling __init__ again, whose arguments differ from class to class."""
        return _restored, (type(self), self.args), vars(self)


def _restored(kind: type[SofaError], args: tuple[object, ...]) -> SofaError:
    return kind.__new__(kind, *args)


class InputError(SofaError, ValueError):
    """A file, value or option that cannot be used. The message names the place and the cause."""


class TooLargeError(SofaError):
    """A sound problem that passes a stated limit."""

    @property
    def reason(self) -> str:
        """Completes "It stopped because ..."."""
        return str(self)
