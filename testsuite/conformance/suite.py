"""Finding the tests of the W3C SVG 1.1 suite and of the resvg suite."""
import gzip
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

Box = tuple[int, int, int, int]  # left, top, right, bottom

DESCRIPTION = "{http://www.w3.org/2000/02/svg/testsuite/description/}"
ANIMATIONS = {"animate", "animateColor", "animateMotion", "animateTransform", "set"}
# In other chapters a test that mentions the mouse still has a static picture to check.
INTERACTIVE_CHAPTERS = {"interact", "linking"}

W3C_SIZE = (480, 360)
# Many references were drawn from an earlier revision than the one that the test prints here.
W3C_REVISION_LABEL = (6, 305, 300, 352)


class SuiteError(Exception):
    """Something that the user can put right."""


@dataclass(frozen=True)
class Case:
    name: str
    chapter: str
    svg: Path
    reference: Path
    size: tuple[int, int]
    background: str
    levels: int
    ignored: tuple[Box, ...]
    criteria: str
    excluded: str  # why a static renderer cannot take it; empty if it can


@dataclass(frozen=True)
class Suite:
    name: str
    folder: Path
    cases: list[Case]


def frame(size: tuple[int, int], thickness: int) -> tuple[Box, ...]:
    """Both suites draw a hairline round each test, which says nothing about its subject."""
    width, height = size
    return ((0, 0, width, thickness), (0, height - thickness, width, height),
            (0, 0, thickness, height), (width - thickness, 0, width, height))


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def parse(path: Path) -> ElementTree.Element:
    """A file that cannot be read here is still a test: the renderer may do better."""
    data = path.read_bytes()
    try:
        return ElementTree.fromstring(gzip.decompress(data) if path.suffix == ".svgz" else data)
    except (ElementTree.ParseError, ValueError, OSError, EOFError):
        return ElementTree.Element("svg")


def prose(root: ElementTree.Element, tag: str) -> str:
    element = root.find(f".//{tag}")
    return "" if element is None else " ".join("".join(element.itertext()).split())


def exclusion(root: ElementTree.Element, chapter: str) -> str:
    header = root.find(f".//{DESCRIPTION}SVGTestCase")
    elements = list(root.iter())
    tags = {local_name(element.tag) for element in elements}
    if header is not None and header.get("status") in ("created", "reviewed"):
        return "draft"
    if any(element.get("id") == "draft-watermark" for element in elements):
        return "draft"
    if "script" in tags or any(name.startswith("on") for e in elements for name in e.attrib):
        return "script"
    if tags & ANIMATIONS:
        return "animation"
    return "interaction" if chapter in INTERACTIVE_CHAPTERS else ""


def w3c_case(svg: Path, reference: Path) -> Case:
    root, chapter = parse(svg), svg.stem.partition("-")[0]
    return Case(svg.stem, chapter, svg, reference, W3C_SIZE, "#ffffff", 32,
                (W3C_REVISION_LABEL, *frame(W3C_SIZE, 4)),
                prose(root, f"{DESCRIPTION}passCriteria"), exclusion(root, chapter))


def resvg_case(svg: Path, reference: Path, tests: Path) -> Case:
    name = svg.relative_to(tests).with_suffix("").as_posix()
    with Image.open(reference) as image:
        size = image.size
    # The background is neither white nor grey, so that transparency differs from both.
    return Case(name, name.partition("/")[0], svg, reference, size, "#c8bed2", 16, frame(size, 6),
                prose(parse(svg), "{http://www.w3.org/2000/svg}title"), "")


def load_suite(folder: Path) -> Suite:
    folder = folder.resolve()
    if (folder / "svg").is_dir() and (folder / "png").is_dir():
        files = sorted([*folder.glob("svg/*.svg"), *folder.glob("svg/*.svgz")])
        pairs = ((svg, folder / "png" / f"{svg.stem}.png") for svg in files)
        return Suite("w3c", folder, [w3c_case(svg, png) for svg, png in pairs if png.exists()])
    if (folder / "tests").is_dir():
        pairs = ((svg, svg.with_suffix(".png")) for svg in sorted(folder.glob("tests/**/*.svg")))
        return Suite("resvg", folder,
                     [resvg_case(svg, png, folder / "tests") for svg, png in pairs if png.exists()])
    raise SuiteError(f"{folder} has neither the W3C suite's svg/ and png/ nor the resvg suite's tests/")
