"""PDF and plain SVG, as qpdf, poppler and rsvg-convert read them."""
import base64
import io
import json
import re
import shutil
import struct
import subprocess
import sys
import unittest
import xml.etree.ElementTree as ET
from pathlib import Path

from harness import SKIPPED, SOURCE, Image, ScratchTest, np, pixels, svg

READERS = ["qpdf", "pdftoppm", "pdftotext", "pdfimages", "pdffonts", "pdfinfo", "rsvg-convert"]
if missing := [reader for reader in READERS if not shutil.which(reader)]:
    print(f"skipped: no {' '.join(missing)}")
    sys.exit(SKIPPED)

from PIL import ImageCms, PngImagePlugin  # noqa: E402

SQUARE = 'width="60" height="60"'
STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>'
FADE = '<stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity="0"/>'
LABEL = '<foreignObject width="60" height="60"><div xmlns="http://www.w3.org/1999/xhtml" %s</div></foreignObject>'
MESH = """<meshgradient id="g" x="5" y="5" gradientUnits="userSpaceOnUse" type="%s"><meshrow>
  <meshpatch><stop path="l25 0" stop-color="red"/><stop path="l0 50" stop-color="lime"/>
    <stop path="l-25 0" stop-color="blue"/><stop path="l0 -50" stop-color="white"/></meshpatch>
  <meshpatch><stop path="l25 0"/><stop path="l0 50" stop-color="red" stop-opacity=".3"/>
    <stop path="l-25 0" stop-color="black"/></meshpatch></meshrow></meshgradient>
  <rect x="5" y="5" width="50" height="50" fill="url(#g)"/>"""


def painted(server):
    return f'{server}<rect x="5" y="5" width="50" height="50" fill="url(#g)"/>'


def masked(mask, content):
    return f'<mask id="m" {mask}>{content}</mask><rect {SQUARE} mask="url(#m)"/>'


# What both formats hold without a bitmap.
VECTORS = {
    "even-odd": '<path d="M5 5H55V55H5zM20 20H40V40H20z" fill-rule="evenodd" fill="teal"/>',
    "translucent stroke": '<circle cx="30" cy="30" r="18" fill="red" stroke="blue" stroke-width="14" stroke-opacity=".5"/>',
    "skewed dashes": '<path d="M2 9H25V50" transform="matrix(2 0 .2 1 0 0)" fill="none" stroke="red" stroke-width="6" stroke-dasharray="9 5 3" stroke-dashoffset="-4"/>',
    "clipped miter": '<path d="M10 55L30 25 50 55" fill="none" stroke="red" stroke-width="16" stroke-linejoin="miter-clip" stroke-miterlimit="1.2"/>',
    "square dot": '<path d="M30 30h0" stroke="red" stroke-width="30" stroke-linecap="square"/>',
    "vast": '<path d="M-3e9-1e9L3e9 1e9V9e9z" transform="translate(0 20)" fill="red"/>',
    "linear": painted(f'<linearGradient id="g" y2="1">{STOPS}</linearGradient>'),
    "alpha": painted(f'<linearGradient id="g">{FADE}</linearGradient>'),
    "reflect": painted(f'<linearGradient id="g" x1=".4" x2=".7" spreadMethod="reflect">{STOPS}</linearGradient>'),
    "repeat": painted(f'<radialGradient id="g" r=".25" fx=".4" spreadMethod="repeat">{FADE}</radialGradient>'),
    "focal circle": painted(f'<radialGradient id="g" fr=".2" fx=".4">{STOPS}</radialGradient>'),
    "linear light": painted(f'<linearGradient id="g" color-interpolation="linearRGB">{STOPS}</linearGradient>'),
    "hard end": painted('<linearGradient id="g" x1=".5"><stop stop-color="lime"/>' + STOPS + "</linearGradient>"),
    "gradient stroke": f'<linearGradient id="g">{FADE}</linearGradient><circle cx="15" cy="30" r="10" transform="scale(2 1)" fill="none" stroke="url(#g)" stroke-width="8"/>',
    "pattern": painted('<pattern id="g" x="3" width="20" height="20" patternUnits="userSpaceOnUse"><rect width="12" height="12" fill="red"/></pattern>'),
    "rotated pattern": painted('<pattern id="g" width="12" height="12" patternUnits="userSpaceOnUse" patternTransform="rotate(30)"><circle cx="6" cy="6" r="5" fill="red"/></pattern>'),
    "one tile": painted('<pattern id="g" width="1" height="1"><circle cx="9" cy="9" r="30" fill="red"/></pattern>'),
    "group": '<g opacity=".5"><rect width="40" height="40" fill="red"/><rect x="20" y="20" width="40" height="40" fill="blue"/></g>',
    "blend": f'<rect width="40" height="40" fill="cyan"/><rect x="20" y="20" {SQUARE} fill="yellow" style="mix-blend-mode:multiply"/>',
    "clips": f'<clipPath id="a"><rect width="40" height="60"/></clipPath><clipPath id="b" clip-path="url(#a)"><circle cx="30" cy="30" r="25"/></clipPath><rect {SQUARE} clip-path="url(#b)"/>',
    "overlapping clip": f'<clipPath id="c"><path d="M5 5H40V40H5z"/><path d="M20 20V55H55V20z"/></clipPath><rect {SQUARE} clip-path="url(#c)"/>',
    "luminance mask": masked("", '<rect width="30" height="60" fill="lime"/><rect x="30" width="30" height="60" fill="red"/>'),
    "linear mask": masked('color-interpolation="linearRGB"', '<rect width="40" height="60" fill="silver"/>'),
    "alpha mask": masked('mask-type="alpha"', '<rect width="40" height="60" opacity=".6"/>'),
    "copies": '<defs><circle id="c" r="5"/></defs>' + "".join(f'<use href="#c" x="{6 + i % 5 * 12}" y="{6 + i // 5 * 12}" fill="#{i % 10}0f"/>' for i in range(25)),
    "text": '<text x="2" y="40" font-size="40">Ag</text>',
    "gradient text": f'<linearGradient id="g">{STOPS}</linearGradient><text y="40" font-size="40" fill="url(#g)">A<tspan dy="9">g</tspan><tspan stroke="red">l</tspan></text>',
    "offset filter": '<filter id="f" x="0" y="0" width="1.5" height="1.2"><feOffset dx="10" dy="20"/></filter><rect width="40" height="40" filter="url(#f)"/>',
}
# What only PDF holds without one.
PDF_VECTORS = {
    "mesh": MESH % "bilinear",
    "bicubic mesh": MESH % "bicubic",
    "translucent mesh stroke": (MESH % "bilinear").replace('<rect x="5" y="5" width="50" height="50" fill=',
        '<rect x="12" y="12" width="36" height="36" opacity=".5" fill="none" stroke-width="12" stroke='),
    "conic": LABEL % 'style="height:60px;background:conic-gradient(red,blue,red)">',
    "cone": painted(f'<radialGradient id="g" r=".2" fx=".1" fr=".05">{STOPS}</radialGradient>'),
}
BITMAPS = {
    "blur": '<rect x="15" y="15" width="30" height="30" fill="red" style="filter:blur(3px)"/>',
    "shadow": '<rect x="9" y="9" width="30" height="30" fill="red" style="filter:drop-shadow(9px 9px 2px blue)"/>',
    "plus-lighter": f'<rect width="40" height="40" fill="red"/><rect x="20" y="20" {SQUARE} fill="blue" style="mix-blend-mode:plus-lighter"/>',
    "linear compositing": '<g color-interpolation="linearRGB"><rect width="40" height="40" fill="red"/><rect x="20" y="20" width="40" height="40" fill="lime" opacity=".5"/></g>',
}


def read(*command):
    done = subprocess.run(command, capture_output=True)
    assert done.returncode == 0 and not done.stderr, (command, done.stdout, done.stderr)
    return done.stdout


def image_element(data, subtype, attributes=SQUARE):
    return f'<image {attributes} href="data:image/{subtype};base64,{base64.b64encode(data).decode()}"/>'


def quarters(format, mode="RGB", **options):
    """Its pixels are small, since poppler shifts an image by half of one when it interpolates."""
    picture = Image.new("RGBA", (192, 128), "red")
    picture.paste((0, 0, 255, 255), (96, 0, 192, 64))
    picture.paste((0, 160, 0, 90 if mode == "RGBA" else 255), (0, 64, 96, 128))
    file = io.BytesIO()
    (picture if mode == "RGBA" else picture.convert("RGB").convert(mode)).save(file, format, **options)
    return file.getvalue()


def cropped_image():
    return image_element(quarters("PNG"), "png", 'x="20" y="8" width="20" height="44" preserveAspectRatio="xMidYMid slice"')


def swapped_profile():
    """sRGB with its red and blue primaries exchanged."""
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    end = 132 + 12 * struct.unpack(">I", profile[128:132])[0]
    table = profile[:end].replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")
    return table + profile[end:]


class ExportTest(ScratchTest):
    def export(self, body, output, *flags, root=SQUARE):
        self.write("in.svg", svg(body, root))
        self.stderr = self.spanvg("-o", output, *flags, "in.svg").stderr
        if output.endswith(".pdf"):
            read("qpdf", "--check", output)
        return Path(output).read_bytes()

    def assert_looks_like_source(self, picture):
        """Both are drawn at three times the size, and averaged over blocks of 4 by 4 pixels."""
        expected = self.spanvg("-z", "3", "-b", "white", "in.svg").stdout
        a, b = (pixels(png)[..., :3].reshape(15, 12, 15, 12, 3).mean((1, 3)) for png in (picture, expected))
        self.assertLess(b.min(), 200, "the source shows nothing")
        self.assertLess(np.abs(a - b).max(), 32)
        self.assertLess(np.abs(a - b).mean(), 3)


class Pdf(ExportTest):
    def check(self, body, *flags):
        data = self.export(body, "out.pdf", *flags)
        self.assert_looks_like_source(read("pdftoppm", "-png", "-r", "288", "out.pdf"))
        return data

    def images(self):
        return [line.split() for line in read("pdfimages", "-list", "out.pdf").decode().splitlines()[2:]]

    def fonts(self):
        return read("pdffonts", "out.pdf").decode().splitlines()[2:]

    def words(self):
        return re.sub("[\u202a-\u202c]", "", read("pdftotext", "out.pdf", "-").decode()).split()

    def objects(self):
        return [entry.get("value") for entry in json.loads(read("qpdf", "--json=2", "out.pdf"))["qpdf"][1].values()]

    def test_vectors_stay_vectors(self):
        for name, body in (VECTORS | PDF_VECTORS).items():
            with self.subTest(name):
                self.check(body)
                self.assertEqual(self.images(), [])

    def test_a_gradient_survives_on_a_much_reduced_page(self):
        self.export(VECTORS["linear"], "out.pdf")
        small = pixels(read("pdftoppm", "-png", "-scale-to", "6", "out.pdf"))
        self.assertLess(small[3, 3, 1], 10)

    def test_what_pdf_cannot_say_is_one_bitmap(self):
        for name, body in BITMAPS.items():
            with self.subTest(name):
                self.check(body)
                self.assertEqual([row[2] for row in self.images()].count("image"), 1)

    def test_a_bitmap_holds_only_its_element_at_the_stated_resolution(self):
        body = '<rect width="600" height="600" fill="red"/><rect width="96" height="48" style="filter:invert(1)"/>'
        for flags, dpi in ([], 300), (["--bitmap-dpi", "72"], 72):
            self.export(body, "out.pdf", *flags, root='width="600" height="600"')
            row = self.images()[0]
            self.assertEqual([int(row[i]) for i in (3, 4, 12, 13)], [dpi, dpi // 2, dpi, dpi])

    def test_a_blur_needs_half_the_resolution(self):
        for style, flags, dpi in [("blur(2px)", [], 150), ("drop-shadow(2px 2px 4px)", [], 150), ("blur(1px)", [], 300),
                                  ("blur(2px)", ["-z", ".5"], 300), ("blur(2px)", ["--bitmap-dpi", "300"], 300)]:
            with self.subTest(style, flags=flags):
                self.export(f'<circle cx="30" cy="30" r="15" style="filter:{style}"/>', "out.pdf", *flags)
                self.assertEqual(int(self.images()[0][12]), dpi)

    def test_lighting_is_as_deep_as_in_a_png(self):
        self.export('<filter id="f"><feGaussianBlur stdDeviation="4"/><feDiffuseLighting surfaceScale="9">'
                    '<feDistantLight elevation="30"/></feDiffuseLighting></filter>'
                    '<circle cx="30" cy="30" r="20" filter="url(#f)"/>', "out.pdf")
        pictures = read("pdftoppm", "-png", "-r", "96", "out.pdf"), self.spanvg("in.svg").stdout
        np.testing.assert_allclose(*(pixels(png)[30, [10, 30, 49], 0] for png in pictures), atol=12)

    def test_a_shadow_of_one_colour_takes_few_bytes_beside_its_alpha(self):
        data = self.export('<circle cx="300" cy="300" r="200" fill="#c84" style="filter:blur(30px)"/>', "out.pdf",
                           root='width="600" height="600"')
        black = self.export('<circle cx="300" cy="300" r="200" style="filter:blur(30px)"/>', "out.pdf",
                            root='width="600" height="600"')
        self.assertLess(len(data), 1.6 * len(black))

    def test_a_hairline_is_the_thinnest_line(self):
        self.export('<path d="M0 30H60" stroke="red" stroke-width="9" style="-inkscape-stroke:hairline"/>', "out.pdf")
        column = pixels(read("pdftoppm", "-png", "-r", "960", "out.pdf"))[:, 300, 1]
        self.assertIn((column < 250).sum(), (1, 2))

    def test_a_jpeg_passes_through(self):
        exif = Image.Exif()
        for orientation, options in [*((i, {}) for i in range(1, 9)), (1, {"progressive": True}),
                                     (1, {"icc_profile": swapped_profile()})]:
            with self.subTest(orientation=orientation, options=list(options)):
                exif[0x112] = orientation
                jpeg = quarters("JPEG", exif=exif, **options)
                self.assertIn(jpeg, self.check(image_element(jpeg, "jpeg")))

    def test_a_damaged_jpeg_does_not(self):
        self.export(image_element(quarters("JPEG")[:-40], "jpeg"), "out.pdf")
        self.assertEqual([row[8] for row in self.images()], ["image"])

    def test_other_images(self):
        linear = PngImagePlugin.PngInfo()
        linear.add(b"gAMA", struct.pack(">I", 100_000))
        self.check(image_element(quarters("PNG", pnginfo=linear), "png"))
        for format, mode, options in [("PNG", "RGB", {}), ("PNG", "P", {}), ("PNG", "L", {}), ("PNG", "RGBA", {}),
                                      ("PNG", "RGB", {"icc_profile": swapped_profile()}), ("GIF", "P", {})]:
            with self.subTest(format=format, mode=mode, options=list(options)):
                self.check(image_element(quarters(format, mode, **options), format.lower()))

    def test_an_image_is_cropped(self):
        self.check(cropped_image())

    def test_text_comes_back(self):
        lines = ["office (fi) a\\b", "שלום", "سلام", "x\u0323\u0307yz", "Ωμέγα"]
        self.export("".join(f'<text x="9" y="{30 + 40 * i}">{line}</text>' for i, line in enumerate(lines)),
                    "out.pdf", root='width="200" height="220"')
        self.assertEqual(self.words(), " ".join(lines).split())

    def test_marks_may_follow_each_other_off_the_baseline(self):
        self.export('<text y="40">x\u0323\u0307<tspan dy="9">q\u0323\u0307</tspan> <tspan rotate="9">z\u0307\u0301</tspan></text>'
                    '<text y="20" dy="0 0 0 5">x\u0323\u0307q\u0323\u0307</text>', "out.pdf")
        self.assertEqual("".join(self.words()).count("q\u0323\u0307"), 2)

    def test_text_that_is_not_plain_comes_back_once(self):
        defs = f'<linearGradient id="g">{STOPS}</linearGradient><path id="p" d="M9 50Q60 0 150 50" fill="none"/>'
        for text in ['<text y="30" fill="url(#g)">two words</text>', '<text y="30" fill="none" stroke="red">two words</text>',
                     '<text y="30" style="filter:blur(1px)">two words</text>',
                     '<text y="30" style="text-shadow:9px 20px 1px red">two words</text>',
                     '<text><textPath href="#p">two words</textPath></text>', LABEL % ">two <b>words</b>"]:
            with self.subTest(text):
                self.export(defs + text, "out.pdf", root='width="200" height="60"')
                self.assertEqual(self.words(), ["two", "words"])

    def test_fonts_of_every_kind(self):
        for file, style, kind in [("blocks.woff2", "", "CID TrueType"), ("blocks.otf", "", "CID Type 0C"),
                                  ("blocks.otf", "font-style:italic", "Type 3"),
                                  ("variable.ttf", "font-variation-settings:'wght' 900", "Type 3")]:
            with self.subTest(file=file, style=style):
                shutil.copy(SOURCE / "fonts/test" / file, file)
                self.check(f'<style>@font-face{{font-family:T;src:url({file})}}</style>'
                           f'<text y="40" font-family="T" font-size="30" style="{style}">AA</text>')
                self.assertEqual(self.words(), ["AA"])
                self.assertEqual(len(self.fonts()), 1)
                self.assertIn(kind, self.fonts()[0])

    def test_more_glyphs_than_one_byte_can_number(self):
        letters = [chr(c) for c in [*range(0x100, 0x130), *range(0x400, 0x482), *range(0x1e00, 0x1e80)]]
        lines = ["".join(letters[i:i + 20]) for i in range(0, len(letters), 20)]
        data = self.export("".join(f'<text y="{20 + 20 * i}">{line}</text>' for i, line in enumerate(lines)),
                           "out.pdf", root='width="400" height="400"')
        self.assertEqual(self.words(), lines)
        self.assertLess(len(data), 30_000)

    def test_links_and_title(self):
        body = ('<title> A (b)\\ \n&lt;é\U0001f600&gt; </title><a href="https://example.org/(é)?a&amp;b"><rect x="8" y="4" width="20" height="12"/></a>'
                '<a href="javascript:alert(1)"><circle r="9"/></a><a href="#end"><circle r="9"/></a>'
                '<text id="end" y="50">a<a href="next.pdf">b</a></text>')
        self.export(body, "out.pdf")
        self.assertIn(b"javascript", self.stderr)
        links = [entry for entry in self.objects() if isinstance(entry, dict) and entry.get("/Subtype") == "/Link"]
        self.assertEqual([link.get("/A", {}).get("/URI") for link in links],
                         ["u:https://example.org/%28%c3%a9%29?a&b", None, "u:next.pdf"])
        self.assertEqual(links[0]["/Rect"], [6, 33, 21, 42])
        self.assertEqual(links[1]["/Dest"][1], "/XYZ")
        self.assertRegex(read("pdfinfo", "out.pdf").decode(), "Title: +A \\(b\\)\\\\ <é\U0001f600>\n")

    def test_what_is_used_many_times_is_written_once(self):
        random = np.random.default_rng(1)
        path = '<path d="M' + " ".join(f"{x:.2f}" for x in random.uniform(0, 30, 4000)) + '"/>'
        noise = io.BytesIO()
        Image.fromarray(random.integers(0, 255, (40, 40, 4), "uint8")).save(noise, "PNG")
        for content in path, f'<g opacity=".5">{path}<circle r="9"/></g>', image_element(noise.getvalue(), "png"):
            once, often = (len(self.export(f'<defs><g id="u">{content}</g></defs>' + "".join(
                f'<use href="#u" x="{i * 1.37}" fill="#00{i % 10}"/>' for i in range(count)), "out.pdf")) for count in (1, 20))
            self.assertLess(often, 2 * once)

    def test_pages_share_fonts_and_images(self):
        for i, root in enumerate(['width="210mm" height="297mm"', 'width="100" height="50"']):
            self.write(f"{i}.svg", svg(f'<text y="20">page{i}</text>' + image_element(quarters("JPEG"), "jpeg"), root))
        self.spanvg("-o", "out.pdf", "0.svg", "1.svg")
        sizes = re.findall(r"size: +([\d.]+) x ([\d.]+)", read("pdfinfo", "-l", "2", "out.pdf").decode())
        np.testing.assert_allclose(np.array(sizes, float), [[595.276, 841.89], [75, 37.5]], atol=0.01)
        self.assertEqual(self.words(), ["page0", "page1"])
        self.assertEqual(len(self.fonts()), 1)
        self.assertEqual(len({row[10] for row in self.images()}), 1)

    def test_versions(self):
        for version in "1.4", "1.5", "1.6", "1.7":
            data = self.check(VECTORS["text"] + VECTORS["alpha"], "-f", "pdf" + version)
            self.assertEqual(data[:8], b"%PDF-" + version.encode())
            self.assertEqual(b"/ObjStm" in data, version != "1.4")

    def test_the_samples_are_valid_and_reproducible(self):
        for sample in sorted((SOURCE / "testsuite/samples").glob("*.svg")):
            with self.subTest(sample.name):
                self.spanvg("-o", "out.pdf", sample)
                read("qpdf", "--check", "out.pdf")
                self.assertEqual(self.spanvg("-f", "pdf", "--threads", "1", sample).stdout, Path("out.pdf").read_bytes())


class PlainSvg(ExportTest):
    TAGS = {"svg", "title", "defs", "g", "a", "path", "use", "image", "clipPath", "mask", "pattern",
            "linearGradient", "radialGradient", "stop"}

    def check(self, body):
        tree = ET.fromstring(self.export(body, "out.svg"))
        self.assert_looks_like_source(read("rsvg-convert", "-z", "3", "-b", "white", "out.svg"))
        tags = {element.tag.partition("}")[2] for element in tree.iter()}
        self.assertLessEqual(tags, self.TAGS)
        return tags

    def test_vectors_stay_vectors(self):
        for name, body in (VECTORS | {"label": LABEL % 'style="font-size:30px">Hi'}).items():
            with self.subTest(name):
                self.assertNotIn("image", self.check(body))

    def test_the_rest_is_a_bitmap(self):
        for name, body in (PDF_VECTORS | BITMAPS).items():
            with self.subTest(name):
                self.assertIn("image", self.check(body))

    def test_images(self):
        exif = Image.Exif()
        exif[0x112] = 6
        for options, is_kept in ({}, True), ({"exif": exif}, False), ({"icc_profile": swapped_profile()}, False):
            jpeg = quarters("JPEG", **options)
            self.check(image_element(jpeg, "jpeg"))
            self.assertEqual(base64.b64encode(jpeg) in Path("out.svg").read_bytes(), is_kept)

    def test_an_image_is_cropped(self):
        self.check(cropped_image())

    def test_a_pixelated_image_keeps_its_edges(self):
        file = io.BytesIO()
        Image.frombytes("L", (3, 2), bytes([0, 255, 90, 255, 0, 180])).save(file, "PNG")
        self.check(image_element(file.getvalue(), "png", SQUARE + ' style="image-rendering:pixelated"'))

    def test_a_fill_and_its_stroke_are_one_path(self):
        self.assertEqual(self.export(VECTORS["translucent stroke"], "out.svg").count(b"<path"), 1)

    def test_text_is_escaped_and_no_script_is_copied(self):
        data = self.export('<title>&lt;script&gt;&amp;"</title><script>evil()</script>'
                           '<a href="a&quot;&gt;&lt;b&amp;c"><rect id="evil" class="evil" onclick="evil()" width="9" height="9"/></a>'
                           '<a href=" JavaScript:evil()"><circle r="9"/></a><a href="java&#9;script:x"><circle r="9"/></a>', "out.svg")
        tree = ET.fromstring(data)
        self.assertNotIn(b"evil", data)
        self.assertEqual(tree.findtext("{*}title"), '<script>&"')
        self.assertEqual([list(link.attrib.values()) for link in tree.findall(".//{*}a")],
                         [["a%22%3e%3cb&c"], ["java%09script:x"]])

    def test_a_physical_size_stays_physical(self):
        for root, size in ('width="2in" height="10mm"', ("50.8mm", "10mm")), ('width="30" height="20.5"', ("30", "20.5")):
            tree = ET.fromstring(self.export("", "out.svg", root=root))
            self.assertEqual((tree.get("width"), tree.get("height")), size)


if __name__ == "__main__":
    unittest.main()
