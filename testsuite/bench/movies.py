"""What the benchmark of movies needs to know of a file, and Chromium's time for its frames."""

import os
import shutil
import struct
import subprocess
from pathlib import Path

FPS = 25
SECONDS = 2
FRAMES = FPS * SECONDS


def flags(seconds: int = SECONDS) -> list[str]:
    return ["--quiet", "--fps", str(FPS), "--duration", str(seconds)]


def natural_size(program: Path, file: Path) -> tuple[int, int]:
    png = subprocess.check_output([str(program), "--quiet", "--at", "0", str(file)])
    width, height = struct.unpack(">II", png[16:24])
    return width, height


def chromium_seconds(sizes: dict[Path, tuple[int, int]]) -> list[float] | None:
    """None unless there is Chromium, and Node finds playwright-core, as through NODE_PATH."""
    browser = shutil.which("chromium")
    if not browser or not shutil.which("node"):
        return None
    command = ["node", str(Path(__file__).with_name("screenshots.js")), str(FPS), str(FRAMES)]
    for file, (width, height) in sizes.items():
        command += [str(file.resolve()), str(width), str(height)]
    environment = {**os.environ, "CHROMIUM": browser}
    result = subprocess.run(command, capture_output=True, text=True, env=environment, check=False)
    if "Cannot find module" in result.stderr:
        return None
    result.check_returncode()
    return [float(line) for line in result.stdout.split()]
