"""Exceptions and warnings."""


class Located(Exception):
    """`file` and `line` are None where there is no such thing."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.message, self.file, self.line = message, file, line

    def __str__(self) -> str:
        if self.line:
            return f"{self.file or '<memory>'}:{self.line}: {self.message}"
        return f"{self.file}: {self.message}" if self.file else self.message


class Error(Located):
    """A document or a font could not be read or drawn. It has a `message`, `file` and `line`."""


class LimitError(Error):
    """A limit was exceeded. `limit` is its key in Limits, or None if it cannot be changed."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None,
                 limit: str | None = None) -> None:
        super().__init__(message, file, line)
        self.limit = limit


class Timeout(Error):
    """The timeout ran out."""


class RenderWarning(Located, UserWarning):
    """Something was skipped or substituted. It has a `message`, `file` and `line`."""


# Tracebacks and pickles then use the public names.
for _class in Error, LimitError, Timeout, RenderWarning:
    _class.__module__ = "spanvg"
