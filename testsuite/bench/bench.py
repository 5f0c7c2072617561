#!/usr/bin/env python3
"""Measures spanvg beside its peers. Rivals take turns and the best time of each counts."""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple
from unittest import mock

import documents
import hostile
import movies

Command = Sequence[str | Path]

HERE = Path(__file__).resolve().parent
PAPIRUS = Path("/usr/share/icons/Papirus/64x64/apps")
RSVG = "rsvg-convert"
# Output widths in pixels by the document's name.
WIDTHS = {"clipart": 512, "icon": 128, "blurs": 1024}
USUAL_WIDTH = 2048
BATCH_WIDTH = 800
THUMBNAIL_WIDTH = 256
PROGRAM = "plugin/cli/spanvg"


class Skipped(Exception):
    """A section lacks a tool or a file."""


@dataclass(frozen=True)
class Setup:
    build: Path
    baseline: Path | None
    scenes: Path | None
    scratch: Path
    runs: int
    only: str

    @property
    def program(self) -> Path:
        return self.build / PROGRAM

    @property
    def draw(self) -> Path:
        return self.build / "testsuite/bench/draw"

    @property
    def programs(self) -> list[Path]:
        """Ours, and the baseline's if there is one."""
        return [build / PROGRAM for build in (self.build, self.baseline) if build]

    def documents(self, name: str = "*") -> list[Path]:
        found = sorted(self.scenes.glob(f"{name}.svg")) if self.scenes else []
        if not found:
            raise Skipped(f"give a folder with {name}.svg")
        return found


def need(tool: str) -> str:
    if not shutil.which(tool):
        raise Skipped(f"{tool} is not installed")
    return tool


def seconds(command: Command) -> float:
    """An earlier turn's output is removed first, since replacing a file can wait for the disk."""
    for flag, value in zip(command, command[1:]):
        if flag == "-o" and Path(value).is_file():
            Path(value).unlink()
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def race(runs: int, *commands: Command) -> list[float]:
    turns = [[seconds(command) for command in commands] for _ in range(runs)]
    return [min(times) for times in zip(*turns)]


def watch(setup: Setup, command: Command) -> tuple[subprocess.CompletedProcess[str], float, float]:
    """The result, seconds and peak megabytes. A direct child would inherit this process's peak."""
    report = setup.scratch / "usage"
    timed: Command = [need("time"), "--format=%e %M", f"--output={report}", *command]
    result = subprocess.run(timed, capture_output=True, text=True, check=False)
    elapsed, kibibytes = report.read_text().split()[-2:]
    return result, float(elapsed), int(kibibytes) * 1024 / 1e6


def peak_megabytes(setup: Setup, command: Command) -> float:
    result, _, megabytes = watch(setup, command)
    result.check_returncode()
    return megabytes


def fonts_of(folder: Path | None) -> AbstractContextManager[object]:
    """While it lasts, commands see the fonts that the folder's fonts.conf names, if it has one."""
    found = [str(file.resolve()) for file in folder.glob("fonts.conf")] if folder else []
    return mock.patch.dict(os.environ, {"FONTCONFIG_FILE": file for file in found})


def verdict(met: bool, target: str) -> str:
    return f"{'meets' if met else 'MISSES'} {target}"


def resvg_seconds(setup: Setup, file: Path, width: int) -> float | None:
    """None unless Node finds @resvg/resvg-js, for instance through NODE_PATH."""
    if not shutil.which("node"):
        return None
    arguments = [str(file), str(width), str(setup.runs), str(setup.scratch / "resvg.png")]
    command = ["node", str(HERE / "resvg.js"), *arguments]
    result = subprocess.run(command, capture_output=True, check=False)
    return float(result.stdout) if result.returncode == 0 else None


class Comparison(NamedTuple):
    name: str
    seconds: float
    speed: float  # over rsvg-convert's
    size: float  # over rsvg-convert's
    gain: float | None  # speed over the baseline's

    def __str__(self) -> str:
        row = f"{self.name[-30:]:31}{self.seconds * 1e3:7.1f} ms {self.speed:6.1f}x"
        row += f"  file size {self.size:.2f}x"
        return row + (f"  {self.gain:.2f}x the baseline" if self.gain else "")


def mean_of(rows: Sequence[Comparison], name: str = "geometric mean") -> Comparison:
    _, times, speeds, sizes, gains = zip(*rows)
    gain = geometric_mean(gains) if all(gains) else None
    elapsed, speed, size = map(geometric_mean, (times, speeds, sizes))
    return Comparison(name, elapsed, speed, size, gain)


def compare(
    setup: Setup, file: Path, common: Command, own: Command = (), runs: int = 0
) -> Comparison:
    """Races rsvg-convert, and the baseline if there is one. Only spanvg gets the `own` flags."""
    rivals: list[Command] = [[need(RSVG)], *([program, *own] for program in setup.programs)]
    outputs = [setup.scratch / f"{i}.png" for i in range(len(rivals))]
    commands = ([*rival, *common, file, "-o", out] for rival, out in zip(rivals, outputs))
    theirs, ours, *baseline = race(runs or setup.runs, *commands)
    size = outputs[1].stat().st_size / outputs[0].stat().st_size
    gain = baseline[0] / ours if baseline else None
    return Comparison(file.stem, ours, theirs / ours, size, gain)


def compare_scene(setup: Setup, file: Path, *flags: str) -> Comparison:
    width = WIDTHS.get(file.stem, USUAL_WIDTH)
    return compare(setup, file, ["-w", str(width)], flags, setup.runs * (10 if width <= 128 else 1))


def drawing(setup: Setup) -> None:
    """Drawing alone, as multiples of cairo's speed"""
    scenes = [f"--scenes={setup.scenes}"] if setup.scenes else []
    subprocess.run([str(setup.draw), f"--runs={3 * setup.runs}", *scenes], check=True)


def against(setup: Setup) -> None:
    """Drawing alone, as multiples of the baseline's speed"""
    if not setup.baseline:
        raise Skipped("give --baseline")
    options = [f"--build={setup.build}", f"--turns={setup.runs}"]
    options += [f"--scenes={setup.scenes}"] if setup.scenes else []
    subprocess.run([sys.executable, HERE / "draw_against.py", setup.baseline, *options], check=True)


def regions(setup: Setup) -> None:
    """Tiles and panning, with and without a cache, as multiples of the whole picture's time"""
    scenes = [f"--scenes={setup.scenes}"] if setup.scenes else []
    program = setup.draw.with_name("regions")
    subprocess.run([str(program), f"--runs={3 * setup.runs}", *scenes], check=True)


def files(setup: Setup) -> None:
    """SVG file to PNG file, as multiples of rsvg-convert's speed"""
    rows, resvg_speeds = [], []
    for file in setup.documents():
        row = compare_scene(setup, file)
        rows.append(row)
        if resvg := resvg_seconds(setup, file, WIDTHS.get(file.stem, USUAL_WIDTH)):
            resvg_speeds.append(row.seconds * row.speed / resvg)
        print(row, f" resvg {resvg_speeds[-1]:4.1f}x" if resvg else "")
    peer = f"{geometric_mean(resvg_speeds):4.1f}x" if resvg_speeds else "is not installed"
    print(mean_of(rows), f" resvg {peer}")


def small(setup: Setup) -> None:
    """The same with --compression small"""
    rows = [compare_scene(setup, file, "--compression", "small") for file in setup.documents()]
    print(*rows, mean_of(rows), verdict(mean_of(rows).size <= 1, "file size 1x"), sep="\n")


def real(setup: Setup) -> None:
    """Each file under the folder at its own size, a process each, with the system's fonts"""
    sources = setup.documents(f"**/{setup.only}*")
    rows, with_text = [], []
    for file in sources:
        try:
            rows.append(compare(setup, file, []))
        except subprocess.CalledProcessError as error:
            if error.cmd[0] == setup.program:
                raise
            continue
        if re.search(rb"<(text|foreignObject)\b", file.read_bytes()):
            with_text.append(rows[-1])
    if not rows:
        raise Skipped("the rivals convert none of the files")
    print(*sorted(rows, key=lambda row: row.speed)[:3], sep="\n")
    without = [row for row in rows if row not in with_text]
    for name, group in ("with text", with_text), ("without text", without), ("in all", rows):
        if group:
            print(mean_of(group, f"mean of {len(group)} {name}"))
    print(f"median {median(row.seconds for row in rows) * 1e3:.1f} ms, of {len(sources)} files")


def batch(setup: Setup) -> None:
    """All files under the folder at 800 px in one process and thread, and the sizes of the PNGs"""
    sources = [
        Path(shutil.copy(file, setup.scratch / f"{i}-{file.name}"))
        for i, file in enumerate(setup.documents(f"**/{setup.only}*"))
    ]
    width = ["-w", str(BATCH_WIDTH)]

    def convert(program: Path) -> float:
        folder = tempfile.mkdtemp(dir=setup.scratch)
        return seconds([program, "--threads=1", *width, "--output-dir", folder, *sources])

    sizes = []
    with fonts_of(setup.scenes):
        turns = [[convert(program) for program in setup.programs] for _ in range(setup.runs)]
        for file in sources:
            theirs = subprocess.run([need(RSVG), *width, file], capture_output=True, check=False)
            if theirs.returncode == 0:
                ours = subprocess.check_output([setup.program, "--quiet", *width, file])
                sizes.append(len(ours) / len(theirs.stdout))
    best, *baseline = (min(times) for times in zip(*turns))
    print(f"{len(sources)} files in {best:.2f} s, {best / len(sources) * 1e3:.1f} ms a file")
    if baseline:
        print(f"{baseline[0] / best:.2f}x the baseline")
    if sizes:
        print(f"file size {geometric_mean(sizes):.2f}x rsvg-convert's, on {len(sizes)} files")


def photo(setup: Setup) -> None:
    """A document that is a JPEG image of 12 megapixels, as a thumbnail and larger"""
    for quality, width in (75, THUMBNAIL_WIDTH), (90, THUMBNAIL_WIDTH), (90, 1000):
        file = setup.scratch / f"quality {quality}, {width} px.svg"
        command: Command = [setup.program, "-f", "jpeg", f"--quality={quality}"]
        jpeg = subprocess.check_output(command, input=documents.photo_like())
        file.write_bytes(documents.svg(documents.image(jpeg, "jpeg"), 4000, height=3000))
        print(compare(setup, file, ["-w", str(width)]), f" {len(jpeg) / 1e6:.1f} MB")


def pdf(setup: Setup) -> None:
    """SVG file to PDF file, for every file under the folder, beside rsvg-convert"""
    ours, theirs = setup.scratch / "ours.pdf", setup.scratch / "theirs.pdf"
    sources = setup.documents(f"**/{setup.only}*")
    rows = []
    with fonts_of(setup.scenes):
        for file in sources:
            common: Command = ["-f", "pdf", file, "-o"]
            rival: Command = [need(RSVG), *common, theirs]
            if subprocess.run(rival, capture_output=True, check=False).returncode:
                continue
            times = race(setup.runs, [setup.program, *common, ours], rival)
            size = ours.stat().st_size / theirs.stat().st_size
            rows.append((times[1] / times[0], size, f"{file.parent.name}/{file.stem}"))
    if not rows:
        raise Skipped(f"{RSVG} converts none of the files")
    for speed, size, name in sorted(rows)[:3] + sorted(rows, key=lambda row: row[1])[-3:]:
        print(f"{name[:40]:42}{speed:6.1f}x  file size {size:.2f}x")
    speed, size = geometric_mean(row[0] for row in rows), geometric_mean(row[1] for row in rows)
    print(f"{f'geometric mean of {len(rows)} of {len(sources)}':42}{speed:6.1f}x", end="")
    print(f"  file size {size:.2f}x  {verdict(speed >= 3 and size <= 1, '3x, file size 1x')}")


def icons(setup: Setup) -> None:
    """2,000 Papirus icons at 128 px with --output-dir, beside a loop of rsvg-convert"""
    sources = [file for file in sorted(PAPIRUS.glob("*.svg")) if not file.is_symlink()][:2000]
    if len(sources) < 2000:
        raise Skipped("papirus-icon-theme is not installed")
    size = ["-w", "128", "-h", "128"]
    ours, theirs = [], 0.0
    # The loop is slow enough to need one pass only. Each of our runs follows a part of it.
    for turn in range(setup.runs):
        folder = Path(tempfile.mkdtemp(dir=setup.scratch))
        for file in sources[turn :: setup.runs]:
            theirs += seconds([need(RSVG), *size, "-o", folder / f"{file.stem}.rsvg", file])
        ours.append(seconds([setup.program, *size, "--output-dir", folder, *sources]))
    speed = theirs / min(ours)
    print(f"{min(ours):.2f} s against {theirs:.1f} s: {speed:.0f}x, {verdict(speed >= 30, '30x')}")


def memory(setup: Setup) -> None:
    """Peak memory for tiger at 16,384 px"""
    common: Command = ["-w", "16384", "-o", setup.scratch / "out.png", *setup.documents("tiger")]
    ours = peak_megabytes(setup, [setup.program, *common])
    theirs = peak_megabytes(setup, [need(RSVG), *common])
    print(f"{ours:.0f} MB against rsvg-convert's {theirs:.0f} MB, {verdict(ours <= 100, '100 MB')}")


def scaling(setup: Setup) -> None:
    """Ten times the input"""
    for name, (make, count) in documents.SCALING.items():
        if not name.startswith(setup.only):
            continue
        commands: list[Command] = []
        for amount in (count, 10 * count):
            file = setup.scratch / f"{amount}.svg"
            file.write_bytes(make(amount))
            commands.append([setup.program, "-o", setup.scratch / "out.png", file])
        short, long = race(setup.runs, *commands)
        low, high = (peak_megabytes(setup, command) for command in commands)
        met = long <= 13 * short and high <= 11 * low
        print(
            f"{10 * count:>10,} {name:18}{long * 1e3:7.0f} ms {long / short:5.1f}x"
            f"{high:6.0f} MB {high / low:5.1f}x  {verdict(met, '13x and 11x')}"
        )


def seamless(setup: Setup) -> None:
    """Drawing map-unstroked in seamless mode, beside exact"""
    folder = setup.documents("map-unstroked")[0].parent

    def milliseconds(mode: str) -> float:
        options = [f"--scenes={folder}", f"--only={mode}", "--runs=3", "map-unstroked"]
        return float(subprocess.check_output([str(setup.draw), *options]).split()[-2])

    turns = [(milliseconds("seamless"), milliseconds("exact")) for _ in range(setup.runs)]
    slow, quick = (min(times) for times in zip(*turns))
    target = verdict(slow <= 3 * quick, "3x")
    print(f"{slow:.1f} ms against {quick:.1f} ms: {slow / quick:.2f}x, {target}")


def limits(setup: Setup) -> None:
    """Hostile files, each due within 5 s and 512 MB, and large honest ones"""
    for name, case in hostile.CASES.items():
        if not name.startswith(setup.only):
            continue
        arguments, picture = hostile.prepare(case, setup.scratch)
        result, elapsed, megabytes = watch(setup, [setup.program, "--timeout=20", *arguments])
        fault = hostile.fault(case, result, picture)
        outcome = "drawn" if result.returncode == 0 else result.stderr.strip().split(": ")[-1]
        over = name in hostile.HOSTILE and (elapsed > 5 or megabytes > 512)
        remark = f"WRONG: {fault}" if fault else f"MISSES: {outcome}" if over else outcome
        print(f"{name:24}{elapsed:6.2f} s{megabytes:6.0f} MB  {remark}")


def timeouts(setup: Setup) -> None:
    """How long the same files run on after their timeout, due within 1 s"""
    for name, case in hostile.CASES.items():
        if not name.startswith(setup.only):
            continue
        arguments, _ = hostile.prepare(case, setup.scratch)
        delays = []
        for timeout in (0.05, 0.1, 0.2, 0.4, 0.8, 1.6):
            elapsed = watch(setup, [setup.program, f"--timeout={timeout}", *arguments])[1]
            if elapsed < timeout:
                break
            delays.append(elapsed - timeout)
        if delays:
            print(f"{name:24}{max(delays):6.2f} s  {verdict(max(delays) <= 1, '1 s')}")


def frames(setup: Setup) -> None:
    """Frames of animations as PNG files, as multiples of the speed of Chromium's screenshots"""
    found = [file for file in setup.documents("**/*") if file.stem.startswith(setup.only)]
    sizes = {file: movies.natural_size(setup.program, file) for file in found}
    rivals = movies.chromium_seconds(sizes)
    if not rivals:
        raise Skipped("it needs a document, chromium, node, and playwright-core in NODE_PATH")
    speeds = []
    for (file, (width, height)), theirs in zip(sizes.items(), rivals):
        common: Command = [setup.program, *movies.flags(), file, "-o"]
        names = "frame%04d.png", "movie.png", "movie.gif"
        ours, apng, gif = race(setup.runs, *([*common, setup.scratch / name] for name in names))
        speeds.append(theirs / ours)
        print(
            f"{file.stem[:28]:29}{width:5} x{height:5}{ours * 1e3 / movies.FRAMES:7.2f} ms a frame"
            f"{theirs / ours:7.1f}x  APNG{theirs / apng:7.1f}x  GIF{theirs / gif:7.1f}x"
        )
    speed = geometric_mean(speeds)
    print(f"geometric mean {speed:.1f}x, slowest {min(speeds):.1f}x: {verdict(speed >= 20, '20x')}")


def length(setup: Setup) -> None:
    """Peak memory of a short movie and of one 30 times as long"""
    file = HERE.parents[1] / "docs/examples/lighthouse.svg"
    for name in "png", "gif", "webp", "rgba":
        common: Command = [setup.program, file, "-z", "2", "-f", name, "-o", os.devnull]
        short, long = (peak_megabytes(setup, [*common, *movies.flags(n)]) for n in (2, 60))
        print(f"{name:6}{short:7.1f} MB{long:7.1f} MB  {verdict(long <= 1.2 * short, '1.2x')}")


SECTIONS: dict[str, Callable[[Setup], None]] = {
    section.__name__: section
    for section in (
        drawing,
        against,
        regions,
        files,
        small,
        real,
        batch,
        photo,
        pdf,
        icons,
        memory,
        scaling,
        seamless,
        limits,
        timeouts,
        frames,
        length,
    )
}


def parse_arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {name:10}{section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"sections:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("build", type=Path, help="the build folder, which ./run bench supplies")
    parser.add_argument(
        "words", nargs="*", metavar="FOLDER|SECTION", help="the documents to time; what to run"
    )
    parser.add_argument("--runs", type=int, default=5, help="turns for each (default: 5)")
    parser.add_argument("--baseline", type=Path, help="another build folder, to time beside this")
    parser.add_argument("--only", default="", help="a prefix of the rows, where there are many")
    arguments = parser.parse_intermixed_args()
    folders = [Path(word) for word in arguments.words if word not in SECTIONS]
    if len(folders) > 1 or not all(folder.is_dir() for folder in folders) or arguments.runs < 1:
        parser.error(f"expected a positive --runs, one folder and any of: {' '.join(SECTIONS)}")
    arguments.scenes = folders[0] if folders else None
    arguments.sections = [word for word in arguments.words if word in SECTIONS] or list(SECTIONS)
    return arguments


def instruction_set() -> str:
    """The kernels that spanvg chooses on this machine."""
    info = Path("/proc/cpuinfo")
    flags = info.read_text().split() if info.exists() else []
    cap = os.environ.get("SPANVG_CPU")
    if cap == "portable" or "avx2" not in flags:
        return f"portable code on {platform.machine()}"
    return "AVX-512" if "avx512bw" in flags and cap != "avx2" else "AVX2"


def main() -> int:
    arguments = parse_arguments()
    failed = False
    print(f"{len(os.sched_getaffinity(0))} cores, {instruction_set()}")
    for name in arguments.sections:
        print(f"\n{name}: {SECTIONS[name].__doc__}", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            setup = Setup(
                arguments.build,
                arguments.baseline,
                arguments.scenes,
                Path(scratch),
                arguments.runs,
                arguments.only,
            )
            try:
                SECTIONS[name](setup)
            except Skipped as reason:
                print(f"skipped: {reason}")
            except (OSError, subprocess.CalledProcessError) as error:
                print(f"FAILED: {str(error)[:300]}")
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
