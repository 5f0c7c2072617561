"""The bounds on one piece of work, and what becomes of the library's messages during it."""

import inspect
import os
import sys
import threading
import time
import warnings
from collections.abc import Sequence
from enum import IntEnum

from ._errors import Error, LimitError, RenderWarning, Timeout

# In the order of spanvg_limits and spanvg_limit. The memory limit is the library's default, spelt
# out because it also bounds the output, which the library does not hold.
DEFAULT_LIMITS = {"input_bytes": 0, "elements": 0, "nesting": 0, "entity_bytes": 0,
                  "output_side": 0, "memory_bytes": min(2 << 30, sys.maxsize)}
LIMIT_NAMES = dict(enumerate(DEFAULT_LIMITS, start=2))


class Status(IntEnum):
    """Those values of spanvg_status that do not become a plain Error."""

    OK = 0
    ARGUMENT = 1
    MEMORY = 2
    LIMIT = 5
    TIMEOUT = 8


def caller_level() -> int:
    """Returns the stacklevel at which its caller's warning points to the package's user."""
    level, frame = 0, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level


class Job:
    """One or more calls of the library that share a deadline. _core calls its methods."""

    def __init__(self, file: str | None = None, timeout: float = 0,
                 limits: Sequence[int] = tuple(DEFAULT_LIMITS.values()),
                 strict: bool = False) -> None:
        self.file, self.limits, self.strict = file, limits, strict
        self.deadline = time.monotonic() + timeout if timeout else None
        self.warned: set[str] = set()

    def settings(self) -> tuple[bool, float, Sequence[int]]:
        # To the library, a timeout of 0 is none.
        timeout = 0 if self.deadline is None else max(self.deadline - time.monotonic(), 1e-9)
        return threading.get_ident() == threading.main_thread().ident, timeout, self.limits

    def report(self, status: int, limit: int, message: bytes, file: bytes, line: int) -> None:
        """Issues a warning if the status is OK, and otherwise raises the failure."""
        text = message.decode(errors="replace")
        what = text, os.fsdecode(file) or self.file, line or None
        match status:
            case Status.OK if not self.strict:
                if text not in self.warned:
                    self.warned.add(text)
                    warnings.warn(RenderWarning(*what), stacklevel=caller_level())
            case Status.ARGUMENT:
                raise ValueError(text)
            case Status.MEMORY:
                raise MemoryError(text)
            case Status.LIMIT:
                raise LimitError(*what, limit=LIMIT_NAMES.get(limit))
            case Status.TIMEOUT:
                raise Timeout(*what)
            case _:
                raise Error(*what)
