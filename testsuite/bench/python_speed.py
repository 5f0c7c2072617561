#!/usr/bin/python3
"""Times the Python package beside CairoSVG: SVG bytes to PNG bytes, in one process and one thread.

    PYTHONPATH=build/plugin/python testsuite/bench/python_speed.py FOLDER

The two take turns on each SVG file under the folder, and the least processor time of each counts.
A file on which CairoSVG raises an exception is left out for both. If the folder has a fonts.conf,
both use it. The exit status is 1 if the ratio of the totals is under --min.
"""

import argparse
import math
import os
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import cairosvg.surface
import cairosvg.url
import spanvg

WIDTH = 800


def fetch_embedded(url: str, kind: str) -> bytes:
    """Like spanvg with a document in memory, CairoSVG is to load no other file."""
    return cairosvg.url.fetch(url, kind) if url.startswith("data:") else b"<svg/>"


def with_cairosvg(data: bytes) -> bytes:
    return cairosvg.surface.PNGSurface.convert(data, output_width=WIDTH, url_fetcher=fetch_embedded)


def with_spanvg(data: bytes) -> bytes:
    return spanvg.render(data, width=WIDTH, threads=1)


def seconds(draw: Callable[[bytes], bytes], data: bytes) -> float:
    start = time.process_time()
    draw(data)
    return time.process_time() - start


def best_times(data: bytes, rounds: int) -> tuple[float, float] | None:
    theirs = ours = math.inf
    for _ in range(rounds):
        try:
            theirs = min(theirs, seconds(with_cairosvg, data))
        except Exception:
            return None
        ours = min(ours, seconds(with_spanvg, data))
    return theirs, ours


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--rounds", type=int, default=2)
    parser.add_argument("--min", type=float, default=15)
    args = parser.parse_args()
    if (args.folder / "fonts.conf").exists():
        os.environ["FONTCONFIG_FILE"] = str(args.folder.resolve() / "fonts.conf")
    warnings.simplefilter("ignore")

    files = sorted(args.folder.rglob("*.svg"))
    times = [pair for file in files if (pair := best_times(file.read_bytes(), args.rounds))]
    if not times:
        parser.error(f"{args.folder} has no SVG file that CairoSVG draws")
    theirs, ours = map(sum, zip(*times))
    ratios = [slow / fast for slow, fast in times]
    print(f"{len(times)} of {len(files)} files at {WIDTH} pixels wide: "
          f"CairoSVG {cairosvg.__version__} {theirs:.1f} s, spanvg {ours:.2f} s")
    print(f"{theirs / ours:.1f} times as fast in total; by file, a geometric mean of "
          f"{statistics.geometric_mean(ratios):.1f} and at least {min(ratios):.1f}")
    return int(theirs / ours < args.min)


if __name__ == "__main__":
    sys.exit(main())
