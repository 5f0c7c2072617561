"""Finding the tests of the W3C SVG 1.1 suite, of the resvg suite, and of a folder with a cases.tsv."""
import csv
import gzip
import re
import shlex
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

Box = tuple[int, int, int, int]  # left, top, right, bottom

DESCRIPTION = "{http://www.w3.org/2000/02/svg/testsuite/description/}"
ANIMATIONS = {"animate", "animateColor", "animateMotion", "animateTransform", "set"}
# In other chapters a test that mentions the mouse still has a static picture to check.
INTERACTIVE_CHAPTERS = {"interact", "linking"}

# A time that only a person, a script or the clock on the wall can resolve.
EVENT_TIMING = re.compile(r"\b(click|mouse|focus|activate|DOM|accessKey|wallclock|SVG(Resize|Scroll|Zoom))")
# Most tests change something on each whole second, so the moments keep clear of those.
ANIMATION_MOMENTS = (0.3, 1.4, 2.3, 3.4, 4.6, 6.2, 8.4, 13.3)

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
    excluded: str  # why it is not run; empty if it is
    flags: tuple[str, ...] = ()  # for the spanvg command
    moments: tuple[float, ...] = ()  # of an animation, which has no reference for them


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


def animations(root: ElementTree.Element) -> list[ElementTree.Element]:
    return [element for element in root.iter() if local_name(element.tag) in ANIMATIONS]


def waits_for_user(root: ElementTree.Element) -> bool:
    """Whether an event or a link starts or ends one of the animations."""
    links = {value for element in root.iter() if local_name(element.tag) == "a"
             for value in element.attrib.values()}
    return any(EVENT_TIMING.search(f"{element.get('begin')};{element.get('end')}")
               or f"#{element.get('id')}" in links for element in animations(root))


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
    return "interaction" if chapter in INTERACTIVE_CHAPTERS or waits_for_user(root) else ""


def w3c_case(svg: Path, reference: Path) -> Case:
    root, chapter = parse(svg), svg.stem.partition("-")[0]
    return Case(svg.stem, chapter, svg, reference, W3C_SIZE, "#ffffff", 32,
                (W3C_REVISION_LABEL, *frame(W3C_SIZE, 4)),
                prose(root, f"{DESCRIPTION}passCriteria"), exclusion(root, chapter),
                moments=ANIMATION_MOMENTS if animations(root) else ())


def resvg_case(svg: Path, reference: Path, tests: Path) -> Case:
    name = svg.relative_to(tests).with_suffix("").as_posix()
    with Image.open(reference) as image:
        size = image.size
    # The background is neither white nor grey, so that transparency differs from both.
    return Case(name, name.partition("/")[0], svg, reference, size, "#c8bed2", 16, frame(size, 6),
                prose(parse(svg), "{http://www.w3.org/2000/svg}title"), "")


def listed_case(row: dict[str, str], folder: Path) -> Case:
    name = row["name"]
    boxes = (map(int, box.split(",")) for box in (row.get("ignore") or "").split())
    flags = (word.replace("{suite}", str(folder)) for word in shlex.split(row.get("flags") or ""))
    if Path(name).is_absolute() or ".." in Path(name).parts:
        raise ValueError(f"the name {name} leads out of the report")
    return Case(name, re.split("[/-]", name)[0], folder / row["svg"], folder / row["reference"],
                (int(row["width"]), int(row["height"])), row.get("background") or "#ffffff",
                int(row.get("levels") or 16), tuple((x0, y0, x1, y1) for x0, y0, x1, y1 in boxes), "", "",
                tuple(flags))


def load_table(table: Path) -> Suite:
    """A suite that is named after its folder."""
    with table.open(newline="", encoding="utf-8-sig") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        try:
            return Suite(table.parent.name, table.parent, [listed_case(row, table.parent) for row in rows])
        except KeyError as error:
            raise SuiteError(f"{table} has no column {error}") from error
        except (TypeError, ValueError) as error:
            raise SuiteError(f"{table}:{rows.line_num}: {error}") from error


def load_suite(folder: Path) -> Suite:
    """`folder` may also be a cases.tsv itself, which then outranks the layout around it."""
    folder = folder.resolve()
    if folder.is_file():
        return load_table(folder)
    files = sorted([*folder.glob("svg/*.svg"), *folder.glob("svg/*.svgz")])
    if files and (folder / "png").is_dir():
        pairs = ((svg, folder / "png" / f"{svg.stem}.png") for svg in files)
        return Suite("w3c", folder, [w3c_case(svg, png) for svg, png in pairs if png.exists()])
    if (folder / "tests").is_dir():
        pairs = ((svg, svg.with_suffix(".png")) for svg in sorted(folder.glob("tests/**/*.svg")))
        return Suite("resvg", folder,
                     [resvg_case(svg, png, folder / "tests") for svg, png in pairs if png.exists()])
    if (folder / "cases.tsv").is_file():
        return load_table(folder / "cases.tsv")
    raise SuiteError(f"{folder} has neither a cases.tsv, the W3C suite's svg/ and png/, "
                     "nor the resvg suite's tests/")
