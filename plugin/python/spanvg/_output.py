"""The formats of file, and how a loaded document becomes each."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from . import _core
from ._extent import find_extent
from ._job import Job
from ._layout import Drawing, in_points, lay_out
from ._options import DEFAULT_DPI, Options, choice, is_physical, positive, whole

MAX_FPS = 1000


class Format(NamedTuple):
    image: int | None = None  # A spanvg_image_format, unless it is a vector format.
    has_movies: bool = False
    has_quality: bool = False
    pdf_version: int | None = None


FORMATS = {
    "png": Format(0, has_movies=True),
    "jpeg": Format(1, has_quality=True),
    "jpg": Format(1, has_quality=True),
    "webp": Format(2, has_movies=True, has_quality=True),
    "gif": Format(3, has_movies=True),
    "rgba": Format(4, has_movies=True),
    "svg": Format(),
    "pdf": Format(pdf_version=0),
    **{f"pdf1.{minor}": Format(pdf_version=10 + minor) for minor in range(4, 8)},
}


def choose_format(options: Options) -> Format:
    """Also refuses the options that do not go with the format."""
    name = str(options.get("format", "png")).lower()
    choice({"format": name}, "format", list(FORMATS))
    format = FORMATS[name]
    if "quality" in options and not format.has_quality:
        raise ValueError(f"quality is for jpeg and webp, not {name}")
    if "fps" in options and not format.has_movies:
        raise ValueError(f"fps needs a format with movies, not {name}; see Document.frames()")
    if "fps" in options and options.get("at") == "none":
        raise ValueError("fps cannot go with at='none'")
    if "duration" in options and "fps" not in options:
        raise ValueError("duration needs fps")
    return format


def choose_movie(options: Options) -> _core.Movie:
    """The frame rate of a still picture is 0."""
    fps, at = positive(options, "fps"), options.get("at")
    if fps > MAX_FPS:
        raise ValueError(f"fps must be at most {MAX_FPS}, not {fps:g}")
    return fps, 0 if at is None or isinstance(at, str) else at, positive(options, "duration")


def pdf_page(job: Job, document: _core.DocumentHandle, options: Options) -> tuple[Job, Drawing]:
    drawing = lay_out(document, find_extent(job, document, options), options, whole_pixels=False)
    return job, in_points(drawing, options)


def write_pdf(job: Job, pages: Iterable[tuple[Job, Drawing]], options: Options) -> bytes:
    version = choose_format(options).pdf_version
    if version is None:
        raise ValueError(f"only PDF has pages, not {options['format']}")
    return _core.write_pdf(job, pages, positive(options, "bitmap_dpi"), version)


def write_file(job: Job, document: _core.DocumentHandle, options: Options) -> bytes:
    format = choose_format(options)
    if format.pdf_version is not None:
        return write_pdf(job, [pdf_page(job, document, options)], options)
    movie = choose_movie(options)
    extent = find_extent(job, document, options, movie if "fps" in options else None)
    drawing = lay_out(document, extent, options, whole_pixels=format.image is not None)
    if format.image is None:
        physical = any(is_physical(options.get(name)) for name in ("width", "height", "page_width"))
        return _core.write_svg(job, drawing, positive(options, "bitmap_dpi"),
                               positive(options, "dpi", DEFAULT_DPI if physical else 0))
    return _core.write_image(job, drawing, format.image,
                             choice(options, "compression", ("fast", "small")),
                             whole(options, "quality", 100), positive(options, "dpi"), movie)
