"""The programs that docs/api.md shows, built against the shared library."""
import subprocess
import sys
import unittest
from pathlib import Path

from harness import ScratchTest, filled, np, pixels

THUMBNAIL, BADGE = (Path(sys.argv.pop(1)).resolve() for _ in range(2))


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


unittest.main()
