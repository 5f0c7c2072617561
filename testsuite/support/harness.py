"""What the tests in Python share: a scratch folder, the command, and small documents."""
import io
import os
import pty
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SKIPPED = 77  # to meson

try:
    import numpy as np
    from PIL import Image
except ImportError as error:
    print(f"skipped: {error}")
    sys.exit(SKIPPED)

SPANVG = os.environ["SPANVG"]
SOURCE = Path(os.environ["SPANVG_SOURCE_DIR"])


def svg(body, root='width="20" height="10"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>'


def filled(color):
    return svg(f'<rect width="100%" height="100%" fill="{color}"/>')


def pixels(png):
    """Rows of RGBA, from bytes or a file."""
    with Image.open(io.BytesIO(png) if isinstance(png, bytes) else png) as image:
        return np.asarray(image.convert("RGBA")).astype(int)


def on_white(rgba):
    return (rgba[..., :3] * rgba[..., 3:] + 255 * (255 - rgba[..., 3:]) + 127) // 255


def needs_format(*names):
    """Skips a test in a build that was configured without one of these formats' libraries."""
    missing = [name for name in names if name in os.environ.get("SPANVG_LACKS", "").split()]
    return unittest.skipIf(missing, f"built without {' and '.join(missing)}")


def on_terminal(arguments, stream):
    """The exit status, and what a terminal on that stream is sent."""
    master, terminal = pty.openpty()
    status = subprocess.run([SPANVG, *arguments], **{"stderr": subprocess.DEVNULL, stream: terminal}).returncode
    os.write(terminal, b"$")
    shown = b""
    while not shown.endswith(b"$"):
        shown += os.read(master, 4096)
    os.close(terminal)
    os.close(master)
    return status, shown[:-1]


class ScratchTest(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def write(self, name, content):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def spanvg(self, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run([SPANVG, *arguments], stderr=subprocess.PIPE, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def assert_color(self, png, color):
        self.assertEqual(tuple(pixels(png)[0, 0]), color)
