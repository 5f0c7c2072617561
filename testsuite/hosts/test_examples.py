"""The programs that docs/api.md shows, built against the shared library."""
import os
import subprocess
import sys
import unittest
from pathlib import Path

from harness import ScratchTest, filled, np, pixels, svg

THUMBNAIL, BADGE, SPRITES, BUNDLE = (Path(sys.argv.pop(1)).resolve() for _ in range(4))


class Examples(ScratchTest):
    def test_thumbnail_keeps_the_proportions(self):
        done = subprocess.run([THUMBNAIL, self.write("in.svg", filled("teal"))], capture_output=True, check=True)
        self.assertEqual(pixels(done.stdout).shape, (128, 256, 4))
        self.assert_color(done.stdout, (0, 128, 128, 255))

    def test_thumbnail_names_the_line_of_a_fault(self):
        done = subprocess.run([THUMBNAIL, self.write("in.svg", "<svg>\n<g></svg>")], capture_output=True)
        self.assertEqual((done.returncode, done.stdout), (1, b""))
        self.assertTrue(done.stderr.startswith(b"in.svg:2: "), done.stderr)

    def test_badge_has_a_white_tick_on_a_green_disc(self):
        data = subprocess.check_output([BADGE]).split(b"ENDHDR\n")[1]
        picture = np.frombuffer(data, np.uint8).reshape(96, 96, 4)
        self.assertEqual(picture[0, 0, 3], 0)
        self.assertEqual(tuple(picture[64, 44]), (255, 255, 255, 255))
        halfway = np.array([0.1, 0.6, 0.3, 1]) * 255
        self.assertLessEqual(np.abs(picture[48, 10] - halfway).max(), 2)

    def test_sprites_are_fitted_to_their_discs(self):
        sheet = svg('<symbol id="wide" viewBox="0 0 2 1"><rect width="2" height="1" fill="red"/></symbol>'
                    '<defs><rect id="tall" x="70" width="100" height="200" fill="blue"/></defs>')
        data = subprocess.check_output([SPRITES, self.write("sheet.svg", sheet)]).split(b"ENDHDR\n")[1]
        picture = np.frombuffer(data, np.uint8).reshape(48, 96, 4)
        for color, box in ((255, 0, 0, 255), (18, 12, 29, 35)), ((0, 0, 255, 255), (12, 66, 35, 77)):
            places = np.argwhere((picture == color).all(axis=2))
            self.assertEqual((*places.min(axis=0), *places.max(axis=0)), box)
        self.assertEqual((picture[0, 0, 3], tuple(picture[4, 72])), (0, (255, 255, 255, 255)))

    def test_bundle_draws_from_memory_alone(self):
        font = Path(os.environ["SPANVG_SOURCE_DIR"], "fonts/test/blocks.otf").read_bytes()
        done = subprocess.run([BUNDLE], input=font, capture_output=True, check=True)
        picture = np.frombuffer(done.stdout.split(b"ENDHDR\n")[1], np.uint8).reshape(64, 192, 4)
        self.assertEqual(tuple(picture[32, 32]), (255, 165, 0, 255))
        # The test font's glyphs are solid blocks, where DejaVu's A is hollow.
        self.assertTrue((picture[23:43, 72:80] == (0, 0, 128, 255)).all())
        self.assertTrue((picture[:16, -16:] == (0, 255, 0, 255)).all())
        self.assertTrue(done.stderr.endswith(b"loaded 100%\n"))


unittest.main()
