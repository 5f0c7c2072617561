"""When two pictures count as the same.

Both are laid on the test's background and summed over 3 x 3 pixels. A pixel is off when, in some
channel, it lies more than `levels` outside the range of its nine neighbours in the other picture.
So antialiasing and shifts of one pixel do not count.
"""
import base64
import zlib
from pathlib import Path

import numpy as np
from PIL import Image, ImageChops

from suite import Case

MAX_PIXELS_OFF = 100

# A signature is the mean colour of each cell of a grid. A mean moves by more than the tolerance
# when about a hundredth of its cell changes from black to white.
SIGNATURE_CELL = 20
SIGNATURE_TOLERANCE = 3


def read_picture(path: Path, background: str) -> Image.Image:
    with Image.open(path) as file:
        sixteen_bit_grey = file.mode.startswith("I")
        image = Image.fromarray((np.asarray(file) // 256).astype(np.uint8)) if sixteen_bit_grey else file
        layer = image.convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", layer.size, background), layer).convert("RGB")


def smooth(image: Image.Image) -> np.ndarray:
    wide = np.pad(np.asarray(image), ((1, 1), (1, 1), (0, 0)), mode="edge").astype(np.int16)
    across = wide[:, :-2] + wide[:, 1:-1] + wide[:, 2:]
    return across[:-2] + across[1:-1] + across[2:]


def beyond_neighbours(one: np.ndarray, other: np.ndarray, ys: np.ndarray, xs: np.ndarray,
                      slack: int) -> np.ndarray:
    height, width, _ = other.shape
    around = np.stack([other[np.clip(ys + dy, 0, height - 1), np.clip(xs + dx, 0, width - 1)]
                       for dy in (-1, 0, 1) for dx in (-1, 0, 1)])
    value = one[ys, xs]
    return ((value > around.max(axis=0) + slack) | (value < around.min(axis=0) - slack)).any(axis=1)


def find_off_pixels(actual: Image.Image, expected: Image.Image, case: Case) -> np.ndarray:
    """Neighbours are searched only where the two differ, since a pixel is its own neighbour."""
    a, b, slack = smooth(actual), smooth(expected), 9 * case.levels
    differs = np.abs(a - b) > slack
    off = differs[..., 0] | differs[..., 1] | differs[..., 2]
    for left, top, right, bottom in case.ignored:
        off[top:bottom, left:right] = False
    ys, xs = np.nonzero(off)
    off[ys, xs] = beyond_neighbours(a, b, ys, xs, slack) | beyond_neighbours(b, a, ys, xs, slack)
    return off


def draw_difference(actual: Image.Image, expected: Image.Image, off: np.ndarray) -> Image.Image:
    """Grey for any difference, red for one that counts."""
    shades = np.asarray(ImageChops.difference(actual, expected).convert("L")) >> 4
    picture = Image.fromarray(np.where(off, np.uint8(16), shades))
    picture.putpalette([255 - 10 * shade for shade in range(16) for _ in "rgb"] + [220, 0, 0])
    return picture


def draw_strip(frames: list[Image.Image]) -> Image.Image:
    """The frames side by side, at half their size."""
    return Image.fromarray(np.hstack([np.asarray(frame.reduce(2)) for frame in frames]))


def coarse(image: Image.Image) -> bytes:
    return image.reduce(SIGNATURE_CELL).tobytes()


def signature(image: Image.Image) -> str:
    return base64.b64encode(zlib.compress(coarse(image), 9)).decode()


def has_signature(image: Image.Image, recorded: str) -> bool:
    now, then = coarse(image), zlib.decompress(base64.b64decode(recorded))
    return len(now) == len(then) and all(abs(a - b) <= SIGNATURE_TOLERANCE for a, b in zip(now, then))
