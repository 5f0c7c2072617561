"""Font collections."""

import functools
import os
from typing import TypeAlias

from . import _core
from ._job import Job

FontSource: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview


class Fonts:
    """Fonts that any number of documents and threads can share, so that each is read once.

    A source is the path of a font file or a folder of them, or the bytes of a font file. These take
    precedence over the system's fonts, which `system=False` leaves out.
    """

    def __init__(self, *sources: FontSource, system: bool = True) -> None:
        self._handle = _core.create_fonts(system)
        for source in sources:
            if isinstance(source, bytes | bytearray | memoryview):
                _core.add_font_data(Job(), self._handle, bytes(source))
            else:
                # The file is opened later, by when the working folder may have changed.
                path = os.path.abspath(source)
                os.stat(path)
                _core.add_font_path(Job(path), self._handle, os.fsencode(path), os.path.isdir(path))


@functools.cache
def default_fonts(system: bool) -> Fonts:
    return Fonts(system=system)
