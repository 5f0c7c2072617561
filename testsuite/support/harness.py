"""What the tests in Python share: a scratch folder, the command, and small documents."""
import io
import os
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
