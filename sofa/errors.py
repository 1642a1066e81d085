"""The errors that a user can cause. The command line shows each as one message and exits 2."""


class SofaError(Exception):
    """Any error that rams-sofa raises on purpose."""


class InputError(SofaError, ValueError):
    """A file, value or option that cannot be used. The message names the place and the cause."""


class TooLargeError(SofaError):
    """A sound problem that passes a stated limit."""

    @property
    def reason(self) -> str:
        """Completes "It stopped because ..."."""
        return str(self)
