#!/usr/bin/env python3
"""Measures spanvg beside its peers. Rivals take turns and the best time of each counts."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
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


class Skipped(Exception):
    """A section lacks a tool or a file."""


@dataclass(frozen=True)
class Setup:
    program: Path
    draw: Path
    scenes: Path | None
    scratch: Path
    runs: int
    only: str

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


def race_file(setup: Setup, file: Path, *flags: str) -> tuple[float, float, float]:
    """Our seconds, rsvg-convert's, and the size of our PNG file over its."""
    width = WIDTHS.get(file.stem, USUAL_WIDTH)
    ours, theirs = setup.scratch / "ours.png", setup.scratch / "theirs.png"
    common: Command = ["-w", str(width), file, "-o"]
    runs = setup.runs * (10 if width <= 128 else 1)
    times = race(runs, [setup.program, *flags, *common, ours], [need(RSVG), *common, theirs])
    return times[0], times[1], ours.stat().st_size / theirs.stat().st_size


def drawing(setup: Setup) -> None:
    """Drawing alone, as multiples of cairo's speed"""
    scenes = [f"--scenes={setup.scenes}"] if setup.scenes else []
    subprocess.run([str(setup.draw), f"--runs={3 * setup.runs}", *scenes], check=True)
    print("targets: exact 4.5x and none under 2x; fast 6x; 2 over 1 1.6x on tiger-4096 and maps")
    print("Blend2D's columns were measured earlier, on 2 cores of an AMD EPYC (Zen 4)")


def regions(setup: Setup) -> None:
    """Tiles and panning, with and without a cache, as multiples of the whole picture's time"""
    scenes = [f"--scenes={setup.scenes}"] if setup.scenes else []
    program = setup.draw.with_name("regions")
    subprocess.run([str(program), f"--runs={3 * setup.runs}", *scenes], check=True)


def files(setup: Setup) -> None:
    """SVG file to PNG file, as multiples of rsvg-convert's speed"""
    speeds, sizes, resvg_speeds = [], [], []
    for file in setup.documents():
        ours, theirs, size = race_file(setup, file)
        speeds.append(theirs / ours)
        sizes.append(size)
        row = f"{file.stem:15}{ours * 1e3:8.1f} ms {theirs / ours:6.1f}x  file size {size:.2f}x"
        if resvg := resvg_seconds(setup, file, WIDTHS.get(file.stem, USUAL_WIDTH)):
            resvg_speeds.append(theirs / resvg)
            row += f"  resvg {theirs / resvg:4.1f}x"
        print(row)
    speed, size = geometric_mean(speeds), geometric_mean(sizes)
    peer = f"{geometric_mean(resvg_speeds):4.1f}x" if resvg_speeds else "is not installed"
    print(f"{'geometric mean':27}{speed:6.1f}x  file size {size:.2f}x  resvg {peer}")
    met = speed >= 10 and min(speeds) >= 4 and size <= 1.25
    print(verdict(met, "10x, none under 4x, file size 1.25x"))


def small(setup: Setup) -> None:
    """--compression small, beside rsvg-convert"""
    speeds, sizes = [], []
    for file in setup.documents():
        ours, theirs, size = race_file(setup, file, "--compression", "small")
        speeds.append(theirs / ours)
        sizes.append(size)
        print(f"{file.stem:15}{ours * 1e3:8.1f} ms {theirs / ours:6.1f}x  file size {size:.2f}x")
    size = geometric_mean(sizes)
    print(f"{'geometric mean':27}{geometric_mean(speeds):6.1f}x  file size {size:.2f}x")
    print(verdict(size <= 1, "file size 1x"))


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
        regions,
        files,
        small,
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
    parser.add_argument("--only", default="", help="a prefix of the rows, where there are many")
    arguments = parser.parse_intermixed_args()
    folders = [Path(word) for word in arguments.words if word not in SECTIONS]
    if len(folders) > 1 or not all(folder.is_dir() for folder in folders) or arguments.runs < 1:
        parser.error(f"expected a positive --runs, one folder and any of: {' '.join(SECTIONS)}")
    arguments.scenes = folders[0] if folders else None
    arguments.sections = [word for word in arguments.words if word in SECTIONS] or list(SECTIONS)
    return arguments


def main() -> int:
    arguments = parse_arguments()
    program = arguments.build / "plugin/cli/spanvg"
    draw = arguments.build / "testsuite/bench/draw"
    failed = False
    print(f"{len(os.sched_getaffinity(0))} cores")
    for name in arguments.sections:
        print(f"\n{name}: {SECTIONS[name].__doc__}", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            setup = Setup(
                program, draw, arguments.scenes, Path(scratch), arguments.runs, arguments.only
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
