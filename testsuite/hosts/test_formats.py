"""The command's still formats, as Pillow reads them, and the flags that choose and shape them."""
import io
import os
import re
import subprocess
import unittest
from pathlib import Path

from PIL import Image

from harness import SPANVG, ScratchTest, filled, needs_format, np, on_white, pixels, svg

ART = svg('<radialGradient id="g"><stop stop-color="gold"/><stop offset="1" stop-color="#00f8"/></radialGradient>'
          '<circle cx="150" cy="140" r="133.3" fill="url(#g)" stroke="teal" stroke-width="5"/>', 'width="300" height="300"')
MAGIC = {"png": b"\x89PNG", "jpeg": b"\xff\xd8\xff", "webp": b"RIFF", "gif": b"GIF89a", "pdf": b"%PDF-", "svg": b"<"}

# The long flags of version 1.0.0, any unambiguous start of which a script may use.
RELEASED_FLAGS = """output output-dir format compression width height zoom x-zoom y-zoom keep-aspect-ratio dpi-x dpi-y
    page-width page-height left top export-id region background-color stylesheet accept-language color-scheme antialias
    font-dir font-file no-system-fonts resource-root unlimited timeout threads quiet strict help version
    keep-image-data no-keep-image-data""".split()


def opened(data):
    return Image.open(io.BytesIO(data))


def error(data, expected):
    return np.abs(on_white(pixels(data)) - on_white(expected)).mean()


class Pictures(ScratchTest):
    def setUp(self):
        super().setUp()
        self.exact = pixels(self.spanvg(self.write("a.svg", ART)).stdout)

    def test_rgba_is_the_bare_pixels(self):
        self.assertEqual(self.spanvg("a.svg", "-f", "rgba").stdout, self.exact.astype("u1").tobytes())

    @needs_format("jpeg")
    def test_jpeg_lies_on_white_or_on_the_background(self):
        self.assertLess(error(self.spanvg("a.svg", "-f", "jpeg").stdout, self.exact), 1)
        for background, corner in ("none", 255), ("black", 0), ("#0008", 119):
            self.assert_color(self.spanvg("a.svg", "-f", "jpg", "-b", background).stdout, (corner,) * 3 + (255,))

    @needs_format("jpeg", "webp")
    def test_quality_trades_size_for_error(self):
        for name in "jpeg", "webp":
            low, high = (self.spanvg("a.svg", "-f", name, "--quality", q).stdout for q in ("10", "95"))
            self.assertLess(len(low), len(high))
            self.assertLess(error(high, self.exact), min(error(low, self.exact), 1))

    @needs_format("webp")
    def test_webp_is_lossless_by_default(self):
        self.assertTrue(np.array_equal(pixels(self.spanvg("a.svg", "-f", "webp").stdout), self.exact))

    @needs_format("jpeg", "webp")
    def test_small_compression_keeps_the_pixels(self):
        for name in "jpeg", "webp":
            fast, small = (self.spanvg("a.svg", "-f", name, "--compression", c).stdout for c in ("fast", "small"))
            self.assertLess(len(small), len(fast))
            self.assertTrue(np.array_equal(pixels(small), pixels(fast)))

    @needs_format("gif")
    def test_gif_is_close_and_keeps_clear_pixels(self):
        gif = self.spanvg("a.svg", "-f", "gif").stdout
        self.assertLess(error(gif, self.exact), 1)
        self.assertTrue(np.array_equal(pixels(gif)[..., 3] > 0, self.exact[..., 3] >= 16))

    @needs_format("gif")
    def test_gif_keeps_255_colors_exactly(self):
        self.write("b.svg", svg("".join(f'<rect x="{i}" width="1" height="2" fill="rgb({i},7,9)"/>' for i in range(255)),
                                'width="256" height="2"'))
        self.assertTrue(np.array_equal(on_white(pixels(self.spanvg("b.svg", "-f", "gif").stdout)),
                                       on_white(pixels(self.spanvg("b.svg").stdout))))

    @needs_format("gif")
    def test_gif_keeps_a_flat_color_among_very_many(self):
        self.write("b.svg", svg('<filter id="n"><feTurbulence baseFrequency=".2"/><feColorMatrix values="'
                                '2 0 0 0 0 0 2 0 0 0 0 0 2 0 0 0 0 0 0 1"/></filter><rect width="300" height="300" '
                                'filter="url(#n)"/><rect width="99" height="99" fill="#b5c3d1"/>', 'width="300" height="300"'))
        self.assertGreater(len(np.unique(pixels(self.spanvg("b.svg").stdout) @ [1 << 16, 1 << 8, 1, 0])), 40000)
        self.assertTrue((pixels(self.spanvg("b.svg", "-f", "gif").stdout)[:99, :99] == (0xb5, 0xc3, 0xd1, 255)).all())

    @needs_format("jpeg", "webp", "gif")
    def test_bytes_do_not_depend_on_threads(self):
        for name in "jpeg", "webp", "gif", "rgba":
            one, many = (self.spanvg("a.svg", "-z", "2", "-f", name, "--threads", n).stdout for n in "15")
            self.assertEqual(one, many)

    @needs_format("jpeg", "webp", "gif")
    def test_a_picture_too_large_for_its_format_is_refused(self):
        for name, limit in ("jpeg", 65500), ("webp", 16383), ("gif", 65535):
            self.write("old", "kept")
            done = self.spanvg("a.svg", "-f", name, "-w", str(limit + 1), "-h", "1", "-o", "old", status=1)
            self.assertRegex(done.stderr.decode(), rf"too large for \w+, whose limit is {limit} a side\n\Z")
            self.assertEqual((sorted(os.listdir()), Path("old").read_text()), (["a.svg", "old"], "kept"))
            self.assertEqual(opened(self.spanvg("a.svg", "-f", name, "-w", str(limit), "-h", "1").stdout).size, (limit, 1))

    @needs_format("jpeg")
    def test_resolution_is_recorded_only_when_given(self):
        for name in "png", "jpeg":
            self.assertNotIn("dpi", opened(self.spanvg("a.svg", "-f", name).stdout).info)
            for flags, dpi in ("-d 300 -p 150", [300, 150]), ("-p 72", [96, 72]):
                recorded = opened(self.spanvg("a.svg", "-f", name, *flags.split()).stdout).info["dpi"]
                self.assertEqual([round(value) for value in recorded], dpi)

    @needs_format("jpeg", "webp", "gif")
    def test_a_full_disk_is_reported(self):
        for name in MAGIC:
            self.assertEqual(self.spanvg("a.svg", "-f", name, "-o", "/dev/full", status=1).stderr,
                             b"spanvg: /dev/full: No space left on device\n")


class Names(ScratchTest):
    @needs_format("jpeg", "webp", "gif")
    def test_the_extension_chooses_unless_the_flag_does(self):
        self.write("a.svg", ART)
        for output, name in {"b.JPG": "jpeg", "b.jpeg": "jpeg", "b.WebP": "webp", "b.gif": "gif", "b.pdf": "pdf",
                             "b.SVG": "svg", "b.rgba": "png", "b.eps": "png", "b.pdf1.4": "png", "gif": "png"}.items():
            self.spanvg("a.svg", "-o", output)
            self.assertTrue(Path(output).read_bytes().startswith(MAGIC[name]), output)
        self.spanvg("a.svg", "-f", "Png", "-o", "b.pdf")
        self.assertTrue(Path("b.pdf").read_bytes().startswith(MAGIC["png"]))

    @needs_format("jpeg", "webp", "gif")
    def test_output_dir_names_files_by_format(self):
        for name in *MAGIC, "pdf1.4":
            self.spanvg(self.write("a.svg", ART), "-f", name, "--output-dir", "out")
        self.assertEqual(sorted(os.listdir("out")), ["a.gif", "a.jpg", "a.pdf", "a.png", "a.svg", "a.webp"])

    def test_an_output_that_is_the_input_is_refused(self):
        os.symlink(self.write("a.svg", ART), "soft.png")
        os.link("a.svg", "hard.png")
        self.write("b.svg", ART)
        for line in ("a.svg -o ./a.svg", "a.svg -o soft.png", "a.svg -o hard.png", "b.svg a.svg -f pdf -o a.svg",
                     "a.svg -f svg --output-dir .", "-o a.svg < a.svg", "a.svg >> a.svg"):
            done = subprocess.run(["sh", "-c", f'"$0" {line}', SPANVG], stderr=subprocess.PIPE)
            self.assertEqual(done.returncode, 2, line)
            self.assertIn(b"is the input", done.stderr)
            self.assertEqual(Path("a.svg").read_text(), ART)

    def test_postscript_is_refused_with_the_way_to_it(self):
        self.assertIn(b"| pdftops - ", self.spanvg("-f", "ps", status=2).stderr)
        self.assertIn(b"| pdftops -eps - ", self.spanvg("-f", "EPS", status=2).stderr)

    def test_abbreviations_of_the_first_release_keep_their_meaning(self):
        for flag in RELEASED_FLAGS:
            starts = (flag[:n] for n in range(1, len(flag) + 1))
            shortest = next((s for s in starts if sum(other.startswith(s) for other in RELEASED_FLAGS) == 1), flag)
            # A flag without its value is named in full, and so is a switch with one.
            for start in {flag[:n] for n in range(len(shortest), len(shortest) + 3)}:
                said = b"".join(subprocess.run([SPANVG, "--version", word], capture_output=True).stderr
                                for word in (f"--{start}", f"--{start}=1"))
                self.assertRegex(said.decode(), f"spanvg: --{flag} (needs|takes no)", start)


class Pages(ScratchTest):
    def sizes(self, *arguments):
        boxes = re.findall(rb"/MediaBox ?\[ ?0 0 ([\d.]+) ([\d.]+)", self.spanvg("-f", "pdf1.4", *arguments).stdout)
        return [tuple(round(float(side), 2) for side in box) for box in boxes]

    def test_pages_have_physical_sizes(self):
        files = self.write("a.svg", svg("", 'width="100.5" height="50"')), self.write("b.svg", svg("", 'width="2in" height="1in"'))
        for flags, sizes in {"": [(75.38, 37.5), (144, 72)], "-w 200": [(150, 74.63), (150, 75)],
                             "-d 300 -p 300": [(24.12, 12), (144, 72)], "-z 2": [(150.75, 75), (288, 144)],
                             "--page-width 10cm --page-height 300": [(283.46, 225)] * 2}.items():
            self.assertEqual(self.sizes(*files, *flags.split()), sizes, flags)

    def test_versions(self):
        for version in "1.4", "1.5", "1.6", "1.7":
            done = self.spanvg(self.write("a.svg", ART), "-f", f"pdf{version}")
            self.assertEqual(done.stdout[:8].decode(), f"%PDF-{version}")

    def test_one_bad_page_leaves_no_file(self):
        self.spanvg(self.write("a.svg", ART), self.write("b.svg", "<svg"), "-o", "c.pdf", status=1)
        self.assertEqual(sorted(os.listdir()), ["a.svg", "b.svg"])

    def test_plain_svg_is_placed_as_png_is(self):
        flags = self.write("a.svg", filled("red")), *"-z 2 --page-width 70 --page-height 40 --left 9 --top 3".split()
        self.assertTrue(np.array_equal(pixels(self.spanvg(input=self.spanvg(*flags, "-f", "svg").stdout).stdout),
                                       pixels(self.spanvg(*flags).stdout)))


class Crop(ScratchTest):
    def cropped(self, body, *flags):
        return pixels(self.spanvg(self.write("a.svg", svg(body, 'width="40" height="40" viewBox="0 0 20 20"')),
                                  "--crop", *flags).stdout)

    def test_it_shrinks_and_grows_to_what_is_drawn(self):
        for body, shape in {'<rect x="3" y="4" width="5" height="2"/>': (4, 10),
                            '<rect x="-30" y="15" width="70" height="20"/>': (40, 140),
                            '<path d="M-9-9h6" stroke="red" stroke-width="2" stroke-linecap="square"/>': (4, 16)}.items():
            picture = self.cropped(body)
            self.assertEqual(picture.shape[:2], shape)
            self.assertTrue((picture[..., 3] == 255).all())

    def test_what_paints_nothing_does_not_count(self):
        picture = self.cropped('<filter id="f" x="-3" y="-3" width="9" height="9"><feOffset dx="2"/></filter>'
                               '<rect width="5" height="3" filter="url(#f)"/><rect width="40" height="40" fill="#0000"/>')
        self.assertEqual(picture.shape[:2], (6, 10))

    def test_size_flags_apply_to_the_cropped_picture(self):
        self.assertEqual(self.cropped('<rect x="30" width="4" height="2"/>', "-w", "50").shape[:2], (25, 50))

    def test_an_empty_picture_is_refused(self):
        self.assertIn(b"nothing is drawn", self.spanvg(self.write("a.svg", svg("")), "--crop", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
