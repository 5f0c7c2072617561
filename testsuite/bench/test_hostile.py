#!/usr/bin/env python3
"""Each hostile file gives a right picture or a refusal that names the limit, and each large honest
file a right picture. Times and memory are in bench.py.

    test_hostile.py PROGRAM [PREFIX...]
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import hostile


def check(program: str, name: str, folder: Path) -> bool:
    case = hostile.CASES[name]
    arguments, picture = hostile.prepare(case, folder)
    result = subprocess.run([program, *arguments], capture_output=True, text=True, check=False)
    fault = hostile.fault(case, result, picture)
    print(f"{name}: {fault or 'ok'}", flush=True)
    return fault is None


def main() -> int:
    program, prefixes = sys.argv[1], tuple(sys.argv[2:]) or ("",)
    with tempfile.TemporaryDirectory() as folder:
        names = [name for name in hostile.CASES if name.startswith(prefixes)]
        passed = [check(program, name, Path(folder)) for name in names]
    return 0 if passed and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
