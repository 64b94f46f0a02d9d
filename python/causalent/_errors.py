"""What the package raises."""


class Error(Exception):
    """The command is missing, or has failed. The other errors derive from this one."""

    __module__ = "causalent"


class InputError(Error, ValueError):
    """Bad input: what the command answers with exit code 2.

    `file` and `line` are None where the fault has no such place. An input that is in no file has a name in angle
    brackets, such as <spec> or <data>. `cause` is the message without the place.
    """

    __module__ = "causalent"

    def __init__(self, message: str, file: str | None = None, line: int | None = None, cause: str = "") -> None:
        super().__init__(message)
        self.file = file
        self.line = line
        self.cause = cause or message


class StoppedError(Error, AttributeError):
    """An answer was asked of a run that was stopped before it had one."""

    __module__ = "causalent"
