"""From a source and keywords to a job and a loaded document."""

from __future__ import annotations

import os
import re
import sys
from typing import NamedTuple, Protocol, TypeAlias, runtime_checkable

from . import _core
from ._errors import Error
from ._fonts import Fonts, default_fonts
from ._job import DEFAULT_LIMITS, Job
from ._layout import viewport
from ._options import Limits, Options, choice, given, number, positive, text, whole

MOMENT_DEFAULT, MOMENT_NONE, MOMENT_TIME = range(3)
# Nesting stays bounded, because the stack is.
RAISED_LIMITS = dict.fromkeys(DEFAULT_LIMITS, sys.maxsize) | {"nesting": 4096}
DECLARED_ENCODING = re.compile(r"""\A(\ufeff?<\?xml\s[^>]*?encoding\s*=\s*["'])[\w.-]+""")


@runtime_checkable
class Readable(Protocol):
    def read(self) -> str | bytes: ...


Source: TypeAlias = str | bytes | bytearray | memoryview | os.PathLike[str] | Readable


class Input(NamedTuple):
    data: bytes | None = None
    path: str | None = None


def from_memory(content: str | bytes | bytearray | memoryview) -> Input:
    if isinstance(content, str):
        # Text has been decoded already, whatever its declaration says.
        content = DECLARED_ENCODING.sub(r"\1UTF-8", content).encode(errors="surrogatepass")
    return Input(data=bytes(content))


def identify(source: Source, options: Options) -> Input:
    """A string with no "<" cannot be SVG, so it is a path, unless a stranger may have sent it."""
    if isinstance(source, os.PathLike):
        return Input(path=os.fsdecode(source))
    if isinstance(source, str) and source and "<" not in source:
        if options.get("untrusted"):
            raise Error("this is not SVG text; with untrusted=True, a path must be a pathlib.Path")
        return Input(path=source)
    if isinstance(source, str | bytes | bytearray | memoryview):
        return from_memory(source)
    if isinstance(source, Readable):
        return from_memory(source.read())
    raise TypeError(f"expected SVG text, bytes, a path or a file, not {type(source).__name__}")


def start_job(file: str | None, options: Options) -> Job:
    timeout, limits = 0.0, DEFAULT_LIMITS
    if options.get("untrusted"):
        timeout, preset = _core.UNTRUSTED
        limits = {name: value or limits[name] for name, value in zip(limits, preset)}
    if options.get("unlimited"):
        limits = RAISED_LIMITS
    own = given(dict(options.get("limits") or {}), Limits)
    return Job(file, positive(options, "timeout", timeout),
               [whole(own, name, sys.maxsize) or value for name, value in limits.items()],
               options.get("strict", False))


def choose_fonts(options: Options) -> Fonts:
    fonts, system = options.get("fonts"), bool(options.get("system_fonts", True))
    if isinstance(fonts, Fonts):
        if "system_fonts" in options:
            raise ValueError("system_fonts cannot go with a Fonts, which has its own `system`")
        return fonts
    if isinstance(fonts, str | bytes | bytearray | memoryview | os.PathLike):
        return Fonts(fonts, system=system)
    return Fonts(*fonts, system=system) if fonts else default_fonts(system)


def choose_moment(options: Options) -> tuple[int, float]:
    at = options.get("at", 0 if "fps" in options else None)
    if at is None:
        return MOMENT_DEFAULT, 0
    return (MOMENT_NONE, 0) if at == "none" else (MOMENT_TIME, number("at", at, least=0))


def choose_root(options: Options) -> bytes | None:
    root = options.get("resource_root", "" if options.get("untrusted") else None)
    if root:
        os.stat(os.path.join(root, ""))  # It raises unless there is such a folder.
    return None if root is None else os.fsencode(root)


def load(source: Source, options: Options, *, for_export: bool) -> tuple[Job, _core.DocumentHandle]:
    data, path = identify(source, options)
    job = start_job(path, options)
    if path is not None:
        # Python's own exceptions say best why a file cannot be read. A pipe can be read only once.
        with open(path, "rb") as file:
            data = None if file.seekable() else file.read()
    return job, _core.load(
        job, data, os.fsencode(path) if path and data is None else None, choose_root(options),
        choose_fonts(options)._handle, text(options, "stylesheet"), text(options, "accept_language"),
        positive(options, "dpi"), viewport(options),
        choice(options, "color_scheme", ("light", "dark")), text(options, "export_id"),
        choose_moment(options), for_export)
