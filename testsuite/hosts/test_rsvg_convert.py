"""The flags that rsvg-convert also has give the same sizes and placement."""
import shutil
import subprocess
import sys
import unittest

from harness import SKIPPED, ScratchTest, np, pixels, svg

BODY = ('<rect width="100.4" height="50.2" fill="red"/>'
        '<rect id="r" x="20" y="10" width="30" height="20" fill="blue" stroke="lime" stroke-width="4"/>')
VIEW_BOX = 'viewBox="0 0 100.4 50.2"'

CASES = {
    f'width="100.4" height="50.2" {VIEW_BOX}': [
        "", "-w 200", "-h 77", "--width=200.5 --height 200.2", "-w 200 -h 200 -a",
        "-w 200 -h 20 --keep-aspect-ratio", "-w 30 -a", "-w=50", "-z 2", "--zoom 0.3", "-x 2", "-y 3",
        "--x-zoom 2 --y-zoom 3 -a", "-z 2 -w 150", "-z 2 -w 500", "-z 2 -h 60 -a", "-z 2 -w 150 -h 60",
        "-x 2 -y 4 -w 150 -h 600 -a", "-w 1in", "-w 3cm -h 20mm", "-w 100pt -h 4pc", "-w 64px",
        "-w 1in -h 1in -d 200", "-h 1in --dpi-y 72", "--page-width 300 --page-height 200",
        "--page-width 50 --page-height 40 -a", "--left 20 --top 10", "--left=-20 --top=-5.5",
        "--page-width 300.3 --page-height 2in --left 20 --top 1cm -w 50 -b blue",
        "--page-width 120 --page-height 60 --background-color #0f08", "-b none", "-f png",
        "-i r", "--export-id #r -z 2", "-i r -w 100", "-i r -w 100 -h 100", "-i r -w 100 -h 100 -a",
        "-i r --page-width 300 --page-height 200 --left 20", "-s user.css", "-u --keep-image-data",
    ],
    'width="120" height="60"': ["", "-w 200 -h 200", "-h 30"],
    f'width="2in" height="1in" {VIEW_BOX}': ["", "-d 200", "-p 200", "-d 200 -p 100 -z 2"],
    VIEW_BOX: ["", "-w 200", "-h 200", "-w 200 -h 200 -a", "-w 200 -h 100", "-z 3"],
    f'width="100%" height="100%" {VIEW_BOX}': ["", "-w 50"],
    "": ["", "-w 200"],
}

# cairo samples 15 rows in a pixel, so at a corner each edge may be 17 levels out. Moving the picture
# by a fifth of a pixel makes a greater difference.
TOLERANCE = 34


def premultiplied(png):
    rgba = pixels(png)
    return np.dstack([rgba[..., :3] * rgba[..., 3:] // 255, rgba[..., 3]])


class SameAsRsvgConvert(ScratchTest):
    def test_sizes_and_placement(self):
        self.write("user.css", "#r { fill: white }")
        for root, lines in CASES.items():
            self.write("a.svg", svg(BODY, root))
            for line in lines:
                with self.subTest(root=root, flags=line):
                    words = [*line.split(), "a.svg"]
                    ours = premultiplied(self.spanvg(*words).stdout)
                    theirs = premultiplied(subprocess.check_output(["rsvg-convert", *words]))
                    self.assertEqual(ours.shape, theirs.shape)
                    self.assertLessEqual(np.abs(ours - theirs).max(), TOLERANCE)


if __name__ == "__main__":
    if not shutil.which("rsvg-convert"):
        print("skipped: there is no rsvg-convert")
        sys.exit(SKIPPED)
    unittest.main()
