"""Honest documents of any size: those for tenfold scaling, and the two large ones."""

import base64
import math
import random
from collections.abc import Callable

import pngfile


def svg(body: str, side: int = 100, prolog: str = "", height: int = 0) -> bytes:
    root = f"<svg xmlns='http://www.w3.org/2000/svg' width='{side}' height='{height or side}'>"
    return f"{prolog}{root}{body}</svg>".encode()


def image(file: bytes, kind: str = "png") -> str:
    """An embedded image over the whole picture."""
    url = f"data:image/{kind};base64,{base64.b64encode(file).decode()}"
    return f"<image width='100%' height='100%' preserveAspectRatio='none' href='{url}'/>"


def position(dice: random.Random, x: str = "x", y: str = "y") -> str:
    return f"{x}='{dice.uniform(0, 1000):.2f}' {y}='{dice.uniform(0, 1000):.2f}'"


def elements(count: int) -> bytes:
    dice = random.Random(1)
    discs = (
        f"<circle {position(dice, 'cx', 'cy')} r='3' fill='#{dice.getrandbits(24):06x}'/>"
        for _ in range(count)
    )
    return svg("".join(discs), 1000)


def outline_points(count: int) -> bytes:
    """One wavy outline that never crosses itself."""
    angles = (2 * math.pi * i / count for i in range(count))
    polar = ((400 + 60 * math.sin(90 * angle), angle) for angle in angles)
    points = (f"{500 + r * math.cos(a):.4f},{500 + r * math.sin(a):.4f}" for r, a in polar)
    return svg(f"<polygon points='{' '.join(points)}'/>", 1000)


def plot_points(count: int) -> bytes:
    """A noisy line plot, whose stroke crosses itself everywhere."""
    dice = random.Random(1)
    xs = (1000 * i / count for i in range(count))
    points = (f"{x:.4f},{500 + 200 * math.sin(x / 80) + dice.gauss(0, 40):.2f}" for x in xs)
    style = "fill='none' stroke='#1f77b4' stroke-width='1.5' stroke-linejoin='round'"
    return svg(f"<polyline {style} points='{' '.join(points)}'/>", 1000)


def dashes(count: int) -> bytes:
    lines = "".join(f"M0 {5 * row}l1000 3" for row in range(200))
    half_period = 200 * 1000 / count / 2
    return svg(f"<path d='{lines}' stroke='#000' stroke-dasharray='{half_period}'/>", 1000)


def css_rules(count: int) -> bytes:
    """Elements grow with the rules, so matching each against all would take a hundredfold."""
    dice = random.Random(1)
    rules = "".join(f"g > .c{i}{{fill:#{dice.getrandbits(24):06x}}}" for i in range(count))
    squares = (f"<rect class='c{i}' {position(dice)} width='4' height='4'/>" for i in range(count))
    return svg(f"<style>{rules}</style><g>{''.join(squares)}</g>", 1000)


def characters(count: int) -> bytes:
    """One text element, with a span for each line."""
    dice = random.Random(1)
    lines = ("".join(dice.choices("etaoin shrdlu cmfwyp", k=200)) for _ in range(count // 200))
    spans = (f"<tspan x='0' y='{10 + i * 7 % 990}'>{line}</tspan>" for i, line in enumerate(lines))
    return svg(f"<text font-size='9'>{''.join(spans)}</text>", 1000)


# Each with the smaller of its two counts, which is large enough to outweigh starting up.
SCALING: dict[str, tuple[Callable[[int], bytes], int]] = {
    "elements": (elements, 50_000),
    "outline points": (outline_points, 200_000),
    "noisy plot points": (plot_points, 100_000),
    "dashes": (dashes, 100_000),
    "CSS rules": (css_rules, 20_000),
    "characters": (characters, 50_000),
}


def large_map() -> bytes:
    """Over 100 MB: 10,000 overlapping lime regions, each with a ragged border of 700 points."""
    dice = random.Random(1)

    def border() -> str:
        radii = [1.2 + dice.uniform(0, 0.01) for _ in range(700)]
        turn = 2 * math.pi / len(radii)
        points = [(r * math.cos(i * turn), r * math.sin(i * turn)) for i, r in enumerate(radii)]
        steps = (f"l{x - u:.4f},{y - v:.4f}" for (u, v), (x, y) in zip(points, points[1:]))
        return "".join(steps)

    borders = [border() for _ in range(50)]
    regions = (
        f"<path d='M{i % 100 + 1.7},{i // 100 + 0.5}{dice.choice(borders)}z'/>\n"
        for i in range(10_000)
    )
    return svg(f"<g fill='lime'>{''.join(regions)}</g>")


def large_photo() -> bytes:
    """A PNG file of 30 MB: lime, with noise in its two lowest bits."""
    dice, side = random.Random(1), 3200
    lime = int.from_bytes(b"\x00\xfc\x00" * side, "big")
    low_bits = int.from_bytes(b"\x03" * 3 * side, "big")
    noise = (dice.getrandbits(24 * side) & low_bits for _ in range(side))
    rows = [(lime | bits).to_bytes(3 * side, "big") for bits in noise]
    return svg(image(pngfile.encode(side, side, rows, level=0)))


def photo_like() -> bytes:
    """Muted fractal noise, which has detail at every scale and compresses as a photograph does."""
    noise = "<feTurbulence type='fractalNoise' baseFrequency='.012' numOctaves='7'/>"
    colors = "<feColorMatrix values='2 .4 0 0 -.7  2 0 .4 0 -.7  2 0 0 .4 -.7  0 0 0 0 1'/>"
    area = "x='0' y='0' width='100%' height='100%'"
    effect = f"<filter id='f' {area} color-interpolation-filters='sRGB'>{noise}{colors}</filter>"
    return svg(f"{effect}<rect {area} filter='url(#f)'/>", 4000, height=3000)
