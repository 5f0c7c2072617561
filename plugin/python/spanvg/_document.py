"""The package's entry points."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Iterator
from typing import Unpack, cast

from . import _core
from ._extent import bounds, find_extent, frame_times
from ._job import Job
from ._layout import Rect, lay_out
from ._load import Source, load, start_job
from ._options import FileOptions, LoadOptions, Options, PictureOptions, given, number
from ._output import choose_format, choose_movie, pdf_page, write_file, write_pdf

DEFAULT_FPS = 25


def render(source: Source, **options: Unpack[Options]) -> bytes:
    """Draws SVG text, bytes, a path or an open file, and returns a PNG file or another `format`.

        spanvg.render(svg, width=300)
        spanvg.render("diagram.svg", format="pdf")
        spanvg.render(upload, untrusted=True, format="gif", fps=25)

    help(spanvg.Options) lists the keywords.
    """
    chosen = given(options, Options)
    job, document = load(source, chosen, for_export=choose_format(chosen).image is None)
    return write_file(job, document, chosen)


def render_pages(sources: Iterable[Source], **options: Unpack[Options]) -> bytes:
    """Returns a PDF file with a page for each source. The keywords are those of render()."""
    if isinstance(sources, str | bytes):
        raise TypeError("expected several sources, such as a list")
    chosen = cast(Options, {"format": "pdf", **given(options, Options)})
    pages = (pdf_page(*load(source, chosen, for_export=True), chosen) for source in sources)
    # The timeout is for each page, so the file as a whole has none.
    job = start_job(None, chosen)
    job.deadline = None
    return write_pdf(job, pages, chosen)


class Document:
    """A loaded document. It never changes, so any number of threads may draw it at once.

    It takes the source of render(), and the keywords for loading and for bounds. Its methods take
    the other keywords, and may override the bounds.

    width, height: its natural size in pixels, which may be fractional.
    animated, loops: whether it moves, and whether it goes on for ever.
    duration: the seconds until it ends, or of one seamless loop.
    time: the moment that it shows, in seconds.
    """

    def __init__(self, source: Source, **options: Unpack[LoadOptions]) -> None:
        self._options = given(options, LoadOptions)
        job, handle = load(source, self._options, for_export=True)
        self._file = job.file
        self._hold(handle)

    def _hold(self, handle: _core.DocumentHandle) -> None:
        self._handle = handle
        self.width, self.height = _core.get_size(handle)
        self.animated, self.duration, self.loops, self.time, _ = _core.get_animation(handle)

    def _start(self, options: Options) -> tuple[Job, Options]:
        merged = cast(Options, {**self._options, **options})
        return start_job(self._file, merged), merged

    def __repr__(self) -> str:
        return f"<spanvg.Document {self._file or 'from memory'}, {self.width:g} x {self.height:g}>"

    @property
    def size(self) -> tuple[float, float]:
        """The natural width and height."""
        return self.width, self.height

    @property
    def ids(self) -> list[str]:
        """The ids that `export_id` can draw, such as the icons of a sprite sheet."""
        return _core.get_ids(self._handle)

    def bounds(self, id: str, *, ink: bool = False) -> Rect:
        """Returns an element's bounding box as (x, y, width, height), in pixels at the natural size.

        With `ink`, it contains all that the element paints, including strokes and filters.
        """
        return bounds(Job(self._file), self._handle, id, ink)

    def at(self, time: float) -> Document:
        """Returns the document as it is `time` seconds after its start, without parsing it again."""
        moment = copy.copy(self)
        job, moment._options = self._start({"at": number("time", time, least=0)})
        moment._hold(_core.at(job, self._handle, time))
        return moment

    def frames(self, fps: float = DEFAULT_FPS, duration: float | None = None) -> Iterator[Document]:
        """Yields the frames of a movie one at a time, from the moment given as `at` or from 0.

        The default duration is one loop, or up to the end, but at most 60 seconds.
        """
        movie = given({"fps": number("fps", fps), "duration": duration}, Options)
        job, options = self._start(movie)
        return map(self.at, frame_times(job, self._handle, choose_movie(options)))

    def render(self, **options: Unpack[FileOptions]) -> bytes:
        """Returns a PNG file, or one of another `format`."""
        job, merged = self._start(given(options, FileOptions))
        return write_file(job, self._handle, merged)

    def pixels(self, **options: Unpack[PictureOptions]) -> _core.Pixels:
        """Returns RGBA pixels, which numpy.asarray() and PIL.Image.fromarray() do not copy."""
        job, merged = self._start(given(options, PictureOptions))
        extent = find_extent(job, self._handle, merged)
        return _core.draw(job, lay_out(self._handle, extent, merged, whole_pixels=True))
