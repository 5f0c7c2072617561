"""The Python package, against the command wherever the two can do the same."""
import gzip
import io
import multiprocessing
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import time
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import SOURCE, Image, ScratchTest, filled, needs_format, np, pixels, svg

import spanvg

FONT = os.environ["SPANVG_TEST_FONT"]
RED, LIME, CLEAR = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 0, 0)

PICTURE = svg("""<style>@media (prefers-color-scheme: dark) { #disc { fill: white } }</style>
    <filter id="blur" x="-1" y="-1" width="3" height="3"><feGaussianBlur stdDeviation="1"/></filter>
    <symbol id="sprite" viewBox="0 0 2 2"><path d="M0 0h2l-1 2z"/></symbol>
    <circle id="disc" cx="12" cy="11" r="8.3" fill="teal" fill-opacity=".6" stroke="red"/>
    <rect x="25" y="15" width="20" height="12" fill="gold" filter="url(#blur)"/>
    <rect width="3mm" height="3" systemLanguage="de"/><text y="20" font-size="9">Span</text>""",
              'width="40.5" height="23"')
MOVING = svg("""<rect id="box" width="4" height="10" fill="red">
    <animate attributeName="x" from="0" to="16" dur="1s" repeatCount="indefinite"/></rect>""")
FLUID = svg('<circle cx="50%" cy="50%" r="8"/>', "")
MISSING_IMAGE = svg('\n\n<image href="absent.png" width="5" height="5"/>')
# Minutes of work.
SLOW = svg('<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="8"/></filter>'
           + '<rect width="20" height="10" filter="url(#f)"/>' * 200)
SLOW_OPTIONS = {"width": 4000, "unlimited": True}


def flags(options):
    for name, value in options.items():
        value = ",".join(map(str, value)) if isinstance(value, tuple) else value
        names = {"background": ["background-color"], "dpi": ["dpi-x", "dpi-y"]}.get(name, [name])
        yield from (f"--{flag.replace('_', '-')}" + ("" if value is True else f"={value}") for flag in names)


def corner(png):
    return tuple(pixels(png)[0, 0])


class SameAsTheCommand(ScratchTest):
    def check(self, document, *cases):
        self.write("in.svg", document)
        for options in cases:
            with self.subTest(**options):
                expected = self.spanvg("-l", "en", *flags(options), "in.svg").stdout
                self.assertEqual(spanvg.render(document, **options), expected)

    def test_size_and_placement(self):
        self.check(PICTURE, {}, {"width": 300}, {"height": 31}, {"width": 30, "height": 70},
                   {"width": 30, "height": 70, "keep_aspect_ratio": True}, {"zoom": 2.5},
                   {"zoom": 3, "width": 50}, {"zoom": 3, "width": 50, "keep_aspect_ratio": True},
                   {"width": "2cm", "dpi": 150}, {"zoom": 2, "region": (70, 5, 30, 20)},
                   {"page_width": "1in", "page_height": 50, "left": -3, "top": "2mm"})

    def test_width_and_height_are_the_viewport(self):
        self.check(FLUID, {"width": 60, "height": 20}, {"width": 60, "height": 20, "zoom": 1}, {"width": 60})

    def test_parts(self):
        self.check(PICTURE, {"export_id": "disc"}, {"export_id": "sprite", "width": 16},
                   {"crop": True}, {"crop": True, "export_id": "disc", "height": 40})

    def test_appearance(self):
        self.check(PICTURE, {"background": "oklch(70% 0.1 200)"}, {"color_scheme": "dark"},
                   {"accept_language": "de"}, {"compression": "small"}, {"threads": 1},
                   *({"antialias": mode} for mode in ("exact", "fast", "seamless", "none")))

    def test_vector_and_raw_formats(self):
        self.check(PICTURE, {"format": "rgba"}, {"format": "svg"}, {"format": "svg", "width": "3cm"},
                   {"format": "pdf"}, {"format": "pdf1.7", "bitmap_dpi": 72, "dpi": 120},
                   {"format": "PDF", "region": (5, 6, 20, 10)})

    @needs_format("jpeg", "webp", "gif")
    def test_optional_formats(self):
        self.check(PICTURE, {"format": "jpeg"}, {"format": "jpg", "quality": 30}, {"format": "gif"},
                   {"format": "webp"}, {"format": "webp", "quality": 50})
        self.check(MOVING, {"format": "gif", "fps": 5}, {"format": "webp", "fps": 5})

    def test_moments_and_movies(self):
        self.check(MOVING, {}, {"at": 0.5}, {"at": "none"}, {"fps": 4}, {"fps": 4, "crop": True},
                   {"fps": 10, "at": 0.25, "duration": 0.3, "format": "rgba", "export_id": "box"})

    def test_pages(self):
        names = self.write("1.svg", PICTURE), self.write("2.svg", FLUID)
        self.assertEqual(spanvg.render_pages(iter(names), width="5cm"),
                         self.spanvg("-f", "pdf", "-l", "en", "-w", "5cm", *names).stdout)

    def test_version(self):
        self.assertIn(spanvg.__version__, self.spanvg("--version").stdout.decode().split())


class Sources(ScratchTest):
    def test_every_kind(self):
        text = filled("red")
        data = text.encode()
        name = self.write(os.fsdecode(b"caf\xe9.svg"), text)
        for source in (text, data, bytearray(data), memoryview(data), gzip.compress(data), name, Path(name),
                       io.BytesIO(data), io.StringIO(text)):
            self.assertEqual(corner(spanvg.render(source)), RED)

    def test_a_pipe(self):
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        os.write(writer, filled("red").encode())
        os.close(writer)
        self.assertEqual(corner(spanvg.render(f"/dev/fd/{reader}")), RED)

    def test_text_is_not_decoded_twice(self):
        text = '<?xml version="1.0" encoding="ISO-8859-1"?>' + svg('<rect id="é" width="2" height="3"/>')
        for source in text, text.encode("latin-1"):
            self.assertEqual(spanvg.Document(source).bounds("é"), (0, 0, 2, 3))

    def test_linked_files_load_only_from_a_path_or_a_root(self):
        self.write("red.png", spanvg.render(filled("red")))
        text = svg('<image href="red.png" width="20" height="10"/>')
        path = Path(self.write("in.svg", text))
        self.assertEqual(corner(spanvg.render(path)), RED)
        self.assertEqual(corner(spanvg.render(text, resource_root=".")), RED)
        self.assertEqual(corner(spanvg.render(path, resource_root=Path.cwd(), untrusted=True)), RED)
        for source, options in (text, {}), (path, {"untrusted": True}), (path, {"resource_root": ""}):
            with self.assertWarns(spanvg.RenderWarning):
                self.assertEqual(corner(spanvg.render(source, **options)), CLEAR)

    def test_an_untrusted_string_is_never_a_path(self):
        with self.assertRaisesRegex(spanvg.Error, "not SVG text"):
            spanvg.render(self.write("secret.svg", filled("red")), untrusted=True)

    def test_style_sheet(self):
        self.assertEqual(corner(spanvg.render(filled("red"), stylesheet="rect { fill: lime !important }")), LIME)

    def test_fonts(self):
        text = svg('<text y="9" font-size="10" font-family="Drawings">A</text>')
        font = SOURCE / "fonts/test/color-svg.ttf"
        self.write("fonts/a.ttf", font.read_bytes())
        expected = self.spanvg("--no-system-fonts", "--font-file", font, input=text.encode()).stdout
        self.assertEqual(spanvg.render(text, fonts=spanvg.Fonts(font, system=False)), expected)
        for fonts in [font], [font.read_bytes()], ["fonts"], font:
            self.assertEqual(spanvg.render(text, fonts=fonts, system_fonts=False), expected)
        with warnings.catch_warnings(action="ignore"):
            self.assertNotEqual(spanvg.render(text, system_fonts=False), expected)
        self.assertRaises(spanvg.Error, spanvg.Fonts, b"not a font")
        self.assertRaises(FileNotFoundError, spanvg.Fonts, "absent.ttf")


class Documents(ScratchTest):
    def test_measures(self):
        document = spanvg.Document(PICTURE)
        self.assertEqual((document.size, document.width, document.height), ((40.5, 23), 40.5, 23))
        self.assertEqual((document.animated, document.loops, document.duration), (False, False, 0))
        np.testing.assert_allclose(document.bounds("disc"), (3.7, 2.7, 16.6, 16.6), atol=1e-3)
        self.assertGreater(document.bounds("disc", ink=True).width, 17.5)
        self.assertEqual(document.ids, ["sprite", "disc"])
        self.assertEqual(spanvg.Document(FLUID, viewport=(60, 20)).size, (60, 20))

    def test_draws_as_render_does(self):
        document = spanvg.Document(PICTURE, color_scheme="dark")
        for options in {"width": 99}, {"format": "pdf"}, {"export_id": "disc"}, {"export_id": "sprite"}:
            with self.subTest(**options):
                self.assertEqual(document.render(**options), spanvg.render(PICTURE, color_scheme="dark", **options))

    def test_pixels_are_those_of_the_png(self):
        document = spanvg.Document(PICTURE)
        for options in {"width": 99}, {"background": "#08f8", "region": (3, 4, 20, 10)}, {"crop": True}:
            np.testing.assert_array_equal(np.asarray(document.pixels(**options)), pixels(document.render(**options)))

    def test_pixels_are_shared_and_outlive_their_owner(self):
        drawn = spanvg.Document(filled("red")).pixels()
        self.assertEqual((drawn.width, drawn.height, len(bytes(drawn))), (20, 10, 800))
        array, image, view = np.asarray(drawn), Image.fromarray(drawn), memoryview(drawn)
        del drawn
        self.assertEqual((array.shape, array.dtype, image.mode, image.size), ((10, 20, 4), np.uint8, "RGBA", (20, 10)))
        array[2, 3] = LIME
        self.assertEqual((image.getpixel((3, 2)), image.getpixel((2, 3)), view[2, 3, 1]), (LIME, RED, 255))

    def test_frames(self):
        document = spanvg.Document(MOVING)
        self.assertEqual((document.animated, document.loops, document.duration), (True, True, 1))
        frames = list(document.frames(fps=4))
        self.assertEqual([(frame.time, frame.bounds("box").x) for frame in frames],
                         [(0, 0), (0.25, 4), (0.5, 8), (0.75, 12)])
        self.assertEqual(b"".join(bytes(frame.pixels()) for frame in frames), document.render(format="rgba", fps=4))
        self.assertEqual([frame.time for frame in document.at(0.5).frames(2, duration=1.5)], [0.5, 1, 1.5])
        self.assertEqual(document.at(0.5).render(fps=4), spanvg.render(MOVING, at=0.5, fps=4))

    def test_a_frame_shows_what_begins_at_its_moment(self):
        document = spanvg.Document(svg('<rect width="1" height="1"><set attributeName="fill" to="red" begin="1.36s"/></rect>'), at=1)
        self.assertEqual([corner(frame.render()) == RED for frame in document.frames(25, 0.4)], [False] * 9 + [True])

    def test_a_still_document_has_one_frame(self):
        self.assertEqual([corner(frame.render()) for frame in spanvg.Document(filled("red")).frames()], [RED])


class Failures(ScratchTest):
    def test_an_error_has_its_file_and_line(self):
        broken = svg("\n\n<g></rect>")
        for source, file, prefix in (self.write("bad.svg", broken), "bad.svg", "bad.svg:3: "), (broken, None, "<memory>:3: "):
            with self.assertRaises(spanvg.Error) as caught:
                spanvg.render(source)
            for error in caught.exception, pickle.loads(pickle.dumps(caught.exception)):
                self.assertEqual((error.file, error.line, str(error)), (file, 3, prefix + error.message))

    def test_unreadable_input(self):
        self.assertRaises(FileNotFoundError, spanvg.render, "absent.svg")
        self.assertRaises(IsADirectoryError, spanvg.render, Path("."))
        self.assertRaises(FileNotFoundError, spanvg.render, PICTURE, resource_root="absent")
        for source in "", b"", b"\x89PNG", "<html/>":
            self.assertRaises(spanvg.Error, spanvg.render, source)
        self.assertRaises(spanvg.Error, spanvg.render_pages, [PICTURE, "<broken"])
        self.assertRaises(ValueError, spanvg.render_pages, [])
        self.assertRaisesRegex(spanvg.Error, "#absent", spanvg.render, PICTURE, export_id="absent")
        self.assertRaisesRegex(spanvg.Error, "nothing", spanvg.render, svg(""), crop=True)

    def test_wrong_values(self):
        for options in ({"width": 0}, {"height": -1}, {"zoom": float("nan")}, {"width": "3furlongs"}, {"at": -1},
                        {"format": "bmp"}, {"quality": 50}, {"quality": 101, "format": "jpeg"}, {"duration": 1},
                        {"fps": 5, "format": "pdf"}, {"fps": 5, "at": "none"}, {"background": "reddish"},
                        {"region": (99, 0, 5, 5)}, {"region": (0, 0, 5)}, {"antialias": "best"}, {"threads": 1.5},
                        {"page_width": 5}, {"timeout": 0}, {"fps": 1001}):
            with self.subTest(**options), self.assertRaisesRegex(ValueError, next(iter(options))):
                spanvg.render(PICTURE, **options)

    def test_wrong_types(self):
        self.assertRaisesRegex(TypeError, "widht", spanvg.render, PICTURE, widht=3)
        self.assertRaisesRegex(TypeError, "memory", spanvg.render, PICTURE, limits={"memory": 3})
        self.assertRaisesRegex(TypeError, "zoom", spanvg.render, PICTURE, zoom="2")
        self.assertRaisesRegex(TypeError, "width", spanvg.Document, PICTURE, width=3)
        self.assertRaisesRegex(TypeError, "background", spanvg.render, PICTURE, background=RED)
        self.assertRaisesRegex(TypeError, "stylesheet", spanvg.render, PICTURE, stylesheet=Path("a.css"))
        self.assertRaisesRegex(TypeError, "int", spanvg.render, 3)
        self.assertRaises(TypeError, spanvg.Pixels)
        self.assertEqual(spanvg.render(PICTURE, width=None), spanvg.render(PICTURE))

    def assert_exceeds(self, limit, function, *arguments, **options):
        with self.assertRaises(spanvg.LimitError) as caught:
            function(*arguments, **options)
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).limit, limit)

    def test_limits(self):
        nested = '<!DOCTYPE svg [<!ENTITY e "0123456789">]>' + svg("<g><g><g><desc>&e;&e;</desc></g></g></g>")
        for limit in spanvg.Limits.__annotations__:
            with self.subTest(limit):
                self.assert_exceeds(limit, spanvg.render, nested, limits={limit: 2})
        self.assert_exceeds("output_side", spanvg.render, PICTURE, width=1e300)
        self.assert_exceeds("output_side", spanvg.render, PICTURE, width=70000, height=1)
        self.assertEqual(len(spanvg.render(filled("red"), width=70000, height=1, format="rgba", unlimited=True)), 280000)

    def test_the_output_counts_against_the_memory_limit(self):
        document = spanvg.Document(filled("red"), limits={"memory_bytes": 8 << 20})
        self.assert_exceeds("memory_bytes", document.pixels, width=3000)
        self.assert_exceeds("memory_bytes", document.render, width=3000, format="rgba", threads=1)
        self.assertEqual(document.pixels(width=3000, limits={"memory_bytes": 32 << 20}).height, 1500)
        self.assert_exceeds("memory_bytes", spanvg.Document(filled("red"), untrusted=True).pixels, width=20000)

    def test_timeout(self):
        self.assertRaises(spanvg.Timeout, spanvg.render, SLOW, timeout=0.05, **SLOW_OPTIONS)

    def test_a_warning_has_its_place_and_points_to_the_caller(self):
        name = self.write("in.svg", MISSING_IMAGE)
        for function in spanvg.render, spanvg.Document, lambda source: spanvg.render_pages([source]):
            with warnings.catch_warnings(record=True, action="always") as caught:
                function(name)
            [record] = caught
            self.assertEqual((record.category, record.filename), (spanvg.RenderWarning, __file__))
            self.assertEqual((record.message.file, record.message.line), (name, 3))

    def test_a_warning_can_fail_the_call(self):
        self.assertRaisesRegex(spanvg.Error, ":3: .*absent.png", spanvg.render, MISSING_IMAGE, strict=True)
        with warnings.catch_warnings(action="error"):
            self.assertRaises(spanvg.RenderWarning, spanvg.render, MISSING_IMAGE)


class Concurrency(ScratchTest):
    def test_ctrl_c_from_a_thread_that_needs_the_gil(self):
        document = spanvg.Document(SLOW)
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        for draw in document.render, document.pixels, lambda **options: document.render(fps=1, **options):
            threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
            start = time.monotonic()
            self.assertRaises(KeyboardInterrupt, draw, timeout=30, **SLOW_OPTIONS)
            self.assertLess(time.monotonic() - start, 30, "the call ran to its timeout")

    def test_other_threads_run_during_a_call(self):
        with ThreadPoolExecutor() as pool:
            slow = pool.submit(spanvg.render, SLOW, timeout=0.5, threads=1, **SLOW_OPTIONS)
            turns = 0
            while not slow.done():
                turns += 1
                time.sleep(0.001)
        self.assertIsInstance(slow.exception(), spanvg.Timeout)
        self.assertGreater(turns, 10)

    def test_threads_share_a_document(self):
        document = spanvg.Document(MOVING)
        moments = [index / 32 for index in range(32)]
        with ThreadPoolExecutor(4) as pool:
            drawn = list(pool.map(lambda moment: document.at(moment).render(), moments))
        self.assertEqual(drawn, [spanvg.render(MOVING, at=moment) for moment in moments])

    def test_works_after_a_fork(self):
        expected = spanvg.render(PICTURE, width=900)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertEqual(pool.apply(spanvg.render, [PICTURE], {"width": 900}), expected)


class Manual(ScratchTest):
    PAGE = (SOURCE / "docs/python.md").read_text()

    @needs_format("gif", "webp")
    def test_the_examples_run(self):
        for name, content in ("drawing.svg", PICTURE), ("spinner.svg", MOVING), ("fonts/a.ttf", Path(FONT).read_bytes()):
            self.write(name, content)
        program = "\n".join([f"upload = {PICTURE.encode()!r}", *re.findall(r"```python\n(.*?)```", self.PAGE, re.S)])
        subprocess.run([sys.executable, "-W", "error", "-c", program], check=True, stdout=subprocess.DEVNULL)
        self.assertEqual(pixels(Path("drawing.png")).shape[1], 300)

    def test_every_keyword_is_described(self):
        for name in spanvg.Options.__annotations__:
            self.assertIn(f"`{name}`", self.PAGE)
            self.assertIn(name, spanvg.Options.__doc__)


if __name__ == "__main__":
    unittest.main()
