#!/usr/bin/python3
"""Shows whether the Python package's memory stays flat over 10,000 renders, failed ones included.

    PYTHONPATH=build/plugin/python testsuite/bench/python_memory.py

It goes round every kind of call, and reads three measures after each 1,000. The exit status is 1 if
one grows after the second reading by more than its slack. It needs Linux and glibc 2.33.
"""

import base64
import ctypes
import gc
import itertools
import resource
import sys
import warnings
from collections.abc import Callable
from pathlib import Path

import spanvg

RENDERS = 10_000
READINGS = 10
# A leak of 32 bytes or one object in a single kind of call passes the last two of these.
SLACK = {"resident KiB": 2048, "malloc KiB": 8, "Python blocks": 100}

FONT = (Path(__file__).resolve().parents[2] / "fonts/test/blocks.otf").read_bytes()


def svg(body: str) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="64" height="48">{body}</svg>'


TILE = base64.b64encode(spanvg.render(svg('<circle r="40"/>'))).decode()
PICTURE = svg(f"""<filter id="f"><feGaussianBlur stdDeviation="2"/></filter>
    <linearGradient id="g"><stop stop-color="red"/><stop offset="1"/></linearGradient>
    <rect id="box" width="30" height="30" fill="url(#g)" filter="url(#f)">
    <animate attributeName="x" to="30" dur="1s" repeatCount="indefinite"/></rect>
    <image width="20" height="20" href="data:image/png;base64,{TILE}"/><text y="40">Span</text>""")
WARNS = svg('<image href="absent.png" width="9" height="9"/>')

SUCCESSES: list[Callable[[], object]] = [
    lambda: spanvg.render(PICTURE, width=200),
    lambda: spanvg.render(PICTURE, format="jpeg", crop=True, threads=1),
    lambda: spanvg.render(PICTURE, format="webp", quality=80),
    lambda: spanvg.render(PICTURE, format="gif", fps=3),
    lambda: spanvg.render(PICTURE, format="svg", bitmap_dpi=96),
    lambda: spanvg.render_pages([PICTURE, WARNS], bitmap_dpi=96),
    lambda: spanvg.render(PICTURE, fonts=[FONT], system_fonts=False),
    lambda: spanvg.Document(PICTURE).ids,
    lambda: [memoryview(frame.pixels()) for frame in spanvg.Document(PICTURE).frames(2)],
]
FAILURES: list[Callable[[], object]] = [
    lambda: spanvg.render(PICTURE[:-20]),
    lambda: spanvg.render(WARNS, strict=True),
    lambda: spanvg.render(PICTURE, limits={"elements": 3}),
    lambda: spanvg.render(PICTURE, timeout=1e-6),
    lambda: spanvg.render(PICTURE, export_id="absent"),
    lambda: spanvg.render(PICTURE, background="reddish"),
    lambda: spanvg.render(PICTURE, fonts=[FONT[:100]]),
    lambda: spanvg.render_pages([PICTURE, "<broken"], bitmap_dpi=96),
    lambda: spanvg.Document(PICTURE).pixels(width=70_000, height=1),
    lambda: spanvg.render(svg(""), format="rgba", width=2000, limits={"memory_bytes": 4 << 20}),
]


class MallocInfo(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in (
        "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost".split())]


def measure() -> tuple[int, int, int]:
    sys._clear_type_cache()
    gc.collect()
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = MallocInfo
    heap = mallinfo()
    resident = int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize()
    return resident >> 10, (heap.uordblks + heap.hblkhd) >> 10, sys.getallocatedblocks()


def run(call: Callable[[], object]) -> None:
    try:
        call()
    except (spanvg.Error, ValueError):
        if call not in FAILURES:
            raise
    else:
        assert call in SUCCESSES, f"the call at line {call.__code__.co_firstlineno} did not fail"


def main() -> int:
    warnings.simplefilter("ignore")
    calls = itertools.cycle(SUCCESSES + FAILURES)
    readings = []
    print(f"{'renders':>8}", *(f"{name:>14}" for name in SLACK))
    for done in range(1, RENDERS + 1):
        run(next(calls))
        if done % (RENDERS // READINGS) == 0:
            readings.append(measure())
            print(f"{done:8}", *(f"{value:14}" for value in readings[-1]), flush=True)
    growth = [last - early for early, last in zip(readings[1], readings[-1])]
    print(f"{'growth':>8}", *(f"{value:14}" for value in growth))
    return int(any(value > slack for value, slack in zip(growth, SLACK.values())))


if __name__ == "__main__":
    sys.exit(main())
