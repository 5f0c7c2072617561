"""The size of the output and the picture's place on it, by the rules of the command."""

from __future__ import annotations

import math
import operator
from typing import NamedTuple

from . import _core
from ._options import DEFAULT_DPI, Options, above_zero, choice, length, positive, text, whole

ROOT_ID = ":root"
POINTS_PER_INCH = 72
MAX_THREADS = 1024
# Sizes are rounded up, but one that exceeds an integer only by rounding error must not gain a pixel.
ROUNDING_SLACK = 1e-6


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float


class Drawing(NamedTuple):
    document: _core.DocumentHandle
    region: tuple[int, int, float, float]  # Of the output: left, top, width and height.
    transform: tuple[float, float, float, float]  # The scale and then the shift, each in x and y.
    id: str | None
    background: str | None = None
    antialias: int = 0
    threads: int = 0


def drawn_id(options: Options) -> str | None:
    id = text(options, "export_id")
    return ROOT_ID if id is None and options.get("crop") else id


def viewport(options: Options) -> tuple[float, float]:
    """A width and a height are the viewport too, unless other options make them only bounds."""
    if "viewport" in options:
        width, height = options["viewport"] or (0, 0)
        return above_zero("viewport", width), above_zero("viewport", height)
    if options.get("keep_aspect_ratio") or "zoom" in options or drawn_id(options):
        return 0, 0
    return length(options, "width", 0), length(options, "height", 0)


def choose_scale(options: Options, source: Rect) -> tuple[float, float]:
    x = length(options, "width", math.inf) / source.width
    y = length(options, "height", math.inf) / source.height
    sides = ("width" in options) + ("height" in options)
    if "zoom" in options or sides == 0:
        # The width and height then only ever shrink the picture.
        zoom = positive(options, "zoom", 1)
        x, y = min(x, zoom), min(y, zoom)
    elif sides == 1:
        x = y = min(x, y)
    return (min(x, y), min(x, y)) if options.get("keep_aspect_ratio") else (x, y)


def choose_region(options: Options, width: float, height: float) -> tuple[int, int, float, float]:
    """A region is cut where the page ends."""
    if "region" not in options:
        return 0, 0, width, height
    region = tuple(map(operator.index, options["region"] or ()))
    if len(region) != 4 or min(region[:2]) < 0 or min(region[2:]) <= 0:
        raise ValueError(f"region must be (x, y, width, height) in pixels, not {region}")
    x, y = region[:2]
    if x >= width or y >= height:
        raise ValueError(f"the region lies outside the picture's {width:.0f} x {height:.0f} pixels")
    return x, y, min(region[2], width - x), min(region[3], height - y)


def round_up(side: float) -> float:
    return max(1, math.ceil(side - ROUNDING_SLACK)) if math.isfinite(side) else side


def lay_out(document: _core.DocumentHandle, source: Rect, options: Options, *,
            whole_pixels: bool) -> Drawing:
    """Places `source`, which is the part of the document to show."""
    if ("page_width" in options) != ("page_height" in options):
        raise ValueError("page_width and page_height go together")
    x, y = choose_scale(options, source)
    width = length(options, "page_width", source.width * x)
    height = length(options, "page_height", source.height * y)
    if whole_pixels:
        width, height = round_up(width), round_up(height)
    shift = length(options, "left", 0) - source.x * x, length(options, "top", 0) - source.y * y
    return Drawing(document, choose_region(options, width, height), (x, y, *shift),
                   drawn_id(options), text(options, "background"),
                   choice(options, "antialias", ("exact", "fast", "seamless", "none")),
                   whole(options, "threads", MAX_THREADS))


def in_points(drawing: Drawing, options: Options) -> Drawing:
    scale = POINTS_PER_INCH / positive(options, "dpi", DEFAULT_DPI)
    left, top, width, height = drawing.region
    a, d, e, f = drawing.transform
    return drawing._replace(region=(0, 0, width * scale, height * scale),
                            transform=(a * scale, d * scale, (e - left) * scale, (f - top) * scale))
