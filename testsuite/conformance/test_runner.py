"""The conformance runner, on a tiny suite in the official layout."""
import subprocess
import sys
import tarfile
import unittest
from pathlib import Path

from harness import SPANVG, Image, ScratchTest, svg

RUNNER = Path(__file__).resolve().with_name("run.py")
GREEN_SQUARE = '<rect x="100" y="100" width="50" height="50" fill="#008000"/>'


def w3c_test(body, status="accepted"):
    return svg(f"""<d:SVGTestCase xmlns:d="http://www.w3.org/2000/02/svg/testsuite/description/" status="{status}">
        <d:passCriteria><p>A green square &lt;script&gt;</p></d:passCriteria></d:SVGTestCase>{body}""",
               'width="100%" height="100%" viewBox="0 0 480 360"')


class Runner(ScratchTest):
    def setUp(self):
        super().setUp()
        Path("lists").mkdir()
        self.add("shapes-01", w3c_test(GREEN_SQUARE))

    def reference(self, path):
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        picture = Image.new("RGBA", (480, 360))
        picture.paste("#008000", (100, 100, 150, 150))
        picture.save(path)

    def add(self, name, text):
        self.write(f"suite/svg/{name}.svg", text)
        self.reference(f"suite/png/{name}.png")

    def conformance(self, *arguments, status=0):
        done = subprocess.run([sys.executable, RUNNER, "--program", SPANVG, "--lists", "lists", *arguments],
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def test_small_differences_pass_and_visible_ones_fail(self):
        self.add("shifted-01", w3c_test(f'<g transform="translate(1 1)">{GREEN_SQUARE}</g>'))
        self.add("label-01", w3c_test(GREEN_SQUARE + '<rect x="20" y="320" width="200" height="20"/>'))
        self.add("moved-01", w3c_test(f'<g transform="translate(4)">{GREEN_SQUARE}</g>'))
        self.add("red-01", w3c_test(GREEN_SQUARE.replace("#008000", "red")))
        self.add("broken-01", "not SVG")
        output = self.conformance("suite", status=1)
        self.assertIn("3 passed by pixels, 0 passed by verdict, 3 failed; 3 not as listed", output)
        for name in "moved-01", "red-01", "broken-01":
            self.assertIn(f"{name}: fails, and is not listed", output)

    def test_scripts_interaction_and_drafts_never_pass(self):
        self.add("a-01", w3c_test(GREEN_SQUARE + "<script/>"))
        self.add("a-02", w3c_test(GREEN_SQUARE + '<g onclick="f()"/>'))
        self.add("a-03", w3c_test(GREEN_SQUARE + '<set begin="a.click"/>'))
        self.add("a-05", w3c_test(GREEN_SQUARE + '<set id="s" begin="indefinite"/><a href="#s"/>'))
        self.add("a-04", w3c_test(GREEN_SQUARE, status="created"))
        self.add("linking-01", w3c_test(GREEN_SQUARE))
        self.assertIn("1 passed by pixels, 0 passed by verdict, 0 failed, 1 draft, "
                      "3 interaction, 2 script", self.conformance("suite"))

    def test_a_listed_failure_must_fail_and_have_a_reason(self):
        self.add("empty-01", w3c_test(""))
        self.write("lists/w3c-failures.tsv", "empty-01\tdraws nothing\n")
        self.conformance("suite")
        self.add("empty-01", w3c_test(GREEN_SQUARE))
        self.assertIn("passes, but is listed", self.conformance("suite", status=1))
        self.write("lists/w3c-failures.tsv", "empty-01\n")
        self.assertIn("w3c-failures.tsv:1", self.conformance("suite", status=2))

    def test_a_verdict_lapses_when_the_picture_changes_visibly(self):
        def draw(x, extra=""):
            self.add("moved-01", w3c_test(f'<g transform="translate({x})">{GREEN_SQUARE}</g>{extra}'))

        draw(30)
        self.conformance("suite", "--verdict", "moved-01", "the square is green")
        draw(30.05)
        self.assertIn("1 passed by pixels, 1 passed by verdict", self.conformance("suite"))
        draw(30, '<rect x="300" y="45" width="4" height="4" fill="red"/>')
        self.assertIn("has changed since its verdict", self.conformance("suite", status=1))

    def test_the_report_escapes_text_and_has_its_pictures(self):
        self.conformance("suite", "--report", "report")
        page = Path("report/index.html").read_text()
        self.assertIn("A green square &lt;script&gt;", page)
        self.assertNotIn("<script", page)
        for kind in "reference", "actual", "difference":
            self.assertIn(f'src="pictures/shapes-01.{kind}.png"', page)
            self.assertTrue(Path(f"report/pictures/shapes-01.{kind}.png").exists())

    def test_another_renderer(self):
        self.assertIn("1 passed", self.conformance("suite", "--run", "cp suite/png/shapes-01.png {png}"))
        self.assertIn("wrote no picture", self.conformance("suite", "--run", "true", status=1))
        self.assertIn("cannot run", self.conformance("suite", "--run", "./absent", status=2))

    def test_an_animation_passes_only_by_a_verdict_on_its_frames(self):
        def draw(begin):
            self.add("animate-01", w3c_test(f'<g>{GREEN_SQUARE}<set attributeName="opacity" to="0" begin="{begin}"/></g>'))

        draw(3)
        self.assertIn("0 failed, 1 animations failed", self.conformance("suite", status=1))
        self.conformance("suite", "--verdict", "animate-01", "the square vanishes at 3 s")
        self.assertIn("1 passed by pixels, 0 passed by verdict, 0 failed, 1 animations passed by verdict",
                      self.conformance("suite", "--report", "report"))
        with Image.open("report/pictures/animate-01.actual.png") as strip:
            self.assertEqual([strip.getpixel((240 * i + 60, 60)) for i in (2, 3)], [(0, 128, 0), (255, 255, 255)])
        draw(4)
        self.assertIn("has changed since its verdict", self.conformance("suite", status=1))

    def test_a_table_of_cases(self):
        self.write("mine/a.svg", svg(GREEN_SQUARE, 'viewBox="0 0 480 360"'))
        self.write("mine/red.css", "rect { fill: red }")
        self.reference("mine/a.png")
        rows = ["name svg reference width height ignore flags", "plain a.svg a.png 480 360  ",
                "red a.svg a.png 480 360  -s{suite}/red.css",
                "ignored a.svg a.png 480 360 90,90,160,160 -s{suite}/red.css"]
        self.write("mine/cases.tsv", "\n".join(rows).replace(" ", "\t"))
        for folder in "svg", "png":  # as the W3C suite has, but with no tests directly in them
            self.write(f"mine/{folder}/deeper/a.svg", "")
        output = self.conformance("mine", status=1)
        self.assertIn("red: fails", output)
        self.assertIn("mine: 2 passed by pixels, 0 passed by verdict, 1 failed", output)
        self.write("mine/cases.tsv", "\n".join(rows).replace(" ", "\t").replace("480", "wide"))
        self.assertIn("cases.tsv:2", self.conformance("mine", status=2))

    def test_the_resvg_layout(self):
        self.write("other/tests/shapes/rect/simple.svg", svg(GREEN_SQUARE, 'viewBox="0 0 480 360"'))
        self.reference("other/tests/shapes/rect/simple.png")
        self.assertIn("resvg: 1 passed by pixels", self.conformance("other"))
        self.assertIn("neither", self.conformance("lists", status=2))

    def test_the_archive_is_fetched_once_and_stays_in_its_folder(self):
        url = Path("suite.tar.gz").resolve().as_uri()
        self.assertIn("./run conformance DIR", self.conformance("--archive", url, status=2))
        with tarfile.open("suite.tar.gz", "w:gz") as archive:
            archive.add("suite", ".")
            archive.add("suite/svg/shapes-01.svg", "../../escaped.svg")
        self.assertIn("1 passed by pixels", self.conformance("--archive", url))
        self.assertEqual(list(Path().rglob("escaped.svg")), [])
        Path("suite.tar.gz").unlink()
        self.assertIn("1 passed by pixels", self.conformance("--archive", url))


if __name__ == "__main__":
    unittest.main()
