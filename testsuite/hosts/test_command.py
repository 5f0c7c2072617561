"""The command's own flags, and many files at once."""
import gzip
import os
import re
import shlex
import subprocess
import unittest
from pathlib import Path

from harness import SOURCE, SPANVG, ScratchTest, filled, np, on_terminal, pixels, svg

RED, LIME, CLEAR = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 0, 0)
ART = svg('<radialGradient id="g"><stop stop-color="gold"/><stop offset="1" stop-color="#00f8"/></radialGradient>'
          '<circle cx="150" cy="140" r="133.3" fill="url(#g)" stroke="teal" stroke-width="5"/>'
          '<path d="M3 290 150 7 297 280 9 90z" fill="#c024" stroke="black"/>', 'width="300" height="300"')
MISSING_IMAGE = svg('<image href="absent.png" width="5" height="5"/>')


class OneFile(ScratchTest):
    def test_files_pipes_and_gzip_give_the_same_bytes(self):
        expected = self.spanvg(self.write("a.svg", ART)).stdout
        self.assertEqual(self.spanvg(input=ART.encode()).stdout, expected)
        self.assertEqual(self.spanvg("-", input=gzip.compress(ART.encode())).stdout, expected)
        self.assertEqual(self.spanvg("/dev/stdin", input=ART.encode()).stdout, expected)
        self.assertEqual(self.spanvg(self.write("é b.SVGZ", gzip.compress(ART.encode()))).stdout, expected)
        self.assertEqual(self.spanvg("a.svg", "-o", "a.png").stdout, b"")
        self.assertEqual(Path("a.png").read_bytes(), expected)

    def test_bytes_do_not_depend_on_threads_or_instruction_set(self):
        expected = self.spanvg(self.write("a.svg", ART), "-z", "2", "--threads", "1").stdout
        for cpu in "portable", "avx2", "":
            done = self.spanvg("a.svg", "-z", "2", "--threads", "5", env={**os.environ, "SPANVG_CPU": cpu})
            self.assertEqual(done.stdout, expected)

    def test_small_compression_keeps_the_pixels(self):
        fast = self.spanvg(self.write("a.svg", ART)).stdout
        small = self.spanvg("a.svg", "--compression", "small").stdout
        self.assertLess(len(small), len(fast))
        self.assertTrue((pixels(small) == pixels(fast)).all())

    def test_regions_stitch_to_the_whole_and_end_with_it(self):
        flags = self.write("a.svg", ART), "-z", "1.1", "--left", "3.3"
        tiles = [[pixels(self.spanvg(*flags, "--region", f"{x},{y},177,201").stdout) for x in (0, 177)]
                 for y in (0, 201)]
        stitched = np.vstack([np.hstack(row) for row in tiles])
        self.assertTrue(np.array_equal(stitched, pixels(self.spanvg(*flags).stdout)))
        self.assertIn(b"outside", self.spanvg(*flags, "--region", "330,0,1,1", status=1).stderr)

    def test_width_and_height_are_the_viewport_of_a_relative_size(self):
        self.write("a.svg", svg('<rect width="1" height="1" fill="red"/>', 'viewBox="0 0 1 1"'))
        row = pixels(self.spanvg("a.svg", "-w", "3", "-h", "1").stdout)[0]
        self.assertEqual(list(map(tuple, row)), [CLEAR, RED, CLEAR])

    def test_a_sprite_is_exported_from_defs(self):
        self.write("a.svg", svg('<defs><rect id="s" x="3" width="4" height="2" fill="red"/></defs>'))
        self.assertEqual(pixels(self.spanvg("a.svg", "-i", "s").stdout).tolist(), [[list(RED)] * 4] * 2)

    def test_antialias(self):
        self.write("a.svg", svg('<rect width="0.6" height="5" fill="red"/>'))
        self.assert_color(self.spanvg("a.svg").stdout, (255, 0, 0, 153))
        self.assert_color(self.spanvg("a.svg", "--antialias=none").stdout, RED)

    def test_color_scheme(self):
        self.write("a.svg", filled("light-dark(red, lime)").replace("<rect", "<rect style='color-scheme: light dark'"))
        self.assert_color(self.spanvg("a.svg").stdout, RED)
        self.assert_color(self.spanvg("a.svg", "--color-scheme", "dark").stdout, LIME)

    def test_language_comes_from_the_flag_or_the_environment(self):
        self.write("a.svg", svg('<switch><rect systemLanguage="pt-BR" width="9" height="9" fill="lime"/>'
                                '<rect systemLanguage="en" width="9" height="9" fill="red"/></switch>'))
        env = {**os.environ, "LANGUAGE": "", "LC_ALL": "C.UTF-8"}
        self.assert_color(self.spanvg("a.svg", env=env).stdout, RED)
        self.assert_color(self.spanvg("a.svg", "-l", "de,pt-BR", env=env).stdout, LIME)
        self.assert_color(self.spanvg("a.svg", env={**env, "LC_ALL": "pt_BR.UTF-8"}).stdout, LIME)

    def test_resource_root(self):
        self.write("lime.svg", filled("lime"))
        self.write("in/a.svg", svg('<image href="../lime.svg" width="20" height="10"/>'))
        self.assert_color(self.spanvg("in/a.svg").stdout, CLEAR)
        self.assert_color(self.spanvg("in/a.svg", "--resource-root", ".").stdout, LIME)
        piped = svg('<image href="lime.svg" width="20" height="10"/>').encode()
        self.assert_color(self.spanvg(input=piped).stdout, CLEAR)
        self.assert_color(self.spanvg("--resource-root", ".", input=piped).stdout, LIME)

    def test_warnings_can_be_silenced_or_made_errors(self):
        self.assertRegex(self.spanvg(self.write("a.svg", MISSING_IMAGE)).stderr,
                         rb"^spanvg: a.svg:1: warning: .*absent.png")
        self.assertEqual(self.spanvg("a.svg", "--quiet").stderr, b"")
        self.assertIn(b"absent.png", self.spanvg("a.svg", "--strict", "-o", "a.png", status=1).stderr)
        self.assertEqual(os.listdir(), ["a.svg"])

    def test_unlimited_lifts_the_limit_on_size(self):
        flags = self.write("a.svg", filled("red")), "-w", "70000", "-h", "1"
        self.assertIn(b"limit", self.spanvg(*flags, status=1).stderr)
        self.assertEqual(pixels(self.spanvg(*flags, "-u").stdout).shape, (1, 70000, 4))
        self.spanvg("a.svg", "-z", "1e300", "-u", status=1)

    def test_a_font_opens_as_a_specimen(self):
        sheet = pixels(self.spanvg(os.environ["SPANVG_TEST_FONT"], "--no-system-fonts").stdout)
        self.assertGreater((sheet[..., 1] < 80).mean(), 0.005)
        self.assertGreater((sheet[..., 1] > 200).mean(), 0.5)

    def test_the_thumbnailer_entry_runs(self):
        entry = (SOURCE / "plugin/thumbnailer/spanvg.thumbnailer.in").read_text()
        fields = {"%s": "64", "%i": self.write("-a.svg", filled("red")), "%o": "thumbnail"}
        self.spanvg(*(fields.get(word, word) for word in shlex.split(re.search("\nExec=(.*)", entry)[1])[1:]))
        self.assertEqual(pixels("thumbnail").shape, (32, 64, 4))


class Usage(ScratchTest):
    def test_wrong_usage_gets_one_line(self):
        for line in ["--nonsense", "-Q", "-w", "-w 0", "-w 5em", "-w nan", "-z -1", "-z 2 -x 2", "-b blurple",
                     "-f tiff", "--antialias best", "--threads many", "--region 1,2,3", "--region 0,0,0,1",
                     "--page-width 5", "a.svg b.svg", "--output-dir d", "--output-dir d -o a.png a.svg",
                     "--quiet=1", "--timeout 0", "--quality 0", "--quality 50", "--duration 1", "--fps 0",
                     "--fps 1001", "--fps 9 --at none", "--fps 9 -f jpeg", "--fps 9 -o a.pdf", "--fps 9 -o %d%d"]:
            with self.subTest(line):
                self.assertRegex(self.spanvg(*line.split(), status=2).stderr, rb"\Aspanvg: [^\n]+\n\Z")
        self.assertEqual(os.listdir(), [])

    def test_png_is_not_written_to_a_terminal(self):
        self.assertEqual(on_terminal([self.write("a.svg", ART)], "stdout"), (2, b""))

    def test_version(self):
        self.assertRegex(self.spanvg("--version").stdout, rb"^spanvg \d+\.\d+\.\d+\n$")

    def test_help_manual_and_docs_name_every_flag(self):
        table = (SOURCE / "plugin/cli/options.c").read_text()
        flags = set(re.findall(r'\{"([a-z-]+)", (?:0|\'.\'), &(?!IGNORED)', table))
        self.assertIn("output-dir", flags)
        for text in (self.spanvg("-?").stdout.decode(), (SOURCE / "docs/command.md").read_text(),
                     (SOURCE / "plugin/cli/spanvg.1").read_text().replace("\\-", "-")):
            self.assertEqual(flags - set(re.findall(r"--([a-z-]+)", text)), set())

    def test_bash_completion(self):
        def complete(*words):
            script = '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _spanvg "$1"; echo "${COMPREPLY[@]}"'
            return subprocess.check_output(["bash", "-c", script, SOURCE / "plugin/cli/completion.bash",
                                            SPANVG, *words], text=True).split()

        self.assertEqual(complete("--anti"), ["--antialias"])
        self.assertEqual(complete("--antialias", "=", "s"), ["seamless"])
        self.assertEqual(complete(self.write("a.svg", "")[0]), ["a.svg"])


class ManyFiles(ScratchTest):
    def test_one_bad_file_does_not_stop_the_rest(self):
        names = [self.write(f"in/{i}.v2.svg", filled(f"rgb({i},0,0)")) for i in range(20)]
        done = self.spanvg("--output-dir", "out/new", "--threads", "4", self.write("bad.svg", "<svg"), *names,
                           status=1)
        self.assertRegex(done.stderr, rb"\Aspanvg: bad.svg:1: [^\n]+\n\Z")
        self.assertEqual(len(os.listdir("out/new")), 20)
        for i in range(20):
            self.assert_color(f"out/new/{i}.v2.png", (i, 0, 0, 255))

    def test_threads_share_the_fonts(self):
        names = [self.write(f"{i}.svg", svg('<text y="9" font-size="10">Ag</text>')) for i in range(8)]
        self.spanvg("--output-dir", "out", "--threads", "4", *names)
        expected = self.spanvg("0.svg").stdout
        self.assertTrue(pixels(expected).any())
        self.assertEqual({path.read_bytes() for path in Path("out").iterdir()}, {expected})

    def test_two_inputs_with_one_output_name(self):
        names = [self.write(name, ART) for name in ("a/x.svg", "y.svg", "b/x.svgz")]
        self.assertIn(b"x.png", self.spanvg("--output-dir", "out", *names, status=2).stderr)
        self.assertFalse(Path("out").exists())

    def test_a_terminal_gets_a_progress_bar_unless_quiet(self):
        flags = ["--output-dir", "out", "--threads", "1", self.write("a.svg", ART), self.write("b.svg", ART)]
        self.assertRegex(on_terminal(flags, "stderr")[1], rb"\[#+ +\] 1/2.*\r\x1b\[K$")
        self.assertEqual(on_terminal([*flags, "--quiet"], "stderr"), (0, b""))


if __name__ == "__main__":
    unittest.main()
