"""Files made to exhaust a renderer, and the outcomes that are acceptable for each.

A correct picture is 100 pixels square and lime at its centre. Where the feature under attack has a
defined result, the lime depends on it. Otherwise a lime disc is drawn last, which shows that the
rest of the document survived.
"""

import gzip
import math
import random
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import documents
import pngfile
from documents import image, svg

LIME = (0, 255, 0, 255)
FULL = "width='100' height='100'"
SQUARE = f"<rect {FULL} fill='lime'/>"
SURVIVOR = "<circle cx='50' cy='50' r='9' style='fill:lime!important'/>"


@dataclass(frozen=True)
class Case:
    make: Callable[[], bytes]
    may_refuse: bool = True


def square(attributes: str) -> str:
    return f"<rect {FULL} fill='lime' {attributes}/>"


def chain(link: str, levels: int) -> str:
    """Copies of `link` with THIS for 1 up to `levels`, and LAST for one less."""
    return "".join(
        link.replace("THIS", str(i)).replace("LAST", str(i - 1)) for i in range(1, levels + 1)
    )


def with_entities(declarations: str, text: str) -> bytes:
    return svg(f"<text>{text}</text>{SURVIVOR}", prolog=f"<!DOCTYPE svg [{declarations}]>")


def packed(body: str, unit: str, count: int, side: int = 100) -> bytes:
    """A gzipped document with about `count` of `unit` for the | in `body`, as one member repeated."""
    head, tail = svg(body, side).split(b"|")
    each = min(count, 2**24 // len(unit))
    member = gzip.compress(unit.encode() * each)
    return gzip.compress(head) + member * round(count / each) + gzip.compress(tail)


def long_path(unit: str, count: int, attributes: str = "") -> bytes:
    return packed(f"<path {attributes} d='M0 0|'/>{SURVIVOR}", unit, count)


def rotated_markers(count: int) -> bytes:
    dice = random.Random(1)
    points = " ".join(f"{dice.uniform(0, 100):.2f},{dice.uniform(0, 100):.2f}" for _ in range(count))
    marker = "<marker id='m' orient='auto'><path d='M0 0L3 1 0 2z'/></marker>"
    return svg(f"{marker}<polyline fill='none' marker-mid='url(#m)' points='{points}'/>{SURVIVOR}")


def random_polygon(count: int) -> bytes:
    dice = random.Random(1)
    points = " ".join(f"{dice.uniform(0, 500):.2f},{dice.uniform(0, 500):.2f}" for _ in range(count))
    return svg(f"<polygon points='{points}'/>{SURVIVOR}", 500)


def nested(opening: str, inner: str, closing: str, depth: int) -> str:
    return opening * depth + inner + closing * depth


def styled(sheet: str, body: str = "") -> bytes:
    return svg(f"<style>{sheet}</style>{body}{SURVIVOR}")


def filtered(primitives: str, region: str = "") -> bytes:
    return svg(f"<filter id='f' {region}>{primitives}</filter>" + square("filter='url(#f)'"))


def beside_filter(primitives: str) -> bytes:
    """For results that are hard to state: the lime comes after them, through the same filter."""
    merge = "<feMerge><feMergeNode in='r'/><feMergeNode in='SourceGraphic'/></feMerge>"
    return filtered(f"{primitives}<feOffset result='r'/>{merge}")


def pattern_chain() -> bytes:
    tile = f"patternUnits='userSpaceOnUse' {FULL}"
    link = f"<pattern id='pTHIS' {tile}>" + f"<rect {FULL} fill='url(#pLAST)'/>" * 10 + "</pattern>"
    first = f"<pattern id='p0' {tile}>{SQUARE}</pattern>"
    return svg(f"{first}{chain(link, 12)}<rect {FULL} fill='url(#p12)'/>")


def marker_chain() -> bytes:
    line = "<path d='M0 0" + "h.001" * 11 + "' marker-mid='url(#mLAST)'/>"
    link = f"<marker id='mTHIS' overflow='visible'>{line}</marker>"
    first = f"<marker id='m0' overflow='visible'>{SQUARE}</marker>"
    return svg(first + chain(link, 12) + line.replace("LAST", "12"))


def effect_chain(tag: str, attribute: str) -> bytes:
    """Masks or clips, each of ten shapes that use the one before."""
    shape = f"<circle cx='50' cy='50' r='40' fill='#fff' {attribute}='url(#eLAST)'/>"
    first = f"<{tag} id='e0'><rect {FULL} fill='#fff'/></{tag}>"
    links = chain(f"<{tag} id='eTHIS'>{shape * 10}</{tag}>", 12)
    return svg(first + links + square(f"{attribute}='url(#e12)'"))


def use_chain(levels: int, leaf: str = SQUARE, side: int = 100) -> bytes:
    links = chain("<g id='uTHIS'>" + "<use href='#uLAST'/>" * 10 + "</g>", levels)
    return svg(f"<defs><g id='u0'>{leaf}</g>{links}</defs><use href='#u{levels}'/>", side)


def filter_image_chain() -> bytes:
    inputs = "".join(f"<feImage href='#rLAST' result='i{i}'/>" for i in range(10))
    merge = "".join(f"<feMergeNode in='i{i}'/>" for i in range(10))
    link = f"<filter id='fTHIS'>{inputs}<feMerge>{merge}</feMerge></filter>"
    link += square("id='rTHIS' filter='url(#fTHIS)'")
    return svg("<defs>" + square("id='r0'") + chain(link, 12) + "</defs><use href='#r12'/>")


def svg_in_svg() -> bytes:
    file = svg(SQUARE)
    for _ in range(25):
        file = svg(image(file, "svg+xml"))
    return file


CYCLES = {
    "use": "<g id='a'><use href='#b'/></g><g id='b'><use href='#a'/></g><use id='c' href='#c'/>",
    "gradient": "<linearGradient id='a' href='#b'/><radialGradient id='b' href='#a'/>"
    + square("stroke='url(#a)'"),
    "pattern": "<pattern id='a' href='#b' width='1' height='1'/><pattern id='b' href='#a'>"
    + square("stroke='url(#a)'")
    + "</pattern>"
    + square("stroke='url(#a)'"),
    "marker": "<marker id='a'><path d='M0 0h1' marker-end='url(#a)'/></marker>"
    "<path d='M0 0h9' marker-end='url(#a)'/>",
    "clip": "<clipPath id='a' clip-path='url(#a)'>"
    + square("clip-path='url(#a)'")
    + "</clipPath>"
    + square("clip-path='url(#a)'"),
    "mask": "<mask id='a' mask='url(#a)'>"
    + square("mask='url(#a)'")
    + "</mask>"
    + square("mask='url(#a)'"),
    "filter": "<filter id='a' href='#a'><feImage href='#b'/></filter>"
    + square("id='b' filter='url(#a)'"),
    "text": "<text id='a'><tref href='#a'/><textPath href='#a'>a</textPath></text>",
    "glyph": "<font horiz-adv-x='9'><font-face font-family='a'/><glyph unicode='a'>"
    "<text font-family='a'>a</text></glyph></font><text font-family='a' y='9'>a</text>",
    "var": "<rect width='9' height='9' style='--a:var(--b);--b:var(--a);fill:var(--a)'/>",
    "file": f"<style>@import 'in.svg';</style><image {FULL} href='in.svg'/>"
    "<g id='a'><use href='in.svg#a'/></g>",
}

HUGE_REGION = "filterUnits='userSpaceOnUse' x='-1e9' y='-1e9' width='2e9' height='2e9'"
HUGE_GIF = b"GIF89a\xff\xff\xff\xff\x80\0\0\0\0\0\0\0\0,\0\0\0\0\xff\xff\xff\xff\0\x02\x02D\x01\0;"
HUGE_JPEG = (
    b"\xff\xd8\xff\xdb\0C\0" + b"\1" * 64 + b"\xff\xc2\0\x0b\x08\xff\0\xff\0\1\1\x11\0"
    b"\xff\xda\0\x08\1\1\0\0\0\0\0\xff\xd9"
)


def wild_numbers(number: str) -> bytes:
    shapes = (
        "<path d='M9 9LN 9CN -N -N N 9 NAN N N 1 1 9 20z' stroke='red' stroke-linejoin='round'/>"
        "<circle cx='N' r='N' stroke='red' stroke-width='N'/><rect width='N' height='N' rx='N'/>"
        "<path d='M0 0h9v9' transform='scale(N) rotate(N)' stroke='red' stroke-miterlimit='N'/>"
        "<path d='M0 0h90' stroke='red' stroke-dasharray='N 1' stroke-dashoffset='N'/>"
        "<radialGradient id='g' r='N' fx='N' spreadMethod='repeat'><stop/><stop offset='1'/>"
        "</radialGradient><pattern id='p' width='N' height='N'><circle r='N'/></pattern>"
        "<rect width='30' height='30' fill='url(#g)' stroke='url(#p)'/>"
        "<text x='N' font-size='N'>a</text><svg viewBox='0 0 N N'><circle r='N'/></svg>"
    )
    return svg(shapes.replace("N", number) + SURVIVOR)


def folded_mesh() -> bytes:
    """Ten thousand patches, each folded over the whole picture."""
    sides = "<stop path='C300 0 -200 100 50 50'/><stop path='C0 300 100 -200 50 50'/>" * 2
    rows = ("<meshrow>" + f"<meshpatch>{sides}</meshpatch>" * 100 + "</meshrow>") * 100
    mesh = f"<meshgradient id='m' gradientUnits='userSpaceOnUse'>{rows}</meshgradient>"
    return svg(f"{mesh}<rect {FULL} fill='url(#m)'/>{SURVIVOR}")


def many_stops() -> bytes:
    stops = "<stop stop-color='lime'/>" * 100_000
    shapes = chain(square("style='fill:url(#g)' opacity='.9THIS'"), 50_000)
    return svg(f"<linearGradient id='g'>{stops}</linearGradient>{shapes}")


def label(content: str) -> bytes:
    block = f"<div xmlns='http://www.w3.org/1999/xhtml'>{content}</div>"
    return svg(f"<foreignObject {FULL}>{block}</foreignObject>{SURVIVOR}")


def texts(count: int, words: int, attributes: str = "") -> bytes:
    return svg(f"<text y='9' {attributes}>{'abcdefgh ' * words}</text>" * count + SURVIVOR)


HOSTILE: dict[str, Case] = {
    "entities-exponential": Case(
        lambda: with_entities(
            "<!ENTITY e0 'ha'>" + chain(f"<!ENTITY eTHIS '{'&eLAST;' * 10}'>", 12), "&e12;"
        )
    ),
    "entities-quadratic": Case(
        lambda: with_entities(f"<!ENTITY e '{'a' * 100_000}'>", "&e;" * 100_000)
    ),
    "gzip-bomb": Case(lambda: packed(f"|{SQUARE}", " ", 2**31)),
    "gzip-dense-path": Case(lambda: long_path("h1", 100_000_000)),
    "chain-use": Case(lambda: use_chain(12)),
    "chain-use-within-limit": Case(lambda: use_chain(6)),
    "chain-pattern": Case(pattern_chain),
    "chain-marker": Case(marker_chain),
    "chain-mask": Case(lambda: effect_chain("mask", "mask")),
    "chain-clip": Case(lambda: effect_chain("clipPath", "clip-path")),
    "chain-feimage": Case(filter_image_chain),
    "chain-var": Case(
        lambda: styled(
            f"svg{{--v0:red;{chain('--vTHIS:' + 'var(--vLAST) ' * 10 + ';', 30)}fill:var(--v30)}}"
        )
    ),
    **{
        f"cycle-{name}": Case(partial(svg, body + SURVIVOR), may_refuse=False)
        for name, body in CYCLES.items()
    },
    "nesting-xml": Case(lambda: svg(nested("<g>", SQUARE, "</g>", 1_000_000))),
    "nesting-layers": Case(
        lambda: svg(nested(f"<g style='isolation:isolate'>{SURVIVOR}", SQUARE, "</g>", 1000)),
        may_refuse=False,
    ),
    "nesting-use": Case(
        lambda: svg(
            f"<defs><g id='u0'>{SQUARE}</g>"
            + chain("<use id='uTHIS' href='#uLAST'/>", 100_000)
            + "</defs><use href='#u100000'/>"
        )
    ),
    "nesting-images": Case(svg_in_svg),
    "nesting-css": Case(lambda: styled(nested("@media all{", "g{fill:red}", "}", 500_000))),
    "nesting-selector": Case(lambda: styled(nested(":not(", "g", ")", 500_000) + "{fill:red}")),
    "nesting-calc": Case(
        lambda: styled(f"circle{{stroke-width:{nested('calc(', '1px', ')', 500_000)}}}")
    ),
    "dashes-tiny": Case(
        lambda: svg(f"<path d='M0 9h100' stroke='red' stroke-dasharray='1e-9'/>{SURVIVOR}")
    ),
    "dashes-huge-path": Case(
        lambda: svg(
            "<path d='M-1e9 50H1e9' stroke='lime' stroke-width='9' stroke-dasharray='.01'"
            " stroke-linecap='square'/>"
        )
    ),
    "dashes-wide-caps": Case(
        lambda: svg(
            f"<path d='M0 0{'L99 99 0 0' * 30}' stroke='lime' stroke-width='900'"
            " stroke-dasharray='.005' stroke-linecap='round'/>"
        )
    ),
    "filter-region": Case(
        lambda: filtered("<feGaussianBlur stdDeviation='2'/>", HUGE_REGION), may_refuse=False
    ),
    "filter-blur": Case(
        lambda: filtered(
            "<feFlood flood-color='lime'/><feGaussianBlur stdDeviation='1e6'/>", HUGE_REGION
        )
    ),
    "filter-morphology": Case(lambda: filtered("<feMorphology operator='dilate' radius='1e9'/>")),
    "filter-kernel": Case(
        lambda: beside_filter(f"<feConvolveMatrix order='999' kernelMatrix='{'1 ' * 999**2}'/>")
    ),
    "filter-octaves": Case(
        lambda: beside_filter("<feTurbulence baseFrequency='.1' numOctaves='2000000000'/>")
    ),
    "filter-primitives": Case(lambda: beside_filter("<feGaussianBlur stdDeviation='3'/>" * 10**5)),
    "size-png": Case(lambda: svg(image(pngfile.encode(900_000, 900_000, [b"\0"])) + SURVIVOR)),
    "size-gif": Case(lambda: svg(image(HUGE_GIF, "gif") + SURVIVOR)),
    "size-jpeg": Case(lambda: svg(image(HUGE_JPEG, "jpeg") + SURVIVOR)),
    "size-output": Case(lambda: svg(SQUARE, side=10**9)),
    "size-pattern": Case(
        lambda: svg(
            f"<pattern id='p' width='1e7' height='1e7'>{SQUARE}</pattern>"
            f"<rect {FULL} fill='url(#p)'/>"
        ),
        may_refuse=False,
    ),
    "numbers-nan": Case(lambda: wild_numbers("NaN"), may_refuse=False),
    "numbers-infinite": Case(lambda: wild_numbers("1e999")),
    "numbers-1e30": Case(lambda: wild_numbers("1e30")),
    "numbers-squashed": Case(
        lambda: svg(
            "<circle r='1e30' transform='scale(1 1e-29) rotate(64)' stroke='red'/>"
            f"<circle r='1e30' stroke='red' stroke-miterlimit='1e38'/>{SURVIVOR}"
        ),
        may_refuse=False,
    ),
    "numbers-wide-pen": Case(
        lambda: svg(
            "<path d='M0 0h9L0 5' stroke='red' stroke-width='1e200' stroke-linejoin='round'/>"
            + SURVIVOR
        ),
        may_refuse=False,
    ),
    "selector-descendants": Case(
        lambda: styled("a " + "g " * 40 + "rect{fill:red}", nested("<g>", SQUARE, "</g>", 900))
    ),
    "selector-siblings": Case(
        lambda: styled("a ~ " + "g ~ " * 40 + "g{fill:red}", "<g/>" * 50_000)
    ),
    "mesh-folded": Case(folded_mesh),
    "work-translucent": Case(
        lambda: use_chain(6, "<circle r='2000' fill='lime' opacity='.5'/>", side=2000)
    ),
    "work-filters": Case(lambda: use_chain(5, square(f"style='filter:{'blur(2px)' * 4}'"))),
    "work-long-path": Case(
        lambda: use_chain(5, f"<path d='M0 0{'L99 9 9 99' * 10_000}'/>{SURVIVOR}")
    ),
    "work-masks": Case(
        lambda: svg(
            "<mask id='m'><circle r='1500' fill='#fff'/></mask>"
            + "<circle r='1500' fill='lime' mask='url(#m)'/>" * 50_000,
            side=1000,
        )
    ),
    "work-stops": Case(many_stops),
    "work-shadows": Case(
        lambda: svg(nested("<g style='filter:drop-shadow(2px 2px 3px)'>", SQUARE, "</g>", 40)),
        may_refuse=False,
    ),
    "text-long": Case(lambda: texts(1, 69_000)),
    "text-many": Case(lambda: texts(540, 1000)),
    "text-stroked": Case(lambda: texts(1, 69_000, "stroke='red'")),
    "text-spans": Case(lambda: svg(f"<text>{'<tspan/>' * 2_000_000}</text>{SURVIVOR}")),
    "text-painted-spans": Case(
        lambda: label(nested("<span style='background:red'>", "<p>a</p>" * 10**5, "</span>", 900))
    ),
}

HONEST: dict[str, Case] = {
    "large-map": Case(documents.large_map, may_refuse=False),
    "large-photo": Case(documents.large_photo, may_refuse=False),
}

CASES = HOSTILE | HONEST

# These fit the default limits, or nearly, so only --untrusted makes them end quickly.
HEAVY: dict[str, Case] = {
    "heavy-path": Case(lambda: long_path("L99 9 9 99", 17_000_000)),
    "heavy-markers": Case(lambda: rotated_markers(1_000_000)),
    "heavy-polygon": Case(lambda: random_polygon(2_000_000)),
    "heavy-output": Case(lambda: svg("<circle r='1e5' fill='lime' filter='blur(9px)'/>", side=65_535)),
}


def blank_images(limit: int) -> bytes:
    """Each takes nearly a third of the limit when it is decoded."""
    side = math.isqrt(limit // 13)
    files = (pngfile.encode(side + i, side, [bytes(3 * (side + i))] * side) for i in range(4))
    return svg("".join(map(image, files)))


def vast_picture(pixels: int, most: int) -> bytes:
    side = min(math.isqrt(pixels), most)
    paint = "<radialGradient id='g'><stop stop-color='red'/><stop offset='1'/></radialGradient>"
    return svg(f"{paint}<circle r='100%' fill='url(#g)'/>", side)


def path_after_elements(limit: int) -> bytes:
    """The elements are freed before the path is drawn, but the allocator may keep their pages."""
    unknown = "<x a='' b='' c='' d=''/>" * (limit // 600)
    return packed(f"{unknown}<path d='M0 0|'/>", "L99 9 9 99", limit // 170)


def growing_path(limit: int) -> bytes:
    """No frame can use another's outline."""
    moves = "<animateTransform attributeName='transform' type='scale' to='1.1' dur='1s'/>"
    return packed(f"<g>{moves}<path d='M0 0L9 9|'/></g>", "h1h-1", limit // 180)


SLIDING = "<rect width='50%' height='50%'><animate attributeName='x' to='9' dur='1s'/></rect>"
MOVIE = ["--fps=4", "--duration=1", "--threads=4"]

# For a memory limit in bytes, each makes a file that wants about that much or more, with its flags.
GREEDY: dict[str, tuple[Callable[[int], bytes], list[str]]] = {
    "path-loaded": (lambda limit: long_path("h1", limit // 17), []),
    "path-filled": (lambda limit: long_path("L99 9 9 99", limit // 125), []),
    "path-stroked": (
        lambda limit: long_path("L99 9 9 99", limit // 500, "stroke='red' stroke-linejoin='round'"),
        [],
    ),
    "path-after-elements": (path_after_elements, []),
    "path-with-entity": (lambda limit: long_path("h1&#32;h1h1h1h1h1h1h1h1", limit // 200), []),
    "elements": (lambda limit: packed("|", "<a x='' y='' z='' u='' v='' w=''/>", limit // 300), []),
    "shapes": (lambda limit: packed("|", "<circle r='9' opacity='.5' stroke='red'/>", limit // 500), []),
    "text": (lambda limit: packed("|", f"<text y='9'>{'abcdefgh ' * 99}</text>", limit // 90_000), []),
    "style-sheet": (lambda limit: packed("<style>|</style>", "a b{fill:red}", limit // 120), []),
    "entities": (
        lambda limit: svg(
            f"<!--{' ' * (limit // 12)}--><g class='{'&e;' * (limit * 45 // 100 // 2**20)}'/>",
            prolog=f"<!DOCTYPE svg [<!ENTITY e '{'a' * 2**20}'>]>",
        ),
        [],
    ),
    "images": (blank_images, []),
    "layers": (
        lambda limit: svg(nested("<g opacity='.9'><circle r='1e5'/>", "", "</g>", 1000), 60_000),
        ["--region=0,0,60000,64", "--threads=8"],
    ),
    "output-webp": (lambda limit: vast_picture(limit // 12, 16_383), ["-f", "webp"]),
    "output-lossy-webp": (lambda limit: vast_picture(limit // 12, 16_383), ["-f", "webp", "--quality=50"]),
    "output-gif": (lambda limit: vast_picture(limit // 5, 65_535), ["-f", "gif"]),
    "output-jpeg": (lambda limit: vast_picture(limit // 4, 65_500), ["-f", "jpeg", "--compression=small"]),
    "output-pdf": (lambda limit: long_path("L99 9 9 99", limit // 90), ["-f", "pdf"]),
    "movie-pixels": (lambda limit: svg(SLIDING, math.isqrt(limit // 12)), MOVIE),
    "movie-paths": (growing_path, MOVIE),
    "frame-files": (growing_path, [*MOVIE, "-o", "%d.png"]),
}


def prepare(case: Case, folder: Path) -> tuple[list[str], Path]:
    """Writes the file, and returns the command's arguments and the picture that they name."""
    source, picture = folder / "in.svg", folder / "out.png"
    source.write_bytes(case.make())
    picture.unlink(missing_ok=True)
    return ["--quiet", "-o", str(picture), str(source)], picture


def fault(case: Case, result: subprocess.CompletedProcess[str], picture: Path) -> str | None:
    """Returns what is wrong with the outcome, or None."""
    if result.returncode == 0:
        color = pngfile.pixel(picture.read_bytes(), 50, 50)
        # The photo's noise is up to 3 levels.
        right = all(abs(found - wanted) <= 3 for found, wanted in zip(color, LIME))
        return None if right else f"the centre is {color}, not lime"
    if result.returncode != 1 or not case.may_refuse or "limit" not in result.stderr:
        return f"exit {result.returncode}: {result.stderr.strip()}"
    return "a refusal left a file" if picture.exists() else None
