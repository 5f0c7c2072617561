"""The keywords, and checks of their values. A keyword that is None counts as absent."""

import math
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import Any, Literal, TypeAlias, TypedDict, cast

from ._fonts import Fonts, FontSource

Length: TypeAlias = float | str  # Pixels, or a number and a unit such as "10cm".

DEFAULT_DPI = 96
UNITS_PER_INCH = {"in": 1, "cm": 2.54, "mm": 25.4, "pt": 72, "pc": 6}


class Limits(TypedDict, total=False):
    """Bounds on the resources of one call, as spanvg_limits in the C API."""

    input_bytes: int
    elements: int
    nesting: int
    entity_bytes: int
    output_side: int
    memory_bytes: int


class CommonOptions(TypedDict, total=False):
    """What a Document is made with holds for its methods too, unless they are told otherwise."""

    export_id: str | None
    timeout: float | None
    untrusted: bool
    unlimited: bool
    limits: Limits | None
    strict: bool


class LoadOnlyOptions(TypedDict, total=False):
    stylesheet: str | None
    accept_language: str | None
    color_scheme: Literal["light", "dark"] | None
    dpi: float | None
    viewport: tuple[float, float] | None
    at: float | Literal["none"] | None
    fonts: Fonts | Iterable[FontSource] | None
    system_fonts: bool
    resource_root: str | os.PathLike[str] | None


class LoadOptions(LoadOnlyOptions, CommonOptions):
    pass


class PictureOptions(CommonOptions, total=False):
    width: Length | None
    height: Length | None
    keep_aspect_ratio: bool
    zoom: float | None
    page_width: Length | None
    page_height: Length | None
    left: Length | None
    top: Length | None
    crop: bool
    region: tuple[int, int, int, int] | None
    background: str | None
    antialias: Literal["exact", "fast", "seamless", "none"] | None
    threads: int | None


class FileOptions(PictureOptions, total=False):
    format: str | None
    quality: int | None
    compression: Literal["fast", "small"] | None
    bitmap_dpi: float | None
    fps: float | None
    duration: float | None


class Options(LoadOnlyOptions, FileOptions):
    """The keywords of render(). Each means what the command's flag of that name does.

    Loading: stylesheet (CSS text), accept_language, color_scheme, dpi, viewport, at, fonts,
        system_fonts, resource_root
    The picture: width, height, keep_aspect_ratio, zoom, page_width, page_height, left, top,
        export_id, crop, region, background, antialias, threads
    The file: format, quality, compression, bitmap_dpi, fps, duration
    Bounds: timeout, untrusted, unlimited, limits, strict
    """


def given(options: Mapping[str, object], known: type) -> Options:
    """Refuses a keyword that the TypedDict `known` lacks, and drops those that are None."""
    for name in options.keys() - known.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    return cast(Options, {name: value for name, value in options.items() if value is not None})


def number(name: str, value: object, least: float = -math.inf) -> float:
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not math.isfinite(value):
        raise ValueError(f"{name} must be finite, not {value!r}")
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value!r}")
    return float(value)


def above_zero(name: str, value: object) -> float:
    result = number(name, value)
    if result <= 0:
        raise ValueError(f"{name} must be positive, not {value!r}")
    return result


def positive(options: Mapping[str, object], name: str, default: float = 0) -> float:
    return above_zero(name, options[name]) if name in options else default


def whole(options: Mapping[str, object], name: str, most: int) -> int:
    """Returns 0, which stands for the library's default, if the option is absent."""
    value: Any = options.get(name, 0)
    if name in options and (positive(options, name) % 1 or value > most):
        raise ValueError(f"{name} must be a whole number from 1 to {most}, not {value!r}")
    return int(value)


def text(options: Mapping[str, object], name: str) -> str | None:
    value = options.get(name)
    if value is None or isinstance(value, str):
        return value
    raise TypeError(f"{name} must be a str, not {type(value).__name__}")


def choice(options: Mapping[str, object], name: str, names: Sequence[str]) -> int:
    """Returns the enumerator, given its names in the library's order. The first is the default."""
    value = options.get(name, names[0])
    if value not in names:
        raise ValueError(f"{name} must be one of {', '.join(names)}, not {value!r}")
    return names.index(value)


def is_physical(value: object) -> bool:
    return isinstance(value, str) and value[-2:] in UNITS_PER_INCH


def length(options: Mapping[str, object], name: str, default: float) -> float:
    """Returns a length in pixels. Only `left` and `top` may be 0 or less."""
    if name not in options:
        return default
    value = options[name]
    if isinstance(value, str):
        match = re.fullmatch(r"([-+]?(?:\d+\.?\d*|\.\d+))(px|in|cm|mm|pt|pc|)", value)
        if not match:
            raise ValueError(f"{name} must be a length such as 300 or '10cm', not {value!r}")
        value = float(match[1])
        if match[2] in UNITS_PER_INCH:
            value = value / UNITS_PER_INCH[match[2]] * positive(options, "dpi", DEFAULT_DPI)
    return number(name, value) if name in ("left", "top") else above_zero(name, value)
