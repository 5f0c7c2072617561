"""The part of a document that export_id and crop show.

The library's bounds hold all that might be painted, such as a filter's whole region. So crop also
draws a small trial picture, as the command does, and trims each side on which that is blank.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TypeAlias, cast

from . import _core
from ._errors import Error
from ._job import Job
from ._layout import Drawing, Rect, drawn_id
from ._options import Options

STILL_TRIAL_SIDE = 1024
MOVIE_TRIAL_SIDE = 512
# Small marks could vanish from a trial at a smaller scale. So can the very tip of a sharp corner,
# so a narrow margin is not trimmed.
MIN_TRIAL_SCALE = 1 / 16
MIN_TRIMMED_PIXELS = 3

Edges: TypeAlias = list[float]  # Left, top, right and bottom.


def bounds(job: Job, document: _core.DocumentHandle, id: str, ink: bool) -> Rect:
    try:
        return Rect(*_core.get_bounds(job, document, id, ink))
    except Error as error:
        error.message = f"#{id}: {error.message}"
        raise


def union(a: Edges, b: Edges) -> Edges:
    return [min(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3])]


def painted_edges(pixels: _core.Pixels) -> Edges | None:
    alpha, width = bytes(cast(memoryview, pixels))[3::4], pixels.width
    rows = [alpha[start:start + width] for start in range(0, len(alpha), width)]
    painted = [y for y, row in enumerate(rows) if row.count(0) < width]
    if not painted:
        return None
    return [width - max(len(row.lstrip(b"\0")) for row in rows), painted[0],
            max(len(row.rstrip(b"\0")) for row in rows), painted[-1] + 1]


def trim(job: Job, document: _core.DocumentHandle, id: str, ink: Edges, max_side: int) -> Edges:
    """The trial's scale is a power of two, so edges on whole pixels are found exactly."""
    width, height = ink[2] - ink[0], ink[3] - ink[1]
    fit = max_side / max(width, height)
    if not MIN_TRIAL_SCALE <= fit < math.inf:
        return ink
    scale = 2.0 ** math.floor(math.log2(fit))
    left, top = math.floor(ink[0] * scale), math.floor(ink[1] * scale)
    trial = Drawing(document, (0, 0, int(width * scale) + 2, int(height * scale) + 2),
                    (scale, scale, -left, -top), id, threads=1)
    painted = painted_edges(_core.draw(job, trial))
    if not painted:
        return ink
    found = (origin + edge for origin, edge in zip((left, top, left, top), painted))
    return [new / scale if abs(new - old * scale) > MIN_TRIMMED_PIXELS else old
            for old, new in zip(ink, found)]


def frame_times(job: Job, document: _core.DocumentHandle, movie: _core.Movie) -> Iterator[float]:
    """They are rounded, because a sum such as 1 + 9 / 25 falls just short of 1.36."""
    fps, start, _ = movie
    count = _core.count_frames(job, document, movie)
    return (round(start + number / fps, 9) for number in range(count))


def distinct_frames(job: Job, document: _core.DocumentHandle,
                    movie: _core.Movie) -> Iterator[_core.DocumentHandle]:
    next_change = 0.0
    for time in frame_times(job, document, movie):
        if time >= next_change:
            frame = _core.at(job, document, time)
            *_, next_change = _core.get_animation(frame)
            yield frame


def find_extent(job: Job, document: _core.DocumentHandle, options: Options,
                movie: _core.Movie | None = None) -> Rect:
    """In a movie, the extent holds every frame."""
    id = drawn_id(options)
    if id is None:
        return Rect(0, 0, *_core.get_size(document))
    extent = [math.inf, math.inf, -math.inf, -math.inf]
    for frame in distinct_frames(job, document, movie) if movie else [document]:
        x, y, width, height = bounds(job, frame, id, ink=True)
        ink = [x, y, x + width, y + height]
        if width > 0 and height > 0 and union(extent, ink) != extent:
            if options.get("crop"):
                ink = trim(job, frame, id, ink, MOVIE_TRIAL_SIDE if movie else STILL_TRIAL_SIDE)
            extent = union(extent, ink)
    left, top, right, bottom = extent
    if left < right and top < bottom:
        return Rect(left, top, right - left, bottom - top)
    raise Error(f"#{id}: the element draws nothing" if "export_id" in options
                else "nothing is drawn, so there is nothing to crop to", job.file)
