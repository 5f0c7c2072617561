#!/usr/bin/env python3
"""Measures whether the command keeps to its bounds. It exits with 1 if any run misses.

    untrusted   each hostile file ends within 12 s and 600 MB under --untrusted
    ceiling     files that want more than the memory limit peak within 5% of it, without the flag
    same DIR    each SVG file under DIR gives the same bytes with the flag, in every format
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import hostile

FORMATS = ["png", "jpeg", "webp", "gif", "rgba", "svg", "pdf"]
MIB = 2**20


def measure(command: list[str], folder: Path) -> tuple[subprocess.CompletedProcess[str], float, int]:
    """Returns the outcome, the seconds, and the peak resident bytes of the largest process.

    GNU time starts the command, because a child of Python would count Python's memory as its own."""
    start = time.monotonic()
    timed = ["/usr/bin/time", "-q", "-f", "%M", "-o", str(folder / "peak"), *command]
    result = subprocess.run(timed, capture_output=True, text=True, check=False, cwd=folder)
    return result, time.monotonic() - start, int((folder / "peak").read_text()) * 1024


def outcome(result: subprocess.CompletedProcess[str]) -> str:
    return result.stderr.strip().split(": ", 2)[-1] if result.returncode else "drawn"


def untrusted(options: argparse.Namespace, folder: Path) -> bool:
    all_met = True
    for name, case in (hostile.CASES | hostile.HEAVY).items():
        if not name.startswith(options.only):
            continue
        arguments, picture = hostile.prepare(case, folder)
        result, seconds, peak = measure([options.program, "--untrusted", *arguments], folder)
        fault = hostile.fault(case, result, picture)
        met = not fault and seconds <= 12 and peak <= 600e6
        remark = fault or outcome(result)
        print(f"{name:24}{seconds:6.2f} s{peak / 1e6:6.0f} MB  {'' if met else 'MISSES: '}{remark}", flush=True)
        all_met &= met
    return all_met


def ceiling(options: argparse.Namespace, folder: Path) -> bool:
    all_met, limit = True, options.limit * MIB
    for name, (make, flags) in hostile.GREEDY.items():
        if not name.startswith(options.only):
            continue
        (folder / "in.svg").write_bytes(make(limit))
        command = [options.program, "--quiet", f"--memory-limit={options.limit}", "--timeout=60", "-o", os.devnull]
        result, seconds, peak = measure([*command, *flags, "in.svg"], folder)
        met = peak <= 1.05 * limit and (result.returncode == 0 or "limit" in result.stderr)
        remark = f"{'' if met else 'MISSES: '}{outcome(result)}"
        print(f"{name:24}{seconds:6.2f} s{peak / MIB:6.0f} MiB{peak / limit:5.0%}  {remark}", flush=True)
        all_met &= met
    return all_met


def same(options: argparse.Namespace, _: Path) -> bool:
    files, different = sorted(options.folder.rglob("*.svg")), 0
    for file in files:
        for name in FORMATS:
            command = [options.program, "-f", name, *options.flags.split(), str(file)]
            plain = subprocess.run(command, capture_output=True, check=False)
            confined = subprocess.run([*command, "--untrusted"], capture_output=True, check=False)
            if (plain.returncode, plain.stdout) != (confined.returncode, confined.stdout):
                print(f"{file.name} as {name} differs: {confined.stderr.decode().strip()}", flush=True)
                different += 1
    print(f"{len(files)} files in {len(FORMATS)} formats: {different} differ")
    return bool(files) and different == 0


def main() -> int:
    checks = {"untrusted": untrusted, "ceiling": ceiling, "same": same}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("program", type=lambda path: str(Path(path).resolve()))
    parser.add_argument("check", choices=checks)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parents[1] / "samples")
    parser.add_argument("--only", default="", help="the files whose names start with this")
    parser.add_argument("--limit", type=int, default=2048, help="for ceiling, in MiB")
    parser.add_argument("--flags", default="", help="for same, more flags of the command")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        return 0 if checks[options.check](options, Path(folder)) else 1


if __name__ == "__main__":
    sys.exit(main())
