#!/usr/bin/python3
"""Time the drawing workloads against another build of spanvg.

The `draw` programs of the two builds take turns, and the best time of each counts, so a busy
machine slows them alike. SPANVG_CPU applies to both.
"""
import argparse
import subprocess
from pathlib import Path
from statistics import geometric_mean

# Each workload, and Blend2D's speed over that of version 1.0.0 on one thread. They were measured
# side by side on an AMD EPYC with AVX2 and no AVX-512.
BLEND2D = {"tiger-1024": 1.18, "tiger-4096": 0.71, "map": 0.82, "map-unstroked": 0.91,
           "small-discs": 0.75, "large-discs": 0.89, "linear-discs": 1.15, "radial-discs": 1.51,
           "polygons": 1.02}

# The first run of a process pays for fresh memory.
RUNS_PER_TURN = 4


def milliseconds(args: argparse.Namespace, build: Path, workload: str, column: str) -> float | None:
    """Return the best time of one turn, or None if the workload's document is absent."""
    command = [str(build / "testsuite/bench/draw"), "--only", column, f"--runs={RUNS_PER_TURN}",
               *([f"--scenes={args.scenes}"] if args.scenes else []),
               *(["--cpu-time"] if args.one_thread else []), workload]
    words = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()
    return float(words[1]) if words[-1] == "ms" else None


def best_times(args: argparse.Namespace, workload: str) -> list[float]:
    """Return the baseline's time, then ours, then ours on two threads; or none of them."""
    rivals = [(args.baseline, "exact"), (args.build, "exact")]
    if not args.one_thread:
        rivals.append((args.build, "exact-2"))
    turns = [[milliseconds(args, build, workload, column) for build, column in rivals]
             for _ in range(args.turns)]
    return [min(times) for times in zip(*turns) if None not in times]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", type=Path, help="the build folder to compare with")
    parser.add_argument("workloads", nargs="*", metavar="WORKLOAD", help=", ".join(BLEND2D))
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--scenes", type=Path, help="where tiger.svg and the maps are")
    parser.add_argument("--turns", type=int, default=8)
    parser.add_argument("--one-thread", action="store_true",
                        help="count processor time, which is steadier on a busy machine")
    args = parser.parse_intermixed_args()
    print(f"{'workload':15}{'baseline ms':>12}{'ms':>9}{'speed':>9}{'Blend2D':>9}{'2 over 1':>10}")
    rows = []
    for workload in args.workloads or BLEND2D:
        times = best_times(args, workload)
        if not times:
            print(f"{workload:15}skipped: give --scenes a folder with its document")
            continue
        baseline, ours, *parallel = times
        rows.append([baseline / ours, BLEND2D[workload], *(ours / time for time in parallel)])
        print(f"{workload:15}{baseline:12.2f}{ours:9.2f}",
              *(f"{ratio:7.2f}x" for ratio in rows[-1]), flush=True)
    if len(rows) > 1:
        print(f"{'geometric mean':36}",
              *(f"{geometric_mean(column):7.2f}x" for column in zip(*rows)))


if __name__ == "__main__":
    main()
